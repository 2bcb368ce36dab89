"""One input of a batch, and what can go wrong with it."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from shalysat_cli.notices import Notice


class WellFile(NamedTuple):
    """``shown`` is the path as the user gave it. ``stem`` is its place in an output folder, such as ``north/a``."""

    shown: str
    path: Path  # absolute, because a cluster's workers start in other folders
    stem: str

    def output(self, ending: str) -> str:
        """The name of an output, relative to the output folder. No two files of a batch share one."""
        return self.stem + ending

    def as_shown(self, message: str) -> str:
        """A message with this file named as the user named it."""
        return message.replace(str(self.path), self.shown)

    def notices_as_shown(self, notices: Iterable[Notice]) -> list[Notice]:
        return [replace(notice, message=self.as_shown(notice.message)) for notice in notices]


Work = Callable[[WellFile], Any]


class Failure(NamedTuple):
    """Why a well gave no result."""

    message: str
    exit_status: int = 1
