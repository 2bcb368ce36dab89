"""The clay's conduction, B and Qv, and how the shale is distributed."""

from functools import partial

from shalysat_cli.equations import cation_exchange
from shalysat_cli.equations.arrays import Values, null_unless
from shalysat_cli.equations.thin_beds import ShaleDistribution, nearest_distribution, porosity_misfit
from shalysat_cli.pipeline.engine.graph import Step, Unavailable, alias
from shalysat_cli.pipeline.engine.segment import Segment, defines
from shalysat_cli.pipeline.steps.parameters import derives

_QV_ROUTES = {
    "qv": alias("qv"),
    "cec": Step(
        ("cec", "PHIT", "rho_matrix"), cation_exchange.qv_from_cec, "{cec} / 100 * {rho_matrix} * (1 - {PHIT}) / {PHIT}"
    ),
    "cec_clay": Step(
        ("PHIN", "PHID", "PHIT", "clay_separation", "rho_dry_shale", "cec_clay"),
        cation_exchange.qv_from_clay,
        "clip(({PHIN} - {PHID}) / {clay_separation}, 0, 1) * {rho_dry_shale} * {cec_clay} / {PHIT}",
    ),
    "qv_shale": Step(
        ("qv_shale", "VSH", "phit_shale", "PHIT"),
        lambda qv_shale, *shale: qv_shale * cation_exchange.normalised_qv(*shale),
        "{qv_shale} * min({VSH} * {phit_shale} / {PHIT}, 1)",
    ),
}
_DISTRIBUTION = {
    "VLAM": "clip(where({PHIT} <= (1 - {VSH}) * {phit_sand} + {VSH} * {phit_shale}, "
    "({PHIT} - {phit_sand} + {VSH} * (1 - {phit_shale})) / (1 - {phit_sand}), "
    "({phit_sand} + {VSH} * {phit_shale} - {PHIT}) / {phit_sand}), 0, {VSH})",
    "VDISP": "where({PHIT} <= (1 - {VSH}) * {phit_sand} + {VSH} * {phit_shale}, {VSH} - {VLAM}, 0)",
    "VSTR": "where({PHIT} <= (1 - {VSH}) * {phit_sand} + {VSH} * {phit_shale}, 0, {VSH} - {VLAM})",
    "PHI_SAND": "({PHIT} - {VLAM} * {phit_shale}) / (1 - {VLAM})",
}


@defines("QV")
def _qv(segment: Segment) -> Step:
    route = next((step for name, step in _QV_ROUTES.items() if segment.given(name)), None)
    if route is None:
        raise Unavailable({"qv": "give one of `qv`, `cec`, `cec_clay` or `qv_shale`"})
    return route


@derives("clay_separation")
def _clay_separation(segment: Segment) -> Step:
    """The shale's water reads the same on both logs, so its separation is all from the dry part."""
    return Step(
        ("nphi_shale", "dphi_shale", "phit_shale"),
        lambda neutron, density, water: (neutron - density) / (1 - water),
        "({nphi_shale} - {dphi_shale}) / (1 - {phit_shale})",
    )


def _conductance(water: str) -> Step:
    equation = "(-1.28 + 0.225 * {T_FM} - 0.0004059 * {T_FM}^2) / (1 + {W}^1.23 * (0.045 * {T_FM} - 0.27))"
    return Step(("T_FM", water), cation_exchange.counterion_conductance, equation.replace("{W}", f"{{{water}}}"))


@derives("b")
def _b(segment: Segment) -> Step:
    return _conductance("RW_FM")


@defines("b_filtrate")
def _b_filtrate(segment: Segment) -> Step:
    return alias("b") if segment.given("b") else _conductance("RMF_FM")


@derives("rwb")
def _rwb(segment: Segment) -> Step:
    equation = "{rsh} * {phit_shale}^{m} / {a}"
    return Step(("rsh", "phit_shale", "a", "m"), cation_exchange.bound_water_resistivity, equation)


@defines("RT_CORR")
def _corrected_resistivity(segment: Segment) -> Step:
    def correct(screen: Values, *values: Values) -> Values:
        return null_unless(screen == 0, cation_exchange.clay_corrected_resistivity(*values))

    needs = ("screen.waxman_smits", "log.rt", "RW_FM", "b", "QV", "SWT_WS")
    return Step(needs, correct, "{log.rt} * (1 + {RW_FM} * {b} * {QV} / {SWT_WS})")


@defines("distribution")
def _distribution(segment: Segment) -> Step:
    def split(phit: Values, vsh: Values, clean: Values, *ends: Values) -> ShaleDistribution:
        # The model narrows to a point at clean sand, so any scatter in porosity takes clean rock outside it.
        kept = (vsh < clean) | (porosity_misfit(phit, vsh, *ends) <= 1e-9)
        return ShaleDistribution(*(null_unless(kept, part) for part in nearest_distribution(phit, vsh, *ends)))

    return Step(("PHIT", "VSH", "vsh_clean", "phit_sand", "phit_shale"), split)


def _share(index: int, equation: str, segment: Segment) -> Step:
    return Step(("distribution",), lambda shares: shares[index], equation)


for _index, (_curve, _equation) in enumerate(_DISTRIBUTION.items()):
    defines(_curve)(partial(_share, _index, _equation))
