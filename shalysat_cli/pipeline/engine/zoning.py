"""Where each zone lies in one well, from the config's depths and the tops."""

import math
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

from shalysat_cli.config.checks import overlaps, upside_down
from shalysat_cli.config.layers import zone_key
from shalysat_cli.config.model import Config, Depth, Scope, Zone
from shalysat_cli.config.sections import WHOLE_WELL
from shalysat_cli.equations.volumes import FOOT
from shalysat_cli.errors import ConfigError
from shalysat_cli.notices import Kind, Notice
from shalysat_cli.pipeline.engine.inputs import Inputs
from shalysat_cli.wells.wellbore import Interval

if TYPE_CHECKING:
    from shalysat_cli.formats.tops import Top

EVERYWHERE = Interval(-math.inf, math.inf)
OUTSIDE = Zone("")
_UNIT_WORDS = {"m": "metres", "ft": "feet"}


class PlacedZone(NamedTuple):
    """A fault, or a zone that is given inside it, can leave a zone in several ``pieces``."""

    zone: Zone
    pieces: list[Interval]


def place_zones(config: Config, scope: Scope, inputs: Inputs, notices: list[Notice]) -> list[PlacedZone]:
    """The zones from the top down, then ``OUTSIDE`` for the rest of the well. No two overlap."""
    picked = _picked_zones(config, scope, inputs, notices)
    tops = sorted(inputs.in_file_unit(zone.top) for zone in (*scope.zones, *picked) if zone.top)
    given = [(zone, _interval(zone, tops, inputs)) for zone in scope.zones if zone.top]
    _check(given)
    picked_tops = sorted(inputs.in_file_unit(zone.top) for zone in picked if zone.top)
    named = {zone_key(zone.name) for zone, _ in given}
    rest = [(zone, _interval(zone, picked_tops, inputs)) for zone in picked if zone_key(zone.name) not in named]
    # Where tops overlap, as a formation does its group, one that the config names wins, then the thinner,
    # then the one listed last.
    rest.reverse()
    rest.sort(key=lambda entry: (not entry[0].place, entry[1].base - entry[1].top))
    free = [EVERYWHERE]
    placed: dict[str, PlacedZone] = {}
    cut = []
    for zone, interval in (*given, *rest):
        pieces = overlap(free, interval)
        if interval.top < interval.base and pieces != [interval]:
            cut.append(zone.name)
        if pieces:
            placed.setdefault(zone_key(zone.name), PlacedZone(zone, [])).pieces.extend(pieces)
            free = overlap(free, Interval(-math.inf, interval.top)) + overlap(free, Interval(interval.base, math.inf))
    if cut:
        notices.append(
            Notice(Kind.ZONE_CUT, f"These tops keep only what no thinner or configured zone takes: {', '.join(cut)}.")
        )
    ordered = sorted(
        (PlacedZone(zone, sorted(pieces)) for zone, pieces in placed.values()), key=lambda each: each.pieces
    )
    return [*ordered, PlacedZone(OUTSIDE, free)]


def overlap(pieces: list[Interval], interval: Interval) -> list[Interval]:
    cut = (Interval(max(piece.top, interval.top), min(piece.base, interval.base)) for piece in pieces)
    return [piece for piece in cut if piece.top < piece.base]


def _picked_zones(config: Config, scope: Scope, inputs: Inputs, notices: list[Notice]) -> list[Zone]:
    """The well's tops as zones, with the name and parameters that the config gives them."""
    tops = config.tops.for_well(inputs.well) if config.tops else []
    if config.tops and not tops:
        notices.append(Notice(Kind.NO_TOPS, f"The tops file has no rows for the well {inputs.well.name}."))
    tops = _checked_against_log(tops, inputs, notices)
    named = {zone_key(zone.name): zone for zone in scope.zones}
    found = {zone_key(top.zone) for top in tops}
    for key, zone in named.items():
        if not zone.top and key not in found:
            notices.append(
                Notice(
                    Kind.ZONE_ABSENT, f"Zone {zone.name} has no depths for this well, and is left out.", zone=zone.name
                )
            )
    return [
        replace(
            named.get(zone_key(top.zone)) or Zone(f"{top.zone} (top)" if top.zone == WHOLE_WELL else top.zone),
            top=Depth(top.top, top.unit),
            base=None if top.base is None else Depth(top.base, top.unit),
        )
        for top in tops
    ]


def _checked_against_log(tops: list["Top"], inputs: Inputs, notices: list[Notice]) -> list["Top"]:
    """Tops that all miss the log get a warning. The log may truly lie within the last zone, so they are kept."""
    if not tops:
        return tops
    first, last = float(inputs.depth.min()), float(inputs.depth.max())
    depths = [inputs.in_file_unit(Depth(top.top, top.unit)) for top in tops]
    bases = [inputs.in_file_unit(Depth(top.top if top.base is None else top.base, top.unit)) for top in tops]
    is_negative = min(depths) < -1 and first >= 0
    if not is_negative and any(top <= last and base >= first for top, base in zip(depths, bases, strict=True)):
        return tops
    other, factor = ("ft", FOOT) if inputs.scale.file_unit != "ft" else ("m", 1 / FOOT)
    fit_other_unit = not tops[0].unit and any(first <= depth * factor <= last for depth in depths)
    covers = tops[-1].base is None and max(depths) < first and not is_negative
    advice = f"{tops[-1].zone} is taken to cover it. " if covers else ""
    if is_negative:
        advice += "Negative depths are elevations, not measured depths, so none is used. Export the tops in MD."
    elif fit_other_unit:
        advice += f"They give no unit, and would fit in {_UNIT_WORDS[other]}: if so, title the column `top ({other})`."
    else:
        advice += "Check their well, unit and datum."
    message = (
        f"The tops run from {min(depths):.10g} to {max(bases):.10g}, and miss the log, which runs from "
        f"{first:.10g} to {f'{last:.10g} {inputs.depth_unit}'.strip()}. {advice}"
    )
    notices.append(Notice(Kind.TOPS_MISS_THE_LOG, message))
    return [] if is_negative else tops


def _interval(zone: Zone, tops: list[float], inputs: Inputs) -> Interval:
    assert zone.top
    top = float(inputs.in_file_unit(zone.top))
    following = next((other for other in tops if other > top), math.inf)
    return Interval(top, float(inputs.in_file_unit(zone.base) if zone.base else following))


def _check(given: list[tuple[Zone, Interval]]) -> None:
    """What could not be checked without the file's depth unit."""
    mistakes = [upside_down(zone) for zone, interval in given if interval.top >= interval.base]
    mistakes += overlaps((*interval, zone) for zone, interval in given)
    if mistakes:
        raise ConfigError(*mistakes)
