"""`auto` values against planted ones, in the kinds of well that mislead a plain percentile."""

import numpy as np
import pytest
from pytest import approx

from shalysat_cli.config.parameters import AUTO
from shalysat_cli.notices import Kind
from shalysat_cli.pipeline.picking.picker import pick_from
from shalysat_cli.pipeline.picking.samples import Samples
from tests.pipeline.picking.layered import RW, SHALE, Picks, buried, logs, ordinary, sand

NOT_LOGGED = dict.fromkeys(SHALE, np.nan)


def assert_planted(picks):
    assert picks["gr_clean"] == approx(20, abs=4)
    assert picks["gr_shale"] == approx(120, abs=4)
    assert picks["rsh"] == approx(2.5, rel=0.05)
    assert picks["rho_shale"] == approx(2.42, abs=0.01)
    assert picks["nphi_shale"] == approx(0.36, abs=0.01)
    assert picks["rw"] == approx(RW, rel=0.05)


@pytest.mark.parametrize("seed", range(3))
def test_an_ordinary_well_gives_its_planted_values_and_no_warning(tmp_path, seed):
    picks = Picks(tmp_path, ordinary(seed))
    assert_planted(picks)
    assert (picks["sp_clean"], picks["sp_shale"], picks["phit_sand"]) == approx((-60, 0, 0.25), abs=1.5)
    assert picks["phit_sand"] == approx(0.25, abs=0.01)
    assert not picks.evaluation.picker.notices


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
    plain = Picks(tmp_path, curves, {"parameters": {"rw": "auto"}})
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


def shaly_sand(rw, vsh, phie, model="indonesia"):
    """Wet, by the model's own equation at Sw = 1."""
    clean, rsh = phie**2 / rw, SHALE["RT"]
    conductivity = {
        "indonesia": (vsh ** (1 - vsh / 2) / rsh**0.5 + clean**0.5) ** 2,
        "simandoux": clean + vsh / rsh,
        "archie": clean,
    }[model]
    density = 2.65 - 1.65 * phie - vsh * 0.23
    return sand() | {"GR": 20 + 100 * vsh, "RT": 1 / conductivity, "RHOB": density, "NPHI": phie + vsh * 0.36}


@pytest.mark.parametrize("model", ["indonesia", "simandoux", "archie"])
def test_fresh_water_in_shaly_sand_is_found_by_inverting_the_chosen_model(tmp_path, model):
    given = {"rw": "auto", "gr_clean": 20, "gr_shale": 120, "sw_model": model}
    picks = Picks(tmp_path, logs((200, SHALE), (200, shaly_sand(0.5, 0.15, 0.2, model))), {"parameters": given})
    assert picks["rw"] == approx(0.5, rel=0.03)


def test_water_in_shaly_sand_alone_is_found_under_clean_pay(tmp_path):
    picks = Picks(tmp_path, logs((200, SHALE), (100, sand(0.2)), (100, shaly_sand(RW, 0.35, 0.16))))
    assert picks["rw"] == approx(RW, rel=0.1)


def test_with_no_water_leg_the_estimate_is_the_shales_and_the_pay_is_kept(tmp_path):
    picks = Picks(tmp_path, logs((200, SHALE), (200, sand(0.2))))
    assert RW / 1.5 < picks["rw"] < RW * 1.5
    assert picks.values("PAY")[200:].all()
    assert [notice.kind for notice in picks.evaluation.picker.notices] == [Kind.NO_WATER_LEG]


def test_the_water_does_not_rise_into_a_horizontal_well_s_pay(tmp_path):
    curves = logs((300, SHALE), *[(500, sand(0.35)), (40, SHALE)] * 6, (60, sand()))
    picks = Picks(tmp_path, curves)
    assert picks.values("RW_FM") == approx(RW, rel=0.1)
    assert np.nansum(picks.values("PAY")) == approx(3000, abs=10)


def test_each_zone_keeps_its_own_water(tmp_path):
    curves = logs((100, SHALE), (100, sand(rw=0.1)), (100, SHALE), (100, sand(rw=0.04)))
    zones = [{"name": "Upper", "top": 1000}, {"name": "Lower", "top": 1100}]
    rw = Picks(tmp_path, curves, {"parameters": {"rw": "auto"}, "zones": zones}).values("RW_FM")
    assert rw == approx(np.repeat([0.1, 0.04], 200), rel=0.06)


def test_exclude_reaches_the_picks(tmp_path):
    curves = logs((200, SHALE), (100, sand()), (100, sand(rw=0.02) | {"GR": 5}))
    picks = Picks(tmp_path, curves, {"parameters": {"rw": "auto", "exclude": "=DEPTH >= 1150"}})
    assert (picks["gr_clean"], picks["rw"]) == approx((20, RW), rel=0.12)


@pytest.mark.parametrize("exclude", ["=PHIE > 0.4", "=SW < 0.01", "=GR > gr_shale + 50"])
def test_an_exclude_that_rests_on_the_picks_is_no_cycle(tmp_path, exclude):
    assert_planted(Picks(tmp_path, ordinary(), {"parameters": {"rw": "auto", "exclude": exclude}}))


def test_picks_change_no_stated_setting_and_can_pool_wells(tmp_path):
    wells = [Picks(tmp_path, logs((200, SHALE), (100, sand(sw)))).evaluation for sw in (0.4, 1)]
    pooled = Samples([segment for well in wells for segment in well.segments], wells[0].stated)
    assert pick_from(pooled, "rw").value == approx(RW, rel=0.05)
    assert wells[0].stated["gr_clean"].value is AUTO


def test_radioactive_sand_is_sand_and_quiet_clay_is_clay(tmp_path):
    beds = (200, SHALE), (100, sand()), (30, sand(0.3) | {"GR": 125}), (30, SHALE | {"GR": 35})
    picks = Picks(tmp_path, logs(*beds))
    assert picks.values("PAY")[300:330].all()
    assert picks.values("VSH")[330:].min() > 0.6


def test_gas_hides_neither_shale_nor_porosity(tmp_path):
    # Porosity 0.3 with half its pores holding gas of density 0.2; and a shaly sand under the same gas.
    gas = sand(0.2, 0.3) | {"RHOB": 2.65 - 1.65 * 0.38385, "NPHI": 0.17635}
    shaly = gas | {"GR": 50, "RHOB": 0.7 * gas["RHOB"] + 0.3 * 2.42, "NPHI": 0.7 * gas["NPHI"] + 0.3 * 0.36}
    picks = Picks(tmp_path, logs((200, SHALE), (100, sand()), (50, gas), (50, shaly)))
    assert picks.values("PHIE")[300:350].mean() == approx(0.3, abs=0.01)
    assert picks.values("VSH")[350:].mean() == approx(0.3, abs=0.03)


@pytest.mark.parametrize(("neutron", "scale"), [(0.25, "sandstone"), (0.205, "limestone")])
def test_the_neutron_s_scale_is_found_despite_gas(tmp_path, neutron, scale):
    picks = Picks(tmp_path, logs((200, SHALE), (100, sand(0.2) | {"NPHI": 0.17}), (100, sand() | {"NPHI": neutron})))
    assert picks.graph["neutron_scale"] == scale
    assert picks.values("PHIN")[300:].mean() == approx(0.25, abs=0.01)


def test_tight_carbonate_neither_sets_rw_nor_pays(tmp_path):
    limestone = sand() | {"GR": 12, "RHOB": 2.62, "NPHI": 0.06}
    beds = (200, SHALE), (100, limestone | {"RT": 3}), (100, limestone | {"RT": 300}), (20, SHALE), (100, sand())
    picks = Picks(tmp_path, logs(*beds))
    assert picks["rw"] == approx(RW, rel=0.12)
    assert not np.nansum(picks.values("PAY"))


def test_rmf_comes_from_a_true_rxo_unless_the_header_has_it(tmp_path):
    curves = ordinary()
    flushed = np.repeat([2.5, 0.4 / 0.25**2 / 0.7**2, 0.4 / 0.25**2, 2.5], [150, 80, 80, 90])
    picks = Picks(tmp_path, curves | {"RXO": flushed})
    assert picks["rmf"] == approx(0.4, rel=0.05)
    assert picks.values("SXO")[150:230].mean() == approx(0.7, abs=0.03)
    assert Picks(tmp_path, curves | {"RXO": flushed}, parameters=["RMF.OHMM 0.9 :", "MFST.DEGC 20 :"])["rmf"] == 0.9
    assert Picks(tmp_path, curves | {"SFLU": flushed}, units={"SFLU": "OHMM"}).graph.lacks("rmf")
    assert Picks(tmp_path, curves | {"RXO": curves["RT"]}).graph.lacks("rmf")


def test_a_transition_zone_is_no_plateau(tmp_path):
    beds = [(10 + 4 * step, sand(0.9**step)) for step in range(15)]
    assert "no plateau" in Picks(tmp_path, logs((200, SHALE), *beds)).warnings("rw")


def test_picks_follow_a_well_that_compacts_and_grows_saltier(tmp_path):
    curves, depth, rw = buried()
    picks, step = Picks(tmp_path, curves, depth=depth), np.arange(4000) // 200
    assert picks.values("RW_FM") == approx(rw, rel=0.25)
    assert picks.values("rho_shale") == approx(2.1 + 0.02 * step, abs=0.05)
    assert picks.values("gr_shale") == approx(80 + 3 * step, abs=10)
    assert not np.nansum(picks.values("PAY"))


def test_a_tiny_well_gets_weak_endpoints_and_no_rw(tmp_path):
    picks = Picks(tmp_path, logs((2, SHALE), (2, sand())))
    assert (picks["gr_clean"], picks["gr_shale"], picks["rsh"]) == approx((20, 120, 2.5), rel=0.15)
    assert "few samples" in picks.warnings("gr_clean")
    assert "fewer than 5" in picks.warnings("rsh")
    assert "neither porous sand nor shale" in picks.graph.lacks("rw")["rw"]


def test_a_flat_gamma_ray_has_no_endpoints(tmp_path):
    assert "give its value" in Picks(tmp_path, logs((200, sand()))).graph.lacks("gr_clean")["gr_clean"]


def test_shale_with_no_total_porosity_casts_no_doubt_on_rw(tmp_path):
    picks = Picks(tmp_path, ordinary(), {"parameters": {"rw": "auto", "phit_shale": 0}})
    assert picks["rw"] == approx(RW, rel=0.1)
    assert "shales' Rwa" not in picks.warnings("rw")


def test_source_rock_is_not_radioactive_sand(tmp_path):
    source_rock = SHALE | {"GR": 145, "RT": 25, "RHOB": 2.25, "NPHI": 0.31}
    picks = Picks(tmp_path, logs((400, SHALE), (100, source_rock), (200, sand()), (100, SHALE)))
    assert not picks.values("PAY").any()


def test_a_thick_even_sand_of_fresher_water_is_not_pay(tmp_path):
    picks = Picks(tmp_path, logs((300, SHALE), (500, sand(rw=5 * RW)), (900, SHALE), (200, sand()), (100, SHALE)))
    assert picks.values("RW_FM")[[500, 1800]] == approx([5 * RW, RW], rel=0.15)


def test_the_edges_of_tight_streaks_do_not_lower_the_water(tmp_path):
    curves = logs((200, SHALE), *[(12, sand()), (2, sand(porosity=0.14))] * 25, (100, SHALE))
    curves["RT"] = np.roll(curves["RT"], 2)
    assert Picks(tmp_path, curves)["rw"] == approx(RW, rel=0.1)


def test_a_gamma_ray_that_nothing_checks_ends_at_the_hottest_ordinary_shale(tmp_path):
    curves = logs(*[(30, SHALE | {"GR": 95}), (6, SHALE)] * 6, (100, sand()))
    assert Picks(tmp_path, curves, {"parameters": {"rw": RW}})["gr_shale"] == approx(SHALE["GR"], abs=3)
