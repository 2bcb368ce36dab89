"""Real processes, interrupted and killed."""

import os
import re
import signal
import sys
from contextlib import suppress
from pathlib import Path

import psutil
import pytest

from shalysat_cli.batch.source import LogFile, WellSource
from shalysat_cli.batch.workers import processes
from shalysat_cli.batch.workers.mapping import map_wells
from tests.batch.field import contents, finish, make_field, run_arguments, start, statuses, wait_until

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="these tests use POSIX signals and terminals")


def start_until_midway(folder, output, jobs):
    process = start(folder, run_arguments(output, "--jobs", jobs))
    wait_until(lambda: len(list((folder / output).glob(".shalysat/*.json"))) >= 3)
    return process, psutil.Process(process.pid).children(recursive=True)


def is_gone(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def assert_resumes_to_the_unbroken_run(folder, output, unbroken):
    finish(start(folder, run_arguments(output, "--resume")))
    assert set(statuses(folder / output)[:-1]) == {"skipped", "ok"}
    assert contents(folder / output) | {"run.json": b""} == unbroken | {"run.json": b""}


def test_a_killed_worker_changes_no_byte(basin):
    folder, unbroken = basin
    process, workers = start_until_midway(folder, "one_killed", 2)
    workers[-1].kill()
    finish(process)
    assert contents(folder / "one_killed") == unbroken


@pytest.mark.parametrize("jobs", [1, 2])
def test_kill_9_leaves_only_whole_outputs_and_no_workers(basin, jobs):
    folder, unbroken = basin
    process, workers = start_until_midway(folder, f"killed{jobs}", jobs)
    process.kill()
    finish(process)
    wait_until(lambda: all(map(is_gone, workers)))
    left = {name: content for name, content in contents(folder / f"killed{jobs}").items() if "_cpi." in name}
    assert left
    assert left.items() <= unbroken.items()
    assert_resumes_to_the_unbroken_run(folder, f"killed{jobs}", unbroken)


@pytest.mark.parametrize(("stop", "jobs"), [(signal.SIGINT, 1), (signal.SIGINT, 2), (signal.SIGTERM, 2)])
def test_ctrl_c_keeps_what_is_finished(basin, stop, jobs):
    folder, unbroken = basin
    output = f"{stop.name}{jobs}"
    process, workers = start_until_midway(folder, output, jobs)
    os.killpg(process.pid, stop)
    status, errors = finish(process)
    assert (status, "--resume" in errors) == (130, True)
    wait_until(lambda: all(map(is_gone, workers)))
    assert not list((folder / output).rglob("*.part"))
    assert {"ok", "failed"} == set(statuses(folder / output)[:-1])
    assert_resumes_to_the_unbroken_run(folder, output, unbroken)


def test_a_disk_that_takes_no_more_gives_a_message(basin):
    import resource

    def small_files_only():
        resource.setrlimit(resource.RLIMIT_FSIZE, (50_000, 50_000))

    folder, _ = basin
    arguments = ["run", "field/w00.las", "-c", "config.yaml", "-o", "full"]
    status, errors = finish(start(folder, arguments, preexec_fn=small_files_only))
    assert (status, "cannot write" in errors) == (1, True)
    assert not [name for name in contents(folder / "full") if "_cpi" in name or name.endswith(".part")]


def test_a_disk_that_fills_in_a_long_batch_still_tells_of_every_well(tmp_path):
    import resource

    def small_files_only():
        resource.setrlimit(resource.RLIMIT_FSIZE, (20_000, 20_000))

    make_field(tmp_path, 200, rows=3)
    arguments = run_arguments("out", "--format", "csv")
    status, errors = finish(start(tmp_path, arguments, preexec_fn=small_files_only))
    assert (status, "cannot write out/summary.csv" in errors) == (1, True)
    assert "in 200 wells" in errors
    assert len(list(tmp_path.glob("out/*_cpi.csv"))) == 200


def test_a_terminal_gets_a_bar_with_the_time_left(basin):
    folder, _ = basin
    ours, theirs = os.openpty()
    process = start(folder, run_arguments("bar", "--jobs", 1), stderr=theirs, env=os.environ | {"TERM": "xterm"})
    os.close(theirs)
    shown = b""
    with os.fdopen(ours, "rb", buffering=0) as terminal, suppress(OSError):
        while block := terminal.read(4096):
            shown += block
    process.communicate()
    assert re.search(rb"\x1b\[2K.* of 21 wells, [\d.]+ a (second|minute), .* left", shown)


def misbehave(file):
    if file.stem == "dies":
        os._exit(9)
    return 1 / len(file.stem)


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_a_well_that_kills_its_worker_or_meets_a_bug_fails_alone(method, monkeypatch):
    monkeypatch.setattr(processes, "START_METHOD", method)
    files = [WellSource((LogFile(stem, Path("/", stem)),), stem) for stem in ("a", "dies", "", "ab")]
    results = dict(map_wells(misbehave, files, jobs=2))
    assert (results[0], results[3]) == (1, 0.5)
    assert "died twice (exit status 9)" in results[1].message
    assert "ZeroDivisionError" in results[2].message
