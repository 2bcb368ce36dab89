"""Read a well from LAS, CSV, DLIS or memory. The content of a file decides its format, not the suffix."""

import hashlib
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any

from shalysat_cli.errors import WellError
from shalysat_cli.formats.las.header import other_lines
from shalysat_cli.formats.las.reader import read_las
from shalysat_cli.formats.las.sections import split_sections
from shalysat_cli.text.decoding import decode_lines, read_bytes
from shalysat_cli.wells.well import Well

LOG_SUFFIXES = (".las", ".dlis", ".csv", ".tsv")


def read_well(source: str | PathLike[str] | Any) -> Well:
    """The well in a file, a ``lasio.LASFile`` or a DataFrame. Raises WellError with the place and the cause."""
    if isinstance(source, str | PathLike):
        return _read_file(Path(source))
    from shalysat_cli.formats.in_memory import from_dataframe, from_lasio

    if hasattr(source, "columns") and hasattr(source, "attrs"):
        return from_dataframe(source)
    if hasattr(source, "curves") and hasattr(source, "params"):
        return from_lasio(source)
    raise WellError(
        f"cannot read a well from the type {type(source).__name__}. Pass a path, a lasio.LASFile or a DataFrame."
    )


def read_text_log(data: bytes, place: str) -> Well:
    """The well in the bytes of a LAS or CSV file."""
    text, notices = decode_lines(data, place)
    sections = split_sections(text, place)
    if any(section.kind for section in sections):
        well = read_las(sections, place)
    else:
        from shalysat_cli.formats.csv import read_csv_log

        well = read_csv_log(text, place)
    return replace(well, notices=(*notices, *well.notices))


def read_other_section(data: bytes) -> tuple[str, ...]:
    """The ~O lines of a LAS file, without parsing its data."""
    place = "the LAS file"
    sections = split_sections(decode_lines(data, place)[0], place)
    return tuple(line for section in sections if section.kind == "O" for line in other_lines(section))


def _read_file(path: Path) -> Well:
    data = read_bytes(path)
    if _is_dlis(data, path):
        from shalysat_cli.formats.dlis import read_dlis

        well = read_dlis(path)
    else:
        well = read_text_log(data, str(path))
    return replace(well, path=path, sha256=hashlib.sha256(data).hexdigest())


def _is_dlis(data: bytes, path: Path) -> bool:
    """By the storage unit label, which may follow the marks of a tape image, or be missing."""
    return b"V1.00RECORD" in data[:200] or (path.suffix.lower() == ".dlis" and b"\0" in data[:200])
