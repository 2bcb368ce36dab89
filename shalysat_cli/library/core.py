"""A core table, read and matched as the --core-* flags or their keywords say."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, cast

from shalysat_cli.config.model import Depth
from shalysat_cli.config.values import BadValue, parse_depth
from shalysat_cli.errors import ConfigError, did_you_mean
from shalysat_cli.formats.core.reader import read_core
from shalysat_cli.library.inputs import Flags, PathLike
from shalysat_cli.studies.core.depth_match import Core
from shalysat_cli.units import recognised
from shalysat_cli.wells.plugs import ROLES, Layout

_LONGEST_SEARCH = 1000
_REPEATABLE = ("column", "unit", "shift")
_SINGLE = ("sheet", "well", "basis", "shift_max")


class CoreFlags(Flags, total=False):
    core_column: Mapping[str, str | int] | Sequence[str]
    core_unit: Mapping[str, str] | Sequence[str]
    core_sheet: str
    core_well: str
    core_basis: str
    core_shift: float | str | Mapping[str, float | str] | Sequence[str]
    core_shift_max: float | str


def core_from(core: PathLike | Core | None, flags: CoreFlags) -> tuple[Core | None, Flags]:
    """With the flags that are not about core."""
    others: dict[str, Any] = dict(flags)
    typed: dict[str, Any] = {name: _assignments(others.pop(f"core_{name}", ())) for name in _REPEATABLE}
    typed |= {name: None if (value := others.pop(f"core_{name}", None)) is None else str(value) for name in _SINGLE}
    if core is None and (given := next((name for name in typed if typed[name]), None)):
        raise ConfigError(f"`core_{given}` needs the table `core`.")
    if typed["basis"] not in (None, "total", "effective"):
        raise ConfigError(f"`core_basis` is total or effective, not `{typed['basis']}`.")
    if not isinstance(core, str | os.PathLike | Core | None):
        raise ConfigError(f"`core` is the path of a CSV or Excel table, not a {type(core).__name__}.")
    read = core if core is None or isinstance(core, Core) else read_with_flags(Path(core), typed)
    return read, cast(Flags, others)


def _assignments(value: Any) -> list[str]:
    if isinstance(value, Mapping):
        return [f"{key}={each}" for key, each in value.items()]
    return list(map(str, value if isinstance(value, list | tuple) else [value]))


def read_with_flags(path: Path, flags: Mapping[str, Any]) -> Core:
    """``flags`` are the --core-* flags as they are typed, without that prefix."""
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
    unit = recognised(text, "length" if role == "depth" else "fraction")
    if unit is None:
        raise ConfigError(f"--core-unit {role}={text}: use {'m or ft' if role == 'depth' else 'percent or fraction'}.")
    return unit


def _shifts(assignments: Sequence[str], cores: list[str]) -> dict[str, Depth | None]:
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


def _depth(flag: str, text: str) -> Depth:
    try:
        return parse_depth(text)
    except BadValue:
        also = ", or auto" if flag == "--core-shift" else ""
        raise ConfigError(f"{flag}: `{text[:60]}` is not a distance. Write it as 1.5, 1.5m or 5ft{also}.") from None
