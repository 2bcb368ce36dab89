"""Runs a study of the library from the command line, and shows its results, notices and errors."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from shalysat_cli.batch.source import Failure, WellSource
from shalysat_cli.batch.study_run import WellStudy
from shalysat_cli.cli.display.notices import Group
from shalysat_cli.cli.display.well import MOST_WELLS_IN_FULL
from shalysat_cli.cli.listening import Terminal
from shalysat_cli.cli.terminal import (
    INTERRUPTED,
    QUICK_LOOK,
    placed,
    print_message,
    print_message_prose,
    print_result,
    show_error,
    show_notices,
)

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from shalysat_cli.config.model import Config
    from shalysat_cli.library.varying import StudyResults


def write_picture(figure: "Figure", path: Path, quiet: bool = False) -> None:
    from shalysat_cli.figures.page import save

    save(figure, path)
    if not quiet:
        print_message(f"Wrote {path}")


def run_study(
    study: "Callable[..., StudyResults[Any]]",
    show: "Callable[[Any, Config], None]",
    output: Path,
    plot: Path | None,
    quiet: bool,
    **flags: Any,
) -> None:
    """``show`` prints one well's result, if the wells are few. Ends the command with its exit status."""
    listener = Terminal(quiet, of_quick_look=QUICK_LOOK)
    try:
        results = study(output=output, plot=plot, listener=listener, **flags)
    except KeyboardInterrupt:
        print_message("Stopped before the tables could be written.")
        click.get_current_context().exit(INTERRUPTED)
    done, count = results.done, listener.wells
    in_full = listener.wants_details(count)
    for result in results if in_full else ():
        show(result, results.config)
    if not quiet:
        _show_notices(done, named=count > 1)
        show_notices(results.moved)
    status = show_failures(results.failed)
    if count > 1 and not quiet:
        print_result(f"{count:,} wells: {len(done):,} ok, {len(results.failed):,} failed.")
    if done and not quiet:
        stems = [source.stem for source in done] if in_full else ["<name>"]
        written = [*results.study.tables, *(stem + ending for stem in stems for ending in results.study.well_outputs)]
        print_result(f"Wrote to {output}: {', '.join(written)}")
        if plot:
            print_message(f"Wrote {plot if count == 1 else plot.with_name(f'<name>_{plot.name}')}")
    click.get_current_context().exit(status)


def show_failures(failed: Mapping[WellSource, Failure]) -> int:
    """Gives the exit status."""
    for source, failure in failed.items():
        show_error(placed(failure.message, source.shown))
    return max((failure.exit_status for failure in failed.values()), default=0)


def _show_notices(done: Mapping[WellSource, WellStudy], named: bool) -> None:
    """Among many wells, notices of one kind about the same parameters are folded into one example."""
    if len(done) <= MOST_WELLS_IN_FULL:
        for file, outcome in done.items():
            show_notices(outcome.notices, file.shown if named else "")
        return
    groups: dict[tuple[str, ...], Group] = {}
    for file, outcome in done.items():
        subjects = {(each.kind, *each.parameters): each for each in reversed(outcome.notices)}
        for subject, notice in reversed(subjects.items()):
            groups.setdefault(subject, Group(notice.kind, notice.message)).add(file.shown)
    for group in sorted(groups.values(), key=lambda group: -group.wells):
        print_message_prose(
            f"notice: {group.title}, in {group.wells:,} of the wells. {group.files[0]}: {group.example}"
        )
