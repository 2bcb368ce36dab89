"""`init --field`: the field's values once, and under `wells` only those that differ or were borrowed."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from shalysat_cli.config.layers import gives_water, stack, zone_key
from shalysat_cli.config.model import Config, Scope, Setting, Settings, Source, Zone
from shalysat_cli.config.parameters import AUTO, PARAMETERS
from shalysat_cli.equations.water import arps, salinity_from_rw
from shalysat_cli.notices import Notice, counted, first_few
from shalysat_cli.pipeline.picking.samples import Pick, Samples
from shalysat_cli.pipeline.picking.trend import Trend, values_at
from shalysat_cli.studies.field_picks.borrowing import FIELD_TEMPERATURE, TOLERANCE, FieldPick
from shalysat_cli.studies.field_picks.evidence import LOGS, RESISTIVITIES, Recorder, rw_temperature
from shalysat_cli.studies.init.commented_yaml import YamlEntry
from shalysat_cli.studies.init.draft import draft_config
from shalysat_cli.studies.init.findings import Findings, examine
from shalysat_cli.studies.init.well_keys import well_keys
from shalysat_cli.wells.well import Well

_METHODS = ("vsh_method", "porosity_method", "a", "m", "n", "cutoff_vsh", "cutoff_porosity", "cutoff_sw")
_DEEPEST_WATER = 0.2  # the share of it by which wells may differ
_EITHER = {"rho_shale": "dphi_shale", "dphi_shale": "rho_shale"}  # one follows from the other unless both are given


class Extent(NamedTuple):
    """The least and greatest of a pick. Rw ``is_referred`` to 25 degC where the well has a temperature."""

    low: float
    high: float
    is_referred: bool = False


@dataclass(frozen=True)
class FieldFindings(Findings):
    """``extents`` are by parameter and then by zone key, which is empty outside the zones."""

    extents: dict[str, dict[str, Extent]]
    borrowed: set[str]
    zones: dict[str, str]  # each name by its key
    has_picked_rmf: bool


class _Common(NamedTuple):
    """The field's value, and the places in the list of the wells that have it."""

    value: float
    is_referred: bool
    wells: set[int]


def examine_in_field(well: Well, config: Config) -> FieldFindings:
    recorder: Any = Recorder(config.neighbours)
    found = examine(well, replace(config, neighbours=recorder))
    # The pick for the whole well, which draws on the most zones, comes last.
    picks = {name: (at, pick) for name, at, pick in sorted(recorder.picks, key=lambda each: len(each[1].segments))}
    pooled = {name: picks[name] for name in LOGS if name in picks and name in found.parameters}
    return FieldFindings(
        **vars(found),
        extents={name: _extents(name, *each) for name, each in pooled.items() if name != "neutron_scale"},
        borrowed={name for name, (_, pick) in pooled.items() if isinstance(pick, FieldPick) and pick.borrowed.any()},
        zones={zone_key(each.name): each.name for _, at, _ in recorder.picks for each in at.segments},
        has_picked_rmf="rmf" in picks,
    )


def _extents(name: str, samples: Samples, pick: Pick) -> dict[str, Extent]:
    assert isinstance(pick.value, float | Trend)
    reference = rw_temperature(samples, pick) if name == "rw" else None
    factor = 1.0 if reference is None else float(arps(1.0, reference, FIELD_TEMPERATURE))
    values = {
        zone_key(each.name): values_at(pick.value, each.inputs.depth[each.own_rows]) * factor
        for each in samples.segments
    }
    return {zone: Extent(float(each.min()), float(each.max()), reference is not None) for zone, each in values.items()}


def draft_field_config(config: Config, found: Sequence[FieldFindings], folder: Path) -> tuple[str, list[Notice]]:
    """A value that no well shares or borrows stays `auto`: each well picks it again, as it did here."""
    found = sorted(found, key=lambda each: (each.well.name, each.well.sha256))
    keys = well_keys([each.well for each in found], config.wells)
    zones = _zone_waters(config, found)
    names = {key: name for each in found for key, name in each.zones.items()}
    common = {
        name: _common(name, found, zones if name == "rw" else {}) for name in LOGS if name not in config.overrides
    }
    if "rw" in common and not (common["rw"] or zones):
        common["rw"] = _reservoir_water(found)
    commons = {name: each for name, each in common.items() if each and _can_be_written(name, each, config, found)}
    methods = _usual_methods(found)
    parameters = {name: _written(entry.value, entry.comment) for name, entry in methods.items()}
    if (scale := config.common.parameters.get("neutron_scale")) and scale.value is AUTO:
        parameters["neutron_scale"] = _written("auto", "from each well's header, else its logs")
    for name, shared in commons.items():
        parameters |= _field_settings(name, shared, found)
    wells, exceptions = dict(config.wells), []
    for index, (key, each) in enumerate(zip(keys, found, strict=True)):
        scope = config.wells.get(key or "", Scope())
        own = _exceptions(index, each, scope, commons, methods, zones)
        exceptions.append(Findings(each.well, {}, own, each.problem, each.notices))
        apart = [zone for zone in each.extents.get("rw", ()) if zone in zones and index not in zones[zone].wells]
        if key and apart:
            wells[key] = _with_zones(scope, {names[zone]: _own_water(each, zone) for zone in apart})
    scope = replace(config.common, parameters=stack(config.common.parameters, parameters))
    scope = _with_zones(scope, {names[zone]: _field_settings("rw", each, found) for zone, each in zones.items()})
    return draft_config(replace(config, common=scope, wells=wells), exceptions, folder)


def _shared_value(name: str, extents: dict[int, list[Extent]], share: float = 0) -> _Common | None:
    """The wells' median, if two or more wells, and half of them, keep close to it."""
    is_referred = 2 * sum(each[0].is_referred for each in extents.values()) >= len(extents) and name == "rw"
    ends = {
        index: np.array([min(each.low for each in listed), max(each.high for each in listed)])
        for index, listed in extents.items()
        if listed[0].is_referred == is_referred
    }
    if not ends:
        return None
    value = float(f"{np.median([each.mean() for each in ends.values()]):.4g}")
    tolerance = (share or 2 * TOLERANCE[name]) * value if name in RESISTIVITIES else TOLERANCE[name]
    wells = {index for index, each in ends.items() if abs(each - value).max() <= tolerance}
    return _Common(value, is_referred, wells) if len(wells) >= max(2, len(extents) / 2) else None


def _common(name: str, found: Sequence[FieldFindings], zones_apart: dict[str, _Common]) -> _Common | None:
    extents = {
        index: [extent for zone, extent in each.extents.get(name, {}).items() if zone not in zones_apart]
        for index, each in enumerate(found)
    }
    return _shared_value(name, {index: each for index, each in extents.items() if each})


def _reservoir_water(found: Sequence[FieldFindings]) -> _Common | None:
    """Where the water freshens up each hole, the wells may still agree on the deepest. Each keeps its own trend."""
    waters = {index: list(each.extents["rw"].values()) for index, each in enumerate(found) if "rw" in each.extents}
    lowest = {index: min(extents) for index, extents in waters.items()}
    ends = {index: [each._replace(high=each.low)] for index, each in lowest.items()}
    shared = _shared_value("rw", ends, _DEEPEST_WATER)
    return shared and shared._replace(wells=set())


def _zone_waters(config: Config, found: Sequence[FieldFindings]) -> dict[str, _Common]:
    """None if one water serves every zone; and none for a zone whose water the user supplied."""
    if _common("rw", found, {}) or gives_water(config.overrides):
        return {}
    supplied = {zone_key(zone.name) for scope in config.scopes for zone in scope.zones if gives_water(zone.parameters)}
    by_zone: dict[str, dict[int, list[Extent]]] = {}
    for index, each in enumerate(found):
        for zone, extent in each.extents.get("rw", {}).items():
            by_zone.setdefault(zone, {})[index] = [extent]
    # A zone's value would outrank that of a well which was given its own.
    if any(gives_water(scope.parameters) for scope in config.wells.values()):
        return {}
    shared = {zone: _shared_value("rw", extents) for zone, extents in by_zone.items() if zone and zone not in supplied}
    return {zone: each for zone, each in shared.items() if each and _can_be_written("rw", each, config, found)}


def _can_be_written(name: str, common: _Common, config: Config, found: Sequence[FieldFindings]) -> bool:
    """Whether it would mean to each well what it means here."""
    if name != "rw":
        return not any(_EITHER.get(name) in each.extents for each in found)
    if common.is_referred:
        return PARAMETERS["salinity"].low <= _salinity(common.value) <= PARAMETERS["salinity"].high
    return "rw_temperature" not in stack(config.common.parameters, config.overrides)


def _salinity(rw: float) -> float:
    with np.errstate(all="ignore"):
        return float(f"{salinity_from_rw(rw, FIELD_TEMPERATURE):.4g}")


def _field_settings(name: str, common: _Common, found: Sequence[FieldFindings]) -> Settings:
    names = [found[index].well.name for index in sorted(common.wells)]
    origin = f"the field's, in {counted(len(names), 'well')}: {first_few(names)}"
    origin = origin if names else "the field's deepest water; each well below has its own trend with depth"
    if common.is_referred:
        return {
            "salinity": _written(f"{_salinity(common.value):g}", f"ppm, or {common.value:g} ohm.m at 25 degC; {origin}")
        }
    return {name: _written(f"{common.value:g}", f"{PARAMETERS[name].unit}; {origin}")}


def _written(text: Any, comment: str) -> Setting:
    """Only its text and origin are read."""
    return Setting(text, text, Source.PICKED, comment)


def _usual_methods(found: Sequence[FieldFindings]) -> dict[str, YamlEntry]:
    counts = {name: Counter(each.parameters[name] for each in found if name in each.parameters) for name in _METHODS}
    return {name: each.most_common(1)[0][0] for name, each in counts.items() if each}


def _exceptions(
    index: int,
    well: FieldFindings,
    scope: Scope,
    commons: dict[str, _Common],
    methods: dict[str, YamlEntry],
    zones: dict[str, _Common],
) -> dict[str, YamlEntry]:
    names = {name for name in well.borrowed if name not in commons}
    # A well's own entry may say `auto`, and would hide the field's value.
    names |= {
        name
        for name in commons
        if name in well.extents and (index not in commons[name].wells or name in scope.parameters)
    }
    if well.extents.get("rw", {"": None}).keys() <= zones.keys():
        names.discard("rw")
    # With a number for `gr_shale`, shale is found by gamma ray alone, and the other picks would move.
    if "gr_shale" in names or "gr_shale" in commons:
        names |= well.extents.keys() - commons.keys() - {"rw"}
    names |= {name for name, entry in methods.items() if well.parameters.get(name, entry) != entry}
    names |= {"rmf"} if well.has_picked_rmf else set()
    names |= {f"{name}_temperature" for name in names}
    return {name: entry for name, entry in well.parameters.items() if name in names}


def _own_water(well: FieldFindings, zone: str) -> Settings:
    low, high, is_referred = well.extents["rw"][zone]
    if high > low * (1 + TOLERANCE["rw"]):
        entries = {name: well.parameters[name] for name in ("rw", "rw_temperature") if name in well.parameters}
        return {name: _written(entry.value, entry.comment) for name, entry in entries.items()}
    temperature = {"rw_temperature": _written(f"{FIELD_TEMPERATURE:g} degC", "at which `rw` holds")}
    return {"rw": _written(f"{(low + high) / 2:.4g}", "ohm.m; not the field's")} | (temperature if is_referred else {})


def _with_zones(scope: Scope, waters: dict[str, Settings]) -> Scope:
    by_key = {zone_key(name): settings for name, settings in waters.items()}
    listed = {zone_key(zone.name) for zone in scope.zones}
    zones = [replace(zone, parameters=zone.parameters | by_key.get(zone_key(zone.name), {})) for zone in scope.zones]
    zones += [Zone(name, parameters=settings) for name, settings in waters.items() if zone_key(name) not in listed]
    return replace(scope, zones=tuple(zones))
