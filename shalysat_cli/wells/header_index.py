"""The lines of ~P and ~W by mnemonic and run, and the measurements that they hold."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from shalysat_cli.notices import Kind, Notice
from shalysat_cli.wells.cells import to_number
from shalysat_cli.wells.depth_names import words_of
from shalysat_cli.wells.units import is_known, recognised, to_standard
from shalysat_cli.wells.well import HeaderLine, Well

# The unit may follow the number, or precede it as in ``BHT. DEGC 24``.
_MEASURE = re.compile(r"(?:([^\W\d]\S*)\s+)?([-+]?(?:\d+(?:[.,]\d*)?|[.,]\d+))\s*([^\d.,]\D*3?)?")


class HeaderValue(NamedTuple):
    """A value in its standard unit, and the header's own words for it."""

    value: float | str
    source: str


class HeaderIndex:
    def __init__(self, well: Well) -> None:
        self.notices: list[Notice] = []
        self._by_name: dict[str, list[tuple[str, HeaderLine]]] = {}
        for line in (*well.parameters, *well.information):
            key = "".join(words_of(line.mnemonic))
            name = key.rstrip("0123456789")
            self._by_name.setdefault(name, []).append((key[len(name) :], line))

    def lines(self, names: str, run: str | None = None) -> Iterator[tuple[str, HeaderLine]]:
        """The filled lines of these mnemonics, each with the run number that ends it, if any."""
        for name in names.split():
            for number, line in self._by_name.get(name, ())[:100]:
                if run in (None, number) and not _is_blank(line.value):
                    yield number, line

    def pass_over(self, line: HeaderLine, why: str) -> None:
        self.note(f"the header's {source_of(line)} {why}; it was not used.")

    def note(self, message: str, kind: Kind = Kind.HEADER_VALUE_PASSED_OVER) -> None:
        if (notice := Notice(kind, message)) not in self.notices:
            self.notices.append(notice)


def measure(text: str, unit: str, quantity: str, limits: tuple[float, float]) -> float | None:
    """A number with its own unit or the line's, in the standard unit, if it lies within the limits."""
    found = _MEASURE.fullmatch(text[:100].strip())
    if found is None or (number := to_number(found[2])) is None:
        return None
    typed = (found[3] or found[1] or "").strip()
    known = recognised(typed, quantity) or (None if is_known(typed) else recognised(unit, quantity))
    value = to_standard(number, known, quantity) if known else None
    return value if value is not None and limits[0] <= value <= limits[1] else None


def source_of(line: HeaderLine) -> str:
    number = to_number(line.value)
    value = line.value[:40] if number is None else f"{number:g} {line.unit}"
    return " ".join(f"{line.mnemonic} {value}".split())


def _is_blank(value: str) -> bool:
    number = to_number(value)
    if number is not None:
        return number <= -999
    return "".join(words_of(value)) in ("", "na", "none", "null", "unknown", "at")
