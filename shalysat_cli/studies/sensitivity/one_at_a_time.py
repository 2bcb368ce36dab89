"""``sensitivity``: each parameter moved alone, for every zone and model."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.config.model import Config
from shalysat_cli.config.parameters import PARAMETERS
from shalysat_cli.errors import ConfigError
from shalysat_cli.notices import Kind, Notice
from shalysat_cli.pipeline.engine.segment import Segment
from shalysat_cli.pipeline.evaluation import Evaluation
from shalysat_cli.pipeline.totals import Totals, combine, tally
from shalysat_cli.studies.sensitivity.moves import Move
from shalysat_cli.studies.sensitivity.results import FIGURES, ModelResponses, Moved, Response, Sensitivity
from shalysat_cli.studies.trials import (
    BaseCase,
    ChangedSegment,
    crossed_trials,
    loses_samples,
    tally_trials,
    why_no_effect,
)
from shalysat_cli.wells.well import Well


def sensitivity(
    well: Well,
    config: Config,
    *,
    moves: Sequence[Move],
    zone: str | None = None,
    progress: Callable[[float], None] = lambda share: None,
) -> Sensitivity:
    """``progress`` hears of each share of the work done. `auto` values stay as they were picked."""
    case = BaseCase(Evaluation(well, config), zone)
    runs = [model for model in case.selection.models if any(each.can(f"pay.{model}") for each in case.interpreted)]
    models = list(dict.fromkeys([*case.chosen_models, *runs]))
    notices = case.notices(case.selection.models)
    effective = []
    for move in moves:
        name = move.change.name
        if any(ChangedSegment(segment, models, [move.change]).steps for segment in case.interpreted):
            effective.append(move)
            notices += _review(case, models, move)
        elif move.asked:
            notices.append(
                Notice(
                    Kind.NO_EFFECT,
                    f"`{name}` has no effect: {why_no_effect(name, case.interpreted)}.",
                    parameters=(name,),
                )
            )
    if not effective:
        raise ConfigError(f"{case.place}: nothing to vary. {' '.join(map(str, notices[-len(moves) :]))}")
    zones: dict[str, dict[str, ModelResponses]] = {name: {} for name in case.zones}
    losses: dict[str, list[str]] = {}
    for model in models:
        study = _ModelStudy(case, model, effective)
        for name, segments in case.zones.items():
            zones[name][model] = study.of_zone(segments)
        losses[model] = study.losing
        progress(1 / len(models))
    if listing := "; ".join(f"{model} with {', '.join(names)}" for model, names in losses.items() if names):
        message = "A move leaves samples with no solution or a formula out of range, which then drop out of Sw and pay"
        notices.append(Notice(Kind.SAMPLES_LOST, f"{message}: {listing}."))
    inputs = case.evaluation.inputs
    return Sensitivity(well.name, inputs.depth_unit, inputs.wellbore.has_tvd, zones, notices)


class _ModelStudy:
    def __init__(self, case: BaseCase, model: str, moves: Sequence[Move]) -> None:
        self._moves = moves
        self._base = {segment: tally(segment, model) for segment in case.segments}
        self._changed: dict[tuple[str, Segment], ChangedSegment] = {}
        self._totals: dict[tuple[str, Segment], Totals] = {}
        self.losing: list[str] = []
        for move in moves:
            name, trials = move.change.name, np.arange(len(move.labels))
            lost = np.zeros(len(trials), bool)
            for segment, base in self._base.items():
                changed = self._changed[name, segment] = ChangedSegment(segment, [model], [move.change])
                totals = self._totals[name, segment] = tally_trials(changed, {model: trials}) if changed.steps else base
                lost |= loses_samples(totals, base) & ~_impossible([changed], move)
            self.losing += [name] if lost.any() else []

    def of_zone(self, segments: list[Segment]) -> ModelResponses:
        figures, unit = combine(segments, [self._base[segment] for segment in segments])
        base = {name: float(figures[name]) for name in FIGURES}
        responses, idle = [], []
        for move in self._moves:
            if changed := [each for segment in segments if (each := self._changed[move.change.name, segment]).steps]:
                responses.append(self._response(move, segments, changed))
            else:
                idle.append(move.change.name)
        responses.sort(key=lambda response: [-_swing(response, base, name) for name in ("hcpt", "sw")])
        return ModelResponses(base, unit, responses, idle)

    def _response(self, move: Move, segments: list[Segment], changed: list[ChangedSegment]) -> Response:
        change = move.change
        figures, _ = combine(segments, [self._totals[change.name, segment] for segment in segments])
        impossible = _impossible(changed, move)
        columns = {name: np.where(impossible, np.nan, figures[name]) for name in FIGURES}
        own = {_one_number(each.segment.graph[each.steps[change.name]]) for each in changed}
        base_value = own.pop() if len(own) == 1 else math.nan
        moves = [
            Moved(label, float(value), {name: float(column[index]) for name, column in columns.items()})
            for index, (label, value) in enumerate(
                zip(move.labels, change.applied(base_value, change.amounts), strict=True)
            )
        ]
        return Response(change.name, PARAMETERS[change.name].unit, base_value, moves)


def _impossible(changed: list[ChangedSegment], move: Move) -> NDArray[Any]:
    count = len(move.labels)
    return np.any([np.zeros(count, bool), *crossed_trials(changed, count).values()], axis=0)


def _one_number(values: Any) -> float:
    return float(np.min(values)) if np.min(values) == np.max(values) else math.nan


def _swing(response: Response, base: dict[str, float], name: str) -> float:
    """Rounded, so that two parameters with the same effect keep their order."""
    known = [value for value in (base[name], *(move.figures[name] for move in response.moves)) if value == value]
    return round(max(known) - min(known), 11) if known else 0.0


def _review(case: BaseCase, models: list[str], move: Move) -> Iterator[Notice]:
    name, how, amounts = change = move.change
    parameter = PARAMETERS[name]
    changed = [each for segment in case.interpreted if (each := ChangedSegment(segment, models, [change])).steps]
    for (low, high), wrong in crossed_trials(changed, len(amounts)).items():
        labels = " and ".join(np.array(move.labels)[wrong])
        yield Notice(
            Kind.IMPOSSIBLE_MOVE,
            f"`{name}` {labels} puts `{low}` and `{high}` in the wrong order: left blank.",
            parameters=(name, low, high),
        )
    own = [each.segment.graph[each.steps[name]] for each in changed]
    numbers = np.array([value for value in own if not np.ndim(value)])[:, None]
    if how == "replace":
        if len(numbers) < len(own) or np.ptp(numbers) > 0:
            message = f"The values of `{name}` replace its formula or each zone's own value. A step would move them."
            yield Notice(Kind.OWN_VALUE_REPLACED, message, parameters=(name,))
    elif how == "scale" and not any(np.any(value != 0) for value in own):
        yield Notice(
            Kind.NO_EFFECT,
            f"`{name}` is 0, which no percentage moves. Give a step: --vary {name}=+-STEP.",
            parameters=(name,),
        )
    elif np.any(change.applied(numbers, amounts) != change.unlimited(numbers, amounts)):
        message = f"The step of `{name}` stops at its range of {parameter.low:g} to {parameter.high:g}."
        yield Notice(Kind.MOVE_CUT, message, parameters=(name,))
