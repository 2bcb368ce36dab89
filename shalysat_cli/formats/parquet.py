"""A well as Parquet, with its units in the metadata."""

import json
from typing import TYPE_CHECKING, Any, BinaryIO

import numpy as np

from shalysat_cli.wells.well import Curve, Well

if TYPE_CHECKING:
    import pyarrow


def write_parquet(well: Well, stream: BinaryIO, depth_unit: str, depths: Any = None) -> None:
    """Depth and the curves at full precision, then ``well``, ``well_depth`` and ``depth_unit``.

    Wells differ in what they call depth and in its unit; those three columns are the same in all, so that
    many files stack into one table. ``depths`` are in ``depth_unit``; the well's own will do if they are too.
    """
    import pyarrow
    import pyarrow.parquet

    # A well without a name takes its file's, which need not be valid UTF-8.
    well_name = well.name.encode(errors="backslashreplace").decode()
    well_depth = well.depth.values if depths is None else depths
    shared = (
        Curve("well", "", np.full(well.rows, well_name, object), "Well name"),
        Curve("well_depth", depth_unit, well_depth, "Depth, under one name in every well"),
        Curve("depth_unit", "", np.full(well.rows, depth_unit, object), "Unit of well_depth"),
    )
    own = (well.depth, *well.curves)
    # SQL engines ignore letter case in column names.
    reserved = {curve.mnemonic for curve in shared}
    taken = reserved | {curve.mnemonic.lower() for curve in own}
    names = []
    for curve in own:
        name = curve.mnemonic
        while name.lower() in (reserved if name == curve.mnemonic else taken):
            name += "_ORIG"
        names.append(name)
    curves = dict(zip([*names, *(curve.mnemonic for curve in shared)], (*own, *shared), strict=True))

    arrays = [_array(curve) for curve in curves.values()]
    fields = [
        pyarrow.field(name, array.type, metadata={"unit": curve.unit, "description": curve.description})
        for (name, curve), array in zip(curves.items(), arrays, strict=True)
    ]
    metadata = {
        "well": well_name,
        "units": json.dumps({name: curve.unit for name, curve in curves.items()}),
        "record": json.dumps([line for line in well.other if line.startswith("SHALYSAT ")]),
    }
    table = pyarrow.Table.from_arrays(arrays, schema=pyarrow.schema(fields, metadata))
    pyarrow.parquet.write_table(table, stream, compression="zstd")


def _array(curve: Curve) -> "pyarrow.Array":
    import pyarrow

    if curve.is_text:
        return pyarrow.array(curve.values, pyarrow.string(), mask=curve.values == "")
    return pyarrow.array(curve.values, pyarrow.float64(), mask=~np.isfinite(curve.values))
