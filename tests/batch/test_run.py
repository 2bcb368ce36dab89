"""The ``run`` command: its files, its messages and what it refuses."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pandas
import pytest

from shalysat_cli.batch import outcome
from tests.batch.field import PARAMETERS, contents, make_field, make_well, recorded, run_arguments, start, statuses
from tests.builders import read_rows, write_config, write_las


@pytest.fixture(autouse=True)
def field(tmp_path):
    make_field(tmp_path, 2)


def test_a_bad_well_is_reported_and_the_rest_go_on(shalysat):
    Path("field/w00b.las").write_text("not a log\n")
    result = shalysat(*run_arguments("out"))
    assert result.exit_code == 1
    assert "error: field/w00b.las" in result.stderr
    assert json.loads(Path("out/run.json").read_text())["format_version"] == 1
    assert [(well["file"], well["well"], well["status"], well["outputs"]) for well in recorded("out")] == [
        ("field/w00.las", "W-0", "ok", ["w00_cpi.las", "w00_cpi.csv"]),
        ("field/w00b.las", None, "failed", []),
        ("field/w01.las", "W-1", "ok", ["w01_cpi.las", "w01_cpi.csv"]),
    ]
    assert {row["file"] for row in read_rows("out/summary.csv")} == {"field/w00.las", "field/w01.las"}


def test_a_large_batch_ends_with_a_digest(shalysat):
    for number in range(6):
        write_las(f"field/bare{number}.las", {"CALI": [8.5] * (number + 2)}, well=f"Bare {'ABCDEF'[number]}")
    Path("field/empty.las").touch()
    result = shalysat(*run_arguments("out", "--jobs", 1))
    assert result.stderr.count("error: ") == 2
    assert "6 wells failed in this way: field/bare0.las, field/bare1.las, field/bare2.las and 3 more" in result.stderr
    assert "9 of 9 wells, 7 failed" in result.stderr
    assert "9 wells: 2 ok, 7 failed." in result.stdout


def test_results_kept_on_disk_give_the_same_files(shalysat, monkeypatch):
    shalysat(*run_arguments("in_memory"))
    monkeypatch.setattr(outcome, "_MOST_BYTES_IN_MEMORY", 0)
    shalysat(*run_arguments("on_disk"))
    assert contents("on_disk") == contents("in_memory")


def test_with_no_pay_its_table_is_a_header_alone(shalysat):
    shalysat("run", write_las("wet.las", {"GR": [20] * 9, "RT": 0.5, "RHOB": 2.2}), "-c", "config.yaml", "-o", "out")
    (header,) = Path("out/pay.csv").read_text().splitlines()
    assert header.startswith("well,file,zone,top,base,pay,porosity,sw,hcpt,movable,confidence,evidence")


def test_a_survey_gives_vertical_thickness_and_a_depth_unit_covers_the_depths_beside_it(shalysat):
    Path("survey.csv").write_text("MD (m),INC,AZI\n0,60,0\n2000,60,0\n")
    flags = ("--survey", "survey.csv", "--depth-unit", "ft", "--top", 3300, "--base", 3320)
    shalysat("run", "field/w00.las", "-c", "config.yaml", "-o", "out", *flags)
    row = read_rows("out/summary.csv")[0]
    assert (row["depth_unit"], float(row["top"]), float(row["gross"])) == ("ft", 3300, pytest.approx(10))
    assert "wells: {W-1: {survey: FILE}}" in shalysat(*run_arguments("both", *flags), "--verbose").stderr


def test_quiet_prints_errors_only(shalysat):
    assert shalysat(*run_arguments("out", "--quiet")).output == ""
    Path("field/empty.las").touch()
    assert shalysat(*run_arguments("out", "--quiet")).output == "error: field/empty.las is empty.\n"


def test_without_a_config_it_says_that_this_is_a_quick_look(shalysat):
    result = shalysat("run", "field/w00.las", "--set", "rw=0.05")
    assert result.exit_code == 0
    assert "Quick look" in result.stderr
    assert "shalysat init field/w00.las" in result.stderr
    assert "Quick look" not in shalysat(*run_arguments("out")).stderr


def test_parquet_outputs_open_as_one_table(shalysat):
    assert shalysat(*run_arguments("out", "--format", "parquet")).exit_code == 0
    table = pandas.read_parquet(sorted(Path("out").glob("*.parquet")))
    assert table.groupby("well")["SW"].size().to_dict() == {"W-0": 40, "W-1": 40}
    assert not list(Path("out").glob("*_cpi.las"))


def test_parquet_names_the_depth_unit_as_the_summary_does(shalysat):
    for name, title in {"a": "DEPTH (F)", "b": "DEPTH (feet)", "c": "DEPTH"}.items():
        Path(f"{name}.csv").write_text(f"{title},GR,RT,RHOB\n1000,30,20,2.2\n1001,120,2,2.4\n")
    write_config("config.yaml", parameters=PARAMETERS, wells={"c": {"units": {"DEPTH": "ft"}}})
    assert shalysat("run", "?.csv", "-c", "config.yaml", "-o", "out", "--format", "parquet").exit_code == 0
    assert pandas.read_parquet(sorted(Path("out").glob("*.parquet")))["depth_unit"].tolist() == ["ft"] * 6


def test_a_second_run_into_the_input_folder_does_not_read_the_first(shalysat):
    for _ in range(2):
        assert shalysat(*run_arguments("field")).exit_code == 0
        assert [well["file"] for well in recorded("field")] == ["field/w00.las", "field/w01.las"]


def test_an_input_is_never_overwritten(shalysat):
    before = make_well("field/w00_cpi.las", seed=7).read_bytes()
    Path("alias").symlink_to("field")
    result = shalysat(*run_arguments("alias"))
    assert result.exit_code == 1
    assert "would overwrite an input" in result.stderr
    assert statuses("field") == ["failed", "ok", "ok"]
    assert Path("field/w00_cpi.las").read_bytes() == before


def test_an_input_is_not_overwritten_when_another_output_links_to_it(shalysat):
    before = make_well("field/w00_cpi.las", seed=7).read_bytes()
    Path("field/w01_cpi.las").hardlink_to("field/w00_cpi.las")
    assert shalysat(*run_arguments("field")).exit_code == 1
    assert Path("field/w00_cpi.las").read_bytes() == Path("field/w01_cpi.las").read_bytes() == before


def test_a_well_whose_record_cannot_be_kept_is_still_done(shalysat):
    Path("out").mkdir()
    Path("out/.shalysat").touch()
    result = shalysat(*run_arguments("out"))
    assert (result.exit_code, statuses("out")) == (0, ["ok", "ok"])
    assert "--resume will redo them" in result.stderr


def test_a_log_that_nobody_reads_does_not_stop_the_batch(tmp_path):
    make_field(tmp_path, 4)
    ours, theirs = os.pipe()
    os.close(ours)
    process = start(tmp_path, run_arguments("out"), stderr=theirs)
    os.close(theirs)
    process.communicate()
    assert statuses(tmp_path / "out") == ["ok"] * 4


def test_the_summary_never_overwrites_the_tops(shalysat):
    Path("summary.csv").write_text("well,zone,top\nW-0,Sand,1005\n")
    write_config("config.yaml", parameters=PARAMETERS, tops="summary.csv")
    before = contents(".")
    assert shalysat(*run_arguments(".")).exit_code == 2
    assert contents(".") == before


def test_an_output_repeats_its_run_in_place_but_is_not_changed_by_it(shalysat):
    shalysat("run", "field/w00.las", "-c", "config.yaml", "-o", "out")
    before = Path("out/w00_cpi.las").read_bytes()
    repeat = ("run", "field/w00.las", "-c", "out/w00_cpi.las", "-o", "out")
    assert shalysat(*repeat).exit_code == 0
    assert "would overwrite the config" in shalysat(*repeat, "--set", "m=1.7").stderr
    assert Path("out/w00_cpi.las").read_bytes() == before


def test_outputs_of_an_earlier_run_are_named_when_the_well_now_fails(shalysat):
    shalysat(*run_arguments("out"))
    Path("field/w00.las").write_text("")
    assert "earlier run, not this one: w00_cpi.las, w00_cpi.csv" in shalysat(*run_arguments("out")).stderr


def test_an_older_output_in_another_format_is_named(shalysat):
    shalysat(*run_arguments("out"))
    result = shalysat(*run_arguments("out", "--format", "las", "--set", "m=1.8"))
    assert "earlier run, not this one: w00_cpi.csv." in result.stderr


def test_a_well_gets_all_of_its_outputs_or_none(shalysat):
    Path("out/w00_cpi.csv").mkdir(parents=True)
    assert shalysat(*run_arguments("out")).exit_code == 1
    assert statuses("out") == ["failed", "ok"]
    assert not Path("out/w00_cpi.las").exists()


@pytest.mark.parametrize(
    ("flags", "status", "message"),
    [
        (["--format", "lsa"], 2, "Did you mean `las`?"),
        (["--format", ""], 2, "--format takes"),
        (["--jobs", 2, "--scheduler", "x"], 2, "give one of them"),
        (["-o", "config.yaml/out"], 1, "a file stands where a folder is needed"),
    ],
)
def test_mistakes_are_refused_before_any_work(shalysat, flags, status, message):
    result = shalysat(*run_arguments("out", *flags))
    assert (result.exit_code, message in result.stderr, Path("out").exists()) == (status, True, False)


def test_the_bytes_do_not_depend_on_where_the_files_are(shalysat, tmp_path, monkeypatch):
    shalysat(*run_arguments("out"))
    shutil.copytree("field", "moved/field")
    shutil.copy("config.yaml", "moved")
    monkeypatch.chdir("moved")
    shalysat(*run_arguments("out"))
    assert contents("out") == contents(tmp_path / "out")


@pytest.mark.parametrize(
    ("arguments", "unwanted"),
    [
        (["--help"], {"numpy"}),
        (["run", "--help"], {"numpy"}),
        (run_arguments("out"), {"pandas", "scipy", "lasio", "matplotlib", "plotly", "dask", "pyarrow"}),
    ],
)
def test_heavy_packages_stay_unimported(tmp_path, arguments, unwanted):
    command = [sys.executable, "-X", "importtime", "-m", "shalysat_cli", *arguments]
    log = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True).stderr
    imported = {line.rpartition("|")[2].strip() for line in log.splitlines()}
    assert "click" in imported
    assert not imported & unwanted


def test_a_name_that_the_terminal_cannot_show_is_spelled_out(tmp_path):
    make_well(tmp_path / "field/w00.las", name="井")
    process = start(tmp_path, run_arguments("out"), env=os.environ | {"PYTHONIOENCODING": "cp1252"})
    assert "\\u4e95" in process.communicate()[0]
    assert process.returncode == 0


def test_tables_that_a_search_leaves_out_are_on_record(shalysat):
    Path("field/core.csv").write_text("DEPTH,PORC\n1000,0.2\n")
    assert shalysat(*run_arguments("out", "--quiet")).exit_code == 0
    (notice,) = json.loads(Path("out/run.json").read_text())["notices"]
    assert "field/core.csv" in notice
