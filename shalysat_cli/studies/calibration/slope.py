"""Whether the slope of resistivity against porosity settles a cementation exponent."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.config.parameters import PARAMETERS
from shalysat_cli.notices import Kind, Notice
from shalysat_cli.studies.calibration.result import Estimate, Unsettled
from shalysat_cli.studies.regression import FittedLine, explained_share, fit_line

LEAST_POROSITY = 0.05
_LEAST_POROSITY_RATIO = 1.25
_WIDEST_MARGIN = 0.5
_SAME_EXPONENT = 0.05
_LEAST_R2, _GOOD_R2 = 0.5, 0.85
_USUAL = (1.3, 2.6)


def exponent_line(name: str, porosity: NDArray[Any], y: NDArray[Any], free_intercept: bool = True) -> FittedLine:
    """The line y = intercept - exponent ln(porosity), with the exponent as its slope. Raises Unsettled."""
    x = -np.log(porosity)
    if free_intercept:
        _require_range(porosity)
    line = fit_line(x, y, free_intercept=free_intercept)
    if free_intercept:
        _require_range(porosity[line.on_line])
        r2 = _r2(line, porosity, y)
        if r2 < _LEAST_R2:
            raise Unsettled(
                f"porosity explains only {r2:.0%} of the changes in resistivity. Hydrocarbon, shale, bad hole or "
                "a second rock or water would do that: choose another interval."
            )
    if line.slope_margin > _WIDEST_MARGIN:
        raise Unsettled(
            f"it could be anything from {line.slope - line.slope_margin:.2f} to {line.slope + line.slope_margin:.2f}. "
            "Choose a longer interval of one rock, with a wider range of porosity."
        )
    if not max(1, PARAMETERS[name].low) <= line.slope <= PARAMETERS[name].high:
        raise Unsettled(f"the logs give {line.slope:.2f}, which no rock has. Check the interval and its porosity.")
    return line


def exponent(line: FittedLine, porosity: NDArray[Any], y: NDArray[Any], how: str) -> Estimate:
    interval = (line.slope - line.slope_margin, line.slope + line.slope_margin)
    return Estimate(line.slope, how, len(y), interval, _r2(line, porosity, y))


def other_slope(m: float, porosity: NDArray[Any], y: NDArray[Any]) -> float | None:
    """The exponent of the free line, if the samples settle one and it rules ``m`` out."""
    try:
        line = exponent_line("m", porosity, y)
    except Unsettled:
        return None
    margin = line.slope_margin + _SAME_EXPONENT
    # Errors in porosity flatten the line, by as much as r2.
    return None if line.slope - margin <= m <= line.slope / _r2(line, porosity, y) + margin else line.slope


def exponent_doubts(name: str, estimate: Estimate, free_intercept: bool = True) -> list[Notice]:
    notices = []
    if free_intercept and estimate.r2 and estimate.r2 < _GOOD_R2:
        # The regression of porosity on resistivity has this slope, and the truth lies between the two.
        message = (
            f"The points scatter (r2 {estimate.r2:.2f}). Errors in porosity flatten a fitted line, so `{name}` "
            f"may be as high as {estimate.value / estimate.r2:.2f}; its confidence interval does not allow for that."
        )
        notices.append(Notice(Kind.SCATTERED_FIT, message))
    if not _USUAL[0] <= estimate.value <= _USUAL[1]:
        message = f"`{name}` is outside the usual {_USUAL[0]} to {_USUAL[1]}. Check the porosity, and for hydrocarbon."
        notices.append(Notice(Kind.UNUSUAL_FIT, message))
    return notices


def _r2(line: FittedLine, porosity: NDArray[Any], y: NDArray[Any]) -> float:
    return explained_share(y[line.on_line], line.intercept - line.slope * np.log(porosity[line.on_line])) or 0.0


def _require_range(porosity: NDArray[Any]) -> None:
    low, high = np.percentile(porosity, [5, 95])
    if high < _LEAST_POROSITY_RATIO * low:
        raise Unsettled(
            f"the range of porosity, {low:.3f} to {high:.3f}, is too narrow to give a slope. "
            "Choose an interval with both tight and porous beds."
        )
