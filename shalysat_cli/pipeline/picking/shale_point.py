"""Where the shale is, and the shale point: each log's median in the shale near each depth."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from shalysat_cli.config.parameters import AUTO
from shalysat_cli.pipeline.picking.samples import (
    FEWEST,
    Array,
    Evidence,
    Pick,
    Samples,
    SampleWindow,
    known,
    median,
    percentile,
    refuse,
)
from shalysat_cli.pipeline.picking.trend import trend, without_strays

SHALE_LOGS = {
    "rsh": "log.rt",
    "rho_shale": "log.rhob",
    "dphi_shale": "PHID",
    "nphi_shale": "PHIN",
    "dt_shale": "log.dt",
}
# Less change than this down the well is not followed; for `rsh`, it is a share of the value.
_TOLERANCE = {"rsh": 0.2, "rho_shale": 0.035, "dphi_shale": 0.02, "nphi_shale": 0.025, "dt_shale": 7}
_REACH, _REGION = 100, 400  # m
_A_BED = 5  # m
_TRUE_SHALE = 0.7
_HOTTEST_ORDINARY_SHALE, _HOT_RATIO = 150, 1.5
_LEAST_CONTRAST = 30


class Shale(NamedTuple):
    """``windows`` hold the samples of the purest shale, as told by ``indicator``; none if there is no shale."""

    windows: list[SampleWindow]
    indicator: str


def shale_reading(name: str, samples: Samples) -> Pick:
    values = samples[SHALE_LOGS[name]]
    present = known(name, values)
    shale = samples.found(find_shale)
    windows = [each._replace(rows=rows) for each in shale.windows if len(rows := each.rows[present[each.rows]])]
    if not windows:
        indicator, shaliness = _shaliness(name, samples)
        present = known(name, values, shaliness)
        chosen = present & (shaliness >= percentile(shaliness[present], 95))
        few = chosen.sum() < FEWEST and median(shaliness[chosen]) >= _TRUE_SHALE
        doubt = (
            f"the shale has fewer than {FEWEST} samples"
            if few
            else "no shale has this log, so this may not be shale's value"
        )
        how = f"median of the shaliest by {indicator}: {samples.describe(chosen)}"
        return Pick(median(values[chosen]), how, (doubt,), Evidence.WEAK if few else Evidence.NONE)
    knots = [window.knot(median(values[window.rows])) for window in windows]
    # One bed of source rock would raise it tenfold.
    knots = without_strays(knots) if name == "rsh" else knots
    how = f"median of the nearby shale, by {shale.indicator}: {samples.describe_windows(windows)}"
    return Pick(trend(knots, _TOLERANCE[name], relative=name == "rsh"), how)


def find_shale(samples: Samples) -> Shale:
    """By the user's own indicator if there is one; else by neutron and density, which know clay from radioactivity."""
    stated = samples.can("vsh") or (samples.settings["gr_shale"].value is not AUTO and samples.can("log.gr"))
    if stated or not samples.can("log.gr"):
        indicator, shaliness = _shaliness("rsh", samples)
        ordinary = ~_hot(samples, ~np.isnan(shaliness))
        # A `gr_shale` that the user set in the hot shale says that it is the shale meant.
        among = ordinary if (shaliness[ordinary] >= 1).any() else True
        shale = samples.best_of((shaliness >= _TRUE_SHALE) & among)
        beds = samples.windows(shale, _REACH, min(samples.count_in(_A_BED), max(FEWEST, shale.sum())))
        return Shale([each._replace(rows=_highest(each.rows, shaliness, 65)) for each in beds], indicator)
    present = ~np.isnan(samples["log.gr"])
    logged = samples.best_of(present)
    for among, by_separation in ((logged, True), (logged, False), (present, False)):
        for least in (samples.count_in(_A_BED), FEWEST):
            if windows := list(_shale_windows(samples, among, by_separation, least)):
                separated = by_separation and not np.isnan(samples.separation).all()
                return Shale(windows, "neutron, density and GR" if separated else "GR")
    return Shale([], "GR")


def _shale_windows(samples: Samples, among: Array, by_separation: bool, least: int) -> Iterator[SampleWindow]:
    gr, neutron, separation = samples["log.gr"] / samples.api, samples.or_null("log.nphi"), samples.separation
    ordinary = among & ~_hot(samples, among)
    # Dolomite has the separation of shale, but neither its hydrogen nor its gamma ray.
    clay = (((separation > 0.11) & (neutron > 0.22)) | (neutron > 0.47)) & (gr > 30) & ~np.isnan(separation)
    # Deep shale has lost much of both; even a poor one is a better guide than soft clay far up the hole.
    compacted = (separation > 0.09) & (neutron > 0.18) & (gr > 60)
    for window in samples.windows(ordinary, _REACH, least):
        rows = window.rows
        if by_separation and np.mean(np.isnan(separation[rows])) < 0.75:
            shale = clay[rows] if clay[rows].sum() >= least else compacted[rows]
            if len(rows := rows[shale]) >= least:
                yield window._replace(rows=_highest(_highest(rows, separation, 40), gr, 40))
        else:
            region = gr[ordinary & (abs(samples.depth - window.depth) <= _REGION * samples.metre)]
            low, high = (percentile(region if len(region) else gr[rows], rank) for rank in (1, 99))
            contrast = _LEAST_CONTRAST * (1 if by_separation or np.isnan(separation[rows]).all() else 2)
            if len(rows := rows[gr[rows] >= low + max(contrast, 0.6 * (high - low))]) >= least:
                yield window._replace(rows=_highest(rows, gr, 50))


def _highest(rows: Array, values: Array, rank: float) -> Array:
    return rows[values[rows] >= percentile(values[rows], rank)]


def _hot(samples: Samples, among: Array) -> Array:
    """Source rock and other beds that owe their gamma ray to uranium; none unless ordinary shale is there too."""
    gr = samples.or_null("log.gr") / samples.api
    read = gr[among & ~np.isnan(gr)]
    if not len(read):
        return np.zeros(len(gr), bool)
    limit = max(_HOTTEST_ORDINARY_SHALE, _HOT_RATIO * percentile(read, 75))
    rest = read[read <= limit]
    return gr > (limit if percentile(rest, 99) - percentile(rest, 1) >= _LEAST_CONTRAST else np.inf)


def _shaliness(name: str, samples: Samples) -> tuple[str, Array]:
    """An indicator that does not itself rest on the shale point."""
    if samples.can("vsh"):
        return "`vsh`", samples["vsh"]
    if samples.can("log.gr") and samples.can("IGR"):
        return "GR", samples["IGR"]
    if samples.can("Vsh.sp"):
        return "SP", samples["Vsh.sp"]
    if not np.isnan(samples.separation).all():
        # A separation of 0.2 is usual in shale.
        return "neutron-density separation", samples.separation / 0.2
    if samples.can("log.gr"):
        return "GR", samples["IGR"]
    raise refuse(name, "no gamma ray or SP tells where the shale is")
