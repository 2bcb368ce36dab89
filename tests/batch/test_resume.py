import shutil
from pathlib import Path

import pytest

from shalysat_cli.batch import resume, run
from tests.batch.field import PARAMETERS, contents, make_field, make_well, recorded, run_arguments, statuses
from tests.builders import read_rows, write_config

TOPS = "well,zone,top\nW-0,Sand,1005\nW-1,Sand,1005\n"


def flip_a_digit(name):
    content = bytearray(Path(name).read_bytes())
    content[content.rindex(b"0")] = ord("1")
    Path(name).write_bytes(content)


def cut_the_records_short():
    for record in Path("out/.shalysat").iterdir():
        record.write_bytes(record.read_bytes()[:100])


def comment_the_config():
    Path("config.yaml").write_text("# a remark\n" + Path("config.yaml").read_text())


CHANGES = {
    "nothing": (lambda: None, [], "skipped skipped"),
    "an input saved again": (lambda: make_well("field/w00.las"), [], "skipped skipped"),
    "a comment in the config": (comment_the_config, [], "skipped skipped"),
    "one digit of an input": (lambda: flip_a_digit("field/w01.las"), [], "skipped ok"),
    "one digit of an output": (lambda: flip_a_digit("out/w00_cpi.csv"), [], "ok skipped"),
    "a deleted output": (lambda: Path("out/w01_cpi.las").unlink(), [], "skipped ok"),
    "a new well": (lambda: make_well("field/w02.las", name="W-0"), [], "skipped skipped ok"),
    "a top": (lambda: Path("tops.csv").write_text(TOPS.replace("1005", "1010")), [], "ok ok"),
    "one well's top": (lambda: Path("tops.csv").write_text(TOPS.replace("1005", "1010", 1)), [], "ok skipped"),
    "another well's top": (lambda: Path("tops.csv").write_text(TOPS + "W-9,Sand,1\n"), [], "skipped skipped"),
    "damaged records": (cut_the_records_short, [], "ok ok"),
    "a parameter": (lambda: None, ["--set", "m=1.9"], "ok ok"),
    "the interval": (lambda: None, ["--top", "1003"], "ok ok"),
    "the models": (lambda: None, ["--models", "archie"], "ok ok"),
    "one more format": (lambda: None, ["--format", "las,csv,parquet"], "ok ok"),
}


@pytest.fixture(autouse=True)
def first_run(tmp_path, shalysat):
    make_field(tmp_path, 2)
    Path("tops.csv").write_text(TOPS)
    write_config("config.yaml", parameters=PARAMETERS, tops="tops.csv")
    assert shalysat(*run_arguments("out")).exit_code == 0


@pytest.mark.parametrize("change", CHANGES)
def test_exactly_the_changed_wells_are_redone_and_the_result_is_that_of_a_fresh_run(shalysat, change):
    alter, flags, expected = CHANGES[change]
    alter()
    assert shalysat(*run_arguments("out", "--resume", *flags)).exit_code == 0
    assert statuses("out") == expected.split()
    shalysat(*run_arguments("fresh", *flags))
    if change == "one digit of an output":
        shutil.rmtree("out/replaced")  # where the changed file is kept
    else:
        assert [well | {"status": "ok"} for well in recorded("out")] == recorded("fresh")
    assert contents("out", without=["run.json"]) == contents("fresh", without=["run.json"])


def test_the_pay_and_advice_of_skipped_wells_are_still_listed(shalysat):
    shalysat(*run_arguments("out", "--resume"))
    assert statuses("out") == ["skipped", "skipped"]
    assert {row["file"] for row in read_rows("out/pay.csv")} == {"field/w00.las", "field/w01.las"}
    assert {row["well"] for row in read_rows("out/advice.csv")} == {"W-0", "W-1"}


def test_another_version_redoes_the_wells(shalysat, monkeypatch):
    monkeypatch.setattr(resume, "__version__", "99")
    shalysat(*run_arguments("out", "--resume"))
    assert statuses("out") == ["ok", "ok"]


def test_an_output_of_older_settings_is_not_taken_for_current(shalysat):
    shalysat(*run_arguments("out", "--set", "m=1.9", "--format", "las"))
    shalysat(*run_arguments("out", "--set", "m=1.9", "--resume"))
    assert statuses("out") == ["ok", "ok"]


def test_an_output_that_another_run_replaces_at_once_is_not_vouched_for(shalysat, monkeypatch):
    def overtaken(*arguments):
        flip_a_digit("out/w00_cpi.csv")
        resume.write_resume_record(*arguments)

    with monkeypatch.context() as patch:
        patch.setattr(run, "write_resume_record", overtaken)
        shalysat(*run_arguments("out", "--jobs", 1))
    shalysat(*run_arguments("out", "--resume"))
    assert statuses("out") == ["ok", "skipped"]


def test_a_change_to_one_wells_entry_redoes_that_well_alone(shalysat):
    for m in (1.8, 1.9):
        write_config("config.yaml", parameters=PARAMETERS, wells={"W-1": {"parameters": {"m": m}}})
        shalysat(*run_arguments("out", "--resume"))
    assert statuses("out") == ["skipped", "ok"]


def test_nothing_is_skipped_unasked(shalysat):
    shalysat(*run_arguments("out"))
    assert statuses("out") == ["ok", "ok"]
