"""A well's summary under other parameter values: what sensitivity and uncertainty share."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.config.checks import ORDERED_PAIRS
from shalysat_cli.config.parameters import PARAMETERS
from shalysat_cli.config.sections import WHOLE_WELL
from shalysat_cli.equations.arrays import Values
from shalysat_cli.equations.registry import MODELS
from shalysat_cli.errors import WellError
from shalysat_cli.notices import Kind, Notice
from shalysat_cli.pipeline.checks import review
from shalysat_cli.pipeline.engine.graph import ALL_ROWS, Step, Variant
from shalysat_cli.pipeline.engine.segment import Segment
from shalysat_cli.pipeline.evaluation import Evaluation, Selection, explain_lacks, select, steps_in_use
from shalysat_cli.pipeline.in_place import VOLUME_FACTORS
from shalysat_cli.pipeline.steps.formulas import CURVE_OF
from shalysat_cli.pipeline.totals import Totals, tally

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
    wanted += ["PERM"] * segment.given("permeability_method")
    if segment.can("area"):
        wanted += ["area", VOLUME_FACTORS[segment.graph["fluid"]], "recovery_factor"]
    waiting = list(filter(segment.can, wanted))
    found: dict[str, Step] = {}
    while waiting:
        if (name := waiting.pop()) not in found:
            found[name] = segment.graph.step(name)
            waiting += () if name in replaced else found[name].needs
    return found


_VALUES_IN_TILE = 1 << 15  # a tile's arrays stay in the processor's cache
_VALUES_IN_BLOCK = 1 << 22  # every trial's Sw over one block of depth
_USUAL_ROWS = 128
_WORTH_A_NOTICE = 0.01


def tally_trials(
    changed: ChangedSegment,
    trials_of: Mapping[str, NDArray[Any]],
    on_block: Callable[[slice, NDArray[Any]], None] | None = None,
) -> Totals:
    """The totals of each trial. ``trials_of`` shares the trials 0, 1, 2... out among the models.

    ``on_block`` is given each block of rows, with their Sw in the shape (rows, trials).
    """
    segment, count = changed.segment, sum(map(len, trials_of.values()))
    sums = np.zeros((len(Totals._fields), count))
    for rows in _blocks(changed, count):
        sw = np.full((rows.stop - rows.start, count), np.nan)
        for model, its_trials in trials_of.items():
            for trials in _tiles(its_trials, rows):
                variant = changed.variant(trials, rows)
                vary = partial(_variant_of, changed, variant, trials)
                for total, part in zip(sums, tally(segment, model, vary, rows), strict=True):
                    total[trials] += part
                if on_block and changed.used and segment.can(f"limited.{model}"):
                    sw[:, trials] = np.atleast_2d(variant[f"limited.{model}"]).T
        if on_block:
            on_block(rows, sw)
    return Totals(*sums)


def _variant_of(changed: ChangedSegment, own: Variant, trials: NDArray[Any], segment: Segment, rows: slice) -> Variant:
    return own if segment is changed.segment else changed.neighbour(segment).variant(trials, rows)


def crossed_trials(segments: Iterable[ChangedSegment], count: int) -> dict[tuple[str, str], NDArray[Any]]:
    """For each pair of parameters that some trial puts in the wrong order, in any segment, which trials do."""
    found: dict[tuple[str, str], NDArray[Any]] = {}
    for changed in segments:
        for rows in _blocks(changed, count):
            for trials in _tiles(np.arange(count), rows):
                for pair, wrong in changed.crossed(trials, rows).items():
                    found.setdefault(pair, np.zeros(count, bool))[trials] |= wrong
    return {pair: wrong for pair, wrong in found.items() if wrong.any()}


def loses_samples(totals: Totals, base: Totals) -> NDArray[Any]:
    """Which trials turn a notable part of the rock null, by a formula out of range or a model with no solution."""

    def unsolved(sums: Totals) -> Any:
        return (sums.net_pores - sums.solved_pores) / np.where(sums.net_pores > 0, sums.net_pores, 1)

    return (totals.logged < (1 - _WORTH_A_NOTICE) * base.logged) | (unsolved(totals) > unsolved(base) + _WORTH_A_NOTICE)


def _blocks(changed: ChangedSegment, trials: int) -> Iterator[slice]:
    length = len(changed.segment.rows)
    size = max(1, _VALUES_IN_TILE // trials, min(_USUAL_ROWS, _VALUES_IN_BLOCK // trials))
    return (slice(start, min(start + size, length)) for start in range(0, length, size))


def _tiles(trials: NDArray[Any], rows: slice) -> Iterator[NDArray[Any]]:
    size = max(1, _VALUES_IN_TILE // (rows.stop - rows.start))
    return (trials[start : start + size] for start in range(0, len(trials), size))


_CURVES_BEHIND_SUMMARY = ("SW", "SXO", "PAY")


class BaseCase:
    """``zones`` are the summary's, or only ``zone``. The last of them holds all the ``segments`` that are studied.

    ``interpreted`` are those that have a result.
    """

    def __init__(self, evaluation: Evaluation, zone: str | None = None) -> None:
        self.evaluation = evaluation
        self.place = evaluation.inputs.place
        only = None if zone is None else evaluation.zone(zone)
        self.selection = select(evaluation)
        self.zones = {only.name: [only]} if only else _summary_zones(evaluation)
        self.segments = [only] if only else evaluation.segments
        self.interpreted = [segment for segment in self.segments if segment in self.selection.segments]
        if not self.interpreted:
            lacks = self.segments[0].graph.lacks("PAY") or self.segments[0].graph.lacks("SXO")
            raise WellError(f"{self.place}: zone {zone} cannot be interpreted: it {explain_lacks(lacks)}")

    @property
    def chosen_models(self) -> list[str]:
        """The `sw_model` of each segment, once; first the one that holds outside all zones."""
        return list(dict.fromkeys(segment.graph["sw_model"] for segment in reversed(self.interpreted)))

    def model_of(self, segment: Segment) -> str:
        return segment.graph["sw_model"] if segment.can("sw_model") else self.chosen_models[0]

    def notices(self, models: list[str]) -> list[Notice]:
        """Those that `run` gives, as far as they bear on these models in these segments."""
        others = set(self.selection.models) - set(models)
        steps = {curve: curve for curve in (*_CURVES_BEHIND_SUMMARY, *(MODELS[model].curve for model in models))}
        narrowed = replace(self.selection, steps=steps, models=models, segments=self.interpreted)
        # A value that only another model or zone uses is no mistake.
        reviewed = [notice for notice in review(narrowed) if notice.kind != Kind.NO_EFFECT]
        reviewed += [notice for notice in review(self.selection) if notice.kind == Kind.NO_EFFECT]
        selected = [notice for notice in self.selection.notices if not others or notice.kind != Kind.LEFT_OUT]
        picker = self.evaluation.picker
        general = [notice for notice in self.evaluation.notices if notice not in picker.notices]
        picks = picker.notices_without(_steps(self.selection) - _steps(narrowed))
        return list(dict.fromkeys([*general, *picks, *selected, *reviewed]))


def _steps(selection: Selection) -> set[str]:
    return {name for segment in selection.segments for name in steps_in_use(selection, segment)}


def zone_names(segments: Iterable[Segment]) -> str:
    return ", ".join(segment.name or "the rock outside the zones" for segment in segments)


def _summary_zones(evaluation: Evaluation) -> dict[str, list[Segment]]:
    """The segments behind each zone of the summary, the whole well last."""
    zones = {segment.name: [segment] for segment in evaluation.segments if segment.name}
    return zones | {WHOLE_WELL: evaluation.segments}
