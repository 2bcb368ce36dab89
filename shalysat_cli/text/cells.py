"""From cells of text to numbers: nulls, decimal marks and typed units."""

import math
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.notices import Kind, Notice, counted
from shalysat_cli.units import is_known

_NUMBER = re.compile(r"[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?", re.ASCII)
_GAPS = " '\u2019\xa0\u202f"  # between thousands
_GROUPED = {
    mark: re.compile(rf"[-+]?[1-9]\d{{0,2}}(?:[{other}{_GAPS}]\d{{3}})+(?:[{mark}]\d*)?", re.ASCII)
    for mark, other in (".,", ",.")
}
_AS_PYTHON = str.maketrans({",": ".", "\u2212": "-", "\u2013": "-", "D": "e", "d": "e"})
_AS_PYTHON |= {ord(character) + 0xFEE0: character for character in "0123456789.-+"}  # full-width forms
_NO_VALUE = re.compile(
    r"[-*?.#_\u2013\u2014]*|[-+]?(nan|inf|infinity|1\.#\w+)|\(?(null|none|nil|na|n/a|nd|err|error|missing)\)?|#[\w/]+[!?]?",
    re.IGNORECASE,
)
_TYPED_UNIT = re.compile(r"([-+\d.,\s]*\d)\s*([^\d\s.,].*)")
_BLOCK_CELLS = 200_000


class TextColumns:
    """Rows of cells, kept column by column as long strings: a tenth of the memory of a string a cell."""

    def __init__(self, width: int) -> None:
        self.width = width
        self.lines: list[int] = []
        self._waiting: list[Sequence[str]] = []
        self._packed: list[list[str]] = [[] for _ in range(width)]

    def add(self, line: int, cells: Sequence[str]) -> None:
        self.lines.append(line)
        self._waiting.append(cells)
        if len(self._waiting) * self.width >= _BLOCK_CELLS:
            self._pack()

    def column(self, index: int) -> list[str]:
        self._pack()
        return "\n".join(self._packed[index]).split("\n") if self.lines else []

    def holds(self, index: int, cell: str) -> bool:
        self._pack()
        return any(cell in block for block in self._packed[index]) and cell in self.column(index)

    def _pack(self) -> None:
        if self._waiting:
            for packed, cells in zip(self._packed, zip(*self._waiting, strict=True), strict=True):
                packed.append("\n".join(cells))
            self._waiting = []


def to_number(cell: str, decimal_mark: str = "") -> float | None:
    """The number in a cell, or None. Digits may be grouped in thousands only if the decimal mark is known."""
    if decimal_mark and _GROUPED[decimal_mark].fullmatch(cell):
        cell = re.sub(rf"[^-+\d{decimal_mark}]", "", cell)
    if _NUMBER.fullmatch(cell) or _NUMBER.fullmatch(cell := cell.translate(_AS_PYTHON)):
        return float(cell)
    return None


def is_number(cell: str) -> bool:
    return to_number(cell, ".") is not None or to_number(cell, ",") is not None


def split_typed_unit(cell: str) -> tuple[str, str]:
    """``1200 m`` or ``15%`` as its number and its unit; any other cell whole, with ""."""
    found = _TYPED_UNIT.fullmatch(cell) if len(cell) < 50 else None
    return (found[1], found[2]) if found and is_known(found[2]) and is_number(found[1]) else (cell, "")


def is_padded_identifier(cell: str) -> bool:
    """Whether a cell, if it fills its column, is something like a licence number, whose leading zeros matter."""
    return bool(re.fullmatch(r"0(?!0*$)\d{3,}", cell))


def means_no_value(cell: str) -> bool:
    return bool(_NO_VALUE.fullmatch(cell))


def to_values(
    name: str, cells: list[str], lines: Sequence[int], decimal_mark: str = ""
) -> tuple[NDArray[Any], list[Notice]]:
    """A column as floats, with NaN for stray text; or as text, if most of it is."""
    if cells and is_padded_identifier(cells[0]) and len(cells) > 1 and len(set(cells)) == 1:
        return np.array(cells, object), []
    joined = "".join(cells)
    if joined.isascii() and "_" not in joined and decimal_mark != ",":
        with suppress(ValueError):
            return np.array([float(cell) if cell else math.nan for cell in cells]), []

    numbers = {cell: to_number(cell, decimal_mark) for cell in set(cells)}
    values = np.array([numbers[cell] for cell in cells], float)
    stray = [row for row in np.flatnonzero(np.isnan(values)).tolist() if cells[row]]
    words = [cells[row] for row in stray if not means_no_value(cells[row])]
    if _is_text(words, values):
        return np.array(cells, object), []
    if not stray:
        return values, []
    message = (
        f"line {lines[stray[0]]}: {name} holds `{cells[stray[0]][:40]}`, which is not a number; "
        f"{counted(len(stray), 'such value')} read as null."
    )
    return values, [Notice(Kind.TEXT_IN_A_NUMERIC_COLUMN, message)]


def _is_text(words: list[str], values: NDArray[np.float64]) -> bool:
    measured = values[values > -999]
    # One word among varying numbers stands for "no reading", however often it comes.
    if len(set(words)) == 1 and len(np.unique(measured)) > 1:
        return False
    return len(words) > len(measured)


# These are searched for in a whole column, a cell to a line.
_EITHER = r"(?m)^[-+]?[1-9]\d{0,2}[.,]\d{3}$"
_SPACED = rf"(?m)^[-+]?[1-9]\d{{0,2}}(?:[{_GAPS}]\d{{3}})+$"
_SURE = {
    mark: rf"(?m)^[-+\u2212]?(?:(?:\d{{4,}}|0?|\d+(?:[{other}{_GAPS}]\d{{3}})+)[{mark}]\d+"
    rf"|\d+[{mark}](?:\d{{1,2}}|\d{{4,}})|\d+[{mark}]\d+[eE][-+]?\d+|\d+(?:[{other}]\d{{3}}){{2,}})$"
    for mark, other in (".,", ",.")
}


def sure_marks(cells: Iterable[str]) -> set[str]:
    """The decimal marks that some of these cells can only be using."""
    text = "\n".join(cells)
    return {mark for mark, pattern in _SURE.items() if mark in text and re.search(pattern, text)}


def groups_with_spaces(cells: Iterable[str]) -> bool:
    """Whether some cell is a whole number such as ``2 124``, which is the same under either mark."""
    text = "\n".join(cells)
    return any(gap in text for gap in _GAPS) and bool(re.search(_SPACED, text))


def first_doubtful(cells: Iterable[str]) -> str | None:
    """The first cell that reads as a different number under each mark."""
    found = re.search(_EITHER, "\n".join(cells))
    return found[0] if found else None
