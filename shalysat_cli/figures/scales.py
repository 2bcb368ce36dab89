"""The scales of tracks and axes, chosen to hold the data."""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.equations.arrays import Values

GAMMA_RAY = ((0, 150), (0, 200), (0, 250), (0, 300))
_MAY_RUN_OFF = 1.0  # percent of the samples at each end: a spike must not flatten the rest
# Density at -0.15 neutron porosity, such that the two logs overlie in clean, wet rock of that kind.
_DENSITY_AT_RIGHT = {"sandstone": 2.90, "limestone": 2.95, "dolomite": 3.10}


class Scale(NamedTuple):
    """The values at a track's left and right edges; on a crossplot's upright axis, at its bottom and top."""

    left: float
    right: float
    log: bool = False

    def fraction(self, values: Values) -> Values:
        """How far across the track ``values`` lie: 0 at the left edge, 1 at the right."""
        if self.log:
            with np.errstate(all="ignore"):
                return np.log(np.divide(values, self.left)) / math.log(self.right / self.left)
        return (values - self.left) / (self.right - self.left)


def spread(*logs: NDArray[Any]) -> tuple[float, float]:
    """The range that holds nearly all of each log; at least one must have data."""
    known = [values[np.isfinite(values)] for values in logs]
    ends = [np.percentile(values, [_MAY_RUN_OFF, 100 - _MAY_RUN_OFF]) for values in known if len(values)]
    return float(np.min(ends)), float(np.max(ends))


def holding(values: NDArray[Any], *usual: tuple[float, float]) -> Scale:
    """The first of the ``usual`` scales that holds the data, or else a round one; with none, a roomy one."""
    low, high = spread(values)
    for ends in usual:
        if min(ends) <= low and high <= max(ends):
            return Scale(*ends)
    if not usual:
        low, high = low - (high - low) / 3, high + (high - low) / 3
    size = 10 ** math.floor(math.log10(max(high - low, abs(high) * 1e-3, 10) / 10))
    step = next(
        size * each for each in (1, 2, 3, 5, 10, 20) if (math.floor(low / size / each) + 10) * size * each >= high
    )
    left = math.floor(low / step) * step
    left -= (left + 10 * step - high) // (2 * step) * step
    return Scale(left, left + 10 * step) if not usual or usual[0][0] < usual[0][1] else Scale(left + 10 * step, left)


def resistivity_scale(*logs: NDArray[Any]) -> Scale:
    """Whole decades from 0.2 ohm.m, at least three and at most six."""
    low, high = (math.log10(end / 0.2) for end in spread(*logs))
    last = max(math.ceil(high), min(math.floor(low), 0) + 3)
    first = max(min(math.floor(low), 0), last - 6)
    return Scale(float(f"2e{first - 1}"), float(f"2e{last - 1}"), log=True)


def porosity_scale(*porosities: NDArray[Any]) -> Scale:
    """Rising to the left, from 0."""
    _, high = spread(*porosities)
    return Scale(next((end for end in (0.3, 0.4, 0.5) if high <= end), 0.6), 0.0)


def compatible_scales(rock: str, density: NDArray[Any], porosities: list[NDArray[Any]]) -> tuple[Scale, Scale]:
    """For density and for neutron porosity on the scale of ``rock``: 1 g/cm3 spans 0.6 of porosity."""

    def pair(shift: float) -> tuple[Scale, Scale]:
        right = _DENSITY_AT_RIGHT[rock] - shift / 0.6
        return Scale(round(right - 1, 2), round(right, 2)), Scale(round(0.45 + shift, 2), round(shift - 0.15, 2))

    def run_off(scales: tuple[Scale, Scale]) -> int:
        fractions = [scales[0].fraction(density), *map(scales[1].fraction, porosities)]
        return sum(int(np.count_nonzero(np.abs(each - 0.5) > 0.5)) for each in fractions)

    usual, porous = pair(0.0), pair(0.15)
    samples = sum(int(np.isfinite(values).sum()) for values in (density, *porosities))
    return porous if run_off(usual) - run_off(porous) > 0.02 * samples else usual
