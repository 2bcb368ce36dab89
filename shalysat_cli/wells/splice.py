"""Several logs of one well as one: curves joined by role, or else by mnemonic, with the source of each interval."""

import hashlib
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, combinations, count
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.errors import WellError
from shalysat_cli.notices import Kind, Notice, first_few
from shalysat_cli.units import STANDARD, recognised, to_standard
from shalysat_cli.wells.log_units import label_of
from shalysat_cli.wells.mnemonics import candidates, is_real_time
from shalysat_cli.wells.resampling import Floats, Resampler, grid_through, holds_codes
from shalysat_cli.wells.roles import ROLE_LABEL, ROLE_QUANTITY, ROLES
from shalysat_cli.wells.splice_checks import agreement, flat_stretches, top_of_open_hole
from shalysat_cli.wells.splice_header import with_header
from shalysat_cli.wells.splice_runs import Choices, LoggingRun, apply_choices, logging_runs, to_one_depth_unit
from shalysat_cli.wells.well import Curve, SourceInterval, SourceLog, Well

_FINEST_STEP = 0.025  # m; only images and dipmeters are sampled more closely
_COARSE_STEP = 0.75  # m; wider than the tools resolve
_MOST_ROWS, _MOST_GROWTH = 200_000, 20
_SIGNIFICANT = 7
_HEAD_START = 5.0  # m
# What a run's sample is worth. The best one at each depth is taken.
_ABSENT, _SUSPECT, _GOOD, _CHOSEN = range(4)


def splice(
    parts: Sequence[Well],
    path: Path,
    curves: Mapping[str, str],
    units: Mapping[str, str],
    choices: Choices,
    depth_unit: str = "",
) -> Well:
    """``curves``, ``units`` and ``choices`` are the config's. A lone part that it does not splice is given back."""
    if len(parts) == 1 and not choices:
        return parts[0]
    runs, notices = logging_runs(parts, curves, units, depth_unit)
    if not runs:
        raise WellError(f"{path}: every log is against time, not depth. Export the logs against depth.")
    unit = to_one_depth_unit(runs)
    notices += apply_choices(runs, choices)
    composite = _Composite(runs, unit, curves, _depth_name(runs, unit, units))
    joined = [composite.join(role, pieces) for role, pieces in composite.slots()]
    digests = sorted({part.sha256 for part in parts})
    well = Well(
        Curve(composite.depth_name, unit.upper(), composite.grid, "Measured depth"),
        tuple(joined),
        path=path,
        sha256=hashlib.sha256("".join(digests).encode()).hexdigest(),
        notices=(*(notice for run in runs for notice in run.notices), *notices, *composite.notices()),
        sources=tuple(SourceLog(run.name, run.well.sha256, run.shift, tuple(composite.used[run])) for run in runs),
    )
    return with_header(well, runs)


@dataclass(eq=False)
class _Piece:
    """One run's curve. ``unit`` is the one that its values are in, whatever its label."""

    run: LoggingRun
    curve: Curve
    unit: str
    rank: tuple[bool, bool, int] = (False, False, 0)  # a stand-in, a likeness, and its place among the mnemonics


@dataclass(eq=False)
class _Resampled:
    piece: _Piece
    rows: slice
    values: NDArray[Any]
    worth: NDArray[np.int8]

    @cached_property
    def good_span(self) -> tuple[int, int]:
        """The rows of its first and last good readings."""
        rows = self.rows.start + np.flatnonzero(self.worth >= _GOOD)
        return (int(rows[0]), int(rows[-1])) if len(rows) else (0, -1)

    def good(self, rows: slice) -> Floats:
        own = slice(rows.start - self.rows.start, rows.stop - self.rows.start)
        return np.where(self.worth[own] >= _GOOD, self.values[own], np.nan)


class _Composite:
    def __init__(self, runs: Sequence[LoggingRun], unit: str, mapped: Mapping[str, str], depth_name: str) -> None:
        self._runs, self._unit, self._mapped, self._metres = runs, unit, mapped, runs[0].metres
        self.grid, self._step = _grid(runs)
        self.depth_name = depth_name
        self._resamplers = {run: Resampler(run.depth, self.grid, self._step) for run in runs}
        self._open_hole = {
            run: top_of_open_hole(run.well, run.logs, (run.depth - run.shift) * run.metres) / run.metres + run.shift
            for run in runs
        }
        self.used: dict[LoggingRun, list[SourceInterval]] = defaultdict(list)
        self._names = {self.depth_name.casefold()}
        self._all_names = {curve.mnemonic.casefold() for run in runs for curve in run.well.curves}
        self._findings: dict[tuple[Kind, str, str], list[tuple[str, float]]] = defaultdict(list)
        self._notices: list[Notice] = []

    def slots(self) -> Iterator[tuple[str, list[_Piece]]]:
        """The pieces of each curve of the composite, with its role or "". The first piece gives its name and unit."""
        by_role = {role: pieces for role in ROLES if (pieces := self._pieces_of(role))}
        yield from by_role.items()
        in_roles = {piece.curve for pieces in by_role.values() for piece in pieces}
        by_name: dict[tuple[str, bool, str], list[_Piece]] = defaultdict(list)
        for run in self._runs:
            for curve in run.well.curves:
                label = label_of(curve)
                kind = _quantity(label) or label.casefold().replace("-", "").replace(".", "")
                by_name[curve.mnemonic.casefold(), curve.is_text, kind].append(_Piece(run, curve, label))
        for pieces in by_name.values():
            if not in_roles.issuperset(piece.curve for piece in pieces):
                is_taken = pieces[0].curve.mnemonic.casefold() in self._names
                yield "", [piece for piece in pieces if not (is_taken and piece.curve in in_roles)]

    def _pieces_of(self, role: str) -> list[_Piece]:
        """Each run's log in this role, less those that would not measure the same as the best."""
        pieces = []
        for run in self._runs:
            if (log := run.logs.by_role.get(role)) and (curve := run.well.curve(log.mnemonic)):
                entry = next((entry for _, entry in candidates(role, [curve])), None)
                is_mapped = curve.mnemonic.casefold() == self._mapped.get(role, "").casefold() or entry is None
                rank = (bool(entry.stand_in), bool(entry.likeness), entry.rank) if entry else (False, False, -1)
                pieces.append(_Piece(run, curve, log.unit, (False, False, -1) if is_mapped else rank))
        pieces.sort(key=lambda piece: (piece.rank, -np.isfinite(piece.curve.values).sum() * piece.run.step))
        kept: list[_Piece] = []
        for piece in pieces:
            if not kept or not (reason := _mismatch(role, piece, kept)):
                kept.append(piece)
            elif _extends(piece, kept):
                message = f"{piece.curve.mnemonic} of {piece.run.name} is not spliced into the {ROLE_LABEL[role]}"
                self._notices.append(Notice(Kind.NOT_MERGED, f"{message}: {reason}."))
        return kept

    def join(self, role: str, pieces: list[_Piece]) -> Curve:
        first = pieces[0]
        name = self._new_name(first.curve.mnemonic)
        quantity = ROLE_QUANTITY[role] if role else _quantity(first.unit)
        resampled = [self._resampled(piece, first, quantity, role) for piece in pieces]
        resampled.sort(key=lambda each: self._precedence(each, role))
        values = np.full(len(self.grid), "", object) if first.curve.is_text else np.full(len(self.grid), np.nan)
        worth, owner = np.zeros(len(self.grid), np.int8), np.full(len(self.grid), -1)
        for index, each in enumerate(resampled):
            better = (each.worth > worth[each.rows]) & ~_in_holes_of_others(each, resampled)
            values[each.rows][better], worth[each.rows][better] = each.values[better], each.worth[better]
            owner[each.rows][better] = index
        self._record(name, owner, resampled)
        for pair in combinations(resampled if role else (), 2):
            self._compare(name, quantity, first.unit, *pair)
        is_labelled = not role or recognised(first.curve.unit, quantity) == first.unit
        return replace(first.curve, mnemonic=name, unit=first.curve.unit if is_labelled else first.unit, values=values)

    def _new_name(self, mnemonic: str) -> str:
        spare = (name for number in count(2) if (name := f"{mnemonic}_{number}").casefold() not in self._all_names)
        name = next(name for name in chain([mnemonic], spare) if name.casefold() not in self._names)
        self._names.add(name.casefold())
        return name

    def _resampled(self, piece: _Piece, first: _Piece, quantity: str, role: str) -> _Resampled:
        run, own, resampler = piece.run, piece.curve.values, self._resamplers[piece.run]
        depth = self.grid[resampler.rows]
        suspect = depth < self._open_hole[run]
        if piece.curve.is_text:
            values = resampler.nearest(own)
            present = values != ""
        else:
            converted = _converted(own, piece.unit, first.unit, quantity)
            if not role and (piece.unit.casefold() == "deg" or (not quantity and holds_codes(own))):
                values = resampler.nearest(own)
            else:
                values = resampler.interpolated(converted, logarithmic=quantity == "resistivity")
                values = values if converted is own and not resampler.interpolates else _rounded(values)
                suspect |= resampler.interpolated(flat_stretches(own, run.depth * run.metres).astype(float)) > 0
            present = np.isfinite(values)
        present &= (depth >= (run.top or -np.inf)) & (depth <= (run.base or np.inf))
        worth = np.where(suspect, _SUSPECT, _GOOD) if run.top is None and run.base is None else _CHOSEN
        return _Resampled(piece, resampler.rows, values, (present * worth).astype(np.int8))

    def _precedence(self, each: _Resampled, role: str) -> tuple[float, ...]:
        """The upper run is kept to its last good reading, since the top of the next may be in casing.

        Of two that start together, the longer is the main pass. A `top` in the config makes a run take over there.
        """
        good = self.grid[each.rows][each.worth >= _GOOD]
        start = good[0] - min((good[-1] - good[0]) / 20, _HEAD_START / self._metres) if len(good) else np.inf
        run = each.piece.run
        is_coarse = is_real_time(each.piece.curve) or run.step * self._metres > _COARSE_STEP
        # Bad hole matters most to the density, so its own caliper comes first. A lone gamma ray may be run in casing.
        companions = {"caliper": {"rhob"}, "gr": {"rhob", "rt", "dt", "dphi"}}.get(role)
        is_alone = bool(companions and companions.isdisjoint(run.logs.by_role))
        return -(run.top or -np.inf), is_coarse, is_alone, start, run.step

    def _record(self, name: str, owner: NDArray[Any], resampled: list[_Resampled]) -> None:
        rows = np.flatnonzero(owner >= 0)
        changes = np.flatnonzero(np.diff(owner[rows], prepend=-1, append=-1))
        for top, base in zip(rows[changes[:-1]], rows[changes[1:] - 1], strict=True):
            piece = resampled[owner[top]].piece
            self.used[piece.run].append(SourceInterval(name, piece.curve.mnemonic, *self.grid[[top, base]].tolist()))

    def _compare(self, name: str, quantity: str, unit: str, first: _Resampled, second: _Resampled) -> None:
        rows = slice(max(first.rows.start, second.rows.start), min(first.rows.stop, second.rows.stop))
        if rows.start >= rows.stop:
            return
        first, second = sorted((first, second), key=lambda each: (each.rows.start, each.piece.run.name))
        upper, lower = (to_standard(each.good(rows), unit, quantity) for each in (first, second))
        found = agreement(upper, lower, quantity, STANDARD[quantity], self._step * self._metres)
        pair = first.piece.run.name, second.piece.run.name
        if found.shift:
            self._findings[Kind.RUNS_SHIFTED, *pair].append((name, second.piece.run.shift + found.shift * self._step))
        elif found.difference:
            span = f"from {self.grid[rows.start]:.1f} to {self.grid[rows.stop - 1]:.1f}"
            self._findings[Kind.RUNS_DISAGREE, *pair].append((f"{name} by {found.difference} {span}", 0.0))

    def notices(self) -> list[Notice]:
        names = first_few([run.name for run in self._runs])
        notices = [Notice(Kind.MERGED, f"Merged at a step of {self._step:g} {self._unit}".rstrip() + f": {names}.")]
        for (kind, upper, lower), findings in self._findings.items():
            curves, shifts = zip(*findings, strict=True)
            if kind is Kind.RUNS_SHIFTED:
                message = (
                    f"{lower} looks depth-shifted from {upper}, going by {', '.join(curves)}. It was not moved; "
                    f"to move it, add `splice: {{{lower}: {{shift: {np.median(shifts):.2f}}}}}` to the config."
                )
            else:
                message = (
                    f"{upper} and {lower} disagree where they overlap: {'; '.join(curves)} (medians). Neither was "
                    f"corrected. To choose where one takes over, add `splice: {{{lower}: {{top: DEPTH}}}}`."
                )
            notices.append(Notice(kind, message))
        return notices + self._notices


def _in_holes_of_others(each: _Resampled, resampled: list[_Resampled]) -> NDArray[np.bool_]:
    """A null in a good log is better than another run's padding or casing."""
    rows = np.arange(each.rows.start, each.rows.stop)
    spans = (other.good_span for other in resampled if other is not each)
    return (each.worth == _SUSPECT) & np.any([(top <= rows) & (rows <= base) for top, base in spans], axis=0)


def _depth_name(runs: Sequence[LoggingRun], unit: str, units: Mapping[str, str]) -> str:
    """The config's `units` hold for the composite too, so it avoids a name that they put in another unit."""
    if not unit:
        return runs[0].well.depth.mnemonic
    in_others = {name.upper() for name, each in units.items() if recognised(each, "length") != unit}
    return next((name for name in ("DEPT", "DEPTH", "MD") if name not in in_others), "MEASURED_DEPTH")


def _grid(runs: Sequence[LoggingRun]) -> tuple[Floats, float]:
    """At the finest step of the runs that hold logs, through the depths of the one that holds the most."""
    stepped = [run for run in runs if run.step]
    if not stepped:
        raise WellError(
            f"{first_few([run.name for run in runs])}: each has one depth only, so there is no log to merge."
        )
    logged = [run for run in stepped if run.logs.by_role.keys() - {"tvd"}] or stepped
    logged = [run for run in logged if run.step * run.metres >= _FINEST_STEP] or logged
    finest = [run for run in logged if run.step < 1.02 * min(each.step for each in logged)]
    main = max(finest, key=lambda run: ("rhob" in run.logs.by_role, len(run.logs.by_role) * run.well.rows))
    upper, lower = min(runs, key=lambda run: run.depth.min()), max(runs, key=lambda run: run.depth.max())
    top, base = float(upper.depth.min()), float(lower.depth.max())
    if (base - top) / main.step > max(_MOST_ROWS, _MOST_GROWTH * sum(run.well.rows for run in runs)):
        raise WellError(
            f"{upper.name} starts at {top:g} and {lower.name} ends at {base:g}, too far apart to be one well at a "
            f"step of {main.step:g}. Check their depths and depth units."
        )
    return grid_through(float(main.depth.min()), main.step, top, base), main.step


def _mismatch(role: str, piece: _Piece, kept: list[_Piece]) -> str:
    """Why a run's log cannot continue the others, or ""."""
    if piece.rank[0] and not kept[0].rank[0]:
        fix = f"To splice it anyway, add `curves: {{{role}: {piece.curve.mnemonic}}}`"
        return f"it only stands in for one. {fix}"
    if role == "gr" and piece.unit != kept[0].unit:
        return f"it is in {piece.unit}, and the rest in {kept[0].unit}, which no fixed factor converts"
    own, other = piece.run.matrix(role), next(filter(None, (each.run.matrix(role) for each in kept)), None)
    if own and other and own != other:
        return f"it is scaled for the matrix {own}, and the rest for {other}"
    return ""


def _extends(piece: _Piece, kept: list[_Piece]) -> bool:
    """Whether much of it lies beyond the other pieces."""
    depth = piece.run.depth
    covered = np.any([(each.run.depth.min() <= depth) & (depth <= each.run.depth.max()) for each in kept], axis=0)
    return bool(covered.mean() < 0.8)


def _quantity(unit: str) -> str:
    return next((quantity for quantity in STANDARD if recognised(unit, quantity)), "")


def _converted(values: Floats, unit: str, wanted: str, quantity: str) -> Floats:
    if not quantity or recognised(unit, quantity) == recognised(wanted, quantity):
        return values
    standard = to_standard(values, unit, quantity)
    zero, one = to_standard(np.array([0.0, 1.0]), wanted, quantity)
    is_reciprocal = np.isnan(zero)  # and so its own inverse
    return to_standard(standard, wanted, quantity) if is_reciprocal else (standard - zero) / (one - zero)


def _rounded(values: Floats) -> Floats:
    """So that a composite read back from its file is the same as the one in memory."""
    with np.errstate(all="ignore"):
        scale = 10.0 ** np.clip(_SIGNIFICANT - 1 - np.floor(np.log10(np.abs(values))), 0, 12)
        return np.round(values * scale) / scale
