"""Published against computed: each paper's numbers, and below them how much of its tolerance each one takes."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from shalysat_cli.figures.page import Page, house_style, marker_style, multiple, square_up
from shalysat_cli.figures.palette import FAINT_INK, ZONE_FILLS, Pen, model_pen
from shalysat_cli.studies.papers.comparison import ColumnCheck, Reproduction

_NOTE = (
    "Hollow points are shown but not checked: they rest on a misprint, or on the other choice of constants. "
    "The command's output gives the reason for each. A checked value must lie in the band."
)


@house_style()
def papers_figure(reproductions: list[Reproduction]) -> Figure:
    verdict = "Every" if all(each.ok for each in reproductions) else "NOT every"
    count = len(reproductions)
    page = Page(
        "Published against computed", f"{verdict} checked value is within its tolerance", [_NOTE], 2.8 * count, 5.4
    )
    panels = page.panels(2, count, height_ratios=(1.7, 1))
    for above, below, reproduction in zip(panels[:count], panels[count:], reproductions, strict=True):
        _draw(above, below, reproduction)
    panels[count].set_ylabel("Difference / tolerance")
    styles = {
        each.quantity: _style(each.model, True) for paper in reproductions for each in paper.comparisons if each.model
    }
    styles |= {"other quantities": _style(None, checked=True), "not checked": _style(None, checked=False)}
    page.key([Line2D([], [], label=label, **style) for label, style in styles.items()])
    return page.figure


def _style(model: str | None, checked: bool) -> dict[str, Any]:
    pen = model_pen(model) if model else Pen(FAINT_INK)
    hollow = {"markerfacecolor": "none", "markeredgecolor": pen.colour, "markeredgewidth": 0.6, "zorder": 1.5}
    return {"linestyle": "", **marker_style(pen, 5), **({} if checked else hollow)}


def _columns(comparison: ColumnCheck) -> Any:
    return np.transpose([(value.published, value.computed) for value in comparison.values])


def _draw(above: Axes, below: Axes, reproduction: Reproduction) -> None:
    numbers = np.hstack([_columns(each) for each in reproduction.comparisons])
    divisor, word = multiple(np.nanmax(numbers))
    low, high = np.nanmin(numbers) / divisor, np.nanmax(numbers) / divisor
    ends = (low - 0.2 * (high - low), high + 0.2 * (high - low)) if word else (0, max(1, high * 1.03))
    square_up(above, ends)
    for comparison in reproduction.comparisons:
        published, computed = _columns(comparison)
        style = _style(comparison.model, comparison.tolerance is not None)
        style["label"] = comparison.quantity
        above.plot(published / divisor, computed / divisor, **style)
        if comparison.tolerance:
            below.plot(published / divisor, (computed - published) / comparison.tolerance, **style)
    what = f" {reproduction.comparisons[0].quantity.replace(', ', ', ' + word)}" if word else ""
    above.set(xlabel=f"Published{what}", ylabel="Computed")
    above.set_title(f"{reproduction.paper}\n{reproduction.subject}", size=8.5)
    reach = max(1.4, *np.abs(below.get_ylim()))
    below.axhspan(-1, 1, color=ZONE_FILLS[0], linewidth=0, zorder=0)
    below.axhline(0, color=FAINT_INK, linewidth=0.7, zorder=1)
    below.set(xlabel=f"Published{what}", xlim=ends, ylim=(-reach, reach))
