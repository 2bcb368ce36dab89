"""What every picture shares: the page, its lettering, legends and saving."""

import logging
import math
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any

import matplotlib.style
from matplotlib import font_manager
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.textpath import text_to_path
from matplotlib.ticker import LogLocator, MaxNLocator, NullFormatter

from shalysat_cli.config.model import Config
from shalysat_cli.config.sections import WHOLE_WELL
from shalysat_cli.figures.palette import FAINT_INK, GRID, INK, Pen, model_pen
from shalysat_cli.figures.window import caveats_of
from shalysat_cli.text.writing import atomic_output
from shalysat_cli.version import __version__

# Matplotlib's own font comes first. The others serve Chinese, Japanese and Korean names where they are installed.
_FONTS = (
    *("DejaVu Sans", "Noto Sans CJK SC", "Noto Sans CJK JP", "WenQuanYi Zen Hei"),
    *("Microsoft YaHei", "Malgun Gothic", "Arial Unicode MS"),
)
_MOST_CHARACTERS = 1000
_HINTING = 1.03  # a PNG's letters are a little wider than their outlines


@cache
def font_families() -> list[str]:
    installed = {font.name for font in font_manager.fontManager.ttflist if font.weight == 400}
    return [family for family in _FONTS if family in installed]


def plain(text: str) -> str:
    """One line, with no control codes, and a replacement mark for each glyph that no font has."""
    words = unicodedata.normalize("NFC", text[:_MOST_CHARACTERS]).split()
    return "".join(each if _can_draw(each) else "\ufffd" for each in " ".join(words))


def width_of(text: str, size: float, bold: bool = False) -> float:
    font = font_manager.FontProperties(family=font_families(), size=size, weight="bold" if bold else "normal")
    return _HINTING * text_to_path.get_text_width_height_descent(text, font, ismath=False)[0] / 72


def fitted(text: str, width: float, size: float, bold: bool = False) -> str:
    """Shortened in the middle if need be, since names often differ only at their ends."""
    text = shown = plain(text)
    kept = len(text)
    while kept > 2 and (excess := width_of(shown, size, bold) / width) > 1:
        kept = max(2, min(kept - 1, int(kept / excess)))
        shown = f"{text[: kept - kept // 2]}\u2026{text[len(text) - kept // 2 :]}"
    return shown


def wrapped(text: str, width: float, size: float, most_lines: int = 4) -> list[str]:
    lines: list[str] = []
    for word in plain(text).split():
        if lines and (len(lines) == most_lines or width_of(f"{lines[-1]} {word}", size) <= width):
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return [fitted(line, width, size) for line in lines]


def numeral(value: float, _place: object = None) -> str:
    """A number as a scale shows it. It also serves as a tick formatter."""
    return f"{float(f'{value:.9g}') + 0:.10g}".replace("-", "\u2212")


@cache
def _can_draw(character: str) -> bool:
    return unicodedata.category(character)[0] != "C" and any(ord(character) in each for each in _character_maps())


@cache
def _character_maps() -> list[Any]:
    def characters(family: str, weight: str) -> set[int]:
        path = font_manager.findfont(font_manager.FontProperties(family=[family], weight=weight))
        return set(font_manager.get_font(path).get_charmap())

    first, *others = font_families()
    return [characters(first, "normal") & characters(first, "bold"), *(characters(each, "normal") for each in others)]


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


_QUANTITIES = {
    "sw": "Mean Sw over net",
    "pay": "Net pay",
    "hcpt": "Hydrocarbon pore thickness",
    "kh": "kh of the pay",
    "in_place": "In place",
    "recoverable": "Recoverable",
}
_MULTIPLES = ((1e12, "trillion "), (1e9, "billion "), (1e6, "million "), (1e4, "thousand "))


def multiple(size: float) -> tuple[float, str]:
    """What to divide numbers of this size by to keep them short, and the word for it."""
    least, word = next((each for each in _MULTIPLES if size >= each[0]), (1.0, ""))
    return 1000.0 ** (math.log10(least) // 3), word


def quantity_axis(name: str, unit: str, size: float) -> tuple[str, float]:
    """The label of a summary figure's axis, and what to divide its values by."""
    divisor, word = multiple(size)
    unit = "v/v" if name == "sw" else (word + "mD " * (name == "kh") + unit).strip()
    return _QUANTITIES[name] + f" ({unit})" * bool(unit), divisor


def zone_words(zone: str) -> str:
    return "the whole interval" if zone == WHOLE_WELL else zone


def study_caveats(config: Config, zone: str | None = None) -> list[str]:
    """What a study's result leaves unsaid: a quick look, and an interval that the flags chose."""
    limits = {"from a depth of": config.top, "down to": config.base}
    words = [f"{word} {depth.value:.10g} {depth.unit}".strip() for word, depth in limits.items() if depth]
    words = [f"in {zone}", *words] if zone else words
    return [*caveats_of(config), *[f"Only the rock {' '.join(words)} is counted."] * bool(words)]


def thickness_note(vertical: bool) -> str:
    return f"Thickness is {'vertical' if vertical else 'in measured depth'}."


def model_markers(models: Iterable[str]) -> list[Artist]:
    return [Line2D([], [], linestyle="", label=model, **marker_style(model_pen(model), 6)) for model in models]


def grid_of(count: int, most_columns: int) -> tuple[int, int]:
    """Rows and columns for ``count`` panels, with the last row as full as it can be."""
    rows = math.ceil(count / most_columns)
    return rows, math.ceil(count / rows)


def square_up(axes: Axes, ends: Sequence[float]) -> None:
    """The same scale both ways, with the line on which the two agree."""
    axes.set(xlim=ends, ylim=ends, box_aspect=1)
    style: dict[str, Any] = {"color": FAINT_INK, "linewidth": 0.7, "zorder": 1}
    axes.plot(ends, ends, label="1:1", **style)
    axes.grid()
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_locator(MaxNLocator(6, steps=[1, 2, 5, 10]))
