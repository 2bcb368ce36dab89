"""Rewrite the tables in the docs that come from the code: `make docs`. A test fails when they are out of date."""

import itertools
import re
from collections.abc import Iterable
from pathlib import Path

from shalysat_cli.config.parameters import PARAMETERS, Parameter
from shalysat_cli.config.values import value_text
from shalysat_cli.pipeline.engine.catalogue import CURVES
from shalysat_cli.pipeline.inspection import model_guides

DOCS = Path(__file__).parent
_BLOCK = re.compile(r"(<!-- generated: (\w+) -->\n).*?(<!-- end -->)", re.DOTALL)


def _table(header: Iterable[str], rows: Iterable[Iterable[str]]) -> str:
    titles = list(header)
    return "".join(f"| {' | '.join(row)} |\n" for row in (titles, ["---"] * len(titles), *rows))


def _allowed(parameter: Parameter) -> str:
    if parameter.choices or parameter.is_switch:
        return ", ".join(parameter.choices or ("true", "false"))
    if parameter.several:
        return "a table"
    if parameter.name == "exclude" or parameter.quantity == "length":
        return "a formula" if parameter.name == "exclude" else "a depth"
    return f"{parameter.low:g} to {parameter.high:g} {parameter.unit}".strip() + ", auto" * parameter.accepts_auto


def _default(parameter: Parameter) -> str:
    return parameter.otherwise if parameter.default is None else value_text(parameter, parameter.default)


def parameters() -> str:
    return "\n".join(
        f"### {group}\n\n"
        + _table(
            ("parameter", "meaning", "values", "default"),
            ((f"`{each.name}`", each.help, _allowed(each), _default(each)) for each in members),
        )
        for group, members in itertools.groupby(PARAMETERS.values(), lambda parameter: parameter.group)
    )


def curves() -> str:
    rows = [
        (f"`{name}`", each.unit, each.description)
        for name, each in CURVES.items()
        if not name.startswith(("SW_", "SWT_"))
    ]
    return _table(("curve", "unit", "meaning"), rows)


def models() -> str:
    return "\n".join(
        f"## {guide.name}\n\n{guide.reference}. Writes {guide.curves}.\n\n    {guide.equation}\n\n"
        f"- **Use:** {guide.use}\n- **Misleads:** {guide.misleads}\n"
        for guide in model_guides().values()
    )


def refreshed_pages() -> dict[Path, str]:
    tables = {table.__name__: table for table in (parameters, curves, models)}
    texts = {page: page.read_text(encoding="utf-8") for page in sorted(DOCS.glob("*.md"))}
    return {
        page: _BLOCK.sub(lambda block: block[1] + tables[block[2]]() + block[3], text)
        for page, text in texts.items()
        if _BLOCK.search(text)
    }


if __name__ == "__main__":
    for path, refreshed in refreshed_pages().items():
        path.write_text(refreshed, encoding="utf-8")
