"""The trials of one well: each input's draws, kept within what is possible, with a notice for all that is not plain."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.config.formula import Formula
from shalysat_cli.config.model import Distribution, Source
from shalysat_cli.config.parameters import PARAMETERS
from shalysat_cli.errors import ConfigError, WellError
from shalysat_cli.notices import Kind, Notice
from shalysat_cli.pipeline.engine.segment import Segment
from shalysat_cli.pipeline.evaluation import explain_lacks
from shalysat_cli.studies.trials import BaseCase, Change, ChangedSegment, crossed_trials, why_no_effect, zone_names
from shalysat_cli.studies.uncertainty.plan import MODEL, Plan
from shalysat_cli.studies.uncertainty.sampling import probabilities, quantiles, share_within

_MANY_CUT = 0.01
_LEAST_KEPT = 0.5
_LEAST_WITHIN_RANGE = 1e-6


class Draws:
    """``values`` holds each effective input's draws in the ``count`` trials that are kept; a model is its index."""

    def __init__(self, case: BaseCase, plan: Plan, trials: int, seed: int) -> None:
        self._case, self._plan = case, plan
        self.notices: list[Notice] = []
        self.values: dict[str, NDArray[Any]] = {}
        self._require_models()
        # Limits come from the whole well, so that a zone has the same draws with --zone as without.
        undrawn = {name: np.empty(0) for name in plan.distributions}
        reach = {segment: self._changed(segment, undrawn).steps for segment in case.selection.segments}
        for name, distribution in plan.distributions.items():
            if self._takes_effect(name, reach):
                own = [segment.graph[steps[name]] for segment, steps in reach.items() if name in steps]
                self.values[name] = self._draw(name, distribution, own, probabilities(name, trials, seed))
        if plan.models:
            self.values[MODEL] = (probabilities(MODEL, trials, seed) * len(plan.models)).astype(int)
        kept = self._possible(trials)
        self.values = {name: values[kept] for name, values in self.values.items()}
        self.count = int(kept.sum())

    def changed(self, segment: Segment) -> ChangedSegment:
        return self._changed(segment, self.values)

    def trials_of(self, segment: Segment) -> dict[str, NDArray[Any]]:
        """The trials that use each model."""
        models = self._models(segment)
        drawn = self.values.get(MODEL, np.zeros(self.count, int))
        return {model: np.flatnonzero(drawn == index) for index, model in enumerate(models)}

    def _models(self, segment: Segment) -> tuple[str, ...]:
        return self._plan.models or (self._case.model_of(segment),)

    def _changed(self, segment: Segment, values: dict[str, NDArray[Any]]) -> ChangedSegment:
        changes = [
            Change(name, "scale" if distribution.relative else "replace", values[name])
            for name, distribution in self._plan.distributions.items()
            if name in values
        ]
        return ChangedSegment(segment, self._models(segment), changes)

    def _require_models(self) -> None:
        for model in self._plan.models:
            if lacking := [segment for segment in self._case.interpreted if not segment.can(f"pay.{model}")]:
                where = "" if lacking == self._case.interpreted else f" in {zone_names(lacking)}"
                raise WellError(
                    f"{self._case.place}: `uncertainty` draws {model}, which cannot run{where}. It "
                    f"{explain_lacks(lacking[0].graph.lacks(f'pay.{model}'))} Supply that, or take it off `sw_model`."
                )
        if self._plan.models and len(self._case.chosen_models) > 1:
            self._note(Kind.OWN_VALUE_REPLACED, "The drawn model replaces each zone's own `sw_model`.", "sw_model")

    def _takes_effect(self, name: str, reach: dict[Segment, dict[str, str]]) -> bool:
        missed = [segment for segment in self._case.interpreted if name not in reach[segment]]
        if missed == self._case.interpreted:
            if not self._plan.is_default:
                self._note(Kind.NO_EFFECT, f"Drawing `{name}` has no effect: {why_no_effect(name, missed)}.", name)
            return False
        with_net = [segment for segment in missed if np.any(segment.graph["NET"] == 1)]
        if with_net and not self._plan.is_default and PARAMETERS[name].group != "Volumes":
            where, why = zone_names(with_net), why_no_effect(name, with_net)
            self._note(Kind.NO_EFFECT, f"Drawing `{name}` has no effect in {where}: {why}.", name)
        return True

    def _draw(self, name: str, distribution: Distribution, own: list[Any], probability: NDArray[Any]) -> NDArray[Any]:
        parameter = PARAMETERS[name]
        low, high = _factor_limits(name, own) if distribution.relative else (parameter.low, parameter.high)
        within = share_within(distribution, low, high)
        outside = f"outside its range of {parameter.low:g} to {parameter.high:g}"
        if within < _LEAST_WITHIN_RANGE:
            advice = "With `relative: true` its numbers are factors, such as 0.9 and 1.1."
            raise ConfigError(f"{distribution.place}: the uncertainty of `{name}` puts it wholly {outside}. {advice}")
        if 1 - within > _MANY_CUT:
            message = f"{1 - within:.0%} of the distribution of `{name}` lies {outside}; draws come from the rest."
            self._note(Kind.DRAWS_CUT, message, name)
        draws = quantiles(distribution, probability, low, high)
        extremes = quantiles(distribution, np.array([0.001, 0.999]), low, high)
        if not distribution.relative:
            self._review_replaced(name, *extremes)
        elif not extremes[0] <= 1 <= extremes[1]:
            message = f"The factors on `{name}`, {extremes[0]:.4g} to {extremes[1]:.4g}, leave out 1: its own value."
            self._note(Kind.BASE_CASE_OUTSIDE_DRAWS, message, name)
        elif not any(np.any(values != 0) for values in own):
            self._note(
                Kind.NO_EFFECT, f"`{name}` is 0, so a factor on it has no effect. Draw it without `relative`.", name
            )
        return draws

    def _review_replaced(self, name: str, low: float, high: float) -> None:
        common = self._case.evaluation.config.common.parameters.get(name)
        given = {segment: segment.settings[name] for segment in self._case.interpreted if segment.given(name)}
        own = [
            segment
            for segment, setting in given.items()
            if isinstance(setting.value, Formula)
            or (setting.source is Source.GIVEN and setting is not common and setting.origin != "uncertainty")
        ]
        outside = [
            each.text for each in given.values() if isinstance(each.value, float) and not low <= each.value <= high
        ]
        if own:
            texts = ", ".join(dict.fromkeys(given[segment].text for segment in own))
            where = "" if own == self._case.interpreted else f" in {zone_names(own)}"
            message = f"Draws of `{name}` replace its own value{where} ({texts}). `relative: true` would scale it."
            self._note(Kind.OWN_VALUE_REPLACED, message, name)
        elif outside:
            message = f"The base case has `{name}: {outside[0]}`, outside its draws of {low:.4g} to {high:.4g}."
            self._note(Kind.BASE_CASE_OUTSIDE_DRAWS, message, name)

    def _possible(self, trials: int) -> NDArray[Any]:
        kept = np.ones(trials, bool)
        for (low, high), wrong in crossed_trials(map(self.changed, self._case.selection.segments), trials).items():
            kept &= ~wrong
            problem = f"{wrong.sum():,} of {trials:,} trials put `{low}` and `{high}` in the wrong order"
            if kept.mean() < _LEAST_KEPT:
                raise ConfigError(f"{self._case.place}: {problem}. Move their distributions apart.")
            self._note(Kind.TRIALS_DROPPED, f"{problem}. They are dropped: the results hold for the possible pairs.")
        return kept

    def _note(self, kind: Kind, message: str, *parameters: str) -> None:
        self.notices.append(Notice(kind, message, parameters=parameters))


def _factor_limits(name: str, own: list[Any]) -> tuple[float, float]:
    """The factors that keep every zone's number in range. A curve is limited sample by sample instead."""
    parameter, low, high = PARAMETERS[name], 0.0, math.inf
    for value in own:
        if not np.ndim(value) and value and parameter.low <= value <= parameter.high:
            least, most = sorted((parameter.low / value, parameter.high / value))
            low, high = max(low, least), min(high, most)
    return low, high
