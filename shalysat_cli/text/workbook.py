"""Excel workbooks as text: each sheet becomes a tab-separated table, so that one reader serves both."""

import csv
import io
import re
import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, TypeVar

from shalysat_cli.errors import WellError
from shalysat_cli.notices import Notice
from shalysat_cli.text.decoding import MAX_FILE_BYTES, decode_lines, is_workbook, read_bytes
from shalysat_cli.text.tables import UNCALCULATED, NoTable
from shalysat_cli.text.writing import one_line

_MOST_CELLS = 20_000_000
_FORMULA_WITHOUT_VALUE = re.compile(rb"(?:</f>|<f [^<>]*/>)\s*(?:<v ?/>|<v></v>)?\s*</c>")

_Sheets = Iterator[tuple[str, Iterable[Sequence[object]]]]
_T = TypeVar("_T")


def sheet_texts(data: bytes, place: str) -> dict[str, str]:
    """Each sheet by name. A line of its text has the number of its row."""
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which hold no data
            sheets = _xlsx_sheets(data, place) if data.startswith(b"PK") else _xls_sheets(data)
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


def parse_sheets(texts: dict[str, str], place: str, parse: Callable[[str, str], _T]) -> dict[str, _T]:
    """``parse(text, place)`` of each sheet, by name. One that raises NoTable, such as a cover, is skipped."""
    parsed, errors = {}, []
    for name, text in texts.items():
        try:
            parsed[name] = parse(text, f"{place}, sheet {name}")
        except NoTable as error:
            errors.append((len(text), error))
    if not parsed:
        raise max(errors, key=lambda each: each[0])[1] if errors else WellError(f"{place} has no sheet of cells.")
    return parsed


def parse_file(path: Path, parse: Callable[[str, str], _T]) -> tuple[dict[str, _T], list[Notice]]:
    """As ``parse_sheets``, of a workbook or of a text file, which is one sheet with no name."""
    data, place = read_bytes(path), str(path)
    if is_workbook(data):
        return parse_sheets(sheet_texts(data, place), place, parse), []
    text, notices = decode_lines(data, place)
    return {"": parse(text, place)}, placed(notices, place)


def placed(notices: Iterable[Notice], place: str) -> list[Notice]:
    """Notices of a file that is not the well's own, each with the file's name."""
    return [replace(notice, message=f"{place}, {notice}") for notice in dict.fromkeys(notices)]


def _xlsx_sheets(data: bytes, place: str) -> _Sheets:
    import zipfile

    import openpyxl

    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_FILE_BYTES:
            raise WellError(f"{place} unpacks to over {MAX_FILE_BYTES:,} bytes. Save the table alone.")
        sheet_files = (name for name in archive.namelist() if name.startswith("xl/worksheets/"))
        lacks_values = any(_FORMULA_WITHOUT_VALUE.search(archive.read(name)) for name in sheet_files)

    def sheets(data_only: bool) -> Iterator[Any]:
        for sheet in openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=data_only).worksheets:
            sheet.reset_dimensions()  # some programs record a wrong size, which would cut the table short
            yield sheet

    if not lacks_values:
        yield from ((sheet.title, sheet.iter_rows(values_only=True)) for sheet in sheets(True))
        return
    for values, formulas in zip(sheets(True), sheets(False), strict=True):
        yield values.title, (list(map(_value, *rows)) for rows in zip(values, formulas, strict=True))


def _value(saved: Any, typed: Any) -> object:
    # A formula whose result is "" has no value either, but is marked as text.
    return UNCALCULATED if typed.data_type == "f" and saved.value is None and saved.data_type == "n" else saved.value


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
            raise WellError(f"{place} has a sheet of over {_MOST_CELLS:,} cells. Save the table alone.")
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
