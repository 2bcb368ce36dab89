"""Small fields of synthetic wells, and shalysat as a real process."""

import json
import signal
import subprocess
import sys
import time
from pathlib import Path

import numpy as np

from tests.builders import write_config, write_las

PARAMETERS = {"rw": 0.05, "rsh": 2, "gr_clean": 20, "gr_shale": 130}
COMMAND = [sys.executable, "-m", "shalysat_cli"]


def make_well(path, rows=40, seed=0, name=None):
    path = Path(path)
    path.parent.mkdir(parents=True, exist_ok=True)
    random = np.random.default_rng(seed)
    ranges = {"GR": (20, 130), "RT": (2, 50), "RHOB": (2.1, 2.5)}
    curves = {mnemonic: random.uniform(*limits, rows).round(3) for mnemonic, limits in ranges.items()}
    return write_las(path, curves, well=name or f"W-{seed}")


def make_field(folder, wells, rows=40):
    """``field/w00.las`` and on, and ``config.yaml``, in ``folder``."""
    for seed in range(wells):
        make_well(folder / f"field/w{seed:02}.las", rows, seed)
    write_config(folder / "config.yaml", parameters=PARAMETERS)


def run_arguments(output, *flags):
    return ["run", "field", "-c", "config.yaml", "-o", output, *map(str, flags)]


def start(folder, arguments, command=COMMAND, **options):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    # Under nohup or &, Ctrl-C is ignored, and a child inherits that unless its parent handles the signal.
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        return subprocess.Popen([*command, *arguments], cwd=folder, start_new_session=True, **pipes | options)
    finally:
        signal.signal(signal.SIGINT, inherited)


def finish(process):
    """The exit status and standard error."""
    _, errors = process.communicate(timeout=120)
    assert "Traceback" not in errors, errors
    return process.returncode, errors


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline, "gave up waiting"
        time.sleep(0.002)


def contents(folder, without=()):
    """Every file's bytes, hidden ones too."""
    files = (path for path in Path(folder).rglob("*") if path.is_file() and path.name not in without)
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def recorded(folder):
    return json.loads((Path(folder) / "run.json").read_text())["wells"]


def statuses(folder):
    return [well["status"] for well in recorded(folder)]
