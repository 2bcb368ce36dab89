"""The part of an interpreted well that a picture shows. Choosing it computes nothing anew."""

import copy
from collections import Counter
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.config.model import Config, Source
from shalysat_cli.errors import WellError
from shalysat_cli.pipeline.engine.catalogue import CURVES
from shalysat_cli.pipeline.engine.zoning import EVERYWHERE, overlap
from shalysat_cli.pipeline.interpretation import Interpretation
from shalysat_cli.wells.wellbore import Interval

_SAMPLES_ASKED = 1000


class Window:
    """Samples from the top down, with one null sample more in each gap, so that no line is drawn across it."""

    def __init__(self, result: Interpretation, zone: str | None = None) -> None:
        self.result = result
        self.caveats = caveats_of(result.config)
        self._values, self._choices = cache(result.values), cache(result.choices)
        self._show(zone, EVERYWHERE)

    def part(self, zone: str | None, depths: Interval = EVERYWHERE) -> "Window":
        """Another view of the same well, which gathers no curve again."""
        other = copy.copy(self)
        other._show(zone, depths)
        return other

    def _show(self, zone: str | None, depths: Interval) -> None:
        result = self.result
        self.zone = "" if zone is None else result.zone(zone)
        rows = result.rows(zone)
        rows = rows[(result.depth[rows] >= depths.top) & (result.depth[rows] <= depths.base)]
        if not len(rows):
            raise WellError(f"{result.place}: zone {self.zone} is too thin to hold a sample.")
        rows = rows[np.lexsort((rows, result.depth[rows]))]
        depth, wellbore = result.depth[rows], result.wellbore
        gaps = np.flatnonzero(wellbore.tops[rows[1:]] - wellbore.bases[rows[:-1]] > 1e-6 * wellbore.step) + 1
        self.depth: NDArray[Any] = np.insert(depth, gaps, (depth[gaps - 1] + depth[gaps]) / 2)
        self._rows = np.insert(rows, gaps, -1)
        names = result.zone_intervals if zone is None else [self.zone]
        self.pieces = {name: overlap(result.zone_intervals[name], depths) for name in names}
        edges = [edge for pieces in self.pieces.values() for piece in pieces for edge in piece]
        self.top, self.base = float(min([depth[0], *edges])), float(max([depth[-1], *edges]))

    @property
    def extent(self) -> str:
        """Such as "Hugin, 3126 to 3280.34 m"."""
        depths = depth_range(self.top, self.base, self.result.depth_unit)
        return f"{self.zone}, {depths}" if self.zone else depths

    def take(self, values: NDArray[Any]) -> NDArray[Any]:
        """From an array in the file's row order."""
        return np.where(self._rows < 0, np.nan, values[self._rows])

    def log(self, role: str) -> NDArray[Any]:
        """In the standard unit, with null for what is impossible."""
        return self.take(self._values(f"log.{role}"))

    def computed(self, name: str) -> NDArray[Any]:
        """A curve, step or numeric parameter, wherever the run interprets the well; null for a curve not written."""
        if name in CURVES and name not in self.result.curves:
            return self.depth * np.nan
        return self.take(self._values(name))

    def written(self, *names: str) -> dict[str, NDArray[Any]]:
        """Those of these curves that the run writes, and that have data in view."""
        curves = {name: self.computed(name) for name in names}
        return {name: values for name, values in curves.items() if has_data(values)}

    @property
    def archie_porosity(self) -> str:
        return "PHIT" if self.usual("archie_porosity") == "total" else "PHIE"

    def mnemonic(self, role: str) -> str:
        log = self.result.logs.by_role.get(role)
        return log.mnemonic if log else role.upper()

    def usual(self, name: str) -> str:
        """The value that a parameter of named choices has at most samples; empty if it has none."""
        rows = self._rows[self._rows >= 0]
        counts = Counter(self._choices(name)[rows[:: len(rows) // _SAMPLES_ASKED + 1]].tolist())
        return max(filter(None, counts), key=lambda value: counts[value], default="")

    def chosen(self, model: str) -> NDArray[Any]:
        """Where ``model`` is the one behind SW."""
        return (self._choices("sw_model")[self._rows] == model) & (self._rows >= 0)

    def has(self, name: str, source: Source) -> bool:
        """Whether a parameter comes from ``source`` anywhere in view."""
        used = {each.zone: each.source for each in self.result.parameters if each.name == name}
        return any(used.get(zone, used.get("")) is source for zone in self.pieces)

    def intervals(self, where: NDArray[Any]) -> list[Interval]:
        """The rock that the samples marked in ``where`` stand for, as the summary counts it."""
        changes = np.flatnonzero(np.diff(np.concatenate([[False], where & (self._rows >= 0), [False]])))
        wellbore = self.result.wellbore
        tops, bases = wellbore.tops[self._rows[changes[::2]]], wellbore.bases[self._rows[changes[1::2] - 1]]
        return list(map(Interval, np.maximum(tops, self.top).tolist(), np.minimum(bases, self.base).tolist()))


def caveats_of(config: Config) -> tuple[str, ...]:
    """What a picture must say, since it travels without the run's notices."""
    return ("Quick look: parameters were picked from the logs.",) * config.quick_look


def datum_height(result: Interpretation) -> float:
    """Above sea level, from the config, the wellheads or the header; NaN if none of them gives it."""
    heights = result.wellbore.vertical_depth(result.depth) - result.values("TVDSS")
    return round(float(np.nanmedian(heights)), 6) if has_data(heights) else np.nan


def depth_range(top: float, base: float, unit: str) -> str:
    return f"{round(top, 2):.10g} to {round(base, 2):.10g} {unit}".strip()


def within(depth: NDArray[Any], pieces: Any) -> NDArray[Any]:
    """Which depths lie in ``pieces``, which are tops and bases in order."""
    return np.searchsorted(np.ravel(pieces), depth, side="right") % 2 == 1


def has_data(values: NDArray[Any]) -> bool:
    return bool(np.isfinite(values).any())
