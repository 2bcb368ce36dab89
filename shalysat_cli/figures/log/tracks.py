"""From an interpretation to the tracks of its log plot. Only what has data is there."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.config.model import Source
from shalysat_cli.equations.registry import MODELS
from shalysat_cli.figures import scales
from shalysat_cli.figures.log.sheet import Band, DepthMark, Fill, LogSheet, Trace, Track
from shalysat_cli.figures.palette import BOLD_WIDTH, FILLS, LOG_PENS, SCREENED, VEIL, ZONE_FILLS, model_pen
from shalysat_cli.figures.scales import Scale
from shalysat_cli.figures.window import Window, has_data, within
from shalysat_cli.notices import counted
from shalysat_cli.pipeline.engine.zoning import overlap
from shalysat_cli.pipeline.interpretation import Interpretation
from shalysat_cli.pipeline.steps.non_reservoir import CAUSES
from shalysat_cli.units import STANDARD
from shalysat_cli.wells.roles import ROLE_QUANTITY
from shalysat_cli.wells.wellbore import Interval

_SW_SCALE = Scale(1, 0)
_USUAL_SCALES = {
    "gr": scales.GAMMA_RAY,
    "sp": (),
    "caliper": ((6, 16), (4, 14), (10, 20), (5, 25), (0, 20), (0, 40)),
    "dt": ((140, 40), (190, 40), (240, 40)),
}


def log_sheet(result: Interpretation, zone: str | None = None) -> LogSheet:
    """All that the run interpreted, or one ``zone`` of it."""
    return sheet_of(Window(result, zone))


def sheet_of(window: Window) -> LogSheet:
    makers = (_correlation, _resistivity, _density_neutron, _saturation, _porosity, _permeability, _lithology)
    tracks = tuple(track for make in makers if (track := make(window)).traces)
    flags = tuple(_flags(window))
    return LogSheet(
        window.result.name,
        window.extent,
        window.depth,
        window.result.depth_unit,
        window.top,
        window.base,
        tuple(_zones(window)),
        tracks,
        flags,
        tuple(_notes(window, tracks, flags)),
        tuple(_contacts(window)),
    )


def _logs(window: Window, *roles: str) -> dict[str, NDArray[Any]]:
    return {role: values for role in roles if has_data(values := window.log(role))}


def _log_trace(window: Window, role: str, values: NDArray[Any], scale: Scale | None = None) -> Trace:
    scale = scale or scales.holding(values, *_USUAL_SCALES[role])
    return Trace(window.mnemonic(role), STANDARD[ROLE_QUANTITY[role]], values, scale, LOG_PENS[role])


def _correlation(window: Window) -> Track:
    traces = {role: _log_trace(window, role, values) for role, values in _logs(window, "gr", "sp", "caliper").items()}
    used = {each.name for each in window.result.parameters}
    endpoints: dict[str, NDArray[Any]] = {
        name: window.computed(name) + 0 * window.log("gr") for name in ("gr_clean", "gr_shale") if name in used
    }
    return Track("correlation", "Correlation", (*traces.values(), *_beside(traces.get("gr"), endpoints)))


def _beside(main: Trace | None, curves: dict[str, NDArray[Any]]) -> list[Trace]:
    """Those of ``curves`` that have data, on the scale of a trace that they are read against."""
    return [
        Trace(name, main.unit, values, main.scale, LOG_PENS[name], keyed=True)
        for name, values in curves.items()
        if main and has_data(values)
    ]


def _resistivity(window: Window) -> Track:
    """Ro shows the Rw that was used at each depth: Rt meets it in clean, wet rock."""
    logs = _logs(window, "rt", "rxo", "rv")
    scale = scales.resistivity_scale(*logs.values()) if logs else None
    traces = [_log_trace(window, *log, scale) for log in logs.items()]
    curves = window.written("RT_SAND")
    for rw in window.written("RW_FM").values():
        with np.errstate(divide="ignore"):
            curves["Ro (Archie)"] = (
                window.computed("a") * rw / window.computed(window.archie_porosity) ** window.computed("m")
            )
    curves = {name: np.where(window.computed("NET") == 1, values, np.nan) for name, values in curves.items()}
    return Track("resistivity", "Resistivity", (*traces, *_beside(next(iter(traces), None), curves)))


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
    """The chosen model and those that the user named are lines. The rest make a band, in net rock."""
    result, net = window.result, window.computed("NET")
    bold, thin = [], {}
    for model in result.models:
        sw, chosen, pen = window.computed(MODELS[model].curve), window.chosen(model), model_pen(model)
        heavy = pen._replace(dash="solid", width=BOLD_WIDTH)
        bold.append(Trace(model, "v/v", np.where(chosen, sw, np.nan), _SW_SCALE, heavy, model, bold=True))
        thin[model] = Trace(model, "v/v", np.where(chosen, np.nan, sw), _SW_SCALE, pen, model, keyed=True)
    others = [trace for trace in thin.values() if has_data(trace.values)]
    named = [trace for trace in others if trace.model in (result.config.models or ())]
    rest = [trace for trace in others if trace.model not in (result.config.models or ())]
    sound = [trace.values for trace in rest if not result.total(None, trace.model).misleading]
    bands = {counted(len(sound), "other model"): (FILLS["models"], sound)}
    bands["thin_bed, laminae \N{PLUS-MINUS SIGN}0.02"] = (
        FILLS["laminae"],
        [*window.written("SW_TB_LO", "SW_TB_HI").values()],
    )
    fills = tuple(
        Fill(
            label,
            colour,
            *(_SW_SCALE.fraction(np.where(net == 1, end.reduce(curves), np.nan)) for end in (np.fmax, np.fmin)),
        )
        for label, (colour, curves) in bands.items()
        if curves
    )
    traces = [*(trace for trace in bold if has_data(trace.values)), *named]
    traces += _beside(next(iter(traces), None), window.written("SWH"))
    width, faded = 1.6 if len(traces) > 6 else 1.1, tuple(window.intervals(net == 0))
    return Track(
        "saturation", "Water saturation", tuple(traces), _showing(fills), width=width, faded=faded, optional=tuple(rest)
    )


def _porosity(window: Window) -> Track:
    """Screened rock holds no fluids, whatever the logs would make of it."""
    curves = window.written("PHIE", "PHIT")
    if "PHIE" not in curves:
        return Track("porosity", "", ())
    if "PHIT" in curves and np.array_equal(curves["PHIE"], curves["PHIT"], equal_nan=True):
        del curves["PHIT"]
    screened = window.computed("excluded") == 1
    water, residual = np.where(screened, np.nan, window.computed("BVW")), window.computed("VRES")
    pores, scale = water + window.computed("BVH"), scales.porosity_scale(*curves.values())
    if window.result.overview.sxo_is_estimate:  # which would paint even bitumen as movable
        residual = residual * np.nan

    def fill(kind: str, outer: NDArray[Any], inner: NDArray[Any]) -> Fill:
        return Fill(kind, FILLS[kind], scale.fraction(outer), scale.fraction(inner))

    fills = _showing(
        (
            fill("water", water, water * 0),
            fill("movable", pores - residual, water),
            fill("residual", pores, pores - residual),
            fill("hydrocarbon", np.where(np.isnan(residual), pores, np.nan), water),
            Fill("", VEIL, scale.fraction(np.where(window.computed("NET") == 0, pores, np.nan)), water * 0 + 1),
        )
    )
    traces = [Trace(name, "v/v", values, scale, LOG_PENS[name]) for name, values in curves.items()]
    traces += _beside(traces[0], window.written("PHIE_SAND"))
    title, faded = "Porosity" + " and fluids" * bool(fills), tuple(window.intervals(screened))
    return Track("porosity", title, tuple(traces), fills, divisions=round(scale.left * 10), faded=faded)


def _permeability(window: Window) -> Track:
    scale, curves = Scale(0.01, 1e4, log=True), window.written("PERM")
    if curves and scales.spread(curves["PERM"])[1] > scale.right:
        scale = Scale(0.1, 1e5, log=True)
    traces = tuple(Trace(name, "mD", values, scale, LOG_PENS[name]) for name, values in curves.items())
    faded = tuple(window.intervals(window.computed("excluded") == 1))
    return Track("permeability", "Permeability", traces, width=0.9, faded=faded)


def _lithology(window: Window) -> Track:
    vsh, solid = window.computed("VSH"), 1 - window.computed("PHIE")
    # Where porosity includes the shale's own, the two may add up to more than the whole.
    shale = np.fmin(vsh, solid) + 0 * vsh
    fills = (Fill("shale", FILLS["shale"], vsh * 0, shale), Fill("matrix", FILLS["matrix"], shale, solid))
    traces = [Trace("VSH", "v/v", vsh, Scale(0, 1), LOG_PENS["VSH"])] if has_data(vsh) else []
    traces += _beside(next(iter(traces), None), window.written("VLAM_TB"))
    return Track("lithology", "Rock", tuple(traces), _showing(fills), width=0.85, bands=tuple(_screened(window)))


def _screened(window: Window) -> Iterator[Band]:
    left = window.computed("excluded") == 1
    for cause, label in (*CAUSES.items(), ("excluded", "excluded")):
        where = left & (window.computed(cause) == 1)
        left &= ~where
        if where.any():
            yield Band(label, SCREENED.get(cause, SCREENED["excluded"]), window.intervals(where))


def _showing(fills: tuple[Fill, ...]) -> tuple[Fill, ...]:
    return tuple(fill for fill in fills if (fill.right - fill.left > 1e-9).any())


def _zones(window: Window) -> Iterator[Band]:
    for place, zone in enumerate(window.result.zone_intervals):
        if zone and window.pieces.get(zone):
            yield Band(zone, ZONE_FILLS[place % len(ZONE_FILLS)], window.pieces[zone])


def _flags(window: Window) -> Iterator[Band]:
    net, pay = window.computed("NET"), window.computed("PAY")
    if has_data(net):
        yield Band("net", FILLS["net"], window.intervals(net == 1))
    if has_data(pay):
        found = window.result.pay
        doubtful = [Interval(each.top, each.base) for each in found if each.confidence == "low"]
        yield Band(
            "pay", FILLS["pay"], window.intervals(pay == 1), overlap(doubtful, Interval(window.top, window.base))
        )
        gas = [(each.top, np.fmin(each.base, each.gas_oil_contact)) for each in found if "gas" in each.fluid]
        if in_gas := window.intervals((pay == 1) & within(window.depth, gas)):
            yield Band("gas", FILLS["gas"], in_gas)
    if window.has("caliper_max", Source.GIVEN) and has_data(window.log("caliper")):
        yield Band("bad hole", FILLS["bad hole"], window.intervals(window.computed("bad_hole") == 1))


def _contacts(window: Window) -> Iterator[DepthMark]:
    kinds = {}
    for each in window.result.pay:
        kinds[each.gas_oil_contact] = "gas-oil contact"
        kinds[each.contact] = {"gas": "gas", "": "hydrocarbon"}.get(each.fluid, "oil") + "-water contact"
    for depth in sorted(depth for depth in kinds if window.top <= depth <= window.base):
        yield DepthMark(kinds[depth], depth)


def _notes(window: Window, tracks: tuple[Track, ...], flags: tuple[Band, ...]) -> Iterator[str]:
    yield from window.caveats
    if any(track.name == "saturation" and track.faded for track in tracks):
        yield "Sw and fluids are pale where the rock is not net reservoir."
    if any(flag.faded for flag in flags):
        yield "Pay is pale where confidence in it is low."
