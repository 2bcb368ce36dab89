"""What a column's title says that it holds."""

import re
from typing import NamedTuple

from shalysat_cli.units import recognised
from shalysat_cli.wells.mnemonics import is_depth_name, words_of
from shalysat_cli.wells.names import NAME_COLUMNS, UWI_COLUMNS

_SHIFTED = r"shifted|shft|log|logs|logger|loggers|corr|corrected|adj|adjusted|matched|wireline|wl"
_UNSHIFTED = r"driller|drillers|drill|drilled|drilling|drl|orig|original|unshifted|uncorrected|raw|core|cored|lab"
_BASE = r"base|bottom|bot|btm|to"
_DEPTH_FILLERS = r"sample|plug|top|from|mid|measured|meas|md|m?r?kb|m?b?rt|mmd|in|of|s|below"
_GLUED_DEPTH = re.compile(rf"({_SHIFTED}|{_UNSHIFTED}|{_BASE}|sample|plug|top|c)?(depth|dept|dep|md)({_SHIFTED}|orig)?")

_NAMES = {
    "porosity": r"porosit\w*|porosidade?|porøsitet|пористость|"
    r"(c|core|he|h|v)?(poro?|phi|φ|ø)(c|core|he|h|v|t|hor|ob)?|c?phie",
    "sw": r"(c|core)?sw(c|core|t|e|ds)?|s w|stw|(water|wtr|h2o|brine) ?sat\w*|sat\w* (\w+ )*(water|wtr|w|h2o)",
    "vsh": r"(c|core)?v ?(sh|shl|shale|cl|clay)(c|core)?|(shale|clay) (volume|vol|content|fraction)"
    r"|(total|volume of) (clays?|shale)",
    "qv": r"(c|core)?q ?v(c|core)?",
}
_BARE_NAMES = {"sw": ("water", "wtr", "h2o"), "vsh": ("shale", "clay", "clays")}
_UNIT_WORDS = r"percent|pct|pc|pu|frac|fraction|dec|decimal|v|pv"
# A title with one of these words holds something else: a log's value, a residual, an error.
_OTHER_THING = (
    r"log|logs|computed|calculated|calc|predicted|model|neutron|sonic|archie|irr|irreducible|initial|critical|movable"
    r"|error|err|std|sd|uncertainty|diff|difference|cutoff|type|method|flag|class|comments?|remarks?|ratio"
    r"|micro|macro|secondary|fracture|perm|permeability|cc|ml|g|md|exponent|index|oil|so|filled|hydrocarbon"
)
_PERMEABILITY = (
    r"perm|permeabili\w+|perméabilité|проницаемость|c?perm[hv]?|klink\w*"
    r"|(c|core)?k([hv][lga]?|l[hv]c?|l|a|g|air|max|90|inf|hor|core)?"
)
_OTHER_K = (
    r"log|logs|computed|calculated|predicted|model|rel|relative|ratio|error|err|flag|type|method"
    r"|potassium|ppm|pct|temp\w*|kv kh|m|ft"
)
_LESS_USUAL = r"vert\w*|v|c?porv|vpor|sum|summation|fluids?|(v ?)?(cl|clays?)"
_WELL = re.compile(r"(lease)?(well(bore)?|borehole|hole|brønn|pozo|puits)(name|no|nr|num|number|id|code|label|alias)*")
_CORE = re.compile(r"core(no|nr|num|number|run|id|name)?|(run|barrel)(no|number)?|kjerne(nr)?")


class Meaning(NamedTuple):
    """Among the columns of one role, that with the lowest ``order`` is read."""

    role: str
    order: int = 0


def spaced(title: str) -> str:
    """A title as lower-case words: ``OrigDepth_m`` gives ``orig depth m``."""
    return " ".join(words_of(re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", title[:200])))


def glued(title: str) -> str:
    return "".join(words_of(title[:200]))


def has(pattern: str, title: str) -> bool:
    return bool(re.search(rf"\b(?:{pattern})\b", spaced(title)))


def meaning_of(title: str) -> Meaning | None:
    """One of ``plugs.ROLES``; or "base" for the lower end of a sample, or "shift" for a depth correction."""
    bare = glued(title)
    if bare in NAME_COLUMNS or _WELL.fullmatch(bare):
        return Meaning("well", bare not in ("well", "wellname", "wellbore", "wellborename"))
    if bare in UWI_COLUMNS:
        return Meaning("uwi")
    if _CORE.fullmatch(bare):
        return Meaning("core", not bare.startswith("core"))
    return _depth(title) or _permeability(title) or _measurement(title)


def unit_in(title: str, quantity: str) -> str:
    """The unit of length or of fraction that a title names, or ""."""
    if quantity == "fraction":
        if "%" in title:
            return "%"
        if re.search(r"(?i)\b(v/v|m3/m3|vol/vol)\b", title):
            return "v/v"
    words = re.sub(r"\b(m|ft)(?=md|r?kb|b?rt)", r"\1 ", spaced(title).replace("p u", "pu")).split()
    units = (recognised(word, quantity) for word in reversed(words) if word != "in")
    return next(filter(None, units), "")


def _depth(title: str) -> Meaning | None:
    words = [word for word in spaced(title).split() if not recognised(word, "length") or word == "in"]
    words = [word for word in words if not word.isdigit()]
    known = rf"{_SHIFTED}|{_UNSHIFTED}|{_BASE}|{_DEPTH_FILLERS}|shift"
    named = [word for word in words if is_depth_name(word) or _GLUED_DEPTH.fullmatch(word)]
    if any(word not in named and not re.fullmatch(known, word) for word in words):
        return None
    if "shift" in words:
        return Meaning("shift")
    is_end = words in (["top"], ["from"], ["base"], ["bottom"], ["to"])
    if not (named or is_end) or (named == ["md"] and "mD" in title):  # millidarcies
        return None
    text = " ".join(re.sub(r"depth|dept", " ", word) for word in words)
    if has(_BASE, text):
        return Meaning("base")
    if has(_SHIFTED, text):
        return Meaning("depth", 0)
    return Meaning("depth", 4 if not named else 3 if has(_UNSHIFTED, text) else 2 if has("top|from", text) else 1)


def _permeability(title: str) -> Meaning | None:
    """Horizontal before vertical, and corrected to a liquid before gas."""
    if not has(_PERMEABILITY, title) or has(_OTHER_K, title) or "%" in title:
        return None
    is_vertical = has(r"vert\w*|v|c?kv[lga]?|klv\w*", title)
    is_liquid = has(r"klink\w*|liq\w*|brine|inf|c?k[hv]?l|kl[hv]\w*|kinf", title)
    return Meaning("permeability", 2 * is_vertical + (not is_liquid))


def _measurement(title: str) -> Meaning | None:
    bare = re.sub(rf"\b({_UNIT_WORDS})\b", "", spaced(title)).strip()
    roles = [role for role, pattern in _NAMES.items() if has(pattern, title)]
    if not roles:
        return next((Meaning(role, 4) for role, names in _BARE_NAMES.items() if bare in names), None)
    if roles == ["qv"]:
        return None if has("log|computed|calculated|normali[sz]ed|n", title) else Meaning("qv")
    # Porosity and shale are fractions of the bulk volume; water as such a fraction is not Sw.
    if len(roles) > 1 or has(_OTHER_THING, title) or (roles == ["sw"] and has("bv|bulk", title)):
        return None
    without_unit = re.sub(r"(?i)v/v|\bv(?=[ _]?sh)", "", title)
    return Meaning(roles[0], 2 * has(_LESS_USUAL, without_unit) + says_effective(title))


def says_effective(title: str) -> bool:
    return has(r"eff|effective|c?phi ?e|c?sw ?e", title)
