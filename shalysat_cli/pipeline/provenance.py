"""The enriched well, and what its run used: for the LAS header, the terminal and the report."""

import math
import re
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.config.model import Config, Depth, Scope, Setting, Settings, Source, Zone
from shalysat_cli.config.parameters import PARAMETERS
from shalysat_cli.config.record import Record, record_lines
from shalysat_cli.config.values import value_text
from shalysat_cli.formats.las.labels import with_true_units
from shalysat_cli.pipeline.engine.catalogue import CURVES, DEPTH_CURVES, FLUSHED_ZONE_CURVES, Output
from shalysat_cli.pipeline.engine.graph import in_symbols
from shalysat_cli.pipeline.engine.inputs import name_for_original
from shalysat_cli.pipeline.engine.segment import Segment, by_zone
from shalysat_cli.pipeline.evaluation import Evaluation, Selection, all_steps_in_use, steps_in_use
from shalysat_cli.pipeline.steps.flushed_zone import why_estimated
from shalysat_cli.wells.well import Curve, Well


class UsedParameter(NamedTuple):
    """``zone`` is empty for the well's own value, which holds wherever a zone has none.

    ``text`` is for reading, and gives only the range of a pick that follows depth. ``exact`` is as a config has it.
    """

    zone: str
    name: str
    text: str
    unit: str
    source: Source
    origin: str
    exact: str = ""


def make_record(evaluation: Evaluation, selection: Selection) -> Record:
    inputs, config, scope = evaluation.inputs, evaluation.config, evaluation.scope
    logs = inputs.logs.by_role
    units = {curve.mnemonic: unit for name, unit in scope.units.items() if (curve := inputs.curve(name))}
    file_unit = inputs.logs.depth_unit
    units |= {inputs.well.depth.mnemonic: file_unit} if file_unit else {}
    curves = scope.curves | {role: log.mnemonic for role, log in logs.items()}
    units |= {log.mnemonic: log.unit for log in logs.values() if log.unit}
    if inputs.well.sources:
        # What was settled for the composite need not suit each of its files.
        curves, units = scope.curves, scope.units
    unit = inputs.depth_unit if inputs.depth_unit != file_unit else ""
    zones = tuple(
        Zone(
            each.name, Depth(top, unit), Depth(base, unit) if base < math.inf else None, _own_settings(evaluation, each)
        )
        for each in evaluation.zones
        for top, base in each.pieces
    )
    survey = None
    if inputs.survey:
        from shalysat_cli.wells.survey import only_for

        survey = only_for(inputs.well, inputs.survey)
    resolved = Config(
        Scope(evaluation.settings, curves, units, zones, splice=scope.splice, survey=survey),
        depth_unit=config.depth_unit,
        models=config.models,
        formulas=config.formulas,
        top=config.top,
        base=config.base,
        recorded_sha256=inputs.well.sha256,
    )
    renamed = {new: old for old, new in inputs.output_names.items()}
    return Record(resolved, tuple(selection.steps), renamed, _derived(selection))


def used_parameters(evaluation: Evaluation, selection: Selection) -> list[UsedParameter]:
    """Every parameter that the user gave or that a written curve rests on, the well's first."""
    used = {name for steps in all_steps_in_use(selection).values() for name in steps}
    zones = {segment.name: _own_settings(evaluation, segment) for segment in selection.segments if segment.name}
    derived = _derived(selection)
    rows = []
    for zone, settings in ({"": evaluation.settings} | zones).items():
        settings = settings | derived.get(zone, {})
        for name in (name for name in PARAMETERS if name in settings):
            setting = settings[name]
            if name in used or setting.source is Source.GIVEN:
                bare = setting.text.replace(".", "").lstrip("-").isdigit()
                unit = PARAMETERS[name].unit if bare and not isinstance(setting.value, Depth) else ""
                text = setting.text
                if setting.source is Source.PICKED and (values := re.findall(r"\d,(-?[\d.e+-]+)", text)):
                    text, unit = f"{min(values, key=float)} to {max(values, key=float)}", PARAMETERS[name].unit
                rows.append(UsedParameter(zone, name, text, unit, setting.source, setting.origin, setting.text))
    return rows


def _own_settings(evaluation: Evaluation, segment: Segment) -> Settings:
    if segment.stated is evaluation.stated:
        return {}
    shared = evaluation.settings
    return {name: setting for name, setting in segment.settings.items() if setting is not shared.get(name)}


def _derived(selection: Selection) -> dict[str, Settings]:
    """Values that follow from others, by zone. The well's are those outside the zones, or else the first zone's."""

    def derived(segment: Segment) -> Settings:
        steps = steps_in_use(selection, segment).items()
        equations = {name: in_symbols(step.equation) for name, step in steps if name in PARAMETERS and step.equation}
        return {name: _derived_setting(segment, name, equation) for name, equation in equations.items()}

    zones = {segment.name: settings for segment, settings in by_zone(selection.segments, derived).items()}
    first = zones.get("", next(iter(zones.values())))
    differing = {
        zone: {name: setting for name, setting in settings.items() if setting != first.get(name)}
        for zone, settings in zones.items()
        if zone
    }
    return {"": first} | differing


def _derived_setting(segment: Segment, name: str, equation: str) -> Setting:
    value = segment.graph[name]
    if np.ndim(value):
        return Setting(None, "varies with depth", Source.DERIVED, equation)
    value = value if isinstance(value, str) else float(f"{value:.6g}")
    return Setting(value, value_text(PARAMETERS[name], value), Source.DERIVED, equation)


_SIGNIFICANT_DIGITS = 6


def enriched_well(evaluation: Evaluation, selection: Selection, values: dict[str, NDArray[Any]]) -> Well:
    well = with_true_units(evaluation.inputs.well, evaluation.inputs.logs, evaluation.scope.units)
    renamed = evaluation.inputs.output_names
    depth, *inputs = (
        replace(each, mnemonic=renamed.get(each.mnemonic, each.mnemonic)) for each in (well.depth, *well.curves)
    )
    computed = []
    for name, curve in values.items():
        output = _output(name, evaluation, selection)
        significant = _SIGNIFICANT_DIGITS if output.decimals is None else None
        computed.append(Curve(name, output.unit, curve, output.description, "", output.decimals, significant))
    other = (*well.other, *record_lines(make_record(evaluation, selection)))
    return replace(well, depth=depth, curves=(*inputs, *computed), other=other)


def with_zone_column(well: Well, zones: NDArray[Any]) -> Well:
    spare = name_for_original("ZONE", {curve.mnemonic.upper() for curve in well.curves})
    curves = [replace(curve, mnemonic=spare) if curve.mnemonic.upper() == "ZONE" else curve for curve in well.curves]
    return replace(well, curves=(Curve("ZONE", "", zones, "Zone"), *curves))


def sxo_is_estimate(selection: Selection) -> bool:
    return bool(selection.models) and any(
        segment.can("SXO") and why_estimated(segment) for segment in selection.segments
    )


def _output(name: str, evaluation: Evaluation, selection: Selection) -> Output:
    if name in evaluation.config.formulas:
        return Output(f"Formula, {evaluation.config.formulas[name].text}", "", None)
    output = CURVES[name]
    if name in DEPTH_CURVES:
        return output._replace(unit=evaluation.inputs.depth_unit.upper())
    if name == "SW":
        models = dict.fromkeys(segment.graph["sw_model"] for segment in selection.segments)
        return output._replace(description=f"{output.description}, {' or '.join(models)}")
    if name in FLUSHED_ZONE_CURVES and sxo_is_estimate(selection):
        return output._replace(description=f"{output.description}, an estimate from SXO = SW^(1/5)")
    return output
