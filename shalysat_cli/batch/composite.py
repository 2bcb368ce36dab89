"""Writing a well's composite log, with nothing computed from it."""

from dataclasses import replace
from pathlib import Path

from shalysat_cli.batch.discovery import find_well
from shalysat_cli.batch.protection import Protection
from shalysat_cli.batch.source import WellRequest, with_sources_recorded
from shalysat_cli.config.model import Config
from shalysat_cli.errors import ConfigError
from shalysat_cli.formats.las.labels import with_standard_index
from shalysat_cli.formats.las.writer import write_las
from shalysat_cli.notices import Notice
from shalysat_cli.text.writing import atomic_output
from shalysat_cli.wells.depth_scale import DepthScale
from shalysat_cli.wells.log_units import settle_depth_unit
from shalysat_cli.wells.well import SourceLog, Well


def write_composite(request: WellRequest, config: Config, path: Path, force: bool = False) -> tuple[Well, list[Notice]]:
    if path.suffix.lower() != ".las":
        raise ConfigError(f"-o {path}: the composite is a LAS file. Give a name that ends in .las.")
    (source,), notices = find_well(request._replace(merge=True), config)
    protection = Protection([source], config, force)
    protection.check(path)
    well = source.read(config)
    if not well.sources:  # one log, which is copied; its source still marks the copy as ours
        well = with_sources_recorded(replace(well, sources=(SourceLog(source.path.name, well.sha256, 0.0, ()),)))
    scale = DepthScale(well, settle_depth_unit(well).unit or config.depth_unit, config.depth_unit)
    moved = protection.make_way_for_composite(path, well)
    with atomic_output(path) as stream:
        write_las(with_standard_index(well, scale), stream)
    return well, [*notices, *well.notices, *moved]
