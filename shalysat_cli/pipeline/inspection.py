"""What a file holds and which models it allows, and each model in words."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.config.model import Config
from shalysat_cli.config.parameters import PARAMETERS
from shalysat_cli.equations.registry import MODELS, Model
from shalysat_cli.formats.las.writer import depth_step
from shalysat_cli.notices import Kind, Notice
from shalysat_cli.pipeline.engine.catalogue import CURVES
from shalysat_cli.pipeline.engine.graph import symbol
from shalysat_cli.pipeline.evaluation import ASKED_BY, Evaluation, explain_lacks, left_out_notice
from shalysat_cli.pipeline.steps.saturation import SYMBOLS
from shalysat_cli.wells.well import Curve, SourceLog, Well


class DepthRange(NamedTuple):
    """``step`` is negative for descending depths, and 0 for irregular ones, as in a LAS header."""

    unit: str
    first: float
    last: float
    step: float


class CurveFacts(NamedTuple):
    """Of the non-null values, in the file's unit; ``top`` and ``base`` are the depths that they span."""

    mnemonic: str
    unit: str
    role: str | None
    count: int  # type: ignore[assignment]
    min: float | None
    max: float | None
    top: float | None
    base: float | None


@dataclass(frozen=True)
class Inspection:
    """``models`` maps each model to what it lacks, with advice on each."""

    well: str
    rows: int
    depth: DepthRange
    curves: list[CurveFacts]
    models: dict[str, dict[str, str]]
    notices: list[Notice]
    sources: list[SourceLog]


def inspect_well(well: Well, config: Config) -> Inspection:
    evaluation = Evaluation(well, config)
    inputs, depth = evaluation.inputs, evaluation.inputs.depth
    roles = {log.mnemonic: role for role, log in inputs.logs.by_role.items()}
    if inputs.well is not well:
        # In an earlier output, an input that was renamed has the role, and not the computed curve of its name.
        roles = {inputs.output_names.get(mnemonic, mnemonic): role for mnemonic, role in roles.items()}
    models = {
        name: min((segment.graph.lacks(model.curve) for segment in evaluation.segments), key=len)
        for name, model in MODELS.items()
    }
    # With no config the question is what the logs allow, so a value that could not be picked is only a notice.
    picks = {name for name, parameter in PARAMETERS.items() if parameter.accepts_auto and config.quick_look}
    unpicked = {name: advice for lacks in models.values() for name, advice in lacks.items() if name in picks}
    logs_allow = any(lacks.keys() <= picks for lacks in models.values())
    wanting = [Notice(Kind.NOT_PICKED, f"A config is needed: {advice}.") for advice in unpicked.values() if logs_allow]
    models = {name: {key: lacks[key] for key in lacks if key not in picks} for name, lacks in models.items()}
    for curve, name in ASKED_BY.items():
        asking = [segment.graph.lacks(curve) for segment in evaluation.segments if segment.given(name)]
        wanting += [left_out_notice([curve], explain_lacks(asking[0]))] if asking and all(asking) else []
    unsettled = [Notice(Kind.UNIT_UNSETTLED, message) for message in inputs.logs.unsettled.values()]
    return Inspection(
        well.name,
        well.rows,
        DepthRange(inputs.depth_unit, float(depth[0]), float(depth[-1]), depth_step(depth)),
        [_facts(curve, depth, roles.get(curve.mnemonic)) for curve in well.curves],
        models,
        list(
            dict.fromkeys(
                [*(note for note in evaluation.notices if note.kind != Kind.AUTO_VALUE), *unsettled, *wanting]
            )
        ),
        list(well.sources),
    )


def _facts(curve: Curve, depths: NDArray[np.float64], role: str | None) -> CurveFacts:
    present = curve.values != "" if curve.is_text else np.isfinite(curve.values)
    count = int(present.sum())
    values, depth = curve.values[present], depths[present]
    extremes = (float(values.min()), float(values.max())) if count and not curve.is_text else (None, None)
    span = (float(depth.min()), float(depth.max())) if count else (None, None)
    return CurveFacts(curve.mnemonic, curve.unit, role, count, *extremes, *span)


class ModelGuide(NamedTuple):
    name: str
    curves: str
    equation: str
    needs: str
    reference: str
    use: str
    misleads: str


def model_guides() -> dict[str, ModelGuide]:
    return {name: _guide(model) for name, model in MODELS.items()}


def _guide(model: Model) -> ModelGuide:
    symbols = {need: symbol(SYMBOLS.get(need, need)) for need in model.needs}
    curves = [name for name, output in CURVES.items() if output.model == model.name]
    return ModelGuide(
        model.name,
        ", ".join(name for name in curves if model.on_total_porosity or name != model.total_curve),
        model.equation.format(**symbols),
        ", ".join(symbols.values()),
        model.reference,
        model.use + " It runs only when named." * model.only_when_named,
        model.misleads,
    )
