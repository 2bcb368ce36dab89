"""The pictures that --plot asks for. Matplotlib is imported only when one is drawn."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from shalysat_cli.batch.source import WellFile
from shalysat_cli.cli.terminal import tell
from shalysat_cli.figures.destination import check_destination

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def write_picture(figure: "Figure", path: Path, quiet: bool = False) -> None:
    from shalysat_cli.figures.page import save

    save(figure, path)
    if not quiet:
        tell(f"Wrote {path}")


def picture_paths(path: Path, files: Sequence[WellFile]) -> dict[WellFile, Path]:
    """Of several wells, each has its own picture: --plot out/mc.png gives out/<name>_mc.png."""
    paths = {file: path if len(files) == 1 else path.parent / file.output(f"_{path.name}") for file in files}
    for each in paths.values():
        check_destination(each)
    return paths
