"""What a release wrote still opens and gives the same curves. Never regenerate the files under released/."""

import json
from pathlib import Path

import lasio
import numpy as np
import pytest

from tests.builders import ROOT, read_rows

RELEASED = ROOT / "tests/released"
FIRST = RELEASED / "0.1.0"
WELL = ROOT / "sample_data/synthetic.las"
SCREENED = ("NET", "PAY", "FLAG")  # a config is screened, though a record of format 1 is not
NULL_IF_CLEAN = ("VLAM", "VDISP", "VSTR", "PHI_SAND")  # corrected: clean rock has a value
WRONG_PORE_VOLUME = ("de_witte", "kamel_mabrouk")  # corrected: their volumes are on their own porosity


def assert_same_curves(then, now, from_config=False):
    then, now = lasio.read(then), lasio.read(now)
    for curve in then.curves:
        if not (from_config and curve.mnemonic in SCREENED):
            rows = ~(np.isnan(curve.data) & (then["VSH"] < 0.1) & (from_config and curve.mnemonic in NULL_IF_CLEAN))
            np.testing.assert_allclose(now[curve.mnemonic][rows], curve.data[rows], atol=1e-5, err_msg=curve.mnemonic)


@pytest.mark.parametrize(
    "output", sorted(RELEASED.rglob("*_cpi.las")), ids=lambda path: str(path.relative_to(RELEASED))
)
def test_a_recorded_run_is_repeated(shalysat, output):
    assert shalysat("run", output, "-c", output).exit_code == 0
    assert_same_curves(output, f"shalysat_out/{output.stem}_cpi.las")


@pytest.mark.parametrize(("config", "output"), [("explicit.yaml", "explicit"), ("init.yaml", "quick_look")])
def test_a_config_gives_the_same_curves(shalysat, config, output):
    assert shalysat("run", WELL, "-c", FIRST / config).exit_code == 0
    assert_same_curves(FIRST / output / "synthetic_cpi.las", "shalysat_out/synthetic_cpi.las", from_config=True)


def test_the_summary_keeps_its_columns_and_figures(shalysat):
    shalysat("run", WELL, "-c", FIRST / "explicit/synthetic_cpi.las")
    then, now = read_rows(FIRST / "explicit/summary.csv"), read_rows("shalysat_out/summary.csv")
    assert list(now[0])[: len(then[0])] == list(then[0])
    for old, new in zip(then, now, strict=True):
        kept = ("zone", "model", "gross", "net", "pay") if old["model"] in WRONG_PORE_VOLUME else old.keys() - {"file"}
        for name in kept:
            if name in ("well", "zone", "model", "depth_unit", "volume_unit") or not old[name]:
                assert new[name] == old[name]
            else:  # the order of a sum can move the last of its nine digits
                assert float(new[name]) == pytest.approx(float(old[name]), rel=1e-8)


def test_run_json_keeps_its_keys(shalysat):
    shalysat("run", WELL, "-c", FIRST / "explicit.yaml")
    then, now = (json.loads((folder / "run.json").read_text()) for folder in (FIRST / "explicit", Path("shalysat_out")))
    for old, new in ((then, now), (then["wells"][0], now["wells"][0])):
        assert {key: type(new[key]) for key in old} == {key: type(value) for key, value in old.items()}
