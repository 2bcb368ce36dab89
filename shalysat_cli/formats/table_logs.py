"""Logs in a table of text or cells, of one well or of several."""

import re
from collections.abc import Collection, Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from shalysat_cli.errors import WellError
from shalysat_cli.formats.assembly import assemble
from shalysat_cli.formats.parts import Part, roles_named
from shalysat_cli.notices import Kind, Notice, counted
from shalysat_cli.text.cells import is_number
from shalysat_cli.text.tables import Table, parse_table, split_title
from shalysat_cli.text.workbook import parse_sheets
from shalysat_cli.units import is_known
from shalysat_cli.wells.mnemonics import is_depth_name, listed, split_length_unit, words_of
from shalysat_cli.wells.names import NAME_COLUMNS, UWI_COLUMNS
from shalysat_cli.wells.well import Curve, HeaderLine, Well

_IDENTIFIERS = dict.fromkeys(NAME_COLUMNS, "WELL") | dict.fromkeys(UWI_COLUMNS, "UWI")
_IDENTIFIERS |= dict.fromkeys(("pozo", "poço", "puits", "скважина", "скв", "井名", "井号", "坑井名"), "WELL")
_DEPTH_COLUMN = "a depth column called DEPTH, DEPT or MD (or, for LAS, ~ sections)"
_LOG_ROLES = ("rt", "rxo", "gr", "sp", "rhob", "dphi", "nphi", "dt")
_MOST_TITLE_LINES = 200
_WORD = re.compile(r"[^\W\d_]{2}")


class TableLog(NamedTuple):
    """The rows of one well in a table. ``identifiers`` has its WELL and UWI, where the table gives them."""

    identifiers: dict[str, str]
    part: Part

    def header(self) -> tuple[HeaderLine, ...]:
        return tuple(HeaderLine(mnemonic, "", value) for mnemonic, value in self.identifiers.items())


def table_logs(text: str, place: str) -> list[TableLog]:
    """One for each well that a column names, in order of first row; or one for the whole table."""
    table = _parse(text, place)
    columns, naming = [], {}
    for index, name in enumerate(table.names):
        identifier = _IDENTIFIERS.get("".join(words_of(name)))
        if identifier and identifier not in naming and _are_names(table.cells(index), identifier):
            naming[identifier] = table.cells(index)
        elif name or any(table.cells(index)):
            values = table.values(index)
            unit = table.units[index] or (split_length_unit(name)[1] if is_depth_name(name) else "")
            columns.append(Curve(name, unit, values))
    columns, lines = depth_first(columns), np.array(table.lines, np.intp)
    roles, titled = roles_named((column.mnemonic, "") for column in columns), _identifiers_in_titles(table)

    def read(identifiers: dict[str, str], rows: list[int] | slice, notices: list[Notice]) -> Well:
        own = [replace(column, values=column.values[rows]) for column in columns]
        well = assemble(own, place, lines[rows], name_lines=[table.header_line] * len(columns))
        return replace(
            well,
            information=tuple(HeaderLine(mnemonic, "", value) for mnemonic, value in identifiers.items()),
            other=tuple(" ".join(filter(None, row)) for row in table.titles),
            notices=(*table.notices, *notices, *well.notices),
        )

    wells = _rows_by_well(naming)
    if len(wells) < 2:
        identifiers = titled | (wells[0][0] if wells else {})
        return [TableLog(identifiers, Part("", roles, partial(read, identifiers, slice(None), [])))]
    return [
        TableLog(identifiers, Part("", roles, partial(read, identifiers, rows, _unnamed(naming, rows, table))))
        for identifiers, rows in wells
    ]


def sheet_logs(sheets: dict[str, str], place: str) -> list[TableLog]:
    """Those of each sheet that holds logs."""
    sheets = {name: text for name, text in sheets.items() if names_logs(text)} or sheets
    parsed = parse_sheets(sheets, place, table_logs)
    return [log._replace(part=log.part._replace(name=name)) for name, logs in parsed.items() for log in logs]


def _parse(text: str, place: str) -> Table:
    *lines, rest = text.split("\n", _MOST_TITLE_LINES)
    _put_units_below_names(lines)
    try:
        return parse_table("\n".join([*lines, rest]), place, is_depth_name, _DEPTH_COLUMN)
    except WellError:
        _separate_names_as_rows(lines)
        _put_units_below_names(lines)
        return parse_table("\n".join([*lines, rest]), place, is_depth_name, _DEPTH_COLUMN)


def _cells(line: str) -> list[str]:
    cells = re.split(r"[,;|\t]", line) if re.search(r"[,;|\t]", line) else re.split(r"\s+(?![\s(\[])", line.strip("# "))
    return [cell.strip(' "#\r') for cell in cells]


def _has_depth(cells: list[str]) -> bool:
    return any(is_depth_name(split_title(cell)[0]) for cell in cells)


def _put_units_below_names(lines: list[str]) -> None:
    """Among units, MD is the millidarcy."""

    def are_units(cells: list[str]) -> bool:
        return 2 * sum(map(is_known, cells)) > sum(bool(cell) and cell.lower() != "md" for cell in cells)

    for at in range(len(lines) - 1):
        if _WORD.search(lines[at + 1]) and _has_depth(names := _cells(lines[at + 1])) and not are_units(names):
            if are_units(units := _cells(lines[at])) and len(units) == len(names):
                lines[at : at + 2] = lines[at + 1], lines[at]
            return


def _separate_names_as_rows(lines: list[str]) -> None:
    """For a header that was typed with spaces above rows with tabs, and the like."""
    header = next(
        (at for at, line in enumerate(lines) if _has_depth(_cells(line)) and len(_cells(line)) > 1), len(lines)
    )
    first = next((at for at in range(header, len(lines)) if any(map(is_number, _cells(lines[at])))), None)
    for delimiter in "\t;,| " if first else "":
        row = lines[first or 0].split(delimiter.strip(" ") or None)
        for split in (_cells, lambda line: re.split(r"\s{2,}", line.strip()), str.split):
            if len(split(lines[header])) == len(row) and sum(is_number(cell.strip()) for cell in row) > 1:
                for at in range(max(header - 1, 0), first or 0):
                    if len(cells := split(lines[at])) == len(row):
                        lines[at] = delimiter.join(f'"{cell}"' if delimiter in cell else cell for cell in cells)
                return


def _are_names(cells: list[str], identifier: str) -> bool:
    """A column called API may hold a gamma ray."""
    filled = set(cells) - {""}
    are_readings = (
        identifier == "UWI" and len(filled) > 1 and all(re.fullmatch(r"-?\d{1,4}([.,]\d*)?", c) for c in filled)
    )
    return bool(filled) and not are_readings


def _rows_by_well(naming: dict[str, list[str]]) -> list[tuple[dict[str, str], list[int]]]:
    """A row that names no other well than the row above belongs to that one, as under merged cells."""
    wells: dict[tuple[str, ...], tuple[dict[str, str], list[int]]] = {}
    above: tuple[str, ...] | None = None
    rows: list[int] = []  # until a well is named, and then that well's
    for row, cells in enumerate(zip(*naming.values(), strict=True)):
        key = tuple(map(str.casefold, cells))
        if any(key) and key != above and (above is None or any(a and a != b for a, b in zip(key, above, strict=True))):
            identifiers = {name: cell for name, cell in zip(naming, cells, strict=True) if cell}
            above, rows = key, wells.setdefault(key, (identifiers, [] if wells else rows))[1]
        rows.append(row)
    return list(wells.values())


def _unnamed(naming: dict[str, list[str]], rows: list[int], table: Table) -> list[Notice]:
    blank = [row for row in rows if not any(cells[row] for cells in naming.values())]
    if not blank:
        return []
    message = f"line {table.lines[blank[0]]} names no well; {counted(len(blank), 'such row')} taken as the one above's."
    return [Notice(Kind.WELL_NAME_CARRIED_DOWN, message)]


def names_wells(start: str) -> bool:
    """Whether the start of a table could have a column of wells."""
    return any("".join(words_of(title)) in _IDENTIFIERS for titles in _title_rows(start) for title in titles)


def names_logs(start: str, mapped: Collection[str] = ()) -> bool:
    """Whether the start of a text has the header of a log. A core table may have one log's name, such as a gamma ray.

    ``mapped`` are the config's own mnemonics, in lower case.
    """
    for titles in _title_rows(start):
        roles = {role for title in titles for role in _LOG_ROLES if listed(role, title)}
        is_wanted = "rt" in roles or any(title.casefold() in mapped for title in titles)
        if titles[0].startswith("~") or len(roles) > 1 or (is_wanted and any(map(is_depth_name, titles))):
            return True
    return False


def _title_rows(start: str) -> Iterator[list[str]]:
    for line in filter(_WORD.search, start.split("\n", _MOST_TITLE_LINES)[:_MOST_TITLE_LINES]):
        yield [re.split(r"[(\[]", cell)[0].strip() for cell in _cells(line)]


def depth_first(columns: list[Curve]) -> list[Curve]:
    """A table, unlike LAS, may have its depth in any column."""
    depth = next((column for column in columns if is_depth_name(column.mnemonic)), None)
    return sorted(columns, key=lambda column: column is not depth)


def _identifiers_in_titles(table: Table) -> dict[str, str]:
    """From title rows such as ``Well: 15/9-F-12``."""
    found = {}
    for row in table.titles:
        label, *rest = re.split(r"[:=\t]+", "\t".join(filter(None, row)), maxsplit=1)
        identifier = _IDENTIFIERS.get("".join(words_of(label)))
        if identifier and rest and rest[0].strip():
            found[identifier] = rest[0].strip().split("\t")[0]
    return found
