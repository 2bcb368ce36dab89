"""Water saturation and movable hydrocarbon in shaly sands, from well logs.

The public API is the names in ``__all__``; any other module or name may change between releases.
"""

import importlib
from typing import TYPE_CHECKING, Any

from shalysat_cli.errors import ConfigError, OutputError, ShalysatError, WellError
from shalysat_cli.version import __version__

if TYPE_CHECKING:
    from shalysat_cli import equations
    from shalysat_cli.formats.reading import read_well
    from shalysat_cli.library.fitting import calibrate, compare
    from shalysat_cli.library.merging import merge
    from shalysat_cli.library.result import interpret
    from shalysat_cli.library.running import run
    from shalysat_cli.library.varying import sensitivity, uncertainty
    from shalysat_cli.pipeline.loading import load_config

__all__ = [
    "ConfigError",
    "OutputError",
    "ShalysatError",
    "WellError",
    "__version__",
    "calibrate",
    "compare",
    "equations",
    "interpret",
    "load_config",
    "merge",
    "read_well",
    "run",
    "sensitivity",
    "uncertainty",
]

# Imported on first use, so that `shalysat --help` does not wait for NumPy.
_HOMES = {
    "calibrate": "library.fitting",
    "compare": "library.fitting",
    "interpret": "library.result",
    "load_config": "pipeline.loading",
    "merge": "library.merging",
    "read_well": "formats.reading",
    "run": "library.running",
    "sensitivity": "library.varying",
    "uncertainty": "library.varying",
}


def __dir__() -> list[str]:
    return __all__


def __getattr__(name: str) -> Any:
    if name == "equations":
        return importlib.import_module(f"{__name__}.equations")
    if name in _HOMES:
        return getattr(importlib.import_module(f"{__name__}.{_HOMES[name]}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
