"""A core table, with what the user says about matching it to logs."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from shalysat_cli.config.model import Depth
from shalysat_cli.wells.plugs import CoreTable

EVERY_CORE = ""


@dataclass(frozen=True)
class Core:
    """``basis`` is the pore volume that the plugs' porosity and Sw refer to.

    ``shifts`` are added to the plugs' depths, by core name or for ``EVERY_CORE``; None asks for a search, as far as
    ``shift_limit`` each way. ``well`` is the table's name for the well, where the log has another.
    """

    path: Path
    table: CoreTable
    basis: Literal["total", "effective"] = "total"
    shifts: Mapping[str, Depth | None] = field(default_factory=dict)
    shift_limit: Depth | None = None
    well: str | None = None

    @property
    def porosity_curve(self) -> str:
        return "PHIT" if self.basis == "total" else "PHIE"
