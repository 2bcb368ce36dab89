"""A report's answer by zone, and the few leading figures that the index reads from its head."""

import html
import json
import math
import re
from pathlib import Path
from typing import Any, NamedTuple

from shalysat_cli.config.sections import WHOLE_WELL
from shalysat_cli.pipeline.engine.segment import Segment
from shalysat_cli.pipeline.interpretation import Interpretation
from shalysat_cli.pipeline.summary import SummaryRow, Totals, combine, tally
from shalysat_cli.report.html import Html, join

_WHOLE, _ZONED = "Whole interval", "All zones"
_MOST_UNSOLVED = 0.1


class ZoneAnswer(NamedTuple):
    """``chosen`` agrees with the curves SW and PAY; each of ``by_model`` holds one model throughout.

    ``unsolved`` has the models that give no Sw in much of the net where the chosen one does, with that share. Their
    pay is low for that reason alone, so they are no part of the spread.
    """

    title: str
    chosen: SummaryRow
    by_model: list[SummaryRow]
    unsolved: dict[str, float]

    @property
    def compared(self) -> list[SummaryRow]:
        return [row for row in self.by_model if row.model not in self.unsolved]

    def spread(self, quantity: str) -> tuple[float, float]:
        """The least and the greatest over the models; null unless at least two have a value."""
        values = [value for row in self.compared if not math.isnan(value := getattr(row, quantity))]
        if len(values) < 2:
            return math.nan, math.nan
        # Zones that choose different models can add up to more, or less, than any one model gives.
        values.append(getattr(self.chosen, quantity))
        return min(values), max(values)


class Answer(NamedTuple):
    """``totals`` end with the whole interval.

    The page opens with ``lead``: the zones if they hold pay, since parameters are seldom meant for the rock outside.
    """

    zones: list[ZoneAnswer]
    totals: list[ZoneAnswer]
    lead: ZoneAnswer
    zones_cover_all: bool = False

    @property
    def whole(self) -> ZoneAnswer:
        return self.totals[-1]


def answer_of(result: Interpretation) -> Answer:
    segments = result.evaluation.segments
    named = [segment for segment in segments if segment.name]
    rows = {row.zone: row for row in result.summary}
    tallies = {(each, model): tally(each, model) for each in segments for model in result.selection.models}
    zones = [_answer(result, tallies, segment.name, [segment], rows[segment.name]) for segment in named]
    whole = _answer(result, tallies, _WHOLE, segments, rows[WHOLE_WELL])
    covered = math.isclose(sum(zone.chosen.gross for zone in zones), whole.chosen.gross, rel_tol=1e-6)
    if covered or not any(zone.chosen.pay > 0 for zone in zones):
        return Answer(zones, [whole], whole, covered)
    if len(zones) == 1:
        return Answer(zones, [whole], zones[0])
    extent = whole.chosen._replace(top=zones[0].chosen.top, base=max(zone.chosen.base for zone in zones))
    zoned = _answer(result, tallies, _ZONED, named, extent)
    return Answer(zones, [zoned, whole], zoned)


def _answer(
    result: Interpretation,
    tallies: dict[tuple[Segment, str], Totals],
    title: str,
    segments: list[Segment],
    extent: SummaryRow,
) -> ZoneAnswer:
    """The segments together, by the summary's own sums. ``extent`` gives their top and base."""

    def row(model: str, totals: list[Totals]) -> SummaryRow:
        figures, unit = combine(segments, totals)
        fields: dict[str, Any] = extent._asdict() | figures | {"model": model, "volume_unit": unit}
        return SummaryRow(**fields)

    models = result.selection.models
    by_model = {model: [tallies[segment, model] for segment in segments] for model in models}
    # A zone that could not be interpreted has chosen none.
    own = {segment: segment.graph["sw_model"] for segment in result.selection.segments if segment in segments}
    chosen = [by_model[own.get(segment, models[0])][place] for place, segment in enumerate(segments)]
    names = ", ".join(dict.fromkeys(own.values()))
    pores = sum(each.solved_pores for each in chosen)
    shares = {
        model: float(1 - sum(each.solved_pores for each in totals) / pores) if pores > 0 else 0.0
        for model, totals in by_model.items()
    }
    unsolved = {model: share for model, share in shares.items() if share > _MOST_UNSOLVED}
    return ZoneAnswer(title, row(names, chosen), [row(*each) for each in by_model.items()], unsolved)


_NAME = "shalysat-headline-1"  # the number is the format's version
_HEAD_BYTES = 1 << 16


class Headline(NamedTuple):
    interval: str
    model: str
    depth_unit: str
    top: float
    base: float
    net: float
    pay: float
    least_pay: float
    most_pay: float
    pay_porosity: float
    pay_sw: float
    hcpt: float
    movable: float
    movable_is_estimate: bool
    thickness_is_vertical: bool
    quick_look: bool
    notices: int


def headline_tag(lead: ZoneAnswer, **qualities: int) -> Html:
    figures = {name: value for name, value in lead.chosen._asdict().items() if name in Headline._fields}
    least, most = lead.spread("pay")
    content = json.dumps(
        figures | {"interval": lead.title, "least_pay": least, "most_pay": most} | qualities, default=float
    )
    return Html(f'<meta name="{_NAME}" content="{join(content)}">')


def read_headline(report: Path) -> Headline | None:
    """None if the report has gone, or is not one of ours."""
    try:
        with report.open("rb") as stream:
            found = re.search(f'<meta name="{_NAME}" content="([^"]*)">'.encode(), stream.read(_HEAD_BYTES))
        return Headline(**json.loads(html.unescape(found[1].decode()))) if found else None
    except (OSError, ValueError, TypeError):
        return None
