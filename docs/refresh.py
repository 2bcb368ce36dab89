"""Write the reference pages from the code: `make docs`. A test fails when they are out of date."""

import inspect
import itertools
import re
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

import shalysat_cli.equations
from shalysat_cli.config.parameters import PARAMETERS, Parameter
from shalysat_cli.config.values import value_text
from shalysat_cli.pipeline.engine.catalogue import CURVES
from shalysat_cli.pipeline.inspection import model_guides
from shalysat_cli.wells import mnemonics as mnemonic_table

REFERENCE = Path(__file__).parent / "reference"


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


def parameters() -> Iterator[str]:
    yield "# Parameters\n\nThey go under `parameters` in a [config](../config.md), or after `--set`.\n"
    for group, members in itertools.groupby(PARAMETERS.values(), lambda parameter: parameter.group):
        rows = ((f"`{each.name}`", each.help, _allowed(each), _default(each)) for each in members)
        yield f"## {group}\n\n" + _table(("parameter", "meaning", "values", "default"), rows)


def curves() -> Iterator[str]:
    yield "# Curves\n\nEach is [written](../output.md#curves) only where the well allows it.\n"
    rows = ((f"`{name}`", each.unit, each.description) for name, each in CURVES.items())
    yield _table(("curve", "unit", "meaning"), rows)


def models() -> Iterator[str]:
    yield (
        "# Saturation models\n\n`shalysat models [NAME]` prints the same text. Upper-case names are "
        "[curves](curves.md), and lower-case names\nare [parameters](parameters.md). "
        "See also [choosing a model](../models.md).\n"
    )
    for guide in model_guides().values():
        yield f"## {guide.name}\n\n{guide.reference}. Writes {guide.curves}.\n\n    {guide.equation}\n"
        yield f"- **Use:** {guide.use}\n- **Misleads:** {guide.misleads}\n"


def equations() -> Iterator[str]:
    public = shalysat_cli.equations
    units = public.__doc__.partition("\n\n")[2]
    yield f"# Equations\n\nThe functions of `shalysat.equations`, for [Python](../python.md).\n{units}"
    functions = [getattr(public, name) for name in public.__all__]
    functions.sort(key=lambda each: (each.__module__, inspect.unwrap(each).__code__.co_firstlineno))
    for module, members in itertools.groupby(functions, lambda each: sys.modules[each.__module__]):
        topic = module.__name__.rpartition(".")[2].replace("_", " ").capitalize()
        yield f"## {topic.replace('Sp ', 'SP ')}\n"
        for function in members:
            yield from _equation(function)


def _equation(function) -> Iterator[str]:
    text = inspect.getdoc(function).replace("``", "`")
    summary, *parts = re.split(r"\n\n(\w+)\n-+\n", text)
    sections = dict(zip(parts[::2], parts[1::2], strict=True))
    arguments = inspect.signature(function).parameters.values()
    yield f"### {function.__name__}\n\n{summary}\n"
    meanings = dict(re.findall(r"^(\w+) : .*\n +(.*)", sections["Parameters"], re.MULTILINE))
    rows = (
        (f"`{each.name}`", meanings[each.name], "" if each.default is each.empty else f"`{each.default!r}`")
        for each in arguments
    )
    yield _table(("argument", "meaning", "default"), rows)
    facts = {
        "Returns": sections["Returns"].partition("\n")[2],
        "Holds": sections.get("Notes"),
        "[Source](../bibliography.md)": sections.get("References"),
    }
    yield "".join(f"- **{label}:** {' '.join(fact.split())}\n" for label, fact in facts.items() if fact)
    if example := sections.get("Examples"):
        yield f"```pycon\n{example}\n```\n"


def mnemonics() -> Iterator[str]:
    table = Path(mnemonic_table.__file__).with_suffix(".txt").read_text(encoding="utf-8")
    yield f"# Mnemonics\n\nThe table that gives curves their [roles](../input.md#roles).\n\n```text\n{table}```\n"


def refreshed_pages() -> dict[Path, str]:
    note = "<!-- Written by `make docs` from the code. Do not edit. -->\n"
    pages = (parameters, curves, models, equations, mnemonics)
    return {REFERENCE / f"{page.__name__}.md": "\n".join([*page(), note]) for page in pages}


if __name__ == "__main__":
    for path, refreshed in refreshed_pages().items():
        path.write_text(refreshed, encoding="utf-8")
