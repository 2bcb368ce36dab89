"""Logs as CSV, read and written."""

import re
from dataclasses import replace
from typing import BinaryIO

from shalysat_cli.errors import WellError
from shalysat_cli.formats.assembly import assemble
from shalysat_cli.formats.columns import columns_of, row_blocks
from shalysat_cli.text.tables import Table, parse_table
from shalysat_cli.text.writing import csv_cell, csv_line
from shalysat_cli.wells.mnemonics import is_depth_name, split_length_unit, words_of
from shalysat_cli.wells.names import NAME_COLUMNS, UWI_COLUMNS
from shalysat_cli.wells.well import Curve, HeaderLine, Well

_IDENTIFIERS = dict.fromkeys(NAME_COLUMNS, "WELL") | dict.fromkeys(UWI_COLUMNS, "UWI")


def read_csv_log(text: str, place: str) -> Well:
    table = parse_table(text, place, is_depth_name, "a depth column called DEPTH, DEPT or MD (or, for LAS, ~ sections)")
    columns, information = [], _identifiers_in_titles(table)
    for index, name in enumerate(table.names):
        identifier = _IDENTIFIERS.get("".join(words_of(name)))
        if identifier and (value := well_in_column(name, table.cells(index), place)):
            information[identifier] = value
        elif name or any(table.cells(index)):
            values = table.values(index)
            unit = table.units[index] or (split_length_unit(name)[1] if is_depth_name(name) else "")
            columns.append(Curve(name, unit, values))
    well = assemble(depth_first(columns), place, table.lines, name_lines=[table.header_line] * len(columns))
    return replace(
        well,
        information=tuple(HeaderLine(mnemonic, "", value) for mnemonic, value in information.items()),
        other=tuple(" ".join(filter(None, row)) for row in table.titles),
        notices=(*table.notices, *well.notices),
    )


def depth_first(columns: list[Curve]) -> list[Curve]:
    """A table, unlike LAS, may have its depth in any column."""
    depth = next((column for column in columns if is_depth_name(column.mnemonic)), None)
    return sorted(columns, key=lambda column: column is not depth)


def well_in_column(title: str, cells: list[str], place: str) -> str:
    """The one well that a column of well names holds."""
    names = sorted(set(cells) - {""})
    if len({name.casefold() for name in names}) > 1:
        raise WellError(
            f"{place}: the column {title} names {len(names)} wells ({names[0][:40]}, {names[1][:40]}). "
            "Save each well in a file of its own."
        )
    return names[0] if names else ""


def _identifiers_in_titles(table: Table) -> dict[str, str]:
    """From title rows such as ``Well: 15/9-F-12``."""
    found = {}
    for row in table.titles:
        label, *rest = re.split(r"[:=\t]+", "\t".join(filter(None, row)), maxsplit=1)
        identifier = _IDENTIFIERS.get("".join(words_of(label)))
        if identifier and rest and rest[0].strip():
            found[identifier] = rest[0].strip().split("\t")[0]
    return found


# Rows are laid out with blanks, which are then deleted; the spaces of real text hide as this byte meanwhile.
_KEPT_SPACE = b"\x01"
_RESTORE_SPACES = bytes.maketrans(_KEPT_SPACE, b" ")


def write_csv(well: Well, stream: BinaryIO) -> None:
    curves = (well.depth, *well.curves)
    columns = columns_of(curves, lambda text: csv_cell(text).replace(b" ", _KEPT_SPACE))
    stream.write(csv_line(curve.mnemonic for curve in curves))
    for block in row_blocks(columns, [column.width for column in columns], b",", null=b""):
        stream.write(block.translate(_RESTORE_SPACES, delete=b" "))
