"""``shalysat run``."""

from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from shalysat_cli.cli import options, usage
from shalysat_cli.cli.terminal import INTERRUPTED, QUICK_LOOK, print_message, show_notices
from shalysat_cli.errors import ShalysatError

if TYPE_CHECKING:
    from shalysat_cli.batch.run import Run
    from shalysat_cli.batch.source import WellRequest

_QUICK_LOOK = QUICK_LOOK + "\n`shalysat init {file}` writes them to a config that you can keep and edit."


@click.command("run")
@options.wells
@options.settings
@options.field
@options.output_folder
@click.option(
    "--format", "formats", default="las,csv", show_default=True, metavar="A,B", help="Any of las, csv and parquet."
)
@click.option("--report", is_flag=True, help="Also write <name>_cpi.html for each well, and index.html.")
@options.jobs
@click.option("--scheduler", metavar="ADDRESS", help="Run on this Dask cluster, whose workers see the same files.")
@click.option("--resume", is_flag=True, help="Skip the wells whose input, settings and outputs are unchanged.")
@options.force
@options.quiet
@click.option("-v", "--verbose", is_flag=True, help="Print every model, value and notice.")
def command(
    wells: "WellRequest",
    output: Path,
    formats: str,
    report: bool,
    jobs: int | None,
    scheduler: str | None,
    resume: bool,
    force: bool,
    quiet: bool,
    field: bool,
    verbose: bool,
    **settings: Any,
) -> None:
    """Interpret wells: files, folders and globs.

    Writes <name>_cpi.las and <name>_cpi.csv for each well, and summary.csv, pay.csv, advice.csv and run.json for
    the run.

    \b
    Examples:
      shalysat run well.las -c well.yaml
      shalysat run well.las -c well.yaml --set m=1.9 --models archie,indonesia
      shalysat run field/ -c field.yaml -o results --resume
      shalysat run delivery/ --merge
    """
    from shalysat_cli.batch.discovery import find_wells
    from shalysat_cli.batch.outputs import parse_formats
    from shalysat_cli.batch.run import Run
    from shalysat_cli.cli.display.well import MOST_WELLS_IN_FULL, show_totals, show_wells

    if jobs and scheduler is not None:
        raise click.UsageError("--jobs is for this machine and --scheduler for a cluster: give one of them.")
    format_names = parse_formats(formats) + ("html",) * report
    config = options.config_from(**settings, field=field)
    sources, found = find_wells(wells, output, config)
    tables = {}
    if field:
        from shalysat_cli.cli.display.field import show_field
        from shalysat_cli.studies.field_picks.table import write_field

        tables["field.csv"] = write_field
        sources = options.in_field(sources, config, jobs, quiet, scheduler)
    few = len(sources) <= MOST_WELLS_IN_FULL
    notices = [*config.notices, *found]
    run = Run(
        sources,
        config,
        output,
        format_names,
        notices=notices,
        resume=resume,
        force=force,
        with_overviews=few and not quiet,
        tables=tables,
    )
    if not quiet:
        show_notices(notices)

    with run.holding_folder(print_message):
        moved = []
        stopped = _work(run, jobs, scheduler, quiet or few)
        try:
            # A run that never began leaves the summary of the last one alone.
            if run.outcomes.counts or not isinstance(stopped, ShalysatError):
                moved = run.finish()
        finally:
            show_wells(run.outcomes, config, quiet, verbose)
        if run.outcomes.counts and not quiet:
            show_notices(moved)
            if field:
                show_field(run.outcomes)
            show_totals(run.outcomes, output, list(run.run_files))
            if config.quick_look and run.outcomes.counts["failed"] < len(sources):
                print_message(_QUICK_LOOK.format(file=usage.as_typed(wells)))
    if isinstance(stopped, ShalysatError):
        raise stopped
    if stopped:
        print_message("Stopped. The finished wells are kept; add --resume to go on.")
    click.get_current_context().exit(INTERRUPTED if stopped else run.outcomes.exit_status)


def _work(run: "Run", jobs: int | None, scheduler: str | None, quiet: bool) -> BaseException | None:
    """Do the wells, and return whatever stopped them early."""
    from shalysat_cli.cli.progress import Progress, terminate_as_interrupt

    try:
        with (
            terminate_as_interrupt(),
            Progress(len(run.sources), quiet) as progress,
            closing(run.wells(jobs, scheduler, progress.print_message)) as wells,
        ):
            for outcome in wells:
                progress.advance(failed=outcome.status == "failed")
    except (KeyboardInterrupt, ShalysatError) as error:
        return error
    return None
