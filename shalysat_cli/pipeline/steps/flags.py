"""FLAG: why SW is null, limited or doubtful at a sample."""

import functools
from collections.abc import Iterable

import numpy as np

from shalysat_cli.equations.arrays import Values
from shalysat_cli.equations.sp_inversion import InversionStatus
from shalysat_cli.pipeline.engine.catalogue import Flag
from shalysat_cli.pipeline.engine.graph import Step
from shalysat_cli.pipeline.engine.segment import Segment, defines
from shalysat_cli.pipeline.steps.non_reservoir import CAUSES
from shalysat_cli.pipeline.steps.sp_model import SP_MODEL

_SOLVER_TOLERANCE = 1e-9


def _any(masks: Iterable[Values]) -> Values:
    return functools.reduce(np.logical_or, masks, np.False_)


@defines("FLAG")
def _flag(segment: Segment) -> Step:
    graph = segment.graph
    model = graph["sw_model"]
    behind_sw = graph.upstream("SW")
    logs = [name for name in behind_sw if name.startswith("raw.")]
    columns = [name for name in behind_sw if name.startswith("input.")]
    in_use = graph.upstream("SW", *filter(segment.can, ["SXO"]))
    screens = {name: step.needs[0] for name, step in in_use.items() if step.screens}
    screen_name, root_name = f"screen.{model}", f"effective.{model}"
    further = ["inversion"] if model == SP_MODEL.name else []
    needs = (screen_name, root_name, "bad_hole", *CAUSES, *logs, *columns, *screens, *screens.values(), *further)

    def flag(*values: Values) -> Values:
        value = dict(zip(needs, values, strict=True))
        screen, root = value[screen_name], value[root_name]
        null, solved = np.isnan(screen), screen == 0
        # A formula may do without a null curve, as coalesce does.
        missing = _any(np.isnan(value[name]) for name in logs) | (
            null & _any(np.isnan(value[name]) for name in columns)
        )
        impossible = _any(np.isnan(value[name]) & ~np.isnan(value[raw]) for name, raw in screens.items())
        limited = (root < 0) | (root > 1 + _SOLVER_TOLERANCE)
        limited = limited | _any(value[name].outcome == InversionStatus.CLEANER_THAN_CLEAN for name in further)
        bits = {
            Flag.INPUT_MISSING: missing,
            Flag.INPUT_IMPOSSIBLE: impossible | (null & ~missing),
            Flag.BAD_HOLE: value["bad_hole"],
            Flag.SW_LIMITED: solved & limited,
            Flag.NO_SOLUTION: solved & np.isnan(root),
            Flag.NO_RESERVOIR: screen == 1,
            Flag.COAL: value["coal"],
            Flag.EVAPORITE: value["evaporite"],
            Flag.NOT_THE_ROCK: _any(value[cause] for cause in CAUSES if cause not in ("coal", "evaporite")),
        }
        return sum(float(bit) * where for bit, where in bits.items())

    return Step(needs, flag)
