"""``shalysat compare``."""

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from shalysat_cli.cli import core_options, options
from shalysat_cli.cli.terminal import QUICK_LOOK, placed, print_message, print_result, show_error, show_notices
from shalysat_cli.errors import WellError

if TYPE_CHECKING:
    from shalysat_cli.batch.source import WellRequest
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
def command(
    wells: "WellRequest",
    core: "Core",
    zone: str | None,
    output: Path,
    plot: Path | None,
    jobs: int | None,
    force: bool,
    quiet: bool,
    field: bool,
    **settings: Any,
) -> None:
    """Rank the models against core.

    Compares porosity, Vsh, Qv and every model's Sw with the plugs of all the wells together. Writes compare.csv,
    and each pair of values to compare_plugs.csv.

    \b
    Examples:
      shalysat compare well.las -c well.yaml --core plugs.csv
      shalysat compare well.las -c well.yaml --core report.xlsx --core-shift auto
      shalysat compare field/ -c field.yaml --core plugs.csv --core-column sw=DS_WATER
    """
    from shalysat_cli.batch.discovery import find_wells
    from shalysat_cli.batch.locking import locked
    from shalysat_cli.batch.protection import Protection, replacing_tables
    from shalysat_cli.cli.display.compare import show_comparison
    from shalysat_cli.cli.progress import Progress
    from shalysat_cli.studies.core.comparison import COMPARE_FILES, compare
    from shalysat_cli.studies.core.field import pair_wells

    config = options.config_from(**settings, field=field)
    # A search of a folder skips the core table, as it does the config's files.
    files, left_out = find_wells(wells, output, replace(config, files=(*config.files, core.path)))
    Protection(files, config, force, [core.path]).check(*(output / name for name in COMPARE_FILES), plot)
    if not quiet:
        show_notices([*config.notices, *left_out])
        show_notices(core.table.notices, core.table.place)

    files = options.in_field(files, config, jobs, quiet) if field else files
    with Progress(len(files), quiet or len(files) == 1) as progress:
        cored = pair_wells(files, config, core, zone, jobs, progress.advance)
    comparison = compare(list(cored.pairs.values()))
    if not quiet:
        for file, pairs in cored.pairs.items():
            show_notices(pairs.notices, file.shown if len(files) > 1 else "")
        show_notices([*cored.notices, *comparison.notices])
    for file, failure in cored.failures.items():
        show_error(placed(failure.message, file.shown))
    if comparison.scores:
        with locked(output, print_message), replacing_tables(output, COMPARE_FILES) as moved:
            for name, write in COMPARE_FILES.items():
                write(output / name, comparison)
        if not quiet:
            show_comparison(comparison, core)
            show_notices(moved)
            print_result(f"Wrote to {output}: {', '.join(COMPARE_FILES)}")
            if config.quick_look:
                print_message(QUICK_LOOK)
        if plot:
            from shalysat_cli.cli.study_runner import write_picture
            from shalysat_cli.studies.core.figure import core_figure

            write_picture(core_figure(comparison, core.basis, config, zone), plot, quiet)
    elif not cored.failures:
        raise WellError(
            f"no plug of {core.table.place} found a log value, so nothing was written. "
            "Check the wells' names, the depths, and any --zone, --top or --base."
        )
    click.get_current_context().exit(max((failure.exit_status for failure in cored.failures.values()), default=0))
