"""Another name for ``shalysat_cli.equations``."""

import sys
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from shalysat_cli.equations import *  # noqa: F403
else:
    from shalysat_cli import equations

    sys.modules[__name__] = equations
