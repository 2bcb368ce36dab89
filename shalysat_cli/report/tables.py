"""The report's tables: the answer by zone, what was screened out, and the models."""

import math

from shalysat_cli.config.model import Source
from shalysat_cli.equations.registry import MODELS
from shalysat_cli.pipeline.interpretation import Interpretation, Overview
from shalysat_cli.pipeline.summary import SummaryRow
from shalysat_cli.report.html import Html, heading, join, number, table, tag
from shalysat_cli.report.summary import Answer, ZoneAnswer

FAILS = "no solution, or an Sw of 0, in over 5 % of the net"


def span(least: float, most: float, form: str = ",.2f") -> str:
    return number(least) if math.isnan(least) else f"{number(least, form)} to {number(most, form)}"


def zone_table(answer: Answer, overview: Overview) -> Html:
    unit, with_model = overview.depth_unit, "," in answer.whole.chosen.model
    groups = tag(
        "tr",
        tag("td", colspan=1 + with_model),
        tag("td", colspan=2, class_="wide"),
        (tag("th", title, colspan=6, scope="colgroup") for title in ("Pay", "Net reservoir")),
    )
    titles = tag(
        "tr",
        heading("Zone", class_="text"),
        heading("Model", class_="text") if with_model else None,
        (heading(title, unit, class_="wide") for title in ("Top", "Base")),
        heading("Pay", unit),
        (heading(title, "v/v") for title in ("Porosity", "Sw")),
        heading("HCPT", unit),
        heading("Movable", f"{unit} (est.)" if overview.sxo_is_estimate else unit),
        heading("Pay, by model", unit),
        (heading(title, unit) for title in ("Gross", "Net")),
        heading("N/G"),
        (heading(title, "v/v") for title in ("Vsh", "Porosity", "Sw")),
    )
    rows = [_zone_row(zone, with_model, None if zone.chosen.pay > 0 else "barren") for zone in answer.zones]
    rows += (_zone_row(total, with_model, "total") for total in answer.totals)
    return table([groups, titles], rows, id="zones")


def _zone_row(zone: ZoneAnswer, with_model: bool, kind: str | None) -> Html:
    row, (least, most) = zone.chosen, zone.spread("pay")
    return tag(
        "tr",
        tag("th", zone.title, scope="row", class_="text"),
        tag("td", row.model, class_="text") if with_model else None,
        (tag("td", number(depth, ".2f"), class_="wide") for depth in (row.top, row.base)),
        tag("td", number(row.pay), class_="lead"),
        (tag("td", number(mean, ".3f")) for mean in (row.pay_porosity, row.pay_sw)),
        (tag("td", number(thickness)) for thickness in (row.hcpt, row.movable)),
        tag("td", span(least, most) if most > 0 else number(math.nan), class_="note"),
        (tag("td", number(thickness)) for thickness in (row.gross, row.net)),
        (tag("td", number(ratio, ".3f")) for ratio in (row.net_to_gross, row.vsh, row.porosity, row.sw)),
        class_=kind,
    )


def zone_notes(answer: Answer, overview: Overview) -> str:
    bases = dict.fromkeys(used.text for used in overview.parameters if used.name == "pay_basis")
    notes = [
        "Thickness is vertical." if overview.thickness_is_vertical else "Thickness is in measured depth.",
        f"Porosity is {' or '.join(bases) or 'effective'}, and Sw is weighted by pore volume.",
        "HCPT is hydrocarbon pore thickness, and movable is the part of it that the mud filtrate displaces.",
    ]
    if overview.sxo_is_estimate:
        notes.append("Movable hydrocarbon is an estimate, from Sxo = Sw^(1/5) and not from a flushed-zone log.")
    if answer.zones and not answer.zones_cover_all:
        notes.append("The whole interval includes the rock outside the zones.")
    if picked := dict.fromkeys(used.name for used in overview.parameters if used.source is Source.PICKED):
        notes.append(f"Picked from the logs, not given: {', '.join(picked)}.")
    return " ".join(notes)


def screened_table(result: Interpretation) -> Html | None:
    if not result.screened:
        return None
    titles = tag("tr", heading("Cause", class_="text"), heading("Thickness", result.depth_unit))
    rows = (
        tag("tr", tag("th", cause, scope="row", class_="text"), tag("td", number(thickness)))
        for cause, thickness in result.screened.items()
    )
    note = "It cannot be reservoir, or the logs did not measure it, so it is not net. The Rock track shows where."
    return join(
        tag("h3", "Screened rock"), table([titles], rows, id="screened", class_="narrow"), tag("p", note, class_="note")
    )


def volume_table(answer: Answer) -> Html | None:
    filled = [zone for zone in (*answer.zones, *answer.totals) if zone.chosen.in_place > 0]
    if not filled:
        return None
    titles = [heading("Zone", class_="text"), map(heading, ("In place", "Recoverable")), heading("Unit", class_="text")]
    rows = (
        tag(
            "tr",
            tag("th", zone.title, scope="row", class_="text"),
            tag("td", _volume(zone.chosen.in_place), class_="lead"),
            tag("td", _volume(zone.chosen.recoverable)),
            tag("td", zone.chosen.volume_unit, class_="text"),
            tag("td", " to ".join(dict.fromkeys(map(_volume, zone.spread("in_place")))), class_="note"),
            class_="total" if zone in answer.totals else None,
        )
        for zone in filled
    )
    return join(
        tag("h3", "Estimated volumes"),
        table([tag("tr", titles, heading("In place, by model"))], rows, id="volumes", class_="narrow"),
        tag("p", "They take this one well to stand for the whole of the area given.", class_="note"),
    )


def _volume(value: float) -> str:
    """Three significant digits, written out."""
    return number(float(f"{value:.3g}"), ",.0f" if value >= 100 else ".3g")


def model_tables(answer: Answer, overview: Overview) -> Html:
    if not answer.lead.by_model:
        return tag("p", "No model was run.")
    with_pay = [zone for zone in (*answer.leading_zones, *answer.totals) if any(row.pay > 0 for row in zone.by_model)]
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
    apart = (_misleading_row(row) for row in answer.by_model if row.misleading)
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


def _misleading_row(row: SummaryRow) -> Html:
    why = tag("td", FAILS, colspan=2, class_="text")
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
