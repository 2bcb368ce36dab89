"""True vertical depth, below the depth datum and below sea level, in the well's depth unit."""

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
    inputs = segment.inputs
    if not segment.given("elevation"):
        raise Unavailable({"elevation": "give `elevation`, the height of the depth datum above sea level"})
    metres = inputs.in_metres(1.0)
    height = "{elevation}" if metres == 1 else f"{{elevation}} / {metres:g}"
    if inputs.wellbore.has_datum:
        return Step(("TVD", "elevation"), lambda tvd, elevation: tvd - elevation / metres, "{TVD} - " + height)
    message = "With no survey, TVDSS takes the hole to be vertical: in a deviated well it is too deep."
    return Step(
        ("vertical_depth", "elevation"),
        lambda depth, elevation: (depth - elevation) / metres,
        "{vertical_depth} - {elevation}" if metres == 1 else f"({{vertical_depth}} - {{elevation}}) / {metres:g}",
        notices=(Notice(Kind.TAKEN_AS_VERTICAL, message),),
    )
