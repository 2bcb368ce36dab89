"""Bulk volumes, net and pay. ``pay.M`` and ``movable.M`` are the model M's; the curves are the chosen model's."""

from functools import partial

import numpy as np

from shalysat_cli.equations.arrays import Values, null_unless
from shalysat_cli.pipeline.engine.graph import Step, alias
from shalysat_cli.pipeline.engine.segment import Segment, defines

# A value that is on a cutoff passes it, though floating point may have put it a hair to the other side.
_ROUNDING = 1e-12

_OF_CHOSEN_MODEL = {
    "BVW": Step(("PHIE", "SW"), np.multiply, "{PHIE} * {SW}"),
    "BVH": Step(("PHIE", "SW"), lambda phie, sw: phie * (1 - sw), "{PHIE} * (1 - {SW})"),
    "VRES": Step(("PHIE", "SXO"), lambda phie, sxo: phie * (1 - sxo), "{PHIE} * (1 - {SXO})"),
    "MHI": Step(("SW", "SXO"), np.divide, "{SW} / {SXO}"),
}


def _of_chosen_model(step: Step, segment: Segment) -> Step:
    sw = "SW" if segment.graph["clip"] else f"limited.{segment.graph['sw_model']}"
    needs = tuple(sw if need == "SW" else need for need in step.needs)
    return Step(needs, step.compute, step.equation.replace("{SW}", f"{{{sw}}}"))


for _curve, _step in _OF_CHOSEN_MODEL.items():
    defines(_curve)(partial(_of_chosen_model, _step))


@defines("movable.")
def _movable(segment: Segment, name: str) -> Step:
    sxo, sw = f"Sxo.{name}", f"limited.{name}"
    return Step(("PHIE", sxo, sw), lambda phie, sxo, sw: phie * (sxo - sw), f"{{PHIE}} * ({{{sxo}}} - {{{sw}}})")


@defines("VMOV")
def _chosen_movable(segment: Segment) -> Step:
    return alias(f"movable.{segment.graph['sw_model']}")


@defines("NET")
def _net(segment: Segment) -> Step:
    def net(vsh: Values, most: Values, phie: Values, least: Values, excluded: Values) -> Values:
        passes = (vsh <= most + _ROUNDING) & (phie >= least - _ROUNDING) & ~excluded
        return null_unless(~np.isnan(vsh + most + phie + least), passes)

    equation = "{VSH} <= {cutoff_vsh} and {PHIE} >= {cutoff_porosity}" + " and not {excluded}" * segment.given(
        "exclude"
    )
    return Step(("VSH", "cutoff_vsh", "PHIE", "cutoff_porosity", "excluded"), net, equation)


@defines("pay.")
def _pay(segment: Segment, name: str) -> Step:
    def pay(net: Values, sw: Values, most: Values) -> Values:
        return null_unless(~np.isnan(sw + most), net * (sw <= most + _ROUNDING))

    return Step(("NET", f"limited.{name}", "cutoff_sw"), pay, f"{{NET}} and {{limited.{name}}} <= {{cutoff_sw}}")


@defines("PAY")
def _chosen_pay(segment: Segment) -> Step:
    return alias(f"pay.{segment.graph['sw_model']}")
