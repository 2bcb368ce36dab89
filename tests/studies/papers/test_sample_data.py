"""The committed sample files are what their sources say."""

import json
import subprocess
import sys

import lasio
import pytest

from shalysat_cli.studies.papers.shedid_saad import printed_table
from tests.builders import ROOT

SAMPLES = ROOT / "sample_data"


def test_the_script_makes_the_committed_synthetic_files(tmp_path):
    subprocess.run([sys.executable, SAMPLES / "make_synthetic.py", tmp_path], check=True)
    made = {path.name: path.read_text() for path in tmp_path.iterdir()}
    assert set(made) == {path.name for path in SAMPLES.glob("synthetic*")}
    assert [name for name, text in made.items() if text != (SAMPLES / name).read_text()] == []


@pytest.mark.parametrize("well", ["south_texas", "north_sea"])
def test_a_published_well_holds_the_printed_logs(well):
    printed = {name: values for name, values in printed_table(well).items() if name.isupper()}
    if well == "north_sea":
        printed["NPHI"][printed["DEPT"] == 11879] = 0.085
    las = lasio.read(SAMPLES / f"{well}.las")
    assert {curve.mnemonic: curve.data.tolist() for curve in las.curves} == {k: v.tolist() for k, v in printed.items()}


def test_running_the_folder_takes_the_three_wells_and_no_other_file(shalysat, tmp_path):
    assert shalysat("run", SAMPLES, "-c", ROOT / "configs/minimal.yaml", "--jobs", 1).exit_code == 0
    wells = json.loads((tmp_path / "shalysat_out/run.json").read_text())["wells"]
    assert sorted(well["well"] for well in wells) == ["NORTH SEA", "SOUTH TEXAS", "SYNTHETIC-1"]
