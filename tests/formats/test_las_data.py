import pytest

from shalysat_cli.errors import WellError
from shalysat_cli.formats.reading import read_well
from tests.builders import ROOT
from tests.formats.small_files import columns, las, read, said

CLEAN = {"DEPT": [100, 100.5, 101], "GR": [50.5, None, 70], "RT": [2, 3.25, 4]}
MADE = ROOT / "tests/data/made"


@pytest.mark.parametrize(
    ("rows", "notice"),
    [
        ("100 50.5 2\n100.5 -999.25 3.25\n101 70 4", ""),
        ("100\t50.5\t2\n100.5\t\t3.25\n101\t70\t4\t\n", ""),
        ("100, 50.5, 2\n100.5,, 3.25\n101, 70, 4,\n", ""),
        ("100,50.5,2\n100.5,-999.25,3.25\n101,70,4\n", ""),
        ("# a\n100 50.5 2\n\n  # b\n100.5 NaN 3.25 # c\n101 70 4\n\x1a", ""),
        ("1.0E2 5.05D+01 +2\n100.5 \u2212999.25 3.25\n101. 70 4\n\0\0\0", ""),
        ("100 50,5 2\n100,5 -999,25 3,25\n101 70 4\n", "line 13: commas were read as decimal points"),
        ("100;50,5;2\n100,5;;3,25\n101;70;4\n", "decimal points"),
        ("100 50.5 2\n100.5-999.25 3.25\n101 70 4\n", "line 14: numbers run together"),
        ("100 50.5 2\n100.5******* 3.25\n101 70 4\n", "line 14: numbers run together"),
        ("100 50.5 2\n100.5 ERR 3.25\n101 70 4\n", "line 14: GR holds `ERR`"),
        ("100 50.5 2\n100.5 1_0 3.25\n101 70 4\n", "line 14: GR holds `1_0`"),
        ("100 50.5 2\n100.5 inf 3.25\n101 70 4\n", "line 14"),
        ("100 50.5 2\n100.5 -9999 3.25\n101 70 4\n", "line 14: -9999 is not declared"),
        ("100 50.5 2\n100.5 -999.98999 3.25\n101 70 4\n", "line 14: -999.98999 is not declared"),
        ("100 50.5 2\n100.5 1.70141E+38 3.25\n101 70 4\n", "line 14: 1e+30 or beyond"),
        ("100,0\n50,5;2,0\n100,5\n-999,25;3,25\n101,0\n70,0;4,0\n", "decimal points"),
        ("100 50.5\n2\n100.5\nBAD\n3.25\n101 70\n4\n", "GR holds `BAD`"),
        ("DEPT GR RT\n----- --\n100 50.5 2\n100.5 -999.25 3.25\n101 70 4\nEND\n", "line 13: words where"),
        ("100 50.5 2\n100.5 -999.25 3.25\n101 70 4\n101.5 8", "line 16: the last row has 2 of 3"),
        ("100\n50.5 2\n100.5\n-999.25 3.25\n101\n70 4\n101.5\n8", "line 19: the last row has 2 of 3"),
        ("-999.25 1 1\n100 50.5 2\n100.5 -999.25 3.25\n101 70 4\n", "line 13 has no depth"),
        ("100\n50.5 2\n100.5\n-999.25 3.25\n101\n70 4\n", "line 13: the data are wrapped"),
    ],
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_untidy_rows_read_as_the_clean_ones(rows, notice, line_end):
    well = read(las(rows).replace("\n", line_end))
    assert columns(well) == CLEAN
    assert notice in said(well.notices) if notice else not well.notices


def test_a_claim_of_wrapping_is_not_believed():
    assert columns(read(las("100 50.5 2\n100.5 -999.25 3.25\n101 70 4", wrap="YES"))) == CLEAN


@pytest.mark.parametrize(
    ("rows", "curves", "wrap", "message"),
    [
        ("1 2 3\n2 3\n3 4 5\n", "DEPT. A. B.", "NO", "line 14 has 2 values, but ~C lists 3"),
        ("1 2 3\n2 3 4\n3 4 5 6\n", "DEPT. A. B.", "NO", "line 15 has 4 values"),
        ("1 9\n2 9\n3 9\n4 9\n", "DEPT. A. B. C.", "NO", "line 14 has 2 values"),
        ("1 9\n2 9\n3 9\n4 9\n", "DEPT. A. B. C.", "YES", "line 14 has 2 values"),
        ("1\n7 8 9\n2\n7 8\n3\n7 8 9\n4\n7 8 9\n", "DEPT. A. B. C.", "YES", "step from line 16"),
        ("1\n7 8 9\n2\n7 8 9 9\n3\n7 8 9\n", "DEPT. A. B. C.", "YES", "step from line 16"),
        ("1\n70\n80\n2\n70\n3\n70\n80\n4\n70\n80\n5\n70\n80\n", "DEPT. A. B.", "YES", "wrapped step"),
        ("1 2020-01-05\n2 2020-01-06\n", "DEPT. A. B. C.", "NO", "has 2 values"),
        ("1 2 3\n2 3 4\n~A\n5 6 7\n", "DEPT. A. B.", "NO", "2 sets of log data"),
        ("100,0 50,5\n100,5 60,5\n", "DEPT. A. B.", "NO", "line 13 has 2 values"),
        ("# DEPT B A\n1 2 3\n2 3 4\n", "DEPT. A. B.", "NO", "another order"),
        ("100\n7 8\n101\n7 8\n102\n7 5\n8\n", "DEPT. A. B.", "YES", "step from line 17"),
        ("", "DEPT. A.", "NO", "no rows"),
        ("-999.25 1\n-999.25 2\n", "DEPT. A.", "NO", "every value of the index"),
        ("noon 1\nnight 2\n", "TIME. A.", "NO", "holds text"),
    ],
)
def test_rows_that_do_not_fit_are_refused(rows, curves, wrap, message):
    with pytest.raises(WellError, match=message):
        read(las(rows, curves, wrap))


def test_numbers_fused_without_a_sign_are_null():
    well = read(las("1 7.020101130.188 5\n2 7.330-19508.961 6\n", "DEPT. A. B. C."))
    assert columns(well) == {"DEPT": [1, 2], "A": [None, 7.33], "B": [None, -19508.961], "C": [5, 6]}


def test_text_and_date_columns_stay_text():
    rows = '1 "fine sand" 2021-03-29 21:00:37 007\n2 shale 2021-03-29 21:01:00 x1\n3 -999.25 -999.25 x2\n'
    assert columns(read(las(rows, "DEPT. LITH. WHEN. ID."))) == {
        "DEPT": [1, 2, 3],
        "LITH": ["fine sand", "shale", ""],
        "WHEN": ["2021-03-29 21:00:37", "2021-03-29 21:01:00", ""],
        "ID": ["007", "x1", "x2"],
    }


def test_a_curve_that_passes_through_minus_999_keeps_it():
    well = read(las("1 -998.5 50\n2 -999 -999\n3 -999.5 52\n", "DEPT. TVDSS. GR."))
    assert columns(well) == {"DEPT": [1, 2, 3], "TVDSS": [-998.5, -999, -999.5], "GR": [50, None, 52]}


def test_a_curve_that_lingers_near_minus_999_keeps_it():
    values = [-998.9, -999.0, -999.0, -999.2, -999.3, -999.4]
    well = read(las("".join(f"{depth} {value}\n" for depth, value in enumerate(values)), "DEPT. TVDSS."))
    assert columns(well)["TVDSS"] == values and not well.notices


def test_a_null_without_its_sign_must_come_twice_running():
    well = read(las("1 999.25 999.25\n2 999.25 700\n3 50 999.25\n"))
    assert columns(well) == {"DEPT": [1, 2, 3], "GR": [None, None, 50], "RT": [999.25, 700, 999.25]}


def test_a_comma_and_a_space_after_whole_numbers():
    well = read(las("1, 50, 10, 2.3\n1.5, 60, , 2.4\n2, 70, 12, 2.5,\n", "DEPT. GR. RT. RHOB."))
    assert columns(well) == {"DEPT": [1, 1.5, 2], "GR": [50, 60, 70], "RT": [10, None, 12], "RHOB": [2.3, 2.4, 2.5]}


def test_a_comma_among_decimal_points_marks_thousands():
    well = read(las("999.5 50 980.5\n1,000.0 60 1,250\n"))
    assert columns(well) == {"DEPT": [999.5, 1000], "GR": [50, 60], "RT": [980.5, 1250]}
    assert said(well.notices) == "line 14: commas were read as thousands separators (1 line)."


def test_a_column_of_one_identifier_keeps_its_zeros():
    well = read(las("0100 00123 0050\n0101 00123 0060\n", "DEPT. LIC. GR."))
    assert columns(well) == {"DEPT": [100, 101], "LIC": ["00123", "00123"], "GR": [50, 60]}


def test_a_depth_equal_to_the_null_value_is_kept_when_in_step():
    well = read(las("0 0 1\n0.5 2 0\n1 3 4\n").replace("-999.25", "0"))
    assert columns(well) == {"DEPT": [0, 0.5, 1], "GR": [None, 2, 3], "RT": [1, None, 4]}


def test_a_file_cut_within_its_last_value_loses_that_row():
    rows = "1 50.00 12.345\n2 50.00 12.345\n3 50.00 12.345\n4 50.00 1"
    cut = read(las(rows, well="STOP.M 9 :"))
    assert columns(cut)["RT"] == [12.345] * 3
    assert "middle of a value" in said(cut.notices) and "short of the header's STOP" in said(cut.notices)
    assert columns(read(las(rows, well="STOP.M 4 :")))["RT"][-1] == 1


@pytest.mark.parametrize(("depths", "notice"), [([3, 2, 1], ""), ([1, 2, 2], "repeats"), ([1, 3, 2, 4], "turns back")])
def test_depths_keep_the_order_of_the_file(depths, notice):
    well = read(las("".join(f"{depth} 1 2\n" for depth in depths)))
    assert columns(well)["DEPT"] == depths
    assert f"line 15: depth {notice}" in said(well.notices) if notice else not well.notices


@pytest.mark.parametrize(
    ("curves", "title", "rows"),
    [
        ("GR. RT. DEPT.M", "Depth GR RT", "100 50 2\n101 40 3\n"),
        ("RT. GR. DEPT.M", "DEPT GR RT", "100 50 2\n101 40 3\n"),
        ("GR. RT. DEPT.M", "", "100 50 2\n101 40 3\n"),
        ("GR. DEPT.M RT.", "", "50 100 2\n40 101 3\n"),
        ("DEPT.M GR. RT.", "GR DEPT RT", "100 50 2\n101 40 3\n"),
        ("DEPT.M GR.", "DEPT GR RT", "100 50 2\n101 40 3\n"),
    ],
)
def test_columns_are_named_by_what_the_depths_show(curves, title, rows):
    well = read(las(rows, curves, title=title, well="STRT.M 100 :"))
    assert well.depth.mnemonic == "DEPT" and well.notices
    assert columns(well) == {"DEPT": [100, 101], "GR": [50, 40], "RT": [2, 3]}


def test_a_log_against_time_keeps_its_depth_curve():
    well = read(las("0 50 1500\n1 40 1500\n2 60 1500\n", "ETIM.S GR. DEPT.M", well="STRT.S 0 :"))
    assert columns(well) == {"ETIM": [0, 1, 2], "GR": [50, 40, 60], "DEPT": [1500] * 3}


def test_a_title_that_contradicts_the_curves_is_refused():
    with pytest.raises(WellError, match="another order"):
        read(las("100 50 2\n101 40 3\n", title="DEPT RT GR"))


def test_a_curve_without_a_column_is_null_when_the_title_says_which():
    well = read(las("100 2\n101 3\n", title="DEPT RT"))
    assert columns(well) == {"DEPT": [100, 101], "GR": [None, None], "RT": [2, 3]}


def test_duplicate_mnemonics_are_numbered():
    well = read(las("1 2 3 4 5 6\n", "DEPT. GR. gr. GR_2. GR. ."))
    assert list(columns(well)) == ["DEPT", "GR", "gr_3", "GR_2", "GR_4", "UNKNOWN"]
    assert "line 11: column 3 is another gr" in said(well.notices)


@pytest.mark.parametrize(
    ("name", "mnemonic", "values"),
    [
        ("wrapped_equal_lines", "RT", [2, 3, 4]),
        ("version_in_parameters", "GR", [50, 60, 70]),
        ("undeclared_null", "GR", [None, 60, 70]),
        ("irregular_depths", "DEPT", [100, 100.5, 103]),
        ("date_column", "DATE", ["", "2020-01-05", "2020-01-06"]),
    ],
)
def test_faults_reported_against_other_readers(name, mnemonic, values):
    assert columns(read_well(MADE / f"{name}.las"))[mnemonic] == values


@pytest.mark.parametrize("name", ["short_row", "short_then_long_row"])
def test_a_short_row_never_shifts_columns(name):
    with pytest.raises(WellError, match="line 15 has 2 values, but ~C lists 3 curves"):
        read_well(MADE / f"{name}.las")


def test_identifiers_keep_their_leading_zeros():
    well = read_well(MADE / "leading_zeros.las")
    assert (well.uwi, well.information[-1].value) == ("05123456780000", "00123")


def test_a_first_row_on_the_title_line_is_kept():
    text = "~V\nVERS. 2.0:\n~W\nSTRT.M 100:\n~P\nNULL. -1:\n~C\nDEPT.M:\nGR.:\nRT.:\n~A {}\n100.5 -1 3.25\n101 70 4\n"
    well = read(text.format("100.0 50.5 2"))
    assert columns(well) == CLEAN
    assert "line 11: the first row" in said(well.notices)
    assert read(text.format("1 2 3")).rows == 2
