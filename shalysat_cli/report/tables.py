"""The report's tables: the answer, the models, and what they rest on."""

import itertools
import math

from shalysat_cli.config.model import Source
from shalysat_cli.config.parameters import PARAMETERS
from shalysat_cli.equations.registry import MODELS
from shalysat_cli.pipeline.interpretation import Interpretation, Overview
from shalysat_cli.pipeline.provenance import UsedParameter
from shalysat_cli.pipeline.summary import SummaryRow
from shalysat_cli.report.html import Html, heading, join, number, prose, table, tag, without_folders
from shalysat_cli.report.summary import Answer, ZoneAnswer

_FAILS = "no solution, or an Sw of 0, in over 5 % of the net"


def span(least: float, most: float, form: str = ",.2f") -> str:
    return number(least) if math.isnan(least) else f"{number(least, form)} to {number(most, form)}"


def key_figures(lead: ZoneAnswer, overview: Overview) -> Html:
    unit = overview.depth_unit
    movable = "Movable hydrocarbon" + ", an estimate" * overview.sxo_is_estimate
    figures = (
        ("pay", "Net pay", ",.2f", unit),
        ("pay_porosity", "Porosity of the pay", ".3f", "v/v"),
        ("pay_sw", "Sw of the pay", ".3f", "v/v"),
        ("hcpt", "Hydrocarbon pore thickness", ",.2f", unit),
        ("movable", movable, ",.2f", unit),
    )
    return join(_key_figure(lead, *figure) for figure in figures)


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
    row, outside = answer.lead.chosen, answer.whole.chosen.pay - answer.lead.chosen.pay
    models = "the model chosen for each zone: " if "," in row.model else "the chosen model, "
    thickness = f"{number(outside)} {row.depth_unit}".strip()
    more = f" Outside the zones, another {thickness} passes the cutoffs for pay." if outside >= 0.005 else None
    unsolved = ", ".join(row.model for row in answer.lead.by_model if row.misleading)
    apart = f" Not counted, having {_FAILS}: {unsolved}." if unsolved else None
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
    notes = [
        "Thickness is vertical." if overview.thickness_is_vertical else "Thickness is measured along the hole.",
        "Porosity is effective, and Sw is weighted by pore volume.",
        "HCPT is hydrocarbon pore thickness, and movable is the part of it that the mud filtrate displaces.",
    ]
    if overview.sxo_is_estimate:
        notes.append("Movable hydrocarbon is an estimate, from Sxo = Sw^(1/5) and not from a flushed-zone log.")
    if answer.zones and not answer.zones_cover_all:
        notes.append("The whole interval includes the rock outside the zones.")
    if picked := dict.fromkeys(used.name for used in overview.parameters if used.source is Source.PICKED):
        notes.append(f"Picked from the logs, not given: {', '.join(picked)}.")
    return " ".join(notes)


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
    why = tag("td", _FAILS, colspan=2, class_="text")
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


_SOURCES = {
    Source.GIVEN: "given",
    Source.DEFAULT: "default",
    Source.HEADER: "file header",
    Source.PICKED: "picked from the logs",
    Source.DERIVED: "derived",
}
_ROLES = {
    "gr": "Gamma ray",
    "sp": "Spontaneous potential",
    "rt": "Deep resistivity",
    "rxo": "Flushed-zone resistivity",
    "rhob": "Bulk density",
    "dphi": "Density porosity",
    "nphi": "Neutron porosity",
    "dt": "Sonic slowness",
    "tvd": "True vertical depth",
}


def page_notices(result: Interpretation) -> list[str]:
    config, well = result.config, result.well
    paths = [*filter(None, [well.path]), *config.files]
    return [without_folders(notice.message, paths) for notice in (*config.notices, *result.notices)]


def notice_list(notices: list[str]) -> Html:
    if not notices:
        return tag("p", "There are none.")
    return tag("ul", (tag("li", prose(notice)) for notice in notices), class_="notices")


def parameter_table(result: Interpretation) -> Html:
    order = list(PARAMETERS)
    used = sorted(result.overview.parameters, key=lambda each: order.index(each.name))
    rows = []
    for group, members in itertools.groupby(used, lambda each: PARAMETERS[each.name].group):
        rows += [_group_row(group), *map(_parameter_row, members)]
    if formulas := result.config.formulas:
        rows.append(_group_row("Formulas"))
        rows += (
            _parameter_cells(tag("code", name), formula.text, Source.GIVEN, "", "")
            for name, formula in formulas.items()
        )
    titles = tag("tr", map(heading, ("Parameter", "Value", "Origin", "Meaning")))
    return table([titles], rows, id="parameter-table", class_="words")


def _group_row(title: str) -> Html:
    return tag("tr", tag("th", title, colspan=4, scope="rowgroup"), class_="group")


def _parameter_row(used: UsedParameter) -> Html:
    name = join(tag("code", used.name), f" in {used.zone}" if used.zone else None)
    origin = "config" if used.origin == "parameters" else used.origin.removeprefix(used.source).removeprefix(": ")
    return _parameter_cells(name, f"{used.text} {used.unit}".strip(), used.source, origin, PARAMETERS[used.name].help)


def _parameter_cells(name: Html, value: str, source: Source, origin: str, meaning: str) -> Html:
    return tag(
        "tr",
        tag("th", name, scope="row"),
        tag("td", value, class_="value"),
        tag("td", tag("span", _SOURCES[source], class_=f"source {source}"), " ", tag("span", origin, class_="note")),
        tag("td", prose(meaning), class_="note"),
    )


def input_facts(result: Interpretation) -> Html:
    well = result.well
    facts = {
        "File": well.path.name if well.path else "",
        "SHA-256": tag("code", well.sha256) if well.sha256 else "",
        "Well identifier": well.uwi,
        "Samples": f"{well.rows:,}",
    }
    for role, (curve, unit) in result.overview.roles.items():
        facts[_ROLES.get(role, role.capitalize())] = join(tag("code", curve), " ", tag("span", unit, class_="note"))
    return join(tag("div", tag("dt", title), tag("dd", fact)) for title, fact in facts.items() if fact)
