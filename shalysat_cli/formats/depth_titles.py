"""What the titles in a table of tops or of survey stations say of its depths: which kind, which end, what unit."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from shalysat_cli.units import recognised
from shalysat_cli.wells.mnemonics import is_depth_name, split_length_unit, words_of

# Titles are glued together in every way (mMDRT, lsuTopDepth, TVDKB), so they are cut into these words.
_WORDS = {
    "subsea": "tvdss tvdmsl sstvd tvss subsea ss msl elevation elev z mbnm cota абсолютная отметка 海拔",
    "vertical": "tvd vertical vert pvv вертикаль вертикали вертикальная 垂深",
    "measured": "md(?!ep) measured meas ahd ah alonghole medida стволу",
    "depth": "depths depth dept profundidade profundidad profondeur teufe tiefe diepte глубина 井深 测深 深度",
    "top": "top from start upper tope topo cima techo toit bovenkant oberkante кровля кровли 顶深 顶界",
    "base": "base bottom bot btm to end lower basis mur onderkant unterkante подошва подошвы 底深 底界",
    "m": "meters metres meter metre m м 米",
    "ft": "feet foot usft ftus ft f",
    "": "true rkb kb brt rt df below in of по lsu picked pick actual formation fm zone marker survey station "
    "loggers logger log",
}
_KINDS = [(word, kind) for kind, words in _WORDS.items() for word in words.split()]
_KINDS.sort(key=lambda entry: -len(entry[0].partition("(")[0]))
_WORD = re.compile("|".join(f"({word})" for word, _ in _KINDS))
_UNIT = re.compile(r"(?i)(?<![\w/.-])(?<!\d )(m|ft|feet|foot|usft|met(?:er|re)s?)(?:md\w*|b?rt|r?kb)?(?![\w/])(?!-\d)")
_OF_DEPTHS = re.compile(r"(?i)\b(depths?|tops|picks|markers|md|units?|survey)\b")
_OF_OTHER_LENGTHS = re.compile(r"(?i)\b(d?x|d?y|coordinates?|elevation|datum|water|total|easting|northing)\b")


class DepthTitle(NamedTuple):
    """``kind`` is measured, vertical or subsea, and ``end`` is top or base. Each part is "" if it is not stated."""

    kind: str
    end: str
    unit: str

    @property
    def may_be_measured(self) -> bool:
        return self.kind in ("", "measured")


@lru_cache(maxsize=4096)
def _meanings(title: str) -> frozenset[str] | None:
    """None if the title has any other word."""
    text = "".join(words_of(title[:200]))
    found = list(_WORD.finditer(text))
    if not found or sum(len(word[0]) for word in found) < len(text):
        return None
    return frozenset(_KINDS[(word.lastindex or 0) - 1][1] for word in found)


def has_only_depth_words(title: str) -> bool:
    return _meanings(title) is not None


def depth_title(title: str) -> DepthTitle | None:
    """None if the title is not that of a depth."""
    meanings = _meanings(title)
    if meanings is None:
        return DepthTitle("", "", split_length_unit(title)[1]) if is_depth_name(title) else None
    if meanings <= {"m", "ft", ""}:
        return None
    parts = (("subsea", "vertical", "measured"), ("base", "top"), ("ft", "m"))
    return DepthTitle(*(next((name for name in names if name in meanings), "") for names in parts))


def unit_above(titles: Iterable[str]) -> str:
    """The unit of depth that the lines above a table give, as ``Depths in feet`` does; the last such line counts."""
    unit = ""
    for title in titles:
        units = {recognised(word, "length") or "" for word in _UNIT.findall(title)}
        if len(units) == 1 and _OF_DEPTHS.search(title) and not _OF_OTHER_LENGTHS.search(title):
            unit = units.pop()
    return unit


def says_vertical(titles: Iterable[str]) -> bool:
    """Whether the lines above a table say that its depths are vertical, and not that any is measured."""
    text = " ".join(title for title in titles if not re.search(r"(?i)reference|datum|elevation", title))
    return bool(re.search(r"(?i)tvd|sub.?sea|vertical depth", text)) and not re.search(r"(?i)md\b|measured", text)
