"""Where a saturation model breaks down."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from shalysat_cli.equations.arrays import Values
from shalysat_cli.equations.cation_exchange import bound_water_resistivity
from shalysat_cli.equations.registry import MODELS
from shalysat_cli.equations.sp_inversion import LEAST_CONTRAST, WEAK_CONTRAST, InversionStatus
from shalysat_cli.notices import Kind, Notice, counted
from shalysat_cli.pipeline.graph import Graph
from shalysat_cli.pipeline.reviews.counting import WORTH_A_NOTICE, Test, count
from shalysat_cli.pipeline.segment import Segment
from shalysat_cli.pipeline.selection import Selection
from shalysat_cli.pipeline.steps.sp_model import SP_MODEL

_OUTCOMES = {
    InversionStatus.OUT_OF_RANGE: "null, as the temperature (20 to 200 degC) or a salinity is outside its range",
    InversionStatus.LOW_CONTRAST: f"null, as Rmf is so near Rw that SP spans under {LEAST_CONTRAST:g} mV",
    InversionStatus.ALL_BOUND_WATER: "null, as SP is at or past that of all-bound water",
    InversionStatus.CLEANER_THAN_CLEAN: "Archie's, as SP is more than a clean sand gives",
}


def _unsolved(model: str, graph: Graph) -> Values:
    return (graph["NET"] == 1) & (graph[f"screen.{model}"] == 0) & np.isnan(graph[f"limited.{model}"])


def _dry(model: str, graph: Graph) -> Values:
    return (graph["NET"] == 1) & (graph[f"limited.{model}"] == 0)


_FAILURES = (
    (_unsolved, Kind.NO_SOLUTION, "Net samples with no solution are null, and left out of pay and mean Sw"),
    (_dry, Kind.NO_WATER, "Net samples where the clay correction is too strong have Sw limited to 0"),
)


def breaks_down(segments: list[Segment], model: str) -> bool:
    """Whether enough of the net has no solution, or an Sw of 0, to make the model's summary misleading."""
    failed = sum(count(segments, f"pay.{model}", partial(test, model)) for test, _, _ in _FAILURES)
    return failed > WORTH_A_NOTICE * count(segments, f"pay.{model}", lambda graph: graph["NET"] == 1)


def review_models(selection: Selection) -> Iterator[Notice]:
    segments = selection.segments
    if not count(segments, "SW", lambda graph: ~np.isnan(graph["SW"])):
        yield Notice(Kind.NO_RESULT, "SW is null at every sample; `shalysat explain` at one depth shows why.")
    for test, kind, words in _FAILURES:
        counts = {model: count(segments, f"pay.{model}", partial(test, model)) for model in selection.models}
        if listing := ", ".join(f"{model} at {number:,}" for model, number in counts.items() if number):
            yield Notice(kind, f"{words}: {listing}.", models=tuple(model for model in counts if counts[model]))
    if "juhasz" in selection.models and count(segments, MODELS["juhasz"].curve, _shale_water_is_fresher):
        message = "juhasz: the shale's water is fresher than Rw, so the clay term is negative and raises Sw."
        yield Notice(Kind.NEGATIVE_CLAY_TERM, message, models=("juhasz",))
    if SP_MODEL.name in selection.models:
        yield from (Notice(Kind.SP_INVERSION, f"{SP_MODEL.name}: {message}") for message in _sp_inversion(segments))


def _shale_water_is_fresher(graph: Graph) -> Values:
    shale_water = bound_water_resistivity(*(graph[name] for name in ("rsh", "phit_shale", "a", "m")))
    return (shale_water > graph["RW_FM"]) & (graph["NET"] == 1) & (graph["VSH"] > 0)


def _sp_inversion(segments: list[Segment]) -> Iterator[str]:
    def in_reservoir(test: Test) -> int:
        return count(segments, SP_MODEL.curve, lambda graph: (graph[f"screen.{SP_MODEL.name}"] == 0) & test(graph))

    def ends_in(outcome: InversionStatus, graph: Graph) -> Values:
        return graph["inversion"].outcome == outcome

    for outcome, words in _OUTCOMES.items():
        if number := in_reservoir(partial(ends_in, outcome)):
            yield f"at {counted(number, 'sample')} Sw is {words}."
    if in_reservoir(lambda graph: (abs(graph["inversion"].contrast) < WEAK_CONTRAST) & ~np.isnan(graph["QV_IB"])):
        yield f"SP spans under {WEAK_CONTRAST:g} mV, so Qv is loosely known: see QV_IB_LO and QV_IB_HI."
    if in_reservoir(lambda graph: graph["T_FM"] > 150):
        yield "above 150 degC its SP departs from the charts by up to 13 %."
    if in_reservoir(lambda graph: graph["membrane_efficiency"] > 1):
        yield "`membrane_efficiency` is above 1, so Rmf, Rw or the SP baseline is wrong."
