"""What the report opens on: the leading figures, the pay intervals and the advice."""

import math
from collections.abc import Sequence

from shalysat_cli.pipeline.advice import advice_line
from shalysat_cli.pipeline.interpretation import Interpretation
from shalysat_cli.pipeline.pay import PayInterval
from shalysat_cli.report.html import Html, heading, join, number, prose, table, tag
from shalysat_cli.report.summary import Answer, ZoneAnswer
from shalysat_cli.report.tables import FAILS, span

_INTERVALS_IN_SIGHT, _ADVICE_IN_SIGHT = 8, 3


def key_figures(lead: ZoneAnswer) -> Html:
    """Movable hydrocarbon is among them only where a flushed-zone log measured it."""
    row, unit = lead.chosen, lead.chosen.depth_unit
    figures = [
        ("pay", "Net pay", ",.2f", unit),
        ("pay_porosity", "Porosity of the pay", ".3f", "v/v"),
        ("pay_sw", "Sw of the pay", ".3f", "v/v"),
        ("hcpt", "Hydrocarbon pore thickness", ",.2f", unit),
        *[("movable", "Movable hydrocarbon", ",.2f", unit)] * bool(row.movability),
    ]
    without_sw = [
        ("net", "Net reservoir", ",.2f", unit),
        ("net_to_gross", "Net to gross", ".3f", ""),
        ("porosity", "Porosity of the net", ".3f", "v/v"),
        ("vsh", "Vsh of the net", ".3f", "v/v"),
    ]
    return join(_key_figure(lead, *figure) for figure in (figures if lead.by_model else without_sw))


def _key_figure(lead: ZoneAnswer, quantity: str, title: str, form: str, unit: str) -> Html:
    value, (least, most) = getattr(lead.chosen, quantity), lead.spread(quantity)
    if math.isnan(value):
        unit, note = "", "no pay" if lead.chosen.pay == 0 else "not computed"
    else:
        note = "" if math.isnan(least) else f"models: {span(least, most, form)}"
    shown = tag("dd", tag("b", number(value, form)), " ", unit)
    return tag("div", tag("dt", title), shown, tag("dd", note, class_="note"), id=f"key-{quantity}")


def verdict(answer: Answer) -> Html:
    """Which model the figures are of, how far the others are from it, and what pay they leave out."""
    if not answer.lead.by_model:
        return join("No saturation model was run, so nothing is said of pay.")
    row, outside = answer.lead.chosen, answer.whole.chosen.pay - answer.lead.chosen.pay
    models = "the model chosen for each zone: " if "," in row.model else "the chosen model, "
    thickness = f"{number(outside)} {row.depth_unit}".strip()
    more = f" Outside the zones, another {thickness} passes the cutoffs for pay." if outside >= 0.005 else None
    unsolved = ", ".join(row.model for row in answer.lead.by_model if row.misleading)
    apart = f" Not counted, having {FAILS}: {unsolved}." if unsolved else None
    opening = join("The figures are those of ", models, tag("b", row.model), ". ")
    return join(opening, _disagreement(answer.lead), apart, more)


def _disagreement(lead: ZoneAnswer) -> str:
    count, chosen, (least, most) = len(lead.compared), lead.chosen.hcpt, lead.spread("hcpt")
    if math.isnan(least):
        return "No other model gives a result to compare."
    if most == 0:
        return f"None of the {count} models finds pay."
    if not chosen > 0:
        return "It finds no pay, but other models do."
    below, above = 1 - least / chosen, most / chosen - 1
    return f"Across {count} models, hydrocarbon pore thickness runs from {below:.0%} below it to {above:,.0%} above."


def pay_tables(result: Interpretation) -> Html | None:
    """The intervals with most hydrocarbon, those in zones first. The rest are folded."""
    if not result.pay:
        return tag("p", tag("b", "No interval passes the cutoffs for pay.")) if result.models else None
    ranked, unit = sorted(result.pay, key=lambda each: (not each.zone, -each.hcpt)), result.depth_unit
    main, rest = ranked[:_INTERVALS_IN_SIGHT], ranked[_INTERVALS_IN_SIGHT:]
    more = f"{len(rest):,} more, with {number(sum(each.pay for each in rest))} {unit} of pay"
    thickness = {
        confidence: sum(each.pay for each in ranked if each.confidence == confidence)
        for confidence in ("high", "medium", "low")
    }
    shares = ", ".join(f"{number(pay)} {unit} {confidence}" for confidence, pay in thickness.items() if pay)
    return join(
        _pay_table(result, main, "pay-intervals"),
        tag("details", tag("summary", more), _pay_table(result, rest, "more-pay")) if rest else None,
        tag("p", f"Confidence in the well's pay: {shares}. Depths are measured, unless marked.", class_="note"),
    )


def _pay_table(result: Interpretation, intervals: Sequence[PayInterval], name: str) -> Html:
    unit, wellbore = result.depth_unit, result.wellbore
    zoned, subsea = any(each.zone for each in result.pay), math.isfinite(wellbore.elevation)
    vertical = {"Top TVDSS": wellbore.tvdss} if subsea else {"Top TVD": wellbore.tvd} if wellbore.has_datum else {}
    titles = tag(
        "tr",
        heading("Interval", unit, class_="text"),
        heading("Zone", class_="text") if zoned else None,
        (heading(title, unit) for title in (*vertical, "Pay")),
        (heading(title, "v/v") for title in ("Porosity", "Sw")),
        heading("HCPT", unit),
        (heading(title, class_="text") for title in ("Fluid", "Confidence", "Evidence")),
    )
    rows = (
        tag(
            "tr",
            tag("th", _link(each), scope="row", class_="text depths"),
            tag("td", each.zone or "none", class_="text") if zoned else None,
            (tag("td", number(float(depth(each.top)), ".1f")) for depth in vertical.values()),
            tag("td", number(each.pay), class_="lead"),
            (tag("td", number(mean, ".3f")) for mean in (each.porosity, each.sw)),
            tag("td", number(each.hcpt)),
            tag("td", _fluid(each), class_="text fluid"),
            tag("td", tag("span", each.confidence, class_=f"confidence {each.confidence}"), class_="text"),
            tag("td", each.evidence, class_="text note evidence"),
        )
        for each in sorted(intervals, key=lambda each: each.top)
    )
    return table([titles], rows, id=name)


def _link(pay: PayInterval) -> Html:
    return tag("a", span(pay.top, pay.base, ".1f"), href="#log", data_top=f"{pay.top:.3f}", data_base=f"{pay.base:.3f}")


def _fluid(pay: PayInterval) -> Html:
    depths = {"gas-oil contact": pay.gas_oil_contact, "water contact": pay.contact, "water up to": pay.water_up_to}
    found = [f"{words} {number(depth, '.1f')}" for words, depth in depths.items() if not math.isnan(depth)]
    return join(pay.fluid, (tag("small", words, class_="note") for words in found))


def advice_lines(result: Interpretation) -> Html:
    """For the zones with most pay."""
    ranked = sorted((each for each in result.advice if each.has_pay), key=lambda each: -each.pay.get(each.chosen, 0))
    lines = [
        tag(
            "p", advice_line(each, result.depth_unit), " ", tag("span", prose(f"Reason: {each.reason}."), class_="note")
        )
        for each in ranked
    ]
    shown, rest = lines[:_ADVICE_IN_SIGHT], lines[_ADVICE_IN_SIGHT:]
    return join(shown, tag("details", tag("summary", f"Advice for {len(rest):,} more"), rest) if rest else None)
