"""A well and a config brought together: its segments, each with a graph, and the curves that they can give."""

import math
from dataclasses import dataclass
from operator import methodcaller
from typing import Any

import numpy as np
from numpy.typing import NDArray

import shalysat_cli.pipeline.steps  # noqa: F401
from shalysat_cli.config.layers import scope_for, settings_for, zone_key
from shalysat_cli.config.model import Config, Scope, Settings
from shalysat_cli.equations.registry import MODELS
from shalysat_cli.errors import ConfigError, WellError, did_you_mean
from shalysat_cli.notices import Kind, Notice
from shalysat_cli.pipeline.engine.catalogue import DEPTH_CURVES
from shalysat_cli.pipeline.engine.graph import Step
from shalysat_cli.pipeline.engine.inputs import Inputs
from shalysat_cli.pipeline.engine.segment import BoundarySample, Segment, across, by_zone
from shalysat_cli.pipeline.engine.zoning import OUTSIDE, PlacedZone, place_zones
from shalysat_cli.pipeline.picking.picker import Picker
from shalysat_cli.pipeline.steps.flushed_zone import why_estimated
from shalysat_cli.pipeline.steps.saturation import DEFAULT_MODEL, models_wanted
from shalysat_cli.wells.names import matching_names
from shalysat_cli.wells.well import Well
from shalysat_cli.wells.wellbore import Interval


class Evaluation:
    """``segments`` are those with samples in the interval, from the top down, and last the one outside all zones.

    ``stated`` are the well's settings, which hold outside all zones. Nothing is computed until it is asked for.
    """

    def __init__(self, well: Well, config: Config) -> None:
        self.config = config
        self._notices: list[Notice] = []
        self.scope = scope_for(config, self._own_scope(well))
        self.inputs = inputs = Inputs(well, self.scope, config)
        self.stated = settings_for(config, self.scope, inputs.header)
        self.interval = self._interval()
        self.picker = Picker(self.stated)
        self.picker.segments = self._segments(place_zones(config, self.scope, inputs, self._notices))
        self.zones = self.picker.segments[:-1]
        self.segments = [segment for segment in self.picker.segments if len(segment.rows)]
        for segment in self.picker.segments:
            segment.well_segments = self.segments
        if not any(segment.own.any() for segment in self.segments):
            raise WellError(f"{inputs.place}: no sample lies between --top and --base. {self._extent}")
        self._find_boundary_samples()
        for zone in self.zones:
            if zone.zone.place and not len(zone.rows) and not (config.top or config.base or config.recorded_sha256):
                self._notices.append(
                    Notice(Kind.ZONE_EMPTY, f"Zone {zone.name} has no samples. {self._extent}", zone=zone.name)
                )
        if config.recorded_sha256 not in ("", well.sha256):
            message = (
                "The recorded run was of another file; its picks, curves and header values are applied to this one."
            )
            self._notices.append(Notice(Kind.OTHER_INPUT, message))

    @property
    def settings(self) -> Settings:
        """Those ``stated``, with each `auto` that has been picked so far."""
        return self.stated | self.picker.picked()

    @property
    def notices(self) -> list[Notice]:
        return [*self.inputs.notices, *self._notices, *self.inputs.wellbore.notices, *self.picker.notices]

    def can(self, name: str) -> bool:
        return any(segment.can(name) for segment in self.segments)

    def values(self, name: str, segments: list[Segment] | None = None) -> NDArray[Any]:
        """A step's value at every sample of the well; null outside the interval and where it cannot be computed."""
        values = np.full(len(self.inputs.depth), np.nan)

        def fill(segment: Segment) -> None:
            if segment.can(name):
                values[segment.own_rows] = segment.own_values(name)

        across(self.segments if segments is None else segments, fill)
        values[np.isinf(values)] = np.nan
        return values

    def zone(self, name: str) -> Segment:
        zones = [segment for segment in self.segments if segment.name]
        found = next((zone for zone in zones if zone_key(zone.name) == zone_key(name)), None)
        if found is None:
            names = [zone.name for zone in zones]
            listing = f" Its zones: {', '.join(names)}." if names else " Add `zones` or `tops` to the config."
            raise ConfigError(f"{self.inputs.place} has no zone `{name}`.{did_you_mean(name, names) or listing}")
        return found

    @property
    def _extent(self) -> str:
        depth = self.inputs.depth
        return f"The logs run from {depth.min():.10g} to {depth.max():.10g} {self.inputs.depth_unit}".rstrip() + "."

    def _segments(self, zones: list[PlacedZone]) -> list[Segment]:
        def segment(placed: PlacedZone, shared: Segment | None = None) -> Segment:
            settings = self.stated
            if placed.zone.parameters:
                settings, shared = settings_for(self.config, self.scope, self.inputs.header, placed.zone), None
            return Segment(placed, settings, self.inputs, self.config, self.interval, self.picker, shared)

        alike = [placed.pieces for placed in zones if not placed.zone.parameters]
        pieces = _joined(sorted(piece for each in alike for piece in each))
        shared = segment(PlacedZone(OUTSIDE, pieces)) if len(alike) > 1 else None
        return [segment(placed, shared) for placed in zones]

    def _find_boundary_samples(self) -> None:
        owners = np.full(len(self.inputs.depth), -1)
        for index, segment in enumerate(self.segments):
            owners[segment.own_rows] = index
        for segment in self.segments:
            for position in np.flatnonzero(~segment.own).tolist():
                row = segment.rows[position]
                owner = self.segments[owners[row]]
                if owners[row] >= 0 and (owner.zone.parameters or segment.zone.parameters):
                    segment.boundary_samples.append(
                        BoundarySample(position, owner, int(np.searchsorted(owner.rows, row)))
                    )

    def _interval(self) -> Interval:
        top, base, convert = self.config.top, self.config.base, self.inputs.in_file_unit
        return Interval(convert(top) if top else -math.inf, convert(base) if base else math.inf)

    def _own_scope(self, well: Well) -> Scope:
        wells = self.config.wells
        names = matching_names(well, wells) if wells else []
        if len(names) > 1:
            raise ConfigError(f"`wells`: {' and '.join(names)} both name the well in {well.path}. Keep one.")
        if wells and not names:
            message = f"No entry under `wells` names {well.name}, so the common values apply."
            self._notices.append(Notice(Kind.WELL_NOT_LISTED, message + did_you_mean(well.name, wells)))
        return wells[names[0]] if names else Scope()


def _joined(pieces: list[Interval]) -> list[Interval]:
    joined: list[Interval] = []
    for top, base in pieces:
        joined.append(Interval(joined.pop().top if joined and joined[-1].base == top else top, base))
    return joined


_ESSENTIAL = ("VSH", "PHIE", "SW", "NET", "PAY", "FLAG")
_WITHOUT_MODELS = ("VSH", "VSH_GR", "VSH_SP", "VSH_ND", "VSH_RT", "PHID", "PHIN", "PHIS", "PHIT", "PHIE", "T_FM", "NET")
ASKED_BY = {"PERM": "permeability_method", "SWH": "fwl"}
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
    catalogue = evaluation.inputs.catalogue
    if evaluation.config.models == ():
        wanted, expected = [], {"PHIT": "PHIT"}
        catalogue = {name: output for name, output in catalogue.items() if name in (*_WITHOUT_MODELS, *DEPTH_CURVES)}
    else:
        chosen = [segment.graph["sw_model"] for segment in segments]
        wanted = [name for name in MODELS if name in (*models_wanted(segments[0]), *chosen)]
        asked = [curve for curve, name in ASKED_BY.items() if any(segment.given(name) for segment in segments)]
        expected = _EXPECTED | {curve: curve for curve in asked if curve in catalogue}
    formulas = {name: f"formula.{name}" for name in evaluation.config.formulas}
    named = {name: MODELS[name].curve for name in evaluation.config.models or ()} | formulas
    refused = {name: segments[0].graph.lacks(step) for name, step in named.items() if not _any_can(segments, step)}
    if refused:
        reasons = "\n  ".join(f"{name} {explain_lacks(lacks)}" for name, lacks in refused.items())
        raise WellError(f"{evaluation.inputs.place}: the config names what cannot run.\n  {reasons}")
    models = [name for name in wanted if _any_can(segments, MODELS[name].curve)]
    curves = [name for name, output in catalogue.items() if output.model in ("", *models) and _any_can(segments, name)]
    labels = {MODELS[name].curve: name for name in wanted} | {step: name for name, step in formulas.items()}
    notices += _left_out(segments, labels | expected)
    return Selection({name: name for name in curves} | formulas, models, segments, notices)


def steps_in_use(selection: Selection, segment: Segment) -> dict[str, Step]:
    """The steps behind the curves that a segment writes, each after its needs."""
    return segment.graph.upstream(*filter(segment.can, selection.steps.values()))


def all_steps_in_use(selection: Selection) -> dict[Segment, dict[str, Step]]:
    return across(selection.segments, lambda segment: steps_in_use(selection, segment))


def explain_lacks(lacks: dict[str, str]) -> str:
    by_advice: dict[str, list[str]] = {}
    for name, advice in lacks.items():
        by_advice.setdefault(advice, []).append(name)
    return "lacks " + " and ".join(f"{' or '.join(names)} ({advice})" for advice, names in by_advice.items()) + "."


def _any_can(segments: list[Segment], step: str) -> bool:
    return any(segment.can(step) for segment in segments)


def _essential_lacks(segment: Segment) -> dict[str, str]:
    if segment.config.models == ():
        return segment.graph.lacks("VSH") | segment.graph.lacks("PHIE") | segment.graph.lacks("NET")
    # An Rxo and an Rmf that the user supplied are a request for SXO.
    asked = ["RMF_FM"] if not why_estimated(segment) and segment.graph["mud"] != "oil" else []
    return {name: advice for step in (*_ESSENTIAL, *asked) for name, advice in segment.graph.lacks(step).items()}


def _interpretable(evaluation: Evaluation, notices: list[Notice]) -> list[Segment]:
    """A config may serve some zones only; but a zone with parameters of its own is meant to run."""
    lacking = {each: lacks for each, lacks in by_zone(evaluation.segments, _essential_lacks).items() if lacks}
    segments = [segment for segment in evaluation.segments if segment not in lacking]
    failed = [segment for segment in lacking if segment.zone.parameters and segment.own.any()]
    if failed or not any(segment.own.any() for segment in segments):
        segment = (failed or list(lacking))[0]
        subject = f"zone {segment.name}" if failed else "it"
        model = f" with {segment.graph['sw_model']}" if segment.given("sw_model") else ""
        place = evaluation.inputs.place
        fix = " `--models none` gives Vsh and porosity alone." * ("rt" in lacking[segment] and segment.can("PHIE"))
        raise WellError(f"{place}: cannot be interpreted{model}: {subject} {explain_lacks(lacking[segment])}{fix}")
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
        lacking = [segment for segment, can in by_zone(segments, methodcaller("can", step)).items() if not can]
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
