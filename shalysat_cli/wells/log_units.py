"""The unit that a log is really in, from its label and its values."""

import re
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from shalysat_cli.notices import Kind, Notice
from shalysat_cli.units import STANDARD, is_known, recognised, to_standard
from shalysat_cli.wells.mnemonics import unit_in_name
from shalysat_cli.wells.well import Curve, Well

# Whether a whole log, in the standard unit, could be of rock: tests of its median and 90th percentile.
_PHYSICAL: dict[str, Callable[[float, float], bool]] = {
    "density": lambda middle, high: 0.9 <= middle <= 5,
    "fraction": lambda middle, high: -0.2 <= middle <= 0.9 and high <= 2,
    "slowness": lambda middle, high: 38 <= middle <= 240,
    "diameter": lambda middle, high: 1.5 <= middle <= 42,
    "resistivity": lambda middle, high: middle > 0,
}
_USUAL_UNITS = {
    "density": ("g/cm3", "kg/m3"),
    "fraction": ("v/v", "%"),
    "slowness": ("us/ft", "us/m"),
    "diameter": ("in", "mm"),
    "resistivity": ("ohm.m",),
    "gamma": ("API",),
    "potential": ("mV",),
    "temperature": ("degC", "degF"),
    "length": ("m", "ft"),
}
_NO_UNIT = re.compile(
    r"[-_.,:;/*#()\[\]\s\u2013\u2014]*|\?|unknown|unkn?|none|null|n/?a|unitless|units?|undefined|euc", re.IGNORECASE
)
_NOT_A_LOG_UNIT = re.compile(r"s|sec|ms|msec|min|hr?|hz|psi[ag]?|bar|lbf?|deg|napi|md|b/e|(m|ft|f)/hr?", re.IGNORECASE)
_LIKE_OHMS = r"(?i)(?!.*(log|lg|ln|-1|cm|ft))\W*(ohm|omh|ом)"  # not 1/ohm, kohm or mohm
_UNIT_IN_BRACKETS = re.compile(
    r"[(\[\uff08]([^()\[\]]*(?:[^\x00-\x7f]|[/?%]|ohm|mho)[^()\[\]]*)[)\]\uff09]$", re.IGNORECASE
)
_HIGHEST_MICROROENTGEN = 40  # an hour, in shale; that is some 400 API
_FEW_SAMPLES = 10  # too few to overrule a label: their values are left for the pipeline to flag


@dataclass(frozen=True)
class UnitReading:
    """A canonical ``unit``, perhaps with a notice or ``assumed`` for want of a label; or "" and the ``problem``."""

    unit: str = ""
    notice: Notice | None = None
    problem: str = ""
    assumed: bool = False


def label_of(curve: Curve) -> str:
    """The unit that the file gives, understood or not.

    ``NPHI . PU`` has it one field too far to the right, ``RT.mS / m`` in two fields, and ``RT(mS/m)`` in the name.
    """
    whole = f"{curve.unit} {curve.api_code}".strip()
    is_in_code = is_known(whole) or (not curve.unit and re.fullmatch(r"\D+/\D\S*|[^\x00-\x7f]+", whole))
    label = whole if is_in_code else curve.unit
    if not label and (bracketed := _UNIT_IN_BRACKETS.search(curve.mnemonic[-60:])):
        label = bracketed[1]
    return "" if not is_known(label) and _NO_UNIT.fullmatch(label) else label


def measures_something_else(curve: Curve, quantity: str) -> bool:
    """Whether the label is a unit of another kind, such as the counts of an old neutron log."""
    label = label_of(curve)
    return not recognised(label, quantity) and (is_known(label) or bool(_NOT_A_LOG_UNIT.fullmatch(label)))


def settle_unit(curve: Curve, quantity: str, usual: str = "") -> UnitReading:
    """``usual`` is the unit that the mnemonic implies, where that is not one of the quantity's usual ones."""
    label = label_of(curve)
    declared = recognised(label or unit_in_name(curve.mnemonic), quantity)
    if quantity == "resistivity" and not label and not declared:
        declared, usual = _described_resistivity(curve.description[:300], usual)
    options = tuple(usual.split("|")) if usual else _USUAL_UNITS[quantity]
    fix = " or ".join(f"`units: {{{curve.mnemonic}: {_typed(unit)}}}`" for unit in dict.fromkeys(options))
    if measures_something_else(curve, quantity):
        return UnitReading(
            problem=f"{curve.mnemonic} is in {label}, not a unit of {quantity}. If that is wrong, add {fix}."
        )
    if usual == "mS/m" and declared == STANDARD[quantity]:
        fix += f" or `units: {{{curve.mnemonic}: ohm.m}}`"
        return UnitReading(problem=f"{curve.mnemonic} is named as a conductivity, but is in {label}. Add {fix}.")
    if quantity == "resistivity" and label and not declared and not usual and not re.match(_LIKE_OHMS, label):
        # Any positive values could be a resistivity or a conductivity.
        fix += f" or `units: {{{curve.mnemonic}: mS/m}}`"
        return UnitReading(problem=f"{curve.mnemonic} has the unknown unit {label}. Add {fix}, whichever is true.")

    if quantity == "gamma" and label and not declared and "api" not in label.lower():
        return UnitReading("counts")  # on a scale of its own, whatever that is
    spread, count = _percentiles(curve)
    if usual == "uR/h" and not declared and count and spread[2] > _HIGHEST_MICROROENTGEN:
        options = ("API",)
    if declared and (not count or _is_physical(spread, declared, quantity)):
        return UnitReading(declared, _mixed_units(curve) if declared == "%" else None)
    physical = [unit for unit in options if not count or _is_physical(spread, unit, quantity)]
    stated = f"has the label {label or declared}" if label or declared else "has no unit"
    evidence = f" and a median of {spread[1]:.4g}" if count and quantity in _PHYSICAL else ""
    if len(physical) == 1:
        mixed = _mixed_units(curve) if physical == ["%"] else None
        if not label and not declared:
            return UnitReading(physical[0], mixed, assumed=True)
        kind = Kind.UNIT_CONTRADICTED if declared else Kind.UNIT_UNKNOWN
        message = f"{curve.mnemonic} {stated}{evidence}; the unit `{physical[0]}` was taken."
        return UnitReading(physical[0], Notice(kind, f"{message} {mixed or ''}".rstrip()))
    if declared and count < _FEW_SAMPLES:
        return UnitReading(declared)
    doubt = f"it could be in {' or '.join(physical)}" if physical else f"that is no rock's in {' or '.join(options)}"
    return UnitReading(
        problem=f"{curve.mnemonic} {stated}{evidence}: {doubt}. Add {fix} to the config, whichever is true."
    )


def settle_depth_unit(well: Well, otherwise: str = "") -> UnitReading:
    """From the depth curve, else STRT, STOP or STEP, else a step that only a metric log has, else ``otherwise``."""
    name = well.depth.mnemonic
    ranges = (line.unit for line in well.information if line.mnemonic.upper() in ("STRT", "STOP", "STEP"))
    in_header = next(filter(None, (recognised(unit, "length") for unit in ranges)), None)
    fix = f"Add `units: {{{name}: m}}` or `units: {{{name}: ft}}` to the config, whichever is true."
    if own := recognised(label_of(well.depth), "length"):
        if in_header in (None, own):
            return UnitReading(own)
        message = f"{name} is in {own}, but the header's STRT is in {in_header}; {own} was taken. If not: {fix}"
        return UnitReading(own, Notice(Kind.DEPTH_UNITS_DISAGREE, message))
    stated = f"has the unknown unit {well.depth.unit}" if label_of(well.depth) else "has no unit"
    if in_header:
        return UnitReading(
            in_header, Notice(Kind.UNIT_ASSUMED, f"{name} {stated}; that of STRT, {in_header}, was taken.")
        )
    with np.errstate(all="ignore"):
        step = abs(float(well.depth.values[-1] - well.depth.values[0])) / max(well.rows - 1, 1)
    if any(abs(step / half_foot - 1) < 0.001 for half_foot in (0.0762, 0.1524, 0.3048)):
        return UnitReading(
            "m", Notice(Kind.UNIT_ASSUMED, f"{name} {stated}; its step of {step:.4f} shows it to be in m.")
        )
    if otherwise:
        return UnitReading(otherwise, Notice(Kind.UNIT_ASSUMED, f"{name} {stated}; it was taken to be in {otherwise}."))
    return UnitReading(problem=f"the depth {name} {stated}. {fix}")


def _described_resistivity(description: str, usual: str) -> tuple[str | None, str]:
    """Of a curve with no unit: the one in its description, and the usual ones, given what it says that it is."""
    units = {recognised(word, "resistivity") for word in re.split(r"[\s,;()\[\]]+", description)} - {None}
    is_conductivity = re.search(r"(?i)^(?!.*resist).*(condu[ck]?tiv|проводим|电导)", description)
    return units.pop() if len(units) == 1 else None, usual or ("ohm.m|mS/m" if is_conductivity else "")


def _mixed_units(curve: Curve) -> Notice | None:
    """A run in fractions, spliced to one in percent, would pass for tight rock."""
    like_fractions = np.r_[False, (curve.values > 0.02) & (curve.values < 0.7), False]
    edges = np.flatnonzero(like_fractions[1:] != like_fractions[:-1])
    longest = int((edges[1::2] - edges[::2]).max(initial=0))
    if longest < max(50, np.isfinite(curve.values).sum() / 20):
        return None
    message = f"{curve.mnemonic} stays under 0.7 % for {longest:,} samples on end; check that they are not fractions."
    return Notice(Kind.UNITS_MAY_BE_MIXED, message)


def _typed(unit: str) -> str:
    return "percent" if unit == "%" else unit  # YAML does not allow a bare %


def _percentiles(curve: Curve) -> tuple[np.ndarray, int]:
    values = curve.values[np.isfinite(curve.values)]
    # Runs of zeros stand for "not logged" in some files, and say nothing about the unit.
    values = values[values != 0] if values.any() else values
    sample = np.sort(values[:: len(values) // 2000 + 1])
    return (sample[(np.array([0.1, 0.5, 0.9]) * (len(sample) - 1)).astype(int)] if len(sample) else sample), len(values)


def _is_physical(spread: np.ndarray, unit: str, quantity: str) -> bool:
    if quantity not in _PHYSICAL:
        return True
    low, middle, high = to_standard(spread, unit, quantity).tolist()
    if unit == "%" and 0 < max(-low, high) <= 0.008:
        return False  # no log stays below one porosity unit throughout
    if unit == "us/m" and low < 40:
        return False  # faster than dolomite over a tenth of the log
    return _PHYSICAL[quantity](middle, high)
