"""Runs a study over the wells of a command line, and shows its progress, results, notices and errors."""

import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from shalysat_cli.batch.discovery import find_wells
from shalysat_cli.batch.source import Failure, WellRequest, WellSource
from shalysat_cli.batch.study_run import Study, StudyRun, WellStudy
from shalysat_cli.cli import options
from shalysat_cli.cli.display.notices import Group
from shalysat_cli.cli.display.well import MOST_WELLS_IN_FULL
from shalysat_cli.cli.progress import Progress, terminate_as_interrupt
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
from shalysat_cli.config.model import Config
from shalysat_cli.figures.destination import check_destination

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def write_picture(figure: "Figure", path: Path, quiet: bool = False) -> None:
    from shalysat_cli.figures.page import save

    save(figure, path)
    if not quiet:
        print_message(f"Wrote {path}")


def picture_paths(path: Path, files: Sequence[WellSource]) -> dict[WellSource, Path]:
    """Of several wells, each has its own picture: --plot out/mc.png gives out/<name>_mc.png."""
    paths = {file: path if len(files) == 1 else path.parent / file.output(f"_{path.name}") for file in files}
    for each in paths.values():
        check_destination(each)
    return paths


_TICKS = 1000
_SECONDS_BETWEEN_LINES = 10


def run_study(
    study: Study,
    request: WellRequest,
    config: Config,
    folder: Path,
    *,
    jobs: int | None,
    force: bool,
    quiet: bool,
    show: Callable[[Any], None],
    plot: Path | None,
    draw: Callable[[Any, Config], Any],
    field: bool = False,
) -> None:
    """``show`` prints one well's result, if the wells are few, and ``draw`` makes its figure for ``plot``.

    Ends the command with its exit status.
    """
    files, left_out = find_wells(request, folder, config)
    files = options.in_field(files, config, jobs, quiet) if field else files
    pictures = picture_paths(plot, files) if plot else {}
    run = StudyRun(study, files, config, folder, force)
    run.protection.check(*pictures.values())
    if not quiet:
        show_notices([*config.notices, *left_out, *([QUICK_LOOK] if config.quick_look else [])])
    in_full = len(files) <= MOST_WELLS_IN_FULL and not quiet
    done: dict[WellSource, WellStudy] = {}
    failed: dict[WellSource, Failure] = {}
    try:
        with (
            terminate_as_interrupt(),
            Progress(len(files), quiet) as by_well,
            _within_well(files, quiet) as within_well,
            closing(run.wells(jobs, in_full or bool(plot), within_well, print_message)) as wells,
        ):
            for file, outcome in wells:
                if isinstance(outcome, Failure):
                    failed[file] = outcome
                else:
                    if plot:
                        write_picture(draw(outcome.result, config), pictures[file], quiet=True)
                    done[file] = outcome._replace(lines={}, result=outcome.result if in_full else None)
                by_well.advance(failed=file in failed)
    except KeyboardInterrupt:
        print_message(f"Stopped before {' and '.join(study.tables)} could be written.")
        click.get_current_context().exit(INTERRUPTED)
    for outcome in done.values() if in_full else ():
        show(outcome.result)
    if not quiet:
        _show_notices(done, named=len(files) > 1)
        show_notices(run.notices)
    for file, failure in failed.items():
        show_error(placed(failure.message, file.shown))
    if len(files) > 1 and not quiet:
        print_result(f"{len(files):,} wells: {len(done):,} ok, {len(failed):,} failed.")
    if done and not quiet:
        stems = [file.stem for file in done] if in_full else ["<name>"]
        written = [*study.tables, *(stem + ending for stem in stems for ending in study.well_outputs)]
        print_result(f"Wrote to {folder}: {', '.join(written)}")
        if plot:
            print_message(f"Wrote {plot if len(files) == 1 else plot.with_name(f'<name>_{plot.name}')}")
    click.get_current_context().exit(max((failure.exit_status for failure in failed.values()), default=0))


@contextmanager
def _within_well(files: Sequence[WellSource], quiet: bool) -> Iterator[Callable[[float], None] | None]:
    """The progress of a lone well: a bar on a terminal, a line now and then in a log."""
    if len(files) > 1 or quiet:
        yield None
        return
    on_terminal, done, last_line = sys.stderr.isatty(), 0.0, time.monotonic()
    with click.progressbar(length=_TICKS, file=sys.stderr, hidden=not on_terminal) as bar:

        def advance(share: float) -> None:
            nonlocal done, last_line
            done += share
            bar.update(round(done * _TICKS) - bar.pos)
            if not on_terminal and time.monotonic() - last_line >= _SECONDS_BETWEEN_LINES:
                last_line = time.monotonic()
                print_message(f"{done:.0%} done")

        yield advance


def _show_notices(done: dict[WellSource, WellStudy], named: bool) -> None:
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
