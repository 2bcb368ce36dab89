"""Picks of the shale indicators' endpoints: gamma ray, SP and resistivity."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.pipeline.picking.samples import Pick, Samples, known, percentile, preferring, refuse
from shalysat_cli.pipeline.picking.water import MOST_POROSITY

_LOW, _HIGH = 5, 95
_LEAST_SP_CONTRAST, _WEAK_SP_CONTRAST = 3, 15
_SP_DRIFT = 15


def sp_end(name: str, samples: Samples) -> Pick:
    sp = samples["log.sp"]
    warnings = []
    if samples.can("IGR"):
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


_CLEAN_RANK, _SHALE_RANK = 5, 95
_RARE_CLEAN_RANK, _RARE_SHALE_RANK = 1, 99
_LONG_TAIL = 0.15
_LEAST_CONTRAST, _WEAK_CONTRAST = 10, 40
_HOTTEST_ORDINARY_SHALE, _HOT_RATIO = 150, 1.5
_COOLEST_SHALE, _HOTTEST_CLEAN_SAND = 75, 60
_FEW = 20


def gamma_ray_end(name: str, samples: Samples) -> Pick:
    gr = samples["log.gr"]
    present = known(name, gr)
    best = samples.best_of(present)
    # Porosity may have been logged over too little of the well to take in both rocks.
    has_shale = _has_both_rocks(gr[best]) or percentile(gr[present], _SHALE_RANK) <= percentile(gr[best], _SHALE_RANK)
    among = {
        "gr_clean": best if _contrast(gr[best]) >= _WEAK_CONTRAST else present,
        "gr_shale": best if has_shale else present,
    }
    hot = hot_shale(gr, among["gr_shale"])
    chosen = {end: where & ~hot for end, where in among.items()}
    ranks = {"gr_clean": _clean_rank(gr[chosen["gr_clean"]]), "gr_shale": _shale_rank(gr[chosen["gr_shale"]])}
    given = {end: samples.number(end) for end in ranks}
    clean, shale = (percentile(gr[chosen[end]], ranks[end]) if value is None else value for end, value in given.items())
    if shale - clean < _LEAST_CONTRAST:
        fix = "give its value, or `vsh: 0` if all the rock is clean"
        raise refuse(name, f"clean sand would read {clean:.4g} API and shale {shale:.4g}", fix)
    how = f"P{ranks[name]} of GR{' less hot shale' * bool(hot.any())}: {samples.describe(chosen[name])}"
    warnings = []
    if shale - clean < _WEAK_CONTRAST:
        warnings.append(
            f"the GR endpoints are under {_WEAK_CONTRAST} API apart: there may be no clean sand or no shale"
        )
    elif chosen[name].sum() < _FEW:
        warnings.append("there are few samples, which may hold neither clean sand nor pure shale")
    elif name == "gr_clean" and clean > _HOTTEST_CLEAN_SAND:
        warnings.append("it is high for clean sand: if the cleanest rock is shaly, Vsh is too low")
    elif name == "gr_shale" and shale < _COOLEST_SHALE:
        warnings.append("it is low for shale: if there is no true shale, Vsh is too high")
    return Pick(clean if name == "gr_clean" else shale, how, tuple(warnings))


def hot_shale(gr: NDArray[Any], among: NDArray[Any]) -> NDArray[Any]:
    """Source rock and other beds that owe their gamma ray to uranium; none unless ordinary shale is there too."""
    hot = among & (gr > max(_HOTTEST_ORDINARY_SHALE, _HOT_RATIO * percentile(gr[among], 75)))
    rest = gr[among & ~hot]
    return hot if len(rest) >= _FEW and _has_both_rocks(rest) else np.zeros_like(hot)


def _contrast(gr: NDArray[Any]) -> float:
    return percentile(gr, _SHALE_RANK) - percentile(gr, _CLEAN_RANK)


def _has_both_rocks(gr: NDArray[Any]) -> bool:
    return _contrast(gr) >= _WEAK_CONTRAST and percentile(gr, _SHALE_RANK) >= _COOLEST_SHALE


def _clean_rank(gr: NDArray[Any]) -> int:
    """Where sand is under a twentieth of the rock, the usual percentile falls in shaly rock."""
    rare, usual, shale = (percentile(gr, rank) for rank in (_RARE_CLEAN_RANK, _CLEAN_RANK, _SHALE_RANK))
    return _RARE_CLEAN_RANK if usual - rare > max(_LEAST_CONTRAST, _LONG_TAIL * (shale - rare)) else _CLEAN_RANK


def _shale_rank(gr: NDArray[Any]) -> int:
    rare = percentile(gr, _RARE_SHALE_RANK) - percentile(gr, _SHALE_RANK) > _LEAST_CONTRAST
    return _RARE_SHALE_RANK if rare and not _has_both_rocks(gr) else _SHALE_RANK
