"""Who borrows and who keeps its own, against the synthetic truth."""

from pathlib import Path

import numpy as np
import pytest

from shalysat_cli import WellError, interpret, load_config, read_well
from tests.studies.field_picks.synthetic import (
    ALL_OIL,
    GR_CLEAN,
    GR_SHALE,
    OIL,
    RSH,
    RW,
    SHALE,
    WATER,
    WET,
    WITH_A_LEG,
    three_lenders,
    write_well,
)

AUTO = {"rw": "auto", "vsh_method": "auto", "porosity_method": "auto"}


def rw_of(result):
    return np.median(result.curves["RW_FM"])


def origin(result, name):
    return next(used.origin for used in result.parameters if used.name == name)


def alone(name):
    return interpret(read_well(f"field/{name}.las"), load_config())


def test_a_well_with_no_water_leg_borrows_and_says_from_which_wells(in_field):
    three_lenders(rw=0.1)
    write_well("D", ALL_OIL, rw=0.1)
    assert rw_of(alone("D")) != pytest.approx(0.1, rel=0.2)
    result = in_field("D")
    assert rw_of(result) == pytest.approx(0.1, rel=0.05)
    assert np.median(result.curves["SW"][result.curves["PAY"] == 1]) == pytest.approx(0.3, abs=0.02)
    assert "from A, B, C" in origin(result, "rw")
    assert "no water leg" not in result.pay[0].evidence


@pytest.mark.parametrize(
    ("beds", "times"), [(WET, 0.3), (WET, 3), (WET, 5), (WITH_A_LEG, 0.3), (WITH_A_LEG, 3), (WITH_A_LEG, 10)]
)
def test_a_water_leg_that_disagrees_is_kept_and_named(in_field, beds, times):
    three_lenders()
    write_well("D", beds, rw=times * RW)
    result = in_field("D")
    assert rw_of(result) == pytest.approx(times * RW, rel=0.05)
    assert result.total().pay == pytest.approx(16 * (OIL in beds), abs=0.6)
    assert any("times the field's Rw" in notice.message for notice in result.notices)
    assert not any("field's Rw" in notice.message for notice in in_field("A").notices)


def test_pay_of_an_even_sw_is_not_taken_for_fresh_water_nor_lent(in_field):
    write_well("A")
    for name in "BCD":
        write_well(name, WET, rw=RW / 0.3**2)  # as an Sw of 0.3 reads
    result = in_field("D")
    assert rw_of(result) == pytest.approx(RW, rel=0.05)
    assert any("is taken for pay" in notice.message for notice in result.notices)


def test_a_level_hole_that_dips_into_the_transition_zone_has_no_water_leg(in_field):
    three_lenders()
    write_well(
        "D", (SHALE, (30, 0.0, 0.15), WATER, (60, 0.0, 0.15), SHALE), rw=np.repeat([RW, 3 * RW, RW], [100, 48, 160])
    )
    assert rw_of(alone("D")) == pytest.approx(3 * RW, rel=0.05)
    assert rw_of(in_field("D")) == pytest.approx(RW, rel=0.05)


def test_like_shales_outweigh_a_like_measured_depth(in_field):
    write_well("A", rw=2 * RW, rsh=RSH / 2, top=3000)
    write_well("B", top=4500)
    write_well("D", ALL_OIL, top=3000)
    assert rw_of(in_field("D")) == pytest.approx(RW, rel=0.05)


def test_a_well_with_no_leg_borrows_salinity_from_far_above(in_field):
    three_lenders(top=1500, bht=60)
    write_well("D", ALL_OIL, rw=RW * (60 + 21.5) / (110 + 21.5), top=3000, bht=110)
    assert rw_of(in_field("D")) == pytest.approx(0.031, rel=0.05)


def test_a_fresh_aquifer_near_the_surface_is_not_made_pay(in_field):
    three_lenders(top=200)
    write_well("D", (SHALE, (3, 0.0, 1.0), SHALE), rw=10 * RW, top=200)
    assert in_field("D").total().pay == 0


def test_water_is_lent_as_salinity(in_field):
    three_lenders(bht=60)
    write_well("D", ALL_OIL, rw=RW * (60 + 21.5) / (110 + 21.5), bht=110)
    assert rw_of(in_field("D")) == pytest.approx(0.031, rel=0.05)


def test_one_near_well_outweighs_three_far_ones(in_field):
    three_lenders(east=30)
    write_well("D", rw=0.12, east=1)
    write_well("E", ALL_OIL, rw=0.12, east=0)
    assert rw_of(in_field("E")) == pytest.approx(0.12, rel=0.05)


@pytest.mark.parametrize("unrelated", [{"east": 200}, {"top": 500}, {"rsh": 10}], ids=str)
def test_nothing_is_lent_to_another_field_to_shallow_rock_or_among_other_shales(in_field, unrelated):
    three_lenders(east=0, top=3000)
    write_well("D", ALL_OIL, **{"rw": 0.3, "east": 0, "top": 3000} | unrelated)
    np.testing.assert_array_equal(in_field("D").curves["RW_FM"], alone("D").curves["RW_FM"])


def test_each_zone_borrows_its_own_water_whatever_its_measured_depth(in_field):
    # The lenders' two sands hold waters of 0.1 and 0.05; a deviated well meets both 1,500 m further along its hole.
    for name in "ABC":
        write_well(name, WET * 2, rw=np.repeat([0.1, RW], 176))
    write_well("D", ALL_OIL * 2, rw=np.repeat([0.1, RW], 144), top=3500)
    rows = [f"{name},Upper,2000\n{name},Lower,2088" for name in "ABC"]
    Path("tops.csv").write_text("\n".join(["well,zone,top", *rows, "D,Upper,3500", "D,Lower,3572"]))
    result = in_field("D", {"parameters": AUTO, "tops": "tops.csv"})
    for zone, rw in (("Upper", 0.1), ("Lower", RW)):
        assert result.curves["RW_FM"][result.rows(zone)] == pytest.approx(rw, rel=0.05)


def test_a_thick_zone_does_not_carry_the_reservoir_s_water_up(in_field):
    overburden = (1200, 1.0, 1.0)
    three_lenders(beds=(overburden, *WET))
    write_well("D", (*ALL_OIL, overburden, *ALL_OIL), rw=np.repeat([0.2, RW], [144, 2544]))
    Path("tops.csv").write_text("well,zone,top\n" + "".join(f"{name},Thick,2000\n" for name in "ABCD"))
    config = {"parameters": AUTO, "tops": "tops.csv"}
    rw = in_field("D", config).curves["RW_FM"]
    own = interpret(read_well("field/D.las"), load_config(config)).curves["RW_FM"]
    assert rw[-60] == pytest.approx(RW, rel=0.05)
    assert rw[60] == pytest.approx(own[60], rel=0.01)


@pytest.mark.parametrize("config", [None, {"parameters": {"rw": RW}}])
def test_a_well_that_is_refused_alone_borrows(in_field, config):
    three_lenders()
    write_well("D", (OIL, OIL))
    with pytest.raises(WellError):
        alone("D")
    result = in_field("D", config)
    assert result.total().pay == pytest.approx(31.5, abs=0.6)
    assert np.median(result.values("rsh")) == pytest.approx(RSH, rel=0.05)
    assert np.median(result.values("gr_shale")) == pytest.approx(GR_SHALE, abs=3)


def test_user_supplied_values_win_and_are_not_lent(in_field):
    three_lenders()
    write_well("D", ALL_OIL)
    config = {"parameters": AUTO, "wells": {name: {"parameters": {"rw": 0.5, "rsh": 3}} for name in "AB"}}
    assert (rw_of(supplied := in_field("A", config)), supplied.values("rsh")[0]) == (0.5, 3)
    assert rw_of(in_field("D", config)) == pytest.approx(RW, rel=0.05)


def test_the_gamma_ray_is_normalised_beside_the_input(in_field):
    three_lenders()
    logged = read_well(write_well("D", gain=1.3, shift=12)).curve("GR").values
    result = in_field("D")
    assert result.curves["GR_FIELD"] == pytest.approx((logged - 12) / 1.3, abs=1.5)
    np.testing.assert_array_equal(result.to_well().curve("GR").values, logged)


def test_a_hot_shale_is_not_taken_for_a_tool_that_reads_high(in_field):
    three_lenders()
    logged = read_well(write_well("D", hot=130)).curve("GR").values
    assert in_field("D").curves["GR_FIELD"] == pytest.approx(logged, abs=1.5)


def test_a_well_with_no_clean_sand_borrows_the_endpoint_on_its_own_scale(in_field):
    three_lenders()
    write_well("D", (SHALE, (30, 0.45, 1.0), SHALE), gain=1.3)
    assert np.median(alone("D").values("gr_clean")) > 70
    assert np.median(in_field("D").values("gr_clean")) == pytest.approx(1.3 * GR_CLEAN, abs=3)


def test_a_doubtful_neutron_scale_follows_the_field(in_field):
    three_lenders(neutron=-0.045)
    write_well("D", neutron=-0.012)
    assert set(alone("D").choices("neutron_scale")) == {"sandstone"}
    assert set(in_field("D").choices("neutron_scale")) == {"limestone"}


def test_clay_in_the_neighbours_does_not_overturn_a_limestone_scale(in_field):
    three_lenders(neutron=0.005)
    write_well("D", neutron=-0.028)
    assert set(in_field("D").choices("neutron_scale")) == {"limestone"}
