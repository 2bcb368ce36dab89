"""One zone of one well, with its settings and its graph. The samples outside all zones are a segment too."""

import re
from collections.abc import Callable
from functools import cached_property
from typing import Any, NamedTuple, Protocol, TypeAlias

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.config.model import Config, Settings, Source
from shalysat_cli.config.parameters import AUTO
from shalysat_cli.pipeline.engine.graph import Graph, Step
from shalysat_cli.pipeline.engine.inputs import Inputs
from shalysat_cli.pipeline.engine.zoning import PlacedZone, overlap
from shalysat_cli.wells.wellbore import Interval

Definition: TypeAlias = Callable[..., Step]
DEFINITIONS: dict[str, Definition] = {}


def defines(name: str) -> Callable[[Definition], Definition]:
    """Register ``function(segment)`` as what makes the step ``name``.

    A name that ends in a dot stands for a family, such as ``log.rt``: the function also gets the rest.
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
    """

    def __init__(
        self,
        placed: PlacedZone,
        settings: Settings,
        inputs: Inputs,
        config: Config,
        interval: Interval,
        picks: Picks,
    ) -> None:
        self.zone, self.pieces = placed
        self.name = self.zone.name
        self.stated, self.inputs, self.config, self._picks = settings, inputs, config, picks
        self._settings, self._picks_seen = settings, 0
        self.graph = Graph(self._define)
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

    @property
    def settings(self) -> Settings:
        """Those ``stated``, with each `auto` that has been picked so far."""
        if self._picks_seen != len(self._picks.picks):
            self._settings, self._picks_seen = self.stated | self._picks.picked(self), len(self._picks.picks)
        return self._settings

    @cached_property
    def own_rows(self) -> NDArray[Any] | slice:
        """The well's samples that are this segment's own; a slice, which is quicker, if they lie together."""
        rows = self.rows[self.own]
        return slice(rows[0], rows[-1] + 1) if len(rows) and rows[-1] - rows[0] == len(rows) - 1 else rows

    def own_values(self, name: str) -> NDArray[Any]:
        values = np.broadcast_to(self.graph[name], self.rows.shape)
        return values if self.own.all() else values[self.own]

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

    def _define(self, name: str) -> Step:
        family = re.match(r"\w+\.", name)
        if family:
            return DEFINITIONS[family[0]](self, name[family.end() :])
        return DEFINITIONS[name](self)
