"""One depth grid for several logs, and a curve's values on it. Nothing is carried across a gap."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

_SAME_DEPTH = 0.01  # of a step: files round their depths
_GAP = 1.5  # times the usual spacing, so that one missing row is a gap
_MOST_CODES = 16


def usual_step(depth: Floats) -> float:
    """The spacing of most rows, or 0 if there is one depth only."""
    spacings = np.abs(np.diff(depth))
    spacings = spacings[spacings > 0]
    if not len(spacings):
        return 0.0
    middle = np.quantile(spacings, 0.5, method="lower")
    return float(f"{spacings[np.abs(spacings - middle) < middle / 2].mean():.5g}")


def grid_through(anchor: float, step: float, top: float, base: float) -> Floats:
    first = math.ceil((top - anchor) / step - _SAME_DEPTH)
    last = math.floor((base - anchor) / step + _SAME_DEPTH)
    return np.round(anchor + step * np.arange(first, last + 1, dtype=np.float64), 6)


def holds_codes(values: Floats) -> bool:
    """Whether a curve is a flag or a class: a few whole numbers, or whole numbers that come in beds."""
    readings = values[np.isfinite(values)]
    if not np.array_equal(readings, np.round(readings)):
        return False
    return 4 * int(np.count_nonzero(np.diff(readings))) < len(readings) or len(np.unique(readings)) <= _MOST_CODES


class Resampler:
    """From one log's depths, in any order, to the ``rows`` of the grid that they span."""

    def __init__(self, depth: Floats, grid: Floats, step: float) -> None:
        depth, self._order = np.unique(depth, return_index=True)
        near = _SAME_DEPTH * step
        start, stop = np.searchsorted(grid, [depth[0] - near, depth[-1] + near])
        self.rows = slice(int(start), int(stop))
        wanted = grid[self.rows]
        self._above = np.clip(np.searchsorted(depth, wanted + near) - 1, 0, len(depth) - 1)
        self._below = np.minimum(self._above + 1, len(depth) - 1)
        offset = wanted - depth[self._above]
        between = (offset > near) & (self._below > self._above)
        self._below = np.where(between, self._below, self._above)
        self._share = np.divide(offset, depth[self._below] - depth[self._above], np.zeros(len(wanted)), where=between)
        self.interpolates = bool(between.any())
        self._in_gap = between & _gaps_below(depth)[self._above]
        self._nearest = np.where(self._share > 0.5, self._below, self._above)
        self._is_close = np.abs(wanted - depth[self._nearest]) <= step / 2

    def nearest(self, values: NDArray[Any]) -> NDArray[Any]:
        return np.where(self._in_gap, np.nan if values.dtype.kind == "f" else "", values[self._order][self._nearest])

    def interpolated(self, values: Floats, logarithmic: bool = False) -> Floats:
        values = values[self._order]
        above, below = values[self._above], values[self._below]
        with np.errstate(all="ignore"):
            result = above + self._share * (below - above)
            if logarithmic:
                result = np.where((above > 0) & (below > 0), above * (below / above) ** self._share, result)
        result[self._in_gap] = np.nan
        # A reading with a null on each side, such as a core plug, would vanish between two rows.
        padded = np.pad(np.isfinite(values), 1)
        alone = (padded[1:-1] & ~padded[:-2] & ~padded[2:])[self._nearest] & self._is_close
        return np.where(alone, values[self._nearest], result)


def _gaps_below(depth: Floats) -> NDArray[np.bool_]:
    """Spacings much wider than is usual in the log, and than those beside them: a step may change part way."""
    spacings = np.diff(depth)
    if not len(spacings):
        return np.zeros(1, bool)
    padded = np.pad(spacings, 2)
    beside = np.minimum(padded[:-4], padded[1:-3]), np.minimum(padded[3:-1], padded[4:])
    usual = np.maximum(np.maximum(*beside), np.quantile(spacings, 0.9, method="lower"))
    return np.append(spacings > _GAP * usual, False)
