"""Later wins: default, file header, `parameters`, well, zone, the well's zone, `--set`."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

from shalysat_cli.config.model import Config, Scope, Setting, Settings, Source, Zone
from shalysat_cli.config.parameters import AUTO, PARAMETERS
from shalysat_cli.config.values import parse_value, value_text
from shalysat_cli.wells.names import match_key

WATER = ("rw", "salinity")

DEFAULTS = {
    name: Setting(parse_value(parameter, text), text, Source.DEFAULT, "default")
    for name, parameter in PARAMETERS.items()
    if parameter.default is not None and (text := value_text(parameter, parameter.default))
}


def gives_water(settings: Settings) -> bool:
    return any(name in settings and settings[name].value is not None for name in WATER)


def stack(*layers: Settings) -> Settings:
    """Later wins. ``rw`` and ``salinity`` say the same thing, so either one replaces both."""
    settings: Settings = {}
    for layer in layers:
        if gives_water(layer):
            picked_with_rw = "rw_temperature" in settings and settings["rw_temperature"].source is Source.PICKED
            for name in (*WATER, "rw_temperature") if picked_with_rw else WATER:
                settings.pop(name, None)
        if "rmf" in layer and "rmf_temperature" in settings and settings["rmf_temperature"].source is Source.PICKED:
            del settings["rmf_temperature"]
        settings |= layer
    return settings


@lru_cache(maxsize=4096)
def zone_key(name: str) -> str:
    return match_key(name) or name


def scope_for(config: Config, well: Scope) -> Scope:
    """The common scope with one well's laid over it. A zone that both name takes the well's depths, if given."""
    common = config.common
    own = {zone_key(zone.name): zone for zone in well.zones}
    shared = {zone_key(zone.name): zone for zone in common.zones}
    zones = [zone for zone in common.zones if zone_key(zone.name) not in own]
    for zone in well.zones:
        key = zone_key(zone.name)
        if key not in shared:
            zones.append(zone)
            continue
        pieces = [zone] if zone.top else [piece for piece in common.zones if zone_key(piece.name) == key]
        zones += [replace(piece, parameters=stack(shared[key].parameters, zone.parameters)) for piece in pieces]
    overridden = {mnemonic.upper() for mnemonic in well.units}
    units = {mnemonic: unit for mnemonic, unit in common.units.items() if mnemonic.upper() not in overridden}
    return replace(
        common,
        parameters=stack(common.parameters, well.parameters),
        curves=common.curves | well.curves,
        units=units | well.units,
        zones=tuple(zones),
        survey=well.survey or common.survey,
        splice=common.splice | well.splice,
    )


def settings_for(config: Config, scope: Scope, header: Settings, zone: Zone | None = None) -> Settings:
    # The quick look's `auto` is for what the header does not state.
    unstated = {
        name: setting
        for name, setting in scope.parameters.items()
        if not (name in header and setting.value is AUTO and setting.source is Source.DEFAULT)
    }
    return stack(DEFAULTS, header, unstated, zone.parameters if zone else {}, config.overrides)


def every_scope(config: Config) -> Iterator[Scope]:
    """What each well that the config lists gets, and what any other well gets."""
    return (scope_for(config, well) for well in (Scope(), *config.wells.values()))


def every_settings(config: Config) -> Iterator[tuple[Scope, Settings]]:
    """Each combination of layers that a sample could meet, less the header."""
    for scope in every_scope(config):
        for zone in (None, *(zone for zone in scope.zones if zone.parameters)):
            yield scope, settings_for(config, scope, {}, zone)
