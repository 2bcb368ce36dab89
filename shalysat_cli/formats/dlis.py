"""A log in a DLIS file. It is read in a process of its own, because some damaged files crash dlisio's C++ core."""

import os
import pickle
import subprocess
import sys
from pathlib import Path

from shalysat_cli.errors import WellError
from shalysat_cli.wells.well import Well


def read_dlis(path: Path) -> Well:
    try:
        import dlisio  # noqa: F401
    except ImportError as error:
        raise WellError(f"{path} is DLIS, which needs dlisio. Install it with: pip install 'shalysat[dlis]'") from error
    child = subprocess.run(
        [sys.executable, "-P", "-m", "shalysat_cli.formats.dlis_worker", str(path)],
        env=os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
        stdin=subprocess.DEVNULL,
        capture_output=True,
        check=False,
    )
    if child.returncode:
        raise WellError(f"{path} cannot be read as DLIS; it may be damaged or cut short. dlisio crashed on it.")
    result = pickle.loads(child.stdout)
    if isinstance(result, WellError):
        raise result
    return result
