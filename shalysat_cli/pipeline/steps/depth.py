"""True vertical depth, below the depth datum and below sea level, in the well's depth unit."""

import operator

from shalysat_cli.config.model import Depth
from shalysat_cli.notices import Kind, Notice
from shalysat_cli.pipeline.engine.graph import Step, Unavailable, constant
from shalysat_cli.pipeline.engine.segment import Segment, defines


@defines("TVD")
def _tvd(segment: Segment) -> Step:
    inputs = segment.inputs
    if not inputs.wellbore.has_datum:
        raise Unavailable({"survey": "give `survey: FILE` in the config, or --survey"})
    if inputs.survey is None:
        method = "the file's TVD curve"
    else:
        method = "minimum curvature on the survey" if inputs.survey.inclination else "straight lines on the survey"
    return constant(inputs.wellbore.tvd(inputs.depth[segment.rows]), method)


@defines("TVDSS")
def _tvdss(segment: Segment) -> Step:
    if not segment.given("elevation"):
        raise Unavailable({"elevation": "give `elevation`, the height of the depth datum above sea level"})
    depth = "TVD" if segment.inputs.wellbore.has_datum else "MD"
    return Step((depth, "datum_height"), operator.sub, f"{{{depth}}} - {{datum_height}}")


@defines("MD")
def _measured_depth(segment: Segment) -> Step:
    message = "With no survey, TVDSS takes the hole to be vertical: in a deviated well it is too deep."
    return constant(segment.inputs.depth[segment.rows], "measured depth", (Notice(Kind.TAKEN_AS_VERTICAL, message),))


@defines("datum_height")
def _datum_height(segment: Segment) -> Step:
    """``elevation``, which as a step is in m, in the well's depth unit."""
    inputs, typed = segment.inputs, segment.settings["elevation"].value
    factor = 1 / inputs.in_metres(1.0)
    if isinstance(typed, Depth) and (as_step := segment.graph["elevation"]):
        factor = inputs.height(typed) / as_step
    return Step(
        ("elevation",), lambda metres: metres * factor, "{elevation}" + f" * {factor:.6g}" * (abs(factor - 1) > 1e-6)
    )
