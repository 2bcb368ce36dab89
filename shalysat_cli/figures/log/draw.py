"""The interpreted log on paper: its page, columns and curves."""

import math
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure
from matplotlib.ticker import AutoMinorLocator, MaxNLocator
from numpy.typing import NDArray

from shalysat_cli.errors import ConfigError, WellError
from shalysat_cli.figures.log.header import TITLE_HEIGHT, draw_header, frame_header, header_height
from shalysat_cli.figures.log.sheet import Band, Fill, LogSheet, Trace, Track
from shalysat_cli.figures.log.tracks import log_sheet
from shalysat_cli.figures.page import Page, house_style, line_style, marker_style, numeral, width_of, wrapped
from shalysat_cli.figures.palette import CONTACT, FAINT_INK, GRID, VEIL
from shalysat_cli.figures.scales import Scale
from shalysat_cli.pipeline.engine.zoning import overlap
from shalysat_cli.pipeline.interpretation import Interpretation
from shalysat_cli.units import to_standard
from shalysat_cli.wells.wellbore import Interval

_CLEAR_SAMPLES_PER_INCH = 350


def draw_grid(axes: Axes, track: Track, ticks: list[float]) -> None:
    scale, depths = track.traces[0].scale, axes.get_ylim()
    style: dict[str, Any] = {"color": GRID, "linewidth": 0.4, "zorder": 0}
    axes.hlines(ticks, 0, 1, **style)
    if scale.log:
        decades = 10.0 ** np.arange(math.floor(math.log10(scale.left)), math.log10(scale.right))
        axes.vlines(scale.fraction(np.outer(decades, range(2, 10)).ravel()), *depths, **style)
        axes.vlines(scale.fraction(decades), *depths, color="#aab1ba", linewidth=0.5, zorder=0)
    else:
        axes.vlines(np.arange(1, track.divisions) / track.divisions, *depths, **style)


def draw_track(axes: Axes, track: Track, sheet: LogSheet, name_marks: bool) -> None:
    for fill in track.fills:
        style: dict[str, Any] = {"facecolor": fill.colour, "linewidth": 0, "label": fill.label}
        depth, left, right = _with_crossings(sheet.depth, fill)
        axes.fill_betweenx(depth, left, right, where=left <= right, **style)
    scales = dict.fromkeys(trace.scale for trace in reversed(track.traces))
    overlays = {scale: _overlay(axes, scale) for scale in scales}
    for trace in reversed(track.traces):
        _draw_trace(overlays[trace.scale], trace, sheet)
    uppermost = list(overlays.values())[-1]
    if track.faded:
        draw_band(uppermost, Band("faded", VEIL, list(track.faded)), 0, 1, edge=0)
    for band in track.bands:
        draw_band(uppermost, band, 0, 1, edge=0.2)
    draw_zone_edges(uppermost, sheet)
    _draw_marks(uppermost, sheet, name_marks)
    for plugs in track.plugs:
        # A plug at the very edge, as one with Sw = 1 is, is drawn whole.
        values = np.clip(plugs.values, min(plugs.scale[:2]), max(plugs.scale[:2]))
        style = {"linestyle": "", "clip_on": False, "zorder": 3, "label": plugs.label, **marker_style(plugs.pen, 3.2)}
        overlays[plugs.scale].plot(values, plugs.depth, **style)


def _draw_marks(axes: Axes, sheet: LogSheet, named: bool) -> None:
    across, above = axes.get_yaxis_transform(), -math.inf
    line = 0.13 * (sheet.base - sheet.top) * axes.figure.dpi / axes.bbox.height
    for label, depth in sheet.marks:
        axes.plot((0, 1), (depth, depth), transform=across, label=label, zorder=2.6, **line_style(CONTACT))
        if named and depth - above > line and depth + line < sheet.base:
            style: dict[str, Any] = {"size": 6.5, "color": CONTACT.colour, "ha": "right", "va": "top", "zorder": 4}
            backing = {"facecolor": VEIL, "linewidth": 0, "pad": 0.5}
            axes.text(0.98, depth + 0.15 * line, label, transform=across, bbox=backing, **style)
            above = depth


def _with_crossings(depth: NDArray[Any], fill: Fill) -> tuple[NDArray[Any], ...]:
    """A fill ends where its edges cross, between samples. Matplotlib's own interpolation fails beside a null."""
    apart = fill.right - fill.left
    before = np.flatnonzero(apart[:-1] * apart[1:] < 0)
    share = apart[before] / (apart[before] - apart[before + 1])
    at, across = (each[before] + share * (each[before + 1] - each[before]) for each in (depth, fill.left))
    added = ((depth, at), (fill.left, across), (fill.right, across))
    return tuple(np.insert(values, before + 1, crossings) for values, crossings in added)


def _overlay(axes: Axes, scale: Scale) -> Axes:
    """See-through axes over a track, in a curve's own units."""
    overlay = axes.figure.add_axes(axes.get_position().bounds, label=f"{axes.get_label()} curves")
    overlay.set(xscale="log" if scale.log else "linear", xlim=scale[:2], ylim=axes.get_ylim())
    overlay.set(xticks=[], yticks=[], facecolor="none")
    overlay.minorticks_off()
    return overlay


def _draw_trace(axes: Axes, trace: Trace, sheet: LogSheet) -> None:
    known = np.pad(np.isfinite(trace.values), 1)
    alone = known[1:-1] & ~known[:-2] & ~known[2:]
    # Finer lines keep a long well from running together into a blot.
    fineness = np.clip(_CLEAR_SAMPLES_PER_INCH * axes.bbox.height / axes.figure.dpi / len(sheet.depth), 0.4, 1)
    style = line_style(trace.pen._replace(width=trace.pen.width * fineness ** (0.5 if trace.keyed else 1)))
    if alone.any():
        style |= {"marker": "o", "markevery": alone, "markersize": 1 + trace.pen.width, "markeredgewidth": 0}
    axes.plot(trace.values, sheet.depth, label=trace.label, solid_joinstyle="round", **style)


def draw_zone_edges(axes: Axes, sheet: LogSheet) -> None:
    edges = sorted({edge for zone in sheet.zones for piece in zone.intervals for edge in piece})
    axes.hlines(edges, 0, 1, transform=axes.get_yaxis_transform(), color=FAINT_INK, linewidth=0.6, zorder=2.5)


def draw_band(axes: Axes, band: Band, left: float, right: float, edge: float) -> None:
    boxes = [[(left, top), (right, top), (right, base), (left, base)] for top, base in band.intervals]
    style: dict[str, Any] = {"color": band.colour, "linewidth": edge, "label": band.label, "zorder": 2.2, "snap": False}
    axes.add_collection(PolyCollection(boxes, transform=axes.get_yaxis_transform(), **style), autolim=False)


# All in inches.
_TRACK_WIDTH, _DEPTH_WIDTH, _ZONE_WIDTH, _FLAG_WIDTH = 1.6, 0.56, 0.8, 0.17
_USUAL_HEIGHT, _LEAST_HEIGHT, _MOST_HEIGHT = 9.0, 1.0, 190.0  # a PDF page ends at 200
_ZONE_SIZE, _ZONE_LINE = 7.5, 0.13
_METRES_PER_INCH = 0.0254
_LEAST_ROOM = 0.75  # of a line of text: in a thinner zone its edges would strike the name through


def well_figure(result: Interpretation, zone: str | None = None, scale: int | None = None) -> Figure:
    """The interpreted log of a result, or of one of its zones."""
    return log_figure(log_sheet(result, zone), scale)


@house_style()
def log_figure(sheet: LogSheet, scale: int | None = None) -> Figure:
    """A page high, or as long as a depth scale of 1:``scale`` makes it."""
    if not sheet.tracks:
        raise WellError(f"{sheet.well}: every log is null in {sheet.extent}. Choose another interval.")
    height = _USUAL_HEIGHT if scale is None else _height_at(sheet, scale)
    ends = (sheet.top, sheet.base) if sheet.base > sheet.top else (sheet.top - 0.5, sheet.top + 0.5)
    widths = [track.width * _TRACK_WIDTH for track in sheet.tracks]
    head = max(TITLE_HEIGHT + 0.6, *map(header_height, sheet.tracks, widths))
    zone_labels, unnamed = _zone_labels(sheet, height / (ends[1] - ends[0]))
    ticks = _depth_ticks(ends, height)
    depth_width = max([_DEPTH_WIDTH, *(width_of(numeral(tick), 8) + 0.14 for tick in ticks)])
    flag_width = _FLAG_WIDTH * max(len(sheet.flags), 2.6)
    width = depth_width + _ZONE_WIDTH * bool(sheet.zones) + sum(widths) + flag_width * bool(sheet.flags)
    subtitle = f"Interpreted log, {sheet.extent}" + (f", at 1:{scale}" if scale else "")
    notes = list(sheet.notes)
    if unnamed:
        notes.append(f"Zones too thin to name at this scale: {', '.join(unnamed)}.")
    page = Page(sheet.well, subtitle, [" ".join(notes)], width, head + height)
    left = 0.0

    def column(name: str, across: float) -> tuple[Axes, Axes]:
        nonlocal left
        header = page.axes(left, 0, across, head, label=f"{name} header")
        body = page.axes(left, head, across, height, label=name, xlim=(0, 1), ylim=ends[::-1], xticks=[], yticks=[])
        left += across
        return header, body

    _draw_depth(*column("depth", depth_width), sheet, ticks, depth_width, head, height)
    if sheet.zones:
        header, body = column("zones", _ZONE_WIDTH)
        frame_header(header, "Zone", _ZONE_WIDTH, head)
        _draw_zones(body, sheet, zone_labels)
    for track, across in zip(sheet.tracks, widths, strict=True):
        header, body = column(track.name, across)
        draw_header(header, track, across, head)
        draw_grid(body, track, ticks)
        draw_track(body, track, sheet, name_marks=track.name == "saturation")
    if sheet.flags:
        _draw_flags(*column("flags", flag_width), sheet, flag_width, head)
    return page.figure


def _height_at(sheet: LogSheet, scale: int) -> float:
    if not sheet.depth_unit:
        raise ConfigError("--scale needs the depth unit, which the file does not give. Add it under `units`.")
    inches = float(to_standard(sheet.base - sheet.top, sheet.depth_unit, "length")) / _METRES_PER_INCH
    if not _LEAST_HEIGHT <= inches / scale <= _MOST_HEIGHT:
        raise ConfigError(
            f"--scale {scale} makes {sheet.extent} a log {inches / scale * _METRES_PER_INCH:.3g} m long. "
            f"Choose another interval, or a scale from {max(1, math.ceil(inches / _MOST_HEIGHT))} "
            f"to {max(1, math.floor(inches / _LEAST_HEIGHT))}."
        )
    return inches / scale


def _depth_ticks(ends: tuple[float, float], height: float) -> list[float]:
    ticks = MaxNLocator(max(2, round(height / 0.55)), steps=[1, 2, 2.5, 5, 10]).tick_values(*ends)
    return [float(tick) for tick in ticks if ends[0] <= tick <= ends[1]]


def _draw_depth(header: Axes, body: Axes, sheet: LogSheet, ticks: list[float], *size: float) -> None:
    width, head, height = size
    frame_header(header, sheet.axis, width, head)
    header.text(width / 2, 0.12, sheet.depth_unit, size=8, ha="center")
    body.set_yticks(ticks, [""] * len(ticks))
    body.yaxis.set_minor_locator(AutoMinorLocator(5))
    body.tick_params(axis="y", which="both", direction="in", left=False, right=True, length=2, width=0.5)
    base, top = body.get_ylim()
    room = 0.08 * (base - top) / height
    for tick in ticks:
        inside = min(max(tick, top + room), base - room)
        body.text(0.47, inside, numeral(tick), size=8, ha="center", va="center_baseline")


def _zone_labels(sheet: LogSheet, inches_per_depth: float) -> tuple[list[tuple[float, str]], list[str]]:
    """Each name at the middle of its zone, thickest first, and the names that found no room."""
    pieces = [(piece, zone.label) for zone in sheet.zones for piece in zone.intervals]
    labels, named = [], set()
    taken: list[Interval] = []
    for piece, name in sorted(pieces, key=lambda entry: entry[0].top - entry[0].base):
        room = (piece.base - piece.top) * inches_per_depth / _ZONE_LINE
        lines = wrapped(name, _ZONE_WIDTH - 0.06, _ZONE_SIZE, min(max(int(room), 1), 4))
        half = len(lines) * _ZONE_LINE / inches_per_depth / 2
        middle = min(max((piece.top + piece.base) / 2, sheet.top + half), sheet.base - half)
        if room >= _LEAST_ROOM and not overlap(taken, Interval(middle - half, middle + half)):
            labels.append((middle, "\n".join(lines)))
            taken.append(Interval(middle - half, middle + half))
            named.add(name)
    return labels, [zone.label for zone in sheet.zones if zone.label not in named]


def _draw_zones(axes: Axes, sheet: LogSheet, labels: list[tuple[float, str]]) -> None:
    for zone in sheet.zones:
        draw_band(axes, zone, 0, 1, edge=0)
    draw_zone_edges(axes, sheet)
    for depth, text in labels:
        axes.text(0.5, depth, text, size=_ZONE_SIZE, ha="center", va="center", linespacing=1.1)


def _draw_flags(header: Axes, body: Axes, sheet: LogSheet, width: float, head: float) -> None:
    frame_header(header, "Flags", width, head)
    share = 1 / len(sheet.flags)
    for place, flag in enumerate(sheet.flags):
        header.text((place + 0.5) * share * width, 0.06, flag.label, size=7, rotation=90, ha="center", va="bottom")
        # The hairline edge keeps a bed that is thinner than a pixel in sight.
        draw_band(body, flag, (place + 0.08) * share, (place + 0.92) * share, edge=0.2)
        draw_band(
            body, Band(f"faded {flag.label}", VEIL, list(flag.faded)), place * share, (place + 1) * share, edge=0.2
        )
    body.vlines(np.arange(1, len(sheet.flags)) * share, *body.get_ylim(), color=GRID, linewidth=0.5)
