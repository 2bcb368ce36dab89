"""A batch's progress on standard error: a bar on a terminal, plain lines in a log."""

import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

from shalysat_cli.cli.terminal import inert, print_message

_SECONDS_BETWEEN_LINES = 10
_SECONDS_BETWEEN_FRAMES = 0.1


class Progress:
    """Counts wells. Inside its ``with`` block, print through ``print_message`` so that the bar stays below the text."""

    def __init__(self, total: int, quiet: bool = False) -> None:
        self._total, self._done, self._failed = total, 0, 0
        self._shown = total > 1 and not quiet
        self._started = self._last_shown = time.monotonic()
        self._bar = _Bar(total) if self._shown and sys.stderr.isatty() else None

    def __enter__(self) -> "Progress":
        if self._bar:
            self._bar.start()
        if self._shown:
            self._show()
        return self

    def __exit__(self, *exception: object) -> None:
        if self._bar:
            self._bar.stop()
        elif self._shown:
            self._show()

    def advance(self, failed: bool = False) -> None:
        self._done += 1
        self._failed += failed
        pause = _SECONDS_BETWEEN_FRAMES if self._bar else _SECONDS_BETWEEN_LINES
        if self._shown and self._done < self._total and time.monotonic() - self._last_shown >= pause:
            self._show()

    def print_message(self, message: str) -> None:
        (self._bar.print_message if self._bar else print_message)(message)

    def _show(self) -> None:
        self._last_shown = time.monotonic()
        parts = [f"{self._done:,} of {self._total:,} wells"]
        if self._failed:
            parts.append(f"{self._failed:,} failed")
        if self._done:
            rate = self._done / max(self._last_shown - self._started, 1e-3)
            parts.append(f"{rate:,.1f} a second" if rate >= 1 else f"{60 * rate:.1f} a minute")
            if self._done < self._total:
                parts.append(f"{_duration((self._total - self._done) / rate)} left")
        if self._bar:
            self._bar.show(self._done, ", ".join(parts))
        else:
            with suppress(OSError):  # a closed pipe or a full log is no reason to stop the wells
                print_message(", ".join(parts))


class _Bar:
    def __init__(self, total: int) -> None:
        from rich.console import Console
        from rich.progress import BarColumn, TextColumn
        from rich.progress import Progress as RichProgress

        # No thread to redraw it: worker processes are forked while it shows.
        self._rich = RichProgress(
            BarColumn(),
            TextColumn("{task.description}"),
            console=Console(stderr=True),
            auto_refresh=False,
            transient=True,
            redirect_stdout=False,
            redirect_stderr=False,
        )
        self._task = self._rich.add_task("", total=total)
        self.start: Callable[[], None] = self._rich.start
        self.stop: Callable[[], None] = self._rich.stop

    def show(self, done: int, text: str) -> None:
        self._rich.update(self._task, completed=done, description=text, refresh=True)

    def print_message(self, message: str) -> None:
        self._rich.console.print(inert(message), markup=False, emoji=False, highlight=False, soft_wrap=True)


def _duration(seconds: float) -> str:
    minutes, rest = divmod(round(seconds), 60)
    if minutes >= 60:
        return f"{minutes // 60} h {minutes % 60} min"
    return f"{minutes} min {rest} s" if minutes else f"{rest} s"


@contextmanager
def terminate_as_interrupt() -> Iterator[None]:
    """Let a plain ``kill``, as a job queue sends, stop a batch as tidily as Ctrl-C."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    before = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, before)
