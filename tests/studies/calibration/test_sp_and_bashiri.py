"""Rw from SP, and the constants of the Ipek-Bassiouni model."""

import numpy as np
import pytest
from pytest import approx

from tests.studies.calibration.wet_sand import calibrated, said, wet_sand

MUD = {"rmf": 0.5, "temperature": "80 degC", "sp_shale": 12}


def test_rw_from_sp_lets_a_be_fitted_too(shalysat):
    """Bateman and Konen's equations give 0.05394 for -80 mV, with Rmf 0.5 at 176 degF."""
    curves = wet_sand(rw=0.05394, a=0.8) | {"SP": 12 - 80}
    found = calibrated(shalysat, curves, "--rw-from-sp", "--fit", "rw,a,m", **MUD)["parameters"]
    assert found["rw"] == approx(0.05394, rel=0.002)
    assert (found["a"], found["m"], found["rw_temperature"]) == (
        approx(0.8, rel=0.05),
        approx(1.83, abs=0.04),
        "80 degC",
    )


def test_sp_is_a_second_opinion_on_a_fitted_rw(shalysat):
    found = calibrated(shalysat, wet_sand(rw=0.2) | {"SP": 12 - 80}, **MUD)
    assert found["rw_from_sp"] == approx(0.05394, rel=0.002)
    assert said(found, "Rw from SP is")


def test_membrane_efficiency(shalysat):
    """A perfect membrane gives -89.822 mV with these waters; the closed form gives 0.86574 for -70."""
    for sp, efficiency in ((-89.822, 1), (-70, 0.86574)):
        curves = wet_sand() | {"SP": 12 + sp}
        found = calibrated(shalysat, curves, "--fit", "membrane_efficiency", rw=0.05, **MUD)
        assert found["parameters"] == {"membrane_efficiency": approx(efficiency, abs=0.001)}


@pytest.mark.parametrize(("sp", "rw", "words"), [(20, 0.05, "which no shale has"), (-5, 0.45, "so near Rw")])
def test_an_sp_that_says_nothing_of_the_shale_is_refused(shalysat, sp, rw, words):
    result = calibrated(shalysat, wet_sand() | {"SP": 12 + sp}, "--fit", "membrane_efficiency", rw=rw, **MUD)
    assert (result.exit_code, words in result.stderr) == (1, True)


@pytest.mark.parametrize("given", [{}, {"phit": "=POR"}])
def test_mf_and_mc(shalysat, given):
    """The exponents that Bashiri found in well K."""
    random = np.random.default_rng(2)
    sand, shale = random.uniform(0.1, 0.3, 200), random.uniform(0.06, 0.2, 200)
    curves = {
        "GR": np.repeat([20, 120], 200),
        "POR": np.concatenate([sand, shale]),
        "RHOB": np.concatenate([2.65 - 1.65 * sand, 2.7 - 1.7 * shale]),
        "RT": np.concatenate([0.05 / sand**1.918, 0.025 / shale**2.053]) * random.normal(1, 0.04, 400),
    }
    found = calibrated(shalysat, curves, "--fit", "mf,mc", **given)
    assert found["parameters"] == approx({"mf": 1.918, "mc": 2.053}, abs=0.03)


def test_mc_needs_shale(shalysat):
    found = calibrated(shalysat, wet_sand(), "--fit", "mf,mc")
    assert list(found["parameters"]) == ["mf"]
    assert said(found, "cannot settle `mc`")
