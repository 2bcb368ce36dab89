"""The index page of a batch: a table of its wells, failures included, and the field's pictures."""

import math
import os
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote

from shalysat_cli.figures.field.digest import metres_in
from shalysat_cli.notices import counted
from shalysat_cli.report.field_data import field_data
from shalysat_cli.report.html import Html, asset, document, fill, number, prose, script_data, table, tag
from shalysat_cli.report.summary import Headline, read_headline
from shalysat_cli.report.tables import span

_SCRIPTS = ("elements", "well_table", "chart", "section", "field_charts", "field")
_TEXT_TITLES = ("Well", "Status", "Interval", "Model")
_FIGURE_TITLES = (
    "Unit",
    "Top",
    "Base",
    "Net",
    "Pay",
    "High confidence",
    "Pay, by model",
    "Porosity",
    "Sw",
    "HCPT",
    "Movable",
    "Notices",
)


class IndexEntry(NamedTuple):
    """``report`` is relative to the index, and None for a well that failed."""

    file: str
    well: str
    report: str | None
    error: str


def index_page(folder: Path, entries: Iterable[IndexEntry]) -> bytes:
    entries = list(entries)
    wells = [(entry, _headline(folder, entry, len(entries))) for entry in entries]
    failed = sum(headline is None for _, headline in wells)
    title = counted(len(wells), "well")
    titles = [_heading(name, "text") for name in _TEXT_TITLES], map(_heading, _FIGURE_TITLES)
    body = fill(
        "index.html",
        title=title,
        counts=f"{len(wells) - failed:,} interpreted, {failed:,} failed",
        quick_look=fill("quick_look.html") if any(headline and headline.quick_look for _, headline in wells) else None,
        table=table([tag("tr", titles)], (_row(*well) for well in wells), id="wells"),
        field_data=script_data(field_data([headline and headline.digest for _, headline in wells])),
    )
    return document(title, body, [asset("page.css"), asset("index.css")], [asset(f"{name}.js") for name in _SCRIPTS])


def _headline(folder: Path, entry: IndexEntry, wells: int) -> Headline | None:
    headline = read_headline(folder / entry.report) if entry.report else None
    return headline and headline._replace(digest=headline.digest.thinned(wells))


def _heading(title: str, kind: str | None = None) -> Html:
    return tag("th", tag("button", title, type="button"), scope="col", class_=kind)


def _row(entry: IndexEntry, headline: Headline | None) -> Html:
    name = entry.well or Path(entry.file).stem
    file = tag("small", entry.file, class_="note")
    if headline is None or entry.report is None:
        error = prose(entry.error or "Its report was changed or removed during the run.")
        return tag(
            "tr",
            tag("th", tag("span", name), file, scope="row", class_="text"),
            tag("td", "failed", class_="text failed"),
            tag("td", error, colspan=2 + len(_FIGURE_TITLES), class_="text error"),
            data_kind="failed",
        )
    # With every special character quoted, no file name can be read as a scheme, a query or another host.
    link = tag("a", name, href="./" + quote(os.fsencode(entry.report)))
    return tag(
        "tr",
        tag("th", link, file, scope="row", class_="text"),
        tag("td", "quick look" if headline.quick_look else "ok", class_="text status"),
        tag("td", headline.interval, class_="text status"),
        tag("td", headline.model, class_="text"),
        _figures(headline),
        _cell(f"{headline.notices:,}", headline.notices),
        data_kind="pay" if headline.pay > 0 else "no-pay",
    )


def _figures(well: Headline) -> list[Html]:
    metres = metres_in(well.depth_unit)
    return [
        tag("td", well.depth_unit or "unknown", " (vertical)" * well.thickness_is_vertical, class_="note"),
        *(_cell(number(depth, ".1f"), depth * metres) for depth in (well.top, well.base)),
        _cell(number(well.net), well.net * metres),
        _cell(number(well.pay), well.pay * metres, "lead"),
        _cell(number(well.confident_pay + 0 * well.pay), well.confident_pay * metres),
        _cell(span(well.least_pay, well.most_pay), (well.most_pay - well.least_pay) * metres, "note"),
        *(_cell(number(mean, ".3f"), mean) for mean in (well.pay_porosity, well.pay_sw)),
        _cell(number(well.hcpt), well.hcpt * metres),
        _cell(number(well.movable), well.movable * metres),
    ]


def _cell(shown: str, order: float, kind: str | None = None) -> Html:
    return tag("td", shown, data_order="" if math.isnan(order) else f"{order:.8g}", class_=kind)
