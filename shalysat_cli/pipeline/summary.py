"""The summary: sums over each zone's samples, and a row for each zone and model."""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.config.sections import WHOLE_WELL
from shalysat_cli.equations.arrays import Values, null_unless
from shalysat_cli.pipeline.engine.graph import ALL_ROWS, Graph, Variant
from shalysat_cli.pipeline.engine.segment import Segment
from shalysat_cli.pipeline.engine.zoning import overlap
from shalysat_cli.pipeline.evaluation import Evaluation
from shalysat_cli.pipeline.in_place import has_volumes, in_place, volume_unit
from shalysat_cli.pipeline.steps.flushed_zone import measures_sxo
from shalysat_cli.pipeline.steps.saturation import DEFAULT_MODEL, THIN_BED, pores_of
from shalysat_cli.wells.wellbore import Interval, VerticalTops

NO_MODEL = "none"

Vary: TypeAlias = Callable[[Segment, slice], Variant]


class SampleResults:
    """``vary`` gives some rows of a segment under other parameter values, as ``graph.with_values`` does."""

    def __init__(self, segment: Segment, vary: Vary | None, rows: slice) -> None:
        self.graph: Graph | Variant = vary(segment, rows) if vary else segment.graph
        start, stop, _ = rows.indices(len(segment.rows))
        self._length = stop - start
        self._essential = "NET" if segment.config.models == () else "PAY"
        self._boundary_samples: list[tuple[int, Graph | Variant, int]] = [
            (position - start, vary(owner, slice(at, at + 1)), 0) if vary else (position - start, owner.graph, at)
            for position, owner, at in segment.boundary_samples
            if start <= position < stop
        ]

    def __getitem__(self, name: str) -> NDArray[Any]:
        """With the samples along the last axis; null where the step cannot be computed."""
        values = self._or_null(self.graph, name)
        borrowed = {position: _column(self._or_null(graph, name), at) for position, graph, at in self._boundary_samples}
        if not borrowed and np.shape(values)[-1:] == (self._length,):
            return values
        shape = np.broadcast_shapes((self._length,), *map(np.shape, (values, *borrowed.values())))
        values = np.array(np.broadcast_to(values, shape), float)
        for position, column in borrowed.items():
            values[..., position : position + 1] = column
        return values

    def _or_null(self, graph: Graph | Variant, name: str) -> Values:
        return np.nan if graph.lacks(self._essential) or graph.lacks(name) else graph[name]


def _column(values: Values, at: int) -> Values:
    return values[..., at : at + 1] if np.ndim(values) else values


class Totals(NamedTuple):
    """Sums weighted by thickness: numbers, or arrays with a value for each trial.

    ``logged`` and ``solved`` count the samples that have a NET and an SW. ``flushed`` counts those of the
    pay that have an SXO, and ``unflushed`` those that should have one and do not. The ``measured`` sums are over
    the pay whose SXO is from an Rxo log. ``permeable`` counts the samples that have a PERM.
    """

    gross: Values
    logged: Values
    solved: Values
    net: Values
    net_shale: Values
    net_porosity: Values
    net_pores: Values
    solved_pores: Values
    solved_water: Values
    pay: Values
    pay_pores: Values
    hcpt: Values
    movable: Values
    flushed: Values
    unflushed: Values
    in_place: Values
    recoverable: Values
    measured_pay: Values
    measured_water: Values
    measured_movable: Values
    permeable: Values
    net_kh: Values
    kh: Values


def _same_net(model: str) -> str:
    """All models of the bulk rock have one net, which is worked out once."""
    return model if model == THIN_BED else DEFAULT_MODEL


def tally(segment: Segment, model: str, vary: Vary | None = None, rows: slice = ALL_ROWS) -> Totals:
    """With ``vary``, the totals of ``rows`` under other parameter values."""
    thickness = segment.thickness[rows]
    results = SampleResults(segment, vary, rows)
    alike = _same_net(model)
    net = results[f"net.{alike}"]
    # Only net adds to a sum, and most of a well is not net.
    summed = np.flatnonzero(net == 1) if net.ndim == 1 else ALL_ROWS
    weights = thickness[summed]

    def in_net(name: str) -> Values:
        return results[name][..., summed]

    def total(values: Values) -> Values:
        return (np.where(np.isnan(values), 0.0, values) * weights).sum(axis=-1)

    def count(where: Values) -> Values:
        return np.count_nonzero(where, axis=-1 if where.ndim > 1 else None)

    logged, share = count(~np.isnan(net)), in_net(f"net_share.{model}") if model == THIN_BED else 1.0
    net = net[..., summed] * share
    net_pores = net * in_net(f"net_porosity.{alike}")
    rock = Totals(*[0.0] * len(Totals._fields))._replace(
        gross=thickness.sum(),
        logged=logged,
        net=total(net),
        net_shale=total(net * in_net(f"net_vsh.{alike}")),
        net_porosity=total(net_pores),
    )
    if model == NO_MODEL:
        return rock
    every_sw, is_pay, movable = results[f"pay_sw.{model}"], in_net(f"pay.{model}"), in_net(f"movable.{model}")
    pay, sw = is_pay * share, every_sw[..., summed]
    porosity = in_net(f"pay_porosity.{model}")
    pores, hydrocarbon = net * porosity, pay * porosity * (1 - sw)
    measured = flow = (0.0, 0.0, 0.0)
    if segment.can(f"movable.{model}") and measures_sxo(segment):
        flushed = is_pay * ~np.isnan(movable)
        water = in_net(pores_of(model)) * in_net(f"limited.{model}")
        measured = (total(flushed * share), total(flushed * water), total(flushed * movable))
    if segment.given("permeability_method"):
        every_perm = results["PERM"]
        perm = every_perm[..., summed]
        flow = (count(~np.isnan(every_perm)), total(net * perm), total(pay * perm))
    no_sxo = segment.can(f"pay.{model}") and not segment.can(f"movable.{model}")
    volumes = (0.0, 0.0)
    if has_volumes(segment):
        hcpt = np.zeros((*hydrocarbon.shape[:-1], len(thickness)))
        hcpt[..., summed] = hydrocarbon * weights
        volumes = in_place(segment, results.graph, hcpt)
    return rock._replace(
        solved=count(~np.isnan(every_sw)),
        net_pores=total(np.where(np.isnan(pores), net_pores, pores)),
        solved_pores=total(pores * ~np.isnan(sw)),
        solved_water=total(pores * sw),
        pay=total(pay),
        pay_pores=total(pay * porosity),
        hcpt=total(hydrocarbon),
        movable=total(is_pay * movable),
        flushed=count((is_pay == 1) & ~np.isnan(movable)),
        unflushed=len(thickness) if no_sxo else count((is_pay == 1) & np.isnan(movable)),
        in_place=volumes[0],
        recoverable=volumes[1],
        measured_pay=measured[0],
        measured_water=measured[1],
        measured_movable=measured[2],
        permeable=flow[0],
        net_kh=flow[1],
        kh=flow[2],
    )


def combine(segments: Sequence[Segment], totals: Sequence[Totals]) -> tuple[dict[str, Values], str]:
    """The summary's figures over ``segments`` together, null where nothing was evaluated, and the volumes' unit.

    Volumes cover the segments that have an area. They are null if that would add oil to gas, or stb to Sm3.
    """
    sums = Totals(*map(sum, zip(*totals, strict=True)))
    kinds = [(volume_unit(segment), segment.graph["fluid"]) for segment in segments]
    filled = {kind for kind, each in zip(kinds, totals, strict=True) if kind[0] and np.any(each.hcpt > 0)}
    unit = "" if len(filled) > 1 else next((unit for unit, _ in (*filled, *kinds) if unit), "")
    logged, solved = sums.logged > 0, sums.solved > 0

    def ratio(part: Values, whole: Values) -> Values:
        return part / null_unless(whole > 0, whole)

    figures = {
        "gross": sums.gross,
        "net": null_unless(logged, sums.net),
        "pay": null_unless(solved, sums.pay),
        "net_to_gross": null_unless(logged, ratio(sums.net, sums.gross)),
        "vsh": ratio(sums.net_shale, sums.net),
        "porosity": ratio(sums.net_porosity, sums.net),
        "sw": ratio(sums.solved_water, sums.solved_pores),
        "pay_porosity": ratio(sums.pay_pores, sums.pay),
        "pay_sw": 1 - ratio(sums.hcpt, sums.pay_pores),
        "hcpt": null_unless(solved, sums.hcpt),
        "movable": null_unless(solved & ((sums.flushed > 0) | (sums.unflushed == 0)), sums.movable),
        "in_place": null_unless(solved & bool(unit), sums.in_place),
        "recoverable": null_unless(solved & bool(unit), sums.recoverable),
        "mhi": null_unless(
            2 * sums.measured_pay > sums.pay, ratio(sums.measured_water, sums.measured_water + sums.measured_movable)
        ),
        "kh": null_unless(solved & (sums.permeable > 0), sums.kh),
        "net_kh": null_unless(sums.permeable > 0, sums.net_kh),
    }
    return figures, unit


_VOLUME_COLUMNS = ("in_place", "recoverable", "volume_unit")
_ONLY_IF_KNOWN = ("kh", "net_kh", *VerticalTops._fields)
_MOVED_MHI, _UNMOVED_MHI = 0.7, 0.9
_MOST_FAILED = 0.05
_WORKING_STEPS = ("root", "effective", "flushed_root", "flushed_effective", "Sxo", "movable")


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
    rows = list(rows)
    blank: tuple[str, ...] = () if any(row.volume_unit for row in rows) else _VOLUME_COLUMNS
    blank += tuple(name for name in _ONLY_IF_KNOWN if all(math.isnan(getattr(row, name)) for row in rows))
    return [well, "file", *(name for name in rest if name not in blank)]


def _movability(mhi: float) -> str:
    if math.isnan(mhi):
        return ""
    return "movable" if mhi <= _MOVED_MHI else "doubtful" if mhi < _UNMOVED_MHI else "not moved"


def unsolved(model: str, graph: Graph) -> Values:
    return (
        (graph[f"net.{_same_net(model)}"] == 1) & (graph[f"screen.{model}"] == 0) & np.isnan(graph[f"limited.{model}"])
    )


def without_water(model: str, graph: Graph) -> Values:
    return (graph[f"net.{_same_net(model)}"] == 1) & (graph[f"pay_sw.{model}"] == 0)


def _overfull(model: str, graph: Graph) -> Values:
    """A model on a porosity of its own can find more hydrocarbon than PHIE could hold: an effective Sw below 0."""
    if pores_of(model) == "PHIE":
        return np.False_
    return (graph["NET"] == 1) & (graph[pores_of(model)] * (1 - graph[f"limited.{model}"]) > graph["PHIE"])


class Summary:
    """Each segment's sums under each model, from which a row follows for any group of zones."""

    def __init__(self, evaluation: Evaluation, models: list[str]) -> None:
        self._inputs, self._segments, self._models = evaluation.inputs, evaluation.segments, models or [NO_MODEL]
        self._named = {segment.name: segment for segment in self._segments}
        self._logged = Interval(float(self._inputs.depth.min()), float(self._inputs.depth.max()))
        self._totals: dict[tuple[Segment, str], Totals] = {}
        self._failed_and_net: dict[tuple[Segment, str], tuple[int, int]] = {}
        for segment in self._segments:
            for model in self._models:
                self._add(segment, model)

    def rows(self) -> list[SummaryRow]:
        """For each zone and model, the whole well last."""
        groups: list[list[str] | None] = [[name] for name in self._named if name]
        return [self.row(zones, model) for zones in (*groups, None) for model in self._models]

    def row(self, zones: Sequence[str] | None = None, model: str | None = None) -> SummaryRow:
        """Of ``zones`` together, or the whole well; by ``model``, or each zone by the one behind its SW."""
        segments = self._segments if zones is None else [self._named[name] for name in zones]
        model = NO_MODEL if self._models == [NO_MODEL] else model
        chosen = {each: model or each.graph["sw_model"] for each in segments if model or each.can("PAY")}
        keys = [(each, chosen.get(each, self._models[0])) for each in segments]
        figures, unit = combine(segments, [self._totals[key] for key in keys])
        failed, net = map(sum, zip(*(self._failed_and_net[key] for key in keys), strict=True))
        pieces = overlap([piece for segment in segments for piece in segment.intervals], self._logged)
        pieces = pieces or [Interval(depth, depth) for each in segments for depth in self._inputs.depth[each.rows]]
        top, base = float(min(piece.top for piece in pieces)), float(max(piece.base for piece in pieces))
        return SummaryRow(
            self._inputs.well.name,
            WHOLE_WELL if zones is None else ", ".join(zones),
            ", ".join(dict.fromkeys(chosen.values())),
            self._inputs.depth_unit,
            top,
            base,
            **{name: float(value) for name, value in figures.items()},
            **self._inputs.wellbore.vertical_tops(top, base)._asdict(),
            volume_unit=unit,
            misleading=failed > _MOST_FAILED * net,
            movability=_movability(float(figures["mhi"])),
        )

    def totals(self, segment: Segment, model: str) -> Totals:
        """Of any model that can run, whether or not it has rows."""
        return self._totals.get((segment, model)) or tally(segment, model)

    def _add(self, segment: Segment, model: str) -> None:
        graph = segment.graph
        self._totals[segment, model] = tally(segment, model)
        self._failed_and_net[segment, model] = (0, 0)
        if model == NO_MODEL:
            return
        if segment.can(f"pay.{model}"):
            failed = (unsolved(model, graph) | without_water(model, graph) | _overfull(model, graph)) & segment.own
            net = (graph[f"net.{_same_net(model)}"] == 1) & segment.own
            self._failed_and_net[segment, model] = (int(failed.sum()), int(net.sum()))
        # The working of the models that were not chosen would take a quarter of a long well's memory.
        if segment.can("sw_model") and model != graph["sw_model"]:
            graph.forget(*(f"{step}.{model}" for step in _WORKING_STEPS))
