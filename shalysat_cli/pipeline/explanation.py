"""One sample's arithmetic, step by step, so that it can be checked with a calculator."""

import re
from collections.abc import Callable, Collection
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from shalysat_cli.config.model import Depth, Source
from shalysat_cli.config.parameters import PARAMETERS
from shalysat_cli.errors import ConfigError
from shalysat_cli.pipeline.engine.catalogue import FLAG_WORDS
from shalysat_cli.pipeline.engine.graph import PLACEHOLDER, Step, in_symbols, symbol
from shalysat_cli.pipeline.engine.segment import Segment
from shalysat_cli.pipeline.evaluation import Evaluation, Selection
from shalysat_cli.pipeline.steps.non_reservoir import screening_rule
from shalysat_cli.units import STANDARD
from shalysat_cli.wells.roles import ROLE_QUANTITY
from shalysat_cli.wells.wellbore import GAP_STEPS

_SIDE_CURVES = (
    *("VSH_GR", "VSH_SP", "VSH_ND", "VSH_RT", "PHID", "PHIN", "PHIS", "RWA", "QV", "RT_CORR"),
    *("VLAM", "VDISP", "VSTR", "PHI_SAND"),
)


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


def explain(evaluation: Evaluation, selection: Selection, depth: Depth, every_curve: bool = False) -> Explanation:
    """Of the sample nearest to ``depth``. Curves that no result rests on are left out, unless ``every_curve``."""
    inputs = evaluation.inputs
    segment, position = _nearest_sample(evaluation, selection, inputs.in_file_unit(depth))
    row = segment.rows[position]

    def at(name: str) -> Any:
        value = segment.graph[name]
        return value[position] if isinstance(value, np.ndarray) and value.ndim else value

    curves = [step for name, step in selection.steps.items() if every_curve or name not in _SIDE_CURVES]
    steps = segment.graph.upstream(*filter(segment.can, curves))
    picked = {name for name in PARAMETERS if segment.source(name) is Source.PICKED}
    working = {name: step for name, step in steps.items() if name.removeprefix("given.") not in picked}
    shown_as = _one_name_each(steps, selection.steps.values())
    flag = int(at("FLAG")) if segment.can("FLAG") else 0
    calculations = [each for name, step in working.items() if (each := _calculation(name, step, at, shown_as))]
    if "screened" in steps and (rule := screening_rule(segment, position)):
        calculations.insert([each.name for each in calculations].index("screened"), Calculation(*rule))
    return Explanation(
        inputs.well.name,
        float(inputs.depth[row]),
        inputs.depth_unit,
        segment.name,
        [reading for name in steps if (reading := _input(segment, name, row, at))],
        [
            _parameter(segment, name, steps[name], at)
            for name in PARAMETERS
            if name in steps and not _is_derived(name, steps[name])
        ],
        calculations,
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
        converted = log.unit != STANDARD[ROLE_QUANTITY[rest]] or np.isnan(at(name))
        origin = log.mnemonic + f" = {_text(curve.values[row])} {log.unit}" * bool(converted)
    if np.isnan(at(name)) and not np.isnan(at(f"raw.{rest}")):
        origin += ", which is impossible"
    return SourcedValue(symbol(name), _text(at(name)), STANDARD[ROLE_QUANTITY[rest]], origin)


def _parameter(segment: Segment, name: str, step: Step, at: Callable[[str], Any]) -> SourcedValue:
    unit = PARAMETERS[name].unit
    if not step.equation:
        setting = segment.settings[name]
        typed = f"{setting.text}, " if step.screens or " " in setting.text.removesuffix(f" {unit}") else ""
        typed = "" if setting.source is Source.PICKED else typed
        origin = f"{typed}{setting.origin}" + (f" ({setting.place})" if ":" in setting.place else "")
    else:
        origin = f"derived: {in_symbols(step.equation)}" if step.needs else step.equation
    return SourcedValue(name, _text(at(name)), unit, origin)


def _is_derived(name: str, step: Step) -> bool:
    """Such a parameter stands among the calculations. One that a formula gives keeps its row, for its origin."""
    return _is_worked_out(name, step) and not step.place


def _is_worked_out(name: str, step: Step) -> bool:
    return bool(step.equation) and (name not in PARAMETERS or step.needs not in ((), ("lithology",)))


def _one_name_each(steps: dict[str, Step], curves: Collection[str]) -> dict[str, str]:
    """A working step that only passes a value on, or is passed on as a curve, goes by the other's name."""
    names: dict[str, str] = {}
    for name, step in steps.items():
        if len(step.needs) == 1 and step.equation == f"{{{step.needs[0]}}}":
            source = names.get(step.needs[0], step.needs[0])
            if "." in name and name not in curves:
                names[name] = source
            elif "." in source and source not in curves and steps[source].equation:
                names |= {other: name for other in (source, *names) if names.get(other, other) == source}
    return names


def _calculation(name: str, step: Step, at: Callable[[str], Any], shown_as: dict[str, str]) -> Calculation | None:
    def named(each: str) -> str:
        return symbol(shown_as.get(each, each))

    def number(found: re.Match[str]) -> str:
        text = _text(at(found[1]))
        return f"({text})" if text.startswith("-") else text

    symbols = PLACEHOLDER.sub(lambda found: named(found[1]), step.equation)
    if not _is_worked_out(name, step) or symbols == named(name):
        return None
    return Calculation(named(name), symbols, PLACEHOLDER.sub(number, step.equation), _text(at(name)))
