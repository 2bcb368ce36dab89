"""Nothing is destroyed."""

import shutil
import signal
import sys
from pathlib import Path

import pytest
from filelock import FileLock, Timeout

from shalysat_cli.batch.locking import locked
from shalysat_cli.batch.source import WellSource
from shalysat_cli.cli.main import main
from tests.batch.field import PARAMETERS, contents, finish, make_field, make_well, run_arguments, start, wait_until
from tests.builders import ROOT, write_config

SETTINGS = ("-c", "config.yaml", "-o", "out")
RELEASED = ROOT / "tests/released/0.1.0/explicit"


@pytest.fixture(autouse=True)
def wells(shalysat):
    for seed in range(3):
        make_well(f"W{seed}/a.las", seed=seed)
    write_config("config.yaml", parameters=PARAMETERS)
    Path("core.csv").write_text("DEPTH,POROSITY\n1001,0.2\n1003,0.15\n1005,0.1\n")
    Path("out").mkdir()


@pytest.mark.parametrize(
    ("command", "name", "text"),
    [
        ("run W0/a.las", "a_cpi.las", "~Version\nVERS. 2.0 :\n~Other\nChecked against SHALYSAT format 1\n~A\n"),
        ("run W0/a.las", "a_cpi.csv", "DEPT,ZONE,VSH,PHIE,SW,NET,PAY,FLAG\n1,A,0,0,0,0,0,0\n"),
        ("run W0/a.las", "summary.csv", "well,file,zone,model,remark\nA,a.las,Sand,archie,mine\n"),
        ("run W0/a.las", "pay.csv", "well,zone,top,base,pay\n"),
        ("run W0/a.las", "run.json", '{"format_version": 1, "wells": []}'),
        ("run W0/a.las --report", "index.html", "<!DOCTYPE html><title>shalysat results</title>"),
        ("report W0/a.las", "a_cpi.html", "<!DOCTYPE html>"),
        ("compare W0/a.las --core core.csv", "compare.csv", "property,model\n"),
        ("sweep", "sweep.csv", "rt,vsh,porosity,SW\n"),
        ("sweep --plot out/s.pdf", "s.pdf", "%PDF-1.4 /Creator (Techlog)"),
        ("sensitivity W0/a.las --vary m", "sensitivity.csv", "mine"),
        ("uncertainty W0/a.las --trials 3", "a_uncertainty.csv", "mine"),
    ],
)
def test_a_foreign_file_needs_force_and_our_own_does_not(shalysat, command, name, text):
    path, arguments = Path("out", name), (*command.split(), *SETTINGS)
    path.write_text(text)
    result = shalysat(*arguments)
    assert (result.exit_code, name in result.stderr, "--force" in result.stderr) == (1, True, True)
    assert path.read_text() == text
    assert shalysat(*arguments, "--force").exit_code == 0
    assert path.read_bytes() != text.encode()
    assert shalysat(*arguments).exit_code == 0
    assert not Path("out/replaced").exists()


def test_force_never_replaces_an_input(shalysat):
    before = make_well("out/a_cpi.las").read_bytes()
    assert shalysat("run", make_well("out/a.las"), "out/a_cpi.las", *SETTINGS, "--force").exit_code == 1
    assert Path("out/a_cpi.las").read_bytes() == before


def test_a_file_put_in_the_place_of_our_output_is_not_ours(shalysat):
    shalysat("run", "W0/a.las", *SETTINGS)
    shutil.copy("W0/a.las", "out/a_cpi.las")
    assert "did not write" in shalysat("run", "W0/a.las", *SETTINGS).stderr


@pytest.mark.parametrize(("well", "moved"), [(ROOT / "sample_data/synthetic.las", False), ("W0/a.las", True)])
def test_the_first_releases_outputs_are_ours(shalysat, well, moved):
    shutil.copytree(RELEASED, "out", dirs_exist_ok=True)
    assert shalysat("run", shutil.copy(well, "synthetic.las"), *SETTINGS).exit_code == 0
    assert Path("out/replaced/synthetic_cpi.las").exists() == moved


@pytest.mark.parametrize("command", ["run", "run --format csv", "report", "uncertainty --trials 3"])
def test_other_wells_outputs_are_all_kept(shalysat, command):
    written = []
    for seed in range(3):
        result = shalysat(*command.split(), f"W{seed}/a.las", *SETTINGS)
        assert (result.exit_code, "Moved into replaced/" in result.stderr) == (0, seed > 0)
        written.append({path.name: path.read_bytes() for path in Path("out").iterdir() if path.is_file()})
    assert contents("out/replaced") == written[0] | {f"2/{name}": data for name, data in written[1].items()}


@pytest.mark.parametrize(
    ("name", "second", "moved"),
    [("N/A", "W1/a.las", True), ("N/A", "W0/a.las", False), ("A-1", "W1/a.las", False)],
)
def test_a_well_is_told_by_its_header_or_else_by_its_path(shalysat, name, second, moved):
    shalysat("run", make_well("W0/a.las", name=name), *SETTINGS)
    assert shalysat("run", make_well(second, seed=9, name=name), *SETTINGS).exit_code == 0
    assert Path("out/replaced").exists() == moved


def test_without_the_records_the_las_header_tells_the_well(shalysat):
    for seed, moved in ((0, False), (0, False), (1, True)):
        shalysat("run", f"W{seed}/a.las", *SETTINGS)
        shutil.rmtree("out/.shalysat")
        assert Path("out/replaced/a_cpi.csv").exists() == moved


def test_an_output_that_someone_edited_is_kept(shalysat):
    shalysat("run", "W0/a.las", *SETTINGS)
    edited = Path("out/summary.csv").read_bytes() + b"my total,,,\n"
    Path("out/summary.csv").write_bytes(edited)
    assert shalysat("run", "W0/a.las", *SETTINGS).exit_code == 0
    assert contents("out/replaced") == {"summary.csv": edited}


def test_the_lock_is_the_one_that_filelock_takes():
    with locked(Path("out")), pytest.raises(Timeout):
        FileLock("out/.shalysat/lock").acquire(timeout=0)


@pytest.mark.skipif(sys.platform == "win32", reason="it stops a process with a POSIX signal")
def test_a_second_run_waits_and_is_let_in_by_kill_9(tmp_path):
    make_field(tmp_path, 12, rows=300)
    first = start(tmp_path, run_arguments("out", "--jobs", 2))
    try:
        wait_until(lambda: any(Path("out").glob("*_cpi.las")))
        first.send_signal(signal.SIGSTOP)
        second = start(tmp_path, run_arguments("out"))
        assert "Waiting for another shalysat" in second.stderr.readline()
    finally:
        first.kill()
        finish(first)
    assert finish(second)[0] == 0
    assert len(list(Path("out").glob("*_cpi.*"))) == 24


@pytest.mark.parametrize("command", ["inspect", "init", "report", "run"])
def test_too_little_memory_is_a_message(shalysat, monkeypatch, command):
    def exhausted(*arguments):
        raise MemoryError

    monkeypatch.setattr(WellSource, "read", exhausted)
    result = shalysat(command, "W0/a.las")
    assert (result.exit_code, "not enough memory" in result.stderr) == (1, True)


def test_on_windows_a_glob_reaches_the_search_whole(monkeypatch):
    asked = {}
    monkeypatch.setattr("click.Group.main", lambda self, **options: asked.update(options))
    main()
    assert asked == {"windows_expand_args": False}
