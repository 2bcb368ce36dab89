"""The saturation models. The pipeline, `shalysat models`, `explain` and the docs all read this table."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from shalysat_cli.equations import cation_exchange, saturation, sp_inversion, thin_beds


@dataclass(frozen=True)
class Model:
    """A saturation model. What it needs is the argument names of its function.

    Each name is one of ``pipeline.steps.saturation.SYMBOLS`` or a parameter, and stands in braces in
    ``equation``, where `explain` puts its value.
    """

    name: str
    suffix: str
    function: Callable[..., Any]
    equation: str
    reference: str
    use: str
    misleads: str
    on_total_porosity: bool = False
    only_when_named: bool = False
    pores: str = "PHIE"  # the step of the pore volume that its SW curve is a fraction of

    @property
    def curve(self) -> str:
        return f"SW_{self.suffix}"

    @property
    def total_curve(self) -> str:
        return f"SWT_{self.suffix}"

    @cached_property
    def needs(self) -> tuple[str, ...]:
        return tuple(inspect.signature(self.function).parameters)


_SAND = "{phie}^{m} * Sw^{n} / ({a} * {rw})"
_ROOT_SAND = "sqrt({phie}^{m} / ({a} * {rw}))"
_TOTAL = "1/{rt} = {phit}^{m} / {a} * (Swt^{n} / {rw} + X * Swt^({n} - 1)), X = "

_MODELS = (
    Model(
        "archie",
        "ARCH",
        saturation.archie,
        "1/{rt} = " + _SAND,
        "Archie (1942)",
        use="Clean rock, or salty water that swamps the clay's conduction; the baseline for the others.",
        misleads="It takes clay conduction for water, so it reads shaly pay as wet.",
    ),
    Model(
        "poupon",
        "POUP",
        saturation.poupon,
        "1/{rt} = " + _SAND + " / (1 - {vsh}) + {vsh} / {rsh}",
        "Poupon, Loy and Tixier (1954)",
        use="Thin laminae of clean sand and shale, in a well near normal to the beds.",
        misleads="Very sensitive to Rsh and Vsh: Sw falls toward 0 as Rt nears Rsh / Vsh, and past that there "
        "is no solution.",
    ),
    Model(
        "hossin",
        "HOSS",
        saturation.hossin,
        "1/{rt} = " + _SAND + " + {vsh}^2 / ({clay_resistivity_ratio} * {rsh})",
        "Hossin (1960)",
        use="Dispersed clay at a low to moderate Vsh.",
        misleads="The clay conducts the same at any saturation, so Sw is too low, or has no solution, in "
        "resistive shaly rock.",
    ),
    Model(
        "simandoux",
        "SIM",
        saturation.simandoux,
        "1/{rt} = " + _SAND + " + {vsh} * Sw / {rsh}",
        "Simandoux (1963)",
        use="Shaly sand with salty water, whatever the shale's distribution.",
        misleads="With fresh water or a conductive shale the correction is too strong and Sw too low.",
    ),
    Model(
        "modified_simandoux",
        "MSIM",
        saturation.modified_simandoux,
        "1/{rt} = " + _SAND + " / (1 - {vsh}) + {vsh} * Sw / {rsh}",
        "Schlumberger (1972), after Simandoux (1963)",
        use="As Simandoux, with the porosity held in the sand alone.",
        misleads="It reads lower than Simandoux, much lower at a high Vsh. Vendors give this name to different "
        "equations: compare the equation, not the name.",
    ),
    Model(
        "total_shale",
        "TSH",
        saturation.total_shale,
        "1/{rt} = {phie}^2 * Sw^2 / ({a} * {rw}) / (1 - {vsh}) + {vsh} * Sw / {rsh}",
        "Schlumberger (1972); at a = 0.8, Schlumberger (1975)",
        use="A quick look where m and n are unknown.",
        misleads="It fixes m = n = 2 whatever the config says, so it departs from the others even in clean sand.",
    ),
    Model(
        "indonesia",
        "INDO",
        saturation.indonesia,
        "1/sqrt({rt}) = ({vsh}^(1 - {vsh}/2) / sqrt({rsh}) + " + _ROOT_SAND + ") * Sw^({n}/2)",
        "Poupon and Leveaux (1971)",
        use="Fresh water and a high Vsh; a steady default.",
        misleads="It is empirical, and tends to read high in good pay with salty water.",
    ),
    Model(
        "indonesia_simple",
        "INDS",
        saturation.indonesia_simple,
        "1/sqrt({rt}) = ({vsh} / sqrt({rsh}) + " + _ROOT_SAND + ") * Sw^({n}/2)",
        "Poupon and Leveaux (1971)",
        use="As Indonesia, where Vsh is below about 0.5.",
        misleads="It corrects less than the full form, the more so the shalier the rock.",
    ),
    Model(
        "fertl",
        "FERTL",
        saturation.fertl,
        "Sw = (sqrt({a} * {rw} / {rt} + h^2) - h) / {phie}, h = {fertl_alpha} * {vsh} / 2",
        "Fertl (1975)",
        use="No trustworthy Rsh; the shale's distribution is unknown.",
        misleads="It fixes m = n = 2, and fertl_alpha (0.15 to 0.36) is a local constant.",
    ),
    Model(
        "de_witte",
        "DEWIT",
        saturation.de_witte,
        "Sw = (sqrt({a} * {rw} / ({rt} * {phis}^2) + q^2/4) - q/2) / (1 - q), q = max(0, 1 - {phid} / {phis})",
        "De Witte (1950)",
        use="Dispersed clay, with good sonic and density logs.",
        misleads="It fixes m = n = 2. Gas, or an uncompacted sand without `compaction`, spoils q. Its Sw "
        "is a fraction of PHIS (1 - q), and its volumes are on that porosity.",
        pores="PHI_DeWitte",
    ),
    Model(
        "kamel_mabrouk",
        "KM",
        saturation.kamel_mabrouk,
        "1/{rt} = {phi_raiga}^{m} * Sw^{n} / ({a} * {rw})",
        "Kamel and Mabrouk (2002)",
        use="Clean rock with a sonic log.",
        misleads="It has no clay term: shale slows the sonic, which raises the porosity and lowers Sw. Its Sw is a "
        "fraction of that porosity, and so are its volumes.",
        pores="PHI_Raiga",
    ),
    Model(
        "waxman_smits",
        "WS",
        cation_exchange.waxman_smits,
        _TOTAL + "{b} * {qv}",
        "Waxman and Smits (1968)",
        use="Dispersed clay, with Qv or CEC from core.",
        misleads="No better than its Qv. Its m and n are clay-corrected values, higher than Archie's.",
        on_total_porosity=True,
    ),
    Model(
        "juhasz",
        "JUH",
        cation_exchange.juhasz,
        _TOTAL + "min(1, {vsh} * {phit_shale} / {phit}) * ({a} / ({rsh} * {phit_shale}^{m}) - 1/{rw})",
        "Juhasz (1981)",
        use="Waxman-Smits without core, where the sand's clay is like the nearby shale's.",
        misleads="Very sensitive to phit_shale. Where the shale's water is fresher than Rw, X is negative.",
        on_total_porosity=True,
    ),
    Model(
        "dual_water",
        "DW",
        cation_exchange.dual_water,
        _TOTAL + "(1 - {phie} / {phit}) * (1/{rwb} - 1/{rw})",
        "Clavier, Coates and Dumanoir (1984)",
        use="Dispersed clay, with the bound water's resistivity known.",
        misleads="Unless rwb is given it equals Juhasz, so their agreement proves nothing.",
        on_total_porosity=True,
    ),
    Model(
        "ipek_bassiouni",
        "IB",
        sp_inversion.ipek_bassiouni,
        "1/{rt} = (({phit} * (1 - u))^{mf} / {rw} + Cbw * ({phit} * u)^{mc}) * Swt^{n}, with the bound share u "
        "such that SP(u, {rw}, {rmf}, {temperature}, {membrane_efficiency}) = {sp}",
        "Ipek (2002), as given by Bashiri, Kamari and Zargar",
        use="Qv from SP where there is no core: thick beds, water-based mud, and Rmf well apart from Rw.",
        misleads="Its closing relations are a substitute for an original that could not be found, and it is "
        "not validated against core. It often reads higher than Archie. Not for laminated shale, thin beds or "
        "a drifting SP baseline.",
        on_total_porosity=True,
        only_when_named=True,
    ),
    Model(
        "thin_bed",
        "TB",
        thin_beds.thin_bed,
        "(1/{rt} - V/{rsh}) / (1 - V) = (C^(1 - C/2) / sqrt({rsh}) + sqrt(({phie} / (1 - V))^{m} / ({a} * {rw})))^2 "
        "* Sw^{n}, V = {laminar_share}, C = ({vsh} - V) / (1 - V)",
        "Poupon, Loy and Tixier (1954); with Rv, Hagiwara (1997)",
        use="Sand and shale laminae too thin for the logs, above all with an Rv log, with which it always runs. The "
        "cutoffs apply to the sand, and only the sand counts as net.",
        misleads="With no Rv, an error of 0.02 in the laminar share can halve Sw or leave no solution: see SW_TB_LO "
        "and SW_TB_HI. Silty shale can pass for laminae of sand.",
        only_when_named=True,
    ),
)

MODELS = {model.name: model for model in _MODELS}
