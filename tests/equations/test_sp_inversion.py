"""Ipek-Bassiouni: its brine, its worked cases and each of its guards."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from shalysat_cli.equations import brine
from shalysat_cli.equations.sp_inversion import (
    InversionStatus,
    ipek_bassiouni,
    ipek_bassiouni_logs,
    membrane_efficiency_from_sp,
)
from tests.equations import sp_forward
from tests.equations.model_table import random_rock
from tests.equations.printed import printed

SAND = {"phit": 0.2, "rw": 0.05, "rmf": 0.5, "temperature": 80}
WELL_K = {"mf": 1.918, "mc": 2.053, "membrane_efficiency": 0.9}
CASE_B = SAND | {"rt": 6.71137, "sp": -58.034}


@pytest.mark.parametrize(
    ("m", "temperature", "expected"),
    [
        (0.1, 25, "1.08236 0.77768 0.91763 0.38303 0.48630 2.05634 7.17947 14.7634"),
        (1, 80, "17.7657 0.63999 0.98624 0.38253 0.30498 3.27889 13.4022 43.9444"),
        (4, 150, "74.3954 0.60481 1.22737 0.38402 0.26375 3.79149 19.9472 75.6295"),
    ],
)
def test_brine(m, temperature, expected):
    held, bound = brine.bound_water_volume(m), brine.bound_water_conductivity(m, temperature)
    assert [
        brine.brine_conductivity(m, temperature),
        sp_forward.activity_coefficient(m, temperature),
        brine.activity_slope(m, temperature),
        brine.sodium_transport(m, temperature),
        *(held, 1 / held, bound * held, bound),
    ] == [printed(value) for value in expected.split()]


def test_molality():
    assert brine.molality([0.05, 0.5], 80).tolist() == [printed("1.16049"), printed("0.08545")]


@pytest.mark.parametrize(("temperature", "saltiest"), [(25, 0.0372), (80, 0.0172)])
def test_molality_is_null_past_saturation(temperature, saltiest):
    assert np.isnan(brine.molality([saltiest - 1e-4, saltiest + 1e-4], temperature)).tolist() == [True, False]


CASES = {  # the rock, Swt, Qv, and then u, Rt, SP, SP if clean, SP if all the water is bound
    "A": (SAND, 0.25, 0, "0.00000 20.0000 -89.822 -89.822 0.000"),
    "B": (SAND, 0.5, 0.3, "0.17941 6.71137 -58.034 -89.822 0.000"),
    "C": (SAND | WELL_K, 0.5, 0.3, "0.17941 5.94544 -48.441 -75.058 14.765"),
    "D": ({"phit": 0.25, "rw": 0.5, "rmf": 2, "temperature": 50}, 0.7, 0.2, "0.13165 17.0244 -25.461 -45.295 0.000"),
    "E": ({"phit": 0.15, "rw": 0.3, "rmf": 0.05, "temperature": 100}, 0.6, 0.4, "0.30675 23.4175 45.185 72.683 1.705"),
}


@pytest.mark.parametrize("case", CASES)
def test_worked_case_forward(case):
    rock, swt, qv, expected = CASES[case]
    u = brine.bound_water_volume(brine.molality(rock["rw"], rock["temperature"])) * qv / swt
    rt, sp = ipek_bassiouni_logs(**rock, swt=swt, qv=np.array([qv, 0, 100]))
    assert [u, rt[0], *sp] == [printed(value) for value in expected.split()]


@pytest.mark.parametrize("case", "BCDE")
def test_worked_case_inverted(case):
    rock, swt, qv, expected = CASES[case]
    _, rt, sp, clean, bound = map(float, expected.split())
    found = ipek_bassiouni(**rock, rt=rt, sp=sp)
    assert (found.swt, found.qv, found.outcome) == (printed(f"{swt:.4f}"), printed(f"{qv:.4f}"), InversionStatus.SOLVED)
    assert found.contrast == pytest.approx(bound - clean, abs=1e-3)


def test_the_sp_equation_as_printed_is_ours_without_the_porosity_factor():
    _, sp = ipek_bassiouni_logs(**SAND | WELL_K | {"phit": 1}, swt=0.5, qv=0.3)
    assert sp == printed("-44.934")


def test_planted_qv_comes_back_across_blocks_of_rows():
    rock = random_rock(rows=2100)
    names = ("sp", "phit", "rw", "rmf", "temperature", "mf", "mc", "n", "membrane_efficiency")
    found = ipek_bassiouni(rt=1 / sp_forward.rock_conductivity(rock, rock.swt), **{k: vars(rock)[k] for k in names})
    assert_allclose(found.qv, rock.qv, atol=2e-5)


@pytest.mark.parametrize(
    ("ratio", "expected"),
    [  # the contrast; the most Qv found in clean sand; the ranges of Qv and Swt found at Qv 0.3
        (10, "89.8 0.069 0.285 0.315 0.498 0.502"),
        (3, "46.0 0.162 0.259 0.338 0.493 0.505"),
        (1.5, "18.3 0.329 0.096 0.418 0.458 0.514"),
        (1.2, "8.5 0.519 0.000 0.543 0.432 0.520"),
    ],
)
def test_what_two_millivolts_of_error_do(ratio, expected, monkeypatch):
    monkeypatch.setattr("shalysat_cli.equations.sp_inversion.LEAST_CONTRAST", 0)
    rock = SAND | {"rmf": 0.05 * ratio}
    rt, sp = ipek_bassiouni_logs(**rock, swt=0.5, qv=np.array([[0], [0.3]]))
    found = ipek_bassiouni(**rock, rt=rt, sp=sp + np.linspace(-2, 2, 81))
    (clean, shaly), swt = found.qv, found.swt[1]
    assert clean.min() == 0
    computed = [found.contrast[0, 0], clean.max(), shaly.min(), shaly.max(), swt.min(), swt.max()]
    assert computed == [printed(value) for value in expected.split()]


@pytest.mark.parametrize(
    ("change", "outcome"),
    [
        ({"rt": 0}, InversionStatus.OUT_OF_RANGE),
        ({"sp": np.nan}, InversionStatus.OUT_OF_RANGE),
        ({"phit": 0}, InversionStatus.OUT_OF_RANGE),
        ({"phit": 1}, InversionStatus.OUT_OF_RANGE),
        ({"rw": 0.01}, InversionStatus.OUT_OF_RANGE),
        ({"rmf": 500}, InversionStatus.OUT_OF_RANGE),
        ({"temperature": 19}, InversionStatus.OUT_OF_RANGE),
        ({"temperature": 201}, InversionStatus.OUT_OF_RANGE),
        ({"rmf": 0.05, "sp": 0}, InversionStatus.LOW_CONTRAST),
        ({"rmf": 0.06, "sp": -4}, InversionStatus.LOW_CONTRAST),
        ({"sp": 0.01}, InversionStatus.ALL_BOUND_WATER),
    ],
    ids=str,
)
def test_a_guard_gives_null_and_says_why(change, outcome):
    found = ipek_bassiouni(**CASE_B | change)
    assert np.isnan([found.swt, found.qv]).all()
    assert found.outcome == outcome


def test_more_sp_than_a_clean_sand_gives_is_read_as_archie():
    found = ipek_bassiouni(**SAND, rt=20, sp=-95)
    assert (found.swt, found.qv, found.outcome) == (pytest.approx(0.25), 0, InversionStatus.CLEANER_THAN_CLEAN)


def test_qv_is_taken_at_full_saturation_when_the_root_is_above_one():
    found = ipek_bassiouni(**CASE_B | {"rt": 0.5})
    assert found.swt > 1
    assert found.qv == printed("0.6000")


def test_membrane_efficiency_from_a_clean_wet_sand():
    efficiency, in_brine = membrane_efficiency_from_sp(-70, 0.05, 0.5, 80)
    assert efficiency == printed("0.86574")
    assert 0.35 < in_brine < 0.47


@pytest.mark.parametrize("temperature", [25, 80, 120])
@pytest.mark.parametrize(("rw", "rmf"), [(0.05, 0.3), (0.05, 3), (0.2, 1), (0.5, 3)])
def test_clean_sand_sp_is_within_seven_percent_of_the_charts(temperature, rw, rmf):
    equivalent_rw = rw if rw > 0.1 else (146 * rw - 5) / (337 * rw + 77)
    charted = -(61 + 0.133 * (1.8 * temperature + 32)) * np.log10(rmf / equivalent_rw)
    warm_rw, warm_rmf = (1 / brine.brine_conductivity(brine.molality(r, 23.9), temperature) for r in (rw, rmf))
    _, sp = ipek_bassiouni_logs(swt=1, qv=0, phit=0.2, rw=warm_rw, rmf=warm_rmf, temperature=temperature)
    assert sp == pytest.approx(charted, rel=0.07)
