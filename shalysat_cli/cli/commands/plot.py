"""``shalysat plot``."""

import os
import re
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from shalysat_cli.cli import core_options, options
from shalysat_cli.cli.terminal import print_result, show_notices
from shalysat_cli.errors import WellError
from shalysat_cli.notices import Notice

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from shalysat_cli.pipeline.interpretation import Interpretation
    from shalysat_cli.studies.core.depth_match import Core

_KINDS = ("log", "pickett", "neutron-density", "thomas-stieber")


def _scale(context: click.Context, parameter: click.Parameter, text: str | None) -> int | None:
    found = re.fullmatch(r"\s*(?:1\s*[:/]\s*)?([1-9][0-9]{0,8})\s*", text or "")
    if text is not None and not found:
        raise click.BadParameter("give a whole number, such as 200 or 1:200.")
    return int(found[1]) if found else None


@click.command("plot")
@options.well_file
@options.settings
@options.zone
@click.option(
    "--kind",
    type=click.Choice([*_KINDS, "all"], case_sensitive=False),
    default="log",
    show_default=True,
    help="The interpreted log, a crossplot, or all that the well has the data for.",
)
@click.option("--scale", metavar="1:N", callback=_scale, help="The log's depth scale. [default: fit one page]")
@click.option(
    "-o",
    "--output",
    type=click.Path(),
    default="shalysat_out",
    metavar="FILE",
    help="A .png, .pdf or .svg file, or a folder. [default: shalysat_out/<name>_<kind>.png]",
)
@core_options.core_table(required=False)
@options.quiet
def command(
    file: Path,
    zone: str | None,
    kind: str,
    scale: int | None,
    output: str,
    core: "Core | None",
    quiet: bool,
    **settings: Any,
) -> None:
    """Draw the interpreted log, or a crossplot.

    The picture shows the numbers that `run` gives with the same flags. --zone only chooses what is in view.

    \b
    Examples:
      shalysat plot well.las -c well.yaml
      shalysat plot well.las -c well.yaml --zone Hugin --scale 1:500 -o hugin.pdf
      shalysat plot well.las -c well.yaml --zone Hugin --core plugs.csv
      shalysat plot well.las -c well.yaml --kind pickett --top 2300 --base 2360
    """
    from shalysat_cli.cli.display.notices import major_notices
    from shalysat_cli.figures.destination import check_destination
    from shalysat_cli.formats.reading import read_well
    from shalysat_cli.pipeline.interpretation import interpret

    if (scale or core) and kind not in ("log", "all"):
        raise click.UsageError("--scale and --core are for the log. For log against core, use `compare --plot`.")
    paths = _paths(output, file, zone, _KINDS if kind == "all" else (kind,))
    for path in paths.values():
        check_destination(path)
    config = options.config_from(**settings)
    result = interpret(read_well(file), config)
    notices: list[Notice | str] = [*config.notices, *major_notices(result.notices, config)]
    written = []

    from shalysat_cli.figures.crossplot.data import CROSSPLOTS
    from shalysat_cli.figures.crossplot.draw import crossplot_figure
    from shalysat_cli.figures.page import save
    from shalysat_cli.figures.window import Window

    for each, path in paths.items():
        if each == "log":
            figure, of_core = _log(result, zone, scale, core)
            notices += of_core
        else:
            try:
                figure = crossplot_figure(CROSSPLOTS[each](Window(result, zone)))
            except WellError as error:
                if kind != "all":
                    raise
                notices.append(str(error))
                continue
        save(figure, path)
        written.append(path)
    if not quiet:
        show_notices(notices)
        for path in written:
            print_result(f"Wrote {path}")


def _log(
    result: "Interpretation", zone: str | None, scale: int | None, core: "Core | None"
) -> tuple["Figure", list[str]]:
    """The figure, and the notices of its core."""
    from shalysat_cli.figures.log.draw import log_figure
    from shalysat_cli.figures.log.tracks import log_sheet
    from shalysat_cli.figures.window import Window
    from shalysat_cli.studies.core.figure import with_core
    from shalysat_cli.studies.core.pairing import pair_well

    sheet = log_sheet(result, zone)
    notices = []
    if core:
        pairs = pair_well(result, core, zone)
        notices = [*(f"{core.table.place}: {notice}" for notice in core.table.notices), *map(str, pairs.notices)]
        sheet = with_core(sheet, Window(result, zone), pairs, core.basis)
    return log_figure(sheet, scale), notices


def _paths(output: str, file: Path, zone: str | None, kinds: tuple[str, ...]) -> dict[str, Path]:
    given = Path(output)
    if os.path.isdir(given) or output.endswith(("/", os.sep)) or not given.suffix:  # noqa: PTH112
        stem = file.stem if zone is None else "_".join([file.stem, *re.findall(r"\w+", zone[:40].lower())])
        return {kind: given / f"{stem}_{kind}.png" for kind in kinds}
    return {kind: given if len(kinds) == 1 else given.with_stem(f"{given.stem}_{kind}") for kind in kinds}
