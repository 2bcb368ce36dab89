"""One of several logs of a well in a file: a DLIS or LIS frame, a LAS 3.0 section or a sheet."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from shalysat_cli.notices import Kind, Notice
from shalysat_cli.wells.mnemonics import candidates
from shalysat_cli.wells.well import Curve, Well

_MAIN_ROLES = ("rt", "rhob", "nphi", "gr", "dt", "dphi", "rxo", "sp")


class Part(NamedTuple):
    """``roles`` come from the names of its curves, so that choosing a part need not read them all."""

    name: str
    roles: set[str]
    read: Callable[[], Well]


def roles_named(names: Iterable[tuple[str, str]]) -> set[str]:
    """The main roles that curves of these mnemonics and descriptions could play."""
    curves = [Curve(mnemonic, "", np.empty(0), description) for mnemonic, description in names]
    return {role for role in _MAIN_ROLES if candidates(role, curves)}


def best_part(parts: Sequence[Part], noun: str) -> Well:
    """The part with the most logs. Of equals, the longest: the main pass rather than the repeat."""
    if len(parts) == 1:
        return parts[0].read()
    most = max(len(part.roles) for part in parts)
    fullest = ((part, part.read()) for part in parts if len(part.roles) == most)
    part, well = max(fullest, key=lambda found: np.ptp(found[1].depth.values))
    message = f"of {len(parts)} {noun}s, {part.name} was read: it is the longest of those with the most logs."
    if elsewhere := set().union(*(other.roles for other in parts)) - part.roles:
        message += f" Only other {noun}s have {', '.join(sorted(elsewhere))}; add --merge to use those."
    return replace(well, notices=(Notice(Kind.FRAME_CHOSEN, message), *well.notices))


def every_part(parts: Sequence[Part]) -> list[Well]:
    return [replace(part.read(), part=part.name if len(parts) > 1 else "") for part in parts]
