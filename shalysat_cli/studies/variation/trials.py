"""Many trials of one segment, in tiles of depth and trials, so that memory does not grow with their product."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.pipeline.engine.graph import Variant
from shalysat_cli.pipeline.engine.segment import Segment
from shalysat_cli.pipeline.summary import Totals, tally
from shalysat_cli.studies.variation.changes import ChangedSegment

_VALUES_IN_TILE = 1 << 15  # a tile's arrays stay in the processor's cache
_VALUES_IN_BLOCK = 1 << 22  # every trial's Sw over one block of depth
_USUAL_ROWS = 128
_WORTH_A_NOTICE = 0.01


def tally_trials(
    changed: ChangedSegment,
    trials_of: Mapping[str, NDArray[Any]],
    on_block: Callable[[slice, NDArray[Any]], None] | None = None,
) -> Totals:
    """The totals of each trial. ``trials_of`` shares the trials 0, 1, 2... out among the models.

    ``on_block`` is given each block of rows, with their Sw in the shape (rows, trials).
    """
    segment, count = changed.segment, sum(map(len, trials_of.values()))
    sums = np.zeros((len(Totals._fields), count))
    for rows in _blocks(changed, count):
        sw = np.full((rows.stop - rows.start, count), np.nan)
        for model, its_trials in trials_of.items():
            for trials in _tiles(its_trials, rows):
                variant = changed.variant(trials, rows)
                vary = partial(_variant_of, changed, variant, trials)
                for total, part in zip(sums, tally(segment, model, vary, rows), strict=True):
                    total[trials] += part
                if on_block and changed.used and segment.can(f"limited.{model}"):
                    sw[:, trials] = np.atleast_2d(variant[f"limited.{model}"]).T
        if on_block:
            on_block(rows, sw)
    return Totals(*sums)


def _variant_of(changed: ChangedSegment, own: Variant, trials: NDArray[Any], segment: Segment, rows: slice) -> Variant:
    return own if segment is changed.segment else changed.neighbour(segment).variant(trials, rows)


def crossed_trials(segments: Iterable[ChangedSegment], count: int) -> dict[tuple[str, str], NDArray[Any]]:
    """For each pair of parameters that some trial puts in the wrong order, in any segment, which trials do."""
    found: dict[tuple[str, str], NDArray[Any]] = {}
    for changed in segments:
        for rows in _blocks(changed, count):
            for trials in _tiles(np.arange(count), rows):
                for pair, wrong in changed.crossed(trials, rows).items():
                    found.setdefault(pair, np.zeros(count, bool))[trials] |= wrong
    return {pair: wrong for pair, wrong in found.items() if wrong.any()}


def loses_samples(totals: Totals, base: Totals) -> NDArray[Any]:
    """Which trials turn a notable part of the rock null, by a formula out of range or a model with no solution."""

    def unsolved(sums: Totals) -> Any:
        return (sums.net_pores - sums.solved_pores) / np.where(sums.net_pores > 0, sums.net_pores, 1)

    return (totals.logged < (1 - _WORTH_A_NOTICE) * base.logged) | (unsolved(totals) > unsolved(base) + _WORTH_A_NOTICE)


def _blocks(changed: ChangedSegment, trials: int) -> Iterator[slice]:
    length = len(changed.segment.rows)
    size = max(1, _VALUES_IN_TILE // trials, min(_USUAL_ROWS, _VALUES_IN_BLOCK // trials))
    return (slice(start, min(start + size, length)) for start in range(0, length, size))


def _tiles(trials: NDArray[Any], rows: slice) -> Iterator[NDArray[Any]]:
    size = max(1, _VALUES_IN_TILE // (rows.stop - rows.start))
    return (trials[start : start + size] for start in range(0, len(trials), size))
