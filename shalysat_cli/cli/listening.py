"""The terminal as the library's listener: notices before the work, and progress during it."""

import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

import click

from shalysat_cli.batch.source import WellSource
from shalysat_cli.cli.display.well import MOST_WELLS_IN_FULL
from shalysat_cli.cli.progress import Progress, terminate_as_interrupt
from shalysat_cli.cli.terminal import print_message, show_notices
from shalysat_cli.config.model import Config
from shalysat_cli.library.listener import Listener
from shalysat_cli.notices import Notice

_TICKS = 1000
_SECONDS_BETWEEN_LINES = 10


class Terminal(Listener):
    """Progress is counted from ``fewest_counted`` wells up. ``of_quick_look`` is said first if there is no config."""

    shows_errors = True

    def __init__(self, quiet: bool, fewest_counted: int = 2, of_quick_look: str = "") -> None:
        self._quiet, self._fewest_counted, self._of_quick_look = quiet, fewest_counted, of_quick_look
        self._print: Callable[[str], None] = print_message
        self.wells = 0

    def found(self, sources: Sequence[WellSource], config: Config, notices: Sequence[Notice]) -> None:
        self.wells = len(sources)
        if not self._quiet:
            show_notices([*notices, *([self._of_quick_look] if self._of_quick_look and config.quick_look else [])])

    def waiting(self, message: str) -> None:
        self._print(message)

    def wants_details(self, wells: int) -> bool:
        return wells <= MOST_WELLS_IN_FULL and not self._quiet

    @contextmanager
    def counting(self, wells: int, is_first_pass: bool = False) -> Iterator[Callable[[bool], None]]:
        if is_first_pass and not self._quiet:
            alone = "--field has only one well, so there is nothing to pool."
            print_message(alone if wells == 1 else f"Gathering the evidence of {wells:,} wells.")
        with terminate_as_interrupt(), Progress(wells, self._quiet or wells < self._fewest_counted) as progress:
            self._print = progress.print_message
            try:
                yield progress.advance
            finally:
                self._print = print_message

    @contextmanager
    def within_well(self, wells: int) -> Iterator[Callable[[float], None] | None]:
        """A bar on a terminal, a line now and then in a log."""
        if wells > 1 or self._quiet:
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
