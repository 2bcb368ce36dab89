"""From an interpretation to the tracks of its log plot. Only what has data is there."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.equations.registry import MODELS
from shalysat_cli.figures import scales
from shalysat_cli.figures.palette import BOLD_WIDTH, FILLS, LOG_PENS, ZONE_FILLS, model_pen
from shalysat_cli.figures.scales import Scale
from shalysat_cli.figures.track_parts import Band, Fill, LogSheet, Trace, Track
from shalysat_cli.figures.window import Window, has_data
from shalysat_cli.pipeline.interpretation import Interpretation
from shalysat_cli.units import STANDARD
from shalysat_cli.wells.roles import ROLE_QUANTITY

_USUAL_SCALES = {
    "gr": ((0, 150), (0, 200), (0, 250), (0, 300)),
    "sp": (),
    "caliper": ((6, 16), (4, 14), (10, 20), (5, 25), (0, 20), (0, 40)),
    "dt": ((140, 40), (190, 40), (240, 40)),
}


def log_sheet(result: Interpretation, zone: str | None = None) -> LogSheet:
    """All that the run interpreted, or one ``zone`` of it."""
    window = Window(result, zone)
    makers = (_correlation, _resistivity, _density_neutron, _saturation, _porosity, _lithology)
    tracks = (track for make in makers if (track := make(window)).traces)
    return LogSheet(
        result.name,
        window.extent,
        window.depth,
        window.inputs.depth_unit,
        window.top,
        window.base,
        tuple(_zones(window)),
        tuple(tracks),
        tuple(_flags(window)),
        tuple(_notes(window)),
    )


def _logs(window: Window, *roles: str) -> dict[str, NDArray[Any]]:
    return {role: values for role in roles if has_data(values := window.log(role))}


def _log_trace(window: Window, role: str, values: NDArray[Any], scale: Scale | None = None) -> Trace:
    scale = scale or scales.holding(values, *_USUAL_SCALES[role])
    return Trace(window.mnemonic(role), STANDARD[ROLE_QUANTITY[role]], values, scale, LOG_PENS[role])


def _correlation(window: Window) -> Track:
    traces = (_log_trace(window, *log) for log in _logs(window, "gr", "sp", "caliper").items())
    return Track("correlation", "Correlation", tuple(traces))


def _resistivity(window: Window) -> Track:
    logs = _logs(window, "rt", "rxo")
    scale = scales.resistivity_scale(*logs.values()) if logs else None
    traces = (_log_trace(window, *log, scale) for log in logs.items())
    return Track("resistivity", "Resistivity", tuple(traces))


def _density_neutron(window: Window) -> Track:
    logs = _logs(window, "rhob", "dphi", "nphi", "dt")
    if "rhob" in logs:
        logs.pop("dphi", None)
    paired = len(logs.keys() - {"dt"}) == 2
    if paired and window.usual("porosity_method") != "sonic":
        logs.pop("dt", None)
    rock = window.usual("neutron_scale") or window.usual("lithology")
    porosities = [logs[role] for role in ("dphi", "nphi") if role in logs]
    density, neutron = scales.compatible_scales(rock, logs.get("rhob", np.empty(0)), porosities)
    scale_of = {"rhob": density, "dphi": neutron, "nphi": neutron}
    traces = tuple(_log_trace(window, role, values, scale_of.get(role)) for role, values in logs.items())
    if not paired:
        return Track("density_neutron", "Porosity logs", traces, divisions=4 if "dt" not in logs else 5)
    edges = (trace.scale.fraction(trace.values) for trace in traces[:2])
    crossover = Fill("crossover" + f" ({rock})" * ("rhob" in logs), FILLS["crossover"], *edges)
    return Track("density_neutron", "Density and neutron", traces, (crossover,), divisions=4)


def _saturation(window: Window) -> Track:
    traces = []
    for model in window.result.selection.models:
        sw, chosen, pen = window.computed(MODELS[model].curve), window.chosen(model), model_pen(model)
        bold = pen._replace(dash="solid", width=BOLD_WIDTH)
        traces.append(Trace(model, "v/v", np.where(chosen, np.nan, sw), Scale(1, 0), pen, model))
        traces.append(Trace(model, "v/v", np.where(chosen, sw, np.nan), Scale(1, 0), bold, model, bold=True))
    drawn = sorted((trace for trace in traces if has_data(trace.values)), key=lambda trace: not trace.bold)
    faded = tuple(window.intervals(window.computed("NET") == 0))
    return Track("saturation", "Water saturation", tuple(drawn), width=1.6 if len(drawn) > 6 else 1.3, faded=faded)


def _porosity(window: Window) -> Track:
    curves = {name: values for name in ("PHIE", "PHIT") if has_data(values := window.computed(name))}
    if "PHIE" not in curves:
        return Track("porosity", "", ())
    phie, water, residual = curves["PHIE"], window.computed("BVW"), window.computed("VRES")
    if "PHIT" in curves and np.array_equal(phie, curves["PHIT"], equal_nan=True):
        del curves["PHIT"]
    scale = scales.porosity_scale(*curves.values())
    estimate = " (est.)" * window.result.overview.sxo_is_estimate

    def fill(kind: str, outer: NDArray[Any], inner: NDArray[Any], suffix: str = "") -> Fill:
        return Fill(kind + suffix, FILLS[kind], scale.fraction(outer), scale.fraction(inner))

    fills = (
        fill("water", water, phie * 0),
        fill("movable", phie - residual, water, estimate),
        fill("residual", phie, phie - residual, estimate),
        fill("hydrocarbon", np.where(np.isnan(residual), phie, np.nan), water),
    )
    traces = tuple(Trace(name, "v/v", values, scale, LOG_PENS[name]) for name, values in curves.items())
    return Track("porosity", "Porosity and fluids", traces, _showing(fills), divisions=round(scale.left * 10))


def _lithology(window: Window) -> Track:
    vsh, solid = window.computed("VSH"), 1 - window.computed("PHIE")
    # Where porosity includes the shale's own, the two may add up to more than the whole.
    shale = np.fmin(vsh, solid) + 0 * vsh
    fills = (Fill("shale", FILLS["shale"], vsh * 0, shale), Fill("matrix", FILLS["matrix"], shale, solid))
    traces = (Trace("VSH", "v/v", vsh, Scale(0, 1), LOG_PENS["VSH"]),) if has_data(vsh) else ()
    return Track("lithology", "Rock", traces, _showing(fills), width=0.75)


def _showing(fills: tuple[Fill, ...]) -> tuple[Fill, ...]:
    return tuple(fill for fill in fills if (fill.right - fill.left > 1e-9).any())


def _zones(window: Window) -> Iterator[Band]:
    for place, segment in enumerate(window.result.evaluation.zones):
        if window.pieces.get(segment):
            yield Band(segment.name, ZONE_FILLS[place % len(ZONE_FILLS)], window.pieces[segment])


def _flags(window: Window) -> Iterator[Band]:
    flags = {"net": window.computed("NET"), "pay": window.computed("PAY")}
    if any(segment.given("caliper_max") for segment in window.segments) and has_data(window.log("caliper")):
        flags["bad hole"] = window.computed("bad_hole")
    for label, values in flags.items():
        if has_data(values):
            yield Band(label, FILLS[label], window.intervals(values == 1))


def _notes(window: Window) -> Iterator[str]:
    yield from window.caveats
    if window.result.overview.sxo_is_estimate:
        yield "Movable and residual hydrocarbon (est.) rest on the estimate Sxo = Sw^(1/5)."
