"""From what a user typed to a value in its standard unit, and back."""

import itertools
import math
import re

from shalysat_cli.config.formula import Formula, FormulaError, parse_formula
from shalysat_cli.config.model import Depth, Value
from shalysat_cli.config.parameters import AUTO, Parameter
from shalysat_cli.errors import did_you_mean
from shalysat_cli.units import STANDARD, UnknownUnit, canonical, to_standard

_NUMBER = re.compile(r"([-+]?(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:[eE][-+]?[0-9]+)?) ?(.*)")
_THOUSANDS = re.compile(r"[-+]?[1-9][0-9]{0,2},[0-9]{3}")
_SWITCH = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}
_OTHER_UNIT = {"density": "kg/m3", "fraction": "%", "slowness": "us/m", "diameter": "mm", "salinity": "kppm"}
_EXAMPLE_UNITS = {"temperature": ("degC", "degF"), "gradient": ("degC/km", "degF/100ft")}


class BadValue(ValueError):
    """What is wrong with a value and how to mend it, to follow its name in a sentence."""


def parse_value(parameter: Parameter, text: str) -> Value:
    text = " ".join(text.split())
    if parameter.is_switch:
        return parse_switch(text)
    if text.lower() == "none" and parameter.default is None:
        return None
    if text.lower() == "auto" and parameter.accepts_auto:
        return AUTO
    if parameter.name == "depth_area":
        parse_contours(text)
        return text
    if parameter.choices:
        chosen = parse_choices(text, parameter.choices)
        if len(chosen) > 1 and not parameter.several:
            raise BadValue(f"takes one of {', '.join(parameter.choices)}, not a list.")
        return chosen if parameter.several else chosen[0]
    if text.lower() == "auto":
        raise BadValue("cannot be `auto`. Give a number.")
    if text.startswith("=") or parameter.name == "exclude":
        return _formula(parameter, text)
    if parameter.quantity == "length":
        depth = parse_depth(text)
        check_range(parameter, depth.value)
        return depth
    return parse_number(parameter, text)


def parse_number(parameter: Parameter, text: str) -> float:
    """In the standard unit, and within the parameter's range."""
    number, unit = split_number(text)
    value = in_standard_unit(parameter, number, unit)
    check_range(parameter, value, unit)
    return value


def parse_switch(text: str) -> bool:
    if text.lower() not in _SWITCH:
        raise BadValue(f"must be true or false, not `{text}`.")
    return _SWITCH[text.lower()]


def parse_choices(text: str, choices: tuple[str, ...]) -> tuple[str, ...]:
    words = [re.sub(r"[- ]", "_", word.strip().lower()) for word in text.strip("[]").split(",")]
    faults = [
        f"cannot be `{word}`.{did_you_mean(word, choices) or ' Choose from ' + ', '.join(choices) + '.'}"
        for word in words
        if word not in choices
    ]
    if faults:
        raise BadValue(" It ".join(faults))
    return tuple(dict.fromkeys(words))


def parse_depth(text: str) -> Depth:
    number, unit = split_number(text)
    try:
        return Depth(number, canonical(unit, "length") if unit else "")
    except UnknownUnit:
        raise BadValue(f"has `{unit}`, which is no unit of depth. Write m or ft.") from None


def parse_contours(text: str) -> list[tuple[float, float, str]]:
    """A depth-area table from the crest down: each contour's TVDSS in m, area in acres, and typed unit of area."""
    contours = []
    for entry in text.strip("[]").split(","):
        found = re.fullmatch(r"(-?\d+\.?\d*) ?([^\W\d]+) (\d+\.?\d*(?:[eE]\+?\d{1,2})?) ?([^\W\d]\w*)", entry.strip())
        try:
            if not found:
                raise UnknownUnit(entry)
            depth, area = (
                to_standard(float(found[1]), found[2], "length"),
                to_standard(float(found[3]), found[4], "area"),
            )
        except UnknownUnit:
            raise BadValue(
                f"has `{entry.strip()[:60]}`. Write each contour's depth and area with units, as `2050 m 400 ha`."
            ) from None
        contours.append((depth, area, found[4]))
    contours.sort()
    if len(contours) < 2 or any(a[0] == b[0] or a[1] > b[1] for a, b in itertools.pairwise(contours)):
        raise BadValue("needs two or more contours at different depths, whose areas grow downward.")
    return contours


def split_number(text: str) -> tuple[float, str]:
    """A number, perhaps with a decimal comma, and the unit typed after it."""
    found = _NUMBER.fullmatch(" ".join(re.sub("[\u2212\u2013]", "-", text).split()))
    if not found or re.match(r"[-+*.,]|\d{3}\b", found[2]):
        raise BadValue(f"must be a number, not `{text[:60]}`. Write it as 1234.5; a formula starts with `=`.")
    if _THOUSANDS.fullmatch(found[1]):
        decimal, whole = found[1].replace(",", "."), found[1].replace(",", "")
        raise BadValue(f"is `{found[1]}`, whose comma could mark decimals or thousands. Write {decimal} or {whole}.")
    number = float(found[1].replace(",", "."))
    if not math.isfinite(number):
        raise BadValue(f"is `{found[1][:60]}`, beyond 1e308. Correct it.")
    return number, found[2]


def in_standard_unit(parameter: Parameter, number: float, unit: str) -> float:
    if not unit and parameter.needs_unit:
        first, second = _EXAMPLE_UNITS[parameter.quantity]
        raise BadValue(f"needs a unit. Write `{number:g} {first}` or `{number:g} {second}`.")
    if not unit or unit.replace(" ", "").lower() == parameter.unit.lower():
        return number
    if parameter.quantity not in STANDARD:
        wanted = f"a number in {parameter.unit}" if parameter.unit else "a plain number"
        raise BadValue(f"cannot be in `{unit}`. Give {wanted}.")
    try:
        # Twelve digits drop the conversion's rounding, so that 2650 kg/m3 is exactly 2.65.
        return float(f"{to_standard(number, unit, parameter.quantity):.12g}")
    except UnknownUnit:
        raise BadValue(f"cannot be in `{unit}`. Give it in {parameter.unit} or another unit of that kind.") from None


def standard_difference(parameter: Parameter, number: float, unit: str) -> float:
    """Of a step or a spread, to which the offset of a temperature scale does not apply."""
    return in_standard_unit(parameter, number, unit) - in_standard_unit(parameter, 0, unit)


def check_range(parameter: Parameter, value: float, typed_unit: str = "") -> None:
    if parameter.low <= value <= parameter.high:
        return
    fix = "Correct it."
    other = _OTHER_UNIT.get(parameter.quantity)
    if other and not typed_unit and parameter.low <= to_standard(value, other, parameter.quantity) <= parameter.high:
        fix = f"Did you mean `{value:g} {other}`?"
    unit = f" {parameter.unit}".rstrip()
    raise BadValue(f"is {value:g}{unit}, outside its range of {parameter.low:g} to {parameter.high:g}. {fix}")


def formula_from(text: str) -> Formula:
    try:
        return parse_formula(text)
    except FormulaError as error:
        raise BadValue(f"is not a valid formula: {error}") from None


def _formula(parameter: Parameter, text: str) -> Value:
    if parameter.name == "exclude" and text.lower() in _SWITCH:
        return float(parse_switch(text))
    formula = formula_from(text)
    if formula.names:
        return formula
    value = float(formula.evaluate({}))
    check_range(parameter, value)
    return Depth(value) if parameter.quantity == "length" else value


def value_text(parameter: Parameter, value: Value) -> str:
    """Text that ``parse_value`` reads back as a default, picked or header ``value``."""
    if value is AUTO or value is None or isinstance(value, bool):
        return "auto" if value is AUTO else str(value).lower()
    if isinstance(value, float | int):
        number = repr(float(value)).removesuffix(".0")
        return f"{number} {parameter.unit}" if parameter.needs_unit else number
    return str(value)
