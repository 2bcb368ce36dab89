"""Hydrocarbon in place, from area [acres] and hydrocarbon pore thickness [ft]."""

from collections.abc import Sequence

import numpy as np

from shalysat_cli.equations.arrays import Values, elementwise

FOOT = 0.3048  # m
BARRELS_PER_ACRE_FOOT = 7758.37
CUBIC_FEET_PER_ACRE_FOOT = 43560


@elementwise
def oil_in_place(area: Values, hcpt: Values, bo: Values) -> Values:
    """Stock-tank barrels; ``bo`` is reservoir volume per stock-tank volume."""
    return BARRELS_PER_ACRE_FOOT * area * hcpt / bo


@elementwise
def gas_in_place(area: Values, hcpt: Values, gas_expansion: Values) -> Values:
    """Standard cubic feet; ``gas_expansion`` is 1 / Bg."""
    return CUBIC_FEET_PER_ACRE_FOOT * area * hcpt * gas_expansion


def volume_above(level: Values, depths: Sequence[float], areas: Sequence[float]) -> Values:
    """The volume under a mapped surface and above ``level``, with area linear in depth between its contours."""
    running = np.append(0, np.cumsum(np.diff(depths) * np.add(areas[1:], areas[:-1]) / 2))
    contour = np.clip(np.searchsorted(depths, level) - 1, 0, len(depths) - 1)
    height = np.maximum(level - np.take(depths, contour), 0)
    return running[contour] + height * (np.take(areas, contour) + np.interp(level, depths, areas)) / 2
