"""Tables of tops, surveys or well heads: their whole titles, and the well that each row belongs to.

A well is named in a column, or in a line such as ``Well: A-1`` above its rows, or by the name of its sheet.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import zip_longest
from pathlib import Path

from shalysat_cli.errors import WellError
from shalysat_cli.formats.assembly import USUAL_NULLS
from shalysat_cli.formats.depth_titles import DepthTitle, depth_title, has_only_depth_words, unit_above
from shalysat_cli.formats.headerless import bare_rows
from shalysat_cli.notices import Kind, Notice, counted
from shalysat_cli.text.cells import is_number, means_no_value, split_typed_unit, to_number
from shalysat_cli.text.layouts import aligned_with_tabs, without_listed_header
from shalysat_cli.text.tables import NoTable, Table, parse_table
from shalysat_cli.text.workbook import parse_file, placed
from shalysat_cli.units import is_known, recognised
from shalysat_cli.wells.mnemonics import words_of
from shalysat_cli.wells.names import NAME_COLUMNS, NO_WELL, UWI_COLUMNS, WellKey, match_key

_NAMES = (*NAME_COLUMNS, "wlbname", "wlbwellborename", "welllabel", "commonwellname")
_UWIS = (*UWI_COLUMNS, "uwiapinumber", "uniquewellidentifier", "api10", "api12", "api14")
_NUMBERS = ("wellnumber", "wellno", "wellnum")
_LIKE_A_WELL = re.compile(
    r"(?i)well|^(bore)?hole ?(id|name|no)?$|pozo|po[cç]o|puits|bohrung|boorgat|brønn|скв|井[名号]"
)
_UNIT_COLUMNS = ("depthunit", "depthunits", "mdunit", "unit", "units", "uom")
_LABELLED = re.compile(
    r"(?i)(?:^[\s#\"]*|[\t;,|]\"?\s*|\s\s|\b(?:for|of) )(?:(well(?:bore)?|borehole)(?:[ _]?(?:name|id))?"
    r"|uwi|api(?: number)?)"
    r" *[:=][ \"]*(?:[\t;,|][ \"]*){0,3}([^\t;,|\"]*)"
)
# Without a colon the line must hold nothing else, or a row of data would pass.
_UNLABELLED = re.compile(
    r"(?i)[\s#\",;]*(?:[a-z ]+ (?:for|of) )?(?:(well(?:bore)?)(?: name)?|uwi|api)\"?[ \t;,]\"?"
    r"([^\s;,\"]+(?: (?![\d.]{3})[^\s;,\"]+)?)[\s\",;]*"
)
_LIKE_A_NUMBER = re.compile(r"(?![^\W\d]{3,}\W.*[^\W\d]{3}).*\d")  # a slip such as 12o0, but no remark
_NEXT_LABEL = re.compile(r"(?i)\s\s|^[^\d:]*:| \w+:| \((?:m|ft|feet|depths?|r?kb|rt|df|elev\w*|td)\b")
_FIRST_BORE = re.compile(r"(?i)original (hole|wellbore)|oh|main( bore)?|wellbore #1")  # names no well
_MOST_HEADER_ROWS = 3

Length = tuple[float, str]


@dataclass(frozen=True)
class Block:
    """One table of a file. ``titles`` join the rows of its header, less the units, and ``above`` is the text before."""

    table: Table
    titles: list[str]
    above: list[str]
    heading: WellKey

    def find(self, *names: str) -> list[int]:
        """The columns with these titles, in bare lower case, in the order of ``names``."""
        bare = ["".join(words_of(title)) for title in self.titles]
        return [column for name in names for column, title in enumerate(bare) if title == name]

    def depth_title(self, column: int) -> DepthTitle | None:
        title = self.titles[column]
        return depth_title(f"{title} {self.table.units[column]}" if title else "") or depth_title(title)

    def holds_numbers(self, column: int) -> bool:
        cells = [cell for cell in self.table.cells(column) if not means_no_value(cell)]
        return 2 * sum(bool(re.match(r"[-+.]?\d", cell)) for cell in cells) > len(cells)

    def lengths(self, column: int, unit: str = "") -> list[Length | None]:
        """Each length and its unit, from the cell, the row, the title or the lines above; None where there is none."""
        table = self.table
        table.require_calculated(column)
        title, typed = self.depth_title(column), table.units[column]
        if title and (title.unit or has_only_depth_words(typed)):
            typed = title.unit
        is_norwegian = self.titles[column].startswith(("lsu", "wlb"))  # the directorate's tables are in metres
        unit = typed or unit or ("m" if is_norwegian else unit_above(self.above))
        cells = table.cells(column)
        row_units = None if self.unit_column is None else table.cells(self.unit_column)
        parts = [split_typed_unit(cell) for cell in cells]
        mark = table.decimal_mark([text for text, _ in parts])
        lengths: list[Length | None] = []
        for row, (cell, (text, cell_unit)) in enumerate(zip(cells, parts, strict=True)):
            number = to_number(text, mark)
            is_blank = number is None and (means_no_value(cell) or not _LIKE_A_NUMBER.match(cell))
            if is_blank or number in USUAL_NULLS:
                lengths.append(None)
                continue
            typed = cell_unit or (row_units and row_units[row]) or unit
            known = recognised(typed, "length") if typed else ""
            if number is None or abs(number) > 1e9 or known is None:
                shown = cell if number is None or cell_unit else f"{cell} {typed}"
                raise WellError(f"{self.at(row)}: `{shown[:40]}` is not a depth. Type a number, in m or ft.")
            lengths.append((number, known))
        return lengths

    def at(self, row: int) -> str:
        return f"{self.table.place}, line {self.table.lines[row]}"

    @cached_property
    def unit_column(self) -> int | None:
        """The title "Unit" may head rocks or metres."""
        cells = {column: filter(None, self.table.cells(column)) for column in self.find(*_UNIT_COLUMNS)}
        return next((column for column in cells if all(recognised(cell, "length") for cell in cells[column])), None)

    @property
    def well_columns(self) -> tuple[int | None, int | None]:
        """Of the name and of the UWI."""
        names, uwis = self.find(*_NAMES), self.find(*_UWIS)
        if not names and not uwis:
            names = [column for column, title in enumerate(self.titles) if _LIKE_A_WELL.search(title)]
            names = [column for column in names if not re.search(r"(?i)depth|type|status|elev", self.titles[column])]
        return next(iter(names), None), next(iter(uwis), None)

    def wells(self, rows: list[int] | None = None) -> list[WellKey]:
        """The well of each row, or of each of ``rows``. A merged cell has its text in its first row only."""
        table = self.table
        name, uwi = self.well_columns
        table.require_calculated(*(column for column in (name, uwi) if column is not None))
        names, uwis = ([""] * len(table.lines) if column is None else table.cells(column) for column in (name, uwi))
        for number in [column for column in self.find(*_NUMBERS) if name not in (None, column)][:1]:
            names = list(map(_with_number, names, table.cells(number)))
        rows = list(range(len(table.lines))) if rows is None else rows
        keys = [WellKey(names[row], uwis[row]) for row in rows]
        if not any(map(any, keys)):
            return [self.heading] * len(keys)
        self._check(keys, [table.lines[row] for row in rows])
        for row in range(1, len(keys)):
            keys[row] = keys[row] if any(keys[row]) else keys[row - 1]
        return keys

    def _check(self, keys: list[WellKey], lines: list[int]) -> None:
        place, notices = self.table.place, self.table.notices
        if not any(keys[0]):
            raise WellError(f"{place}, line {lines[0]}: no well is named. Name it.")
        if unnamed := [line for line, key in zip(lines, keys, strict=True) if not any(key)]:
            message = f"line {unnamed[0]} names no well; {counted(len(unnamed), 'such row')} given to the well above."
            notices.append(Notice(Kind.WELL_NAME_CARRIED_DOWN, message))
        spellings: dict[str, str] = {}
        for (name, uwi), line in sorted(dict(zip(keys[::-1], lines[::-1], strict=True)).items(), key=lambda x: x[1]):
            if not name and re.fullmatch(r"\d[.,]\d+E\+\d\d", uwi):
                raise WellError(f"{place}, line {line}: a spreadsheet rounded the UWI to {uwi}. Format it as text.")
            if (first := spellings.setdefault(match_key(name), name)).casefold() != name.casefold() and not uwi:
                message = (
                    f"line {line}: `{name}` and `{first}` are taken as two wells. If they are one, spell it one way."
                )
                notices.append(Notice(Kind.WELL_SPELLED_TWO_WAYS, message))


def is_well_title(title: str) -> bool:
    return "".join(words_of(title)) in (*_NAMES, *_UWIS)


@dataclass(frozen=True)
class TableKind:
    """A header has a title that ``is_key`` accepts, which ``key`` describes. ``is_title`` accepts any that is known.

    ``guess_titles`` tells the columns from the rows, if it can, where there is no header.
    """

    is_key: Callable[[str], bool]
    is_title: Callable[[str], bool]
    key: str
    guess_titles: Callable[[list[list[str]]], list[str] | None] = lambda rows: None


def read_blocks(path: Path, kind: TableKind, *tests: Callable[[Block], bool]) -> tuple[list[Block], list[Notice]]:
    """Every table that has rows. Of a workbook's sheets, those that pass each of ``tests`` that any passes."""
    sheets, notices = parse_file(path, partial(_blocks_of_text, kind=kind))
    # A sheet's name may say what its depths are.
    sheets = {name: [replace(each, above=[name, *each.above]) for each in sheet] for name, sheet in sheets.items()}
    for is_wanted in tests if len(sheets) > 1 else ():
        sheets = {name: blocks for name, blocks in sheets.items() if any(map(is_wanted, blocks))} or sheets
    blocks = []
    for name, sheet in sheets.items():
        for block in sheet:
            by_sheet = len(sheets) > 1 and block.heading == NO_WELL
            blocks.append(replace(block, heading=WellKey(name, "")) if by_sheet else block)
    if not blocks:
        raise WellError(f"{path} has a header and no rows.")
    return blocks, notices


def notices_of(blocks: list[Block]) -> list[Notice]:
    return [notice for block in blocks for notice in placed(block.table.notices, block.table.place)]


def _with_number(name: str, number: str) -> str:
    """Some programs keep a lease's name and its well's number apart."""
    return f"{name} {number}" if name and not re.search(r"\d", name) and number else name


def _blocks_of_text(text: str, place: str, kind: TableKind) -> list[Block]:
    lines = without_listed_header(text.replace("\xa0", " ").split("\n"))
    try:
        return list(_blocks(lines, place, kind))
    except NoTable:
        rows = bare_rows(lines)
        titles = kind.guess_titles(list(rows.values())) if rows else None
        if not rows or not titles:
            raise
    first = min(rows)
    header = titles + ["other"] * (len(rows[first]) - len(titles))
    data = ("\t".join(rows.get(index, ())) for index in range(first, len(lines)))
    table = _parse(["\t".join(header), *data], place, kind, first_line=first)
    message = f"line {first + 1}: there is no header, so the columns are taken as {', '.join(titles)}. If not, add one."
    table.notices.append(Notice(Kind.COLUMNS_ASSUMED, message))
    heading = next(filter(None, (_heading(lines, index, kind) for index in range(first))), NO_WELL)
    return [Block(table, header, lines[:first], heading)]


def _blocks(lines: list[str], place: str, kind: TableKind) -> Iterator[Block]:
    """The text is cut at each line that names a well. A piece with no header takes that of the piece before."""
    headings = {index: found for index in range(len(lines)) if (found := _heading(lines, index, kind))}
    parse = partial(_parse, place=place, kind=kind)
    heading, above, header, error = NO_WELL, list[str](), list[str](), None
    for start, stop in zip([-1, *headings], [*headings, len(lines)], strict=True):
        if start >= 0:
            name, uwi = headings[start]
            # A name and a UWI on lines of their own go together, and a borehole's name replaces its well's.
            heading = WellKey(name or heading.name, uwi or ("" if heading.name and name else heading.uwi))
            above.append(lines[start])
        piece = lines[start + 1 : stop]
        if start < 0 and headings and (header_alone := _header_in_preamble(piece, kind)) is not None:
            above, header = piece.copy(), header_alone
            continue
        try:
            table = parse(piece, first_line=start + 2)
            first = table.header_line - start - 2
            titles = [line for line in piece[:first] if line.strip(" \t,;")]
            upper = _upper_row(table)
            header = titles[-1:] * bool(upper) + piece[first : first + 1 + len(table.subtitles)]
            above += titles[: len(titles) - bool(upper)]
        except NoTable as no_table:
            if not header or not any(map(_may_be_data, piece)):
                above, error = above + piece, no_table
                continue
            table = parse([*header, *piece], first_line=start + 2 - len(header))
        if table.lines:
            yield Block(table, _titles(table), above, heading)
            # What the file says at its start holds for every well, but for the first well's own numbers.
            heading, above = NO_WELL, [line for line in above if unit_above([line])][-1:]
    if error and not header:
        raise error


def _header_in_preamble(lines: list[str], kind: TableKind) -> list[str] | None:
    """The header that ends the lines before the first well's name, if any. None if they are a table of their own."""
    filled = [line for line in lines if line.strip(" \t,;")]
    for index in reversed(range(len(filled))):
        if _is_header(filled[index], kind):
            if not any(map(_may_be_data, filled[index + 1 :])):
                return filled[max(index - 1, 0) :]
            return None if re.search(r"[\t;,|]|  ", filled[index].strip()) else []  # or a title: "Formation tops"
    return []


def _may_be_data(line: str) -> bool:
    return bool(re.match(r"[^:]*\d", line))


def _is_header(line: str, kind: TableKind) -> bool:
    """Whether a line has two known titles and no number."""
    cells = [cell.strip(' "') for cell in re.split(r"[\t;,|]|  +", line.strip())]
    cells = cells if len(cells) > 1 else line.split()
    return sum(map(kind.is_title, cells)) > 1 and not any(map(is_number, cells))


def _heading(lines: list[str], index: int, kind: TableKind) -> WellKey | None:
    line = lines[index]
    if len(line) > 1000 or not re.search(r"(?i)well|borehole|uwi|api", line):
        return None
    found = [*_LABELLED.finditer(line)]
    if found and any(map(is_number, re.split(r"[\t;,|]", line[: found[0].start()]))):
        return None  # a remark in a row of data
    if not found and (bare := _UNLABELLED.fullmatch(line)):
        is_above_header = any(_is_header(below, kind) for below in lines[index + 1 : index + 3])
        found = [bare] if re.search(r"\d", bare[2]) or is_above_header else []
    names = {bool(each[1]): _NEXT_LABEL.split(each[2])[0].strip() for each in found}
    name, uwi = (names.get(is_name, "") for is_name in (True, False))
    name, uwi = ("" if kind.is_key(text) or _FIRST_BORE.fullmatch(text) else text for text in (name, uwi))
    return WellKey(name, uwi) if name or uwi else None


def _parse(lines: list[str], place: str, kind: TableKind, first_line: int) -> Table:
    def is_subtitle(cells: list[str]) -> bool:
        filled = [cell.strip("()[] ") for cell in cells if not means_no_value(cell)]
        known = [has_only_depth_words(cell) or is_known(cell) or cell.lower() in ("deg", "°") for cell in filled]
        has_value = any(is_number(split_typed_unit(cell)[0]) for cell in filled)
        # Beside other words, a lone word such as M is the name of a zone that was not picked.
        is_zone = len(filled) > sum(known) == 1 and (known[0] or filled[known.index(True)].isupper())
        return any(known) and not has_value and not (is_zone and cells[0])

    def parse(rows: list[str], delimiters: str) -> Table:
        options = {"first_line": first_line, "delimiters": delimiters, "is_subtitle": is_subtitle}
        return parse_table("\n".join(rows), place, kind.is_key, kind.key, ragged=True, **options)  # type: ignore[arg-type]

    try:
        return parse(lines, "\t;,|")
    except NoTable:
        aligned = aligned_with_tabs(lines, kind.is_title)
        return parse(aligned, "\t") if aligned else parse(lines, " ")


def _upper_row(table: Table) -> list[str]:
    """The row above the header, if it heads some columns as ``MD (m)`` heads a top and a base."""
    row = table.titles[-1] if table.titles else []
    is_header = any(map(has_only_depth_words, row[1:])) or sum(map(has_only_depth_words, row)) > 1
    is_remark = any(re.search(r"(?i):|unit| for ", cell) for cell in row)
    return row if is_header and not is_remark else []


def _titles(table: Table) -> list[str]:
    width = len(table.names)
    rows = [row[:width] for row in (_upper_row(table), table.names, *table.subtitles[:_MOST_HEADER_ROWS]) if row]
    columns = [list(cells) for cells in zip_longest(*rows, fillvalue="")]
    for index, cells in enumerate(columns):
        # A merged cell has its text in its first column only, and spans the depths beside it.
        if (
            index
            and not cells[0]
            and any(map(depth_title, cells[1:]))
            and any(map(depth_title, columns[index - 1][1:]))
        ):
            cells[0] = columns[index - 1][0]
            table.units[index] = table.units[index] or (table.units[index - 1] if rows[0] == table.names else "")
    titles = []
    for index, cells in enumerate(columns):
        words = [cell for cell in cells if not means_no_value(cell)]
        last = words[-1].strip("()[] ") if len(words) > 1 and table.subtitles else ""
        if last and last != table.names[index] and not depth_title(last):
            table.units[index], words = last, words[:-1]
        titles.append(" ".join(words))
    return titles
