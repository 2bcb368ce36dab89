"""The bulk volume of water against depth, with the height function and the free water level that were fitted."""

from matplotlib.figure import Figure

from shalysat_cli.figures.page import Page, house_style, marker_style
from shalysat_cli.figures.palette import CORE, FAINT_INK, INK, ZONE_FILLS, Pen
from shalysat_cli.studies.calibration.result import Calibration, HeightFit


@house_style()
def height_figure(result: Calibration, fit: HeightFit) -> Figure:
    level, factor, exponent = (result.estimates[name] for name in ("fwl", "height_bvw", "height_exponent"))
    note = f"BVW = {factor.value:.3g} h^{exponent.value:.3g}, with the height h in m. The band is the level's range."
    page = Page(result.well, f"Free water level at {level.value:.1f} {result.depth_unit} TVDSS", [note], 5, 5)
    (axes,) = page.panels(1, 1)
    order = fit.tvdss.argsort()
    axes.plot(fit.water, fit.tvdss, linestyle="", label="logs", **marker_style(Pen(FAINT_INK), 3))
    axes.plot(fit.fitted[order], fit.tvdss[order], color=CORE.colour, label="height function")
    axes.axhspan(*level.interval or (level.value, level.value), color=ZONE_FILLS[0], linewidth=0)
    axes.axhline(level.value, color=INK, linewidth=0.8, label="free water level")
    axes.set(xlabel="Bulk volume of water (v/v)", ylabel=f"TVDSS ({result.depth_unit})", xlim=(0, None))
    axes.invert_yaxis()
    axes.legend(loc="upper right")
    return page.figure
