"""`--field` in the terminal: the progress of the first pass, and who borrowed or stands out."""

from collections.abc import Sequence

from shalysat_cli.batch.outcome import Outcomes
from shalysat_cli.batch.source import WellSource
from shalysat_cli.cli.progress import Progress, terminate_as_interrupt
from shalysat_cli.cli.terminal import print_message, print_message_prose, print_result_prose
from shalysat_cli.config.model import Config
from shalysat_cli.notices import counted, first_few
from shalysat_cli.studies.field_picks.evidence import COLUMN
from shalysat_cli.studies.field_picks.first_pass import with_neighbours
from shalysat_cli.studies.field_picks.table import BORROWED, ROW


def first_pass(
    sources: Sequence[WellSource], config: Config, jobs: int | None, quiet: bool, scheduler: str | None
) -> list[WellSource]:
    if not quiet:
        alone = "--field has only one well, so there is nothing to pool."
        print_message(alone if len(sources) == 1 else f"Gathering the evidence of {len(sources):,} wells.")
    with terminate_as_interrupt(), Progress(len(sources), quiet) as progress:
        return with_neighbours(sources, config, jobs, scheduler, progress.advance, progress.print_message)


def show_field(outcomes: Outcomes) -> None:
    borrowers: dict[str, int] = dict.fromkeys(COLUMN, 0)
    outliers: dict[str, list[str]] = {}
    for outcome in outcomes:
        if outcome.field:
            whole = dict(zip(ROW, outcome.field[-1], strict=True))
            for name in COLUMN:
                borrowers[name] += BORROWED in str(whole[f"{name}_source"])
            for name in str(whole["outliers"]).split():
                outliers.setdefault(name, []).append(outcome.well or outcome.file)
    lent = ", ".join(f"{name} in {counted(count, 'well')}" for name, count in borrowers.items() if count)
    print_result_prose(f"From the field: {lent}." if lent else "No well took a value from the field.")
    if water := outliers.pop("rw", None):
        print_message_prose(f"notice: A water leg disagrees with the field, and is kept, in {first_few(water)}.")
    if outliers:
        listing = "; ".join(f"{name} in {first_few(wells)}" for name, wells in outliers.items())
        print_message_prose(f"notice: Far from the field's, and kept: {listing}. See field.csv.")
