"""Core plugs in memory, and which of them belong to a well."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.errors import WellError
from shalysat_cli.notices import Notice
from shalysat_cli.wells.names import match_key, matching_names
from shalysat_cli.wells.well import Well

PROPERTIES = ("porosity", "vsh", "qv", "sw", "permeability")
ROLES = ("depth", *PROPERTIES, "core", "well", "uwi")


@dataclass(frozen=True)
class Layout:
    """What the user says of a table, in place of our guesses. Both mappings are by role."""

    columns: Mapping[str, str] = field(default_factory=dict)
    units: Mapping[str, str] = field(default_factory=dict)
    sheet: str | None = None


@dataclass(frozen=True, eq=False)
class Plugs:
    """One entry of each array per plug. ``values`` holds fractions (Qv in meq/mL, permeability in mD).

    It has NaN where nothing was measured. ``cores`` is "" where the table does not number them.
    """

    lines: NDArray[Any]
    depth: NDArray[Any]
    cores: NDArray[Any]
    values: dict[str, NDArray[Any]]

    def __len__(self) -> int:
        return len(self.depth)

    def take(self, rows: NDArray[Any]) -> "Plugs":
        values = {name: column[rows] for name, column in self.values.items()}
        return Plugs(self.lines[rows], self.depth[rows], self.cores[rows], values)

    def at(self, depth: NDArray[Any]) -> "Plugs":
        return replace(self, depth=depth)


@dataclass(frozen=True, eq=False)
class CoreTable:
    """``wells`` and ``uwis`` name each plug's well, or are "". ``titled_well`` is a name found above the header.

    ``columns`` gives the title that was read for each role, and ``depth_unit`` is "" if the table gives none.
    """

    place: str
    plugs: Plugs
    wells: NDArray[Any]
    uwis: NDArray[Any]
    titled_well: str
    depth_unit: str
    columns: dict[str, str]
    notices: tuple[Notice, ...]

    @property
    def labels(self) -> NDArray[Any]:
        return np.where(self.wells == "", self.uwis, self.wells)

    @property
    def well_names(self) -> list[str]:
        return [name for name in dict.fromkeys(self.labels) if name]

    def rows_of(self, well: Well) -> NDArray[Any]:
        """Which plugs the table gives to ``well`` by name. A UWI is surer than a name, so it comes first."""
        for names in (self.uwis, self.wells):
            if found := matching_names(well, filter(None, names)):
                if len(set(map(match_key, found))) > 1:
                    raise WellError(
                        f"{self.place}: {' and '.join(found)} could each be the well in {well.path}. "
                        "Choose one with --core-well."
                    )
                return np.isin(names, found)
        return np.zeros(len(self.plugs), bool)
