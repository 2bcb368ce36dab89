"""A run of many wells: each from its file to its outputs, here or on a worker, and then the summary."""

import io
import os
from collections.abc import Callable, Generator, Iterator, Mapping, Sequence
from contextlib import ExitStack, closing
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from shalysat_cli.batch.outcome import NOT_RUN, Outcome, Outcomes
from shalysat_cli.batch.outputs import FORMATS, RUN_FILES, Format, clashing_outputs, refuse_clashes, write_index
from shalysat_cli.batch.resume import checksum, earlier_outcome, receipt_path, write_receipt
from shalysat_cli.batch.source import Failure, WellFile
from shalysat_cli.batch.workers.mapping import map_wells
from shalysat_cli.config.model import Config
from shalysat_cli.errors import OutputError, ShalysatError
from shalysat_cli.formats.reading import read_well
from shalysat_cli.notices import Kind, Notice
from shalysat_cli.pipeline.interpretation import Interpretation, interpret
from shalysat_cli.text.writing import atomic_output, prepare_folder, remove_partials


@dataclass(frozen=True)
class WellRun:
    """Call it with a file. ``clashes`` names the outputs that are also inputs, and says of what kind."""

    config: Config
    folder: Path  # absolute
    formats: tuple[str, ...]
    clashes: Mapping[str, str]
    resume: bool
    with_overview: bool

    def __call__(self, file: WellFile) -> Outcome:
        outputs = {file.output(FORMATS[name].ending): FORMATS[name] for name in self.formats}
        earlier = earlier_outcome(self.folder, file, self.config, list(outputs)) if self.resume else None
        outcome = earlier or self._run(file, outputs)
        others = (name for kind in FORMATS.values() if (name := file.output(kind.ending)) not in outcome.outputs)
        if stale := [name for name in others if name not in self.clashes and os.access(self.folder / name, os.F_OK)]:
            notice = Notice(Kind.EARLIER_OUTPUTS, f"Left from an earlier run, not this one: {', '.join(stale)}.")
            return replace(outcome, notices=[*outcome.notices, notice])
        return outcome

    def _run(self, file: WellFile, outputs: Mapping[str, Format]) -> Outcome:
        name, notices = None, []
        try:
            well = read_well(file.path)
            name, notices = well.name, file.notices_as_shown(well.notices)
            result = interpret(well, self.config)
            notices = file.notices_as_shown(result.notices)
            checksums = self._write(result, outputs)
        except ShalysatError as error:
            return Outcome(file.shown, name, "failed", file.as_shown(str(error)), error.exit_status, notices)
        outcome = Outcome(file.shown, name, "ok", notices=notices, outputs=list(outputs), summary=result.summary)
        try:
            write_receipt(self.folder, file, well, self.config, outcome, checksums)
        except OutputError as error:
            notice = Notice(Kind.NO_RECORD, f"The outputs are whole, but --resume will redo them: {error}")
            outcome = replace(outcome, notices=[*notices, notice])
        return replace(outcome, overview=result.overview) if self.with_overview else outcome

    def _write(self, result: Interpretation, outputs: Mapping[str, Format]) -> dict[str, str]:
        """Write all of a well's outputs, renamed into place only when the last is whole, and give their checksums."""
        checksums = {}
        with ExitStack() as stack:
            for name, kind in outputs.items():
                if name in self.clashes:
                    self._require_no_change(result, name, kind)
                    checksums[name] = checksum(self.folder / name)
                else:
                    stream = stack.enter_context(atomic_output(self.folder / name))
                    kind.write(result, stream)
                    stream.flush()
                    checksums[name] = checksum(Path(stream.name))
        return checksums

    def _require_no_change(self, result: Interpretation, name: str, kind: Format) -> None:
        """``-c well_cpi.las`` may repeat a run into its own folder: the file is then right as it stands."""
        stream = io.BytesIO()
        kind.write(result, stream)
        if stream.getbuffer() != (self.folder / name).read_bytes():
            raise OutputError(
                f"its output {name} would overwrite {self.clashes[name]} of this run. Choose another folder with -o."
            )


class Run:
    def __init__(
        self,
        files: Sequence[WellFile],
        config: Config,
        folder: Path,
        formats: tuple[str, ...],
        *,
        notices: Sequence[Notice] = (),
        resume: bool = False,
        with_overviews: bool = False,
    ) -> None:
        self.files, self.folder, self._formats = files, folder, formats
        self.run_files = RUN_FILES | ({"index.html": partial(write_index, files, config)} if "html" in formats else {})
        clashes = clashing_outputs(folder, self._output_names(), files, config.files)
        refuse_clashes(folder, {name: kind for name, kind in clashes.items() if name in self.run_files})
        prepare_folder(folder)
        self._run_well = WellRun(config, folder.absolute(), formats, clashes, resume, with_overviews)
        self.outcomes = Outcomes(len(files), folder, notices)

    def wells(
        self, jobs: int | None, scheduler: str | None, on_wait: Callable[[str], None]
    ) -> Generator[Outcome, None, None]:
        """Interpret the wells, and give each as it finishes."""
        with closing(map_wells(self._run_well, self.files, jobs=jobs, scheduler=scheduler, on_wait=on_wait)) as results:
            for index, result in results:
                yield self._keep(index, result)

    def finish(self) -> None:
        """Write the files of the whole run, in which a well that was never reached has failed."""
        remove_partials(self.folder / name for name in self._output_names())
        remove_partials(receipt_path(self.folder, file) for file in self.files)
        for index in self.outcomes.missing():
            self._keep(index, Failure(NOT_RUN))
        for name, write in self.run_files.items():
            write(self.folder / name, self.outcomes)

    def _keep(self, index: int, result: Outcome | Failure) -> Outcome:
        if isinstance(result, Failure):
            result = Outcome(self.files[index].shown, None, "failed", result.message, result.exit_status)
        self.outcomes.add(index, result)
        return result

    def _output_names(self) -> Iterator[str]:
        yield from self.run_files
        yield from (file.output(FORMATS[name].ending) for file in self.files for name in self._formats)
