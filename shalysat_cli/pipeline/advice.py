"""Which model suits each zone, and how much the choice matters."""

import math
from functools import partial
from typing import NamedTuple

import numpy as np

from shalysat_cli.config.sections import WHOLE_WELL
from shalysat_cli.equations.arrays import Values
from shalysat_cli.pipeline.engine.graph import Variant
from shalysat_cli.pipeline.engine.segment import Segment
from shalysat_cli.pipeline.evaluation import Selection
from shalysat_cli.pipeline.steps.saturation import THIN_BED
from shalysat_cli.pipeline.steps.thin_beds import SHARE_ERROR, moved_share
from shalysat_cli.pipeline.summary import Summary
from shalysat_cli.pipeline.totals import Totals, combine, tally

COLUMNS = ("well", "zone", "distribution", "recommended", "reason")
_OUTSIDE = "outside the zones"


class ThinBedRange(NamedTuple):
    """The least and the greatest of each figure of ``thin_bed``, within 0.02 of the laminar share."""

    pay: tuple[float, float]
    pay_sw: tuple[float, float]
    hcpt: tuple[float, float]


class Advice(NamedTuple):
    """``pay`` and ``hcpt`` are by model: the one ``chosen`` for SW, the recommended one, and one to compare it with."""

    well: str
    zone: str
    distribution: str
    recommended: str
    reason: str
    chosen: str
    pay: dict[str, float]
    hcpt: dict[str, float]
    thin_bed: ThinBedRange | None = None
    caveat: str = ""

    @property
    def has_pay(self) -> bool:
        return any(pay > 0 for pay in self.pay.values())


def advise(selection: Selection, summary: Summary) -> list[Advice]:
    """A row for each zone that has an SW. A well with no zones has one row, ALL."""
    segments = [segment for segment in selection.segments if selection.models and segment.can("PAY")]
    unnamed = _OUTSIDE if any(segment.name for segment in segments) else WHOLE_WELL
    rows = [_advice(segment, segment.name or unnamed, selection.models, summary) for segment in segments]
    return [row for row in rows if row.zone != _OUTSIDE or row.has_pay]


def _advice(segment: Segment, zone: str, models: list[str], summary: Summary) -> Advice:
    graph = segment.graph
    found, chosen = graph["advice"], graph["sw_model"]
    compared = [chosen, found.model, found.beside, *([THIN_BED] if THIN_BED in models else [])]
    totals = {
        model: summary.totals(segment, model)
        for model in dict.fromkeys(compared)
        if model and (model in models or segment.given("rsh")) and segment.can(f"pay.{model}")
    }
    return Advice(
        segment.inputs.well.name,
        zone,
        graph["shale_distribution"].kind,
        found.model,
        found.reason,
        chosen,
        {model: float(each.pay) for model, each in totals.items()},
        {model: float(each.hcpt) for model, each in totals.items()},
        _thin_bed_range(segment, totals[THIN_BED]) if THIN_BED in totals and THIN_BED in models else None,
        found.caveat,
    )


def _thin_bed_range(segment: Segment, base: Totals) -> ThinBedRange | None:
    def vary(error: float, each: Segment, rows: slice) -> Variant:
        return each.graph.with_values({"laminar_share": partial(moved_share, error), "root.thin_bed": _bounded}, rows)

    cases = [base, *(tally(segment, THIN_BED, partial(vary, error)) for error in (-SHARE_ERROR, SHARE_ERROR))]
    figures = [combine([segment], [case])[0] for case in cases]
    if math.isnan(figures[0]["pay_sw"]):
        return None
    spans = ([float(each[name]) for each in figures if not math.isnan(each[name])] for name in ThinBedRange._fields)
    return ThinBedRange(*((min(span), max(span)) for span in spans))


def _bounded(sw: Values) -> Values:
    """Where the shale alone would conduct as much as the rock, Sw could be as low as 0."""
    return np.nan_to_num(sw)


def advice_line(advice: Advice, depth_unit: str) -> str:
    """The advice in a sentence or two, for the terminal and the report."""
    kind = {"clean": "clean", "unknown": "shale distribution unknown"}.get(advice.distribution)
    kind = kind or f"{advice.distribution} shale"
    pays = ", ".join(f"{pay:.1f} by {model}" for model, pay in advice.pay.items())
    kind += f", but {advice.caveat}" if advice.caveat else ""
    use = "is recommended" if advice.recommended != advice.chosen else "is recommended and in use"
    unit = f", {depth_unit}" if depth_unit else ""
    kind = kind[0].upper() + kind[1:] if advice.zone == WHOLE_WELL else f"{advice.zone}: {kind}"
    line = f"{kind}; {advice.recommended} {use}. Pay{unit}: {pays}."
    if THIN_BED in advice.pay and len(advice.pay) > 1:
        # Its pay leaves out the laminae and the others' does not, so only the hydrocarbon compares like with like.
        hcpts = ", ".join(f"{hcpt:.2f} by {model}" for model, hcpt in advice.hcpt.items())
        line += f" That of thin_bed is sand alone; hcpt is {hcpts}."
    if span := advice.thin_bed:
        line += (
            f" An error of {SHARE_ERROR} in the laminar share gives thin_bed a pay Sw of {span.pay_sw[0]:.2f} to "
            f"{span.pay_sw[1]:.2f}, pay of {span.pay[0]:.1f} to {span.pay[1]:.1f} and hcpt of {span.hcpt[0]:.2f} to "
            f"{span.hcpt[1]:.2f}."
        )
    return line
