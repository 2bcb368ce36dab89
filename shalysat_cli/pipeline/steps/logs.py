"""The well's own logs: ``input.GR`` in the file's unit, ``raw.gr`` in the standard unit, ``log.gr`` screened."""

import math
from functools import partial

from shalysat_cli.equations.arrays import Values, null_unless
from shalysat_cli.pipeline.engine.graph import Step, Unavailable, as_slice, constant
from shalysat_cli.pipeline.engine.segment import Segment, defines
from shalysat_cli.pipeline.steps.formulas import formula_step
from shalysat_cli.wells.roles import ROLE_LABEL

_POSITIVE = (1e-12, math.inf)
POSSIBLE = {
    "gr": (0, math.inf),
    "rt": _POSITIVE,
    "rxo": _POSITIVE,
    "rhob": (1, 3.5),
    "dphi": (-0.6, 1),
    "nphi": (-0.15, 1),
    "dt": (30, 300),
    "caliper": _POSITIVE,
    "temperature": (-10, 400),
}
_WITHOUT = {"gr": "; if not, choose another `vsh_method`, or give `vsh`, which is 0 in clean rock"}


def no_log(role: str) -> Unavailable:
    advice = f"no {ROLE_LABEL[role]} log was found; if there is one, add `curves: {{{role}: NAME}}`"
    return Unavailable({role: advice + _WITHOUT.get(role, "")})


@defines("input.")
def _input(segment: Segment, mnemonic: str) -> Step:
    curve = segment.inputs.curve(mnemonic)
    assert curve
    return constant(curve.values[as_slice(segment.rows)])


@defines("raw.")
def _raw(segment: Segment, role: str) -> Step:
    inputs = segment.inputs
    if role in inputs.role_formulas:
        return formula_step(segment, inputs.role_formulas[role], f"`curves: {role}`")
    if role in inputs.logs.unsettled:
        raise Unavailable({role: inputs.logs.unsettled[role].rstrip(".")})
    if role not in inputs.logs.by_role:
        raise no_log(role)
    return constant(inputs.logs.by_role[role].values[as_slice(segment.rows)])


def possible(role: str, values: Values) -> Values:
    low, high = POSSIBLE.get(role, (-math.inf, math.inf))
    return null_unless((values >= low) & (values <= high) & (abs(values) < math.inf), values)


@defines("log.")
def _screened(segment: Segment, role: str) -> Step:
    return Step((f"raw.{role}",), partial(possible, role), screens=True)


@defines("vertical_depth")
def _vertical_depth(segment: Segment) -> Step:
    inputs = segment.inputs
    depth = inputs.in_metres(inputs.wellbore.vertical_depth(inputs.depth[segment.rows]))
    return constant(depth, "TVD in m" if inputs.wellbore.has_tvd else "measured depth in m")
