"""``sweep``: each model's Sw over a grid of Rt, Vsh and porosity."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.config.model import Config, Settings
from shalysat_cli.config.parameters import PARAMETERS
from shalysat_cli.equations.arrays import null_unless
from shalysat_cli.equations.registry import MODELS
from shalysat_cli.errors import ConfigError
from shalysat_cli.notices import Kind, Notice
from shalysat_cli.pipeline.engine.segment import Segment
from shalysat_cli.pipeline.evaluation import explain_lacks, left_out_notice
from shalysat_cli.pipeline.steps.saturation import DEFAULT_MODEL, models_wanted
from shalysat_cli.studies.sweep.axes import AXES, parse_axes
from shalysat_cli.studies.sweep.rock import lacks, rock_segment, rock_settings

_DECIMALS = 5


@dataclass(frozen=True)
class Sweep:
    """Each array has the shape (cases, points): a case holds the other two fixed while ``against`` runs.

    ``in_place`` is the least and the greatest hydrocarbon volume among the models, as a change from the ``chosen``
    model's: -0.2 is 20 % less. ``parameters`` are those that were used, as text.
    """

    against: str
    points: dict[str, NDArray[Any]]
    sw: dict[str, NDArray[Any]]
    chosen: str
    in_place: tuple[NDArray[Any], NDArray[Any]]
    parameters: dict[str, str]
    notices: list[Notice]

    @property
    def columns(self) -> list[str]:
        return [*self.points, "SW", *(MODELS[model].curve for model in self.sw), "in_place_low", "in_place_high"]

    def rows(self) -> list[list[float]]:
        results = (values.round(_DECIMALS) for values in (self.sw[self.chosen], *self.sw.values(), *self.in_place))
        return np.column_stack([values.ravel() for values in (*self.points.values(), *results)]).tolist()


def sweep(config: Config, typed_axes: Mapping[str, str | None], zone: str | None = None) -> Sweep:
    """It runs against whichever of `rt`, `vsh` and `porosity` has the most values. Raises ConfigError."""
    settings = rock_settings(config, zone)
    axes = parse_axes(typed_axes, settings)
    against = max(axes, key=lambda name: len(axes[name]))
    order = [*(name for name in axes if name != against), against]
    grid = dict(zip(order, np.meshgrid(*(axes[name] for name in order), indexing="ij"), strict=True))
    segment = rock_segment({name: grid[name].ravel() for name in axes}, settings, config)
    notices: list[Notice] = []
    models, chosen = _models(segment, notices)

    def by_case(values: NDArray[Any]) -> NDArray[Any]:
        return np.where(np.isinf(values), np.nan, values).reshape(-1, len(axes[against]))

    hydrocarbon = {model: 1 - by_case(segment.own_values(f"limited.{model}")) for model in models}
    change = np.array(list(hydrocarbon.values())) / null_unless(hydrocarbon[chosen] > 0, hydrocarbon[chosen]) - 1
    used = segment.graph.upstream(*(MODELS[model].curve for model in models))
    return Sweep(
        against,
        {name: by_case(grid[name]) for name in axes},
        {model: by_case(segment.own_values(MODELS[model].curve)) for model in models},
        chosen,
        (np.fmin.reduce(change), np.fmax.reduce(change)),
        {name: _text(segment, name) for name in PARAMETERS if name in used and name not in ("vsh", "phie")},
        [*notices, *_review(segment, settings, set(used), set(config.overrides))],
    )


def _models(segment: Segment, notices: list[Notice]) -> tuple[list[str], str]:
    chosen = [segment.graph["sw_model"]] if segment.given("sw_model") else []
    lacking = {
        name: lacks(segment, MODELS[name].curve) for name in MODELS if name in (*models_wanted(segment), *chosen)
    }
    models = [name for name, missing in lacking.items() if not missing]
    named = (*chosen, *(segment.config.models or ())) or (() if models else ("archie",))
    if refused := [f"{name} {explain_lacks(lacking[name])}" for name in dict.fromkeys(named) if lacking[name]]:
        raise ConfigError(*refused)
    groups: dict[str, list[str]] = {}
    for name in (name for name in lacking if name not in models):
        groups.setdefault(explain_lacks(lacking[name]), []).append(name)
    notices += (left_out_notice(names, why) for why, names in groups.items())
    return models, next(name for name in (*chosen, DEFAULT_MODEL, *models_wanted(segment)) if name in models)


def _text(segment: Segment, name: str) -> str:
    if segment.given(name):
        return segment.settings[name].text
    value = segment.graph[name]
    return "varies" if np.ndim(value) else f"{value:.4g}" if isinstance(value, float) else str(value)


def _review(segment: Segment, settings: Settings, used: set[str], overridden: set[str]) -> Iterator[Notice]:
    if assumed := [
        f"{name}={each.text}" for name, each in settings.items() if each.origin == "assumed" and name in used
    ]:
        yield Notice(Kind.ASSUMED, f"With no config, these are assumed: {', '.join(assumed)}. Change them with --set.")
    outright = [name for name in ("vsh", "phie", "phit") if name in settings and settings[name].value is not None]
    if passed_over := [name for name in outright if name == "phit" or not isinstance(settings[name].value, float)]:
        listing = ", ".join(f"`{name}`" for name in passed_over)
        yield Notice(Kind.NO_EFFECT, f"The sweep's own Vsh and effective porosity stand in for {listing}.")
    if idle := sorted(overridden - used - {"phit", "sw_model"} - {axis.name for axis in AXES.values()}):
        yield Notice(Kind.NO_EFFECT, f"No model here depends on {', '.join(f'`{name}`' for name in idle)}.")
    if "log.dt" in used:
        shale = "" if segment.given("dt_shale") else " With no `dt_shale`, shale counts as matrix."
        yield Notice(Kind.MADE_LOGS, f"The sonic log of kamel_mabrouk and de_witte is made by the time average.{shale}")
