"""A well in memory, as its file had it: the file's order, units and digits."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from numpy.typing import NDArray

from shalysat_cli.notices import Notice

_PLACEHOLDER = re.compile(r"\W*(n/?a|none|null|nil|unknown|tbd|[-0\s]*|-999[\d.]*)\W*", re.IGNORECASE)


def is_placeholder(value: str) -> bool:
    return len(value) <= 40 and bool(_PLACEHOLDER.fullmatch(value))


def file_stem(path: Path) -> str:
    """The name without its suffix: ``a`` of ``a.las``, and of ``a.las.gz``."""
    return Path(path.stem).stem if path.suffix.lower() == ".gz" else path.stem


@dataclass(frozen=True)
class HeaderLine:
    """One ``MNEMONIC.UNIT VALUE : DESCRIPTION`` line, all as text so that ``00123`` survives."""

    mnemonic: str
    unit: str = ""
    value: str = ""
    description: str = ""


@dataclass(frozen=True, eq=False)
class Curve:
    """One column: float64 with NaN for null, or an object array of ``str`` with "" for null.

    A curve is written with ``decimals`` places, or else ``significant`` digits, or else exactly.
    """

    mnemonic: str
    unit: str
    values: NDArray[Any]
    description: str = ""
    api_code: str = ""
    decimals: int | None = None
    significant: int | None = None

    @property
    def is_text(self) -> bool:
        return self.values.dtype.kind != "f"


class SourceInterval(NamedTuple):
    """Between ``top`` and ``base`` the composite's ``curve`` is the source's ``mnemonic``."""

    curve: str
    mnemonic: str
    top: float
    base: float


class SourceLog(NamedTuple):
    """A file, or a frame or section of one, in a composite. ``shift`` was added to its depths."""

    name: str
    sha256: str
    shift: float
    intervals: tuple[SourceInterval, ...]


@dataclass(frozen=True, eq=False, repr=False)
class Well:
    """Depth, curves and header.

    Depths are never null, but may descend, repeat or be irregular. Mnemonics are unique whatever
    their case. ``version``, ``information`` and ``parameters`` hold the lines of the LAS sections
    ~V, ~W and ~P; ``other`` holds ~O and any header text that fits no section. Only a composite has ``sources``.
    ``part`` names the frame, section or sheet, where each of several in a file was read.
    """

    depth: Curve
    curves: tuple[Curve, ...]
    version: tuple[HeaderLine, ...] = ()
    information: tuple[HeaderLine, ...] = ()
    parameters: tuple[HeaderLine, ...] = ()
    other: tuple[str, ...] = ()
    path: Path | None = None
    sha256: str = ""
    notices: tuple[Notice, ...] = ()
    sources: tuple[SourceLog, ...] = ()
    part: str = ""

    def __repr__(self) -> str:
        first, last = self.depth.values[[0, -1]] if self.rows else (0, 0)
        curves = " ".join(curve.mnemonic for curve in self.curves)
        return f"<Well {self.name!r}: {self.rows:,} samples, {first:.8g} to {last:.8g} {self.depth.unit}; {curves}>"

    @property
    def rows(self) -> int:
        return len(self.depth.values)

    @property
    def stem(self) -> str:
        return file_stem(self.path) if self.path else ""

    @property
    def name(self) -> str:
        return next(iter(self.identifiers("WELL")), "") or self.uwi or self.stem

    @property
    def uwi(self) -> str:
        return next(iter(self.identifiers("UWI", "API")), "")

    def curve(self, mnemonic: str) -> Curve | None:
        """The curve of this mnemonic, in any letter case."""
        wanted = mnemonic.casefold()
        return next((curve for curve in self.curves if curve.mnemonic.casefold() == wanted), None)

    def identifiers(self, *mnemonics: str) -> list[str]:
        """The values of these ~W lines, but for those such as N/A, which many wells share."""
        values = (line.value for name in mnemonics for line in self.information if line.mnemonic.upper() == name)
        return [value for value in values if not is_placeholder(value)]
