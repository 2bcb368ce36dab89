"""From what a caller passes, to a config and the sources of the wells."""

import os
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, TypeAlias, TypedDict

from shalysat_cli.batch.source import WellRequest, WellSource
from shalysat_cli.config.model import Config
from shalysat_cli.config.reading import with_auto_water
from shalysat_cli.errors import ConfigError, did_you_mean
from shalysat_cli.formats.reading import read_well
from shalysat_cli.library.listener import Listener
from shalysat_cli.pipeline.loading import load_config
from shalysat_cli.text.decoding import check_encoding
from shalysat_cli.wells.well import Well

PathLike: TypeAlias = str | os.PathLike[str]
Wells: TypeAlias = PathLike | Well | Iterable[Any] | Any  # also a lasio.LASFile or a DataFrame
ConfigLike: TypeAlias = Config | PathLike | Mapping[str, Any] | None


class Flags(TypedDict, total=False):
    """The flags that the commands share. ``set`` is another name for ``overrides``."""

    overrides: Mapping[str, Any] | Iterable[str]
    set: Mapping[str, Any] | Iterable[str]
    models: str | Iterable[str] | None
    top: float | str | None
    base: float | str | None
    depth_unit: str | None
    survey: PathLike | None
    merge: bool
    encoding: str | None


def resolve(
    wells: Wells, config: ConfigLike, flags: Flags, needs_water: bool = True, field: bool = False
) -> tuple[WellRequest, Config]:
    for name in flags.keys() - Flags.__annotations__.keys():
        hint = did_you_mean(name, Flags.__annotations__) or " A parameter goes in `overrides`."
        raise TypeError(f"unexpected keyword argument {name!r}.{hint}")
    return _request(wells, flags), config_with(config, flags, needs_water, field)


def config_with(config: ConfigLike, flags: Flags, needs_water: bool = True, field: bool = False) -> Config:
    """A field may lend Rw, so with ``field`` the config need not give it."""
    unit = flags.get("depth_unit")
    loaded = load_config(
        config,
        overrides=flags.get("overrides") or flags.get("set") or (),
        models=flags.get("models"),
        top=typed_depth(flags.get("top"), unit),
        base=typed_depth(flags.get("base"), unit),
        depth_unit=unit,
        survey=flags.get("survey"),
        needs_water=needs_water and not field,
    )
    return with_auto_water(loaded) if field else loaded


def typed_depth(depth: float | str | None, depth_unit: str | None) -> float | str | None:
    """A bare number that is given beside a depth unit is in that unit."""
    return f"{depth} {depth_unit}" if depth_unit and str(depth).strip().endswith(tuple("0123456789.")) else depth


def _request(wells: Wells, flags: Flags) -> WellRequest:
    if isinstance(wells, WellRequest):
        return wells
    is_one = isinstance(wells, str) or hasattr(wells, "curves") or hasattr(wells, "columns")
    listed = [wells] if is_one or not isinstance(wells, Iterable) else list(wells)
    if not listed:
        raise ConfigError("no wells were given. Pass a path, a well, or a list of them.")
    if (encoding := flags.get("encoding")) is not None:
        check_encoding(encoding)
    paths = tuple(str(each) for each in listed if isinstance(each, str | os.PathLike))
    others = (each for each in listed if not isinstance(each, str | os.PathLike))
    in_memory = tuple(each if isinstance(each, Well) else read_well(each) for each in others)
    return WellRequest(paths, flags.get("merge", False), encoding, in_memory)


def optional_path(path: PathLike | None) -> Path | None:
    return None if path is None else Path(path)


def in_field(
    sources: Sequence[WellSource], config: Config, jobs: int | None, listener: Listener, scheduler: str | None = None
) -> list[WellSource]:
    """The first pass over a field: the same wells, each with what its neighbours offer it."""
    from shalysat_cli.studies.field_picks.first_pass import with_neighbours

    # By name, so that the order of the files changes no byte of the tables.
    sources = sorted(sources, key=lambda source: source.stem)
    with listener.counting(len(sources), is_first_pass=True) as advance:
        return with_neighbours(sources, config, jobs, scheduler, lambda: advance(False), listener.waiting)
