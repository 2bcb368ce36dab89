"""One mask for net, picks, calibration and plots: what screening finds, and what the user excludes."""

from functools import partial

import numpy as np

from shalysat_cli.config.formula import Formula
from shalysat_cli.equations.porosity import bulk_density
from shalysat_cli.notices import Kind, Notice
from shalysat_cli.pipeline.engine.graph import Step, alias, constant
from shalysat_cli.pipeline.engine.inputs import Inputs
from shalysat_cli.pipeline.engine.segment import Segment, defines
from shalysat_cli.pipeline.screening import ROLES, RULES, SANDSTONE, Array, Readings
from shalysat_cli.pipeline.steps.formulas import step_named
from shalysat_cli.pipeline.steps.logs import possible

# No sample has two causes: the first that holds is the one.
CAUSES = {
    "casing": "casing",
    "stuck_log": "stuck or padded log",
    "evaporite": "evaporite",
    "coal": "coal",
    "washout": "washout",
    "resistivity_spike": "resistivity spike",
}
_FINDINGS = {
    "casing": ("casing",),
    "stuck_log": ("stuck_resistivity", "stuck_porosity"),
    "evaporite": ("halite", "evaporite"),
    "coal": ("seam", "coal"),
    "washout": ("wide_hole", "mud", "near_mud"),
    "resistivity_spike": ("resistivity_spike",),
}
_OF_PAD_LOGS = ("stuck_porosity", *_FINDINGS["washout"])


def metres_per_unit(inputs: Inputs) -> float:
    """Depths of no known unit are taken as metres, which is near enough for the width of a window."""
    return float(inputs.in_metres(1.0)) if inputs.depth_unit else 1.0


def one_api(inputs: Inputs) -> float:
    """About how much of the gamma ray's own unit makes one API."""
    return log.one_api if (log := inputs.logs.by_role.get("gr")) else 1.0


def _log(inputs: Inputs, role: str) -> Array:
    values = np.full(len(inputs.depth), np.nan)
    if log := inputs.logs.by_role.get(role):
        values = log.values
    elif formula := inputs.role_formulas.get(role):
        curves = {name: curve.values for name in formula.names if (curve := inputs.curve(name)) and not curve.is_text}
        if len(curves) == len(formula.names):
            values = np.broadcast_to(formula.evaluate(curves), values.shape)
    return possible(role, values)


def _readings(inputs: Inputs) -> tuple[Readings, Array]:
    """And the place among them of each row of the file."""
    order = np.argsort(inputs.depth, kind="stable")
    logs = {role: _log(inputs, role)[order] for role in ROLES}
    logs["gr"] = logs["gr"] / one_api(inputs)
    if not inputs.has("rhob"):
        matrix = inputs.header.get("dphi_matrix")
        logs["rhob"] = bulk_density(_log(inputs, "dphi")[order], matrix.value if matrix else SANDSTONE.rho_matrix)
    places = np.empty_like(order)
    places[order] = np.arange(len(order))
    return Readings(inputs.wellbore.step * metres_per_unit(inputs) or 1.0, logs), places


def _uses_pad_logs(segment: Segment) -> bool:
    """A bad density or neutron spoils nothing where the porosity comes from elsewhere."""
    sonic = segment.given("porosity_method") and segment.settings["porosity_method"].value == "sonic"
    return not (sonic or segment.given("phie") or segment.given("phit"))


def _found(segment: Segment) -> dict[str, Array]:
    """The segment's samples by what the rules found there, as far as that bears on its settings."""
    if segment.inputs.screened is None:
        readings, places = _readings(segment.inputs)
        segment.inputs.screened = {name: mask[places] for name, mask in readings.found.items() if mask.any()}
    moot = () if _uses_pad_logs(segment) else _OF_PAD_LOGS
    found = {name: mask[segment.rows] for name, mask in segment.inputs.screened.items() if name not in moot}
    if "wide_hole" in found and segment.given("caliper_max") and segment.can("log.caliper") and segment.can("bad_hole"):
        found["wide_hole"] &= segment.graph["bad_hole"]
    return found


@defines("causes")
def _causes(segment: Segment) -> Step:
    """The position in CAUSES, from 1, of each sample's cause; 0 where it has none."""
    if not segment.graph["screen"]:
        return constant(np.int8(0))
    found, causes = _found(segment), np.zeros(len(segment.rows), np.int8)
    for position, cause in reversed(list(enumerate(CAUSES, 1))):
        for name in found.keys() & _FINDINGS[cause]:
            causes[found[name]] = position
    return constant(causes)


def screening_rule(segment: Segment, position: int) -> tuple[str, str, str, str] | None:
    """Why a sample is screened, if it is: the cause, the rule, the rule with the sample's readings, and its sense."""
    if not (number := np.broadcast_to(segment.graph["causes"], segment.rows.shape)[position]):
        return None
    cause = list(CAUSES)[number - 1]
    findings = [name for name, mask in _found(segment).items() if name in _FINDINGS[cause] and mask[position]]
    readings, places = _readings(segment.inputs)
    at = places[segment.rows[position]]
    rule = next(rule for rule in RULES if rule.finds in findings and readings.meets(rule)[at])
    return cause, rule.test, readings.filled_in(rule, at), f"1 ({rule.words})"


def _cause(position: int, segment: Segment) -> Step:
    return Step(("causes",), lambda causes: causes == position, chosen_by=("screen",))


for _position, _name in enumerate(CAUSES, 1):
    defines(_name)(partial(_cause, _position))


@defines("screened")
def _screened(segment: Segment) -> Step:
    equation = " or ".join(f"{{{cause}}}" for cause in CAUSES)
    return Step(tuple(CAUSES), lambda *causes: np.logical_or.reduce(causes), equation)


@defines("excluded")
def _excluded(segment: Segment) -> Step:
    if not segment.given("exclude"):
        return alias("screened")
    equation = "{screened} or abs({exclude}) > 0"
    return Step(("screened", "exclude"), lambda screened, value: screened | (np.abs(value) > 0), equation)


@defines("bad_hole")
def _bad_hole(segment: Segment) -> Step:
    if not segment.given("caliper_max"):
        return constant(np.False_)
    if lacks := segment.graph.lacks("log.caliper"):
        message = f"`caliper_max` flags nothing: {'; '.join(lacks.values())}."
        return constant(np.False_, notices=(Notice(Kind.NO_CALIPER, message),))
    return Step(("log.caliper", "caliper_max"), np.greater, "{log.caliper} > {caliper_max}")


def behind_exclude(segment: Segment) -> set[str]:
    """The computed curves and `auto` values that `exclude` reads. A pick that they rest on cannot wait for it."""
    behind: set[str] = set()
    waiting = [segment.stated["exclude"].value] if "exclude" in segment.stated else []
    seen = set()
    while waiting:
        formula = waiting.pop()
        for name in formula.names if isinstance(formula, Formula) else ():
            step = step_named(segment, name) or "input."
            if step.startswith("formula.") and step not in seen:
                seen.add(step)
                waiting.append(segment.config.formulas[step.removeprefix("formula.")].value)
            elif "." not in step and not (step in segment.stated and isinstance(segment.stated[step].value, float)):
                behind.add(step)
    return behind
