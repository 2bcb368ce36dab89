"""`shalysat calibrate` finds the true values of Rw, a and m, and says when it cannot."""

import numpy as np
import pytest
import yaml
from pytest import approx

from shalysat_cli import interpret, load_config, read_well
from tests.builders import ROOT
from tests.studies.calibration.coverage import coverage
from tests.studies.calibration.wet_sand import ROCK, calibrated, said, wet_sand

SYNTHETIC = ROOT / "sample_data" / "synthetic.las"


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize(("rw", "m"), [(0.063, 1.83), (0.02, 2.2), (0.9, 1.5)])
def test_rw_and_m_despite_oil_streaks(shalysat, seed, rw, m):
    found = calibrated(shalysat, wet_sand(seed, rw, m), "--fit", "rw,m")
    assert found["parameters"] == {"rw": approx(rw, rel=0.08), "m": approx(m, abs=0.04)}
    assert (found["samples"], found["notices"]) == (240, [])
    assert found["r2"] > 0.98


@pytest.mark.parametrize("length", [0.01, 10])
def test_the_intervals_hold_the_truth_about_95_times_in_100(length):
    assert coverage(length, seeds=200) == approx(0.945, abs=0.045)


def test_an_oil_leg_at_the_top_of_the_interval_is_left_out(shalysat):
    curves = wet_sand()
    curves["RT"][:60] *= 8
    found = calibrated(shalysat, curves)
    assert found["parameters"] == {"rw": approx(0.063, rel=0.08), "m": approx(1.83, abs=0.04)}
    assert said(found, "far off the line")


@pytest.mark.parametrize(
    ("fit", "given"), [("a,m", {}), ("m", {"a": 0.62}), ("a", {"m": 2.15}), ("rw", {"a": 0.62, "m": 2.15, "rw": 5})]
)
def test_what_is_not_free_is_held(shalysat, fit, given):
    found = calibrated(shalysat, wet_sand(a=0.62, m=2.15), "--fit", fit, **{"rw": 0.063} | given)
    truth = {"a": approx(0.62, rel=0.05), "m": approx(2.15, abs=0.04), "rw": approx(0.063, rel=0.05)}
    assert found["parameters"] == {name: truth[name] for name in fit.split(",")}


def test_a_and_rw_cannot_both_be_settled(shalysat):
    found = calibrated(shalysat, wet_sand(), "--fit", "rw,a,m")
    assert list(found["parameters"]) == ["rw", "m"]
    assert said(found, "cannot settle `a`")


@pytest.mark.parametrize("porosities", [(0.2, 0.22), (0.2, 0.2)])
def test_a_narrow_range_of_porosity_does_not_settle_m(shalysat, porosities):
    found = calibrated(shalysat, wet_sand(porosities=porosities), m=1.83)
    assert found["parameters"] == {"rw": approx(0.063, rel=0.02)}
    assert said(found, "too narrow")


def test_bad_hole_and_excluded_samples_are_left_out(shalysat):
    curves = wet_sand() | {"CALI": np.repeat([14, 8.5, 8.5], 80), "COAL": np.repeat([0, 1, 0], 80)}
    curves["RT"][:160] *= 3
    found = calibrated(shalysat, curves, caliper_max=10, exclude="=COAL > 0")
    assert (found["samples"], found["parameters"]["rw"]) == (80, approx(0.063, rel=0.08))


def test_rw_is_fitted_through_a_change_of_temperature(shalysat):
    curves, depth = wet_sand(), 1000 + 8.0 * np.arange(240)
    curves["RT"] *= (20 + 21.5) / (10 + 0.03 * depth + 21.5)
    line = {"surface_temperature": "10 degC", "temperature_gradient": "30 degC/km"}
    found = calibrated(shalysat, curves, depth=depth, rw=1, rw_temperature="68 degF", **line)
    assert found["parameters"] == {
        "rw": approx(0.063, rel=0.05),
        "rw_temperature": "20 degC",
        "m": approx(1.83, abs=0.04),
    }


def test_with_no_temperature_a_stale_rw_temperature_is_cancelled(shalysat):
    assert calibrated(shalysat, wet_sand(), rw=1, rw_temperature="20 degC")["parameters"]["rw_temperature"] == "none"


_WET_CONDUCTIVITY = {
    "simandoux": lambda sand, vsh: sand + vsh / 2,
    "modified_simandoux": lambda sand, vsh: sand / (1 - vsh) + vsh / 2,
    "poupon": lambda sand, vsh: sand / (1 - vsh) + vsh / 2,
    "indonesia": lambda sand, vsh: (np.sqrt(sand) + vsh ** (1 - vsh / 2) / np.sqrt(2)) ** 2,
}


@pytest.mark.parametrize("model", _WET_CONDUCTIVITY)
def test_the_shale_corrected_plot_finds_what_the_plain_one_misses(shalysat, model):
    """With the a, m and Rw of Shedid and Saad's South Texas well."""
    random = np.random.default_rng(1)
    porosity, vsh = random.uniform(0.1, 0.3, 300), random.uniform(0.1, 0.45, 300)
    rt = random.normal(1, 0.02, 300) / _WET_CONDUCTIVITY[model](porosity**1.68 / (1.55 * 0.04), vsh)
    curves = {"GR": 20 + 100 * vsh, "RHOB": 2.65 - 1.65 * porosity, "RT": rt}
    corrected, plain = (
        calibrated(shalysat, curves, "--fit", "a,m", *flags, rw=0.04, sw_model=model)
        for flags in (["--shale-corrected"], ["--vsh-limit", 0.5])
    )
    assert corrected["parameters"] == {"a": approx(1.55, rel=0.05), "m": approx(1.68, abs=0.03)}
    assert plain["parameters"]["m"] < 1.68 - 0.06
    assert said(plain, "add --shale-corrected")


@pytest.mark.parametrize(
    ("flags", "given", "curve"),
    [
        ([], {}, "SW"),
        ([], {"archie_porosity": "total"}, "SWT_ARCH"),
        ([], {"rw_temperature": "25 degC", "a": 0.81}, "SW"),
        (["--shale-corrected"], {"sw_model": "waxman_smits", "qv_shale": 2}, "SWT_WS"),
        (["--shale-corrected"], {"sw_model": "dual_water"}, "SWT_DW"),
    ],
)
def test_the_pasted_yaml_makes_the_interval_wet(shalysat, flags, given, curve):
    assignments = [f"--set={name}={value}" for name, value in given.items()]
    printed = shalysat("calibrate", SYNTHETIC, "--top", 2275, "--base", 2335, *flags, *assignments).stdout
    pasted = yaml.safe_load(printed[printed.index("# Paste") :])["parameters"]
    result = interpret(read_well(SYNTHETIC), load_config({"parameters": given | pasted | {"clip": False}}))
    depth = result.evaluation.inputs.depth
    assert np.median(result.curves[curve][(depth >= 2275) & (depth <= 2335)]) == approx(1, abs=0.015)


def test_a_zone_of_the_sample_well_gives_the_values_it_was_made_with(shalysat):
    config = ROOT / "configs" / "synthetic.yaml"
    flags = ["--zone", "water sand", "--shale-corrected", "--set", "rw=1", "--set", "m=2.5", "--json"]
    found = yaml.safe_load(shalysat("calibrate", SYNTHETIC, "-c", config, *flags).stdout)
    assert found["parameters"] == {
        "rw": approx(0.11, rel=0.03),
        "rw_temperature": "25 degC",
        "m": approx(1.9, abs=0.02),
    }


def test_an_oil_leg_taken_for_water_is_challenged(shalysat):
    assert "holds hydrocarbon" in shalysat("calibrate", SYNTHETIC, "--top", 2215, "--base", 2250).stderr


def test_a_zone_with_its_own_value_is_pointed_out(shalysat):
    zones = [{"name": "Sand", "top": 900, "base": 2000, "parameters": {"m": 2.1}}]
    found = calibrated(shalysat, wet_sand(), zones=zones, salinity=50000, temperature="60 degC")
    assert said(found, "zone Sand has its own `m`")
    assert said(found, "in place of `salinity`")


@pytest.mark.parametrize(
    ("flags", "status", "words"),
    [
        (["--fit", "rww"], 2, "Did you mean `rw`?"),
        (["--fit", "n"], 2, "says nothing of n"),
        (["--fit", ""], 2, "names nothing"),
        (["--fit", "a,m"], 1, "lacks rw"),
        (["--zone", "Sand"], 2, "has no zone"),
        (["--top", 5000], 1, "The logs run from 1000"),
        (["--base", 1002], 1, "only 5 samples"),
        (["--shale-corrected", "--set", "sw_model=fertl"], 2, "a free m"),
        (["--rw-from-sp"], 1, "no spontaneous potential log"),
        (["--rw-from-sp", "--fit", "membrane_efficiency"], 2, "one SP reading"),
        (["--set", f"gr_clean={ROCK['gr_clean']}", "--set", "gr_shale=auto"], 1, "`gr_shale` cannot be picked"),
    ],
)
def test_mistakes(shalysat, flags, status, words):
    result = calibrated(shalysat, wet_sand(), *flags)
    assert (result.exit_code, words in result.stderr) == (status, True), result.stderr


@pytest.mark.parametrize("fit", ["m", "a,m"])
def test_an_auto_rw_is_fitted_with_m_rather_than_held(shalysat, fit):
    found = calibrated(shalysat, wet_sand(), "--fit", fit, rw="auto")
    assert found["parameters"] == {"rw": approx(0.063, rel=0.08), "m": approx(1.83, abs=0.04)}
    assert said(found, "`rw` is fitted too")


@pytest.mark.parametrize(("fit", "held", "right", "wrong"), [("m", "rw", 0.063, 0.04), ("rw", "m", 1.83, 2.1)])
def test_a_wrong_value_that_is_held_is_noticed(shalysat, fit, held, right, wrong):
    assert said(calibrated(shalysat, wet_sand(), "--fit", fit, **{held: wrong}), f"If the `{held}` that is held")
    assert not said(calibrated(shalysat, wet_sand(), "--fit", fit, **{held: right}), "that is held")


def test_a_negative_r2_is_explained(shalysat):
    found = calibrated(shalysat, wet_sand(m=0.5, rw=0.5), "--fit", "rw")
    assert found["r2"] < 0
    assert said(found, "r2 is negative")


@pytest.mark.parametrize(("gr", "rho_shale", "biased"), [(26, "auto", True), (20, "auto", False), (26, 2.65, False)])
def test_a_shale_point_picked_from_the_sand_itself_is_noticed(shalysat, gr, rho_shale, biased):
    found = calibrated(shalysat, wet_sand() | {"GR": np.full(240, gr)}, rho_shale=rho_shale)
    assert said(found, "The fit may be biased") == biased
    assert (abs(found["parameters"]["m"] - 1.83) > 0.04) == biased
    assert not said(found, "shales differ")
