"""The columns of a core table: which holds what, and its depths and measurements as numbers."""

import re
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.errors import ConfigError, WellError, did_you_mean
from shalysat_cli.formats.assembly import USUAL_NULLS
from shalysat_cli.formats.core.sheet import Sheet
from shalysat_cli.formats.core.titles import glued, has, meaning_of, spaced, unit_in
from shalysat_cli.notices import Kind, Notice, counted
from shalysat_cli.text.cells import is_number, means_no_value, split_typed_unit, to_number
from shalysat_cli.text.tables import UNCALCULATED
from shalysat_cli.units import recognised
from shalysat_cli.wells.plugs import PROPERTIES, ROLES, Layout

_NAMING = ("core", "well", "uwi")


def choose_columns(sheet: Sheet, layout: Layout, notices: list[Notice]) -> dict[str, int]:
    """Columns by role. "base" is among them if the depth is the top of a sample whose base is also given."""
    chosen = {role: _named(sheet, role, text) for role, text in layout.columns.items() if text.casefold() != "none"}
    if len(set(chosen.values())) < len(chosen):
        raise ConfigError("--core-column gives one column two roles. Give each role a column of its own.")
    candidates = _candidates(sheet, taken=set(chosen.values()))
    for role in ROLES:
        if role in layout.columns or not candidates.get(role):
            continue
        chosen[role], *others = candidates[role]
        others += candidates.get("shift", []) if role == "depth" else []
        if others and role not in _NAMING:
            notices.append(_choice(sheet, role, chosen[role], others))
    if "well" in layout.columns and "uwi" not in layout.columns:
        chosen.pop("uwi", None)
    _require_enough(sheet, chosen)
    sheet.table.require_calculated(*chosen.values())
    if has("top|from|topdepth", sheet.titles[chosen["depth"]]) and len(candidates.get("base", [])) == 1:
        chosen["base"] = candidates["base"][0]
    if "vsh" in chosen and has(r"c?v? ?(cl|clays?)(c|core)?", sheet.titles[chosen["vsh"]]):
        message = (
            f"`{sheet.titles[chosen['vsh']]}` is compared with VSH as it is, though shale is only partly clay. "
            "--core-column vsh=none leaves it out."
        )
        notices.append(Notice(Kind.CLAY_FOR_SHALE, message))
    if "sw" not in chosen and "sw" not in layout.columns:
        message = "No column of water saturation was found, so no model is ranked. --core-column sw=TITLE names one."
        notices.append(Notice(Kind.NO_CORE_SW, message))
    return chosen


def _candidates(sheet: Sheet, taken: set[int]) -> dict[str, list[int]]:
    meanings = {
        column: meaning
        for column, title in enumerate(sheet.titles)
        if column not in taken and (meaning := meaning_of(title))
    }
    candidates: dict[str, list[int]] = {}
    for column in sorted(meanings, key=lambda column: meanings[column].order):
        role = meanings[column].role
        cells = sheet.cells(column)
        if UNCALCULATED in cells or any(
            cell if role in _NAMING else cell.lstrip("+.,")[:1].isdigit() for cell in cells
        ):
            candidates.setdefault(role, []).append(column)
    return candidates


def _named(sheet: Sheet, role: str, text: str) -> int:
    """The column with this title, with or without its unit, or else with this number."""
    for titles, form in ((sheet.titles, str.strip), (sheet.titles, glued), (sheet.table.names, glued)):
        found = [column for column, title in enumerate(titles) if form(title) == form(text)]
        if len(found) == 1:
            return found[0]
        if found and form(text):
            numbers = " and ".join(str(column + 1) for column in found)
            raise ConfigError(f"--core-column {role}: columns {numbers} are all called `{text}`. Give the number.")
    if text.isdecimal() and len(text) < 6 and 1 <= int(text) <= len(sheet.titles):
        return int(text) - 1
    hint = did_you_mean(text, sheet.titles) or f" {_listing(sheet)}"
    raise ConfigError(f"--core-column {role}: {sheet.table.place} has no column `{text}`.{hint}")


def _choice(sheet: Sheet, role: str, column: int, others: list[int]) -> Notice:
    title = sheet.titles[others[0]]
    name = sheet.table.names[others[0]]
    typed = name if name and sheet.table.names.count(name) == 1 and not is_number(name) else others[0] + 1
    flag = f"{role}={typed}" if str(typed).replace("_", "").isalnum() else f'"{role}={typed}"'
    passed = ", ".join(f"`{sheet.titles[other]}`" for other in others)
    is_shift = meaning_of(title) == ("shift", 0)
    fix = "--core-shift moves the plugs" if is_shift else f"--core-column {flag} changes that"
    return Notice(Kind.CORE_COLUMN_CHOSEN, f"For {role}, `{sheet.titles[column]}` is read, not {passed}. {fix}.")


def _require_enough(sheet: Sheet, chosen: dict[str, int]) -> None:
    place = sheet.table.place
    if not sheet.lines:
        raise WellError(f"{place} has a header and no plugs.")
    if "depth" not in chosen:
        raise WellError(
            f"{place}: no column holds measured depths. Name it with --core-column depth=TITLE. {_listing(sheet)}"
        )
    if not chosen.keys() & set(PROPERTIES):
        raise WellError(
            f"{place}: no column holds porosity, Sw, Vsh, Qv or permeability. "
            f"Name one, as in --core-column porosity=TITLE. {_listing(sheet)}"
        )


def _listing(sheet: Sheet) -> str:
    return f"Its columns: {', '.join(f'`{title[:60]}`' for title in sheet.titles[:40] if title)}."


_RANGE = re.compile(r"(?<=\d) ?[-\u2013] ?(?=\d)")
_UNIT_COLUMNS = ("depth unit", "depth units", "depth uom", "unit", "units", "uom")
_LONGEST_SAMPLE = 10  # in metres or feet: a longer interval is the whole core's, not the sample's
_DEEPEST = 1e8


def read_depths(sheet: Sheet, columns: dict[str, int], typed_unit: str) -> tuple[NDArray[Any], str]:
    """A depth or NaN for each row, and their unit or "". A sample with a top and a base is at its middle."""
    column = columns["depth"]
    depths, units = _column(sheet, column)
    where = f"{sheet.table.place}: `{sheet.titles[column]}`"
    known = depths[np.isfinite(depths)]
    if 2 * len(known) <= sum(bool(re.search(r"\d", cell)) for cell in sheet.cells(column)):
        raise WellError(f"{where} does not hold depths. Type one number a cell, or add --core-column depth=TITLE.")
    if len(known) > 2 and np.array_equal(known, np.arange(1, len(known) + 1)):
        raise WellError(
            f"{where} counts 1, 2, 3, as sample numbers do. Check that each title stands over its column, "
            "or add --core-column depth=TITLE."
        )
    if "base" in columns:
        lengths = _column(sheet, columns["base"])[0] - depths
        if np.any(lengths > _LONGEST_SAMPLE):
            raise WellError(f"{where} starts an interval too long for a sample. Give each plug a depth of its own.")
        depths += np.where(lengths > 0, lengths / 2, 0)
    units |= {unit_in(sheet.titles[column], "length")} | _row_units(sheet)
    units.discard("")
    if len(units) > 1 and not typed_unit:
        raise WellError(f"{where} is in {' and in '.join(sorted(units))}. Use one unit for all depths.")
    return depths, typed_unit or next(iter(units), "")


def _column(sheet: Sheet, column: int) -> tuple[NDArray[Any], set[str]]:
    units, ends = set(), []
    for cell in sheet.cells(column):
        texts = []
        for end in _RANGE.split(cell):
            text, typed = split_typed_unit(end)
            unit = recognised(typed, "length")
            texts.append(text if unit else end)
            units.add(unit or "")
        ends.append(texts)
    mark = sheet.table.decimal_mark([text for texts in ends for text in texts])
    return np.array([_middle([to_number(text, mark) for text in texts]) for texts in ends], float), units


def _middle(ends: list[float | None]) -> float | None:
    top, base = ends[0], ends[-1]
    if top is None or base is None or len(ends) > 2 or top in USUAL_NULLS or abs(top) > _DEEPEST:
        return None
    return (top + base) / 2 if 0 <= base - top <= _LONGEST_SAMPLE else None


def _row_units(sheet: Sheet) -> set[str]:
    for column, title in enumerate(sheet.titles):
        if spaced(title) in _UNIT_COLUMNS:
            units = {recognised(cell, "length") or "" for cell in sheet.cells(column) if cell}
            if units and "" not in units:
                return units
    return set()


# Dean-Stark water can come out a little over the pore volume.
_HIGHEST = {"porosity": 0.7, "sw": 1.1, "vsh": 1.0, "qv": 50.0, "permeability": 1e6}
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
        elif self._role == "permeability":
            values *= 1000 if has("d|darcy|darcys|darcies", self._title.replace("mD", "")) else 1
        else:
            signed = np.array([cell.endswith("%") for cell in self._cells])
            unit = typed_unit or self._unit(values[~signed], groups[~signed])
            if unit == "%" and not typed_unit:
                self._query_small(values, ~signed)
            values /= np.where(signed | (unit == "%"), 100, 1)
        self._leave_out(values, (values < 0) | (values > _HIGHEST[self._role]), "impossible")
        if self._role in ("porosity", "sw", "permeability"):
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
