"""The samples that add to zones' sums, each with the thickness that it adds and the results of its own zone."""

from collections.abc import Callable, Sequence
from functools import cache
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.equations.arrays import Values
from shalysat_cli.pipeline.engine.graph import ALL_ROWS, Graph, Rows, Variant, as_slice
from shalysat_cli.pipeline.engine.segment import Segment, across, by_zone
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

    def only(self, rows: Rows) -> Callable[[str], Values]:
        return lambda name: self[name][..., rows]

    def holds(self, test: Callable[[Segment], bool]) -> Values:
        return np.bool_(test(self._segment))

    def sum(self, values: Values, rows: Rows = ALL_ROWS) -> Values:
        """``values`` are those of ``rows``."""
        return np.count_nonzero(values) if values.dtype == bool and values.ndim == 1 else values.sum(axis=-1)

    def volumes(self, hcpt: Values) -> tuple[Values, Values]:
        return in_place(self._segment, self._graph, hcpt)


class ZoneResults:
    """Of several segments, end to end. A sum that ``SampleResults`` gives for one, this gives for each."""

    def __init__(self, segments: Sequence[Segment]) -> None:
        self._segments = segments
        self.thickness = np.concatenate([segment.thickness for segment in segments])
        self.own = np.concatenate([segment.own for segment in segments])
        self._rows = np.concatenate([segment.rows for segment in segments])
        lengths = [len(segment.rows) for segment in segments]
        self._starts = np.cumsum([0, *lengths])
        self._shares = np.repeat([bool(segment.shared) for segment in segments], lengths)
        self._zone = np.repeat(np.arange(len(segments)), lengths)
        self._index = {segment: index for index, segment in enumerate(segments)}
        lent = [
            (self._starts[index] + position, self._starts[self._index[owner]] + at)
            for segment, index in self._index.items()
            for position, owner, at in segment.boundary_samples
        ]
        self._lent = np.array(lent, int).reshape(-1, 2).T
        self._everywhere = self._reader(np.arange(len(self.own)), whole=True)

    def __getitem__(self, name: str) -> NDArray[Any]:
        return self._everywhere(name)

    def only(self, rows: Rows) -> Callable[[str], Values]:
        """With a boundary sample, ``rows`` must have that sample in its own zone."""
        return self._reader(np.arange(len(self.own))[rows], whole=False)

    def _reader(self, samples: NDArray[Any], whole: bool) -> Callable[[str], NDArray[Any]]:
        edges = np.searchsorted(samples, self._starts).tolist()
        borrowers, lenders = np.searchsorted(samples, self._lent[:, np.isin(self._lent[0], samples)])

        @cache
        def places(segment: Segment) -> tuple[Rows, Rows]:
            """Where a segment's values go, and which of them."""
            if segment.members:
                found = np.flatnonzero(self._shares[samples])
                return as_slice(found), np.searchsorted(segment.rows, self._rows[samples[found]])
            index = self._index[segment]
            here = slice(edges[index], edges[index + 1])
            return here, as_slice(samples[here] - self._starts[index])

        def read(name: str) -> NDArray[Any]:
            def of(segment: Segment) -> Values:
                if not _gives(segment, segment.graph, name):
                    return np.nan
                if whole:
                    segment.graph[name]  # kept, as the curves will need it
                return segment.graph.at(places(segment)[1], name)

            values = np.empty(len(samples))
            for segment, found in across(self._segments, of).items():
                values[places(segment)[0]] = found
            values[borrowers] = values[lenders]
            return values

        return read

    def holds(self, test: Callable[[Segment], bool]) -> Values:
        return np.array([*by_zone(self._segments, test).values()])

    def sum(self, values: Values, rows: Rows = ALL_ROWS) -> Values:
        if len(self._segments) == 1:
            return np.count_nonzero(values) if values.dtype == bool else values.sum()
        return np.bincount(self._zone[rows], values, len(self._segments))

    def volumes(self, hcpt: Values) -> tuple[Values, Values]:
        by_segment = [
            in_place(each, each.graph, part) if has_volumes(each) else (0.0, 0.0)
            for each, part in zip(self._segments, np.split(hcpt, self._starts[1:-1]), strict=True)
        ]
        held, recoverable = np.array(by_segment).T
        return held, recoverable


def _gives(segment: Segment, graph: Graph | Variant, name: str) -> bool:
    return not (graph.lacks("NET" if segment.config.models == () else "PAY") or graph.lacks(name))


def _or_null(segment: Segment, graph: Graph | Variant, name: str) -> Values:
    return graph[name] if _gives(segment, graph, name) else np.nan


def _column(values: Values, at: int) -> Values:
    return values[..., at : at + 1] if np.ndim(values) else values
