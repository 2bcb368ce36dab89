"""Each plug of a well beside what the logs give at its depth."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.equations.cation_exchange import total_saturation
from shalysat_cli.errors import WellError
from shalysat_cli.formats.core.titles import says_effective
from shalysat_cli.notices import Kind, Notice, counted
from shalysat_cli.pipeline.evaluation import explain_lacks
from shalysat_cli.pipeline.interpretation import Interpretation
from shalysat_cli.pipeline.steps.saturation import pores_of
from shalysat_cli.studies.core.depth_match import Core, Curves, Shift, plugs_at_log_depth, sampler_for
from shalysat_cli.wells.plugs import Plugs

_MOST_DEPTHS_NAMED = 5


@dataclass(frozen=True, eq=False)
class WellPairs:
    """``plugs`` are those in the chosen interval, by log depth; ``outside`` counts the others.

    ``logs[property][model]`` has a value for each plug, or NaN. But for Sw, the one "model" is the curve's name.
    """

    well: str
    depth_unit: str
    plugs: Plugs
    core_depth: NDArray[Any]
    zones: NDArray[Any]
    logs: Curves
    outside: int
    shifts: list[Shift]
    notices: list[Notice]

    @property
    def matched(self) -> NDArray[Any]:
        """Which plugs have a log value for one of their measurements at least."""
        matched = np.zeros(len(self.plugs), bool)
        for name in self.logs:
            matched |= self.paired(name)
        return matched

    def paired(self, name: str) -> NDArray[Any]:
        return np.isfinite(self.plugs.values[name]) & np.isfinite(list(self.logs[name].values())).any(axis=0)


def log_curves(result: Interpretation, core: Core) -> Curves:
    """The whole curves that answer to the table's properties, on its pore volume, by property and model."""
    curves, segments, measured = result.curves, result.selection.segments, core.table.plugs.values
    if core.porosity_curve not in curves and measured.keys() & {"porosity", "sw"}:
        raise WellError(
            f"{result.evaluation.inputs.place}: core is compared on total porosity, and PHIT "
            f"{explain_lacks(segments[0].graph.lacks('PHIT'))} Or add --core-basis effective."
        )
    names = {"porosity": core.porosity_curve, "vsh": "VSH", "qv": "QV", "permeability": "PERM"}
    found = {name: {curve: curves[curve]} for name, curve in names.items() if name in measured and curve in curves}
    if "sw" in measured and result.models:
        found["sw"] = {}
        for model in result.selection.models:
            sw, pores = map(result.values, (f"limited.{model}", pores_of(model)))
            if core.basis == "total":
                sw = np.maximum(total_saturation(sw, curves["PHIT"], pores), 0)
            found["sw"][model] = sw
    return found


def pair_well(result: Interpretation, core: Core, zone: str | None = None) -> WellPairs:
    """``zone`` keeps only the plugs that lie in it once they are shifted, as --top and --base do."""
    evaluation, inputs = result.evaluation, result.evaluation.inputs
    curves = log_curves(result, core)
    placed = plugs_at_log_depth(result, core, curves)
    depth = placed.plugs.depth
    zones = np.full(len(depth), "", object)
    for segment in evaluation.zones:
        for piece in segment.pieces:
            zones[(depth >= piece.top) & (depth < piece.base)] = segment.name
    inside = (depth >= evaluation.interval.top) & (depth <= evaluation.interval.base)
    if zone is not None:
        inside &= zones == evaluation.zone(zone).name
    plugs, sampler = placed.plugs.take(inside), sampler_for(inputs)
    logs = {
        name: {model: sampler.at(curve, plugs.depth) for model, curve in by_model.items()}
        for name, by_model in curves.items()
    }
    pairs = WellPairs(
        result.name,
        inputs.depth_unit,
        plugs,
        placed.core_depth[inside],
        zones[inside],
        logs,
        int((~inside).sum()),
        placed.shifts,
        [*placed.notices, *_unlike(core, result)],
    )
    pairs.notices.extend(_unmatched(pairs, sampler.depth[0], sampler.depth[-1]))
    return pairs


def _unlike(core: Core, result: Interpretation) -> list[Notice]:
    notices = []
    titles = [f"`{title}`" for title in core.table.columns.values() if says_effective(title)]
    if titles and core.basis == "total":
        message = (
            f"{' and '.join(titles)} is compared on total pore volume, as dried plugs lose their clay-bound water. "
            "--core-basis effective changes that."
        )
        notices.append(Notice(Kind.CORE_BASIS, message))
    if "qv" in core.table.columns and "QV" not in result.curves:
        lacks = explain_lacks(result.selection.segments[0].graph.lacks("QV"))
        notices.append(Notice(Kind.NO_LOG_QV, f"Core Qv is not compared: the interpretation {lacks}"))
    return notices


def _unmatched(pairs: WellPairs, top: float, base: float) -> list[Notice]:
    depth, notices = pairs.plugs.depth, []
    for name in pairs.logs:
        lost = np.isfinite(pairs.plugs.values[name]) & ~pairs.paired(name)
        beyond = (depth < top) | (depth > base)
        reasons = [
            f"{which.sum():,} {why} ({_depths(depth[which], pairs.depth_unit)})"
            for which, why in ((lost & beyond, "beyond the logs"), (lost & ~beyond, "at a null or a gap"))
            if which.any()
        ]
        if reasons:
            message = f"For {name}, {counted(int(lost.sum()), 'plug')} found no log sample: {'; '.join(reasons)}."
            notices.append(Notice(Kind.PLUGS_UNMATCHED, message))
    return notices


def _depths(depths: NDArray[Any], unit: str) -> str:
    if len(depths) > _MOST_DEPTHS_NAMED:
        return f"between {depths[0]:.7g} and {depths[-1]:.7g} {unit}".rstrip()
    return f"{', '.join(f'{depth:.7g}' for depth in depths)} {unit}".rstrip()
