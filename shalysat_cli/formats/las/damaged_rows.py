"""The data section line by line: wrapped, with text, or damaged. A row that does not fit is never read."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

import numpy as np

from shalysat_cli.errors import WellError
from shalysat_cli.formats.assembly import is_monotonic
from shalysat_cli.formats.las.sections import Section
from shalysat_cli.notices import Kind, Notice, counted
from shalysat_cli.text.cells import TextColumns, means_no_value, to_number

_DELIMITERS = (None, "\t", ",", ";")
_QUOTED_OR_BARE = re.compile(r""""([^"]*)"(?!\S)|'([^'"]*"[^']*)'(?!\S)|(\S+)""")
_BEFORE_RUN_ON = r"(?<=[\d.*])(?=-[\d.])|(?<=\d)(?=\*)"
_DATE = re.compile(r"\d{1,4}([-/.])(?:\d{1,2}|[A-Za-z]{3})\1\d{1,4}")
_DECIMAL_COMMAS = r",\d+[\s;]+-?\d+,\d"
_CLOCK = re.compile(r"\d{1,2}:\d\d[\d:.]*")


def choose_delimiter(sample: list[str], width: int) -> str | None:
    """The delimiter that yields most numbers, in full rows if it can; None is any white space. DLM is often wrong."""

    def score(delimiter: str | None) -> tuple[int, int]:
        numbers: Counter[bool] = Counter()
        for line in sample:
            cells = split_line(line, delimiter)
            numbers[len(cells) == width] += sum(to_number(cell) is not None and cell[-1] != "," for cell in cells[:100])
        return numbers.total() + numbers[True], numbers[True]

    present = [delimiter for delimiter in _DELIMITERS if delimiter is None or any(delimiter in line for line in sample)]
    if "," in present and any(re.search(_DECIMAL_COMMAS, line) and not re.search(r"\d\.\d", line) for line in sample):
        present.remove(",")
    return max(present, key=score) if len(present) > 1 else None


def split_line(line: str, delimiter: str | None) -> list[str]:
    if delimiter is None:
        return ["".join(found) for found in _QUOTED_OR_BARE.findall(line)] if '"' in line else line.split()
    try:
        cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True)) if '"' in line else None
    except csv.Error:
        cells = None
    return [cell.strip() for cell in cells or line.split(delimiter)]


def fitted(line: str, cells: list[str], width: int) -> list[str]:
    """The cells of a line that has too few or too many, if there is a harmless reason; else the same cells."""
    if len(cells) > width and (cells[width].startswith("#") or not any(cells[width:])):
        return cells[:width] if cells[width:] != ["#N/A"] else cells
    if len(cells) > width:
        joined = _with_times_joined(cells)
        if len(joined) == width:
            return joined
    by_tabs = split_line(line, "\t")
    # Tabs mark an empty cell only if each of the others is one value or plain words.
    if len(by_tabs) == width and all(" " not in cell or to_number(cell.split()[-1]) is None for cell in by_tabs):
        return by_tabs
    return cells


def separated(cells: list[str]) -> list[str]:
    """Numbers that overflowed their columns, apart again: ``7.33-19508.9`` is two, and ``7.02101130.1`` two nulls."""
    result = []
    for cell in cells:
        if to_number(cell) is not None or _DATE.fullmatch(cell):
            result.append(cell)
            continue
        parts = [piece for part in re.split(_BEFORE_RUN_ON, cell) for piece in _fused(part)]
        are_values = all(to_number(part) is not None or not part.strip("*") for part in parts)
        result += parts if are_values and re.search(r"[.,]|-999", cell) else [cell]
    return result


def _fused(part: str) -> list[str]:
    """Where one positive number runs into the next, nothing says where it ends."""
    return [""] * part.count(".") if re.fullmatch(r"-?\d+(\.\d+){2,}", part) else [part]


def _with_times_joined(cells: list[str]) -> list[str]:
    result: list[str] = []
    for cell in cells:
        if result and _CLOCK.fullmatch(cell) and _DATE.fullmatch(result[-1]):
            result[-1] += f" {cell}"
        else:
            result.append(cell)
    return result


_REPAIRS = {
    Kind.TEXT_AMONG_THE_DATA: "words where a row of data should be; {} left out",
    Kind.RUN_TOGETHER_NUMBERS: "numbers run together; {} split, with nulls where no sign shows the break",
}


class DamagedRows:
    """Reads ``width`` cells for each depth step, and notes what it repaired."""

    def __init__(self, data: Section, width: int, delimiter: str | None, place: str) -> None:
        self._data, self._width, self._delimiter, self._place = data, width, delimiter, place
        self._repaired: dict[Kind, list[int]] = {}
        self._notices: list[Notice] = []
        self._within_step = False

    def read(self, claims_wrap: bool) -> tuple[TextColumns, list[Notice]]:
        columns = TextColumns(self._width)
        wrapped = self._looks_wrapped(claims_wrap)
        self._repaired.clear()
        if wrapped:
            self._read_wrapped(columns, claims_wrap)
        else:
            self._read_unwrapped(columns)
        for kind, lines in self._repaired.items():
            self._notices.append(
                Notice(kind, f"line {lines[0]}: {_REPAIRS[kind].format(counted(len(lines), 'line'))}.")
            )
        return columns, self._notices

    def _looks_wrapped(self, claims_wrap: bool) -> bool:
        sample = [cells for _, cells in islice(self._lines(), 50)]
        full_rows = sum(len(cells) >= self._width for cells in sample)
        if 2 * full_rows >= len(sample) or (full_rows and not claims_wrap):
            return False
        # Rows that all lack the same columns would add up to whole steps too, but each starts with a depth.
        starts = np.array([to_number(cells[0]) for cells in sample], float)
        if len(sample) > 2 and not np.isnan(starts).any() and is_monotonic(starts) and len(set(starts)) > 2:
            return False
        return claims_wrap or len(sample) > 2

    def _lines(self) -> Iterator[tuple[int, list[str]]]:
        for number, line in self._data.content():
            cells = split_line(line, self._delimiter)
            if self._needs_no_repair(line, cells):
                yield number, cells
                continue
            if not any(cells):
                continue
            if not self._within_step and all(to_number(cell) is None for cell in cells):
                if not all(map(means_no_value, cells)) and not any(cell[:1].isdigit() for cell in cells):
                    self._note(Kind.TEXT_AMONG_THE_DATA, number)
                    continue
                if not line.strip(" \t-=_"):
                    continue
            if len(cells) != self._width:
                cells = fitted(line, cells, self._width)
            if len(cells) < self._width and len(apart := separated(cells)) > len(cells):
                self._note(Kind.RUN_TOGETHER_NUMBERS, number)
                cells = apart
            yield number, cells

    def _needs_no_repair(self, line: str, cells: list[str]) -> bool:
        if len(cells) == self._width:
            return cells[0][:1].isdigit()
        return len(cells) < self._width and "\t" not in line and _are_plain(cells)

    def _read_unwrapped(self, columns: TextColumns) -> None:
        lines = self._lines()
        for number, cells in lines:
            if len(cells) == self._width:
                columns.add(number, cells)
            elif len(cells) < self._width and columns.lines and next(lines, None) is None:
                self._leave_out_last(number, len(cells))
            else:
                raise self._misfit(f"line {number}", len(cells))

    def _read_wrapped(self, columns: TextColumns, claims_wrap: bool) -> None:
        step: list[str] = []
        layout: list[int] = []
        first_layout: list[int] = []
        start, regular = 0, True
        for number, cells in self._lines():
            if self._delimiter and not cells[-1] and len(step) + len(cells) != self._width:
                cells = cells[:-1]
            if not step:
                start, layout = number, []
                if first_layout[:1] == [1] and len(cells) != 1:
                    raise self._misfit(f"the wrapped step from line {columns.lines[-1]}", None)
            step += cells
            layout.append(len(cells))
            if len(step) > self._width:
                raise self._misfit(f"the wrapped step from line {start}", None)
            if len(step) == self._width:
                first_layout = first_layout or layout
                regular = regular and layout == first_layout
                columns.add(start, step)
                step = []
            self._within_step = bool(step)
        if step and not columns.lines:
            raise self._misfit(f"the wrapped step from line {start}", len(step))
        if step:
            self._leave_out_last(start, len(step))
        # What is left over may be the start of a step, or one value too many in the last.
        if step or not (regular and first_layout[0] == 1 < max(first_layout)):
            self._check_depths(columns, leftover=step[:1])
        if not claims_wrap:
            message = f"line {columns.lines[0]}: the data are wrapped, though WRAP does not say so; read as wrapped."
            self._notices.append(Notice(Kind.UNDECLARED_WRAPPING, message))

    def _check_depths(self, columns: TextColumns, leftover: list[str]) -> None:
        """Where the layout cannot show that steps begin in the right place, their depths must."""
        with np.errstate(all="ignore"):
            steps = np.diff(np.array([to_number(cell) for cell in columns.column(0) + leftover], float))
            ratios = steps / steps[steps != 0][:1].sum()
            astray = np.flatnonzero(~((ratios > 0.1) & (ratios < 10)) if leftover else ~(ratios >= 0))
        if len(astray):
            raise self._misfit(f"the wrapped step from line {columns.lines[astray[0]]}", None)

    def _leave_out_last(self, line: int, count: int) -> None:
        message = f"line {line}: the last row has {count} of {self._width} values, as if cut short; it was left out."
        self._notices.append(Notice(Kind.INCOMPLETE_LAST_ROW, message))

    def _misfit(self, where: str, count: int | None) -> WellError:
        curves = counted(self._width, "curve")
        fault = (
            f"does not fit the {curves} of ~C"
            if count is None
            else f"has {counted(count, 'value')}, but ~C lists {curves}"
        )
        return WellError(
            f"{self._place}: {where} {fault}. Reading on would put values under the wrong curves. "
            "Correct or delete that row, or correct ~C."
        )

    def _note(self, kind: Kind, line: int) -> None:
        self._repaired.setdefault(kind, []).append(line)


def _are_plain(cells: list[str]) -> bool:
    try:
        for cell in cells:
            float(cell)
    except ValueError:
        return False
    return True
