"""The interpreted log: what is drawn where."""

import lasio
import numpy as np
import pytest

from shalysat_cli import interpret, load_config, read_well
from shalysat_cli.errors import ConfigError, WellError
from shalysat_cli.figures.log.draw import log_figure
from shalysat_cli.figures.log.tracks import log_sheet
from shalysat_cli.figures.log.vertical import on_axis
from tests.builders import ROOT
from tests.figures.conftest import COAL_IN_SAND
from tests.figures.looking import axes_of, covers, lettering_faults, line_of, lines_of, shapes_of, words_on


def drawn(result, zone=None, scale=None):
    return log_figure(log_sheet(result, zone), scale)


def across_page(line, value):
    return line.axes.transData.transform((value, 0))[0]


def test_the_logs_are_drawn_as_the_file_has_them_on_the_usual_scales(sample):
    figure, las = drawn(sample), lasio.read(ROOT / "sample_data/synthetic.las")
    usual = {"GR": (0, 150), "CALI": (6, 16), "RT": (0.2, 200), "RXO": (0.2, 200), "RHOB": (1.9, 2.9)}
    for name, ends in (usual | {"NPHI": (0.45, -0.15)}).items():
        line = line_of(figure, name)
        np.testing.assert_array_equal(line.get_data(), [las[name], las.index])
        assert line.axes.get_xlim() == ends
        assert line.axes.get_xscale() == ("log" if name in ("RT", "RXO") else "linear")
    assert {axes.get_ylim() for axes in figure.axes if "header" not in axes.get_label()} == {(2400, 2000)}
    header = [text.get_text() for text in axes_of(figure, "density_neutron header")[0].texts]
    assert header[1:7] == ["0.45", "NPHI (v/v)", "\u22120.15", "1.9", "RHOB (g/cm3)", "2.9"]
    assert lettering_faults(figure) == []


def test_a_file_that_runs_upward_in_feet_is_still_drawn_downward(interpreted):
    figure = drawn(interpreted(GR=[30, 40, 50], las={"depth": [5002, 5001, 5000], "depth_unit": "FT"}))
    np.testing.assert_array_equal(line_of(figure, "GR").get_data(), [[50, 40, 30], [5000, 5001, 5002]])
    assert line_of(figure, "GR").axes.get_ylim() == (5002, 5000)
    assert "5000 to 5002 ft" in words_on(figure)


@pytest.mark.parametrize(("scale", "matrix"), [("sandstone", 2.65), ("limestone", 2.71), ("dolomite", 2.87)])
def test_density_and_neutron_overlie_in_clean_wet_rock_of_the_neutron_scale(interpreted, scale, matrix):
    figure = drawn(interpreted({"neutron_scale": scale}))
    density, neutron = line_of(figure, "RHOB"), line_of(figure, "NPHI")
    for porosity in (0, 0.15, 0.3):
        apart = across_page(density, matrix - porosity * (matrix - 1)) - across_page(neutron, porosity)
        assert abs(apart) < 0.045 * density.axes.bbox.width


def test_crossover_is_shaded_in_gas_and_not_in_shale(interpreted):
    figure = drawn(interpreted(NPHI=[0.05] * 5 + [0.35] * 5))
    assert covers(figure, "crossover (sandstone)", 0.55, 1001)
    assert not covers(figure, "crossover (sandstone)", 0.3, 1004)


def test_porosity_is_filled_with_water_then_movable_then_residual_hydrocarbon(interpreted):
    figure = drawn(interpreted({"rmf": 0.5}, RXO=0.5 / (0.2 * 0.75) ** 2))
    assert line_of(figure, "PHIE").axes.get_xlim() == (0.3, 0)
    for fluid, volumes in {"water": (0.05, 0), "movable": (0.15, 0.05), "residual": (0.2, 0.15)}.items():
        (shape,) = shapes_of(figure, fluid)
        assert 0.3 * (1 - shape.get_extents().intervalx) == pytest.approx(volumes)


@pytest.mark.parametrize("mud", ["water", "oil"])
def test_hydrocarbon_is_undivided_where_no_flushed_zone_was_measured(interpreted, mud):
    figure = drawn(interpreted({"mud": mud}))
    assert covers(figure, "hydrocarbon", 0.5, 1002)
    assert "movable" not in words_on(figure).lower()


def test_shale_matrix_and_pores_make_up_the_rock(interpreted):
    figure = drawn(interpreted({"vsh": 0.3, "phie": 0.15}))
    assert shapes_of(figure, "shale")[0].get_extents().intervalx == pytest.approx([0, 0.3])
    assert shapes_of(figure, "matrix")[0].get_extents().intervalx == pytest.approx([0.3, 0.85])


def test_the_model_chosen_in_each_zone_is_bold_there(interpreted):
    zone = {"name": "Lower", "top": 1002.5, "base": 1005, "parameters": {"sw_model": "simandoux"}}
    figure = drawn(interpreted({"sw_model": "archie"}, {"models": ["archie", "simandoux"], "zones": [zone]}))
    for model, rows in {"archie": range(5), "simandoux": range(5, 10)}.items():
        thin, bold = sorted(lines_of(figure, model), key=lambda line: line.get_linewidth())
        assert bold.get_linewidth() > 2 * thin.get_linewidth()
        assert np.flatnonzero(np.isfinite(bold.get_xdata())).tolist() == list(rows)
        assert np.fmax(thin.get_xdata(), bold.get_xdata()) == pytest.approx([0.25] * 10)
        assert bold.axes.get_xlim() == (1, 0)


def test_models_that_are_not_named_make_a_band_in_net_rock(interpreted):
    # With Vsh 0.2, Archie's 0.25 is the highest Sw that a model gives.
    logs = {"GR": [40] * 6 + [120] * 4, "RT": 5, "NPHI": None}
    result = interpreted({"phie": 0.2, "rw": 0.0125, "sw_model": "simandoux"}, {"models": None}, **logs)
    (track,) = (track for track in log_sheet(result).tracks if track.name == "saturation")
    (band,) = track.fills
    assert [trace.label for trace in track.traces] == ["simandoux"]
    assert 1 - band.left[:6] == pytest.approx([0.25] * 6)
    assert (band.right[:6] > band.left[:6]).all() and np.isnan(band.left[6:]).all()


def test_endpoints_and_the_wet_resistivity_follow_their_parameters(interpreted):
    zones = [{"name": "Lower", "top": 1002.5, "parameters": {"gr_shale": 90, "rw": 0.1}}]
    figure = drawn(interpreted(config={"zones": zones}))
    assert line_of(figure, "gr_shale").get_xdata().tolist() == [120] * 5 + [90] * 5
    assert line_of(figure, "Ro (Archie)").get_xdata() == pytest.approx([1.25] * 5 + [2.5] * 5)


def test_screened_rock_is_drawn_by_its_cause_and_holds_no_fluid(interpreted):
    figure = drawn(interpreted({"exclude": "=DEPTH > 1025"}, **COAL_IN_SAND))
    assert [covers(figure, "coal", 0.5, depth) for depth in (1005, 1012, 1020)] == [False, True, False]
    assert shapes_of(figure, "excluded")[0].get_extents().intervaly == pytest.approx([1025.25, 1029.5])
    assert [covers(figure, "water", 0.99, depth) for depth in (1005, 1012, 1027)] == [True, False, False]


def test_gas_and_the_contacts_are_marked(interpreted):
    figure = drawn(interpreted(GR=20, NPHI=[0.05] * 20 + [0.2] * 40, RT=[20] * 40 + [1.25] * 20))
    assert shapes_of(figure, "gas")[0].get_extents().intervaly == pytest.approx([1000, 1009.75])
    for contact, depth in {"gas-oil contact": 1009.75, "oil-water contact": 1019.75}.items():
        assert lines_of(figure, contact)[0].get_ydata()[0] == depth


def test_permeability_and_height_are_drawn_where_the_run_has_them(interpreted):
    height = {"elevation": 0, "fwl": 1020, "height_bvw": 0.15, "height_exponent": -0.4}
    figure = drawn(interpreted({"permeability_method": "timur"} | height))
    assert line_of(figure, "PERM").get_xdata() == pytest.approx([115.4] * 10, abs=0.01)
    assert line_of(figure, "SWH").get_xdata()[0] == pytest.approx(0.04526 / 0.2, abs=1e-4)


@pytest.mark.parametrize("rt", [20.0, None])
def test_without_a_model_nothing_is_drawn_of_fluids_or_pay(interpreted, rt):
    sheet = log_sheet(interpreted(config={"models": "none"}, RT=rt))
    assert [flag.label for flag in sheet.flags] == ["net"]
    assert [(track.title, track.fills) for track in sheet.tracks[-2:-1]] == [("Porosity", ())]
    assert "Water saturation" not in words_on(log_figure(sheet))


def test_a_vertical_axis_draws_each_depth_where_the_hole_first_reaches_it(interpreted):
    tvd = 900 + np.array([0, 0.25, 0.5, 0.75, 1, 0.75, 0.5, 0.75, 1, 1.25])
    result = interpreted({"elevation": 25}, GR=np.arange(20, 30), TVD=tvd, las={"units": {"TVD": "M"}})
    figure = log_figure(on_axis(log_sheet(result), result, "tvdss"))
    gamma, depth = line_of(figure, "GR").get_data()
    assert np.flatnonzero(np.isnan(gamma)).tolist() == [5, 6, 7]
    np.testing.assert_allclose(depth[np.isfinite(gamma)], 875 + np.array([0, 0.25, 0.5, 0.75, 1, 1, 1.25]))
    assert shapes_of(figure, "pay")[0].get_extents().intervaly == pytest.approx([875, 876.25])
    assert "1.5 m of the hole passes again" in words_on(figure)


@pytest.mark.parametrize(("axis", "advice"), [("tvd", "--survey"), ("tvdss", "elevation")])
def test_a_vertical_axis_is_not_made_up(interpreted, axis, advice):
    result = interpreted()
    with pytest.raises(WellError, match=advice):
        on_axis(log_sheet(result), result, axis)


def test_flags_cover_the_rock_that_their_samples_stand_for(interpreted):
    logs = {"GR": [120] * 2 + [20] * 8, "RT": [20] * 6 + [1.25] * 4, "CALI": [8.5] * 8 + [13, 8.5]}
    figure = drawn(interpreted({"caliper_max": 10}, **logs))
    wanted = {"net": (1000.75, 1004.5), "pay": (1000.75, 1002.75), "bad hole": (1003.75, 1004.25)}
    for flag, depths in (wanted | {"faded": (1000, 1000.75)}).items():
        (shape,) = shapes_of(figure, flag)
        assert shape.get_extents().intervaly == pytest.approx(depths)


def test_nulls_and_missing_depths_stay_gaps_and_a_lone_sample_shows(interpreted):
    depth = [1000, 1001, 1002, 1003, 1004, 1005, 1020, 1021]
    figure = drawn(interpreted(GR=20, RT=[20, 20, np.nan, 20, np.nan, 20, 20, 20], las={"depth": depth}))
    gamma, resistivity = line_of(figure, "GR"), line_of(figure, "RT")
    assert np.isnan(gamma.get_xdata()).tolist() == [False] * 6 + [True, False, False]
    assert resistivity.get_ydata()[resistivity.get_markevery()].tolist() == [1003, 1005]
    assert [covers(figure, "water", 0.9, at) for at in (1000.5, 1002, 1012, 1020.5)] == [True, False, False, True]
    assert not covers(figure, "net", 0.25, 1012)


def test_tracks_without_data_are_left_out(interpreted):
    figure = drawn(interpreted({"vsh": 0, "phie": 0.2}, GR=None, RHOB=None, NPHI=None, RT=[20, 20]))
    columns = [axes.get_label() for axes in figure.axes if " " not in axes.get_label()]
    assert columns == ["depth", "resistivity", "saturation", "porosity", "lithology", "flags"]


def test_an_interval_with_no_data_is_refused(interpreted):
    half = np.array([1] * 5 + [np.nan] * 5)
    zones = [{"name": "Unlogged", "top": 1003}]
    result = interpreted(config={"zones": zones}, GR=20 * half, RT=20 * half, RHOB=2.3 * half, NPHI=None)
    with pytest.raises(WellError, match="every log is null in Unlogged"):
        drawn(result, "Unlogged")


def test_scales_widen_for_the_data_but_not_for_a_spike(interpreted):
    figure = drawn(interpreted(GR=[180] * 300 + [900], RT=5000, SP=np.linspace(-420, -330, 301)))
    assert line_of(figure, "GR").axes.get_xlim() == (0, 200)
    assert line_of(figure, "RT").axes.get_xlim() == (0.2, 20000)
    left, right = line_of(figure, "SP").axes.get_xlim()
    assert -520 <= left <= -420 and -330 <= right <= -230


def test_a_zone_shows_the_numbers_of_the_whole_run(interpreted):
    gamma = np.linspace(15, 130, 200)
    zones = [{"name": "Upper", "top": 1010, "base": 1030}]
    result = interpreted({"gr_clean": "auto", "gr_shale": "auto"}, {"zones": zones}, GR=gamma)
    line = line_of(drawn(result, "upper"), "VSH")
    np.testing.assert_array_equal(line.get_xdata(), result.curves["VSH"][20:60])
    assert line.axes.get_ylim() == (1030, 1010)


def test_a_depth_scale_is_true_on_paper(interpreted):
    result = interpreted(GR=20, las={"depth": np.arange(5000, 5101), "depth_unit": "FT"})
    figure = drawn(result, scale=240)
    assert axes_of(figure, "depth")[0].bbox.height / figure.dpi == pytest.approx(5)
    with pytest.raises(ConfigError, match="from 7 to 1200"):
        drawn(result, scale=2)


def test_many_thin_zones_with_long_names_do_not_overlap(interpreted):
    tops = [1000, 1000.5, 1001, 1003, 1005, 1006, 1040, 1042, 1043, 1198, 1200]
    zones = [{"name": f"Lower Hugin Sandstone Member {top}", "top": top} for top in tops[:-1]]
    figure = drawn(interpreted(config={"zones": zones}, GR=[20] * 401))
    assert lettering_faults(figure) == []
    assert "too thin to name at this scale: Lower Hugin Sandstone Member 1000," in words_on(figure)


def test_one_sample_is_a_picture_too(interpreted):
    figure = drawn(interpreted(GR=[20]))
    assert line_of(figure, "GR").get_marker() == "o"
    assert lettering_faults(figure) == []


@pytest.mark.parametrize(
    ("well", "config", "zone"),
    [
        ("volve/F-12_logs.las", ROOT / "configs/volve_f12.yaml", "Hugin"),
        ("wells/texas_university_6-17.las", {"curves": {"nphi": "none"}, "parameters": {"rw": 0.05}}, None),
    ],
)
def test_no_text_overlaps_on_public_wells(field_data, well, config, zone):
    assert lettering_faults(drawn(interpret(read_well(field_data(well)), load_config(config)), zone)) == []
