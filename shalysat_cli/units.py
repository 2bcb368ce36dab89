"""Units in their many spellings, and conversion to each quantity's standard unit."""
# ruff: noqa: RUF001

import unicodedata
from functools import lru_cache
from typing import Any, NamedTuple

STANDARD = {
    "length": "m",
    "diameter": "in",
    "resistivity": "ohm.m",
    "density": "g/cm3",
    "fraction": "v/v",
    "slowness": "us/ft",
    "temperature": "degC",
    "gradient": "degC/m",
    "gamma": "API",
    "potential": "mV",
    "salinity": "ppm",
    "area": "acre",
    "volume": "acre-ft",
}


class UnknownUnit(ValueError):
    """A unit is not one of a quantity's."""


class _Unit(NamedTuple):
    """standard = (value + offset) * times / over. Dividing keeps 2650 kg/m3 at exactly 2.65."""

    name: str
    spellings: str = ""
    times: float = 1
    over: float = 1
    offset: float = 0
    reciprocal: bool = False


_METRES = "meter meters metre metres mtr mtrs mt м метер метр метры metro metros mts 米"
_FEET = "f feet foot fts ftus usft ' фут pie pies pes 英尺"
_INCHES = "inch inches ins pulg pulgadas pol 英寸 \" ''"
_MILLIMETRES = "millimeter millimeters millimetre millimetres 毫米"
_CENTIMETRES = "centimeter centimeters centimetre centimetres 厘米"
_CELSIUS = "c dgc cdeg celsius centigrade degcelsius"
_FAHRENHEIT = "f dgf fdeg fahrenheit degfahrenheit"
_MICROSECONDS = ["us", "usec", "usecs", "micros", "microsec", "microsecond", "microseconds", "mks", "мкс"]
_MICROSECONDS += ["useg", "mksec", "мксек", "微秒"]
_MILLISIEMENS = ["mmho", "mmhos", "mmo", "mmh", "mh", "millimho", "millimhos", "msie", "millisiemens", "мсм"]
_MILLISIEMENS += ["mm", "msm", "msim", "мсим", "毫西", "毫西门子"]
_ACRE = 4046.8564224  # m2


def _per(above: list[str], below: str) -> str:
    return " ".join(f"{top}/{bottom}" for top in above for bottom in below.split())


def _gradients() -> list[_Unit]:
    degrees = [("degC", "degc c k degk", 1.0), ("degF", "degf f", 1.8)]
    lengths = [("m", "m", 1), ("100m", "100m hm", 100), ("km", "km 1000m", 1000)]
    feet = [("ft", "ft f", 0.3048), ("100ft", "100ft 100f", 30.48), ("1000ft", "1000ft 1000f kft", 304.8)]
    return [
        _Unit(f"{degree}/{length}", _per(above.split(), below), over=size * metres)
        for degree, above, size in degrees
        for length, below, metres in [*lengths, *feet]
    ]


_UNITS = {
    "length": [
        _Unit("m", _METRES),
        _Unit("ft", _FEET, 3048, 10_000),
        _Unit("0.1 in", ".1in 0.1inch .1inch in/10 1/10in", 254, 100_000),
        _Unit("in", _INCHES, 254, 10_000),
        _Unit("cm", _CENTIMETRES, over=100),
        _Unit("mm", _MILLIMETRES, over=1000),
        _Unit("km", "", 1000),
    ],
    "diameter": [
        _Unit("in", _INCHES),
        _Unit("mm", _MILLIMETRES, 10, 254),
        _Unit("cm", _CENTIMETRES, 100, 254),
        _Unit("m", _METRES, 10_000, 254),
        _Unit("ft", _FEET, 12),
    ],
    "resistivity": [
        _Unit(
            "ohm.m",
            "ohm ohms ohmsm ohm/m ohms/m ohmm2/m ohmmeter ohmmeters ohmmetre ohmmetres ohhm omm ohmmm ом ом/м "
            "ohmio ohmios ohmiom ohmiosm ohmmetro 欧姆米 欧米 欧姆m",
        ),
        _Unit("ohm.cm", "омсм", over=100),
        _Unit("ohm.ft", "ohmf", 3048, 10_000),
        _Unit("mS/m", f"mmho mmhos millimho millimhos {_per(_MILLISIEMENS, 'm 米')}", 1000, reciprocal=True),
        _Unit("S/m", "mho mhos mho/m mhos/m см/м сим/м 1/ohmm 1/омм", reciprocal=True),
        _Unit("mS/cm", "mmho/cm ds/m", 10, reciprocal=True),
        _Unit("uS/cm", "umho/cm", 10_000, reciprocal=True),
    ],
    "density": [
        _Unit(
            "g/cm3",
            _per(["g", "gm", "gr", "gms", "gram", "grams"], "cc c3 cm3 ml")
            + " gcc gcm3 gc3 g/cm sg t/m3 г/см3 гр/см3 г/кубсм 克/立方厘米 克/厘米3",
        ),
        _Unit("kg/m3", "k/m3 k/m kg/m kgm3 kg/cum g/l кг/м3", over=1000),
        _Unit("lb/ft3", "lbm/ft3 lbs/ft3 lb/f3 pcf", 453.59237, 28_316.846592),
    ],
    "fraction": [
        _Unit(
            "v/v",
            "dec deci decp decimal frac fract fraction fr vv v/vdecimal vol/vol vol/vo m3/m3 ft3/ft3 f3/f3 "
            "cfcf cf/cf cm3/cm3 cc/cc ratio де дед доли долиед 小数",
        ),
        _Unit(
            "%", "percent percentage perc pct pc pu lpu spu dpu lspu sspu porosityunits %pu vol% %vol up проц", over=100
        ),
    ],
    "slowness": [
        _Unit("us/ft", _per(_MICROSECONDS, "f ft foot feet pie 英尺") + " uspf usf"),
        _Unit("us/m", _per(_MICROSECONDS, "m meter metre 米") + " uspm usm", 3048, 10_000),
        _Unit("m/s", "m/sec м/с", 304_800, reciprocal=True),
        _Unit("km/s", "km/sec", 304.8, reciprocal=True),
        _Unit("ft/s", "f/s ft/sec", 1_000_000, reciprocal=True),
    ],
    "temperature": [
        _Unit("degC", _CELSIUS),
        _Unit("degF", _FAHRENHEIT, 5, 9, -32),
        _Unit("K", "degk kelvin", offset=-273.15),
    ],
    "gradient": _gradients(),
    # Shale volume needs only the log's own clean and shale readings, so a gamma ray on another scale is left on it.
    "gamma": [
        _Unit("API", "gapi apigr apiu apiunits aapi"),
        _Unit("uR/h", "ur/hr mkr/h mcr/h мкр/ч мкр/час"),
        _Unit("counts", "cps cpm c/s counts/s imp/min ngy/h pa/kg имп/мин имп/с услед уе"),
    ],
    "potential": [_Unit("mV", "millivolt millivolts mvolt mvolts мв 毫伏"), _Unit("V", "volt volts", 1000)],
    # A litre of brine is taken to weigh a kilogram, as on the service companies' salinity charts.
    "salinity": [
        _Unit("ppm", "mg/kg ppmnacl"),
        _Unit("kppm", "ppk g/kg", 1000),
        _Unit("mg/l"),
        _Unit("g/l", "", 1000),
        _Unit("%", "percent wt%", 10_000),
    ],
    "area": [
        _Unit("acre", "acres ac"),
        _Unit("ha", "hectare hectares", 10_000, _ACRE),
        _Unit("m2", "sqm", 1, _ACRE),
        _Unit("km2", "sqkm", 1_000_000, _ACRE),
        _Unit("ft2", "sqft f2", 1, 43_560),
        _Unit("mi2", "sqmi", 640),
    ],
    "volume": [
        _Unit("acre-ft", "acre-feet acre-foot acft"),
        _Unit("m3", "cum", 1, _ACRE * 0.3048),
        _Unit("km3", "", 1e9, _ACRE * 0.3048),
        _Unit("ft3", "cuft", 1, 43_560),
    ],
}

_SYMBOLS = str.maketrans({"°": "deg", "º": "deg", "˚": "deg", "µ": "u", "μ": "u", "ω": "ohm", "\\": "/"})
_SYMBOLS |= str.maketrans({"о": "o", "м": "m", "с": "c"})  # Russian units are typed in a mixture of alphabets
_PUNCTUATION = str.maketrans("", "", " \t._-*^·⋅•∙×・()[]{}")


@lru_cache(maxsize=4096)
def _key(unit: str) -> str:
    text = unicodedata.normalize("NFKC", unit.lower().translate(_SYMBOLS)).lower().translate(_SYMBOLS)
    text = text.strip(" \t()[]{}").replace("degrees", "deg").replace("degree", "deg").replace(" per ", "/")
    # The point of ".1in" is a decimal point, where all others are punctuation.
    return text.replace("0.1", "tenth").replace(".1", "tenth").translate(_PUNCTUATION)


@lru_cache
def _spellings(quantity: str) -> dict[str, _Unit]:
    return {_key(spelling): unit for unit in _UNITS[quantity] for spelling in (unit.name, *unit.spellings.split())}


def _find(unit: str, quantity: str) -> _Unit:
    found = _spellings(quantity).get(_key(unit))
    if found is None:
        names = ", ".join(known.name for known in _UNITS[quantity])
        raise UnknownUnit(f"`{unit}` is not a unit of {quantity}; use one of {names}")
    return found


def canonical(unit: str, quantity: str) -> str:
    """Our one spelling of ``unit``. Raises UnknownUnit."""
    return _find(unit, quantity).name


def recognised(unit: str, quantity: str) -> str | None:
    """Our one spelling of ``unit``, or None if it does not measure ``quantity``."""
    found = _spellings(quantity).get(_key(unit))
    return found.name if found else None


def is_known(unit: str) -> bool:
    """Whether ``unit`` measures any quantity."""
    return any(recognised(unit, quantity) for quantity in STANDARD)


def to_standard(values: Any, unit: str, quantity: str) -> Any:
    """A number or an array in the standard unit. A conductivity or velocity of zero gives NaN. Raises UnknownUnit."""
    found = _find(unit, quantity)
    if found.name == STANDARD[quantity]:
        return values
    import numpy as np

    numbers = np.asarray(values, float)
    with np.errstate(all="ignore"):
        result = found.times / numbers if found.reciprocal else (numbers + found.offset) * found.times / found.over
        result = np.where(np.isinf(result) & np.isfinite(numbers), np.nan, result)
    return result if result.ndim else float(result)
