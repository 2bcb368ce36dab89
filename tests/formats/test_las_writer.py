"""What lasio, an independent reader, makes of our LAS."""

from dataclasses import replace

import lasio
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from shalysat_cli.formats.las.writer import write_las
from shalysat_cli.wells.well import Curve, HeaderLine
from tests.formats.wells import numbers, texts, well_of, written

GR = numbers("GR", [10, np.nan, 30.5], "GAPI")
HOSTILE = st.lists(
    st.sampled_from(["\n", "\r", "\u2028", "\x1a", "~A", "#", ":", ".", " ", '"', "'", "x", "1", "-", "é"]), max_size=6
).map("".join)


def read_back(well):
    return lasio.read(written(write_las, well).decode("utf-8-sig"), mnemonic_case="preserve")


def test_values_units_and_nulls():
    exact = [1e-9, 6478574.125, -0.1 - 0.2]
    las = read_back(well_of(GR, numbers("X", exact, "ohm.m"), numbers("SW", [0.123456, np.inf, 1], decimals=5)))
    assert [(curve.mnemonic, curve.unit) for curve in las.curves][:3] == [("DEPT", "M"), ("GR", "GAPI"), ("X", "ohm.m")]
    np.testing.assert_array_equal(las["GR"], GR.values)
    assert las["X"].tolist() == exact
    np.testing.assert_array_equal(las["SW"], [0.12346, np.nan, 1])


def test_a_well_without_a_header_gets_the_lines_that_the_standard_requires():
    las = read_back(well_of(GR))
    assert (las.version.VERS.value, las.version.WRAP.value) == (2.0, "NO")
    assert las.well.keys() == "STRT STOP STEP NULL COMP WELL FLD LOC CTRY SRVC DATE UWI".split()  # noqa: SIM905


@pytest.mark.parametrize(
    ("depth", "step"),
    [
        (np.round(239.8776 + 0.1524 * np.arange(30_000), 4), 0.1524),
        (3000 - 0.5 * np.arange(9), -0.5),
        (np.array([1000, 1000.1524]), 0.1524),
        (np.float32(1000 + 0.1524 * np.arange(50)), 0.1524),
        (np.array([1, 2, 4, 5, 5.0]), 0),
        (np.delete(np.arange(30_000) / 2, 20_000), 0),
        (np.array([10000.5]), 0),
        (np.array([7, 7.0]), 0),
    ],
)
def test_start_stop_and_step_are_true_whatever_the_input_said(depth, step):
    stale = tuple(HeaderLine(name, "F", "1", "was: wrong") for name in ("STRT", "STOP", "STEP"))
    header = written(write_las, well_of(depth=depth, information=stale)).decode().partition("~A")[0]
    well = lasio.read(header, ignore_data=True).well
    assert (well.STRT.value, well.STOP.value, well.STEP.value) == (float(depth[0]), float(depth[-1]), step)
    assert well.STEP.unit == "M"


@pytest.mark.parametrize(
    ("declared", "curve", "null"),
    [
        ("-9999.000", GR, -9999),
        ("0", GR, -999.25),
        ("none", GR, -999.25),
        ("-999.25", numbers("X", [-999.25, np.nan, -9999.25]), -99999.25),
        ("-999.25", numbers("X", [-999.250001, np.nan, 0], decimals=5), -9999.25),
    ],
)
def test_the_null_is_no_real_value(declared, curve, null):
    line = HeaderLine("NULL", "", declared)
    las = read_back(well_of(curve, information=(line,), parameters=(line,)))
    assert las.well.NULL.value == null
    assert np.isnan(las.data[:, 1]).tolist() == [False, True, False]


def test_a_repeated_null_or_step_is_given_once():
    las = read_back(well_of(GR, information=(HeaderLine("STEP", "M", "0.5"), HeaderLine("NULL", "", "-999.25")) * 2))
    np.testing.assert_array_equal(las["GR"], GR.values)
    assert las.well.STEP.value == 0.5


def test_a_depth_unit_that_only_the_well_section_gives_survives():
    extent = tuple(HeaderLine(name, "FT", "1") for name in ("STRT", "STOP", "STEP"))
    las = read_back(replace(well_of(GR, information=extent), depth=numbers("DEPT", [1, 2, 3])))
    assert [las.well[line.mnemonic].unit for line in extent] == ["FT"] * 3


def test_header_lines_survive():
    well = well_of(
        Curve("GR", ".1API", GR.values, "Gamma ray", "07 310 01 00"),
        version=(HeaderLine("VERS", "", "3.0"), HeaderLine("DLM", "", "COMMA"), HeaderLine("PROG", "", "Logger 4")),
        information=(HeaderLine("UWI", "", "00123", "Id"), HeaderLine("DATE", "", "1999-01-02 13:45", "Day")),
        parameters=(HeaderLine("RMF", "OHMM", "0.98 @ 72F", "Filtrate"), HeaderLine("RMF", "OHMM", "0.5", "Run 2")),
        other=("Tool stuck: 3 m.", 'SHALYSAT config: {"a": "~1 # 2"}'),
    )
    las = read_back(well)
    assert [item.value for item in las.version] == [2.0, "NO", "SPACE", "Logger 4"]
    assert (las.well.UWI.value, las.well.DATE.value) == ("00123", "1999-01-02 13:45")
    assert [(item.value, item.descr) for item in las.params] == [("0.98 @ 72F", "Filtrate"), (0.5, "Run 2")]
    gr = las.curves.GR
    assert (gr.unit, gr.value, gr.descr) == (".1API", "07 310 01 00", "Gamma ray")
    assert las.other.splitlines() == list(well.other)


def test_text_columns_survive():
    names = ["Upper sand", 'the "B" bed', "O'Neill", "#4", ""]
    las = read_back(well_of(texts("LITH", names), numbers("GR", range(5))))
    assert las["LITH"].tolist() == [*names[:4], "-999.25"]
    assert las["GR"].tolist() == [0, 1, 2, 3, 4]


def test_illegal_mnemonics_become_legal_and_stay_distinct():
    las = read_back(well_of(numbers("Gamma Ray", [1]), numbers("Gamma_Ray", [2]), numbers("~A.1", [3])))
    assert las.keys() == ["DEPT", "Gamma_Ray_", "Gamma_Ray", "_A_1"]
    assert las.curves[1].descr == "(was Gamma Ray)"


def test_letters_beyond_ascii_are_read_without_naming_the_encoding(tmp_path):
    path = tmp_path / "well.las"
    path.write_bytes(written(write_las, well_of(GR, information=(HeaderLine("WELL", "", "Åsgard 井"),))))
    assert lasio.read(path).well.WELL.value == "Åsgard 井"
    assert written(write_las, well_of(GR)).startswith(b"~V")


@given(st.lists(HOSTILE, min_size=4, max_size=4), HOSTILE)
def test_no_text_changes_the_structure_of_the_file(fields, free):
    mnemonic, unit, value, description = fields
    line = HeaderLine(*fields)
    odd = Curve(mnemonic, unit, np.array([1.0, 2, 3]), description, value)
    well = well_of(odd, texts("T", [free] * 3), GR, information=(line,), parameters=(line,), other=(free,))
    lines = written(write_las, well).decode("utf-8-sig").splitlines()
    assert [line.strip()[:2] for line in lines if line.strip().startswith("~")] == ["~V", "~W", "~C", "~P", "~O", "~A"]
    las = read_back(well)
    assert (len(las.curves), len(las.params), len(las.well)) == (4, 1, 13)
    np.testing.assert_array_equal(las["GR"], GR.values)
