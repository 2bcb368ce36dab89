"""What a curve's name says that it is: a depth, or a log in some role."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from pathlib import Path

from shalysat_cli.units import is_known, recognised
from shalysat_cli.wells.well import Curve

_DEPTH = re.compile(
    r"(m|measured|meas|log|logger|loggers|hole|t|md)?(depth|dept|dep)(md|log|kb|rkb)?|md(kb|rkb|rt)?|dmea"
    r"|tiefe|teufe|profondeur|prof|profundidad|profundidade|diepte|dybde|dyp|глубина"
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
    return bool(_DEPTH.fullmatch(split_length_unit(name)[0]))


def is_time(curve: Curve) -> bool:
    if recognised(curve.unit, "length"):
        return False
    return curve.unit.lower() in _TIME_UNITS or bool(_TIME.fullmatch("".join(words_of(curve.mnemonic))))


_DESCRIPTIONS = {
    "gr": r"gamma.?ray|natural gamma|^\W*\d*\s*gamma$",
    "sp": r"(spontaneous|self).potential",
    "rt": r"(deep|true)\b.*(resist|induction|laterolog|conductiv)|(resist|induction|laterolog).*\bdeep",
    "rxo": r"flushed.zone|micro.?(spheric|laterolog).*(resist|log)|\brxo resist",
    "rv": r"vertical resistivity|resistivity.*\bvertical",
    "rhob": r"(bulk|formation|compensated) density",
    "dphi": r"density porosity",
    "nphi": r"neutron.*porosity",
    "dt": r"compressional.*(slowness|transit|delta)|(slowness|delta.?t).*compressional|sonic.*(transit|slowness)",
    "caliper": r"call?iper",
    "tvd": r"true vertical depth$",
}
_NOT_THE_LOG = re.compile(
    r"\b(quality|flag|standoff(?!.correct)|differential|difference|uncertainty|(std\.?|standard) ?dev\w*|ratio$)\b"
    r"|^(?!.*compressional).*\b(shear|stoneley)\b|^(?!.*porosity).*neutron count"
    r"|^\W*\d*\s*((apparent )?(mud|fluid|grain|matrix) (resistivity|conductivity|density|weight)|hole depth)"
    r"|^\W*\d*\s*(?!.*\b(with|without|after|before|no|for|and)\b)[^,;(]*\bcorrection\W*$",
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
    r"qc|q|qual\w*|flag|flg|err\w*|sig\w*|unc|std|sd|diff?|delta|min|max|corr?|ratio|norm|log10|ln|mask|index|idx"
    r"|ma|mat|matrix|sh|shale|fl|fluid|clean|cut\w*|s|shear|st|syn\w*|pred\w*|ss|fl\w+|time|temp|mud|core"
    r"|log|lg|grain|drho|ston\w*|wet|ro"
)
_MATRICES = {
    "sandstone": r"sand(stone)?|san|ss|sst|quartz",
    "limestone": r"lime(stone)?|lim|ls|lst|calcite|lpu|lspu",
    "dolomite": r"dolo(mite|stone)?|dol|dpu",
}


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
    return sorted(found, key=lambda pair: (bool(pair[1].stand_in), bool(pair[1].likeness), pair[1].rank))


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
    entries, words = _table().get(role, {}), words_of(mnemonic)
    if entry := entries.get("".join(words)):
        return entry
    if not words or any("".join(words) in other for other in _table().values()):
        return None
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


def _reads_shallow(curve: Curve, entry: MnemonicEntry) -> bool:
    """Whether a curve that would pass for a deep one says otherwise, as ``RT_20`` and ``RES_SHALLOW`` do."""
    if entry.likeness and any(map(_SHALLOW_SUFFIX.fullmatch, words_of(curve.mnemonic)[1:])):
        return True
    return not entry.stand_in and bool(_TOO_SHALLOW.search(curve.description[:300]))


def _described(role: str, curve: Curve) -> MnemonicEntry | None:
    text = curve.description[:300].split("{")[0].strip() or curve.mnemonic[:300].replace("_", " ")
    if role not in _DESCRIPTIONS or not re.search(_DESCRIPTIONS[role], text, re.IGNORECASE) or _DERIVED.search(text):
        return None
    if any(listed(other, curve.mnemonic) for other in _table()):
        return None
    unit = "mS/m" if role == "rt" and "conductiv" in text.lower() else ""
    return MnemonicEntry(len(_table()[role]), unit, likeness="its description")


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
                entries.setdefault("".join(words_of(mnemonic)), entry)
    return table
