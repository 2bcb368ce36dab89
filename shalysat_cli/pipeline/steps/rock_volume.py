"""A mapped rock volume, as the `area` that gives that volume with the well's gross thickness above the contact."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from shalysat_cli.config import values
from shalysat_cli.equations.arrays import Values
from shalysat_cli.equations.volumes import FOOT, volume_above
from shalysat_cli.notices import Kind, Notice
from shalysat_cli.pipeline.engine.graph import Step, Unavailable, alias, constant
from shalysat_cli.pipeline.engine.segment import DEFINITIONS, Segment, defines
from shalysat_cli.pipeline.steps.parameters import derives

WET_SW = 0.8
LEAST_LEG = 2.0  # m of net on each side of a contact
MAPPED = ("gross_rock_volume", "depth_area")


@derives("contact")
def _contact(segment: Segment) -> Step | None:
    return alias("fwl") if segment.given("fwl") else None


_given_area = DEFINITIONS["area"]


@defines("area")
def _area(segment: Segment) -> Step:
    name = next(filter(segment.given, MAPPED), None)
    if name is None:
        step = _given_area(segment)
        message = "`contact` bounds only a `gross_rock_volume` or a `depth_area`. With `area`, all the pay is counted."
        return replace(step, notices=(Notice(Kind.ROCK_VOLUME, message),)) if segment.given("contact") else step
    # Zones that share one volume share it out. Rock outside the zones is no part of it.
    sharing = [each for each in segment.well_segments if each.settings.get(name) is segment.settings[name]]
    zones = [each for each in sharing if each.name] or sharing
    if segment not in zones:
        return constant(np.float64(0), "outside the zones")
    metres = segment.inputs.in_metres(np.concatenate([each.thickness for each in zones]))
    if not segment.name:
        # With no zones the reservoir starts at the first pay, so that overburden does not dilute it.
        measured = segment.inputs.depth[segment.rows]
        metres = metres * (measured >= measured[segment.graph["PAY"] == 1].min(initial=measured.max()))
    if name == "gross_rock_volume" and not (segment.given("contact") or segment.given("fwl")):
        gross = _above_the_water_leg(zones, metres)
        equation = f"{{{name}}} / {gross / FOOT:.6g} ft"
        return Step((name,), lambda volume: volume * FOOT / gross, equation, notices=_spread(zones, name, gross))
    contact = segment.graph["contact"]
    depth = np.concatenate([each.graph["TVDSS_in_m"] for each in zones])
    if np.max(contact) <= depth.min():
        where = f"{np.max(contact):.6g} m, is above this rock, whose top is at {depth.min():.6g} m"
        raise Unavailable({"contact": f"the contact, {where}. TVDSS is positive below sea level"})
    order = np.argsort(depth)
    running = np.append(0, np.cumsum(metres[order]))
    volume_to = _contoured(segment, metres.sum()) if name == "depth_area" else None

    def gross_above(level: Values) -> Values:
        return running[np.searchsorted(depth[order], level)]

    def area(given: Values, level: Values, at: Values) -> Values:
        return np.where(at < level, (volume_to(level) if volume_to else given) * FOOT / gross_above(level), 0.0)

    equation = f"the rock volume of {name} over the gross above {{contact}}, where {{TVDSS_in_m}} is above it"
    notices = _spread(zones, name, float(np.max(gross_above(contact))))
    return Step((name, "contact", "TVDSS_in_m"), area, equation, notices=notices)


def _above_the_water_leg(zones: list[Segment], metres: Values) -> float:
    """The gross thickness in m; down to the deepest pay, if wet net lies below that."""
    pay, net, sw = (np.concatenate([each.graph[name] for each in zones]) for name in ("PAY", "NET", "SW"))
    depth = np.concatenate([each.inputs.depth[each.rows] for each in zones])
    below = depth > depth[pay == 1].max(initial=-np.inf)
    has_leg = (pay == 1).any() and metres[below & (net == 1) & (sw > WET_SW)].sum() >= LEAST_LEG
    return float(metres[~below].sum() if has_leg else metres.sum())


def _contoured(segment: Segment, thickness: float) -> Callable[[Values], Values]:
    """The rock volume in acre-ft above a depth, between the mapped top and a base ``thickness`` m below it."""
    depths, areas, _ = zip(*values.parse_contours(segment.graph["depth_area"]), strict=True)
    if not np.all((depths[0] < segment.graph["contact"]) & (segment.graph["contact"] <= depths[-1] + 1e-6)):
        span = f"{depths[0]:.6g} to {depths[-1]:.6g} m"
        raise Unavailable({"depth_area": f"the contact is outside the contours of `depth_area`, {span}"})
    return lambda level: (volume_above(level, depths, areas) - volume_above(level - thickness, depths, areas)) / FOOT


def _spread(zones: list[Segment], name: str, gross: float) -> tuple[Notice, ...]:
    where = ", ".join(zone.name for zone in zones) or "the well below its first pay"
    shown = f"{gross / zones[0].inputs.in_metres(1.0):.4g} {zones[0].inputs.depth_unit}"
    message = f"`{name}` is filled with the average rock of {where}: {shown} of gross above the contact."
    return (Notice(Kind.ROCK_VOLUME, message),)
