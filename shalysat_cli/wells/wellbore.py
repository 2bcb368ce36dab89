"""How much rock each sample stands for."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.equations.arrays import Values
from shalysat_cli.notices import Kind, Notice

GAP_STEPS = 5


class Interval(NamedTuple):
    top: float
    base: float


class Wellbore:
    """A sample owns from halfway to the one above to halfway to the one below; all in the file's depth unit.

    Nothing lies beyond the first and last samples, and a sample beside a gap reaches half a usual step into it.
    """

    def __init__(self, depth: NDArray[Any], tvd: NDArray[Any] | None, unit: str) -> None:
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
        self._survey = None if tvd is None else self._usable_survey(ordered, tvd[order], unit)

    @property
    def has_tvd(self) -> bool:
        return self._survey is not None

    def thickness(self, rows: NDArray[Any], interval: Interval) -> NDArray[Any]:
        """The part of each of ``rows`` that lies in ``interval``; vertical if there is a TVD curve."""
        tops, bases = np.clip(self.tops[rows], *interval), np.clip(self.bases[rows], *interval)
        if self._survey is None:
            return bases - tops
        depth, _, travelled = self._survey
        return _follow(bases, depth, travelled) - _follow(tops, depth, travelled)

    def vertical_depth(self, depth: Values) -> Values:
        """Measured depth stands in for a TVD that is negative downward, whose datum is not the surface."""
        if self._survey is None or self._survey[1][-1] < 0:
            return depth
        return _follow(depth, *self._survey[:2])

    def _usable_survey(self, depth: NDArray[Any], tvd: NDArray[Any], unit: str) -> tuple[NDArray[Any], ...] | None:
        known = np.isfinite(tvd)
        measured, first = np.unique(depth[known], return_index=True)
        vertical = tvd[known][first]
        travelled = np.append(0, np.cumsum(np.abs(np.diff(vertical))))
        if len(measured) < 2 or not 0 < travelled[-1] <= 1.05 * (measured[-1] - measured[0]):
            message = "The TVD curve is constant, or changes faster than depth, so it is not used. Check its unit."
            self.notices.append(Notice(Kind.TVD_UNUSABLE, message))
            return None
        if measured[0] > depth[0] + GAP_STEPS * self.step or measured[-1] < depth[-1] - GAP_STEPS * self.step:
            message = (
                f"TVD covers {measured[0]:.10g} to {measured[-1]:.10g} {unit}; beyond, thickness is along the hole."
            )
            self.notices.append(Notice(Kind.TVD_INCOMPLETE, message))
        return measured, vertical, travelled


def _follow(depth: Values, measured: NDArray[Any], vertical: NDArray[Any]) -> Values:
    """Interpolate within the survey, and go on straight down beyond its ends."""
    return np.interp(depth, measured, vertical) + (depth - np.clip(depth, measured[0], measured[-1]))
