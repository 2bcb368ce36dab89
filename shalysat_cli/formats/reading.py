"""Read wells from files or memory. The content of a file decides its format, not the suffix.

A zip archive, or a table of several wells, acts as a folder: a well in it has a path such as ``wells.zip/north/a.las``
or ``field.csv/15_9-F-12.csv``.
"""

import hashlib
import os
from collections.abc import Callable, Collection, Iterable
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from shalysat_cli.errors import WellError, did_you_mean
from shalysat_cli.formats.archives import GZIP, ZIP, distinct_names, file_stamp, gunzipped, open_archive
from shalysat_cli.formats.las.header import other_lines
from shalysat_cli.formats.las.reader import las_parts, well_lines
from shalysat_cli.formats.las.sections import split_sections
from shalysat_cli.formats.parts import Part, best_part, every_part
from shalysat_cli.notices import Notice, first_few
from shalysat_cli.text.decoding import check_encoding, decode, decode_lines, is_workbook, read_bytes
from shalysat_cli.wells.well import Curve, HeaderLine, Well

_ONE_WELL_SUFFIXES = (".las", ".dlis", ".lis", ".lti")
_WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xls")
LOG_SUFFIXES = (*_ONE_WELL_SUFFIXES, ".tif", ".csv", ".tsv", *_WORKBOOK_SUFFIXES, ".zip", ".gz")
_WORKBOOK_MEMBER = "[Content_Types].xml"  # an .xlsx file is a zip archive too
_START_BYTES = 1 << 15


class Identity(NamedTuple):
    """As the header gives them, or ""."""

    name: str
    uwi: str


class _Log(NamedTuple):
    """One well of a file of text or cells. ``noun`` is what its parts are."""

    parts: list[Part]
    noun: str
    header: Callable[[], Iterable[HeaderLine]]
    notices: list[Notice]


def read_well(source: str | PathLike[str] | Any, encoding: str | None = None) -> Well:
    """Read one well's logs.

    Parameters
    ----------
    source : path, lasio.LASFile or pandas.DataFrame
        A LAS, DLIS, LIS, CSV or Excel file, perhaps packed. Of several frames or log sections, the fullest is read.
        One well of an archive or a table is named as in ``wells.zip/a.las``.
    encoding : str, optional
        That of text that is not Unicode, such as ``"cp1251"``. By default it is detected.

    Returns
    -------
    Well
        The curves as the file has them, its header, and a notice of each repair.

    Raises
    ------
    WellError
        If it cannot be read rightly. The message gives the place and the cause.
    """
    if isinstance(source, str | PathLike):
        path = Path(source)
        if _is_archive(path):
            path = _only(wells_in(path, encoding), path, "logs")
        return _read(path, encoding, every=False)[0]
    from shalysat_cli.formats.in_memory import from_dataframe, from_lasio

    if hasattr(source, "columns") and hasattr(source, "attrs"):
        return from_dataframe(source)
    if hasattr(source, "curves") and hasattr(source, "params"):
        return from_lasio(source)
    raise WellError(
        f"cannot read a well from the type {type(source).__name__}. Pass a path, a lasio.LASFile or a DataFrame."
    )


def read_parts(path: str | PathLike[str], encoding: str | None = None) -> list[Well]:
    """Every log in a file: each frame, log section or sheet of each of its wells."""
    return [well for each in wells_in(Path(path), encoding) for well in _read(each, encoding, every=True)]


def read_text_log(data: bytes, place: str) -> Well:
    """The well in the bytes of a LAS or CSV file."""
    return _wells_of(_log_at(Path(place), None, data)[1])[0]


def read_other_section(data: bytes) -> tuple[str, ...]:
    """The ~O lines of a LAS file, without parsing its data."""
    place = "the LAS file"
    sections = split_sections(decode_lines(data, place)[0], place)
    return tuple(line for section in sections if section.kind == "O" for line in other_lines(section))


def file_on_disk(path: Path) -> Path:
    """The archive or table that ``path`` leads into, or else ``path``."""
    if os.path.lexists(path):
        return path
    return next((parent for parent in path.parents if os.path.isfile(parent)), path)  # noqa: PTH113


def wells_in(path: Path, encoding: str | None = None, mapped: Collection[str] = ()) -> list[Path]:
    """The path of each well in a file. Raises WellError only for an archive; other faults show when a well is read."""
    if _suffix(path) in _ONE_WELL_SUFFIXES:
        return [path]
    from shalysat_cli.formats.table_logs import names_wells

    if _is_archive(path):
        members = _members(path, mapped)
        if not members:
            raise WellError(f"{path} holds no logs. Its files should end in one of {', '.join(LOG_SUFFIXES[:-2])}.")
        return [well for member in members for well in wells_in(member, encoding)]
    with suppress(WellError):
        start = _start(path)
        if is_workbook(start) or (not _standard(start, path) and names_wells(_text_of(start, encoding))):
            file, inner = _locate(path)
            logs = _opened(file, encoding, file_stamp(file_on_disk(file)))[1]
            return [path] if inner or len(logs) == 1 else [path / name for name in logs]
    return [path]


def holds_logs(path: Path, mapped: Collection[str] = ()) -> bool:
    """Whether a file that a search has met is worth reading. A damaged one is, so that it fails with the cause.

    ``mapped`` are the config's own mnemonics, in lower case.
    """
    if _suffix(path) in _ONE_WELL_SUFFIXES or _suffix(path) not in LOG_SUFFIXES:
        return _suffix(path) in _ONE_WELL_SUFFIXES or path.suffix.lower() != ".gz"
    from shalysat_cli.formats.table_logs import names_logs

    try:
        if _is_archive(path):
            return bool(_members(path, mapped))
        start = _start(path)
        if _suffix(path) == ".tif":
            return bool(_standard(start, path))
        if is_workbook(start) and _suffix(path) != ".zip":
            return any(names_logs(text, mapped) for text in _sheets(_bytes(_locate(path)[0]), str(path)).values())
        return names_logs(_text_of(start, None), mapped)
    except WellError:
        return True


def identify(path: Path, encoding: str | None = None) -> Identity:
    """Raises WellError if the file cannot be read."""
    start = _start(path)
    if standard := _standard(start, path):
        from shalysat_cli.formats.dlis import read_binary

        lines = read_binary(_bytes(path), path, standard, "header", encoding)
    else:
        sections = [] if is_workbook(start) else split_sections(_text_of(start, encoding), str(path))
        is_whole = any(section.kind == "W" for section in sections[:-1])
        lines = well_lines(sections, str(path)) if is_whole else _log_at(path, encoding)[1].header()
    well = Well(Curve("", "", np.empty(0)), (), information=tuple(lines))
    return Identity(next(iter(well.identifiers("WELL")), ""), well.uwi)


def _read(path: Path, encoding: str | None, every: bool) -> list[Well]:
    if encoding:
        check_encoding(encoding)
    file, inner = _locate(path)
    data = None if inner else _bytes(file)
    if data is not None and (standard := _standard(data, path)):
        from shalysat_cli.formats.dlis import read_binary

        found = read_binary(data, path, standard, "all" if every else "best", encoding)
        sha256, wells = hashlib.sha256(data).hexdigest(), found if every else [found]
    else:
        sha256, log = _log_at(path, encoding, data)
        wells = _wells_of(log, every)
    return [replace(well, path=path, sha256=sha256) for well in wells]


def _wells_of(log: _Log, every: bool = False) -> list[Well]:
    wells = every_part(log.parts) if every else [best_part(log.parts, log.noun)]
    return [replace(well, notices=(*log.notices, *well.notices)) for well in wells]


def _log_at(path: Path, encoding: str | None, data: bytes | None = None) -> tuple[str, _Log]:
    """With the SHA-256 of its file, whose ``data`` may be at hand."""
    file, inner = _locate(path)
    if data is None:
        sha256, logs = _opened(file, encoding, file_stamp(file_on_disk(file)))
    else:
        sha256, logs = hashlib.sha256(data).hexdigest(), _logs(data, str(file), encoding)
    if not inner and len(logs) > 1:
        _only([file / name for name in logs], file, "wells")
    if inner not in logs:
        raise WellError(f"{file} holds no well {inner}.{did_you_mean(inner, filter(None, logs))}")
    return sha256, logs[inner]


@lru_cache(maxsize=1)
def _opened(file: Path, encoding: str | None, stamp: object) -> tuple[str, dict[str, _Log]]:
    """Kept, so that a table of many wells is parsed once rather than once for each."""
    data = _bytes(file)
    return hashlib.sha256(data).hexdigest(), _logs(data, str(file), encoding)


def _logs(data: bytes, place: str, encoding: str | None) -> dict[str, _Log]:
    """The wells of a LAS file, a table or a workbook, by inner name. That of a lone well is ""."""
    if is_workbook(data):
        if _suffix(Path(place)) == ".zip" and _WORKBOOK_MEMBER.encode() not in data:
            raise WellError(f"{place} is an archive inside another. Unpack the outer one, and name the folder.")
        return _table_logs(_sheets(data, place), place, [])
    text, notices = decode_lines(data, place, encoding)
    sections = split_sections(text, place)
    if any(section.kind for section in sections):
        return {"": _Log(las_parts(sections, place), "log section", lambda: well_lines(sections, place), notices)}
    return _table_logs(text, place, notices)


def _table_logs(source: str | dict[str, str], place: str, notices: list[Notice]) -> dict[str, _Log]:
    """``source`` is a table's text, or that of each sheet."""
    from shalysat_cli.formats.table_logs import TableLog, sheet_logs, table_logs

    tables = table_logs(source, place) if isinstance(source, str) else sheet_logs(source, place)
    wells: dict[str, list[TableLog]] = {}
    for table in tables:
        wells.setdefault(" ".join(table.identifiers.values()).casefold() or table.part.name, []).append(table)
    titles = (
        own[0].identifiers.get("WELL") or own[0].identifiers.get("UWI") or own[0].part.name for own in wells.values()
    )
    names = distinct_names(title.replace("/", "_").replace("\\", "_").lstrip(".") + ".csv" for title in titles)
    return {
        name if len(wells) > 1 else "": _Log([each.part for each in own], "sheet", own[0].header, notices)
        for name, own in zip(names, wells.values(), strict=True)
    }


def _only(wells: list[Path], file: Path, noun: str) -> Path:
    if len(wells) > 1:
        inner = [well.relative_to(file).as_posix() for well in wells]
        raise WellError(f"{file} holds {len(wells):,} {noun}: {first_few(inner)}. Name one of them, as in {wells[0]}")
    return wells[0]


def _locate(path: Path) -> tuple[Path, str]:
    """The file, on disk or in an archive, and the name of the well that ``path`` picks from it, if any."""
    file = file_on_disk(path)
    if file != path and _is_archive(file):
        members, name = open_archive(file).members, path.relative_to(file).as_posix()
        if name not in members and name.rpartition("/")[0] not in members:
            raise WellError(f"{file} holds no {name}.{did_you_mean(name, members)}")
        file = path if name in members else path.parent
    return file, "" if file == path else path.relative_to(file).as_posix()


def _bytes(file: Path) -> bytes:
    outer = file_on_disk(file)
    data = read_bytes(file) if outer == file else open_archive(outer).read(file.relative_to(outer).as_posix())
    return gunzipped(data, str(file)) if data.startswith(GZIP) else data


def _start(path: Path) -> bytes:
    """The first bytes of the file that holds ``path``, unpacked."""
    file = _locate(path)[0]
    start = _start_on_disk(file)
    return start if start and not start.startswith(GZIP) else _bytes(file)[:_START_BYTES]


def _start_on_disk(path: Path) -> bytes:
    with suppress(OSError, ValueError):
        if path.is_file():
            with path.open("rb") as stream:
                return stream.read(_START_BYTES)
    return b""


def _text_of(start: bytes, encoding: str | None) -> str:
    """Less the last line of a longer file, which may end in half a character."""
    if len(start) == _START_BYTES and b"\0" not in start:
        start = start[: max(start.rfind(b"\n"), start.rfind(b"\r"))]
    return decode(start, "the file", encoding)[0].replace("\r\n", "\n").replace("\r", "\n")


def _suffix(path: Path) -> str:
    return Path(path.name.lower().removesuffix(".gz")).suffix or path.suffix.lower()


def _is_archive(path: Path) -> bool:
    start = _start_on_disk(path)
    is_zip = start.startswith(ZIP) and _suffix(path) not in _WORKBOOK_SUFFIXES
    return is_zip and _WORKBOOK_MEMBER not in open_archive(path).members


def _members(path: Path, mapped: Collection[str]) -> list[Path]:
    """The logs of an archive. Outputs of shalysat count only if there is nothing else."""
    members = [path / name for name in open_archive(path).members if _suffix(Path(name)) in LOG_SUFFIXES]
    logs = [member for member in members if holds_logs(member, mapped)]
    return [member for member in logs if not member.stem.endswith("_cpi")] or logs


@lru_cache(maxsize=1)
def _sheets(data: bytes, place: str) -> dict[str, str]:
    from shalysat_cli.text.workbook import sheet_texts

    return sheet_texts(data, place)


def _standard(data: bytes, path: Path) -> str:
    """DLIS, LIS or "". Either may follow the marks of a tape image, and lack its first label."""
    is_binary = b"\0" in data[:200]
    if b"V1.00RECORD" in data[:200] or (_suffix(path) == ".dlis" and is_binary):
        return "DLIS"
    record = data[12:] if data.startswith(bytes(8)) else data
    is_lis_header = record[:1] == b"\0" and record[4:6] in (b"\x80\0", b"\x82\0", b"\x84\0")  # of a file, tape or reel
    return "LIS" if is_lis_header or (_suffix(path) in (".lis", ".lti") and is_binary) else ""
