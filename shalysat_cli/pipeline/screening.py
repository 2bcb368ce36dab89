"""The rules that find rock that cannot be reservoir, or that the logs did not measure.

They read the logs alone, so that no pick lies behind them. Each is computed from the very text that `explain` shows.
"""

import operator
from functools import cached_property
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.equations.porosity import LITHOLOGIES, density_porosity, wyllie_porosity

Array: TypeAlias = NDArray[Any]

SANDSTONE = LITHOLOGIES["sandstone"]
ROLES = ("gr", "rt", "rhob", "nphi", "dt", "caliper")
_GAUGE_BLOCK, _LONGEST_WASHOUT = 5, 120  # m
_STUCK_SAMPLES, _PADDED_SAMPLES = 30, 10
_COMPARISONS = {"<": operator.lt, ">": operator.gt}


class Rule(NamedTuple):
    """``test`` compares ``Readings`` with limits. A comparison with a missing log is false, and its `not` is true."""

    finds: str
    words: str
    test: str

    @property
    def terms(self) -> list[list[str]]:
        return [term.split() for term in self.test.split(" and ")]


_STUCK = f"{_STUCK_SAMPLES} equal readings over 3 m, or {_PADDED_SAMPLES} at the log's end"
_SALT = "rhob > 1.9 and rhob < 2.25"
_STANDS_OUT = "not over_gauge > 2.5 and rt > 2 and rt_over_neighbours > 1.6"
_GOOD_PAD = "too_light_for_its_hydrogen_within_10_m < 0.1"
_WET = "sand_nearby_over_median_rt < 1.5"
# A rule may read what those before it found.
RULES = (
    Rule("casing", "the sonic reads steel, 54 to 60, from its first readings down", "metres_to_shoe > 0"),
    Rule(
        "casing",
        "a run starts at the shoe, and no clay reads over 1000 ohm.m",
        "resistive_clay_within_6_m > 0.1 and metres_below_first_rt < 20",
    ),
    Rule("stuck_resistivity", _STUCK, "equal_rt_readings > 0"),
    Rule("stuck_porosity", _STUCK, "equal_porosity_readings > 0"),
    Rule("halite", "light, yet too fast for gas", f"{_SALT} and dt > 62 and dt < 76 and rt > 50 and not nphi > 0.12"),
    Rule("halite", "light, yet dry", f"{_SALT} and not dt > 0 and nphi < 0.06 and rt > 1000 and gr < 20"),
    Rule("evaporite", "impure salt between beds of halite", "halite_within_10_m > 0.4"),
    Rule("evaporite", "anhydrite", "rhob > 2.87 and nphi < 0.04"),
    Rule(
        "seam",
        "light, rich in hydrogen and resistive",
        f"rhob < 1.9 and nphi > 0.35 and crossover > -0.06 and not dt < 90 and {_STANDS_OUT} and {_GOOD_PAD}",
    ),
    Rule("seam", "light, slow and resistive", f"rhob < 1.7 and not nphi > 0 and dt > 105 and {_STANDS_OUT}"),
    Rule("coal", "a seam lightens the rock beside it", "phid > 0.25 and not nphi < 0.3 and metres_to_seam < 1.1"),
    Rule(
        "coal",
        "a seam too thin to read its own density",
        f"nphi > 0.3 and crossover > -0.1 and rt > 2 and nphi_peak > 0.06 and phid_peak > 0.08 and {_GOOD_PAD}",
    ),
    Rule("wide_hole", "inches over the size that the hole keeps for 120 m", "over_gauge > 2.5"),
    Rule("mud", "lighter than any reservoir", "rhob < 1.65"),
    Rule("mud", "too light for sand, with no neutron to show gas", "phid > 0.48 and not nphi > -1"),
    Rule("mud", "crossover with too much hydrogen for gas", "phid > 0.45 and nphi > 0.3 and crossover > 0.04"),
    Rule("mud", "crossover in rock too conductive for gas", "crossover > 0.15 and rt < 1"),
    Rule("mud", "no hydrogen at all, in light rock that conducts", "nphi < 0 and phid > 0.2 and rt < 100"),
    Rule(
        "mud",
        "crossover in rock too fast for gas",
        "crossover > 0.08 and phid_less_phis > 0.1 and phis_over_phid < 0.5",
    ),
    Rule("mud", "the sonic reads water, and there is no density", "dt > 170 and not rhob > 0"),
    Rule("near_mud", "the edge of a cave", "phid > 0.2 and metres_to_cave < 0.5"),
    Rule("near_mud", "crossover amid bad hole", "crossover > 0.04 and bad_hole_within_2_m > 0.3"),
    Rule("near_mud", "a good reading amid bad hole is chance", "bad_hole_within_10_m > 0.6"),
    Rule(
        "resistivity_spike",
        "Rt is that of a tight streak in wet sand",
        f"phid > 0.1 and rt_over_sand_nearby > 2 and {_WET} and tightest_nearby < 0.18 "
        "and tightest_nearby_over_porosity < 0.5",
    ),
    Rule(
        "resistivity_spike",
        "too high for so thin a bed in wet sand",
        f"not crossover > 0.08 and rt_over_sand_both_sides > 50 and {_WET}",
    ),
)


class Readings:
    """A whole well's logs from the top down, null where it has none, and what the rules read from them.

    ``phid`` and ``phis`` are a sandstone's. Distances are in metres.
    """

    def __init__(self, step: float, logs: dict[str, Array]) -> None:
        self._step = step
        self.gr, self.rt, self.rhob, self.nphi, self.dt, self.caliper = (logs[role] for role in ROLES)
        self.phid = density_porosity(self.rhob, SANDSTONE.rho_matrix)
        self.phis = wyllie_porosity(self.dt, SANDSTONE.dt_matrix, 189)
        self.crossover = self.phid - self.nphi
        self.found = {rule.finds: np.zeros(len(self.rt), bool) for rule in RULES}
        for rule in RULES:
            self.found[rule.finds] |= self.meets(rule)

    def meets(self, rule: Rule) -> Array:
        met = np.ones(len(self.rt), bool)
        for *negated, reading, sign, limit in rule.terms:
            if met.any():  # most wells are spared the costly readings, which come last
                with np.errstate(all="ignore"):
                    met &= _COMPARISONS[sign](getattr(self, reading), float(limit)) != bool(negated)
        return met

    def filled_in(self, rule: Rule, row: int) -> str:
        with np.errstate(all="ignore"):
            terms = [[*term[:-3], f"{getattr(self, term[-3])[row]:.4g}", *term[-2:]] for term in rule.terms]
        return " and ".join(map(" ".join, terms)).replace("nan", "null")

    @property
    def metres_to_shoe(self) -> Array:
        to_shoe = np.zeros(len(self.dt))
        read = np.flatnonzero(~np.isnan(self.dt))
        steel = self._share((self.dt > 54) & (self.dt < 60), 3)[read] > 0.8
        first = int(np.argmax(steel)) if steel.any() else len(read)
        if first < min(len(read), self._samples_in(15)) and not steel[first:].all():
            shoe = min(read[first + int(np.argmin(steel[first:]))] + self._samples_in(2), len(to_shoe))
            caliper = self.caliper[read[first] : shoe - self._samples_in(5)]
            steady = not np.count_nonzero(abs(np.diff(caliper)) > 0.1) > 0.1 * len(caliper)
            # Tight carbonate is as fast as steel, but is dense too.
            if steady and np.mean(self.rhob[read[first] : shoe] > 2.55) < 0.5:
                # Higher up may be the open hole of an earlier run.
                rows = np.arange(max(0, read[0] - self._samples_in(15)), shoe)
                to_shoe[rows] = (shoe - rows) * self._step
        return to_shoe

    @property
    def metres_below_first_rt(self) -> Array:
        """Of the log, or after a gap of 6 m or so."""
        rows = np.arange(len(self.rt))
        unread = self._share(~np.isnan(self.rt), 3) == 0
        return (rows - np.maximum.accumulate(rows * unread)) * self._step

    @property
    def resistive_clay_within_6_m(self) -> Array:
        return self._share((self.rt > 1000) & (self.nphi > 0.3) & (self.crossover < -0.06), 6)

    @property
    def equal_rt_readings(self) -> Array:
        # A resistivity at the tool's ceiling is still a reading of resistive rock.
        return self._stuck[0] * ~(self.rt >= max(100, np.fmax.reduce(self.rt)))

    @property
    def equal_porosity_readings(self) -> Array:
        return np.maximum(*self._stuck[1:])

    @property
    def halite_within_10_m(self) -> Array:
        return self._share(self.found["halite"], 10)

    @property
    def metres_to_seam(self) -> Array:
        return self._metres_to(self.found["seam"])

    @cached_property
    def too_light_for_its_hydrogen_within_10_m(self) -> Array:
        return self._share((self.rhob < 1.9) & (self.nphi < 0.35), 10)

    @property
    def metres_to_cave(self) -> Array:
        return self._metres_to((self.found["mud"] | self.found["wide_hole"]) & (self.rhob < 1.8) & (self.nphi > 0.15))

    @property
    def bad_hole_within_2_m(self) -> Array:
        return self._share(self.found["mud"] | self.found["wide_hole"], 2)

    @property
    def bad_hole_within_10_m(self) -> Array:
        return self._share(self.found["mud"] | self.found["wide_hole"], 10)

    @property
    def phid_less_phis(self) -> Array:
        return self.phid - self.phis

    @property
    def phis_over_phid(self) -> Array:
        return self.phis / self.phid

    @cached_property
    def rt_over_neighbours(self) -> Array:
        return self.rt / np.fmin(*self._least_above_and_below(self.rt, 15))

    @cached_property
    def over_gauge(self) -> Array:
        """The bit size is the width that the hole keeps for longer than any washout, so it follows a change of bit."""
        read = np.flatnonzero(self.caliper > 4)  # under that, the arms are closed
        if len(read) < _STUCK_SAMPLES:
            return np.full(len(self.caliper), np.nan)
        size = max(1, self._samples_in(_GAUGE_BLOCK))
        starts = np.arange(0, max(1, len(read) - size + 1), size)
        blocks = np.add.reduceat(self.caliper[read], starts) / np.diff(np.append(starts, len(read)))
        width = min(_LONGEST_WASHOUT // _GAUGE_BLOCK, len(blocks))
        margin = np.full(width, np.nan)
        gauge = -running_least(-np.concatenate([margin, running_least(blocks, width), margin]), width + 2)
        return self.caliper - np.interp(np.arange(len(self.caliper)), read[starts] + size / 2, gauge)

    @cached_property
    def _shows_thin_beds(self) -> bool:
        """A density tool averages over its length. Porosity that leaps at most samples is noise, or was not logged."""
        leaps = abs(np.diff(self.phid))[self.phid[1:] > 0.15]
        return _is_measured(self.rhob) and 2 * int(np.count_nonzero(leaps > 0.03)) < len(leaps)

    @cached_property
    def _sand_rt(self) -> tuple[Array, Array]:
        """The least in porous sand within 2.5 m above, and below."""
        sand = (self.phid > 0.15) & ~(self.crossover < -0.1) & self._shows_thin_beds
        return self._least_above_and_below(np.where(sand, self.rt, np.nan), 2.5)

    @property
    def rt_over_sand_nearby(self) -> Array:
        return self.rt / np.fmin(*self._sand_rt)

    @property
    def rt_over_sand_both_sides(self) -> Array:
        return self.rt / np.maximum(*self._sand_rt)

    @cached_property
    def sand_nearby_over_median_rt(self) -> Array:
        read = self.rt[self.rt > 0]
        return np.fmin(*self._sand_rt) / (np.partition(read, len(read) // 2)[len(read) // 2] if len(read) else np.nan)

    @property
    def tightest_nearby_over_porosity(self) -> Array:
        return self.tightest_nearby / np.fmax(self.phid, self.nphi)

    @cached_property
    def tightest_nearby(self) -> Array:
        """Shale is dense too, so both logs must show it; they need not at one depth."""
        least = (np.fmin(*self._least_above_and_below(log, 1.5)) for log in (self.phid, self.nphi))
        return np.fmax(*least)

    @property
    def nphi_peak(self) -> Array:
        return self.nphi - self._without_peaks(self.nphi)

    @property
    def phid_peak(self) -> Array:
        return self.phid - self._without_peaks(self.phid)

    def _without_peaks(self, values: Array) -> Array:
        """Those under 1.5 m thick."""
        if not self._shows_thin_beds:
            return values
        least = np.fmin(*self._least_above_and_below(values, 0.75))
        return -np.fmin(*self._least_above_and_below(-least, 0.75))

    @cached_property
    def _stuck(self) -> list[Array]:
        rt, density, neutron = map(self._equal_readings, (self.rt, self.rhob, self.nphi))
        # With a blocked gamma ray, a bed in which every log is level was drawn so.
        drawn = (rt > 0) & (density > 0)
        drawn &= drawn.any() and not _is_measured(self.gr) and not np.isnan(self.gr).all()
        return [each * ~drawn for each in (rt, density, neutron)]

    def _equal_readings(self, values: Array) -> Array:
        """The length of each sample's run of one value, if that makes it stuck or padded; else 0."""
        starts = np.flatnonzero(np.append(True, values[1:] != values[:-1]))
        lengths = np.diff(np.append(starts, len(values)))
        if lengths.max() < _PADDED_SAMPLES or not _is_measured(values):
            return np.zeros(len(values), np.int8)
        stuck = lengths >= max(_STUCK_SAMPLES, self._samples_in(3))
        ends = np.flatnonzero(~np.isnan(values[starts]))[[0, -1]]
        stuck[ends] = lengths[ends] >= _PADDED_SAMPLES
        return np.repeat(lengths * stuck, lengths)

    def _samples_in(self, distance: float) -> int:
        return min(round(distance / self._step), len(self.rt))

    def _share(self, mask: Array, distance: float) -> Array:
        """Of the samples within ``distance`` of each."""
        reach = self._samples_in(distance)
        if not mask.any():
            return np.zeros(len(mask))
        totals = np.cumsum(np.concatenate([np.zeros(reach + 1, bool), mask, np.zeros(reach, bool)]), dtype=np.int32)
        return (totals[2 * reach + 1 :] - totals[: len(mask)]) / (2 * reach + 1)

    def _metres_to(self, mask: Array) -> Array:
        if not mask.any():
            return np.full(len(mask), np.inf)
        rows = np.arange(len(mask))
        above = np.maximum.accumulate(np.where(mask, rows, -np.inf))
        below = np.minimum.accumulate(np.where(mask, rows, np.inf)[::-1])[::-1]
        return np.minimum(rows - above, below - rows) * self._step

    def _least_above_and_below(self, values: Array, distance: float) -> tuple[Array, Array]:
        reach = self._samples_in(distance)
        least = running_least(np.concatenate([np.full(reach, np.nan), values, np.full(reach, np.nan)]), reach + 1)
        return least[: len(values)], least[reach:]


def running_least(values: Array, width: int) -> Array:
    covered = 1
    while covered < width:
        shift = min(covered, width - covered)
        values, covered = np.fmin(values[:-shift], values[shift:]), covered + shift
    return values


def _is_measured(values: Array) -> bool:
    """A real log wavers. One that was blocked, coarsely rounded or made by hand repeats itself, and is not stuck."""
    change = np.diff(values[~np.isnan(values)])
    moving = change != 0
    turns = np.count_nonzero(change[1:] * change[:-1] < 0)
    pauses = np.count_nonzero(moving[:-1] & ~moving[1:])
    count = np.count_nonzero(moving)
    return bool(count >= max(50, 0.3 * len(change)) and turns > 0.03 * count and pauses < 0.2 * count)
