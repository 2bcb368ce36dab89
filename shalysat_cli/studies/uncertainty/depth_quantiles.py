"""The quantiles of Sw at each depth, gathered one block of samples at a time."""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.pipeline.engine.segment import Segment
from shalysat_cli.studies.uncertainty.results import QUANTILES
from shalysat_cli.studies.variation.base_case import BaseCase
from shalysat_cli.wells.well import Curve, Well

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
