"""Pay that passes the cutoffs and is probably not there, and what the totals leave out."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.equations.arrays import Values
from shalysat_cli.notices import Kind, Notice, counted
from shalysat_cli.pipeline.graph import Graph, symbol
from shalysat_cli.pipeline.in_place import VOLUME_FACTORS
from shalysat_cli.pipeline.picking.water import MOST_POROSITY
from shalysat_cli.pipeline.reviews.counting import count, depths
from shalysat_cli.pipeline.segment import Segment
from shalysat_cli.pipeline.selection import Selection

_FROZEN_SAMPLES = 30


def review_pay(selection: Selection) -> Iterator[Notice]:
    segments = selection.segments
    suspects = {
        f"PHIE above {MOST_POROSITY:g}, as in a washout or coal": depths(segments, "PHIE", _too_porous),
        "the readings of salt": depths([each for each in segments if each.can("PHID")], "PHIN", _salt),
    }
    for log in ("log.rt", "log.rhob"):
        stuck = depths(segments, log, partial(_frozen, log))
        suspects[f"an {symbol(log)} that does not change, as when a tool is stuck"] = stuck
    for words, found in suspects.items():
        if len(found):
            where = f"{found.min():.6g} to {found.max():.6g} {segments[0].inputs.depth_unit}".strip()
            message = (
                f"Pay has {words}, at {counted(len(found), 'sample')} from {where}. `exclude` takes such rock out."
            )
            yield Notice(Kind.DOUBTFUL_PAY, message)
    if number := count(segments, "VMOV", lambda graph: _pay(graph) & np.isnan(graph["VMOV"])):
        yield Notice(Kind.NO_SXO, f"Movable hydrocarbon leaves out {counted(number, 'pay sample')} with no SXO.")
    yield from (notice for segment in segments if segment.given("area") for notice in _volumes(segment))


def _pay(graph: Graph) -> Values:
    return graph["PAY"] == 1


def _too_porous(graph: Graph) -> Values:
    return _pay(graph) & (graph["PHIE"] > MOST_POROSITY)


def _salt(graph: Graph) -> Values:
    """Halite reads about 2.04 g/cm3, little hydrogen and no conduction; a very good gas sand comes close."""
    return _pay(graph) & (graph["PHID"] > 0.28) & (graph["PHIN"] < 0.12) & (graph["log.rt"] > 300)


def _frozen(log: str, graph: Graph) -> Values:
    """A well that is blocky throughout is a model rather than a measurement, and is let be."""
    values: NDArray[Any] = np.atleast_1d(graph[log])
    run = np.append(0, np.cumsum(values[1:] != values[:-1]))
    frozen = np.bincount(run)[run] >= _FROZEN_SAMPLES
    return _pay(graph) & frozen & (2 * frozen.sum() < np.isfinite(values).sum())


def _volumes(segment: Segment) -> Iterator[Notice]:
    for name in ("area", VOLUME_FACTORS[segment.graph["fluid"]]):
        if np.any(_pay(segment.graph)) and (lacks := segment.graph.lacks(name)):
            yield Notice(Kind.NO_VOLUMES, f"Hydrocarbon in place is left blank: {'; '.join(lacks.values())}.")
    if not segment.inputs.wellbore.has_tvd:
        message = "With no TVD curve, thickness is measured along the hole: in a deviated well, volumes are too high."
        yield Notice(Kind.ALONG_HOLE, message)
