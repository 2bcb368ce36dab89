"""The record in an output's header repeats the run."""

import hashlib
from pathlib import Path

import lasio
import numpy as np
import pytest

from tests.builders import ROOT, write_config, write_las
from tests.pipeline.rocks import LOGS, PARAMETERS

WELL = ROOT / "sample_data/synthetic.las"
OUTPUT = "synthetic_cpi.las"
AWKWARD = {
    "parameters": {"rw": "auto", "dphi_shale": 0.1, "m": "=1.8 + K / 1000", "vsh_method": ["stieber", "sp"]},
    "formulas": {"K": "100 * PHIE"},
    "curves": {"dt": "none", "rt": "=RT * 1.01"},
    "zones": [
        {
            "name": "Sand: ~A #1 \u00c5",
            "top": 2100,
            "base": "7217 ft",
            "parameters": {"rw": 0.06, "dphi_shale": "auto"},
        },
        {"name": "NO", "top": 2250, "parameters": {"salinity": 60000, "rsh": "auto", "rmf_temperature": "none"}},
    ],
}


@pytest.mark.parametrize(
    "flags",
    [
        [],
        ["-c", ROOT / "configs/synthetic.yaml"],
        ["-c", ROOT / "configs/minimal.yaml", "--set", "n=2.3", "--models", "ipek_bassiouni,archie", "--top", "2100"],
        ["-c", "awkward.yaml"],
    ],
    ids=["quick look", "tops", "flags", "awkward"],
)
def test_an_output_as_the_config_gives_the_same_bytes(shalysat, flags):
    write_config("awkward.yaml", **AWKWARD)
    assert shalysat("run", WELL, *flags, "-o", "first").exit_code == 0
    assert shalysat("run", WELL, "-c", f"first/{OUTPUT}", "-o", "again").exit_code == 0
    for name in (OUTPUT, "synthetic_cpi.csv", "summary.csv"):
        assert Path("first", name).read_bytes() == Path("again", name).read_bytes()
    assert hashlib.sha256(WELL.read_bytes()).hexdigest() in lasio.read(f"first/{OUTPUT}").other


def test_no_command_writes_over_its_config(shalysat):
    Path("sweep.csv").write_text("parameters: {rw: 0.05}")
    assert "overwrite" in shalysat("sweep", "-c", "sweep.csv", "-o", ".").stderr
    shalysat("run", WELL, "-o", ".")
    before = Path(OUTPUT).read_bytes()
    assert shalysat("run", WELL, "-c", OUTPUT, "-o", ".", "--set", "m=2.2").exit_code == 1
    assert (Path(OUTPUT).read_bytes(), Path("sweep.csv").read_text()) == (before, "parameters: {rw: 0.05}")


def test_a_derived_value_follows_a_flag_on_the_rerun(shalysat):
    write_las("a.las", LOGS)
    shalysat("run", "a.las", "-c", write_config("c.yaml", parameters=PARAMETERS), "-o", "first")
    shalysat("run", "a.las", "-c", "first/a_cpi.las", "--set", "lithology=limestone")
    assert lasio.read("shalysat_out/a_cpi.las")["PHID"] == pytest.approx(0.43125 / 1.71, abs=1e-5)


def test_an_output_as_the_input_has_its_curves_replaced(shalysat):
    write_las("a.las", LOGS | {"SW": [0.9] * 3})
    config = write_config("c.yaml", parameters=PARAMETERS)
    shalysat("run", "a.las", "-c", config, "-o", "first")
    shalysat("run", "first/a_cpi.las", "-c", config, "--models", "archie", "--set", "rw=0.2")
    again = lasio.read("shalysat_out/a_cpi_cpi.las")
    assert [name for name in again.keys() if name.startswith("SW")] == ["SW_ORIG", "SW_ARCH", "SW"]  # noqa: SIM118
    assert (again["SW_ORIG"][0], again["SW"][0]) == (0.9, 1)
    assert again.other.count("SHALYSAT format") == 1


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [("format 2", "format 99", "Upgrade"), ('"value"', '"valve"', "damaged"), ("SHALYSAT", "x", "records no run")],
)
def test_a_record_that_cannot_be_read_is_refused(shalysat, old, new, message):
    shalysat("run", WELL, "-o", ".")
    Path(OUTPUT).write_text(Path(OUTPUT).read_text().replace(old, new))
    result = shalysat("run", WELL, "-c", OUTPUT)
    assert (result.exit_code, message in result.stderr) == (2, True)


def test_a_record_of_format_1_keeps_its_clay_separation_and_is_not_screened(shalysat):
    given = ("--set", "cec_clay=0.3", "--set", "rw=0.04", "--models", "waxman_smits")
    shalysat(
        "run", WELL, *given, "--set", "clay_separation==nphi_shale - dphi_shale", "--set", "screen=false", "-o", "then"
    )
    shalysat("run", WELL, *given, "--set", "screen=false", "-o", ".")
    lines = Path(OUTPUT).read_text().replace("format 2", "format 1").splitlines(keepends=True)
    Path(OUTPUT).write_text("".join(line for line in lines if '"name": "screen"' not in line))
    shalysat("run", WELL, "-c", OUTPUT, "-o", "now")
    then, now = (lasio.read(f"{folder}/{OUTPUT}") for folder in ("then", "now"))
    for name in ("QV", "SW", "NET"):
        np.testing.assert_array_equal(now[name], then[name])
