"""The regression of core permeability on the logs' porosity and shale, scored on plugs that it has not seen."""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.config.checks import has_water
from shalysat_cli.config.layers import stack
from shalysat_cli.config.model import Config
from shalysat_cli.errors import WellError
from shalysat_cli.notices import Kind, Notice, counted
from shalysat_cli.pipeline.interpretation import interpret
from shalysat_cli.pipeline.loading import load_config
from shalysat_cli.pipeline.steps.permeability import flowing_rock
from shalysat_cli.studies.calibration.result import Calibration, Estimate, PermeabilityFit
from shalysat_cli.studies.core.depth_match import Core, sampler_for
from shalysat_cli.studies.core.pairing import pair_well
from shalysat_cli.studies.regression import RUNS, explained_share, jackknife_margins
from shalysat_cli.wells.well import Well

_FEWEST_PLUGS = 10
_LEAST_POROSITY_RANGE = 0.02
_WORTH_A_TERM = 0.97  # of the error without it
_WEAK_R2 = 0.3
_NAMES = ("perm_intercept", "perm_porosity", "perm_vsh")


def fit_permeability(well: Well, config: Config, core: Core, zone: str | None = None) -> Calibration:
    """Least squares on log10 k, so the line is a geometric mean. Raises WellError if the plugs cannot settle it.

    It is fitted on the logs' porosity rather than the plugs', since that is what PERM will be computed from.
    """
    if "permeability" not in core.table.plugs.values:
        raise WellError(f"{core.table.place}: no column of permeability. Name it: --core-column permeability=TITLE.")
    unset = load_config(overrides={"permeability_method": "none", "cutoff_permeability": "none"}).overrides
    models = config.models if has_water(config) and not config.quick_look else ()
    result = interpret(well, replace(config, overrides=stack(config.overrides, unset), models=models))
    pairs, sampler = pair_well(result, core, zone), sampler_for(result.evaluation.inputs)
    logs = np.full((2, well.rows), np.nan)
    for segment in result.selection.segments:
        logs[:, segment.own_rows] = [segment.own_values(name) for name in flowing_rock(segment)]
    columns = np.array([pairs.plugs.values["permeability"], *(sampler.at(log, pairs.plugs.depth) for log in logs)])
    usable = np.isfinite(columns).all(axis=0) & (columns[0] > 0)
    (measured, porosity, vsh), depth = columns[:, usable], pairs.plugs.depth[usable]
    if len(depth) < _FEWEST_PLUGS or np.ptp(porosity) < _LEAST_POROSITY_RANGE:
        raise WellError(
            f"{result.place}: permeability cannot be fitted on {counted(len(depth), 'plug')}. It needs {_FEWEST_PLUGS} "
            f"that meet the logs, over a range of {_LEAST_POROSITY_RANGE} or more in PHIE."
        )
    decades = np.log10(measured)
    plain, shaly = (_Line(np.column_stack([np.ones_like(vsh), porosity, vsh][:terms]), decades) for terms in (2, 3))
    # Shale that raises permeability, or porosity that lowers it, is an accident of these plugs.
    is_better = shaly.error < _WORTH_A_TERM * plain.error - 1e-6 and shaly.terms[1] > 0 > shaly.terms[2]
    line = shaly if is_better else plain
    if line.terms[1] <= 0:
        raise WellError(
            f"{result.place}: the plugs' permeability does not rise with PHIE. Check their depths: --core-shift auto."
        )
    r2, how = explained_share(decades, line.fitted), "log10 k of core on the logs"
    estimates = {
        name: Estimate(float(value), how, len(depth), (float(value - margin), float(value + margin)), r2)
        for name, value, margin in zip(_NAMES, line.terms, line.margins, strict=False)
    }
    notices = [*core.table.notices, *result.evaluation.notices, *pairs.notices]
    if r2 is not None and r2 < _WEAK_R2:
        message = f"The logs explain only {r2:.0%} of the plugs' scatter. Check the depths, or fit one zone at a time."
        notices.append(Notice(Kind.SCATTERED_FIT, message))
    return Calibration(
        result.name,
        float(depth[0]),
        float(depth[-1]),
        result.depth_unit,
        estimates,
        permeability=PermeabilityFit(depth, porosity, measured, 10**line.fitted, 10**line.left_out),
        notices=notices,
    )


class _Line:
    """Each run of neighbouring plugs is left out in turn: single plugs would be vouched for by their neighbours."""

    def __init__(self, design: NDArray[Any], decades: NDArray[Any]) -> None:
        runs = np.array_split(np.arange(len(decades)), RUNS)
        self.terms = np.linalg.lstsq(design, decades, rcond=None)[0]
        others = [np.linalg.lstsq(np.delete(design, run, 0), np.delete(decades, run), rcond=None)[0] for run in runs]
        self.margins = jackknife_margins(others)
        self.fitted = design @ self.terms
        self.left_out = np.concatenate([design[run] @ terms for run, terms in zip(runs, others, strict=True)])
        self.error = float(np.sqrt(np.mean((self.left_out - decades) ** 2)))
