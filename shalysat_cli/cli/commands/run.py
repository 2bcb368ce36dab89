"""``shalysat run``."""

import shlex
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from shalysat_cli.cli import options, usage
from shalysat_cli.cli.terminal import INTERRUPTED, QUICK_LOOK, print_message, show_notices
from shalysat_cli.errors import ShalysatError

if TYPE_CHECKING:
    from shalysat_cli.batch.source import WellRequest

_QUICK_LOOK = QUICK_LOOK + "\n`shalysat init {file}` writes them to a config that you can keep and edit."


@click.command("run")
@options.wells
@options.settings
@options.field
@options.output_folder
@click.option("--format", default="las,csv", show_default=True, metavar="A,B", help="Any of las, csv and parquet.")
@click.option("--report", is_flag=True, help="Also write <name>_cpi.html for each well, and index.html.")
@options.jobs
@click.option("--scheduler", metavar="ADDRESS", help="Run on this Dask cluster, whose workers see the same files.")
@click.option("--resume", is_flag=True, help="Skip the wells whose input, settings and outputs are unchanged.")
@options.force
@options.quiet
@click.option("-v", "--verbose", is_flag=True, help="Print every model, value and notice.")
def command(wells: "WellRequest", output: Path, field: bool, quiet: bool, verbose: bool, **settings: Any) -> None:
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
    from shalysat_cli.cli.display.well import MOST_WELLS_IN_FULL, show_totals, show_wells
    from shalysat_cli.cli.listening import Terminal
    from shalysat_cli.library.running import run

    if settings["jobs"] and settings["scheduler"] is not None:
        raise click.UsageError("--jobs is for this machine and --scheduler for a cluster: give one of them.")
    listener = Terminal(quiet, fewest_counted=MOST_WELLS_IN_FULL + 1)
    results = run(wells, output=output, field=field, listener=listener, **settings)
    outcomes, config = results.batch.outcomes, results.batch.config
    show_wells(outcomes, config, quiet, verbose)
    if results.moved is not None and not quiet:
        show_notices(results.moved)
        if field:
            from shalysat_cli.cli.display.field import show_field

            show_field(outcomes)
        show_totals(outcomes, output, list(results.batch.run_files))
        if config.quick_look and outcomes.counts["failed"] < len(outcomes):
            typed = usage.as_typed(wells, **settings) + " --field" * field
            typed += f" -c {shlex.quote(str(settings['config']))}" if settings["config"] else ""
            print_message(_QUICK_LOOK.format(file=typed))
    if isinstance(results.stopped, ShalysatError):
        raise results.stopped
    if results.stopped:
        print_message("Stopped. The finished wells are kept; add --resume to go on.")
    click.get_current_context().exit(INTERRUPTED if results.stopped else outcomes.exit_status)
