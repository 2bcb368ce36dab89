"""Height above the free water level, and the Sw that it implies."""

import numpy as np

from shalysat_cli.equations.arrays import Values, null_unless
from shalysat_cli.equations.saturation_height import saturation_from_height
from shalysat_cli.notices import Kind, Notice
from shalysat_cli.pipeline.engine.graph import Step, Unavailable
from shalysat_cli.pipeline.engine.segment import Segment, defines
from shalysat_cli.pipeline.steps.permeability import flowing_rock


@defines("TVDSS_in_m")
def _subsea_depth(segment: Segment) -> Step:
    metres = segment.inputs.in_metres(1.0)
    return Step(("TVDSS",), lambda depth: depth * metres, f"{{TVDSS}} * {metres:g}")


@defines("height")
def _height(segment: Segment) -> Step:
    level, depth = segment.graph["fwl"], segment.graph["TVDSS_in_m"]
    message = "`fwl` is above sea level and above the logs, so SWH is 1. TVDSS is positive below sea level."
    notices = (Notice(Kind.NO_EFFECT, message),) if np.all((level < 0) & (level < depth)) else ()
    return Step(("fwl", "TVDSS_in_m"), np.subtract, "{fwl} - {TVDSS_in_m}", notices=notices)


@defines("SWH")
def _saturation(segment: Segment) -> Step:
    if missing := [name for name in ("fwl", "height_bvw", "height_exponent") if not segment.given(name)]:
        raise Unavailable(dict.fromkeys(missing, "`shalysat calibrate --fit fwl` gives them"))

    def saturation(no_reservoir: Values, *values: Values) -> Values:
        return null_unless(~np.isnan(no_reservoir), np.where(no_reservoir == 1, 1, saturation_from_height(*values)))

    phie = flowing_rock(segment)[0]
    equation = f"min({{height_bvw}} * {{height}}^{{height_exponent}} / {{{phie}}}, 1)"
    needs = ("no_reservoir", "height", phie, "height_bvw", "height_exponent")
    return Step(needs, saturation, f"where({{no_reservoir}} or {{height}} <= 0, 1, {equation})")
