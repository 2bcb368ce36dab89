"""A core table as text: whole titles from a header of several rows, and the headings that stand between its rows."""

import re
from bisect import bisect
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from shalysat_cli.errors import ConfigError, WellError, did_you_mean
from shalysat_cli.formats.core.titles import glued, meaning_of
from shalysat_cli.text.cells import is_number
from shalysat_cli.text.decoding import decode_lines, is_workbook, read_bytes
from shalysat_cli.text.tables import Table, parse_table, split_title
from shalysat_cli.text.workbook import parse_sheets, sheet_texts
from shalysat_cli.wells.plugs import PROPERTIES, Layout

_KEY = "a column of measured depths (if it is not called Depth or MD, add --core-column depth=TITLE)"
_HEADINGS = {
    # Without a colon a name needs a number, or "well cemented" would be one.
    "well": re.compile(r"(?i)well(?:bore)?(?: ?(?:name|no\b\.?))?(?:\s*[:=]\s*|\s+(?=[^,;]{0,30}\d))(\S.*)"),
    "core": re.compile(r"(?i)core\s*(?:no\.?|nr\.?|number|run|#)?\s*:?\s*(\d{1,3}[a-z]?)(?![\w.]).*"),
}
_MOST_HEADER_ROWS = 3


@dataclass(frozen=True)
class Sheet:
    """``first`` is the first of the table's rows that is below the header."""

    table: Table
    titles: list[str]
    first: int
    text: list[str]

    @property
    def lines(self) -> list[int]:
        return self.table.lines[self.first :]

    def cells(self, column: int) -> list[str]:
        return self.table.cells(column)[self.first :]

    def headings(self, role: str, plug_lines: list[int]) -> list[str]:
        """For each plug, the name in the nearest line above such as ``Well 7`` or ``Core no. 2``; or ""."""
        plugs = set(plug_lines)
        found = {
            number: name
            for number, line in enumerate(self.text, 1)
            if number not in plugs and (name := _heading(role, line.split(self.table.delimiter)))
        }
        numbers, names = list(found), ["", *found.values()]
        return [names[bisect(numbers, line)] for line in plug_lines]


def read_sheet(path: Path, layout: Layout) -> Sheet:
    data, place = read_bytes(path), str(path)
    is_key = _key_test(layout.columns.get("depth"))
    if not is_workbook(data):
        if layout.sheet is not None:
            raise ConfigError(f"--core-sheet is for Excel workbooks, and {place} is none. Leave it out.")
        text, notices = decode_lines(data, place)
        sheet = _parse(text, place, is_key)
        sheet.table.notices[:0] = notices
        return sheet
    texts = sheet_texts(data, place)
    if layout.sheet is not None:
        name = next((name for name in texts if name.strip().casefold() == layout.sheet.strip().casefold()), None)
        if name is None:
            hint = did_you_mean(layout.sheet, texts) or f" Its sheets: {', '.join(texts)}."
            raise ConfigError(f"--core-sheet: {place} has no sheet `{layout.sheet}`.{hint}")
        texts = {name: texts[name]}
    return _only_table(texts, place, is_key)


def _only_table(texts: dict[str, str], place: str, is_key: Callable[[str], bool]) -> Sheet:
    sheets = parse_sheets(texts, place, partial(_parse, is_key=is_key))
    # Notes, or a list of the cored intervals, may have a word for depth too.
    for test in (_has_numbers, _has_measurements):
        sheets = {name: sheet for name, sheet in sheets.items() if test(sheet)} or sheets
    if len(sheets) > 1:
        raise WellError(f"{place}: the sheets {', '.join(sheets)} each hold a table. Name one with --core-sheet.")
    return next(iter(sheets.values()))


def _has_numbers(sheet: Sheet) -> bool:
    return any(is_number(cell) for column in range(len(sheet.titles)) for cell in sheet.cells(column))


def _has_measurements(sheet: Sheet) -> bool:
    return any(meaning and meaning.role in PROPERTIES for meaning in map(meaning_of, sheet.titles))


def _key_test(typed: str | None) -> Callable[[str], bool]:
    def is_key(name: str) -> bool:
        meaning = meaning_of(name)
        if meaning and meaning.role == "depth" and not name.endswith(":"):
            return True
        return typed is not None and (typed.isdecimal() or glued(name) == glued(split_title(typed)[0]))

    return is_key


def _parse(text: str, place: str, is_key: Callable[[str], bool]) -> Sheet:
    table = parse_table(text, place, is_key, _KEY, ragged=True)
    columns = [table.cells(column)[:_MOST_HEADER_ROWS] for column in range(len(table.names))]
    below = []
    for row in zip(*columns, strict=True):
        if any(re.match(r"[-+<>]?[.,]?\d[^/]*$", cell) for cell in row[:1]) or any(map(is_number, row)):
            break
        if any(_heading(role, list(row)) for role in _HEADINGS):
            break
        below.append(row)
    return Sheet(table, _titles(table, below), len(below), text.split("\n"))


def _titles(table: Table, below: list[tuple[str, ...]]) -> list[str]:
    lower = [" ".join(filter(None, parts)) for parts in zip(table.units, *below, strict=True)]
    # A merged cell has its text in its first column only.
    names = _spread(table.names, lower)
    own = [f"{name} ({rest})" if name and rest else name or rest for name, rest in zip(names, lower, strict=True)]
    above = table.titles[-1] if table.titles and not any(cell.endswith(":") for cell in table.titles[-1]) else []
    if not any(above[1:]):
        return own
    groups = _spread((above + [""] * len(own))[: len(own)], own)
    titles = []
    for group, title in zip(groups, own, strict=True):
        whole = f"{group} {title}".strip()
        alone, together = meaning_of(title), meaning_of(whole)
        titles.append(whole if together and (not alone or own.count(title) > 1) else title)
    return titles


def _spread(upper: list[str], lower: list[str]) -> list[str]:
    spread: list[str] = []
    for cell, under in zip(upper, lower, strict=True):
        spread.append(cell or (spread[-1] if spread and under and not meaning_of(under) else ""))
    return spread


def _heading(role: str, cells: list[str]) -> str:
    filled = [text for cell in cells if (text := cell.strip(' "#'))]
    if not filled or any(meaning and meaning.role == "depth" for meaning in map(meaning_of, filled[:20])):
        return ""
    # The label may have a cell of its own.
    text = ": ".join([filled[0].rstrip(":"), *filled[1:2]]) if meaning_of(filled[0]) else filled[0]
    found = _HEADINGS[role].fullmatch(text)
    return found[1] if found else ""
