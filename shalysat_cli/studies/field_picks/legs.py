"""How far the sand that a well took for its water leg can be trusted, by other wells and against them."""

from typing import NamedTuple

import numpy as np

from shalysat_cli.pipeline.picking.samples import FEWEST, Array, Evidence, Pick, Samples, median, percentile
from shalysat_cli.pipeline.picking.water import CLEAN_VSH
from shalysat_cli.pipeline.picking.wet_rock import FRESH_WATER_DEPTH, POROUS, porous_sand

_A_BED, _A_SAND, _A_THICK_LEG, _A_SEAL, _BELOW_A_CONTACT = 2, 4, 8, 10, 100  # m
# Factors on Rw: sand at an Sw of 0.5, and of 0.4.
_PAY, _GOOD_PAY = 4, 6
_AMID_PAY = 0.3  # in strength


class Legs(NamedTuple):
    """For each interval of a well.

    ``strength`` is 1 for 8 m or more of clean, porous, wet sand, and less for a thinner, tighter or shalier leg.
    A leg ``stands_up_to`` so many times the field's Rw: beyond that it is more likely pay than another water.
    ``wettest`` is the low end of Rwa in clean sand.
    """

    strength: Array
    stands_up_to: Array
    has_sand: Array
    wettest: Array

    @classmethod
    def none(cls, count: int) -> "Legs":
        return cls(np.zeros(count), np.zeros(count, np.float32), np.zeros(count, bool), np.full(count, np.nan, "f4"))


def rows_of(samples: Samples, spans: Array) -> list[slice]:
    starts, stops = np.searchsorted(samples.depth, spans[:, 0]), np.searchsorted(samples.depth, spans[:, 1], "right")
    return list(map(slice, starts.tolist(), stops.tolist()))


def judge_legs(samples: Samples, pick: Pick, spans: Array) -> Legs:
    legs, sand, a_sand = Legs.none(len(spans)), porous_sand(samples), samples.count_in(_A_SAND)
    rwa = np.where(sand, samples["log.rt"] * samples["PHIE"] ** samples["m"] / samples["a"], np.nan)
    is_clean = (samples["VSH"] <= CLEAN_VSH) & (rwa > 0)
    quality = np.clip((samples["PHIE"] - POROUS) / POROUS, 0.3, 1) ** 2 * np.clip(1 - 2 * samples["VSH"], 0.1, 1)
    wet = np.zeros(len(sand), bool)
    wet[np.concatenate([np.empty(0, int), *pick.water_legs])] = True
    for index, rows in enumerate(rows_of(samples, spans)):
        legs.has_sand[index] = sand[rows].sum() >= a_sand
        if len(clean := rwa[rows][is_clean[rows]]) >= a_sand:
            legs.wettest[index] = percentile(clean, 25)
        if len(leg := rows.start + np.flatnonzero(wet[rows])):
            trust, legs.stands_up_to[index] = _trust(samples, pick, leg, rwa)
            # Where rain water reaches, an aquifer may be far fresher than any nearby.
            if samples.depth[leg[0]] < FRESH_WATER_DEPTH * samples.metre:
                legs.stands_up_to[index] = np.inf
            if len(leg) >= FEWEST:
                legs.strength[index] = trust * quality[leg].mean() * min(len(leg) / samples.count_in(_A_THICK_LEG), 1)
    return legs


def _trust(samples: Samples, pick: Pick, leg: Array, rwa: Array) -> tuple[float, float]:
    """The share of its strength that a leg keeps, and how many times the field's Rw it stands up to."""
    sand = np.flatnonzero(rwa > 0)
    pay = sand[rwa[sand] > _PAY * median(rwa[leg])]
    body = np.searchsorted(sand[1:][np.diff(sand) > samples.count_in(_A_SEAL)], np.append(pay, leg[-1]), "right")
    # Water cannot lie on pay with no seal between: this hole is level, and may only dip into the transition zone.
    if np.count_nonzero((pay > leg[0]) & (body[:-1] <= body[-1])) > max(len(leg), samples.count_in(_A_THICK_LEG)):
        return _AMID_PAY * (pick.evidence is Evidence.SOUND), 1
    if pick.evidence is Evidence.SOUND:
        return 1, np.inf if len(leg) >= samples.count_in(_A_BED) else 1
    sand = sand[(sand >= leg[0]) & (sand <= leg[-1])]
    if len(leg) < max(samples.count_in(_A_SAND), 0.7 * len(sand)):
        return 0, 0
    height = samples.depth[leg[0]] - samples.depth[pay]
    if np.count_nonzero((height > 0) & (height < _BELOW_A_CONTACT * samples.metre)) >= samples.count_in(_A_BED):
        return 1, np.inf
    # Pay of an even Sw does this as well, so such a sand is no evidence for other wells, unless it is a fresh aquifer.
    if _conducts_with_porosity(samples, sand):
        return float(samples.depth[leg[0]] < FRESH_WATER_DEPTH * samples.metre), _GOOD_PAY
    return 0, 0


def _conducts_with_porosity(samples: Samples, sand: Array) -> bool:
    porosity, rt = np.log(samples["PHIE"][sand]), np.log(samples["log.rt"][sand])
    if percentile(porosity, 90) - percentile(porosity, 10) < np.log(1.1):
        return False
    porosity -= porosity.mean()
    return bool(porosity @ rt / (porosity @ porosity) < -1)
