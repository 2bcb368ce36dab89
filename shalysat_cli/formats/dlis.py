"""Logs in DLIS and LIS files. They are read in a process of their own, as some damaged ones crash dlisio's C++ core."""

import os
import pickle
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from shalysat_cli.errors import WellError


def read_binary(data: bytes, path: Path, standard: str, wanted: str, encoding: str | None) -> Any:
    """``wanted`` is "best" for a Well, "all" for a list of them, or "header" for the lines that name the well."""
    try:
        import dlisio  # noqa: F401
    except ImportError as error:
        raise WellError(
            f"{path} is {standard}, which needs dlisio. Install it with: pip install 'shalysat[dlis]'"
        ) from error
    with _as_file(data) as (file, descriptors):
        child = subprocess.run(
            [sys.executable, "-P", "-m", "shalysat_cli.formats.dlis_worker"],
            input=pickle.dumps((file, str(path), standard, wanted, encoding)),
            env=os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
            capture_output=True,
            check=False,
            pass_fds=descriptors,
        )
    if child.returncode:
        raise WellError(f"{path} cannot be read as {standard}; it may be damaged or cut short. dlisio crashed on it.")
    result = pickle.loads(child.stdout)
    if isinstance(result, WellError):
        raise result
    return result


@contextmanager
def _as_file(data: bytes) -> Iterator[tuple[str, tuple[int, ...]]]:
    """dlisio reads only named files, and these bytes may be an archive's. Linux can name a file in memory."""
    if hasattr(os, "memfd_create") and Path("/proc/self/fd").is_dir():
        with os.fdopen(os.memfd_create("log"), "wb") as stream:
            stream.write(data)
            stream.flush()
            yield f"/proc/self/fd/{stream.fileno()}", (stream.fileno(),)
    else:
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "log").write_bytes(data)
            yield str(Path(folder, "log")), ()
