"""What every public equation promises: its documentation, and a Series for a Series."""

import inspect
import re

import numpy as np
import pandas as pd
import pytest

from shalysat_cli import equations

DEPTH = pd.Index([1000.0, 1000.5, 1001.0], name="DEPT")


@pytest.mark.parametrize("name", equations.__all__)
def test_it_documents_its_arguments_range_and_reference(name):
    equation = getattr(equations, name)
    text = inspect.getdoc(equation)
    assert re.findall(r"^(\w+)\n-+$", text, re.M)[:4] == ["Parameters", "Returns", "Notes", "References"]
    described = dict(re.findall(r"^(\w+) : .*\n    (.*)$", text, re.M))
    assert list(described) == list(inspect.signature(equation).parameters)
    assert all(re.search(r"\[.+\]\.$", words) for argument, words in described.items() if argument != "sonde")


@pytest.mark.parametrize("name", equations.__all__)
def test_a_series_gives_a_series(name):
    equation = getattr(equations, name)
    required = [each.name for each in inspect.signature(equation).parameters.values() if each.default is each.empty]
    result = equation(**{need: pd.Series([0.2, 0.3, np.nan], DEPTH) for need in required})
    for part in result if isinstance(result, tuple) else [result]:
        assert part.index.equals(DEPTH)


def test_series_are_matched_by_depth_and_may_hold_pandas_own_null():
    rt, phie = pd.Series([5, 20, None], DEPTH, dtype="Float64"), pd.Series([0.2, 0.25, 0.3], DEPTH)
    sw = equations.archie(rt=rt, rw=0.05, phie=phie[::-1])
    pd.testing.assert_series_equal(sw, pd.Series([0.5, 0.2, np.nan], DEPTH))
