"""A table of well heads: each well's position, datum height and bottom-hole temperature."""

import re
from dataclasses import dataclass
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import NamedTuple

from shalysat_cli.errors import WellError
from shalysat_cli.formats.assembly import USUAL_NULLS
from shalysat_cli.formats.by_well import Block, Length, TableKind, is_well_title, notices_of, read_blocks
from shalysat_cli.notices import Kind, Notice
from shalysat_cli.text.cells import means_no_value, split_typed_unit, to_number
from shalysat_cli.units import recognised, to_standard
from shalysat_cli.wells.mnemonics import split_length_unit, words_of
from shalysat_cli.wells.names import WellIndex, WellKey
from shalysat_cli.wells.position import Position, degrees, header_position, position_from
from shalysat_cli.wells.well import Well

# Titles in bare lower case, less a unit. The Norwegian directorate's start with wlb, and are in m and degC.
_DATUMS = r"r?kb|kellybush(ing)?|rt|rotarytable|df|drillfloor|derrickfloor|datum|welldatum|ref|reference"
_TITLES = {
    "latitude": r"(surface|surf)?(lat|lati|latitude)(dd|deg|wgs84|nad\d\d)?|nsdecdeg",
    "longitude": r"(surface|surf)?(lon|long|longitude)(dd|deg|wgs84|nad\d\d)?|ewde[cs]deg",
    "x": r"(surface|surf|utm)?(x|xcoord(inate)?|east(ing)?)|ewutm",
    "y": r"(surface|surf|utm)?(y|ycoord(inate)?|north(ing)?)|nsutm",
    "elevation": rf"(elevation|elev|e)?({_DATUMS})(elevation|elev|height|value|e)?|elevation|elev",
    "bht": r"(bht|bottomholetemp(erature)?|max(imum)?temp(erature)?)(?P<unit>(deg)?[cf])?",
    "bht_depth": r"bht(depth|md)|td|tdmd|totaldepth(md)?",
}
_BHT = (5.0, 350.0)


class Wellhead(NamedTuple):
    """Each part is None where it is not known. ``bht`` is in degC; a length with no unit is in the log's."""

    position: Position | None
    elevation: Length | None
    bht: float | None
    bht_depth: Length | None


@dataclass(frozen=True)
class Wellheads:
    place: str
    wells: dict[WellKey, Wellhead]
    notices: tuple[Notice, ...] = ()

    def for_well(self, well: Well) -> Wellhead | None:
        return next((self.wells[key] for key in self._index.keys_of(well)), None)

    @cached_property
    def _index(self) -> WellIndex:
        return WellIndex(self.wells, self.place)


def position_of(well: Well, wellheads: Wellheads | None = None) -> Position | None:
    """The table's, which keeps a field on one map, or else the header's."""
    head = wellheads.for_well(well) if wellheads else None
    return (head and head.position) or header_position(well)


def read_wellheads(path: str | PathLike[str]) -> Wellheads:
    kind = TableKind(
        is_well_title, lambda title: is_well_title(title) or bool(_role(title)), "a column called well or UWI"
    )
    blocks, notices = read_blocks(Path(path), kind, lambda block: bool(_columns(block)))
    wells: dict[WellKey, Wellhead] = {}
    for block in blocks:
        rows = [row for row, cells in enumerate(zip(*_naming_cells(block), strict=True)) if any(cells)]
        heads = _wellheads(block)
        for row, well in zip(rows, block.wells(rows), strict=True):
            # As text, since NaN does not equal itself.
            if repr(wells.setdefault(well, heads[row])) != repr(heads[row]):
                raise WellError(f"{block.at(row)}: `{well}` is listed again, with other values. Keep one row.")
    return Wellheads(str(path), wells, (*notices, *notices_of(blocks)))


def _naming_cells(block: Block) -> list[list[str]]:
    return [block.table.cells(column) for column in block.well_columns if column is not None]


def _role(title: str) -> str:
    bare = split_length_unit(title)[0].removeprefix("wlb")
    return next((role for role, pattern in _TITLES.items() if re.fullmatch(pattern, bare)), "")


def _columns(block: Block) -> dict[str, int]:
    columns: dict[str, int] = {}
    # A bare "elevation" may be the ground's, and total depth only stands in for that of the temperature.
    last = block.find("elevation", "elev", "td", "totaldepth")
    for column in sorted(range(len(block.titles)), key=last.__contains__):
        if (role := _role(block.titles[column])) and re.search(r"\d", "".join(block.table.cells(column))):
            columns.setdefault(role, column)
    return columns


def _wellheads(block: Block) -> list[Wellhead]:
    columns, count = _columns(block), len(block.table.lines)
    if not columns:
        raise WellError(
            f"{block.table.place}: no column is called latitude, longitude, x, y, KB or BHT. "
            f"Its columns: {', '.join(filter(None, block.titles[:30]))}."
        )
    block.table.require_calculated(*columns.values())

    def lengths(role: str) -> list[Length | None]:
        if role not in columns:
            return [None] * count
        unit = split_length_unit(block.titles[columns[role]])[1]
        return [length if length and length[0] else None for length in block.lengths(columns[role], unit=unit)]

    x, y = ([each and to_standard(each[0], each[1] or "m", "length") for each in lengths(role)] for role in "xy")
    angles = (_angles(block, columns[role]) if role in columns else [""] * count for role in ("latitude", "longitude"))
    temperatures = _temperatures(block, columns["bht"]) if "bht" in columns else [None] * count
    return list(
        map(Wellhead, map(position_from, *angles, x, y), lengths("elevation"), temperatures, lengths("bht_depth"))
    )


def _angles(block: Block, column: int) -> list[str]:
    cells = block.table.cells(column)
    for row, cell in enumerate(cells):
        if not means_no_value(cell) and degrees(cell) is None:
            raise WellError(f"{block.at(row)}: `{cell[:40]}` is no latitude or longitude. Type decimal degrees.")
    return cells


def _temperatures(block: Block, column: int) -> list[float | None]:
    title = block.titles[column]
    named = re.fullmatch(_TITLES["bht"], "".join(words_of(title)))
    stated = block.table.units[column] or (named and named["unit"]) or ("degC" if title.startswith("wlb") else "")
    temperatures: list[float | None] = []
    skipped = []
    for row, (text, typed) in enumerate(map(split_typed_unit, block.table.cells(column))):
        number, unit = to_number(text), recognised(typed or stated, "temperature")
        value = to_standard(number, unit, "temperature") if number and unit else None
        temperatures.append(value if value and _BHT[0] <= value <= _BHT[1] else None)
        if temperatures[-1] is None and not (means_no_value(text) or number == 0 or number in USUAL_NULLS):
            skipped.append(block.table.lines[row])
    if skipped:
        message = (
            f"line {skipped[0]}: `{title}` is no bottom-hole temperature with a unit; {len(skipped):,} not used. "
            "Title the column BHT (degC) or BHT (degF)."
        )
        block.table.notices.append(Notice(Kind.WELLHEAD_VALUE_SKIPPED, message))
    return temperatures
