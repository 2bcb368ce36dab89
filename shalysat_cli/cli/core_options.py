"""The flags that read a core table and match it to logs, the same in every command."""

import functools
from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

_Command = Callable[..., Any]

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
            if core is None:
                return command(core=None, **arguments)
            from shalysat_cli.library.core import read_with_flags

            return command(core=read_with_flags(core, flags), **arguments)

        decorated: _Command = with_core
        for name, settings in reversed(_FLAGS.items()):
            decorated = click.option(_flag(name), **settings)(decorated)
        table = click.Path(exists=True, dir_okay=False, path_type=Path)
        about = "Core plugs, as CSV or Excel."
        return click.option("--core", type=table, required=required, metavar="TABLE", help=about)(decorated)

    return decorate


def _flag(name: str) -> str:
    return f"--core-{name.replace('_', '-')}"
