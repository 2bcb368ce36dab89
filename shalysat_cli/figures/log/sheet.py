"""A log plot as plain data, which both Matplotlib and the browser draw."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from numpy.typing import NDArray

from shalysat_cli.figures.palette import Pen
from shalysat_cli.figures.scales import Scale
from shalysat_cli.wells.wellbore import Interval


class Trace(NamedTuple):
    """A curve with a value at each of the sheet's depths; NaN breaks the line.

    ``model`` names the model behind a saturation, which is ``bold`` where it is the chosen one. A ``keyed`` trace
    shares the scale of another, and is named in the key.
    """

    label: str
    unit: str
    values: NDArray[Any]
    scale: Scale
    pen: Pen
    model: str = ""
    bold: bool = False
    keyed: bool = False


class Fill(NamedTuple):
    """``left`` and ``right`` are fractions of the track's width. It is filled only where left < right."""

    label: str
    colour: str
    left: NDArray[Any]
    right: NDArray[Any]


class PlugMarks(NamedTuple):
    """Core measurements, drawn as points."""

    label: str
    depth: NDArray[Any]
    values: NDArray[Any]
    scale: Scale
    pen: Pen


class Band(NamedTuple):
    """A zone, a flag or a kind of rock, and the depths where it holds. It is pale over those ``faded``."""

    label: str
    colour: str
    intervals: list[Interval]
    faded: Sequence[Interval] = ()


class DepthMark(NamedTuple):
    """A named line across the tracks, such as a contact."""

    label: str
    depth: float


@dataclass(frozen=True)
class Track:
    """``width`` is relative. The grid is that of the first trace's scale, in ``divisions`` if it is linear.

    It is pale over the intervals ``faded``, and hidden by its ``bands``. The report can switch ``optional`` traces on.
    """

    name: str
    title: str
    traces: tuple[Trace, ...]
    fills: tuple[Fill, ...] = ()
    plugs: tuple[PlugMarks, ...] = ()
    width: float = 1.0
    divisions: int = 5
    faded: tuple[Interval, ...] = ()
    bands: tuple[Band, ...] = ()
    optional: tuple[Trace, ...] = ()


@dataclass(frozen=True)
class LogSheet:
    """From left to right: depth, ``zones``, ``tracks``, ``flags``. ``depth`` increases, and is drawn downward."""

    well: str
    extent: str
    depth: NDArray[Any]
    depth_unit: str
    top: float
    base: float
    zones: tuple[Band, ...]
    tracks: tuple[Track, ...]
    flags: tuple[Band, ...]
    notes: tuple[str, ...]
    marks: tuple[DepthMark, ...] = ()
    axis: str = "Depth"
