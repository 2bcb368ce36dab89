"""Which curve each column of data is, where ~C and the data disagree."""

import re
from dataclasses import replace

import numpy as np

from shalysat_cli.errors import WellError
from shalysat_cli.notices import Kind, Notice
from shalysat_cli.wells.assembly import is_monotonic
from shalysat_cli.wells.depth_names import is_depth_name, is_time
from shalysat_cli.wells.las.header import Header
from shalysat_cli.wells.las.sections import Section
from shalysat_cli.wells.well import Curve, HeaderLine


def curves_by_title(header: Header, data: Section, count: int) -> list[HeaderLine] | None:
    """The curves that the ~A title names, if it names ``count`` and bears out ~C wherever they overlap."""
    titles = _titles(data)
    declared = {_key(line.mnemonic): line for line in header.curves}
    named = set(map(_key, titles))
    if len(titles) != count or len(named) != count or len(declared) != len(header.curves):
        return None
    if not (named <= set(declared) or named >= set(declared)) or not (declared or "depth" in named):
        return None
    return [declared.get(_key(title), HeaderLine(title)) for title in titles]


def in_true_order(columns: list[Curve], header: Header, data: Section, place: str) -> tuple[list[Curve], list[Notice]]:
    """``columns`` carry the names of ~C in its order. Rename them if the depths show that order to be wrong."""
    declared = [_key(column.mnemonic) for column in columns]
    titled = [_key(title) for title in _titles(data)]
    is_reordered = titled != declared and sorted(titled) == sorted(declared) and len(set(titled)) == len(titled)
    depth = declared.index("depth") if "depth" in declared else 0
    if titled == declared or not (is_reordered or depth):
        return columns, []
    fits_declared = _likeness_to_depth(columns[depth], header)

    if is_reordered:
        titled_depth = titled.index("depth") if "depth" in titled else 0
        fits_titled = _likeness_to_depth(columns[titled_depth], header)
        if fits_declared > fits_titled:
            return columns, [
                Notice(Kind.CURVE_ORDER, f"line {data.line}: the ~A title is out of order; ~C was followed.")
            ]
        if fits_declared == fits_titled:
            raise WellError(
                f"{place}, line {data.line}: the ~A title lists the curves in another order than ~C, and the data do "
                "not show which is right. Put ~C in the order of the columns, and delete the names after ~A."
            )
        order, source = [declared.index(key) for key in titled], "the order of the ~A title was used"
    elif not _could_be_index(columns[0]) and _likeness_to_depth(columns[0], header) > fits_declared:
        order, source = [depth, *range(depth), *range(depth + 1, len(columns))], "the other curves follow in order"
    else:
        return columns, []
    message = (
        f"line {data.line}: ~C lists {columns[depth].mnemonic} as curve {depth + 1}, but the depths are in column "
        f"{order.index(depth) + 1}; {source}."
    )
    renamed = [replace(columns[index], values=column.values) for index, column in zip(order, columns, strict=True)]
    return renamed, [Notice(Kind.CURVE_ORDER, message)]


def _titles(data: Section) -> list[str]:
    """The names after ~A, or those on the line below it."""
    below = next((line for _, line in data.lines() if line.strip()), "").lstrip("# \t")
    titles, names = re.findall(r"[^\s,;]+", data.title)[1:], re.findall(r"[^\s,;]+", below)
    return names if any(map(is_depth_name, names)) and not any(map(is_depth_name, titles)) else titles


def _key(name: str) -> str:
    return "depth" if is_depth_name(name) else name.casefold()


def _could_be_index(column: Curve) -> bool:
    """Whether a file could truly be indexed by this curve, and carry depth as one more."""
    return is_time(column) or bool(re.match(r"index|sample|frame|row|no$|tvd|elev", column.mnemonic, re.IGNORECASE))


def _likeness_to_depth(column: Curve, header: Header) -> tuple[bool, bool, bool]:
    """Whether the values start or end where the header says, keep one direction, and keep one step."""
    if column.is_text:
        return False, False, False
    ends = (*header.numbers("STRT"), *header.numbers("STOP"))
    meets_header = any(abs(float(column.values[row]) - end) < 0.01 for end in ends for row in (0, -1))
    with np.errstate(all="ignore"):
        steps = np.diff(column.values)
        is_regular = len(steps) > 1 and bool(np.ptp(steps) < 0.01 * abs(steps[0]))
    return meets_header, is_monotonic(column.values), is_regular
