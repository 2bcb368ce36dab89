"""A real Dask scheduler and two workers, on loopback."""

import json
import os
import socket
import subprocess
import sys
from pathlib import Path

import pytest

from shalysat_cli.batch.workers import cluster as cluster_module
from shalysat_cli.errors import ShalysatError
from tests.batch.field import contents, finish, make_field, run_arguments, start, wait_until
from tests.builders import ROOT

distributed = pytest.importorskip("distributed")
LOOPBACK = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")
# Dask tries to reach a lost scheduler for as long as it would to connect.
IMPATIENT = (
    "from shalysat_cli.batch.workers import cluster; cluster._CONNECT_SECONDS = 3;"
    "from shalysat_cli.cli.main import main; main()"
)


@pytest.fixture
def cluster(tmp_path):
    """The scheduler's address, then its process and those of its workers, which start in a folder of their own."""
    processes = []
    settings = {"PYTHONPATH": str(ROOT), "DASK_DISTRIBUTED__SCHEDULER__ALLOWED_FAILURES": "0"}

    def dask(*arguments):
        command = [sys.executable, "-m", "dask", *arguments, *LOOPBACK]
        processes.append(subprocess.Popen(command, cwd=tmp_path, env=os.environ | settings, stderr=subprocess.DEVNULL))

    card = tmp_path / "scheduler.json"
    try:
        dask("scheduler", "--port", "0", "--scheduler-file", card)
        for _ in range(2):
            dask("worker", "--scheduler-file", card, "--nthreads", "1", "--no-nanny")
        wait_until(lambda: card.exists() and card.read_text().endswith("}"))
        address = json.loads(card.read_text())["address"]
        with distributed.Client(address) as client:
            client.wait_for_workers(2, timeout=60)
        yield address, *processes
    finally:
        for process in processes:
            process.kill()
            process.wait()


def start_until_midway(folder, output, address, **options):
    process = start(folder, run_arguments(output, "--scheduler", address), **options)
    wait_until(lambda: len(list((folder / output).glob("*_cpi.las"))) >= 3)
    return process


def test_the_bytes_are_those_of_a_local_run_until_the_scheduler_is_lost(basin, cluster):
    (folder, unbroken), (address, scheduler, worker, _) = basin, cluster
    finish(start(folder, run_arguments("dask", "--scheduler", address)))
    assert contents(folder / "dask") == unbroken

    process = start_until_midway(folder, "dask_worker_killed", address)
    worker.kill()
    finish(process)
    assert contents(folder / "dask_worker_killed") == unbroken

    process = start_until_midway(folder, "dask_scheduler_killed", address, command=[sys.executable, "-c", IMPATIENT])
    scheduler.kill()
    status, errors = finish(process)
    assert (status, "went away" in errors) == (1, True)


def test_a_cluster_of_another_version_is_named_when_it_stops_answering():
    class Client:
        status = "closed"

        def get_versions(self):
            ours, theirs = ({"packages": {"distributed": version}} for version in ("2025.1.0", "2024.8.0"))
            return {"client": ours, "scheduler": theirs, "workers": {}}

        def submit(self, *arguments, **options):
            pass

    cluster = cluster_module._Cluster(Client(), len, [None], "there", lambda message: None)
    with pytest.raises(ShalysatError, match=r"distributed is 2025\.1\.0 here and 2024\.8\.0 on the scheduler"):
        next(cluster.map([0], 1))


def test_a_scheduler_that_does_not_answer_is_wrong_usage(shalysat, tmp_path, monkeypatch):
    make_field(tmp_path, 1)
    monkeypatch.setattr(cluster_module, "_CONNECT_SECONDS", 0.2)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        result = shalysat(*run_arguments("out", "--scheduler", f"tcp://127.0.0.1:{deaf.getsockname()[1]}"))
    assert (result.exit_code, "no Dask scheduler answers" in result.stderr) == (2, True)
    assert not Path("out/run.json").exists()
