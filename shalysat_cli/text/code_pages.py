"""Which code page a file is in: the one under which its letters are least surprising.

Surprise is counted roughly in bits. A header may have only three such bytes, so a known unit counts for much.
"""

import re
from collections.abc import Callable
from functools import partial

from shalysat_cli.units import is_known

_RARE = 22
_SIGNS = "°µ²³·±½¼¾º©®§™…•\xd7№\xa0\u2013\u2014\u2018\u2019“”«»"
_WESTERN = "áàâãäåæçéèêíîïñóôõöøœúüûß"
_CENTRAL = ("ąćęłńóśźż", "áäčďéěíľňóôřšťúůýž", "ăâîşţ", "áéíóöőúüű", "čćđšž")  # a language each
_TURKISH = "çğ\u0131İöşü"
_RUSSIAN = "оеаинтсрвлкмдпуяыгзбьчйхжшюцщэфъёії"  # commonest first
_CHINESE = (
    "井深度电阻率自然伽马密中子声波时差位径孔隙侧向感应浅测公司油田日期名称起始终止补偿米号层岩性泥浆温曲线采样间隔"
)
_CHINESE += "苏塔川鄂庆胜辽吉渤海克玛延长大新东南西北河山"  # in the names of wells
_KOREAN = "이의에가는을로고지하다기시정공심도밀감마선비저항중성자음파층검추명사회"
_FOREIGN = re.compile(r"[^\x00-\x7f]")
_MOST_BYTES = 8000


def _latin(letters: str, bits: float, word: str, at: int) -> float:
    letter, beside = word[at], word[max(at - 1, 0) : at] + word[at + 1 : at + 2]
    if letter in _SIGNS:
        return 6 + 8 * (len(beside) == 2 and beside.isalpha())
    if letter not in letters and letter.lower() not in letters:
        return _RARE
    # Accented letters stand among plain ones.
    return bits + 6 * (word not in "àéè" and not re.search("[A-Za-z]", beside)) + _odd_capital(word, at)


def _cyrillic(word: str, at: int) -> float:
    letter, beside = word[at], word[max(at - 1, 0) : at] + word[at + 1 : at + 2]
    if letter in _SIGNS:
        return 6 + 8 * (len(beside) == 2 and beside.isalpha())
    if letter.lower() not in _RUSSIAN:
        return _RARE
    out_of_place = 9 if re.search("[A-Za-z]", beside) else 0 if any(map(str.isalpha, beside)) else 4
    return 3.3 + _RUSSIAN.index(letter.lower()) / 7 + out_of_place + _odd_capital(word, at)


def _odd_capital(word: str, at: int) -> float:
    """A capital after a small letter, or a small letter after two capitals."""
    if at and word[at].isupper() and word[at - 1].islower():
        return 7
    return 4 * (at > 1 and word[at].islower() and word[at - 2 : at].isalpha() and word[at - 2 : at].isupper())


def _two_bytes(encoding: str, common: str, bands: dict[tuple[int, int], float], word: str, at: int) -> float:
    """These code pages put their everyday characters in ``bands`` of codes."""
    code = word[at].encode(encoding, "ignore")
    number = int.from_bytes(code)
    bits = 8 if word[at] in common else next((b for (low, high), b in bands.items() if low <= number <= high), _RARE)
    if encoding in ("gb18030", "cp949") and code[-1:] < b"\xa1":
        return _RARE
    follows_latin = at and word[at - 1].isascii() and word[at - 1].isalpha()
    return bits + 6 * bool(follows_latin and word[at].isalpha())


_western = partial(_latin, _WESTERN, 5)
# Encoding, name, the bits that it starts behind by, and the bits of a word's character.
_CODE_PAGES: tuple[tuple[str, str, float, Callable[[str, int], float]], ...] = (
    ("cp1252", "Windows-1252", 0, _western),
    ("cp1251", "Windows-1251", 1, _cyrillic),
    ("cp866", "DOS code page 866", 2, _cyrillic),
    ("cp850", "DOS code page 850", 3, _western),
    *(("cp1250", "Windows-1250", 3, partial(_latin, letters, 5.5)) for letters in _CENTRAL),
    ("cp1254", "Windows-1254", 4, partial(_latin, _TURKISH, 5.5)),
    ("koi8-r", "KOI8-R", 6, _cyrillic),
    ("gb18030", "GBK", 2, partial(_two_bytes, "gb18030", _CHINESE, {(0xA1A1, 0xA6FE): 11, (0xB0A1, 0xD7FE): 12.5})),
    ("cp932", "Shift-JIS", 3, partial(_two_bytes, "cp932", "", {(0x829F, 0x8396): 7, (0x8140, 0x9872): 11})),
    ("cp950", "Big5", 6, partial(_two_bytes, "cp950", _CHINESE, {(0xA140, 0xC67E): 13})),
    ("cp949", "EUC-KR", 6, partial(_two_bytes, "cp949", _KOREAN, {(0xB0A1, 0xC8FE): 12.5})),
)


def likeliest(sample: bytes) -> tuple[str, str]:
    """Python's name for the code page, and the one that people know."""
    lines = b"\n".join(line for line in dict.fromkeys(sample.splitlines()) if not line.isascii())

    def surprise(page: tuple[str, str, float, Callable[[str, int], float]]) -> float:
        encoding, _, total, bits = page
        for line in lines[:_MOST_BYTES].decode(encoding, "replace").split("\n"):
            for word in re.findall(r"[^ \t.:,;()\[\]\"]+", line):
                own = sum(bits(word, found.start()) for found in _FOREIGN.finditer(word))
                total += 0 if own and is_known(word) else own
        return total

    return min(_CODE_PAGES, key=surprise)[:2]


def is_everyday(letter: str) -> bool:
    """Whether a character is one that some language above often has."""
    is_east_asian = "\u3040" <= letter <= "\ud7a3"
    return is_east_asian or letter.lower() in _SIGNS + _WESTERN + "".join(_CENTRAL) + _TURKISH + _RUSSIAN + "ωμ"
