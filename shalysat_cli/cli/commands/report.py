"""``shalysat report``."""

import os
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from shalysat_cli.cli import options
from shalysat_cli.cli.terminal import print_message, print_result, show_notices
from shalysat_cli.errors import ConfigError

if TYPE_CHECKING:
    from shalysat_cli.batch.source import WellRequest


@click.command("report")
@options.wells
@options.settings
@click.option(
    "-o",
    "--output",
    type=click.Path(path_type=Path),
    default="shalysat_out",
    metavar="FILE",
    help="An .html file, or a folder. [default: shalysat_out/<name>_cpi.html]",
)
@options.force
@options.quiet
def command(wells: "WellRequest", output: Path, force: bool, quiet: bool, **settings: Any) -> None:
    """Write one HTML page to send to a colleague.

    <name>_cpi.html works offline, and holds the answer by zone, a log viewer, crossplots, the notices and every
    parameter. For many wells, use `shalysat run --report`.

    \b
    Example:
      shalysat report well.las -c well.yaml -o results
    """
    from shalysat_cli.batch.outputs import FORMATS
    from shalysat_cli.batch.protection import Protection
    from shalysat_cli.cli.display.notices import major_notices
    from shalysat_cli.pipeline.interpretation import interpret
    from shalysat_cli.text.writing import atomic_output

    config = options.config_from(**settings)
    suffix = "" if os.path.isdir(output) else output.suffix.lower()  # noqa: PTH112
    if suffix in (".pdf", ".png", ".docx"):
        raise ConfigError(f"-o {output}: the report is an .html file. For a PDF, print it from a browser.")
    source = options.one_well(wells, config, quiet, output)
    path = output if suffix in (".html", ".htm") else output / source.output(FORMATS["html"].ending)
    protection = Protection([source], config, force)
    protection.check(path)
    well = source.read(config)
    result = interpret(well, config)
    with protection.writing([path], source, well, print_message) as moved, atomic_output(path) as stream:
        FORMATS["html"].write(result, stream)
    if not quiet:
        show_notices([*config.notices, *major_notices(result.notices, config), *moved])
        print_result(f"Wrote {path}" + ", a quick look with values picked from the logs" * config.quick_look)
