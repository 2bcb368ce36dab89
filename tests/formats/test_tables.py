"""CSV and Parquet, read by other programs."""

import csv
import io
import json
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
import pandas
import pyarrow.parquet
import pytest
from hypothesis import given
from hypothesis import strategies as st

from shalysat_cli.formats.csv import write_csv
from shalysat_cli.formats.parquet import write_parquet
from shalysat_cli.text.writing import write_table
from shalysat_cli.wells.well import HeaderLine
from tests.builders import read_rows
from tests.formats.wells import numbers, texts, well_of, written

write_in_metres = partial(write_parquet, depth_unit="m")


def csv_rows(well):
    return list(csv.reader(io.StringIO(written(write_csv, well).decode(), newline="")))


def test_csv_text():
    well = well_of(
        numbers("SP", [-12.5, np.nan, 100]),
        numbers("SW", [np.nan, 0.25, 1], decimals=5),
        texts("ZONE", ["Upper sand", "", 'A, "B"']),
    )
    assert written(write_csv, well).decode().splitlines() == [
        "DEPT,SP,SW,ZONE",
        "1000.0,-12.5,,Upper sand",
        "1000.5,,0.25000,",
        '1001.0,100.0,1.00000,"A, ""B"""',
    ]


@pytest.mark.parametrize("formula", ["=1+1", "+A1", "-A1", "@SUM(A1)", "\t=1", " =1", "\r=1", '"=1"'])
def test_a_spreadsheet_runs_no_text(formula, tmp_path):
    rows = csv_rows(well_of(texts(formula, [formula]), numbers("SP", [-3])))
    write_table(tmp_path / "table.csv", ["name", "sp"], [[formula, -3.0]])
    (row,) = read_rows(tmp_path / "table.csv")
    assert [cell[0] for cell in (rows[0][1], rows[1][1], row["name"])] == ["'"] * 3
    assert rows[1][2] == row["sp"] == "-3"


@given(st.lists(st.text(max_size=8), min_size=1, max_size=5))
def test_no_text_moves_a_cell(names):
    rows = csv_rows(well_of(texts("T", names), numbers("N", range(len(names)))))
    assert [row[2:] for row in rows[1:]] == [[str(index)] for index in range(len(names))]


def test_parquet_has_units_and_true_nulls():
    well = well_of(numbers("GR", [1e-9, np.nan], "GAPI"), texts("ZONE", ["", "A"]), texts("WELL", ["x", "y"]))
    table = pyarrow.parquet.read_table(io.BytesIO(written(write_in_metres, well)))
    assert table.select(["GR", "ZONE", "WELL_ORIG"]).to_pydict() == {
        "GR": [1e-9, None],
        "ZONE": [None, "A"],
        "WELL_ORIG": ["x", "y"],
    }
    assert table.schema.field("GR").metadata[b"unit"] == b"GAPI"
    assert json.loads(table.schema.metadata[b"units"])["DEPT"] == "M"


def test_parquet_files_open_as_one_table(tmp_path):
    for name in "AB":
        well = well_of(numbers("GR", [1, 2]), texts("ZONE", ["", ""]), information=(HeaderLine("WELL", "", name),))
        (tmp_path / f"{name}.parquet").write_bytes(written(write_in_metres, well))
    table = pandas.read_parquet(tmp_path)
    assert table["well"].tolist() == ["A", "A", "B", "B"]
    assert table["well_depth"].tolist() == [1000, 1000.5] * 2


def test_parquet_spells_out_a_file_name_that_is_not_utf8():
    well = replace(well_of(numbers("GR", [1])), path=Path("br\udcf8nn.csv"))
    assert pandas.read_parquet(io.BytesIO(written(write_in_metres, well)))["well"].tolist() == ["br\\udcf8nn"]
