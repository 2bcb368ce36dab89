"""A LAS file's text as a Well."""

import re
from collections import Counter
from dataclasses import replace
from functools import partial
from itertools import islice
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.errors import WellError
from shalysat_cli.formats.assembly import assemble, is_monotonic
from shalysat_cli.formats.las.damaged_rows import DamagedRows, choose_delimiter, split_line
from shalysat_cli.formats.las.fast_rows import read_plain_rows
from shalysat_cli.formats.las.header import Header, read_header
from shalysat_cli.formats.las.sections import Section
from shalysat_cli.formats.parts import Part, roles_named
from shalysat_cli.notices import Kind, Notice, counted
from shalysat_cli.text.cells import is_number, is_padded_identifier, sure_marks, to_number, to_values
from shalysat_cli.wells.mnemonics import is_depth_name, is_time
from shalysat_cli.wells.well import Curve, HeaderLine, Well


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


def las_parts(sections: list[Section], place: str) -> list[Part]:
    """One part, or one for each log section if there are several."""
    logs = _data_sections(sections, place)
    if len(logs) == 1:
        return [Part("", set(), partial(_read_log, sections, logs[0], place))]
    parts = []
    for data in logs:
        own = _sections_of(data, sections)
        roles = roles_named((line.mnemonic, line.description) for line in read_header(own, data, place).curves)
        name = f"~{data.title.partition('|')[0].split()[0]} at line {data.line}"
        parts.append(Part(name, roles, partial(_read_section, own, data, place)))
    return parts


def well_lines(sections: list[Section], place: str) -> list[HeaderLine]:
    """The lines of ~W, without reading the rest."""
    return read_header([each for each in sections if each.kind in ("V", "W")], sections[0], place).information


def _sections_of(data: Section, sections: list[Section]) -> list[Section]:
    """Those that describe this log: the definition that it names or else follows, and its own parameters."""
    definitions = [each for each in sections if each.kind == "C"]
    named = (each for each in definitions if each.title.casefold() == data.title.partition("|")[2].strip().casefold())
    definition = next(named, None) or next((each for each in reversed(definitions) if each.line < data.line), None)

    logs, parameters = ([each for each in sections if each.kind == kind] for kind in "AP")
    if len(parameters) == len(logs):
        parameters = [parameters[logs.index(data)]]
    own = (data, definition, *parameters)
    return [each for each in sections if each.kind not in ("A", "C", "P") or any(each is other for other in own)]


def _read_section(sections: list[Section], data: Section, place: str) -> Well:
    """STOP is that of only one of the logs."""
    well = _read_log(sections, data, place)
    return replace(well, notices=tuple(each for each in well.notices if each.kind is not Kind.DATA_END_BEFORE_STOP))


def _read_log(sections: list[Section], data: Section, place: str) -> Well:
    header = read_header(sections, data, place)
    data = _with_row_on_title_line(data, header)
    sample = [line for _, line in islice(data.content(), 20)]
    delimiter = choose_delimiter(sample, len(header.curves))
    rows = [split_line(line, delimiter) for line in sample]
    declared = _declared_columns(header, data, {len(row) for row in rows if any(map(is_number, row))}, place)

    has_identifier = any(map(is_padded_identifier, set(rows[0]) & set(rows[-1])))
    plain = None if has_identifier else read_plain_rows(data, len(declared), delimiter)
    values, lines = plain or _read_with_care(data, declared, delimiter, header, place)
    if not len(lines):
        raise WellError(f"{place}, line {data.line}: ~A holds no rows of numbers. Export the log again with its data.")
    columns = [_curve(line, column) for line, column in zip(declared, values, strict=True)]
    columns, order_notices = in_true_order(columns, header, data, place)
    if _is_cut_in_last_value(data, delimiter, columns, header):
        message = f"line {lines[-1]}: the file ends in the middle of a value; that row was left out."
        header.notices.append(Notice(Kind.INCOMPLETE_LAST_ROW, message))
        columns, lines = [replace(column, values=column.values[:-1]) for column in columns], lines[:-1]
    if declared is not header.curves:
        present = set(declared)
        columns += [_curve(line, np.full(len(lines), np.nan)) for line in header.curves if line not in present]

    is_as_declared = declared is header.curves and not order_notices
    name_lines = header.curve_lines if is_as_declared else [data.line] * len(columns)
    well = assemble(columns, place, lines, header.numbers("NULL"), name_lines)
    return replace(
        well,
        version=tuple(header.version),
        information=tuple(header.information),
        parameters=tuple(header.parameters),
        other=tuple(header.other),
        notices=(*header.notices, *order_notices, *well.notices, *_range_notices(well.depth.values, header)),
    )


def _data_sections(sections: list[Section], place: str) -> list[Section]:
    titled = [section for section in sections if section.kind == "A"]
    filled = [section for section in titled if not section.is_empty]
    counts = Counter(section.kind for section in sections)
    are_told_apart = counts["C"] >= len(filled) or any(re.search(r"[_|\[]", section.title) for section in filled)
    if len(filled) > 1 and (counts["W"] > 1 or not are_told_apart):
        lines = ", ".join(str(section.line) for section in filled[:10])
        raise WellError(f"{place} holds {len(filled)} sets of log data, at lines {lines}. Export one set to a file.")
    if filled:
        return filled
    if titled:
        raise WellError(f"{place}, line {titled[0].line}: ~A has no rows: the file is a header only, or was cut short.")
    tables = [section.title.split("|")[0].strip()[:40] for section in sections if "|" in section.title]
    if tables:
        raise WellError(f"{place} has no log data (~A or ~Log_Data), only other tables: {', '.join(tables[:6])}.")
    raise WellError(f"{place} has no ~A section, so no log data: the file is a header only, or was cut short.")


def _with_row_on_title_line(data: Section, header: Header) -> Section:
    """A row that starts at STRT may follow ~A on its line. Other numbers there, such as 1 2 3, label the columns."""
    _, *words = data.title.split(maxsplit=1)
    if not words or to_number(re.split(r"[\s,;]", words[0])[0]) not in header.numbers("STRT"):
        return data
    header.notices.append(Notice(Kind.ROW_ON_TITLE_LINE, f"line {data.line}: the first row stands on the ~A line."))
    return replace(data, title="A", line=data.line - 1, start=data.text.rindex(words[0], 0, data.start))


def _declared_columns(header: Header, data: Section, counts: set[int], place: str) -> list[HeaderLine]:
    """The curves of ~C, unless every row has another number of values, and the ~A title or a remark explains it."""
    if len(counts) == 1 and (count := min(counts)) != len(header.curves):
        if len(header.remarks) == len(header.curves) - count < count:
            header.leave_out_remarks()
        elif len(header.loose) == count - len(header.curves) and not curves_by_title(header, data, count):
            header.take_loose_lines_as_curves()
        elif titled := curves_by_title(header, data, count):
            message = (
                f"line {data.line}: ~C lists {len(header.curves)} curves, but the rows have {count} values; "
                "they were named from the ~A title, and a curve without a column is null."
            )
            header.notices.append(Notice(Kind.CURVE_COUNT, message))
            return titled
    if not header.curves:
        raise WellError(f"{place} lists no curves in a ~C section, so its columns have no names. Add one line a curve.")
    return header.curves


def _read_with_care(
    data: Section, curves: list[HeaderLine], delimiter: str | None, header: Header, place: str
) -> tuple[list[NDArray[Any]], NDArray[np.intp]]:
    cells, notices = DamagedRows(data, len(curves), delimiter, place).read(header.setting("WRAP").startswith("Y"))
    header.notices += notices
    values = []
    commas: dict[Kind, set[int]] = {}
    for index, curve in enumerate(curves):
        texts = cells.column(index)
        has_commas = "," in "".join(texts)
        rows = [row for row, text in enumerate(texts) if "," in text and is_number(text)] if has_commas else []
        # 1,250 among numbers such as 980.5 is over a thousand.
        mark = "." if rows and sure_marks(texts) == {"."} else ""
        commas.setdefault(Kind.COMMAS_AS_THOUSANDS_SEPARATORS if mark else Kind.COMMAS_AS_DECIMAL_POINTS, set()).update(
            rows
        )
        column, notices = to_values(curve.mnemonic, texts, cells.lines, mark)
        values.append(column)
        header.notices += notices
    for kind, found in commas.items():
        if found:
            meaning = "decimal points" if kind is Kind.COMMAS_AS_DECIMAL_POINTS else "thousands separators"
            message = f"line {cells.lines[min(found)]}: commas were read as {meaning} ({counted(len(found), 'line')})."
            header.notices.append(Notice(kind, message))
    return values, np.array(cells.lines, np.intp)


def _curve(line: HeaderLine, values: NDArray[Any]) -> Curve:
    return Curve(line.mnemonic, line.unit, values, line.description, line.value)


def _is_cut_in_last_value(data: Section, delimiter: str | None, columns: list[Curve], header: Header) -> bool:
    """A file cut at 2.4 of 2.456 has a full last row. It lacks the line end, STOP, and decimals that all above have."""
    if data.text[data.end - 1].isspace() or columns[0].is_text or not _range_notices(columns[0].values, header):
        return False
    tail = data.text[max(data.start, data.end - 100_000) : data.end].split("\n")[-6:]
    *above, last = (len(split_line(line, delimiter)[-1].partition(".")[2]) for line in tail if line.strip())
    is_last_row = len(split_line(tail[-1], delimiter)) == len(columns) or header.setting("WRAP").startswith("Y")
    return is_last_row and len(columns[0].values) > 2 and len(set(above)) == 1 and last < above[0]


def _range_notices(depths: NDArray[np.float64], header: Header) -> list[Notice]:
    """Data that end short of STOP may be what is left of a longer file."""
    stops = [stop for stop in header.numbers("STOP") if stop not in header.numbers("NULL")]
    first, last = float(depths[0]), float(depths[-1])
    step = (last - first) / max(len(depths) - 1, 1)
    if not stops or not step or not (stops[0] - last) / step > 1.5:
        return []
    message = f"the data end at {last:.10g}, short of the header's STOP of {stops[0]:.10g}; the file may be cut short."
    return [Notice(Kind.DATA_END_BEFORE_STOP, message)]
