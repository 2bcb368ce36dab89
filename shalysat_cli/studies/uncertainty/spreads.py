"""From a zone's totals in every trial to the quantiles of its figures."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.notices import Kind, Notice
from shalysat_cli.pipeline.engine.segment import Segment
from shalysat_cli.pipeline.summary import Totals, combine, volume_unit
from shalysat_cli.studies.uncertainty.draws import Draws
from shalysat_cli.studies.uncertainty.results import HEADLINE, QUANTILES, THICKNESSES, VOLUMES, Spread
from shalysat_cli.studies.uncertainty.shares import MainEffects
from shalysat_cli.studies.variation.base_case import BaseCase


class Spreads:
    """A mean, such as `pay_sw`, is over the trials that have one; a trial with no pay has none.

    An amount is 0 in such a trial. Where it is unknown in any trial it is blank, since the rest are no fair sample.
    """

    def __init__(self, case: BaseCase, draws: Draws) -> None:
        self._count, self._effects = draws.count, MainEffects(draws.values)
        self._depth_unit = case.evaluation.inputs.depth_unit
        self._with_volumes = any(map(volume_unit, case.segments))
        self._partial: list[str] = []
        self._blank: list[str] = []

    def of_zone(
        self, zone: str, segments: Sequence[Segment], totals: Sequence[Totals], base: Sequence[Totals]
    ) -> dict[str, Spread]:
        figures, unit = combine(segments, totals)
        base_figures, base_unit = combine(segments, base)
        units = dict.fromkeys(THICKNESSES, self._depth_unit) | dict.fromkeys(VOLUMES, unit or base_unit)
        spreads = {
            name: self._spread(name, np.broadcast_to(values, self._count), base_figures[name], units.get(name, "v/v"))
            for name, values in figures.items()
            if self._with_volumes or name not in VOLUMES
        }
        some = {name: spread for name, spread in spreads.items() if spread.trials < self._count}
        if counts := [each.trials for name, each in some.items() if name not in units and each.trials]:
            self._partial.append(f"{zone} ({min(counts):,})")
        if blank := [name for name, each in some.items() if name in units and (each.trials or each.base_case > 0)]:
            self._blank.append(f"{', '.join(blank)} in {zone}")
        return spreads

    @property
    def notices(self) -> list[Notice]:
        partial = (
            "Some trials have no net, pay or Sw to average, so means such as `pay_sw` are over fewer than "
            f"{self._count:,} trials in {', '.join(self._partial)}."
        )
        blank = f"Left blank, as some trials cannot compute them: {'; '.join(self._blank)}."
        found = ((Kind.FEWER_TRIALS, partial, self._partial), (Kind.NO_QUANTILES, blank, self._blank))
        return [Notice(kind, message) for kind, message, zones in found if zones]

    def _spread(self, name: str, values: NDArray[Any], base: float, unit: str) -> Spread:
        known = values[~np.isnan(values)]
        if len(known) < (self._count if name in (*THICKNESSES, *VOLUMES) else 1):
            return Spread(math.nan, math.nan, math.nan, math.nan, float(base), unit, len(known), {}, None)
        q10, q50, q90 = np.quantile(known, QUANTILES).tolist()
        shares, kept = self._effects.shares(values), values if name in HEADLINE else None
        return Spread(q10, q50, q90, float(known.mean()), float(base), unit, len(known), shares, kept)
