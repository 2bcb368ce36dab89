"""The part of an interpreted well that a picture shows. Choosing it computes nothing anew."""

from collections import Counter
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.config.model import Config
from shalysat_cli.errors import WellError
from shalysat_cli.pipeline.engine.zoning import overlap
from shalysat_cli.pipeline.interpretation import Interpretation
from shalysat_cli.wells.wellbore import Interval


class Window:
    """Samples from the top down, with one null sample more in each gap, so that no line is drawn across it."""

    def __init__(self, result: Interpretation, zone: str | None = None) -> None:
        self.result = result
        evaluation = result.evaluation
        self.inputs = inputs = evaluation.inputs
        self.caveats = caveats_of(evaluation.config)
        self.segments = evaluation.segments if zone is None else [evaluation.zone(zone)]
        self.zone = "" if zone is None else self.segments[0].name
        rows = np.concatenate([segment.rows[segment.own] for segment in self.segments])
        if not len(rows):
            raise WellError(f"{inputs.place}: zone {self.zone} is too thin to hold a sample.")
        rows = rows[np.lexsort((rows, inputs.depth[rows]))]
        depth, wellbore = inputs.depth[rows], inputs.wellbore
        gaps = np.flatnonzero(wellbore.tops[rows[1:]] - wellbore.bases[rows[:-1]] > 1e-6 * wellbore.step) + 1
        self.depth: NDArray[Any] = np.insert(depth, gaps, (depth[gaps - 1] + depth[gaps]) / 2)
        self._rows = np.insert(rows, gaps, -1)
        logged = Interval(float(inputs.depth.min()), float(inputs.depth.max()))
        self.pieces = {segment: overlap(segment.intervals, logged) for segment in self.segments}
        edges = [edge for pieces in self.pieces.values() for piece in pieces for edge in piece]
        self.top, self.base = float(min([depth[0], *edges])), float(max([depth[-1], *edges]))

    @property
    def extent(self) -> str:
        """Such as "Hugin, 3126 to 3280.34 m"."""
        depths = depth_range(self.top, self.base, self.inputs.depth_unit)
        return f"{self.zone}, {depths}" if self.zone else depths

    def take(self, values: NDArray[Any]) -> NDArray[Any]:
        """From an array in the file's row order."""
        return np.where(self._rows < 0, np.nan, values[self._rows])

    def log(self, role: str) -> NDArray[Any]:
        """In the standard unit, with null for what is impossible."""
        return self.take(self.result.evaluation.values(f"log.{role}", self.segments))

    def computed(self, name: str) -> NDArray[Any]:
        """A curve, step or numeric parameter, wherever the run interprets the well."""
        segments = [segment for segment in self.result.selection.segments if segment in self.segments]
        return self.take(self.result.evaluation.values(name, segments))

    def mnemonic(self, role: str) -> str:
        log = self.inputs.logs.by_role.get(role)
        return log.mnemonic if log else role.upper()

    def usual(self, name: str) -> str:
        """The value that a parameter of named choices has at most samples; empty if it has none."""
        counts: Counter[str] = Counter()
        for segment in self.segments:
            if segment.can(name):
                counts[segment.graph[name]] += int(segment.own.sum())
        return max(counts, key=lambda value: counts[value], default="")

    def chosen(self, model: str) -> NDArray[Any]:
        """Where ``model`` is the one behind SW."""
        where = np.zeros(len(self.inputs.depth))
        for segment in self.result.selection.segments:
            where[segment.rows[segment.own]] = segment.graph["sw_model"] == model
        return self.take(where) == 1

    def intervals(self, where: NDArray[Any]) -> list[Interval]:
        """The rock that the samples marked in ``where`` stand for, as the summary counts it."""
        changes = np.flatnonzero(np.diff(np.concatenate([[False], where & (self._rows >= 0), [False]])))
        wellbore = self.inputs.wellbore
        tops, bases = wellbore.tops[self._rows[changes[::2]]], wellbore.bases[self._rows[changes[1::2] - 1]]
        return [Interval(max(top, self.top), min(base, self.base)) for top, base in zip(tops, bases, strict=True)]


def caveats_of(config: Config) -> tuple[str, ...]:
    """What a picture must say, since it travels without the run's notices."""
    return ("Quick look: parameters were picked from the logs.",) * config.quick_look


def depth_range(top: float, base: float, unit: str) -> str:
    return f"{round(top, 2):.10g} to {round(base, 2):.10g} {unit}".strip()


def has_data(values: NDArray[Any]) -> bool:
    return bool(np.isfinite(values).any())
