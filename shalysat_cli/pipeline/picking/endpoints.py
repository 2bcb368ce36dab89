"""The clean and shale ends of the gamma ray, SP and resistivity; the neutron's scale; the clean sand's porosity."""

import numpy as np

from shalysat_cli.config.parameters import AUTO
from shalysat_cli.pipeline.picking.samples import (
    Array,
    Evidence,
    Pick,
    Samples,
    SampleWindow,
    known,
    median,
    percentile,
    preferring,
    refuse,
)
from shalysat_cli.pipeline.picking.shale_point import find_shale
from shalysat_cli.pipeline.picking.trend import Knot, stretch_at, trend, values_at
from shalysat_cli.pipeline.picking.wet_rock import MOST_POROSITY

_LOW, _HIGH = 5, 95
_LEAST_SP_CONTRAST, _WEAK_SP_CONTRAST = 3, 15
_SP_DRIFT = 15
_LEAST_CONTRAST, _WEAK_CONTRAST, _USUAL_CONTRAST = 10, 40, 70  # API
_GR_TOLERANCE = 7
_SAND_REACH, _A_SAND = 150, 5  # m
_HOTTEST_CLEAN_SAND = 60
_FEW = 20


def gamma_ray_end(name: str, samples: Samples) -> Pick:
    gr = samples["log.gr"]
    present = known(name, gr)
    low, high = (percentile(gr[present], rank) for rank in (1, 99))
    given_clean, given_shale = samples.number("gr_clean"), samples.number("gr_shale")
    low, high = low if given_clean is None else given_clean, high if given_shale is None else given_shale
    if high - low < _LEAST_CONTRAST * samples.api:
        fix = "give its value, or `vsh: 0` if all the rock is clean"
        raise refuse(name, f"clean sand would read {low:.4g} API and shale {high:.4g}", fix)
    pick = _clean_end(samples, present) if name == "gr_clean" else _shale_end(samples, present, high - low)
    if present.sum() < _FEW:
        return Pick(
            pick.value,
            pick.how,
            ("there are few samples, which may hold neither clean sand nor pure shale",),
            Evidence.WEAK,
        )
    return pick


def _clean_end(samples: Samples, present: Array) -> Pick:
    """Neutron and density say which rock is clean, so a radioactive sand sets its own endpoint."""
    gr, logged = samples["log.gr"], samples.best_of(present)
    neutron, separation = samples.or_null("log.nphi"), samples.separation
    # A given `gr_shale` finds the shale through this very endpoint.
    shale = samples.found(find_shale).windows if samples.settings["gr_shale"].value is AUTO else []
    shale_gr = np.full(len(gr), samples.number("gr_shale") or percentile(gr[logged], _HIGH))
    if shale:
        shale_gr = _in_shale(samples, shale, gr)
    # Shale in a rough hole loses its separation, but keeps its hydrogen.
    sand = logged & (separation < 0.04) & (samples.density > 0.1) & (neutron < 0.42)
    sand &= (gr < shale_gr) | (separation < 0.01)  # else it may be source rock
    # Stray samples of a noisy log are no bed.
    width = 2 * round(0.75 / samples.step) + 1
    sand &= np.convolve(sand, np.ones(width) / width)[width // 2 :][: len(sand)] > 0.8
    if samples.number("gr_shale") is not None:
        sand &= gr < shale_gr - _LEAST_CONTRAST * samples.api
    by_separation = list(samples.windows(sand, _SAND_REACH, samples.count_in(_A_SAND)))
    knots = [window.knot(percentile(gr[window.rows], 10)) for window in by_separation]
    windows = list(by_separation)
    for window in samples.windows(logged & np.isnan(separation), _SAND_REACH, samples.count_in(100)):
        value = percentile(gr[window.rows], 3)
        if value < shale_gr[window.rows].mean() - _WEAK_CONTRAST * samples.api:
            knots.append(window.knot(value))
            windows.append(window)
    if knots:
        knots += _far_from_sand(samples, knots, shale_gr - _WEAK_CONTRAST * samples.api)
        rock = "sand by neutron and density" if by_separation else "rock"
        how = f"the low GR of the nearby {rock}: {samples.describe_windows(windows)}"
        return Pick(trend(knots, _GR_TOLERANCE * samples.api), how)
    logged = preferring(logged, ~(samples.density < 0.1))  # tight carbonate is cleaner than any sand
    # Where sand is under a twentieth of the rock, the usual percentile falls in shaly rock.
    rank = 1 if percentile(gr[logged], _LOW) - percentile(gr[logged], 1) > _LEAST_CONTRAST * samples.api else _LOW
    value, how = percentile(gr[logged], rank), f"P{rank} of GR: {samples.describe(logged)}"
    if value > _HOTTEST_CLEAN_SAND * samples.api:
        return Pick(
            value, how, ("it is high for clean sand: if the cleanest rock is shaly, Vsh is too low",), Evidence.NONE
        )
    return Pick(value, how, evidence=Evidence.WEAK)


def _far_from_sand(samples: Samples, knots: list[Knot], most: Array) -> list[Knot]:
    """A sand as radioactive as shale sets the endpoint only around itself; further off, it would make sand of clay."""
    depths, values = np.array(sorted(knots)).T[:2]
    found = []
    for row in np.linspace(0, len(most) - 1, 30).astype(int).tolist():
        depth = float(samples.depth[row])
        carried = np.interp(depth, depths, values)
        if (
            abs(depths - depth).min() > _SAND_REACH * samples.metre
            and 0 < most[row] < carried - _GR_TOLERANCE * samples.api
        ):
            found.append(Knot(depth, float(most[row]), *stretch_at(depth, knots)))
    return found


def _in_shale(samples: Samples, shale: list[SampleWindow], values: Array) -> Array:
    """At each sample, what the nearby shale reads; null if no shale has the log."""
    read = [(window, found) for window in shale if len(found := values[window.rows][~np.isnan(values[window.rows])])]
    knots = [window.knot(median(found)) for window, found in read]
    return np.interp(samples.depth, *np.array(sorted(knots)).T[:2]) if knots else np.full(len(values), np.nan)


def _shale_end(samples: Samples, present: Array, contrast: float) -> Pick:
    gr, clean, shale = samples["log.gr"], samples["gr_clean"], samples.found(find_shale)
    if not shale.windows:
        value = max(percentile(gr[present], 99), np.fmax.reduce(clean) + _USUAL_CONTRAST * samples.api)
        how = f"P99 of GR, or {_USUAL_CONTRAST} API over clean sand if that is more: {samples.describe(present)}"
        return Pick(value, how, ("no shale was found, so this is a guess",), Evidence.NONE)
    # With nothing to check it, the gamma ray would take micaceous sand for shale unless the end is its highest.
    checked = ~np.isnan(samples.separation) & (samples.settings["vsh_method"].value == ("auto",))
    ranks = [50 if checked[window.rows].mean() > 0.5 else _HIGH for window in shale.windows]
    knots = [each.knot(percentile(gr[each.rows], rank)) for each, rank in zip(shale.windows, ranks, strict=True)]
    picked = trend(knots, _GR_TOLERANCE * samples.api)
    rank = " or ".join(f"P{each}" for each in sorted(set(ranks)))
    how = f"{rank} of GR in the nearby shale, by {shale.indicator}: {samples.describe_windows(shale.windows)}"
    # Where sand is as radioactive as shale, the gamma ray's noise would otherwise span the whole range of Vsh.
    least = clean + min(_WEAK_CONTRAST * samples.api, 0.75 * contrast)
    if (values_at(picked, samples.depth) < least - _GR_TOLERANCE * samples.api).any():
        raised = np.fmax(values_at(picked, samples.depth), least)
        every = np.linspace(0, len(raised) - 1, min(len(raised), 200)).astype(int)
        picked = trend(
            [samples.whole(every[[index]]).knot(raised[row]) for index, row in enumerate(every)],
            _GR_TOLERANCE * samples.api,
        )
        how += f"; kept {_WEAK_CONTRAST} API over clean sand"
    if contrast < _WEAK_CONTRAST * samples.api:
        doubt = f"the GR endpoints are under {_WEAK_CONTRAST} API apart: there may be no clean sand or no shale"
        return Pick(picked, how, (doubt,), Evidence.WEAK)
    return Pick(picked, how)


def neutron_scale(name: str, samples: Samples) -> Pick:
    """The scale on which neutron and density agree in the cleanest, wettest sand."""
    if stated := samples.inputs.header.get(name):
        return Pick(str(stated.value), stated.origin)
    neutron, separation = samples["log.nphi"], samples.separation
    sand = (samples.density > 0.12) & (separation > -0.1) & (separation < 0.05) & (neutron < 0.42)
    if sand.sum() < samples.count_in(3):
        return Pick("limestone", "the usual scale, with no clean sand to show it", evidence=Evidence.NONE)
    for values in (samples.or_null("log.gr"), samples.or_null("log.rt") * samples.density**2):
        if (read := sand & ~np.isnan(values)).any():
            sand = read & (values <= median(values[read]))
    offset = median(separation[sand])
    how = f"neutron less density porosity is {offset:.3f} in clean sand: {samples.describe(sand)}"
    # A little clay or light hydrocarbon moves the offset by as much as this.
    evidence = Evidence.WEAK if abs(offset + 0.02) < 0.015 else Evidence.SOUND
    return Pick("limestone" if offset < -0.02 else "sandstone", how, evidence=evidence)


def sp_end(name: str, samples: Samples) -> Pick:
    sp = samples["log.sp"]
    warnings = []
    if samples.can("log.gr") and samples.can("IGR"):
        index = samples["IGR"]
        present = samples.best_of(known(name, sp, index))
        shaly = present & (index >= percentile(index[present], 80))
        # Clean rock may be far less than a fifth of the well.
        sandy = preferring(present & (index <= percentile(index[present], 20)), index <= 0.2)
        shale = percentile(sp[shaly], 50)
        rank = 10 if percentile(sp[sandy], 50) <= shale else 90
        clean = percentile(sp[sandy], rank)
        shale_how = f"median SP of the shaliest fifth by GR: {samples.describe(shaly)}"
        clean_how = f"P{rank} of SP in the cleanest rock by GR: {samples.describe(sandy)}"
        if (spread := percentile(sp[shaly], 90) - percentile(sp[shaly], 10)) > _SP_DRIFT:
            warnings.append(f"SP varies by {spread:.0f} mV in the shales: its baseline may drift")
    else:
        present = samples.best_of(known(name, sp))
        clean, shale = (percentile(sp[present], rank) for rank in (_LOW, _HIGH))
        clean_how, shale_how = (f"P{rank} of SP over {samples.describe(present)}" for rank in (_LOW, _HIGH))
        warnings.append("with no gamma ray, sand is taken to read more negative than shale")
    value, how, other = (clean, clean_how, "sp_shale") if name == "sp_clean" else (shale, shale_how, "sp_clean")
    given = samples.number(other)
    contrast = abs(shale - clean if given is None else given - value)
    if contrast < _LEAST_SP_CONTRAST:
        raise refuse(name, f"SP differs by only {contrast:.1f} mV between sand and shale")
    if contrast < _WEAK_SP_CONTRAST:
        warnings.append(f"SP differs by only {contrast:.0f} mV between sand and shale")
    return Pick(value, how, tuple(warnings))


def greatest_resistivity(name: str, samples: Samples) -> Pick:
    rt = samples["log.rt"]
    present = samples.best_of(known(name, rt))
    return Pick(percentile(rt[present], 99), f"P99 of Rt over {samples.describe(present)}")


def clean_sand_porosity(name: str, samples: Samples) -> Pick:
    vsh, phit = samples["VSH"], samples["PHIT"]
    present = preferring(samples.best_of(known(name, vsh, phit)), phit <= MOST_POROSITY)
    clean = present & (vsh <= max(0.1, percentile(vsh[present], 5)))
    least = percentile(vsh[clean], 50)
    warnings = (f"the cleanest rock has a Vsh of {least:.2f}",) if least > 0.2 else ()
    return Pick(percentile(phit[clean], 90), f"P90 of PHIT in the cleanest rock: {samples.describe(clean)}", warnings)
