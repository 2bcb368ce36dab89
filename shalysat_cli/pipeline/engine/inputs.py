"""What one well gives the graph: its logs by role, its curves by name, its depths and its header's values."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property

import numpy as np

from shalysat_cli.config.formula import parse_formula
from shalysat_cli.config.model import Depth, Scope, Setting, Settings, Source
from shalysat_cli.config.parameters import PARAMETERS
from shalysat_cli.config.record import PREFIX, read_record
from shalysat_cli.config.values import BadValue, parse_value, value_text
from shalysat_cli.equations.arrays import Values
from shalysat_cli.errors import ConfigError, WellError
from shalysat_cli.notices import Kind, Notice
from shalysat_cli.pipeline.engine.catalogue import CURVES
from shalysat_cli.units import UnknownUnit, to_standard
from shalysat_cli.wells.header import header_parameters
from shalysat_cli.wells.roles import assign_roles
from shalysat_cli.wells.well import Curve, Well
from shalysat_cli.wells.wellbore import Wellbore


class Inputs:
    def __init__(self, well: Well, scope: Scope, formulas: Iterable[str]) -> None:
        self.notices = list(well.notices)
        self.well = self._without_earlier_run(well)
        self.place = str(well.path or well.name or "the well")
        self.output_names = self._output_names([*CURVES, *formulas])
        self.role_formulas = {role: parse_formula(text) for role, text in scope.curves.items() if text[0] == "="}
        originals = {name.upper(): original for original, name in self.output_names.items()}
        curves = {
            role: "none" if role in self.role_formulas else originals.get(mnemonic.upper(), mnemonic)
            for role, mnemonic in scope.curves.items()
        }
        units = {originals.get(mnemonic.upper(), mnemonic): unit for mnemonic, unit in scope.units.items()}
        try:
            self.logs = assign_roles(self.well, curves, units)
        except WellError as error:
            raise error if str(error).startswith(self.place) else WellError(f"{self.place}: {error}") from None
        self.depth = self.well.depth.values
        self.depth_unit = self.logs.depth_unit
        self.notices += self.logs.notices
        self.header = self._header_settings()

    def has(self, role: str) -> bool:
        """True too of a log in an unknown unit, so that no other log takes its place in silence."""
        return role in self.logs.by_role or role in self.logs.unsettled or role in self.role_formulas

    def curve(self, name: str) -> Curve | None:
        """An input curve by its name in the file or in the output; NAME_ORIG is always the file's NAME."""
        by_output = next((old for old, new in self.output_names.items() if new.upper() == name.upper()), None)
        found = self.well.curve(by_output or name) or self.well.curve(name.upper().removesuffix("_ORIG"))
        return found or (self.well.depth if name.upper() in ("DEPTH", self.well.depth.mnemonic.upper()) else None)

    def in_metres(self, depth: Values) -> Values:
        try:
            return to_standard(depth, self.depth_unit, "length")
        except UnknownUnit:
            raise WellError(
                f"{self.place}: its depth unit is needed and is not known. "
                f"Add `units: {{{self.well.depth.mnemonic}: m}}`, or ft, to the config."
            ) from None

    def in_file_unit(self, depth: Depth) -> float:
        if depth.unit in ("", self.depth_unit):
            return depth.value
        return round(to_standard(depth.value, depth.unit, "length") / self.in_metres(1.0), 6)

    @cached_property
    def wellbore(self) -> Wellbore:
        tvd = self.logs.by_role.get("tvd")
        return Wellbore(self.depth, tvd.values / self.in_metres(1.0) if tvd else None, self.depth_unit)

    def _without_earlier_run(self, well: Well) -> Well:
        """Gives back the input of the run that wrote ``well``, if one did, with any curves added since."""
        try:
            record = read_record(well.other, str(well.path))
        except ConfigError as error:
            self.notices.append(Notice(Kind.EARLIER_RUN, f"{error} Its curves are kept as inputs."))
            return replace(well, other=tuple(f"(earlier) {line}" if _is_record(line) else line for line in well.other))
        if record is None:
            return well
        added = {name.upper() for name in record.added}
        curves = [curve for curve in well.curves if curve.mnemonic.upper() not in added]
        self.notices.append(Notice(Kind.EARLIER_RUN, "The curves of an earlier shalysat run are replaced."))
        return replace(
            well,
            curves=tuple(replace(each, mnemonic=record.renamed.get(each.mnemonic, each.mnemonic)) for each in curves),
            other=tuple(line for line in well.other if not _is_record(line)),
        )

    def _output_names(self, computed: list[str]) -> dict[str, str]:
        """New names for the input curves that are named as computed ones are."""
        reserved = set(map(str.upper, computed))
        taken = reserved | {curve.mnemonic.upper() for curve in self.well.curves}
        names = {}
        for curve in (self.well.depth, *self.well.curves):
            if curve.mnemonic.upper() in reserved:
                names[curve.mnemonic] = name_for_original(curve.mnemonic, taken)
                taken.add(names[curve.mnemonic].upper())
        if names:
            listing = ", ".join(f"{old} as {new}" for old, new in names.items())
            self.notices.append(
                Notice(Kind.INPUT_RENAMED, f"Input curves named like computed ones are kept: {listing}.")
            )
        return names

    def _header_settings(self) -> Settings:
        values, notices = header_parameters(self.well, self.logs)
        self.notices += notices
        settings = {}
        for name, found in values.items():
            value = float(f"{found.value:.8g}") if isinstance(found.value, float | np.floating) else found.value
            text = value_text(PARAMETERS[name], value) + " m" * (PARAMETERS[name].quantity == "length")
            try:
                origin = f"header: {found.source}"
                settings[name] = Setting(parse_value(PARAMETERS[name], text), text, Source.HEADER, origin)
            except BadValue:
                self.notices.append(Notice(Kind.HEADER_VALUE, f"The header's {found.source} is passed over."))
        if "rmf_temperature" not in settings:
            settings.pop("rmf", None)
        return settings


def name_for_original(mnemonic: str, taken: set[str]) -> str:
    names = (f"{mnemonic}_ORIG{suffix}" for suffix in ("", *(f"_{count}" for count in range(2, len(taken) + 3))))
    return next(name for name in names if name.upper() not in taken)


def _is_record(line: str) -> bool:
    return line.strip().startswith(PREFIX)
