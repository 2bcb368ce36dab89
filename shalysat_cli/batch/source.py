"""Where a well comes from: one file or several, how they are read, and what can go wrong."""

import json
from collections.abc import Callable, Iterable, Sized
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from shalysat_cli.config.layers import scope_for
from shalysat_cli.config.model import Config, Neighbours, Scope
from shalysat_cli.config.record import PREFIX
from shalysat_cli.formats.reading import read_parts, read_well
from shalysat_cli.notices import Notice
from shalysat_cli.wells.names import matching_names
from shalysat_cli.wells.well import SourceLog, Well

SOURCE_LINE = f"{PREFIX}source "


class WellRequest(NamedTuple):
    """Files, folders and globs as the user gave them, and how to read what they hold."""

    paths: tuple[str, ...]
    merge: bool = False
    encoding: str | None = None
    in_memory: tuple[Well, ...] = ()


class LogFile(NamedTuple):
    """``shown`` is the path as the user gave it. A ``well`` that is already in memory stands in for its file."""

    shown: str
    path: Path  # absolute in a batch, because a cluster's workers start in other folders
    well: Well | None = None

    def parts(self, encoding: str | None) -> list[Well]:
        return [replace(self.well, path=self.path)] if self.well else read_parts(self.path, encoding)


class WellSource(NamedTuple):
    """The files of one well. ``stem`` is its place in an output folder, such as ``north/a``."""

    files: tuple[LogFile, ...]
    stem: str
    merge: bool = False
    encoding: str | None = None
    neighbours: Neighbours | None = None

    @property
    def shown(self) -> str:
        first = self.files[0].shown
        return first if len(self.files) == 1 else str(Path(first).with_name(self.path.name))

    @property
    def path(self) -> Path:
        """Several files go by one name, which no file has."""
        first = self.files[0].path
        return first if len(self.files) == 1 else first.with_name(f"{Path(self.stem).name} (merged)")

    def config(self, common: Config) -> Config:
        """With what the field offers this well, if anything."""
        return self.neighbours.lent_to(common) if self.neighbours else common

    def read(self, config: Config) -> Well:
        if not self.merge:
            return self.files[0].well or read_well(self.path, self.encoding)
        from shalysat_cli.wells.splice import splice

        parts = [part for file in self.files for part in file.parts(self.encoding)]
        entries = dict.fromkeys(
            name for part in parts for name in matching_names(replace(part, path=self.path), config.wells)
        )
        scope = config.common
        for entry in entries or [""]:
            scope = scope_for(replace(config, common=scope), config.wells.get(entry, Scope()))
        well = splice(parts, self.path, scope.curves, scope.units, scope.splice, config.depth_unit)
        return with_sources_recorded(well) if well.sources else well

    def as_typed(self) -> "WellSource":
        """For reading in this process, so that messages name the files as the user did."""
        return self._replace(files=tuple(file._replace(path=Path(file.shown)) for file in self.files))

    def output(self, ending: str) -> str:
        """The name of an output, relative to the output folder. No two wells of a batch share one."""
        return self.stem + ending

    def as_shown(self, message: str) -> str:
        """A message with the files named as the user named them."""
        for shown, path in dict.fromkeys([*(file[:2] for file in self.files), (self.shown, self.path)]):
            message = message.replace(str(path), shown)
        return message

    def notices_as_shown(self, notices: Iterable[Notice]) -> list[Notice]:
        return [replace(notice, message=self.as_shown(notice.message)) for notice in notices]


def config_for(sources: Sized, config: Config) -> Config:
    return config.for_several_wells() if len(sources) > 1 else config


def with_sources_recorded(well: Well) -> Well:
    remarks = (line for line in well.other if not line.strip().startswith(PREFIX))
    return replace(well, other=(*remarks, *(line for source in well.sources for line in _recorded(source))))


def _recorded(source: SourceLog) -> list[str]:
    """Lines for the ~Other section, in which some readers take any ~ for the start of a section."""
    lines = [SOURCE_LINE + json.dumps({"file": source.name, "sha256": source.sha256, "shift": source.shift})]
    lines += [f"{PREFIX}interval {json.dumps(each._asdict() | {'file': source.name})}" for each in source.intervals]
    return [line.replace("~", "\\u007e") for line in lines]


Work = Callable[[WellSource], Any]


class Failure(NamedTuple):
    """Why a well gave no result."""

    message: str
    exit_status: int = 1
