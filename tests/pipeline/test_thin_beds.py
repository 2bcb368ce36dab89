"""Thin beds and the advice on a model, on synthetic sands whose shale is distributed in a known way."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from shalysat_cli import equations
from shalysat_cli.notices import Kind
from shalysat_cli.pipeline.advice import advice_line
from tests.pipeline.rocks import rock, row, run

SHALE = {"rsh": 1, "phit_sand": 0.3}
SHARES = np.linspace(0.3, 0.7, 41)
STEPS = np.r_[0.25, np.full(39, 0.5), 0.25]


def logs(vsh, phie):
    return {"GR": 20 + 100 * vsh, "RHOB": 2.65 - 1.65 * (phie + 0.1 * vsh), "NPHI": phie + 0.3 * vsh}


def laminae(share=SHARES, vertical_shale=None, **more):
    """Sand of porosity 0.3 and 20 ohm.m, and so of Sw 1/6, between shale of 1 ohm.m."""
    across = {"RV": (1 - share) * 20 + share * vertical_shale} if vertical_shale else {}
    return rock(**logs(share, 0.3 * (1 - share)) | {"RT": 1 / ((1 - share) / 20 + share)} | across | more)


def test_check_values():
    assert equations.laminar_share_from_anisotropy(2.32558, 12.8, 1, 2) == pytest.approx(0.4, abs=1e-6)
    assert_allclose(equations.sand_resistivity(1 / 0.43, 1, [0.38, 0.4, 0.42, 0.44]), [12.4, 20, 58, np.nan])
    assert np.isnan(equations.laminar_share_from_anisotropy(2, 1.5, 1, 2))
    found = equations.saturation.shale_conduction_share(0.3, [[0.05], [0.5]], 0.2, [0.03, 0.25], 2)
    assert_allclose(found, [[0.05882, 0.34247], [0.38462, 0.83893]], atol=5e-6)


@pytest.mark.parametrize(("vertical_shale", "given"), [(None, {}), (1, {}), (2, {"rsh_vertical": 2})])
def test_net_and_hydrocarbon_are_the_sands(vertical_shale, given):
    result = run(laminae(vertical_shale=vertical_shale), models=["indonesia", "thin_bed"], parameters=SHALE | given)
    found, sand = row(result, model="thin_bed"), STEPS @ (1 - SHARES)
    assert_allclose([found.net, found.pay, found.hcpt], [sand, sand, sand * 0.25], rtol=1e-6)
    assert_allclose([found.porosity, found.sw, found.vsh], [0.3, 1 / 6, 0], atol=1e-6)
    assert_allclose(result.curves["RT_SAND"], 20, rtol=1e-6)
    assert_allclose(result.curves["NET_TB"], 1 - SHARES, atol=1e-6)
    assert row(result, model="indonesia").hcpt < 0.3 * found.hcpt


def test_with_rv_it_runs_unasked_finds_the_shales_anisotropy_and_withstands_noise():
    share = np.r_[np.ones(40), np.tile(SHARES, 10)]
    noise = np.random.default_rng(1997).normal(1, 0.02, (4, len(share)))
    exact = laminae(share, vertical_shale=2.5)
    noisy = {
        name: exact.curve(name).values * each for name, each in zip(("RT", "RV", "GR", "NPHI"), noise, strict=True)
    }
    result = run(laminae(share, **noisy), parameters=SHALE)
    sand = 0.5 * (1 - share).sum()
    assert_allclose(
        [row(result, model="thin_bed").net, row(result, model="thin_bed").hcpt], [sand, sand / 4], rtol=0.02
    )
    assert result.advice[0][2:4] == ("laminated", "thin_bed")


@pytest.mark.parametrize(("method", "warns"), [("linear", False), ("stieber", True), (["linear", "clavier"], True)])
def test_it_warns_of_a_shale_volume_that_is_not_linear(method, warns):
    result = run(laminae(), parameters=SHALE | {"sw_model": "thin_bed", "vsh_method": method})
    assert (Kind.THIN_BEDS in [notice.kind for notice in result.notices]) == warns


def test_it_does_not_run_unasked_without_rv():
    assert "SW_TB" not in run(laminae(), parameters=SHALE).curves


def test_as_the_chosen_model_it_decides_net_and_shale_is_not_net():
    curves = run(laminae(np.array([0.0, 0.6, 0.93, 1])), parameters=SHALE | {"sw_model": "thin_bed"}).curves
    assert_allclose([curves["NET"], curves["PAY"], curves["SW"]], [[1, 1, 0, 0], [1, 1, 0, 0], [1 / 6, 1 / 6, 1, 1]])


def test_an_error_in_the_laminar_share_is_shown():
    result = run(laminae(np.full(30, 0.4)), models=["thin_bed"], parameters=SHALE)
    # At 0.42 the sand reads 58 ohm.m and is clean; at 0.38 it reads 12.4 ohm.m and keeps 0.02 of shale.
    low, left = (0.05 / 58) ** 0.5 / (0.18 / 0.58), 0.02 / 0.62
    high = 12.4**-0.5 / (left ** (1 - left / 2) + 0.18 / 0.62 / 0.05**0.5)
    assert_allclose([result.curves["SW_TB_LO"][0], result.curves["SW_TB_HI"][0]], [low, high], rtol=1e-6)
    assert_allclose(result.advice[0].thin_bed.pay_sw, [low, high], rtol=1e-6)
    assert f"pay Sw of {low:.2f} to {high:.2f}" in advice_line(result.advice[0], "m")


def test_the_range_is_of_the_pay_and_a_water_leg_does_not_hide_it():
    alone = run(laminae(np.full(30, 0.4)), models=["thin_bed"], parameters=SHALE)
    share = np.repeat([0.4, 0], 30)
    on_water = run(laminae(share, RT=np.where(share, 1 / 0.43, 0.05 / 0.09)), models=["thin_bed"], parameters=SHALE)
    assert_allclose(on_water.advice[0].thin_bed.pay_sw, alone.advice[0].thin_bed.pay_sw)


def test_thin_bed_is_compared_by_its_hydrocarbon_and_only_where_rt_allows_the_laminae():
    (fits,) = run(laminae(np.full(41, 0.4)), parameters=SHALE, models=["indonesia", "thin_bed"]).advice
    assert "3.00 by thin_bed" in advice_line(fits, "m")  # 20 m, of which 0.6 is sand that holds 0.25
    (resistive,) = run(laminae(np.full(41, 0.4), RT=5), parameters=SHALE).advice
    assert list(resistive.pay) == ["indonesia", "simandoux"]
    assert "conduct 2.0 times as much" in resistive.reason
    assert advice_line(resistive, "m").startswith("Laminated shale, but Rt is too high")


def test_rv_settles_mixed_shale_that_the_porosity_leaves_in_doubt():
    well = rock(41, **logs(0.28, 0.16), RT=1 / (0.82 / 20 + 0.18), RV=0.82 * 20 + 0.18)
    assert run(well, parameters=SHALE).advice[0][2:4] == ("mixed", "thin_bed")


def sand_with(laminated=0.0, dispersed=0.0, structural=0.0, rt=6):
    noise = np.random.default_rng(1975).normal(0, 0.004, 60)
    return rock(**logs(laminated + dispersed + structural, 0.3 * (1 - laminated) - dispersed + noise), RT=rt)


@pytest.mark.parametrize(
    ("shale", "given", "expected"),
    [
        ({"dispersed": 0.01}, {}, ("clean", "archie")),
        ({"laminated": 0.35}, {}, ("laminated", "indonesia")),
        ({"laminated": 0.6}, {}, ("laminated", "indonesia")),
        ({"dispersed": 0.15}, {}, ("dispersed", "simandoux")),
        ({"dispersed": 0.15}, {"cec": 3, "b": 4}, ("dispersed", "waxman_smits")),
        ({"dispersed": 0.15}, {"rw": 0.5}, ("dispersed", "indonesia")),
        ({"structural": 0.3}, {}, ("structural", "simandoux")),
        ({"laminated": 0.2, "structural": 0.2}, {}, ("mixed", "simandoux")),
        ({"laminated": 0.2, "dispersed": 0.08}, {}, ("unknown", "indonesia")),
        ({"structural": 0.3}, {"phit_sand": 0.2}, ("unknown", "indonesia")),
    ],
)
def test_the_advice_follows_the_shale_and_changes_sw_only_when_asked(shale, given, expected):
    parameters = {"phit_sand": 0.3} | given
    plain, asked = (run(sand_with(**shale), parameters=parameters | more) for more in ({}, {"sw_model": "recommended"}))
    assert plain.advice[0][2:4] == asked.advice[0][2:4] == expected
    assert_allclose(plain.curves["SW"], plain.curves["SW_INDO"])
    assert_allclose(asked.curves["SW"], plain.values(f"limited.{expected[1]}"))
    assert plain.advice[0].pay[expected[1]] == row(plain, model=expected[1]).pay


def test_clean_rock_has_a_distribution_whatever_its_porosity():
    curves = run(rock(**logs(np.array([0, 0.05, 0.05]), np.array([0.2, 0.15, 0.35]))), parameters=SHALE).curves
    assert_allclose(
        [curves["VLAM"], curves["VDISP"], curves["VSTR"]], [[0, 0, 0], [0, 0.05, 0], [0, 0, 0.05]], atol=1e-9
    )


def test_ipek_bassiouni_warns_in_laminated_rock_only():
    parameters = SHALE | {"sp_shale": 0, "rmf": 0.5, "temperature": "80 degC"}
    for well, warns in ((laminae(SP=-40), True), (rock(30, **logs(0.15, 0.15), SP=-40), False)):
        result = run(well, models=["ipek_bassiouni"], parameters=parameters)
        assert (Kind.LAMINATED in [notice.kind for notice in result.notices]) == warns
