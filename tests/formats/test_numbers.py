"""The array formatter against Python's own formatting, one value at a time."""

from decimal import ROUND_HALF_EVEN, Decimal

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from shalysat_cli.formats import columns
from shalysat_cli.formats.columns import FractionColumn, NumberColumn
from shalysat_cli.formats.csv import write_csv
from shalysat_cli.formats.las.writer import write_las
from tests.formats.wells import numbers, texts, well_of, written

ANY_FLOAT = st.floats(allow_nan=False, allow_infinity=False)
TYPED = st.builds(lambda digits, places: digits / 10**places, st.integers(-(10**10), 10**10), st.integers(0, 12))
NEAR_A_POWER = st.builds(
    lambda power, gap, sign: sign * 10.0**power * (1 - 10.0**-gap),
    st.integers(-22, 22),
    st.integers(1, 17),
    st.sampled_from([-1, 1]),
)
CURVES = st.one_of(
    *(
        st.lists(values, min_size=1, max_size=30)
        for values in (TYPED, st.floats(-2, 2), NEAR_A_POWER, ANY_FLOAT | TYPED | NEAR_A_POWER)
    )
)


def cells(values, kind=NumberColumn, **layout):
    column = kind(numbers("X", values, **layout))
    text = np.zeros(len(values), f"S{column.width}")
    column.fill(text, slice(None), b"null")
    assert {len(cell) for cell in text.tolist()} == {column.width}
    return [cell.decode().strip() for cell in text.tolist()]


def rounded_to_significant(value, digits):
    """Digits before the point are never given up."""
    exact = Decimal(value)
    return float(exact.quantize(Decimal(1).scaleb(min(0, exact.adjusted() + 1 - digits)), ROUND_HALF_EVEN))


@given(CURVES)
def test_an_input_curve_has_the_digits_that_python_gives_it(values):
    assert [Decimal(cell) for cell in cells(values)] == [Decimal(repr(value)) for value in values]


@given(CURVES, st.integers(0, 9))
def test_decimals_round_as_python_does(values, decimals):
    values = [value for value in values if abs(value) < 1e21] or [0.0]
    assert cells(values, decimals=decimals) == [f"{value:z.{decimals}f}" for value in values]


@given(st.lists(st.floats(0, 1) | st.integers(0, 200_000).map(lambda n: n / 200_000), min_size=1), st.integers(0, 5))
def test_fractions_are_looked_up_as_python_writes_them(values, decimals):
    expected = [f"{value:z.{decimals}f}" for value in values]
    assert cells([*values, np.nan], FractionColumn, decimals=decimals) == [*expected, "null"]


@pytest.mark.parametrize("value", [-np.inf, -0.001, 0, 1, 1.00001, 255, 255.6, np.inf, np.nan])
@pytest.mark.parametrize("decimals", [0, 3, 5, 6])
def test_values_at_the_ends_of_the_lookup(value, decimals):
    text = written(write_csv, well_of(numbers("X", [value], decimals=decimals))).decode()
    assert text.split(",")[-1].strip() == (f"{value:z.{decimals}f}" if np.isfinite(value) else "")


@given(CURVES, st.integers(1, 12))
def test_significant_digits_round_as_decimal_arithmetic_does(values, digits):
    values = [value for value in values if abs(value) < 1e21] or [0.0]
    expected = [rounded_to_significant(value, digits) for value in values]
    assert [float(cell) for cell in cells(values, significant=digits)] == expected


@pytest.mark.parametrize("spread", [0, 1, 4, 12])
def test_many_random_values(spread):
    random = np.random.default_rng(spread)
    values = (random.normal(size=5000) * 10 ** random.uniform(-spread, spread, 5000)).tolist()
    assert [float(cell) for cell in cells(values)] == values
    assert cells(values, decimals=5) == [f"{value:z.5f}" for value in values]
    assert [float(cell) for cell in cells(values, significant=6)] == [rounded_to_significant(v, 6) for v in values]


@pytest.mark.parametrize(
    ("values", "layout", "expected"),
    [
        ([1e-9, 0.25], {}, ["0.000000001", "0.250000000"]),
        ([1e-9, 6478574.125], {}, ["0.000000001", "6478574.125"]),
        ([0, 1, 3], {}, ["0", "1", "3"]),
        ([1e20], {}, ["100000000000000000000.0"]),
        ([-0.000001, 9.999999, -9.999999], {"decimals": 5}, ["0.00000", "10.00000", "-10.00000"]),
        ([0.125, 0.375, 2.675], {"decimals": 2}, ["0.12", "0.38", "2.67"]),
        ([1.23456789e-7, 1234567.89], {"significant": 4}, ["0.0000001235", "1234568.0"]),
    ],
)
def test_known_text(values, layout, expected):
    assert cells(values, **layout) == expected


@pytest.mark.parametrize("write", [write_las, write_csv])
def test_the_size_of_a_block_changes_no_byte(write, monkeypatch):
    random = np.random.default_rng(1)
    gappy = np.where(random.random(500) < 0.4, np.nan, random.normal(size=500))
    well = well_of(numbers("A", gappy, decimals=5), numbers("B", gappy), texts("C", random.choice(["", "a b"], 500)))
    whole = written(write, well)
    monkeypatch.setattr(columns, "_BLOCK_BYTES", 300)
    assert written(write, well) == whole
