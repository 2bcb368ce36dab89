"""What `uncertainty` does where a draw meets zones, limits, missing values and mistakes. Nothing passes in silence."""

import math
from pathlib import Path
from statistics import NormalDist

import pytest

from tests.builders import write_las
from tests.studies.uncertainty.rocks import CLEAN, PHIE, RW, SHALY, archie, halves, levels, spread, table, uniform_rock

TENTH = {"uniform": [0.9, 1.1], "relative": True}
FACTORS = (0.92, 1, 1.08)


def near(values):
    return pytest.approx(list(values), abs=5e-4)


def test_the_part_of_a_sample_over_a_boundary_is_drawn_with_its_own_zone(shalysat):
    zones = [{"name": "Upper", "top": 1000}, {"name": "Lower", "top": 1005, "parameters": {"rw": 0.2}}]
    shalysat("uncertainty", *uniform_rock(zones=zones, uncertainty={"rw": {"uniform": [2, 2], "relative": True}}))
    assert levels("sw", "Upper") == near([0.95 * archie(0.1) + 0.05 * archie(0.4)] * 3)


def test_a_relative_draw_scales_each_zones_own_value_or_formula(shalysat):
    zones = halves({"rw": 0.02}, {"rw": "=0.4 * PHIE"})
    shalysat("uncertainty", *uniform_rock(zones=zones, uncertainty={"rw": TENTH}))
    assert levels("sw", "Upper") == near(archie(0.02 * factor) for factor in FACTORS)
    assert levels("sw", "Lower") == near(archie(0.08 * factor) for factor in FACTORS)


def test_a_scaled_formula_still_follows_the_other_draws(shalysat):
    block = {"rw": {"normal": [2, 0], "relative": True}, "phie": {"normal": [0.25, 0]}}
    shalysat("uncertainty", *uniform_rock(CLEAN | {"rw": "=0.1 * PHIE"}, uncertainty=block))
    assert levels("sw") == near([archie(rw=0.05, phie=0.25)] * 3)


def test_an_absolute_draw_replaces_a_zones_own_value_and_says_so(shalysat):
    rock = uniform_rock(zones=halves({}, {"m": 1.7}), uncertainty={"m": {"uniform": [1.9, 2.1]}})
    result = shalysat("uncertainty", *rock)
    assert levels("sw", "Lower") == near(archie(m=m) for m in (1.92, 2, 2.08))
    assert "Draws of `m` replace its own value in Lower (1.7)" in result.stderr


def test_a_zone_alone_has_the_figures_that_it_has_in_the_well(shalysat):
    rock = uniform_rock(zones=halves({"n": 1.05}, {}), uncertainty={"n": TENTH})
    shalysat("uncertainty", *rock)
    in_the_well = levels("sw", "Lower")
    shalysat("uncertainty", *rock, "--zone", "lower")
    assert {row["zone"] for row in table("uncertainty.csv")} == {"Lower"}
    assert levels("sw", "Lower") == in_the_well


def test_set_holds_a_parameter_or_the_model_fixed(shalysat):
    rock = uniform_rock(uncertainty={"m": {"normal": [2, 0.1]}, "sw_model": ["fertl", "simandoux"]})
    result = shalysat("uncertainty", *rock, "--set", "m=1.8", "--set", "sw_model=archie")
    assert levels("sw") == near([archie(m=1.8)] * 3)
    assert "--set holds `m` fixed" in result.stderr


def test_a_parameter_with_no_value_takes_effect(shalysat):
    parameters = {name: value for name, value in CLEAN.items() if name != "rw"} | {"bo": 1}
    block = {"rw": {"normal": [RW, 0]}, "area": {"uniform": [90, 110]}}
    result = shalysat("uncertainty", *uniform_rock(parameters, uncertainty=block))
    barrels_per_acre = 7758.37 * 10 / 0.3048 * PHIE * (1 - archie())
    assert levels("in_place") == pytest.approx([area * barrels_per_acre for area in (92, 100, 108)], rel=5e-4)
    assert "`area: 100 acre`" in result.stderr


def test_a_relative_draw_scales_a_computed_curve(shalysat):
    shalysat("uncertainty", *uniform_rock(SHALY, uncertainty={"vsh": TENTH}))
    assert levels("vsh") == near(0.3 * factor for factor in FACTORS)


def test_a_relative_draw_of_rw_scales_what_salinity_gives(shalysat):
    parameters = CLEAN | {"rw": "none", "salinity": 50000, "temperature": "80 degC"}
    shalysat("uncertainty", *uniform_rock(parameters, uncertainty={"rw": TENTH}))
    assert levels("sw") == near(spread("sw")["base_case"] * factor**0.5 for factor in FACTORS)


@pytest.mark.parametrize(
    ("parameters", "block", "words"),
    [
        (CLEAN, {"gr_shale": {"normal": [120, 5]}}, "Drawing `gr_shale` has no effect"),
        (SHALY, {"rsh": TENTH}, "Drawing `rsh` has no effect"),
        (SHALY, {"gr_shale": TENTH, "vsh": {"normal": [0.3, 0]}}, "Drawing `gr_shale` has no effect"),
        (SHALY, {"phit": TENTH}, "it follows from `phie`"),
        (CLEAN, {"area": TENTH}, "it has no value"),
        (CLEAN, {"bo": {"normal": [1.2, 0.1]}}, "volumes need `area`"),
        (CLEAN, {"vsh": TENTH}, "`vsh` is 0"),
    ],
)
def test_a_draw_with_no_effect_is_reported(shalysat, parameters, block, words):
    result = shalysat("uncertainty", *uniform_rock(parameters, uncertainty=block))
    assert words in result.stderr
    assert levels("sw") == near([archie()] * 3)


def test_a_draw_that_misses_a_zone_is_reported(shalysat):
    rock = uniform_rock(SHALY, zones=halves({"vsh": 0.1}, {}), uncertainty={"gr_shale": TENTH})
    assert "`gr_shale` has no effect in Upper" in shalysat("uncertainty", *rock).stderr


def test_a_distribution_is_truncated_to_the_range(shalysat):
    result = shalysat("uncertainty", *uniform_rock(uncertainty={"vsh": {"normal": [0, 0.1]}}), "--trials", 4000)
    assert levels("vsh") == near(NormalDist(0, 0.1).inv_cdf(0.5 + level / 2) for level in (0.1, 0.5, 0.9))
    assert "50% of the distribution of `vsh` lies outside" in result.stderr


def test_trials_with_crossed_endpoints_are_dropped_in_every_zone(shalysat):
    zones = halves({"gr_shale": 40}, {})
    rock = uniform_rock(SHALY, zones=zones, uncertainty={"gr_clean": {"uniform": [10, 50]}})
    result = shalysat("uncertainty", *rock)
    assert "250 of 1,000 trials put `gr_clean` and `gr_shale` in the wrong order" in result.stderr
    assert spread("net")["trials"] == 750
    assert levels("vsh", "Lower") == near((50 - clean) / (120 - clean) for clean in (37, 25, 13))


def test_a_trial_with_no_pay_counts_as_none_and_has_no_mean(shalysat):
    rock = uniform_rock(CLEAN | {"cutoff_sw": archie(0.04), "area": 1}, uncertainty={"rw": {"uniform": [0.02, 0.1]}})
    result = shalysat("uncertainty", *rock)
    assert levels("pay") == [0, 0, 10]
    assert (spread("pay")["mean"], spread("pay_sw")["trials"]) == (2.5, 250)
    assert levels("pay_sw") == near(archie(rw) for rw in (0.022, 0.03, 0.038))
    assert "fewer than 1,000 trials in ALL (250)" in result.stderr
    assert math.isnan(spread("in_place")["q50"]), "with no `bo`, the trials with no pay must not stand for all"


def test_trials_with_no_solution_are_reported(shalysat):
    # Poupon has a root only where Rsh is above Vsh Rt = 6.
    rock = uniform_rock(SHALY | {"sw_model": "poupon", "rsh": 9}, uncertainty={"rsh": {"uniform": [4, 14]}})
    result = shalysat("uncertainty", *rock)
    assert "In 200 of 1,000 trials, the draws leave samples with no solution" in result.stderr
    assert math.isnan(spread("hcpt")["q50"])
    assert table("rock_uncertainty.csv")[0]["SOLVED"] == 0.8


def test_a_drawn_model_whose_log_has_a_gap_is_reported(shalysat):
    arguments = uniform_rock(uncertainty={"sw_model": ["archie", "kamel_mabrouk"]})
    write_las("rock.las", {"RT": 20, "DT": [80] * 10 + [math.nan] * 11})
    assert "In 500 of 1,000 trials" in shalysat("uncertainty", *arguments).stderr


def test_among_many_wells_no_idle_parameter_is_folded_away(shalysat):
    _, *config = uniform_rock(uncertainty={"rsh": TENTH, "gr_shale": TENTH})
    wells = [write_las(f"{name}.las", {"RT": [20, 20]}) for name in "abcd"]
    result = shalysat("uncertainty", *wells, *config, "--jobs", 1)
    for name in ("rsh", "gr_shale"):
        assert result.stderr.count(f"in 4 of the wells. a.las: Drawing `{name}` has no effect") == 1


def test_with_no_block_the_defaults_are_stated(shalysat):
    result = shalysat("uncertainty", *uniform_rock())
    assert "no `uncertainty` block" in result.stderr
    assert "no effect" not in result.stderr
    assert "lognormal: median 1, sigma 0.1, times its value" in result.stdout
    low, middle, high = levels("sw")
    assert low < 0.22 < 0.28 < high
    assert middle == pytest.approx(archie(), abs=0.003)


@pytest.mark.parametrize(
    ("block", "status", "words"),
    [
        ({"sw_model": ["archie", "waxman_smits"]}, 1, "draws waxman_smits, which cannot run"),
        ({"sw_model": ["simandox"]}, 2, "`simandoux`"),
        ({"rww": TENTH}, 2, "`rw`"),
        ({"rw": {"gaussian": [1, 2]}}, 2, "unknown distribution"),
        ({"phie": {"uniform": [90, 110], "relative": True}}, 2, "wholly outside its range"),
        ({"gr_clean": {"uniform": [100, 200]}}, 2, "wrong order"),
        ({"rw": {"normal": [0.05, 0]}, "salinity": {"normal": [5e4, 0]}}, 2, "both drawn"),
    ],
)
def test_mistakes_are_errors_and_write_nothing(shalysat, block, status, words):
    result = shalysat("uncertainty", *uniform_rock(SHALY, uncertainty=block))
    assert result.exit_code == status
    assert words in result.stderr
    assert not list(Path().glob("shalysat_out/*.csv"))


def test_a_well_that_fails_leaves_the_others(shalysat):
    result = shalysat("uncertainty", write_las("bad.las", {"GR": [50, 60]}), *uniform_rock())
    assert result.exit_code == 1
    assert "error: bad.las" in result.stderr
    assert {row["file"] for row in table("uncertainty.csv")} == {"rock.las"}


def test_an_input_is_never_overwritten(shalysat):
    well, *config = uniform_rock()
    before = well.rename("uncertainty.csv").read_bytes()
    assert shalysat("uncertainty", "uncertainty.csv", *config, "-o", ".").exit_code == 2
    assert Path("uncertainty.csv").read_bytes() == before


def test_an_area_that_is_only_drawn_sets_the_unit_of_the_volumes(shalysat):
    block = {"area": {"uniform": ["1 km2", "3 km2"]}}
    result = shalysat("uncertainty", *uniform_rock(CLEAN | {"bo": 1.25}, uncertainty=block))
    per_km2 = 1e6 * 10 * PHIE * (1 - archie()) / 1.25
    assert spread("in_place")["unit"] == "Sm3"
    assert levels("in_place") == pytest.approx([area * per_km2 for area in (1.2, 2, 2.8)], rel=2e-3)
    assert "`area: 2 km2`" in result.stderr
    assert "low 1, high 3 km2" in result.stdout


@pytest.mark.parametrize("command", ["uncertainty", "sensitivity"])
def test_a_study_warns_only_of_the_picks_that_it_uses(shalysat, command):
    rock = uniform_rock(SHALY | {"rsh": "auto", "sw_model": "indonesia"})
    assert "Auto `phit_sand`" in shalysat("run", *rock, "--verbose").stderr
    said = shalysat(command, *rock).stderr
    assert "Auto `rsh`" in said
    assert "phit_sand" not in said
