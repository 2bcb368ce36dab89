"""Rock that cannot be reservoir, or that the logs did not measure: one mask for net, picks, calibration and plots.

The rules read the logs alone, as density, neutron and sonic porosity of a sandstone, so that no pick lies behind them.
A comparison with a missing log is false, so a rule is written to pass or to fail without that log, as it should.
"""

from functools import partial
from typing import Any, TypeAlias
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.config.formula import Formula
from shalysat_cli.equations.porosity import LITHOLOGIES, bulk_density, density_porosity, wyllie_porosity
from shalysat_cli.notices import Kind, Notice
from shalysat_cli.pipeline.engine.graph import Step, alias, constant
from shalysat_cli.pipeline.engine.inputs import Inputs
from shalysat_cli.pipeline.engine.segment import Segment, defines
from shalysat_cli.pipeline.steps.formulas import step_named
from shalysat_cli.pipeline.steps.logs import possible

Array: TypeAlias = NDArray[Any]

# No sample has two causes: the first that holds is the one.
CAUSES = {
    "casing": "casing",
    "stuck_log": "stuck or padded log",
    "evaporite": "evaporite",
    "coal": "coal",
    "washout": "washout",
    "resistivity_spike": "resistivity spike",
}
SANDSTONE = LITHOLOGIES["sandstone"]
_WASHOUT, _ENLARGED = 2.5, 1.0  # inches over gauge
_GAUGE_BLOCK, _LONGEST_WASHOUT = 5, 120  # m
_STUCK_SAMPLES, _PADDED_SAMPLES = 30, 10


class WellLogs:
    """A whole well's logs from the top down, null where it has none. Distances are in metres."""

    def __init__(self, inputs: Inputs) -> None:
        self._inputs = inputs
        self.order = np.argsort(inputs.depth, kind="stable")
        self.step = inputs.wellbore.step * metres_per_unit(inputs) or 1.0
        self.gr, self.rt, self.rhob, self.neutron, self.dt, self.caliper = map(
            self._log, ("gr", "rt", "rhob", "nphi", "dt", "caliper")
        )
        self.gr = self.gr / one_api(inputs)
        if not inputs.has("rhob"):
            matrix = inputs.header.get("dphi_matrix")
            self.rhob = bulk_density(self._log("dphi"), matrix.value if matrix else SANDSTONE.rho_matrix)
        self.density = density_porosity(self.rhob, SANDSTONE.rho_matrix)
        self.sonic = wyllie_porosity(self.dt, SANDSTONE.dt_matrix, 189)

    def samples_in(self, distance: float) -> int:
        return min(round(distance / self.step), len(self.order))

    def share(self, mask: Array, distance: float) -> Array:
        """Of the samples within ``distance`` of each."""
        reach = self.samples_in(distance)
        if not mask.any():
            return np.zeros(len(mask))
        totals = np.cumsum(np.concatenate([np.zeros(reach + 1, bool), mask, np.zeros(reach, bool)]), dtype=np.int32)
        return (totals[2 * reach + 1 :] - totals[: len(mask)]) / (2 * reach + 1)

    def near(self, mask: Array, distance: float) -> Array:
        return self.share(mask, distance) > 0

    def least_above_and_below(self, values: Array, distance: float) -> tuple[Array, Array]:
        reach = self.samples_in(distance)
        least = _running_least(np.concatenate([np.full(reach, np.nan), values, np.full(reach, np.nan)]), reach + 1)
        return least[: len(values)], least[reach:]

    def _log(self, role: str) -> Array:
        inputs, values = self._inputs, np.full(len(self.order), np.nan)
        if log := inputs.logs.by_role.get(role):
            values = log.values
        elif formula := inputs.role_formulas.get(role):
            curves = {
                name: curve.values for name in formula.names if (curve := inputs.curve(name)) and not curve.is_text
            }
            if len(curves) == len(formula.names):
                values = np.broadcast_to(formula.evaluate(curves), values.shape)
        return possible(role, values[self.order])


def metres_per_unit(inputs: Inputs) -> float:
    """Depths of no known unit are taken as metres, which is near enough for the width of a window."""
    return float(inputs.in_metres(1.0)) if inputs.depth_unit else 1.0


def one_api(inputs: Inputs) -> float:
    """About how much of the gamma ray's own unit makes one API."""
    return log.one_api if (log := inputs.logs.by_role.get("gr")) else 1.0


def _running_least(values: Array, width: int) -> Array:
    covered = 1
    while covered < width:
        shift = min(covered, width - covered)
        values, covered = np.fmin(values[:-shift], values[shift:]), covered + shift
    return values


def _is_measured(values: Array) -> bool:
    """A real log wavers. One that was blocked, coarsely rounded or made by hand repeats itself, and is not stuck."""
    change = np.diff(values[~np.isnan(values)])
    moving = change != 0
    turns = np.count_nonzero(change[1:] * change[:-1] < 0)
    pauses = np.count_nonzero(moving[:-1] & ~moving[1:])
    count = np.count_nonzero(moving)
    return bool(count >= max(50, 0.3 * len(change)) and turns > 0.03 * count and pauses < 0.2 * count)


def _stuck(logs: WellLogs, values: Array) -> Array:
    starts = np.flatnonzero(np.append(True, values[1:] != values[:-1]))
    lengths = np.diff(np.append(starts, len(values)))
    if lengths.max() < _PADDED_SAMPLES or not _is_measured(values):
        return np.zeros(len(values), bool)
    stuck = lengths >= max(_STUCK_SAMPLES, logs.samples_in(3))
    ends = np.flatnonzero(~np.isnan(values[starts]))[[0, -1]]
    stuck[ends] = lengths[ends] >= _PADDED_SAMPLES
    return np.repeat(stuck, lengths)


def _casing(logs: WellLogs) -> Array:
    """The sonic reads steel from its first readings down to the shoe."""
    casing = np.zeros(len(logs.dt), bool)
    read = np.flatnonzero(~np.isnan(logs.dt))
    steel = logs.share((logs.dt > 54) & (logs.dt < 60), 3)[read] > 0.8
    first = int(np.argmax(steel)) if steel.any() else len(read)
    if first < min(len(read), logs.samples_in(15)) and not steel[first:].all():
        shoe = read[first + int(np.argmin(steel[first:]))] + logs.samples_in(2)
        caliper = logs.caliper[read[first] : shoe - logs.samples_in(5)]
        steady = not np.count_nonzero(abs(np.diff(caliper)) > 0.1) > 0.1 * len(caliper)
        # Tight carbonate is as fast as steel, but is dense too.
        # Higher up may be the open hole of an earlier run.
        casing[max(0, read[0] - logs.samples_in(15)) : shoe] = (
            steady and np.mean(logs.rhob[read[first] : shoe] > 2.55) < 0.5
        )
    return casing


def _evaporite(logs: WellLogs) -> Array:
    """Only its speed tells halite from a good gas sand; with no sonic, it must read no hydrogen and no conduction."""
    light = (logs.rhob > 1.9) & (logs.rhob < 2.25)
    fast = (logs.dt > 62) & (logs.dt < 76) & ~(logs.neutron > 0.12) & (logs.rt > 50)
    dry = np.isnan(logs.dt) & (logs.neutron < 0.06) & (logs.rt > 1000) & (logs.gr < 20)
    halite = light & (fast | dry)
    anhydrite = (logs.rhob > 2.87) & (logs.neutron < 0.04)
    # What lies between beds of salt is impure salt, and salt fills the pores at its edges.
    impure = (logs.share(halite, 10) > 0.4) | (logs.near(halite, 2) & (logs.rt > 20) & (logs.dt < 80))
    return halite | anhydrite | impure


def _coal(logs: WellLogs, enlarged: Array) -> Array:
    """Light, rich in hydrogen, slow and resistive. Gas would lower the neutron, and soft clay the density porosity."""
    light = ((logs.rhob < 1.9) & (logs.neutron > 0.35)) | ((logs.rhob < 2.05) & (logs.neutron > 0.47) & ~(logs.gr > 90))
    light &= (logs.density > logs.neutron - 0.06) & ((logs.rhob > 1.7) | (logs.neutron > 0.45))
    light |= (logs.rhob < 1.8) & np.isnan(logs.neutron) & (logs.dt > 105)
    if not light.any():
        return light
    stands_out = (logs.rt > 50) | ((logs.rt > 2) & (logs.rt > 1.6 * np.fmin(*logs.least_above_and_below(logs.rt, 8))))
    seam = light & stands_out & ~(logs.dt < 90) & ~enlarged
    # A seam lends its lightness and resistivity to the rock beside it.
    flanks = logs.near(seam, 1) & (logs.neutron > 0.3) & (logs.density > 0.25)
    return flanks | (logs.near(seam, 0.5) & (logs.density > 0.2))


def _over_gauge(logs: WellLogs) -> Array:
    """The bit size is the width that the hole keeps for longer than any washout, so it follows a change of bit."""
    read = np.flatnonzero(logs.caliper > 4)  # under that, the arms are closed
    if len(read) < _STUCK_SAMPLES:
        return np.full(len(logs.caliper), np.nan)
    size = max(1, logs.samples_in(_GAUGE_BLOCK))
    starts = np.arange(0, max(1, len(read) - size + 1), size)
    blocks = np.add.reduceat(logs.caliper[read], starts) / np.diff(np.append(starts, len(read)))
    width = min(_LONGEST_WASHOUT // _GAUGE_BLOCK, len(blocks))
    margin = np.full(width, np.nan)
    gauge = -_running_least(-np.concatenate([margin, _running_least(blocks, width), margin]), width + 2)
    return logs.caliper - np.interp(np.arange(len(logs.caliper)), read[starts] + size / 2, gauge)


def _density_reads_mud(logs: WellLogs, over_gauge: Array) -> Array:
    """A density porosity that neither gas nor any reservoir could give."""
    density, neutron, sonic = logs.density, logs.neutron, logs.sonic
    crossed = density > neutron + 0.04
    mud = (logs.rhob < 1.65) | (crossed & (neutron > 0.3) & ((over_gauge > _ENLARGED) | (density > 0.45)))
    mud |= (density > neutron + 0.15) & (logs.rt < 1)
    # Gas slows the sonic.
    mud |= (density > neutron + 0.08) & (density > sonic + 0.1) & (density > 2 * sonic)
    mud |= (density > 0.48) & np.isnan(neutron)
    # A little good reading in the midst of bad hole is chance.
    bad = mud | (over_gauge > _WASHOUT)
    mud |= logs.near(bad & (logs.rhob < 1.8) & (neutron > 0.15), 0.5) & (density > 0.2)
    return mud | (crossed & (logs.share(bad, 2.5) > 0.3)) | (logs.share(bad, 10) > 0.6)


def _resistivity_spike(logs: WellLogs) -> Array:
    """A thin peak in a wet sand that is not hydrocarbon, which would have risen to the top of the sand.

    It belongs to a tight streak that the logs place differently, or else it is far too high for so thin a bed.
    """
    rt, reach = logs.rt, logs.samples_in(1)
    if not reach or not _is_measured(logs.rhob):
        return np.zeros(len(rt), bool)
    sand = (logs.density > 0.15) & ~(logs.neutron > logs.density + 0.1)
    above, below = logs.least_above_and_below(rt, 2.5)
    sand_above, sand_below = logs.least_above_and_below(np.where(sand, rt, np.nan), 2.5)
    flanks = np.fmin(np.maximum(sand_above, below), np.maximum(above, sand_below))
    tight = (logs.density < 0.08) | (logs.sonic < 0.13)
    read = rt[rt > 0]
    wet = flanks < 2 * (np.partition(read, len(read) // 2)[len(read) // 2] if len(read) else np.nan)
    porous = (logs.density > 0.1) | (logs.neutron > 0.15)
    beside_streak = logs.near(tight, 2) & logs.near(rt > 10, 1.5) & (rt > 3 * flanks) & wet & porous
    alone = sand.copy()
    for shift in (reach, -reach):
        alone &= (rt > 30 * np.roll(rt, shift)) & np.roll(sand, shift) & ~(np.roll(logs.gr, shift) > logs.gr + 15)
    return beside_streak | alone


def find_non_reservoir(inputs: Inputs) -> dict[str, Array]:
    """Each rule's samples, in the file's row order."""
    logs = WellLogs(inputs)
    with np.errstate(all="ignore"):
        over_gauge = _over_gauge(logs)
        # A resistivity at the tool's ceiling is still a reading of resistive rock.
        at_ceiling = logs.rt >= max(100, np.fmax.reduce(logs.rt))
        stuck_rt, stuck_density = _stuck(logs, logs.rt), _stuck(logs, logs.rhob)
        # With a blocked gamma ray, a bed in which every log is level was drawn so.
        drawn = stuck_rt & stuck_density & (not _is_measured(logs.gr) and not np.isnan(logs.gr).all())
        found = {
            "casing": _casing(logs),
            "stuck_resistivity": stuck_rt & ~at_ceiling & ~drawn,
            "stuck_porosity": (stuck_density | _stuck(logs, logs.neutron)) & ~drawn,
            "evaporite": _evaporite(logs),
            "coal": _coal(logs, over_gauge > _WASHOUT),
            "wide_hole": over_gauge > _WASHOUT,
            "density_reads_mud": _density_reads_mud(logs, over_gauge),
            "resistivity_spike": _resistivity_spike(logs),
        }
    rows = np.empty_like(logs.order)
    rows[logs.order] = np.arange(len(rows))
    return {rule: mask[rows] for rule, mask in found.items()}


_FOUND: WeakKeyDictionary[Inputs, dict[str, Array]] = WeakKeyDictionary()


def _uses_pad_logs(segment: Segment) -> bool:
    """A bad density or neutron spoils nothing where the porosity comes from elsewhere."""
    sonic = segment.given("porosity_method") and segment.settings["porosity_method"].value == "sonic"
    return not (sonic or segment.given("phie") or segment.given("phit"))


@defines("causes")
def _causes(segment: Segment) -> Step:
    """The position in CAUSES, from 1, of each sample's cause; 0 where it has none."""
    if not segment.graph["screen"]:
        return constant(np.int8(0))
    if segment.inputs not in _FOUND:
        _FOUND[segment.inputs] = find_non_reservoir(segment.inputs)
    found = {rule: mask[segment.rows] for rule, mask in _FOUND[segment.inputs].items()}
    pads = _uses_pad_logs(segment)
    if segment.given("caliper_max") and segment.can("log.caliper") and segment.can("bad_hole"):
        found["wide_hole"] &= segment.graph["bad_hole"]
    found["stuck_log"] = found["stuck_resistivity"] | (found["stuck_porosity"] & pads)
    found["washout"] = (found["wide_hole"] | found["density_reads_mud"]) & pads
    causes = np.zeros(len(segment.rows), np.int8)
    for position, cause in reversed(list(enumerate(CAUSES, 1))):
        causes[found[cause]] = position
    return constant(causes)


def _cause(position: int, segment: Segment) -> Step:
    return Step(("causes",), lambda causes: causes == position, chosen_by=("screen",))


for _position, _name in enumerate(CAUSES, 1):
    defines(_name)(partial(_cause, _position))


@defines("screened")
def _screened(segment: Segment) -> Step:
    equation = " or ".join(f"{{{cause}}}" for cause in CAUSES)
    return Step(tuple(CAUSES), lambda *causes: np.logical_or.reduce(causes), equation)


@defines("excluded")
def _excluded(segment: Segment) -> Step:
    if not segment.given("exclude"):
        return alias("screened")
    equation = "{screened} or abs({exclude}) > 0"
    return Step(("screened", "exclude"), lambda screened, value: screened | (np.abs(value) > 0), equation)


@defines("bad_hole")
def _bad_hole(segment: Segment) -> Step:
    if not segment.given("caliper_max"):
        return constant(np.False_)
    if lacks := segment.graph.lacks("log.caliper"):
        message = f"`caliper_max` flags nothing: {'; '.join(lacks.values())}."
        return constant(np.False_, notices=(Notice(Kind.NO_CALIPER, message),))
    return Step(("log.caliper", "caliper_max"), np.greater, "{log.caliper} > {caliper_max}")


def behind_exclude(segment: Segment) -> set[str]:
    """The computed curves and `auto` values that `exclude` reads. A pick that they rest on cannot wait for it."""
    behind: set[str] = set()
    waiting = [segment.stated["exclude"].value] if "exclude" in segment.stated else []
    seen = set()
    while waiting:
        formula = waiting.pop()
        for name in formula.names if isinstance(formula, Formula) else ():
            step = step_named(segment, name) or "input."
            if step.startswith("formula.") and step not in seen:
                seen.add(step)
                waiting.append(segment.config.formulas[step.removeprefix("formula.")].value)
            elif "." not in step and not (step in segment.stated and isinstance(segment.stated[step].value, float)):
                behind.add(step)
    return behind
