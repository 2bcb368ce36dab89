"""Each score beside its target. Only this package reads the outcomes, the labels and the operators' curves."""

import csv
import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np

from shalysat_cli import WellError, interpret, load_config, read_well
from shalysat_cli.pipeline.interpretation import Interpretation

QuickLook = Callable[[Path], Interpretation]

_NEAR_A_FORMATION = 2  # m
_COAL_LABEL = 90000
VOLVE_RW = 0.021
# The logs, the operator's curves, and the Hugin Formation's first top and last base.
VOLVE = {
    "F-4": ("volve/F-4_logs.dlis", "volve_field/F-4_operator.dlis", 3249, 3424),
    "F-10": ("volve_field/F-10_logs.dlis", "volve_field/F-10_operator.dlis", 5205, 5258),
    "F-11 B": ("volve_field/F-11_B_logs.csv", "volve_field/F-11_B_operator.csv", 3467, 4732),
    "F-12": ("volve/F-12_logs.las", "volve/F-12_operator.las", 3126, 3280),
    "F-15 A": ("volve_field/F-15_A_logs.dlis", "volve_field/F-15_A_operator.dlis", 3799, 3897),
    "19 A": ("volve/19-A_logs.las", "volve/19-A_operator.las", 3821, 3920),
    "19 SR": ("volve/19-SR_logs.las", "volve/19-SR_operator.las", 4316, 4340),
}
_SALT = (1964, 2150)  # m, in F03-02


class Score(NamedTuple):
    name: str
    value: float
    least: float = -math.inf
    most: float = math.inf

    @property
    def is_met(self) -> bool:
        return self.least <= self.value <= self.most


def quick_look(path: Path) -> Interpretation:
    return interpret(read_well(path), load_config())


def without(*roles: str) -> QuickLook:
    """The quick look of a well from which these logs have been taken."""
    config = load_config()
    config = replace(config, common=replace(config.common, curves=dict.fromkeys(roles, "none")))
    return lambda path: interpret(read_well(path), config)


def _metres(result: Interpretation) -> tuple[np.ndarray, np.ndarray]:
    """Each sample's measured depth, and its length along the hole."""
    metres = result.evaluation.inputs.in_metres
    return metres(result.depth), metres(result.wellbore.bases - result.wellbore.tops)


def north_sea(data: Path, look: QuickLook = quick_look) -> Iterator[Score]:
    wells: dict[str, list[dict[str, str]]] = {}
    with (data / "north_sea/outcomes.csv").open(newline="") as stream:
        for row in csv.DictReader(stream):
            wells.setdefault(row["file"], []).append(row)
    right, wrong, sure_right, sure_wrong, coal, dry = ([0.0] for _ in range(6))
    missed = refused = 0
    for file, rows in wells.items():
        try:
            result = look(data / "north_sea/logs" / file)
        except WellError:
            refused += 1
            continue
        depth, length = _metres(result)
        pay = length * (result.curves["PAY"] == 1)
        inside, sure = np.zeros((2, len(depth)), bool)
        for row in (row for row in rows if row["top"]):
            inside |= (depth >= float(row["top"]) - _NEAR_A_FORMATION) & (
                depth <= float(row["base"]) + _NEAR_A_FORMATION
            )
        for interval in result.pay:
            sure |= (depth >= interval.top) & (depth <= interval.base) & (interval.confidence == "high")
        for sums, where in (
            (right, inside),
            (wrong, ~inside),
            (sure_right, sure & inside),
            (sure_wrong, sure & ~inside),
        ):
            sums.append(pay[where].sum())
        coal.append(pay[result.well.curve("FORCE_2020_LITHOFACIES_LITHOLOGY").values == _COAL_LABEL].sum())
        dry.append(pay.sum() * (rows[0]["content"] == "DRY"))
        missed += bool(rows[0]["top"]) and right[-1] < 2
    yield Score("North Sea: pay in the right formations, %", 100 * sum(right) / (sum(right) + sum(wrong)), least=93)
    yield Score("North Sea: pay there, m", sum(right), least=550)
    yield Score("North Sea: discoveries with under 2 m", missed, most=0)
    yield Score("North Sea: pay in the worst dry hole, m", max(dry), most=3)
    yield Score("North Sea: pay in labelled coal, m", sum(coal), most=3)
    yield Score("North Sea: wells refused", refused, most=0)
    sure_total = sum(sure_right) + sum(sure_wrong)
    yield Score("North Sea: high-confidence pay that is right, %", 100 * sum(sure_right) / (sure_total or 1), least=95)
    yield Score("North Sea: right pay of high confidence, %", 100 * sum(sure_right) / sum(right), least=60)


def volve(data: Path, look: QuickLook = quick_look) -> Iterator[Score]:
    for name, (logs, answers, top, base) in VOLVE.items():
        result, operator = look(data / logs), read_well(data / answers)
        order = np.argsort(operator.depth.values)
        at = operator.depth.values[order] * (0.00254 if "in" in operator.depth.unit else 1)
        vsh, porosity, sw = (operator.curve(each).values[order] for each in ("VSH", "PHIF", "SW"))
        passes = (porosity >= 0.1) & (vsh <= 0.5) & (sw <= 0.5)
        theirs = (np.gradient(at) * porosity * (1 - sw))[passes].sum()
        depth, length = _metres(result)
        compared = (np.interp(depth, at, ~np.isnan(sw), 0, 0) > 0.5) & (result.curves["PAY"] == 1)
        margin = max(0.2 * theirs, 0.6)
        ours = (length * result.curves["BVH"])[compared].sum()
        yield Score(
            f"Volve {name}: hydrocarbon pore thickness, m (operator {theirs:.2f})",
            ours,
            max(theirs - margin, 0),
            theirs + margin,
        )
        rw = np.nanmedian(result.curves["RW_FM"][(depth >= top) & (depth <= base)])
        yield Score(f"Volve {name}: Rw in the Hugin, ohm.m (operator {VOLVE_RW})", rw, VOLVE_RW / 1.6, VOLVE_RW * 1.6)


def eos(data: Path, look: QuickLook = quick_look) -> Iterator[Score]:
    result, operator = look(data / "eos/logs.csv"), read_well(data / "eos/operator.csv")
    sand = np.interp(result.depth, operator.depth.values, operator.curve("SAND_FLAG").values) > 0.5
    net = result.curves["NET"] == 1
    yield Score("Eos: the operator's net that is found, %", 100 * net[sand].mean(), least=70)
    yield Score("Eos: net that the operator has too, %", 100 * sand[net].mean(), least=70)
    length = result.wellbore.bases - result.wellbore.tops
    yield Score("Eos: pay, m", length[result.curves["PAY"] == 1].sum(), most=3)


def salt(data: Path, look: QuickLook = quick_look) -> Iterator[Score]:
    result = look(data / "wells/nlog_F03-02.las")
    depth, length = _metres(result)
    in_salt = (depth >= _SALT[0]) & (depth <= _SALT[1])
    yield Score("F03-02: pay in the salt, m", length[in_salt & (result.curves["PAY"] == 1)].sum(), most=2)


def athabasca(data: Path, look: QuickLook = quick_look, every: int = 1) -> Iterator[Score]:
    """There are no answers to score. A crash stops the run; a well with the logs for an answer should get one."""
    refused = 0
    for path in sorted((data / "athabasca").glob("*.LAS"))[::every]:
        try:
            look(path)
        except WellError as error:
            refused += "`rw` cannot be picked" in str(error)
    yield Score("Athabasca: wells refused for want of Rw", refused, most=0)


BASINS = (north_sea, volve, eos, salt, athabasca)
