"""A core table as text: whole titles from a header of several rows, and the headings that stand between its rows."""

import csv
import io
import re
import warnings
from bisect import bisect
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from shalysat_cli.errors import ConfigError, WellError, did_you_mean
from shalysat_cli.formats.core.titles import glued, meaning_of
from shalysat_cli.text.cells import is_number
from shalysat_cli.text.decoding import decode_lines, read_bytes
from shalysat_cli.text.tables import Table, parse_table, split_title
from shalysat_cli.text.writing import one_line
from shalysat_cli.wells.plugs import Layout

_XLSX, _XLS = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_MOST_CELLS = 20_000_000

_Sheets = Iterator[tuple[str, Iterable[Sequence[object]]]]


def is_workbook(data: bytes) -> bool:
    return data.startswith((_XLSX, _XLS))


def sheet_texts(data: bytes, place: str) -> dict[str, str]:
    """Each sheet by name. A line of its text has the number of its row."""
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which hold no data
            sheets = _xlsx_sheets(data) if data.startswith(_XLSX) else _xls_sheets(data)
            return {name: _text(rows, place) for name, rows in sheets}
    except ImportError as error:
        raise WellError(
            f"{place} is an Excel workbook, which needs {error.name}. Install it with "
            "`pip install 'shalysat[excel]'`, or save the sheet as CSV."
        ) from None
    except WellError:
        raise
    except Exception as error:  # both libraries raise errors of many kinds on a damaged file
        raise WellError(
            f"{place} cannot be read as an Excel workbook: it is damaged, has a password, or is of another format. "
            "Save the sheet as .xlsx or CSV."
        ) from error


def _xlsx_sheets(data: bytes) -> _Sheets:
    import openpyxl

    for sheet in openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True).worksheets:
        sheet.reset_dimensions()  # some programs record a wrong size, which would cut the table short
        yield sheet.title, sheet.iter_rows(values_only=True)


def _xls_sheets(data: bytes) -> _Sheets:
    import xlrd

    for sheet in xlrd.open_workbook(file_contents=data, logfile=io.StringIO()).sheets():
        # xlrd gives an error, such as #DIV/0!, as a small whole number that would pass for a measurement.
        rows = (["#N/A" if cell.ctype == xlrd.XL_CELL_ERROR else cell.value for cell in row] for row in sheet)
        yield sheet.name, rows


def _text(rows: Iterable[Sequence[object]], place: str) -> str:
    table, cells = [], 0
    for row in rows:
        cells += len(row) + 1
        if cells > _MOST_CELLS:
            raise WellError(f"{place} has a sheet of over {_MOST_CELLS:,} cells. Save the core table alone.")
        texts = list(map(_cell, row))
        while texts and not texts[-1]:
            texts.pop()
        table.append(texts)
    width = max(map(len, table), default=0)
    stream = io.StringIO()
    writer = csv.writer(stream, delimiter="\t", lineterminator="\n")
    writer.writerows(row + [""] * (width - len(row)) if row else [] for row in table)
    return stream.getvalue()


def _cell(value: object) -> str:
    if value is None:
        return ""
    return f"{value:.15g}" if isinstance(value, float) else one_line(str(value)).strip()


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
    sheets, errors = {}, []
    for name, text in texts.items():
        try:
            sheets[name] = _parse(text, f"{place}, sheet {name}", is_key)
        except WellError as error:
            errors.append(error)
    if not sheets:
        raise errors[0] if errors else WellError(f"{place} has no sheet of cells.")
    if len(sheets) > 1:
        raise WellError(f"{place}: the sheets {', '.join(sheets)} each hold a table. Name one with --core-sheet.")
    return next(iter(sheets.values()))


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
