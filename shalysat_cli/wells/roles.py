"""Which curve plays each role, and its values in the standard unit."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.errors import WellError, did_you_mean
from shalysat_cli.notices import Kind, Notice, first_few
from shalysat_cli.units import STANDARD, UnknownUnit, canonical, recognised, to_standard
from shalysat_cli.wells.fitness import Candidate, fills_gap, is_noisy, is_stuck, shortfalls
from shalysat_cli.wells.log_units import UnitReading, label_of, measures_something_else, settle_depth_unit, settle_unit
from shalysat_cli.wells.mnemonics import MnemonicEntry, candidates, is_depth_name, is_time, listed, resembles, ruled_out
from shalysat_cli.wells.well import Curve, Well

_ROLES = {
    "gr": ("gamma", "gamma ray"),
    "sp": ("potential", "spontaneous potential"),
    "rt": ("resistivity", "deep resistivity"),
    "rxo": ("resistivity", "flushed-zone resistivity"),
    "rv": ("resistivity", "vertical resistivity"),
    "rhob": ("density", "bulk density"),
    "dphi": ("fraction", "density porosity"),
    "nphi": ("fraction", "neutron porosity"),
    "dt": ("slowness", "sonic slowness"),
    "caliper": ("diameter", "caliper"),
    "tvd": ("length", "true vertical depth"),
    "temperature": ("temperature", "temperature"),
}
ROLES = tuple(_ROLES)
ROLE_QUANTITY = {role: quantity for role, (quantity, _) in _ROLES.items()}
ROLE_LABEL = {role: label for role, (_, label) in _ROLES.items()}
_POROSITY_ROLES = ("rhob", "dphi", "nphi", "dt")
_MICROROENTGEN_PER_API, _USUAL_SHALE_API = 0.1, 120
_MAIN_ROLES = ("gr", "rt", "rhob", "nphi")


@dataclass(frozen=True, eq=False)
class Log:
    """``unit`` is the one that the file's values were taken to be in; ``values`` are in the standard unit."""

    role: str
    mnemonic: str
    unit: str
    values: NDArray[np.float64]

    @cached_property
    def one_api(self) -> float:
        """For a gamma ray that is left on another scale, about what one API unit reads as: enough to judge contrast."""
        if self.unit != "counts":
            return _MICROROENTGEN_PER_API if self.unit == "uR/h" else 1.0
        readings = self.values[self.values > 0]
        return float(np.percentile(readings, 95)) / _USUAL_SHALE_API if len(readings) else 1.0


@dataclass
class Logs:
    """``unsettled`` has the error to raise if a role is needed whose curve has an unknown unit.

    ``depth_unit`` is "" when nothing says what it is. Depths can then be used as they are but not converted,
    and ``unsettled["depth"]`` has the error for whatever needs them converted.
    """

    by_role: dict[str, Log] = field(default_factory=dict)
    unsettled: dict[str, str] = field(default_factory=dict)
    depth_unit: str = ""
    notices: list[Notice] = field(default_factory=list)


def assign_roles(well: Well, curves: Mapping[str, str], units: Mapping[str, str], depth_unit: str = "") -> Logs:
    """``curves`` maps roles to mnemonics, or to "none"; ``units`` maps mnemonics to units. Both overrule the file.

    ``depth_unit`` is taken where the file does not give its own.
    """
    chooser = _Chooser(well, curves, units, depth_unit)
    # Porosity first: the other logs are wanted at its depths.
    for role in sorted(ROLES, key=lambda role: role not in _POROSITY_ROLES):
        chooser.fill(role)
    chooser.note_curves_without_a_role()
    logs = chooser.logs
    if chooser.assumed:
        message = f"where the file gives no unit, the only one that fits was taken: {', '.join(chooser.assumed)}."
        logs.notices.append(Notice(Kind.UNIT_ASSUMED, message))
    logs.by_role = {role: logs.by_role[role] for role in ROLES if role in logs.by_role}
    return logs


class _Chooser:
    def __init__(self, well: Well, curves: Mapping[str, str], units: Mapping[str, str], depth_unit: str) -> None:
        self.well, self.mapped, self.logs = well, curves, Logs()
        self.units = {mnemonic.casefold(): unit for mnemonic, unit in units.items() if unit}
        self.taken = {mnemonic.casefold() for mnemonic in curves.values()}
        self.assumed: list[str] = []
        self.judged: set[str] = set()  # the mnemonics of all candidates
        self.stood_in_for: set[str] = set()
        self._settle_depth(depth_unit)
        names = [curve.mnemonic for curve in (well.depth, *well.curves)]
        for mnemonic in units:
            if self._curve(mnemonic) is None:
                message = f"`units` names {mnemonic}, which this file lacks.{did_you_mean(mnemonic, names)}"
                self._note(Kind.UNIT_FOR_NO_CURVE, message)

    def fill(self, role: str) -> None:
        if role not in self.mapped:
            self._choose(role)
        elif self.mapped[role].casefold() != "none":
            curve = self._mapped_curve(role)
            self._take(role, curve, self._reading(role, curve, listed(role, curve.mnemonic)))

    def note_curves_without_a_role(self) -> None:
        """A log under a name that is not known would otherwise be missed in silence."""
        filled = {*self.logs.by_role, *self.logs.unsettled} - self.stood_in_for | set(self.mapped)
        free = [
            curve
            for curve in self.well.curves
            if not curve.is_text and curve.mnemonic.casefold() not in self.taken and curve.mnemonic not in self.judged
        ]
        for role in (role for role in (*_MAIN_ROLES, "dt") if role not in filled):
            quantity = ROLE_QUANTITY[role]
            names = [
                curve.mnemonic
                for curve in free
                if not measures_something_else(curve, quantity)
                and resembles(role, curve, has_its_unit=bool(recognised(label_of(curve), quantity)))
                and np.isfinite(curve.values).any()
                and (quantity == "resistivity" or settle_unit(curve, quantity).unit)
            ]
            if names:
                self._note(
                    Kind.CURVE_WITHOUT_A_ROLE,
                    f"{first_few(names)} could be the {ROLE_LABEL[role]}, but the name is not known, so it was not "
                    f"used. To use it, add `curves: {{{role}: {names[0]}}}`.",
                )

    def _settle_depth(self, otherwise: str) -> None:
        depth = self.well.depth
        reading = self._given(depth, "length")
        if reading is None and is_time(depth):
            raise WellError(
                f"the index {depth.mnemonic} is time, not depth. Export the log against depth; or, if it does hold "
                f"depths, add `units: {{{depth.mnemonic}: m}}` or ft to the config."
            )
        reading = reading or settle_depth_unit(self.well, otherwise)
        self.logs.depth_unit = reading.unit
        if reading.notice:
            self.logs.notices.append(reading.notice)
        if reading.problem:
            self.logs.unsettled["depth"] = reading.problem
            self._note(Kind.DEPTH_UNIT_UNKNOWN, reading.problem)
            if not is_depth_name(depth.mnemonic):
                self._note(Kind.INDEX_TAKEN_AS_DEPTH, f"the first column, {depth.mnemonic}, was taken as the depth.")

    def _curve(self, mnemonic: str) -> Curve | None:
        is_depth = mnemonic.casefold() == self.well.depth.mnemonic.casefold()
        return self.well.depth if is_depth else self.well.curve(mnemonic)

    def _mapped_curve(self, role: str) -> Curve:
        mnemonic = self.mapped[role]
        curve = self._curve(mnemonic)
        if curve is None:
            names = [curve.mnemonic for curve in self.well.curves]
            listing = f" It has {', '.join(names[:20])}{' and more' if len(names) > 20 else ''}." if names else ""
            raise WellError(
                f"`curves` maps {role} to {mnemonic}, which this file lacks.{did_you_mean(mnemonic, names) or listing}"
            )
        if curve.is_text:
            raise WellError(f"`curves` maps {role} to {curve.mnemonic}, which holds text. Name a curve of numbers.")
        return curve

    def _given(self, curve: Curve, quantity: str) -> UnitReading | None:
        unit = self.units.get(curve.mnemonic.casefold())
        try:
            return UnitReading(canonical(unit, quantity)) if unit else None
        except UnknownUnit as error:
            raise WellError(f"`units` for {curve.mnemonic}: {error}.") from error

    def _reading(self, role: str, curve: Curve, entry: MnemonicEntry | None) -> UnitReading:
        usual = self.logs.depth_unit if role == "tvd" else entry.unit if entry else ""
        return self._given(curve, ROLE_QUANTITY[role]) or settle_unit(curve, ROLE_QUANTITY[role], usual)

    def _choose(self, role: str) -> None:
        free = [curve for curve in self.well.curves if curve.mnemonic.casefold() not in self.taken]
        found, passed = [], []
        for curve, entry in candidates(role, free):
            self.judged.add(curve.mnemonic)
            if entry.likeness and Candidate(curve, entry).is_correction:
                continue
            if curve.mnemonic.casefold() in self.units or not measures_something_else(curve, ROLE_QUANTITY[role]):
                found.append(Candidate(curve, entry))
            elif not entry.likeness:
                passed.append(f"{curve.mnemonic} is in {label_of(curve)} (if that is wrong, correct it under `units`)")

        doubtful: tuple[Curve, UnitReading] | None = None
        for each, shortfall in zip(found, shortfalls(role, found, self._wanted(role)), strict=True):
            curve, entry = each.curve, each.entry
            if shortfall:
                passed.append(shortfall)
                continue
            if doubtful and entry.stand_in:
                break
            reading = self._reading(role, curve, entry)
            if reading.unit and role != "caliper" and each.is_flat and self._noisy_logs:
                value = to_standard(each.spread[1], reading.unit, ROLE_QUANTITY[role])
                if is_stuck(role, value, self._noisy_logs):
                    passed.append(f"{curve.mnemonic} is stuck at {each.spread[1]:.4g}")
                    continue
                # A constant gamma ray is how a hand-made well says that it is all clean.
                if role != "gr" and self._noisy_logs > 1 and each.spread[0] == each.spread[2]:
                    entry = replace(entry, stand_in=f"flat at {each.spread[1]:.4g}, as a stuck log is")
            if reading.unit:
                self._explain(role, curve, entry, passed)
                self._take(role, curve, reading)
                if role == "rt":
                    self._note_gap(each, [rival for rival in found if not rival.entry.stand_in])
                return
            if not (role == "nphi" and entry.stand_in):  # that is most likely a count rate, and no reason to stop
                doubtful = doubtful or (curve, reading)
            passed.append(f"the values of {curve.mnemonic} leave its unit in doubt")
        if doubtful:
            self._take(role, *doubtful)
        elif passed := passed or (ruled_out(role, free) if role in _MAIN_ROLES else []):
            self._note(Kind.CURVE_SKIPPED, f"there is no {ROLE_LABEL[role]}: {_few(passed)}.")

    @cached_property
    def _noisy_logs(self) -> int:
        """How many kinds of log look measured. In a file that was made by hand, a constant is meant."""
        found = (candidates(role, self.well.curves) for role in (*_MAIN_ROLES, "dphi", "dt"))
        return sum(any(is_noisy(curve.values) for curve, _ in curves) for curves in found)

    def _wanted(self, role: str) -> NDArray[np.bool_] | None:
        porosity = next((self.logs.by_role[name] for name in _POROSITY_ROLES if name in self.logs.by_role), None)
        return None if porosity is None or role in _POROSITY_ROLES else np.isfinite(porosity.values)

    def _note_gap(self, chosen: Candidate, rivals: list[Candidate]) -> None:
        """Runs with different tools are not spliced, since their readings may not match."""
        for rival in rivals:
            if len(depths := self.well.depth.values[fills_gap(chosen, rival)]):
                name = rival.curve.mnemonic
                self._note(
                    Kind.ANOTHER_RUN,
                    f"{name} has readings between {depths.min():g} and {depths.max():g} where "
                    f"{chosen.curve.mnemonic} has none. To use it instead, add `curves: {{rt: {name}}}`.",
                )
                return

    def _explain(self, role: str, curve: Curve, entry: MnemonicEntry, passed: list[str]) -> None:
        taken = f"{curve.mnemonic} was taken as the {ROLE_LABEL[role]}"
        fix = f"To choose another, add `curves: {{{role}: MNEMONIC}}`, or `none`."
        if passed:
            self._note(Kind.CURVE_SKIPPED, f"{taken}, since {_few(passed)}.")
        if entry.stand_in:
            self.stood_in_for.add(role)
            self._note(Kind.STAND_IN_CURVE, f"{taken} for want of a better, but it is {entry.stand_in}. {fix}")
        elif entry.likeness:
            self._note(Kind.CURVE_RECOGNISED_BY_LIKENESS, f"{taken}, going by {entry.likeness}. {fix}")

    def _take(self, role: str, curve: Curve, reading: UnitReading) -> None:
        self.taken.add(curve.mnemonic.casefold())
        if not reading.unit:
            self.logs.unsettled[role] = f"{reading.problem} To do without it, add `curves: {{{role}: none}}`."
            return
        quantity = ROLE_QUANTITY[role]
        if reading.notice:
            self.logs.notices.append(reading.notice)
        if reading.assumed:
            self.assumed.append(f"{curve.mnemonic} in {reading.unit}")
        if role == "gr" and reading.unit != "API":
            scale = label_of(curve) or reading.unit
            self._note(Kind.GAMMA_RAY_NOT_IN_API, f"{curve.mnemonic} is in {scale}; so are gr_clean and gr_shale.")
        if quantity == "resistivity" and "S/" in reading.unit:
            message = f"{curve.mnemonic} is a conductivity in {reading.unit}; it was turned into {STANDARD[quantity]}."
            self._note(Kind.CONDUCTIVITY, message)
        values = to_standard(curve.values, reading.unit, quantity)
        self.logs.by_role[role] = Log(role, curve.mnemonic, reading.unit, values)

    def _note(self, kind: Kind, message: str) -> None:
        self.logs.notices.append(Notice(kind, message))


def _few(reasons: list[str]) -> str:
    return ", ".join(reasons[:3]) + (" and so on" if len(reasons) > 3 else "")
