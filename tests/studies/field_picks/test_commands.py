"""`--field` on the command line."""

from pathlib import Path

import numpy as np
import pytest
import yaml

from tests.batch.field import contents, recorded, statuses
from tests.builders import read_rows, write_config
from tests.studies.field_picks.synthetic import ALL_OIL, RW, WET, three_lenders, write_well


@pytest.fixture
def run(shalysat):
    """D has no water leg, E has another water, and F is in another field."""
    three_lenders(east=0)
    write_well("D", ALL_OIL, east=1)
    write_well("E", WET, rw=3 * RW, east=2)
    write_well("F", east=500)
    return lambda *flags: shalysat("run", "field", "--field", "--jobs", 1, "--models", "indonesia", *flags)


def column(path, name):
    return np.array([float(row[name] or "nan") for row in read_rows(path)])


def test_field_csv_gives_the_values_their_sources_and_the_outliers(run):
    Path("field/bad.las").write_text("not a log")
    result = run("-o", "out")
    assert result.exit_code == 1
    assert statuses("out").count("ok") == 6
    rows = {row["well"]: row for row in read_rows("out/field.csv")}
    assert [float(rows[name]["rw"]) for name in "DEF"] == pytest.approx([RW, 3 * RW, RW], rel=0.05)
    assert [rows[name]["rw_source"] for name in "DEF"] == ["field", "own", "own"]
    assert rows["D"]["borrowed_from"] == "rw: A, B, C, E"
    assert {name: row["outliers"] for name, row in rows.items() if row["outliers"]} == {"E": "rw"}
    assert "is kept, in E." in result.stderr


def test_a_well_repeats_its_run_alone(run, shalysat):
    run("-o", "out")
    assert shalysat("run", "field/D.las", "-c", "out/D_cpi.las", "-o", "again").exit_code == 0
    assert Path("again/D_cpi.las").read_bytes() == Path("out/D_cpi.las").read_bytes()


def test_the_bytes_are_the_same_on_processes_and_dask_in_any_order(run, shalysat):
    distributed = pytest.importorskip("distributed")
    run("-o", "one")
    backwards = ["run", *sorted(map(str, Path("field").iterdir()), reverse=True), "--field", "--models", "indonesia"]
    shalysat(*backwards, "--jobs", 2, "-o", "two")
    with distributed.LocalCluster(
        n_workers=1,
        threads_per_worker=1,
        processes=False,
        host="127.0.0.1",
        protocol="tcp",
        dashboard_address="127.0.0.1:0",
    ) as cluster:
        shalysat(*backwards, "--scheduler", cluster.scheduler_address, "-o", "dask")
    assert "field.csv" in contents("one")
    assert contents("one") == contents("two") == contents("dask")


def test_resume_redoes_the_wells_whose_offers_changed(run):
    run("-o", "out")
    table = Path("out/field.csv").read_bytes()
    run("-o", "out", "--resume")
    assert set(statuses("out")) == {"skipped"}
    assert Path("out/field.csv").read_bytes() == table
    three_lenders(east=0, rw=1.6 * RW)
    run("-o", "out", "--resume")
    assert [well["status"] for well in recorded("out") if well["well"] in "DF"] == ["ok", "skipped"]
    assert column("out/D_cpi.csv", "RW_FM") == pytest.approx(1.6 * RW, rel=0.05)


@pytest.mark.parametrize(("bht", "water"), [(None, "rw"), (80, "salinity")])
def test_init_writes_the_field_once_and_only_the_exceptions(shalysat, bht, water):
    three_lenders(bht=bht)
    write_well("D", ALL_OIL, bht=bht)
    write_well("E", WET, rw=3 * RW, bht=bht, gain=1.3)
    assert shalysat("init", "field", "--field", "-o", "field.yaml").exit_code == 0
    config = yaml.safe_load(Path("field.yaml").read_text())
    assert all(isinstance(config["parameters"][name], float | int) for name in (water, "gr_clean", "gr_shale", "rsh"))
    assert list(config["wells"]) == ["E"]
    assert config["wells"]["E"]["parameters"].keys() - {"rw_temperature"} == {"rw", "gr_clean", "gr_shale"}
    assert shalysat("run", "field", "-c", "field.yaml", "--jobs", 1, "-o", "out").exit_code == 0
    for name, rw in (("A", RW), ("D", RW), ("E", 3 * RW)):
        assert column(f"out/{name}_cpi.csv", "RW_FM") == pytest.approx(rw, rel=0.06)


def test_init_writes_each_zone_s_water(shalysat):
    for name, upper in zip("ABCD", (0.1, 0.1, 0.1, 0.025), strict=True):
        write_well(name, WET * 2, rw=np.repeat([upper, RW], 176))
    Path("tops.csv").write_text("well,zone,top\n" + "".join(f"{n},Upper,2000\n{n},Lower,2088\n" for n in "ABCD"))
    write_config("tops.yaml", tops="tops.csv")
    shalysat("init", "field", "--field", "-c", "tops.yaml", "-o", "field.yaml")
    config = yaml.safe_load(Path("field.yaml").read_text())

    def waters(scope):
        return {zone["name"]: zone["parameters"]["rw"] for zone in scope["zones"]}

    assert waters(config) == pytest.approx({"Upper": 0.1, "Lower": RW}, rel=0.05)
    assert list(config["wells"]) == ["D"]
    assert waters(config["wells"]["D"]) == pytest.approx({"Upper": 0.025}, rel=0.05)


def test_the_studies_interpret_with_the_field(shalysat):
    three_lenders(rw=0.1)
    write_well("D", ALL_OIL, rw=0.1)
    Path("plugs.csv").write_text("well,depth,sw\n" + "".join(f"D,{depth},0.3\n" for depth in range(2022, 2050)))
    flags = ["field", "--field", "--jobs", 1, "--models", "indonesia", "-o", "out"]
    assert shalysat("compare", *flags, "--core", "plugs.csv").exit_code == 0
    assert abs(column("out/compare.csv", "bias")).max() < 0.02
    assert shalysat("sensitivity", *flags, "--vary", "rw").exit_code == 0
    bases = [
        float(row["base_value"])
        for row in read_rows("out/sensitivity.csv")
        if row["well"] == "D" and row["parameter"] == "rw"
    ]
    assert bases == pytest.approx([0.1, 0.1], rel=0.05)
    assert shalysat("plot", *flags, "--kind", "histogram").exit_code == 0
    assert shalysat("uncertainty", *flags, "--trials", 10).exit_code == 0
    assert np.median(column("out/D_uncertainty.csv", "SW")[40:104]) == pytest.approx(0.3, abs=0.02)


def test_a_later_plain_run_says_that_field_csv_is_not_its_own(run, shalysat):
    assert "earlier run" not in run("-o", "out").stderr
    assert "not this one: field.csv." in shalysat("run", "field/A.las", "-o", "out").stderr


@pytest.mark.parametrize("flags", [(), ("--field",)])
def test_a_config_of_only_tops_is_a_quick_look_by_zone(shalysat, flags):
    three_lenders(neutron=-0.045)
    Path("tops.csv").write_text("well,zone,top\nA,Sand,2000\n")
    write_config("tops.yaml", tops="tops.csv")
    shalysat("run", "field", *flags, "--jobs", 1, "-o", "plain")
    assert "Quick look" in shalysat("run", "field", *flags, "--jobs", 1, "-c", "tops.yaml", "-o", "zoned").stderr
    assert "Sand" in {row["zone"] for row in read_rows("zoned/summary.csv")}
    for curve in ("PHIE", "SW"):
        assert column("zoned/A_cpi.csv", curve) == pytest.approx(column("plain/A_cpi.csv", curve), nan_ok=True)


def test_init_gives_the_deepest_water_where_it_freshens_upward(shalysat):
    for name in "ABC":
        write_well(name, (*WET, (500, 1.0, 1.0), *WET), rw=np.repeat([2 * RW, RW], [676, 676]))
    shalysat("init", "field", "--field", "-o", "field.yaml")
    assert yaml.safe_load(Path("field.yaml").read_text())["parameters"]["rw"] == pytest.approx(RW, rel=0.05)
    shalysat("run", "field/A.las", "-c", "field.yaml", "-o", "out")
    assert column("out/A_cpi.csv", "RW_FM")[[80, -80]] == pytest.approx([2 * RW, RW], rel=0.1)


@pytest.mark.parametrize("command", ["sensitivity", "uncertainty"])
def test_a_study_that_fails_leaves_no_folder(shalysat, command):
    Path("bad.las").write_text("not a log")
    assert shalysat(command, "bad.las", "-o", "out").exit_code == 1
    assert not Path("out").exists()
