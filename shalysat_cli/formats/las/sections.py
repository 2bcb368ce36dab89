"""Where each ~ section of a LAS file lies, and what kind it is."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from shalysat_cli.errors import WellError
from shalysat_cli.text.decoding import MAX_SECTIONS

_KINDS = {
    "V": r"v|ver[a-z]*",
    "W": r"w|well[a-z]*",
    "C": r"c|curv[a-z]*",
    "P": r"p|par[a-z]*",
    "O": r"o|oth[a-z]*",
    "A": r"a|asc[a-z]*",
}
_LAS3_KINDS = {"definition": "C", "parameter": "P", "data": "A"}
# LAS 1.2 allows quotation marks around the lines of a header.
_QUOTED_TITLE = re.compile(r'^ *"~[VWC]', re.MULTILINE | re.IGNORECASE)
_QUOTED_LINE = re.compile(r'^ *"([^"\n]*)" *$', re.MULTILINE)
_BLOCK = 1 << 17


@dataclass(frozen=True)
class Section:
    """``kind`` is one of V W C P O A, or "" for any other. ``line`` is the title's, and 0 before the first title."""

    kind: str
    title: str
    line: int
    text: str
    start: int
    end: int

    def blocks(self) -> Iterator[str]:
        """The text below the title, in whole lines, about as much at a time as stays in the processor's cache."""
        start = self.start
        while start < self.end:
            stop = self.text.find("\n", min(start + _BLOCK, self.end - 1), self.end)
            stop = self.end if stop < 0 else stop
            yield self.text[start:stop]
            start = stop + 1

    def lines(self) -> Iterator[tuple[int, str]]:
        return enumerate((line for block in self.blocks() for line in block.split("\n")), self.line + 1)

    def content(self) -> Iterator[tuple[int, str]]:
        """The lines that are neither blank nor comments."""
        return ((number, line) for number, line in self.lines() if is_content(line))

    @property
    def is_empty(self) -> bool:
        return next(self.content(), None) is None


def is_content(line: str) -> bool:
    # A spreadsheet's #N/A can start a line of wrapped data.
    text = line.lstrip()
    return bool(text) and (text[0] != "#" or text.startswith("#N/A"))


def split_sections(text: str, place: str) -> list[Section]:
    """Every section in order, after one of no kind for whatever precedes the first title."""
    if _QUOTED_TITLE.search(text, 0, 10_000):
        text = _QUOTED_LINE.sub(r"\1", text)
    sections: list[Section] = []
    title, line, start, counted_to, newlines = "", 0, 0, 0, 0
    for title_start, title_end in _titles(text):
        if len(sections) == MAX_SECTIONS:
            raise WellError(f"{place} has more than the limit of {MAX_SECTIONS:,} ~ sections. Export the log alone.")
        sections.append(Section(_kind(title), title, line, text, start, title_start))
        newlines += text.count("\n", counted_to, title_start)
        title, line = text[title_start:title_end].strip()[1:], newlines + 1
        start, counted_to = title_end + 1, title_start
    sections.append(Section(_kind(title), title, line, text, start, len(text)))

    # LAS 2.0 asks only for the first letter, which LAS 3.0 shares out among ~Core, ~Perforations and more.
    absent = set(_KINDS) - {section.kind for section in sections}
    return [
        replace(section, kind=section.title[0].upper())
        if not section.kind and section.title[:1].upper() in absent and not re.search(r"[_|\[]", section.title)
        else section
        for section in sections
    ]


def _titles(text: str) -> Iterator[tuple[int, int]]:
    tilde = text.find("~")
    while tilde >= 0:
        start, end = text.rfind("\n", 0, tilde) + 1, text.find("\n", tilde)
        end = len(text) if end < 0 else end
        if not text[start:tilde].strip():
            yield start, end
        tilde = text.find("~", end)


def _kind(title: str) -> str:
    word = re.split(r"[^a-z_]", title.strip().lower(), maxsplit=1)[0]
    subject, *rest = word.split("_")
    las3_part = next((part for part in rest if part in _LAS3_KINDS), None)
    if subject == "log":
        return _LAS3_KINDS[las3_part] if las3_part else "A" if "|" in title else ""
    kind = next((kind for kind, pattern in _KINDS.items() if re.fullmatch(pattern, subject)), "")
    return "" if las3_part and kind not in ("A", "C") else kind
