"""A well as `run` interprets it, from which a study departs."""

from collections.abc import Iterable
from dataclasses import replace

from shalysat_cli.equations.registry import MODELS
from shalysat_cli.errors import WellError
from shalysat_cli.notices import Kind, Notice
from shalysat_cli.pipeline.checks import review
from shalysat_cli.pipeline.engine.segment import Segment
from shalysat_cli.pipeline.evaluation import Evaluation, Selection, explain_lacks, select, steps_in_use
from shalysat_cli.pipeline.summary import summary_zones

_CURVES_BEHIND_SUMMARY = ("SW", "SXO", "PAY")


class BaseCase:
    """``zones`` are the summary's, or only ``zone``. The last of them holds all the ``segments`` that are studied.

    ``interpreted`` are those that have a result.
    """

    def __init__(self, evaluation: Evaluation, zone: str | None = None) -> None:
        self.evaluation = evaluation
        self.place = evaluation.inputs.place
        only = None if zone is None else evaluation.zone(zone)
        self.selection = select(evaluation)
        self.zones = {only.name: [only]} if only else summary_zones(evaluation)
        self.segments = [only] if only else evaluation.segments
        self.interpreted = [segment for segment in self.segments if segment in self.selection.segments]
        if not self.interpreted:
            lacks = self.segments[0].graph.lacks("PAY") or self.segments[0].graph.lacks("SXO")
            raise WellError(f"{self.place}: zone {zone} cannot be interpreted: it {explain_lacks(lacks)}")

    @property
    def chosen_models(self) -> list[str]:
        """The `sw_model` of each segment, once; first the one that holds outside all zones."""
        return list(dict.fromkeys(segment.graph["sw_model"] for segment in reversed(self.interpreted)))

    def model_of(self, segment: Segment) -> str:
        return segment.graph["sw_model"] if segment.can("sw_model") else self.chosen_models[0]

    def notices(self, models: list[str]) -> list[Notice]:
        """Those that `run` gives, as far as they bear on these models in these segments."""
        others = set(self.selection.models) - set(models)
        steps = {curve: curve for curve in (*_CURVES_BEHIND_SUMMARY, *(MODELS[model].curve for model in models))}
        narrowed = replace(self.selection, steps=steps, models=models, segments=self.interpreted)
        # A value that only another model or zone uses is no mistake.
        reviewed = [notice for notice in review(narrowed) if notice.kind != Kind.NO_EFFECT]
        reviewed += [notice for notice in review(self.selection) if notice.kind == Kind.NO_EFFECT]
        selected = [notice for notice in self.selection.notices if not others or notice.kind != Kind.LEFT_OUT]
        picker = self.evaluation.picker
        general = [notice for notice in self.evaluation.notices if notice not in picker.notices]
        picks = picker.notices_without(_steps(self.selection) - _steps(narrowed))
        return list(dict.fromkeys([*general, *picks, *selected, *reviewed]))


def _steps(selection: Selection) -> set[str]:
    return {name for segment in selection.segments for name in steps_in_use(selection, segment)}


def zone_names(segments: Iterable[Segment]) -> str:
    return ", ".join(segment.name or "the rock outside the zones" for segment in segments)
