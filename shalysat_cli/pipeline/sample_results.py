"""The samples that add to zones' sums, each with the thickness that it adds and the results of its own zone."""

from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.equations.arrays import Values
from shalysat_cli.pipeline.engine.graph import ALL_ROWS, Graph, Rows, Variant
from shalysat_cli.pipeline.engine.segment import Segment, across
from shalysat_cli.pipeline.in_place import has_volumes, in_place

Vary: TypeAlias = Callable[[Segment, slice], Variant]


class SampleResults:
    """Of one segment. ``vary`` gives some of its rows under other parameter values, as ``graph.with_values`` does."""

    def __init__(self, segment: Segment, vary: Vary | None = None, rows: slice = ALL_ROWS) -> None:
        self._segment = segment
        self._graph: Graph | Variant = vary(segment, rows) if vary else segment.graph
        self.thickness, self.own = segment.thickness[rows], segment.own[rows]
        start, stop, _ = rows.indices(len(segment.rows))
        self._boundary_samples: list[tuple[int, Graph | Variant, int]] = [
            (position - start, vary(owner, slice(at, at + 1)), 0) if vary else (position - start, owner.graph, at)
            for position, owner, at in segment.boundary_samples
            if start <= position < stop
        ]

    def __getitem__(self, name: str) -> NDArray[Any]:
        """With the samples along the last axis; null where the step cannot be computed."""
        segment = self._segment
        values = _or_null(segment, self._graph, name)
        borrowed = {place: _column(_or_null(segment, graph, name), at) for place, graph, at in self._boundary_samples}
        if not borrowed and np.shape(values)[-1:] == self.own.shape:
            return values
        shape = np.broadcast_shapes(self.own.shape, *map(np.shape, (values, *borrowed.values())))
        values = np.array(np.broadcast_to(values, shape), float)
        for position, column in borrowed.items():
            values[..., position : position + 1] = column
        return values

    def holds(self, test: Callable[[Segment], bool]) -> Values:
        return np.bool_(test(self._segment))

    def sum(self, values: Values, rows: Rows = ALL_ROWS) -> Values:
        """``values`` are those of ``rows``."""
        return np.count_nonzero(values) if values.dtype == bool and values.ndim == 1 else values.sum(axis=-1)

    def volumes(self, hcpt: Values) -> tuple[Values, Values]:
        return in_place(self._segment, self._graph, hcpt)


class ZoneResults:
    """Of several segments, end to end. Whatever ``SampleResults`` gives for one, this gives as an array by segment."""

    def __init__(self, segments: Sequence[Segment]) -> None:
        self._segments = segments
        self.thickness = np.concatenate([segment.thickness for segment in segments])
        self.own = np.concatenate([segment.own for segment in segments])
        lengths = [len(segment.rows) for segment in segments]
        self._zone = np.repeat(np.arange(len(segments)), lengths)
        starts = dict(zip(segments, np.cumsum([0, *lengths]).tolist(), strict=False))
        # Where each segment's values go, and which of them.
        self._places: dict[Segment, tuple[Rows, Rows]] = {
            segment: (slice(start, start + len(segment.rows)), ALL_ROWS) for segment, start in starts.items()
        }
        if shared := next((segment.shared for segment in segments if segment.shared), None):
            places = np.flatnonzero(np.repeat([bool(segment.shared) for segment in segments], lengths))
            rows = np.concatenate([segment.rows for segment in shared.members])
            self._places[shared] = (places, np.searchsorted(shared.rows, rows))
        lent = [
            (start + position, starts[owner] + at)
            for segment, start in starts.items()
            for position, owner, at in segment.boundary_samples
        ]
        self._borrowers, self._lenders = np.array(lent, int).reshape(-1, 2).T

    def __getitem__(self, name: str) -> NDArray[Any]:
        values = np.empty(len(self.own))
        for segment, found in across(self._segments, lambda each: _or_null(each, each.graph, name)).items():
            places, taken = self._places[segment]
            values[places] = found[taken] if np.ndim(found) else found
        values[self._borrowers] = values[self._lenders]
        return values

    def holds(self, test: Callable[[Segment], bool]) -> Values:
        found = across(self._segments, test)
        return np.array([found[each] if each in found else found[each.shared or each] for each in self._segments])

    def sum(self, values: Values, rows: Rows = ALL_ROWS) -> Values:
        return np.bincount(self._zone[rows], values, len(self._segments))

    def volumes(self, hcpt: Values) -> tuple[Values, Values]:
        by_segment = [
            in_place(each, each.graph, hcpt[self._places[each][0]]) if has_volumes(each) else (0.0, 0.0)
            for each in self._segments
        ]
        held, recoverable = np.array(by_segment).T
        return held, recoverable


def _or_null(segment: Segment, graph: Graph | Variant, name: str) -> Values:
    essential = "NET" if segment.config.models == () else "PAY"
    return np.nan if graph.lacks(essential) or graph.lacks(name) else graph[name]


def _column(values: Values, at: int) -> Values:
    return values[..., at : at + 1] if np.ndim(values) else values
