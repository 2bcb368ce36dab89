"""Tables that no delimiter describes, rewritten with tabs. Every line keeps its number."""

import re
from collections.abc import Callable
from itertools import pairwise, takewhile

import numpy as np

from shalysat_cli.text.cells import is_number

_QUOTED_OR_WORD = re.compile(r'"[^"]*"|\S+')
_PHRASE = re.compile(r"\S+(?: \S+)*")
_LAS_ENTRY = re.compile(r"(\w+)\s*\.([^\s:]*)([^:]*)")
_TYPE = re.compile(r"^(.*,|(REAL|FLOAT|DOUBLE|INT|STRING) +)")
_RULE = re.compile(r"[-=_#+*\s]*")
_MOST_TITLE_LINES = 200
_MOST_HEADER_ROWS = 3
_WIDEST = 2000


def without_listed_header(lines: list[str]) -> list[str]:
    """Petrel's exports and LAS files list their columns one to a line. These become one row."""
    if next((line for line in lines if line.strip() and line[0] != "#"), "").lstrip().upper().startswith("~V"):
        return _from_las(lines)
    marks = [line.strip(" \t,;").upper() for line in lines[: 2 * _MOST_TITLE_LINES]]
    if "BEGIN HEADER" not in marks or "END HEADER" not in marks[marks.index("BEGIN HEADER") :]:
        return lines
    begin = marks.index("BEGIN HEADER")
    end = marks.index("END HEADER", begin)
    names = (_TYPE.sub("", line.strip()) for line in lines[begin + 1 : end] if line.strip())
    rows = ("" if line.startswith("#") else "\t".join(_QUOTED_OR_WORD.findall(line)) for line in lines[end + 1 :])
    return [*lines[:begin], *[""] * (end - begin), "\t".join(names), *rows]


def _from_las(lines: list[str]) -> list[str]:
    section, names, rewritten = "", list[str](), []
    for line in map(str.strip, lines):
        entry = _LAS_ENTRY.match(line)
        if line.startswith("~"):
            section = line[1:2].upper()
            line = "\t".join(names) if section == "A" else ""
        elif section == "A" and not line.startswith("#"):
            line = "\t".join(line.split())
        elif entry and section == "W" and entry[1].upper() in ("WELL", "UWI"):
            line = f"{entry[1]}: {entry[3]}"
        else:
            names += [f"{entry[1]} ({entry[2]})" if entry[2] else entry[1]] if entry and section == "C" else []
            line = ""
        rewritten.append(line)
    return rewritten


def aligned_with_tabs(lines: list[str], is_title: Callable[[str], bool]) -> list[str] | None:
    """Columns lined up by spaces, whose cells may hold spaces or be blank. None if no row has two known titles."""
    lines = ["" if _RULE.fullmatch(line) else line.expandtabs().rstrip() for line in lines]
    header = _header_row(lines, is_title)
    if header is None:
        return None
    above, rows = lines[:header], [re.sub(r"^#", " ", lines[header]), *lines[header + 1 :]]
    rows = ["" if row.startswith("#") else row for row in rows]
    data = [row for row in rows[1:] if _has_number(row)]
    words, phrases = _QUOTED_OR_WORD.findall, _PHRASE.findall

    def fits(split: Callable[[str], list[str]]) -> bool:
        return len(split(rows[0])) > 1 and all(len(split(row)) == len(split(rows[0])) for row in data)

    if fits(words) and all(cell[0] == '"' or is_number(cell) for row in data for cell in words(row)):
        starts = []
    else:
        starts = _column_starts(rows[0], data)
    if len(starts) < max(len(phrases(rows[0])), 2):
        split = next(filter(fits, (phrases, words)), None)
        cells = map(split, rows) if split else _names_then_numbers([words(row) for row in rows])
        return [*above, *map("\t".join, cells)] if cells else None
    if above and above[-1].startswith("  ") and all(map(is_title, phrases(above[-1]))):
        above[-1] = _in_columns(above[-1], starts)
    cuts = list(pairwise([0, *starts[1:], None]))
    return [*above, *("\t".join(row[a:b].strip() for a, b in cuts) if row else "" for row in rows)]


def _names_then_numbers(rows: list[list[str]]) -> list[list[str]] | None:
    """Rows such as ``Gas Sand 2060``, whose first cell alone holds words. None if they do not seem to be such."""
    header, joined = rows[0], []
    for row in rows[1:]:
        count = min(len(list(takewhile(is_number, reversed(row[1:])))), len(header) - 1)
        joined.append([" ".join(row[: len(row) - count]), *row[len(row) - count :]])
    return [header, *joined] if any(len(row) == len(header) for row in joined) else None


def _has_number(line: str) -> bool:
    return any(map(is_number, line.split()))


def _header_row(lines: list[str], is_title: Callable[[str], bool]) -> int | None:
    """Of the few lines above a row with a number, the one that has most titles."""
    recent: list[tuple[int, int]] = []
    for index, line in enumerate(lines[:_MOST_TITLE_LINES]):
        if not _has_number(line):
            if line:
                titles = max(sum(map(is_title, cells)) for cells in (line.split(), _PHRASE.findall(line)))
                recent.append((titles if "  " in line.strip() else min(titles, 2), index))
        elif not line.startswith("#"):
            count, header = max(recent[-_MOST_HEADER_ROWS:], default=(0, 0))
            if count > 1 or (count and len(_PHRASE.findall(lines[header])) > 1):
                return header
            recent = []
    return None


def _column_starts(header: str, data: list[str]) -> list[int]:
    """Columns part where every row is blank. One space parts them only beside numbers, as names hold spaces too."""
    width = max(map(len, [header, *data]))
    if width > _WIDEST:
        return []
    inked = np.zeros(width + 2, bool)
    for row in (header, *data):
        inked[1 : len(row) + 1] |= np.array(list(row)) != " "
    spans: list[list[int]] = np.flatnonzero(np.diff(inked)).reshape(-1, 2).tolist()

    def cells(span: list[int]) -> list[str]:
        return [cell for row in data if (cell := row[slice(*span)].strip())]

    def stand_apart(left: list[int], right: list[int]) -> bool:
        titled = all(header[slice(*span)].strip() and cells(span) for span in (left, right))
        return right[0] - left[1] > 1 or (titled and any(all(map(is_number, cells(span))) for span in (left, right)))

    columns = spans[:1]
    for span in spans[1:]:
        if stand_apart(columns[-1], span):
            columns.append(span)
        else:
            columns[-1] = [columns[-1][0], span[1]]
    # A title that stands beside its numbers, not over them, shows that the rows are not lined up with the header.
    return [span[0] for span in columns] if all(header[slice(*span)].strip() for span in columns) else []


def _in_columns(line: str, starts: list[int]) -> str:
    """A row of titles that each span some columns, with each in the column where it starts."""
    cells = [""] * len(starts)
    for found in _PHRASE.finditer(line):
        cells[max(int(np.searchsorted(starts, found.start() + 1, "right")) - 1, 0)] = found[0]
    return "\t".join(cells)
