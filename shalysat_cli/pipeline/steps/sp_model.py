"""Ipek-Bassiouni's further curves: it solves for Qv as well as Sw."""

from dataclasses import replace
from functools import partial

import numpy as np

from shalysat_cli.equations.arrays import Values, null_unless
from shalysat_cli.equations.registry import MODELS
from shalysat_cli.notices import Kind, Notice
from shalysat_cli.pipeline.engine.graph import Step, Unavailable
from shalysat_cli.pipeline.engine.segment import Segment, defines
from shalysat_cli.pipeline.steps.saturation import model_step

SP_MODEL = MODELS["ipek_bassiouni"]
_SP_NOISE = 2.0
_NOT_VALIDATED = Notice(
    Kind.NOT_VALIDATED,
    "ipek_bassiouni: its closing relations are a substitute for an original that could not be found, "
    "and it is not validated against core.",
)


@defines("SP_deflection")
def _deflection(segment: Segment) -> Step:
    if segment.graph["mud"] == "oil":
        raise Unavailable({"sp": "there is no SP in oil-based mud"})
    return Step(("log.sp", "sp_shale"), np.subtract, "{log.sp} - {sp_shale}")


@defines("inversion")
def _inversion(segment: Segment) -> Step:
    return replace(model_step(segment, SP_MODEL), equation="", notices=(_NOT_VALIDATED,))


@defines("QV_IB")
def _qv(segment: Segment) -> Step:
    return Step(
        (f"screen.{SP_MODEL.name}", "inversion"),
        lambda screen, inversion: null_unless(screen == 0, inversion.qv),
        "u * {SWT_IB} / v, with v the volume of bound water per meq",
    )


@defines("Qv_within_noise")
def _qv_within_noise(segment: Segment) -> Step:
    step = model_step(segment, SP_MODEL)
    sp = SP_MODEL.needs.index("sp")

    def both_ways(*inputs: Values) -> list[Values]:
        return [
            step.compute(*inputs[:sp], inputs[sp] + noise, *inputs[sp + 1 :]).qv for noise in (-_SP_NOISE, _SP_NOISE)
        ]

    return Step(step.needs, both_ways)


def _least(qv: Values, others: list[Values]) -> Values:
    return np.minimum(qv, np.fmin(*others))


def _greatest(qv: Values, others: list[Values]) -> Values:
    """Null where the noise reaches the all-bound-water limit, since Qv then has no bound."""
    return np.maximum(qv, np.maximum(*others))


def _bound(extreme: Values, segment: Segment) -> Step:
    return Step(
        ("QV_IB", "Qv_within_noise"), extreme, f"QV_IB solved again at SP - {_SP_NOISE:g} and + {_SP_NOISE:g} mV"
    )


defines("QV_IB_LO")(partial(_bound, _least))
defines("QV_IB_HI")(partial(_bound, _greatest))
