"""A change to a parameter, and the step of a zone's graph at which it takes hold."""

from collections.abc import Iterable, Sequence
from functools import partial
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.config.checks import ORDERED_PAIRS
from shalysat_cli.config.parameters import PARAMETERS
from shalysat_cli.equations.arrays import Values
from shalysat_cli.pipeline.engine.graph import ALL_ROWS, Step, Variant
from shalysat_cli.pipeline.engine.segment import Segment
from shalysat_cli.pipeline.steps.formulas import CURVE_OF
from shalysat_cli.pipeline.summary import VOLUME_FACTORS

How: TypeAlias = Literal["replace", "scale", "shift"]

# Where such a parameter has no value of its own, the curve that stands for it is scaled or shifted.
_CURVES = CURVE_OF | {"rw": "RW_FM"}
_OTHER_POROSITY = {"phie": "PHIT", "phit": "PHIE"}
# Sand may read either side of the shale's SP, so the right order of that pair is the one it has.
_SP_PAIR = ("sp_clean", "sp_shale")
_PAIRS = (*ORDERED_PAIRS, ("dphi_shale", "nphi_shale"), _SP_PAIR)


class Change(NamedTuple):
    """``amounts`` holds, for each trial, the new value, a factor on each zone's own value, or what is added to it."""

    name: str
    how: How
    amounts: NDArray[Any]

    def unlimited(self, own: Values, amounts: Values) -> Values:
        return amounts if self.how == "replace" else own * amounts if self.how == "scale" else own + amounts

    def applied(self, own: Values, amounts: Values) -> Values:
        """Within the parameter's range, or no further outside it than a derived value already is."""
        parameter = PARAMETERS[self.name]
        return np.clip(self.unlimited(own, amounts), np.fmin(parameter.low, own), np.fmax(parameter.high, own))


class ChangedSegment:
    """A segment under some changes. ``steps`` names the step that each alters, if ``models`` rest on it at all."""

    def __init__(self, segment: Segment, models: Iterable[str], changes: Sequence[Change]) -> None:
        self.segment, self._models, self._changes = segment, list(models), changes
        self._neighbours: dict[Segment, ChangedSegment] = {}
        self.used = _steps_behind(segment, self._models, {each.name for each in changes if each.how == "replace"})
        self.steps = {change.name: step for change in changes if (step := self._step_for(change))}

    def variant(self, trials: NDArray[Any], rows: slice = ALL_ROWS) -> Variant:
        values: dict[str, Any] = {}
        for change in self._changes:
            if change.name in self.steps:
                amounts = change.amounts[trials, None]
                adjusted = amounts if change.how == "replace" else partial(change.applied, amounts=amounts)
                values[self.steps[change.name]] = adjusted
        return self.segment.graph.with_values(values, rows)

    def neighbour(self, segment: Segment) -> "ChangedSegment":
        """Another segment under the same changes."""
        if segment not in self._neighbours:
            self._neighbours[segment] = ChangedSegment(segment, self._models, self._changes)
        return self._neighbours[segment]

    def crossed(self, trials: NDArray[Any], rows: slice) -> dict[tuple[str, str], NDArray[Any]]:
        """For each pair such as `gr_clean` and `gr_shale`, which of ``trials`` put it in the wrong order."""
        base, variant = self.segment.graph.with_values({}, rows), self.variant(trials, rows)
        found = {}
        for pair in _PAIRS:
            if any(set(pair) <= set(step.needs) for step in self.used.values()):
                before, after = (graph[pair[1]] - graph[pair[0]] for graph in (base, variant))
                if np.ndim(after) == 2:
                    wrong = after * np.sign(before) <= 0 if pair == _SP_PAIR else after <= 0
                    # A formula may cross its partner at a few samples before anything is changed.
                    found[pair] = (wrong & (before > 0) if np.ndim(before) and pair != _SP_PAIR else wrong).any(axis=-1)
        return found

    def _step_for(self, change: Change) -> str | None:
        if change.name in self.used:
            return change.name
        curve = _CURVES.get(change.name)
        if change.how == "replace" or curve not in self.used:
            return None
        # To move the porosity that follows from the other could put PHIE above PHIT.
        return None if _OTHER_POROSITY.get(change.name) in self.used[curve].needs else curve


def why_no_effect(name: str, segments: Sequence[Segment]) -> str:
    if name in _OTHER_POROSITY and not any(segment.given(name) for segment in segments):
        return f"it follows from `{_OTHER_POROSITY[name].lower()}` here, so change that"
    if not any(segment.given(name) for segment in segments) and not PARAMETERS[name].accepts_auto:
        return "it has no value under `parameters`, and nothing here derives or needs one"
    if PARAMETERS[name].group == "Volumes":
        return "volumes need `area`, with `bo` for oil or `gas_expansion` for gas"
    return "the methods and models in use do not depend on it"


def _steps_behind(segment: Segment, models: Iterable[str], replaced: set[str]) -> dict[str, Step]:
    """The steps that the summary reads. What only a ``replaced`` step rested on no longer counts."""
    if not segment.can("PAY"):
        return {}
    wanted = ["NET", *(f"{family}.{model}" for model in models for family in ("pay", "movable"))]
    if segment.given("area"):
        wanted += ["area", VOLUME_FACTORS[segment.graph["fluid"]], "recovery_factor"]
    waiting = list(filter(segment.can, wanted))
    found: dict[str, Step] = {}
    while waiting:
        if (name := waiting.pop()) not in found:
            found[name] = segment.graph.step(name)
            waiting += () if name in replaced else found[name].needs
    return found
