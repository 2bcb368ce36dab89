"""Which of a list of names mean a well, however each was punctuated."""

import re
import unicodedata
from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import NamedTuple

from shalysat_cli.errors import WellError
from shalysat_cli.wells.well import Well

# Titles of the columns that name a well in a table, in bare lower case.
NAME_COLUMNS = ("well", "wellname", "wellbore", "wellborename", "borehole", "boreholename", "wellid", "wellidentifier")
UWI_COLUMNS = ("uwi", "api", "apinumber", "apino", "uwiapi", "welluwi", "wellapi", "uniquewellid")

_HEADER_NAMES = ("WELL", "UWI", "API", "APIN", "WN", "WBN")
_COUNTRY = re.compile(r"^[A-Za-z]{2}[ _](?=\d+[/_]\d)")
_IDENTIFIER_DIGITS = 10  # an API number or a UWI has fields of fixed width, so its punctuation says nothing


def match_key(name: str) -> str:
    """A name without case or punctuation, except for a mark between two numbers: 1-11 is not 11-1."""
    parts = re.findall(r"\d+|[^\W\d_]+", unicodedata.normalize("NFKC", name).casefold())
    if sum(len(part) for part in parts if part.isdigit()) >= _IDENTIFIER_DIGITS:
        return "".join(parts)
    return re.sub(r"(?<!\d)-|-(?!\d)", "", "-".join(parts))


class NameIndex:
    """Names by each of their keys, so that finding a well among thousands takes a few look-ups."""

    def __init__(self, names: Iterable[str]) -> None:
        self._order = {name: position for position, name in enumerate(dict.fromkeys(names))}
        self._by_form: list[dict[str, list[str]]] = [{} for _ in _FORMS]
        for form, index in zip(_FORMS, self._by_form, strict=True):
            for name in self._order:
                index.setdefault(form(name), []).append(name)

    def matching(self, well: Well) -> list[str]:
        """The names that are the well's WELL, UWI or file stem. Each takes its closest kind of match."""
        own = [name for name in (*well.identifiers(*_HEADER_NAMES), well.stem) if match_key(name)]
        found: list[str] = []
        for form, index in zip(_FORMS, self._by_form, strict=True):
            matches = {name for each in own for name in index.get(form(each), ())}
            found += sorted(matches.difference(found), key=self._order.__getitem__)
            matched = set(map(loose_key, found))
            own = [name for name in own if loose_key(name) not in matched]
        return found


def matching_names(well: Well, names: Iterable[str]) -> list[str]:
    """For one look-up; for many, keep a NameIndex."""
    return NameIndex(names).matching(well)


class WellKey(NamedTuple):
    """How a table names a well. Either part may be ""."""

    name: str
    uwi: str

    def __str__(self) -> str:
        return " ".join(filter(None, self))


NO_WELL = WellKey("", "")


class WellIndex:
    """The wells of the table at ``place``. Its UWIs outrank its names."""

    def __init__(self, keys: Iterable[WellKey], place: str) -> None:
        self._place = place
        self._keys: tuple[dict[str, list[WellKey]], ...] = ({}, {})
        for key in keys:
            for part, by_part in zip(key, self._keys, strict=True):
                by_part.setdefault(part, []).append(key)
        self._indexes = [NameIndex(by_part) for by_part in self._keys]

    def keys_of(self, well: Well) -> list[WellKey]:
        """Each way in which the table names the well. Raises WellError if they could be different wells."""
        keys = self._closest(well)
        names, uwis = ({key[part].casefold() for key in keys} - {""} for part in (0, 1))
        if len(uwis) > 1 or len(set(map(match_key, names)) if uwis else names) > 1:
            listed = " and ".join(f"`{key}`" for key in keys[:5])
            raise WellError(f"{self._place}: {listed} could each be the well {well.name}. Keep one name for it.")
        return keys

    def _closest(self, well: Well) -> list[WellKey]:
        by_name, by_uwi = (
            [key for found in index.matching(well) for key in keys[found]]
            for index, keys in zip(self._indexes, self._keys, strict=True)
        )
        if by_uwi:
            # A UWI is often typed on a well's first row only.
            names = dict.fromkeys(key.name for key in by_uwi)
            by_uwi += [key for name in names for key in self._keys[0][name] if not key.uwi]
            # A sidetrack may share its well's UWI, and a file's stem may chance to be another well's.
            if named := {match_key(key.name) for key in by_uwi if key in by_name}:
                return [key for key in by_uwi if match_key(key.name) in {*named, ""}]
            return by_uwi if well.uwi else by_uwi + by_name
        for name, uwi in by_name:
            if are_other_api_numbers(uwi, well.uwi):
                raise WellError(
                    f"{self._place}: `{name}` has the number {uwi}, but the log's is {well.uwi}. "
                    "Correct the number; or, if it is another well, rename it."
                )
        return by_name


def are_other_api_numbers(first: str, second: str) -> bool:
    """Whether both are API numbers, and differ in state, county or well. The digits after those number sidetracks."""
    keys = loose_key(first), loose_key(second)
    return all(key.isdigit() and len(key) == 14 for key in keys) and keys[0][:10] != keys[1][:10]


def _exact_key(name: str) -> str:
    return name.strip().casefold()


_cached_key = lru_cache(maxsize=1 << 18)(match_key)


@lru_cache(maxsize=1 << 18)
def loose_key(name: str) -> str:
    """Also without a country's prefix, leading zeros, or the zeros that lengthen an API number to 14 digits."""
    key = match_key(_COUNTRY.sub("", name.strip()))
    if key.isdigit() and 9 <= len(key) <= 14:
        return key.zfill(len(key) + len(key) % 2).ljust(14, "0")
    return re.sub(r"(?<!\d)0+(?=\d)", "", key)


_FORMS: tuple[Callable[[str], str], ...] = (_exact_key, _cached_key, loose_key)
