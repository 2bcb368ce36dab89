"""The rock that a neutron log or a density porosity was scaled for."""

import re

import numpy as np

from shalysat_cli.notices import Kind
from shalysat_cli.wells.cells import to_number
from shalysat_cli.wells.header_index import HeaderIndex, HeaderValue, measure, source_of
from shalysat_cli.wells.mnemonics import listed, matrix_in
from shalysat_cli.wells.roles import Log, Logs
from shalysat_cli.wells.well import Well

# The densities that logging companies use for each rock, the usual one first.
_DENSITIES = {"sandstone": (2.65, 2.68), "limestone": (2.71,), "dolomite": (2.87, 2.85, 2.88)}


def neutron_scale(well: Well, logs: Logs, header: HeaderIndex) -> HeaderValue | None:
    log = logs.by_role.get("nphi")
    if log is None:
        return None
    if own := _own_matrix(well, log):
        return own
    rocks = {}
    for _, line in header.lines("matr nmat neutronmatrix matrix"):
        # A number means what the description says: NEUTRON MATRIX(0=LIME,1=SAND,2=DOLO).
        legend = dict(re.findall(r"(\d)\s*=\s*([A-Za-z]+)", line.description))
        number = to_number(line.value)
        if rock := matrix_in(line.value if number is None else legend.get(f"{number:g}", "")):
            rocks[rock] = HeaderValue(rock, source_of(line))
    if len(rocks) > 1:
        header.note(f"the header scales the neutron log for both {' and '.join(rocks)}. Set neutron_scale by zone.")
    elif not rocks and (rock := _rock_of_density_porosity(logs)):
        header.note(
            f"the file does not say which rock {log.mnemonic} is scaled for. {logs.by_role['dphi'].mnemonic} was "
            f"computed for {rock}, so it probably is too; if so, set `neutron_scale: {rock}`.",
            Kind.NEUTRON_SCALE_NOT_STATED,
        )
    return next(iter(rocks.values())) if len(rocks) == 1 else None


def dphi_matrix(well: Well, logs: Logs, header: HeaderIndex) -> HeaderValue | None:
    log = logs.by_role.get("dphi")
    if log is None:
        return None
    stated = (
        HeaderValue(density, source_of(line))
        for _, line in header.lines("mden rhoma matrixdensity dmat")
        for unit in ("g/cm3", "kg/m3")
        if (density := measure(line.value, unit, "density", (2.5, 3.0)))
    )
    own = _own_matrix(well, log)
    if own is None:
        return next(stated, None)
    densities = _DENSITIES[str(own.value)]
    return next((found for found in stated if found.value in densities), HeaderValue(densities[0], own.source))


def _own_matrix(well: Well, log: Log) -> HeaderValue | None:
    """What a curve's mnemonic, unit or description says, which outranks the header."""
    curve, entry = well.curve(log.mnemonic), listed(log.role, log.mnemonic)
    if entry and entry.matrix:
        return HeaderValue(entry.matrix, f"the mnemonic {log.mnemonic}")
    for part, text in (("unit", curve.unit), ("description", curve.description)) if curve else ():
        if rock := matrix_in(text):
            return HeaderValue(rock, f"the {part} of {log.mnemonic}")
    return None


def _rock_of_density_porosity(logs: Logs) -> str:
    """Limestone or dolomite, if the file's density porosity follows from its bulk density and that matrix."""
    if "rhob" not in logs.by_role or "dphi" not in logs.by_role:
        return ""
    with np.errstate(all="ignore"):
        porosity = logs.by_role["dphi"].values
        matrix = (logs.by_role["rhob"].values - porosity) / (1 - porosity)
    matrix = matrix[np.isfinite(matrix)]
    for rock in ("limestone", "dolomite"):
        if any(2 * np.count_nonzero(np.abs(matrix - density) < 0.005) > len(matrix) for density in _DENSITIES[rock]):
            return rock
    return ""
