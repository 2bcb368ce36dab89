"""Every parameter is a step: a constant, a formula, a pick from the logs, or derived from other steps."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from shalysat_cli.config.formula import Formula
from shalysat_cli.config.model import Depth, Source
from shalysat_cli.config.parameters import PARAMETERS, Parameter
from shalysat_cli.equations.arrays import Values, null_unless
from shalysat_cli.pipeline.engine.graph import Step, Unavailable, constant
from shalysat_cli.pipeline.engine.segment import Segment, defines
from shalysat_cli.pipeline.steps.formulas import CURVE_OF, formula_step
from shalysat_cli.units import STANDARD, recognised

Derivation = Callable[[Segment], Step | None]
DERIVATIONS: dict[str, Derivation] = {}


def derives(name: str) -> Callable[[Derivation], Derivation]:
    """Register how a parameter with no value of its own follows from other steps; None where it does not."""

    def register(function: Derivation) -> Derivation:
        DERIVATIONS[name] = function
        return function

    return register


def _parameter(parameter: Parameter, segment: Segment) -> Step:
    name = parameter.name
    # A value that was picked for the whole well gives way, in a zone, to one that follows from the zone's own.
    if segment.source(name) in (None, Source.PICKED):
        if name in DERIVATIONS and (derived := DERIVATIONS[name](segment)):
            return derived
        segment.pick(name)
    if not segment.given(name):
        raise Unavailable({name: f"give `{name}` in the config"})
    value = segment.settings[name].value
    if isinstance(value, Formula):
        return Step((f"given.{name}",), partial(_within_range, parameter), screens=True)
    if isinstance(value, Depth):
        return constant(segment.inputs.in_metres(segment.inputs.in_file_unit(value)))
    return constant(np.float64(value) if isinstance(value, float) else value)


def _within_range(parameter: Parameter, values: Values) -> Values:
    if parameter.name == "exclude":
        return values
    if parameter.name == "vsh":
        return np.clip(values, 0, 1)
    if parameter.name in ("phie", "phit"):
        values = np.maximum(values, 0)
    return null_unless((values >= parameter.low) & (values <= parameter.high), values)


@defines("given.")
def _given(segment: Segment, name: str) -> Step:
    setting = segment.settings[name]
    assert isinstance(setting.value, Formula)
    step = formula_step(segment, setting.value, setting.place, CURVE_OF.get(name, ""))
    if PARAMETERS[name].quantity == "length":
        metres = segment.inputs.in_metres(1.0)
        return replace(step, compute=lambda *values: step.compute(*values) * metres)
    _refuse_other_unit(segment, PARAMETERS[name], step)
    return step


def _refuse_other_unit(segment: Segment, parameter: Parameter, step: Step) -> None:
    """A curve in degF or percent, taken as it stands, would give a plausible wrong number."""
    bare = re.fullmatch(r"\{input\.([^{}]*)\}", step.equation)
    curve = segment.inputs.curve(bare[1]) if bare else None
    unit = recognised(curve.unit, parameter.quantity) if curve and parameter.quantity in STANDARD else None
    if curve and unit and unit != parameter.unit:
        advice = f"{step.place}: {curve.mnemonic} is in {unit}; convert it to {parameter.unit} in the formula"
        raise Unavailable({parameter.name: advice})


for _declared in PARAMETERS.values():
    defines(_declared.name)(partial(_parameter, _declared))
