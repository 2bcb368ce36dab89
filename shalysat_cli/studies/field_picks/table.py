"""field.csv: the values that each well used in each zone, where they came from, and which stand out."""

from typing import Any

import numpy as np

from shalysat_cli.batch.outcome import Outcomes
from shalysat_cli.batch.outputs import Table
from shalysat_cli.config.layers import zone_key
from shalysat_cli.config.model import Source
from shalysat_cli.config.sections import WHOLE_WELL
from shalysat_cli.equations.water import salinity_from_rw
from shalysat_cli.pipeline.engine.segment import Segment
from shalysat_cli.pipeline.interpretation import Interpretation
from shalysat_cli.pipeline.picking.samples import Array, Evidence, median
from shalysat_cli.studies.field_picks.borrowing import USUAL_GAIN, FieldPick, Offers
from shalysat_cli.studies.field_picks.evidence import COLUMN, RESISTIVITIES

# A row as a well gives it: the batch adds the file.
ROW = (
    *("well", "zone", "depth_unit", "top", "base", "temperature", "salinity"),
    *(column for name in COLUMN for column in (name, f"{name}_source")),
    *("gr_gain", "gr_shift", "outliers", "borrowed_from"),
)
BORROWED = "field"
# How far a well's own value may lie from the field's unmarked; for a resistivity, in its logarithm.
_USUAL_SPREAD = {"gr_clean": 25, "gr_shale": 40, "rsh": np.log(2), "rho_shale": 0.15, "dphi_shale": 0.09}
_USUAL_SPREAD |= {"nphi_shale": 0.1, "dt_shale": 25, "neutron_scale": 0.5}


def field_table(outcomes: Outcomes) -> Table:
    rows = ([well, outcome.file, *rest] for outcome in outcomes for well, *rest in outcome.field)
    return [ROW[0], "file", *ROW[1:]], rows


def field_rows(offers: Offers, result: Interpretation) -> list[list[Any]]:
    """Each zone's, and the whole well's. A value that varies is its median in net rock, or else in all the zone."""
    segments = [segment for segment in result.selection.segments if segment.own.any()]
    zoned = [segment for segment in segments if segment.name]
    rows = [_row(offers, result, segment.name, [segment]) for segment in zoned]
    return [*rows, _row(offers, result, WHOLE_WELL, segments)]


def _row(offers: Offers, result: Interpretation, zone: str, segments: list[Segment]) -> list[Any]:
    depth = np.concatenate([result.depth[segment.own_rows] for segment in segments])
    net = np.concatenate([segment.own_values("NET") == 1 for segment in segments])

    def typical(step: str) -> float:
        parts = [each.own_values(step) if _uses(each, step) else np.full(each.own.sum(), np.nan) for each in segments]
        values = np.concatenate(parts)
        read = ~np.isnan(values)
        return float(f"{median(values[read & net if (read & net).any() else read]):.4g}") if read.any() else np.nan

    keys = {zone_key(segment.name) for segment in segments}
    inside = np.array([key in keys for key in offers.own.zones])
    rw, temperature = typical("RW_FM") if result.models else np.nan, typical("T_FM")
    with np.errstate(all="ignore"):
        salinity = float(f"{salinity_from_rw(rw, temperature):.3g}")
    row: list[Any] = [result.name, zone, result.depth_unit, float(depth.min()), float(depth.max())]
    row += [temperature, salinity]
    outliers, lenders = [], []
    for name in COLUMN:
        if name == "neutron_scale":
            value = next((each.graph[name] for each in segments if _uses(each, name)), "")
        else:
            value = rw if name == "rw" else typical(name)
        used = bool(value) if isinstance(value, str) else not np.isnan(value)
        source, borrowed, disagrees = _source(result, name, segments, np.array(offers.own.zones))
        row += [value, source if used else ""]
        if borrowed.any():
            lenders.append(f"{name}: {', '.join(offers.lenders_of(name, borrowed))}")
        if disagrees.any() or (source == "own" and _stands_out(offers, name, inside)):
            outliers.append(name)
    gain, shift = offers.normalisation() or (np.nan, np.nan)
    outliers += ["gr_gain"] * (gain < USUAL_GAIN[0] or gain > USUAL_GAIN[1])
    return [*row, gain, shift, " ".join(outliers), "; ".join(lenders)]


def _uses(segment: Segment, step: str) -> bool:
    """Asking for a parameter that is still `auto` would pick it, for this table alone."""
    return (step not in COLUMN or segment.given(step)) and segment.can(step)


def _source(result: Interpretation, name: str, segments: list[Segment], zones: Array) -> tuple[str, Array, Array]:
    """In words; and the intervals in which the value was borrowed, and in which it disagrees with the field."""
    borrowed, disagrees = np.zeros((2, len(zones)), bool)
    sources, picks = set(), result.evaluation.picker.picks
    for segment in segments:
        here = zones == zone_key(segment.name)
        source = segment.source("salinity" if name == "rw" and segment.given("salinity") else name)
        pick = (picks.get((segment.name, name)) or picks.get(("", name))) if source is Source.PICKED else None
        if isinstance(pick, FieldPick):
            borrowed |= pick.borrowed & here
            disagrees |= pick.disagrees & here
            sources |= {BORROWED} if pick.borrowed[here].any() else set()
            if pick.borrowed[here].all():
                continue
        if pick:
            sources.add("estimate" if pick.evidence is Evidence.NONE else "own")
        elif source:
            sources.add(str(source))
    return " and ".join(sorted(sources)), borrowed, disagrees


def _stands_out(offers: Offers, name: str, inside: Array) -> bool:
    own, field = (values[inside, COLUMN[name]] for values in (offers.own.values, offers.values))
    misfit = np.log(own / field) if name in RESISTIVITIES else own - field
    misfit = misfit[~np.isnan(misfit)]
    return name in _USUAL_SPREAD and len(misfit) > 0 and abs(median(misfit)) > _USUAL_SPREAD[name]
