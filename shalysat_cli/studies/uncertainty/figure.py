"""The Monte Carlo distribution of each headline figure, and which inputs the spread comes from."""

from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator, PercentFormatter

from shalysat_cli.config.model import Config
from shalysat_cli.figures.page import (
    Page,
    grid_of,
    house_style,
    quantity_axis,
    study_caveats,
    thickness_note,
    zone_words,
)
from shalysat_cli.figures.palette import FAINT_INK, FILLS, INK, model_pen
from shalysat_cli.studies.uncertainty.results import HEADLINE, VOLUMES, Spread, Uncertainty
from shalysat_cli.studies.uncertainty.shares import UNEXPLAINED

_LINES: dict[str, dict[str, Any]] = {
    "q10 and q90": {"color": INK, "linewidth": 0.9, "linestyle": (0, (4, 2))},
    "q50": {"color": INK, "linewidth": 1.3},
    "base case": {"color": FILLS["pay"], "linewidth": 1.6, "linestyle": (0, (1, 1))},
}
_MOST_INPUTS = 12


@house_style()
def distribution_figure(result: Uncertainty, config: Config) -> Figure:
    *_, (zone, spreads) = result.zones.items()
    shown = {
        name: spreads[name] for name in HEADLINE if name in spreads and (name not in VOLUMES or spreads[name].trials)
    }
    shares = shown["hcpt"].shares
    count = len(shown) + bool(shares)
    rows, columns = grid_of(count, 2 if count == 4 else 3)
    notes = [
        "A tenth of the trials lie below q10, so for a volume it is the P90 or low case, and q90 is the P10. "
        + thickness_note(result.thickness_is_vertical),
        "Drawn: " + ", ".join(f"{name} ({words})" for name, words in result.inputs.items()) + ".",
    ]
    subtitle = f"Monte Carlo, {zone_words(zone)}; trials: {result.trials:,}, seed: {result.seed}"
    page = Page(result.well, subtitle, [*notes, *study_caveats(config)], 3.6 * columns, 2.8 * rows + 0.3)
    panels = page.panels(rows, columns, count)
    for axes, (name, spread) in zip(panels, shown.items(), strict=False):
        _draw_histogram(axes, result, name, spread)
    if shares:
        _draw_shares(panels[-1], shares)
    key: list[Artist] = [Line2D([], [], label=label, **style) for label, style in _LINES.items()]
    page.key([*key, *(Patch(label=label, **style) for label, style in _groups(result).items())])
    return page.figure


def _groups(result: Uncertainty) -> dict[str, dict[str, Any]]:
    """The trials are stacked by model where it was drawn."""
    if "sw_model" in result.draws or len(result.models) == 1:
        return {model: {"facecolor": model_pen(model).colour, "alpha": 0.5} for model in result.models}
    return {"each zone's model": {"facecolor": FAINT_INK, "alpha": 0.5}}


def _draw_histogram(axes: Axes, result: Uncertainty, name: str, spread: Spread) -> None:
    label, divisor = quantity_axis(name, spread.unit, spread.q90)
    axes.set(xlabel=label, ylabel="Trials")
    if spread.values is None or not spread.trials:
        axes.set(xticks=[], yticks=[])
        axes.set_title("no value: nothing is net", size=8.5)
        return
    values = spread.values / divisor
    known = np.isfinite(values)
    ends = values[known].min(), values[known].max()
    if ends[1] - ends[0] <= 1e-9 * abs(ends[1]):
        ends = ends[0] * 0.9, ends[0] * 1.1 or 1.0
    edges = np.linspace(*ends, int(np.clip(np.sqrt(spread.trials), 9, 40)) + 1)
    group_of, below = result.draws.get("sw_model", 0), np.zeros(len(edges) - 1)
    for place, (group, style) in enumerate(_groups(result).items()):
        counts = np.histogram(values[known & (group_of == place)], edges)[0]
        axes.bar(
            edges[:-1], counts, np.diff(edges), below, align="edge", label=group, edgecolor="white", lw=0.3, **style
        )
        below = below + counts
    low, middle, high, base = np.divide([spread.q10, spread.q50, spread.q90, spread.base_case], divisor)
    for kind, value in (("q10 and q90", low), ("q10 and q90", high), ("q50", middle), ("base case", base)):
        axes.axvline(value, label=kind, **_LINES[kind])
    axes.set_title(f"q10  {low:.4g}      q50  {middle:.4g}      q90  {high:.4g}", size=8.5)
    axes.set_ylim(0, 1.06 * below.max())
    axes.xaxis.set_major_locator(MaxNLocator(6, steps=[1, 2, 5, 10]))
    axes.yaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10], integer=True))


def _draw_shares(axes: Axes, shares: dict[str, float]) -> None:
    names = sorted(shares, key=lambda name: (name == UNEXPLAINED, -shares[name]))[:_MOST_INPUTS]
    bars = axes.barh(names, [shares[name] for name in names], 0.65, color=FAINT_INK)
    axes.bar_label(bars, fmt="{:z.0%}", padding=2, size=7.5)
    axes.set(xlabel="Share of the variance", xlim=(0, 1.16 * max(shares.values())), ylim=(len(names) - 0.4, -0.6))
    axes.set_title("What spreads hydrocarbon pore thickness", size=8.5)
    axes.xaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
    axes.xaxis.set_major_formatter(PercentFormatter(1, decimals=0))
    axes.tick_params(axis="y", length=0)
