"""Notices about a finished result: where it is null, limited or less sure than it looks."""

import itertools
from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.config.model import Source
from shalysat_cli.config.parameters import PARAMETERS
from shalysat_cli.equations.arrays import Values
from shalysat_cli.equations.cation_exchange import bound_water_resistivity
from shalysat_cli.equations.registry import MODELS
from shalysat_cli.equations.sp_inversion import LEAST_CONTRAST, WEAK_CONTRAST, InversionStatus
from shalysat_cli.notices import Kind, Notice, counted
from shalysat_cli.pipeline.engine.graph import Graph, Step, symbol
from shalysat_cli.pipeline.engine.segment import Segment, across
from shalysat_cli.pipeline.evaluation import Selection, all_steps_in_use
from shalysat_cli.pipeline.in_place import VOLUME_FACTORS, has_volumes
from shalysat_cli.pipeline.picking.wet_rock import MOST_POROSITY
from shalysat_cli.pipeline.steps.saturation import chosen_rock
from shalysat_cli.pipeline.steps.sp_model import SP_MODEL
from shalysat_cli.pipeline.totals import unsolved, without_water


def review(selection: Selection) -> Iterator[Notice]:
    used = all_steps_in_use(selection)
    for steps in used.values():
        yield from (notice for step in steps.values() for notice in step.notices)
    yield from impossible_values(used)
    yield from crossed_endpoints(used)
    yield from unused_settings(used)
    yield from missing_porosity(selection)
    if selection.models:
        yield from review_models(selection)
        yield from review_pay(selection)


Test: TypeAlias = Callable[[Graph], Values]
WORTH_A_NOTICE = 0.05


def count(segments: list[Segment], step: str, test: Test) -> int:
    """Over the segments that can compute ``step``."""
    counts = across(segments, lambda each: np.count_nonzero(test(each.graph) & each.own) if each.can(step) else 0)
    return int(sum(counts.values()))


def depths(segments: list[Segment], step: str, test: Test) -> NDArray[Any]:
    found = (each.inputs.depth[each.rows[test(each.graph) & each.own]] for each in segments if each.can(step))
    return np.concatenate([np.empty(0), *found])


_ROUTES = ("vsh_method", "porosity_method", "temperature_gradient", "cec", "cec_clay", "qv_shale")
_ENDPOINTS = (("gr_clean", "gr_shale"), ("rsh", "rt_max"), ("dphi_shale", "nphi_shale"))
_READ_BY_SUMMARY = {
    "area",
    "fluid",
    "bo",
    "gas_expansion",
    "recovery_factor",
    "mud",
    "gross_rock_volume",
    "depth_area",
    "contact",
    "pay_basis",
}


def impossible_values(used: dict[Segment, dict[str, Step]]) -> Iterator[Notice]:
    counts: Counter[str] = Counter()
    for segment, steps in used.items():
        for name in (name for name, step in steps.items() if step.screens):
            raw, screened = segment.graph[steps[name].needs[0]], segment.graph[name]
            # A shale index a little above 1 is usual; one far above it is in percent.
            impossible = raw > 3 if name == "vsh" else np.isnan(screened) & ~np.isnan(raw)
            counts[name] += int(np.count_nonzero(impossible & segment.own))
    samples = {name: counted(number, "sample") for name, number in (+counts).items()}
    if logs := ", ".join(f"{symbol(name)} at {text}" for name, text in samples.items() if name not in PARAMETERS):
        yield Notice(Kind.IMPOSSIBLE_VALUES, f"Impossible readings are taken as null: {logs}.")
    for name in (name for name in samples if name in PARAMETERS):
        limits, done = PARAMETERS[name], "limited" if name == "vsh" else "null"
        message = f"The formula for `{name}` is outside {limits.low:g} to {limits.high:g}, and so {done}, at "
        yield Notice(Kind.FORMULA_OUT_OF_RANGE, f"{message}{samples[name]}.", parameters=(name,))


def crossed_endpoints(used: dict[Segment, dict[str, Step]]) -> Iterator[Notice]:
    """A pick, a formula or a derived value may cross its partner, which the config alone does not show."""
    for segment, steps in used.items():
        paired = [(name, pair) for name, step in steps.items() for pair in _ENDPOINTS if pair[0] in step.needs]
        crossed = [
            (name, pair)
            for name, pair in paired
            if pair[1] in steps[name].needs and np.greater_equal(*map(segment.own_values, pair)).any()
        ]
        for zone, (name, pair) in itertools.product(segment.members or [segment], crossed):
            low, high = map(zone.own_values, pair)
            if (wrong := low >= high).any():
                where = f" in {zone.name}" if zone.name else ""
                yield Notice(
                    Kind.CROSSED_ENDPOINTS,
                    f"`{pair[0]}` ({low[wrong][0]:.4g}) is not below `{pair[1]}` ({high[wrong][0]:.4g}){where}, "
                    f"so {symbol(name)} cannot be used. Correct one.",
                )


def unused_settings(used: dict[Segment, dict[str, Step]]) -> Iterator[Notice]:
    """Only a flag or a choice of method: a config that serves many wells has values that some do not need."""
    asked = {
        name
        for segment in used
        for name, setting in segment.settings.items()
        if segment.source(name) is Source.GIVEN and (setting.origin == "--set" or name in _ROUTES)
    }
    if unused := sorted(asked - {name for steps in used.values() for name in steps} - _READ_BY_SUMMARY):
        listing = ", ".join(f"`{name}`" for name in unused)
        yield Notice(Kind.NO_EFFECT, f"No curve of this well depends on {listing}; `shalysat explain` shows what does.")


def missing_porosity(selection: Selection) -> Iterator[Notice]:
    averaging = [segment for segment in selection.segments if {"d", "e"} <= segment.graph.upstream("PHIE").keys()]
    one_log = count(
        averaging, "PHIE", lambda graph: np.isnan(graph["PHIE"]) & (np.isnan(graph["d"]) != np.isnan(graph["e"]))
    )
    if one_log > WORTH_A_NOTICE * count(selection.segments, "PHIE", lambda graph: ~np.isnan(graph["PHIE"])):
        yield Notice(
            Kind.ONE_POROSITY_LOG,
            f"PHIE is null at {counted(one_log, 'sample')} with only one of density and neutron. "
            "A zone with another `porosity_method` can cover that.",
        )


_OUTCOMES = {
    InversionStatus.OUT_OF_RANGE: "null, as the temperature (20 to 200 degC) or a salinity is outside its range",
    InversionStatus.LOW_CONTRAST: f"null, as Rmf is so near Rw that SP spans under {LEAST_CONTRAST:g} mV",
    InversionStatus.ALL_BOUND_WATER: "null, as SP is at or past that of all-bound water",
    InversionStatus.CLEANER_THAN_CLEAN: "Archie's, as SP is more than a clean sand gives",
}


_FAILURES = (
    (unsolved, Kind.NO_SOLUTION, "Net samples with no solution are null, and left out of pay and mean Sw"),
    (without_water, Kind.NO_WATER, "Net samples where the clay correction is too strong have Sw limited to 0"),
)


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
        yield from _laminated(segments)
        yield from (Notice(Kind.SP_INVERSION, f"{SP_MODEL.name}: {message}") for message in _sp_inversion(segments))


def _shale_water_is_fresher(graph: Graph) -> Values:
    shale_water = bound_water_resistivity(*(graph[name] for name in ("rsh", "phit_shale", "a", "m")))
    return (shale_water > graph["RW_FM"]) & (graph["NET"] == 1) & (graph["VSH"] > 0)


def _laminated(segments: list[Segment]) -> Iterator[Notice]:
    for segment in segments:
        runs = segment.can(SP_MODEL.curve) and segment.can("shale_distribution")
        if runs and segment.graph["shale_distribution"].kind == "laminated":
            where = f" of {segment.name}" if segment.name else ""
            message = f"the shale{where} is laminated, and this model is for dispersed clay. Use another."
            yield Notice(Kind.LAMINATED, f"{SP_MODEL.name}: {message}", models=(SP_MODEL.name,), zone=segment.name)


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


def review_pay(selection: Selection) -> Iterator[Notice]:
    segments = selection.segments
    if len(found := depths(segments, "PHIE", _too_porous)):
        where = f"{found.min():.6g} to {found.max():.6g} {segments[0].inputs.depth_unit}".strip()
        yield Notice(
            Kind.DOUBTFUL_PAY,
            f"Pay has PHIE above {MOST_POROSITY:g}, as in a washout or coal, at {counted(len(found), 'sample')} "
            f"from {where}. `exclude` takes such rock out.",
        )
    bulk = [each for each in segments if chosen_rock(each) == "bulk"]  # laminated pay does read as clay
    by_gamma_ray = [each for each in bulk if "Vsh.linear" in each.graph.upstream("VSH") and each.can("PHID")]
    clay = count(
        by_gamma_ray,
        "PHIN",
        lambda graph: _pay(graph) & ((graph["PHIN"] - graph["PHID"] > 0.15) | (graph["PHIN"] > 0.47)),
    )
    if clay > 2 * WORTH_A_NOTICE * count(segments, "PAY", _pay):
        yield Notice(
            Kind.DOUBTFUL_PAY,
            f"Pay reads as clay on the neutron and density at {counted(clay, 'sample')}. "
            "`vsh_method: auto` checks the gamma ray against them.",
        )
    if number := count(segments, "VMOV", lambda graph: _pay(graph) & np.isnan(graph["VMOV"])):
        yield Notice(Kind.NO_SXO, f"Movable hydrocarbon leaves out {counted(number, 'pay sample')} with no SXO.")
    yield from (notice for segment in segments if has_volumes(segment) for notice in _volumes(segment))


def _pay(graph: Graph) -> Values:
    return graph["PAY"] == 1


def _too_porous(graph: Graph) -> Values:
    return _pay(graph) & (graph["PHIE"] > MOST_POROSITY)


def _volumes(segment: Segment) -> Iterator[Notice]:
    if segment.can("area"):
        yield from (notice for step in segment.graph.upstream("area").values() for notice in step.notices)
    for name in ("area", VOLUME_FACTORS[segment.graph["fluid"]]):
        if np.any(_pay(segment.graph)) and (lacks := segment.graph.lacks(name)):
            yield Notice(Kind.NO_VOLUMES, f"Hydrocarbon in place is left blank: {'; '.join(lacks.values())}.")
    if not segment.inputs.wellbore.has_tvd:
        message = (
            "With no survey or TVD curve, thickness is in measured depth: in a deviated well, volumes are too "
            "high. Add `survey: FILE`."
        )
        yield Notice(Kind.ALONG_HOLE, message)
