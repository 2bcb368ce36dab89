"""--plot on each study, with a synthetic well: clean sand of porosity 0.2 and Sw 0.25, 10 m thick."""

import json
from pathlib import Path

import numpy as np
import pytest
from matplotlib.colors import to_hex

from shalysat_cli.figures.palette import LOWERED, RAISED, model_pen
from tests.builders import ROOT, read_rows, write_config, write_las
from tests.figures.conftest import PARAMETERS
from tests.figures.looking import lettering_faults, line_of, lines_of, words_on

LOGS = {"GR": [20] * 21, "RT": 20, "RHOB": 2.32, "NPHI": 0.2}
SAMPLE = (ROOT / "sample_data/synthetic.las", "-c", ROOT / "configs/synthetic.yaml")


@pytest.fixture
def well(tmp_path):
    spreads = {"rw": {"uniform": [0.04, 0.06]}, "sw_model": ["archie", "indonesia"]}
    config = write_config(
        tmp_path / "a.yaml", models=["archie", "indonesia"], parameters=PARAMETERS, uncertainty=spreads
    )
    return write_las(tmp_path / "a.las", LOGS), "-c", config


@pytest.fixture
def plotted(shalysat, saved):
    def run(*arguments):
        assert shalysat(*arguments, "--plot", "study.png").exit_code == 0
        assert lettering_faults(saved[-1]) == []
        return saved[-1]

    return run


def bars_of(axes, label):
    return next(bars for bars in axes.containers if bars.get_label() == label)


def test_calibrate_draws_the_true_water_line(plotted, well):
    porosity = np.linspace(0.08, 0.3, 80)
    write_las(well[0], {"GR": 20, "RT": 0.08 / porosity**1.8, "RHOB": 2.65 - 1.65 * porosity, "NPHI": porosity})
    figure = plotted("calibrate", *well, "--top", "1000", "--base", "1040")
    resistivity, at = line_of(figure, "Sw = 1").get_data()
    assert resistivity == pytest.approx(0.08 / at**1.8, rel=1e-3)
    assert len(figure.axes[0].collections[0].get_offsets()) == 80


def test_compare_has_core_across_and_log_up_in_each_models_colour(plotted, well):
    Path("core.csv").write_text("Depth (m),Porosity (%),Sw (%)\n1002,21,30\n1005,18,40\n")
    figure = plotted("compare", *well, "--core", "core.csv")
    np.testing.assert_allclose(line_of(figure, "PHIT").get_xydata(), [[0.21, 0.2], [0.18, 0.2]])
    for model in ("archie", "indonesia"):
        line = line_of(figure, model)
        np.testing.assert_allclose(line.get_xydata(), [[0.3, 0.25], [0.4, 0.25]])
        assert line.get_markerfacecolor() == model_pen(model).colour
        assert line.axes.get_xlim() == line.axes.get_ylim()


def test_the_tornado_has_the_largest_on_top_and_bars_from_the_base_case(plotted, well):
    sw = plotted("sensitivity", *well, "--vary", "rw,m").axes[0]
    assert [label.get_text().split()[0] for label in sw.get_yticklabels()] == ["m", "rw", "choice"]
    assert sw.yaxis_inverted()
    for move, factor, colour in (("rw -10%", 0.9, LOWERED), ("rw +10%", 1.1, RAISED)):
        (bar,) = bars_of(sw, move)
        assert (bar.get_x(), bar.get_x() + bar.get_width()) == pytest.approx((0.25, 0.25 * factor**0.5))
        assert to_hex(bar.get_facecolor()) == colour


def test_sweep_draws_archies_curve_on_a_logarithmic_axis(plotted):
    figure = plotted("sweep", "--rt", "20,5,80", "--porosity", "0.2", "--set", "rw=0.05")
    archie = line_of(figure, "archie")
    np.testing.assert_allclose(archie.get_xydata(), [[5, 0.5], [20, 0.25], [80, 0.125]])
    assert archie.axes.get_xscale() == "log" and archie.get_color() == model_pen("archie").colour
    assert line_of(figure, "indonesia").get_linewidth() > archie.get_linewidth()


def test_the_histogram_holds_every_trial_and_marks_the_tables_quantiles(plotted, well):
    figure = plotted("uncertainty", *well, "--trials", "200", "--top", "1002")
    sw = figure.axes[0]
    bars = [bar for model in ("archie", "indonesia") for bar in bars_of(sw, model)]
    assert sum(bar.get_height() for bar in bars) == 200
    ends = (bars[0].get_x(), bars[-1].get_x() + bars[-1].get_width())
    assert ends == pytest.approx((0.25 * 0.8**0.5, 0.25 * 1.2**0.5), abs=0.002)
    row = next(row for row in read_rows("shalysat_out/uncertainty.csv") if row["quantity"] == "sw")
    marked = [line.get_xdata()[0] for line in sw.lines]
    assert marked == pytest.approx([float(row[name]) for name in ("q10", "q90", "q50")] + [0.25], abs=1e-4)
    assert "from a depth of 1002" in words_on(figure)


def test_reproduce_draws_the_printed_values_and_keeps_its_json_clean(shalysat, saved):
    assert json.loads(shalysat("reproduce", "--json", "--plot", "papers.svg").stdout)["ok"]
    stated, inferred, residual = lines_of(saved[0], "Sw Archie")
    assert inferred.get_xydata()[0] == pytest.approx([0.9, 0.9])
    assert stated.get_markerfacecolor() == "none" and abs(residual.get_ydata()[0]) < 1
    assert lettering_faults(saved[0]) == []


@pytest.mark.parametrize(
    "arguments",
    [
        ("sensitivity", *SAMPLE, "--zone", "Oil Sand"),
        ("uncertainty", *SAMPLE, "--zone", "Upper Shale", "--trials", "1"),
        ("compare", *SAMPLE, "--core", ROOT / "sample_data/synthetic_core.csv"),
        ("sweep", "--vsh", "0:0.6:40", "--rt", "1:100:7", "--porosity", "0.1,0.2"),
    ],
    ids=lambda arguments: arguments[0],
)
def test_full_and_empty_figures_stay_readable(plotted, arguments):
    assert len(plotted(*arguments).axes) >= 4


def test_each_of_several_wells_has_its_own_picture(shalysat, well, saved):
    write_las("b.las", LOGS, well="OTHER")
    assert shalysat("sensitivity", "b.las", *well, "--quiet", "--plot", "out/tornado.svg").output == ""
    assert sorted(path.name for path in Path("out").iterdir()) == ["a_tornado.svg", "b_tornado.svg"]
    assert [figure.texts[0].get_text() for figure in saved] == ["TEST", "OTHER"]


@pytest.mark.parametrize("command", ["calibrate", "compare", "sensitivity", "sweep", "uncertainty", "reproduce"])
def test_a_wrong_name_is_refused_before_the_work(shalysat, well, command):
    inputs = {"sweep": (), "reproduce": (), "compare": (*well, "--core", ROOT / "sample_data/synthetic_core.csv")}
    result = shalysat(command, *inputs.get(command, well), "--plot", "study.gif")
    assert (result.exit_code, result.stdout) == (2, "") and ".png, .pdf or .svg" in result.stderr
    assert not Path("shalysat_out").exists()
