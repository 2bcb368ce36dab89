"""A sensitivity tornado of the chosen model, over a row that shows what the choice of model does."""

import math

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator

from shalysat_cli.config.model import Config
from shalysat_cli.figures.page import (
    Page,
    fitted,
    house_style,
    marker_style,
    model_markers,
    quantity_axis,
    study_caveats,
    thickness_note,
    zone_words,
)
from shalysat_cli.figures.palette import GRID, INK, LOWERED, RAISED, model_pen
from shalysat_cli.studies.sensitivity.results import FIGURES, ModelResponses, Moved, Response, Sensitivity

_BAR, _LABEL_WIDTH = 0.62, 1.9


@house_style()
def tornado_figure(result: Sensitivity, config: Config) -> Figure:
    *_, (zone, models) = result.zones.items()
    (model, chosen), *others = models.items()
    figures = [name for name in FIGURES if name not in ("in_place", "kh") or chosen.base[name] > 0]
    labels = [*map(_label, chosen.responses), *["choice of model"] * bool(others)]
    notes = [f"Each bar runs from the base case as one parameter moves. {thickness_note(result.thickness_is_vertical)}"]
    if chosen.idle:
        notes.append(f"{model} does not use {', '.join(chosen.idle)}.")
    distant = {name: _distant(models, chosen, name) for name in figures}
    if listed := [f"{each} {name} {models[each].base[name]:.4g}" for name in figures for each in distant[name]]:
        notes.append(f"Off the scale: {', '.join(listed)}.")
    subtitle = f"Sensitivity of {model}, {zone_words(zone)}"
    page = Page(
        result.well,
        subtitle,
        [*notes, *study_caveats(config)],
        1.5 + 2.5 * len(figures),
        1.2 + 0.03 * len(others) + 0.44 * max(len(labels), 2),
    )
    panels = page.panels(1, len(figures), sharey=True)
    for axes, name in zip(panels, figures, strict=True):
        unit = chosen.volume_unit if name == "in_place" else result.depth_unit
        label, divisor = quantity_axis(name, unit, chosen.base[name])
        axes.set_xlabel(label, size=8.5)
        _draw_bars(axes, chosen, name, divisor)
        if others:
            values = {each: found.base[name] / divisor for each, found in models.items()}
            _draw_models(axes, values, distant[name], len(labels) - 1)
    panels[0].set_yticks(range(len(labels)), labels)
    panels[0].set_ylim(max(len(labels), 1) - 0.4, -0.6)
    moves = [Patch(color=LOWERED, label="parameter lowered"), Patch(color=RAISED, label="parameter raised")]
    page.key([*moves, *model_markers(models if others else ())])
    return page.figure


def _label(response: Response) -> str:
    value = "" if math.isnan(response.base_value) else f" = {response.base_value:.4g} {response.unit}".rstrip()
    moves = " / ".join(move.label for move in response.moves).replace("-", "\u2212")
    return "\n".join(fitted(line, _LABEL_WIDTH, 8) for line in (response.parameter + value, moves))


def _draw_bars(axes: Axes, model: ModelResponses, name: str, divisor: float) -> None:
    base = model.base[name] / divisor
    axes.tick_params(axis="y", length=0)
    if math.isnan(base):
        axes.set_title("no value: nothing is net", size=8.5)
        axes.set_xticks([])
        return
    axes.set_title(f"base case {base:.4g}", size=8.5)
    axes.axvline(base, color=INK, linewidth=0.9, zorder=3)
    axes.grid(axis="x")
    axes.xaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
    axes.use_sticky_edges = False
    axes.margins(x=0.07)
    for row, response in enumerate(model.responses):
        changes = [(move.figures[name] / divisor - base, move) for move in response.moves]
        drawn: list[float] = []
        for change, move in sorted(changes, key=lambda entry: -abs(entry[0])):
            if math.isfinite(change):
                # A bar on the same side as a longer one is narrower, so that both show.
                height = _BAR * 0.6 ** sum(change * other > 0 for other in drawn)
                colour = LOWERED if _lowers(response, move) else RAISED
                label = f"{response.parameter} {move.label}"
                axes.barh(
                    row, change, height, base, label=label, facecolor=colour, ec="white", lw=0.6 * (height < _BAR)
                )
                drawn.append(change)


def _lowers(response: Response, move: Moved) -> bool:
    if move.label[0] in "+-" and math.isnan(move.value):
        return move.label[0] == "-"
    values = [each.value for each in response.moves]
    return move.value < (sum(values) / len(values) if math.isnan(response.base_value) else response.base_value)


def _distant(models: dict[str, ModelResponses], chosen: ModelResponses, name: str) -> list[str]:
    """The models that lie so far out that the parameters' bars would shrink to nothing beside them."""
    base = chosen.base[name]
    changes = [abs(move.figures[name] - base) for response in chosen.responses for move in response.moves]
    reach = max([0.25 * base, *(3 * change for change in changes if math.isfinite(change))])
    return [model for model, found in models.items() if 0 < reach < abs(found.base[name] - base)]


def _draw_models(axes: Axes, values: dict[str, float], distant: list[str], row: int) -> None:
    known = {model: value for model, value in values.items() if math.isfinite(value)}
    if not known:
        return
    for place, model in enumerate(sorted(known.keys() - distant, key=lambda model: (known[model], model))):
        style = marker_style(model_pen(model), 5.5)
        axes.plot(known[model], row + 0.2 * (place % 3 - 1), linestyle="", label=model, zorder=4, **style)
    axes.set_xlim(axes.get_xlim())
    low, high = min(known.values()), max(known.values())
    axes.barh(row, high - low, _BAR, low, color=GRID, linewidth=0)
