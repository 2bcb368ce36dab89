"""The fix for a command line that Click would refuse without one."""

import os
import shlex
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from shalysat_cli.errors import ConfigError, did_you_mean

if TYPE_CHECKING:
    from shalysat_cli.batch.source import WellRequest

_MOST_PATHS_REPEATED = 3
_FILE_ENDINGS = (".las", ".csv", ".parquet", ".json", ".html", ".png", ".pdf", ".svg", ".xlsx", ".yaml")
_INSTEAD_OF_FLAG = {
    "tops": "Tops go in the config: add the line `tops: tops.csv`.",
    "zone": "To limit this command to a zone, give its depths as --top and --base.",
}


def no_such_command(typed: str, commands: Sequence[str]) -> str:
    advice = f" To interpret a well, put `run` before {typed}." if Path(typed).suffix else did_you_mean(typed, commands)
    return f"No such command {typed!r}.{advice}"


def instead_of_flag(flag: str) -> str | None:
    """Where the setting goes that someone took for a flag."""
    from shalysat_cli.config.parameters import PARAMETERS

    name = flag.removeprefix("--").replace("-", "_")
    return f"`{name}` is a parameter: write --set {name}=VALUE." if name in PARAMETERS else _INSTEAD_OF_FLAG.get(name)


def as_typed(wells: "WellRequest", overrides: Sequence[str] = (), **settings: Any) -> str:
    """The same wells and settings, for a command that is suggested next."""
    flags = ["--merge"] * wells.merge + (["--encoding", wells.encoding] if wells.encoding else [])
    flags += [word for assignment in overrides for word in ("--set", assignment)]
    for name in ("models", "top", "base", "depth_unit", "survey"):
        flags += [] if settings.get(name) is None else [f"--{name.replace('_', '-')}", str(settings[name])]
    return shlex.join([*(wells.paths if len(wells.paths) <= _MOST_PATHS_REPEATED else ["FILE..."]), *flags])


def check_wells(context: click.Context, parameter: click.Parameter, paths: tuple[str, ...]) -> tuple[str, ...]:
    configs = [path for path in paths if path.lower().endswith((".yaml", ".yml")) and os.path.isfile(path)]  # noqa: PTH113
    # With a -c, a config among the wells is more likely the shell's `*` than a slip, and stops no other well.
    if configs and (len(configs) == len(paths) or not context.params.get("config")) and not context.resilient_parsing:
        raise ConfigError(
            f"{configs[0]} is a config, not a well. It goes after -c: shalysat {context.info_name} WELL -c CONFIG"
        )
    return paths


def check_folder(context: click.Context, parameter: click.Parameter, typed: str) -> Path:
    """`-o well.las` would make a folder of that name, with the file inside it."""
    path = Path(typed)
    if not typed and not context.resilient_parsing:
        raise ConfigError("-o is empty, as from an unset shell variable. Give a folder; `.` is this one.")
    if typed.lower().endswith(_FILE_ENDINGS) and not os.path.lexists(typed) and not context.resilient_parsing:
        raise ConfigError(
            f"-o {typed}: `{context.info_name}` names its own files, and -o is the folder for them. "
            f"Give a folder, such as -o {path.with_suffix('')}"
        )
    return path
