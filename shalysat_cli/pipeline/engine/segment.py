"""One zone of one well, with its settings and its graph. The samples outside all zones are a segment too.

Zones with no parameters of their own read one shared segment, so that a step is computed once for them all.
"""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any, NamedTuple, NoReturn, Protocol, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.config.model import Config, Settings, Source
from shalysat_cli.config.parameters import AUTO
from shalysat_cli.pipeline.engine.graph import ByZone, Graph, Rows, Step, ZoneGraph, as_slice
from shalysat_cli.pipeline.engine.inputs import Inputs
from shalysat_cli.pipeline.engine.zoning import PlacedZone, overlap
from shalysat_cli.wells.wellbore import Interval

_Found = TypeVar("_Found")
Definition: TypeAlias = Callable[..., Step]
DEFINITIONS: dict[str, Definition] = {}


def defines(name: str) -> Callable[[Definition], Definition]:
    """Register ``function(segment)`` as what makes the step ``name``.

    A name that ends in a dot stands for a family, such as ``log.rt``: the function also gets the rest. A step that
    goes by the rock of its zone must read it through ``own_values``, which is what keeps that step by zone.
    """

    def register(function: Definition) -> Definition:
        DEFINITIONS[name] = function
        return function

    return register


class BoundarySample(NamedTuple):
    """A sample at ``position`` in a segment's rows, which belongs to ``owner`` and is at ``owned_at`` there."""

    position: int
    owner: "Segment"
    owned_at: int


class Picks(Protocol):
    picks: dict[tuple[str, str], Any]

    def pick(self, segment: "Segment", name: str) -> None: ...

    def picked(self, segment: "Segment") -> Settings: ...


class Segment:
    """``rows`` are the well's samples that the graph computes, and ``thickness`` is what each adds to the zone.

    They include a sample whose interval reaches in over a boundary, but only the ``own`` rows go into the curves.
    ``boundary_samples`` lists those whose own zone has other parameters, and so gives them other results.
    A zone's graph is part of that of ``shared``, if it has one, whose ``members`` are all such zones.
    """

    def __init__(
        self,
        placed: PlacedZone,
        settings: Settings,
        inputs: Inputs,
        config: Config,
        interval: Interval,
        picks: Picks,
        shared: "Segment | None" = None,
    ) -> None:
        self.zone, self.pieces = placed
        self.name = self.zone.name
        self.stated, self.inputs, self.config, self._picks = settings, inputs, config, picks
        self._settings, self._picks_seen = settings, 0
        self.shared = shared
        self.members: list[Segment] = []
        self.well_segments: list[Segment] = [self]
        self.boundary_samples: list[BoundarySample] = []
        depth, wellbore = inputs.depth, inputs.wellbore
        own, touching = np.zeros(len(depth), bool), np.zeros(len(depth), bool)
        for piece in self.pieces:
            own |= (depth >= piece.top) & (depth < piece.base)
        own &= (depth >= interval.top) & (depth <= interval.base)
        self.intervals = overlap(self.pieces, interval)
        for piece in self.intervals:
            touching |= (wellbore.bases > piece.top) & (wellbore.tops < piece.base)
        self.rows: NDArray[Any] = np.flatnonzero(own | touching)
        self.own: NDArray[Any] = own[self.rows]
        self.thickness: NDArray[Any] = sum(
            (wellbore.thickness(self.rows, piece) for piece in self.intervals), np.zeros(len(self.rows))
        )
        self.graph = Graph(self._define)
        if shared:
            shared.members += [self] if len(self.rows) else []
            self.graph = ZoneGraph(self._define, shared.graph, as_slice(np.searchsorted(shared.rows, self.rows)))

    @property
    def settings(self) -> Settings:
        """Those ``stated``, with each `auto` that has been picked so far."""
        if self.shared:
            return self.shared.settings
        if self._picks_seen != len(self._picks.picks):
            self._settings, self._picks_seen = self.stated | self._picks.picked(self), len(self._picks.picks)
        return self._settings

    @cached_property
    def own_rows(self) -> Rows:
        """The well's samples that are this segment's own."""
        return as_slice(self.rows[self.own])

    @cached_property
    def _own_positions(self) -> Rows:
        return as_slice(np.flatnonzero(self.own))

    def own_values(self, name: str) -> NDArray[Any]:
        values = self.graph[name]
        if getattr(values, "shape", ()) != self.rows.shape:
            values = np.broadcast_to(values, self.rows.shape)
        return np.asarray(values[self._own_positions])

    def can(self, name: str) -> bool:
        return not self.graph.lacks(name)

    def given(self, name: str) -> bool:
        """Whether the parameter has a value of its own, rather than one to be picked or derived."""
        setting = self.settings.get(name)
        return setting is not None and setting.value is not None and setting.value is not AUTO

    def source(self, name: str) -> Source | None:
        return self.settings[name].source if self.given(name) else None

    def pick(self, name: str) -> None:
        """Have the parameter picked from the logs if it is still `auto`. Raises Unavailable if it cannot be."""
        if name in self.settings and self.settings[name].value is AUTO:
            self._picks.pick(self, name)

    @cached_property
    def _as_any_zone(self) -> "_AnyZone":
        return _AnyZone(self)

    def _define(self, name: str) -> Step:
        segment = self._as_any_zone if self.members else self
        family, dot, rest = name.partition(".")
        return DEFINITIONS[family + dot](segment, rest) if dot else DEFINITIONS[name](segment)


class _AnyZone:
    """What a definition sees of a shared segment. To ask for more than is alike in all its zones raises ByZone."""

    def __init__(self, shared: Segment) -> None:
        for name in ("graph", "can", "given", "source", "pick", "stated", "config", "inputs", "rows"):
            setattr(self, name, getattr(shared, name))
        self._shared = shared

    @property
    def settings(self) -> Settings:
        return self._shared.settings

    def __getattr__(self, name: str) -> NoReturn:
        raise AttributeError(name) if name.startswith("_") else ByZone


def across(segments: Sequence[Segment], read: Callable[[Segment], _Found]) -> dict[Segment, _Found]:
    """``read`` of each segment; but once, under their shared segment, for zones that it need not tell apart."""
    members = [segment for segment in segments if segment.shared]
    if members and (shared := members[0].shared) and members == shared.members:
        try:
            return {each: read(each) for each in dict.fromkeys(segment.shared or segment for segment in segments)}
        except ByZone:
            pass
    return {segment: read(segment) for segment in segments}


def by_zone(segments: Sequence[Segment], read: Callable[[Segment], _Found]) -> dict[Segment, _Found]:
    """As ``across``, with an entry for each of ``segments``."""
    found = across(segments, read)
    return {each: found[each] if each in found else found[each.shared or each] for each in segments}
