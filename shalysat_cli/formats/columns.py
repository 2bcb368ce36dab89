"""Curves as columns of text, formatted a block of rows at a time.

Integer arithmetic on whole arrays writes each value that it can write exactly. Python formats the rest:
ties in rounding, more than 15 digits, and the very large and very small.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import accumulate
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.wells.well import Curve

MOST_DECIMALS = 15
_BLANK = ord(" ")
_GROUP = 10_000


def _tables() -> tuple[NDArray[np.uint32], ...]:
    """Four characters for each group of digits: in full, then with the zeros at one end blanked."""
    digits = np.indices((10,) * 4, np.uint8).reshape(4, -1)
    full = digits + ord("0")
    lead = np.where(np.maximum.accumulate(digits), full, _BLANK)
    tail = np.where(np.maximum.accumulate(digits[::-1])[::-1], full, _BLANK)
    units, point, point_tail = lead.copy(), full.copy(), tail.copy()
    units[3], point_tail[1] = full[3], full[1]
    point[0] = point_tail[0] = ord(".")
    pairs = (full, lead), (full, units), (full, tail), (point, point_tail)
    return tuple(np.hstack(pair).T.copy().view(np.uint32).ravel() for pair in pairs)


_THOUSANDS, _UNITS, _LATER_DECIMALS, _FIRST_DECIMALS = _tables()


def decimal_text(
    wholes: NDArray[np.int64],
    fractions: NDArray[np.int64],
    negative: NDArray[np.bool_],
    *,
    decimals: int,
    before: int,
    after: int,
    trim: bool,
) -> NDArray[np.bytes_]:
    """``wholes + fractions / 10**decimals``, lined up on the decimal point.

    ``before`` characters hold the sign and the whole part, and ``after`` hold the point and the decimals.
    ``trim`` blanks trailing zeros, all but the first decimal.
    """
    left, right = -(-before // 4), -(-after // 4)
    groups = np.empty((len(wholes), left + right), np.uint32)

    rest = wholes
    for index in reversed(range(left)):
        table = _UNITS if index == left - 1 else _THOUSANDS
        if index == 0:
            groups[:, 0] = table[_GROUP:].take(rest)
        else:
            higher = rest // _GROUP
            groups[:, index] = table.take(rest - higher * _GROUP + (higher == 0) * _GROUP)
            rest = higher

    used = decimals // 4 + 1 if decimals else 0
    groups[:, left + used :] = _THOUSANDS[_GROUP]
    rest = fractions * 10 ** (3 - decimals % 4)
    for index in range(used):
        place = _GROUP ** (used - 1 - index)
        group = rest // place if place > 1 else rest
        if place > 1 or trim:
            rest = rest - group * place
        table = _LATER_DECIMALS if index else _FIRST_DECIMALS
        groups[:, left + index] = table.take(group + (rest == 0) * _GROUP if trim else group)

    characters = groups.view(np.uint8)
    if negative.any():
        rows = np.flatnonzero(negative)
        extra_digits = np.searchsorted(10 ** np.arange(1, 17), wholes[rows], side="right")
        characters[rows, 4 * left - 2 - extra_digits] = ord("-")
    return characters[:, 4 * left - before : 4 * left + after].view(f"S{before + after}")[:, 0]


Floats = NDArray[np.float64]

_SAFE_DIGITS = 15  # a float64 holds any decimal number this long
_POWERS = np.array([float(10**power) for power in range(_SAFE_DIGITS + 1)])
# LAS 2.0 forbids exponents, but outside this range the zeros would drown the digits.
_SMALLEST_PLAIN, _LARGEST_PLAIN = 1e-20, 1e21
_EXPONENT_FORM = len(".2345678901234567e-308")


class NumberColumn:
    """Lays out a numeric curve once, then formats any part of it."""

    def __init__(self, curve: Curve, least_width: int = 0) -> None:
        self.values = np.asarray(curve.values, np.float64)
        finite = self.values[np.isfinite(self.values)]
        lowest, highest = float(finite.min(initial=0)), float(finite.max(initial=0))
        self._lowest, largest = lowest, max(-lowest, highest)
        self._significant = curve.significant
        self._exact = curve.decimals is None and curve.significant is None
        self._fixed = _decimals_for_all(finite, largest) if self._exact else curve.decimals

        self._before = (lowest < 0) + len(str(int(min(largest + 0.5, _LARGEST_PLAIN))))
        if self._fixed is None:
            smallest = float(np.abs(finite[finite != 0]).min(initial=_LARGEST_PLAIN))
            decimals = max(1, (curve.significant or 17) - 1 - _exponent(max(smallest, _SMALLEST_PLAIN)))
        else:
            smallest, decimals = 1.0, self._fixed
        self._decimals = min(decimals, MOST_DECIMALS)
        self._after = decimals + 1 if decimals else 0
        if smallest < _SMALLEST_PLAIN or largest >= _LARGEST_PLAIN:
            self._after = max(self._after, _EXPONENT_FORM)
        self._before = max(self._before, least_width - self._after)
        self.width = self._before + self._after

    def fill(self, cells: NDArray[np.bytes_], rows: slice, null: bytes) -> None:
        """Write these rows into ``cells``, which hold ``null`` to begin with."""
        values = self.values[rows]
        present = np.isfinite(values)
        if present.any():
            with np.errstate(all="ignore"):
                cells[present] = self._format(values[present])

    def holds(self, number: float) -> bool:
        """Whether any value reads as ``number`` once it is written."""
        if self._lowest > number + 1:
            return False
        near = set(self.values[np.abs(self.values - number) < 1].tolist())
        return any(float(self._plain(value)) == number for value in near)

    def _format(self, values: Floats) -> NDArray[np.bytes_]:
        sizes = np.abs(values)
        places: Any
        if self._fixed is None:
            places = (self._significant or _SAFE_DIGITS) - 1 - np.floor(np.log10(sizes))
            places[sizes == 0] = 0
            scale = _POWERS[np.clip(places, 0, self._decimals).astype(np.intp)]
        else:
            places, scale = self._fixed, _POWERS[self._decimals]
        scaled = sizes * scale
        units = np.rint(scaled)
        awkward = units >= _POWERS[-1]
        if self._exact:
            awkward |= units / scale != sizes
        else:
            awkward |= np.abs(scaled - units) == 0.5
            awkward |= places > self._decimals
        units[awkward] = 0
        wholes = np.floor(units / scale)
        fractions = units - wholes * scale
        if self._fixed is None:
            fractions *= _POWERS[self._decimals] / scale
        text = decimal_text(
            wholes.astype(np.int64),
            fractions.astype(np.int64),
            (values < 0) & (units > 0),
            decimals=self._decimals,
            before=self._before,
            after=self._after,
            trim=self._fixed is None,
        )
        if awkward.any():
            parts = (self._plain(value).partition(".") for value in values[awkward].tolist())
            text[awkward] = [a.rjust(self._before) + (b + c).ljust(self._after) for a, b, c in parts]
        return text

    def _plain(self, value: float) -> str:
        if self._fixed is not None and abs(value) < _LARGEST_PLAIN:
            return f"{value:z.{self._fixed}f}"
        if self._significant and abs(value) < _LARGEST_PLAIN:
            value = round(value, max(0, self._significant - 1 - _exponent(value)))
        return shortest_text(value)


def shortest_text(value: float) -> str:
    """The fewest digits that read back as ``value``, with no exponent unless it is absurdly large or small."""
    text = repr(value + 0.0)
    if "e" not in text:
        return text
    if _SMALLEST_PLAIN <= abs(value) < _LARGEST_PLAIN:
        return np.format_float_positional(value, trim="0")
    return np.format_float_scientific(value, trim="0")


def _exponent(value: float) -> int:
    return int(f"{value:.16e}".partition("e")[2])


def _decimals_for_all(values: Floats, largest: float) -> int | None:
    """The fewest decimals that keep every value exactly, if one short format does."""
    decimals = 0
    while largest * 10**decimals < _POWERS[-1] and decimals <= MOST_DECIMALS:
        scale = _POWERS[decimals]
        values = values[np.rint(values * scale) / scale != values]
        if not len(values):
            return decimals
        # A few of the values left say how far to jump, which saves most passes over the curve.
        sample = values[:: math.ceil(len(values) / 8)].tolist()
        decimals = max(decimals + 1, *(len(shortest_text(value).partition(".")[2]) for value in sample))
    return None


# NumPy copies cells of eight bytes three times as fast as cells of seven.
CELL_WIDTH = 8
_MOST_DECIMALS = 5


class FractionColumn:
    """Writes what a ``NumberColumn`` would, for a curve that ``suits`` it."""

    width = CELL_WIDTH

    def __init__(self, curve: Curve) -> None:
        self.values = np.asarray(curve.values, np.float64)
        self._decimals = curve.decimals or 0

    @staticmethod
    def suits(curve: Curve) -> bool:
        if curve.decimals is None or curve.decimals > _MOST_DECIMALS:
            return False
        lowest, highest = np.fmin.reduce(curve.values, initial=0), np.fmax.reduce(curve.values, initial=0)
        return bool(lowest == 0 and highest <= _highest(curve.decimals))

    def fill(self, cells: NDArray[np.bytes_], rows: slice, null: bytes) -> None:
        values, texts = self.values[rows], _texts(self._decimals, null)
        scaled = values * 10.0**self._decimals
        units = np.rint(scaled)
        cells[:] = texts.take(np.fmin(units, len(texts) - 1).astype(np.intp))
        # The product was rounded too, so only Python can tell on which side of a tie a value lies.
        for row in np.flatnonzero(np.abs(scaled - units) == 0.5):
            cells[row] = f"{values[row]:{CELL_WIDTH}.{self._decimals}f}"

    def holds(self, number: float) -> bool:
        """``number`` is a null value, and those are negative."""
        return False


def _highest(decimals: int) -> int:
    return 1 if decimals else 255


@cache
def _texts(decimals: int, null: bytes) -> NDArray[np.bytes_]:
    """The text of each count of the last decimal's units, then of null."""
    *wholes, highest = (b"%*.*f" % (CELL_WIDTH, decimals, whole) for whole in range(_highest(decimals) + 1))
    texts = np.array(wholes).view("<u8")
    # Read as a number, a text gains a digit in one of its places by an addition.
    for place in range(CELL_WIDTH - decimals, CELL_WIDTH):
        texts = np.add.outer(texts, np.arange(10, dtype="<u8") << 8 * place).ravel()
    return np.append(texts.view(f"S{CELL_WIDTH}"), [highest, null.rjust(CELL_WIDTH)])


_BLOCK_BYTES = 4 << 20


class TextColumn:
    """A text curve, each distinct value encoded once. ``encode`` gives no bytes for a null."""

    def __init__(self, curve: Curve, encode: Callable[[str], bytes], least_width: int) -> None:
        self.values = curve.values
        encoded = {text: encode(str(text)) for text in set(self.values.tolist())}
        self.width = max([least_width, *map(len, encoded.values())])
        self._index = {text: index for index, text in enumerate(encoded)}
        self._present = np.array([bool(cell) for cell in encoded.values()], bool)
        self.is_ascii = all(cell.isascii() for cell in encoded.values())
        self._cells = np.array([cell.rjust(self.width) for cell in encoded.values()], f"S{self.width}")

    def fill(self, cells: NDArray[np.bytes_], rows: slice, null: bytes) -> None:
        indices = np.fromiter(map(self._index.__getitem__, self.values[rows].tolist()), np.intp)
        present = self._present[indices]
        cells[present] = self._cells[indices[present]]

    def holds(self, number: float) -> bool:
        return not self._index.keys().isdisjoint((str(number), str(number).removesuffix(".0")))


Column = NumberColumn | FractionColumn | TextColumn


def columns_of(
    curves: Sequence[Curve], encode_text: Callable[[str], bytes], least_width: int = CELL_WIDTH
) -> list[Column]:
    def column_of(curve: Curve) -> Column:
        if curve.is_text:
            return TextColumn(curve, encode_text, least_width)
        if least_width == CELL_WIDTH and FractionColumn.suits(curve):
            return FractionColumn(curve)
        return NumberColumn(curve, least_width)

    return [column_of(curve) for curve in curves]


def row_blocks(columns: Sequence[Column], widths: Sequence[int], separator: bytes, null: bytes) -> Iterator[bytearray]:
    """The lines, with each cell set right in its width. Values are laid over nulls, so no column may be narrower."""
    line = separator.join(null.rjust(width) for width in widths) + b"\n"
    ends = list(accumulate(width + len(separator) for width in widths))
    total, per_block = len(columns[0].values), max(1, _BLOCK_BYTES // len(line))
    for start in range(0, total, per_block):
        count = min(per_block, total - start)
        block = bytearray(line) * count
        for column, end in zip(columns, ends, strict=True):
            cells = np.ndarray(count, f"S{column.width}", block, end - len(separator) - column.width, (len(line),))
            column.fill(cells, slice(start, start + count), null)
        yield block
