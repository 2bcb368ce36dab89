"""`--field` in the terminal: which wells borrowed, and which stand out."""

from pathlib import Path

from shalysat_cli.batch.outcome import Outcomes
from shalysat_cli.cli.terminal import print_message_prose, print_result_prose
from shalysat_cli.notices import counted, first_few
from shalysat_cli.studies.field_picks.evidence import COLUMN
from shalysat_cli.studies.field_picks.table import BORROWED, ROW


def show_field(outcomes: Outcomes) -> None:
    borrowers: dict[str, int] = dict.fromkeys(COLUMN, 0)
    outliers: dict[str, list[str]] = {}
    for outcome in outcomes:
        if outcome.field:
            whole = dict(zip(ROW, outcome.field[-1], strict=True))
            for name in COLUMN:
                borrowers[name] += BORROWED in str(whole[f"{name}_source"])
            for name in str(whole["outliers"]).split():
                outliers.setdefault(name, []).append(_label(outcome.well, outcome.file))
    lent = ", ".join(f"{name} in {counted(count, 'well')}" for name, count in borrowers.items() if count)
    print_result_prose(f"From the field: {lent}." if lent else "No well took a value from the field.")
    if water := outliers.pop("rw", None):
        print_message_prose(f"notice: A water leg disagrees with the field, and is kept, in {first_few(water)}.")
    if others := sorted({well for wells in outliers.values() for well in wells}):
        print_message_prose(f"notice: field.csv marks endpoints far from the field's in {first_few(others)}.")


def _label(well: str | None, file: str) -> str:
    path = Path(file)
    return f"{well} ({path.name})" if well and well != path.stem else path.stem
