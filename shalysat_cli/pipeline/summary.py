"""The summary: a row for each zone and model."""

import math
from collections.abc import Iterable
from typing import NamedTuple

from shalysat_cli.config.sections import WHOLE_WELL
from shalysat_cli.pipeline.evaluation import Evaluation
from shalysat_cli.pipeline.segment import Segment
from shalysat_cli.pipeline.totals import Totals, combine, tally
from shalysat_cli.pipeline.zoning import overlap
from shalysat_cli.wells.wellbore import Interval

_WORKING_STEPS = ("root", "effective", "flushed_root", "flushed_effective", "Sxo", "movable")


class SummaryRow(NamedTuple):
    """Depths and thicknesses are in ``depth_unit``. NaN is a blank: nothing was there to evaluate."""

    well: str
    zone: str
    model: str
    depth_unit: str
    top: float
    base: float
    gross: float
    net: float
    pay: float
    net_to_gross: float
    vsh: float
    porosity: float
    sw: float
    pay_porosity: float
    pay_sw: float
    hcpt: float
    movable: float
    in_place: float = math.nan
    recoverable: float = math.nan
    volume_unit: str = ""


def summary_columns(rows: Iterable[SummaryRow]) -> list[str]:
    well, *rest = SummaryRow._fields
    with_volumes = any(row.volume_unit for row in rows)
    return [well, "file", *(rest if with_volumes else rest[: rest.index("in_place")])]


def summary_zones(evaluation: Evaluation) -> dict[str, list[Segment]]:
    """The segments behind each zone of the summary, the whole well last."""
    zones = {segment.name: [segment] for segment in evaluation.segments if segment.name}
    return zones | {WHOLE_WELL: evaluation.segments}


def summarise(evaluation: Evaluation, models: list[str]) -> list[SummaryRow]:
    inputs = evaluation.inputs
    logged = Interval(float(inputs.depth.min()), float(inputs.depth.max()))
    totals = {model: _tally_and_forget(evaluation.segments, model) for model in models}
    rows = []
    for zone, segments in summary_zones(evaluation).items():
        pieces = overlap([piece for segment in segments for piece in segment.intervals], logged)
        pieces = pieces or [Interval(depth, depth) for segment in segments for depth in inputs.depth[segment.rows]]
        top, base = float(min(piece.top for piece in pieces)), float(max(piece.base for piece in pieces))
        for model in models:
            figures, unit = combine(segments, [totals[model][segment] for segment in segments])
            numbers = {name: float(value) for name, value in figures.items()}
            rows.append(
                SummaryRow(inputs.well.name, zone, model, inputs.depth_unit, top, base, **numbers, volume_unit=unit)
            )
    return rows


def _tally_and_forget(segments: list[Segment], model: str) -> dict[Segment, Totals]:
    """The working of the models that were not chosen would take a quarter of a long well's memory."""
    totals = {segment: tally(segment, model) for segment in segments}
    for segment in segments:
        if segment.can("sw_model") and model != segment.graph["sw_model"]:
            segment.graph.forget(*(f"{step}.{model}" for step in _WORKING_STEPS))
    return totals
