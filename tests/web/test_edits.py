"""What each edit does to the config, and to the answer."""

import re

import numpy as np
import pytest
import yaml

from shalysat_cli import interpret, load_config, read_well
from shalysat_cli.web.view import UnsentArrays
from tests.builders import ROOT, write_las
from tests.web.conftest import CONFIG, RW, M, Session, write_well

WATER_LINE = {"pivot": [RW / 0.3**M, 0.3], "other": [RW / 0.1**M, 0.1]}


def figure(answer, zone, name, when="now"):
    return next(each for each in answer["zones"] if each["name"] == zone)[when][name]


def run(well, config):
    return interpret(read_well(well), load_config(config))


def with_line(config, old, new):
    config.write_text(CONFIG.replace(old, new))
    return config


@pytest.mark.parametrize("water", ["rw: 0.04", "rw: auto", "salinity: 90000", "rw: 0.2\n  rw_temperature: 20 degC"])
def test_the_water_line_goes_where_it_is_put_however_the_water_was_given(config, well, water):
    session = Session(with_line(config, "rw: 0.04", f"{water}\n  temperature: 80 degC"), well)
    answer = session.ask("water", **WATER_LINE)
    assert answer["plots"]["pickett"]["water"] | {"temperature": 0} == pytest.approx(
        {"a": 1, "m": M, "n": 2, "rw": RW, "temperature": 0}, rel=0.005
    )
    assert figure(answer, "Oil", "pay_sw") == pytest.approx(0.25, abs=0.001)
    session.saved()
    assert run(well, config).total(["Oil"]).hcpt == figure(answer, "Oil", "hcpt")


def test_a_line_that_varies_with_depth_keeps_its_shape(config, well):
    session = Session(with_line(config, "gr_shale: 120", "gr_shale: =DEPTH - 900"), well)
    session.ask("line", name="gr_shale", depth=1010, to=115)
    session.ask("line", name="gr_shale", depth=1050, to=148)
    assert "gr_shale: =(DEPTH - 900) - 2\n" in session.saved()


def test_in_a_zone_it_moves_there_alone(config, well):
    session = Session(with_line(config, "gr_shale: 120", "gr_shale: =DEPTH - 900"), well)
    session.ask("line", {"zone": "Oil"}, name="gr_shale", depth=1030, to=140)
    session.saved()
    result = run(well, config)
    assert result.values("gr_shale") - (result.depth - 900) == pytest.approx(10 * (result.zones == "Oil"))


def test_in_the_whole_well_the_piece_that_is_taken_moves(config, well):
    session = Session(config, well)
    session.ask("set", {"zone": "Oil"}, name="gr_clean", text="15")
    session.ask("line", name="gr_clean", depth=1030, to=12)
    session.ask("line", name="gr_clean", depth=1080, to=22)
    saved = yaml.safe_load(session.saved())
    assert (saved["parameters"]["gr_clean"], saved["zones"][1]["parameters"]) == (22, {"gr_clean": 12})


@pytest.mark.parametrize("given", ["rho_shale: 2.45", "dphi_shale: 0.1212"])
def test_the_shale_point_lands_where_it_is_put(config, well, given):
    answer = Session(with_line(config, "rho_shale: 2.45", given), well).ask("shale", x=0.4, y=2.5)
    (mark,) = answer["plots"]["neutron-density"]["marks"]
    assert (mark["x"], mark["y"]) == pytest.approx((0.4, 2.5), abs=0.001)


def test_a_value_applies_to_the_zone_the_well_or_all(config, well, tmp_path):
    other = write_well(tmp_path / "other.las", "OTHER")
    session = Session(config, well, other)
    for scope, value in {"all": "2.1", "well": "2.2", "zone": "2.3", "well_zone": "2.4"}.items():
        session.ask("set", {"zone": "Oil", "scope": scope}, name="n", text=value)
    session.saved()
    assert [run(each, config).values("n")[[0, 60]].tolist() for each in (well, other)] == [[2.2, 2.4], [2.1, 2.3]]
    remarks = session.ask("set", {"zone": "Oil", "scope": "all"}, name="n", text="2")["remarks"]
    assert "stays 2.4 here" in remarks[-1]
    answer = session.ask("set", {"zone": "Oil", "scope": "well_zone"}, name="n", text="")
    assert answer["fields"]["n"]["text"] == "2.3"


def test_a_top_moves_with_the_base_above_it(config, well):
    session = Session(config, well)
    answer = session.ask("edge", zone="Water", piece=0, end="top", to=1049.75)
    assert (figure(answer, "Oil", "pay"), figure(answer, "Oil", "pay", "saved")) == (30, 40)
    assert "no thickness" in session.ask("edge", zone="Water", piece=0, end="top", to=1010)["refused"]
    assert session.saved() == CONFIG.replace("1059.75", "1049.75")


@pytest.mark.parametrize("to", [1049.75, 1069.75])
def test_a_top_of_the_tops_file_moves_in_the_config_for_this_well_only(config, well, tmp_path, to):
    tops = "zone,top\nShale,1000\nOil,1019.75\nWater,1059.75\n"
    (tmp_path / "tops.csv").write_text(tops)
    config.write_text(CONFIG.partition("zones:")[0] + "tops: tops.csv\n")
    session = Session(config, well)
    session.ask("edge", zone="Water", piece=0, end="top", to=to)
    session.saved()
    other = write_well(tmp_path / "other.las", "OTHER")
    assert [run(each, config).total(["Oil"]).gross for each in (well, other)] == [to - 1019.75, 40]
    assert (tmp_path / "tops.csv").read_text() == tops


@pytest.mark.parametrize(("unit", "size"), [("", 1), ("depth_unit: ft\n", 1 / 0.3048)])
def test_excluded_intervals_add_up_even_in_a_zone_with_its_own_rule(config, well, unit, size):
    config.write_text(CONFIG + unit)
    session = Session(config, well)
    session.ask("set", {"zone": "Oil"}, name="exclude", text="=DEPTH < 1022")
    session.ask("exclude", interval=[1029.9 * size, 1034.9 * size])
    answer = session.ask("exclude", interval=[1057.9 * size, 1061.9 * size])
    assert [figure(answer, zone, "net") / size for zone in ("Oil", "Water")] == pytest.approx([31, 37.75], abs=0.26)
    answer = session.ask("edge", zone="Oil", piece=0, end="top", to=1024.75 * size)
    assert figure(answer, "Oil", "gross") / size == pytest.approx(35, abs=0.01)


def test_calibrating_on_the_wet_sand_finds_its_water(config, well):
    fields = Session(config, well).ask("calibrate", fit=["rw", "m"], interval=[1062, 1098])["fields"]
    assert [float(fields[name]["text"]) for name in ("rw", "m")] == pytest.approx([RW, M], rel=0.002)


def test_a_config_saved_from_the_quick_look_gives_the_quick_look(tmp_path):
    well = ROOT / "sample_data/synthetic.las"
    session = Session(tmp_path / "new.yaml", well)
    session.saved()
    quick, again = run(well, None), run(well, tmp_path / "new.yaml")
    np.testing.assert_equal(again.curves, quick.curves)
    answer = session.ask("zone", name=" Pay:  #1", interval=[2210, 2270])
    session.saved()
    assert run(well, tmp_path / "new.yaml").total(["Pay: #1"]).hcpt == figure(answer, "Pay: #1", "hcpt")


def test_the_quick_look_of_a_field_leaves_a_header_its_rmf(tmp_path):
    text = (ROOT / "sample_data/synthetic.las").read_text()
    (tmp_path / "stated.las").write_text(text)
    (tmp_path / "bare.las").write_text(re.sub(r"(?m)^ *RMF .*\n|^ *RMF\..*\n", "", text).replace("SYNTHETIC-1", "BARE"))
    saved = yaml.safe_load(Session(tmp_path / "new.yaml", tmp_path / "stated.las", tmp_path / "bare.las").saved())
    assert ("rmf" in saved["parameters"], saved["wells"]) == (False, {"bare": {"parameters": {"rmf": "auto"}}})


def test_a_zone_is_deleted_with_its_parameters_and_the_others_keep_their_lines(config, well):
    text = CONFIG.replace("1019.75}", "1019.75}  # cap").replace("1099.75}", "1099.75}  # aquifer")
    config.write_text(text)
    session = Session(config, well)
    session.ask("set", {"zone": "Oil"}, name="n", text="2.2")
    answer = session.ask("delete", {"zone": "Oil"}, zone="Oil")
    assert (answer["zone"], [zone["name"] for zone in answer["zones"]]) == ("", ["", "Shale", "Water"])
    assert session.saved() == text.replace("- {name: Oil, top: 1019.75, base: 1059.75}\n", "")
    session.ask("undo")
    session.ask("undo")
    restored = session.saved()
    assert yaml.safe_load(restored) == yaml.safe_load(text)
    assert restored.endswith("1099.75}  # aquifer\n")


def test_a_zone_of_the_tops_file_is_not_deleted(config, well, tmp_path):
    (tmp_path / "tops.csv").write_text("well,zone,top\nTEST,Oil,1019.75\n")
    config.write_text(CONFIG.partition("zones:")[0] + "tops: tops.csv\n")
    assert "comes from the tops file" in Session(config, well).ask("delete", zone="Oil")["refused"]


def test_the_comment_of_init_says_when_its_value_has_been_edited(well, tmp_path, shalysat):
    shalysat("init", well, "-o", tmp_path / "picked.yaml")
    session = Session(tmp_path / "picked.yaml", well)
    for text in ("1.8", "1.9"):
        session.ask("set", name="m", text=text)
        marked = [line for line in session.saved().splitlines() if "since edited" in line]
        assert [(line.split()[:2], line.count("since edited")) for line in marked] == [(["m:", text], 1)]


def test_merged_files_are_one_well_with_one_entry(config, well, tmp_path, shalysat):
    write_las(tmp_path / "sonic.las", {"DT": np.full(200, 80)})
    session = Session(config, well, tmp_path / "sonic.las", write_well(tmp_path / "other.las", "OTHER"), merge=True)
    answer = session.ask("set", name="porosity_method", text="sonic")
    assert (len(answer["wells"]), list(yaml.safe_load(session.saved())["wells"])) == (2, ["TEST"])
    assert figure(answer, "Oil", "pay_porosity") == pytest.approx((80 - 55.5) / (189 - 55.5))


def test_a_well_that_lacks_values_takes_them_one_by_one(config, well):
    session = Session(with_line(config, "rw: 0.04", ""), well)
    assert "rw" in session.ask()["failure"]
    assert "temperature" in session.ask("set", name="salinity", text="50000")["failure"]
    assert figure(session.ask("set", name="temperature", text="80 degC"), "Oil", "pay") == 40
    assert "temperature" in session.ask("set", name="temperature", text="")["refused"]


def test_a_broken_file_leaves_the_other_wells(config, well, tmp_path):
    (tmp_path / "broken.las").write_text("nothing")
    session = Session(config, tmp_path / "broken.las", well)
    assert "broken.las" in session.ask()["failure"]
    assert session.ask(view={"well": 1})["name"] == "TEST"


def test_a_preview_is_not_kept_and_sends_only_what_it_changes(config, well):
    session, first = Session(config, well), UnsentArrays(())
    session.editor.answer({"well": 0, "zone": ""}, first)
    well.unlink()
    second = UnsentArrays(first.new)
    asked = {"well": 0, "zone": "", "tab": "zones", "preview": True, "action": {"kind": "water", **WATER_LINE}}
    after = session.editor.answer(asked, second)
    traces = [trace for track in after["log"]["tracks"] for trace in track["traces"]]
    sent = {trace["label"] for trace in traces if trace["values"]["array"] in second.new}
    assert "archie" in sent
    assert sent.isdisjoint({"GR", "RT", "RHOB", "NPHI", "PHIE", "VSH"})
    assert session.editor.draft.is_saved
    assert after["zones"] == session.ask("water", **WATER_LINE)["zones"]
