"""The flags that read a core table and match it to logs, the same in every command."""

import functools
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from shalysat_cli.errors import ConfigError, did_you_mean

if TYPE_CHECKING:
    from shalysat_cli.config.model import Depth
    from shalysat_cli.studies.core.depth_match import Core

_Command = Callable[..., Any]
_LONGEST_SEARCH = 1000

_FLAGS: dict[str, dict[str, Any]] = {
    "column": {
        "multiple": True,
        "metavar": "ROLE=TITLE",
        "help": "A title, a number or none, for depth, porosity, sw, vsh, qv, permeability, core, well or uwi; "
        "repeatable.",
    },
    "unit": {
        "multiple": True,
        "metavar": "ROLE=UNIT",
        "help": "m or ft for depth; percent or fraction for porosity, sw and vsh; repeatable.",
    },
    "sheet": {"metavar": "NAME", "help": "The sheet of an Excel workbook."},
    "well": {"metavar": "NAME", "help": "The table's name for the well, where the log has another."},
    "basis": {
        "type": click.Choice(["total", "effective"], case_sensitive=False),
        "help": "The pore volume that core porosity and Sw refer to. [default: total]",
    },
    "shift": {
        "multiple": True,
        "metavar": "[CORE=]SHIFT",
        "help": "Add this to the depths of every core, or of one; auto searches for each core's; repeatable.",
    },
    "shift_max": {"metavar": "DEPTH", "help": "How far auto searches each way. [default: 3 m]"},
}


def core_table(required: bool) -> Callable[[_Command], _Command]:
    """Add --core and the --core-* flags. The command gets one argument, ``core``: a Core, or None without --core.

    The command shows ``core.table.notices``, and must not write over ``core.path``.
    """

    def decorate(command: _Command) -> _Command:
        @functools.wraps(command)
        def with_core(core: Path | None, **arguments: Any) -> Any:
            flags = {name: arguments.pop(f"core_{name}") for name in _FLAGS}
            if core is None and (given := next((name for name in flags if flags[name]), None)):
                raise click.UsageError(f"{_flag(given)} needs --core TABLE.")
            return command(core=None if core is None else _read(core, flags), **arguments)

        decorated: _Command = with_core
        for name, settings in reversed(_FLAGS.items()):
            decorated = click.option(_flag(name), **settings)(decorated)
        table = click.Path(exists=True, dir_okay=False, path_type=Path)
        about = "Core plugs, as CSV or Excel."
        return click.option("--core", type=table, required=required, metavar="TABLE", help=about)(decorated)

    return decorate


def _flag(name: str) -> str:
    return f"--core-{name.replace('_', '-')}"


def _read(path: Path, flags: dict[str, Any]) -> "Core":
    from shalysat_cli.formats.core.reader import read_core
    from shalysat_cli.studies.core.depth_match import Core
    from shalysat_cli.wells.plugs import ROLES, Layout

    typed_units = _by_role("--core-unit", flags["unit"], ("depth", "porosity", "sw", "vsh"))
    units = {role: _unit(role, text) for role, text in typed_units.items()}
    table = read_core(path, Layout(_by_role("--core-column", flags["column"], ROLES), units, flags["sheet"]))
    shifts = _shifts(flags["shift"], list(dict.fromkeys(table.plugs.cores)))
    limit = None if flags["shift_max"] is None else _depth("--core-shift-max", flags["shift_max"])
    if limit and not 0.001 <= limit.value <= _LONGEST_SEARCH:
        raise ConfigError(f"--core-shift-max must be from 0.001 to {_LONGEST_SEARCH}, not {limit.value:g}.")
    if limit and None not in shifts.values():
        raise ConfigError("--core-shift-max limits a search. Add --core-shift auto, or leave it out.")
    return Core(path, table, flags["basis"] or "total", shifts, limit, flags["well"])


def _by_role(flag: str, assignments: Sequence[str], roles: Sequence[str]) -> dict[str, str]:
    found = {}
    for assignment in assignments:
        role, _, value = (part.strip() for part in assignment.partition("="))
        role = role.casefold()
        if not value or role not in roles:
            hint = did_you_mean(role, roles) if value else ""
            raise ConfigError(f"{flag} {assignment}: write ROLE=VALUE, with a role of {', '.join(roles)}.{hint}")
        if role in found:
            raise ConfigError(f"{flag} gives {role} twice. Keep one.")
        found[role] = value
    return found


def _unit(role: str, text: str) -> str:
    from shalysat_cli.units import recognised

    unit = recognised(text, "length" if role == "depth" else "fraction")
    if unit is None:
        raise ConfigError(f"--core-unit {role}={text}: use {'m or ft' if role == 'depth' else 'percent or fraction'}.")
    return unit


def _shifts(assignments: Sequence[str], cores: list[str]) -> dict[str, "Depth | None"]:
    shifts: dict[str, Depth | None] = {}
    for assignment in assignments:
        core, _, text = (part.strip() for part in assignment.rpartition("="))
        if core and core not in cores:
            known = f"Its cores: {', '.join(filter(None, cores[:30]))}." if any(cores) else "It numbers no cores."
            raise ConfigError(f"--core-shift {assignment}: the table has no core `{core}`. {known}")
        if core in shifts:
            raise ConfigError(f"--core-shift gives {f'core {core}' if core else 'every core'} two shifts. Keep one.")
        shifts[core] = None if text.casefold() == "auto" else _depth("--core-shift", text)
    return shifts


def _depth(flag: str, text: str) -> "Depth":
    from shalysat_cli.config.values import BadValue, parse_depth

    try:
        return parse_depth(text)
    except BadValue:
        also = ", or auto" if flag == "--core-shift" else ""
        raise ConfigError(f"{flag}: `{text[:60]}` is not a distance. Write it as 1.5, 1.5m or 5ft{also}.") from None
