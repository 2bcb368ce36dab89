from pathlib import Path

import lasio
import numpy as np
import pytest
import yaml
from numpy.testing import assert_allclose

from shalysat_cli import interpret, load_config, read_well
from shalysat_cli.errors import WellError
from shalysat_cli.notices import Kind
from tests.builders import read_rows
from tests.pipeline.rocks import LOGS, PARAMETERS, rock, row, run

SLANT = "md,inc,azi\n0,60,0\n4000,60,0\n"  # TVD is half of measured depth
METRES = np.arange(1000, 1020.5, 0.5)


@pytest.fixture
def saved(tmp_path):
    def save(text, name="survey.csv"):
        (tmp_path / name).write_text(text)
        return str(tmp_path / name)

    return save


def kinds(result):
    return {notice.kind for notice in result.notices}


def save_well(name):
    well = lasio.LASFile()
    well.well["WELL"].value = name
    well.append_curve("DEPT", METRES, "M")
    for mnemonic, value in LOGS.items():
        well.append_curve(mnemonic, np.full(len(METRES), value))
    well.write(f"{name}.las")


def save_config(**config):
    Path("config.yaml").write_text(yaml.safe_dump({"parameters": PARAMETERS | {"elevation": 25}, **config}))


def test_thickness_volume_and_temperature_follow_the_survey(saved):
    parameters = {"elevation": "100 ft", "surface_temperature": "10 degC", "bht": "70 degC", "bht_depth": 4000}
    result = run(rock(depth=METRES, RT=20), survey=saved(SLANT), parameters=parameters | {"area": "1 km2", "bo": 1})
    assert_allclose(result.curves["TVD"], METRES / 2)
    assert_allclose(result.curves["TVDSS"], METRES / 2 - 30.48)
    assert_allclose(result.curves["T_FM"], 10 + 0.03 * METRES / 2)
    found = row(result)
    assert (found.top, found.gross, found.hcpt, found.in_place) == pytest.approx((1000, 10, 1.5, 1.5e6), rel=1e-6)
    assert result.wellbore.vertical_tops(1000, 1020) == pytest.approx((500, 510, 469.52, 479.52))


def test_a_survey_in_metres_serves_a_log_in_feet(saved):
    result = run(rock(depth=[1000, 2000], unit="ft"), survey=saved("MD (m),TVD (m)\n304.8,304.8\n609.6,457.2\n"))
    assert_allclose(result.curves["TVD"], [1000, 1500])


def test_a_bare_survey_and_elevation_are_never_in_tenths_of_an_inch(saved):
    result = run(rock(depth=[500_000, 1_000_000], unit="0.1 in"), survey=saved(SLANT), parameters={"elevation": 35})
    assert_allclose(result.curves["TVDSS"], [600, 1235])


@pytest.mark.parametrize("table", ["MD,TVDSS\n800,370\n1200,570\n", "MD (ft),Z (m)\n2624.672,-370\n3937.008,-570\n"])
def test_depths_below_sea_level_serve_with_an_elevation(saved, table):
    result = run(rock(depth=METRES), survey=saved(table), parameters={"elevation": "30 m"})
    assert_allclose([result.curves["TVD"], result.curves["TVDSS"]], [METRES / 2, METRES / 2 - 30], atol=1e-3)
    with pytest.raises(WellError, match="Give `elevation`"):
        run(rock(depth=METRES), survey=saved(table))
    with pytest.raises(WellError, match="no hole could reach"):
        run(rock(depth=METRES), survey=saved(table), parameters={"elevation": 500})


@pytest.mark.parametrize(("inclination", "is_noted"), [(60, False), (80, True)])
def test_a_hole_that_is_nearly_level_is_noted(saved, inclination, is_noted):
    result = run(rock(depth=METRES), survey=saved(f"md,inc\n0,0\n900,{inclination}\n1100,{inclination}\n"))
    assert (Kind.HIGH_ANGLE_HOLE in kinds(result)) == is_noted


def test_below_the_survey_the_hole_goes_straight_on(saved):
    result = run(rock(depth=METRES), survey=saved("md,inc,azi\n0,60,0\n500,60,0\n"))
    assert row(result).gross == pytest.approx(10)
    assert Kind.TVD_INCOMPLETE in kinds(result)


DOWN_UP_DOWN = np.interp(METRES, [1000, 1008, 1012, 1014, 1020], [900, 904, 902, 902, 905])


@pytest.mark.parametrize("source", ["survey", "curve", "negative curve"])
def test_no_vertical_depth_is_counted_twice(saved, source):
    survey = saved("md,tvd\n" + "".join(f"{md},{tvd}\n" for md, tvd in zip(METRES, DOWN_UP_DOWN, strict=True)))
    curve = {"curve": DOWN_UP_DOWN, "negative curve": -DOWN_UP_DOWN}.get(source)
    zones = [{"name": "Down", "top": 1000}, {"name": "Up", "top": 1008}, {"name": "Again", "top": 1014}]
    result = run(rock(depth=METRES, RT=20, TVD=curve), zones=zones, **({"survey": survey} if curve is None else {}))
    assert [row(result, zone).gross for zone in ("Down", "Up", "Again", "ALL")] == pytest.approx([4, 0, 1, 5])
    assert row(result).hcpt == pytest.approx(5 * 0.15)
    assert Kind.RISING_HOLE in kinds(result)


def test_a_log_that_only_rises_has_thickness(saved):
    result = run(rock(depth=METRES[::-1]), survey=saved("md,inc,azi\n0,0,0\n900,120,0\n1100,120,0\n"))
    assert row(result).gross == pytest.approx(10)


def test_the_files_own_curves_keep_their_names_unless_there_is_a_survey(saved):
    well = rock(depth=METRES, TVD=METRES - 100, TVDSS=METRES - 120)
    plain = run(well, parameters={"elevation": 25}, formulas={"SUBSEA": "TVDSS"})
    assert not {"TVD", "TVDSS"} & set(plain.curves)
    assert_allclose(plain.curves["SUBSEA"], METRES - 120)
    surveyed = run(well, survey=saved(SLANT))
    assert_allclose(surveyed.to_dataframe()[["TVD_ORIG", "TVD"]].iloc[0], [900, 500])
    assert Kind.SURVEY_DOUBTFUL in kinds(surveyed)


def test_an_elevation_alone_takes_the_hole_as_vertical():
    result = run(rock(depth=METRES), parameters={"elevation": -5})
    assert_allclose(result.curves["TVDSS"], METRES + 5)
    assert Kind.TAKEN_AS_VERTICAL in kinds(result)


def test_well_heads_fill_what_the_header_lacks(tmp_path, monkeypatch, saved):
    monkeypatch.chdir(tmp_path)
    save_well("A-1")
    heads = saved("well,KB (m),TD (m),BHT (degC)\nA-1,25,4000,75\n", "heads.csv")
    result = run(read_well("A-1.las"), survey=saved(SLANT), wellheads=heads)
    assert_allclose(result.curves["TVDSS"], METRES / 2 - 25)
    assert_allclose(result.curves["T_FM"], 15 + 0.03 * METRES / 2)
    Path("A-1.las").write_text(Path("A-1.las").read_text().replace("COMP.", "EKB .M 40 :\nCOMP."))
    assert run(read_well("A-1.las"), survey=saved(SLANT), wellheads=heads).curves["TVDSS"][0] == pytest.approx(460)


@pytest.mark.parametrize(
    ("text", "name", "alone", "in_a_batch"),
    [
        (SLANT, "survey.csv", (True, None), (False, Kind.NO_SURVEY)),
        (SLANT, "A-1_survey.csv", (True, None), (True, None)),
        (SLANT, "A-11_survey.csv", (True, Kind.SURVEY_OF_ANOTHER_WELL), (False, Kind.NO_SURVEY)),
        ("Well: B\n" + SLANT, "survey.csv", (True, Kind.SURVEY_OF_ANOTHER_WELL), (False, Kind.NO_SURVEY)),
        ("well,md,tvd\nA-11,4000,2000\n", "survey.csv", (False, Kind.NO_SURVEY), (False, Kind.NO_SURVEY)),
    ],
)
def test_another_wells_survey_is_never_used_in_silence(tmp_path, monkeypatch, saved, text, name, alone, in_a_batch):
    monkeypatch.chdir(tmp_path)
    save_well("A-1")
    config = load_config({"parameters": PARAMETERS}, survey=saved(text, name), models=["archie"])
    for each, (is_used, kind) in ((config, alone), (config.for_several_wells(), in_a_batch)):
        result = interpret(read_well("A-1.las"), each)
        assert ("TVD" in result.curves) == is_used
        assert kinds(result) & {Kind.NO_SURVEY, Kind.SURVEY_OF_ANOTHER_WELL} == {kind} - {None}


def test_an_output_repeats_its_run_without_the_survey_file(shalysat, saved):
    save_well("A-1")
    save_well("B-2")
    save_config(survey=saved(SLANT))
    assert shalysat("run", "A-1.las", "-c", "config.yaml", "-o", "first").exit_code == 0
    Path("survey.csv").unlink()
    assert shalysat("run", "A-1.las", "B-2.las", "-c", "first/A-1_cpi.las", "-o", "second").exit_code == 0
    assert Path("second/A-1_cpi.las").read_bytes() == Path("first/A-1_cpi.las").read_bytes()
    assert "TVD" not in lasio.read("second/B-2_cpi.las").curves
    assert shalysat("run", "first/A-1_cpi.las", "-c", "first/A-1_cpi.las", "-o", "third").exit_code == 0
    again = lasio.read("third/A-1_cpi_cpi.las")
    assert (again.curves["TVDSS"].unit, again["TVDSS"][0]) == ("M", 475)


def test_a_batch_gives_each_well_its_survey_and_notices_a_change(shalysat, saved):
    for name in ("A-1", "B-2"):
        save_well(name)
    saved(SLANT, "of_b.csv")
    save_config(survey="all.csv", wells={"B-2": {"survey": "of_b.csv"}})
    for tvd in (3000, 1000):
        saved(f"well,md,tvd\nA-1,4000,{tvd}\n", "all.csv")
        assert shalysat("run", ".", "-c", "config.yaml", "--resume", "--models", "archie").exit_code == 0
        found = {each["well"]: float(each["gross"]) for each in read_rows("shalysat_out/summary.csv")}
        assert found == {"A-1": 20 * tvd / 4000, "B-2": 10}


def test_no_output_replaces_the_survey(shalysat, saved):
    save_well("A-1")
    save_config()
    outcome = shalysat("run", "A-1.las", "-c", "config.yaml", "--survey", saved(SLANT, "summary.csv"), "-o", ".")
    assert outcome.exit_code == 2
    assert Path("summary.csv").read_text() == SLANT


@pytest.mark.parametrize("survey", ["surveys/VOLVE_15-9_Surveys.csv", "volve/tops.csv"])
def test_the_hugin_in_volve_f_12(field_data, survey):
    files = {"tops": field_data("volve/tops.csv"), "survey": field_data(survey)}
    config = load_config({"parameters": {"rw": 0.021, "elevation": 54.9}, **files}, models=["archie"])
    result = interpret(read_well(field_data("volve/F-12_logs.las")), config)
    hugin = row(result, "Hugin Fm. VOLVE Top")
    assert hugin.gross == pytest.approx(91.24, abs=0.15)
    assert result.wellbore.tvdss(hugin.top) == pytest.approx(2818.39, abs=0.15)
