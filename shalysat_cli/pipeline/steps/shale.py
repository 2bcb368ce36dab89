"""Shale volume, and the shale point's values that follow from one another."""

import re
from functools import partial

import numpy as np

from shalysat_cli.config.formula import parse_formula
from shalysat_cli.config.model import Source
from shalysat_cli.config.parameters import GR_TRANSFORMS
from shalysat_cli.equations import porosity, shale
from shalysat_cli.equations.arrays import Values, null_unless
from shalysat_cli.notices import Kind, Notice
from shalysat_cli.pipeline.engine.graph import Step, Unavailable, alias
from shalysat_cli.pipeline.engine.segment import Segment, defines
from shalysat_cli.pipeline.steps.parameters import derives

_METHODS = {
    "linear": Step(("IGR",), shale.vsh_linear, "{IGR}"),
    "larionov_older": Step(("IGR",), shale.vsh_larionov_older, "0.33 * (2^(2 * {IGR}) - 1)"),
    "larionov_tertiary": Step(("IGR",), shale.vsh_larionov_tertiary, "0.083 * (2^(3.7 * {IGR}) - 1)"),
    "stieber": Step(("IGR",), shale.vsh_stieber, "{IGR} / (3 - 2 * {IGR})"),
    "clavier": Step(("IGR",), shale.vsh_clavier, "1.7 - sqrt(3.38 - ({IGR} + 0.7)^2)"),
    "sp": Step(
        ("log.sp", "sp_clean", "sp_shale"),
        shale.shale_index,
        "clip(({log.sp} - {sp_clean}) / ({sp_shale} - {sp_clean}), 0, 1)",
    ),
    "neutron_density": Step(
        ("PHIN", "PHID", "nphi_shale", "dphi_shale"),
        shale.vsh_neutron_density,
        "clip(({PHIN} - {PHID}) / ({nphi_shale} - {dphi_shale}), 0, 1)",
    ),
    "resistivity": Step(
        ("log.rt", "rsh", "rt_max", "vsh_resistivity_exponent"),
        shale.vsh_resistivity,
        "clip({rsh} * ({rt_max} - {log.rt}) / ({log.rt} * ({rt_max} - {rsh})), 0, 1)^(1 / {vsh_resistivity_exponent})",
    ),
}
_CURVES = dict.fromkeys(GR_TRANSFORMS, "VSH_GR") | {
    "sp": "VSH_SP",
    "neutron_density": "VSH_ND",
    "resistivity": "VSH_RT",
}


WITHOUT_GAMMA_RAY = {
    "sp": "hydrocarbon and thin beds shrink the SP, and Vsh is then too high",
    "neutron_density": "gas hides shale from the neutron-density separation, and Vsh is then too low",
}


@defines("IGR")
def _gamma_ray_index(segment: Segment) -> Step:
    return Step(
        ("log.gr", "gr_clean", "gr_shale"),
        lambda gr, clean, high: null_unless(clean < high, shale.shale_index(gr, clean, high)),
        "clip(({log.gr} - {gr_clean}) / ({gr_shale} - {gr_clean}), 0, 1)",
    )


@defines("Vsh.")
def _indicator(segment: Segment, method: str) -> Step:
    return _METHODS[method] if method != "auto" else _by_the_logs(segment)


def _by_the_logs(segment: Segment) -> Step:
    """Gamma ray, checked where there are neutron and density; with no gamma ray, the best indicator that is left."""
    has, separation = segment.inputs.has, _METHODS["neutron_density"].needs
    if not has("gr"):
        for method, weakness in WITHOUT_GAMMA_RAY.items():
            if segment.can(f"Vsh.{method}"):
                message = f"With no gamma ray, Vsh is by `vsh_method: {method}`: {weakness}."
                return alias(f"Vsh.{method}", notices=(Notice(Kind.AUTO_VALUE, message, parameters=("vsh_method",)),))
    if not (has("gr") and has("nphi") and all(map(segment.can, separation))):
        return alias("IGR")
    return Step(
        ("IGR", "Vsh.least", "Vsh.most"),
        lambda index, least, most: np.where(
            np.isnan(least + most), index, np.clip(index, np.minimum(least, most), most)
        ),
        "coalesce(clip({IGR}, min({Vsh.least}, {Vsh.most}), {Vsh.most}), {IGR})",
    )


def _formula_step(equation: str) -> Step:
    """A step that computes the very text that `explain` shows."""
    needs = tuple(dict.fromkeys(re.findall(r"\{([\w.]+)\}", equation)))
    formula = parse_formula(re.sub(r"\{([\w.]+)\}", r'curve("\1")', equation))
    return Step(needs, lambda *values: formula.evaluate(dict(zip(needs, values, strict=True))), equation)


# The gamma ray is believed within the error of the neutron-density estimate, which is:
_METHODS |= {
    # Null if the shale reads like sand, and so tells nothing. No sand holds as much hydrogen as soft clay does.
    "separation": _formula_step(
        "where({nphi_shale} < min({dphi_shale} + 0.08, 0.3), null, "
        "max(({PHIN} - {PHID}) / max({nphi_shale} - {dphi_shale}, 0.15), "
        "where({PHIN} > 0.45, ({PHIN} - 0.45) / 0.08, -9)))"
    ),
    # Clay of low radioactivity. Carbonate has some separation too, but little hydrogen.
    "least": _formula_step("clip(({Vsh.separation} - 0.25) / 0.75 * clip(({PHIN} - 0.2) / 0.1, 0, 1), 0, 1)"),
    # Radioactive sand. Gas hides shale, so crossover widens the limit. So does the hydrogen of shale in a rough hole.
    # Kerogen closes the separation too, so what is hotter than the shale is sand only if it has next to none.
    "most": _formula_step(
        "clip(max(0.15 + {Vsh.separation} * clip(10 * {log.gr} / {gr_shale} - 9, 1, 2.5), "
        "clip(0.15 + 4 * ({PHID} - {PHIN} - 0.03), 0.15, 0.4), "
        "4 * {PHIN} / max({nphi_shale}, 0.36) - 3.2), 0, 1)"
    ),
}


@defines("VSH")
def _shale_volume(segment: Segment) -> Step:
    if segment.given("vsh"):
        return alias("vsh")
    methods = segment.graph["vsh_method"]
    if len(methods) == 1:
        return alias(f"Vsh.{methods[0]}", "vsh_method")
    return _combined(segment, ["VSH_ND" if method == "neutron_density" else f"Vsh.{method}" for method in methods])


def _combined(segment: Segment, estimates: list[str]) -> Step:
    if len(estimates) == 1:
        return alias(estimates[0])
    how = segment.graph["vsh_combine"]
    listing = ", ".join(f"{{{estimate}}}" for estimate in estimates)
    return Step(tuple(estimates), partial(shale.combine_vsh, how), f"{how}({listing})", ("vsh_method", "vsh_combine"))


def _combined_indicator(curve: str, segment: Segment) -> Step:
    methods = () if segment.given("vsh") else segment.graph["vsh_method"]
    estimates = [f"Vsh.{method}" for method in methods if _CURVES.get(method) == curve]
    if len(methods) < 2 or not estimates:
        raise Unavailable({"vsh_method": "list several indicators in `vsh_method` to get each as a curve"})
    if curve != "VSH_ND":
        return _combined(segment, estimates)

    def outside_gas(vsh: Values, phin: Values, phid: Values) -> Values:
        return null_unless(phin >= phid - shale.GAS_CROSSOVER, vsh)

    equation = f"where({{PHIN}} < {{PHID}} - {shale.GAS_CROSSOVER}, null, {{Vsh.neutron_density}})"
    return Step((*estimates, "PHIN", "PHID"), outside_gas, equation)


for _curve in set(_CURVES.values()):
    defines(_curve)(partial(_combined_indicator, _curve))


@derives("dphi_shale")
def _dphi_shale(segment: Segment) -> Step | None:
    if segment.source("rho_shale") is not Source.GIVEN and not segment.inputs.has("rhob"):
        return None
    equation = "({rho_matrix} - {rho_shale}) / ({rho_matrix} - {rho_fluid})"
    return Step(("rho_shale", "rho_matrix", "rho_fluid"), porosity.density_porosity, equation)


@derives("rho_shale")
def _rho_shale(segment: Segment) -> Step | None:
    has = segment.inputs.has
    if segment.source("dphi_shale") is not Source.GIVEN and (has("rhob") or not has("dphi")):
        return None
    equation = "{rho_matrix} - {dphi_shale} * ({rho_matrix} - {rho_fluid})"
    return Step(("dphi_shale", "rho_matrix", "rho_fluid"), porosity.bulk_density, equation)


@derives("phit_shale")
def _phit_shale(segment: Segment) -> Step:
    if "rhob" in segment.graph.lacks("rho_shale"):
        raise Unavailable({"phit_shale": "with no density log, give `phit_shale` or `rho_shale`"})
    equation = "clip(({rho_dry_shale} - {rho_shale}) / ({rho_dry_shale} - {rho_fluid}), 0.02, 0.45)"
    return Step(("rho_shale", "rho_dry_shale", "rho_fluid"), porosity.shale_total_porosity, equation)
