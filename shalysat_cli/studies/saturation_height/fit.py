"""The free water level at which the bulk volume of water is most nearly a power of height."""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.config.model import Config
from shalysat_cli.errors import WellError
from shalysat_cli.notices import Kind, Notice
from shalysat_cli.pipeline.evaluation import explain_lacks
from shalysat_cli.pipeline.interpretation import Interpretation, interpret
from shalysat_cli.pipeline.steps.permeability import flowing_rock
from shalysat_cli.pipeline.steps.rock_volume import LEAST_LEG, WET_SW
from shalysat_cli.studies.calibration.result import Calibration, Estimate, HeightFit, Unsettled
from shalysat_cli.studies.core.statistics import correlation
from shalysat_cli.studies.regression import RUNS, STUDENT_T
from shalysat_cli.wells.well import Well

_STEP, _REACH = 0.1, 100.0  # m, of the search below the deepest pay
_BED_EDGE = 1.0  # m: nearer than this to other rock, the resistivity log reads partly that
_FEWEST_SAMPLES, _MOST_SAMPLES = 20, 2000
_LEAST_R2 = 0.3
_HOW = "BVW against height"


def fit_free_water_level(well: Well, config: Config, zone: str | None = None) -> Calibration:
    """Of the one hydrocarbon column in ``zone``, or between the config's top and base. Raises WellError if unsettled.

    The whole well is evaluated, so that `auto` values are those of a plain run.
    """
    result = interpret(well, replace(config, top=None, base=None))
    try:
        return _fit(result, *_column(result, config, zone))
    except Unsettled as reason:
        raise WellError(f"{result.place}: the data cannot settle `fwl`: {reason}") from None


def _column(result: Interpretation, config: Config, zone: str | None) -> tuple[NDArray[Any], float]:
    """The rows that are fitted, from the top down, and the TVDSS in m of the deepest pay."""
    inputs, wellbore, rows = result.evaluation.inputs, result.wellbore, result.rows(zone)
    for name in ("PAY", "TVDSS_in_m"):
        if not result.evaluation.can(name):
            raise Unsettled(f"the well {explain_lacks(result.selection.segments[0].graph.lacks(name))}")
    top = inputs.in_file_unit(config.top) if config.top else -np.inf
    base = inputs.in_file_unit(config.base) if config.base else np.inf
    rows = rows[(result.depth[rows] >= top) & (result.depth[rows] <= base)]
    subsea, net, pay, sw, phie = map(result.values, ("TVDSS_in_m", "NET", "PAY", "SW", "PHIE"))
    rows = rows[(net[rows] == 1) & np.isfinite(subsea[rows])]
    of_pay = rows[pay[rows] == 1]
    if not len(of_pay):
        raise Unsettled("there is no pay here. Name the hydrocarbon column with --zone, or --top and --base.")
    rows = rows[(subsea[rows] >= subsea[of_pay].min()) & (subsea[rows] <= subsea[of_pay].max())]
    wet = rows[(sw[rows] > WET_SW) & (phie[rows] >= np.quantile(phie[of_pay], 0.25))]
    if inputs.in_metres((wellbore.bases - wellbore.tops)[wet].sum()) >= LEAST_LEG:
        raise Unsettled(
            f"good sand is wet at {result.depth[wet].min():.6g} {result.depth_unit}, above deeper pay, so there is "
            "more than one column, or swept rock. Name one with --zone, or --top and --base."
        )
    other_rock = np.concatenate([[-np.inf], np.sort(result.depth[net != 1]), [np.inf]])
    below = np.searchsorted(other_rock, result.depth[rows])
    clear = np.minimum(other_rock[below] - result.depth[rows], result.depth[rows] - other_rock[below - 1])
    rows = rows[(inputs.in_metres(clear) > _BED_EDGE) & (sw[rows] > 0) & (sw[rows] <= WET_SW)]
    if len(rows) < _FEWEST_SAMPLES:
        raise Unsettled(f"only {len(rows)} samples lie over 1 m inside a bed, and {_FEWEST_SAMPLES} are needed.")
    return rows[np.argsort(result.depth[rows])][:: 1 + len(rows) // _MOST_SAMPLES], float(subsea[of_pay].max())


def _fit(result: Interpretation, rows: NDArray[Any], deepest: float) -> Calibration:
    metres, porosity = result.evaluation.inputs.in_metres(1.0), np.full(len(result.depth), np.nan)
    for segment in result.selection.segments:
        porosity[segment.own_rows] = segment.own_values(flowing_rock(segment)[0])
    subsea, water = result.values("TVDSS_in_m")[rows], (porosity * result.values("SW"))[rows]
    levels = _STEP * (np.floor(deepest / _STEP + 1e-6) + np.arange(1, round(_REACH / _STEP) + 1))
    x, y = np.log(levels[:, None] - subsea), np.log(water)
    intercept, slope, misfit = _lines(x, y)
    best = int(misfit.argmin())
    r2 = 1 - float(misfit[best] / max(len(y) * y.var(), 1e-12))
    if slope[best] >= 0 or r2 < _LEAST_R2 or np.ptp(y) < 1e-3:
        raise Unsettled("the water in this pay does not fall steadily with height, so it shows no transition zone.")
    if best in (0, len(levels) - 1):
        end = "at the deepest pay" if best == 0 else f"{_REACH:g} m below the deepest pay"
        raise Unsettled(f"the best level is {end}, where the search ends, so the logs do not place it.")
    plausible = _plausible(x, y, misfit, y - intercept[best] - slope[best] * x[best])
    found = {"fwl": levels / metres, "height_bvw": np.exp(intercept), "height_exponent": slope}
    estimates = {
        name: Estimate(
            float(each[best]), _HOW, len(y), (float(each[plausible].min()), float(each[plausible].max())), r2
        )
        for name, each in found.items()
    }
    notices = list(result.evaluation.notices)
    if plausible.stop == len(levels):
        message = f"`fwl` may be deeper still: its range reaches the end of the search, {_REACH:g} m below the pay."
        notices.append(Notice(Kind.NOT_SETTLED, message))
    depth = result.depth[rows]
    unit = "" if result.depth_unit == result.logs.depth_unit else result.depth_unit
    fit = HeightFit(subsea / metres, water, np.exp(intercept[best] + slope[best] * x[best]), unit)
    return Calibration(
        result.name, float(depth[0]), float(depth[-1]), result.depth_unit, estimates, height=fit, notices=notices
    )


def _lines(x: NDArray[Any], y: NDArray[Any]) -> tuple[NDArray[Any], ...]:
    """The least-squares line of ``y`` on each row of ``x``: its intercept, its slope and its sum of squares."""
    across, up = x - x.mean(axis=1, keepdims=True), y - y.mean()
    together = across @ up
    slope = together / np.maximum(np.einsum("ij,ij->i", across, across), 1e-300)
    return y.mean() - slope * x.mean(axis=1), slope, np.maximum(up @ up - slope * together, 0)


def _plausible(x: NDArray[Any], y: NDArray[Any], misfit: NDArray[Any], residual: NDArray[Any]) -> slice:
    """The levels that fit within the scatter of the independent samples, or best with one run of samples left out."""
    alike = min(max(np.nan_to_num(correlation(residual[:-1], residual[1:])), 0), 0.99)
    independent = max(len(y) * (1 - alike) / (1 + alike) - 3, 1)
    within = np.flatnonzero(misfit <= misfit.min() * (1 + STUDENT_T**2 / independent))
    runs = np.array_split(np.arange(len(y)), RUNS)
    without = [_lines(np.delete(x, run, axis=1), np.delete(y, run))[2].argmin() for run in runs]
    return slice(min(within[0], *without), max(within[-1], *without) + 1)
