"""Permeability, and the irreducible water that the log methods rest on."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.equations import permeability
from shalysat_cli.equations.arrays import Values
from shalysat_cli.pipeline.engine.graph import Step, Unavailable, constant
from shalysat_cli.pipeline.engine.segment import Segment, across, defines
from shalysat_cli.pipeline.steps.parameters import derives
from shalysat_cli.pipeline.steps.saturation import chosen_rock

# mD. Few rocks have more, but every method gives far more when it is taken beyond its range.
MOST_PERMEABILITY = 50_000.0
_CLEAN_PAY_VSH = 0.2
_FEWEST_SAMPLES = 3


def flowing_rock(segment: Segment) -> tuple[str, str]:
    """The steps of the porosity and the shale volume that PERM rests on."""
    return ("PHIE_SAND", "VSH_SAND") if chosen_rock(segment) == "sand" else ("PHIE", "VSH")


def _water_and_shale_of_pay(segment: Segment) -> NDArray[Any]:
    """Pay before any permeability cutoff, which rests on this."""
    if not segment.can("SW"):
        return np.empty((2, 0))
    phie, vsh, sw, passes, most = map(
        segment.own_values, (*flowing_rock(segment), "SW", f"passes_cutoffs.{chosen_rock(segment)}", "cutoff_sw")
    )
    return np.array([phie * sw, vsh])[:, (passes == 1) & (sw > 0) & (sw <= most)]


@derives("buckles")
def _buckles(segment: Segment) -> Step:
    segment.graph["SW"]
    for rock in ([segment], segment.well_segments):
        water, vsh = np.hstack([*across(rock, _water_and_shale_of_pay).values()])
        if len(water) >= _FEWEST_SAMPLES:
            clean = water[vsh <= max(_CLEAN_PAY_VSH, np.quantile(vsh, 0.25))]
            dry = clean[clean <= permeability.MOBILE_WATER * np.quantile(clean, 0.25)]
            whose = "zone" if len(rock) == 1 and segment.name else "well"
            return constant(np.float64(f"{np.median(dry):.4g}"), f"the median BVW of the {whose}'s clean, dry pay")
    raise Unavailable({"buckles": "no pay shows the irreducible water; give `buckles`, or use `regression`"})


@defines("Swi")
def _irreducible(segment: Segment) -> Step:
    phie, sw = flowing_rock(segment)[0], f"limited.{segment.graph['sw_model']}"

    def irreducible(sw: Values, phie: Values, buckles: Values) -> Values:
        return np.minimum(permeability.irreducible_saturation(sw, phie, buckles), 1)

    is_wet = f"{{{phie}}} * {{{sw}}} > {permeability.MOBILE_WATER} * {{buckles}}"
    return Step((sw, phie, "buckles"), irreducible, f"where({is_wet}, {{buckles}} / {{{phie}}}, {{{sw}}})")


def _regression(intercept: Values, per_porosity: Values, phie: Values, per_vsh: Values, vsh: Values) -> Values:
    return 10 ** (intercept + per_porosity * phie + per_vsh * vsh)


def _method(segment: Segment, method: str) -> Step:
    phie, vsh = flowing_rock(segment)
    if method == "regression":
        if not (segment.given("perm_intercept") and segment.given("perm_porosity")):
            advice = "`shalysat calibrate --fit permeability --core TABLE` gives both"
            raise Unavailable(dict.fromkeys(("perm_intercept", "perm_porosity"), advice))
        equation = f"10^({{perm_intercept}} + {{perm_porosity}} * {{{phie}}} + {{perm_vsh}} * {{{vsh}}})"
        return Step(("perm_intercept", "perm_porosity", phie, "perm_vsh", vsh), _regression, equation)
    if method == "timur":
        return Step((phie, "Swi"), permeability.timur, f"8581 * {{{phie}}}^4.4 / {{Swi}}^2")
    if method == "coates":
        return Step((phie, "Swi"), permeability.coates, f"(100 * {{{phie}}}^2 * (1 - {{Swi}}) / {{Swi}})^2")
    factor = permeability.WYLLIE_ROSE_CONSTANTS[segment.graph["fluid"]]
    equation = f"({factor:g} * {{{phie}}}^3 / {{Swi}})^2"
    return Step((phie, "Swi"), lambda phi, swi: permeability.wyllie_rose(phi, swi, factor), equation, ("fluid",))


@defines("PERM")
def _permeability(segment: Segment) -> Step:
    if not segment.given("permeability_method"):
        raise Unavailable({"permeability_method": "set it to timur, coates, wyllie_rose or regression"})
    step = _method(segment, segment.graph["permeability_method"])
    return Step(
        step.needs,
        lambda *values: np.minimum(step.compute(*values), MOST_PERMEABILITY),
        f"min({step.equation}, {MOST_PERMEABILITY:g})",
        ("permeability_method", *step.chosen_by),
    )
