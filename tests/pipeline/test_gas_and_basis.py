"""Gas-corrected porosity, the verdict on movability, and the pore volume that each figure is of."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from shalysat_cli.notices import Kind
from tests.pipeline.rocks import rock, row, run

PHI, SXO = np.array([0.3, 0.12, 0.22, 0.25]), np.array([0.5, 0.8, 0.3, 1])


def gas_sand(rho=0.2, **more):
    hydrogen = SXO + (1 - SXO) * (2.2 * rho if rho < 0.25 else rho + 0.3)
    neutron = PHI * hydrogen - np.maximum(0, (2 * PHI**2 * hydrogen + 0.04 * PHI) * (1 - hydrogen))
    rhob = 2.65 - 1.65 * PHI - 1.07 * (1.11 - 1.24 * rho) * PHI * (1 - SXO)
    return rock(GR=20, RHOB=rhob, NPHI=neutron, RT=200, **{"RXO": 0.1 / (PHI * SXO) ** 2} | more)


@pytest.mark.parametrize("flushed", [{}, {"rmf": 0.1}, {"rmf": 0.1, "sw_model": "simandoux"}])
@pytest.mark.parametrize(
    ("rho", "given"), [(0.2, {}), (0.1, {"rho_hydrocarbon": 0.1}), (0.3, {"rho_hydrocarbon": 0.3})]
)
def test_gas_corrected_gives_the_true_porosity(rho, given, flushed):
    result = run(gas_sand(rho), parameters={"porosity_method": "gas_corrected"} | given | flushed)
    assert_allclose(result.curves["PHIE"], PHI, atol=1e-6)


@pytest.mark.parametrize(("assumed", "expected"), [(0.1, 0.30986), (0.3, 0.29058)])
def test_a_wrong_gas_density_gives_the_check_values(assumed, expected):
    result = run(gas_sand(), parameters={"porosity_method": "gas_corrected", "rho_hydrocarbon": assumed})
    assert result.curves["PHIE"][0] == pytest.approx(expected, abs=1e-5)


def test_an_oil_leg_is_not_corrected_as_gas_and_a_gap_in_rxo_loses_nothing():
    parameters = {"porosity_method": "gas_corrected", "rmf": 0.1}
    assert_allclose(run(rock(RXO=10), parameters=parameters).curves["PHIE"], 0.2)
    assert_allclose(run(gas_sand(RXO=[np.nan, 10.8507, 22.9568, 1.6]), parameters=parameters).curves["PHIE"], PHI, 1e-5)


@pytest.mark.parametrize(("neutron", "warns"), [(0.17635, False), (0.02, True)])
def test_gas_corrected_warns_of_more_crossover_than_a_flushed_zone_gives(neutron, warns):
    well = rock(30, GR=20, RHOB=2.65 - 1.65 * 0.38385, NPHI=neutron)
    kinds = [notice.kind for notice in run(well, parameters={"porosity_method": "gas_corrected"}).notices]
    assert (Kind.LIGHT_GAS in kinds) == warns


@pytest.mark.parametrize(("rho", "warns"), [(0.2, True), (0.8, False)])
def test_hamadas_correction_warns_in_light_gas(rho, warns):
    parameters = {"porosity_method": "hydrocarbon_corrected", "rmf": 0.1, "rho_hydrocarbon": rho}
    assert (Kind.LIGHT_GAS in [notice.kind for notice in run(gas_sand(), parameters=parameters).notices]) == warns


@pytest.mark.parametrize(
    ("rxo", "mhi", "verdict"),
    [(50, 0.5, "movable"), (128, 0.8, "doubtful"), (200, 1, "not moved"), (None, np.nan, "")],
)
def test_movability_is_judged_only_from_a_measured_sxo(rxo, mhi, verdict):
    found = row(run(rock(RT=20, RXO=rxo), parameters={"rmf": 0.5}))
    assert_allclose(found.mhi, mhi, atol=1e-5)
    assert found.movability == verdict


def test_a_shallow_resistivity_gives_no_verdict():
    result = run(rock(RT=20, SFLU=150), parameters={"rmf": 0.5})
    assert result.logs.by_role["rxo"].mnemonic == "SFLU"
    assert row(result).movability == ""


def test_the_total_basis_keeps_the_hydrocarbon_and_moves_the_cutoffs():
    well, loose = rock(RT=20), {"cutoff_porosity": 0.21}
    effective, total = (row(run(well, parameters={"pay_basis": basis})) for basis in ("effective", "total"))
    assert_allclose([total.porosity, total.pay_sw, total.hcpt], [0.225, 1 - 0.15 / 0.225, effective.hcpt])
    assert row(run(well, parameters=loose)).net == 0
    assert row(run(well, parameters=loose | {"pay_basis": "total"})).net == 1
    assert row(run(well, parameters={"pay_basis": "total", "cutoff_sw": 0.3})).pay == 0
    archie_on_total = row(run(well, parameters={"pay_basis": "total", "archie_porosity": "total"}))
    assert archie_on_total.sw == pytest.approx(0.05 / 0.225)


def test_qv_from_the_clay_is_that_of_the_dry_clay_in_the_rock():
    # A quarter of the rock is shale, nine tenths of which is dry clay of 2.7 g/cm3 and 0.1 meq/g.
    assert_allclose(run(parameters={"cec_clay": 0.1}).curves["QV"], 0.25 * 0.9 * 2.7 * 0.1 / 0.225)


def test_the_sonic_models_volumes_are_on_their_own_porosity():
    result, raiga = run(rock(RT=20, DT=55.5 + 0.3 * 133.5)), 1 - (55.5 / (55.5 + 0.3 * 133.5)) ** (1 / 1.6)
    for model, curve, porosity in (("de_witte", "SW_DEWIT", 0.225), ("kamel_mabrouk", "SW_KM", raiga)):
        assert row(result, model=model).hcpt == pytest.approx(porosity * (1 - result.curves[curve][0]))
