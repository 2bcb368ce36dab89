"""The record of a run in its LAS output: lines of ``SHALYSAT <kind> <JSON>`` in the ~Other section.

It holds no path or clock time, and reads back as a config that writes the same record again.
"""

import json
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import Any

from shalysat_cli.config.fields import Fields
from shalysat_cli.config.model import Config, Scope, Settings, Source, Zone
from shalysat_cli.config.parameters import PARAMETERS
from shalysat_cli.config.sections import read_curves, read_formulas, read_models, read_settings, read_splice
from shalysat_cli.config.tree import tree_from_objects
from shalysat_cli.config.values import parse_depth
from shalysat_cli.errors import ConfigError
from shalysat_cli.units import canonical
from shalysat_cli.version import __version__

FORMAT_VERSION = 2
PREFIX = "SHALYSAT "


@dataclass(frozen=True)
class Record:
    """A config resolved for one well, and what the run did to the file's curves.

    A zone that comes in several pieces is listed once for each. ``renamed`` maps output names to the input's.
    ``derived`` holds, by zone, the values that follow from others: they are there to be read, not reused.
    """

    config: Config
    added: tuple[str, ...]
    renamed: dict[str, str]
    derived: dict[str, Settings] = field(default_factory=dict)


def record_lines(record: Record) -> list[str]:
    # A ~ is escaped because some LAS readers take one anywhere in a line for the start of a section.
    return [PREFIX + f"{kind} {json.dumps(entry)}".replace("~", "\\u007e") for kind, entry in _entries(record)]


def _entries(record: Record) -> Iterator[tuple[str, Any]]:
    config, scope = record.config, record.config.common
    yield "format", FORMAT_VERSION
    yield "version", __version__
    yield "input_sha256", config.recorded_sha256
    yield "curves", dict(sorted(scope.curves.items()))
    yield "units", dict(sorted(scope.units.items()))
    if scope.splice:
        yield "splice", {file: {key: str(at) for key, at in each.items()} for file, each in scope.splice.items()}
    yield "added", record.added
    yield "renamed", record.renamed
    if config.models is not None:
        yield "models", config.models or ("none",)
    if config.depth_unit:
        yield "depth_unit", config.depth_unit
    yield from ((kind, str(depth)) for kind, depth in (("top", config.top), ("base", config.base)) if depth)
    yield from (("formula", {"name": name, "value": formula.text}) for name, formula in config.formulas.items())
    yield from _parameter_entries("parameter", scope.parameters, "")
    for zone in scope.zones:
        yield "zone", {"name": zone.name, "top": str(zone.top), "base": str(zone.base) if zone.base else None}
    for zone in {zone.name: zone for zone in scope.zones}.values():
        yield from _parameter_entries("parameter", zone.parameters, zone.name)
    for name, settings in record.derived.items():
        yield from _parameter_entries("derived", settings, name)
    if scope.survey:
        from shalysat_cli.wells.survey import record_entries

        yield from (("survey", entry) for entry in record_entries(scope.survey))


def _parameter_entries(kind: str, settings: Settings, zone: str) -> Iterator[tuple[str, Any]]:
    for name in PARAMETERS:
        if setting := settings.get(name):
            entry = {"name": name, "value": setting.text, "source": setting.source, "origin": setting.origin}
            yield kind, {"zone": zone} | entry if zone else entry


def read_record(lines: Iterable[str], place: str) -> Record | None:
    """None if there is no record among ``lines``."""
    entries: dict[str, list[Any]] = {}
    try:
        for line in lines:
            if line.strip().startswith(PREFIX):
                kind, _, text = line.strip().removeprefix(PREFIX).partition(" ")
                if entries or kind == "format":
                    entries.setdefault(kind, []).append(json.loads(text))
        if not entries:
            return None
        if entries["format"] not in ([1], [FORMAT_VERSION]):
            raise ConfigError(
                f"{place}: its record has format {entries['format'][0]}, and this shalysat reads up to "
                f"{FORMAT_VERSION}. Upgrade shalysat."
            )
        return _record(entries, place)
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
        raise ConfigError(
            f"{place}: the {PREFIX}lines of its ~Other section are damaged. Use the file as shalysat wrote it."
        ) from None


def _as_in_format_1(recorded: list[Any]) -> list[Any]:
    """What that format left unsaid, and is now done otherwise."""
    names = {entry["name"] for entry in recorded}
    pinned = {"screen": "false", "vsh_clean": "0"}
    if "cec_clay" in names and not any(each["name"] == "clay_separation" and "zone" not in each for each in recorded):
        pinned["clay_separation"] = "=nphi_shale - dphi_shale"
    origin = {"source": Source.DEFAULT, "origin": "a record of format 1"}
    return [{"name": name, "value": value} | origin for name, value in pinned.items()]


def _record(entries: dict[str, list[Any]], place: str) -> Record:
    fields = Fields()

    def settings(zone: str | None) -> Settings:
        pinned: Settings = {}
        for entry in entries["parameter"]:
            if entry.get("zone") == zone:
                read = read_settings(fields, tree_from_objects({entry["name"]: entry["value"]}, place), "")
                source, origin = Source(entry["source"]), str(entry["origin"])
                pinned |= {name: replace(setting, source=source, origin=origin) for name, setting in read.items()}
        return pinned

    if entries["format"] == [1]:
        entries["parameter"] += _as_in_format_1(entries["parameter"])
    zones = tuple(
        Zone(str(z["name"]), parse_depth(z["top"]), z["base"] and parse_depth(z["base"]), settings(z["name"]), place)
        for z in entries.get("zone", ())
    )
    curves = read_curves(fields, tree_from_objects(entries["curves"][0], place), ())
    units = {mnemonic: str(unit) for mnemonic, unit in entries["units"][0].items()}
    formulas = {entry["name"]: entry["value"] for entry in entries.get("formula", ())}
    top, base = (parse_depth(entries[kind][0]) if kind in entries else None for kind in ("top", "base"))
    models = tree_from_objects(entries["models"][0], place) if "models" in entries else None
    splice = read_splice(fields, tree_from_objects(entries["splice"][0], place)) if "splice" in entries else {}
    survey = None
    if "survey" in entries:
        from shalysat_cli.wells.survey import from_record

        survey = from_record(entries["survey"], place, str(entries["input_sha256"][0]))
    config = Config(
        Scope(settings(None), curves, units, zones, splice=splice, survey=survey),
        models=read_models(fields, models, "models"),
        formulas=read_formulas(fields, tree_from_objects(formulas, place)),
        top=top,
        base=base,
        depth_unit=canonical(entries["depth_unit"][0], "length") if "depth_unit" in entries else "",
        recorded_sha256=str(entries["input_sha256"][0]),
    )
    if fields.mistakes:
        raise ConfigError(*fields.mistakes)
    renamed = {name: str(original) for name, original in entries["renamed"][0].items()}
    return Record(config, tuple(map(str, entries["added"][0])), renamed)
