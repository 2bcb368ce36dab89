"""A run of many wells: each from its files to its outputs, here or on a worker, and then the summary."""

import io
import os
from collections.abc import Callable, Generator, Iterator, Mapping, Sequence
from contextlib import ExitStack, closing
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from shalysat_cli.batch.outcome import NOT_RUN, Outcome, Outcomes
from shalysat_cli.batch.outputs import FORMATS, TABLES, Format, Table, write_index, write_record, write_run_table
from shalysat_cli.batch.protection import Protection, record_path, replacing_tables, set_aside_tables
from shalysat_cli.batch.resume import earlier_outcome, write_resume_record
from shalysat_cli.batch.signatures import has_signature
from shalysat_cli.batch.source import Failure, WellSource, config_for
from shalysat_cli.batch.workers.mapping import map_wells
from shalysat_cli.config.model import Config
from shalysat_cli.errors import OutputError, ShalysatError
from shalysat_cli.notices import Kind, Notice
from shalysat_cli.pipeline import advice
from shalysat_cli.pipeline.interpretation import Interpretation, interpret
from shalysat_cli.text.writing import atomic_output, remove_partials

_OPTIONAL_FILES = ("field.csv", "index.html")


@dataclass(frozen=True)
class WellRun:
    """Call it with a well's source."""

    config: Config
    folder: Path  # absolute
    formats: tuple[str, ...]
    protection: Protection
    resume: bool
    with_overview: bool

    def __call__(self, source: WellSource) -> Outcome:
        outputs = {source.output(FORMATS[name].ending): FORMATS[name] for name in self.formats}
        names = [source.output(kind.ending) for kind in FORMATS.values()]
        config = source.config(self.config)
        can_skip = self.resume and not any(file.well for file in source.files)
        earlier = earlier_outcome(self.folder, source, config, list(outputs)) if can_skip else None
        outcome = earlier or self._run(source, config, outputs, names)
        left = [name for name in names if name not in outcome.outputs and self._is_earlier_output(name)]
        return replace(outcome, notices=[*outcome.notices, *_left_from_earlier(left)])

    def _is_earlier_output(self, name: str) -> bool:
        return _is_ours(self.folder / name) and not self.protection.input_kind(self.folder / name)

    def _run(
        self, source: WellSource, config: Config, outputs: Mapping[str, Format], related: Sequence[str]
    ) -> Outcome:
        name, notices, moved = None, [], []
        try:
            well = source.read(config)
            name, notices = well.name, source.notices_as_shown(well.notices)
            result = interpret(well, config)
            notices = source.notices_as_shown(result.notices)
            to_write = {name: kind for name, kind in outputs.items() if not self._is_in_place(result, name, kind)}
            with self.protection.replacing(self.folder, list(outputs), source, well, related) as claim:
                moved = claim.notices
                self._write(result, to_write)
        except ShalysatError as error:
            message = source.as_shown(str(error))
            return Outcome(source.shown, name, "failed", message, error.exit_status, [*notices, *moved])
        outcome = replace(_outcome_of(source, result), outputs=list(outputs))
        try:
            write_resume_record(self.folder, source, well, config, outcome, claim.checksums)
        except OutputError as error:
            notices = [*notices, Notice(Kind.NO_RECORD, f"The outputs are whole, but --resume will redo them: {error}")]
        return replace(outcome, notices=[*notices, *moved], overview=result.overview if self.with_overview else None)

    def _write(self, result: Interpretation, outputs: Mapping[str, Format]) -> None:
        """All of a well's outputs, renamed into place only when the last is whole."""
        with ExitStack() as stack:
            for name, kind in outputs.items():
                stream = stack.enter_context(atomic_output(self.folder / name))
                kind.write(result, stream)
                stream.flush()

    def _is_in_place(self, result: Interpretation, name: str, kind: Format) -> bool:
        """``-c well_cpi.las`` may repeat a run into its own folder: the file is then right as it stands."""
        if not (read_as := self.protection.input_kind(self.folder / name)):
            return False
        stream = io.BytesIO()
        kind.write(result, stream)
        if stream.getbuffer() != (self.folder / name).read_bytes():
            raise OutputError(
                f"its output {name} would overwrite {read_as} of this run. Choose another folder with -o."
            )
        return True


def _is_ours(path: Path) -> bool:
    return os.access(path, os.R_OK) and path.is_file() and has_signature(path)


def _left_from_earlier(names: Sequence[str]) -> list[Notice]:
    message = f"Left from an earlier run, not this one: {', '.join(names)}."
    return [Notice(Kind.EARLIER_OUTPUTS, message)] if names else []


def _outcome_of(source: WellSource, result: Interpretation) -> Outcome:
    return Outcome(
        source.shown,
        result.name,
        "ok",
        notices=source.notices_as_shown(result.notices),
        summary=result.summary,
        pay=result.pay,
        advice=[row[: len(advice.COLUMNS)] for row in result.advice],
        field=source.neighbours.rows(result) if source.neighbours else (),
    )


def _without_outputs(config: Config, source: WellSource) -> Outcome:
    config = source.config(config)
    return _outcome_of(source, interpret(source.read(config), config))


class Run:
    """With the folder locked, go through ``wells`` and then ``finish``. With no folder nothing is written."""

    def __init__(
        self,
        sources: Sequence[WellSource],
        config: Config,
        folder: Path | None,
        formats: tuple[str, ...],
        *,
        notices: Sequence[Notice] = (),
        resume: bool = False,
        force: bool = False,
        with_overviews: bool = False,
        tables: Mapping[str, Callable[[Outcomes], Table]] = TABLES,
    ) -> None:
        self.sources, self.folder, self.tables, self._formats = sources, folder, tables, formats
        index = {"index.html": partial(write_index, sources, config)} if "html" in formats else {}
        writers = {name: partial(write_run_table, table) for name, table in tables.items()}
        self.run_files: dict[str, Callable[[Path, Outcomes], None]] = {**writers, "run.json": write_record, **index}
        self.config = config_for(sources, config)
        self._run_well: Callable[[WellSource], Outcome] = partial(_without_outputs, self.config)
        if folder:
            protection = Protection(sources, config, force)
            protection.check(*(folder / name for name in self.run_files))
            self._run_well = WellRun(self.config, folder.absolute(), formats, protection, resume, with_overviews)
        self.outcomes = Outcomes(len(sources), folder, notices)

    def wells(
        self, jobs: int | None, scheduler: str | None, on_wait: Callable[[str], None]
    ) -> Generator[Outcome, None, None]:
        """Interpret the wells, and give each as it finishes."""
        results = map_wells(self._run_well, self.sources, jobs=jobs, scheduler=scheduler, on_wait=on_wait)
        with closing(results):
            for index, result in results:
                yield self._keep(index, result)

    def finish(self) -> list[Notice]:
        """Write the files of the whole run, in which a well that was never reached has failed."""
        for index in self.outcomes.missing():
            self._keep(index, Failure(NOT_RUN))
        if self.folder is None:
            return []
        remove_partials(self._paths(self.folder))
        moved = set_aside_tables(self.folder, self.run_files) if self.outcomes.moved_outputs else []
        with replacing_tables(self.folder, self.run_files) as edited:
            for name, write in self.run_files.items():
                write(self.folder / name, self.outcomes)
        left = [name for name in _OPTIONAL_FILES if name not in self.run_files and _is_ours(self.folder / name)]
        return moved + edited + _left_from_earlier(left)

    def _keep(self, index: int, result: Outcome | Failure) -> Outcome:
        source = self.sources[index]
        if isinstance(result, Failure):
            result = Outcome(source.shown, None, "failed", result.message, result.exit_status)
        if len(source.files) > 1:
            result = replace(result, files=[file.shown for file in source.files])
        self.outcomes.add(index, result)
        return result

    def _paths(self, folder: Path) -> Iterator[Path]:
        yield from (folder / name for name in self.run_files)
        for source in self.sources:
            yield from (folder / source.output(FORMATS[name].ending) for name in self._formats)
            yield from (record_path(folder, source, kind) for kind in ("json", "owners"))
