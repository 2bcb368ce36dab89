"""Everything in a LAS file but its data."""

import re
from dataclasses import dataclass, field, replace
from itertools import pairwise

from shalysat_cli.errors import WellError
from shalysat_cli.formats.las.sections import Section, is_content
from shalysat_cli.notices import Kind, Notice, counted
from shalysat_cli.text.cells import to_number
from shalysat_cli.text.decoding import MAX_HEADER_LINES, check_curve_count
from shalysat_cli.units import is_known
from shalysat_cli.wells.well import HeaderLine

_CLOCK_UNIT = re.compile(r"[hmsd]{1,2}(:[hms]{1,2})+(?=\s)", re.IGNORECASE)
# The standard says the last colon, but descriptions hold colons too, and so do times of day.
_SEPARATORS = tuple(map(re.compile, (r"(?<=\s):", r":(?=\s|$)", r"(?<!\d):|:(?!\d\d)", r":(?=[^:]*$)")))
_WITHOUT_UNIT = {"VERS", "WRAP", "DLM", "NULL", "WELL", "UWI"}
_LONGEST_MNEMONIC = 80


def parse_line(line: str, is_curve: bool = False) -> HeaderLine | None:
    """The parts of a line, or None for free text."""
    text = line.strip()
    dot, colon = _dot(text, is_curve), text.find(":")
    # GR:1.GAPI is how some programs number a duplicate.
    if dot < 0 or (0 <= colon < dot and not re.fullmatch(r"\S+:\d+\s*", text[:dot])):
        return _without_dot(text, is_curve)
    mnemonic, rest = text[:dot].strip(), text[dot + 1 :]
    is_laid_out = colon >= 0 or (is_curve and is_known(re.split(r"\s", rest)[0]))
    is_sentence = len(mnemonic.split()) > (1 if not is_laid_out else 6 if is_curve else 3)
    if is_sentence or len(mnemonic) > _LONGEST_MNEMONIC or not (mnemonic or is_curve):
        return None

    found = _CLOCK_UNIT.match(rest) or re.match(r"[^\s:]*", rest)
    unit = found[0] if found else ""
    value, description = _split(rest[len(unit) :], is_curve)
    if unit and not is_curve and mnemonic.upper() in _WITHOUT_UNIT and (not value or mnemonic.upper() == "WELL"):
        unit, (value, description) = "", _split(rest, is_curve)
    if is_curve and colon < 0 and not description and re.match(r"[^\W\d]", value) and not is_known(f"{unit} {value}"):
        value, description = "", value
    if unit[:1] + unit[-1:] in ("[]", "()"):
        unit = unit[1:-1]
    return HeaderLine(mnemonic, unit, value, description)


def _dot(text: str, is_curve: bool) -> int:
    """Where the mnemonic ends: at the first dot, unless that is part of a name such as ``Cond.`` or ``.ILM``."""
    if is_curve and (dotted := re.match(r"[^:]{0,40}?[^\s.:]\.(?=\.[^\d.])|\.[^\s.:]+\s+(?=\.)", text)):
        return dotted.end()
    # In ``.RILD.Ohm-m`` and ``GR.1.GAPI`` the unit follows the second dot; in ``RT.ohm.m`` the first.
    twice = re.match(r"[^\s.:]*\.([^\s.:]+)\.([^\s:]*)", text)
    if twice and not is_known(f"{twice[1]}.{twice[2]}") and not is_known(twice[1]):
        is_unit = is_known(twice[2]) and (len(twice[2]) > 2 or twice[1].isdigit()) and twice[1] != "0"
        if (text[0] == "." and twice[1][0].isalpha()) or (is_curve and is_unit):
            return twice.end(1)
    return text.find(".")


def _without_dot(text: str, is_curve: bool) -> HeaderLine | None:
    name, colon, rest = text.partition(":")
    words = name.split()
    if not colon or not 1 <= len(words) <= 1 + is_curve or len(words[0]) > _LONGEST_MNEMONIC:
        return None
    if is_curve:
        return HeaderLine(words[0], "".join(words[1:]), "", rest.strip())
    return HeaderLine(words[0], "", rest.strip())


def _split(text: str, is_curve: bool) -> tuple[str, str]:
    if not is_curve and " :" in text:  # a value may hold colons, where a curve's code does not
        value, _, description = text.rpartition(" :")
        return value.strip(), description.strip()
    for separator in _SEPARATORS:
        if found := separator.search(text):
            return text[: found.start()].strip(), text[found.end() :].strip()
    # A header that has been through a spreadsheet has empty cells where its colons were.
    value, gap, description = text.rstrip().rpartition("\t\t")
    return (value.strip(), description.strip()) if gap and value.strip() else (text.strip(), "")


_RANGE_LINES = {"STRT", "STOP", "STEP", "NULL"}
_LABEL = re.compile(
    r"company( name)?|well( name)?|field( name)?|location|province|county|state|country|service company"
    r"|(log )?date|unique well id\w*|api( well)? number",
    re.IGNORECASE,
)
_COLUMN_HEADINGS = re.compile(r"#\s*(mnem|logname)", re.IGNORECASE)
_BARE_HEADINGS = re.compile(r"\s*mnem\w*\s*\.\s*unit", re.IGNORECASE)


@dataclass
class Header:
    version: list[HeaderLine] = field(default_factory=list)
    information: list[HeaderLine] = field(default_factory=list)
    curves: list[HeaderLine] = field(default_factory=list)
    parameters: list[HeaderLine] = field(default_factory=list)
    other: list[str] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)
    curve_lines: list[int] = field(default_factory=list)
    remarks: dict[int, str] = field(default_factory=dict)  # by line, the curves that read like ``Note: spliced``
    loose: dict[int, str] = field(default_factory=dict)  # by line, the free text of ~C

    def take_loose_lines_as_curves(self) -> None:
        """For lines such as ``Gamma Ray GAPI``, which lack the dot or the colon."""
        curves = dict(zip(self.curve_lines, self.curves, strict=True))
        self.notices = [notice for notice in self.notices if notice != _free_text_notice("C", list(self.loose))]
        for number, text in self.loose.items():
            self.other.remove(text)
            words = re.split(r"\s*\.\s+|\s+|\.$", text)
            at = next((at for at, word in enumerate(words) if at and is_known(word)), len(words))
            curves[number] = HeaderLine(
                " ".join(words[:at]).strip(), "".join(words[at : at + 1]), "", " ".join(words[at + 1 :])
            )
        self.curve_lines, self.curves = sorted(curves), [curves[number] for number in sorted(curves)]

    def leave_out_remarks(self) -> None:
        kept = {
            line: curve for line, curve in zip(self.curve_lines, self.curves, strict=True) if line not in self.remarks
        }
        self.curve_lines, self.curves = list(kept), list(kept.values())
        self.other += self.remarks.values()
        self.notices.append(_free_text_notice("C", list(self.remarks)))

    def setting(self, mnemonic: str) -> str:
        """The first word of a ~V line, in upper case."""
        return next(iter(_first_words(self.version, mnemonic)), "").upper()

    def numbers(self, mnemonic: str) -> tuple[float, ...]:
        """The number on each ~W line of this mnemonic, or else on each such line that strayed into ~V or ~P."""
        words = [*_first_words(self.information, mnemonic)]
        numbers = map(to_number, words or _first_words([*self.version, *self.parameters], mnemonic))
        return tuple(number for number in numbers if number is not None)


def read_header(sections: list[Section], data: Section, place: str) -> Header:
    header = Header()
    homes = {"V": header.version, "W": header.information, "C": header.curves, "P": header.parameters}
    others = [section for section in sections if section is not data]
    if sum(section.text.count("\n", section.start, section.end) + 1 for section in others) > MAX_HEADER_LINES:
        raise WellError(
            f"{place} has more than the limit of {MAX_HEADER_LINES:,} lines outside its log data. Export the log alone."
        )
    for section in _with_curves_found(_with_one_definition(others, data), header.notices):
        if section.kind in homes:
            _read_lines(section, homes[section.kind], header)
        elif section.kind == "O":
            header.other += other_lines(section)
        else:
            _keep_as_text(section, header)
    check_curve_count(len(header.curves), place)
    if _values_follow_colons(header):
        header.information = [_swapped(line) for line in header.information]
    return header


def other_lines(section: Section) -> list[str]:
    return [line.rstrip() for _, line in section.lines() if line.strip() and (is_content(line) or _is_wordy(line))]


def _first_words(lines: list[HeaderLine], mnemonic: str) -> list[str]:
    return [line.value.split()[0] for line in lines if line.mnemonic.upper() == mnemonic and line.value]


def _with_one_definition(sections: list[Section], data: Section) -> list[Section]:
    """In LAS 3.0, the title of the data names the section that defines their columns. Any other is only text."""
    name = data.title.partition("|")[2].strip().casefold()
    named = next((section for section in sections if section.kind == "C" and section.title.casefold() == name), None)
    if named is None:
        return sections
    return [
        replace(section, kind="") if section.kind == "C" and section is not named else section for section in sections
    ]


def _with_curves_found(sections: list[Section], notices: list[Notice]) -> list[Section]:
    """One logging system writes a second ~W title straight after ~C, above the curves."""
    for index, (section, following) in enumerate(pairwise(sections)):
        if section.kind == "C":
            if section.is_empty and following.kind == "W" and any(earlier.kind == "W" for earlier in sections[:index]):
                message = f"line {following.line}: a second ~W follows an empty ~C; its lines were read as the curves."
                notices.append(Notice(Kind.MISPLACED_SECTION_TITLE, message))
                return [*sections[: index + 1], replace(following, kind="C"), *sections[index + 2 :]]
            break
    return sections


def _read_lines(section: Section, home: list[HeaderLine], header: Header) -> None:
    free_text = []
    for number, line in section.lines():
        if not is_content(line):
            if _is_wordy(line):
                header.other.append(line.strip())
        elif not _BARE_HEADINGS.match(line) and (parsed := parse_line(line, is_curve=section.kind == "C")):
            home.append(parsed)
            if section.kind == "C":
                header.curve_lines.append(number)
                if " " in parsed.mnemonic or "." not in line.partition(":")[0]:
                    header.remarks[number] = line.strip()
        else:
            free_text.append(number)
            if section.kind == "C" and not _BARE_HEADINGS.match(line):
                header.loose[number] = line.strip()
            header.other.append(line.strip())
    if free_text:
        header.notices.append(_free_text_notice(section.kind, free_text))


def _free_text_notice(kind: str, lines: list[int]) -> Notice:
    message = f"line {lines[0]}: free text in ~{kind}; {counted(len(lines), 'line')} kept in ~O."
    return Notice(Kind.FREE_TEXT_IN_THE_HEADER, message)


def _keep_as_text(section: Section, header: Header) -> None:
    lines = other_lines(section)
    if lines and section.line:
        header.other.append(f"Section {section.title}".rstrip())
    header.other += lines


def _is_wordy(comment: str) -> bool:
    """Whether a comment says something, unlike a rule or the headings of the header's own columns."""
    return bool(re.search(r"[^\W_]{2}", comment)) and not _COLUMN_HEADINGS.match(comment.lstrip())


def _values_follow_colons(header: Header) -> bool:
    """LAS 1.2 has ``WELL. WELL : name``. Files of either version use either order, so the labels decide first."""
    before = sum(bool(_LABEL.fullmatch(line.value)) for line in header.information)
    after = sum(bool(_LABEL.fullmatch(line.description)) for line in header.information)
    return before > after if before != after else header.setting("VERS").startswith("1")


def _swapped(line: HeaderLine) -> HeaderLine:
    is_already_a_value = to_number(line.value) is not None or not (line.description or _LABEL.fullmatch(line.value))
    if is_already_a_value or (line.mnemonic.upper() in _RANGE_LINES and to_number(line.description) is None):
        return line
    return replace(line, value=line.description, description=line.value)
