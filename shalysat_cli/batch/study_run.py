"""A study of many wells: its tables have each well's rows in order of file name, however the work is shared out."""

from collections.abc import Callable, Generator, Iterable, Mapping, Sequence
from contextlib import ExitStack, closing
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple

from shalysat_cli.batch.locking import locked
from shalysat_cli.batch.protection import Protection, replacing_tables, set_aside_tables
from shalysat_cli.batch.source import Failure, WellSource, config_for
from shalysat_cli.batch.workers.mapping import map_wells
from shalysat_cli.config.model import Config
from shalysat_cli.notices import Kind, Notice
from shalysat_cli.text.writing import atomic_output, csv_line


class StudyTable(NamedTuple):
    """``rows(result, file)`` gives one well's."""

    columns: Sequence[str]
    rows: Callable[[Any, str], Iterable[Sequence[object]]]


@dataclass(frozen=True)
class Study:
    """``compute(well, config, progress=...)`` gives a result with ``notices``. All the functions must pickle.

    ``tables`` are the files of the whole run, by name. ``well_outputs`` write one well's, by the ending of its name.
    """

    compute: Callable[..., Any]
    tables: Mapping[str, StudyTable]
    well_outputs: Mapping[str, Callable[[Any, BinaryIO], None]] = field(default_factory=dict)


class WellStudy(NamedTuple):
    """``lines`` is this well's part of each table. ``result`` is there only if it was asked for."""

    well: str
    notices: list[Notice]
    lines: dict[str, bytes]
    result: Any


class StudyRun:
    def __init__(
        self, study: Study, sources: Sequence[WellSource], config: Config, folder: Path | None, force: bool = False
    ) -> None:
        self._study, self._config, self._folder = study, config_for(sources, config), folder
        self._sources = sorted(sources, key=lambda source: source.stem)
        self.notices: list[Notice] = []  # of the tables that were moved aside
        self.protection = Protection(sources, config, force)
        names = [*study.tables, *(source.output(ending) for source in sources for ending in study.well_outputs)]
        self.protection.check(*(folder / name for name in names if folder))

    def wells(
        self,
        jobs: int | None,
        keep_results: bool,
        progress: Callable[[float], None] | None = None,
        on_wait: Callable[[str], None] = lambda message: None,
    ) -> Generator[tuple[WellSource, WellStudy | Failure], None, None]:
        """Each well in order. The tables appear after the last, unless all failed. ``progress`` suits one well only."""
        folder = self._folder and self._folder.absolute()
        work = partial(_study_well, self._study, self._config, folder, self.protection, keep_results, progress)
        early: dict[int, WellStudy | Failure] = {}
        streams: dict[str, BinaryIO] = {}
        turn = 0
        with locked(self._folder, on_wait), ExitStack() as stack:
            if self._folder:
                self.notices += stack.enter_context(replacing_tables(self._folder, self._study.tables))
            for index, finished in stack.enter_context(closing(map_wells(work, self._sources, jobs=jobs))):
                early[index] = finished
                while turn in early:
                    outcome = early.pop(turn)
                    if self._folder and isinstance(outcome, WellStudy):
                        if any(notice.kind is Kind.REPLACED for notice in outcome.notices):
                            self.notices += set_aside_tables(self._folder, self._study.tables)
                        for name, lines in outcome.lines.items():
                            if name not in streams:
                                streams[name] = stack.enter_context(atomic_output(self._folder / name))
                                streams[name].write(csv_line(self._study.tables[name].columns))
                            streams[name].write(lines)
                    yield self._sources[turn], outcome
                    turn += 1


def _study_well(
    study: Study,
    config: Config,
    folder: Path | None,
    protection: Protection,
    keep: bool,
    progress: Callable[[float], None] | None,
    source: WellSource,
) -> WellStudy:
    well = source.read(config)
    result = study.compute(well, source.config(config), progress=progress or (lambda share: None))
    notices = source.notices_as_shown(result.notices)
    if folder is None:
        return WellStudy(well.name, notices, {}, result)
    for ending, write in study.well_outputs.items():
        name = source.output(ending)
        with protection.replacing(folder, [name], source, well) as claim, atomic_output(folder / name) as stream:
            write(result, stream)
        notices += claim.notices
    lines = {name: b"".join(map(csv_line, table.rows(result, source.shown))) for name, table in study.tables.items()}
    return WellStudy(well.name, notices, lines, result if keep else None)
