"""`shalysat init`: the config that it writes repeats the quick look."""

import shutil
from pathlib import Path

import numpy as np
import pytest
import yaml

from shalysat_cli import interpret, load_config, read_well
from tests.builders import ROOT, write_config, write_las
from tests.pipeline.picking.layered import RW, SHALE, buried, logs, ordinary, sand

SYNTHETIC = ROOT / "sample_data" / "synthetic.las"
PUBLIC_WELLS = [
    *(f"volve/{name}" for name in ("19-A_logs.las", "19-A_logs.csv", "19-SR_logs.las", "F-12_logs.las")),
    "wells/alaska_walakpa_1.las",
    "wells/alberta_AA-05-32-089-08W4-0.LAS",
    "wells/force_31_2-7.las",
    "wells/gulf_main_pass_144_BA-5.las",
    "wells/kgs_jw_10-11.las",
    "wells/kgs_shelton_trust_1-13.las",
    "wells/nlog_F03-02.las",
    "wells/texas_university_6-17.las",
]


def written(name="shalysat.yaml"):
    return yaml.safe_load(Path(name).read_text(encoding="utf-8"))


def assert_same_curves(file, before=None, **flags):
    well = read_well(file)
    expected, result = interpret(well, load_config(before, **flags)), interpret(well, load_config("shalysat.yaml"))
    assert list(result.curves) == list(expected.curves)
    for name, values in expected.curves.items():
        np.testing.assert_array_equal(result.curves[name], values, err_msg=name)
    return result


@pytest.mark.parametrize("name", PUBLIC_WELLS)
def test_init_then_run_is_the_quick_look_on_public_wells(shalysat, field_data, name):
    assert shalysat("init", field_data(name)).exit_code == 0
    assert np.isfinite(assert_same_curves(field_data(name)).curves["SW"]).sum() > 1000


def test_rw_on_the_raw_volve_composite_is_near_the_operators(shalysat, field_data):
    shalysat("init", field_data("volve/19-SR_logs.las"))
    result = interpret(read_well(field_data("volve/19-SR_logs.las")), load_config("shalysat.yaml"))
    depth = result.evaluation.inputs.depth
    rw = result.curves["RW_FM"][(depth >= 4316.25) & (depth < 4340)]
    assert np.all((rw > 0.021 / 1.5) & (rw < 0.021 * 1.5))


def test_nothing_is_left_to_pick_and_each_value_has_its_origin(shalysat):
    shalysat("init", SYNTHETIC)
    result = assert_same_curves(SYNTHETIC)
    assert not [used.name for used in result.overview.parameters if used.source in ("auto", "header")]
    assert {"gr_clean", "sp_clean", "sp_shale", "rsh", "rw", "rmf", "bht"} <= written()["parameters"].keys()
    lines = Path("shalysat.yaml").read_text().partition("parameters:\n")[2].splitlines()
    assert all("# " in line for line in lines)


def test_a_quick_look_says_what_it_is_and_how_to_keep_it(shalysat):
    assert "Quick look" in (told := shalysat("run", SYNTHETIC).stderr)
    assert "shalysat init" in told


def test_a_header_rmf_without_a_formation_temperature_does_not_stop_the_run(shalysat):
    curves = ordinary()
    write_las("a.las", curves | {"RXO": curves["RT"] * 3}, parameters=["RMF.OHMM 0.5 :", "MFST.DEGC 20 :"])
    shalysat("init", "a.las")
    assert_same_curves("a.las")
    assert "# rmf: 0.5" in Path("shalysat.yaml").read_text()


def test_a_value_that_cannot_be_picked_is_named_and_the_rest_is_kept(shalysat):
    write_las("a.las", ordinary() | {"SP": -20})
    result = shalysat("init", "a.las", "--set", "vsh_method=sp")
    assert "`sp_clean` cannot be picked" in result.stderr
    assert written()["parameters"]["gr_clean"] == pytest.approx(20, abs=4)
    assert shalysat("run", "a.las", "-c", "shalysat.yaml").exit_code == 1
    assert shalysat("run", "a.las", "-c", "shalysat.yaml", "--set", "vsh_method=linear").exit_code == 0


def test_an_estimate_with_no_water_leg_is_written_with_its_warning(shalysat):
    write_las("a.las", logs((100, SHALE), (100, sand(0.2))))
    shalysat("init", "a.las")
    assert_same_curves("a.las")
    assert "WARNING: it seems that there is no water leg" in Path("shalysat.yaml").read_text()


def test_a_config_that_names_no_method_gets_the_quick_look_s(shalysat):
    write_las("a.las", ordinary())
    for given, method in (({"m": 1.9}, "auto"), ({"gr_clean": 20, "gr_shale": 120}, "linear")):
        Path("start.yaml").write_text(yaml.safe_dump({"parameters": given}))
        shalysat("init", "a.las", "-c", "start.yaml", "--force")
        assert written()["parameters"]["vsh_method"] == method


def test_top_and_base_choose_where_to_pick(shalysat):
    write_las("a.las", logs((100, SHALE), (100, sand(rw=0.02)), (100, SHALE), (100, sand())))
    shalysat("init", "a.las", "--top", 1100)
    assert written()["parameters"]["rw"] == pytest.approx(RW, rel=0.05)


def test_all_that_a_config_and_flags_give_is_kept(shalysat):
    source = ROOT / "configs" / "synthetic.yaml"
    shalysat("init", SYNTHETIC, "-c", source, "--set", "cutoff_sw=0.4", "--set", "salinity=60000")
    assert_same_curves(SYNTHETIC, source, overrides=["cutoff_sw=0.4", "salinity=60000"])
    before, after = load_config(source), load_config("shalysat.yaml")
    assert repr(after.uncertainty) == repr(before.uncertainty)
    assert after.uncertain_models == before.uncertain_models


def test_a_zones_own_rw_does_not_take_on_the_picked_temperature(shalysat):
    zones = [{"name": "NO", "top": 2100, "base": 2200, "parameters": {"rw": 0.08}}]
    write_config("a.yaml", parameters={"rw": "auto"}, zones=zones, formulas={"K": "10 ** (8*PHIT)"}, models=["archie"])
    shalysat("init", SYNTHETIC, "-c", "a.yaml")
    assert_same_curves(SYNTHETIC, "a.yaml")


def test_an_earlier_output_becomes_a_config(shalysat):
    shalysat("run", SYNTHETIC, "-c", ROOT / "configs" / "synthetic.yaml")
    shalysat("init", SYNTHETIC, "-c", "shalysat_out/synthetic_cpi.las")
    assert_same_curves(SYNTHETIC, ROOT / "configs" / "synthetic.yaml")


@pytest.mark.parametrize(
    ("files", "keys"),
    [
        ({"a.las": "North 1", "b.las": "North 2"}, ["North 1", "North 2"]),
        ({"a.las": "Same", "b.las": "Same"}, ["a", "b"]),
        ({"a.las": "A-1", "b.las": "a-1"}, ["a", "b"]),
        ({"a.las": "b", "b.las": "c"}, ["a", "c"]),
        ({"same.las": "Same", "same_2.las": "Same"}, ["same_2"]),
        ({"x/a.las": "Same", "y/a.las": "Same"}, []),
        ({"a.las": "007", "b.las": "no"}, ["007", "no"]),
        ({"a.las": '*Ø "1" #\\ {x}', "b.las": "&b\x1b[0m\u2028rw"}, None),
    ],
)
def test_each_of_several_wells_keeps_its_own_picks(shalysat, files, keys):
    for seed, (file, name) in enumerate(files.items()):
        Path(file).parent.mkdir(exist_ok=True)
        write_las(file, ordinary(seed, rw=RW * (1 + seed)), well=name)
    result = shalysat("init", *files)
    assert list(written().get("wells", {})) == ([read_well(file).name for file in files] if keys is None else keys)
    assert ("no entry of its own" in result.stderr) == (keys is not None and len(keys) < 2)
    assert "gr" in written()["curves"]
    for file in files:
        assert_same_curves(file)


def test_a_name_cannot_add_to_the_config(shalysat):
    write_las("a\nmodels: [archie]\n.las", ordinary(), well="")
    assert shalysat("init", "a\nmodels: [archie]\n.las").exit_code == 0
    assert set(written()) == {"curves", "parameters"}


def test_an_unreadable_file_does_not_cost_the_others(shalysat):
    Path("bad.las").write_text("not a log")
    result = shalysat("init", "bad.las", SYNTHETIC)
    assert (result.exit_code, "bad.las" in result.stderr) == (1, True)
    assert_same_curves(SYNTHETIC)


def test_nothing_is_overwritten_unasked_and_no_input_ever(shalysat):
    shutil.copy(SYNTHETIC, "a.las")
    Path("a.yaml").write_text("parameters: {m: 1.9}")
    for flags in (["a.yaml"], ["a.las", "--force"], ["a.yaml", "--force", "-c", "a.yaml"], [".", "--force"]):
        assert shalysat("init", "a.las", "-o", *flags).exit_code == 2
    assert Path("a.yaml").read_text() == "parameters: {m: 1.9}"
    assert Path("a.las").read_bytes() == SYNTHETIC.read_bytes()
    assert shalysat("init", "a.las", "-o", "a.yaml", "--force").exit_code == 0
    assert shalysat("init", "a.las", "-o", "-").stdout == Path("a.yaml").read_text()


@pytest.mark.parametrize(("absent", "method"), [(["GR"], "sp"), (["GR", "SP"], "neutron_density")])
def test_a_well_with_no_gamma_ray_gets_a_config_that_runs(shalysat, absent, method):
    write_las("well.las", {name: values for name, values in ordinary().items() if name not in absent})
    shalysat("init", "well.las")
    assert written()["parameters"]["vsh_method"] == method
    assert written()["parameters"]["rw"] == pytest.approx(RW, rel=0.1)
    assert shalysat("run", "well.las", "-c", "shalysat.yaml").exit_code == 0


def test_picks_that_follow_depth_are_short_and_repeat_the_run(shalysat):
    curves, depth, _ = buried()
    write_las("well.las", curves, depth=depth / 0.3048, depth_unit="F")
    shalysat("init", "well.las")
    assert_same_curves("well.las")
    assert written()["parameters"]["rw"].startswith("=interp(DEPTH, ")
    assert max(len(str(value)) for value in written()["parameters"].values()) < 120
    shalysat("run", "well.las", "-o", "first")
    shalysat("run", "well.las", "-c", "first/well_cpi.las", "-o", "second")
    assert Path("first/well_cpi.las").read_bytes() == Path("second/well_cpi.las").read_bytes()


def test_a_flat_gamma_ray_is_refused_with_the_way_out(shalysat):
    write_las("well.las", {name: logs((80, sand()))[name] for name in ("GR", "RT", "RHOB")})
    said = shalysat("run", "well.las").stderr
    assert "`vsh: 0`" in said
    assert "no gamma ray" not in said
    assert shalysat("run", "well.las", "--set", "vsh=0").exit_code == 0
