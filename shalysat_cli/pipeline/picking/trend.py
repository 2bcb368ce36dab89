"""A pick that follows depth: straight lines between as few points as its tolerance allows."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

_MOST_POINTS = 24


class Knot(NamedTuple):
    """A value found around ``depth``, in the stretch of hole from ``top`` to ``base``."""

    depth: float
    value: float
    top: float
    base: float


class Trend(NamedTuple):
    """Level beyond its first and last points."""

    depths: tuple[float, ...]
    values: tuple[float, ...]


def values_at(value: float | Trend, depth: NDArray[Any]) -> NDArray[Any]:
    return np.interp(depth, *value) if isinstance(value, Trend) else np.full(len(depth), value)


def stretch_at(depth: float, knots: Sequence[Knot]) -> tuple[float, float]:
    """The top and base of the stretch of ``knots`` that holds ``depth``; if none does, it stands alone."""
    return next(((knot.top, knot.base) for knot in knots if knot.top <= depth <= knot.base), (depth, depth))


def without_strays(knots: Sequence[Knot]) -> list[Knot]:
    """A running median of three within each stretch, so that one odd bed does not bend the trend."""
    steady = list(knots)
    for index in range(1, len(knots) - 1):
        three = knots[index - 1 : index + 2]
        if three[0].top == three[2].top:
            steady[index] = knots[index]._replace(value=sorted(knot.value for knot in three)[1])
    return steady


def trend(knots: Sequence[Knot], tolerance: float, relative: bool = False) -> float | Trend:
    """One number if that is within ``tolerance`` of them all. Values step at the edge of a stretch."""
    points: dict[float, float] = {}
    for top, base in sorted({(knot.top, knot.base) for knot in knots}):
        inside = sorted(knot for knot in knots if (knot.top, knot.base) == (top, base))
        top, base = math.floor(top * 100) / 100, math.ceil(base * 100) / 100
        points |= {min(max(round(knot.depth), top), base): knot.value for knot in inside}
        points |= {top: inside[0].value, base: inside[-1].value}
    depth, values = np.array(sorted(points.items())).T
    depth[[0, -1]] = math.floor(depth[0]), math.ceil(depth[-1])
    scaled = np.log(values) if relative else values
    if np.ptp(scaled) <= 2 * tolerance:
        ordered = sorted(knot.value for knot in knots)
        return (ordered[len(ordered) // 2] + ordered[(len(ordered) - 1) // 2]) / 2
    kept = [0, len(depth) - 1]
    while len(kept) < _MOST_POINTS:
        line = np.interp(depth, depth[kept], values[kept])
        misfit = abs((np.log(line) if relative else line) - scaled)
        if misfit.max() <= tolerance:
            break
        kept = sorted([*kept, int(np.argmax(misfit))])
    for end, inner in ((0, 1), (-1, -2)):
        if len(kept) > 2 and values[kept[end]] == values[kept[inner]]:
            del kept[end]
    return Trend(tuple(depth[kept].tolist()), tuple(values[kept].tolist()))
