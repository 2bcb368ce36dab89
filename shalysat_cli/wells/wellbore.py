"""How much rock each sample stands for, and how deep it lies vertically."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.equations.arrays import Values
from shalysat_cli.notices import Kind, Notice

GAP_STEPS = 5
_LEAST_RISE = 0.5  # in m or ft; less is the noise of a TVD curve
_HIGH_ANGLE = 70  # degrees; beyond it, a dip of 5 degrees changes the thickness of beds crossed by a quarter
_LATERAL = 50  # in m or ft


class VerticalTops(NamedTuple):
    """TVD and TVDSS at the measured top and base of an interval; NaN where they are not known."""

    top_tvd: float
    base_tvd: float
    top_tvdss: float
    base_tvdss: float


class Interval(NamedTuple):
    top: float
    base: float


class Wellbore:
    """A sample owns from halfway to the one above to halfway to the one below; all in the file's depth unit.

    Nothing lies beyond the first and last samples, and a sample beside a gap reaches half a usual step into it.
    ``path`` gives TVD at any measured depth, from a survey, and outranks the curve ``tvd``. ``elevation``, the datum's
    height, is set where TVDSS is wanted.
    """

    def __init__(
        self,
        depth: NDArray[Any],
        tvd: NDArray[Any] | None,
        unit: str,
        path: Callable[[Values], Values] | None = None,
    ) -> None:
        self.notices: list[Notice] = []
        order = np.argsort(depth, kind="stable")
        ordered = depth[order]
        steps = np.diff(ordered)
        distinct = np.sort(steps[steps > 0])
        self.step = float(distinct[(len(distinct) - 1) // 2]) if len(distinct) else 0.0
        gaps = steps > GAP_STEPS * self.step * (1 + 1e-9)
        reach = np.where(gaps, self.step, steps) / 2
        self.tops, self.bases = np.empty_like(depth), np.empty_like(depth)
        self.tops[order] = ordered - np.append(0, reach)
        self.bases[order] = ordered + np.append(reach, 0)
        if gaps.any():
            self.notices.append(
                Notice(
                    Kind.DEPTH_GAP,
                    f"Gaps in depth of over {GAP_STEPS} usual steps count as no data: {gaps.sum():,}, "
                    f"{steps[gaps].sum():.6g} {unit} in all, the first below {ordered[:-1][gaps][0]:.10g} {unit}.",
                )
            )
        self.elevation = math.nan
        self._path = path or (None if tvd is None else self._curve_path(ordered, tvd[order], unit))
        self.has_tvd = self._path is not None
        # A TVD that is negative downward gives thickness, but its datum is not the surface.
        self.has_datum = self._path is not None and bool(path or self._path(ordered[-1]) >= 0)
        if self._path:
            self._edges = np.unique(np.concatenate([self.tops, self.bases, depth]))
            self._crossed = self._first_crossings(self._path(self._edges), unit)
            self._note_high_angle(unit)

    def thickness(self, rows: NDArray[Any], interval: Interval) -> NDArray[Any]:
        """The part of each of ``rows`` that lies in ``interval``; vertical, and never negative, if TVD is known."""
        tops, bases = np.clip(self.tops[rows], *interval), np.clip(self.bases[rows], *interval)
        if not self.has_tvd:
            return bases - tops
        return np.interp(bases, self._edges, self._crossed) - np.interp(tops, self._edges, self._crossed)

    def vertical_depth(self, depth: Values) -> Values:
        """TVD, for which measured depth stands in where it is not known."""
        return self._path(depth) if self._path and self.has_datum else depth

    def tvd(self, depth: Values) -> Values:
        """At measured depths; NaN where the well has no survey or TVD curve."""
        return self.vertical_depth(depth) if self.has_datum else depth * math.nan

    def tvdss(self, depth: Values) -> Values:
        """Below sea level, positive downward; NaN where the datum's elevation is not known."""
        return self.vertical_depth(depth) - self.elevation

    def vertical_tops(self, top: float, base: float) -> VerticalTops:
        ends = np.array([top, base])
        return VerticalTops(*self.tvd(ends).tolist(), *self.tvdss(ends).tolist())

    def _first_crossings(self, vertical: NDArray[Any], unit: str) -> NDArray[Any]:
        """The thickness crossed so far. In level beds a hole that rises or sinks again meets the same rock again."""
        crossed = np.maximum.accumulate(vertical) - np.minimum.accumulate(vertical)
        repeated = np.abs(np.diff(vertical)) - np.diff(crossed)
        if repeated.sum() > _LEAST_RISE:
            again = repeated > 1e-9
            length, first = np.diff(self._edges)[again].sum(), self._edges[again.argmax()]
            message = (
                f"For {length:.0f} {unit} of its length, first at {first:.1f} {unit}, the hole goes back through "
                "vertical depths that it has crossed. Beds are taken to be level, so that part adds no thickness "
                "or volume, even where it is pay."
            )
            self.notices.append(Notice(Kind.RISING_HOLE, message))
        return crossed

    def _note_high_angle(self, unit: str) -> None:
        assert self._path
        depth = np.linspace(self._edges[0], self._edges[-1], 101)  # coarse, as a TVD curve may be rounded
        legs = np.diff(depth)
        is_level = np.abs(np.diff(self._path(depth))) < legs * math.cos(math.radians(_HIGH_ANGLE))
        if (length := legs[is_level].sum()) > min(_LATERAL, legs.sum() / 2):
            message = (
                f"For about {length:.0f} {unit} from {depth[is_level.argmax()]:.0f} {unit}, the hole is within "
                f"{90 - _HIGH_ANGLE} degrees of level. Thickness there is the vertical depth crossed, which is not the "
                "reservoir's if the beds dip or are faulted: do not map it or take volumes from it."
            )
            self.notices.append(Notice(Kind.HIGH_ANGLE_HOLE, message))

    def _curve_path(self, depth: NDArray[Any], tvd: NDArray[Any], unit: str) -> Callable[[Values], Values] | None:
        known = np.isfinite(tvd)
        measured, first = np.unique(depth[known], return_index=True)
        vertical = tvd[known][first]
        if len(measured) < 2 or not 0 < np.abs(np.diff(vertical)).sum() <= 1.05 * (measured[-1] - measured[0]):
            message = "The TVD curve is constant, or changes faster than depth, so it is not used. Check its unit."
            self.notices.append(Notice(Kind.TVD_UNUSABLE, message))
            return None
        if measured[0] > depth[0] + GAP_STEPS * self.step or measured[-1] < depth[-1] - GAP_STEPS * self.step:
            message = (
                f"TVD covers {measured[0]:.10g} to {measured[-1]:.10g} {unit}; beyond, thickness is in measured depth."
            )
            self.notices.append(Notice(Kind.TVD_INCOMPLETE, message))
        return partial(_follow, measured=measured, vertical=vertical)


def _follow(depth: Values, measured: NDArray[Any], vertical: NDArray[Any]) -> Values:
    """Interpolate within the survey, and go on straight down beyond its ends."""
    beyond = depth - np.clip(depth, measured[0], measured[-1])
    return np.interp(depth, measured, vertical) + (-beyond if vertical[-1] < 0 else beyond)
