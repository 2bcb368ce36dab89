"""``index.html``: the wells of a run that writes reports."""

from collections.abc import Sequence
from pathlib import Path, PurePosixPath

from shalysat_cli.batch.formats import FORMATS
from shalysat_cli.batch.outcome import Outcomes
from shalysat_cli.batch.well_file import WellFile
from shalysat_cli.config.model import Config
from shalysat_cli.text.writing import atomic_output


def write_index(files: Sequence[WellFile], config: Config, path: Path, outcomes: Outcomes) -> None:
    from shalysat_cli.figures.report.index import IndexEntry, index_page
    from shalysat_cli.figures.report.paths import without_folders

    folder = path.parent
    entries = (
        IndexEntry(
            str(PurePosixPath(file.stem).with_name(file.path.name)),
            outcome.well or "",
            None if outcome.status == "failed" else file.output(FORMATS["html"].ending),
            without_folders(outcome.error or "", [Path(file.shown), folder.absolute(), *config.files]),
        )
        for file, outcome in zip(files, outcomes, strict=True)
    )
    with atomic_output(path) as stream:
        stream.write(index_page(folder, entries))
