"""A well written as CSV."""

from typing import BinaryIO

from shalysat_cli.formats.columns import columns_of, row_blocks
from shalysat_cli.text.writing import csv_cell, csv_line
from shalysat_cli.wells.well import Well

# Rows are laid out with blanks, which are then deleted; the spaces of real text hide as this byte meanwhile.
_KEPT_SPACE = b"\x01"
_RESTORE_SPACES = bytes.maketrans(_KEPT_SPACE, b" ")


def write_csv(well: Well, stream: BinaryIO) -> None:
    curves = (well.depth, *well.curves)
    columns = columns_of(curves, lambda text: csv_cell(text).replace(b" ", _KEPT_SPACE))
    stream.write(csv_line(curve.mnemonic for curve in curves))
    for block in row_blocks(columns, [column.width for column in columns], b",", null=b""):
        stream.write(block.translate(_RESTORE_SPACES, delete=b" "))
