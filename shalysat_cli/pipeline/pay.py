"""The pay as intervals, each with how far evidence other than its own Sw bears it out; and what screening took."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.config.model import Source
from shalysat_cli.equations.registry import MODELS
from shalysat_cli.pipeline.contacts import Contacts
from shalysat_cli.pipeline.engine.segment import Segment
from shalysat_cli.pipeline.evaluation import Evaluation, Selection
from shalysat_cli.pipeline.picking.samples import FROM_THE_FIELD, median, percentile
from shalysat_cli.pipeline.sample_results import SampleResults
from shalysat_cli.pipeline.steps.flushed_zone import measures_sxo
from shalysat_cli.pipeline.steps.non_reservoir import CAUSES, metres_per_unit
from shalysat_cli.pipeline.steps.saturation import rock_of
from shalysat_cli.pipeline.summary import MOVED_MHI, UNMOVED_MHI

_WIDEST_GAP, _THIN, _NEARBY, _BESIDE = 2.0, 1.5, 100.0, 1.0  # m
_CLEAR_CONTRAST, _LEAST_CONTRAST = 4, 2
_NEAR_SURFACE = 100  # m
_WET = 0.7
_MOST_SAMPLES = 2000


class PayInterval(NamedTuple):
    """A row of pay.csv. ``top`` and ``base`` are measured depths; ``pay`` is the thickness that passes the cutoffs."""

    well: str
    zone: str
    top: float
    base: float
    pay: float
    porosity: float
    sw: float
    hcpt: float
    movable: float
    confidence: str
    evidence: str
    fluid: str
    contact: float
    contact_type: str
    water_up_to: float
    gas_oil_contact: float
    top_tvd: float
    base_tvd: float
    top_tvdss: float
    base_tvdss: float


def pay_intervals(evaluation: Evaluation, selection: Selection) -> list[PayInterval]:
    """From the top down. Streaks of one zone that lie within 2 m of each other are one interval."""
    segments = [segment for segment in selection.segments if selection.models and (segment.graph["PAY"] == 1).any()]
    if not segments:
        return []
    well = _Surroundings(evaluation, selection)
    found = (interval for segment in segments for interval in _intervals(segment, well, selection.models))
    return sorted(found, key=lambda interval: interval.top)


def screened_thickness(selection: Selection) -> dict[str, float]:
    """By cause, for those that the well has."""
    totals = {
        label: sum(float((segment.thickness * segment.graph[cause]).sum()) for segment in selection.segments)
        for cause, label in CAUSES.items()
    }
    return {label: total for label, total in totals.items() if total}


class _Surroundings:
    """What the rest of the well says about an interval: the resistivity of wet rock, and the state of the hole."""

    def __init__(self, evaluation: Evaluation, selection: Selection) -> None:
        self.metre = 1 / metres_per_unit(evaluation.inputs)
        self.contacts = Contacts(evaluation, selection.segments)
        order = np.argsort(evaluation.inputs.depth, kind="stable")
        depth = evaluation.inputs.depth[order]
        net, pay, screened, *bad = (
            (evaluation.values(name, selection.segments) == 1)[order]
            for name in ("NET", "PAY", "screened", "bad_hole", "washout", "stuck_log", "casing", "evaporite")
        )
        rt = evaluation.values("log.rt", selection.segments)[order]
        wet = (evaluation.values("SW", selection.segments) >= _WET)[order] & ~screened & (rt > 0)
        self._wet_depth, self._wet_rt = depth[wet], rt[wet]
        self.has_water_leg = np.count_nonzero(wet & net) * evaluation.inputs.wellbore.step >= _THIN * self.metre
        self._depth, self._bad = depth, np.append(0, np.cumsum(np.logical_or.reduce(bad)))
        wellbore = evaluation.inputs.wellbore
        pay = order[pay]
        tops, self._pay_bases = wellbore.tops[pay], wellbore.bases[pay]
        column = np.cumsum(np.append(0, tops[1:] - self._pay_bases[:-1] > _WIDEST_GAP * self.metre))[: len(pay)]
        self._column_metres = np.bincount(column, self._pay_bases - tops)[column] / self.metre

    def metres_of_pay(self, top: float) -> float:
        """In the whole column that holds the pay at ``top``, however zones cut it."""
        at = int(np.searchsorted(self._pay_bases, top, "right"))
        return float(self._column_metres[at]) if at < len(self._column_metres) else 0.0

    def wet_resistivity(self, top: float, base: float) -> float:
        """The lower quartile of the nearest rock that is not pay, which is wet sand if there is any, else shale."""
        start, stop = np.searchsorted(self._wet_depth, [top - _NEARBY * self.metre, base + _NEARBY * self.metre])
        if stop - start < 20:
            start, stop = max(start - 20, 0), stop + 20
        nearby = self._wet_rt[start : stop : (stop - start) // _MOST_SAMPLES + 1]
        return percentile(nearby, 25) if len(nearby) else np.nan

    def share_of_bad_hole(self, top: float, base: float, reach: float) -> float:
        start, stop = np.searchsorted(self._depth, [top - reach * self.metre, base + reach * self.metre])
        return float(self._bad[stop] - self._bad[start]) / max(stop - start, 1)


def _intervals(segment: Segment, well: _Surroundings, models: list[str]) -> Iterator[PayInterval]:
    results, wellbore = SampleResults(segment), segment.inputs.wellbore
    rows = np.flatnonzero(results["PAY"] == 1)
    if not len(rows) or not segment.intervals:
        return
    rows = rows[np.argsort(segment.inputs.depth[segment.rows[rows]], kind="stable")]
    tops, bases = wellbore.tops[segment.rows[rows]], wellbore.bases[segment.rows[rows]]
    pieces = np.array(segment.intervals)
    piece = np.minimum(np.searchsorted(pieces[:, 1], tops, "right"), len(pieces) - 1)
    tops, bases = np.maximum(tops, pieces[piece, 0]), np.minimum(bases, pieces[piece, 1])
    model = segment.graph["sw_model"]
    laminated = rock_of(model) == "sand"
    # Rv measures the laminae, and models of the bulk rock then have no say.
    models = [model] if laminated and segment.inputs.has("rv") else models
    names = (
        f"pay_porosity.{model}",
        f"pay_sw.{model}",
        "VMOV",
        "RT_SAND" if laminated else "log.rt",
        "MHI",
        "cutoff_sw",
    )
    phie, sw, movable, rt, index, cutoff = (results[name][rows] for name in names)
    passing = np.array([results[MODELS[name].curve][rows] <= cutoff for name in models])
    measured = segment.can("SXO") and measures_sxo(segment)
    picked = segment.source("rw") is Source.PICKED
    picked = picked and not segment.settings["rw"].origin.startswith(f"auto: {FROM_THE_FIELD}")
    hot = results["IGR"][rows] if "IGR" in segment.graph.upstream("VSH") else None
    thickness = segment.thickness[rows] * results[f"net_share.{model}"][rows]
    apart = (tops[1:] - bases[:-1] > _WIDEST_GAP * well.metre) | (np.diff(piece) > 0)
    for part in np.split(np.arange(len(rows)), np.flatnonzero(apart) + 1):
        top, base, pay = float(tops[part[0]]), float(bases[part[-1]]), float(thickness[part].sum())
        # Hole that goes back through beds already crossed adds no thickness, but still has its means.
        weight = thickness[part] if pay else bases[part] - tops[part]
        pores, hydrocarbon = float(weight @ phie[part]), float(weight @ (phie[part] * (1 - sw[part])))
        if not pores:
            continue
        fluids = well.contacts.at(top, base)
        evidence = _Evidence(
            median(rt[part]) / well.wet_resistivity(top, base),
            "gas" in fluids.fluid and segment.source("fluid") is Source.DEFAULT,
            _median_of_read(index[part]) if measured else np.nan,
            int((passing[:, part].mean(axis=1) > 0.5).sum()),
            len(models),
            well.metres_of_pay(top),
            well.share_of_bad_hole(top, base, _BESIDE),
            well.share_of_bad_hole(top, base, _NEARBY / 2),
            top / well.metre,
            hot is not None and bool(np.mean(hot[part] >= 1) > 0.5),
            picked and not well.has_water_leg,
        )
        confidence, words = evidence.verdict()
        moved = segment.thickness[rows[part]] * movable[part]
        yield PayInterval(
            segment.inputs.well.name,
            segment.name,
            top,
            base,
            pay,
            pores / float(weight.sum()),
            1 - hydrocarbon / pores,
            hydrocarbon if pay else 0.0,
            np.nan if np.isnan(moved).all() else float(np.nansum(moved)),
            confidence,
            words,
            *fluids,
            *wellbore.vertical_tops(top, base),
        )


def _median_of_read(values: NDArray[Any]) -> float:
    read = values[~np.isnan(values)]
    return median(read) if 2 * len(read) > len(values) else np.nan


class _Evidence(NamedTuple):
    contrast: float
    crossover: bool
    movable_index: float
    agreeing: int
    models: int
    metres: float
    bad_hole: float
    bad_hole_nearby: float
    depth: float
    hot: bool
    rw_is_a_guess: bool

    def verdict(self) -> tuple[str, str]:
        """High takes a clear rise in resistivity, one other sign, and no doubt; low, any doubt or no sign at all."""
        contrast = f"Rt {self.contrast:.{int(self.contrast < 10)}f} times the nearby wet rock"
        agreement = f"{self.agreeing} of {self.models} models agree"
        signs = {
            "gas crossover": self.crossover,
            "Rxo shows moved hydrocarbon": self.movable_index <= MOVED_MHI,
            agreement: self.models > 1 and self.agreeing >= 0.75 * self.models,
        }
        doubts = {
            f"only {agreement}": self.agreeing < 0.5 * self.models,
            "too thin for the logs to resolve": self.metres < _THIN,
            "bad hole": self.bad_hole > 0.2,
            "no water leg to fix Rw": self.rw_is_a_guess,
        }
        cautions = {
            "among washouts or evaporites": self.bad_hole_nearby > 0.2,
            "shallow enough to be fresh water or air": self.depth < _NEAR_SURFACE,
            "as radioactive as shale, so perhaps source rock": self.hot and not self.crossover,
        }
        words = [contrast if self.contrast > 0 else "no wet rock to compare with"]
        words += [text for text, holds in (signs | doubts | cautions).items() if holds]
        words += ["Rxo shows none moved"] * bool(self.movable_index > UNMOVED_MHI)
        if any(doubts.values()) or (self.contrast < _LEAST_CONTRAST and not signs["gas crossover"]):
            return "low", "; ".join(words)
        clear = self.contrast >= _CLEAR_CONTRAST and self.metres >= 2 * _THIN and not any(cautions.values())
        return "high" if clear and (any(signs.values()) or self.models == 1) else "medium", "; ".join(words)
