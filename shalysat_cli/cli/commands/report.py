"""``shalysat report``."""

import os
from pathlib import Path
from typing import Any

import click

from shalysat_cli.cli import options
from shalysat_cli.cli.terminal import print_result, show_notices
from shalysat_cli.errors import ConfigError


@click.command("report")
@options.well_file
@options.settings
@click.option(
    "-o",
    "--output",
    type=click.Path(path_type=Path),
    default="shalysat_out",
    metavar="FILE",
    help="An .html file, or a folder. [default: shalysat_out/<name>_cpi.html]",
)
@options.quiet
def command(file: Path, output: Path, quiet: bool, **settings: Any) -> None:
    """Write one HTML page to send to a colleague.

    <name>_cpi.html works offline, and holds the answer by zone, a log viewer, crossplots, the notices and every
    parameter. For many wells, use `shalysat run --report`.

    \b
    Example:
      shalysat report well.las -c well.yaml -o results
    """
    from shalysat_cli.batch.outputs import FORMATS, clashing_outputs
    from shalysat_cli.batch.source import WellFile
    from shalysat_cli.cli.display.notices import major_notices
    from shalysat_cli.formats.reading import read_well
    from shalysat_cli.pipeline.interpretation import interpret
    from shalysat_cli.text.writing import atomic_output

    config = options.config_from(**settings)
    well_file = WellFile(str(file), file, file.stem)
    name = well_file.output(FORMATS["html"].ending)
    if output.suffix.lower() in (".html", ".htm") and not os.path.isdir(output):  # noqa: PTH112
        output, name = output.parent, output.name
    elif output.suffix.lower() in (".pdf", ".png", ".docx") and not os.path.isdir(output):  # noqa: PTH112
        raise ConfigError(f"-o {output}: the report is an .html file. For a PDF, print it from a browser.")
    if clashes := clashing_outputs(output, [name], [well_file], config.files):
        raise ConfigError(f"{output / name} would overwrite {clashes[name]}. Choose another place with -o.")
    result = interpret(read_well(file), config)
    with atomic_output(output / name) as stream:
        FORMATS["html"].write(result, stream)
    if not quiet:
        show_notices([*config.notices, *major_notices(result.notices, config)])
        print_result(f"Wrote {output / name}" + ", a quick look with values picked from the logs" * config.quick_look)
