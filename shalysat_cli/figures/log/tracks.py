"""From an interpretation to the tracks of its log plot. Only what has data is there."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.config.model import Source
from shalysat_cli.equations.arrays import Values
from shalysat_cli.equations.registry import MODELS
from shalysat_cli.figures.log import tracks
from shalysat_cli.figures.palette import BOLD_WIDTH, FILLS, LOG_PENS, ZONE_FILLS, Pen, model_pen
from shalysat_cli.figures.window import Window, has_data
from shalysat_cli.pipeline.interpretation import Interpretation
from shalysat_cli.units import STANDARD
from shalysat_cli.wells.roles import ROLE_QUANTITY
from shalysat_cli.wells.wellbore import Interval

_MAY_RUN_OFF = 1.0  # percent of the samples at each end: a spike must not flatten the rest
# Density at -0.15 neutron porosity, such that the two logs overlie in clean, wet rock of that kind.
_DENSITY_AT_RIGHT = {"sandstone": 2.90, "limestone": 2.95, "dolomite": 3.10}


class Scale(NamedTuple):
    """The values at a track's left and right edges; on a crossplot's upright axis, at its bottom and top."""

    left: float
    right: float
    log: bool = False

    def fraction(self, values: Values) -> Values:
        """How far across the track ``values`` lie: 0 at the left edge, 1 at the right."""
        if self.log:
            with np.errstate(all="ignore"):
                return np.log(np.divide(values, self.left)) / math.log(self.right / self.left)
        return (values - self.left) / (self.right - self.left)


def spread(*logs: NDArray[Any]) -> tuple[float, float]:
    """The range that holds nearly all of each log; at least one must have data."""
    known = [values[np.isfinite(values)] for values in logs]
    ends = [np.percentile(values, [_MAY_RUN_OFF, 100 - _MAY_RUN_OFF]) for values in known if len(values)]
    return float(np.min(ends)), float(np.max(ends))


def holding(values: NDArray[Any], *usual: tuple[float, float]) -> Scale:
    """The first of the ``usual`` scales that holds the data, or else a round one; with none, a roomy one."""
    low, high = spread(values)
    for ends in usual:
        if min(ends) <= low and high <= max(ends):
            return Scale(*ends)
    if not usual:
        low, high = low - (high - low) / 3, high + (high - low) / 3
    size = 10 ** math.floor(math.log10(max(high - low, abs(high) * 1e-3, 10) / 10))
    step = next(
        size * each for each in (1, 2, 3, 5, 10, 20) if (math.floor(low / size / each) + 10) * size * each >= high
    )
    left = math.floor(low / step) * step
    left -= (left + 10 * step - high) // (2 * step) * step
    return Scale(left, left + 10 * step) if not usual or usual[0][0] < usual[0][1] else Scale(left + 10 * step, left)


def resistivity_scale(*logs: NDArray[Any]) -> Scale:
    """Whole decades from 0.2 ohm.m, at least three and at most six."""
    low, high = (math.log10(end / 0.2) for end in spread(*logs))
    last = max(math.ceil(high), min(math.floor(low), 0) + 3)
    first = max(min(math.floor(low), 0), last - 6)
    return Scale(float(f"2e{first - 1}"), float(f"2e{last - 1}"), log=True)


def porosity_scale(*porosities: NDArray[Any]) -> Scale:
    """Rising to the left, from 0."""
    _, high = spread(*porosities)
    return Scale(next((end for end in (0.3, 0.4, 0.5) if high <= end), 0.6), 0.0)


def compatible_scales(rock: str, density: NDArray[Any], porosities: list[NDArray[Any]]) -> tuple[Scale, Scale]:
    """For density and for neutron porosity on the scale of ``rock``: 1 g/cm3 spans 0.6 of porosity."""

    def pair(shift: float) -> tuple[Scale, Scale]:
        right = _DENSITY_AT_RIGHT[rock] - shift / 0.6
        return Scale(round(right - 1, 2), round(right, 2)), Scale(round(0.45 + shift, 2), round(shift - 0.15, 2))

    def run_off(scales: tuple[Scale, Scale]) -> int:
        fractions = [scales[0].fraction(density), *map(scales[1].fraction, porosities)]
        return sum(int(np.count_nonzero(np.abs(each - 0.5) > 0.5)) for each in fractions)

    usual, porous = pair(0.0), pair(0.15)
    samples = sum(int(np.isfinite(values).sum()) for values in (density, *porosities))
    return porous if run_off(usual) - run_off(porous) > 0.02 * samples else usual


class Trace(NamedTuple):
    """A curve with a value at each of the sheet's depths; NaN breaks the line.

    ``model`` names the model behind a saturation, which is ``bold`` where it is the chosen one.
    """

    label: str
    unit: str
    values: NDArray[Any]
    scale: Scale
    pen: Pen
    model: str = ""
    bold: bool = False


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


@dataclass(frozen=True)
class Track:
    """``width`` is relative. The grid is that of the first trace's scale, in ``divisions`` if it is linear.

    The traces are drawn pale over the intervals ``faded``.
    """

    name: str
    title: str
    traces: tuple[Trace, ...]
    fills: tuple[Fill, ...] = ()
    plugs: tuple[PlugMarks, ...] = ()
    width: float = 1.0
    divisions: int = 5
    faded: tuple[Interval, ...] = ()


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
    scale = scale or tracks.holding(values, *_USUAL_SCALES[role])
    return Trace(window.mnemonic(role), STANDARD[ROLE_QUANTITY[role]], values, scale, LOG_PENS[role])


def _correlation(window: Window) -> Track:
    traces = (_log_trace(window, *log) for log in _logs(window, "gr", "sp", "caliper").items())
    return Track("correlation", "Correlation", tuple(traces))


def _resistivity(window: Window) -> Track:
    logs = _logs(window, "rt", "rxo")
    scale = tracks.resistivity_scale(*logs.values()) if logs else None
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
    density, neutron = tracks.compatible_scales(rock, logs.get("rhob", np.empty(0)), porosities)
    scale_of = {"rhob": density, "dphi": neutron, "nphi": neutron}
    traces = tuple(_log_trace(window, role, values, scale_of.get(role)) for role, values in logs.items())
    if not paired:
        return Track("density_neutron", "Porosity logs", traces, divisions=4 if "dt" not in logs else 5)
    edges = (trace.scale.fraction(trace.values) for trace in traces[:2])
    crossover = Fill("crossover" + f" ({rock})" * ("rhob" in logs), FILLS["crossover"], *edges)
    return Track("density_neutron", "Density and neutron", traces, (crossover,), divisions=4)


def _saturation(window: Window) -> Track:
    traces = []
    for model in window.result.models:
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
    scale = tracks.porosity_scale(*curves.values())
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
