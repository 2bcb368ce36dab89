"""The points, lines and labels of a well's crossplots, as plain data that Matplotlib and Plotly both draw."""

import contextlib
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.config.model import Source
from shalysat_cli.equations import porosity
from shalysat_cli.equations.thin_beds import distribution_lines
from shalysat_cli.errors import WellError
from shalysat_cli.figures.crossplot.neutron_chart import lithology_line, on_scale
from shalysat_cli.figures.palette import ACCENT, FAINT_INK, INK, WARNING, Pen
from shalysat_cli.figures.scales import Scale, spread
from shalysat_cli.figures.window import Window, has_data

_ONE_WATER = 1.2  # the most that Rw may vary under one water line
_DISTRIBUTION = Pen(WARNING, "dash", 1.0)
_MAIN, _WATER, _GUIDE = Pen(INK, width=1.2), Pen(ACCENT, width=1.4), Pen(FAINT_INK, "dash", 0.7)


class Axis(NamedTuple):
    label: str
    scale: Scale


class Points(NamedTuple):
    """``shade`` is the fraction that colours each point, and may be NaN."""

    x: NDArray[Any]
    y: NDArray[Any]
    depth: NDArray[Any]
    shade: NDArray[Any]
    shade_label: str


class GuideLine(NamedTuple):
    """``ticks`` are labelled places on it. Its label, if it has one, belongs ``label_at`` of the way along."""

    label: str
    x: NDArray[Any]
    y: NDArray[Any]
    pen: Pen
    ticks: tuple["Mark", ...] = ()
    label_at: float = 0.7


class Mark(NamedTuple):
    label: str
    x: float
    y: float


class WaterLine(NamedTuple):
    """``temperature`` says in words where ``rw`` holds."""

    a: float
    m: float
    n: float
    rw: float
    temperature: str


@dataclass(frozen=True)
class Crossplot:
    name: str
    title: str
    well: str
    extent: str
    x: Axis
    y: Axis
    points: Points
    lines: tuple[GuideLine, ...]
    marks: tuple[Mark, ...]
    notes: tuple[str, ...]
    water: WaterLine | None = None
    groups: tuple[tuple[str, str], ...] = ()  # names and colours; a point's shade is then its place among them


def crossplots(window: Window) -> list[Crossplot]:
    """Those of the three that the well has the data for."""
    found = []
    for make in CROSSPLOTS.values():
        with contextlib.suppress(WellError):
            found.append(make(window))
    return found


def pickett(window: Window) -> Crossplot:
    """The reservoir rock, with the lines that the config's parameters give."""
    name, rt, rw = window.archie_porosity, window.log("rt"), window.computed("RW_FM")
    reservoir = window.computed("no_reservoir") == 0
    sandy = reservoir & ~(window.computed("VSH") > window.computed("cutoff_vsh"))
    phi = np.where(sandy if sandy.any() else reservoir, window.computed(name), np.nan)
    if has_data(rt) and not has_data(rw):
        raise WellError(f"{window.result.place}: no Pickett plot: there is no Rw in {window.extent}.")
    points, shown = _points(window, "Pickett", {"resistivity": rt + 0 * rw, "reservoir porosity": phi}, "VSH")
    label, least, most = window.mnemonic("rt"), rw[shown].min(), rw[shown].max()
    middle = float(np.median(rw[_focus(window, shown)[0]]))
    scaled = most > _ONE_WATER * least
    values, notes = _typical(window, shown, "a", "m", "n", *["RW_FM"] * (not scaled))
    if scaled:
        # Archie's Sw rests on Rt / Rw alone, so each point keeps its place between the lines.
        points, label = points._replace(x=points.x * middle / rw[shown]), f"{label}, scaled to one Rw"
        notes = (f"Rw runs from {least:.3g} to {most:.3g}, so each resistivity is scaled to that one.", *notes)
    water = WaterLine(values["a"], values["m"], values["n"], middle, "formation temperature")
    return pickett_of(window.result.name, window.extent, points, (f"{label} (ohm.m)", f"{name} (v/v)"), water, notes)


def pickett_of(
    well: str, extent: str, points: Points, labels: tuple[str, str], water: WaterLine, notes: tuple[str, ...]
) -> Crossplot:
    """Archie's lines of equal Sw run up to a porosity of 1, where the water line reads a times Rw."""
    a, m, n, rw, temperature = water
    ends = np.array([0.01 if spread(points.y)[0] < 0.04 else 0.03, 1.0])
    lines = tuple(
        GuideLine(f"Sw = {sw:g}", a * rw / (ends**m * sw**n), ends, _WATER if sw == 1 else _GUIDE, label_at=0.95)
        for sw in (1, 0.5, 0.25, 0.1)
    )
    least, most = spread(points.x)
    low, high = np.log10([np.fmin(a * rw, least), np.fmax(1e3 * a * rw, most)])
    x = Axis(labels[0], Scale(float(10 ** np.floor(low)), float(10 ** np.ceil(high)), log=True))
    y = Axis(labels[1], Scale(float(ends[0]), 1, log=True))
    stated = f"Archie with a = {a:.3g}, m = {m:.3g}, n = {n:.3g}, Rw = {rw:.3g} ohm.m at {temperature}."
    return Crossplot("pickett", "Pickett plot", well, extent, x, y, points, lines, (), (stated, *notes), water)


def neutron_density(window: Window) -> Crossplot:
    """The logs as recorded, over the lines of clean, water-filled rock on the neutron log's scale."""
    if has_data(window.log("dphi")) and not has_data(window.log("rhob")):
        return _porosity_crossplot(window)
    logs = {"neutron": window.log("nphi"), "density": window.log("rhob")}
    points, shown = _points(window, "neutron-density", logs, "VSH")
    stated, rock = window.usual("neutron_scale"), window.usual("lithology")
    scale, sonde = stated or rock, window.usual("neutron_sonde")
    values, notes = _typical(window, shown, "nphi_shale", "rho_shale", "rho_fluid")
    shale_x, shale_y, fluid = values.values()
    matrix = _typical(window, shown, "rho_matrix")[0]["rho_matrix"]

    def as_logged(phin: Any) -> Any:
        """The config's porosities are on the scale of the lithology."""
        return on_scale(phin, rock, scale, sonde) if {scale, rock} == {"limestone", "sandstone"} else phin

    shaly = [
        line._replace(x=as_logged(line.x), y=np.asarray(porosity.bulk_density(line.y, matrix, fluid)))
        for line in _distribution(window, shown, shale_x, (matrix - shale_y) / (matrix - fluid))
    ]
    label = f"{window.mnemonic('nphi')} (v/v, {'' if stated else 'taken as '}{scale} scale)"
    y = Axis(f"{window.mnemonic('rhob')} (g/cm3)", Scale(3.0, 1.8 if spread(points.y)[0] > 1.8 else 1.6))
    lines = tuple(_rock_line(each, scale, sonde, fluid) for each in porosity.LITHOLOGIES)
    notes = (f"Lines of clean rock with a fluid of {fluid:.3g} g/cm3; ticks give porosity.", *notes)
    shale = Mark("shale", float(as_logged(shale_x)), shale_y)
    return _against_neutron(window, label, y, points, (*lines, *shaly), shale, notes)


def _distribution(window: Window, shown: NDArray[Any], nphi_shale: float, dphi_shale: float) -> list[GuideLine]:
    """Shedid and Saad's lines on PHIN and PHID, from the clean sand to each way of holding shale."""
    sand = _typical(window, shown, "phit_sand")[0]["phit_sand"]
    if np.isnan(sand + nphi_shale + dphi_shale):
        return []
    return [
        GuideLine(kind, np.linspace(sand, x, 11), np.linspace(sand, y, 11), _DISTRIBUTION, label_at=0.7)
        for kind, (x, y) in distribution_lines(sand, nphi_shale, dphi_shale).items()
    ]


def _porosity_crossplot(window: Window) -> Crossplot:
    """For a well that has density porosity and no bulk density."""
    curves = {"neutron": window.computed("PHIN"), "density": window.computed("PHID")}
    points, shown = _points(window, "neutron-density", curves, "VSH")
    values, notes = _typical(window, shown, "nphi_shale", "dphi_shale")
    clean = GuideLine(f"clean {window.usual('lithology')}", np.array([0, 0.4]), np.array([0, 0.4]), _MAIN, label_at=0.9)
    y, shale = Axis("PHID (v/v)", Scale(-0.1, 0.5)), Mark("shale", *values.values())
    return _against_neutron(
        window, "PHIN (v/v)", y, points, (clean, *_distribution(window, shown, shale.x, shale.y)), shale, notes
    )


def _against_neutron(
    window: Window,
    label: str,
    y: Axis,
    points: Points,
    lines: tuple[GuideLine, ...],
    shale: Mark,
    notes: tuple[str, ...],
) -> Crossplot:
    x = Axis(label, Scale(-0.05, 0.5 if np.fmax(spread(points.x)[1], shale.x) <= 0.48 else 0.7))
    marks = (shale,) if np.isfinite(shale.x + shale.y) else ()
    title = "Neutron-density crossplot"
    notes = ("Dashes: Shedid and Saad's lines of shale distribution.",) * (lines[-1].pen == _DISTRIBUTION) + notes
    return Crossplot("neutron-density", title, window.result.name, window.extent, x, y, points, lines, marks, notes)


def thomas_stieber(window: Window) -> Crossplot:
    needs = {"VSH": window.computed("VSH"), "PHIT": window.computed("PHIT")}
    points, shown = _points(window, "Thomas-Stieber", needs, "SW")
    values, notes = _typical(window, shown, "phit_sand", "phit_shale")
    if lacking := [name for name, value in values.items() if np.isnan(value)]:
        raise WellError(f"{window.result.place}: no Thomas-Stieber plot: give `{lacking[0]}` in the config.")
    sand, shale = values.values()
    clean, pure = np.array([0, sand]), np.array([1, shale])
    dispersed, structural = np.array([sand, sand * shale]), np.array([1 - sand, sand + (1 - sand) * shale])

    def line(label: str, pen: Pen, *corners: NDArray[Any]) -> GuideLine:
        x, y = np.transpose(corners)
        return GuideLine(label, x, y, pen)

    lines = (
        line("laminated", _MAIN, clean, pure),
        line("dispersed", _MAIN, clean, dispersed),
        line("structural", _MAIN, clean, structural),
        line("", Pen(INK, width=0.7), dispersed, pure, structural),
        *(
            line("", _GUIDE, *(end + share * (pure - end) for end in (dispersed, clean, structural)))
            for share in (0.2, 0.4, 0.6, 0.8)
        ),
    )
    x = Axis("VSH (v/v)", Scale(-0.03, 1.03))
    y = Axis("PHIT (v/v)", Scale(0, np.ceil(10 * max(structural[1], spread(points.y)[1]) + 0.3) / 10))
    marks = (Mark("sand", *clean), Mark("shale", *pure))
    stated = f"Sand porosity {sand:.3g}, shale porosity {shale:.3g}. Dashes: laminated shale in steps of 0.2."
    title, well = "Thomas-Stieber plot", window.result.name
    return Crossplot("thomas-stieber", title, well, window.extent, x, y, points, lines, marks, (stated, *notes))


CROSSPLOTS: dict[str, Callable[[Window], Crossplot]] = {
    "pickett": pickett,
    "neutron-density": neutron_density,
    "thomas-stieber": thomas_stieber,
}


def _points(window: Window, plot: str, axes: dict[str, NDArray[Any]], shade: str) -> tuple[Points, NDArray[Any]]:
    x, y = axes.values()
    shown = np.isfinite(x + y) & (window.computed("excluded") != 1)
    if not shown.any():
        lacking = " or ".join(name for name, values in axes.items() if not has_data(values))
        cause = f"there is no {lacking}" if lacking else f"no unscreened sample has both {' and '.join(axes)}"
        raise WellError(f"{window.result.place}: no {plot} plot: {cause} in {window.extent}.")
    return Points(x[shown], y[shown], window.depth[shown], window.computed(shade)[shown], f"{shade} (v/v)"), shown


def _focus(window: Window, shown: NDArray[Any]) -> tuple[NDArray[Any], str]:
    """Where a value varies with depth, the lines are drawn for the rock that matters most."""
    for name, flag in window.written("PAY", "NET").items():
        if (where := shown & (flag == 1)).any():
            return where, f"{name.lower()}'s "
    return shown, ""


def _typical(window: Window, shown: NDArray[Any], *names: str) -> tuple[dict[str, float], tuple[str, ...]]:
    """One value of each parameter for the lines, and notes of those that vary or were not given."""
    values, varying, (focus, rock) = {}, [], _focus(window, shown)
    for name in names:
        everywhere = window.computed(name)
        each = everywhere[shown & np.isfinite(everywhere)]
        central = everywhere[focus] if has_data(everywhere[focus]) else each
        values[name] = float(np.nanmedian(central)) if len(each) else np.nan
        if len(each) and np.ptp(each) > 0.01 * abs(values[name]):
            varying.append(f"{name} ({each.min():.3g} to {each.max():.3g})")
    picked = [name for name in names if window.has(name, Source.PICKED)]
    notes = (f"Drawn at the {rock}median of {', '.join(varying)}.",) * bool(varying)
    return values, notes + (window.caveats or (f"Picked from the logs: {', '.join(picked)}.",) * bool(picked))


def _rock_line(rock: str, scale: str, sonde: str, fluid: float) -> GuideLine:
    phi = np.linspace(0, 0.4, 41)
    x, y = lithology_line(phi, rock, scale, sonde, fluid)
    ticks = tuple(Mark(f"{phi[place]:g}", x[place], y[place]) for place in range(0, len(phi), 10))
    return GuideLine(rock, x, y, _MAIN._replace(width=1.0), ticks, label_at=0.13)
