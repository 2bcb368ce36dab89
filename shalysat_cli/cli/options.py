"""Flags that mean the same in every command."""

import functools
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any, cast

import click

from shalysat_cli.cli import usage
from shalysat_cli.cli.terminal import show_notices

if TYPE_CHECKING:
    from shalysat_cli.batch.source import WellRequest, WellSource
    from shalysat_cli.config.model import Config
    from shalysat_cli.library.inputs import Flags


def complete_models(context: click.Context, parameter: click.Parameter, typed: str) -> list[str]:
    from shalysat_cli.equations.registry import MODELS

    earlier, comma, last = typed.rpartition(",")
    return [earlier + comma + name for name in MODELS if name.startswith(last)]


def _complete_parameters(context: click.Context, parameter: click.Parameter, typed: str) -> list[str]:
    from shalysat_cli.config.parameters import PARAMETERS

    return [f"{name}=" for name in PARAMETERS if name.startswith(typed)]


def _check_picture(context: click.Context, parameter: click.Parameter, path: Path | None) -> Path | None:
    if path and not context.resilient_parsing:
        from shalysat_cli.figures.destination import check_destination

        check_destination(path)
    return path


config_file = click.option(
    "-c",
    "--config",
    type=click.Path(path_type=Path),
    metavar="CONFIG",
    help="A YAML config, or an earlier _cpi.las to repeat its run. Without one, or with only `tops`, values are "
    "picked from the logs for a quick look.",
)
depth_unit = click.option(
    "--depth-unit",
    type=click.Choice(["m", "ft"], case_sensitive=False),
    help="Show depths and thickness in this unit. [default: the file's]",
)
_SETTINGS = (
    config_file,
    click.option(
        "--set",
        "overrides",
        multiple=True,
        metavar="NAME=VALUE",
        shell_complete=_complete_parameters,
        help="Override a parameter; repeatable.",
    ),
    click.option(
        "--models",
        metavar="A,B",
        shell_complete=complete_models,
        help="Saturation models to run; see `shalysat models`.",
    ),
)
_DEPTHS = (
    click.option("--top", metavar="DEPTH", help="Start at this depth, in --depth-unit unless one is typed."),
    click.option("--base", metavar="DEPTH", help="End at this depth."),
    depth_unit,
    click.option(
        "--survey",
        type=click.Path(path_type=Path),
        metavar="FILE",
        help="A deviation survey of one well or many, for vertical depth and thickness.",
    ),
)

_PATHS = click.argument(
    "paths", nargs=-1, required=True, metavar="PATH...", type=click.Path(), callback=usage.check_wells
)
_MERGE = click.option("--merge", is_flag=True, help="Join the files, frames and sections of each well into one log.")
_ENCODING = click.option("--encoding", metavar="NAME", help="Of text logs, such as cp1251. [default: detect it]")
force = click.option("--force", is_flag=True, help="Replace files that shalysat did not write.")
output_folder = click.option(
    "-o",
    "--output",
    type=click.Path(),
    callback=usage.check_folder,
    default="shalysat_out",
    show_default=True,
    metavar="DIR",
    help="Folder to write to.",
)
jobs = click.option(
    "--jobs", type=click.IntRange(min=1), metavar="N", help="Processes to use. [default: up to one for each core]"
)
field = click.option(
    "--field", is_flag=True, help="Pool the picks of all the wells, so that a well with weak evidence borrows."
)
quiet = click.option("-q", "--quiet", is_flag=True, help="Print errors only.")
as_json = click.option("--json", "as_json", is_flag=True, help="Print the result as JSON.")
zone = click.option("--zone", metavar="NAME", help="Work on this zone of the config.")
plot = click.option(
    "--plot",
    type=click.Path(path_type=Path),
    callback=_check_picture,
    metavar="FILE",
    help="Also draw the result, to a .png, .pdf or .svg file.",
)


def wells(command: Callable[..., Any], always_merges: bool = False) -> Callable[..., Any]:
    """Add PATH..., --merge and --encoding. The command gets one argument, ``wells``: a WellRequest."""

    @functools.wraps(command)
    def with_wells(paths: tuple[str, ...], encoding: str | None, merge: bool = True, **arguments: Any) -> Any:
        from shalysat_cli.batch.source import WellRequest
        from shalysat_cli.text.decoding import check_encoding

        if encoding is not None:
            check_encoding(encoding)
        return command(wells=WellRequest(paths, merge, encoding), **arguments)

    decorated = _ENCODING(with_wells)
    return _PATHS(decorated if always_merges else _MERGE(decorated))


def one_well(request: "WellRequest", config: "Config", quiet: bool = False, output: Path | None = None) -> "WellSource":
    """The source of a command that takes one well. Shows what a search left out."""
    from shalysat_cli.batch.discovery import find_well

    (source,), notices = find_well(request, config, output)
    if not quiet:
        show_notices(notices)
    return source


def settings(command: Callable[..., Any]) -> Callable[..., Any]:
    """Add -c, --set, --models and the flags of depth. Take them as ``**settings``, for ``config_from``."""
    for option in reversed(_DEPTHS):
        command = option(command)
    return settings_without_depths(command)


def settings_without_depths(command: Callable[..., Any]) -> Callable[..., Any]:
    for option in reversed(_SETTINGS):
        command = option(command)
    return command


def config_from(config: Path | None, needs_water: bool = True, **flags: Any) -> "Config":
    from shalysat_cli.library.inputs import config_with

    return config_with(config, cast("Flags", flags), needs_water)
