"""An index and units that other software understands, for a well on its way to LAS."""

from collections.abc import Mapping
from dataclasses import replace

from shalysat_cli.units import STANDARD, recognised
from shalysat_cli.wells.depth_scale import DepthScale
from shalysat_cli.wells.roles import Logs
from shalysat_cli.wells.well import Curve, Well

_INDEX_NAMES = ("DEPT", "DEPTH")
_ADDED_INDEX = "Depth, from the input's "
_LAS_SPELLINGS = {"m": "M", "ft": "FT", "0.1 in": "0.1in", "ohm.m": "OHMM", "API": "GAPI", "g/cm3": "G/C3"}


def with_true_units(well: Well, logs: Logs, given: Mapping[str, str]) -> Well:
    """Each input curve labelled with the unit that it was read in. ``given`` are the config's `units`."""
    units = {mnemonic.casefold(): unit for mnemonic, unit in given.items()}
    units |= {log.mnemonic.casefold(): log.unit for log in logs.by_role.values()}
    units[well.depth.mnemonic.casefold()] = logs.depth_unit

    def labelled(curve: Curve) -> Curve:
        unit = units.get(curve.mnemonic.casefold())
        if not unit or any(recognised(curve.unit, each) == (recognised(unit, each) or unit) for each in STANDARD):
            return curve
        return replace(curve, unit=_LAS_SPELLINGS.get(unit, unit))

    return replace(well, depth=labelled(well.depth), curves=tuple(map(labelled, well.curves)))


def with_standard_index(well: Well, scale: DepthScale) -> Well:
    """Indexed by DEPT or DEPTH in M or FT. An index of another name or unit follows as the first curve."""
    if not scale.unit:
        return well
    own, unit = well.depth, _LAS_SPELLINGS[scale.unit]
    if own.mnemonic.upper() in _INDEX_NAMES and scale.unit == scale.file_unit:
        return replace(well, depth=replace(own, mnemonic=own.mnemonic.upper(), unit=unit))
    spare = "DEPT_ORIG"
    while well.curve(spare):
        spare += "_"
    own = replace(own, unit=_LAS_SPELLINGS.get(scale.file_unit, scale.file_unit))
    curves = (
        replace(each, mnemonic=spare) if each.mnemonic.upper() == "DEPT" else each for each in (own, *well.curves)
    )
    return replace(well, depth=Curve("DEPT", unit, scale.values, _ADDED_INDEX + own.mnemonic), curves=tuple(curves))


def with_own_index(well: Well) -> Well:
    """Undoes ``with_standard_index``, so that a run on an output means by its depths what the first run did."""
    if not well.depth.description.startswith(_ADDED_INDEX) or not well.curves:
        return well
    own, *curves = well.curves
    name = well.depth.description.removeprefix(_ADDED_INDEX)
    is_renamed = own.mnemonic.startswith("DEPT_ORIG") and name.upper() == "DEPT"
    if own.is_text or not recognised(own.unit, "length") or (own.values != own.values).any():
        return well
    information = tuple(line for line in well.information if line.mnemonic.upper() not in ("STRT", "STOP", "STEP"))
    depth = replace(own, mnemonic=name) if is_renamed else own
    return replace(well, depth=depth, curves=tuple(curves), information=information)
