"""Core permeability against the logs' porosity, and against what the regression gives for plugs left out of it."""

from matplotlib.figure import Figure
from matplotlib.ticker import NullFormatter

from shalysat_cli.figures.page import Page, house_style, marker_style, numeral
from shalysat_cli.figures.palette import CORE, FAINT_INK, INK
from shalysat_cli.studies.calibration.result import PermeabilityFit


@house_style()
def permeability_figure(well: str, fit: PermeabilityFit) -> Figure:
    note = f"RMS error on plugs left out of the fit: {fit.error:.2f} decades. The line is 1:1."
    page = Page(well, f"Permeability fitted on {len(fit.depth):,} plugs", [note], 7.5, 3.7)
    by_porosity, by_fit = page.panels(1, 2, sharey=True)
    by_porosity.plot(fit.porosity, fit.measured, linestyle="", label="core", **marker_style(CORE, 3.2))
    by_porosity.plot(fit.porosity, fit.fitted, linestyle="", label="fit", marker=".", markersize=2, color=INK)
    by_porosity.set(xlabel="Log PHIE (v/v)", ylabel="Core permeability (mD)", yscale="log")
    by_porosity.legend()
    by_fit.plot(fit.left_out, fit.measured, linestyle="", **marker_style(CORE, 3.2))
    ends = (fit.measured.min(), fit.measured.max())
    by_fit.plot(ends, ends, color=FAINT_INK, linewidth=0.7)
    by_fit.set(xlabel="Predicted without that plug (mD)", xscale="log")
    for axis in (by_porosity.yaxis, by_fit.xaxis):
        axis.set_major_formatter(numeral)
        axis.set_minor_formatter(NullFormatter())
    return page.figure
