"""The formula language."""

import contextlib

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from shalysat_cli.config.formula import FormulaError, parse_formula

NULL = np.nan
X = np.array([4.0, 0.0, NULL])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("=1 + 2 * X ^ 2", [33, 1, NULL]),
        ("-X ** 0.5", [-2, 0, NULL]),
        ("X ** 0", [1, 1, NULL]),
        ("1 / X", [0.25, NULL, NULL]),
        ("LOG10(25 * X)", [2, NULL, NULL]),
        ("ln(exp(X)) + sqrt(abs(\u2212X))", [6, 0, NULL]),
        ("1 < X <= 4", [1, 0, NULL]),
        ("X <> 0", [1, 0, NULL]),
        ("not X > 1", [0, 1, NULL]),
        ("X > 1 and 0", [0, 0, 0]),
        ("X > 1 or 1", [1, 1, 1]),
        ("X > 1 or 0", [1, 0, NULL]),
        ("min(X, 3, 5) + max(X, 1)", [7, 1, NULL]),
        ("clip(X, 1, 2)", [2, 1, NULL]),
        ("where(X > 1, null, 7)", [NULL, 7, NULL]),
        ("where(X > 0, 1 / X, 9)", [0.25, 9, NULL]),
        ("coalesce(X, 9) + isnull(X)", [4, 0, 10]),
        ("X ** X ** X ** X ** X", [NULL, 0, NULL]),
    ],
)
def test_value(text, expected):
    assert parse_formula(text).evaluate({"X": X}) == pytest.approx(expected, nan_ok=True)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("__import__('os')", "is not one of"),
        ("X.real", "may hold only"),
        ("X[0]", "may hold only"),
        ("(lambda: 1)()", "may hold only"),
        ("'a' * 9", "may hold only"),
        ("[X for X in X]", "may hold only"),
        ("1 << 99", "may hold only"),
        ("9**9**9**9", "beyond 1e308"),
        ("X + " + "9" * 400, "beyond 1e308"),
        ("log(X)", "`log10` or `ln`"),
        ("sqr(X)", "`sqrt`?"),
        ("clip(X)", "takes 3 arguments"),
        ("interp(X, 1, 2, 3, 4, 5)", "pairs of a position and a value"),
        ("0,5 * X", "with a point"),
        ("(X", "cannot be read"),
        ("-" * 200 + "X", "operations deep"),
        ("(" * 900 + "X" + ")" * 900, "cannot be read"),
        ("X+" * 2000 + "X", "characters long"),
    ],
)
def test_refusal(text, words):
    with pytest.raises(FormulaError) as raised:
        parse_formula(text)
    assert words in str(raised.value)


def test_interp_joins_its_points_and_is_level_beyond_them():
    at = np.array([0, 150, 900, np.nan])
    assert parse_formula("interp(X, 100, 1, 200, 3)").evaluate({"X": at}) == pytest.approx(
        [1, 2, 3, np.nan], nan_ok=True
    )
    assert np.isnan(parse_formula("interp(X, 200, 1, 100, 3)").evaluate({"X": at})).all()


@settings(max_examples=400)
@given(
    st.lists(st.sampled_from([*'X19.()+-*/^,<="\\\x00j_ ', "**", " and ", " not ", "min(", "null", "e9"]), max_size=12)
)
def test_any_text_gives_numbers_or_our_error(pieces):
    with contextlib.suppress(FormulaError):
        formula = parse_formula("".join(pieces))
        assert not np.isinf(formula.evaluate(dict.fromkeys(formula.names, X))).any()
