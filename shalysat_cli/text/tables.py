"""Tables as spreadsheets save them: any delimiter and encoding, titles above, a row of units, empty rows."""

import csv
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice
from typing import Any

from numpy.typing import NDArray

from shalysat_cli.errors import WellError
from shalysat_cli.notices import Kind, Notice, counted
from shalysat_cli.text.cells import (
    TextColumns,
    first_doubtful,
    groups_with_spaces,
    is_number,
    means_no_value,
    split_typed_unit,
    sure_marks,
    to_values,
)
from shalysat_cli.text.decoding import check_curve_count
from shalysat_cli.units import is_known

UNCALCULATED = "#UNCALCULATED!"  # stands for a workbook's formula that was saved without its value
_DELIMITERS = "\t;,| "
_FOOTERS = {"total", "totals", "grand total", "sum", "mean", "average", "minimum", "maximum"}
_MOST_TITLE_LINES = 200
_INVISIBLE = re.compile("[\x00\xad\u200b\ufeff]")
_BRACKETED = re.compile(r"(.*\S)(\s*)[(\[]([^()\[\]]*)[)\]]")


class NoTable(WellError):
    """The text holds no table of the kind that was looked for."""


@dataclass
class Table:
    """Columns by position. ``titles`` are the rows above the header; ``notices`` grows as columns are read."""

    place: str
    names: list[str]
    units: list[str]
    titles: list[list[str]]
    delimiter: str
    columns: TextColumns
    header_line: int
    notices: list[Notice] = field(default_factory=list)
    subtitles: list[list[str]] = field(default_factory=list)

    @property
    def lines(self) -> list[int]:
        """The line of the file that each row is on."""
        return self.columns.lines

    def cells(self, column: int) -> list[str]:
        return self.columns.column(column)

    def values(self, column: int) -> NDArray[Any]:
        """Floats with NaN for null, or text if most of the column is. Cells such as ``15%`` set the column's unit."""
        self.require_calculated(column)
        cells = self.cells(column)
        filled = [cell for cell in cells if cell and not cell.startswith("-999")]
        if unit := _unit_typed_in(filled[:100]):
            odd = next(
                (cell for cell in filled if split_typed_unit(cell)[1] != unit and not means_no_value(cell)), None
            )
            if odd is not None:
                raise WellError(
                    f"{self.place}, line {self.lines[cells.index(odd)]}: `{odd[:40]}` lacks the `{unit}` of "
                    f"other cells of {self.names[column]}. Type all alike."
                )
            cells, self.units[column] = [split_typed_unit(cell)[0] for cell in cells], unit
        values, notices = to_values(self.names[column], cells, self.lines, self.decimal_mark(cells))
        self.notices += notices
        return values

    def require_calculated(self, *columns: int) -> None:
        for column in columns:
            if self.columns.holds(column, UNCALCULATED):
                line = self.lines[self.cells(column).index(UNCALCULATED)]
                raise WellError(
                    f"{self.place}, line {line}: `{self.names[column]}` holds formulas that were saved without their "
                    "values. Open the workbook in Excel or LibreOffice, so that they are calculated, and save it again."
                )

    def decimal_mark(self, cells: list[str]) -> str:
        """The mark that these cells of one column use, going by the rest of the table if they do not show it."""
        marks = sure_marks(cells)
        doubtful = first_doubtful(cells) if len(marks) != 1 else None
        if doubtful is None:
            return marks.pop() if len(marks) == 1 else "." if not marks and groups_with_spaces(cells) else ""
        marks = marks or self._marks or ({","} if self.delimiter == ";" and "," in doubtful else set())
        if "." in doubtful and marks != {","}:
            return "."
        where = f"line {self.lines[cells.index(doubtful)]}"
        if len(marks) != 1:
            raise WellError(
                f"{self.place}, {where}: `{doubtful}` could have a decimal comma or a thousands separator. "
                "Save the numbers with decimal points and no thousands separators."
            )
        if min(marks) not in doubtful:
            message = f"{where}: `{doubtful}` was read as thousands, as other numbers have `{min(marks)}` for decimals."
            self.notices.append(Notice(Kind.THOUSANDS_SEPARATOR, message))
        return min(marks)

    @cached_property
    def _marks(self) -> set[str]:
        return set().union(*(sure_marks(self.cells(column)) for column in range(len(self.names))))


def parse_table(
    text: str,
    place: str,
    is_key: Callable[[str], bool],
    key: str,
    *,
    ragged: bool = False,
    first_line: int = 1,
    delimiters: str = _DELIMITERS,
    is_subtitle: Callable[[list[str]], bool] | None = None,
) -> Table:
    """The table whose header has a column that ``is_key`` accepts; ``key`` describes that column for an error.

    A ``ragged`` table may leave out empty cells at the end of a row. In any other, a short row is an error.
    Below the header is a row of units; or, given ``is_subtitle``, the rows that it accepts, left for the caller.
    """
    lines = _INVISIBLE.sub("", text.replace("\xa0", " ")).split("\n")
    found = _find_header(lines, is_key, delimiters)
    if found is None:
        raise NoTable(f"{place}: no header row was found. It needs {key}, and at least one more column.")
    start, delimiter = found
    titles = [cells for line in lines[:start] if any(cells := _split(line, delimiter))]
    lines[start] = lines[start].lstrip("#")
    rows = _rows(lines, start, delimiter, place, first_line - 1)
    _, header = next(rows)
    check_curve_count(len(header), place)
    names, units = map(list, zip(*map(split_title, header), strict=True))
    table = Table(place, names, units, titles, delimiter, TextColumns(len(names)), start + first_line)
    _fill(table, rows, header, ragged, is_subtitle)
    return table


def split_title(title: str) -> tuple[str, str]:
    """``Depth (m)`` as name and unit. Words that are no unit, as in ``Top (m TVD)``, stay in the name."""
    found = _BRACKETED.fullmatch(title) if len(title) < 200 else None
    if not found:
        name, comma, unit = title.rpartition(",")
        return (name.strip(), unit.strip()) if comma and is_known(unit) else (title, "")
    name, gap, inside = found.groups()
    if is_known(inside):
        return name, inside.strip()
    words = re.sub(r"(?i)\b(m|ft)(?=md|tvd|r?kb)", r"\1 ", inside).replace(",", " ").split()
    if any(re.fullmatch(r"(?i)md|tvd\w*|r?kb", word) for word in words):
        unit = next(filter(is_known, words), "")
        return " ".join([name, *(word for word in words if word != unit)]), unit
    return (name, inside.strip()) if gap else (title, "")


def _unit_typed_in(cells: list[str]) -> str:
    """The unit that ends most of these cells; or %, which a spreadsheet adds as it scales a number, if it ends any."""
    units = [split_typed_unit(cell)[1] for cell in cells if not means_no_value(cell)]
    return next((unit for unit in units if unit == "%" or (unit and 2 * units.count(unit) > len(units))), "")


def _split(line: str, delimiter: str) -> list[str]:
    try:
        return [cell.strip() for cell in next(_reader([line.strip() if delimiter == " " else line], delimiter), [])]
    except csv.Error:
        return []


def _reader(lines: Any, delimiter: str) -> Any:
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=True)


def _find_header(lines: list[str], is_key: Callable[[str], bool], allowed: str) -> tuple[int, str] | None:
    """The first row of names that has the key column, and is about as wide as the rows below it."""
    filled = list(islice((index for index, line in enumerate(lines) if line.strip(_DELIMITERS)), _MOST_TITLE_LINES))
    for delimiters in (allowed.replace(" ", ""), " " * (" " in allowed)):
        for position, index in enumerate(filled):
            for delimiter in delimiters:
                cells = _split(lines[index].lstrip("#"), delimiter) if delimiter in lines[index] else []
                names = [cell for cell in cells if cell]
                if len(names) < 2 or 2 * sum(map(is_number, names)) >= len(names):
                    continue
                if not any(is_key(split_title(name)[0]) for name in names):
                    continue
                below = [_split(lines[row], delimiter) for row in filled[position + 1 : position + 6]]
                widths = [sum(map(bool, row)) for row in below]
                if delimiter == " " and (len(names) not in widths or is_number(re.split("[;,|]", names[-1])[-1])):
                    continue  # a row such as `Upper Shale 1500`
                if len(names) == 2 and any(_is_better_header(row, names, is_key) for row in below):
                    continue  # a title such as `Depth,feet`
                if not below or (max(map(len, below)) > 1 and 2 * len(names) >= max(widths)):
                    return index, delimiter
    return None


def _is_better_header(row: list[str], than: list[str], is_key: Callable[[str], bool]) -> bool:
    keys, other_keys = (sum(is_key(split_title(cell)[0]) for cell in cells) for cells in (row, than))
    return not any(map(is_number, row)) and keys > (0 if sum(map(bool, row)) > 2 else other_keys)


def _rows(lines: list[str], start: int, delimiter: str, place: str, skipped: int) -> Iterator[tuple[int, list[str]]]:
    """Each row that is not empty, with its line. A line break inside quotes becomes a space."""
    ends = " \t" if delimiter == " " else ""
    reader = _reader((line.strip(ends) + "\n" for line in islice(lines, start, None)), delimiter)
    number = start + 1
    try:
        for row in reader:
            cells = [cell.strip() for cell in row]
            if start + reader.line_num > number or '"' in lines[number - 1]:
                if any(cell.count("\n") and cell.count(delimiter) >= max(len(row) - 1, 2) for cell in cells):
                    raise csv.Error
                cells = [cell.replace("\n", " ") for cell in cells]
            if any(cell.strip("-=") for cell in cells):
                yield number + skipped, cells
            number = start + reader.line_num + 1
    except csv.Error as error:
        where = f"{place}, line {number + skipped}"
        raise WellError(f"{where}: a quotation mark is never closed. Close or delete it.") from error


def _fill(
    table: Table,
    rows: Iterator[tuple[int, list[str]]],
    header: list[str],
    ragged: bool,
    is_subtitle: Callable[[list[str]], bool] | None,
) -> None:
    width = len(header)
    named = max(index for index, name in enumerate(header, 1) if name)
    remarks = []
    for number, cells in rows:
        if not table.lines and is_subtitle and is_subtitle(cells):
            table.subtitles.append(cells)
        elif not table.lines and not is_subtitle and _is_units(cells):
            for index, cell in enumerate(cells[:width]):
                table.units[index] = cell.strip("()[]") or table.units[index]
        elif cells == header or _is_remark(cells, may_be_words=len(cells) == width and (ragged or bool(table.lines))):
            remarks.append(number)
        elif len(cells) == width:
            table.columns.add(number, cells)
        elif not any(cells[width:]) and (ragged or len(cells) >= named):
            table.columns.add(number, (cells + [""] * width)[:width])
        elif len(cells) < width and table.lines and next(rows, None) is None:
            message = (
                f"line {number}: the last row has {len(cells)} of {width} cells, as if cut short; it was left out."
            )
            table.notices.append(Notice(Kind.INCOMPLETE_LAST_ROW, message))
        else:
            raise WellError(
                f"{table.place}: line {number} has {counted(len(cells), 'cell')}, but the header has {width}. "
                f"Correct that row; a cell that holds `{table.delimiter}` needs quotation marks around it."
            )
    if remarks:
        message = f"line {remarks[0]}: words where a row of data should be; {counted(len(remarks), 'line')} left out."
        table.notices.append(Notice(Kind.TEXT_AMONG_THE_DATA, message))


def _is_units(cells: list[str]) -> bool:
    values = (split_typed_unit(cell)[0] for cell in cells if not is_known(cell))
    return any(map(is_known, cells)) and not any(map(is_number, values))


def _is_remark(cells: list[str], may_be_words: bool) -> bool:
    if cells[0].startswith("# ") or cells[0].casefold().rstrip(":") in _FOOTERS:
        return True
    return not may_be_words and not any(re.match(r"[-+.]?\d", cell) for cell in cells)
