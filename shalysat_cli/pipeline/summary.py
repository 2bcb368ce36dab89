"""The summary: a row for each zone and model."""

import math
from collections.abc import Iterable, Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.config.sections import WHOLE_WELL
from shalysat_cli.pipeline.engine.segment import Segment, across
from shalysat_cli.pipeline.engine.zoning import overlap
from shalysat_cli.pipeline.evaluation import Evaluation
from shalysat_cli.pipeline.sample_results import ZoneResults
from shalysat_cli.pipeline.steps.saturation import on_total_porosity
from shalysat_cli.pipeline.totals import NO_MODEL, Net, Totals, common_unit, figures_of, same_net, tally, volume_kind
from shalysat_cli.wells.wellbore import Interval, VerticalTops

_VOLUME_COLUMNS = ("in_place", "recoverable", "volume_unit")
_ONLY_IF_KNOWN = ("kh", "net_kh", *VerticalTops._fields)
MOVED_MHI, UNMOVED_MHI = 0.7, 0.9
_MOST_FAILED = 0.05
_HCPT = Totals._fields.index("hcpt")


class SummaryRow(NamedTuple):
    """Depths and thicknesses are in ``depth_unit``. NaN is a blank: nothing was there to evaluate.

    A row is ``misleading`` if, in over 5 % of its net samples, the model has no solution or gives an Sw of 0.
    ``mhi`` is the pay's Sw over its Sxo, and ``movability`` the verdict on it; both are blank unless an Rxo log
    measured most of the pay. ``kh`` is over pay, in mD times ``depth_unit``.
    """

    well: str
    zone: str
    model: str
    depth_unit: str
    top: float
    base: float
    gross: float
    net: float
    pay: float
    net_to_gross: float
    vsh: float
    porosity: float
    sw: float
    pay_porosity: float
    pay_sw: float
    hcpt: float
    movable: float
    in_place: float = math.nan
    recoverable: float = math.nan
    volume_unit: str = ""
    misleading: bool = False
    mhi: float = math.nan
    movability: str = ""
    kh: float = math.nan
    net_kh: float = math.nan
    top_tvd: float = math.nan
    base_tvd: float = math.nan
    top_tvdss: float = math.nan
    base_tvdss: float = math.nan


def summary_columns(rows: Iterable[SummaryRow]) -> list[str]:
    well, *rest = SummaryRow._fields
    blank = {*_VOLUME_COLUMNS, *_ONLY_IF_KNOWN}
    for row in rows:  # one at a time, since a basin's rows are kept on disk
        blank.difference_update(_VOLUME_COLUMNS if row.volume_unit else ())
        blank.difference_update(name for name in _ONLY_IF_KNOWN if not math.isnan(getattr(row, name)))
    return [well, "file", *(name for name in rest if name not in blank)]


def _movability(mhi: float) -> str:
    if math.isnan(mhi):
        return ""
    return "movable" if mhi <= MOVED_MHI else "doubtful" if mhi < UNMOVED_MHI else "not moved"


class Summary:
    """Each segment's sums under each model, from which a row follows for any group of zones."""

    def __init__(self, evaluation: Evaluation, models: list[str]) -> None:
        self._inputs, self._segments, self._models = evaluation.inputs, evaluation.segments, models or [NO_MODEL]
        segments = self._segments
        self._places = {segment.name: place for place, segment in enumerate(segments)}
        self._logged = Interval(float(self._inputs.depth.min()), float(self._inputs.depth.max()))
        self._kinds = [volume_kind(segment) for segment in segments]
        results = ZoneResults(segments)
        nets = {alike: Net(results, alike) for alike in dict.fromkeys(map(same_net, self._models))}
        # By sum, model and segment. After the totals come the two counts of failures.
        self._sums = np.empty((len(Totals._fields) + 2, len(self._models), len(segments)))
        for index, model in enumerate(self._models):
            net = nets[same_net(model)]
            for sums, values in zip(self._sums, (*net.totals(model), *net.failures(model)), strict=True):
                sums[index] = values
            across(segments, partial(_forget_working, model))

    def rows(self) -> list[SummaryRow]:
        """For each zone and model, the whole well last."""
        groups = {name: [place] for name, place in self._places.items() if name}
        groups[WHOLE_WELL] = list(self._places.values())
        sums = np.concatenate([self._sums[..., places].sum(axis=-1) for places in groups.values()], axis=1)
        labels = []
        for zone, places in groups.items():
            extent = self._extent(places)
            for model, hcpt in zip(self._models, self._sums[_HCPT][:, places].tolist(), strict=True):
                labels.append(_Label(zone, model, self._unit(places, hcpt), *extent))
        return self._rows(labels, sums)

    def row(self, zones: Sequence[str] | None = None, model: str | None = None) -> SummaryRow:
        """Of ``zones`` together, or the whole well; by ``model``, or each zone by the one behind its SW."""
        places = list(self._places.values()) if zones is None else [self._places[name] for name in zones]
        model = NO_MODEL if self._models == [NO_MODEL] else model
        segments = [self._segments[place] for place in places]
        chosen = [model or (each.graph["sw_model"] if each.can("PAY") else "") for each in segments]
        sums = self._sums[:, [self._models.index(name) if name else 0 for name in chosen], places]
        label = _Label(
            WHOLE_WELL if zones is None else ", ".join(zones),
            ", ".join(dict.fromkeys(filter(None, chosen))),
            self._unit(places, sums[_HCPT].tolist()),
            *self._extent(places),
        )
        return self._rows([label], sums.sum(axis=1, keepdims=True))[0]

    def totals(self, segment: Segment, model: str) -> Totals:
        """Of any model that can run, whether or not it has rows."""
        if model not in self._models:
            return tally(segment, model)
        return Totals(*self._sums[:-2, self._models.index(model), self._places[segment.name]])

    def _unit(self, places: list[int], hcpt: list[float]) -> str:
        return common_unit([self._kinds[place] for place in places], [each > 0 for each in hcpt])

    def _extent(self, places: list[int]) -> tuple[Interval, VerticalTops]:
        segments = [self._segments[place] for place in places]
        pieces = overlap([piece for segment in segments for piece in segment.intervals], self._logged)
        pieces = pieces or [Interval(depth, depth) for each in segments for depth in self._inputs.depth[each.rows]]
        top, base = float(min(piece.top for piece in pieces)), float(max(piece.base for piece in pieces))
        return Interval(top, base), self._inputs.wellbore.vertical_tops(top, base)

    def _rows(self, labels: list["_Label"], sums: NDArray[Any]) -> list[SummaryRow]:
        """``sums`` has a column for each label."""
        *totals, failed, net = sums
        zones, models, units, intervals, vertical = zip(*labels, strict=True)
        figures = figures_of(Totals(*totals), np.array(units) != "")
        columns = {
            "well": [self._inputs.well.name] * len(labels),
            "zone": zones,
            "model": models,
            "depth_unit": [self._inputs.depth_unit] * len(labels),
            "volume_unit": units,
            "misleading": (failed > _MOST_FAILED * net).tolist(),
            "movability": map(_movability, figures["mhi"].tolist()),
            **{name: values.tolist() for name, values in figures.items()},
            **dict(zip(Interval._fields, zip(*intervals, strict=True), strict=True)),
            **dict(zip(VerticalTops._fields, zip(*vertical, strict=True), strict=True)),
        }
        return list(map(SummaryRow, *(columns[name] for name in SummaryRow._fields)))


class _Label(NamedTuple):
    zone: str
    model: str
    volume_unit: str
    interval: Interval
    vertical: VerticalTops


def _forget_working(model: str, segment: Segment) -> None:
    """That of the models that were not chosen would take much of a long well's memory."""
    if model != NO_MODEL and segment.can("sw_model") and model != segment.graph["sw_model"]:
        # A root on total porosity has a curve still to come.
        segment.graph.forget(f"effective.{model}" if on_total_porosity(segment, model) else f"root.{model}")
