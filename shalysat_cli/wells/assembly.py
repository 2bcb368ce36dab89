"""From the columns of any format to a Well: unique names, nulls, and a depth for every row."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.errors import WellError
from shalysat_cli.notices import Kind, Notice, counted
from shalysat_cli.wells.depth_names import is_depth_name, is_time
from shalysat_cli.wells.nulls import null_depths, with_nulls
from shalysat_cli.wells.units import recognised
from shalysat_cli.wells.well import Curve, Well


def assemble(
    columns: list[Curve],
    place: str,
    lines: Sequence[int] | NDArray[np.intp] | None = None,
    nulls: tuple[float, ...] = (),
    name_lines: Sequence[int] = (),
) -> Well:
    """A well without a header. ``nulls`` are the declared ones.

    For a text file, ``lines`` has the line of each row, and ``name_lines`` the line that names each column.
    """
    if not columns or not len(columns[0].values):
        raise WellError(f"{place} has no rows of data.")
    word = "row" if lines is None else "line"
    numbers = np.arange(1, len(columns[0].values) + 1) if lines is None else np.asarray(lines)
    curves, notices = _named_uniquely(columns, name_lines)

    position = _depth_position(curves)
    depth = curves.pop(position)
    if depth.is_text:
        raise WellError(
            f"{place}: the index {depth.mnemonic} holds text such as `{depth.values[0][:40]}`, not depths. "
            "Export the log against depth."
        )
    if position and lines is not None:
        message = f"{_line(position, name_lines)}depth is {depth.mnemonic}, column {position + 1} of the file."
        notices.append(Notice(Kind.DEPTH_OUT_OF_PLACE, message))

    missing = null_depths(depth.values, nulls)
    if missing.all():
        raise WellError(f"{place}: every value of the index {depth.mnemonic} is null. Export the log against depth.")
    if missing.any():
        message = f"{word} {numbers[missing][0]} has no depth; {counted(int(missing.sum()), 'such row')} left out."
        notices.append(Notice(Kind.ROW_WITHOUT_A_DEPTH, message))
        depth, *curves = (replace(curve, values=curve.values[~missing]) for curve in (depth, *curves))
        numbers = numbers[~missing]

    def locate(row: int) -> str:
        return f"{word} {numbers[row]}"

    curves, null_notices = with_nulls(curves, nulls, locate)
    return Well(depth, tuple(curves), notices=(*notices, *null_notices, *_order_notices(depth.values, locate)))


def is_monotonic(values: NDArray[np.float64]) -> bool:
    """Whether the values go somewhere, and never turn back."""
    later, earlier = values[1:], values[:-1]
    return bool((later > earlier).any() != (later < earlier).any())


def _line(position: int, name_lines: Sequence[int]) -> str:
    return f"line {name_lines[position]}: " if name_lines else ""


def _named_uniquely(columns: list[Curve], name_lines: Sequence[int]) -> tuple[list[Curve], list[Notice]]:
    taken = {column.mnemonic.casefold() for column in columns}
    copies: dict[str, int] = {}
    curves, notices = [], []
    for position, column in enumerate(columns):
        name = base = column.mnemonic or "UNKNOWN"
        key = base.casefold()
        if key in copies or (not column.mnemonic and key in taken):
            while name.casefold() in taken:
                copies[key] = copies.get(key, 1) + 1
                name = f"{base}_{copies[key]}"
        else:
            copies[key] = 1
        taken.add(name.casefold())
        where = f"{_line(position, name_lines)}column {position + 1}"
        if not column.mnemonic:
            notices.append(Notice(Kind.UNNAMED_CURVE, f"{where} has no mnemonic; it is called {name}."))
        elif name != base:
            notices.append(Notice(Kind.DUPLICATE_MNEMONIC, f"{where} is another {base}; it is called {name}."))
        curves.append(replace(column, mnemonic=name))
    return curves, notices


def _depth_position(curves: list[Curve]) -> int:
    """The first column, unless it is no depth and another is."""
    first = curves[0]
    if not first.is_text and (is_depth_name(first.mnemonic) or is_time(first)):
        return 0
    named = (index for index, curve in enumerate(curves) if is_depth_name(curve.mnemonic) and not curve.is_text)
    if not first.is_text and recognised(first.unit, "length") and is_monotonic(first.values):
        named = (index for index in named if is_monotonic(curves[index].values))
    return next(named, 0)


def _order_notices(depths: NDArray[np.float64], locate: Callable[[int], str]) -> list[Notice]:
    later, earlier = depths[1:], depths[:-1]
    backward = min(np.flatnonzero(later < earlier), np.flatnonzero(later > earlier), key=len)
    faults = {"repeats": np.flatnonzero(later == earlier), "turns back": backward}
    return [
        Notice(
            Kind.DEPTH_REPEATS if fault == "repeats" else Kind.DEPTH_TURNS_BACK,
            f"{locate(rows[0] + 1)}: depth {fault} at {later[rows[0]]:.10g} ({counted(len(rows), 'time')} in all); "
            "every row is kept, in the file's order.",
        )
        for fault, rows in faults.items()
        if len(rows)
    ]
