"""`auto` values against planted ones, in the kinds of well that mislead a plain percentile."""

import numpy as np
import pytest
from pytest import approx

from tests.pipeline.picking.layered import RW, SHALE, Picks, logs, ordinary, sand

NOT_LOGGED = dict.fromkeys(SHALE, np.nan)


def assert_planted(picks):
    assert picks["gr_clean"] == approx(20, abs=4)
    assert picks["gr_shale"] == approx(120, abs=4)
    assert picks["rsh"] == approx(2.5, rel=0.05)
    assert picks["rho_shale"] == approx(2.42, abs=0.01)
    assert picks["nphi_shale"] == approx(0.36, abs=0.01)
    assert picks["rw"] == approx(RW, rel=0.05)


@pytest.mark.parametrize("seed", range(3))
def test_an_ordinary_well_gives_its_planted_values_and_only_the_standing_warning(tmp_path, seed):
    picks = Picks(tmp_path, ordinary(seed))
    assert_planted(picks)
    assert (picks["sp_clean"], picks["sp_shale"], picks["phit_sand"]) == approx((-60, 0, 0.25), abs=1.5)
    assert picks["phit_sand"] == approx(0.25, abs=0.01)
    assert ["water leg" in notice.message for notice in picks.evaluation.picker.notices] == [True]


@pytest.mark.parametrize(
    "beds",
    [
        pytest.param([(400, NOT_LOGGED | {"GR": 5}), (200, SHALE), (100, sand())], id="casing"),
        pytest.param([(60, SHALE | {"GR": 260, "RT": 15, "RHOB": 2.15}), (250, SHALE), (150, sand())], id="hot shale"),
        pytest.param([(1400, SHALE), (40, sand()), (60, SHALE)], id="rare sand"),
        pytest.param([(1400, sand()), (40, SHALE), (60, sand())], id="rare shale"),
        pytest.param([(300, SHALE), (760, sand(0.2)), (40, sand())], id="thin water leg"),
        pytest.param(
            [(100, SHALE), (150, SHALE | {"CALI": 13, "GR": 121, "RHOB": 2.0, "NPHI": 0.5}), (150, sand())],
            id="washout",
        ),
        pytest.param([(100, SHALE), (150, SHALE | {"GR": 121, "RHOB": 1.6}), (150, sand())], id="pad off the wall"),
        pytest.param([(700, SHALE | {"CALI": 12.25}), (700, sand() | {"CALI": 12.25}), (900, SHALE)], id="two bits"),
    ],
)
def test_awkward_wells(tmp_path, beds):
    assert_planted(Picks(tmp_path, logs(*beds)))


def test_conductive_spikes_are_not_the_water_leg(tmp_path):
    curves = ordinary()
    curves["RT"][::12] /= 5
    assert Picks(tmp_path, curves)["rw"] == approx(RW, rel=0.05)


def test_coal_is_not_the_clean_sand(tmp_path):
    coal = sand() | {"RHOB": 1.4, "NPHI": 0.55, "RT": 300}
    assert Picks(tmp_path, logs((200, SHALE), (60, coal), (140, sand())))["phit_sand"] == approx(0.25, abs=0.01)


def test_shale_that_is_radioactive_throughout_is_still_the_shale(tmp_path):
    assert Picks(tmp_path, logs((60, SHALE | {"GR": 210}), (340, sand())))["gr_shale"] == approx(210, abs=4)


def test_porosity_logged_over_the_sand_alone_takes_its_shale_from_above(tmp_path):
    picks = Picks(tmp_path, logs((200, SHALE | {"RHOB": np.nan, "NPHI": np.nan}), (200, sand())))
    assert (picks["gr_shale"], picks["rsh"]) == approx((120, 2.5), rel=0.05)
    assert "may not be shale's value" in picks.warnings("rho_shale")


def test_the_order_of_the_rows_and_the_zones_do_not_matter(tmp_path):
    curves, depth = ordinary(), 1000 + 0.5 * np.arange(400)
    zoned = {"parameters": {"rw": "auto"}, "zones": [{"name": "Sand", "top": 1080, "base": 1130}]}
    plain = Picks(tmp_path, curves)
    other = Picks(tmp_path, {name: values[::-1] for name, values in curves.items()}, zoned, depth=depth[::-1])
    for name in ("gr_clean", "gr_shale", "sp_clean", "rsh", "rho_shale", "rw"):
        assert other[name] == plain[name]


def test_rw_follows_temperature(tmp_path):
    curves, depth = logs((200, SHALE), (200, sand()), (200, SHALE), (200, sand())), 1000 + 2.0 * np.arange(800)
    true_rw = RW * (50 + 21.5) / (10 + 0.04 * depth + 21.5)
    curves["RT"] *= true_rw / RW
    parameters = {"rw": "auto", "surface_temperature": "10 degC", "temperature_gradient": "40 degC/km"}
    picks = Picks(tmp_path, curves, {"parameters": parameters}, depth=depth)
    assert picks.evaluation.values("RW_FM") == approx(true_rw, rel=0.05)


def test_a_temperature_for_rw_is_set_aside_where_the_well_has_none(tmp_path):
    picks = Picks(tmp_path, ordinary(), {"parameters": {"rw": "auto", "rw_temperature": "20 degC"}})
    assert picks["RW_FM"] == approx(RW, rel=0.05)


def test_water_in_shaly_sand_alone_is_found_under_clean_pay(tmp_path):
    # Dual water at Sw = 1: 35 % shale, whose total porosity on a dry density of 2.7 is 0.165.
    phie, bound = 0.16, 0.35 * 0.165
    conductivity = (phie + bound) * (phie / RW + bound / (2.5 * 0.165**2))
    shaly = sand() | {"GR": 55, "RT": 1 / conductivity, "RHOB": 2.65 - 1.65 * phie - 0.35 * 0.23, "NPHI": phie + 0.126}
    picks = Picks(tmp_path, logs((200, SHALE), (100, sand(0.2)), (100, shaly)))
    assert picks["rw"] == approx(RW, rel=0.1)
    assert "taken to hold hydrocarbon" in picks.warnings("rw")


def test_no_water_leg_is_suspected(tmp_path):
    assert "there is no water leg" in Picks(tmp_path, logs((200, SHALE), (200, sand(0.2)))).warnings("rw")


def test_a_transition_zone_is_no_plateau(tmp_path):
    beds = [(10 + 4 * step, sand(0.9**step)) for step in range(15)]
    assert "no plateau" in Picks(tmp_path, logs((200, SHALE), *beds)).warnings("rw")


def test_of_shale_that_compacts_over_kilometres_the_deepest_is_taken(tmp_path):
    beds = [bed for density in (2.1, 2.25, 2.4, 2.55) for bed in ((150, SHALE | {"RHOB": density}), (50, sand()))]
    picks = Picks(tmp_path, logs(*beds), depth=500 + 3.0 * np.arange(800))
    assert picks["rho_shale"] == approx(2.55, abs=0.01)
    assert "more than a kilometre" in picks.warnings("rho_shale")
    assert "temperature and salinity may change" in picks.warnings("rw")


def test_a_tiny_well_gets_weak_endpoints_and_no_rw(tmp_path):
    picks = Picks(tmp_path, logs((2, SHALE), (2, sand())))
    assert (picks["gr_clean"], picks["gr_shale"], picks["rsh"]) == approx((20, 120, 2.5), rel=0.15)
    assert "few samples" in picks.warnings("gr_clean")
    assert "fewer than 5" in picks.warnings("rsh")
    assert "only 2 samples" in picks.graph.lacks("rw")["rw"]


def test_a_flat_gamma_ray_has_no_endpoints(tmp_path):
    assert "give its value" in Picks(tmp_path, logs((200, sand()))).graph.lacks("gr_clean")["gr_clean"]


def test_shale_with_no_total_porosity_casts_no_doubt_on_rw(tmp_path):
    picks = Picks(tmp_path, ordinary(), {"parameters": {"rw": "auto", "phit_shale": 0}})
    assert picks["rw"] == approx(RW, rel=0.1)
    assert "shales' Rwa" not in picks.warnings("rw")
