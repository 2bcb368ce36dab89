"""A study of many wells: its tables have each well's rows in order of file name, however the work is shared out."""

from collections.abc import Callable, Generator, Iterable, Mapping, Sequence
from contextlib import ExitStack, closing
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple

from shalysat_cli.batch.outputs import clashing_outputs, refuse_clashes
from shalysat_cli.batch.source import Failure, WellFile
from shalysat_cli.batch.workers.mapping import map_wells
from shalysat_cli.config.model import Config
from shalysat_cli.formats.reading import read_well
from shalysat_cli.notices import Notice
from shalysat_cli.text.writing import atomic_output, csv_line, prepare_folder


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

    notices: list[Notice]
    lines: dict[str, bytes]
    result: Any


class StudyRun:
    def __init__(self, study: Study, files: Sequence[WellFile], config: Config, folder: Path) -> None:
        self._study, self._config, self._folder = study, config, folder
        self._files = sorted(files, key=lambda file: file.stem)
        names = [*study.tables, *(file.output(ending) for file in files for ending in study.well_outputs)]
        refuse_clashes(folder, clashing_outputs(folder, names, files, config.files))
        prepare_folder(folder)

    def wells(
        self, jobs: int | None, keep_results: bool, progress: Callable[[float], None] | None = None
    ) -> Generator[tuple[WellFile, WellStudy | Failure], None, None]:
        """Each well in order. The tables appear after the last, unless all failed. ``progress`` suits one well only."""
        work = partial(_study_well, self._study, self._config, self._folder.absolute(), keep_results, progress)
        early: dict[int, WellStudy | Failure] = {}
        streams: dict[str, BinaryIO] = {}
        turn = 0
        with ExitStack() as stack:
            for index, finished in stack.enter_context(closing(map_wells(work, self._files, jobs=jobs))):
                early[index] = finished
                while turn in early:
                    outcome = early.pop(turn)
                    for name, lines in {} if isinstance(outcome, Failure) else outcome.lines.items():
                        if name not in streams:
                            streams[name] = stack.enter_context(atomic_output(self._folder / name))
                            streams[name].write(csv_line(self._study.tables[name].columns))
                        streams[name].write(lines)
                    yield self._files[turn], outcome
                    turn += 1


def _study_well(
    study: Study, config: Config, folder: Path, keep: bool, progress: Callable[[float], None] | None, file: WellFile
) -> WellStudy:
    result = study.compute(read_well(file.path), config, progress=progress or (lambda share: None))
    for ending, write in study.well_outputs.items():
        with atomic_output(folder / file.output(ending)) as stream:
            write(result, stream)
    lines = {name: b"".join(map(csv_line, table.rows(result, file.shown))) for name, table in study.tables.items()}
    return WellStudy(file.notices_as_shown(result.notices), lines, result if keep else None)
