"""Turns `auto` into a number, once for all the zones that share it."""

from collections.abc import Callable, Collection

from shalysat_cli.config.model import Setting, Settings, Source
from shalysat_cli.config.parameters import PARAMETERS
from shalysat_cli.config.values import value_text
from shalysat_cli.notices import Kind, Notice
from shalysat_cli.pipeline.engine.segment import Segment
from shalysat_cli.pipeline.picking import endpoints, shale_point, water
from shalysat_cli.pipeline.picking.samples import Pick, Samples, refuse

_METHODS: dict[str, Callable[[str, Samples], Pick]] = {
    **dict.fromkeys(("gr_clean", "gr_shale"), endpoints.gamma_ray_end),
    **dict.fromkeys(("sp_clean", "sp_shale"), endpoints.sp_end),
    **dict.fromkeys(shale_point.SHALE_LOGS, shale_point.shale_reading),
    "rt_max": endpoints.greatest_resistivity,
    "phit_sand": endpoints.clean_sand_porosity,
    "rw": water.water_resistivity,
}
NARROW_THE_INTERVAL = Notice(
    Kind.AUTO_VALUE,
    "For values that suit the target, pick around the reservoir and its water leg: `init --top --base`.",
)


class Picker:
    """An `auto` that a zone sets is picked within that zone; any other, over the whole interpreted interval.

    ``warnings`` are by zone name, which is empty for the whole interval, and parameter.
    """

    def __init__(self, well_settings: Settings) -> None:
        self.well_settings = well_settings
        self.segments: list[Segment] = []
        self.warnings: dict[tuple[str, str], tuple[str, ...]] = {}
        self._too_broad: set[str] = set()

    def pick(self, segment: Segment, name: str) -> None:
        auto = segment.settings[name]
        shared = self.well_settings.get(name) is auto
        drawn_on = [each for each in (self.segments if shared else [segment]) if each.own.any()]
        if not drawn_on:
            raise refuse(name, "the zone has no samples")
        pick = _METHODS[name](name, Samples(drawn_on, self.well_settings if shared else segment.settings))
        picked = {each: _setting(each, found) for each, found in ({name: pick} | pick.also).items()}
        for settings in (self.well_settings, *(each.settings for each in self.segments)):
            if settings.get(name) is auto:
                settings.update(picked)
        if pick.warnings:
            self.warnings["" if shared else segment.name, name] = pick.warnings
        if pick.is_too_broad:
            self._too_broad.add(name)

    @property
    def notices(self) -> list[Notice]:
        return self.notices_without(())

    def notices_without(self, unused: Collection[str]) -> list[Notice]:
        names: dict[tuple[str, str], list[str]] = {}
        for (zone, name), warnings in self.warnings.items():
            for warning in () if name in unused else warnings:
                names.setdefault((zone, warning), []).append(name)
        notices = [
            Notice(
                Kind.AUTO_VALUE,
                f"Auto `{'`, `'.join(listed)}`{f' in {zone}' if zone else ''}: {warning}.",
                parameters=tuple(listed),
                zone=zone,
            )
            for (zone, warning), listed in names.items()
        ]
        return [*notices, NARROW_THE_INTERVAL] if self._too_broad.difference(unused) else notices


def _setting(name: str, pick: Pick) -> Setting:
    """Rounded, so that the value printed and recorded is the value used."""
    parameter, value = PARAMETERS[name], None if pick.value is None else float(f"{pick.value:.4g}")
    if value is not None and not parameter.low <= value <= parameter.high:
        raise refuse(name, f"the logs give {value:g}, outside its range of {parameter.low:g} to {parameter.high:g}")
    return Setting(value, value_text(parameter, value), Source.PICKED, f"auto: {pick.how}")
