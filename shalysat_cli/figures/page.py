"""What all Matplotlib figures share: the style, the title and notes, and saving."""

import logging
import math
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import matplotlib.style
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullFormatter

from shalysat_cli.figures.lettering import fitted, font_families, numeral, width_of, wrapped
from shalysat_cli.figures.palette import FAINT_INK, GRID, INK, Pen
from shalysat_cli.text.writing import atomic_output
from shalysat_cli.version import __version__

MARGIN = 0.25  # inches, as are all lengths on a page
_TITLE_HEIGHT, _NOTE_HEIGHT, _NOTE_SIZE = 0.58, 0.15, 7.5
_KEY_HEIGHT = 0.18
_DPI = 180
_STYLE = {
    "font.size": 9,
    "text.parse_math": False,
    **dict.fromkeys(("text.color", "axes.labelcolor", "axes.edgecolor", "xtick.color", "ytick.color"), INK),
    "axes.linewidth": 0.7,
    "axes.axisbelow": True,
    "axes.titlesize": 9.5,
    "axes.formatter.useoffset": False,
    "axes.formatter.limits": (-6, 9),
    "grid.color": GRID,
    "grid.linewidth": 0.5,
    "xtick.labelsize": 8,
    "ytick.labelsize": 8,
    "legend.fontsize": 8,
    "legend.frameon": False,
    "agg.path.chunksize": 20_000,
    "pdf.fonttype": 42,
    "svg.hashsalt": "shalysat",
}
_CREATOR = f"shalysat {__version__}"
_METADATA: dict[str, dict[str, Any]] = {
    "png": {"Software": _CREATOR},
    "pdf": {"Creator": _CREATOR, "CreationDate": None},
    "svg": {"Creator": _CREATOR, "Date": None},
}
_DASHES = {"solid": "-", "dash": (0, (4, 1.8)), "dashdot": (0, (6, 1.6, 1.2, 1.6))}
_MARKERS = {
    **{"circle": "o", "square": "s", "diamond": "D", "cross": "P", "x": "X"},
    **{"triangle-up": "^", "triangle-down": "v"},
}


@contextmanager
def house_style() -> Iterator[None]:
    """Decorates whatever draws or saves, so that the user's own Matplotlib settings change nothing."""
    # A fallback font may have no bold, and says so.
    fonts = logging.getLogger("matplotlib.font_manager")
    level = fonts.level
    fonts.setLevel(logging.ERROR)
    try:
        with matplotlib.style.context(["default", _STYLE, {"font.family": font_families()}]):
            yield
    finally:
        fonts.setLevel(level)


class Page:
    """A figure with a title above and notes below a body of the given size."""

    def __init__(self, title: str, subtitle: str, notes: Iterable[str], width: float, height: float) -> None:
        lines = [line for note in notes for line in wrapped(note, width, _NOTE_SIZE)]
        self._foot = MARGIN + (len(lines) + 0.5) * _NOTE_HEIGHT * bool(lines)
        self._body = width, height
        self._size = width + 2 * MARGIN, self._foot + height + _TITLE_HEIGHT + MARGIN
        self.figure = Figure(figsize=self._size, dpi=_DPI)
        self.text(0, -0.39, fitted(title, width, 13, bold=True), size=13, weight="bold")
        self.text(0, -0.17, fitted(subtitle, width, 9), size=9, color=FAINT_INK)
        for place, line in enumerate(lines):
            self.text(0, height + (place + 1.3) * _NOTE_HEIGHT, line, size=_NOTE_SIZE, color=FAINT_INK)

    def text(self, left: float, down: float, text: str, **style: Any) -> None:
        """``left`` and ``down`` are measured from the body's top left corner."""
        self.figure.text(*self._box(left, down, 0, 0)[:2], text, **style)

    def axes(self, left: float, down: float, width: float, height: float, **options: Any) -> Axes:
        return self.figure.add_axes(self._box(left, down, width, height), **options)

    def panels(self, rows: int, columns: int, count: int | None = None, **options: Any) -> list[Axes]:
        """Fill the body with ``count`` panels, spaced for their labels."""
        self._lay_out(self._body[1])
        panels = list(self.figure.subplots(rows, columns, squeeze=False, **options).flat)
        for spare in panels[count or len(panels) :]:
            spare.remove()
        return panels[:count]

    def key(self, handles: Sequence[Artist]) -> None:
        """A legend along the foot of the body, which the panels make room for."""
        width, height = self._body
        widest = max(width_of(str(handle.get_label()), 8) for handle in handles) + 0.55
        rows = math.ceil(len(handles) / max(1, width // widest))
        room = _KEY_HEIGHT * rows + 0.1
        self._lay_out(height - room)
        style: dict[str, Any] = {"ncols": math.ceil(len(handles) / rows), "handlelength": 2.6, "columnspacing": 1.2}
        box = self._box(0, height - room, width, room)
        self.figure.legend(handles=handles, loc="center", bbox_to_anchor=box, borderaxespad=0, **style)

    def _lay_out(self, height: float) -> None:
        self.figure.set_layout_engine(
            "constrained", rect=self._box(0, 0, self._body[0], height), h_pad=0.06, w_pad=0.06
        )

    def _box(self, left: float, down: float, width: float, height: float) -> tuple[float, float, float, float]:
        across, up = self._size
        return (MARGIN + left) / across, (self._foot + self._body[1] - down - height) / up, width / across, height / up


def line_style(pen: Pen) -> dict[str, Any]:
    return {"color": pen.colour, "linestyle": _DASHES[pen.dash], "linewidth": pen.width}


def marker_style(pen: Pen, size: float = 4.0) -> dict[str, Any]:
    return {
        "marker": _MARKERS[pen.marker],
        "markersize": size,
        "markerfacecolor": pen.colour,
        "markeredgecolor": "white",
        "markeredgewidth": 0.3,
    }


def label_decades(axis: Any) -> None:
    """Plain numbers on a logarithmic axis whose limits are set, with 2 and 5 as well if it is short."""
    low, high = sorted(axis.get_view_interval())
    axis.set_major_locator(LogLocator(subs=(1, 2, 5) if high / low <= 200 else (1,), numticks=12))
    axis.set_major_formatter(numeral)
    axis.set_minor_formatter(NullFormatter())


@house_style()
def save(figure: Figure, path: Path) -> None:
    """In the format that the suffix names. The same figure gives the same bytes."""
    kind = path.suffix[1:].lower()
    with atomic_output(path) as stream:
        figure.savefig(stream, format=kind, metadata=_METADATA[kind])
