"""The log sheet and the crossplots as the JSON that the page's scripts draw."""

import base64
import html
import zlib
from typing import Any

import numpy as np
from numpy.typing import NDArray
from plotly.colors import sample_colorscale

from shalysat_cli.figures import palette
from shalysat_cli.figures.crossplot.data import Axis, Crossplot, GuideLine, Mark, crossplots
from shalysat_cli.figures.field.digest import metres_in
from shalysat_cli.figures.log.sheet import Band, LogSheet, Track
from shalysat_cli.figures.window import Window
from shalysat_cli.pipeline.interpretation import Interpretation
from shalysat_cli.pipeline.pay import PayInterval
from shalysat_cli.report.html import printable
from shalysat_cli.report.summary import Answer, leading_pay
from shalysat_cli.wells.wellbore import Interval

_SIGNIFICANT_BITS = 18


class Arrays:
    """Each distinct array is stored once, and is referred to as ``{"array": its place}``."""

    def __init__(self) -> None:
        self._places: dict[tuple[int, bytes], int] = {}

    def exact(self, values: NDArray[Any]) -> dict[str, int]:
        return self._add(values.astype("<f8"))

    def rounded(self, values: NDArray[Any]) -> dict[str, int]:
        """To five significant digits, one more than the page shows. Noise beyond them would not compress."""
        mantissa, exponent = np.frexp(values)
        with np.errstate(over="ignore"):
            short = np.ldexp(np.round(mantissa * 2**_SIGNIFICANT_BITS), exponent - _SIGNIFICANT_BITS).astype("<f4")
        short[~np.isfinite(short)] = np.nan
        return self._add(short)

    def packed(self) -> list[dict[str, Any]]:
        return [{"width": width, "bytes": _deflated(width, content)} for width, content in self._places]

    def _add(self, values: NDArray[Any]) -> dict[str, int]:
        return {"array": self._places.setdefault((values.itemsize, values.tobytes()), len(self._places))}


def _deflated(width: int, content: bytes) -> str:
    # The first byte of every number, then the second, and so on: neighbours share their high bytes.
    planes = np.frombuffer(content, np.uint8).reshape(-1, width).T
    return base64.b64encode(zlib.compress(planes.tobytes(), 4)).decode()


# Across a crossplot's axis. A cell is smaller than a marker, so one point in each covers what all would.
_CELLS = 130
_SHADES = 41
_PAY = "Around the pay"
_MAIN_SHARE, _AROUND_PAY = 0.8, 20.0  # of the hydrocarbon; m


def plot_data(result: Interpretation, sheet: LogSheet, answer: Answer) -> dict[str, Any]:
    """The viewer opens on the first of ``places``, and the crossplots on the first of theirs."""
    arrays, whole, lead = Arrays(), Window(result), answer.lead
    places = [Band(lead.title, "", [Interval(lead.chosen.top, lead.chosen.base)])]
    windows = {"": whole} | {
        zone.title: whole.part(zone.title) for zone in answer.leading_zones if len(result.rows(zone.title))
    }
    if main := _main_pay(leading_pay(result, lead), result.depth_unit):
        places.insert(0, Band(_PAY, "", [main]))
        windows = {_PAY: whole.part(None, main)} | windows
    by_zone = [
        {"zone": printable(name), "plots": [crossplot_data(plot, arrays) for plot in plots]}
        for name in sorted(windows, key=lambda name: name not in (_PAY, lead.title))
        if (plots := crossplots(windows[name]))
    ]
    data = {"places": list(map(_band, places)), "log": log_data(result, sheet, arrays)}
    return data | {"crossplots": by_zone} | colour_data() | {"arrays": arrays.packed()}


def _main_pay(intervals: list[PayInterval], unit: str) -> Interval | None:
    """The depths that hold most of the hydrocarbon, leaving out pay of low confidence if there is any other."""
    ranked = sorted([each for each in intervals if each.confidence != "low"] or intervals, key=lambda each: -each.hcpt)
    if not ranked:
        return None
    held = np.cumsum([each.hcpt for each in ranked])
    main = ranked[: int(np.searchsorted(held, _MAIN_SHARE * held[-1])) + 1]
    margin = float(np.nan_to_num(_AROUND_PAY / metres_in(unit), nan=_AROUND_PAY))
    return Interval(min(each.top for each in main) - margin, max(each.base for each in main) + margin)


def colour_data() -> dict[str, Any]:
    return {
        "colours": {"ink": palette.INK, "faint": palette.FAINT_INK, "grid": palette.GRID, "mark": palette.WARNING},
        "colourMap": sample_colorscale(palette.POINT_COLOUR_MAP, _SHADES),
    }


def log_data(result: Interpretation, sheet: LogSheet, arrays: Arrays) -> dict[str, Any]:
    return {
        "depth": arrays.exact(sheet.depth),
        "unit": printable(sheet.depth_unit),
        "step": result.wellbore.step,
        "top": sheet.top,
        "base": sheet.base,
        "zones": [_band(zone) for zone in sheet.zones],
        "tracks": [_track(track, arrays) for track in sheet.tracks],
        "flags": [_band(flag) | {"veil": _band(Band("", palette.VEIL, list(flag.faded)))} for flag in sheet.flags],
        "marks": [mark._asdict() | {"pen": palette.CONTACT._asdict()} for mark in sheet.marks],
    }


def distinct_points(plot: Crossplot) -> NDArray[Any]:
    """One point for each place on the plot that has any, so that no outlier is lost."""
    cells = np.floor(_CELLS * np.array([plot.x.scale.fraction(plot.points.x), plot.y.scale.fraction(plot.points.y)]))
    inside = np.flatnonzero(((cells >= 0) & (cells <= _CELLS)).all(axis=0))
    _, first = np.unique(cells[0, inside] * (_CELLS + 1) + cells[1, inside], return_index=True)
    return inside[np.sort(first)]


def _band(band: Band) -> dict[str, Any]:
    return {"label": printable(band.label), "colour": band.colour, "intervals": np.round(band.intervals, 6).tolist()}


def _track(track: Track, arrays: Arrays) -> dict[str, Any]:
    traces = [
        trace._asdict()
        | {"label": printable(trace.label), "values": arrays.rounded(trace.values)}
        | {"scale": trace.scale._asdict(), "pen": trace.pen._asdict(), "optional": place >= len(track.traces)}
        for place, trace in enumerate((*track.traces, *track.optional))
    ]
    fills = [
        fill._asdict() | {"left": arrays.rounded(fill.left), "right": arrays.rounded(fill.right)}
        for fill in track.fills
    ]
    plugs = [
        {"label": each.label, "depth": arrays.exact(each.depth), "values": arrays.rounded(each.values)}
        | {"scale": each.scale._asdict(), "pen": each.pen._asdict()}
        for each in track.plugs
    ]
    veil = [Band("", palette.VEIL, list(track.faded))] * bool(track.faded)
    return {
        "name": track.name,
        "title": track.title,
        "width": track.width,
        "divisions": track.divisions,
        "traces": traces,
        "fills": fills,
        "plugs": plugs,
        "bands": [_band(band) for band in (*veil, *track.bands)],
    }


def crossplot_data(plot: Crossplot, arrays: Arrays) -> dict[str, Any]:
    points, kept = plot.points, distinct_points(plot)
    return {
        "name": plot.name,
        "title": plot.title,
        "x": _axis(plot.x),
        "y": _axis(plot.y),
        "points": {name: arrays.rounded(getattr(points, name)[kept]) for name in ("x", "y", "shade")},
        "depth": arrays.exact(points.depth[kept]),
        "shadeLabel": _plotly_text(points.shade_label),
        "lines": [_line(line) for line in plot.lines if np.isfinite(line.x + line.y).all()],
        "marks": [_mark(mark) for mark in plot.marks],
        "caption": printable(" ".join([f"{len(points.x):,} samples, {plot.extent}.", *plot.notes])).replace(
            " = ", "\xa0=\xa0"
        ),
    }


def _axis(axis: Axis) -> dict[str, Any]:
    return {"label": _plotly_text(axis.label), "scale": axis.scale._asdict()}


def _line(line: GuideLine) -> dict[str, Any]:
    return {
        "label": _plotly_text(line.label),
        "x": line.x.tolist(),
        "y": line.y.tolist(),
        "pen": line.pen._asdict(),
        "labelAt": line.label_at,
        "ticks": [_mark(tick) for tick in line.ticks],
    }


def _mark(mark: Mark) -> dict[str, Any]:
    return mark._replace(label=_plotly_text(mark.label))._asdict()


def _plotly_text(text: str) -> str:
    """Plotly acts on some tags and on %{...} in a label, and shows an entity as its character."""
    return html.escape(printable(text), quote=False).replace("%", "&#37;").replace("$", "&#36;")
