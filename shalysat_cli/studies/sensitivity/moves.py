"""How each parameter is to be moved, from what the user typed."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from shalysat_cli.config.parameters import PARAMETERS, Parameter
from shalysat_cli.config.values import (
    BadValue,
    parse_number,
    split_number,
    standard_difference,
)
from shalysat_cli.errors import ConfigError, did_you_mean
from shalysat_cli.studies.trials import Change, How

USUAL = ("a", "m", "n", "rw", "rsh", "gr_clean", "gr_shale", "sp_clean", "sp_shale")
_SP_STEP = 5.0  # mV: the zero of SP is arbitrary, so a percentage of it means nothing
_STEP = re.compile(r"(?:\+/?-|±)(.*)")
_MOVABLE = [name for name, parameter in PARAMETERS.items() if parameter.is_number and name != "exclude"]


class Move(NamedTuple):
    """A ``label`` for each of the change's amounts. A move that was not ``asked`` for is dropped where it is idle."""

    change: Change
    labels: tuple[str, ...]
    asked: bool = True


def parse_moves(requests: Iterable[str] = (), step: str = "10%") -> list[Move]:
    """Each request is ``a,m,n``, ``m=1.8,2.2``, ``m=+-0.1`` or ``rw=+-20%``. Raises ConfigError with every mistake."""
    mistakes: list[str] = []
    try:
        percent = _percent(step)
    except BadValue as error:
        percent = 1
        mistakes.append(f"--step {error}")
    moves: dict[str, Move] = {}
    for request in requests:
        for name, text in _named(request):
            try:
                if name not in _MOVABLE:
                    raise BadValue(_why_not_movable(name))
                if name in moves:
                    raise BadValue("is varied twice. Keep one.")
                moves[name] = _by_default(name, percent) if text is None else _parse(PARAMETERS[name], text)
            except BadValue as error:
                mistakes.append(f"--vary {request}: `{name}` {error}")
    if mistakes:
        raise ConfigError(*mistakes)
    return list(moves.values()) or [_by_default(name, percent)._replace(asked=False) for name in USUAL]


def _named(request: str) -> Iterator[tuple[str, str | None]]:
    names, equals, text = request.partition("=")
    return ((name.strip().lower(), text.strip() if equals else None) for name in names.split(","))


def _why_not_movable(name: str) -> str:
    if name == "sw_model":
        return "needs no varying: every model is shown. Choose them with --models."
    if name in PARAMETERS:
        return "is not a number. Compare two runs with --set instead."
    return f"is no parameter.{did_you_mean(name, _MOVABLE) or ' Write NAME, NAME=+-STEP or NAME=VALUE,VALUE.'}"


def _percent(text: str) -> float:
    number, unit = split_number(found[1] if (found := _STEP.fullmatch(text.strip())) else text)
    if unit not in ("", "%") or not 0 < number < 100 or (number < 1 and not unit):
        raise BadValue(f"must be a percentage between 0 and 100, such as 10%, not `{text}`.")
    return number


def _by_default(name: str, percent: float) -> Move:
    return _by_step(name, _SP_STEP) if PARAMETERS[name].quantity == "potential" else _by_percent(name, percent)


def _by_percent(name: str, percent: float) -> Move:
    return _move(name, "scale", {f"{sign * percent:+g}%": 1 + sign * percent / 100 for sign in (-1, 1)})


def _by_step(name: str, step: float) -> Move:
    return _move(name, "shift", {f"{sign * step:+g}": sign * step for sign in (-1, 1)})


def _move(name: str, how: How, amounts: dict[str, float]) -> Move:
    return Move(Change(name, how, np.array(list(amounts.values()))), tuple(amounts))


def _parse(parameter: Parameter, text: str) -> Move:
    if not (step := _STEP.fullmatch(text)):
        if text.startswith("+"):
            raise BadValue("takes a step as +-0.1, or values as 1.8,2.2 with no plus sign.")
        values = [_value(parameter, item) for item in text.split(",")]
        return _move(parameter.name, "replace", {f"to {value:.10g}": value for value in values})
    number, unit = split_number(step[1])
    if unit == "%":
        return _by_percent(parameter.name, _percent(step[1]))
    if number <= 0:
        raise BadValue("needs a step above 0.")
    _require_unit(parameter, number, unit)
    return _by_step(parameter.name, standard_difference(parameter, number, unit))


def _value(parameter: Parameter, text: str) -> float:
    _require_unit(parameter, *split_number(text))
    return parse_number(parameter, text)


def _require_unit(parameter: Parameter, number: float, unit: str) -> None:
    """No range tells feet from metres, or acres from km2."""
    if not unit and parameter.quantity in ("length", "area"):
        raise BadValue(f"needs a unit, such as `{number:g} {parameter.unit}`.")
