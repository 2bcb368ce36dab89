"""``shalysat merge``."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from shalysat_cli.cli import options
from shalysat_cli.cli.terminal import print_result, show_notices

if TYPE_CHECKING:
    from shalysat_cli.batch.source import WellRequest


@click.command("merge")
@partial(options.wells, always_merges=True)
@options.config_file
@options.depth_unit
@click.option("-o", "--output", type=click.Path(path_type=Path), required=True, metavar="FILE", help="A .las file.")
@options.force
@options.quiet
def command(wells: "WellRequest", output: Path, force: bool, quiet: bool, **settings: Any) -> None:
    """Join the files of one well into a composite log.

    Writes the composite alone, as `--merge` makes it for the other commands, and shows the source of each interval.

    \b
    Examples:
      shalysat merge delivery/ -o composite.las
      shalysat merge run1.las run2.las -c well.yaml -o composite.las
    """
    from shalysat_cli.cli.display.sources import show_sources
    from shalysat_cli.library.merging import merge

    well = merge(wells, output=output, force=force, **settings)
    if not quiet:
        show_sources(well.sources)
        show_notices(well.notices)
        print_result(f"Wrote {output}: {well.name}, {well.rows:,} samples of {len(well.curves)} curves")
