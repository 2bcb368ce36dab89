"""Null values: the one that a file declares, and the usual ones that it does not."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.notices import Kind, Notice, counted
from shalysat_cli.wells.cells import to_number
from shalysat_cli.wells.well import Curve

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
