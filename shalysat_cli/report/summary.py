"""A report's answer by zone, and what the index reads from its head: leading figures, and the well's digest."""

import html
import itertools
import json
import math
import re
from pathlib import Path
from typing import NamedTuple

from shalysat_cli.config.sections import WHOLE_WELL
from shalysat_cli.figures.field.digest import Digest, digest_of
from shalysat_cli.pipeline.interpretation import Interpretation, model_range
from shalysat_cli.pipeline.pay import PayInterval
from shalysat_cli.pipeline.summary import SummaryRow
from shalysat_cli.report.html import Html, join

_WHOLE, _ZONED = "Whole interval", "All zones"
_MOST_ZONES_IN_DETAIL = 40


class ZoneAnswer(NamedTuple):
    """``chosen`` agrees with the curves SW and PAY; each of ``by_model`` holds one model throughout.

    A model whose row is misleading is no part of the spread.
    """

    title: str
    chosen: SummaryRow
    by_model: list[SummaryRow]

    @property
    def compared(self) -> list[SummaryRow]:
        return [row for row in self.by_model if not row.misleading]

    def spread(self, quantity: str) -> tuple[float, float]:
        return model_range(self.chosen, self.by_model, quantity)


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

    @property
    def leading_zones(self) -> list[ZoneAnswer]:
        """Those that get crossplots and a table of models: the ones with most pay, then most net, from the top down."""
        with_net = [zone for zone in self.zones if zone.chosen.net > 0]
        ranked = sorted(with_net, key=lambda zone: (zone.chosen.pay > 0 and zone.chosen.pay, zone.chosen.net))
        return sorted(ranked[-_MOST_ZONES_IN_DETAIL:], key=lambda zone: zone.chosen.top)


def answer_of(result: Interpretation) -> Answer:
    named = [name for name in result.zone_intervals if name]
    by_zone: dict[str, list[SummaryRow]] = {name: [] for name in named}
    for row in result.summary:
        if row.zone in by_zone and row.model in result.models:
            by_zone[row.zone].append(row)
    zones = [ZoneAnswer(name, result.total([name]), rows) for name, rows in by_zone.items()]
    whole = _answer(result, _WHOLE, None)
    covered = math.isclose(sum(zone.chosen.gross for zone in zones), whole.chosen.gross, rel_tol=1e-6)
    if covered or not any(zone.chosen.pay > 0 for zone in zones):
        return Answer(zones, [whole], whole, covered)
    if len(zones) == 1:
        return Answer(zones, [whole], zones[0])
    zoned = _answer(result, _ZONED, named)
    return Answer(zones, [zoned, whole], zoned)


def _answer(result: Interpretation, title: str, zones: list[str] | None) -> ZoneAnswer:
    return ZoneAnswer(title, result.total(zones), [result.total(zones, model) for model in result.models])


def leading_pay(result: Interpretation, lead: ZoneAnswer) -> list[PayInterval]:
    return [each for each in result.pay if each.zone or lead.chosen.zone == WHOLE_WELL]


_NAME = "shalysat-headline-2"  # the number is the format's version
_HEAD_LINES = 12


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
    confident_pay: float
    movable: float  # only where it was measured
    thickness_is_vertical: bool
    quick_look: bool
    notices: int
    digest: Digest


def headline_tag(result: Interpretation, lead: ZoneAnswer, major_notices: int) -> Html:
    figures = {name: value for name, value in lead.chosen._asdict().items() if name in Headline._fields}
    least, most = lead.spread("pay")
    figures |= {
        "interval": lead.title,
        "least_pay": least,
        "most_pay": most,
        "confident_pay": sum(each.pay for each in leading_pay(result, lead) if each.confidence == "high"),
        "movable": lead.chosen.movable if lead.chosen.movability else math.nan,
        "thickness_is_vertical": result.overview.thickness_is_vertical,
        "quick_look": result.config.quick_look,
        "notices": major_notices,
        "digest": digest_of(result).as_plain_data(),
    }
    content = json.dumps(figures, default=float)
    return Html(f'<meta name="{_NAME}" content="{join(content)}">')


def read_headline(report: Path) -> Headline | None:
    """None if the report has gone, or is not one of ours."""
    try:
        with report.open("rb") as stream:
            head = b"".join(itertools.islice(stream, _HEAD_LINES))
        if not (found := re.search(f'<meta name="{_NAME}" content="([^"]*)">'.encode(), head)):
            return None
        figures = json.loads(html.unescape(found[1].decode()))
        return Headline(**figures | {"digest": Digest.from_plain_data(figures["digest"])})
    except (OSError, ValueError, TypeError, KeyError):
        return None
