"""Which readings of a run are not of the formation, and whether two runs agree where they overlap."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.wells.header import HeaderIndex, measure
from shalysat_cli.wells.resampling import Floats
from shalysat_cli.wells.roles import Logs
from shalysat_cli.wells.well import Well

_FLAT_METRES, _FLAT_SAMPLES = 1.0, 5
_OPEN_HOLE_METRES = 2.0
_SHOE_LINES = "cbl csgl casl casingbottomlogger cbd csgd casd casingbottomdriller csg shoe casingshoe"
_STEEL_SLOWNESS = (54.0, 60.0)  # us/ft
_OPEN_HOLE_RESISTIVITY = (0.15, 1900.0)  # in casing a laterolog is shorted, and an induction log goes off scale

# The median difference beyond which two runs disagree, in the standard unit; resistivity in decades.
_TOLERANCES = {
    "gamma": 10.0,
    "potential": 10.0,
    "resistivity": 0.1,
    "density": 0.04,
    "fraction": 0.03,
    "slowness": 5.0,
}
_FEWEST_COMPARED = 10
_FEWEST_CORRELATED, _MOST_CORRELATED = 40, 5000
_WIDEST_SHIFT, _LEAST_SHIFT = 6.0, 0.25  # m


def flat_stretches(values: Floats, depth_m: Floats) -> NDArray[np.bool_]:
    """Where a log repeats one value: an end padded to the length of the file, or a stuck tool."""
    starts = np.flatnonzero(np.r_[True, values[1:] != values[:-1]])
    lengths = np.diff(starts, append=len(values))
    spans = np.abs(depth_m[starts + lengths - 1] - depth_m[starts])
    return np.repeat((lengths >= _FLAT_SAMPLES) & (spans >= _FLAT_METRES), lengths)


def top_of_open_hole(well: Well, logs: Logs, depth_m: Floats) -> float:
    """In m: the header's casing shoe, or where the resistivity or the sonic stops reading steel, if that is deeper."""
    shoes = (
        measure(line.value, line.unit or logs.depth_unit, "length", (1.0, float(depth_m.max())))
        for _, line in HeaderIndex(well).lines(_SHOE_LINES)
    )
    top = next(filter(None, shoes), -np.inf)
    order = np.argsort(depth_m)
    for role, (low, high) in (("rt", _OPEN_HOLE_RESISTIVITY), ("dt", _STEEL_SLOWNESS)):
        if log := logs.by_role.get(role):
            values = log.values[order]
            within = (low < values) & (values < high)
            return max(top, _first_lasting(np.isfinite(values) & (within == (role == "rt")), depth_m[order]))
    return top


def _first_lasting(holds: NDArray[np.bool_], depth_m: Floats) -> float:
    edges = np.flatnonzero(np.diff(np.r_[False, holds, False]))
    tops, bases = depth_m[edges[::2]], depth_m[edges[1::2] - 1]
    return float(next(iter(tops[bases - tops >= _OPEN_HOLE_METRES]), -np.inf))


class RunMismatch(NamedTuple):
    """``shift``, in rows, would bring the second run onto the first. ``difference`` is given if it is too large."""

    shift: int = 0
    difference: str = ""


def agreement(first: Floats, second: Floats, quantity: str, unit: str, step_m: float) -> RunMismatch:
    """Of two runs in the standard ``unit`` on one grid, each null wherever it is not good."""
    if quantity not in _TOLERANCES:
        return RunMismatch()
    if quantity == "resistivity":
        first, second = (np.log10(np.where(each > 0, each, np.nan)) for each in (first, second))
    both = np.flatnonzero(np.isfinite(first + second))
    if len(both) < _FEWEST_COMPARED:
        return RunMismatch()
    window = slice(both[0], both[:_MOST_CORRELATED][-1] + 1)
    if shift := _shift(first[window], second[window], step_m):
        return RunMismatch(shift)
    apart = float(np.median(np.abs(second[both] - first[both])))
    if apart <= _TOLERANCES[quantity]:
        return RunMismatch()
    return RunMismatch(0, f"a factor of {10**apart:.2f}" if quantity == "resistivity" else f"{apart:.3g} {unit}")


def _shift(first: Floats, second: Floats, step_m: float) -> int:
    """The lag of the best correlation, if that is good and leaves under half of the mismatch that there is now."""
    reach = min(round(_WIDEST_SHIFT / step_m), len(first) // 3, 250)
    by_lag = {lag: _correlation(first, second, lag) for lag in range(-reach, reach + 1)}
    best = max(by_lag, key=lambda lag: (round(by_lag[lag], 3), -abs(lag)))
    is_clear = by_lag[best] > 0.8 and 1 - by_lag[best] < (1 - by_lag[0]) / 2
    return best if is_clear and abs(best) < reach and abs(best) * step_m >= _LEAST_SHIFT else 0


def _correlation(first: Floats, second: Floats, lag: int) -> float:
    first, second = first[max(lag, 0) : len(first) + min(lag, 0)], second[max(-lag, 0) : len(second) - max(lag, 0)]
    both = np.isfinite(first + second)
    if both.sum() < _FEWEST_CORRELATED:
        return 0.0
    first, second = first[both] - first[both].mean(), second[both] - second[both].mean()
    spread = float(np.sqrt((first @ first) * (second @ second)))
    return float(first @ second) / spread if spread else 0.0
