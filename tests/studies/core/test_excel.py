import sys

import openpyxl
import pytest
from numpy.testing import assert_allclose

from shalysat_cli.errors import ConfigError, WellError
from shalysat_cli.formats.core.reader import read_core
from shalysat_cli.wells.plugs import Layout
from tests.builders import ROOT

ROWS = [
    ["Synthetic core report"],
    [],
    ["Core", "Depth\n(m)", "Porosity", "Saturation"],
    [None, None, "(%)", "Oil", "Water"],
    [1.0, 999.125, 17.5, 0.5, 0.35],
    [None, 999.375, "#DIV/0!", 0.6, "0,25"],
]


@pytest.fixture
def workbook(tmp_path):
    def write(**sheets):
        book = openpyxl.Workbook()
        book.active.append(["A cover sheet", "with no table"])
        for name, rows in sheets.items():
            sheet = book.create_sheet(name)
            for row in rows:
                sheet.append(row)
        book.save(tmp_path / "core.xlsx")
        return tmp_path / "core.xlsx"

    return write


def test_the_sheet_with_a_table_is_read(workbook):
    plugs = read_core(workbook(Data=ROWS)).plugs
    assert (list(plugs.lines), list(plugs.cores)) == ([5, 6], ["1", "1"])
    assert_allclose(plugs.depth, [999.125, 999.375])
    assert_allclose(plugs.values["porosity"], [0.175, float("nan")])
    assert_allclose(plugs.values["sw"], [0.35, 0.25])


def test_of_several_tables_one_must_be_named(workbook):
    path = workbook(A=ROWS, B=[["Depth", "Por"], [2000, 10]])
    with pytest.raises(WellError, match="--core-sheet"):
        read_core(path)
    assert list(read_core(path, Layout(sheet="b")).plugs.depth) == [2000]
    with pytest.raises(ConfigError, match="Its sheets: Sheet, A, B"):
        read_core(path, Layout(sheet="C"))


def test_without_the_extra(workbook, monkeypatch):
    path = workbook(Data=ROWS)
    monkeypatch.setitem(sys.modules, "openpyxl", None)
    with pytest.raises(WellError, match=r"pip install 'shalysat\[excel\]'"):
        read_core(path)


@pytest.mark.parametrize("start", [b"PK\x03\x04", b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"])
def test_a_damaged_workbook(tmp_path, start):
    (tmp_path / "core.xls").write_bytes(start + bytes(range(256)) * 4)
    with pytest.raises(WellError, match="damaged"):
        read_core(tmp_path / "core.xls")


@pytest.mark.parametrize("name", ["extra_sheet", "thousands_spaces"])
def test_workbooks_that_were_once_refused(name):
    plugs = read_core(ROOT / f"tests/data/misread_core/{name}.xlsx").plugs
    assert len(plugs) == 32
    assert_allclose(plugs.depth[:3], [2124, 2126, 2128])
    assert_allclose(plugs.values["porosity"][:3], [0.166, 0.182, 0.212])
    assert_allclose(plugs.values["sw"][:3], [0.941, 1, 0.698])


def test_formulas_without_values_are_refused_only_where_they_are_read(workbook):
    with pytest.raises(WellError, match="line 2: `Porosity` holds formulas that were saved without their values"):
        read_core(ROOT / "tests/data/misread_core/formulas_uncached.xlsx")
    path = workbook(
        Data=[["Depth", "Por", "Grain density"], [2000, 10, "=B2*3"]], Runs=[["Core", "Top", "Base"], [1, 1990, 2010]]
    )
    assert list(read_core(path).plugs.depth) == [2000]
