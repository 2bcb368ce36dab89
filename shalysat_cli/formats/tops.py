"""Formation tops from a table: a row for each top, or a row for each well and a column for each top."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import NamedTuple

from shalysat_cli.errors import WellError
from shalysat_cli.formats.by_well import Block, Length, TableKind, is_well_title, notices_of, read_blocks
from shalysat_cli.formats.depth_titles import DepthTitle, depth_title, says_vertical
from shalysat_cli.formats.headerless import tops_titles
from shalysat_cli.notices import Kind, Notice, counted
from shalysat_cli.units import to_standard
from shalysat_cli.wells.mnemonics import words_of
from shalysat_cli.wells.names import NO_WELL, WellIndex, WellKey
from shalysat_cli.wells.well import Well

# Column titles in bare lower case, best first.
_ZONE = (
    *("zone", "zonename", "formation", "formationname", "form", "fm", "fmname", "lsuname", "topname", "pick", "picks"),
    *("pickname", "formationtopname", "surface", "surfacename", "horizon", "horizonname", "marker", "markername"),
    *("stratunit", "stratunitname", "stratigraphicunit", "stratigraphy", "interval", "lithostratunit", "lithostrat"),
    *("formación", "formacion", "formação", "formacao", "zona", "formatie", "stratigrafischeeenheid", "formasjon"),
    *("horizont", "пласт", "горизонт", "свита", "层位", "层名", "地层", "layer", "member", "name", "tops"),
    *("formationtops", "formationtop", "fmtop", "welltop", "top", "unitname", "unit", "group"),
)
_LEVEL = ("lsulevel", "level", "rank")
_WIDEST_FIRST = ("group", "formation", "member")
_KEY = "a column of measured depths called top, depth or MD"
# Where each top has a column, these are the numbers that a table of wells also holds.
_NO_TOP = re.compile(
    r".*\b(tvd\w*|sstvd|subsea|twt|elev|elevation|thick|thickness|isopach|net|gross|date|year|utm\w*)\b.*"
    r"|(?!m$)((x|y|z|lati?|latitude|long?|longitude|easting|northing|coord\w*|[er]?kb|kelly|bushing|e?gl|ground|level|e?df|rte?"
    r"|datum|td|total|water|wd|spud|id|no|number|wsn|slot|bht|temp|temperature|section|township|range|time|inc|incl"
    r"|inclination|azi|azim|azimuth|dip|well|surface|depth|md|m|ft|deg\w*|nad\d*|wgs\d*)\b ?)+"
)
_END_OR_UNIT = r"top|base|bottom|md|depth|m|ft"


class Top(NamedTuple):
    """``base`` is None where the table gives none, and ``unit`` is "" where it gives none."""

    zone: str
    top: float
    base: float | None
    unit: str


@dataclass(frozen=True)
class Tops:
    """``wells`` has the one key NO_WELL in a table for every well."""

    place: str
    wells: dict[WellKey, list[Top]]
    notices: tuple[Notice, ...] = ()

    @property
    def zone_names(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(top.zone for tops in self.wells.values() for top in tops))

    def for_well(self, well: Well) -> list[Top]:
        """The well's tops, shallowest first; none if the table does not name it."""
        keys = [NO_WELL] if NO_WELL in self.wells else self._index.keys_of(well)
        tops = dict.fromkeys(top for key in keys for top in self.wells[key])
        return sorted(tops, key=lambda top: to_standard(top.top, top.unit or "m", "length"))

    @cached_property
    def _index(self) -> WellIndex:
        return WellIndex(self.wells, self.place)


def read_tops(path: str | PathLike[str]) -> Tops:
    # A sheet with a column for each top is hard to tell from a list of wells, so a plain list of tops comes first.
    tests = (_holds_tops, lambda block: _zone_column(block) is not None, lambda block: not says_vertical(block.above))
    blocks, notices = read_blocks(Path(path), TableKind(_is_title, _is_title, _KEY, tops_titles), *tests)
    wells: dict[WellKey, list[Top]] = {}
    for block in blocks:
        for well, top in _tops_in_rows(block) if _zone_column(block) is not None else _tops_in_columns(block):
            wells.setdefault(well, []).append(top)
    if not wells:
        raise WellError(f"{path} has no row with a depth.")
    if NO_WELL in wells and len(wells) > 1:
        raise WellError(f"{blocks[0].at(0)}: no well is named for these tops, as one is for others. Name it.")
    return Tops(str(path), wells, (*notices, *notices_of(blocks)))


def is_zone_title(title: str) -> bool:
    return "".join(words_of(title)) in _ZONE


def _is_title(title: str) -> bool:
    return bool(depth_title(title)) or is_zone_title(title) or is_well_title(title)


def _holds_tops(block: Block) -> bool:
    if _zone_column(block) is None:
        return block.well_columns != (None, None) and bool(_named_columns(block))
    return any(map(block.holds_numbers, _depth_columns(block, ("top", ""))))


def _depth_columns(block: Block, ends: tuple[str, ...]) -> dict[int, DepthTitle]:
    titles = {column: block.depth_title(column) for column in range(len(block.titles))}
    return {column: title for column, title in titles.items() if title and title.may_be_measured and title.end in ends}


def _depth_column(block: Block, *ends: str) -> int | None:
    """One that says MD comes first. "Top" may head names or depths: the cells decide."""
    ranked = sorted(
        (not block.holds_numbers(column), not title.kind, not title.end, column)
        for column, title in _depth_columns(block, ends).items()
    )
    if not ranked:
        return None
    best, table = ranked[0][-1], block.table
    for *_, other in ranked[1:]:
        if (block.titles[other], table.units[other]) == (block.titles[best], table.units[best]):
            raise WellError(
                f"{table.place}: columns {best + 1} and {other + 1} are both called `{block.titles[best]}`. "
                "Add MD to the title of the one that holds measured depths."
            )
    return best


def _zone_column(block: Block) -> int | None:
    columns = [column for column in block.find(*_ZONE) if column != block.unit_column]
    if block.well_columns[0] is None and not _depth_columns(block, ("top", "")):
        columns = [column for column in columns if column not in block.find("name")]
    return next(
        (each for each in columns if not (block.depth_title(each) and each == _depth_column(block, "top", ""))), None
    )


def _tops_in_rows(block: Block) -> Iterator[tuple[WellKey, Top]]:
    table, zone, unit = block.table, _zone_column(block), block.unit_column
    assert zone is not None
    table.require_calculated(zone)
    top, base = _depth_column(block, "top", ""), _depth_column(block, "base")
    if top is None:
        yield from _wells_in_columns(block, zone)
        return
    if says_vertical(block.above) and not _depth_columns(block, ("top", ""))[top].kind:
        raise WellError(f"{table.place}: its title says that the depths are vertical. It needs {_KEY}.")
    tops = block.lengths(top)
    bases = [None] * len(tops) if base is None else block.lengths(base)
    wells, names = block.wells(), table.cells(zone)
    if not any(map(any, wells)) and 0 not in (top, base, zone, unit):
        _check_is_one_well(block, zone)
    if unpicked := [line for line, upper in zip(table.lines, tops, strict=True) if upper is None]:
        message = f"line {unpicked[0]} has no depth; {counted(len(unpicked), 'such row')} left out."
        table.notices.append(Notice(Kind.TOP_WITHOUT_A_DEPTH, message))
    for row in _groups_first(block):
        if upper := tops[row]:
            yield wells[row], _top(names[row], upper, bases[row], block.at(row))


def _groups_first(block: Block) -> list[int]:
    """The rows. Of two zones with the same depths the later is used, which should be the formation, not its group."""
    rows = list(range(len(block.table.lines)))
    for column in block.find(*_LEVEL)[:1]:
        levels = [cell.casefold() for cell in block.table.cells(column)]
        rows.sort(key=lambda row: _WIDEST_FIRST.index(levels[row]) if levels[row] in _WIDEST_FIRST else 1)
    return rows


def _named_columns(block: Block) -> list[int]:
    """Those that hold numbers under the name of a top, or of a well."""
    return [
        column
        for column, title in enumerate(block.titles)
        if words_of(title)
        and column not in block.well_columns
        and not (block.depth_title(column) and not _zone_in(title))
        and not _NO_TOP.fullmatch(" ".join(words_of(f"{title} {block.table.units[column]}")))
        and block.holds_numbers(column)
    ]


def _zone_in(title: str) -> str:
    """``Hugin_Top_MD`` is of the zone Hugin."""
    pattern = rf"(?i)^(?:(?:{_END_OR_UNIT})(?:[ _]+|$))+|(?:[ _]+(?:{_END_OR_UNIT}))+$"
    return re.sub(pattern, "", title[:200])


def _tops_in_columns(block: Block) -> Iterator[tuple[WellKey, Top]]:
    columns = _named_columns(block)
    wells = block.wells()
    has_row_for_each_top = len(set(wells)) < len(wells) / 2 or any(map(block.holds_numbers, _listed_tops(block)))
    if not columns or block.well_columns == (None, None) or has_row_for_each_top:
        raise WellError(f"{block.table.place}: no column names the zones. Call it zone, formation or surface.")
    if says_vertical(block.above):
        raise WellError(f"{block.table.place}: its title says that the depths are vertical. Tops need measured depths.")
    ends: dict[str, dict[bool, list[Length | None]]] = {}
    for column in columns:
        title, words = block.titles[column], words_of(block.titles[column])
        zone = _zone_in(title) or title
        is_subsea = words[-1] == "ss" and title[:-3] in map(_zone_in, block.titles)  # not sandstone
        if is_subsea or block.table.units[column].upper() == "SS":
            continue
        # A base with no top of its own, such as Base Cretaceous, is a marker like any other.
        is_base = zone in ends and bool({"base", "bottom"} & set(words))
        if zone in ends and not is_base:
            raise WellError(f"{block.table.place}: two columns give the top of {zone}. Keep that in measured depth.")
        zone = title if not is_base and {"base", "bottom"} & set(words) else zone
        ends.setdefault(zone, {})[is_base] = block.lengths(column, unit=words[-1] * (words[1:][-1:] in (["m"], ["ft"])))
    for row, well in enumerate(wells):
        for zone, depths in ends.items():
            if upper := depths[False][row]:
                yield well, _top(zone, upper, depths[True][row] if True in depths else None, block.at(row))


def _listed_tops(block: Block) -> list[int]:
    """Columns called just top or MD, which show that the table has a row for each top."""
    return [
        column for column, title in _depth_columns(block, ("top", "")).items() if not _zone_in(block.titles[column])
    ]


def _wells_in_columns(block: Block, zone: int) -> Iterator[tuple[WellKey, Top]]:
    columns = _named_columns(block)
    if not columns or block.well_columns != (None, None) or any(map(block.depth_title, range(len(block.titles)))):
        raise WellError(f"{block.table.place}: no column holds the tops. It needs {_KEY}.")
    for column in columns:
        well = WellKey(re.sub(r"(?i)[ _]+(md|top|depth)$", "", block.titles[column]), "")
        for row, (name, upper) in enumerate(zip(block.table.cells(zone), block.lengths(column), strict=True)):
            if upper:
                yield well, _top(name, upper, None, block.at(row))


def _check_is_one_well(block: Block, zone: int) -> None:
    """A zone that comes again beside another word in the first column is probably another well's."""
    beside: dict[str, str] = {}
    for row, (name, first) in enumerate(zip(block.table.cells(zone), block.table.cells(0), strict=True)):
        if block.titles[0] and first and beside.setdefault(name, first) != first:
            raise WellError(
                f"{block.at(row)}: {name} is picked again, and no column is called well. "
                f"If `{block.titles[0]}` names the wells, call it well; if not, delete it."
            )


def _top(zone: str, upper: Length, lower: Length | None, where: str) -> Top:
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
