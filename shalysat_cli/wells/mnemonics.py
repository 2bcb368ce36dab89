"""What a curve's name says that it is: a depth, or a log in some role."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from pathlib import Path

from shalysat_cli.units import is_known, recognised
from shalysat_cli.wells.well import Curve

_DEPTH = re.compile(
    r"(m|measured|meas|log|logger|loggers|hole|t|md)?(depth|dept|dep)(md|log|kb|rkb)?|md(kb|rkb|rt)?|dmea"
    r"|tiefe|teufe|profondeur|prof|profundidad|profundidade|diepte|dybde|dyp|profondità|głębokość|derinlik"
    r"|глубина|глуб|глибина|glubina|深度|井深|测深|测井深度|심도"
)
_TIME = re.compile(r"e?tim(e|estamp)?(1900)?|date(time)?|elapsedtime|twt|owt")
_TIME_UNITS = {"s", "sec", "secs", "seconds", "ms", "msec", "min", "h", "hr", "hrs", "d", "day", "days", "hhmmss"}


def words_of(name: str) -> list[str]:
    return re.findall(r"[^\W_]+", name.casefold())


def split_length_unit(name: str) -> tuple[str, str]:
    """A name in bare lower case, and the unit of length that ends it, if any: ``Top_MD_ft`` gives topmd and ft."""
    words = words_of(name)
    unit = recognised(words[-1], "length") if len(words) > 1 else None
    return ("".join(words[:-1]), unit) if unit else ("".join(words), "")


def unit_in_name(name: str) -> str:
    """The unit that ends a name such as ``DT_us_m`` or ``ILD mmho/m``, or "". A lone letter is a unit only if m."""
    words = words_of(name)
    endings = ("/".join(words[-count:]) for count in (2, 1) if len(words) > count)
    return next((unit for unit in endings if is_known(unit) and (len(unit) > 1 or unit == "m")), "")


def is_depth_name(name: str) -> bool:
    return name.strip() != "mD" and bool(_DEPTH.fullmatch(split_length_unit(name)[0]))  # mD is the millidarcy


def is_time(curve: Curve) -> bool:
    if recognised(curve.unit, "length"):
        return False
    return curve.unit.lower() in _TIME_UNITS or bool(_TIME.fullmatch("".join(words_of(curve.mnemonic))))


_DESCRIPTIONS = {
    "gr": r"gamma.?ray|natural gamma|^\W*\d*\s*gamma$",
    "sp": r"(spontaneous|self).potential",
    "rt": r"(deep|true)\b.*(resist|induction|laterolog|conductiv)|(resist|induction|laterolog).*\bdeep|ring resist"
    r"|deep.(ind|res|lat)",
    "rxo": r"flushed.zone|micro.?(spheric|laterolog).*(resist|log)|\brxo resist",
    "rv": r"vertical resistivity|resistivity.*\bvertical",
    "rhob": r"(bulk|formation|compensated) density",
    "dphi": r"density porosity",
    "nphi": r"neutron.*porosity",
    "dt": r"compressional.*(slowness|transit|delta)|(slowness|delta.?t).*compressional|sonic.*(transit|slowness)",
    "caliper": r"call?iper",
    "tvd": r"true vertical depth$",
}
# Spanish, Portuguese and French, without accents.
_ROMANCE_DESCRIPTIONS = {
    "gr": r"ra[iy]o[ns]*.gam",
    "sp": r"poten[ct]i[ae]l.*(spontan|natural)",
    "rt": r"(resistivi|induc|laterolog).*(prof[ou]nd|verdade)",
    "rxo": r"zona lavada|micro.?esferic",
    "rhob": r"densi(dad|dade|te)( de la| de| da)? (volum|total|forma|global|compens)",
    "nphi": r"porosi.*neutr|neutr.*porosi",
    "dt": r"ti?empo de transito",
    "caliper": r"diametro de.* (agujero|pozo|poco)",
}
# Russian (й reads as и without its accent), Chinese and Japanese.
_DESCRIPTIONS_IN_OTHER_SCRIPTS = {
    "gr": r"(?<!гамма.)(?<!ныи.)гамма.?(карот|активн)|естественн.*радиоакт|自然[伽咖][马玛]|ガンマ線",
    "sp": r"(собственн|самопроизвольн).*(поляриз|потенциал)|自然[电電]位",
    "rt": r"сопротивлен.*пласта|深(?!度).*(侧向|感应|电阻率)|地层.?电阻率",
    "rxo": r"микробоков|промыт.*зон|微球|微侧向|冲洗带",
    "rhob": r"объемн.*плотн|(补偿|体积|岩性)密度",
    "nphi": r"водородосодерж|неитрон.*порист|порист.*неитрон|补偿中子|中子孔隙|中性子孔隙",
    "dt": r"интервальн.*время|声波时差|纵波时差",
    "caliper": r"каверно|диаметр скваж|井径",
}
_RESEMBLANCES = {
    "gr": r"^.?gr(?![a-z]{3})|gamm?a",
    "rt": r"resis|^r(es|t|d)|ll[ds]|ild|deep",
    "rhob": r"^.?rho(?![fgwh]|_?[mf])|^.?den",
    "nphi": r"n.?(phi|por)|neu|^cn|tnp|phi.?n",
    "dt": r"^.?dt(?!_?s)|sonic|slow",
}
_OF_NO_ROCK = (
    r"^(s?pr|r_?(w|m[fc]?|o|sh)a?\d*|[acm]?mres|f_?(res|cond)\w*|.?drh\w*|.?corr?|rho_?([fgwh]|ma)\w*"
    r"|dt_?(s|ma|f)\w*|dt\d\w*)(?![a-z])"
)
_NOT_THE_LOG = re.compile(
    r"\b(quality|flag|standoff(?!.correct)|differential|difference|uncertainty|(std\.?|standard) ?dev\w*|ratio$)\b"
    r"|^(?!.*compressional).*\b(shear|stoneley)\b|^(?!.*porosity).*neutron count"
    r"|^\W*\d*\s*((apparent )?(mud|fluid|grain|matrix) (resistivity|conductivity|density|weight)|hole depth)"
    r"|^\W*\d*\s*(?!.*\b(with|without|after|before|no|for|and)\b)[^,;(]*\bcorrection\W*$"
    r"|^\W*\d*\s*(correc[cç]|поправк)|\b(lodo|lama|boue|cizalla)\b|раствор|жидкост|поперечн|泥浆|钻井液|横波|骨架",
    re.IGNORECASE,
)
_DERIVED = re.compile(
    r"cross.?plot|x.?plot|apparent|matrix density|count|integrated|neutron.density|density.neutron"
    r"|\b(min|max)(imum)?\b|\b(shale|clean|sand) (value|line|point)",
    re.IGNORECASE,
)
_TOO_SHALLOW = re.compile(r"^(?!.*\b(deep|true|from)\b).*\b(shallow|medium|micro)", re.IGNORECASE)
_SHALLOW_SUFFIX = re.compile(r"sha|shal|shallow|slw|med|medium|micro|msfl|[1236]0(in)?")
_OTHER_CURVE = re.compile(
    r"qc|q|qual\w*|flag|flg|err\w*|sig\w*|unc|std|sd|diff?|delta|min|max|ratio|log10|ln|mask|index|idx"
    r"|ma|mat|matrix|sh|shale|fl|fluid|clean|cut\w*|s|shear|st|syn\w*|pred\w*|ss|fl\w+|time|temp|mud|core"
    r"|log|lg|grain|drho|ston\w*|wet|ro"
)
# What comes before a log's name, or is glued to its end, to say which version of the log it is.
_VERSION = (
    r"^(wl|lwd|mwd|lfp|raw|edit(ed)?|norm|comp(osite)?|final|spliced?|merged?|run ?\d+) "
    r"|(?<=\w\w)(norm|edit(ed)?|corr|final|raw|mem)$"
)
_MATRICES = {
    "sandstone": r"sand(stone)?|san|ss|sst|quartz",
    "limestone": r"lime(stone)?|lim|ls|lst|calcite|lpu|lspu",
    "dolomite": r"dolo(mite|stone)?|dol|dpu",
}


_ACCENTS = dict.fromkeys(range(0x300, 0x370))
_ENDS_IN_MATRIX = re.compile(rf"(\w{{2,}}?)({'|'.join(_MATRICES.values())})")


@dataclass(frozen=True)
class MnemonicEntry:
    """What the table knows of a mnemonic. ``likeness`` says how a curve that it does not list was recognised."""

    rank: int
    unit: str = ""
    matrix: str = ""
    stand_in: str = ""
    likeness: str = ""


def candidates(role: str, curves: Iterable[Curve]) -> list[tuple[Curve, MnemonicEntry]]:
    """The curves that could play ``role``, best first."""
    found = []
    for curve in curves:
        entry = None if curve.is_text else listed(role, curve.mnemonic) or _described(role, curve)
        if entry is None or _NOT_THE_LOG.search(curve.description[:300]):
            continue
        if role == "rt" and _reads_shallow(curve, entry):
            entry = replace(entry, rank=len(_table()[role]), stand_in="described as reading less than deep")
        found.append((curve, entry))
    return sorted(
        found, key=lambda pair: (bool(pair[1].stand_in), is_real_time(pair[0]), bool(pair[1].likeness), pair[1].rank)
    )


def resembles(role: str, curve: Curve, has_its_unit: bool) -> bool:
    """Whether a curve that is no candidate for any role may yet be this log. Many curves share a porosity's unit."""
    text = curve.description[:300]
    if re.match(_OF_NO_ROCK, curve.mnemonic.lower()) or _NOT_THE_LOG.search(text) or _DERIVED.search(text):
        return False
    if any(listed(other, curve.mnemonic) for other in _table()) or (role == "rt" and _TOO_SHALLOW.search(text)):
        return False
    if any(map(_OTHER_CURVE.fullmatch, words_of(curve.mnemonic)[1:])):
        return False
    is_named_alike = re.search(_RESEMBLANCES[role], curve.mnemonic[:100], re.IGNORECASE)
    return bool(is_named_alike or (has_its_unit if role != "nphi" else "neutron" in text.lower()))


def ruled_out(role: str, curves: Iterable[Curve]) -> list[str]:
    """Why each curve with one of the role's own mnemonics is no candidate."""
    return [
        f"{curve.mnemonic} holds text" if curve.is_text else f"{curve.mnemonic} is `{curve.description[:60]}`"
        for curve in curves
        if (entry := listed(role, curve.mnemonic)) and not entry.likeness and not candidates(role, [curve])
    ]


@lru_cache(maxsize=1 << 16)
def listed(role: str, mnemonic: str) -> MnemonicEntry | None:
    """The table's entry for a mnemonic, perhaps without a run number or a suffix such as that of ``RHOB_EDIT``."""
    entries, words = _table().get(role, {}), words_of(_without_accents(mnemonic))
    if entry := entries.get("".join(words)):
        return entry
    if not words or any("".join(words) in other for other in _table().values()):
        return None
    if role in ("nphi", "dphi") and (glued := _ENDS_IN_MATRIX.fullmatch(words[0])) and glued[1] in entries:
        words[:1] = glued[1], glued[2]
    if (bare := re.sub(_VERSION, "", " ".join(words)).replace(" ", "")) in entries and bare != words[0]:
        return replace(entries[bare], likeness="its mnemonic")
    for length in range(min(len(words), 4), 0, -1):
        stem, suffixes = "".join(words[:length]), words[length:]
        # A digit is a run's number, but DT1 and DT2 are a dipole tool's shear logs.
        entry = entries.get(stem) or (entries.get(stem[:-1]) if re.fullmatch(r"(?!dt\d)\D{2,}[1-9]", stem) else None)
        matrix = matrix_in(" ".join(suffixes)) if role in ("nphi", "dphi") else ""
        if entry and (matrix or not any(map(_OTHER_CURVE.fullmatch, suffixes))):
            ends_in_unit = stem in entries and "/".join(suffixes) == unit_in_name(mnemonic)
            return replace(entry, matrix=matrix or entry.matrix, likeness="" if ends_in_unit else "its mnemonic")
    return None


def matrix_in(text: str) -> str:
    """The one rock that some text names, or ""."""
    words = words_of(text)
    named = [rock for rock, pattern in _MATRICES.items() if any(re.fullmatch(pattern, word) for word in words)]
    return named[0] if len(named) == 1 else ""


def is_real_time(curve: Curve) -> bool:
    """Sent up while drilling, and so coarser than the log in the tool's memory."""
    return "rt" in words_of(curve.mnemonic)[1:] or bool(re.search(r"(?i)real.?time", curve.description[:300]))


def _reads_shallow(curve: Curve, entry: MnemonicEntry) -> bool:
    """Whether a curve that would pass for a deep one says otherwise, as ``RT_20`` and ``RES_SHALLOW`` do."""
    if entry.likeness and any(map(_SHALLOW_SUFFIX.fullmatch, words_of(curve.mnemonic)[1:])):
        return True
    return not entry.stand_in and bool(_TOO_SHALLOW.search(curve.description[:300]))


def _described(role: str, curve: Curve) -> MnemonicEntry | None:
    text = curve.description[:300].split("{")[0].strip() or curve.mnemonic[:300].replace("_", " ")
    if not _describes(role, text) or _DERIVED.search(text):
        return None
    if any(listed(other, curve.mnemonic) for other in _table()):
        return None
    unit = "mS/m" if role == "rt" and "conductiv" in text.lower() else ""
    return MnemonicEntry(len(_table()[role]), unit, likeness="its description")


def _describes(role: str, text: str) -> bool:
    tables = (_DESCRIPTIONS, _ROMANCE_DESCRIPTIONS, {} if text.isascii() else _DESCRIPTIONS_IN_OTHER_SCRIPTS)
    plain = _without_accents(text).lower()
    return any(re.search(table[role], plain) for table in tables if role in table)


def _without_accents(text: str) -> str:
    return (
        text
        if text.isascii()
        else unicodedata.normalize("NFKC", unicodedata.normalize("NFD", text).translate(_ACCENTS))
    )


@cache
def _table() -> dict[str, dict[str, MnemonicEntry]]:
    table: dict[str, dict[str, MnemonicEntry]] = {}
    for line in Path(__file__).with_name("mnemonics.txt").read_text(encoding="utf-8").splitlines():
        if line.startswith("["):
            role, _, rest = line[1:].partition("]")
            entries = table.setdefault(role, {})
            notes = dict(note.strip().split("=") for note in rest.split(";") if note)
        elif not line.startswith("#"):
            for mnemonic in line.split():
                entry = MnemonicEntry(
                    len(entries), notes.get("unit", ""), notes.get("matrix", ""), notes.get("stand-in", "")
                )
                entries.setdefault("".join(words_of(_without_accents(mnemonic))), entry)
    return table
