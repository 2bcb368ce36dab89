"""What the page shows, as JSON. The log and the crossplots are the report's."""

import contextlib
import dataclasses
import hashlib
import math
from collections.abc import Callable, Collection
from dataclasses import replace
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.config.model import Config, Depth, Source
from shalysat_cli.config.parameters import PARAMETERS
from shalysat_cli.config.sections import WHOLE_WELL
from shalysat_cli.errors import ShalysatError
from shalysat_cli.figures.crossplot.data import Crossplot, Points
from shalysat_cli.figures.log.sheet import LogSheet
from shalysat_cli.figures.log.tracks import sheet_of
from shalysat_cli.figures.window import has_data
from shalysat_cli.pipeline.explanation import explain
from shalysat_cli.pipeline.interpretation import Interpretation
from shalysat_cli.report import plot_data
from shalysat_cli.report.html import printable
from shalysat_cli.web.draft import Draft
from shalysat_cli.web.edits import zone_pieces
from shalysat_cli.web.focus import Focus

if TYPE_CHECKING:
    from shalysat_cli.studies.core.depth_match import Core
    from shalysat_cli.studies.core.pairing import WellPairs

# The parameters that are lines to drag on the log, and the track whose first curve gives each its scale.
_LINES = {
    "gr_clean": "correlation",
    "gr_shale": "correlation",
    "rsh": "resistivity",
    "cutoff_sw": "saturation",
    "cutoff_porosity": "porosity",
    "cutoff_vsh": "lithology",
}
_TOTALS = ("gross", "net", "pay", "pay_porosity", "pay_sw", "hcpt", "movable", "in_place")
_BINS = 60


class UnsentArrays(plot_data.Arrays):
    """Named by their content, so that only those which the page does not hold are sent."""

    def __init__(self, held: Collection[str]) -> None:
        self._held = set(held)
        self.new: dict[str, NDArray[Any]] = {}

    def rounded(self, values: NDArray[Any]) -> dict[str, Any]:
        with np.errstate(over="ignore"):
            short = values.astype("<f4")
        short[~np.isfinite(short)] = np.nan
        return self._add(short)

    def _add(self, values: NDArray[Any]) -> dict[str, Any]:
        name = f"{values.itemsize}{hashlib.sha1(values.tobytes(), usedforsecurity=False).hexdigest()[:16]}"
        if name not in self._held:
            self.new[name] = values
        return {"array": name}


def parameter_table() -> list[dict[str, Any]]:
    return [
        dataclasses.asdict(each)
        | {"default": None, "unit": each.unit, "isNumber": each.is_number, "auto": each.accepts_auto}
        | ({"choices": ["true", "false"]} if each.is_switch else {})
        for each in PARAMETERS.values()
    ]


def draft_state(draft: Draft, with_differences: bool) -> dict[str, Any]:
    later = draft.versions[draft.place + 1 :]
    state = {"file": printable(str(draft.path)), "isNew": draft.is_new, "isSaved": draft.is_saved}
    state |= {"undo": draft.current.edit.label, "redo": later[0].edit.label if later else ""}
    try:
        return state | {"differences": draft.differences() if with_differences else None}
    except ShalysatError as error:
        return state | {"differences": [str(error)]}


def parameters(focus: Focus, scope: str, saved: Config) -> dict[str, Any]:
    given, before = focus.given(scope), replace(focus, config=saved).given(scope)
    fields = {}
    for name, parameter in PARAMETERS.items():
        setting = focus.used.get(name) or focus.settings.get(name)
        text = focus.used[name].exact if name in focus.used else setting.text if setting else ""
        varies = name in focus.used and text.startswith(("=", "varies"))
        values = focus.values(name) if varies else np.zeros(0)
        if varies and setting and setting.source is not Source.GIVEN:
            text = "auto" if parameter.accepts_auto else ""
        fields[name] = {
            "text": text,
            "source": setting.source if setting else "",
            "origin": setting.origin if setting else parameter.otherwise,
            "span": [values.min(), values.max()] if len(values) and name != "exclude" else None,
            "isUsed": name in focus.used,
            "isGiven": name in given,
            "isEdited": (name in given and given[name].text) != (name in before and before[name].text),
            "ownIn": [] if focus.zone else focus.zones_with_own(name),
        }
    scopes = [[key, printable(label)] for key, label in focus.scopes.items()]
    return {"name": printable(focus.well.name), "zone": focus.zone, "scope": scope, "scopes": scopes, "fields": fields}


def totals(focus: Focus, saved: Callable[[str], Interpretation | str], every_zone: bool) -> dict[str, Any]:
    """Of the zone in view or of ``every_zone``, now and in the result that ``saved`` gives for it."""
    result, pieces = focus.result, zone_pieces(focus)

    def figures(of: Interpretation | str, zone: str) -> dict[str, float | None] | None:
        if isinstance(of, str) or (zone and zone not in of.zone_intervals) or not (every_zone or zone == focus.zone):
            return None
        row = of.total([zone] if zone else None)
        return {name: _finite(getattr(row, name)) for name in _TOTALS}

    zones = [
        {"name": zone, "label": printable(zone), "now": figures(result, zone), "saved": figures(saved(zone), zone)}
        | {"pieces": [list(map(_finite, piece)) for piece in pieces.get(zone, ())]}
        for zone in dict.fromkeys(["", *result.zone_intervals])
    ]
    row = result.total([focus.zone] if focus.zone else None)
    pay = [
        {name: _finite(value) if isinstance(value, float) else value for name, value in each._asdict().items()}
        for each in sorted(result.pay, key=lambda each: -each.hcpt)
        if focus.zone in ("", each.zone)
    ]
    chosen = set(row.model.split(", "))
    return {
        "zones": zones,
        "pay": pay,
        "model": row.model,
        "volumeUnit": row.volume_unit,
        "movableIsEstimate": result.overview.sxo_is_estimate,
        "thicknessIsVertical": result.overview.thickness_is_vertical,
        "notices": [
            printable(str(each)) for each in (*result.config.notices, *result.notices) if each.bears_on(chosen)
        ],
    }


def _finite(value: float) -> float | None:
    return float(value) if math.isfinite(value) else None


class WellCore(NamedTuple):
    """``pairs`` is None for a well that the core table does not serve, and ``notices`` say why."""

    pairs: "WellPairs | None"
    basis: str
    notices: list[str]


def plugs_of(result: Interpretation, core: "Core") -> WellCore:
    from shalysat_cli.studies.core.pairing import pair_well

    try:
        pairs = pair_well(result, core)
    except ShalysatError as error:
        return WellCore(None, core.basis, [str(error)])
    return WellCore(pairs, core.basis, [str(notice) for notice in (*core.table.notices, *pairs.notices)])


def _against_core(focus: Focus, plugs: WellCore) -> dict[str, Any]:
    from shalysat_cli.studies.core.statistics import agreement

    scores, pairs = [], plugs.pairs
    for name in ("porosity", "sw"):
        if not pairs or not (logs := pairs.logs.get(name)):
            continue
        log = next(iter(logs.values()))
        if name == "sw":
            chosen = focus.result.overview.chosen_models
            models = np.array([chosen.get(zone or WHOLE_WELL, "") for zone in pairs.zones])
            log = np.select([models == model for model in logs], list(logs.values()), np.nan)
        inside = (pairs.zones == focus.zone) | (not focus.zone)
        if (found := agreement(log[inside], pairs.plugs.values[name][inside])).n:
            scores.append({"name": name, "plugs": found.n, "bias": found.bias, "rms": found.rmse})
    return {"scores": scores, "notices": list(map(printable, plugs.notices))}


def pictures(focus: Focus, plugs: WellCore | None, arrays: UnsentArrays) -> dict[str, Any]:
    """The log is of the whole well, so that a zone's top can be dragged out of the zone."""
    sheet = sheet_of(focus.whole)
    if plugs and plugs.pairs:
        from shalysat_cli.studies.core.figure import with_core

        sheet = with_core(sheet, focus.whole, plugs.pairs, plugs.basis)
    # The endpoints are drawn as lines to drag, and so not as traces too.
    tracks = (
        replace(track, traces=tuple(each for each in track.traces if each.label not in _LINES), optional=())
        for track in sheet.tracks
    )
    sheet = replace(sheet, tracks=tuple(tracks))
    lines = {
        name: {"track": track, "values": arrays.rounded(focus.whole.computed(name))}
        for name, track in _LINES.items()
        if name in focus.used and (track != "correlation" or has_data(focus.whole.log("gr")))
    }
    plots = {name: _crossplot(plot, arrays) for name, plot in focus.plots.items()}
    return {
        "log": plot_data.log_data(focus.result, sheet, arrays),
        "lines": lines,
        "plots": plots | _histogram(focus, sheet, arrays),
        "core": _against_core(focus, plugs) if plugs else None,
    }


def _crossplot(plot: Crossplot, arrays: UnsentArrays) -> dict[str, Any]:
    """With every sample, since any may be selected."""
    points, none = plot.points, np.zeros(0)
    return plot_data.crossplot_data(replace(plot, points=Points(none, none, none, none, "")), arrays) | {
        "x": {"label": printable(plot.x.label), "scale": plot.x.scale._asdict()},
        "y": {"label": printable(plot.y.label), "scale": plot.y.scale._asdict()},
        "points": {name: arrays.rounded(getattr(points, name)) for name in ("x", "y", "shade")},
        "depth": arrays.exact(points.depth),
        "water": plot.water._asdict() if plot.water and np.isfinite(plot.water.rw + plot.water.m) else None,
        "caption": printable(" ".join([f"{len(points.x):,} samples.", *plot.notes])),
    }


def _histogram(focus: Focus, sheet: LogSheet, arrays: UnsentArrays) -> dict[str, Any]:
    gamma_ray = focus.window.log("gr")
    if not has_data(gamma_ray):
        return {}
    trace, known = sheet.tracks[0].traces[0], np.isfinite(gamma_ray)
    ends = {}
    for name in focus.used.keys() & {"gr_clean", "gr_shale"}:
        with contextlib.suppress(IndexError):
            ends[name] = np.percentile(focus.values(name), [0, 50, 100]).tolist()
    histogram = {
        "x": {"label": printable(f"{trace.label} ({trace.unit})"), "scale": trace.scale._asdict()},
        "points": {"x": arrays.rounded(gamma_ray[known])},
        "depth": arrays.exact(focus.window.depth[known]),
        "counts": np.histogram(gamma_ray[known], _BINS, trace.scale[:2])[0].tolist(),
        "ends": ends,
    }
    return {"histogram": histogram}


def explanation(focus: Focus, depth: float) -> dict[str, Any]:
    """As `shalysat explain` gives it."""
    result = focus.result
    try:
        found = explain(result.evaluation, result.selection, Depth(depth, result.depth_unit))
    except ShalysatError as error:
        return {"failure": str(error).partition(": ")[2]}
    return dataclasses.asdict(found)
