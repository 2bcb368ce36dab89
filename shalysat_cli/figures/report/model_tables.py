"""Every model beside the chosen one, for the whole interval and for each zone that has pay."""

import math

from shalysat_cli.equations.registry import MODELS
from shalysat_cli.figures.report.answer import Answer, ZoneAnswer
from shalysat_cli.figures.report.answer_tables import span
from shalysat_cli.figures.report.markup import Html, heading, join, number, table, tag
from shalysat_cli.pipeline.interpretation import Overview
from shalysat_cli.pipeline.summary import SummaryRow


def model_tables(answer: Answer, overview: Overview) -> Html:
    with_pay = [zone for zone in (*answer.zones, *answer.totals) if any(row.pay > 0 for row in zone.by_model)]
    others = (_comparison(zone, overview, unfolded=False) for zone in with_pay if zone is not answer.lead)
    return join(_comparison(answer.lead, overview, unfolded=True), others)


def _comparison(answer: ZoneAnswer, overview: Overview, unfolded: bool) -> Html:
    unit, (least, most) = overview.depth_unit, answer.spread("pay")
    titles = tag(
        "tr",
        heading("Model", class_="text"),
        heading("Sw of net", "v/v"),
        heading("Pay", unit),
        heading("Sw of pay", "v/v"),
        heading("Movable", f"{unit} (est.)" if overview.sxo_is_estimate else unit),
        heading("HCPT", unit),
        heading("Against", "the chosen"),
        tag("td", class_="bar"),
    )
    rows = sorted(answer.compared, key=lambda row: math.inf if math.isnan(row.hcpt) else -row.hcpt)
    longest = max((row.hcpt for row in (answer.chosen, *rows) if row.hcpt > 0), default=1.0)
    apart = (_unsolved_row(row, answer.unsolved[row.model]) for row in answer.by_model if row.model in answer.unsolved)
    gist = None if math.isnan(least) else tag("span", f"pay from {span(least, most)} {unit}", class_="note")
    return tag(
        "details",
        tag("summary", tag("b", answer.title), gist),
        table([titles], [*(_row(row, answer.chosen, longest) for row in rows), *apart]),
        open="" if unfolded else None,
    )


def _row(row: SummaryRow, chosen: SummaryRow, longest: float) -> Html:
    is_chosen = row.model == chosen.model
    change = round(row.hcpt / chosen.hcpt - 1, 3) + 0.0 if chosen.hcpt > 0 else math.nan
    bar = tag("span", style=f"width: {row.hcpt / longest:.1%}") if row.hcpt > 0 else None
    mark = tag("i", style=f"left: {chosen.hcpt / longest:.1%}") if chosen.hcpt > 0 else None
    return tag(
        "tr",
        _figures(row),
        tag("td", "chosen" if is_chosen else number(change, "+.1%")),
        tag("td", tag("div", bar, mark), class_="bar"),
        class_="chosen" if is_chosen else None,
    )


def _unsolved_row(row: SummaryRow, share: float) -> Html:
    why = tag("td", f"no Sw in {share:.0%} of the net pore volume", colspan=2, class_="text")
    return tag("tr", _figures(row), why, class_="barren")


def _figures(row: SummaryRow) -> list[Html]:
    return [
        tag("th", row.model, scope="row", class_="text", title=MODELS[row.model].reference),
        tag("td", number(row.sw, ".3f")),
        tag("td", number(row.pay)),
        tag("td", number(row.pay_sw, ".3f")),
        tag("td", number(row.movable)),
        tag("td", number(row.hcpt)),
    ]
