"""Composites of runs cut from one synthetic truth."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from shalysat_cli.errors import WellError
from shalysat_cli.notices import Kind
from shalysat_cli.wells.splice import splice
from shalysat_cli.wells.well import Curve, HeaderLine, Well
from tests.builders import UNITS


def gamma(depth):
    return 70 + 30 * np.sin(depth / 1.3) + 20 * np.sin(depth / 0.47) + 10 * np.sin(depth / 7)


def run(name, depth, depth_unit="M", units=None, parameters=(), **curves):
    def curve(mnemonic, values):
        values = np.broadcast_to(values(depth) if callable(values) else values, len(depth))
        kind = object if values.dtype.kind == "U" else float
        return Curve(mnemonic, (UNITS | (units or {})).get(mnemonic, ""), values.astype(kind))

    index = Curve("DEPT", depth_unit, np.asarray(depth, float))
    header = tuple(HeaderLine(*line) for line in parameters)
    return Well(index, tuple(map(curve, curves, curves.values())), parameters=header, path=Path(name), sha256=name)


def merged(*runs, curves=None, units=None, **choices):
    given = {name: {key: (value, "") for key, value in choice.items()} for name, choice in choices.items()}
    return splice(runs, Path("well"), curves or {}, units or {}, given)


def at(well, mnemonic, depth):
    return well.curve(mnemonic).values[np.argmin(np.abs(well.depth.values - depth))]


def spans(well, curve):
    found = ((each.top, each.base, log.name) for log in well.sources for each in log.intervals if each.curve == curve)
    return [(name, top, base) for top, base, name in sorted(found)]


def kinds(well):
    return {notice.kind for notice in well.notices} - {Kind.MERGED}


UPPER, LOWER = np.arange(1000, 1100.1, 0.125), np.arange(1060, 1200.1, 0.125)


def test_runs_of_any_step_direction_unit_and_mnemonic_give_the_truth():
    def density(depth):
        return 2.2 + (depth - 1000) / 1000

    feet = np.arange(3900, 3500, -0.5)
    lower = run(
        "lower.las",
        feet,
        "FT",
        {"DEN": "K/M3", "CILD": "MMHO/M"},
        DEN=1000 * density(feet * 0.3048),
        CILD=1000 / np.exp((feet * 0.3048 - 1000) / 50),
    )
    upper = run("upper.las", UPPER, GR=gamma, RHOB=density, RT=lambda depth: np.exp((depth - 1000) / 50))
    for well in merged(upper, lower), merged(lower, upper):
        depth = well.depth.values
        assert (well.depth.unit, depth[0], depth[-1]) == ("M", 1000, 1188.625)
        assert [curve.mnemonic for curve in well.curves] == ["GR", "RT", "RHOB"]
        np.testing.assert_allclose(well.curve("RHOB").values, density(depth), rtol=1e-6)
        # A sample within a hundredth of a step of a row is taken as it is: 0.00125 m in 50.
        np.testing.assert_allclose(well.curve("RT").values, np.exp((depth - 1000) / 50), rtol=0.00126 / 50)
        assert spans(well, "RT") == [("upper.las", 1000, 1100), ("lower.las", 1100.125, 1188.625)]
        assert not kinds(well)


def test_resistivity_goes_by_its_logarithm_and_flags_and_text_by_the_nearest_sample():
    coarse = run("a", np.array([10.0, 11, 12]), RT=[1, 100, 100], FLAG=[0, 4, 4], LITH=["sand", "shale", "shale"])
    well = merged(coarse, run("b", np.arange(10, 12.1, 0.25), GR=gamma))
    assert at(well, "RT", 10.5) == pytest.approx(10)
    assert well.curve("FLAG").values[[1, 3]].tolist() == [0, 4]
    assert well.curve("LITH").values[[1, 3]].tolist() == ["sand", "shale"]


def test_nothing_is_carried_across_a_null_a_missing_row_or_the_gap_between_runs():
    depth = np.delete(np.arange(1000.05, 1020, 0.5), 10)
    holed = run("a", depth, RHOB=np.where(np.arange(len(depth)) == 20, np.nan, 2 + depth / 5000), FLAG=1)
    well = merged(holed, run("b", UPPER, GR=gamma), run("c", LOWER, RHOB=lambda depth: 2 + depth / 5000))
    for gap in (1004.625, 1005.5, 1010.125, 1011, 1019.625, 1059.875):
        assert np.isnan(at(well, "RHOB", gap))
    assert np.isnan(at(well, "FLAG", 1005))
    assert np.isfinite([at(well, "RHOB", depth) for depth in (1004.5, 1005.625, 1010, 1011.125, 1060)]).all()


def test_a_lone_reading_moves_to_the_nearest_row():
    plugs = run("a", UPPER + 0.05, CPOR=np.where(UPPER == 1010, 0.215, np.nan))
    values = merged(plugs, run("b", UPPER, GR=gamma)).curve("CPOR").values
    assert values[np.isfinite(values)].tolist() == [0.215]


def test_a_padded_end_gives_way_and_fills_no_hole_in_the_good_log():
    upper = run("upper", UPPER, GR=gamma(np.minimum(UPPER, 1080)))
    lower = run("lower", LOWER, GR=np.where(LOWER == 1090, np.nan, gamma(LOWER)))
    well = merged(upper, lower)
    depth = well.depth.values
    np.testing.assert_array_equal(well.curve("GR").values, np.where(depth == 1090, np.nan, gamma(depth)))
    assert not kinds(well)


@pytest.mark.parametrize("evidence", [{"parameters": [("CBL", "M", "1095")]}, {"RT": lambda z: 2 + 1998 * (z < 1095)}])
def test_a_gamma_ray_logged_up_through_casing_gives_way(evidence):
    whole = np.arange(950, 1200, 0.125)
    cased = run("cased", whole, GR=gamma(whole) * np.where(whole < 1095, 0.6, 1), **evidence)
    well = merged(run("open", UPPER, GR=gamma), cased)
    assert at(well, "GR", 1050) == gamma(1050)
    assert [name for name, *_ in spans(well, "GR")] == ["cased", "open", "cased"]


def test_the_main_pass_wins_over_a_repeat_section():
    well = merged(run("a_repeat", UPPER[600:], GR=lambda z: gamma(z) + 1), run("main", UPPER, GR=gamma))
    assert spans(well, "GR") == [("main", 1000, 1100)]


def test_runs_that_disagree_are_named():
    well = merged(run("upper", UPPER, GR=gamma), run("lower", LOWER, GR=lambda z: gamma(z) + 25))
    assert kinds(well) == {Kind.RUNS_DISAGREE}
    assert "GR by 25 API from 1060.0 to 1100.0" in well.notices[-1].message


def test_a_depth_shift_is_found_and_the_one_suggested_mends_it():
    runs = run("upper.las", UPPER, GR=gamma), run("lower.las", LOWER, GR=lambda z: gamma(z - 1.5))
    well = merged(*runs)
    assert kinds(well) == {Kind.RUNS_SHIFTED}
    assert "{lower.las: {shift: -1.50}}" in well.notices[-1].message
    well = merged(*runs, lower={"shift": -1.5})
    np.testing.assert_allclose(well.curve("GR").values, gamma(well.depth.values))
    assert not kinds(well)


@pytest.mark.parametrize("choice", [{"lower": {"top": 1070.1}}, {"upper": {"base": 1070}}])
def test_the_config_chooses_the_splice_depth(choice):
    well = merged(run("upper", UPPER, GR=gamma), run("lower", LOWER, GR=gamma), **choice)
    assert spans(well, "GR") == [("upper", 1000, 1070), ("lower", 1070.125, 1200)]


def test_a_misspelt_file_under_splice_is_noticed():
    well = merged(run("upper", UPPER, GR=gamma), run("lower", LOWER, GR=gamma), lowre={"top": 1070})
    assert kinds(well) == {Kind.SPLICE_UNUSED}


def test_logs_that_measure_different_things_are_not_spliced_unasked():
    units = {"SFLU": "OHMM", "NPSS": "V/V", "NPLS": "V/V"}
    runs = (
        run("upper", UPPER, units=units, SFLU=gamma, NPSS=lambda z: gamma(z) / 400),
        run("lower", LOWER, units=units, RT=gamma, NPLS=lambda z: gamma(z) / 400),
    )
    well = merged(*runs)
    assert [len(spans(well, name)) for name in ("RT", "SFLU", "NPSS", "NPLS")] == [1] * 4
    assert [notice.kind for notice in well.notices].count(Kind.NOT_MERGED) == 2
    assert len(spans(merged(*runs, curves={"rt": "SFLU"}), "SFLU")) == 2


def test_a_unit_from_the_config_is_applied_once():
    upper = run("upper", UPPER, units={"NPHI": ""}, NPHI=lambda z: gamma(z) / 4)
    lower = run("lower", LOWER, units={"TNPH": "V/V"}, TNPH=lambda z: gamma(z) / 400)
    well = merged(upper, lower, units={"NPHI": "percent"})
    assert well.curve("NPHI").unit == "%"
    np.testing.assert_allclose(well.curve("NPHI").values, gamma(well.depth.values) / 4, rtol=1e-6)


def test_a_depth_unit_from_the_config_is_not_applied_to_the_composite_again():
    tenths = (run(name, depth / 0.00254, "", GR=gamma(depth)) for name, depth in (("a", UPPER), ("b", LOWER)))
    well = merged(*tenths, units={"DEPT": "0.1 in"})
    assert (well.depth.mnemonic, well.depth.unit, well.depth.values[-1]) == ("DEPTH", "M", 1200)


def test_only_the_mud_of_the_flushed_zone_log_gives_rmf():
    upper = run("upper", UPPER[:400], GR=gamma, parameters=[("RMF", "OHMM", "2.0"), ("MFST", "DEGC", "20")])
    lower = run("lower", LOWER, RXO=gamma, parameters=[("RMF", "OHMM", "0.5"), ("MFST", "DEGC", "30")])
    lines = {line.mnemonic: line.value for line in merged(upper, lower).parameters}
    assert lines == {"RMF": "0.5", "MFST": "30", "MFST_2": "20"}


@pytest.mark.parametrize(
    ("other", "choices", "message"),
    [
        (run("b", LOWER, "", GR=gamma), {}, "b cannot be merged with a: the depth DEPT has no unit"),
        (run("b", LOWER + 1e6, GR=gamma), {}, "too far apart"),
        (run("b", LOWER, GR=gamma), {"b": {"top": 5000}}, "leaves nothing of b"),
    ],
)
def test_logs_that_cannot_be_joined_are_refused(other, choices, message):
    with pytest.raises(WellError, match=message):
        merged(run("a", UPPER, GR=gamma), other, **choices)


@pytest.mark.parametrize(
    "lesser",
    [
        run("upper", UPPER[::8], GR=gamma, RT=gamma),
        run("upper", UPPER, GR_RT=gamma, RT=gamma),
        run("upper", UPPER, GR=gamma),
    ],
    ids=["coarse", "real time", "gamma ray alone"],
)
def test_a_lesser_log_gives_way_though_it_starts_higher(lesser):
    well = merged(lesser, run("lower", LOWER, GR=gamma, RT=gamma))
    assert spans(well, "GR")[-1] == ("lower", 1060, 1200)


def test_gamma_rays_on_different_scales_are_not_spliced():
    lower = run("lower", LOWER, units={"GK": "uR/h"}, GK=lambda depth: gamma(depth) / 10)
    well = merged(run("upper", UPPER, GR=gamma), lower)
    assert np.isnan(at(well, "GR", 1150)) and kinds(well) == {Kind.NOT_MERGED}


def test_a_copy_against_vertical_depth_is_left_out():
    measured = run("md", LOWER, GR=gamma)
    index = Curve("DEPT", "M", LOWER - 50, "True Vertical Depth")
    well = merged(measured, replace(measured, depth=index, path=Path("tvd")))
    assert spans(well, "GR") == [("md", 1060, 1200)] and kinds(well) == {Kind.NOT_MERGED}


@pytest.mark.parametrize(("height", "expected"), [("30.3", set()), ("41", {Kind.RUNS_SHIFTED})])
def test_runs_from_different_datums_are_noted(height, expected):
    upper = run("upper", UPPER, parameters=[("EKB", "M", "30")], GR=gamma)
    assert kinds(merged(upper, run("lower", LOWER, parameters=[("EKB", "M", height)], GR=gamma))) == expected
