"""From the columns of any format to a Well: unique names, nulls, and a depth for every row."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.errors import WellError
from shalysat_cli.notices import Kind, Notice, counted
from shalysat_cli.text.cells import to_number
from shalysat_cli.units import recognised
from shalysat_cli.wells.mnemonics import is_depth_name, is_time
from shalysat_cli.wells.well import Curve, Well

USUAL_NULLS = (
    *(-999.25, -999.0, -999.2, -999.3, -999.9, -999.99, -999.999),
    *(-9999.25, -9999.0, -9999.9, -9999.99, -32767.0, -32768.0, -99999.0, -99999.25, -999999.0),
)
_UNSIGNED_NULLS = (999.25, 9999.25)  # these could be readings, but not twice running
_HUGE = 1e30
_NEAR = 20  # a subsea depth or a coordinate passes through -999 in steps smaller than this


def with_nulls(
    curves: list[Curve], declared: tuple[float, ...], locate: Callable[[int], str]
) -> tuple[list[Curve], list[Notice]]:
    """The curves with NaN, or "" in text, for every null. Numeric arrays are changed in place."""
    found: dict[float, list[tuple[int, int, str]]] = {}
    result = []
    for curve in curves:
        if curve.is_text:
            nulls = {text for text in set(curve.values) if to_number(text) in (*declared, *USUAL_NULLS)}
            curve = replace(curve, values=np.array(["" if text in nulls else text for text in curve.values], object))
        else:
            for null in declared:
                np.putmask(curve.values, curve.values == null, np.nan)
            for null, rows in _undeclared(curve.values):
                curve.values[rows] = np.nan
                found.setdefault(null, []).append((int(rows[0]), len(rows), curve.mnemonic))
        result.append(curve)
    return result, [_notice(null, places, locate) for null, places in found.items()]


def null_depths(depths: NDArray[np.float64], declared: tuple[float, ...]) -> NDArray[np.bool_]:
    """Which depths are null. One that equals a null value is real if it lies in step with the others."""
    missing = ~(np.abs(depths) < _HUGE)
    suspect = np.isin(depths, (*declared, *USUAL_NULLS))
    if not suspect.any():
        return missing
    real = depths[~missing & ~suspect]
    if len(real) < 2:
        return missing | (suspect & (depths < 0))
    with np.errstate(all="ignore"):
        gaps = np.abs(np.diff(depths, prepend=np.nan, append=np.nan))
        close = (gaps > 0) & (gaps <= 3 * np.median(np.abs(np.diff(real))))
    return missing | (suspect & ~close[:-1] & ~close[1:])


def _undeclared(values: NDArray[np.float64]) -> list[tuple[float, NDArray[np.intp]]]:
    lowest, highest = np.fmin.reduce(values), np.fmax.reduce(values)
    unsigned = [null for null in _UNSIGNED_NULLS if highest >= null and _comes_twice_running(values == null)]
    if lowest > -999 and highest < _HUGE and not unsigned:
        return []
    huge = np.abs(values) >= _HUGE
    # In single precision, as a program may have stored it: -999.99 comes back as -999.98999.
    suspect = huge | np.isin(np.where(huge, 0, values).astype("f4"), np.array([*USUAL_NULLS, *unsigned], "f4"))
    rows = np.flatnonzero(suspect)
    others = np.pad(values[~suspect], 1, constant_values=np.nan)
    before = rows - np.arange(len(rows))
    passing = (np.abs(others[before] - values[rows]) < _NEAR) | (np.abs(others[before + 1] - values[rows]) < _NEAR)
    rows = rows[~passing]
    nulls = np.clip(values[rows], -_HUGE, _HUGE)  # however many huge values there are, one notice for each sign
    return [(null, rows[nulls == null]) for null in np.unique(nulls).tolist()]


def _comes_twice_running(found: NDArray[np.bool_]) -> bool:
    return bool((found[1:] & found[:-1]).any())


def _notice(null: float, places: list[tuple[int, int, str]], locate: Callable[[int], str]) -> Notice:
    names = ", ".join(name for _, _, name in places[:6]) + (" and others" if len(places) > 6 else "")
    total = sum(count for _, count, _ in places)
    shown = f"{null:g} or beyond" if abs(null) == _HUGE else f"{null:.10g}"
    return Notice(
        Kind.UNDECLARED_NULL,
        f"{locate(min(places)[0])}: {shown} is not declared as the null value, but was read as null "
        f"({counted(total, 'value')} in {names}).",
    )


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
