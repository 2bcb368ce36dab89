"""The samples that a pick draws on, and what it gives back."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.config.model import Settings
from shalysat_cli.pipeline.engine.graph import Unavailable
from shalysat_cli.pipeline.engine.segment import Segment

_ENOUGH_TO_BE_CHOOSY = 20
_WASHOUT = 1.2
_SAMPLES_PER_GAUGE = 600
_GAUGE_RANK = 20


@dataclass(frozen=True)
class Pick:
    """``how`` gives the method and the samples; ``warnings``, why the evidence is weak; ``also``, what goes with it.

    ``is_too_broad`` says that a shorter interval would answer one of the warnings.
    """

    value: float | None
    how: str
    warnings: tuple[str, ...] = ()
    also: dict[str, "Pick"] = field(default_factory=dict)
    is_too_broad: bool = False


class Samples:
    """The samples of some segments by depth, less any flagged bad hole. ``settings`` are those that hold the `auto`."""

    def __init__(self, segments: list[Segment], settings: Settings) -> None:
        self.segments, self.settings = segments, settings
        self.inputs = segments[0].inputs
        rows = np.concatenate([segment.rows[segment.own] for segment in segments])
        good = np.flatnonzero(~np.concatenate([segment.own_values("bad_hole") for segment in segments]))
        self._order = good[np.argsort(self.inputs.depth[rows[good]], kind="stable")]
        self._rows = rows[self._order]
        self.depth = self.inputs.depth[self._rows]

    def can(self, name: str) -> bool:
        return any(segment.can(name) for segment in self.segments)

    def __getitem__(self, name: str) -> NDArray[Any]:
        """A step's values, null in a segment that cannot compute it. Raises Unavailable if none can."""
        if not self.can(name):
            raise Unavailable(self.segments[0].graph.lacks(name))
        parts = [each.own_values(name) if each.can(name) else np.full(each.own.sum(), np.nan) for each in self.segments]
        return np.concatenate(parts)[self._order]

    def number(self, name: str) -> float | None:
        """The parameter's value, if it is a plain number already."""
        value = self.settings[name].value if name in self.settings else None
        return value if isinstance(value, float) else None

    def describe(self, chosen: NDArray[Any]) -> str:
        depth, count = self.depth[chosen], int(chosen.sum())
        top, base = (f"{round(float(end), 1):.10g}" for end in (depth[0], depth[-1]))
        where = f"{count:,} samples, {top} to {base}" if count > 1 else f"1 sample, at {top}"
        return f"{where} {self.inputs.depth_unit}".rstrip()

    def extent_in_metres(self, chosen: NDArray[Any]) -> float:
        """How far apart the samples lie, strays aside; 0 if the depth unit is unknown."""
        depth = self.depth[chosen]
        extent = percentile(depth, 95) - percentile(depth, 5)
        return float(self.inputs.in_metres(extent)) if self.inputs.depth_unit else 0.0

    def best_of(self, present: NDArray[Any]) -> NDArray[Any]:
        """Those that have resistivity and porosity logs too, and lie in no washout, as long as that leaves enough.

        A gamma ray alone is usually from behind casing, or from another hole size than the rock to be interpreted.
        """
        return preferring(preferring(present, self._fully_logged), ~self._washed_out)

    @cached_property
    def _fully_logged(self) -> NDArray[Any]:
        logs, logged = self.inputs.logs.by_role, np.ones(len(self.depth), bool)
        for roles in (("rt",), ("rhob", "dphi", "nphi", "dt")):
            if role := next((role for role in roles if role in logs), None):
                logged &= ~np.isnan(logs[role].values[self._rows])
        return logged

    @cached_property
    def _washed_out(self) -> NDArray[Any]:
        """Well over the narrow end of the caliper nearby, which stands for a bit size that changes down the well."""
        washed_out = np.zeros(len(self.depth), bool)
        log = self.inputs.logs.by_role.get("caliper")
        if log and not any(segment.given("caliper_max") for segment in self.segments):
            caliper = log.values[self._rows]
            measured = np.flatnonzero(caliper > 0)
            for run in np.array_split(measured, len(measured) // _SAMPLES_PER_GAUGE + 1) if len(measured) else ():
                washed_out[run] = caliper[run] > _WASHOUT * percentile(caliper[run], _GAUGE_RANK)
        return washed_out


def preferring(chosen: NDArray[Any], better: NDArray[Any]) -> NDArray[Any]:
    both = chosen & better
    return both if both.sum() >= _ENOUGH_TO_BE_CHOOSY else chosen


def refuse(name: str, reason: str, fix: str = "give its value") -> Unavailable:
    return Unavailable({name: f"`{name}` cannot be picked, as {reason}; {fix}"})


def known(name: str, *values: NDArray[Any]) -> NDArray[Any]:
    """Where all of ``values`` have one. The pick of ``name`` is refused if that is nowhere."""
    present = np.logical_and.reduce([~np.isnan(each) for each in values])
    if not present.any():
        raise refuse(name, "the logs that it needs have no good samples in the interval")
    return present


def percentile(values: NDArray[Any], rank: float) -> float:
    """As ``np.percentile``, whose first call imports ``numpy.ma`` and so costs more than every pick together."""
    position = (len(values) - 1) * rank / 100
    below = int(position)
    above = min(below + 1, len(values) - 1)
    low, high = np.partition(values, [below, above])[[below, above]]
    return float(low + (high - low) * (position - below))
