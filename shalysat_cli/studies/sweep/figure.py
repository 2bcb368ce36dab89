"""Every model's Sw against Rt, Vsh or porosity: a panel for each case."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from shalysat_cli.figures.page import Page, grid_of, house_style, label_decades, line_style, marker_style
from shalysat_cli.figures.palette import BOLD_WIDTH, model_pen
from shalysat_cli.studies.sweep.models import Sweep

_AXES = {"rt": ("Rt", "ohm.m"), "vsh": ("Vsh", "v/v"), "porosity": ("porosity", "v/v")}
_MOST_PANELS, _MOST_MARKERS = 12, 12


@house_style()
def sweep_figure(result: Sweep) -> Figure:
    count = len(result.points[result.against])
    cases = np.linspace(0, count - 1, min(count, _MOST_PANELS)).round().astype(int)
    rows, columns = grid_of(len(cases), 2 if len(cases) == 4 else 3)
    width, height = (7.0, 5.0) if len(cases) == 1 else (3.7 * columns, 3.1 * rows)
    name, unit = _AXES[result.against]
    subtitle = f"The bold line is {result.chosen}; a line ends where its model has no solution"
    notes = [", ".join(f"{parameter}={text}" for parameter, text in result.parameters.items())]
    if len(cases) < count:
        notes.insert(0, f"{len(cases)} of the {count:,} cases, evenly spaced; sweep.csv has all.")
    page = Page(f"Water saturation against {name}", subtitle, notes, width, height + 0.05 * len(result.sw))
    panels = page.panels(rows, columns, len(cases))
    for axes, case in zip(panels, cases, strict=True):
        _draw(axes, result, case)
        axes.set(xlabel=f"{name[0].upper()}{name[1:]} ({unit})", ylabel="Sw (v/v)")
    page.key(sorted(panels[0].lines, key=lambda line: line.get_label() != result.chosen))
    return page.figure


def _draw(axes: Axes, result: Sweep, case: int) -> None:
    order = np.argsort(result.points[result.against][case])
    running = result.points[result.against][case, order]
    every = -(-len(running) // _MOST_MARKERS)
    for place, (model, sw) in enumerate(result.sw.items()):
        pen, chosen = model_pen(model), model == result.chosen
        pen = pen._replace(dash="solid", width=1.4 * BOLD_WIDTH) if chosen else pen._replace(width=1.0)
        style = line_style(pen) | marker_style(pen, 6 if chosen else 4.5)
        axes.plot(running, sw[case, order], label=model, markevery=(place % every, every), zorder=2 + chosen, **style)
    low, high = axes.get_ylim()
    axes.set_ylim(low if low < -0.06 else -0.02, min(high, 2) if high > 1.06 else 1.03)
    if result.against == "rt":
        axes.set_xscale("log")
        label_decades(axes.xaxis)
    axes.grid(which="both")
    held = ((_AXES[name], values[case, 0]) for name, values in result.points.items() if name != result.against)
    axes.set_title(", ".join(f"{name} {value:g} {unit}".removesuffix(" v/v") for (name, unit), value in held))
