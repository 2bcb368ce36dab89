"""Each model's flushed-zone saturation ``Sxo.M``: the same equation with Rxo for Rt and Rmf for Rw."""

import numpy as np

from shalysat_cli.config.model import Source
from shalysat_cli.equations.arrays import Values, null_unless
from shalysat_cli.equations.registry import MODELS
from shalysat_cli.equations.saturation import estimated_sxo
from shalysat_cli.notices import Kind, Notice
from shalysat_cli.pipeline.engine.graph import Step, Unavailable, alias
from shalysat_cli.pipeline.engine.segment import Segment, defines
from shalysat_cli.pipeline.steps.saturation import as_effective, model_step, on_total_porosity, screened
from shalysat_cli.pipeline.steps.sp_model import SP_MODEL
from shalysat_cli.wells.mnemonics import listed

_FLUSHED = {"rt": "log.rxo", "rw": "RMF_FM", "b": "b_filtrate"}


def why_estimated(segment: Segment) -> str:
    """What is missing for a true SXO; empty if nothing is."""
    if not segment.inputs.has("rxo"):
        return "there is no Rxo log"
    if not segment.can("rmf"):
        return "`rmf` is not given"
    if segment.source("rmf") is Source.HEADER and not segment.can("RMF_FM"):
        return "the header's Rmf needs a formation `temperature`"
    return ""


def measures_sxo(segment: Segment) -> bool:
    """A shallow resistivity that stands in for Rxo reads beyond the flushed zone, and so hides moved hydrocarbon."""
    if why_estimated(segment):
        return False
    log = segment.inputs.logs.by_role.get("rxo")
    entry = listed("rxo", log.mnemonic) if log else None
    return not (entry and entry.stand_in)


@defines("flushed_root.")
def _root(segment: Segment, name: str) -> Step:
    if name == SP_MODEL.name:
        step = model_step(segment, MODELS["waxman_smits"], **_FLUSHED, qv="QV_IB")
    else:
        step = model_step(segment, MODELS[name], **_FLUSHED)
    return Step(step.needs, step.compute, step.equation.replace("Sw", "Sxo"), step.chosen_by)


@defines("flushed_effective.")
def _effective(segment: Segment, name: str) -> Step:
    return as_effective(segment, name, f"flushed_root.{name}")


@defines("Sxo.")
def _sxo(segment: Segment, name: str) -> Step:
    sw = f"limited.{name}"
    if segment.graph["mud"] == "oil":
        raise Unavailable({"mud": "the mud is oil-based; if it is not, set `mud: water`"})
    if reason := why_estimated(segment):
        notice = Notice(Kind.SXO_ESTIMATED, f"SXO is the estimate SW^(1/5), and so is movable hydrocarbon: {reason}.")
        return Step((sw,), estimated_sxo, f"{{{sw}}}^(1/5)", ("mud",), (notice,))

    def limit(screen: Values, root: Values, sw: Values, rxo: Values, rmf: Values) -> Values:
        return null_unless(~np.isnan(rxo + rmf), np.clip(screened(screen, root), sw, 1))

    root = f"flushed_effective.{name}" if on_total_porosity(segment, name) else f"flushed_root.{name}"
    equation = f"where({{no_reservoir}}, 1, clip({{{root}}}, {{{sw}}}, 1))"
    return Step((f"screen.{name}", root, sw, "log.rxo", "RMF_FM"), limit, equation, ("mud",))


@defines("SXO")
def _chosen(segment: Segment) -> Step:
    return alias(f"Sxo.{segment.graph['sw_model']}", "sw_model")
