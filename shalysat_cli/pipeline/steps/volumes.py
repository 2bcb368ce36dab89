"""Bulk volumes, net and pay. A step that ends in ``.M`` is the model M's; the curves are the chosen model's.

The cutoffs apply to the bulk rock, or for ``thin_bed`` to the sand between the laminae. The summary reads:

``net.M``, ``pay.M``                 1 where the rock passes
``net_share.M``                      the share of a sample's thickness that counts
``net_vsh.M``, ``net_porosity.M``    what the cutoffs were applied to
``pay_sw.M``, ``pay_porosity.M``     Sw, and the pore volume that it is a fraction of
"""

from functools import partial

import numpy as np

from shalysat_cli.equations.arrays import Values, null_unless
from shalysat_cli.equations.cation_exchange import total_saturation
from shalysat_cli.equations.registry import MODELS
from shalysat_cli.pipeline.engine.graph import Step, alias, constant
from shalysat_cli.pipeline.engine.segment import Segment, defines
from shalysat_cli.pipeline.steps.saturation import THIN_BED, chosen_rock, on_total_porosity, pores_of, rock_of

# A value that is on a cutoff passes it, though floating point may have put it a hair to the other side.
_ROUNDING = 1e-12
_SHALE = {"bulk": "VSH", "sand": "VSH_SAND"}
_POROSITY = {
    "effective": {"bulk": "PHIE", "sand": "PHIE_SAND"},
    "total": {"bulk": "PHIT", "sand": "PHIT_of_sand"},
}

_OF_CHOSEN_MODEL = {
    "BVW": Step(("PHIE", "SW"), np.multiply, "{PHIE} * {SW}"),
    "BVH": Step(("PHIE", "SW"), lambda phie, sw: phie * (1 - sw), "{PHIE} * (1 - {SW})"),
    "VRES": Step(("PHIE", "SXO"), lambda phie, sxo: phie * (1 - sxo), "{PHIE} * (1 - {SXO})"),
    "MHI": Step(("SW", "SXO"), np.divide, "{SW} / {SXO}"),
}


def _of_chosen_model(step: Step, segment: Segment) -> Step:
    model = segment.graph["sw_model"]
    names = {"SW": "SW" if segment.graph["clip"] else f"limited.{model}", "SXO": "SXO", "PHIE": pores_of(model)}
    equation = step.equation.format(**{name: f"{{{need}}}" for name, need in names.items()})
    return Step(tuple(names[need] for need in step.needs), step.compute, equation)


for _curve, _step in _OF_CHOSEN_MODEL.items():
    defines(_curve)(partial(_of_chosen_model, _step))


@defines("movable.")
def _movable(segment: Segment, name: str) -> Step:
    pores, sxo, sw = pores_of(name), f"Sxo.{name}", f"limited.{name}"
    return Step((pores, sxo, sw), lambda phi, sxo, sw: phi * (sxo - sw), f"{{{pores}}} * ({{{sxo}}} - {{{sw}}})")


@defines("VMOV")
def _chosen_movable(segment: Segment) -> Step:
    return alias(f"movable.{segment.graph['sw_model']}")


def _porosity(segment: Segment, rock: str) -> str:
    return _POROSITY[segment.graph["pay_basis"]][rock]


@defines("passes_cutoffs.")
def _passes_cutoffs(segment: Segment, rock: str) -> Step:
    """Net by shale and porosity alone, which rests on no saturation."""

    def net(vsh: Values, most: Values, phi: Values, least: Values, excluded: Values, *share: Values) -> Values:
        passes = (vsh <= most + _ROUNDING) & (phi >= least - _ROUNDING) & ~excluded
        # Where there is hardly any sand its values are null, but the rock is known not to be net.
        return null_unless(~np.isnan((sum(share) if share else vsh + phi) + most + least), passes)

    vsh, phi = _SHALE[rock], _porosity(segment, rock)
    needs = (vsh, "cutoff_vsh", phi, "cutoff_porosity", "excluded", *("laminar_share", "PHIE") * (rock == "sand"))
    equation = f"{{{vsh}}} <= {{cutoff_vsh}} and {{{phi}}} >= {{cutoff_porosity}} and not {{excluded}}"
    return Step(needs, net, equation, ("pay_basis",))


def _net(segment: Segment, rock: str) -> Step:
    if not segment.given("cutoff_permeability"):
        return _passes_cutoffs(segment, rock)

    def net(passes: Values, perm: Values, least: Values) -> Values:
        return np.where(passes == 1, null_unless(~np.isnan(perm + least), perm >= least), passes)

    passes = f"passes_cutoffs.{rock}"
    return Step((passes, "PERM", "cutoff_permeability"), net, f"{{{passes}}} and {{PERM}} >= {{cutoff_permeability}}")


@defines("NET")
def _chosen_net(segment: Segment) -> Step:
    return _net(segment, chosen_rock(segment))


@defines("net.")
def _net_of(segment: Segment, name: str) -> Step:
    return _unchanged("NET") if rock_of(name) == chosen_rock(segment) else _net(segment, rock_of(name))


def _unchanged(name: str) -> Step:
    """An alias that `explain` has no need to show."""
    return Step((name,), lambda value: value)


@defines("net_share.")
def _net_share(segment: Segment, name: str) -> Step:
    return Step(("laminar_share",), lambda share: 1 - share) if name == THIN_BED else constant(np.float64(1))


@defines("net_vsh.")
def _net_vsh(segment: Segment, name: str) -> Step:
    return _unchanged(_SHALE[rock_of(name)])


@defines("net_porosity.")
def _net_porosity(segment: Segment, name: str) -> Step:
    return _unchanged(_porosity(segment, rock_of(name)))


@defines("pay_porosity.")
def _pay_porosity(segment: Segment, name: str) -> Step:
    porosity = _porosity(segment, rock_of(name))
    return _unchanged(pores_of(name) if porosity == "PHIE" else porosity)


@defines("Swt.")
def _total_saturation(segment: Segment, name: str) -> Step:
    if on_total_porosity(segment, name):
        curve = MODELS[name].total_curve
        return Step((curve,), lambda swt: np.clip(swt, 0, 1), f"clip({{{curve}}}, 0, 1)")
    total, pores = _POROSITY["total"][rock_of(name)], "PHIE_SAND" if name == THIN_BED else pores_of(name)
    return Step(
        (f"limited.{name}", total, pores),
        lambda sw, *porosities: np.where(sw == 1, 1.0, np.maximum(total_saturation(sw, *porosities), 0)),
        f"1 - (1 - {{limited.{name}}}) * {{{pores}}} / {{{total}}}",
    )


def _saturation(segment: Segment, name: str) -> str:
    return f"Swt.{name}" if segment.graph["pay_basis"] == "total" else f"limited.{name}"


@defines("pay_sw.")
def _pay_sw(segment: Segment, name: str) -> Step:
    return _unchanged(_saturation(segment, name))


@defines("pay.")
def _pay(segment: Segment, name: str) -> Step:
    def pay(net: Values, sw: Values, most: Values) -> Values:
        return null_unless(~np.isnan(sw + most), net * (sw <= most + _ROUNDING))

    net, sw = "NET" if rock_of(name) == chosen_rock(segment) else f"net.{name}", _saturation(segment, name)
    return Step((net, sw, "cutoff_sw"), pay, f"{{{net}}} and {{{sw}}} <= {{cutoff_sw}}")


@defines("PAY")
def _chosen_pay(segment: Segment) -> Step:
    return alias(f"pay.{segment.graph['sw_model']}")
