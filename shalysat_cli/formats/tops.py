"""Formation tops from a table of well, zone, top and perhaps base."""

import re
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path
from typing import NamedTuple

from shalysat_cli.errors import WellError
from shalysat_cli.formats.assembly import USUAL_NULLS
from shalysat_cli.notices import Kind, Notice, counted
from shalysat_cli.text.cells import means_no_value, split_typed_unit, to_number
from shalysat_cli.text.tables import Table, read_table
from shalysat_cli.units import recognised, to_standard
from shalysat_cli.wells.mnemonics import split_length_unit
from shalysat_cli.wells.names import NAME_COLUMNS, UWI_COLUMNS, are_other_api_numbers, match_key, matching_names
from shalysat_cli.wells.well import Well

# Column titles in bare lower case, best first.
_ZONE = (
    *("zone", "zonename", "formation", "formationname", "form", "fm", "topname", "pick", "picks", "pickname"),
    *("surface", "surfacename", "horizon", "marker", "markername", "stratunit", "stratigraphicunit", "interval"),
    *("lithostratunit", "layer", "member", "name", "tops", "formationtop", "top", "unit"),
)
_DEPTH = ("md", "mdrkb", "mdkb", "depthmd", "measureddepth", "depth", "dept")
_TOP, _BASE = (
    tuple(
        dict.fromkeys(title for end in ends for depth in (*_DEPTH, "") for title in (end + depth, depth + end) if title)
    )
    for ends in (("top", "from", "start", ""), ("base", "bottom", "bot", "btm", "to", "end"))
)
_WELL = re.compile(r"well|^(bore)?hole ?(id|name|no)?$|pozo|po[cç]o|puits|bohrung|brønn|скважин", re.IGNORECASE)
_UNIT = ("depthunit", "depthunits", "unit", "units", "uom")


class Top(NamedTuple):
    """``base`` is None where the table gives none, and ``unit`` is "" where it gives none."""

    zone: str
    top: float
    base: float | None
    unit: str


@dataclass(frozen=True)
class Tops:
    """``wells`` maps a name and a UWI, either of which may be "", to tops. Both are "" in a table for every well."""

    place: str
    wells: dict[tuple[str, str], list[Top]]
    notices: tuple[Notice, ...] = ()

    @property
    def zone_names(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(top.zone for tops in self.wells.values() for top in tops))

    def for_well(self, well: Well) -> list[Top]:
        """The well's tops, shallowest first; none if the table does not name it."""
        keys = [("", "")] if ("", "") in self.wells else self._keys(well)
        names, uwis = ({key[part].casefold() for key in keys} - {""} for part in (0, 1))
        if len(uwis) > 1 or len(set(map(match_key, names)) if uwis else names) > 1:
            listed = " and ".join(f"`{' '.join(filter(None, key))}`" for key in keys[:5])
            raise WellError(f"{self.place}: {listed} could each be the well {well.name}. Keep one name for it.")
        tops = dict.fromkeys(top for key in keys for top in self.wells[key])
        return sorted(tops, key=lambda top: to_standard(top.top, top.unit or "m", "length"))

    def _keys(self, well: Well) -> list[tuple[str, str]]:
        by_name, by_uwi = self._matching(well, 0), self._matching(well, 1)
        if by_uwi:
            # A sidetrack may share its well's UWI, and a file's stem may chance to be another well's.
            if named := {match_key(key[0]) for key in by_uwi if key in by_name}:
                return [key for key in by_uwi if match_key(key[0]) in {*named, ""}]
            return by_uwi if well.uwi else by_uwi + by_name
        for name, uwi in by_name:
            if are_other_api_numbers(uwi, well.uwi):
                raise WellError(
                    f"{self.place}: `{name}` has the number {uwi}, but the log's is {well.uwi}. "
                    "Correct the number; or, if it is another well, rename it."
                )
        return by_name

    def _matching(self, well: Well, part: int) -> list[tuple[str, str]]:
        found = set(matching_names(well, (key[part] for key in self.wells)))
        keys = [key for key in self.wells if key[part] in found]
        # A UWI is often typed on a well's first row only.
        names = {name for name, _ in keys}
        return keys + [key for key in self.wells if part and key[0] in names and not key[1]]


def read_tops(path: str | PathLike[str]) -> Tops:
    key = "a column of measured depths called top, depth or MD"
    table = read_table(Path(path), lambda name: split_length_unit(name)[0] in _TOP, key, ragged=True)
    top, base, zone, unit = _columns(table)
    row_units = [""] * len(table.lines) if unit is None else table.cells(unit)
    tops = _depths(table, top, row_units)
    bases = [None] * len(tops) if base is None else _depths(table, base, row_units)

    keys = _wells(table)
    if not any(map(any, keys)) and 0 not in (top, base, zone, unit):
        _check_is_one_well(table, zone)
    wells: dict[tuple[str, str], list[Top]] = {}
    unpicked = []
    for line, well, name, upper, lower in zip(table.lines, keys, table.cells(zone), tops, bases, strict=True):
        if upper is None:
            unpicked.append(line)
        else:
            wells.setdefault(well, []).append(_top(name, upper, lower, f"{table.place}, line {line}"))
    if not wells:
        raise WellError(f"{table.place} has no row with a depth in its column {table.names[top]}.")
    if unpicked:
        message = f"line {unpicked[0]} has no depth; {counted(len(unpicked), 'such row')} left out."
        table.notices.append(Notice(Kind.TOP_WITHOUT_A_DEPTH, message))
    notices = tuple(replace(notice, message=f"{table.place}, {notice}") for notice in table.notices)
    return Tops(table.place, wells, notices)


def _find(table: Table, titles: tuple[str, ...]) -> list[int]:
    keys = [split_length_unit(name)[0] for name in table.names]
    return [index for title in titles for index, key in enumerate(keys) if key == title]


def _columns(table: Table) -> tuple[int, int | None, int, int | None]:
    """Top, base, zone and unit. "Top" may head names or depths, and "Unit" rocks or metres: the cells decide."""

    def holds_depths(column: int) -> bool:
        cells = [cell for cell in table.cells(column) if cell]
        return 2 * sum(bool(re.match(r"[-+.]?\d", cell)) for cell in cells) > len(cells)

    def holds_units(column: int) -> bool:
        return all(recognised(cell, "length") for cell in table.cells(column) if cell)

    top = max(_find(table, _TOP), key=holds_depths)
    unit = next((column for column in _find(table, _UNIT) if holds_units(column)), None)
    zone = next((column for column in _find(table, _ZONE) if column not in (top, unit)), None)
    if zone is None:
        raise WellError(f"{table.place}: no column names the zones. Call it zone, formation or surface.")
    base = next(iter(_find(table, _BASE)), None)
    return top, base, zone, unit


def _wells(table: Table) -> list[tuple[str, str]]:
    """The name and UWI of each row. Merged cells are saved with their text in the first row only."""
    columns = [_find(table, titles) for titles in (NAME_COLUMNS, UWI_COLUMNS)]
    if not any(columns):
        columns[0] = [index for index, name in enumerate(table.names) if _WELL.search(name)]
    names, uwis = (table.cells(found[0]) if found else [""] * len(table.lines) for found in columns)
    keys = list(zip(names, uwis, strict=True))
    if not any(map(any, keys)):
        return keys
    if not any(keys[0]):
        raise WellError(f"{table.place}, line {table.lines[0]}: no well is named. Name it.")
    if unnamed := [line for line, key in zip(table.lines, keys, strict=True) if not any(key)]:
        message = f"line {unnamed[0]} names no well; {counted(len(unnamed), 'such row')} given to the well above."
        table.notices.append(Notice(Kind.WELL_NAME_CARRIED_DOWN, message))
    spellings: dict[str, str] = {}
    for line, (name, uwi) in zip(table.lines, keys, strict=True):
        if not name and re.fullmatch(r"\d[.,]\d+E\+\d\d", uwi):
            raise WellError(f"{table.place}, line {line}: a spreadsheet rounded the UWI to {uwi}. Format it as text.")
        if (first := spellings.setdefault(match_key(name), name)).casefold() != name.casefold() and not uwi:
            spellings[match_key(name)] = name
            message = f"line {line}: `{name}` and `{first}` are taken as two wells. If they are one, spell it one way."
            table.notices.append(Notice(Kind.WELL_SPELLED_TWO_WAYS, message))
    for row in range(1, len(keys)):
        keys[row] = keys[row] if any(keys[row]) else keys[row - 1]
    return keys


def _check_is_one_well(table: Table, zone: int) -> None:
    """A zone that comes again beside another word in the first column is probably another well's."""
    beside: dict[str, str] = {}
    for line, name, first in zip(table.lines, table.cells(zone), table.cells(0), strict=True):
        if table.names[0] and first and beside.setdefault(name, first) != first:
            raise WellError(
                f"{table.place}, line {line}: {name} is picked again, and no column is called well. "
                f"If `{table.names[0]}` names the wells, call it well; if not, delete it."
            )


def _depths(table: Table, column: int, row_units: list[str]) -> list[tuple[float, str] | None]:
    """Each depth and its unit, from the cell, the row or the column's title; None where no depth was picked."""
    title_unit = table.units[column] or split_length_unit(table.names[column])[1]
    cells = table.cells(column)
    parts = [split_typed_unit(cell) for cell in cells]
    mark = table.decimal_mark([text for text, _ in parts])
    depths: list[tuple[float, str] | None] = []
    for line, cell, (text, cell_unit), row_unit in zip(table.lines, cells, parts, row_units, strict=True):
        number = to_number(text, mark)
        if means_no_value(cell) or not re.search(r"\d", cell) or number in USUAL_NULLS:
            depths.append(None)
            continue
        typed = cell_unit or row_unit or title_unit
        unit = recognised(typed, "length") if typed else ""
        if number is None or abs(number) > 1e9 or unit is None:
            shown = cell if number is None or cell_unit else f"{cell} {typed}"
            raise WellError(f"{table.place}, line {line}: `{shown[:40]}` is not a depth. Type a number, in m or ft.")
        depths.append((number, unit))
    return depths


def _top(zone: str, upper: tuple[float, str], lower: tuple[float, str] | None, where: str) -> Top:
    if not zone:
        raise WellError(f"{where}: the zone has no name. Name it, or delete the row.")
    if lower is None:
        return Top(zone, upper[0], None, upper[1])
    if upper[1] and lower[1] and upper[1] != lower[1]:
        raise WellError(f"{where}: the top of {zone} is in {upper[1]} and its base in {lower[1]}. Use one unit.")
    if lower[0] < upper[0]:
        raise WellError(
            f"{where}: the base of {zone}, {lower[0]:g}, is above its top, {upper[0]:g}. Swap or correct them."
        )
    return Top(zone, upper[0], lower[0], upper[1] or lower[1])
