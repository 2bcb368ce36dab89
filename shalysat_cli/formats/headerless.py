"""The titles of a survey or a list of tops that has none, where its cells leave little doubt."""

import re
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.text.cells import is_number, to_number

_MOST_TITLE_LINES = 200
_ROUNDING = 1.0  # of depths, in their own unit


def bare_rows(lines: list[str]) -> dict[int, list[str]] | None:
    """The cells of the data, by line. None if the rows differ, or have a header of any words."""
    filled = [index for index, line in enumerate(lines) if line.strip(" \t,;")]
    data = [index for index in filled if not lines[index].startswith("#")]
    delimiter = next((mark for mark in "\t;|," if data and mark in lines[data[-1]].strip()), " ")
    rows = {index: _cells(lines[index], delimiter) for index in filled}
    shapes = [list(map(is_number, rows[index])) for index in data]
    if not shapes or len(shapes[-1]) < 2 or not any(shapes[-1]):
        return None
    start = shapes.index(shapes[-1])
    above = filled[: filled.index(data[start])]
    has_header = any(len(rows[index]) >= len(shapes[-1]) and ":" not in lines[index] for index in above[-2:])
    if has_header or start > _MOST_TITLE_LINES or any(shape != shapes[-1] for shape in shapes[start:]):
        return None
    return {index: rows[index] for index in data[start:]}


def survey_titles(rows: list[list[str]]) -> list[str] | None:
    """Perhaps the well; then MD; then inclination and azimuth, or TVD."""
    named = ["well"] * (not is_number(rows[0][0]))
    if len(rows) < 2 or len(rows[0]) < len(named) + 2 or not all(map(is_number, rows[0][len(named) :])):
        return None
    depth, *others = np.array([[to_number(cell) for cell in row[len(named) :]] for row in rows], float).T
    if np.median(np.diff(depth)) <= 1:  # the samples of a log, or a count of the stations
        return None
    angles = [column for column in others[:2] if column.min() >= 0 and column.max() <= 360]
    if abs(others[0][0] - depth[0]) < _ROUNDING < others[0].max() / 180 or others[0].max() > 360:
        titles = ["TVD"] if np.all(others[0] <= depth + _ROUNDING) else []
    elif len(angles) < len(others[:2]):
        titles = []
    else:
        # Near the surface a hole is steep, whatever its azimuth.
        is_swapped = len(angles) == 2 and (angles[0].max() > 180 or (depth[0] < 100 and angles[0][0] > 45))
        titles = (["AZI", "INC"] if is_swapped else ["INC", "AZI"])[: len(angles)]
        titles += ["TVD"] * (len(others) > 2 and _is_tvd(others[2], depth, angles[int(is_swapped)]))
    return [*named, "MD", *titles] if titles else None


def tops_titles(rows: list[list[str]]) -> list[str] | None:
    """The zone, perhaps after the well, and the top. A second depth must be the next top, or it could be a TVD."""
    are_depths = list(map(is_number, rows[0]))
    depths = [[to_number(cell) for cell in row if is_number(cell)] for row in rows]
    meets_next = any(upper[-1] == lower[0] for upper, lower in pairwise(depths))
    names = {1: ["zone"], 2: ["well", "zone"]}.get(are_depths.count(False))
    ends = {1: ["top"], 2: ["top", "base"] * meets_next}.get(are_depths.count(True))
    if not names or not ends:
        return None
    return [(ends if is_depth else names).pop(0) for is_depth in are_depths]


def _cells(line: str, delimiter: str) -> list[str]:
    if delimiter != " ":
        return [cell.strip(' "') for cell in line.strip().rstrip(delimiter).split(delimiter)]
    if named := re.fullmatch(r"([^\W\d_]\S*(?: \S+)*?) +([\d.]{3,}(?: +[-\d.]+)*)", line.strip()[:500]):
        return [named[1], *named[2].split()]  # the words of a name stay together
    return line.split()


def _is_tvd(column: NDArray[Any], depth: NDArray[Any], inclination: NDArray[Any]) -> bool:
    drops = np.diff(depth) * np.cos(np.radians(inclination[1:] + inclination[:-1]) / 2)
    return bool(np.median(np.abs(np.diff(column) - drops)) < _ROUNDING / 2)
