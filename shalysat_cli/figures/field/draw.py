"""The field in one picture: a map of hydrocarbon pore thickness, gamma-ray histograms and a Pickett plot."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator
from numpy.typing import NDArray

from shalysat_cli.errors import WellError
from shalysat_cli.figures.crossplot.data import Points, WaterLine, pickett_of
from shalysat_cli.figures.crossplot.draw import crossplot_figure
from shalysat_cli.figures.field.digest import Digest, log_scale, usual_unit
from shalysat_cli.figures.page import Page, fitted, house_style, numeral
from shalysat_cli.figures.palette import FAINT_INK, FILLS, INK, POINT_COLOUR_MAP, WELL_COLOURS
from shalysat_cli.figures.window import within
from shalysat_cli.notices import counted, first_few

_MOST_NAMED_ON_MAP, _BINS = 25, 30


def _extent(digests: Sequence[Digest], zone: str | None) -> str:
    found = zone and next((each for digest in digests if (each := digest.zone(zone))), None)
    return counted(len(digests), "well") + (f", in {found.name}" if found else "")


def _samples(digest: Digest, name: str, zone: str | None) -> NDArray[Any]:
    """A curve, null outside the zone."""
    values = digest.curves.get(name, digest.depth * np.nan).astype(float)
    own = digest.zone(zone) if zone else None
    return np.where(within(digest.depth, own.pieces), values, np.nan) if own else values


@house_style()
def map_figure(digests: Sequence[Digest], zone: str | None, notes: Sequence[str]) -> Figure:
    """Each well is a point. Nothing is contoured, since nothing is known between them."""
    kinds = [each.position[2] for each in digests if each.position]
    if not kinds:
        raise WellError("no map: no well has a position. Add `wellheads: FILE` to the config.")
    in_degrees, unit = 2 * sum(kinds) >= len(kinds), usual_unit(digests)
    placed = [each for each in digests if each.position and each.position[2] == in_degrees]
    lacking = [each.well for each in digests if not each.position or each.position[2] != in_degrees]
    x, y = np.transpose([each.position[:2] for each in placed])
    hcpt = np.array([each.part(zone).hcpt * each.in_unit(unit) for each in placed])
    straight = sum(not each.tvd for each in placed)
    words = [
        "Wells are at their wellheads. An open circle has no pay"
        + ", and a cross no Sw" * bool(np.isnan(hcpt).any())
        + ".",
        *[f"Thickness is in measured depth in {counted(straight, 'well')} with no survey."] * bool(straight),
        *[f"Left out, having no position: {first_few(lacking)}."] * bool(lacking),
    ]
    page = Page("Hydrocarbon pore thickness", _extent(placed, zone), [" ".join([*words, *notes])], 7.6, 6.5)
    axes = page.axes(0.75, 0.05, 6, 6, label="map")
    squeeze = math.cos(math.radians(y.mean())) if in_degrees else 1.0
    reach = 0.6 * max(np.ptp(x) * squeeze, np.ptp(y)) or (0.01 if in_degrees else 1000)
    east, north, sides = (x.min() + x.max()) / 2, (y.min() + y.max()) / 2, np.array([-reach, reach])
    axes.set(xlim=east + sides / squeeze, ylim=north + sides)
    axes.set(xlabel="Longitude (degrees east)" if in_degrees else "Easting")
    axes.set(ylabel="Latitude (degrees north)" if in_degrees else "Northing")
    for axis in (axes.xaxis, axes.yaxis):
        axis.set(major_locator=MaxNLocator(6, steps=[1, 2, 5, 10]), major_formatter=numeral)
    axes.grid()
    size = float(np.clip(5000 / len(placed), 14, 130))
    wet, unknown = hcpt == 0, np.isnan(hcpt)
    axes.scatter(x[wet], y[wet], size / 3, "white", edgecolors=FAINT_INK, linewidths=0.7, label="no pay")
    axes.scatter(x[unknown], y[unknown], size / 3, FAINT_INK, marker="x", linewidths=0.7)
    rising = np.argsort(hcpt)[wet.sum() : len(placed) - unknown.sum()]
    style: dict[str, Any] = {"cmap": POINT_COLOUR_MAP, "vmin": 0, "vmax": max([*hcpt[rising], 0.1]), "label": "pay"}
    dots = axes.scatter(x[rising], y[rising], size, hcpt[rising], edgecolors=INK, linewidths=0.4, **style)
    page.figure.colorbar(dots, page.axes(6.9, 0.05, 0.14, 6), label="HCPT" + f" ({unit})" * bool(unit))
    if len(placed) <= _MOST_NAMED_ON_MAP:
        values = [f": {value:,.2f}" * bool(value > 0) for value in hcpt]
        names = [fitted(each.well, 1.3, 7) + value for each, value in zip(placed, values, strict=True)]
        _name_wells(axes, [(names[place], (x[place], y[place])) for place in np.argsort(-hcpt)])
    return page.figure


def _name_wells(axes: Axes, wells: Sequence[tuple[str, tuple[float, float]]]) -> None:
    """Each on the first side where it covers no name or well and stays in the frame; with no such side, not at all."""
    taken: list[Any] = []
    points = axes.transData.transform([place for _, place in wells])
    for text, place in wells:
        name = axes.annotate(text, place, (0, 0), textcoords="offset points", size=7, va="center")
        for up, side in ((up, side) for up in (0, 8, -8) for side in (1, -1)):
            name.set(position=(8 * side, up), ha="left" if side > 0 else "right")
            box = name.get_window_extent().padded(1)
            is_clear = not box.count_overlaps(taken) and not box.padded(8).count_contains(points)
            if is_clear and axes.bbox.count_contains(box.corners()) == 4:
                taken.append(box)
                break
        else:
            name.remove()


@house_style()
def histogram_figure(digests: Sequence[Digest], zone: str | None, notes: Sequence[str]) -> Figure:
    """Each well's gamma ray as recorded and, beside it, as normalised."""
    logs = {
        title: found
        for name, title in (("gr", "As recorded"), ("normalised_gr", "Normalised"))
        if (found := {place: own for place, each in enumerate(digests) if len(own := _known(each, name, zone))})
    }
    if not logs:
        raise WellError("no histograms: no well has a gamma ray.")
    scale = log_scale(digests, "gr")
    edges, named = np.linspace(scale.left, scale.right, _BINS + 1), len(digests) <= len(WELL_COLOURS)
    middles = (edges[1:] + edges[:-1]) / 2
    words = ["Screened rock is left out.", *["No well was normalised, which takes --field."] * (len(logs) == 1), *notes]
    page = Page("Gamma ray", _extent(digests, zone), [" ".join(words)], 3 + 3.5 * len(logs), 4.6)
    peaks = []
    for axes, (title, wells) in zip(page.panels(1, len(logs), sharey=True), logs.items(), strict=True):
        shares = np.array([100 * np.histogram(values, edges)[0] / len(values) for values in wells.values()])
        colours = [WELL_COLOURS[place] if named else FAINT_INK for place in wells]
        style: dict[str, Any] = {} if named else {"alpha": max(0.04, 2 / math.sqrt(len(wells))), "linewidths": 0.5}
        lines = [np.column_stack([middles, each]) for each in shares]
        axes.add_collection(LineCollection(lines, colors=colours, label=title, **style))
        if not named:
            axes.plot(middles, shares.mean(axis=0), color=INK, linewidth=1.6)
        peaks.append(shares.max() if named else np.percentile(shares.max(axis=1), 95))
        axes.set(title=title, xlim=scale[:2], ylim=(0, 1.08 * max(*peaks, 1)), xlabel="Gamma ray (API)")
        axes.set(ylabel="Share of the samples (%)" * (len(peaks) == 1))
        axes.grid()
    keys = zip((each.well for each in digests), WELL_COLOURS, strict=False) if named else _MANY_WELLS
    page.key([Line2D([], [], color=colour, label=fitted(name, 1.6, 8)) for name, colour in keys])
    return page.figure


_MANY_WELLS = (("each well", FAINT_INK), ("their mean", INK))


def _known(digest: Digest, name: str, zone: str | None) -> NDArray[Any]:
    values = _samples(digest, name, zone)
    return values[np.isfinite(values)]


def pickett_figure(digests: Sequence[Digest], zone: str | None, notes: Sequence[str]) -> Figure:
    """Net rock as it was logged: wells that share one water share one line."""
    named, rows = len(digests) <= len(WELL_COLOURS), []
    for place, each in enumerate(digests):
        group = np.full(len(each.depth), place) if named else within(each.depth, each.pay)
        rows.append(np.column_stack([_samples(each, "rt", zone), _samples(each, "porosity", zone), each.depth, group]))
    table = np.concatenate(rows)
    table = table[np.isfinite(table).all(axis=1)]
    archie = np.array([[*each.archie, each.part(zone).rw] for each in digests])
    archie = archie[np.isfinite(archie).all(axis=1)]
    if not len(table) or not len(archie):
        raise WellError("no Pickett plot: no well has net reservoir with a resistivity and an Rw.")
    # In no order, so that the last well does not hide the others.
    x, y, depth, group = np.random.default_rng(0).permutation(table).T
    a, m, n, rw = np.median(archie, axis=0)
    water = WaterLine(a, m, n, rw, "formation temperature")
    spread = f"These are the wells' medians; their Rw runs from {archie[:, 3].min():.3g} to {archie[:, 3].max():.3g}."
    points, labels = Points(x, y, depth, group, ""), ("Deep resistivity (ohm.m)", "Porosity of net rock (v/v)")
    plot = pickett_of("All wells", _extent(digests, zone), points, labels, water, (" ".join([spread, *notes]),))
    wells = zip((each.well for each in digests), WELL_COLOURS, strict=False)
    return crossplot_figure(replace(plot, groups=tuple(wells) if named else _PAY_OR_NOT))


_PAY_OR_NOT = (("not pay", "#4b8fc7"), ("pay", FILLS["pay"]))
