"""A well's report."""

from functools import cache

from plotly.offline import get_plotlyjs

from shalysat_cli.figures.log.tracks import log_sheet
from shalysat_cli.pipeline.interpretation import Interpretation
from shalysat_cli.report import basis, pay, tables
from shalysat_cli.report.html import asset, document, fill, script_data
from shalysat_cli.report.plot_data import plot_data
from shalysat_cli.report.summary import answer_of, headline_tag

_SCRIPTS = ("unpack", "elements", "thinning", "log_figure", "log_heads", "log_viewer", "crossplots", "start")


def report_page(result: Interpretation) -> bytes:
    """The same bytes for the same input and config, wherever and whenever they are run."""
    overview, quick_look = result.overview, result.config.quick_look
    answer, sheet, (major, minor) = answer_of(result), log_sheet(result), basis.page_notices(result)
    path = result.well.path
    kind = "Quick look" if quick_look else "Log interpretation"
    body = fill(
        "report.html",
        kind=kind,
        well=result.name,
        extent=f"{sheet.extent}, from {path.name}" if path else sheet.extent,
        quick_look=fill("quick_look.html") if quick_look else None,
        lead=answer.lead.title,
        key_figures=pay.key_figures(answer.lead),
        verdict=pay.verdict(answer),
        pay=pay.pay_tables(result),
        advice=pay.advice_lines(result),
        zones=tables.zone_table(answer, overview),
        zone_notes=tables.zone_notes(answer, overview),
        screened=tables.screened_table(result),
        volumes=tables.volume_table(answer),
        log_notes=" ".join(sheet.notes),
        models=tables.model_tables(answer, overview),
        notice_count=len(major),
        notices=basis.notice_lists(major, minor),
        parameters=basis.parameter_table(result),
        input=basis.input_facts(result),
        sources=basis.source_table(result),
        plot_data=script_data(plot_data(result, sheet, answer)),
    )
    headline = headline_tag(result, answer.lead, len(major))
    styles = [asset("page.css"), asset("plots.css")]
    return document(f"{result.name}: {kind.lower()}", body, styles, _scripts(), headline)


@cache
def _scripts() -> list[str]:
    return [get_plotlyjs(), *(asset(f"{name}.js") for name in _SCRIPTS)]
