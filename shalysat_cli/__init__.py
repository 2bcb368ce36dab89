"""Water saturation and movable hydrocarbon in shaly sands, from well logs.

The public API is the names in ``__all__``; any other module or name may change between releases.
"""

import importlib
from typing import TYPE_CHECKING, Any

from shalysat_cli.errors import ConfigError, ShalysatError, WellError
from shalysat_cli.version import __version__

if TYPE_CHECKING:
    from shalysat_cli import equations
    from shalysat_cli.formats.reading import read_well
    from shalysat_cli.pipeline.interpretation import interpret
    from shalysat_cli.pipeline.loading import load_config

__all__ = [
    "ConfigError",
    "ShalysatError",
    "WellError",
    "__version__",
    "equations",
    "interpret",
    "load_config",
    "read_well",
]

# Imported on first use, so that `shalysat --help` does not wait for NumPy.
_HOMES = {"interpret": "pipeline.interpretation", "load_config": "pipeline.loading", "read_well": "formats.reading"}


def __getattr__(name: str) -> Any:
    if name == "equations":
        return importlib.import_module(f"{__name__}.equations")
    if name in _HOMES:
        return getattr(importlib.import_module(f"{__name__}.{_HOMES[name]}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
