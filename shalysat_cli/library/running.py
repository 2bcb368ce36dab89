"""``run``."""

from collections.abc import Iterable, Sequence
from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING, Unpack

from shalysat_cli.batch.discovery import find_wells
from shalysat_cli.batch.locking import locked
from shalysat_cli.batch.outputs import TABLES, parse_formats
from shalysat_cli.batch.run import Run
from shalysat_cli.batch.source import Failure, WellSource
from shalysat_cli.errors import ConfigError, ShalysatError
from shalysat_cli.library.inputs import ConfigLike, Flags, PathLike, Wells, in_field, resolve
from shalysat_cli.library.listener import NOBODY, Listener
from shalysat_cli.library.results import WellResults, chosen_table, dataframe, raise_first
from shalysat_cli.notices import Notice
from shalysat_cli.pipeline.pay import PayInterval
from shalysat_cli.pipeline.summary import SummaryRow

if TYPE_CHECKING:
    import pandas as pd

    from shalysat_cli.library.result import Result


def run(
    wells: Wells,
    config: ConfigLike = None,
    *,
    output: PathLike | None = None,
    format: str | Iterable[str] = "las,csv",
    report: bool = False,
    field: bool = False,
    resume: bool = False,
    force: bool = False,
    jobs: int | None = 1,
    scheduler: str | None = None,
    listener: Listener = NOBODY,
    **flags: Unpack[Flags],
) -> "RunResults":
    """Interpret wells, as `shalysat run` does.

    Parameters
    ----------
    wells : path, well, lasio.LASFile or DataFrame, or a list of them
        A path may be a file, a folder or a glob.
    config : config, path or dict, optional
        Without one, values are picked from the logs for a quick look.
    output : path, optional
        The folder for the command's files. Without it nothing is written.
    format : str or list of str
        Any of las, csv and parquet.
    report, field, resume, force : bool
        Also write HTML pages; pool the wells' picks; skip unchanged wells; replace files that shalysat did not write.
    jobs : int or None
        Processes to use; None for up to one for each core.
    scheduler : str, optional
        The address of a Dask cluster.
    listener
        For the command line's use.
    **flags
        ``overrides`` (or ``set``), ``models``, ``top``, ``base``, ``depth_unit`` and ``survey`` as in `load_config`;
        ``merge`` to join each well's files; ``encoding``.

    Returns
    -------
    results
        ``.summary``, ``.pay``, ``.failures``, ``.to_dataframe()``, and each well's result by position or name.

    Raises
    ------
    ConfigError, WellError, OutputError
        For a well's own error, only if no well succeeds.
    """
    if output is None and (report or resume):
        raise ConfigError("`report` and `resume` need the folder `output`.")
    formats = parse_formats(format if isinstance(format, str) else ",".join(format)) + ("html",) * report
    request, config = resolve(wells, config, flags, field=field)
    folder = None if output is None else Path(output)
    sources, found = find_wells(request, folder, config)
    tables = dict(TABLES)
    if field:
        from shalysat_cli.studies.field_picks.table import field_table

        tables["field.csv"] = field_table
        sources = in_field(sources, config, jobs, listener, scheduler)
    notices = [*config.notices, *found]
    batch = Run(
        sources,
        config,
        folder,
        formats,
        notices=notices,
        resume=resume,
        force=force,
        with_overviews=listener.shows_errors and listener.wants_details(len(sources)),
        tables=tables,
    )
    listener.found(sources, config, notices)
    with locked(folder, listener.waiting):
        stopped = _work(batch, jobs, scheduler, listener)
        moved = None
        # A run that never began leaves the tables of the last one alone.
        if batch.outcomes.counts or not isinstance(stopped, ShalysatError):
            try:
                moved = batch.finish()
            except ShalysatError as error:
                stopped = error
    results = RunResults(batch, moved, stopped)
    if not listener.shows_errors:
        if stopped:
            raise stopped
        raise_first(() if results else results.failed.values())
    return results


def _work(batch: Run, jobs: int | None, scheduler: str | None, listener: Listener) -> BaseException | None:
    """Do the wells, and return whatever stopped them early."""
    try:
        with (
            listener.counting(len(batch.sources)) as advance,
            closing(batch.wells(jobs, scheduler, listener.waiting)) as wells,
        ):
            for outcome in wells:
                advance(outcome.status == "failed")
    except (KeyboardInterrupt, ShalysatError) as error:
        return error
    return None


class RunResults(WellResults["Result"]):
    """Only the tables are held: a well's curves are computed again from its input each time that it is asked for."""

    def __init__(self, batch: Run, moved: Sequence[Notice] | None, stopped: BaseException | None) -> None:
        """``moved`` tells of earlier tables, and is None if this run's were not written."""
        self.batch, self.moved, self.stopped = batch, moved, stopped
        names, failed = {}, {}
        for source, outcome in zip(batch.sources, batch.outcomes, strict=False):
            if outcome.error is None:
                names[source] = outcome.well or ""
            else:
                failed[source] = Failure(outcome.error, outcome.exit_status)
        replaced = batch.outcomes.moved_outputs
        super().__init__(names, failed, [*batch.outcomes.notices, *replaced, *(moved or ())])

    @property
    def summary(self) -> list[SummaryRow]:
        """The rows of summary.csv, less ``file``."""
        return [row for outcome in self.batch.outcomes for row in outcome.summary]

    @property
    def pay(self) -> list[PayInterval]:
        """The rows of pay.csv, less ``file``."""
        return [row for outcome in self.batch.outcomes for row in outcome.pay]

    def to_dataframe(self, table: str = "summary") -> "pd.DataFrame":
        """The table "summary", "pay" or "advice", unrounded; or "field", of a run with ``field``."""
        tables = self.batch.tables
        return dataframe(*tables[chosen_table(table, tables)](self.batch.outcomes))

    def _result(self, source: WellSource) -> "Result":
        from shalysat_cli.library.result import interpret

        config = source.config(self.batch.config)
        return interpret(source.read(config), config)
