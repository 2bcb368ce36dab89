"""The shale point: each log's median in the shaliest good samples that have it."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.equations.porosity import LITHOLOGIES, density_porosity
from shalysat_cli.pipeline.engine.graph import Unavailable
from shalysat_cli.pipeline.picking.endpoints import hot_shale
from shalysat_cli.pipeline.picking.samples import Pick, Samples, known, percentile, preferring, refuse

SHALE_LOGS = {
    "rsh": "log.rt",
    "rho_shale": "log.rhob",
    "dphi_shale": "PHID",
    "nphi_shale": "PHIN",
    "dt_shale": "log.dt",
}
# P90 - P10 beyond which the samples are not of one shale; for `rsh`, P90 / P10.
_WIDE_SPREAD = {"rsh": 2.5, "rho_shale": 0.2, "dphi_shale": 0.12, "nphi_shale": 0.12, "dt_shale": 25}
_LONG_SECTION, _DEEPEST_PART = 1000, 500  # m
_A_BED = 20
_SHALIEST = 95
_TRUE_SHALE = 0.7
_FEW = 5


def shale_reading(name: str, samples: Samples) -> Pick:
    values = samples[SHALE_LOGS[name]]
    indicator, shaliness = _shaliness(name, samples)
    present = known(name, values, shaliness)
    if indicator == "GR":
        gr = samples["log.gr"]
        ordinary = ~hot_shale(gr, samples.best_of(present))
        # A `gr_shale` that the user set in the hot shale says that it is the shale meant.
        present = present & ordinary if shaliness[present & ordinary].max() >= 1 else present
    best = preferring(samples.best_of(present), ~_pad_lost_contact(samples))
    warnings = []
    shale = best & (shaliness >= _TRUE_SHALE)
    # Shale compacts with burial, so a median of it all suits no depth. Wells are drilled to their target.
    is_too_broad = bool(shale.sum() >= _A_BED and samples.extent_in_metres(shale) > _LONG_SECTION)
    if is_too_broad:
        best = best & (samples.depth >= samples.depth[shale][-_A_BED] - _DEEPEST_PART / samples.inputs.in_metres(1.0))
        warnings.append(
            f"shale lies over more than a kilometre of hole, and only the deepest {_DEEPEST_PART} m of it was used"
        )
    # Shale may be under a twentieth of the rock, or lie only where the logs are poorer.
    near, anywhere = (_shaliest(shaliness, among) & (shaliness >= _TRUE_SHALE) for among in (best, present))
    chosen = near if near.sum() >= min(_FEW, anywhere.sum()) else anywhere
    chosen = chosen if chosen.any() else _shaliest(shaliness, best)
    typical = percentile(shaliness[chosen], 50)
    how = f"median of the shaliest by {indicator}: {samples.describe(chosen)}"
    if typical < _TRUE_SHALE:
        warnings.append(
            f"the shaliest rock is only {typical:.0%} shale by {indicator}, so this may not be shale's value"
        )
    low, high = (percentile(values[chosen], rank) for rank in (10, 90))
    if chosen.sum() < _FEW:
        warnings.append(f"the shale has fewer than {_FEW} samples")
    elif (high / low if name == "rsh" else high - low) > _WIDE_SPREAD[name]:
        how += f"; most read {low:.3g} to {high:.3g}"
        if typical >= _TRUE_SHALE:
            warnings.append("the shales differ widely, and no one value suits them all")
            is_too_broad = True
    return Pick(percentile(values[chosen], 50), how, tuple(warnings), is_too_broad=is_too_broad)


def _shaliest(shaliness: NDArray[Any], among: NDArray[Any]) -> NDArray[Any]:
    return among & (shaliness >= percentile(shaliness[among], _SHALIEST))


def _pad_lost_contact(samples: Samples) -> NDArray[Any]:
    """No shale has a density porosity far above its neutron's: the density tool is reading mud."""
    if not (samples.can("log.rhob") and samples.can("log.nphi")):
        return np.zeros(len(samples.depth), bool)
    return density_porosity(samples["log.rhob"], LITHOLOGIES["sandstone"].rho_matrix, 1) > samples["log.nphi"] + 0.1


def _shaliness(name: str, samples: Samples) -> tuple[str, NDArray[Any]]:
    """An indicator that does not itself rest on the shale point."""
    if samples.can("IGR"):
        return "GR", samples["IGR"]
    if samples.can("vsh"):
        return "`vsh`", samples["vsh"]
    if samples.can("Vsh.sp"):
        return "SP", samples["Vsh.sp"]
    if samples.can("PHIN") and samples.can("PHID"):
        # A separation of 0.2 is usual in shale.
        return "neutron-density separation", (samples["PHIN"] - samples["PHID"]) / 0.2
    if samples.can("log.gr"):
        raise Unavailable(samples.segments[0].graph.lacks("IGR"))
    raise refuse(name, "no gamma ray or SP tells where the shale is")
