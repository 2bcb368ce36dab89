"""What stands above a track on paper: its title, its key and its scales."""

import math
from typing import Any, NamedTuple

from matplotlib.axes import Axes
from matplotlib.patches import Rectangle

from shalysat_cli.figures.log.sheet import Trace, Track
from shalysat_cli.figures.page import fitted, line_style, marker_style, numeral, width_of
from shalysat_cli.figures.palette import INK

TITLE_HEIGHT = 0.24
_SCALE_HEIGHT, _KEY_HEIGHT, _PAD, _SWATCH = 0.215, 0.125, 0.05, 0.2
_SIZE, _KEY_SIZE = 7.0, 6.5


class _Key(NamedTuple):
    """A patch of the colour ``fill``, or else a line or marker in ``style``."""

    label: str
    style: dict[str, Any]
    fill: str = ""


def header_height(track: Track, width: float) -> float:
    rows = len(_key_columns(track, width)[0])
    return TITLE_HEIGHT + rows * _KEY_HEIGHT + len(_scaled(track)) * _SCALE_HEIGHT + 2 * _PAD


def frame_header(axes: Axes, title: str, width: float, height: float) -> None:
    """Make ``axes`` a titled box that is measured in inches from its bottom left."""
    axes.set(xlim=(0, width), ylim=(0, height), xticks=[], yticks=[])
    axes.axhspan(height - TITLE_HEIGHT, height, color=INK, linewidth=0)
    text = fitted(title, width - _PAD, 7.5, bold=True)
    axes.text(width / 2, height - 0.155, text, size=7.5, weight="bold", color="white", ha="center")


def draw_header(axes: Axes, track: Track, width: float, height: float) -> None:
    frame_header(axes, track.title, width, height)
    for place, trace in enumerate(reversed(_scaled(track))):
        _draw_scale(axes, trace, width, _PAD + place * _SCALE_HEIGHT)
    first, second = _key_columns(track, width)
    for left, keys in ((_PAD, first), (width - _PAD - _width(second), second)):
        for row, key in enumerate(keys):
            _draw_key(axes, key, left, height - TITLE_HEIGHT - _PAD - (row + 0.5) * _KEY_HEIGHT)


def _scaled(track: Track) -> list[Trace]:
    return [trace for trace in track.traces if not trace.keyed] or [track.traces[0]._replace(label="")]


def _keys(track: Track) -> list[_Key]:
    return [
        *(_Key(each.label, line_style(each.pen._replace(width=1))) for each in track.traces if each.keyed),
        *(_Key(fill.label, {}, fill.colour) for fill in track.fills if fill.label),
        *(_Key(band.label, {}, band.colour) for band in track.bands),
        *(_Key(plugs.label, {"linestyle": "", **marker_style(plugs.pen)}) for plugs in track.plugs),
    ]


def _key_columns(track: Track, width: float) -> tuple[list[_Key], list[_Key]]:
    keys = _keys(track)
    half = math.ceil(len(keys) / 2)
    halved = len(keys) > 3 and _width(keys[:half]) + _width(keys[half:]) + 3 * _PAD <= width
    return (keys[:half], keys[half:]) if halved else (keys, [])


def _width(keys: list[_Key]) -> float:
    return _SWATCH + _PAD + max((width_of(key.label, _KEY_SIZE) for key in keys), default=0)


def _draw_key(axes: Axes, key: _Key, left: float, middle: float) -> None:
    if key.fill:
        axes.add_patch(Rectangle((left, middle - 0.042), _SWATCH, 0.084, facecolor=key.fill, edgecolor=INK, lw=0.3))
    else:
        axes.plot([left, left + _SWATCH / 2, left + _SWATCH], [middle] * 3, markevery=[1], **key.style)
    axes.text(left + _SWATCH + _PAD, middle - 0.032, key.label, size=_KEY_SIZE)


def _draw_scale(axes: Axes, trace: Trace, width: float, bottom: float) -> None:
    style: dict[str, Any] = {"size": _SIZE, "color": INK if trace.model else trace.pen.colour}
    left, right = numeral(trace.scale.left), numeral(trace.scale.right)
    room = width - 4 * _PAD - width_of(left, _SIZE) - width_of(right, _SIZE)
    unit = f" ({trace.unit})"
    name = f"Sw {trace.label}" if trace.model else trace.label
    label = fitted(name, room - width_of(unit, _SIZE, trace.bold), _SIZE, trace.bold) + unit
    middle = (width + width_of(left, _SIZE) - width_of(right, _SIZE)) / 2
    axes.plot(
        [_PAD, width - _PAD], [bottom + 0.02] * 2, **line_style(trace.pen._replace(width=max(trace.pen.width, 1)))
    )
    axes.text(_PAD, bottom + 0.07, left, ha="left", **style)
    axes.text(middle, bottom + 0.07, label, ha="center", weight="bold" if trace.bold else "normal", **style)
    axes.text(width - _PAD, bottom + 0.07, right, ha="right", **style)
