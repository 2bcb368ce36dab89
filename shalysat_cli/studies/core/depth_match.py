"""Placing plugs on a log: the core that was asked for, its depth shifts, and the log's value at each plug."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.config.model import Depth
from shalysat_cli.errors import ConfigError, WellError, did_you_mean
from shalysat_cli.notices import Kind, Notice
from shalysat_cli.pipeline.engine.inputs import Inputs
from shalysat_cli.pipeline.interpretation import Interpretation
from shalysat_cli.studies.core.statistics import correlation
from shalysat_cli.units import to_standard
from shalysat_cli.wells.depth_scale import SHOWN_UNITS
from shalysat_cli.wells.names import match_key, matching_names
from shalysat_cli.wells.plugs import CoreTable, Plugs
from shalysat_cli.wells.well import Well

_GAP_STEPS = 1.6  # one missing row is a gap, as one null is
_SAME_DEPTH = 1e-3  # of a step: depths are rounded when they are written


class Sampler:
    """For one well's depths, in any order. No two samples more than ``widest`` apart are joined."""

    def __init__(self, depth: NDArray[Any], widest: float) -> None:
        self.depth, self._rows = np.unique(depth, return_index=True)
        steps = np.diff(self.depth)
        self.step = min(float(np.median(steps)), widest) if len(steps) else widest
        # A spliced log may change its step, so the steps on either side also count as usual.
        beside = np.minimum(np.append(np.inf, steps[:-1]), np.append(steps[1:], np.inf))[: len(steps)]
        self._joined = np.append(steps <= np.minimum(_GAP_STEPS * np.maximum(self.step, beside), widest), False)

    def at(self, curve: NDArray[Any], depths: NDArray[Any]) -> NDArray[Any]:
        """The sample at each depth, or the line between the two around it; NaN if there is neither."""
        tolerance = _SAME_DEPTH * self.step
        above = np.searchsorted(self.depth, depths + tolerance, side="right") - 1
        inside = above >= 0
        above = np.maximum(above, 0)
        below = np.minimum(above + 1, len(self.depth) - 1)
        upper, lower = curve[self._rows[above]], curve[self._rows[below]]
        offset = depths - self.depth[above]
        with np.errstate(all="ignore"):
            between = upper + (lower - upper) * offset / (self.depth[below] - self.depth[above])
        return np.where(
            inside, np.where(offset <= tolerance, upper, np.where(self._joined[above], between, np.nan)), np.nan
        )


FEWEST_PLUGS = 8
_TRIALS_PER_STEP = 4
_MOST_TRIALS = 2000  # each way
_LEAST_OVERLAP = 0.7  # of the most plugs that any shift matches: a few plugs correlate well by chance
_WEAK_CORRELATION = 0.5
_WEAK_SCORE = 3.3  # standard errors: the best of some tens of chance matches seldom reaches it


class Match(NamedTuple):
    """``rival`` is a quite different shift that fits about as well, if there is one."""

    shift: float
    r: float
    plugs: int
    is_weak: bool
    at_edge: bool
    rival: float | None


def search_shift(
    sampler: Sampler, curve: NDArray[Any], depths: NDArray[Any], values: NDArray[Any], limit: float
) -> Match | None:
    """The shift within ``limit`` of greatest correlation, or None if too few plugs meet the log."""
    depths, values = depths[np.isfinite(values)], values[np.isfinite(values)]
    shifts = _trial_shifts(sampler.step, limit)
    counts, fits = np.zeros(len(shifts), int), np.zeros(len(shifts))
    for trial, shift in enumerate(shifts):
        log = sampler.at(curve, depths + shift)
        met = np.isfinite(log)
        counts[trial], fits[trial] = met.sum(), correlation(log[met], values[met])
    fits[counts < max(FEWEST_PLUGS, _LEAST_OVERLAP * counts.max())] = np.nan
    if np.isnan(fits).all():
        return None
    # Of equal fits, the smallest shift.
    best = int(np.nanargmax(fits - 1e-9 * np.abs(shifts) / limit))
    # Fisher's transform, in standard errors.
    scores = np.arctanh(np.clip(fits, -0.9999, 0.9999)) * math.sqrt(counts[best] - 3)
    is_weak = fits[best] < _WEAK_CORRELATION or scores[best] < _WEAK_SCORE
    at_edge = np.isnan(np.pad(fits, 1, constant_values=np.nan)[[best, best + 2]]).any()
    rivals = np.flatnonzero((scores > scores[best] - 1) & (np.abs(shifts - shifts[best]) > limit / 4))
    rival = float(shifts[rivals[fits[rivals].argmax()]]) if len(rivals) else None
    return Match(float(shifts[best]), float(fits[best]), int(counts[best]), bool(is_weak), bool(at_edge), rival)


def _trial_shifts(step: float, limit: float) -> NDArray[Any]:
    """Round numbers, so that the shift that is printed repeats the result when it is typed."""
    wanted = max(min(step, limit) / _TRIALS_PER_STEP, limit / _MOST_TRIALS)
    decade = 10.0 ** math.floor(math.log10(wanted))
    spacing = decade * max(size for size in (1, 2, 5) if size == 1 or size * decade <= wanted)
    reach = int(limit / spacing + 1e-9)
    return np.round(np.arange(-reach, reach + 1) * spacing, 9)


EVERY_CORE = ""


@dataclass(frozen=True)
class Core:
    """``basis`` is the pore volume that the plugs' porosity and Sw refer to.

    ``shifts`` are added to the plugs' depths, by core name or for ``EVERY_CORE``; None asks for a search, as far as
    ``shift_limit`` each way. ``well`` is the table's name for the well, where the log has another.
    """

    path: Path
    table: CoreTable
    basis: Literal["total", "effective"] = "total"
    shifts: Mapping[str, Depth | None] = field(default_factory=dict)
    shift_limit: Depth | None = None
    well: str | None = None

    @property
    def porosity_curve(self) -> str:
        return "PHIT" if self.basis == "total" else "PHIE"


_SHIFT_LIMIT = 3.0  # m
_WIDEST_STEP = 2.0  # m: samples further apart say nothing of the rock between them
_MATCHED_ON_SW = Notice(
    Kind.SHIFT_FROM_SW,
    "With no porosity or Vsh to search on, the shift matches core Sw with the models' median Sw, which flatters "
    "the Sw figures a little.",
)

# By property, then by model or curve name.
Curves: TypeAlias = dict[str, dict[str, NDArray[Any]]]


class Shift(NamedTuple):
    """What was added to the depths of one core. ``match`` is the search's best, even if it was not applied."""

    core: str
    plugs: int
    shift: float
    origin: Literal["none", "given", "searched", "weak match", "edge of range", "too few plugs"]
    match: Match | None = None
    matched_on: str = ""


@dataclass(frozen=True, eq=False)
class PlacedPlugs:
    """``plugs`` are in order of log depth. ``core_depth`` is each one's depth before the shift, in the log's unit."""

    plugs: Plugs
    core_depth: NDArray[Any]
    shifts: list[Shift]
    notices: list[Notice]


def plugs_at_log_depth(result: Interpretation, core: Core, curves: Curves) -> PlacedPlugs:
    """The plugs of ``result``'s well. Raises WellError if the table has none for it, or none near its depths."""
    inputs, table = result.evaluation.inputs, core.table
    rows = rows_for(inputs.well, core)
    if not rows.any():
        names = table.well_names
        raise WellError(
            f"{table.place} has no plugs of the well {result.name}; it names {', '.join(names[:10])}"
            f"{' and others' if len(names) > 10 else ''}. If one of them is this well, add --core-well NAME."
        )
    notices = _assumptions(inputs, core)
    plugs = table.plugs.take(rows)
    plugs = plugs.at(_in_shown_unit(inputs, plugs.depth, table.depth_unit))
    cores = {name: plugs.take(plugs.cores == name) for name in dict.fromkeys(plugs.cores)}
    shifts = [_shift(inputs, core, curves, name, own) for name, own in cores.items()]
    if any(shift.origin == "searched" and shift.matched_on == "sw" for shift in shifts):
        notices.append(_MATCHED_ON_SW)
    notices += filter(None, (_doubt(shift, inputs.depth_unit) for shift in shifts))
    by_core = {shift.core: shift.shift for shift in shifts}
    moved = plugs.at(plugs.depth + [by_core[name] for name in plugs.cores])
    _require_overlap(inputs, core, moved.depth, table.plugs.depth[rows])
    order = np.argsort(moved.depth, kind="stable")
    return PlacedPlugs(moved.take(order), plugs.depth[order], shifts, notices)


def _in_shown_unit(inputs: Inputs, depths: NDArray[Any], unit: str) -> NDArray[Any]:
    """Depths with no unit are in the log file's, unless that is one in which nobody lists plugs."""
    if unit:
        inputs.in_metres(1.0)  # refuses a log whose own unit is not known
    return inputs.scale.converted(depths, unit or _assumed_unit(inputs))


def _assumed_unit(inputs: Inputs) -> str:
    return inputs.scale.file_unit if inputs.scale.file_unit in SHOWN_UNITS else inputs.depth_unit


def rows_for(well: Well, core: Core) -> NDArray[Any]:
    """Which of the table's plugs are the well's: all of them, if the table names no wells."""
    table = core.table
    if not table.well_names:
        return np.ones(len(table.plugs), bool)
    if core.well is None:
        return table.rows_of(well)
    wanted = [name for name in {*table.wells, *table.uwis} if name and match_key(name) == match_key(core.well)]
    if not wanted:
        hint = did_you_mean(core.well, table.well_names) or f" It names {', '.join(table.well_names[:10])}."
        raise ConfigError(f"--core-well: {table.place} has no well `{core.well}`.{hint}")
    return np.isin(table.wells, wanted) | np.isin(table.uwis, wanted)


def sampler_for(inputs: Inputs) -> Sampler:
    return Sampler(inputs.depth, _in_log_unit(inputs, _WIDEST_STEP))


def _in_log_unit(inputs: Inputs, metres: float) -> float:
    return metres / inputs.in_metres(1.0) if inputs.depth_unit else metres


def _assumptions(inputs: Inputs, core: Core) -> list[Notice]:
    table, notices = core.table, []
    if not table.depth_unit:
        assumed = _assumed_unit(inputs)
        other = "m" if assumed == "ft" else "ft"
        message = (
            f"The core depths have no unit, and are taken to be in the log's ({assumed or 'not known'}). "
            f"--core-unit depth={other} changes that."
        )
        notices.append(Notice(Kind.CORE_DEPTH_UNIT, message))
    if table.titled_well and core.well is None and not matching_names(inputs.well, [table.titled_well]):
        message = f"The core table is headed `{table.titled_well}`, but the log is of {inputs.well.name}. Check both."
        notices.append(Notice(Kind.CORE_OF_ANOTHER_WELL, message))
    return notices


def _shift(inputs: Inputs, core: Core, curves: Curves, name: str, plugs: Plugs) -> Shift:
    given = core.shifts.get(name, core.shifts.get(EVERY_CORE, Depth(0)))
    if given is not None:
        is_given = name in core.shifts or EVERY_CORE in core.shifts
        return Shift(name, len(plugs), inputs.in_file_unit(given), "given" if is_given else "none")
    limit = inputs.in_file_unit(core.shift_limit) if core.shift_limit else _in_log_unit(inputs, _SHIFT_LIMIT)
    # Sw comes last, and as the median of the models, so as not to favour one of them.
    for role in (role for role in ("porosity", "vsh", "sw") if role in curves):
        curve = np.ma.median(np.ma.masked_invalid(list(curves[role].values())), axis=0).filled(np.nan)
        if match := search_shift(sampler_for(inputs), curve, plugs.depth, plugs.values[role], limit):
            break
    else:
        return Shift(name, len(plugs), 0.0, "too few plugs")
    if match.is_weak or match.at_edge:
        return Shift(name, len(plugs), 0.0, "edge of range" if match.at_edge and match.r > 0 else "weak match", match)
    return Shift(name, len(plugs), match.shift, "searched", match, role)


def _doubt(shift: Shift, unit: str) -> Notice | None:
    subject, match = f"Core {shift.core}" if shift.core else "The core", shift.match
    flag = f"--core-shift {shift.core}=" if shift.core else "--core-shift "
    if shift.origin == "too few plugs":
        message = (
            f"{subject} is not shifted: a search needs {FEWEST_PLUGS} plugs of varying porosity, Vsh or Sw on the log."
        )
        return Notice(Kind.SHIFT_NOT_FOUND, message)
    if match is None:
        return None
    best = f"{match.shift:+g} {unit}".rstrip() + f" (r {match.r:.2f} on {match.plugs} plugs)"
    if shift.origin == "searched":
        message = f"{subject} is shifted by {best}, but {match.rival or 0:+g} fits about as well."
        return None if match.rival is None else Notice(Kind.SHIFT_AMBIGUOUS, message)
    why = "is weak"
    if shift.origin == "edge of range":
        why = f"is {'weak and ' * match.is_weak}at the edge of the search range (--core-shift-max) or of the log"
    message = f"{subject} is not shifted: the best match, {best}, {why}. {flag}{match.shift:g} applies it."
    return Notice(Kind.SHIFT_NOT_FOUND, message)


def _require_overlap(inputs: Inputs, core: Core, depths: NDArray[Any], as_typed: NDArray[Any]) -> None:
    top, base = inputs.depth.min(), inputs.depth.max()

    def overlap(each: NDArray[Any]) -> bool:
        return bool(np.any((each >= top - 1e-6) & (each <= base + 1e-6)))

    if overlap(depths):
        return
    fix = "Check the well, the depth column (--core-column depth=TITLE) and the shift."
    for unit in ("m", "ft") if inputs.depth_unit else ():
        is_other = unit != (core.table.depth_unit or _assumed_unit(inputs))
        if is_other and overlap(to_standard(as_typed, unit, "length") / inputs.in_metres(1.0)):
            fix = f"They would if the table is in {unit}: if it is, add --core-unit depth={unit}."
    raise WellError(
        f"{inputs.place}: the plugs, from {depths.min():.7g} to {depths.max():.7g}, do not meet the logs, "
        f"from {top:.7g} to {base:.7g} {inputs.depth_unit}".rstrip()
        + f". {fix}"
    )
