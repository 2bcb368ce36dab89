"""Turns `auto` into a value, once for all the zones that share it."""

from collections.abc import Callable, Collection

import numpy as np

from shalysat_cli.config.formula import parse_formula
from shalysat_cli.config.model import Setting, Settings, Source
from shalysat_cli.config.parameters import PARAMETERS
from shalysat_cli.config.values import value_text
from shalysat_cli.notices import Kind, Notice
from shalysat_cli.pipeline.engine.graph import Unavailable
from shalysat_cli.pipeline.engine.inputs import Inputs
from shalysat_cli.pipeline.engine.segment import Segment
from shalysat_cli.pipeline.picking import endpoints, shale_point, water
from shalysat_cli.pipeline.picking.samples import Evidence, Pick, Samples, refuse
from shalysat_cli.pipeline.picking.trend import Trend
from shalysat_cli.pipeline.steps.non_reservoir import behind_exclude

RULES: dict[str, Callable[[str, Samples], Pick]] = {
    **dict.fromkeys(("gr_clean", "gr_shale"), endpoints.gamma_ray_end),
    **dict.fromkeys(("sp_clean", "sp_shale"), endpoints.sp_end),
    **dict.fromkeys(shale_point.SHALE_LOGS, shale_point.shale_reading),
    "neutron_scale": endpoints.neutron_scale,
    "rt_max": endpoints.greatest_resistivity,
    "phit_sand": endpoints.clean_sand_porosity,
    "rw": water.water_resistivity,
    "rmf": water.filtrate_resistivity,
}
_AFTER_POROSITY = ("rw", "rmf", "phit_sand")
_UP_TO_POROSITY = frozenset({"VSH", "PHID", "PHIN", "PHIS", "PHIT", "PHIE"})


def pick_from(samples: Samples, name: str) -> Pick:
    """Zones that turn out to share a value get the one that the well would get without them."""
    pick = RULES[name](name, samples)
    if samples.stopped_at_a_zone and not isinstance(pick.value, Trend):
        across = RULES[name](name, samples.across_zones)
        return pick if isinstance(across.value, Trend) or across.evidence < pick.evidence else across
    return pick


class Picker:
    """An `auto` that a zone sets is picked within that zone; any other, over the whole interpreted interval.

    ``picks`` are by zone name, which is empty for the whole interval, and parameter. No stated setting is changed.
    """

    def __init__(self, well_settings: Settings) -> None:
        self.well_settings = well_settings
        self.segments: list[Segment] = []
        self.picks: dict[tuple[str, str], Pick] = {}
        self._settings: dict[tuple[str, str], Settings] = {}
        self._refusals: dict[tuple[str, str], dict[str, str]] = {}
        self._samples: dict[tuple[str, frozenset[str]], Samples] = {}

    def pick(self, segment: Segment, name: str) -> None:
        """Raises Unavailable if the logs do not allow it."""
        zone = self._zone_of(segment, name)
        if (zone, name) in self._refusals:
            raise Unavailable(self._refusals[zone, name])
        try:
            with np.errstate(all="ignore"):
                samples, field = self._samples_for(segment, zone, name), segment.config.neighbours
                pick: Pick = field.pick(name, samples) if field else pick_from(samples, name)
            found = {name: pick} | pick.also
            self._settings[zone, name] = {each: as_setting(each, found[each], segment.inputs) for each in found}
        except Unavailable as error:
            self._refusals[zone, name] = error.lacks
            raise
        self.picks[zone, name] = pick

    def picked(self, segment: Segment | None = None) -> Settings:
        """The picks so far that hold in a segment, or else those that the well's own settings asked for."""
        return {
            each: setting
            for (zone, name), settings in self._settings.items()
            if zone == (self._zone_of(segment, name) if segment else "")
            for each, setting in settings.items()
        }

    @property
    def notices(self) -> list[Notice]:
        return self.notices_without(())

    def notices_without(self, unused: Collection[str]) -> list[Notice]:
        names: dict[tuple[Kind, str, str], list[str]] = {}
        for (zone, name), pick in self.picks.items():
            kind = Kind.NO_WATER_LEG if name == "rw" and pick.evidence is Evidence.NONE else Kind.AUTO_VALUE
            # These serve only the shale's distribution and single models.
            kind = Kind.AUTO_DETAIL if name in ("phit_sand", "dt_shale") else kind
            for warning in () if name in unused else pick.warnings:
                names.setdefault((kind, zone, warning), []).append(name)
        return [
            Notice(
                kind,
                f"Auto `{'`, `'.join(listed)}`{f' in {zone}' if zone else ''}: {warning}.",
                parameters=tuple(listed),
                zone=zone,
            )
            for (kind, zone, warning), listed in names.items()
        ]

    def _zone_of(self, segment: Segment, name: str) -> str:
        return "" if segment.stated.get(name) is self.well_settings.get(name) else segment.name

    def _samples_for(self, segment: Segment, zone: str, name: str) -> Samples:
        drawn_on = [each for each in ([segment] if zone else self.segments) if each.own.any()]
        if not drawn_on:
            raise refuse(name, "the zone has no samples")
        waits = name in _AFTER_POROSITY and any(map(behind_exclude, drawn_on))
        settled = _UP_TO_POROSITY if waits else frozenset()
        if (zone, settled) not in self._samples:
            self._samples[zone, settled] = Samples(drawn_on, segment.stated if zone else self.well_settings, settled)
        if not len(self._samples[zone, settled].depth):
            raise refuse(
                name, "every sample is screened, excluded or in bad hole", "give its value, or `screen: false`"
            )
        return self._samples[zone, settled]


def as_setting(name: str, pick: Pick, inputs: Inputs) -> Setting:
    """Rounded, so that the value printed and recorded is the value used. A trend becomes a formula of depth."""
    parameter, origin = PARAMETERS[name], f"auto: {pick.how}"

    def rounded(value: float, digits: int) -> float:
        if not parameter.low <= (value := float(f"{value:.{digits}g}")) <= parameter.high:
            raise refuse(name, f"the logs give {value:g}, outside its range of {parameter.low:g} to {parameter.high:g}")
        return value

    if isinstance(pick.value, Trend):
        points = (f"{depth:.10g},{rounded(value, 3):g}" for depth, value in zip(*pick.value, strict=True))
        text = f"=interp({depth_in_formula(inputs)}, {', '.join(points)})"
        return Setting(parse_formula(text), text, Source.PICKED, origin)
    value = pick.value if pick.value is None or isinstance(pick.value, str) else rounded(pick.value, 4)
    return Setting(value, value_text(parameter, value), Source.PICKED, origin)


def depth_in_formula(inputs: Inputs) -> str:
    """A formula reads the file's own index, which need not be in the unit that is shown."""
    index = inputs.well.depth
    name = "DEPTH" if inputs.curve("DEPTH") is index else f'curve("{index.mnemonic}")'
    deepest = int(np.argmax(abs(index.values)))
    factor = float(f"{inputs.depth[deepest] / index.values[deepest]:.10g}")
    return name if factor == 1 else f"{name} * {factor!r}"
