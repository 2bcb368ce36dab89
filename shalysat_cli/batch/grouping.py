"""Which files are of one well, by the UWI and the name in their headers."""

import re
from collections import defaultdict
from collections.abc import Sequence

from shalysat_cli.wells.names import loose_key

_SIDETRACK = re.compile(r"(?<=\d)([a-z]{1,2}|sidetrack)\d*$")


def are_one_well(first: tuple[str, str], second: tuple[str, str]) -> bool | None:
    """Of two pairs of name and UWI; None if they have nothing to compare."""
    names, uwis = ([loose_key(text) for text in pair] for pair in zip(first, second, strict=True))
    if all(uwis):
        # A UWI is often copied from the header of the last well, or shared with a sidetrack.
        return uwis[0] == uwis[1] and not (all(names) and _are_neighbours(names))
    if all(names):
        return names[0] == names[1] or (names[0] in uwis or names[1] in uwis)
    return True if set(filter(None, names)) & set(uwis) else None


def _are_neighbours(names: list[str]) -> bool:
    """Such as A-1 and A-11, or A-1 and A-1 ST2: they differ in a number or a sidetrack's mark alone."""
    patterns = {re.sub(r"\d+", "0", _SIDETRACK.sub("", name)) for name in names}
    return names[0] != names[1] and len(patterns) == 1


def group_by_well(identities: Sequence[tuple[str, str]]) -> list[list[int]]:
    """The positions of each well's files. A file that could be of either of two wells is given to neither."""
    positions: dict[tuple[str, str], list[int]] = defaultdict(list)
    groups: list[list[int]] = []
    for position, (name, uwi) in enumerate(identities):
        if loose_key(name) or loose_key(uwi):
            positions[name, uwi].append(position)
        else:
            groups.append([position])
    wells: list[list[tuple[str, str]]] = []
    by_key: dict[str, set[int]] = defaultdict(set)
    # The fullest headers first, so that the others have them to join.
    for identity in sorted(positions, key=lambda pair: (not pair[1], not pair[0], pair)):
        keys = set(map(loose_key, identity)) - {""}
        near = {index for key in keys for index in by_key[key]}
        fitting = [index for index in near if _fits(identity, wells[index])]
        if len(fitting) != 1:
            fitting = [len(wells)]
            wells.append([])
        wells[fitting[0]].append(identity)
        for key in keys:
            by_key[key].add(fitting[0])
    groups += [sorted(position for identity in well for position in positions[identity]) for well in wells]
    return sorted(groups)


def _fits(identity: tuple[str, str], well: list[tuple[str, str]]) -> bool:
    verdicts = [are_one_well(identity, other) for other in well]
    # One UWI may have gathered several spellings of the name, and any of them will do.
    return any(verdicts) and not (identity[1] and False in verdicts)
