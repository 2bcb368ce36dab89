"""A config from a YAML file, an earlier output or a mapping, with the command line's flags laid over it."""

import os
import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any, TypeAlias

from shalysat_cli.config.checks import conflicts, has_water
from shalysat_cli.config.fields import Fields
from shalysat_cli.config.layers import gives_water, stack
from shalysat_cli.config.model import Config, Scope, Settings, Source
from shalysat_cli.config.parameters import AUTO
from shalysat_cli.config.record import read_record
from shalysat_cli.config.sections import read_config, read_models, read_settings
from shalysat_cli.config.tree import LARGEST_CONFIG, Node, tree_from_objects, tree_from_yaml
from shalysat_cli.config.values import parse_depth
from shalysat_cli.errors import ConfigError, WellError
from shalysat_cli.formats.reading import read_other_section
from shalysat_cli.text.decoding import decode

ConfigSource: TypeAlias = Config | str | os.PathLike[str] | Mapping[str, Any] | None
Overrides: TypeAlias = Iterable[str] | Mapping[str, Any]

# The quick look's `auto` values, each with the flags that set it aside: values that were given for the plain method.
_QUICK_LOOK = {
    "rw": (),
    "vsh_method": ("gr_clean", "gr_shale"),
    "porosity_method": ("gr_clean", "gr_shale", "rw"),
    "neutron_scale": ("nphi_shale",),
    "rmf": (),
}


def read_source(fields: Fields, source: ConfigSource) -> Config:
    if isinstance(source, Config):
        return source
    if source is None:
        methods = read_settings(
            fields, tree_from_objects(dict.fromkeys(_QUICK_LOOK, "auto"), "quick look"), "quick look"
        )
        defaults = {name: replace(each, source=Source.DEFAULT) for name, each in methods.items() if name != "rw"}
        return Config(Scope(methods | defaults), quick_look=True)
    if isinstance(source, Mapping):
        return read_config(fields, tree_from_objects(source, "config"), Path())
    path = Path(source)
    try:
        config = _read_file(fields, path)
        return replace(config, files=(path, *config.files))
    except FileNotFoundError:
        raise ConfigError(f"{path}: no such config. Check the path, or write one with `shalysat init`.") from None
    except OSError as error:
        raise ConfigError(f"{path}: the config cannot be read: {error.strerror}. Name a YAML file.") from None
    except WellError as error:
        raise ConfigError(str(error)) from None


def with_auto_water(config: Config) -> Config:
    """A config with no water for all wells gets the quick look's, and its methods. One that has it keeps its curves.

    If it gives no value at all, it is a quick look.
    """
    if gives_water(config.common.parameters):
        return config
    layers = _layers(config)
    given = {name for layer in (config.overrides, *layers) for name, each in layer.items() if each.value is not AUTO}
    quick_look = read_source(Fields(), None).common.parameters
    methods = {name: each for name, each in quick_look.items() if not _is_set_aside(name, given)}
    parameters = methods | config.common.parameters | {"rw": quick_look["rw"]}
    return replace(config, common=replace(config.common, parameters=parameters), quick_look=not any(layers))


def gives_only_tables(config: Config) -> bool:
    """Tops or well heads, and no value: a quick look by zone."""
    return (
        bool(config.tops or config.wellheads)
        and not any(_layers(config))
        and config.models != ()
        and not has_water(config)
    )


def _layers(config: Config) -> list[Settings]:
    scopes = config.scopes
    return [scope.parameters for scope in scopes] + [zone.parameters for scope in scopes for zone in scope.zones]


def _is_set_aside(method: str, given: Iterable[str]) -> bool:
    return bool(_QUICK_LOOK[method]) and set(_QUICK_LOOK[method]).issubset(given)


def _read_file(fields: Fields, path: Path) -> Config:
    with path.open("rb") as stream:
        data = stream.read(LARGEST_CONFIG + 1)
    if path.suffix.lower() == ".las" or re.match(rb"(\xef\xbb\xbf)?\s{0,9}~[Vv]", data):
        record = read_record(read_other_section(data), str(path))
        if record is None:
            raise ConfigError(f"{path}: this LAS file records no run. Give a YAML config or a _cpi.las output.")
        return record.config
    if len(data) > LARGEST_CONFIG:
        raise ConfigError(f"{path}: over {LARGEST_CONFIG // 10**6} MB, too large for a config. Check the path.")
    text = decode(data, str(path))[0] if data else ""
    return read_config(fields, tree_from_yaml(text, str(path), fields.mistakes), path.parent)


def with_flags(fields: Fields, config: Config, overrides: Overrides, models: Any, top: Any, base: Any) -> Config:
    def flag(value: Any, name: str) -> Node | None:
        return None if value is None else tree_from_objects(value, name)

    assigned, listed = _assignments(fields, overrides), read_models(fields, flag(models, "--models"), "models")
    if config.quick_look:
        kept = {name: each for name, each in config.common.parameters.items() if not _is_set_aside(name, assigned)}
        config = replace(config, common=replace(config.common, parameters=kept))
    return replace(
        config,
        overrides=stack(config.overrides, assigned),
        models=config.models if listed is None else listed,
        top=fields.parsed(flag(top, "--top"), "top", parse_depth) or config.top,
        base=fields.parsed(flag(base, "--base"), "base", parse_depth) or config.base,
    )


def _assignments(fields: Fields, overrides: Overrides) -> Settings:
    overrides = [overrides] if isinstance(overrides, str) else overrides
    pairs = list(overrides.items()) if isinstance(overrides, Mapping) else []
    for assignment in () if isinstance(overrides, Mapping) else overrides:
        name, equals, text = assignment.partition("=")
        if equals:
            pairs.append((name.strip(), text))
        else:
            fields.fault(f"--set {assignment}", "write NAME=VALUE, such as `--set rw=0.05`.")
    nodes = (tree_from_objects({name: value}, f"--set {name}") for name, value in pairs)
    return stack(*(read_settings(fields, node, "--set") for node in nodes))


def check_whole(fields: Fields, config: Config, place: str, needs_water: bool) -> None:
    # A mistake that names rw or salinity is the reason that neither is there.
    explained = any(re.search("`(rw|salinity|parameters)`", mistake) for mistake in fields.mistakes)
    fields.mistakes.extend(conflicts(config))
    if needs_water and config.models != () and not explained and not has_water(config):
        fields.fault(place, "neither `rw` nor `salinity` is given. Add `rw: 0.05`, or `rw: auto`, to `parameters`.")
