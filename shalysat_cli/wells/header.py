"""The parameters that a well's header gives: mud, temperatures and the logs' matrix."""

import re
from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

import numpy as np

from shalysat_cli.notices import Kind, Notice
from shalysat_cli.text.cells import to_number
from shalysat_cli.units import is_known, recognised, to_standard
from shalysat_cli.wells.mnemonics import listed, matrix_in, words_of
from shalysat_cli.wells.roles import Log, Logs
from shalysat_cli.wells.well import HeaderLine, Well

# The unit may follow the number, or precede it as in ``BHT. DEGC 24``.
_MEASURE = re.compile(r"(?:([^\W\d]\S*)\s+)?([-+]?(?:\d+(?:[.,]\d*)?|[.,]\d+))\s*([^\d.,]\D*3?)?")


class HeaderValue(NamedTuple):
    """A value in its standard unit, and the header's own words for it."""

    value: float | str
    source: str


class HeaderIndex:
    def __init__(self, well: Well) -> None:
        self.notices: list[Notice] = []
        self._by_name: dict[str, list[tuple[str, HeaderLine]]] = {}
        for line in (*well.parameters, *well.information):
            key = "".join(words_of(line.mnemonic))
            name = key.rstrip("0123456789")
            self._by_name.setdefault(name, []).append((key[len(name) :], line))

    def lines(self, names: str, run: str | None = None) -> Iterator[tuple[str, HeaderLine]]:
        """The filled lines of these mnemonics, each with the run number that ends it, if any."""
        for name in names.split():
            for number, line in self._by_name.get(name, ())[:100]:
                if run in (None, number) and not _is_blank(line.value):
                    yield number, line

    def pass_over(self, line: HeaderLine, why: str) -> None:
        self.note(f"the header's {source_of(line)} {why}; it was not used.")

    def note(self, message: str, kind: Kind = Kind.HEADER_VALUE_SKIPPED) -> None:
        if (notice := Notice(kind, message)) not in self.notices:
            self.notices.append(notice)


def measure(text: str, unit: str, quantity: str, limits: tuple[float, float]) -> float | None:
    """A number with its own unit or the line's, in the standard unit, if it lies within the limits."""
    found = _MEASURE.fullmatch(text[:100].strip())
    if found is None or (number := to_number(found[2])) is None:
        return None
    typed = (found[3] or found[1] or "").strip()
    known = recognised(typed, quantity) or (None if is_known(typed) else recognised(unit, quantity))
    value = to_standard(number, known, quantity) if known else None
    return value if value is not None and limits[0] <= value <= limits[1] else None


def source_of(line: HeaderLine) -> str:
    number = to_number(line.value)
    value = line.value[:40] if number is None else f"{number:g} {line.unit}"
    return " ".join(f"{line.mnemonic} {value}".split())


def _is_blank(value: str) -> bool:
    number = to_number(value)
    if number is not None:
        return number <= -999
    return "".join(words_of(value)) in ("", "na", "none", "null", "unknown", "at")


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


_AT = re.compile(r"@|\bat\b", re.IGNORECASE)
_AT_BOTTOM = r"(?i)(@|\bat\b)\s*(bht|mrt|bottom|max|formation|t\.?d\b)"
_SURELY_OIL_MUD = r"(?i)obm|sbm|invert|water.in.oil|(?<!non.)(oil|synthetic|diesel).?bas"
_OIL_MUD = r"(?i)\b(oil|synthetic|diesel)\b"
_WATER_MUD = r"(?i)wbm|water|h2o|fresh|salt|brine|gel|chem|kcl|polymer|ligno|bentonit|native"
# What each can be, in its standard unit.
_RMF, _SAMPLE_TEMPERATURE, _BHT, _DEPTH = (0.005, 50.0), (1.0, 100.0), (5.0, 350.0), (10.0, 15_000.0)
_ELEVATION = (-450.0, 5500.0)
# The lines that may give each datum's elevation, and the words for it in LMF.
_DATUMS = {
    "ekb kb kbe kbelev elevkb rkb": r"\br?k\.?b\b|kelly",
    "edf df elevdf ert rte": r"\b(d\.?f|r\.?t|mr)\b|floor|rotar",
    "egl gl elevgl": r"\bg\.?l\b|ground|terreno",
}
_UNSET_BHT = 100.0  # 212 degF, which stays in the header of some logging systems until an engineer changes it


def header_parameters(well: Well, logs: Logs) -> tuple[dict[str, HeaderValue], list[Notice]]:
    """Of rmf, rmf_temperature, bht, bht_depth, elevation (m), neutron_scale, dphi_matrix and mud, the sound ones."""
    header = HeaderIndex(well)
    found = _filtrate(header) | _bottom_hole(header, logs.depth_unit)
    optional = {
        "mud": _mud(header),
        "elevation": _elevation(header, logs.depth_unit),
        "neutron_scale": neutron_scale(well, logs, header),
        "dphi_matrix": dphi_matrix(well, logs, header),
    }
    return found | {name: value for name, value in optional.items() if value}, header.notices


def _filtrate(header: HeaderIndex) -> dict[str, HeaderValue]:
    pairs = []
    for run, line in header.lines("rmf rmfs rmft mudfiltrateresistivity"):
        text, *at = _AT.split(line.value, maxsplit=1)
        if not at and (line.mnemonic.upper().startswith("RMFT") or not re.search(r"\d", text)):
            continue  # the filtrate's temperature, or its source
        if not at and re.search(_AT_BOTTOM, line.description):
            header.pass_over(line, "is not at the sample's temperature")
            continue
        unit = re.split(r"[_@]", line.unit)[0] if at else line.unit
        rmf = measure(text, unit or "ohm.m", "resistivity", _RMF)
        if rmf is None:
            header.pass_over(line, "is no mud filtrate resistivity")
        elif temperature := _filtrate_temperature(header, line, run):
            pairs.append({"rmf": HeaderValue(rmf, source_of(line)), "rmf_temperature": temperature})
        else:
            header.pass_over(line, "comes without a temperature and its unit")
    if len({(pair["rmf"].value, pair["rmf_temperature"].value) for pair in pairs}) > 1:
        sources = "; ".join(pair["rmf"].source for pair in pairs[:4])
        header.note(f"the header has several values of Rmf ({sources}); none was used. Set rmf for each zone.")
        return {}
    return pairs[0] if pairs else {}


def _filtrate_temperature(header: HeaderIndex, rmf: HeaderLine, run: str) -> HeaderValue | None:
    """From ``0.98 @ 72F``, a line of its own, or else that of the mud sample that the filtrate was pressed from."""
    places = [(rmf, text, re.split(r"[_@]", rmf.unit, maxsplit=1)[-1]) for text in _AT.split(rmf.value)[1:2]]
    places += [(line, line.value, line.unit) for _, line in header.lines("mfst rmft mft trmf rmftemp", run)]
    places += [(rmf, text, "") for text in _AT.split(rmf.description)[1:2]]
    places += [(line, line.value, line.unit) for _, line in header.lines("mst rmt", run)]
    for line, text, unit in places:
        if temperature := measure(text, unit, "temperature", _SAMPLE_TEMPERATURE):
            return HeaderValue(temperature, source_of(line))
    return None


def _bottom_hole(header: HeaderIndex, depth_unit: str) -> dict[str, HeaderValue]:
    stated, recorded = _hottest(header, "bht bhtemp"), _hottest(header, "mrt maxrectemp tmax")
    if stated and recorded and stated[0] == _UNSET_BHT and abs(recorded[0] - _UNSET_BHT) > 10:
        header.pass_over(stated[2], f"looks like a default, beside {source_of(recorded[2])}")
        stated = None
    if not (chosen := stated or recorded):
        return {}
    value, run, line = chosen
    found = {"bht": HeaderValue(value, source_of(line))}
    for number, name in product((run, ""), ("bhtd", "bhtdep", "tdl", "tdd", "td", "totaldepth")):
        depths = [
            HeaderValue(depth, source_of(line))
            for _, line in header.lines(name, number)
            if (depth := measure(line.value, line.unit or depth_unit, "length", _DEPTH))
        ]
        if depths:
            return found | {"bht_depth": max(depths)}  # runs that are not numbered repeat the mnemonic
    return found


def _hottest(header: HeaderIndex, names: str) -> tuple[float, str, HeaderLine] | None:
    """Of several runs, the hottest is the deepest."""
    found = []
    for run, line in header.lines(names):
        if value := measure(line.value, line.unit, "temperature", _BHT):
            found.append((value, run, line))
        else:
            header.pass_over(line, "is no bottom-hole temperature with a unit")
    return max(found, key=lambda item: item[0], default=None)


def _elevation(header: HeaderIndex, depth_unit: str) -> HeaderValue | None:
    """Of the datum that depths are measured from; the rig floor, if none is named. Zero stands for unknown."""

    def first(names: str) -> HeaderValue | None:
        for _, line in header.lines(names):
            if height := measure(line.value, line.unit or bare_unit, "length", _ELEVATION):
                return HeaderValue(height, source_of(line))
        return None

    bare_unit = depth_unit if depth_unit in ("m", "ft") else ""
    datum = next((line.value for _, line in header.lines("lmf dref lref dmf elevtype")), "")
    named = next((names for names, words in _DATUMS.items() if re.search(words, datum, re.IGNORECASE)), "")
    if stated := first("eref elz elevmeasref") or first(named):
        return stated
    is_from_sea = any(re.search(r"msl|sea.?level", line.value, re.IGNORECASE) for _, line in header.lines("pdat"))
    base, above = first("epd"), first("apd")
    if above and is_from_sea and not base:
        return above
    if base and above:
        return HeaderValue(float(base.value) + float(above.value), f"{base.source} + {above.source}")
    return None if datum else first(" ".join(list(_DATUMS)[:2]))


def _mud(header: HeaderIndex) -> HeaderValue | None:
    """An oil emulsion, or a gel with some oil, is water-based: oil must be the base, or the only fluid named."""
    for _, line in header.lines("dftcategory dft mud mudtype fluidtype"):
        is_water = re.search(_WATER_MUD, line.value) or "emul" in line.value.lower()
        if re.search(_SURELY_OIL_MUD, line.value) or (re.search(_OIL_MUD, line.value) and not is_water):
            return HeaderValue("oil", source_of(line))
        if is_water:
            return HeaderValue("water", source_of(line))
    return None
