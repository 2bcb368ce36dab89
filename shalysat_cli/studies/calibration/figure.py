"""The picture of a calibration: for wet rock, a Pickett plot with the water line that was fitted."""

import numpy as np
from matplotlib.figure import Figure

from shalysat_cli.errors import ShalysatError
from shalysat_cli.figures.crossplot.data import Points, WaterLine, pickett_of
from shalysat_cli.figures.crossplot.draw import crossplot_figure
from shalysat_cli.figures.window import depth_range
from shalysat_cli.studies.calibration.result import PICKETT_PARAMETERS, Calibration
from shalysat_cli.studies.permeability.figure import permeability_figure
from shalysat_cli.studies.saturation_height.figure import height_figure


def calibration_figure(result: Calibration) -> Figure:
    if result.permeability:
        return permeability_figure(result.well, result.permeability)
    if result.height:
        return height_figure(result, result.height)
    fit = result.pickett or result.held_line
    if fit is None:
        raise ShalysatError("no Pickett plot is drawn: it needs Rt and Rw in clean, porous rock. Widen the interval.")
    outlying = ~fit.on_line & (fit is result.pickett)
    points = Points(fit.resistivity, fit.porosity, fit.depth, np.where(outlying, np.nan, fit.vsh), "VSH (v/v)")
    in_place = fit.rw_is_held or result.rw_temperature in ("", "none")
    temperature = "formation temperature" if in_place else result.rw_temperature
    corrected = "" if fit.model == "archie" else f", less the shale term of {fit.model}"
    labels = (f"Rt at {temperature}{corrected} (ohm.m)", f"{fit.porosity_curve} (v/v)")
    estimates = [
        f"{name} = {each.value:.3g}" + (" (95 %: {:.3g} to {:.3g})".format(*each.interval) if each.interval else "")
        for name, each in result.estimates.items()
        if name in PICKETT_PARAMETERS and fit is result.pickett and not (name == "rw" and fit.rw_is_held)
    ]
    notes = [f"Fitted: {', '.join(estimates)}" + ("." if fit.r2 is None else f"; r\u00b2 = {fit.r2:.3f}.")]
    notes = notes if estimates else ["The line is not fitted to these points."]
    if fit.rw_is_held and "rw" in result.estimates:
        notes.append("Rw is from the SP.")
    if outliers := np.count_nonzero(outlying):
        notes.append(f"Grey: outliers, which had no weight ({outliers:,}).")
    extent = depth_range(result.top, result.base, result.depth_unit)
    water = WaterLine(fit.a, fit.m, fit.n, fit.rw, temperature)
    return crossplot_figure(pickett_of(result.well, extent, points, labels, water, tuple(notes)))
