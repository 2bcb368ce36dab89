"""A run of many wells: the checks before it, its wells as they finish, and its summary."""

from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import closing
from functools import partial
from pathlib import Path

from shalysat_cli.batch.formats import FORMATS
from shalysat_cli.batch.mapping import map_wells
from shalysat_cli.batch.one_well import WellRun
from shalysat_cli.batch.outcome import NOT_RUN, Outcome, Outcomes
from shalysat_cli.batch.protection import clashing_outputs, refuse_clashes
from shalysat_cli.batch.receipts import receipt_path
from shalysat_cli.batch.report_index import write_index
from shalysat_cli.batch.run_files import RUN_FILES
from shalysat_cli.batch.well_file import Failure, WellFile
from shalysat_cli.config.model import Config
from shalysat_cli.notices import Notice
from shalysat_cli.text.writing import prepare_folder, remove_partials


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
        self, jobs: int | None, scheduler: str | None, tell: Callable[[str], None]
    ) -> Generator[Outcome, None, None]:
        """Interpret the wells, and give each as it finishes."""
        with closing(map_wells(self._run_well, self.files, jobs=jobs, scheduler=scheduler, tell=tell)) as results:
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
