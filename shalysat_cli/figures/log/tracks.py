"""From an interpretation to the tracks of its log plot. Only what has data is there."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.config.model import Source
from shalysat_cli.equations.registry import MODELS
from shalysat_cli.figures import scales
from shalysat_cli.figures.palette import BOLD_WIDTH, FILLS, LOG_PENS, ZONE_FILLS, Pen, model_pen
from shalysat_cli.figures.scales import Scale
from shalysat_cli.figures.window import Window, has_data
from shalysat_cli.notices import counted
from shalysat_cli.pipeline.interpretation import Interpretation
from shalysat_cli.units import STANDARD
from shalysat_cli.wells.roles import ROLE_QUANTITY
from shalysat_cli.wells.wellbore import Interval


class Trace(NamedTuple):
    """A curve with a value at each of the sheet's depths; NaN breaks the line.

    ``model`` names the model behind a saturation, which is ``bold`` where it is the chosen one. A ``keyed`` trace
    shares the scale of another, and is named in the key.
    """

    label: str
    unit: str
    values: NDArray[Any]
    scale: Scale
    pen: Pen
    model: str = ""
    bold: bool = False
    keyed: bool = False


class Fill(NamedTuple):
    """``left`` and ``right`` are fractions of the track's width. It is filled only where left < right."""

    label: str
    colour: str
    left: NDArray[Any]
    right: NDArray[Any]


class PlugMarks(NamedTuple):
    """Core measurements, drawn as points."""

    label: str
    depth: NDArray[Any]
    values: NDArray[Any]
    scale: Scale
    pen: Pen


class Band(NamedTuple):
    """A zone, or a flag, and the depths where it holds."""

    label: str
    colour: str
    intervals: list[Interval]


class DepthMark(NamedTuple):
    """A named line across the tracks, such as a contact."""

    label: str
    depth: float


@dataclass(frozen=True)
class Track:
    """``width`` is relative. The grid is that of the first trace's scale, in ``divisions`` if it is linear.

    It is pale over the intervals ``faded``, and hidden by its ``bands``. The report can switch ``optional`` traces on.
    """

    name: str
    title: str
    traces: tuple[Trace, ...]
    fills: tuple[Fill, ...] = ()
    plugs: tuple[PlugMarks, ...] = ()
    width: float = 1.0
    divisions: int = 5
    faded: tuple[Interval, ...] = ()
    bands: tuple[Band, ...] = ()
    optional: tuple[Trace, ...] = ()


@dataclass(frozen=True)
class LogSheet:
    """From left to right: depth, ``zones``, ``tracks``, ``flags``. ``depth`` increases, and is drawn downward."""

    well: str
    extent: str
    depth: NDArray[Any]
    depth_unit: str
    top: float
    base: float
    zones: tuple[Band, ...]
    tracks: tuple[Track, ...]
    flags: tuple[Band, ...]
    notes: tuple[str, ...]
    marks: tuple[DepthMark, ...] = ()
    axis: str = "Depth"


_SW_SCALE = Scale(1, 0)
_USUAL_SCALES = {
    "gr": scales.GAMMA_RAY,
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
        window.result.depth_unit,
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
    traces = {role: _log_trace(window, role, values) for role, values in _logs(window, "gr", "sp", "caliper").items()}
    endpoints = _guides(window, traces["gr"], "gr_clean", "gr_shale") if "gr" in traces else []
    return Track("correlation", "Correlation", (*traces.values(), *endpoints))


def _guides(window: Window, log: Trace, *names: str) -> list[Trace]:
    """Values to read a log against, wherever it has a reading."""
    guides = {name: window.computed(name) + 0 * log.values for name in names}
    return [
        Trace(name, log.unit, values, log.scale, LOG_PENS[name], keyed=True)
        for name, values in guides.items()
        if has_data(values)
    ]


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
    fills: tuple[Fill, ...] = ()
    if sound:
        edges = (_SW_SCALE.fraction(np.where(net == 1, end.reduce(sound), np.nan)) for end in (np.fmax, np.fmin))
        fills = _showing((Fill(counted(len(sound), "other model"), FILLS["models"], *edges),))
    traces = (*(trace for trace in bold if has_data(trace.values)), *named)
    width, faded = 1.6 if len(traces) > 6 else 1.1, tuple(window.intervals(net == 0))
    return Track("saturation", "Water saturation", traces, fills, width=width, faded=faded, optional=tuple(rest))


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
    for place, zone in enumerate(window.result.zone_intervals):
        if zone and window.pieces.get(zone):
            yield Band(zone, ZONE_FILLS[place % len(ZONE_FILLS)], window.pieces[zone])


def _flags(window: Window) -> Iterator[Band]:
    flags = {"net": window.computed("NET"), "pay": window.computed("PAY")}
    if window.has("caliper_max", Source.GIVEN) and has_data(window.log("caliper")):
        flags["bad hole"] = window.computed("bad_hole")
    for label, values in flags.items():
        if has_data(values):
            yield Band(label, FILLS[label], window.intervals(values == 1))


def _notes(window: Window) -> Iterator[str]:
    yield from window.caveats
    if window.result.overview.sxo_is_estimate:
        yield "Movable and residual hydrocarbon (est.) rest on the estimate Sxo = Sw^(1/5)."
