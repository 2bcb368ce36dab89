"""What one well gives the graph: its logs by role, its curves by name, its depths and its header's values."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property

import numpy as np

from shalysat_cli.config.formula import parse_formula
from shalysat_cli.config.layers import settings_for
from shalysat_cli.config.model import Config, Depth, Scope, Setting, Settings, Source
from shalysat_cli.config.parameters import PARAMETERS
from shalysat_cli.config.record import PREFIX, read_record
from shalysat_cli.config.values import BadValue, parse_value, value_text
from shalysat_cli.equations.arrays import Values
from shalysat_cli.errors import ConfigError, WellError
from shalysat_cli.formats.las.labels import with_own_index
from shalysat_cli.notices import Kind, Notice
from shalysat_cli.pipeline.engine.catalogue import Output, curves_for
from shalysat_cli.units import UnknownUnit, to_standard
from shalysat_cli.wells.depth_scale import SHOWN_UNITS, DepthScale
from shalysat_cli.wells.header import HeaderValue, header_parameters
from shalysat_cli.wells.roles import assign_roles
from shalysat_cli.wells.well import Curve, Well
from shalysat_cli.wells.wellbore import Wellbore

_SURVEY_MISFIT = 3.0  # m between a survey and a TVD curve


class Inputs:
    """``depth`` and ``depth_unit`` are as they are shown, which may not be as the file has them."""

    def __init__(self, well: Well, scope: Scope, config: Config) -> None:
        self._config, self._scope = config, scope
        self.notices = list(well.notices)
        self.well = self._without_earlier_run(well)
        self.place = str(well.path or well.name or "the well")
        self.survey, notices = scope.survey.for_well(self.well) if scope.survey else (None, [])
        self.notices += notices
        self.catalogue = self._catalogue()
        self.output_names = self._output_names([*self.catalogue, *config.formulas])
        self.role_formulas = {role: parse_formula(text) for role, text in scope.curves.items() if text[0] == "="}
        originals = {name.upper(): original for original, name in self.output_names.items()}
        curves = {
            role: "none" if role in self.role_formulas else originals.get(mnemonic.upper(), mnemonic)
            for role, mnemonic in scope.curves.items()
        }
        units = {originals.get(mnemonic.upper(), mnemonic): unit for mnemonic, unit in scope.units.items()}
        try:
            self.logs = assign_roles(self.well, curves, units, config.depth_unit)
        except WellError as error:
            raise error if str(error).startswith(self.place) else WellError(f"{self.place}: {error}") from None
        self.scale = DepthScale(self.well, self.logs.depth_unit, config.depth_unit)
        self.depth, self.depth_unit = self.scale.values, self.scale.unit
        # Of a survey or a height that gives none: the log's, but nobody lists them in tenths of an inch.
        self._bare_unit = self.scale.file_unit if self.scale.file_unit in SHOWN_UNITS else self.depth_unit
        if "tvd" in self.logs.by_role:
            self.catalogue = self._catalogue(has_tvd_curve=True)
        self.notices += self.logs.notices
        self.header = self._header_settings()
        self.screened: dict[str, Values] | None = None  # by finding; screening fills it once for all zones
        if scope.survey and self.survey and self.survey.is_subsea:
            self.survey = self.survey.below_datum(self._elevation_for(scope.survey.place), scope.survey.place)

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
            raise self._unknown_depth_unit() from None

    def in_file_unit(self, depth: Depth) -> float:
        """A depth from the config, in ``depth_unit``."""
        try:
            return self.scale.typed(depth.value, depth.unit)
        except UnknownUnit:
            raise self._unknown_depth_unit() from None

    def height(self, typed: Depth) -> float:
        return self.in_file_unit(Depth(typed.value, typed.unit or self._bare_unit))

    @cached_property
    def wellbore(self) -> Wellbore:
        log = self.logs.by_role.get("tvd")
        tvd = log.values / self.in_metres(1.0) if log else None
        path = self._survey_path(tvd) if self.survey else None
        wellbore = Wellbore(self.depth, tvd, self.depth_unit, path)
        setting = self._elevation
        # A header's elevation does not say that the hole is vertical; the user's is a request for TVDSS.
        if setting and isinstance(setting.value, Depth) and (wellbore.has_datum or setting.source is Source.GIVEN):
            wellbore.elevation = self.height(setting.value)
        return wellbore

    @property
    def _elevation(self) -> Setting | None:
        return settings_for(self._config, self._scope, self.header).get("elevation")

    @property
    def _survey_unit(self) -> tuple[str, float]:
        """Its name, and its length in ``depth_unit``."""
        unit = (self.survey and self.survey.unit) or self._bare_unit
        return unit, 1.0 if unit == self.depth_unit else to_standard(1.0, unit, "length") / self.in_metres(1.0)

    def _elevation_for(self, survey: str) -> float:
        """In the survey's unit."""
        setting = self._elevation
        if not setting or not isinstance(setting.value, Depth):
            raise WellError(
                f"{self.place}: {survey} gives depths below sea level, and the header has no elevation. "
                "Give `elevation`, the height of the depth datum above sea level."
            )
        return self.height(setting.value) / self._survey_unit[1]

    def _survey_path(self, curve: Values | None) -> Callable[[Values], Values]:
        survey, shown, (unit, factor) = self.survey, self.depth_unit, self._survey_unit
        assert survey

        def path(depth: Values) -> Values:
            return survey.tvd_at(depth / factor) * factor

        first, last = survey.depth[0] * factor, survey.depth[-1] * factor
        top, base = self.depth.min(), self.depth.max()
        doubt = "" if survey.unit else f" It gives no unit, and is read in {unit or 'that of the log'}."
        if last < base - 1 or first > top + 1:
            message = (
                f"The survey covers {first:.6g} to {last:.6g} {shown}, and the log {top:.6g} to {base:.6g}; "
                f"beyond the survey the hole is taken to be straight.{doubt}"
            )
            self.notices.append(Notice(Kind.TVD_INCOMPLETE, message))
        elif doubt and unit == "m" and last > 3 * base:
            message = (
                f"The survey goes to {last:.6g}, and the log only to {base:.6g}.{doubt} If in feet, write MD (ft)."
            )
            self.notices.append(Notice(Kind.SURVEY_DOUBTFUL, message))
        misfit = 0.0 if curve is None else np.nan_to_num(np.abs(np.abs(curve) - path(self.depth))).max()
        if misfit and self.in_metres(misfit) > _SURVEY_MISFIT:
            message = (
                f"The survey, which is used, and the file's TVD curve differ by up to {misfit:.1f} {shown}. "
                "Check that it is this well's, and that both start from one datum."
            )
            self.notices.append(Notice(Kind.SURVEY_DOUBTFUL, message))
        return path

    def _unknown_depth_unit(self) -> WellError:
        return WellError(
            f"{self.place}: its depth unit is needed and is not known. "
            f"Add `units: {{{self.well.depth.mnemonic}: m}}`, or ft, to the config."
        )

    def _catalogue(self, has_tvd_curve: bool = False) -> dict[str, Output]:
        layers = [self._config.overrides, self._scope.parameters, *(zone.parameters for zone in self._scope.zones)]
        given = (entry for layer in layers for entry in layer.items() if entry[1].source is Source.GIVEN)
        asked = {name for name, setting in given if setting.value is not None}
        asked |= {"survey"} if self.survey else {"elevation"} if has_tvd_curve else set()
        if self.well.curve("TVDSS"):
            asked.discard("elevation")  # only a survey betters the file's own
        return curves_for(self._config, asked)

    def _without_earlier_run(self, well: Well) -> Well:
        """Gives back the input of the run that wrote ``well``, if one did, with any curves added since."""
        try:
            record = read_record(well.other, str(well.path))
        except ConfigError as error:
            self.notices.append(Notice(Kind.EARLIER_RUN, f"{error} Its curves are kept as inputs."))
            return replace(well, other=tuple(f"(earlier) {line}" if _is_record(line) else line for line in well.other))
        if record is None:
            return well
        well = with_own_index(well)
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
        origins = {name: f"header: {found.source}" for name, found in values.items()}
        for name, found in self._values_from_tables().items():
            if name not in values:
                values[name], origins[name] = found, found.source
        settings = {}
        for name, found in values.items():
            value = float(f"{found.value:.8g}") if isinstance(found.value, float | np.floating) else found.value
            text = value_text(PARAMETERS[name], value) + " m" * (PARAMETERS[name].quantity == "length")
            try:
                settings[name] = Setting(parse_value(PARAMETERS[name], text), text, Source.HEADER, origins[name])
            except BadValue:
                self.notices.append(Notice(Kind.HEADER_VALUE, f"`{name}` {text} ({origins[name]}) is skipped."))
        if "rmf_temperature" not in settings:
            settings.pop("rmf", None)
        return settings

    def _values_from_tables(self) -> dict[str, HeaderValue]:
        """What the well heads, or else the survey, give in place of the header."""
        values = {}
        if self.survey and self.survey.elevation:
            values["elevation"] = HeaderValue(self.survey.elevation, "the survey")
        wellheads = self._config.wellheads
        head = wellheads.for_well(self.well) if wellheads else None
        if wellheads and not head:
            self.notices.append(Notice(Kind.NO_WELLHEAD, f"{wellheads.place} has no row for {self.well.name}."))
        if head and head.bht:
            values["bht"] = HeaderValue(head.bht, "wellheads")
        for name, length in (("elevation", head.elevation), ("bht_depth", head.bht_depth)) if head else ():
            if length and (unit := length[1] or self._bare_unit):
                values[name] = HeaderValue(to_standard(length[0], unit, "length"), "wellheads")
        return values


def name_for_original(mnemonic: str, taken: set[str]) -> str:
    names = (f"{mnemonic}_ORIG{suffix}" for suffix in ("", *(f"_{count}" for count in range(2, len(taken) + 3))))
    return next(name for name in names if name.upper() not in taken)


def _is_record(line: str) -> bool:
    return line.strip().startswith(PREFIX)
