"""A straight line that outliers do not move, with confidence intervals for samples that are not independent.

The line is Tukey's bisquare estimate, started from Siegel's repeated medians. The intervals are a jackknife
that leaves out one run of neighbouring samples at a time.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

RUNS = 8
STUDENT_T = 2.365  # two-sided 95 %, with RUNS - 1 degrees of freedom
_BISQUARE_WIDTH = 4.685
_MAD_TO_SIGMA = 1.4826
_LEAST_SIGMA = 1e-4  # logs without noise still have rounding
_MOST_STARTING_POINTS = 400
_MOST_STEPS = 100


class FittedLine(NamedTuple):
    """Each margin is half of a 95 % interval. ``sigma`` is the scatter of the samples ``on_line``."""

    intercept: float
    slope: float
    intercept_margin: float
    slope_margin: float
    sigma: float
    on_line: NDArray[Any]


def fit_line(x: NDArray[Any], y: NDArray[Any], *, free_intercept: bool = True, free_slope: bool = True) -> FittedLine:
    """Fit y = intercept + slope x, where what is not free is 0. The samples, 8 or more, are in order of depth."""
    free = np.array([free_intercept, free_slope])
    design = np.column_stack([np.ones_like(x), x]) * free
    line = _starting_line(x, y, free_intercept, free_slope)
    for _ in range(2):
        residual = y - design @ line
        sigma = _scatter(residual[_weights(residual, _scatter(residual)) > 0])
        line = _reweighted(design, y, line, sigma)
    runs = np.array_split(np.arange(len(x)), RUNS)
    others = [_reweighted(np.delete(design, run, axis=0), np.delete(y, run), line, sigma) for run in runs]
    margins = jackknife_margins(others)
    intercept, slope, intercept_margin, slope_margin = map(float, (*line, *margins))
    return FittedLine(intercept, slope, intercept_margin, slope_margin, sigma, _weights(y - design @ line, sigma) > 0)


def jackknife_margins(without_each_run: list[NDArray[Any]]) -> NDArray[Any]:
    """Half of a 95 % interval for each term, from its fits with one of the runs left out."""
    return STUDENT_T * np.sqrt((RUNS - 1) * np.var(without_each_run, axis=0))


def explained_share(y: NDArray[Any], fitted: NDArray[Any]) -> float | None:
    """The coefficient of determination, r2; None where ``y`` does not vary."""
    return float(1 - np.mean((y - fitted) ** 2) / np.var(y)) if np.ptp(y) > _LEAST_SIGMA else None


def _starting_line(x: NDArray[Any], y: NDArray[Any], free_intercept: bool, free_slope: bool) -> NDArray[Any]:
    slope = 0.0
    if free_slope and free_intercept:
        # Chosen by rank rather than by depth, which could fall in step with a regular bedding.
        ranks = np.linspace(0, len(x) - 1, min(len(x), _MOST_STARTING_POINTS)).astype(int)
        some = np.argsort(x, kind="stable")[ranks]
        run, rise = (values[some, None] - values[some] for values in (x, y))
        # Each row's median by hand: np.nanmedian takes ten times as long. Nulls sort last.
        slopes, known = np.sort(rise / np.where(run == 0, np.nan, run)), np.count_nonzero(run, axis=1)
        middle = np.take_along_axis(slopes, np.column_stack([(known - 1) // 2, known // 2]), axis=1)
        slope = float(np.median(middle.mean(axis=1)))
    elif free_slope:
        slope = float(np.median(y / x))
    return np.array([np.median(y - slope * x) if free_intercept else 0.0, slope])


def _scatter(residual: NDArray[Any]) -> float:
    return max(_MAD_TO_SIGMA * float(np.median(np.abs(residual))), _LEAST_SIGMA)


def _weights(residual: NDArray[Any], sigma: float) -> NDArray[Any]:
    return np.maximum(1 - (residual / (_BISQUARE_WIDTH * sigma)) ** 2, 0) ** 2


def _reweighted(design: NDArray[Any], y: NDArray[Any], line: NDArray[Any], sigma: float) -> NDArray[Any]:
    for _ in range(_MOST_STEPS):
        weighted = design.T * _weights(y - design @ line, sigma)
        line, previous = np.linalg.pinv(weighted @ design) @ weighted @ y, line
        if np.abs(line - previous).max() < 1e-8:
            break
    return line
