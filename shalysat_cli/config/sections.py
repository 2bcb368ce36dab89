"""From a config's tree to a ``Config``, section by section."""

import contextlib
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TypeVar

from shalysat_cli.config.distributions import read_distribution
from shalysat_cli.config.fields import Fields
from shalysat_cli.config.model import Config, Depth, Scope, Setting, Settings, Source, Zone
from shalysat_cli.config.parameters import PARAMETERS
from shalysat_cli.config.tree import Node
from shalysat_cli.config.values import BadValue, formula_from, parse_choices, parse_depth, parse_value, split_number
from shalysat_cli.equations.registry import MODELS
from shalysat_cli.errors import ConfigError, WellError
from shalysat_cli.units import is_known, recognised
from shalysat_cli.wells.depth_scale import SHOWN_UNITS
from shalysat_cli.wells.roles import ROLES

FORMAT_VERSION = 1
MOST_FORMULAS = 200
MOST_ZONES = 2000
MOST_WELL_ZONES = 1_000_000
WHOLE_WELL = "ALL"
SCOPE_KEYS = ("parameters", "curves", "units", "zones", "splice", "survey")
SPLICE_KEYS = ("top", "base", "shift")
TOP_LEVEL_KEYS = (
    *SCOPE_KEYS,
    "models",
    "formulas",
    "tops",
    "wellheads",
    "wells",
    "uncertainty",
    "depth_unit",
    "version",
)

_T = TypeVar("_T")


def read_config(fields: Fields, root: Node, folder: Path) -> Config:
    """``folder`` is where a relative path starts."""
    entries = fields.known(root, "the config", TOP_LEVEL_KEYS)
    fields.parsed(entries.get("version"), "version", _check_version)
    formulas = read_formulas(fields, entries.get("formulas"))
    listed = {
        name: fields.known(node, f"well `{name}`", SCOPE_KEYS)
        for name, node in fields.mapping(entries.get("wells"), "`wells`").items()
    }
    wells = {name: _scope(fields, own, formulas, name) for name, own in listed.items()}
    config = Config(
        _scope(fields, entries, formulas, ""),
        wells,
        models=read_models(fields, entries.get("models"), "models"),
        formulas=formulas,
        depth_unit=fields.parsed(entries.get("depth_unit"), "depth_unit", parse_depth_unit) or "",
    )
    if len(wells) * len(config.common.zones) > MOST_WELL_ZONES:
        raise ConfigError(f"{entries['wells'].place}: wells times zones is over {MOST_WELL_ZONES:,}. Split the config.")
    config = _with_uncertainty(fields, config, entries.get("uncertainty"))
    if path := _path(fields, entries, "tops", folder):
        config = _with_tops(fields, config, path, entries["tops"].place)
    if path := _path(fields, entries, "wellheads", folder):
        config = _with_wellheads(fields, config, path, entries["wellheads"].place)
    surveys = {
        well: (path, own["survey"].place)
        for well, own in ({"": entries} | listed).items()
        if (path := _path(fields, own, "survey", folder))
    }
    return with_surveys(fields, config, surveys) if surveys else config


def with_surveys(fields: Fields, config: Config, files: Mapping[str, tuple[Path, str]]) -> Config:
    """``files`` gives, for each entry under `wells` or for "", a survey's path and the place that names it."""
    from shalysat_cli.formats.survey import read_survey

    read = {path: _table(fields, read_survey, "survey", path, place) for path, place in dict(files.values()).items()}
    common, wells = config.common, dict(config.wells)
    for well, (path, _) in files.items():
        survey = read[path]
        if well:
            wells[well] = replace(wells[well], survey=survey and replace(survey, tied=True))
        else:
            common = replace(common, survey=survey)
    notices = (*config.notices, *(notice for survey in read.values() if survey for notice in survey.notices))
    return replace(config, common=common, wells=wells, files=(*config.files, *read), notices=notices)


def read_settings(fields: Fields, node: Node | None, origin: str) -> Settings:
    settings = {}
    for name, item in fields.known(node, "`parameters`", PARAMETERS, "parameter").items():
        setting = fields.parsed(item, name, partial(_setting, name, origin, item.place), PARAMETERS[name].several)
        if setting:
            settings[name] = setting
    return settings


def read_models(fields: Fields, node: Node | None, name: str) -> tuple[str, ...] | None:
    """`none` gives no models, and so shale volume and porosity alone."""

    def parse(text: str) -> tuple[str, ...]:
        return () if name == "models" and text.strip().casefold() == "none" else parse_choices(text, tuple(MODELS))

    return fields.parsed(node, name, parse, listed=True)


def read_formulas(fields: Fields, node: Node | None) -> Settings:
    formulas: Settings = {}
    for name, item in fields.mapping(node, "`formulas`").items():
        if len(formulas) == MOST_FORMULAS:
            fields.fault(item.place, f"over {MOST_FORMULAS} formulas. Use fewer.")
            break
        if not re.fullmatch(r"[A-Za-z]\w{0,63}", name, re.ASCII):
            fields.fault(item.place, f"`{name}` cannot name a curve. Use a letter, then letters, digits and _.")
        elif name.upper() in map(str.upper, formulas):
            fields.fault(item.place, f"duplicate formula `{name}`: mnemonics ignore letter case. Rename it.")
        elif formula := fields.parsed(item, name, formula_from):
            formulas[name] = Setting(formula, formula.text, Source.GIVEN, "formulas", item.place)
    return formulas


def read_curves(fields: Fields, node: Node | None, formulas: Iterable[str]) -> dict[str, str]:
    curves = {}
    for role, item in fields.known(node, "`curves`", ROLES, "role").items():
        mnemonic = fields.parsed(item, role, lambda text: f"={formula_from(text).text}" if text[0] == "=" else text)
        if mnemonic:
            curves[role] = f"={mnemonic}" if mnemonic.upper() in map(str.upper, formulas) else mnemonic
    return curves


def read_units(fields: Fields, node: Node | None) -> dict[str, str]:
    entries = fields.mapping(node, "`units`").items()
    return {mnemonic: unit for mnemonic, item in entries if (unit := fields.parsed(item, mnemonic, _unit))}


def read_splice(fields: Fields, node: Node | None) -> dict[str, dict[str, Depth]]:
    return {
        file: {
            key: depth
            for key, item in fields.known(entry, f"`splice` for {file}", SPLICE_KEYS).items()
            if (depth := fields.parsed(item, key, parse_depth))
        }
        for file, entry in fields.mapping(node, "`splice`").items()
    }


def _scope(fields: Fields, entries: Mapping[str, Node], formulas: Settings, well: str) -> Scope:
    listed = fields.items(entries.get("zones"), "`zones`", "A file of tops goes after `tops:`.")
    if len(listed) > MOST_ZONES:
        raise ConfigError(f"{entries['zones'].place}: over {MOST_ZONES:,} zones. Use fewer, or a formula of DEPTH.")
    zones = (_zone(fields, node, well) for node in listed)
    return Scope(
        read_settings(fields, entries.get("parameters"), f"well {well}" if well else "parameters"),
        read_curves(fields, entries.get("curves"), formulas),
        read_units(fields, entries.get("units")),
        tuple(zone for zone in zones if zone),
        read_splice(fields, entries.get("splice")),
    )


def _zone(fields: Fields, node: Node, well: str) -> Zone | None:
    if isinstance(node.value, str):
        node = Node({"name": node}, node.place)
    entries = fields.known(node, "a zone", ("name", "top", "base", "parameters"))
    faults = len(fields.mistakes)
    name = fields.parsed(entries.get("name", Node(None, node.place)), "name", _zone_name) or ""
    top, base = (fields.parsed(entries.get(key), key, parse_depth) for key in ("top", "base"))
    if "base" in entries and "top" not in entries:
        fields.fault(node.place, f"zone `{name}` has a base and no top. Add `top`.")
    usable = len(fields.mistakes) == faults
    origin = f"zone {name} of well {well}" if well else f"zone {name}"
    parameters = read_settings(fields, entries.get("parameters"), origin)
    return Zone(name, top, base, parameters, node.place) if usable else None


def _with_uncertainty(fields: Fields, config: Config, node: Node | None) -> Config:
    entries = fields.known(node, "`uncertainty`", PARAMETERS, "parameter")
    models = read_models(fields, entries.pop("sw_model", None), "sw_model")
    distributions = {
        name: distribution
        for name, item in entries.items()
        if (distribution := read_distribution(fields, name, item, _typed_unit(config, name)))
    }
    return replace(config, uncertainty=distributions, uncertain_models=models or ())


def _typed_unit(config: Config, name: str) -> str:
    for scope in config.scopes:
        for settings in (scope.parameters, *(zone.parameters for zone in scope.zones)):
            with contextlib.suppress(BadValue, KeyError):
                unit = split_number(settings[name].text)[1]
                if unit and not unit.startswith(PARAMETERS[name].unit):
                    return unit
    return ""


def _path(fields: Fields, entries: Mapping[str, Node], key: str, folder: Path) -> Path | None:
    name = fields.parsed(entries.get(key), key, str)
    return folder / name.replace("\\", "/") if name else None


def _table(fields: Fields, read: Callable[[Path], _T], key: str, path: Path, place: str) -> _T | None:
    try:
        if path.is_file():
            return read(path)
        start = "" if place.startswith("--") else " Its path starts at the config's folder."
        fields.fault(place, f"there is no {key} file {path}.{start}")
    except (WellError, OSError) as error:
        fields.fault(place, f"the {key} cannot be read: {error}")
    return None


def _with_tops(fields: Fields, config: Config, path: Path, place: str) -> Config:
    from shalysat_cli.formats.tops import read_tops

    tops = _table(fields, read_tops, "tops", path, place)
    return replace(config, tops=tops, tops_path=path, files=(path,), notices=tops.notices if tops else ())


def _with_wellheads(fields: Fields, config: Config, path: Path, place: str) -> Config:
    from shalysat_cli.formats.wellheads import read_wellheads

    heads = _table(fields, read_wellheads, "wellheads", path, place)
    notices = (*config.notices, *(heads.notices if heads else ()))
    return replace(config, wellheads=heads, files=(*config.files, path), notices=notices)


def _setting(name: str, origin: str, place: str, text: str) -> Setting:
    return Setting(parse_value(PARAMETERS[name], text), " ".join(text.split()), Source.GIVEN, origin, place)


def _unit(text: str) -> str:
    if not is_known(text):
        raise BadValue(f"has the unknown unit `{text}`. Use one such as percent, v/v, g/cm3, kg/m3, us/ft, m or ft.")
    return text


def parse_depth_unit(text: str) -> str:
    if (unit := recognised(text, "length")) not in SHOWN_UNITS:
        raise BadValue(f"is `{text}`. Use {' or '.join(SHOWN_UNITS)}.")
    return unit


def _zone_name(text: str) -> str:
    if text == WHOLE_WELL:
        raise BadValue(f"cannot be {WHOLE_WELL}, which is the summary's name for the whole well. Choose another.")
    return " ".join(text.split())


def _check_version(text: str) -> None:
    if text != str(FORMAT_VERSION):
        raise BadValue(f"is {text}, and this shalysat reads version {FORMAT_VERSION}. Upgrade shalysat.")
