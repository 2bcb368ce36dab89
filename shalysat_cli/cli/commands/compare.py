"""``shalysat compare``."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from shalysat_cli.cli import core_options, options
from shalysat_cli.cli.terminal import QUICK_LOOK, print_message, print_result, show_notices

if TYPE_CHECKING:
    from shalysat_cli.studies.core.depth_match import Core


@click.command("compare")
@options.wells
@options.settings
@options.field
@options.zone
@core_options.core_table(required=True)
@options.output_folder
@options.plot
@options.jobs
@options.force
@options.quiet
def command(core: "Core", output: Path, plot: Path | None, quiet: bool, **flags: Any) -> None:
    """Rank the models against core.

    Compares porosity, Vsh, Qv and every model's Sw with the plugs of all the wells together. Writes compare.csv,
    and each pair of values to compare_plugs.csv.

    \b
    Examples:
      shalysat compare well.las -c well.yaml --core plugs.csv
      shalysat compare well.las -c well.yaml --core report.xlsx --core-shift auto
      shalysat compare field/ -c field.yaml --core plugs.csv --core-column sw=DS_WATER
    """
    from shalysat_cli.cli.display.compare import show_comparison
    from shalysat_cli.cli.listening import Terminal
    from shalysat_cli.cli.study_runner import show_failures
    from shalysat_cli.library.fitting import compare, no_pairs
    from shalysat_cli.studies.core.comparison import COMPARE_FILES

    listener = Terminal(quiet)
    comparison = compare(core=core, output=output, plot=plot, listener=listener, **flags)
    if not quiet:
        for source, pairs in comparison.cored.pairs.items():
            show_notices(pairs.notices, source.shown if listener.wells > 1 else "")
        show_notices(comparison.notices)
    status = show_failures(comparison.cored.failures)
    if not (comparison.scores or status):
        raise no_pairs(core)
    if comparison.scores and not quiet:
        show_comparison(comparison, core)
        print_result(f"Wrote to {output}: {', '.join(COMPARE_FILES)}")
        if flags["config"] is None:
            print_message(QUICK_LOOK)
        if plot:
            print_message(f"Wrote {plot}")
    click.get_current_context().exit(status)
