"""`calibrate --fit permeability` and `--fit fwl`, on synthetic truth and on Volve 15/9-19 A."""

import json
import re
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose

from tests.builders import ROOT, read_rows, write_config, write_las

DEPTH = np.arange(2000, 2045.01, 0.25)
PHIE = 0.22 + 0.06 * np.sin(DEPTH)
VSH = 0.15 + 0.1 * np.cos(2.3 * DEPTH)
PARAMETERS = {"vsh": "=SHALE", "phie": "=POR", "phit_shale": 0, "rw": 0.05, "sw_model": "archie", "elevation": 0}


def well(level=2050, noise=0.0, exponent=-0.4, **more):
    water = 0.15 * (level - DEPTH) ** exponent * np.exp(np.random.default_rng(1993).normal(0, noise, len(DEPTH)))
    write_las("well.las", {"SHALE": VSH, "POR": PHIE, "RT": 0.05 / water**2}, depth=DEPTH)
    return "well.las", "-c", write_config("well.yaml", models=["archie"], parameters=PARAMETERS | more)


def fitted(shalysat, *arguments):
    result = shalysat("calibrate", *arguments, "--json")
    assert result.exit_code == 0, result.output
    return json.loads(result.stdout)


def plugs(decades):
    rows = (f"{depth},{10**each}" for depth, each in zip(DEPTH, decades, strict=True))
    Path("core.csv").write_text("\n".join(["Depth (m),Permeability (mD)", *rows]))
    return "--core", "core.csv"


@pytest.mark.parametrize("per_vsh", [0, -4])
def test_the_regression_comes_back_and_compare_scores_it(shalysat, per_vsh):
    core = plugs(-2 + 20 * PHIE + per_vsh * VSH)
    found = fitted(shalysat, *well(), "--fit", "permeability", *core)["parameters"]
    expected = {"permeability_method": "regression", "perm_intercept": -2, "perm_porosity": 20, "perm_vsh": per_vsh}
    assert found == expected
    assert shalysat("compare", *well(**found | {"perm_intercept": -1.5}), *core).exit_code == 0
    (score,) = read_rows("shalysat_out/compare.csv")
    assert (score["property"], float(score["bias"]), float(score["rmse"])) == ("permeability", 0.5, 0.5)


def test_the_error_on_plugs_left_out_is_their_scatter(shalysat):
    core = plugs(-2 + 20 * PHIE + np.random.default_rng(1968).normal(0, 0.5, len(DEPTH)))
    found = fitted(shalysat, *well(), "--fit", "permeability", *core, "--plot", "fit.png")
    assert found["error_decades"] == pytest.approx(0.5, abs=0.06)
    assert found["confidence"]["perm_porosity"][0] < 20 < found["confidence"]["perm_porosity"][1]


def test_on_volve_the_logs_predict_unseen_plugs_better_than_the_plugs_mean_does(shalysat, field_data):
    core = field_data("volve/19-A_core.csv")
    arguments = (field_data("volve/19-A_logs.las"), "-c", ROOT / "configs/volve_19a.yaml", "--core", core)
    logged = [float(row["KLHC"]) for row in read_rows(core) if row["KLHC"] and float(row["DEPTH"]) < 3966.3]
    assert fitted(shalysat, *arguments, "--fit", "permeability")["error_decades"] < np.log10(logged).std()


def test_the_intercept_for_kh_is_that_of_the_arithmetic_mean(shalysat):
    core = plugs(-2 + 20 * PHIE + (-1) ** np.arange(len(DEPTH)))
    printed = shalysat("calibrate", *well(), "--fit", "permeability", *core).stdout
    intercept = float(re.search(r"use\s+perm_intercept\s+(\S+)", printed)[1])
    assert intercept == pytest.approx(-2 + np.log10((10 + 0.1) / 2), abs=0.05)


@pytest.mark.parametrize(("flags", "level"), [(("--plot", "fit.png"), 2050), (("--depth-unit", "ft"), "6725.72 ft")])
def test_the_free_water_level_comes_back(shalysat, flags, level):
    found = fitted(shalysat, *well(), "--fit", "fwl", *flags)["parameters"]
    assert found == {"fwl": level, "height_bvw": 0.15, "height_exponent": -0.4}
    shalysat("run", *well(**found))
    rows = read_rows("shalysat_out/well_cpi.csv")
    assert_allclose(*([float(row[name]) for row in rows] for name in ("SWH", "SW")), atol=2e-5)


@pytest.mark.parametrize("level", [2050, 2065])
def test_with_noise_its_range_holds_the_truth(shalysat, level):
    low, high = fitted(shalysat, *well(level, noise=0.1), "--fit", "fwl")["confidence"]["fwl"]
    assert low < level < high


@pytest.mark.parametrize(
    ("made", "flags", "words"),
    [
        ({"level": 2400}, ("--fit", "fwl"), "where the search ends"),
        ({"exponent": -0.001, "noise": 0.05, "cutoff_sw": 0.9}, ("--fit", "fwl"), "no transition zone"),
        ({"elevation": "none"}, ("--fit", "fwl"), "elevation"),
        ({}, ("--fit", "fwl,m"), "Run it alone"),
        ({}, ("--fit", "permeability"), "--core"),
    ],
)
def test_what_cannot_be_fitted_is_refused(shalysat, made, flags, words):
    result = shalysat("calibrate", *well(**made), *flags)
    assert result.exit_code != 0
    assert words in " ".join(result.output.split())
