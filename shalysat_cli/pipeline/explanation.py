"""One sample's arithmetic, step by step, so that it can be checked with a calculator."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from shalysat_cli.config.model import Depth
from shalysat_cli.config.parameters import PARAMETERS
from shalysat_cli.errors import ConfigError
from shalysat_cli.pipeline.engine.catalogue import FLAG_WORDS
from shalysat_cli.pipeline.engine.graph import Step, symbol
from shalysat_cli.pipeline.engine.segment import Segment
from shalysat_cli.pipeline.evaluation import Evaluation, Selection, steps_in_use
from shalysat_cli.units import STANDARD
from shalysat_cli.wells.roles import ROLE_QUANTITY
from shalysat_cli.wells.wellbore import GAP_STEPS

_PLACEHOLDER = re.compile(r"\{([^{}]+)\}")


class SourcedValue(NamedTuple):
    """An input or a parameter: its value in ``unit``, and where it came from."""

    name: str
    value: str
    unit: str
    origin: str


class Calculation(NamedTuple):
    name: str
    symbols: str
    numbers: str
    result: str


@dataclass(frozen=True)
class Explanation:
    well: str
    depth: float
    depth_unit: str
    zone: str
    inputs: list[SourcedValue]
    parameters: list[SourcedValue]
    calculations: list[Calculation]
    flag: int
    flag_words: list[str]


def in_symbols(equation: str) -> str:
    return _PLACEHOLDER.sub(lambda found: symbol(found[1]), equation)


def explain(evaluation: Evaluation, selection: Selection, depth: Depth) -> Explanation:
    """Of the sample nearest to ``depth``."""
    inputs = evaluation.inputs
    segment, position = _nearest_sample(evaluation, selection, inputs.in_file_unit(depth))
    row = segment.rows[position]

    def at(name: str) -> Any:
        value = segment.graph[name]
        return value[position] if isinstance(value, np.ndarray) and value.ndim else value

    steps = steps_in_use(selection, segment)
    flag = int(at("FLAG"))
    return Explanation(
        inputs.well.name,
        float(inputs.depth[row]),
        inputs.depth_unit,
        segment.name,
        [reading for name in steps if (reading := _input(segment, name, row, at))],
        [_parameter(segment, name, steps[name], at) for name in PARAMETERS if name in steps],
        [_calculation(name, step, at) for name, step in steps.items() if _is_worked_out(name, step)],
        flag,
        [words for bit, words in FLAG_WORDS.items() if flag & bit],
    )


def _nearest_sample(evaluation: Evaluation, selection: Selection, wanted: float) -> tuple[Segment, int]:
    inputs = evaluation.inputs
    row = int(np.argmin(np.abs(inputs.depth - wanted)))
    nearest = f"{inputs.depth[row]:.10g} {inputs.depth_unit}".strip()
    beyond_the_ends = not inputs.depth.min() <= wanted <= inputs.depth.max()
    if abs(inputs.depth[row] - wanted) > inputs.wellbore.step * (0.5 if beyond_the_ends else GAP_STEPS / 2):
        raise ConfigError(f"--depth {wanted:.10g}: {inputs.place} has no sample there. The nearest is at {nearest}.")
    for segment in selection.segments:
        if found := np.flatnonzero((segment.rows == row) & segment.own).tolist():
            return segment, found[0]
    raise ConfigError(f"--depth {wanted:.10g}: nothing is computed at {nearest}. Check --top, --base and the zones.")


def _text(value: Any) -> str:
    if isinstance(value, str | tuple | bool):
        return ", ".join(value) if isinstance(value, tuple) else str(value).lower()
    return f"{float(value):.6g}" if np.isfinite(value) else "null"


def _input(segment: Segment, name: str, row: int, at: Callable[[str], Any]) -> SourcedValue | None:
    kind, _, rest = name.partition(".")
    if kind == "input" and (curve := segment.inputs.curve(rest)):
        return SourcedValue(rest, _text(at(name)), curve.unit, "the file's curve, for a formula")
    if kind != "log":
        return None
    origin = f"={segment.inputs.role_formulas[rest].text}" if rest in segment.inputs.role_formulas else ""
    if (log := segment.inputs.logs.by_role.get(rest)) and (curve := segment.inputs.well.curve(log.mnemonic)):
        origin = f"{log.mnemonic} = {_text(curve.values[row])} {log.unit}"
    if np.isnan(at(name)) and not np.isnan(at(f"raw.{rest}")):
        origin += ", which is impossible"
    return SourcedValue(symbol(name), _text(at(name)), STANDARD[ROLE_QUANTITY[rest]], origin)


def _parameter(segment: Segment, name: str, step: Step, at: Callable[[str], Any]) -> SourcedValue:
    unit = PARAMETERS[name].unit
    if not step.equation:
        setting = segment.settings[name]
        typed = f"{setting.text}, " if step.screens or " " in setting.text.removesuffix(f" {unit}") else ""
        origin = f"{typed}{setting.origin}" + (f" ({setting.place})" if ":" in setting.place else "")
    else:
        origin = f"derived: {'see below' if _is_worked_out(name, step) else in_symbols(step.equation)}"
    return SourcedValue(name, _text(at(name)), unit, origin)


def _is_worked_out(name: str, step: Step) -> bool:
    return bool(step.equation) and (name not in PARAMETERS or step.needs not in ((), ("lithology",)))


def _calculation(name: str, step: Step, at: Callable[[str], Any]) -> Calculation:
    def number(found: re.Match[str]) -> str:
        text = _text(at(found[1]))
        return f"({text})" if text.startswith("-") else text

    return Calculation(
        symbol(name), in_symbols(step.equation), _PLACEHOLDER.sub(number, step.equation), _text(at(name))
    )
