"""Water saturation and movable hydrocarbon in shaly sands, from well logs.

The same objects as ``shalysat_cli``, each loaded on first use.
"""

from typing import TYPE_CHECKING

import shalysat_cli

if TYPE_CHECKING:
    from shalysat_cli import *  # noqa: F403
else:
    __all__, __getattr__, __dir__ = shalysat_cli.__all__, shalysat_cli.__getattr__, shalysat_cli.__dir__
    globals().update({name: value for name, value in vars(shalysat_cli).items() if name in __all__})
