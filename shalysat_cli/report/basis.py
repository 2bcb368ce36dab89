"""What the report's answer rests on: the notices, the parameters and the input."""

import itertools

from shalysat_cli.config.model import Source
from shalysat_cli.config.parameters import PARAMETERS
from shalysat_cli.pipeline.interpretation import Interpretation
from shalysat_cli.pipeline.provenance import UsedParameter
from shalysat_cli.report.html import Html, heading, join, prose, table, tag, without_folders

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
    "rv": "Vertical resistivity",
    "rhob": "Bulk density",
    "dphi": "Density porosity",
    "nphi": "Neutron porosity",
    "dt": "Sonic slowness",
    "tvd": "True vertical depth",
}


def page_notices(result: Interpretation) -> tuple[list[str], list[str]]:
    """Those that could change the answer, and the rest."""
    config, well = result.config, result.well
    paths, models = [*filter(None, [well.path]), *config.files], set(result.overview.chosen_models.values())
    major: list[str] = []
    minor: list[str] = []
    for notice in (*config.notices, *result.notices):
        (major if notice.bears_on(models) else minor).append(without_folders(notice.message, paths))
    return major, minor


def notice_lists(major: list[str], minor: list[str]) -> Html:
    def listed(notices: list[str], name: str) -> Html:
        return tag("ul", (tag("li", prose(notice)) for notice in notices), class_="notices", id=name)

    folded = tag(
        "details", tag("summary", f"{len(minor):,} more, of what was done and of other models"), listed(minor, "minor")
    )
    return join(listed(major, "major") if major else tag("p", "There are none."), folded if minor else None)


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
    value = join(f"{used.text} {used.unit}".strip())
    if used.exact not in ("", used.text):
        value = tag("details", tag("summary", value, ", with depth"), tag("code", used.exact))
    return _parameter_cells(name, value, used.source, origin, PARAMETERS[used.name].help)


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


def source_table(result: Interpretation) -> Html | None:
    """For a well that was merged from several logs."""
    rows = [
        tag(
            "tr",
            tag("th", source.name, scope="row", title=f"SHA-256 {source.sha256}"),
            tag("td", ", ".join(dict.fromkeys(each.curve for each in source.intervals)) or "none used"),
            tag("td", f"{source.shift:+g}" if source.shift else "none"),
        )
        for source in result.well.sources
    ]
    titles = tag("tr", map(heading, ("Merged from", "Curves", "Depth shift")))
    return table([titles], rows, id="sources", class_="words") if rows else None
