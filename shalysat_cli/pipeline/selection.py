"""Which curves a run writes: all that the well allows. What was asked for by name must be among them."""

from dataclasses import dataclass

from shalysat_cli.equations.registry import MODELS
from shalysat_cli.errors import WellError
from shalysat_cli.notices import Kind, Notice
from shalysat_cli.pipeline.catalogue import CURVES
from shalysat_cli.pipeline.evaluation import Evaluation
from shalysat_cli.pipeline.graph import Step
from shalysat_cli.pipeline.segment import Segment
from shalysat_cli.pipeline.steps.flushed_zone import why_estimated
from shalysat_cli.pipeline.steps.saturation import DEFAULT_MODEL, models_wanted

_ESSENTIAL = ("VSH", "PHIE", "SW", "NET", "PAY", "FLAG")
_EXPECTED = {"PHIT": "PHIT", "SXO": "SXO and movable hydrocarbon", "VLAM": "Thomas-Stieber"}


@dataclass(frozen=True)
class Selection:
    """``steps`` maps each curve to write to its step. ``segments`` are those that can be interpreted."""

    steps: dict[str, str]
    models: list[str]
    segments: list[Segment]
    notices: list[Notice]


def select(evaluation: Evaluation) -> Selection:
    """Raises WellError, with all that is lacking, if the well cannot be interpreted as the config asks."""
    notices: list[Notice] = []
    segments = _interpretable(evaluation, notices)
    chosen = [segment.graph["sw_model"] for segment in segments]
    wanted = [name for name in MODELS if name in (*models_wanted(segments[0]), *chosen)]
    formulas = {name: f"formula.{name}" for name in evaluation.config.formulas}
    named = {name: MODELS[name].curve for name in evaluation.config.models or ()} | formulas
    refused = {name: segments[0].graph.lacks(step) for name, step in named.items() if not _any_can(segments, step)}
    if refused:
        reasons = "\n  ".join(f"{name} {explain_lacks(lacks)}" for name, lacks in refused.items())
        raise WellError(f"{evaluation.inputs.place}: the config names what cannot run.\n  {reasons}")
    models = [name for name in wanted if _any_can(segments, MODELS[name].curve)]
    curves = [name for name, output in CURVES.items() if output.model in ("", *models) and _any_can(segments, name)]
    labels = {MODELS[name].curve: name for name in wanted} | {step: name for name, step in formulas.items()}
    notices += _left_out(segments, labels | _EXPECTED)
    return Selection({name: name for name in curves} | formulas, models, segments, notices)


def steps_in_use(selection: Selection, segment: Segment) -> dict[str, Step]:
    """The steps behind the curves that a segment writes, each after its needs."""
    return segment.graph.upstream(*filter(segment.can, selection.steps.values()))


def explain_lacks(lacks: dict[str, str]) -> str:
    by_advice: dict[str, list[str]] = {}
    for name, advice in lacks.items():
        by_advice.setdefault(advice, []).append(name)
    return "lacks " + " and ".join(f"{' or '.join(names)} ({advice})" for advice, names in by_advice.items()) + "."


def _any_can(segments: list[Segment], step: str) -> bool:
    return any(segment.can(step) for segment in segments)


def _essential_lacks(segment: Segment) -> dict[str, str]:
    # An Rxo and an Rmf that the user supplied are a request for SXO.
    asked = ["RMF_FM"] if not why_estimated(segment) and segment.graph["mud"] != "oil" else []
    return {name: advice for step in (*_ESSENTIAL, *asked) for name, advice in segment.graph.lacks(step).items()}


def _interpretable(evaluation: Evaluation, notices: list[Notice]) -> list[Segment]:
    """A config may serve some zones only; but a zone with parameters of its own is meant to run."""
    lacking = {segment: lacks for segment in evaluation.segments if (lacks := _essential_lacks(segment))}
    segments = [segment for segment in evaluation.segments if segment not in lacking]
    failed = [segment for segment in lacking if segment.zone.parameters and segment.own.any()]
    if failed or not any(segment.own.any() for segment in segments):
        segment = (failed or list(lacking))[0]
        subject = f"zone {segment.name}" if failed else "it"
        model = f" with {segment.graph['sw_model']}" if segment.given("sw_model") else ""
        place = evaluation.inputs.place
        raise WellError(f"{place}: cannot be interpreted{model}: {subject} {explain_lacks(lacking[segment])}")
    zones: dict[str, list[Segment]] = {}
    for segment, lacks in lacking.items():
        zones.setdefault(explain_lacks(lacks), []).append(segment)
    notices += (
        Notice(Kind.NOT_INTERPRETED, f"Nothing is computed {_where(each)}: it {why}") for why, each in zones.items()
    )
    return segments


def _left_out(segments: list[Segment], labels: dict[str, str]) -> list[Notice]:
    groups: dict[tuple[str, str], list[str]] = {}
    for step, label in labels.items():
        lacking = [segment for segment in segments if not segment.can(step)]
        if lacking:
            where = "" if len(lacking) == len(segments) else f" {_where(lacking)}"
            groups.setdefault((where, explain_lacks(lacking[0].graph.lacks(step))), []).append(label)
    return [left_out_notice(listed, why, where) for (where, why), listed in groups.items()]


def left_out_notice(names: list[str], why: str, where: str = "") -> Notice:
    # Without the default model another one gives SW, which concerns every result.
    for_comparison = all(name in MODELS and name != DEFAULT_MODEL for name in names)
    message = f"Left out{where}: {', '.join(names)}. {'Each' if len(names) > 1 else 'It'} {why}"
    return Notice(Kind.LEFT_OUT, message, models=tuple(names) if for_comparison else ())


def _where(segments: list[Segment]) -> str:
    names = [segment.name for segment in segments if segment.name]
    outside = ["outside the zones"] if len(names) < len(segments) else []
    return " and ".join(([f"in {', '.join(names)}"] if names else []) + outside)
