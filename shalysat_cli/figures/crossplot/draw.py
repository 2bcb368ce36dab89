"""A crossplot, drawn with Matplotlib."""

import math
from typing import Any

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba_array
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from matplotlib.text import Annotation

from shalysat_cli.figures.crossplot.data import Crossplot, GuideLine, Mark
from shalysat_cli.figures.page import Page, fitted, house_style, label_decades, line_style
from shalysat_cli.figures.palette import FAINT_INK, INK, POINT_COLOUR_MAP, WARNING
from shalysat_cli.notices import counted

_LEFT, _WIDTH, _HEIGHT = 0.62, 5.6, 4.9
_BACKING = {"boxstyle": "round,pad=0.12", "facecolor": "white", "alpha": 0.8, "linewidth": 0}
_AROUND = ((1, 0), (1, -1), (1, 1), (0, 1), (0, -1), (-1, -1), (-1, 1), (-1, 0))
_OTHER_PLACES = (0.85, 0.55, 0.4, 0.25, 1.0)
_MOST_VECTOR_POINTS = 5000


@house_style()
def crossplot_figure(plot: Crossplot) -> Figure:
    points = plot.points
    off = np.count_nonzero(~_inside(plot, points.x, points.y))
    count = counted(len(points.x), "sample") + f", {off:,} off the scales" * bool(off)
    width = _LEFT + _WIDTH + (1.75 if plot.groups else 0.85)
    page = Page(plot.well, f"{plot.title}, {plot.extent}; {count}", plot.notes, width, _HEIGHT + 0.5)
    axes = page.axes(_LEFT, 0.05, _WIDTH, _HEIGHT)
    axes.set(xscale="log" if plot.x.scale.log else "linear", xlim=plot.x.scale[:2])
    axes.set(yscale="log" if plot.y.scale.log else "linear", ylim=plot.y.scale[:2])
    for axis, described in ((axes.xaxis, plot.x), (axes.yaxis, plot.y)):
        axis.set_label_text(fitted(described.label, _HEIGHT, 9))
        if described.scale.log:
            label_decades(axis)
    axes.grid(which="both")
    _draw_points(page, axes, plot)
    for line in plot.lines:
        _draw_line(axes, plot, line)
    for mark in plot.marks:
        if _inside(plot, mark.x, mark.y):
            _draw_mark(axes, mark)
    return page.figure


def _draw_points(page: Page, axes: Axes, plot: Crossplot) -> None:
    x, y, _, shade, label = plot.points
    size = np.clip(500 / math.sqrt(len(x)), 1 if plot.groups else 3, 30)
    style: dict[str, Any] = {"s": size, "linewidths": 0, "rasterized": len(x) > _MOST_VECTOR_POINTS}
    if plot.groups:
        axes.scatter(x, y, c=to_rgba_array([colour for _, colour in plot.groups])[shade.astype(int)], **style)
        keys = [Patch(color=colour, label=fitted(name, 1.3, 8)) for name, colour in plot.groups]
        axes.legend(handles=keys, loc="upper left", bbox_to_anchor=(1, 1), handlelength=1)
    else:
        colours = matplotlib.colormaps[POINT_COLOUR_MAP].with_extremes(bad=FAINT_INK)
        dots = axes.scatter(x, y, c=shade, cmap=colours, vmin=0, vmax=1, plotnonfinite=True, **style)
        page.figure.colorbar(dots, page.axes(_LEFT + _WIDTH + 0.15, 0.05, 0.14, _HEIGHT), label=label)


def _inside(plot: Crossplot, x: Any, y: Any, margin: float = 0.0) -> Any:
    return np.maximum(abs(plot.x.scale.fraction(x) - 0.5), abs(plot.y.scale.fraction(y) - 0.5)) <= 0.5 - margin


def _draw_line(axes: Axes, plot: Crossplot, line: GuideLine) -> None:
    axes.plot(line.x, line.y, label=line.label, **line_style(line.pen))
    for tick in line.ticks:
        if _inside(plot, tick.x, tick.y, 0.03):
            axes.plot(tick.x, tick.y, "o", color=line.pen.colour, markersize=2.5)
            _write(axes, tick.label, (tick.x, tick.y), (3, -3), size=6.5, ha="left", va="top")
    if line.label:
        _name_line(axes, plot, line)


def _name_line(axes: Axes, plot: Crossplot, line: GuideLine) -> None:
    """Along the line, ``label_at`` of the way through the part that shows, or else where it covers no other name."""
    corners = axes.transData.transform(np.column_stack([line.x, line.y]))
    steps = np.linspace(0, len(corners) - 1, 400)
    drawn = np.column_stack([np.interp(steps, range(len(corners)), each) for each in corners.T])
    data = axes.transData.inverted().transform(drawn)
    showing = np.flatnonzero(_inside(plot, data[:, 0], data[:, 1], 0.06)[:-1])
    others = [text.get_window_extent() for text in axes.texts]
    for share in (line.label_at, *_OTHER_PLACES) if len(showing) else ():
        place = showing[round(share * (len(showing) - 1))]
        across, up = drawn[place + 1] - drawn[place]
        angle = (math.atan2(up, across) + math.pi / 2) % math.pi - math.pi / 2
        beside = (-4 * math.sin(angle), 4 * math.cos(angle))
        style = {"rotation": math.degrees(angle), "rotation_mode": "anchor", "ha": "center", "va": "baseline"}
        name = _write(axes, line.label, tuple(data[place]), beside, size=8, **style)
        # The box of slanting words is mostly empty.
        if share == _OTHER_PLACES[-1] or not name.get_window_extent().expanded(0.6, 0.6).count_overlaps(others):
            return
        name.remove()


def _draw_mark(axes: Axes, mark: Mark) -> None:
    """Its name goes on the side where it stays in the frame and covers no other name, and if it can no line."""
    names = [text.get_window_extent().padded(3) for text in axes.texts]
    lines = [axes.transData.transform_path(line.get_path()) for line in axes.lines]
    style: dict[str, Any] = {"color": WARNING, "markeredgecolor": "white", "markersize": 7, "clip_on": False}
    axes.plot(mark.x, mark.y, "D", label=mark.label, zorder=6, **style)
    name = _write(axes, mark.label, (mark.x, mark.y), (0, 0), size=8.5, weight="bold", ha="center", va="center")
    reach = np.array(name.get_window_extent().size) * 72 / axes.figure.dpi / 2 + 6

    def faults(side: tuple[int, int]) -> tuple[int, ...]:
        name.set_position(tuple(reach * side))
        box = name.get_window_extent()
        crossed = sum(line.intersects_bbox(box, filled=False) for line in lines)
        return -axes.bbox.count_contains(box.corners()), box.count_overlaps(names), crossed

    name.set_position(tuple(reach * min(_AROUND, key=faults)))


def _write(axes: Axes, text: str, at: tuple[float, float], beside: tuple[float, float], **style: Any) -> Annotation:
    style |= {"textcoords": "offset points", "color": INK, "bbox": _BACKING, "zorder": 5, "annotation_clip": False}
    return axes.annotate(text, at, beside, **style)
