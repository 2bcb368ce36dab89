"""What every equation shares: numbers, arrays or Series in, broadcast together, and NaN for null."""

import functools
import sys
from collections.abc import Callable
from typing import Any, ParamSpec, TypeAlias, TypeVar

import numpy as np

from shalysat_cli.equations.symbols import with_parameters

# A float or a float array. NumPy's own types cannot say "whichever came in".
Values: TypeAlias = Any

_P = ParamSpec("_P")
_R = TypeVar("_R")


def _as_numpy(value: Any) -> Any:
    if type(value) is np.float64:
        return value
    if value is None or isinstance(value, str) or callable(value):
        return value
    return np.asarray(value, dtype=np.float64)[()]


def elementwise(equation: Callable[_P, _R]) -> Callable[_P, _R]:
    """Give an equation NumPy's arithmetic for any input, so that a bad sample is NaN and never an error.

    A pandas Series gives a Series on the same index. A numpydoc docstring gains its Parameters from ``SYMBOLS``.
    """

    @functools.wraps(equation)
    def on_arrays(*args: _P.args, **kwargs: _P.kwargs) -> _R:
        # Whoever has a Series has imported pandas.
        kind = getattr(sys.modules.get("pandas"), "Series", ())
        series = next((each for each in (*args, *kwargs.values()) if isinstance(each, kind)), None) if kind else None
        convert = _as_numpy if series is None else functools.partial(_aligned, series, kind)
        with np.errstate(all="ignore"):
            result = equation(*map(convert, args), **{key: convert(value) for key, value in kwargs.items()})
        return result if series is None else _indexed(result, series.index, kind)

    on_arrays.__doc__ = with_parameters(equation)
    return on_arrays


def _aligned(first: Any, kind: Any, value: Any) -> Any:
    """A Series of the same depths in another order is put in that of the first."""
    reordered = isinstance(value, kind) and not value.index.equals(first.index) and value.index.is_unique
    if reordered and len(value) == len(first) and first.index.isin(value.index).all():
        value = value.reindex(first.index)
    return _as_numpy(value)


def _indexed(result: Any, index: Any, kind: Any) -> Any:
    if isinstance(result, tuple):
        return getattr(result, "_make", tuple)(_indexed(part, index, kind) for part in result)
    return kind(result, index=index) if np.shape(result) == (len(index),) else result


def null_unless(valid: Values, values: Values) -> Values:
    return np.where(valid, values, np.nan)[()]
