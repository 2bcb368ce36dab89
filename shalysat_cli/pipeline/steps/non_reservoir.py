"""Rock that cannot be reservoir, or that the logs did not measure."""

import numpy as np

from shalysat_cli.notices import Kind, Notice
from shalysat_cli.pipeline.engine.graph import Step, constant
from shalysat_cli.pipeline.engine.segment import Segment, defines


@defines("bad_hole")
def _bad_hole(segment: Segment) -> Step:
    if not segment.given("caliper_max"):
        return constant(np.False_)
    if lacks := segment.graph.lacks("log.caliper"):
        message = f"`caliper_max` flags nothing: {'; '.join(lacks.values())}."
        return constant(np.False_, notices=(Notice(Kind.NO_CALIPER, message),))
    return Step(("log.caliper", "caliper_max"), np.greater, "{log.caliper} > {caliper_max}")


@defines("excluded")
def _excluded(segment: Segment) -> Step:
    if not segment.given("exclude"):
        return constant(np.False_)
    return Step(("exclude",), lambda value: np.abs(value) > 0, "abs({exclude}) > 0")
