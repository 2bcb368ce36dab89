"""What the report says, read from its HTML."""

import hashlib
import re
import shutil

import numpy as np

from shalysat_cli.equations.registry import MODELS
from shalysat_cli.figures.crossplot.data import Axis, Crossplot, Points
from shalysat_cli.figures.scales import Scale
from shalysat_cli.report.plot_data import distinct_points
from tests.builders import ROOT, write_config, write_las
from tests.figures.conftest import COAL_IN_SAND
from tests.report.pages import (
    CLEAN,
    OIL,
    PARAMETERS,
    WATER,
    key_figure,
    markup,
    oil_over_water,
    table_rows,
    text_of,
    write_report,
)

ZONES = [{"name": "Upper", "top": 1000, "base": 1010}, {"name": "Lower", "top": 1010, "base": 1030}]


def test_the_synthetic_truth_leads_the_page(tmp_path):
    page = write_report(oil_over_water(tmp_path / "a.las"), zones=ZONES, models=["archie"])
    assert key_figure(page, "pay") == "Net pay 20.25 m"
    assert key_figure(page, "pay_porosity").endswith("0.200 v/v")
    assert key_figure(page, "pay_sw").endswith("0.200 v/v")
    assert key_figure(page, "hcpt").endswith("3.24 m")
    assert "key-movable" not in markup(page)
    intervals = table_rows(page, "pay-intervals")
    assert intervals["1000.0 to 1010.0"][:5] == ["Upper", "10.00", "0.200", "0.200", "1.60"]
    assert intervals["1010.0 to 1020.2"][5:7] == ["water contact 1020.2", "high"]
    assert "Rt 25 times" in intervals["1010.0 to 1020.2"][7]
    assert "Upper: clean; archie is recommended" in markup(page)
    rows = table_rows(page, "zones")
    assert rows["Upper"][6] == f"{10 * 0.2 * (0.2**0.2 - 0.2):.2f}"
    assert rows["Upper"][:6] == ["1000.00", "1010.00", "10.00", "0.200", "0.200", "1.60"]
    assert rows["Upper"][8:] == ["10.00", "10.00", "1.000", "0.000", "0.200", "0.200"]
    assert rows["Lower"][2] == "10.25"
    assert (rows["All zones"][8], rows["Whole interval"][8]) == ("30.00", "49.50")
    assert "includes the rock outside the zones" in markup(page)
    assert "Quick look" not in markup(page)


def test_pay_outside_the_zones_is_kept_apart(tmp_path):
    page = write_report(oil_over_water(tmp_path / "a.las"), zones=ZONES[:1], models=["archie"])
    assert key_figure(page, "pay") == "Net pay 10.00 m"
    assert "Outside the zones, another 10.25 m" in markup(page)
    assert table_rows(page, "zones")["Whole interval"][2] == "20.25"


def test_the_whole_interval_takes_each_zone_with_its_own_model(tmp_path):
    # Vsh 0.3, PHIE 0.2 and Rt 3: Archie gives Sw 0.577, no pay; Simandoux solves Sw^2 + 0.15 Sw = 1/3, so 0.507.
    las = write_las(tmp_path / "a.las", {"GR": np.full(61, 50.0), "RHOB": 2.32, "RT": 3.0})
    zones = [ZONES[0], ZONES[1] | {"parameters": {"sw_model": "simandoux"}}]
    page = write_report(las, {"phie": 0.2, "cutoff_sw": 0.55}, zones=zones, models=["archie", "simandoux"])
    assert key_figure(page, "pay") == "Net pay 20.00 m models: 0.00 to 30.00"
    assert key_figure(page, "pay_sw").startswith("Sw of the pay 0.507")
    assert [row[0] for row in table_rows(page, "zones").values()] == ["archie", "simandoux", "archie, simandoux"]


def test_a_model_with_no_solution_does_not_widen_the_spread(tmp_path):
    # Poupon has none where Rt is above Rsh / Vsh, here 20 ohm.m.
    las = write_las(tmp_path / "a.las", {"GR": 30.0, "RHOB": 2.32, "RT": np.where(np.arange(21) < 10, 10.0, OIL)})
    page = write_report(las, models=["archie", "poupon", "simandoux"])
    assert key_figure(page, "pay") == "Net pay 10.00 m models: 10.00 to 10.00"
    assert "over 5 % of the net: poupon." in markup(page)


def test_a_wet_well_has_no_pay_and_no_means_of_it(tmp_path):
    page = write_report(write_las(tmp_path / "a.las", CLEAN | {"RT": np.full(20, WATER)}))
    assert key_figure(page, "pay").startswith("Net pay 0.00 m")
    assert key_figure(page, "pay_sw").endswith("no pay")
    assert "finds pay." in markup(page)


def test_movable_hydrocarbon_from_a_flushed_zone_log_is_no_estimate(tmp_path):
    las = write_las(tmp_path / "a.las", CLEAN | {"RT": np.full(21, OIL), "RXO": 0.1 / 0.04 / 0.7**2})
    page = write_report(las, {"rmf": 0.1, "rmf_temperature": "50 degC", "temperature": "50 degC"}, models=["archie"])
    assert key_figure(page, "movable") == "Movable hydrocarbon 1.00 m"
    assert "est." not in markup(page)


def test_screened_rock_is_listed_by_cause(tmp_path):
    page = write_report(write_las(tmp_path / "a.las", COAL_IN_SAND), {"nphi_shale": 0.35}, models=["archie"])
    assert table_rows(page, "screened") == {"coal": ["5.00"]}


def test_minor_notices_stand_apart(tmp_path):
    logs = CLEAN | {"RT": np.full(20, OIL), "VSH": 0.1}
    page = write_report(write_las(tmp_path / "a.las", logs), zones=[{"name": "Deep", "top": 5000}], models=["archie"])
    major, minor = (re.search(f'id="{name}">(.*?)</ul>', markup(page))[1] for name in ("major", "minor"))
    assert "Deep has no samples" in major and "VSH_ORIG" not in major
    assert "VSH_ORIG" in minor


def test_without_a_model_the_page_leads_with_net(tmp_path):
    page = write_report(write_las(tmp_path / "a.las", CLEAN | {"GR": np.full(21, 20)}), zones=ZONES[:1], models="none")
    assert key_figure(page, "net") == "Net reservoir 10.00 m"
    assert "nothing is said of pay" in markup(page) and "key-pay" not in markup(page)


def test_only_the_leading_zones_get_crossplots_and_tables_of_models(tmp_path):
    zones = [{"name": f"Z{place}", "top": 1000 + place} for place in range(49)]
    page = write_report(
        write_las(tmp_path / "a.las", CLEAN | {"RT": np.full(100, OIL)}), zones=zones, models=["archie"]
    )
    assert len(table_rows(page, "zones")) == 49 + 1
    assert page.read_text(encoding="utf-8").count('{"zone":"Z') == 40


def test_each_parameter_has_its_origin_and_the_input_its_hash(tmp_path):
    las = oil_over_water(tmp_path / "a.las")
    page = write_report(las, zones=[ZONES[0] | {"parameters": {"n": 2.2}}], formulas={"K": "PHIE * 3"})
    rows = table_rows(page, "parameter-table")
    assert rows["rw"][:2] == ["0.04 ohm.m", "given config"]
    assert rows["n"][:2] == ["2", "default"]
    assert rows["n in Upper"][:2] == ["2.2", "given zone Upper"]
    assert "PHIE * 3" in rows["K"][0]
    assert hashlib.sha256(las.read_bytes()).hexdigest() in markup(page)


def test_a_pick_that_follows_depth_gives_its_range_and_its_formula(tmp_path):
    gamma = np.where(np.arange(4000) % 100 < 50, 20, 100) + np.linspace(0, 60, 4000)
    las = write_las(tmp_path / "a.las", CLEAN | {"GR": gamma, "RT": WATER})
    page = write_report(las, {"gr_clean": "auto", "gr_shale": "auto"}, models=["archie"])
    assert re.match(
        r"[\d.]+ to [\d.]+ API, with depth =interp\(DEPTH", table_rows(page, "parameter-table")["gr_shale"][0]
    )


def test_without_a_config_it_is_called_a_quick_look(shalysat, tmp_path):
    assert shalysat("report", ROOT / "sample_data/synthetic.las").exit_code == 0
    page = tmp_path / "shalysat_out/synthetic_cpi.html"
    assert "Quick look. Rw, the shale point" in text_of(markup(page))
    assert table_rows(page, "parameter-table")["rw"][1].startswith("picked from the logs")


def test_the_page_is_the_same_from_any_folder_and_names_none(shalysat, tmp_path):
    first, second = tmp_path / "private", tmp_path / "elsewhere"
    first.mkdir()
    oil_over_water(first / "a.las")
    (first / "tops.csv").write_text("well,zone,top\nTEST,Upper,1000\nTEST,Lower,\n")
    write_config(first / "a.yaml", parameters=PARAMETERS, tops="tops.csv")
    shutil.copytree(first, second)
    told = shalysat("report", first / "a.las", "-c", first / "a.yaml", "-o", first).stderr
    shalysat("run", "elsewhere/a.las", "-c", "elsewhere/a.yaml", "-o", second, "--report")
    assert str(first / "tops.csv") in told
    assert "tops.csv" in markup(first / "a_cpi.html")
    assert (first / "a_cpi.html").read_bytes() == (second / "a_cpi.html").read_bytes()


def test_a_config_is_never_overwritten(shalysat, tmp_path):
    config = write_config(tmp_path / "a_cpi.html", parameters=PARAMETERS)
    before = config.read_bytes()
    result = shalysat("report", oil_over_water(tmp_path / "a.las"), "-c", config, "-o", tmp_path)
    assert (result.exit_code, config.read_bytes()) == (2, before)


def test_26000_rows_of_noise_with_every_model_stay_under_10_mb(tmp_path):
    random = np.random.default_rng(1)
    ranges = {"GR": (20, 70), "SP": (-60, -40), "RT": (2, 30), "RXO": (2, 30), "RHOB": (2.1, 2.4), "NPHI": (0.15, 0.3)}
    ranges |= {"DT": (70, 100), "CALI": (8, 11)}
    las = write_las(tmp_path / "a.las", {name: random.uniform(*ends, 26_000) for name, ends in ranges.items()})
    given = {"temperature": "80 degC", "qv_shale": 0.4, "nphi_shale": 0.36, "dt_shale": 100, "caliper_max": 10}
    given |= {"rmf": 0.3, "rmf_temperature": "20 degC", "sp_clean": -60, "sp_shale": 0}
    zones = [{"name": f"Zone {place}", "top": 1000 + 1300 * place} for place in range(10)]
    page = write_report(las, given, zones=zones, models=list(MODELS))
    assert all(f">{model}</th>" in markup(page) for model in MODELS)
    assert page.stat().st_size < 10_000_000


def test_thinning_a_crossplot_keeps_a_lone_point():
    x, y = np.random.default_rng(2).normal(0.3, 0.02, (2, 20_000))
    x[12_345], y[12_345] = 0.9, 0.1
    axis = Axis("", Scale(0, 1))
    kept = distinct_points(Crossplot("", "", "", "", axis, axis, Points(x, y, x, x, ""), (), (), ()))
    assert 12_345 in kept
    assert len(kept) < 1000
