"""The crossplots: points, lines and directions."""

import numpy as np
import pytest

from shalysat_cli.equations.thin_beds import thomas_stieber as split_shale
from shalysat_cli.errors import WellError
from shalysat_cli.figures.crossplot.data import crossplots, neutron_density, pickett, thomas_stieber
from shalysat_cli.figures.crossplot.draw import crossplot_figure
from shalysat_cli.figures.window import Window
from tests.figures.looking import lettering_faults, line_of, words_on


def points_of(figure):
    return np.asarray(figure.axes[0].collections[0].get_offsets())


def test_rock_of_a_known_saturation_lies_on_its_pickett_line(interpreted):
    porosity = np.linspace(0.1, 0.3, 10)
    resistivity = 0.8 * 0.05 / (porosity**1.8 * 0.25**2.2)
    logs = {"RT": resistivity, "RHOB": 2.65 - 1.65 * porosity, "NPHI": porosity}
    figure = crossplot_figure(pickett(Window(interpreted({"a": 0.8, "m": 1.8, "n": 2.2}, **logs))))
    assert (figure.axes[0].get_xscale(), figure.axes[0].get_yscale()) == ("log", "log")
    np.testing.assert_allclose(points_of(figure), np.column_stack([resistivity, porosity]))
    x, y = np.log(line_of(figure, "Sw = 0.25").get_data())
    np.testing.assert_allclose(np.interp(np.log(porosity), y, x), np.log(resistivity))
    assert line_of(figure, "Sw = 1").get_xydata()[-1] == pytest.approx([0.04, 1])


def test_wet_rock_of_two_waters_lies_on_one_water_line(interpreted):
    zones = [{"name": "Fresh", "top": 1003, "parameters": {"rw": 0.5}}]
    result = interpreted(config={"zones": zones}, RT=[1.25] * 6 + [12.5] * 4)
    figure = crossplot_figure(pickett(Window(result)))
    np.testing.assert_allclose(points_of(figure), [[1.25, 0.2]] * 10)
    assert "Rw runs from 0.05 to 0.5" in words_on(figure)
    fresh = pickett(Window(result, "Fresh"))
    assert (fresh.lines[0].x[-1], fresh.points.x[0]) == pytest.approx((0.5, 12.5))


def test_a_shale_point_that_varies_is_drawn_where_the_pay_is(interpreted):
    zones = [{"name": "Deep", "top": 1003.5, "parameters": {"rho_shale": 2.55}}]
    plot = neutron_density(Window(interpreted(config={"zones": zones}, RT=[1.25] * 7 + [20] * 3)))
    assert plot.marks[0].y == 2.55
    assert "Drawn at the pay's median of rho_shale (2.45 to 2.55)." in plot.notes


def test_the_distribution_lines_end_where_each_kind_of_shale_fills_the_sand(interpreted):
    figure = crossplot_figure(neutron_density(Window(interpreted({"phit_sand": 0.3}))))
    # Shale of 0.35 and 2.45 g/cm3 replaces the whole rock, its water, or its grains.
    ends = {
        "laminated": (0.35, 2.45),
        "dispersed": (0.3 * 0.35, 0.7 * 2.65 + 0.3 * 2.45),
        "structural": (0.3 + 0.7 * 0.35, 0.3 + 0.7 * 2.45),
    }
    for kind, end in ends.items():
        np.testing.assert_allclose(line_of(figure, kind).get_xydata()[[0, -1]], [(0.3, 0.7 * 2.65 + 0.3), end])


def test_density_rises_downward_and_the_rocks_lie_in_the_charts_order(interpreted):
    figure = crossplot_figure(neutron_density(Window(interpreted({"neutron_scale": "limestone"}))))
    assert figure.axes[0].yaxis_inverted() and not figure.axes[0].xaxis_inverted()
    np.testing.assert_allclose(points_of(figure), [[0.2, 2.32]] * 10)
    sand, lime, dolomite = (line_of(figure, rock).get_xydata() for rock in ("sandstone", "limestone", "dolomite"))
    assert [rock[0, 1] for rock in (sand, lime, dolomite)] == pytest.approx([2.65, 2.71, 2.87])
    assert lime[20] == pytest.approx([0.2, 2.368])
    # At a porosity of 0.2 a compensated neutron log reads about 0.04 low in sandstone and 0.07 high in dolomite.
    assert (sand[20, 0], dolomite[20, 0]) == pytest.approx((0.16, 0.27), abs=0.015)


@pytest.mark.parametrize("scale", ["limestone", "sandstone"])
def test_the_shale_point_lies_on_the_shale_whatever_the_neutron_scale(interpreted, scale):
    logs = {"GR": [20] * 60 + [120] * 60, "RHOB": [2.32] * 60 + [2.5] * 60, "NPHI": [0.2] * 60 + [0.33] * 60}
    result = interpreted({"neutron_scale": scale, "nphi_shale": "auto", "rho_shale": "auto"}, **logs)
    figure = crossplot_figure(neutron_density(Window(result)))
    assert line_of(figure, "shale").get_xydata()[0] == pytest.approx([0.33, 2.5], abs=0.001)
    assert "Picked from the logs: nphi_shale, rho_shale" in words_on(figure)


def test_density_porosity_stands_in_for_a_missing_bulk_density(interpreted):
    plot = neutron_density(Window(interpreted(RHOB=None, DPHI=0.22, las={"units": {"DPHI": "V/V"}})))
    np.testing.assert_allclose(points_of(crossplot_figure(plot)), [[0.2, 0.22]] * 10)


@pytest.mark.parametrize("kind", ["laminated", "dispersed", "structural"])
def test_each_thomas_stieber_line_holds_only_its_kind_of_shale(interpreted, kind):
    figure = crossplot_figure(thomas_stieber(Window(interpreted({"phit_sand": 0.3, "phit_shale": 0.1}))))
    corners = line_of(figure, kind).get_xydata()
    ends = {"laminated": (1, 0.1), "dispersed": (0.3, 0.03), "structural": (0.7, 0.37)}
    np.testing.assert_allclose(corners, [(0, 0.3), ends[kind]])
    vsh, phit = corners.mean(axis=0)
    assert getattr(split_shale(phit, vsh, 0.3, 0.1), kind) == pytest.approx(vsh)


def test_a_crossplot_that_lacks_a_log_says_which(interpreted):
    result = interpreted(NPHI=None)
    with pytest.raises(WellError, match="there is no neutron"):
        neutron_density(Window(result))
    assert "neutron-density" not in [plot.name for plot in crossplots(Window(result))]


def test_points_off_the_scales_are_counted(interpreted):
    figure = crossplot_figure(neutron_density(Window(interpreted(RHOB=[2.32] * 9 + [3.2]))))
    assert "10 samples, 1 off the scales" in words_on(figure)


def test_no_text_overlaps_for_the_sample_well(sample):
    assert [lettering_faults(crossplot_figure(plot)) for plot in crossplots(Window(sample))] == [[], [], []]
