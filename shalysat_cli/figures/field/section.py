"""A cross-section: wells side by side on one datum, with their tops joined and their pay marked."""

import itertools
import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator
from numpy.typing import NDArray

from shalysat_cli.config.layers import zone_key
from shalysat_cli.errors import ConfigError, WellError, did_you_mean
from shalysat_cli.figures.field.digest import Digest, log_scale, usual_unit, zone_names
from shalysat_cli.figures.page import Page, fitted, house_style, line_style, numeral
from shalysat_cli.figures.palette import FAINT_INK, FILLS, INK, LOG_PENS, SECTION_FILLS
from shalysat_cli.figures.scales import Scale
from shalysat_cli.notices import first_few

_MOST_WELLS = 30
_SUBSEA, _MEASURED = "tvdss", "md"
# In inches. A well is its gamma ray, a strip for pay, and its resistivity.
_LOG, _STRIP, _BETWEEN, _AXIS, _NAMES, _HEAD, _HEIGHT = 0.6, 0.11, 0.45, 0.75, 1.5, 0.42, 7.0
_WELL = 2 * _LOG + _STRIP
_LINE = 0.14


class _Column(NamedTuple):
    """A well whose left edge is ``left`` inches along. Its depths are hung so that ``datum`` is at zero."""

    digest: Digest
    left: float
    factor: float
    datum: float
    is_vertical: bool

    def hung(self, depth: Any) -> NDArray[Any]:
        return ((self.digest.vertical(depth) if self.is_vertical else np.asarray(depth)) - self.datum) * self.factor


def check_section_size(wells: int) -> None:
    if wells > _MOST_WELLS:
        raise WellError(f"no section: it holds {_MOST_WELLS} wells at most, not {wells:,}. Name the files to show.")


@house_style()
def section_figure(digests: Sequence[Digest], zone: str | None, notes: Sequence[str], datum: str | None) -> Figure:
    """``datum`` is a top's name, "tvdss" or "md". With none it is the zone's top, or TVDSS if every well has it."""
    check_section_size(len(digests))
    unit, datum = usual_unit(digests), datum or zone
    columns, label, more = _hang(digests, datum, unit)
    width = columns[-1].left + _WELL
    gamma = "normalised_gr" if any("normalised_gr" in each.digest.curves for each in columns) else "gr"
    as_logged = [each.digest.well for each in columns if gamma not in each.digest.curves and "gr" in each.digest.curves]
    more += [f"Gamma ray as recorded in {first_few(as_logged)}."] * bool(as_logged)
    log_scales = {name: log_scale([each.digest for each in columns], name) for name in (gamma, "rt")}
    gr, rt = (f"{scale.left:g} to {scale.right:g}" for scale in log_scales.values())
    words = [
        f"Left: {'normalised ' * (gamma != 'gr')}gamma ray, {gr} API. Middle: pay.",
        f"Right: deep resistivity, {rt} ohm.m, logarithmic. The wells are evenly spaced.",
    ]
    ends = np.concatenate([each.hung(each.digest.depth) for each in columns])
    top, base = float(ends.min()), max(float(ends.max()), float(ends.min()) + 1)
    notes = [" ".join([*words, *more, *notes])]
    page = Page("Cross-section", label, notes, max(_AXIS + width + _NAMES, 6), _HEAD + _HEIGHT)
    axes = page.axes(_AXIS, _HEAD, width, _HEIGHT, label="section", xlim=(0, width), ylim=(base, top), xticks=[])
    axes.set_ylabel(label + f" ({unit})" * bool(unit))
    axes.yaxis.set(major_locator=MaxNLocator(12, steps=[1, 2, 2.5, 5, 10]), major_formatter=numeral)
    _draw_zones(axes, columns, (base - top) / _HEIGHT)
    for column in columns:
        _draw_well(axes, column, log_scales)
        middle, digest = _AXIS + column.left + _WELL / 2, column.digest
        name = fitted(digest.well, _WELL + _BETWEEN - 0.1, 8.5, bold=True)
        page.text(middle, 0.17, name, size=8.5, weight="bold", ha="center")
        hcpt = digest.part(zone).hcpt * column.factor
        held = f"HCPT {hcpt:,.2f} {unit}" if hcpt > 0 else "no pay" * (hcpt == 0)
        page.text(middle, 0.33, held, size=7.5, color=FAINT_INK, ha="center")
    return page.figure


def _hang(digests: Sequence[Digest], datum: str | None, unit: str) -> tuple[list[_Column], str, list[str]]:
    """The wells that have the datum, the axis's name, and notes on the rest."""
    datum = datum or (_SUBSEA if all(math.isfinite(each.elevation) for each in digests) else _MEASURED)
    kind, names = datum.lower(), zone_names(digests)
    if kind == _MEASURED:
        label, lack, levels = "Measured depth", "", [0.0] * len(digests)
    elif kind == _SUBSEA:
        label, lack, levels = "TVDSS", "no `elevation`", [each.elevation for each in digests]
    elif zone_key(datum) in names:
        depth = "Vertical depth" if any(each.tvd for each in digests) else "Measured depth"
        label, lack = f"{depth} below the top of {names[zone_key(datum)]}", "no log of that top"
        levels = [_top_level(each, datum) for each in digests]
    else:
        advice = did_you_mean(datum, names.values()) or " Give the name of a zone, tvdss or md."
        raise ConfigError(f"--datum: no well has a zone `{datum}`.{advice}")
    hung = [(each, level) for each, level in zip(digests, levels, strict=True) if math.isfinite(level)]
    if not hung:
        raise WellError(f"cannot hang the section on {datum}: the wells have {lack}. Choose another --datum.")
    columns = [
        _Column(each, place * (_WELL + _BETWEEN), each.in_unit(unit), level, kind != _MEASURED)
        for place, (each, level) in enumerate(hung)
    ]
    lacking = [each.well for each, level in zip(digests, levels, strict=True) if math.isnan(level)]
    straight = [each.digest.well for each in columns if each.is_vertical and not each.digest.tvd]
    notes = [f"Left out, having {lack}: {first_few(lacking)}."] * bool(lacking)
    return columns, label, notes + [f"Taken as vertical, having no survey: {first_few(straight)}."] * bool(straight)


def _top_level(digest: Digest, name: str) -> float:
    zone = digest.zone(name)
    # Above the logs the path of a deviated hole is not in the digest.
    return math.nan if zone is None or (digest.tvd and zone.top < digest.top) else float(digest.vertical(zone.top))


def _box(left: float, right: float, near: Any, far: Any) -> list[Any]:
    """``near`` is the top and base at the left, and ``far`` at the right."""
    return [(left, near[0]), (right, far[0]), (right, far[1]), (left, near[1])]


def _draw_well(axes: Axes, column: _Column, log_scales: dict[str, Scale]) -> None:
    digest, strip = column.digest, column.left + _LOG
    depth = column.hung(digest.depth)
    for name, scale in log_scales.items():
        if (values := digest.curves.get(name, digest.curves.get(name.removeprefix("normalised_")))) is not None:
            across = np.clip(scale.fraction(values.astype(float)), 0, 1) * _LOG
            left, pen = (strip + _STRIP, LOG_PENS["rt"]) if name == "rt" else (column.left, LOG_PENS["gr"])
            axes.plot(left + across, depth, label=f"{digest.well} {name}", **line_style(pen._replace(width=0.45)))
    boxes = [_box(strip, strip + _STRIP, ends, ends) for ends in map(column.hung, digest.pay)]
    axes.add_collection(PolyCollection(boxes, color=FILLS["pay"], linewidth=0.3, label=f"{digest.well} pay"))
    edges = [column.left, strip, strip + _STRIP, column.left + _WELL]
    axes.vlines(edges, depth.min(), depth.max(), color=FAINT_INK, linewidth=0.4)


class _Bed(NamedTuple):
    """A piece of a zone, between hung depths. Where the logs start within the zone, its top is not seen."""

    key: str
    top: float
    base: float
    top_is_seen: bool


def _beds(column: _Column) -> list[_Bed]:
    digest, start = column.digest, column.digest.top + 0.01
    pieces = sorted((top, base, zone) for zone in digest.zones for top, base in zone.pieces)
    return [
        _Bed(
            zone_key(zone.name), float(column.hung(top)), float(column.hung(base)), top > start or zone.top > top - 0.01
        )
        for top, base, zone in pieces
    ]


def _joined(near: list[_Bed], far: list[_Bed]) -> list[tuple[_Bed, _Bed]]:
    """Beds of one name in neighbouring wells, the thickest first. A zone may repeat, but no two joins cross."""
    pairs = [(i, j) for i, one in enumerate(near) for j, other in enumerate(far) if one.key == other.key]
    pairs.sort(key=lambda pair: max(bed.top - bed.base for bed in (near[pair[0]], far[pair[1]])))
    kept: list[tuple[int, int]] = []
    for i, j in pairs:
        if all((i - k) * (j - m) > 0 for k, m in kept):
            kept.append((i, j))
    return [(near[i], far[j]) for i, j in kept]


def _draw_zones(axes: Axes, columns: Sequence[_Column], depth_per_inch: float) -> None:
    names, beds = zone_names([column.digest for column in columns]), list(map(_beds, columns))
    colours = dict(zip(names, itertools.cycle(SECTION_FILLS)))
    spans = [(each.left, each.left + _WELL, bed, bed) for each, own in zip(columns, beds, strict=True) for bed in own]
    for column, near, far in zip(columns[1:], beds, beds[1:], strict=False):
        spans += [(column.left - _BETWEEN, column.left, *pair) for pair in _joined(near, far)]
    boxes = [_box(left, right, near[1:3], far[1:3]) for left, right, near, far in spans]
    fills = [colours[near.key] for _, _, near, _ in spans]
    axes.add_collection(PolyCollection(boxes, facecolors=fills, linewidth=0, zorder=0))
    tops = [box[:2] for box, (*_, near, far) in zip(boxes, spans, strict=True) if near.top_is_seen and far.top_is_seen]
    axes.add_collection(LineCollection(tops, colors=INK, linewidths=0.6, label="tops"))
    named: set[str] = set()
    # Beside the last well; a zone that it lacks is named in the last well that has room for it.
    for column, own in reversed(list(zip(columns, beds, strict=True))):
        is_last = column is columns[-1]
        taken: list[float] = []
        for bed in sorted(own, key=lambda bed: bed.top - bed.base):
            middle, line = (bed.top + bed.base) / 2, _LINE * depth_per_inch
            has_room = is_last or (bed.key not in named and bed.base - bed.top > 0.7 * line)
            if has_room and all(abs(middle - other) > line for other in taken):
                taken.append(middle)
                named.add(bed.key)
                size, width, side = (7.5, _NAMES - 0.15, 0.08) if is_last else (6, _WELL - 0.05, -0.02)
                style: dict[str, Any] = {"size": size, "va": "center", "ha": "left" if is_last else "right"}
                backing = {"facecolor": colours[bed.key], "linewidth": 0, "pad": 0.3, "alpha": 0.85}
                axes.text(
                    column.left + _WELL + side, middle, fitted(names[bed.key], width, size), bbox=backing, **style
                )
