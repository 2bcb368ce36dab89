"""``shalysat reproduce``."""

import textwrap
from pathlib import Path
from typing import TYPE_CHECKING

import click

from shalysat_cli.cli import options
from shalysat_cli.cli.terminal import number, print_result, show_json, show_table
from shalysat_cli.errors import ShalysatError

if TYPE_CHECKING:
    from shalysat_cli.studies.papers.comparison import ColumnCheck, Reproduction


@click.command("reproduce")
@click.option("--full", is_flag=True, help="Print every depth, not only each column's worst.")
@options.as_json
@options.plot
@options.force
def command(full: bool, as_json: bool, plot: Path | None, force: bool) -> None:
    """Recompute the published tables and compare.

    The papers' printed inputs go through the same pipeline as `run`. Where a paper has a misprint, the result
    is shown with its stated constants and with those inferred from its results. Exits with 1 if a checked
    column is past its tolerance.

    \b
    Example:
      shalysat reproduce --full
    """
    from shalysat_cli.batch.protection import Protection
    from shalysat_cli.studies.papers import reproduce
    from shalysat_cli.studies.papers.comparison import NOT_RECOMPUTED, as_document

    Protection((), None, force).check(plot)
    reproductions = reproduce()
    if as_json:
        show_json(as_document(reproductions))
    else:
        for reproduction in reproductions:
            _show(reproduction, full)
        for subject, why in NOT_RECOMPUTED.items():
            print_result(textwrap.fill(f"{subject}: cannot be recomputed. {why}", 80) + "\n")
    if plot:
        from shalysat_cli.cli.study_runner import write_picture
        from shalysat_cli.studies.papers.figure import papers_figure

        write_picture(papers_figure(reproductions), plot)
    failed = [
        f"{reproduction.paper}, {reproduction.subject}: {comparison.quantity} at {comparison.worst.at}"
        for reproduction in reproductions
        for comparison in reproduction.comparisons
        if comparison.status == "failed"
    ]
    if failed:
        raise ShalysatError("\n  ".join(["these did not reproduce, so do not trust this installation:", *failed]))
    if not as_json:
        print_result(
            "Every checked column is within its tolerance." + ("" if full else " Each row is a column's worst value.")
        )


def _show(reproduction: "Reproduction", full: bool) -> None:
    print_result(f"{reproduction.paper}, {reproduction.subject}")
    form = f".{reproduction.decimals}f"
    rows = [
        (
            *(comparison.quantity, comparison.constants, value.at, _verdict(comparison)),
            *(f"{value.published:.10g}", number(value.computed, form), number(value.difference, "+z" + form)),
        )
        for comparison in reproduction.comparisons
        for value in (comparison.values if full else [comparison.worst])
    ]
    show_table(("quantity", "constants", "at", "tolerance", "published", "computed", "difference"), rows, 4)
    for note in reproduction.notes:
        print_result(textwrap.fill(note, 80, initial_indent="* ", subsequent_indent="  "))
    print_result()


def _verdict(comparison: "ColumnCheck") -> str:
    if comparison.tolerance is None:
        return comparison.status
    return f"{comparison.tolerance:g} {'ok' if comparison.status == 'ok' else 'FAILED'}"
