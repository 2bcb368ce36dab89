"""The samples that a pick draws on, from one well or several, and what it gives back."""

import copy
import enum
import itertools
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.config.model import Settings
from shalysat_cli.equations.porosity import density_porosity
from shalysat_cli.pipeline.engine.graph import Unavailable
from shalysat_cli.pipeline.engine.segment import Segment
from shalysat_cli.pipeline.picking.trend import Knot, Trend
from shalysat_cli.pipeline.screening import SANDSTONE
from shalysat_cli.pipeline.steps.non_reservoir import behind_exclude, metres_per_unit, one_api

Array: TypeAlias = NDArray[Any]
_Found = TypeVar("_Found")

FEWEST = 5
FROM_THE_FIELD = "the field's"  # how a pick begins that --field lent on sound evidence
_ENOUGH_TO_BE_CHOOSY = 20
_MOST_SAMPLES = 30_000
_WINDOW_SPACING = 100  # m
_MOST_WINDOWS = 60


class Evidence(enum.IntEnum):
    """How far the logs support a pick. With ``NONE``, the rock that it is of was not found and the value is a guess."""

    NONE = 0
    WEAK = 1
    SOUND = 2


@dataclass(frozen=True)
class Pick:
    """``how`` gives the method and the samples; ``warnings``, why it may be wrong; ``also``, what goes with it."""

    value: float | str | Trend | None
    how: str
    warnings: tuple[str, ...] = ()
    evidence: Evidence = Evidence.SOUND
    also: dict[str, "Pick"] = field(default_factory=dict)
    water_legs: tuple[Array, ...] = field(default=(), compare=False, repr=False)  # of Rw: rows of the samples


class SampleWindow(NamedTuple):
    """The samples ``rows`` around ``depth``, all in the stretch of hole from ``top`` to ``base``."""

    depth: float
    rows: Array
    top: float
    base: float

    def knot(self, value: float) -> Knot:
        return Knot(self.depth, value, self.top, self.base)


class Samples:
    """The samples of some segments by depth, less bad hole and what is screened or excluded. A long log is thinned.

    ``settings`` are those that hold the `auto`. ``settled`` are the computed curves that do not rest on the pick, which
    `exclude` may therefore read. Depths are in the first segment's unit, and thicknesses in metres.
    """

    def __init__(self, segments: list[Segment], settings: Settings, settled: frozenset[str] = frozenset()) -> None:
        self.segments, self.settings = segments, settings
        self.inputs = segments[0].inputs
        self.api = one_api(self.inputs)
        self.metre = 1 / metres_per_unit(self.inputs)
        depth = np.concatenate(
            [
                each.inputs.depth[each.own_rows] * (metres_per_unit(each.inputs) / metres_per_unit(self.inputs))
                for each in segments
            ]
        )
        good = np.flatnonzero(~np.concatenate([_left_out(each, settled) for each in segments]))
        stride = len(good) // _MOST_SAMPLES + 1
        self._order = good[np.argsort(depth[good], kind="stable")][::stride]
        self.depth = depth[self._order]
        self.step = self.inputs.wellbore.step * stride / self.metre or 1.0
        self.keeps_zones_apart = len(segments) > 1 and all(each.inputs is self.inputs for each in segments)
        self.stopped_at_a_zone = False
        self._values: dict[str, Array] = {}
        self._found: dict[Callable[..., Any], Any] = {}

    def can(self, name: str) -> bool:
        return any(segment.can(name) for segment in self.segments)

    def __getitem__(self, name: str) -> Array:
        """A step's values, null in a segment that cannot compute it. Raises Unavailable if none can."""
        if name not in self._values:
            if not self.can(name):
                raise Unavailable(self.segments[0].graph.lacks(name))
            parts = [s.own_values(name) if s.can(name) else np.full(s.own.sum(), np.nan) for s in self.segments]
            self._values[name] = (np.concatenate(parts) if len(parts) > 1 else parts[0])[self._order]
        return self._values[name]

    def or_null(self, name: str) -> Array:
        return self[name] if self.can(name) else np.full(len(self.depth), np.nan)

    def number(self, name: str) -> float | None:
        """The parameter's value, if it is stated as a plain number."""
        value = self.settings[name].value if name in self.settings else None
        return value if isinstance(value, float) else None

    def found(self, search: Callable[["Samples"], _Found]) -> _Found:
        """The result of a search that several picks share, made once."""
        if search not in self._found:
            self._found[search] = search(self)
        return self._found[search]

    def count_in(self, thickness: float) -> int:
        return max(FEWEST, round(thickness / self.step))

    def describe(self, chosen: Array) -> str:
        depth = self.depth[chosen]
        top, base = (f"{round(float(end), 1):.10g}" for end in (depth.min(), depth.max()))
        where = f"{len(depth):,} samples, {top} to {base}" if len(depth) > 1 else f"1 sample, at {top}"
        return f"{where} {self.inputs.depth_unit}".rstrip()

    def describe_windows(self, windows: list[SampleWindow]) -> str:
        chosen = np.zeros(len(self.depth), bool)
        chosen[np.concatenate([window.rows for window in windows])] = True
        return self.describe(chosen)

    def best_of(self, present: Array) -> Array:
        """Those that have resistivity and porosity logs too, as long as that leaves enough.

        A gamma ray alone is usually from behind casing, or from another hole size than the rock to be interpreted.
        """
        return preferring(present, self._fully_logged)

    def windows(self, among: Array, reach: float, least: int, thinnest_zone: float = 100) -> Iterator[SampleWindow]:
        """Overlapping windows with ``least`` samples or more. None crosses the edge of a thick enough zone."""
        rows = np.flatnonzero(among)
        if not len(rows):
            return
        depth = self.depth[rows]
        spacing = max(min(reach, _WINDOW_SPACING) * self.metre, (depth[-1] - depth[0]) / _MOST_WINDOWS)
        reach = max(reach * self.metre, spacing)
        for top, base in self._stretches(thinnest_zone * self.metre):
            inside = rows[np.searchsorted(depth, top) : np.searchsorted(depth, base, "right")]
            if len(inside) < least:
                continue
            at = self.depth[inside]
            if at[-1] - at[0] <= 2 * spacing:
                yield SampleWindow(float(at[len(at) // 2]), inside, top, base)
                continue
            for centre in np.linspace(at[0], at[-1], int((at[-1] - at[0]) / spacing) + 2).tolist():
                start, stop = np.searchsorted(at, [centre - reach, centre + reach])
                if stop - start >= least:
                    yield SampleWindow(centre, inside[start:stop], top, base)

    def whole(self, rows: Array) -> SampleWindow:
        return SampleWindow(float(self.depth[rows[len(rows) // 2]]), rows, float(self.depth[0]), float(self.depth[-1]))

    @cached_property
    def across_zones(self) -> "Samples":
        """The same samples, with windows that run across the edges of zones."""
        across = copy.copy(self)
        across.keeps_zones_apart, across._found = False, {}
        return across

    @cached_property
    def density(self) -> Array:
        """Density porosity of a sandstone, whatever the config's matrix, so that it rests on no pick."""
        if self.can("log.rhob"):
            return density_porosity(self["log.rhob"], SANDSTONE.rho_matrix)
        if all(segment.given("dphi_matrix") for segment in self.segments) and self.can("RHOB_of_DPHI"):
            return density_porosity(self["RHOB_of_DPHI"], SANDSTONE.rho_matrix)
        return self.or_null("log.dphi")

    @cached_property
    def separation(self) -> Array:
        """The neutron as logged, less ``density``: about 0 in sand, 0.15 or more in shale, and negative in gas."""
        return self.or_null("log.nphi") - self.density

    @cached_property
    def _fully_logged(self) -> Array:
        logged = np.ones(len(self.depth), bool)
        for roles in (("rt",), ("rhob", "dphi", "nphi", "dt")):
            if role := next((role for role in roles if role in self.inputs.logs.by_role), None):
                logged &= ~np.isnan(self[f"log.{role}"])
        return logged

    def _stretches(self, thinnest: float) -> Iterator[tuple[float, float]]:
        """The first and last depth of each zone; neighbouring thin zones are taken together."""
        starts = [0]
        if self.keeps_zones_apart:
            zone = np.repeat(np.arange(len(self.segments)), [each.own.sum() for each in self.segments])[self._order]
            edges = np.array([0, *(np.flatnonzero(np.diff(zone)) + 1), len(zone)])
            thick = self.depth[edges[1:] - 1] - self.depth[edges[:-1]] >= thinnest
            starts += edges[1:-1][thick[:-1] & thick[1:]].tolist()
            self.stopped_at_a_zone |= len(starts) > 1
        for start, stop in itertools.pairwise([*starts, len(self.depth)]):
            yield float(self.depth[start]), float(self.depth[stop - 1])


def _left_out(segment: Segment, settled: frozenset[str]) -> Array:
    mask = "excluded" if behind_exclude(segment) <= settled and segment.can("excluded") else "screened"
    return segment.own_values("bad_hole") | segment.own_values(mask)


def preferring(chosen: Array, better: Array) -> Array:
    both = chosen & better
    return both if both.sum() >= _ENOUGH_TO_BE_CHOOSY else chosen


def refuse(name: str, reason: str, fix: str = "give its value") -> Unavailable:
    return Unavailable({name: f"`{name}` cannot be picked, as {reason}; {fix}"})


def known(name: str, *values: Array) -> Array:
    """Where all of ``values`` have one. The pick of ``name`` is refused if that is nowhere."""
    present = np.logical_and.reduce([~np.isnan(each) for each in values])
    if not present.any():
        raise refuse(name, "the logs that it needs have no good samples in the interval")
    return present


def percentile(values: Array, rank: float) -> float:
    """As ``np.percentile``, whose first call imports ``numpy.ma`` and so costs more than every pick together."""
    position = (len(values) - 1) * rank / 100
    below = int(position)
    # Partitioning at one place is vectorised, and at two is not.
    parted = np.partition(values, below)
    low, high = parted[below], np.fmin.reduce(parted[min(below + 1, len(values) - 1) :])
    return float(low + (high - low) * (position - below))


def median(values: Array) -> float:
    return percentile(values, 50)
