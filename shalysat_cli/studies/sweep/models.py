"""``sweep``: each model's Sw over a grid of Rt, Vsh and porosity."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.config.layers import settings_for, zone_key
from shalysat_cli.config.model import Config, Scope, Setting, Settings, Source
from shalysat_cli.config.parameters import AUTO, PARAMETERS, Parameter
from shalysat_cli.config.values import BadValue, parse_number, parse_value
from shalysat_cli.equations.arrays import null_unless
from shalysat_cli.equations.registry import MODELS
from shalysat_cli.errors import ConfigError, did_you_mean
from shalysat_cli.notices import Kind, Notice
from shalysat_cli.pipeline.engine.segment import Segment
from shalysat_cli.pipeline.evaluation import Evaluation, explain_lacks, left_out_notice
from shalysat_cli.pipeline.steps.saturation import DEFAULT_MODEL, models_wanted, pores_of
from shalysat_cli.wells.well import Curve, Well

AXES = {"rt": replace(PARAMETERS["rsh"], name="rt"), "vsh": PARAMETERS["vsh"], "porosity": PARAMETERS["phie"]}
_HELD = {"rt": 10.0, "vsh": 0.2, "porosity": 0.2}
_USUAL_RT = [1.0, 2.0, 3.0, 5.0, 7.0, 10.0, 15.0, 20.0, 30.0, 50.0, 70.0, 100.0]
_USUAL_POINTS = 11
_MOST_POINTS = 1_000_000


def parse_axes(typed: Mapping[str, str | None], settings: Settings) -> dict[str, list[float]]:
    """Each text is a value, a list, or FROM:TO[:POINTS]. The untyped are held, but Rt runs if nothing else does."""
    axes, mistakes = {}, []
    for name, parameter in AXES.items():
        given = settings[parameter.name].value if parameter.name in settings else None
        text = typed.get(name)
        try:
            held = given if isinstance(given, float) else _HELD[name]
            axes[name] = [held] if text is None else _values(parameter, text)
        except BadValue as error:
            mistakes.append(f"--{name} {error}")
    if mistakes:
        raise ConfigError(*mistakes)
    points = math.prod(map(len, axes.values()))
    if points > _MOST_POINTS:
        raise ConfigError(f"--rt, --vsh and --porosity make {points:,} points. Ask for at most {_MOST_POINTS:,}.")
    return axes | {"rt": _USUAL_RT} if points == 1 and typed.get("rt") is None else axes


def _values(parameter: Parameter, text: str) -> list[float]:
    if ":" not in text:
        return list(dict.fromkeys(parse_number(parameter, item) for item in text.split(",")))
    first, last, *rest = text.split(":", 2)
    points = rest[0].strip() if rest else str(_USUAL_POINTS)
    if not (points.isdecimal() and len(points) < 8 and 2 <= int(points) <= _MOST_POINTS):
        raise BadValue(f"is FROM:TO:POINTS, where POINTS is a count from 2 to {_MOST_POINTS:,}, not `{points[:20]}`.")
    spaced = np.geomspace if parameter.name == "rt" else np.linspace
    values = spaced(parse_number(parameter, first), parse_number(parameter, last), int(points))
    return list(dict.fromkeys(float(f"{value:.6g}") for value in values))


_WITHOUT_CONFIG = {"rw": "0.05", "rsh": "2", "phit_shale": "0.1"}
_SWEPT = {"vsh": "=SWEPT_VSH", "phie": "=SWEPT_PHIE", "phit": "none"}
_CLEAN_SONIC = "=dt_matrix + PHIE * compaction * (dt_fluid - dt_matrix)"
_SHALY_SONIC = f"{_CLEAN_SONIC} + VSH * (dt_shale - dt_matrix)"
_DENSITY = "=rho_matrix + PHIE * (rho_fluid - rho_matrix) + VSH * (rho_shale - rho_matrix)"
_DEPTH_STEPS = {"input.DEPT", "vertical_depth"}
_NO_DEPTH = "a sweep has no depth, so give a number in place of a gradient or a formula of DEPTH, as with --set"
_NO_TEMPERATURE = "a sweep has no header or depth to take it from: add the reservoir's, as `--set temperature=90degC`"
_ADVICE = {
    "rhob": ("dt_shale with rho_shale", "a sweep makes its sonic and density logs from them"),
    "rho_shale": ("phit_shale", "give it, or `rho_shale`"),
    "rsh": ("rsh", "a sweep has no logs to pick it from: add the shale's resistivity, as `--set rsh=2`"),
    "sp": ("sp", "a sweep has no SP log"),
    "temperature": ("temperature", _NO_TEMPERATURE),
}


def rock_settings(config: Config, zone: str | None) -> Settings:
    """The config's common values or one zone's. With no logs to pick from, `auto` is no value."""
    zones = {zone_key(each.name): each for each in config.common.zones}
    if zone is not None and zone_key(zone) not in zones:
        hint = did_you_mean(zone, [each.name for each in zones.values()]) or " Name one from its `zones`."
        raise ConfigError(f"--zone: the config has no zone `{zone}`.{hint}")
    scope = config.common
    if config.quick_look:
        assumed = _settings(_WITHOUT_CONFIG, "assumed")
        if config.overrides.keys() & {"rho_shale", "dphi_shale"}:
            del assumed["phit_shale"]
        scope = Scope(assumed)
    settings = settings_for(config, scope, {}, None if zone is None else zones[zone_key(zone)])
    return {name: replace(each, value=None) if each.value is AUTO else each for name, each in settings.items()}


def rock_segment(points: Mapping[str, NDArray[Any]], settings: Settings, config: Config) -> Segment:
    """A sample for each point. Sonic and density are the volume averages of matrix, fluid and shale."""
    given = {name for name, setting in settings.items() if setting.value is not None}
    roles = {"rt": "RT", "dt": _SHALY_SONIC if "dt_shale" in given else _CLEAN_SONIC}
    if "dt_shale" in given and given & {"rho_shale", "dphi_shale"}:
        roles["rhob"] = _DENSITY
    curves = (
        Curve("RT", "ohm.m", points["rt"]),
        Curve("SWEPT_VSH", "v/v", points["vsh"]),
        Curve("SWEPT_PHIE", "v/v", points["porosity"]),
    )
    well = Well(Curve("DEPT", "m", np.arange(1.0, len(points["rt"]) + 1)), curves)
    scope = Scope(settings | _settings(_SWEPT, "swept"), roles)
    return Evaluation(well, Config(scope, models=config.models, formulas=config.formulas)).segments[0]


def lacks(segment: Segment, step: str) -> dict[str, str]:
    """What the step lacks, with advice that suits a rock with no logs and no depth."""
    if missing := segment.graph.lacks(step):
        return dict(_ADVICE.get(name, (name, advice)) for name, advice in missing.items())
    used = segment.graph.upstream(step).keys()
    return {"temperature" if "vertical_depth" in used else "DEPTH": _NO_DEPTH} if used & _DEPTH_STEPS else {}


def _settings(texts: Mapping[str, str], origin: str) -> Settings:
    return {
        name: Setting(parse_value(PARAMETERS[name], text), text, Source.GIVEN, origin) for name, text in texts.items()
    }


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

    hydrocarbon = {
        model: by_case(segment.own_values(pores_of(model)) * (1 - segment.own_values(f"limited.{model}")))
        for model in models
    }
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
    supplied = [name for name in ("vsh", "phie", "phit") if name in settings and settings[name].value is not None]
    if skipped := [name for name in supplied if name == "phit" or not isinstance(settings[name].value, float)]:
        listing = ", ".join(f"`{name}`" for name in skipped)
        yield Notice(Kind.NO_EFFECT, f"The sweep's own Vsh and effective porosity stand in for {listing}.")
    if idle := sorted(overridden - used - {"phit", "sw_model"} - {axis.name for axis in AXES.values()}):
        yield Notice(Kind.NO_EFFECT, f"No model here depends on {', '.join(f'`{name}`' for name in idle)}.")
    if "log.dt" in used:
        shale = "" if segment.given("dt_shale") else " With no `dt_shale`, shale counts as matrix."
        yield Notice(Kind.MADE_LOGS, f"The sonic log of kamel_mabrouk and de_witte is made by the time average.{shale}")
