"""The data section of an ordinary file, one row of numbers a line, parsed by NumPy a block at a time.

A number of up to 15 digits and a power of ten are both exact as floats, so their quotient is correctly
rounded: the same float as ``float(text)``.
"""

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.formats.las.sections import Section, is_content

_WINDOW = 16  # the most characters in a number
_POWERS = 10 ** np.arange(_WINDOW + 1)
# For each length, a window that keeps that many of its last bytes.
_KEEP = (np.tri(_WINDOW + 1, _WINDOW, -1, np.uint8)[:, ::-1] * np.uint8(255)).view(f"V{_WINDOW}").ravel()


def parse_plain_numbers(text: str, width: int) -> NDArray[np.float64] | None:
    """An array with a row for each line; or None unless every line is ``width`` plain decimals between blanks."""
    data = b" " * _WINDOW + text.encode(errors="replace") + b"\n"
    if data.translate(None, b"0123456789.- \t\n"):
        return None
    characters = np.frombuffer(data, np.uint8)
    filled = characters > ord(" ")
    edges = np.flatnonzero(filled[1:] != filled[:-1]) + 1
    starts, ends = edges[::2], edges[1::2]
    line_ends = np.flatnonzero(characters == ord("\n"))
    if len(starts) != len(line_ends) * width:
        return None
    if (ends[width - 1 :: width] > line_ends).any() or (starts[width::width] < line_ends[:-1]).any():
        return None
    lengths, negative = ends - starts, characters[starts] == ord("-")
    if lengths.max() > _WINDOW or np.count_nonzero(negative) != np.count_nonzero(characters == ord("-")):
        return None

    # Each number right-aligned in a window of its own, with zero bytes before it.
    windows = np.ndarray(len(data) - _WINDOW + 1, _KEEP.dtype, data, strides=(1,))[ends - _WINDOW].view(np.uint8)
    windows &= _KEEP.take(lengths).view(np.uint8)
    points = np.packbits(windows == ord(".")).view(">u2").astype(np.uint16)
    has_point = points != 0
    digit_counts = lengths - negative - has_point
    if (points & (points - 1)).any() or digit_counts.min() < 1 or digit_counts.max() > 15:
        return None

    scale = _POWERS.take(np.bitwise_count(points - 1) * has_point)
    number = _as_integers(windows)
    number -= number // (10 * scale) * (9 * scale * has_point)  # take out the 0 that stood for the point
    values = number / scale
    return np.where(negative, -values, values).reshape(-1, width)


def _as_integers(windows: NDArray[np.uint8]) -> NDArray[np.int64]:
    """Each window as one integer, with 0 for any other character. Neighbours merge into 2, 4, 8, then 16 digits."""
    windows -= ord("0")
    windows *= windows < 10
    pairs = (windows.view("<u2") * (1 + (10 << 8))) >> 8
    fours = (pairs.view("<u4") * (1 + (100 << 16))) >> 16
    eights = ((fours.view("<u8") * (1 + (10_000 << 32))) >> 32).view(np.int64)
    return eights[::2] * 100_000_000 + eights[1::2]


Rows = tuple[NDArray[np.float64], NDArray[np.intp]]


def read_plain_rows(data: Section, width: int, delimiter: str | None) -> Rows | None:
    """An array with a row for each curve, and the line of each depth step; or None if any line needs more care."""
    tables, numbers, first = [], [], data.line + 1
    for block in data.blocks():
        table = parse_plain_numbers(block, width) if delimiter is None else None
        if table is None:
            lines = block.split("\n")
            kept, count = np.flatnonzero([is_content(line) for line in lines]), len(lines)
            table = _parse([lines[index] for index in kept.tolist()], delimiter) if len(kept) else np.empty((0, width))
        else:
            kept, count = np.arange(len(table)), len(table)
        if table is None or table.shape != (len(kept), width):
            return None
        tables.append(table.T)
        numbers.append(first + kept)
        first += count
    columns = np.empty((width, sum(map(len, numbers))))
    return np.concatenate(tables, axis=1, out=columns), np.concatenate(numbers)


def _parse(lines: list[str], delimiter: str | None) -> NDArray[np.float64] | None:
    """For exponents, long numbers and delimiters."""
    try:
        return np.loadtxt(lines, delimiter=delimiter, comments=None, ndmin=2)
    except ValueError:
        return None
