"""``monte_carlo``: from a well and a config to the spread of its summary and of its Sw."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.config.model import Config, Source
from shalysat_cli.notices import Kind, Notice
from shalysat_cli.pipeline.engine.segment import Segment
from shalysat_cli.pipeline.in_place import volume_unit
from shalysat_cli.pipeline.totals import Totals, tally
from shalysat_cli.studies.trials import BaseCase, loses_samples, tally_trials, zone_names
from shalysat_cli.studies.uncertainty.draws import Draws
from shalysat_cli.studies.uncertainty.plan import MODEL, Plan, describe, evaluation_for, plan_from
from shalysat_cli.studies.uncertainty.results import DepthQuantiles, Spread, Spreads, Uncertainty
from shalysat_cli.wells.well import Well

_FEW_TRIALS = 200


def monte_carlo(
    well: Well,
    config: Config,
    *,
    trials: int,
    seed: int,
    zone: str | None = None,
    progress: Callable[[float], None] = lambda share: None,
) -> Uncertainty:
    """Each trial draws every input once for the whole well. ``progress`` hears of each share of the work done."""
    plan = plan_from(config)
    evaluation, supplied = evaluation_for(well, config, plan)
    case = BaseCase(evaluation, zone)
    draws = Draws(case, plan, trials, seed)
    study = _Study(case, draws, progress)
    zones = dict(study.zones())
    inputs = {name: describe(name, each) for name, each in plan.distributions.items() if name in draws.values}
    models = list(plan.models) or case.chosen_models
    notices = [*case.notices(models), *supplied, *draws.notices, *study.notices(), *_cautions(case, plan, draws)]
    return Uncertainty(
        well.name,
        draws.count,
        seed,
        inputs | ({MODEL: f"equally likely: {', '.join(models)}"} if plan.models else {}),
        models,
        case.chosen_models,
        draws.values,
        evaluation.inputs.wellbore.has_tvd,
        zones,
        study.curves.as_well(),
        notices,
    )


class _Study:
    def __init__(self, case: BaseCase, draws: Draws, progress: Callable[[float], None]) -> None:
        self._case, self._draws, self._progress = case, draws, progress
        self._rows = sum(len(segment.rows) for segment in case.segments)
        self._spreads, self.curves = Spreads(case, draws), DepthQuantiles(case)
        self._losing = np.zeros(draws.count, bool)
        self._lost_in: list[Segment] = []

    def zones(self) -> Iterator[tuple[str, dict[str, Spread]]]:
        """Totals are pooled by kind of volume as they come, so that memory does not grow with the zones."""
        pools: dict[tuple[str, str], tuple[Segment, Totals, Totals]] = {}
        *_, whole = self._case.zones
        for segment in self._case.segments:
            totals, base = self._tally(segment)
            if segment.name not in ("", whole):
                yield segment.name, self._spreads.of_zone(segment.name, [segment], [totals], [base])
            kind = (volume_unit(segment), segment.graph["fluid"])
            if kind in pools:
                totals, base = (
                    Totals(*map(np.add, *pair)) for pair in zip(pools[kind][1:], (totals, base), strict=True)
                )
            pools[kind] = (segment, totals, base)
        yield whole, self._spreads.of_zone(whole, *zip(*pools.values(), strict=True))

    def notices(self) -> Iterator[Notice]:
        if self._lost_in:
            yield Notice(
                Kind.SAMPLES_LOST,
                f"In {self._losing.sum():,} of {self._draws.count:,} trials, the draws leave samples with no solution, "
                f"a formula out of range or a log missing, in {zone_names(self._lost_in)}. They are not pay, which "
                "lowers pay and volumes.",
            )
        yield from self._spreads.notices

    def _tally(self, segment: Segment) -> tuple[Totals, Totals]:
        """The totals of the trials, and of the base case."""
        draws, base = self._draws, tally(segment, self._case.model_of(segment))
        totals = tally_trials(draws.changed(segment), draws.trials_of(segment), partial(self._add_block, segment))
        losing = loses_samples(totals, base)
        self._losing |= losing
        self._lost_in += [segment] if losing.any() else []
        return totals, base

    def _add_block(self, segment: Segment, rows: slice, sw: NDArray[Any]) -> None:
        self.curves.add(segment, rows, sw)
        self._progress(len(sw) / self._rows)


def _cautions(case: BaseCase, plan: Plan, draws: Draws) -> Iterator[Notice]:
    held = {
        name: setting.text
        for segment in case.interpreted
        for name in draws.changed(segment).used
        if (setting := segment.settings.get(name)) and setting.source is Source.PICKED and name not in plan.absolute
    }
    if held:
        listing = ", ".join(f"`{name}: {text}`" for name, text in sorted(held.items()))
        yield Notice(Kind.AUTO_VALUE, f"Picked once from the logs, and not again in each trial: {listing}.")
    if draws.count < _FEW_TRIALS:
        yield Notice(Kind.FEW_TRIALS, "With so few trials the quantiles are rough, and shares may be left out.")
