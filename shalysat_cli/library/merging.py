"""``merge``."""

from dataclasses import fields, replace
from typing import TYPE_CHECKING, Unpack

from shalysat_cli.batch.discovery import find_well
from shalysat_cli.batch.protection import Protection
from shalysat_cli.batch.source import with_sources_recorded
from shalysat_cli.errors import ConfigError
from shalysat_cli.formats.las.labels import with_standard_index
from shalysat_cli.formats.las.writer import write_las
from shalysat_cli.library.inputs import ConfigLike, Flags, PathLike, Wells, optional_path, resolve
from shalysat_cli.library.result import as_lasio
from shalysat_cli.text.writing import atomic_output
from shalysat_cli.wells.depth_scale import DepthScale
from shalysat_cli.wells.log_units import settle_depth_unit
from shalysat_cli.wells.well import SourceLog, Well

if TYPE_CHECKING:
    import pandas as pd
    from lasio import LASFile


class Composite(Well):
    """A well that `interpret` and the studies take. ``sources`` says where each interval comes from."""

    def to_dataframe(self) -> "pd.DataFrame":
        """The curves, indexed by depth. ``attrs["units"]`` gives their units."""
        import pandas as pd

        index = pd.Index(self.depth.values, name=self.depth.mnemonic)
        frame = pd.DataFrame({curve.mnemonic: curve.values for curve in self.curves}, index=index)
        frame.attrs["units"] = {curve.mnemonic: curve.unit for curve in (self.depth, *self.curves)}
        return frame

    def to_lasio(self) -> "LASFile":
        return as_lasio(self)


def merge(
    wells: Wells,
    config: ConfigLike = None,
    *,
    output: PathLike | None = None,
    force: bool = False,
    **flags: Unpack[Flags],
) -> Composite:
    """Join the logs of one well into a composite, as `shalysat merge` does.

    Parameters
    ----------
    wells : path, well, lasio.LASFile or DataFrame, or a list of them
        The logs of one well.
    config : config, path or dict, optional
        Its `splice`, `curves` and `units` apply.
    output : path, optional
        A .las file to write.
    force : bool
        Replace a file that shalysat did not write.
    **flags
        ``encoding``, and the ``depth_unit`` of the output.

    Returns
    -------
    well
        With ``.sources``, ``.notices``, ``.to_dataframe()`` and ``.to_lasio()``.

    Raises
    ------
    WellError
        If the logs cannot be of one well.
    """
    path = optional_path(output)
    if path and path.suffix.lower() != ".las":
        raise ConfigError(f"cannot write {path}: the composite is a LAS file. Give a name that ends in .las.")
    request, config = resolve(wells, config, flags, needs_water=False)
    (source,), notices = find_well(request._replace(merge=True), config)
    protection = Protection([source], config, force)
    protection.check(path)
    well = source.read(config)
    if not well.sources:  # one log, which is copied; its source still marks the copy as ours
        well = with_sources_recorded(replace(well, sources=(SourceLog(source.path.name, well.sha256, 0.0, ()),)))
    if path:
        scale = DepthScale(well, settle_depth_unit(well).unit or config.depth_unit, config.depth_unit)
        notices += protection.make_way_for_las(path, well, is_result=False)
        with atomic_output(path) as stream:
            write_las(with_standard_index(well, scale), stream)
    well = replace(well, notices=(*config.notices, *notices, *well.notices))
    return Composite(**{each.name: getattr(well, each.name) for each in fields(well)})
