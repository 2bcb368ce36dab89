"""A column of measurements as fractions, whether it was typed in percent or not."""

import re
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.errors import WellError
from shalysat_cli.notices import Kind, Notice, counted
from shalysat_cli.wells.cells import means_no_value, to_number
from shalysat_cli.wells.core.sheet import Sheet
from shalysat_cli.wells.core.titles import unit_in
from shalysat_cli.wells.nulls import USUAL_NULLS

# Dean-Stark water can come out a little over the pore volume.
_HIGHEST = {"porosity": 0.7, "sw": 1.1, "vsh": 1.0, "qv": 50.0}
_ABOVE_ANY_FRACTION = 1.1
# In percent, values as low as these are rare; but clean sand has next to no shale.
_LIKE_A_FRACTION = {"porosity": 0.45, "sw": 1.0, "vsh": 0.0}
_FEWEST_TO_JUDGE = 3


class Measurements:
    """One column, on the ``rows`` of the sheet that are plugs."""

    def __init__(self, sheet: Sheet, role: str, column: int, rows: list[int], notices: list[Notice]) -> None:
        self._role, self._title, self._notices = role, sheet.titles[column], notices
        self._table = sheet.table
        cells, lines = sheet.cells(column), sheet.lines
        self._cells, self._lines = [cells[row] for row in rows], [lines[row] for row in rows]

    def read(self, typed_unit: str, groups: NDArray[Any]) -> NDArray[Any]:
        """``groups`` marks the plugs of each well and core, which may have come from different laboratories."""
        values = self._numbers()
        if self._role == "qv":
            values /= 1000 if re.search(r"(?i)meq ?/ ?l\b|\beq ?/ ?m3", self._title) else 1
        else:
            signed = np.array([cell.endswith("%") for cell in self._cells])
            unit = typed_unit or self._unit(values[~signed], groups[~signed])
            if unit == "%" and not typed_unit:
                self._query_small(values, ~signed)
            values /= np.where(signed | (unit == "%"), 100, 1)
        self._leave_out(values, (values < 0) | (values > _HIGHEST[self._role]), "impossible")
        if self._role in ("porosity", "sw"):
            self._leave_out(values, values == 0, "taken to mean not measured")
        return values

    def _numbers(self) -> NDArray[Any]:
        texts = [cell.removesuffix("%").strip() for cell in self._cells]
        mark = self._table.decimal_mark(texts)
        values = np.array([to_number(text, mark) for text in texts], float)
        limits = np.array([text.startswith(("<", ">", "\u2264", "\u2265")) for text in texts])
        words = np.isnan(values) & ~limits & ~np.array([means_no_value(text) for text in texts])
        self._leave_out(values, limits, "a limit, not a measurement")
        self._leave_out(values, words | np.isinf(values), "not a number")
        values[np.isin(values, USUAL_NULLS)] = np.nan
        return values

    def _unit(self, values: NDArray[Any], groups: NDArray[Any]) -> str:
        values, groups = values[values > 0], groups[values > 0]
        stated = unit_in(self._title, "fraction")
        if not len(values):
            return stated
        large = values > _ABOVE_ANY_FRACTION
        unit = "%" if large.mean() > 0.25 or (stated == "%" and large.any()) else "v/v"
        flag = f"--core-unit {self._role}="
        if unit == "v/v" and np.mean(values > _HIGHEST[self._role]) > 0.25:
            if stated == "%":
                return stated
            raise self._refusal(f"could be in percent or in fractions. Add {flag}percent or {flag}fraction.")
        if self._is_mixed(values, groups):
            raise self._refusal(
                f"seems to be partly in percent and partly in fractions. Use one unit, or insist with {flag}percent."
            )
        if unit != stated and (stated or unit == "%"):
            read, other = ("percent", "fraction") if unit == "%" else ("fractions", "percent")
            message = (
                f"`{self._title}` runs from {values.min():g} to {values.max():g}, so it is read as {read}"
                f"{', whatever its title says' if stated else ''}. {flag}{other} changes that."
            )
            self._notices.append(Notice(Kind.CORE_UNIT, message))
        return unit

    def _is_mixed(self, values: NDArray[Any], groups: NDArray[Any]) -> bool:
        """Whether a whole core, or much of the column, looks like fractions while the rest looks like percent."""
        large, small = values > _ABOVE_ANY_FRACTION, values <= _LIKE_A_FRACTION[self._role]
        # Tight rock in percent also has values between the two kinds.
        if min(large.sum(), small.sum()) < _FEWEST_TO_JUDGE or np.sum(~large & ~small) > 0.1 * small.sum():
            return False
        members = (small[groups == group] for group in np.unique(groups))
        whole_core = any(len(each) >= _FEWEST_TO_JUDGE and each.all() for each in members)
        return whole_core or min(large.mean(), small.mean()) > 0.25

    def _query_small(self, values: NDArray[Any], unsigned: NDArray[Any]) -> None:
        small = unsigned & (values > 0) & (values <= _LIKE_A_FRACTION[self._role])
        if small.any():
            message = (
                f"{self._first(small)} is read as percent like the rest ({counted(int(small.sum()), 'such value')}). "
                "If it is a fraction, correct the table."
            )
            self._notices.append(Notice(Kind.CORE_UNIT, message))

    def _first(self, which: NDArray[Any]) -> str:
        row = int(which.argmax())
        return f"line {self._lines[row]}: `{self._cells[row][:40]}` in `{self._title}`"

    def _refusal(self, problem: str) -> WellError:
        return WellError(f"{self._table.place}: `{self._title}` {problem}")

    def _leave_out(self, values: NDArray[Any], which: NDArray[Any], why: str) -> None:
        if which.any():
            message = f"{self._first(which)} is {why}; {counted(int(which.sum()), 'such value')} left out."
            self._notices.append(Notice(Kind.CORE_VALUE_LEFT_OUT, message))
            values[which] = np.nan
