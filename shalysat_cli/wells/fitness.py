"""Whether what a curve holds fits a role: its coverage, its liveliness and its range."""

import re
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.wells.mnemonics import MnemonicEntry
from shalysat_cli.wells.well import Curve

_DEAD_RUN = 50  # so many zeros, and nothing else, come from a tool that was off
_FEW_READINGS = 20  # too few to call a log flat or noisy
_FLAT = 0.01  # of its median; counting statistics alone move a density log by more
_HOLES = 0.9  # a log is gappy below this share of a rival's readings between its own first and last
_GRAIN_DENSITY, _POROUS_DENSITY, _MUD_DENSITY = 2.58, 2.5, 1.5
# A log that stays at one value outside these is at its tool's limit, or is a constant such as a matrix density.
_LIVE_RANGES = {
    "gr": (1, 400),
    "rt": (0.2, 1000),
    "rxo": (0.2, 1000),
    "rhob": (1.5, 2.64),
    "nphi": (0.0, 0.6),
    "dt": (58, 190),
}


@dataclass(frozen=True, eq=False)
class Candidate:
    curve: Curve
    entry: MnemonicEntry

    @cached_property
    def present(self) -> NDArray[np.bool_]:
        present = np.isfinite(self.curve.values)
        is_off = present.sum() > _DEAD_RUN and not self.curve.values[present].any()
        return present & (not is_off)

    @cached_property
    def live(self) -> NDArray[np.bool_]:
        """``present``, less where a measured log is padded at an end, or stuck for a quarter of its length."""
        rows = np.flatnonzero(self.present)
        values = self.curve.values[rows]
        lengths = np.diff(np.flatnonzero(np.diff(values, prepend=np.nan)), append=len(values))
        is_padding = 4 * lengths > len(values)
        is_padding[:1] = is_padding[-1:] = True
        stuck = np.repeat(is_padding & (lengths >= _FEW_READINGS), lengths)
        live = self.present.copy()
        live[rows[stuck]] = not is_noisy(values[~stuck])
        return live

    @cached_property
    def changes(self) -> float:
        """The share of its readings that differ from the one before."""
        values = self.curve.values[self.live]
        return np.count_nonzero(np.diff(values)) / max(len(values), 1)

    @cached_property
    def spread(self) -> tuple[float, float, float]:
        """The 5th, 50th and 95th percentiles; NaN if there are few readings."""
        values = self.curve.values[self.present]
        if len(values) < _FEW_READINGS:
            return np.nan, np.nan, np.nan
        sample = np.sort(values[:: len(values) // 2000 + 1])
        return tuple(sample[(np.array([0.05, 0.5, 0.95]) * (len(sample) - 1)).astype(int)].tolist())

    @property
    def is_flat(self) -> bool:
        low, middle, high = self.spread
        return high - low <= _FLAT * abs(middle)

    @property
    def is_correction(self) -> bool:
        """A name such as ``RHOB_CORR`` is of the corrected log or of the correction, which lies about zero."""
        low, middle, _ = self.spread
        is_named = bool(re.search(r"([\W_]cor|corr)(?![a-z])", self.curve.mnemonic, re.IGNORECASE))
        return is_named and not (low > 0 and middle > 0.1)

    @property
    def is_rescaled(self) -> bool:
        """From 0 to 1, or to unit variance, as for machine learning; not normalised to a field's standard."""
        values = self.curve.values[self.present]
        if not len(values) or not re.search("norm|nrm|scal", self.curve.mnemonic, re.IGNORECASE):
            return False
        is_standardised = abs(values.mean()) < 0.5 and abs(values.std() - 1) < 0.5
        is_in_unit_range = values.min() >= 0 and values.max() <= 1 and (not self.curve.unit or np.ptp(values) > 0.95)
        return bool(is_standardised or is_in_unit_range)


def is_noisy(values: NDArray[np.float64]) -> bool:
    """Whether a curve turns as often as a measurement does. One that was typed, or drawn from blocks, does not."""
    steps = np.diff(values[np.isfinite(values)])
    signs = np.sign(steps[steps != 0])
    return int(np.count_nonzero(signs[1:] != signs[:-1])) >= max(_FEW_READINGS / 2, len(steps) / 30)


def is_stuck(role: str, flat_value: float, noisy_logs: int) -> bool:
    """Whether a flat log is worse than none. ``flat_value`` is in the standard unit; the other logs give the count."""
    low, high = _LIVE_RANGES.get(role, (-np.inf, np.inf))
    is_at_limit = not low < flat_value < high
    if role == "rxo" and noisy_logs >= 3:  # it follows porosity as the others do, and can be spared
        return True
    return is_at_limit and noisy_logs >= (1 if role == "rxo" else 2)


def shortfalls(role: str, found: list[Candidate], wanted: NDArray[np.bool_] | None) -> list[str]:
    """For each candidate, why it is skipped, or "". Readings at ``wanted`` depths count, if there are any."""
    present, where = [each.live if len(found) > 1 else each.present for each in found], ""
    if wanted is not None and any((readings & wanted).any() for readings in present):
        present, where = [readings & wanted for readings in present], " beside the porosity log"
    readings = dict(zip(found, present, strict=True))
    counts = {each: int(rows.sum()) for each, rows in readings.items()}
    faults = {each: _fault(role, each, found, counts) for each in found}
    sound = [each for each in found if not faults[each]]
    for each in sound:
        faults[each] = _lack(each, [rival for rival in sound if rival is not each], readings, counts, where)
    # Each may be outdone by another in some way.
    if any(counts[each] for each in sound) and all(faults[each] for each in sound):
        faults[max(sound, key=counts.__getitem__)] = ""
    return [faults[each] and f"{each.curve.mnemonic} {faults[each]}" for each in found]


def fills_gap(chosen: Candidate, rival: Candidate) -> NDArray[np.intp]:
    """The rows where only ``rival`` has readings, if they are more than a fifth of the well; else none."""
    rows = np.flatnonzero(rival.present & ~chosen.present)
    return rows if 5 * len(rows) > len(chosen.present) else rows[:0]


def _fault(role: str, own: Candidate, found: list[Candidate], counts: dict[Candidate, int]) -> str:
    if own.is_rescaled:
        return "has been rescaled"
    rivals = [
        rival
        for rival in found
        if rival is not own and 2 * counts[rival] >= counts[own] and not rival.is_flat and not rival.is_rescaled
    ]
    # A typed constant is not given up for a mere stand-in, unless that is a measurement.
    if rivals and own.is_flat and any(not each.entry.stand_in or is_noisy(each.curve.values) for each in rivals):
        return f"stays at {own.spread[1]:.4g}"
    # Values that are held between a few readings, as those sent up while drilling are; or codes.
    if any(
        3 * own.changes < each.changes and not each.entry.stand_in and is_noisy(each.curve.values) for each in rivals
    ):
        return "seldom changes"
    return next(filter(None, (_other_density(own, rival) for rival in rivals if role == "rhob")), "")


def _other_density(own: Candidate, rival: Candidate) -> str:
    (low, _, high), (rival_low, _, _) = ([x / 1000 if x > 100 else x for x in each.spread] for each in (own, rival))
    if low >= _GRAIN_DENSITY and high - low < 0.25 and _MUD_DENSITY < rival_low < _POROUS_DENSITY:
        return "reads as a grain density"
    return "reads as a mud's density" if low > 0.8 and high < _MUD_DENSITY < rival_low < _GRAIN_DENSITY else ""


def _lack(
    own: Candidate, rivals: list[Candidate], readings: dict[Candidate, Any], counts: dict[Candidate, int], where: str
) -> str:
    if not counts[own]:
        return f"has no readings{where}"
    for rival in sorted(rivals, key=counts.__getitem__, reverse=True):
        if counts[own] < _share_needed(own.entry, rival.entry) * counts[rival]:
            return f"has only {counts[own]:,} of {counts[rival]:,} readings{where}"
        if counts[rival] > counts[own] and not rival.entry.stand_in:
            first, last = np.flatnonzero(readings[own])[[0, -1]]
            if counts[own] < _HOLES * (within := int(readings[rival][first : last + 1].sum())):
                return f"has gaps, with {counts[own]:,} of {within:,} readings{where}"
    return ""


def _share_needed(own: MnemonicEntry, rival: MnemonicEntry) -> float:
    """Of a rival's readings. The worse the rival's name, the more it must add."""
    if rival.stand_in and not own.stand_in:
        return 0.1
    if own.rank == rival.rank:
        return 0.95
    return 0.5 if own.stand_in or (rival.likeness and not own.likeness) else 0.75
