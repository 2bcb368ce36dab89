"""``read_core``: from a laboratory's CSV or Excel file to plugs."""

import re
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.errors import WellError
from shalysat_cli.formats.core.columns import Measurements, choose_columns, read_depths
from shalysat_cli.formats.core.sheet import Sheet, read_sheet
from shalysat_cli.notices import Kind, Notice, counted
from shalysat_cli.text.cells import is_number
from shalysat_cli.wells.plugs import PROPERTIES, ROLES, CoreTable, Layout, Plugs

_STATISTIC = re.compile(r"(?i)(\w+ )?(average|avg|mean|median|min(imum)?|max(imum)?|total|sum|st(d|\.)? ?dev)\W*")


def read_core(path: str | PathLike[str], layout: Layout | None = None) -> CoreTable:
    """Raises WellError if the table cannot be read, and ConfigError if ``layout`` does not fit it."""
    layout = layout or Layout()
    sheet = read_sheet(Path(path), layout)
    place, notices = sheet.table.place, sheet.table.notices
    columns = choose_columns(sheet, layout, notices)
    depths, depth_unit = read_depths(sheet, columns, layout.units.get("depth", ""))
    rows = _plug_rows(sheet, columns, depths, notices)
    lines = np.array(sheet.lines)[rows]

    wells, uwis, cores = (_names(sheet, role, columns, rows, layout) for role in ("well", "uwi", "core"))
    titled_well = ""
    if "well" not in columns and len(set(wells)) == 1:
        titled_well, wells = wells[0], np.full(len(rows), "", object)
    unnamed = wells + uwis == ""
    if unnamed.any() and not unnamed.all():
        raise WellError(f"{place}, line {lines[unnamed.argmax()]}: no well is named for this plug. Name it.")
    if "core" not in layout.columns and len(set(cores)) > max(len(rows) / 2, 2):
        cores = np.full(len(rows), "", object)  # they number the plugs
        columns.pop("core", None)

    groups = np.unique(wells + "\n" + uwis + "\n" + cores, return_inverse=True)[1]
    values = {
        role: Measurements(sheet, role, columns[role], rows, notices).read(layout.units.get(role, ""), groups)
        for role in PROPERTIES
        if role in columns
    }
    measured = np.flatnonzero(np.isfinite(list(values.values())).any(axis=0))
    if not len(measured):
        why = "".join(f" {notice}" for notice in notices if notice.kind == Kind.CORE_VALUE_LEFT_OUT)
        raise WellError(f"{place}: no row has both a depth and a usable measurement.{why}")
    return CoreTable(
        place,
        Plugs(lines, depths[rows], cores, values).take(measured),
        wells[measured],
        uwis[measured],
        titled_well,
        depth_unit,
        {role: sheet.titles[columns[role]] for role in ROLES if role in columns},
        tuple(dict.fromkeys(notices)),
    )


def _plug_rows(sheet: Sheet, columns: dict[str, int], depths: NDArray[Any], notices: list[Notice]) -> list[int]:
    """The rows that have a depth, but for a laboratory's averages."""
    labels = zip(*map(sheet.cells, range(columns["depth"] + 1)), strict=True)
    is_plug = np.isfinite(depths) & [not any(map(_STATISTIC.fullmatch, cells)) for cells in labels]
    measurements = zip(*(sheet.cells(columns[role]) for role in PROPERTIES if role in columns), strict=True)
    lost = [
        line
        for line, kept, cells in zip(sheet.lines, is_plug, measurements, strict=True)
        if not kept and any(is_number(cell.rstrip("% ")) for cell in cells)
    ]
    if lost:
        message = f"line {lost[0]} has no depth, or is a summary; {counted(len(lost), 'such row')} left out."
        notices.append(Notice(Kind.PLUG_WITHOUT_A_DEPTH, message))
    if not is_plug.any():
        raise WellError(f"{sheet.table.place} has no row with a plug's depth.")
    return np.flatnonzero(is_plug).tolist()


def _names(sheet: Sheet, role: str, columns: dict[str, int], rows: list[int], layout: Layout) -> NDArray[Any]:
    """Each plug's well, UWI or core. A name that is typed once holds for the rows below it."""
    if role not in columns:
        lines = sheet.lines
        headed = role != "uwi" and role not in layout.columns
        return np.array(sheet.headings(role, [lines[row] for row in rows]) if headed else [""] * len(rows), object)
    cells = sheet.cells(columns[role])
    if role == "core":
        cells = [re.sub(r"^(\d+)[.,]0+$", r"\1", cell) for cell in cells]
    # A well with no UWI or core number must not inherit that of the well above.
    wells = sheet.cells(columns["well"]) if "well" in columns and role != "well" else [""] * len(cells)
    latest: dict[str, str] = {}
    names, well = [], ""
    for typed_well, cell in zip(wells, cells, strict=True):
        well = typed_well or well
        latest[well] = cell or latest.get(well, "")
        names.append(latest[well])
    return np.array(names, object)[rows]
