"""The computed curves, in the order in which they are written."""

import enum
from collections.abc import Collection
from typing import NamedTuple

from shalysat_cli.config.model import Config
from shalysat_cli.equations.registry import MODELS, Model


class Flag(enum.IntFlag):
    INPUT_MISSING = 1
    INPUT_IMPOSSIBLE = 2
    BAD_HOLE = 4
    SW_LIMITED = 8
    NO_SOLUTION = 16
    NO_RESERVOIR = 32
    COAL = 64
    EVAPORITE = 128
    NOT_THE_ROCK = 256


FLAG_WORDS = {
    Flag.INPUT_MISSING: "input missing",
    Flag.INPUT_IMPOSSIBLE: "input impossible",
    Flag.BAD_HOLE: "bad hole",
    Flag.SW_LIMITED: "SW limited",
    Flag.NO_SOLUTION: "no solution",
    Flag.NO_RESERVOIR: "no reservoir",
    Flag.COAL: "coal",
    Flag.EVAPORITE: "evaporite",
    Flag.NOT_THE_ROCK: "the log is not of the rock",
}


class Output(NamedTuple):
    """Written with ``decimals`` places, or with six significant digits if that is None.

    A curve whose name users' formulas already had ``yields`` it to them. One whose name is common in files is written
    only if it is ``asked_by`` a parameter or a survey, so that the file's own curve otherwise keeps its name.
    """

    description: str
    unit: str = "V/V"
    decimals: int | None = 5
    model: str = ""
    yields: bool = False
    asked_by: tuple[str, ...] = ()


def _model_outputs(model: Model) -> dict[str, Output]:
    pores = "effective porosity" if model.pores == "PHIE" else "the model's own porosity"
    outputs = {model.curve: Output(f"Sw of {pores}, {model.name}", model=model.name)}
    if model.on_total_porosity or model.name == "archie":
        outputs[model.total_curve] = Output(f"Sw of total porosity, {model.name}", model=model.name)
    return outputs


def _thin_bed(description: str, unit: str = "V/V", decimals: int | None = 5) -> Output:
    return Output(description, unit, decimals, "thin_bed", yields=True)


_SP_MODEL = "ipek_bassiouni"

DEPTH_CURVES = ("TVD", "TVDSS")  # in the well's depth unit

CURVES = {
    "TVD": Output("True vertical depth below the depth datum", "", 3, yields=True, asked_by=("survey",)),
    "TVDSS": Output("True vertical depth below sea level", "", 3, yields=True, asked_by=("survey", "elevation")),
    "VSH": Output("Shale volume"),
    "VSH_GR": Output("Shale volume from gamma ray"),
    "VSH_SP": Output("Shale volume from SP"),
    "VSH_ND": Output("Shale volume from neutron and density, null under gas crossover"),
    "VSH_RT": Output("Shale volume from resistivity"),
    "PHID": Output("Density porosity"),
    "PHIN": Output("Neutron porosity"),
    "PHIS": Output("Sonic porosity"),
    "PHIT": Output("Total porosity"),
    "PHIE": Output("Effective porosity"),
    "T_FM": Output("Formation temperature", "DEGC", 3),
    "RW_FM": Output("Rw at formation temperature", "OHMM", None),
    "RWA": Output("Apparent water resistivity", "OHMM", None),
    "QV": Output("Cation exchange capacity per pore volume", "MEQ/ML"),
    **{name: output for model in MODELS.values() for name, output in _model_outputs(model).items()},
    "QV_IB": Output("Qv from Rt and SP, not validated", "MEQ/ML", model=_SP_MODEL),
    "QV_IB_LO": Output("Least QV_IB within 2 mV of the SP", "MEQ/ML", model=_SP_MODEL),
    "QV_IB_HI": Output("Greatest QV_IB within 2 mV of the SP", "MEQ/ML", model=_SP_MODEL),
    "RT_CORR": Output("Rt without the clay's conduction, for display", "OHMM", None, "waxman_smits"),
    "SW": Output("Water saturation of the chosen model"),
    "SXO": Output("Flushed-zone water saturation"),
    "BVW": Output("Bulk volume of water"),
    "BVH": Output("Bulk volume of hydrocarbon"),
    "VMOV": Output("Bulk volume of movable hydrocarbon"),
    "VRES": Output("Bulk volume of residual hydrocarbon"),
    "MHI": Output("Movable hydrocarbon index, SW / SXO", ""),
    "VLAM": Output("Laminated shale"),
    "VDISP": Output("Dispersed shale"),
    "VSTR": Output("Structural shale"),
    "PHI_SAND": Output("Total porosity of the sand between the laminae"),
    "VLAM_TB": _thin_bed("Share of shale laminae in the thin-bed model"),
    "RT_SAND": _thin_bed("Resistivity of the sand between the laminae", "OHMM", None),
    "PHIE_SAND": _thin_bed("Effective porosity of the sand between the laminae"),
    "VSH_SAND": _thin_bed("Shale volume of the sand between the laminae"),
    "SW_TB_LO": _thin_bed("Least SW_TB within 0.02 of VLAM_TB"),
    "SW_TB_HI": _thin_bed("Greatest SW_TB within 0.02 of VLAM_TB"),
    "NET_TB": _thin_bed("Share of the rock that is net sand between the laminae"),
    "PERM": Output("Permeability", "MD", None, yields=True, asked_by=("permeability_method",)),
    "SWH": Output("Water saturation from height above the free water level", yields=True, asked_by=("fwl",)),
    "NET": Output("Net reservoir, 1 or 0", "", 0),
    "PAY": Output("Net pay, 1 or 0", "", 0),
    "FLAG": Output("Sum of " + ", ".join(f"{int(bit)} {words}" for bit, words in FLAG_WORDS.items()), "", 0),
}
FLUSHED_ZONE_CURVES = ("SXO", "VMOV", "VRES", "MHI")


def curves_for(config: Config, asked: Collection[str]) -> dict[str, Output]:
    """The curves that a run may write, given the parameters and keys that are ``asked`` for in its well."""
    formulas = set(map(str.upper, config.formulas))
    return {
        name: output
        for name, output in CURVES.items()
        if name not in formulas and (not output.asked_by or any(each in asked for each in output.asked_by))
    }
