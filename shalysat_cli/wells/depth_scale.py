"""The unit that people see depths in, metres or feet, and how a file's depths and a config's come to it."""

from collections import Counter
from typing import Any

import numpy as np

from shalysat_cli.units import recognised, to_standard
from shalysat_cli.wells.well import Well

SHOWN_UNITS = ("m", "ft")


class DepthScale:
    """``values`` are the well's depths in ``unit``. Both units are "" if nothing says what the file's is."""

    def __init__(self, well: Well, file_unit: str, wanted: str = "") -> None:
        self.file_unit = file_unit
        self.unit = file_unit and (wanted or (file_unit if file_unit in SHOWN_UNITS else _unit_of_header(well)))
        self.values = self.converted(well.depth.values, file_unit)

    def converted(self, values: Any, unit: str) -> Any:
        """From ``unit``, or from the file's if that is "". Raises UnknownUnit if the file's is needed and not known."""
        unit = unit or self.file_unit
        if unit == self.unit:
            return values
        result = np.round(to_standard(values, unit, "length") / to_standard(1.0, self.unit, "length"), 6)
        return result if result.ndim else float(result)

    def typed(self, value: float, unit: str) -> float:
        """A depth or a length from a config or a table. A bare one is in the file's unit.

        But nobody types tenths of an inch on being shown metres: a number that fits the log only as shown is so taken.
        """
        in_file_unit = self.converted(value, unit)
        if unit or self.file_unit in (*SHOWN_UNITS, ""):
            return in_file_unit
        top, base = float(self.values.min()), float(self.values.max())
        return value if in_file_unit < top / 2 <= value <= 2 * base else in_file_unit


def _unit_of_header(well: Well) -> str:
    """Feet if the header gives most of its lengths in feet; else metres."""
    units = Counter(recognised(line.unit, "length") for line in (*well.information, *well.parameters))
    return "ft" if units["ft"] > units["m"] else "m"
