"""Sums over the samples of zones, and the figures that follow from them."""

from collections.abc import Sequence
from typing import NamedTuple, Protocol

import numpy as np

from shalysat_cli.equations.arrays import Values, null_unless
from shalysat_cli.pipeline.engine.graph import ALL_ROWS
from shalysat_cli.pipeline.engine.segment import Segment
from shalysat_cli.pipeline.in_place import has_volumes, volume_unit
from shalysat_cli.pipeline.sample_results import SampleResults, Vary, ZoneResults
from shalysat_cli.pipeline.steps.flushed_zone import measures_sxo
from shalysat_cli.pipeline.steps.saturation import DEFAULT_MODEL, THIN_BED, pores_of

NO_MODEL = "none"


class Totals(NamedTuple):
    """Sums weighted by thickness: numbers, or arrays with a value for each trial or zone.

    ``logged`` and ``solved`` count the samples that have a NET and an SW. ``flushed`` counts those of the
    pay that have an SXO, and ``unflushed`` is not 0 if some that should have one do not. The ``measured`` sums are over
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


def same_net(model: str) -> str:
    """All models of the bulk rock have one net."""
    return model if model == THIN_BED else DEFAULT_MODEL


class Net:
    """The net that ``model`` shares with others. Only net adds to a sum, and most of a well is not net."""

    def __init__(self, results: SampleResults | ZoneResults, model: str) -> None:
        self._results, alike = results, same_net(model)
        net = results[f"net.{alike}"]
        self._rows = np.flatnonzero(net == 1) if net.ndim == 1 else ALL_ROWS
        self._weights = results.thickness[self._rows]
        self._read = results.only(self._rows)
        self._taken: dict[str, Values] = {}
        self._share = self[f"net_share.{model}"] if model == THIN_BED else 1.0
        self._net = net[..., self._rows] * self._share
        self._pores = self._net * self[f"net_porosity.{alike}"]
        self._rock = Totals(*[0.0] * len(Totals._fields))._replace(
            gross=results.sum(results.thickness),
            logged=results.sum(~np.isnan(net)),
            net=self._total(self._net),
            net_shale=self._total(self._net * self[f"net_vsh.{alike}"]),
            net_porosity=self._total(self._pores),
        )

    def __getitem__(self, name: str) -> Values:
        """A step's values in the net."""
        if name not in self._taken:
            self._taken[name] = self._read(name)
        return self._taken[name]

    def totals(self, model: str) -> Totals:
        if model == NO_MODEL:
            return self._rock
        results, total, net, share = self._results, self._total, self._net, self._share
        self._taken.clear()
        every_sw, is_pay, movable = results[f"pay_sw.{model}"], self[f"pay.{model}"], self[f"movable.{model}"]
        sw = self._taken[f"pay_sw.{model}"] = every_sw[..., self._rows]
        pay, porosity = is_pay * share, self[f"pay_porosity.{model}"]
        pores, hydrocarbon = net * porosity, pay * porosity * (1 - sw)
        measured = flow = (0.0, 0.0, 0.0)
        if (has_rxo := results.holds(lambda each: each.can(f"movable.{model}") and measures_sxo(each))).any():
            flushed = is_pay * ~np.isnan(movable)
            water = self[pores_of(model)] * self[f"limited.{model}"]
            measured = tuple(total(flushed * each) * has_rxo for each in (share, water, movable))
        if (has_perm := results.holds(lambda each: each.given("permeability_method"))).any():
            every_perm = results["PERM"]
            perm = every_perm[..., self._rows]
            sums = (results.sum(~np.isnan(every_perm)), total(net * perm), total(pay * perm))
            flow = tuple(each * has_perm for each in sums)
        no_sxo = results.holds(lambda each: each.can(f"pay.{model}") and not each.can(f"movable.{model}"))
        volumes = (0.0, 0.0)
        if results.holds(has_volumes).any():
            hcpt = np.zeros((*hydrocarbon.shape[:-1], len(results.thickness)))
            hcpt[..., self._rows] = hydrocarbon * self._weights
            volumes = results.volumes(hcpt)
        return self._rock._replace(
            solved=results.sum(~np.isnan(every_sw)),
            net_pores=total(np.where(np.isnan(pores), self._pores, pores)),
            solved_pores=total(pores * ~np.isnan(sw)),
            solved_water=total(pores * sw),
            pay=total(pay),
            pay_pores=total(pay * porosity),
            hcpt=total(hydrocarbon),
            movable=total(is_pay * movable),
            flushed=results.sum((is_pay == 1) & ~np.isnan(movable), self._rows),
            unflushed=results.sum((is_pay == 1) & np.isnan(movable), self._rows) + no_sxo,
            in_place=volumes[0],
            recoverable=volumes[1],
            measured_pay=measured[0],
            measured_water=measured[1],
            measured_movable=measured[2],
            permeable=flow[0],
            net_kh=flow[1],
            kh=flow[2],
        )

    def failures(self, model: str) -> tuple[Values, Values]:
        """How many net samples have no solution or an impossible one, and how many the model was run on."""
        if model == NO_MODEL:
            return 0, 0
        results = self._results
        own, runs = results.own[self._rows], results.holds(lambda each: each.can(f"pay.{model}"))
        failed = unsolved(model, self) | without_water(model, self) | _overfull(model, self)
        return results.sum(failed & own, self._rows) * runs, results.sum(own, self._rows) * runs

    def _total(self, values: Values) -> Values:
        return self._results.sum(np.where(np.isnan(values), 0.0, values) * self._weights, self._rows)


def tally(segment: Segment, model: str, vary: Vary | None = None, rows: slice = ALL_ROWS) -> Totals:
    """With ``vary``, the totals of ``rows`` under other parameter values."""
    return Net(SampleResults(segment, vary, rows), model).totals(model)


def combine(segments: Sequence[Segment], totals: Sequence[Totals]) -> tuple[dict[str, Values], str]:
    """The summary's figures over ``segments`` together, and the volumes' unit."""
    unit = common_unit([volume_kind(each) for each in segments], [bool(np.any(each.hcpt > 0)) for each in totals])
    return figures_of(Totals(*map(sum, zip(*totals, strict=True))), bool(unit)), unit


def volume_kind(segment: Segment) -> tuple[str, str]:
    return volume_unit(segment), segment.graph["fluid"]


def common_unit(kinds: Sequence[tuple[str, str]], has_hydrocarbon: Sequence[bool]) -> str:
    """Volumes cover the segments that have an area. They have no unit if that would add oil to gas, or stb to Sm3."""
    filled = {kind for kind, holds in zip(kinds, has_hydrocarbon, strict=True) if kind[0] and holds}
    return "" if len(filled) > 1 else next((unit for unit, _ in (*filled, *kinds) if unit), "")


def figures_of(sums: Totals, has_unit: Values) -> dict[str, Values]:
    """Null where nothing was evaluated."""
    logged, solved = sums.logged > 0, sums.solved > 0

    def ratio(part: Values, whole: Values) -> Values:
        return part / null_unless(whole > 0, whole)

    return {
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
        "in_place": null_unless(solved & has_unit, sums.in_place),
        "recoverable": null_unless(solved & has_unit, sums.recoverable),
        "mhi": null_unless(
            2 * sums.measured_pay > sums.pay, ratio(sums.measured_water, sums.measured_water + sums.measured_movable)
        ),
        "kh": null_unless(solved & (sums.permeable > 0), sums.kh),
        "net_kh": null_unless(sums.permeable > 0, sums.net_kh),
    }


class Steps(Protocol):
    def __getitem__(self, name: str, /) -> Values: ...


def unsolved(model: str, graph: Steps) -> Values:
    return (
        (graph[f"net.{same_net(model)}"] == 1) & (graph[f"screen.{model}"] == 0) & np.isnan(graph[f"limited.{model}"])
    )


def without_water(model: str, graph: Steps) -> Values:
    return (graph[f"net.{same_net(model)}"] == 1) & (graph[f"pay_sw.{model}"] == 0)


def _overfull(model: str, graph: Steps) -> Values:
    """A model on a porosity of its own can find more hydrocarbon than PHIE could hold: an effective Sw below 0."""
    if pores_of(model) == "PHIE":
        return np.False_
    return (graph["NET"] == 1) & (graph[pores_of(model)] * (1 - graph[f"limited.{model}"]) > graph["PHIE"])
