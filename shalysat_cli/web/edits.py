"""From what was typed or dragged to changes in the config.

A drag moves what is drawn: a value that varies with depth keeps its shape. A typed number replaces it.
"""

import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from shalysat_cli.config.formula import Formula
from shalysat_cli.config.layers import WATER, zone_key
from shalysat_cli.config.model import Depth, Source
from shalysat_cli.config.parameters import PARAMETERS
from shalysat_cli.errors import ConfigError
from shalysat_cli.notices import Kind
from shalysat_cli.pipeline.picking.picker import depth_in_formula
from shalysat_cli.studies.calibration.calibrate import calibrate
from shalysat_cli.studies.calibration.result import Request
from shalysat_cli.web.draft import Edit, KeyChange, ZoneEntry
from shalysat_cli.web.focus import Focus
from shalysat_cli.wells.wellbore import Interval

_MOVED = re.compile(r"=\((.*)\) ([-+*]) ([\d.]+(?:e[-+]\d+)?)")
_LONGEST_LABEL = 24
_LEVEL = 0.1  # of its value


def assign(focus: Focus, scope: str, texts: Mapping[str, str | None]) -> Edit:
    """A text of None takes the value away, so that the wider one or the default holds."""
    label = ", ".join(f"{name} {_in_brief(text)}" for name, text in texts.items())
    texts = dict(texts)
    held_at = focus.settings.get("rw_temperature")
    # An Rw that was picked at some temperature would otherwise come to mean another.
    if texts.get("rw") not in (None, "auto") and held_at and held_at.source is Source.PICKED:
        texts.setdefault("rw_temperature", held_at.text)
    if any(texts.get(name) for name in WATER):
        texts |= {name: None for name in WATER if name not in texts}
    ways = focus.keys(scope)
    changes = (KeyChange((*keys, "parameters", name), text) for keys in ways for name, text in texts.items())
    return Edit(f"{label} for {focus.scopes[scope]}", tuple(changes))


def _in_brief(text: str | None) -> str:
    return "reset" if text is None else "changed" if len(text) > _LONGEST_LABEL else f"= {text.removeprefix('=')}"


def move_line(focus: Focus, scope: str, name: str, to: float, depth: float | None) -> Edit:
    """A line that was taken at ``depth`` on the log, or else at its median."""
    if depth is None:
        start = _typical(focus, name)
    else:
        values = focus.result.values(name)
        row = int(np.argmin(np.where(np.isfinite(values), np.abs(focus.result.depth - depth), np.inf)))
        start, zone = float(values[row]), focus.result.zones[row]
        if not focus.zone and zone in focus.zones_with_own(name):
            focus = replace(focus, zone=zone)
            scope = next(iter(focus.scopes))
    return assign(focus, scope, {name: _moved(focus, scope, name, start, to)})


def move_shale_point(focus: Focus, scope: str, x: float, y: float) -> Edit:
    plot = focus.plots["neutron-density"]
    (mark,) = plot.marks
    texts = {"nphi_shale": _moved(focus, scope, "nphi_shale", mark.x, x)}
    # The plot shows one of the two that say the same; each one that the config gives must follow.
    span = _typical(focus, "rho_matrix") - _typical(focus, "rho_fluid")
    is_density = plot.y.scale.left > plot.y.scale.right
    rise = y - mark.y if is_density else (mark.y - y) * span
    steps = {"rho_shale": rise, "dphi_shale": -rise / span}
    given = [name for name in steps if name in focus.used and focus.used[name].source is Source.GIVEN]
    for name in given or ["rho_shale" if is_density else "dphi_shale"]:
        texts[name] = _moved(focus, scope, name, 0, steps[name])
    return assign(focus, scope, texts)


def move_water_line(focus: Focus, scope: str, pivot: tuple[float, float], other: tuple[float, float]) -> Edit:
    """To pass through two points of the Pickett plot, each a resistivity and a porosity."""
    line = focus.plots["pickett"].water
    assert line
    m = -math.log(other[0] / pivot[0]) / math.log(other[1] / pivot[1])
    texts = {}
    if abs(m - line.m) > 0.005:
        m = round(m, 2)
        texts["m"] = _moved(focus, scope, "m", line.m, m)
    rw = pivot[0] * pivot[1] ** m / line.a
    if "rw" in focus.used:
        return assign(focus, scope, {"rw": _moved(focus, scope, "rw", line.rw, rw)} | texts)
    # A salinity gives way to the Rw that it stood for, which follows temperature in the same way.
    at = {"rw": _rounded(_typical(focus, "RW_FM") * rw / line.rw)}
    return assign(focus, scope, at | {"rw_temperature": f"{_typical(focus, 'T_FM'):.1f} degC"} | texts)


def _typical(focus: Focus, name: str) -> float:
    values = focus.values(name)
    if not len(values):
        raise ConfigError(f"`{name}` has no value here that the zones share. Choose a zone.")
    return float(np.median(values))


def _moved(focus: Focus, scope: str, name: str, start: float, end: float) -> str:
    """The parameter's text after a drag from ``start`` to ``end``: scaled if it is a resistivity, else shifted."""
    scales = PARAMETERS[name].quantity == "resistivity"
    level, setting = _typical(focus, name), focus.settings.get(name)
    is_picked = setting is not None and setting.source is Source.PICKED
    # One well's trend means nothing in the others; and a zone in which it barely varies is best given one number.
    is_lent = is_picked and focus.is_of_field and not scope.startswith("well")
    is_level = is_picked and scope.endswith("zone") and np.ptp(focus.values(name)) <= _LEVEL * abs(level)
    if not setting or not isinstance(setting.value, Formula) or is_lent or is_level:
        return _rounded(level * end / start if scales else level + end - start)
    formula, step = setting.value.text, end / start if scales else end - start
    if (earlier := _MOVED.fullmatch(f"={formula}")) and (earlier[2] == "*") == scales and _is_whole(earlier[1]):
        formula = earlier[1]
        step = step * float(earlier[3]) if scales else step + float(earlier[2] + earlier[3])
    return f"=({formula}) {'*' if scales else '-' if step < 0 else '+'} {_rounded(abs(step))}"


def _is_whole(formula: str) -> bool:
    """Whether brackets around it would be a pair, as they are not around ``a) * (b``."""
    return bool((np.cumsum([(each == "(") - (each == ")") for each in formula]) >= 0).all())


def _rounded(value: float) -> str:
    """As fine as a hand can place a line."""
    return f"{float(f'{value:.3g}'):g}"


def fit_water_line(focus: Focus, scope: str, interval: Interval, request: Request) -> tuple[Edit, list[str]]:
    """As `shalysat calibrate` does, and what that says of the fit."""
    top, base = (Depth(end, focus.result.depth_unit) for end in interval)
    found = calibrate(focus.well, replace(focus.result.config, top=top, base=base), request)
    remarks = [
        f"`{name}` is {each.value:.4g}"
        + (f" (95 %: {each.interval[0]:.4g} to {each.interval[1]:.4g})" if each.interval else "")
        + f", from {each.samples:,} samples."
        for name, each in found.estimates.items()
    ]
    known = focus.result.notices
    remarks += [str(each) for each in found.notices if each not in known and each.kind is not Kind.WHERE_TO_PASTE]
    return assign(focus, scope, {name: str(value) for name, value in found.parameters.items()}), remarks


def exclude(focus: Focus, interval: Interval) -> Edit:
    """Added to what is excluded already, in the well and in each zone there that has its own `exclude`."""
    depth = depth_in_formula(focus.result.evaluation.inputs)
    rule = f"{depth} >= {_depth(interval.top)} and {depth} <= {_depth(interval.base)}"
    scope, changes = focus.scope_of_depths, []
    for zone in ("", *focus.zones_with_own("exclude")):
        if zone and not any(_meet(piece, interval) for piece in focus.result.zone_intervals[zone]):
            continue
        there = replace(focus, zone=zone)
        old = there.settings.get("exclude")
        if old and isinstance(old.value, Formula):
            text = f"={old.value.text} or ({rule})"
        else:
            text = old.text if old and old.value else f"=({rule})"
        ways = there.keys({"well": "well_zone", "all": "zone"}[scope] if zone else scope)
        changes += [KeyChange((*keys, "parameters", "exclude"), text) for keys in ways]
    return Edit(f"Excluded {_depth(interval.top)} to {_depth(interval.base)}", tuple(changes))


def zone_pieces(focus: Focus) -> dict[str, list[Interval]]:
    """In full, where ``zone_intervals`` ends with the logs."""
    return {zone.name: zone.pieces for zone in focus.result.evaluation.zones}


def move_zone_edge(focus: Focus, zone: str, piece: int, end: str, to: float) -> Edit:
    """The neighbour that shares the edge follows. A zone from the tops file gets depths in the config."""
    zones, to = zone_pieces(focus), round(to, 2)
    start = getattr(zones[zone][piece], end)
    changes: list[KeyChange] = []
    for name, pieces in zones.items():
        moved = [Interval(*(to if edge == start else edge for edge in each)) for each in pieces]
        if any(each.top >= each.base for each in moved):
            raise ConfigError(f"That would leave zone `{name}` no thickness.")
        if moved != pieces:
            changes += _placed(focus, name, pieces, moved, is_led=(name, end) != (zone, "base"))
    return Edit(f"The {end} of {zone} = {_depth(to)}", tuple(changes))


def _placed(focus: Focus, zone: str, old: list[Interval], new: list[Interval], is_led: bool) -> Iterator[KeyChange]:
    scope = focus.scope_of_depths
    (start,) = focus.keys(scope)
    entries = focus.entries(scope, zone)
    in_place = len(old) == len(entries) == 1 and entries[0].top
    for repeat, (was, now) in enumerate(zip(old, new, strict=True)):
        keys = (*start, "zones", ZoneEntry(zone, repeat))
        for end in ("top", "base"):
            depth, typed = getattr(now, end), getattr(entries[0], end) if entries else None
            # A zone with no base of its own runs to the next top, which is the one being moved.
            follows = is_led and not typed and not focus.config.tops
            if math.isfinite(depth) and not (in_place and (depth == getattr(was, end) or follows)):
                yield KeyChange((*keys, end), _zone_depth(focus, depth, typed))
        for name, setting in entries[0].parameters.items() if 0 < len(entries) <= repeat else ():
            yield KeyChange((*keys, "parameters", name), setting.text)


def add_zone(focus: Focus, name: str, interval: Interval) -> Edit:
    """It may lie within a zone of the tops file, which gives way."""
    name, written = " ".join(name.split()), {each.name for each in focus.result.evaluation.scope.zones if each.top}
    if not name:
        raise ConfigError("Give the new zone a name.")
    for other, pieces in zone_pieces(focus).items():
        if zone_key(other) == zone_key(name):
            raise ConfigError(f"There is a zone `{other}` already. Choose another name.")
        if other in written and any(_meet(piece, interval) for piece in pieces):
            raise ConfigError(f"That overlaps zone `{other}`. Move its top or base first.")
    keys = (*focus.keys(focus.scope_of_depths)[0], "zones", ZoneEntry(name))
    changes = (KeyChange((*keys, end), _zone_depth(focus, depth)) for end, depth in interval._asdict().items())
    return Edit(f"Added zone {name}", tuple(changes))


def delete_zone(focus: Focus, zone: str) -> Edit:
    """With its parameters. The well's own entries go first, and the common ones only if those give it no depths."""
    changes: list[KeyChange] = []
    for scope in ("well", "all"):
        entries = focus.entries(scope, zone)
        changes += [KeyChange((*focus.keys(scope)[0], "zones", ZoneEntry(zone)), None) for _ in entries]
        if any(each.top for each in entries):
            where = f" from {focus.scopes[scope]}" if focus.is_of_field else ""
            return Edit(f"Deleted zone {zone}{where}", tuple(changes))
    raise ConfigError(f"Zone `{zone}` comes from the tops file, which is never written. Delete it there.")


def _zone_depth(focus: Focus, depth: float, old: Depth | None = None) -> str:
    """A bare number would be in the file's unit, which need not be the one shown."""
    unit = focus.result.depth_unit
    return f"{_depth(depth)} {unit}" if (old and old.unit) or unit != focus.result.logs.depth_unit else _depth(depth)


def _meet(first: Interval, second: Interval) -> bool:
    return first.top < second.base and second.top < first.base


def _depth(depth: float) -> str:
    return f"{depth:.10g}"
