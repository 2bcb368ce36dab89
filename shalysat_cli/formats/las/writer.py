"""A well as LAS 2.0, unwrapped."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import chain, count
from typing import BinaryIO

import numpy as np

from shalysat_cli.formats.columns import CELL_WIDTH, Column, Floats, TextColumn, columns_of, row_blocks, shortest_text
from shalysat_cli.text.writing import one_line
from shalysat_cli.wells.well import Curve, HeaderLine, Well

# Lines that the standard asks for; any one name of a group will do.
_REQUIRED = {
    ("COMP",): "COMPANY",
    ("WELL",): "WELL",
    ("FLD",): "FIELD",
    ("LOC",): "LOCATION",
    ("CTRY", "PROV", "CNTY", "STAT"): "COUNTRY",
    ("SRVC",): "SERVICE COMPANY",
    ("DATE",): "LOG DATE",
    ("UWI", "API"): "UNIQUE WELL ID",
}
_VERSION = (
    HeaderLine("VERS", "", "2.0", "CWLS LOG ASCII STANDARD - VERSION 2.0"),
    HeaderLine("WRAP", "", "NO", "ONE LINE PER DEPTH STEP"),
)
_DELIMITER = HeaderLine("DLM", "", "SPACE", "COLUMN DELIMITER")
_NOT_IN_MNEMONIC = re.compile(r"^[~#]|[\s.:]")
_NOT_IN_UNIT = re.compile(r"\s|(?<!hh)(?<!mm):", re.IGNORECASE)
_WIDEST_ALIGNED = 32
# Depths are regular if none is further from its place on the grid than this share of a step.
_STEP_TOLERANCE = 1e-3
_SINGLE_PRECISION = 2.5e-7


def header_text(well: Well, mnemonics: Sequence[str], null: str) -> str:
    """Every section before ~A. ``mnemonics`` are those of ``curve_mnemonics``."""
    extent = (*_extent(well.depth), HeaderLine("NULL", "", null, "NULL VALUE"))
    # Readers obey these lines in whichever section they stand.
    layout = (_VERSION[1], _DELIMITER, extent[-1])
    given = {line.mnemonic.upper() for line in well.information}
    required = [
        HeaderLine(names[0], "", well.name if names[0] == "WELL" else "", description)
        for names, description in _REQUIRED.items()
        if given.isdisjoint(names)
    ]
    version = [*_VERSION, *(line for line in well.version if line.mnemonic.upper() not in ("VERS", "WRAP"))]
    information = [*(line for line in extent if line.mnemonic not in given), *well.information, *required]
    curves = zip(mnemonics, (well.depth, *well.curves), strict=True)
    sections = {
        "~Version": _aligned(_restated(version, layout)),
        "~Well": _aligned(_restated(information, (*layout, *extent))),
        "~Curve": _aligned([_curve_line(mnemonic, curve) for mnemonic, curve in curves]),
        "~Parameter": _aligned(_restated(well.parameters, layout)),
        "~Other": [_free_text(line) for line in well.other],
    }
    return "".join("\n".join([title, *lines, ""]) for title, lines in sections.items() if lines)


def curve_mnemonics(curves: Sequence[Curve]) -> list[str]:
    """A distinct and legal mnemonic for each curve: its own wherever that is legal."""
    taken = {curve.mnemonic.casefold() for curve in curves}
    mnemonics = []
    for curve in curves:
        mnemonic = _legal_mnemonic(curve.mnemonic)
        while mnemonic != curve.mnemonic and mnemonic.casefold() in taken:
            mnemonic += "_"
        taken.add(mnemonic.casefold())
        mnemonics.append(mnemonic)
    return mnemonics


def short_number(value: float) -> str:
    return shortest_text(value).removesuffix(".0")


def _extent(depth: Curve) -> tuple[HeaderLine, ...]:
    first, last = depth.values[[0, -1]].tolist()
    return (
        HeaderLine("STRT", depth.unit, shortest_text(first), "START DEPTH"),
        HeaderLine("STOP", depth.unit, shortest_text(last), "STOP DEPTH"),
        HeaderLine("STEP", depth.unit, short_number(depth_step(depth.values)), "STEP"),
    )


def depth_step(depths: Floats) -> float:
    """The shortest number that steps through all the depths, or 0 if none does."""
    intervals = len(depths) - 1
    mean = float(depths[-1] - depths[0]) / max(intervals, 1)
    # LIS and DLIS store depths in single precision, whose rounding is no irregularity.
    rounding = min(_SINGLE_PRECISION * float(np.abs(depths[[0, -1]]).max()), 10 * _STEP_TOLERANCE * abs(mean))
    tolerance = max(_STEP_TOLERANCE * abs(mean), rounding)
    roundings = (float(f"{mean:.{digits}g}") for digits in range(1, 18))
    # Held tighter than the grid, so that 0.3048 is not cut to 0.305 in a well of two rows.
    step = next(step for step in roundings if abs(step - mean) * max(intervals, 20) <= tolerance)
    strays = np.abs(depths - depths[0] - step * np.arange(len(depths)))
    return step if strays.max() <= tolerance else 0.0


def _restated(lines: Sequence[HeaderLine], facts: Sequence[HeaderLine]) -> list[HeaderLine]:
    """The lines, with those that describe the file made true of the new one, and given once.

    lasio obeys neither of two NULL lines, and would read the nulls as numbers.
    """
    by_mnemonic = {fact.mnemonic: fact for fact in facts}
    restated, stated = [], set()
    for line in lines:
        fact = by_mnemonic.get(line.mnemonic.upper())
        if fact is None:
            restated.append(line)
        elif fact not in stated:
            stated.add(fact)
            unit = fact.unit or (line.unit if line.value else "")  # in `STRT.1000 :` the unit is the value
            restated.append(_without_colons(replace(fact, unit=unit, description=line.description)))
    return restated


def _without_colons(line: HeaderLine) -> HeaderLine:
    """For lines of our own: a value runs to the last colon. The input's lines keep theirs, and read as they did."""
    return replace(line, description=line.description.replace(":", ";"))


def _curve_line(mnemonic: str, curve: Curve) -> HeaderLine:
    renamed = "" if mnemonic == curve.mnemonic else f" (was {curve.mnemonic})"
    # lasio takes two dots before the last colon for the end of the mnemonic.
    line = HeaderLine(mnemonic, curve.unit, re.sub(r"\.(?=\.)", ". ", curve.api_code), curve.description + renamed)
    from_input = curve.decimals is None and curve.significant is None
    return line if from_input and not renamed and ".." not in line.description else _without_colons(line)


def _legal_mnemonic(text: str) -> str:
    return _NOT_IN_MNEMONIC.sub("_", one_line(text).strip()) or "_"


def _aligned(lines: Sequence[HeaderLine]) -> list[str]:
    fields = [
        (_legal_mnemonic(line.mnemonic), _NOT_IN_UNIT.sub("_", one_line(line.unit).strip()), one_line(line.value))
        for line in lines
    ]
    widths = [min(max(map(len, column)), _WIDEST_ALIGNED) for column in zip(*fields, strict=True)]
    return [
        f"{mnemonic:{widths[0]}} .{unit:{widths[1]}}  {value:{widths[2]}} : {one_line(line.description)}".rstrip()
        for (mnemonic, unit, value), line in zip(fields, lines, strict=True)
    ]


def _free_text(line: str) -> str:
    line = "\t".join(map(one_line, line.split("\t")))
    return f"> {line}" if line.lstrip().startswith("~") else line


_USUAL_NULLS = (-999.25, -9999.25, -99999.25)
_WIDEST_TITLE = 20
# Readers learn the encoding from the byte order mark. On a comment line it cannot hide ~Version from the rest.
_UTF8_MARK = "\ufeff#\n"


def write_las(well: Well, stream: BinaryIO) -> None:
    curves = (well.depth, *well.curves)
    columns = columns_of(curves, _quoted)
    mnemonics = curve_mnemonics(curves)
    null = short_number(_null_value(well, columns))
    if len(null) > CELL_WIDTH:
        columns = columns_of(curves, _quoted, len(null))
    widths = [max(column.width, len(name[:_WIDEST_TITLE])) for column, name in zip(columns, mnemonics, strict=True)]
    widths[0] = max(widths[0], len(f"~A {mnemonics[0][:_WIDEST_TITLE]}"))
    titles = [f"~A {mnemonics[0]:>{widths[0] - 3}}", *map(str.rjust, mnemonics[1:], widths[1:])]

    header = header_text(well, mnemonics, null) + " ".join(titles) + "\n"
    if not (header.isascii() and all(column.is_ascii for column in columns if isinstance(column, TextColumn))):
        header = _UTF8_MARK + header
    stream.write(header.encode(errors="backslashreplace"))
    for block in row_blocks(columns, widths, b" ", null.encode()):
        stream.write(block)


def _null_value(well: Well, columns: Sequence[Column]) -> float:
    """The input's NULL if it is a customary one, and in any case a number that no curve holds."""
    declared = []
    for line in well.information:
        with suppress(ValueError):
            if line.mnemonic.upper() == "NULL" and -1e7 < float(line.value) <= -999:
                declared.append(float(line.value))
    candidates = chain(declared, _USUAL_NULLS, count(-999999.25, -1))
    return next(null for null in candidates if not any(column.holds(null) for column in columns))


def _quoted(text: str) -> bytes:
    """One cell, whatever the text holds. LAS has no way to escape a quotation mark."""
    text = one_line(text)
    if not text.strip():
        return b""
    quoted = f"'{text}'" if '"' in text and "'" not in text else '"' + text.replace('"', "'") + '"'
    return quoted.encode(errors="backslashreplace")
