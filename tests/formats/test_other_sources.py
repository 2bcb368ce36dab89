"""DLIS, lasio and DataFrames."""

import sys

import lasio
import numpy as np
import pandas as pd
import pytest

from shalysat_cli.errors import WellError
from shalysat_cli.formats.reading import read_well
from shalysat_cli.wells.header import header_parameters
from shalysat_cli.wells.roles import assign_roles
from tests.builders import ROOT
from tests.formats.small_files import columns, las, said

DLIS = ROOT / "tests/data/two_passes.dlis"


def test_dlis_gives_the_main_pass_without_its_arrays():
    well = read_well(DLIS)
    assert well.name == "SYNTHETIC 1"
    assert columns(well) == {
        "TDEP": [1001.5, 1001, 1000.5, 1000],
        "GR": [30.1, None, 50, 60],
        "RHOZ": [2.35] * 4,
        "AT90": [10] * 4,
    }
    assert all(words in said(well.notices) for words in ("MAIN was read", "left out: WAVE", "other frames have dt"))
    found, _ = header_parameters(well, assign_roles(well, {}, {}))
    assert (found["rmf"].value, found["rmf_temperature"].value) == (0.8, 20)


def test_dlis_without_dlisio_says_how_to_install_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "dlisio", None)
    with pytest.raises(WellError, match=r"pip install 'shalysat\[dlis\]'"):
        read_well(DLIS)


@pytest.mark.parametrize("length", [90, 1001, -7])
def test_a_truncated_dlis_gets_a_message(tmp_path, length):
    (tmp_path / "cut.dlis").write_bytes(DLIS.read_bytes()[:length])
    with pytest.raises(WellError, match="cut short"):
        read_well(tmp_path / "cut.dlis")


def test_damage_that_crashes_dlisio_gets_a_message(tmp_path):
    data = bytearray(DLIS.read_bytes())
    data[989], data[1100], data[2166], data[4783] = 0o253, 0o304, 0o123, 0o172
    (tmp_path / "damaged.dlis").write_bytes(data)
    with pytest.raises(WellError, match="damaged or cut short"):
        read_well(tmp_path / "damaged.dlis")


def test_a_lasfile_is_read_and_left_unchanged():
    source = lasio.read(las("1 -999.25 3\n2 4 -9999\n", "DEPT.M GR.GAPI GR.GAPI", well="WELL. A-1 : WELL"))
    well = read_well(source)
    assert (well.name, well.depth.unit) == ("A-1", "M")
    assert columns(well) == {"DEPT": [1, 2], "GR": [None, 4], "GR_2": [3, None]}
    assert source.curves[2].data[1] == -9999


@pytest.mark.parametrize("indexed", [False, True])
def test_a_dataframe(indexed):
    frame = pd.DataFrame(
        {
            "RHOB": np.float32([2.35, -999.25]),
            "Depth (ft)": [1, 2],
            "GR": pd.array([50, None], "Int64"),
            "LITH": ["sand", None],
        }
    )
    frame.attrs["units"] = {"RHOB": "g/cc"}
    well = read_well(frame.set_index("Depth (ft)") if indexed else frame)
    assert columns(well) == {"Depth": [1, 2], "RHOB": [2.35, None], "GR": [50, None], "LITH": ["sand", ""]}
    assert (well.depth.unit, well.curves[0].unit) == ("ft", "g/cc")


@pytest.mark.parametrize(
    ("source", "message"), [(pd.DataFrame({"GR": [1]}), "no depths"), (lasio.LASFile(), "no rows"), (7, "type int")]
)
def test_what_holds_no_well(source, message):
    with pytest.raises(WellError, match=message):
        read_well(source)
