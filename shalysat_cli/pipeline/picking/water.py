"""Rw and Rmf. Hydrocarbon only ever raises a sand's apparent Rw, so the water is on the lower envelope of it.

The envelope may bend only as fast as temperature and the shales' own water do. It therefore passes under a column of
pay, however long the hole stays in it.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from shalysat_cli.config.model import Source
from shalysat_cli.equations.porosity import shale_total_porosity
from shalysat_cli.equations.water import arps, rw_from_sp
from shalysat_cli.pipeline.picking.samples import FEWEST, Array, Evidence, Pick, Samples, median, percentile, refuse
from shalysat_cli.pipeline.picking.shale_point import find_shale
from shalysat_cli.pipeline.picking.trend import Knot, stretch_at, trend
from shalysat_cli.pipeline.picking.wet_rock import (
    FRESH_WATER_DEPTH,
    PLATEAU_WIDTH,
    Plateau,
    inside_beds,
    plateaus,
    porous_sand,
    water_if_wet,
)
from shalysat_cli.wells.mnemonics import listed

CLEAN_VSH, SHALY_VSH = 0.2, 0.5
_TOLERANCE = 0.12
# Factors on Rw. A sand at the usual Sw cutoff reads 4 times its water.
_SAME_WATER, _OTHER_WATER, _FAR_ABOVE_SHALE, _BEYOND_FRESH, _SHALE_RANGE = 2.5, 6, 4, 15, 3
# Metres in which Rw may double, beyond what temperature and the shales explain. Water freshens toward the surface.
_DOUBLES_UPWARD, _DOUBLES_DOWNWARD = 400, 1500
_A_THICK_LEG, _AN_AQUIFER, _FAR_FROM_SAND = 8, 35, 150  # m
_MOSTLY = 0.7
_AQUIFER_CONTRAST = 3
_LEAST_SHALE_POROSITY, _USUAL_SHALE_POROSITY = 0.1, 0.15
_IRREDUCIBLE_WATER = 0.035  # of the rock's volume
# Water is seldom fresher than 0.75 ohm.m at 1000 m, or 0.25 at 3000 m.
_FRESHEST_BY_DEPTH, _BELOW_FRESH_WATER = 750, 1000


def water_resistivity(name: str, samples: Samples) -> Pick:
    sand = inside_beds(samples, porous_sand(samples))
    water, model = water_if_wet(samples, "log.rt", sand)
    to_reference, also = _at_one_temperature(name, samples, sand)
    levels = np.log(water * to_reference)
    shale = _shale_water(samples, to_reference)
    found = plateaus(samples, levels)
    legs = _water_legs(samples, found, levels, shale)
    if not legs:
        return replace(_without_water_leg(name, samples, found, levels, shale, to_reference), also=also)
    how = f"{model} at Sw = 1 in the wettest sand: {samples.describe_windows([leg.window for leg in legs])}"
    thickest = max(legs, key=lambda leg: len(leg.window.rows))
    others = dict(_second_opinions(samples, thickest, to_reference))
    if shale is not None:
        others["the shales"] = median(shale[thickest.window.rows])
    if others:
        listing = ", ".join(f"{np.exp(level):.2g} from {source}" for source, level in others.items())
        how += f"; its {np.exp(thickest.level):.2g} compares with {listing}"
    warnings = []
    if all(thickest.level - level > np.log(_FAR_ABOVE_SHALE) for level in others.values()) and others:
        warnings.append("it is far above every cross-check: either the water is fresh, or there is no water leg")
    if len(thickest.window.rows) < samples.count_in(4):
        warnings.append(f"only {len(thickest.window.rows)} samples read near it")
    elif _is_a_tail(thickest, levels):
        warnings.append("the wettest sand makes no plateau, so it may still hold hydrocarbon, and Sw be too high")
    if not others and not warnings:
        warnings.append("it assumes a water leg in the interval; without one, Sw is too high")
    value = trend(
        [*_envelope(samples, legs, shale), *_under_aquifer(samples, found, legs[-1], shale)], _TOLERANCE, relative=True
    )
    evidence = Evidence.WEAK if warnings else Evidence.SOUND
    return Pick(value, how, tuple(warnings), evidence, also, tuple(leg.window.rows for leg in legs))


def _at_one_temperature(name: str, samples: Samples, sand: Array) -> tuple[Array, dict[str, Pick]]:
    """The factor that moves each sample's water to one temperature, and the setting that says which."""
    setting = f"{name}_temperature"
    reference = samples.number(setting)
    temperature = samples.or_null("T_FM")
    read = ~np.isnan(temperature)
    if not read.any():
        unset = {setting: Pick(None, f"with no T_FM, the `{name}` picked is at formation temperature")}
        return np.ones(len(sand)), {} if reference is None else unset
    also = {}
    if reference is None:
        reference = round(median(temperature[read & sand if (read & sand).any() else read]), 1)
        also[setting] = Pick(reference, "the median T_FM of the sand")
    return arps(1.0, temperature, reference), also


def _shale_water(samples: Samples, to_reference: Array) -> Array | None:
    """ln of the shales' apparent Rw at each sample. It never rises downward: where it seems to, that is source rock."""
    if not samples.can("rsh") or (samples.number("rsh") is None and not samples.found(find_shale).windows):
        return None
    porosity = shale_total_porosity(samples.or_null("rho_shale"))
    if samples.number("phit_shale"):
        porosity = samples.or_null("phit_shale")
    elif np.isnan(porosity).all():
        # Roughly, from how slow the shale is or how much hydrogen it holds.
        porosity = np.fmin((samples.or_null("dt_shale") - 65) / 240, samples.or_null("nphi_shale") - 0.2)
    porosity = np.nan_to_num(porosity, nan=_USUAL_SHALE_POROSITY)
    # The porosity of a dense shale is mostly the error in its grain density.
    porosity = np.maximum(porosity, _LEAST_SHALE_POROSITY)
    levels = np.log(samples["rsh"] * porosity ** samples["m"] / samples["a"] * to_reference)
    rows = np.flatnonzero(~np.isnan(levels + samples["log.rt"] + samples["PHIE"]))
    if not len(rows):
        return None
    rows = rows[np.linspace(0, len(rows) - 1, 30).astype(int)]
    runs: list[list[float]] = []
    for level in levels[rows].tolist():
        runs.append([level])
        while len(runs) > 1 and sorted(runs[-2])[len(runs[-2]) // 2] < sorted(runs[-1])[len(runs[-1]) // 2]:
            runs[-2:] = [runs[-2] + runs[-1]]
    return np.interp(samples.depth, samples.depth[rows], [sorted(run)[len(run) // 2] for run in runs for _ in run])


def _over_shale(found: list[Plateau], shale: Array | None) -> Array:
    return np.array([each.level - (0 if shale is None else median(shale[each.window.rows])) for each in found])


def _below(samples: Samples, found: list[Plateau]) -> Array:
    """How many metres each plateau (a row) lies below each other (a column); vertically, if that is known."""
    rows = [each.window.rows[len(each.window.rows) // 2] for each in found]
    depth = samples["vertical_depth"][rows] if samples.inputs.depth_unit else samples.depth[rows]
    return depth[:, None] - depth


def _is_all_wet(plateau: Plateau) -> bool:
    return len(plateau.window.rows) > _MOSTLY * len(plateau.sand)


def _water_legs(samples: Samples, found: list[Plateau], levels: Array, shale: Array | None) -> list[Plateau]:
    """The plateaus that are water: the lowest, unless it looks like pay, and those that could be the same water."""
    if not found:
        return []
    excess, below = _over_shale(found, shale), _below(samples, found)
    could_be = np.array([len(_signs_of_pay(samples, each, levels, shale)) < 2 for each in found])
    even = np.array([_is_all_wet(each) for each in found])
    aquifer = even & [_is_shallow_aquifer(samples, each) for each in found]
    if not (could_be & (excess <= excess.min() + PLATEAU_WIDTH * even)).any():
        return [each for each, is_wet in zip(found, aquifer, strict=True) if is_wet]
    stiff = (excess + abs(below) * np.log(2) / _DOUBLES_DOWNWARD).min(axis=1)
    wet = aquifer | (could_be & (excess <= stiff + np.log(_SAME_WATER)))
    # Saturation changes with height and rock, so a thick sand that reads one modest value throughout is water.
    thick = [len(each.window.rows) >= samples.count_in(_AN_AQUIFER) for each in found]
    wet |= even & thick & (excess <= excess.min() + np.log(_OTHER_WATER))
    return [each for each, is_wet in zip(found, wet, strict=True) if is_wet]


def _is_shallow_aquifer(samples: Samples, plateau: Plateau) -> bool:
    """Where rain water reaches, a sand little more resistive than its shales is more likely fresh than pay."""
    shallow = plateau.window.depth < FRESH_WATER_DEPTH * samples.metre
    return shallow and _contrast(samples, plateau) < _AQUIFER_CONTRAST


def _contrast(samples: Samples, plateau: Plateau) -> float:
    rows = plateau.window.rows
    return median(samples["log.rt"][rows] / samples.or_null("rsh")[rows])


def _bend(below: Array) -> Array:
    return np.log(2) * np.where(below > 0, below / _DOUBLES_DOWNWARD, -below / _DOUBLES_UPWARD)


def _envelope(samples: Samples, legs: list[Plateau], shale: Array | None) -> list[Knot]:
    """A plateau under pay may hold residual oil, so its neighbours hold it down. That of a thick, wet sand stands."""
    bend, own = _bend(_below(samples, legs)), np.array([leg.level for leg in legs])
    # It has to stand above them both outright and for its shales, whose own water is only roughly known.
    over = np.minimum(*(each - _TOLERANCE - (each + bend).min(axis=1) for each in (own, _over_shale(legs, shale))))
    sure = [len(leg.window.rows) >= samples.count_in(_A_THICK_LEG) or _is_shallow_aquifer(samples, leg) for leg in legs]
    levels = np.where(np.array([_is_all_wet(leg) for leg in legs]) & sure, own, own - np.maximum(over, 0))
    knots = [leg.window.knot(float(np.exp(level))) for leg, level in zip(legs, levels, strict=True)]
    return knots if shale is None else knots + list(_between_legs(samples, knots, shale))


def _under_aquifer(samples: Samples, found: list[Plateau], last: Plateau, shale: Array | None) -> Iterator[Knot]:
    """A fresh aquifer says little of the water in the pay below it, which is taken to be nearer the shales'."""
    if shale is not None and _is_shallow_aquifer(samples, last):
        for each in found:
            most = np.log(_SAME_WATER) + median(shale[each.window.rows])
            if each.window.depth > samples.depth[last.sand[-1]] and most < last.level:
                yield each.window.knot(float(np.exp(most)))


def _between_legs(samples: Samples, knots: list[Knot], shale: Array) -> Iterator[Knot]:
    """Far from any wet sand, and above the shallowest, the water changes as the shales' does."""
    depths, levels = np.array([knot.depth for knot in knots]), np.log([knot.value for knot in knots])
    excess = levels - np.interp(depths, samples.depth, shale)
    for depth in np.linspace(samples.depth[0], depths[-1], 20).tolist():
        if abs(depths - depth).min() > _FAR_FROM_SAND * samples.metre:
            level = np.interp(depth, samples.depth, shale) + np.interp(depth, depths, excess)
            below = int(np.searchsorted(depths, depth))
            level = np.clip(level, *sorted(levels[below - 1 : below + 1]) if below else (levels[0], np.inf))
            yield Knot(depth, float(np.exp(level)), *stretch_at(depth, knots))


def _signs_of_pay(samples: Samples, plateau: Plateau, levels: Array, shale: Array | None) -> list[str]:
    """Why a plateau may be hydrocarbon rather than fresh water. None counts unless it is high to begin with."""
    rows = plateau.window.rows
    if shale is not None:
        times = float(np.exp(plateau.level - median(shale[rows])))
        if times <= _SHALE_RANGE or _is_shallow_aquifer(samples, plateau):
            return []
        signs = [f"reads {times:.0f} times the shales' water"]
        beyond_fresh = times > _BEYOND_FRESH and _contrast(samples, plateau) > _FAR_ABOVE_SHALE
        signs += ["is too resistive even for fresh water among such shales"] * beyond_fresh
    else:
        metres = plateau.window.depth / samples.metre
        freshness = np.exp(plateau.level) * metres / _FRESHEST_BY_DEPTH * (metres > _BELOW_FRESH_WATER)
        signs = ["would be fresh water at great depth"] * bool(freshness > 1)
        signs += ["is too resistive even for that"] * bool(freshness > 3)
    if np.mean(samples.separation[rows] < -0.08) > 0.5:
        signs.append("has gas crossover")
    if _is_a_tail(plateau, levels):
        signs.append("makes no plateau")
    elif _ignores_porosity(samples, plateau.sand):
        signs.append("does not fall in resistivity as porosity rises")
    sp = dict(_second_opinions(samples, plateau, np.ones(len(levels)))).get("SP")
    if sp is not None:
        at_formation = plateau.level + median(
            np.log(samples["log.rt"][rows] * samples["PHIE"][rows] ** 2) - levels[rows]
        )
        # Shale and hydrocarbon shrink the SP, so its Rw is on the high side: a plateau below it is water.
        return [] if at_formation < sp else signs + ["is well above the SP's Rw"] * bool(at_formation > sp + np.log(3))
    return signs


def _is_a_tail(plateau: Plateau, levels: Array) -> bool:
    """Water reads one value. Pay reads a spread, whose low end has more samples just above it than on it."""
    steps_up = np.round((levels[plateau.sand] - plateau.level) / 0.6)
    return bool((steps_up == 1).sum() >= 0.8 * (steps_up == 0).sum())


def _ignores_porosity(samples: Samples, rows: Array) -> bool:
    """Wet rock has a slope of -m in log Rt against log porosity; at irreducible water it is about level."""
    rows = rows[samples["VSH"][rows] <= CLEAN_VSH]
    if len(rows) < 4 * FEWEST:
        return False
    porosity, rt = np.log(samples["PHIE"][rows]), np.log(samples["log.rt"][rows])
    if percentile(porosity, 90) - percentile(porosity, 10) < np.log(1.25):
        return False
    porosity -= porosity.mean()
    return bool(porosity @ rt / (porosity @ porosity) > -0.5)


def _second_opinions(samples: Samples, plateau: Plateau, to_reference: Array) -> Iterator[tuple[str, float]]:
    """ln Rw from the SP and from Rt / Rxo, which need no porosity. Both need an Rmf that was measured."""
    rows = plateau.window.rows
    stated = samples.number("rmf") is not None and samples.settings["rmf"].source is not Source.PICKED
    if not stated or not samples.can("RMF_FM") or any(each.graph["mud"] == "oil" for each in samples.segments):
        return
    rmf = samples["RMF_FM"][rows]
    opinions = {"Rt/Rxo": rmf * samples["log.rt"][rows] / samples.or_null("log.rxo")[rows]}
    sp = samples.or_null("log.sp")
    baseline = sp[
        (samples["VSH"] > 0.7) & (abs(samples.depth - plateau.window.depth) < 50 * samples.metre) & ~np.isnan(sp)
    ]
    if len(baseline) >= FEWEST and samples.can("T_FM"):
        deflection = sp[rows] - median(baseline)
        # A flat SP is more often a dead electrode than a water as fresh as the mud.
        opinions["SP"] = rw_from_sp(np.where(abs(deflection) > 10, deflection, np.nan), rmf, samples["T_FM"][rows])
    for source, values in opinions.items():
        if len(read := (values * to_reference[rows])[values * to_reference[rows] > 0]) >= FEWEST:
            yield source, float(np.log(median(read)))


def _without_water_leg(
    name: str, samples: Samples, found: list[Plateau], levels: Array, shale: Array | None, to_reference: Array
) -> Pick:
    lowest = found[int(np.argmin(_over_shale(found, shale)))] if found else None
    if shale is not None:
        rows = np.linspace(0, len(shale) - 1, 30).astype(int)
        knots = [samples.whole(rows[[index]]).knot(float(np.exp(shale[row]))) for index, row in enumerate(rows)]
        value = trend(knots, 2 * _TOLERANCE, relative=True)
        middle = float(np.exp(median(shale if lowest is None else shale[lowest.window.rows])))
        how = "the shales' apparent Rw"
    elif lowest:
        value = middle = median((samples["log.rt"] * to_reference)[lowest.sand]) * _IRREDUCIBLE_WATER**2
        how = f"the water that leaves a bulk volume of {_IRREDUCIBLE_WATER} in the pay: {samples.describe(lowest.sand)}"
    elif len(read := (rwa := samples["RWA"] * to_reference)[(rwa > 0) & (samples["PHIT"] > 0.02)]) >= 2 * FEWEST:
        value = middle = percentile(read, 10)
        how = "P10 of Rwa in rock that is neither porous sand nor shale"
    else:
        raise refuse(name, "the logs show neither porous sand nor shale")
    why = "there is too little porous sand to show the water"
    most = middle * _SHALE_RANGE
    if lowest:
        signs = _signs_of_pay(samples, lowest, levels, shale)[:2]
        why = f"it seems that there is no water leg: the wettest sand {' and '.join(signs)}"
        most = min(most, float(np.exp(lowest.level)))
    bounds = f"{middle / _SHALE_RANGE:.2g} to {max(most, middle):.2g} ohm.m"
    return Pick(
        value,
        f"{how}, with no water leg; likely {bounds}",
        (f"{why}. It is an estimate, likely {bounds}; give `rw`",),
        Evidence.NONE,
    )


def filtrate_resistivity(name: str, samples: Samples) -> Pick:
    """In wet rock the flushed zone holds filtrate alone, so the model at Sw = 1 gives Rmf from Rxo."""
    rxo, log = samples["log.rxo"], samples.inputs.logs.by_role.get("rxo")
    if all(segment.graph["mud"] == "oil" for segment in samples.segments):
        raise refuse(name, "the mud is oil-based")
    entry = listed("rxo", log.mnemonic) if log else None
    warnings = ("the Rxo log reads beyond the flushed zone, so SXO is too low",) if entry and entry.stand_in else ()
    if warnings and samples.settings[name].source is Source.DEFAULT:
        raise refuse(name, "the Rxo log reads beyond the flushed zone")
    sand = porous_sand(samples) & ~np.isnan(rxo)
    water, _ = water_if_wet(samples, "log.rt", sand)
    wet = water < 1.5 * samples["RW_FM"]
    filtrate, model = water_if_wet(samples, "log.rxo", wet)
    to_reference, also = _at_one_temperature(name, samples, wet)
    filtrate *= to_reference
    thick, thin = (samples.windows(filtrate > 0, 150, 2 * samples.count_in(half), np.inf) for half in (5, 1.5))
    windows = list(thick) or list(thin)
    if not windows:
        raise refuse(name, "no wet sand has an Rxo reading")
    if np.mean(abs(np.log(rxo / samples["log.rt"])[sand]) < 0.1) > 0.8:
        raise refuse(name, "Rxo reads as Rt does, so the rock shows no invasion")
    value = trend([window.knot(median(filtrate[window.rows])) for window in windows], 0.2, relative=True)
    how = f"{model} at Sxo = 1 in wet sand: {samples.describe_windows(windows)}"
    return Pick(value, how, warnings, Evidence.WEAK if warnings else Evidence.SOUND, also)
