"""A Well from a ``lasio.LASFile`` or a DataFrame. The caller's arrays are copied, never changed."""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.errors import WellError
from shalysat_cli.formats.assembly import assemble
from shalysat_cli.formats.table_logs import depth_first
from shalysat_cli.text.cells import to_number, to_values
from shalysat_cli.text.tables import split_title
from shalysat_cli.wells.mnemonics import is_depth_name, split_length_unit, words_of
from shalysat_cli.wells.names import NAME_COLUMNS
from shalysat_cli.wells.well import Curve, HeaderLine, Well


def as_values(array: NDArray[Any]) -> NDArray[Any]:
    """A copy as float64 or text. A float32 becomes its shortest decimal: 2.35, not 2.3499999046."""
    if array.dtype.kind == "f" and array.dtype.itemsize < 8:
        distinct, positions = np.unique(array, return_inverse=True)
        return distinct.astype(str).astype(float)[positions]
    if array.dtype.kind in "fiub":
        return array.astype(float)
    cells = ["" if item is None else str(item).strip() for item in array]
    cells = ["" if cell in ("nan", "<NA>", "NaT") else cell for cell in cells]
    return to_values("", cells, range(len(cells)))[0]


def from_lasio(las: Any) -> Well:
    def lines(section: Any) -> tuple[HeaderLine, ...]:
        return tuple(HeaderLine(item.original_mnemonic, item.unit, str(item.value), item.descr) for item in section)

    columns = [
        Curve(item.original_mnemonic, item.unit, as_values(np.asarray(item.data)), item.descr, str(item.value))
        for item in las.curves
    ]
    if len({len(column.values) for column in columns}) > 1:
        raise WellError("the LASFile has curves of different lengths. Give each a value at every depth.")
    nulls = (to_number(line.value) for line in lines(las.well) if line.mnemonic.upper() == "NULL")
    well = assemble(columns, "the LASFile", nulls=tuple(null for null in nulls if null is not None))
    other = tuple(line for line in las.other.splitlines() if line.strip())
    return replace(
        well, version=lines(las.version), information=lines(las.well), parameters=lines(las.params), other=other
    )


def from_dataframe(frame: Any) -> Well:
    """Depth is a column or the index. Units come from titles such as ``Depth (m)``, or from ``attrs["units"]``."""
    place, units = "the DataFrame", frame.attrs.get("units", {})
    series = list(frame.items())
    if not any(is_depth_name(split_title(str(title))[0]) for title, _ in series):
        if frame.index.name is None and frame.index.dtype.kind != "f":
            raise WellError(f"{place} has no depths. Call a column DEPTH, DEPT or MD, or make depth the index.")
        series.insert(0, (frame.index.name or "DEPT", frame.index))
    columns, information = [], []
    for title, column in series:
        name, unit = split_title(str(title))
        if "".join(words_of(name)) in NAME_COLUMNS:
            information.append(HeaderLine("WELL", "", _well_in_column(name, list(map(str, column.dropna())), place)))
        else:
            unit = units.get(title) or unit or (split_length_unit(name)[1] if is_depth_name(name) else "")
            columns.append(Curve(name, unit, as_values(column.to_numpy())))
    return replace(assemble(depth_first(columns), place), information=tuple(information))


def _well_in_column(title: str, cells: list[str], place: str) -> str:
    """The one well that a column of well names holds."""
    names = sorted(set(cells) - {""})
    if len({name.casefold() for name in names}) > 1:
        raise WellError(
            f"{place}: the column {title} names {len(names)} wells ({names[0][:40]}, {names[1][:40]}). "
            "Pass the rows of one well at a time."
        )
    return names[0] if names else ""
