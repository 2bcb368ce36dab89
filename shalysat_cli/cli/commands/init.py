"""``shalysat init``."""

import os
import shlex
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from shalysat_cli.cli import options, usage
from shalysat_cli.cli.terminal import print_message, print_result, show_error, show_notices
from shalysat_cli.errors import ConfigError, WellError

if TYPE_CHECKING:
    from shalysat_cli.batch.source import WellRequest, WellSource
    from shalysat_cli.config.model import Config

_MOST_WELLS_WITH_NOTICES = 3


@click.command("init")
@options.wells
@options.settings
@options.field
@click.option(
    "-o",
    "--output",
    type=click.Path(path_type=Path, allow_dash=True),
    default="shalysat.yaml",
    show_default=True,
    metavar="CONFIG",
    help="The config to write; - prints it instead.",
)
@click.option("--force", is_flag=True, help="Overwrite the config if it exists.")
@options.quiet
def command(wells: "WellRequest", output: Path, force: bool, quiet: bool, field: bool, **settings: Any) -> None:
    """Write a commented config with values picked from the logs.

    They are the values that `run` uses with no config. What -c and --set give is kept, and the rest is picked
    to suit it, between --top and --base.

    \b
    Examples:
      shalysat init well.las -o well.yaml
      shalysat init well.las -o well.yaml --top 2100 --base 2400 --set m=1.9
      shalysat init field/ -o field.yaml
    """
    from shalysat_cli.batch.discovery import find_wells
    from shalysat_cli.batch.source import config_for
    from shalysat_cli.cli.listening import Terminal
    from shalysat_cli.config.reading import with_auto_water
    from shalysat_cli.library.inputs import in_field
    from shalysat_cli.studies.init.draft import draft_config
    from shalysat_cli.studies.init.findings import examine
    from shalysat_cli.text.writing import atomic_output

    examine_well: Any = examine
    draft: Any = draft_config
    if field:
        from shalysat_cli.studies.field_picks.draft import draft_field_config, examine_in_field

        examine_well, draft = examine_in_field, draft_field_config
    config = with_auto_water(options.config_from(**settings, needs_water=False))
    files, left_out = find_wells(wells, config=config)
    config = config_for(files, config)
    printing = str(output) == "-"
    if not printing:
        _protect(output, files, config, force)
    files = in_field(files, config, None, Terminal(quiet)) if field else files
    found = []
    for file in files:
        try:
            found.append(examine_well(file.as_typed().read(config), file.config(config)))
        except WellError as error:
            show_error(error)
    if not found:
        click.get_current_context().exit(1)
    text, notices = draft(config, found, output.parent)
    if printing:
        print_result(text.rstrip("\n"))
    else:
        with atomic_output(output) as stream:
            stream.write(text.encode())
    problems = [each.problem for each in found if each.problem]
    if not quiet:
        show_notices([*config.notices, *left_out, *notices])
        for each in found if len(found) <= _MOST_WELLS_WITH_NOTICES else ():
            show_notices(each.notices, str(each.well.path) if len(found) > 1 else "")
        show_notices(problems)
    if not (quiet or printing):
        step = "Supply what is lacking there" if problems else "Check its values and warnings"
        print_message(
            f"Wrote {output}. {step}, then: shalysat run {usage.as_typed(wells)} -c {shlex.quote(str(output))}"
        )
    click.get_current_context().exit(0 if len(found) == len(files) else 1)


def _protect(output: Path, files: "list[WellSource]", config: "Config", force: bool) -> None:
    from shalysat_cli.batch.protection import Protection
    from shalysat_cli.formats.reading import LOG_SUFFIXES

    if Protection(files, config, force).input_kind(output):
        raise ConfigError(f"{output} is an input, and inputs are never overwritten. Name another config with -o.")
    if output.suffix.lower() in LOG_SUFFIXES or os.path.isdir(output):  # noqa: PTH112
        raise ConfigError(f"-o {output}: that is not the name of a config. Give a file name that ends in .yaml.")
    if os.path.lexists(output) and not force:
        raise ConfigError(f"{output} already exists. Name another config with -o, or add --force to overwrite it.")
