"""What the trials come to: each quantity's spread by zone, and the quantiles of Sw by depth."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, BinaryIO, NamedTuple

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.formats.csv import write_csv
from shalysat_cli.notices import Kind, Notice
from shalysat_cli.pipeline.engine.segment import Segment
from shalysat_cli.pipeline.in_place import volume_unit
from shalysat_cli.pipeline.totals import Totals, combine
from shalysat_cli.studies.trials import BaseCase
from shalysat_cli.studies.uncertainty.draws import Draws
from shalysat_cli.studies.uncertainty.shares import MainEffects
from shalysat_cli.wells.well import Curve, Well

QUANTILES = (0.1, 0.5, 0.9)
THICKNESSES = ("gross", "net", "pay", "hcpt", "movable")
VOLUMES = ("in_place", "recoverable")
FLOW = ("kh", "net_kh")
HEADLINE = ("sw", "pay", "hcpt", "kh", *VOLUMES)

SPREAD_COLUMNS = ("well", "zone", "quantity", "q10", "q50", "q90", "mean", "base_case", "unit", "trials", "file")
SHARE_COLUMNS = ("well", "zone", "quantity", "input", "share", "file")
_SHARE_DECIMALS = 4


class Spread(NamedTuple):
    """One figure of one zone over the ``trials`` that have it. NaN is a blank.

    ``shares`` are the inputs' shares of its variance. A headline figure also keeps its ``values`` in every trial.
    """

    q10: float
    q50: float
    q90: float
    mean: float
    base_case: float
    unit: str
    trials: int
    shares: dict[str, float]
    values: NDArray[Any] | None


@dataclass(frozen=True)
class Uncertainty:
    """``zones`` maps each zone, the whole interval last, to its figures. ``curves`` has Sw's quantiles by depth.

    ``inputs`` says in words what was drawn. ``draws`` has it for each trial, with `sw_model` as an index of ``models``.
    """

    well: str
    trials: int
    seed: int
    inputs: dict[str, str]
    models: list[str]
    base_models: list[str]
    draws: dict[str, NDArray[Any]]
    thickness_is_vertical: bool
    zones: dict[str, dict[str, Spread]]
    curves: Well
    notices: list[Notice]

    def spread_rows(self, file: str) -> Iterator[tuple[object, ...]]:
        for zone, spreads in self.zones.items():
            for quantity, spread in spreads.items():
                yield self.well, zone, quantity, *(getattr(spread, column) for column in SPREAD_COLUMNS[3:-1]), file

    def share_rows(self, file: str) -> Iterator[tuple[object, ...]]:
        for zone, spreads in self.zones.items():
            for quantity, spread in spreads.items():
                for name, share in spread.shares.items():
                    yield self.well, zone, quantity, name, round(share, _SHARE_DECIMALS), file

    def write_curves(self, stream: BinaryIO) -> None:
        write_csv(self.curves, stream)


class Spreads:
    """A mean, such as `pay_sw`, is over the trials that have one; a trial with no pay has none.

    An amount is 0 in such a trial. Where it is unknown in any trial it is blank, since the rest are no fair sample.
    """

    def __init__(self, case: BaseCase, draws: Draws) -> None:
        self._count, self._effects = draws.count, MainEffects(draws.values)
        self._depth_unit = case.evaluation.inputs.depth_unit
        self._not_asked = {"mhi", *(() if any(map(volume_unit, case.segments)) else VOLUMES)}
        self._not_asked |= set() if any(each.given("permeability_method") for each in case.segments) else set(FLOW)
        self._partial: list[str] = []
        self._blank: list[str] = []

    def of_zone(
        self, zone: str, segments: Sequence[Segment], totals: Sequence[Totals], base: Sequence[Totals]
    ) -> dict[str, Spread]:
        figures, unit = combine(segments, totals)
        base_figures, base_unit = combine(segments, base)
        units = dict.fromkeys(THICKNESSES, self._depth_unit) | dict.fromkeys(VOLUMES, unit or base_unit)
        units |= dict.fromkeys(FLOW, f"mD.{self._depth_unit}")
        spreads = {
            name: self._spread(name, np.broadcast_to(values, self._count), base_figures[name], units.get(name, "v/v"))
            for name, values in figures.items()
            if name not in self._not_asked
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
        if len(known) < (self._count if name in (*THICKNESSES, *VOLUMES, *FLOW) else 1):
            return Spread(math.nan, math.nan, math.nan, math.nan, float(base), unit, len(known), {}, None)
        q10, q50, q90 = np.quantile(known, QUANTILES).tolist()
        shares, kept = self._effects.shares(values), values if name in HEADLINE else None
        return Spread(q10, q50, q90, float(known.mean()), float(base), unit, len(known), shares, kept)


_LEAST_SOLVED = 0.5
_DECIMALS = 5
_CURVES = {
    **{f"SW_Q{100 * level:.0f}": f"Sw that {level:.0%} of the trials lie below" for level in QUANTILES},
    "SOLVED": "Share of the trials that have an Sw",
    "SW": "Sw of the base case",
}


class DepthQuantiles:
    def __init__(self, case: BaseCase) -> None:
        self._case = case
        self._table = np.full((len(case.evaluation.inputs.depth), len(_CURVES)), np.nan)

    def add(self, segment: Segment, rows: slice, sw: NDArray[Any]) -> None:
        """``sw`` has the shape (rows, trials), and is sorted in place."""
        if segment not in self._case.interpreted:
            return
        sw.sort(axis=1)  # nulls sort last
        solved = np.count_nonzero(~np.isnan(sw), axis=1)[:, None]
        place = np.maximum(solved - 1, 0) * np.array(QUANTILES)
        below, above = (np.take_along_axis(sw, side(place).astype(int), 1) for side in (np.floor, np.ceil))
        share = solved / sw.shape[1]
        levels = np.where(share >= _LEAST_SOLVED, below + (above - below) * (place % 1), np.nan)
        base = np.broadcast_to(segment.graph[f"limited.{self._case.model_of(segment)}"], segment.rows.shape)[rows]
        own = segment.own[rows]
        self._table[segment.rows[rows][own]] = np.column_stack([levels, share, base])[own]

    def as_well(self) -> Well:
        """The samples that were studied, in the file's order."""
        well = self._case.evaluation.inputs.well
        zones, studied = np.full(well.rows, "", dtype=object), np.zeros(well.rows, bool)
        for segment in self._case.segments:
            zones[segment.rows[segment.own]], studied[segment.rows[segment.own]] = segment.name, True
        curves = (
            Curve(name, "V/V", values, description, decimals=_DECIMALS)
            for (name, description), values in zip(_CURVES.items(), self._table[studied].T.copy(), strict=True)
        )
        depth = replace(well.depth, values=well.depth.values[studied])
        return Well(depth, (Curve("ZONE", "", zones[studied], "Zone"), *curves))
