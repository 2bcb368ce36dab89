"""What is drawn: the config's `uncertainty` block or the defaults, less what `--set` holds fixed."""

from dataclasses import dataclass, replace

import numpy as np

from shalysat_cli.config.distributions import DISTRIBUTIONS, shown_unit
from shalysat_cli.config.layers import WATER, stack
from shalysat_cli.config.model import Config, Depth, Distribution, Setting, Source
from shalysat_cli.config.parameters import AUTO, PARAMETERS
from shalysat_cli.errors import ConfigError
from shalysat_cli.notices import Kind, Notice
from shalysat_cli.pipeline.evaluation import Evaluation
from shalysat_cli.studies.uncertainty.sampling import quantiles
from shalysat_cli.wells.well import Well

MODEL = "sw_model"
DEFAULTS = {
    "m": Distribution("normal", (1.0, 0.05), relative=True),
    "n": Distribution("normal", (1.0, 0.05), relative=True),
    "rw": Distribution("lognormal", (1.0, 0.1), relative=True),
    "rsh": Distribution("lognormal", (1.0, 0.15), relative=True),
    "gr_clean": Distribution("normal", (1.0, 0.1), relative=True),
    "gr_shale": Distribution("normal", (1.0, 0.05), relative=True),
    "rho_matrix": Distribution("normal", (1.0, 0.005), relative=True),
}


@dataclass(frozen=True)
class Plan:
    """With no ``models``, each zone keeps its own `sw_model`."""

    distributions: dict[str, Distribution]
    models: tuple[str, ...] = ()
    is_default: bool = False
    notices: tuple[Notice, ...] = ()

    @property
    def absolute(self) -> dict[str, Distribution]:
        return {name: each for name, each in self.distributions.items() if not each.relative}


def plan_from(config: Config) -> Plan:
    if not config.uncertainty and not config.uncertain_models:
        message = (
            "The config has no `uncertainty` block, so modest defaults are drawn and the model is held fixed. "
            "They are assumptions, not knowledge of this well: write your own, with a list of `sw_model`."
        )
        return Plan(DEFAULTS, is_default=True, notices=(Notice(Kind.DEFAULT_SPREADS, message),))
    plan = Plan({name: config.uncertainty[name] for name in PARAMETERS if name in config.uncertainty})
    if set(WATER) <= plan.absolute.keys():
        raise ConfigError(f"{config.uncertainty['salinity'].place}: `rw` and `salinity` are both drawn. Keep one.")
    is_set = {name for name, setting in config.overrides.items() if setting.value not in (None, AUTO)}
    is_set |= set(WATER) if is_set & set(WATER) else set()
    held = [name for name in (*plan.absolute, *([MODEL] if config.uncertain_models else [])) if name in is_set]
    return Plan(
        {name: each for name, each in plan.distributions.items() if name not in held},
        () if MODEL in held else tuple(sorted(config.uncertain_models)),
        notices=tuple(
            Notice(Kind.HELD_FIXED, f"--set holds `{name}` fixed, so it is not drawn.", parameters=(name,))
            for name in held
        ),
    )


def evaluation_for(well: Well, config: Config, plan: Plan) -> tuple[Evaluation, list[Notice]]:
    """A drawn parameter that has no value is set to its median, so that the graph takes the route that uses it."""
    evaluation = Evaluation(well, config)
    supplied = {
        name: _median_setting(name, distribution)
        for name, distribution in plan.absolute.items()
        if not any(segment.given(name) for segment in evaluation.segments)
    }
    if not supplied:
        return evaluation, []
    listing = ", ".join(f"`{name}: {_median_text(name, plan.absolute[name])}`" for name in supplied)
    message = f"The config gives no number for what is drawn, so the base case takes the median: {listing}."
    evaluation = Evaluation(well, replace(config, overrides=stack(config.overrides, supplied)))
    return evaluation, [Notice(Kind.VALUE_FROM_DRAWS, message)]


def describe(name: str, distribution: Distribution) -> str:
    unit, size = shown_unit(name, distribution)
    pairs = zip(DISTRIBUTIONS[distribution.kind], distribution.arguments, strict=True)
    numbers = ", ".join(f"{role} {value if role == 'sigma' else value / size:.6g}" for role, value in pairs)
    text = f"{distribution.kind}: {numbers}"
    return f"{text}, times its value" if distribution.relative else f"{text} {unit}".rstrip()


def _median(name: str, distribution: Distribution) -> float:
    return float(quantiles(distribution, np.array([0.5]), PARAMETERS[name].low, PARAMETERS[name].high)[0])


def _median_text(name: str, distribution: Distribution) -> str:
    unit, size = shown_unit(name, distribution)
    return f"{_median(name, distribution) / size:.6g} {unit}".rstrip()


def _median_setting(name: str, distribution: Distribution) -> Setting:
    median = _median(name, distribution)
    value = Depth(median, "m") if PARAMETERS[name].quantity == "length" else median
    return Setting(value, _median_text(name, distribution), Source.GIVEN, "uncertainty", distribution.place)
