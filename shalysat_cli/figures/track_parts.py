"""What a log plot is made of, as plain data that Matplotlib and Plotly both draw."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from numpy.typing import NDArray

from shalysat_cli.figures.palette import Pen
from shalysat_cli.figures.scales import Scale
from shalysat_cli.wells.wellbore import Interval


class Trace(NamedTuple):
    """A curve with a value at each of the sheet's depths; NaN breaks the line.

    ``model`` names the model behind a saturation, which is ``bold`` where it is the chosen one.
    """

    label: str
    unit: str
    values: NDArray[Any]
    scale: Scale
    pen: Pen
    model: str = ""
    bold: bool = False


class Fill(NamedTuple):
    """``left`` and ``right`` are fractions of the track's width. It is filled only where left < right."""

    label: str
    colour: str
    left: NDArray[Any]
    right: NDArray[Any]


class Plugs(NamedTuple):
    """Core measurements, drawn as points."""

    label: str
    depth: NDArray[Any]
    values: NDArray[Any]
    scale: Scale
    pen: Pen


class Band(NamedTuple):
    """A zone, or a flag, and the depths where it holds."""

    label: str
    colour: str
    intervals: list[Interval]


@dataclass(frozen=True)
class Track:
    """``width`` is relative. The grid is that of the first trace's scale, in ``divisions`` if it is linear.

    The traces are drawn pale over the intervals ``faded``.
    """

    name: str
    title: str
    traces: tuple[Trace, ...]
    fills: tuple[Fill, ...] = ()
    plugs: tuple[Plugs, ...] = ()
    width: float = 1.0
    divisions: int = 5
    faded: tuple[Interval, ...] = ()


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
