"""Deviation surveys in memory, and which of them is a well's."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import Any

import numpy as np

from shalysat_cli.equations.arrays import Values
from shalysat_cli.equations.trajectory import minimum_curvature
from shalysat_cli.errors import WellError, did_you_mean
from shalysat_cli.notices import Kind, Notice
from shalysat_cli.units import canonical
from shalysat_cli.wells.names import NO_WELL, WellIndex, WellKey, matching_names
from shalysat_cli.wells.well import Well

_COLUMNS = ("depth", "tvd", "inclination", "azimuth")
_STATIONS_PER_LINE = 6


@dataclass(frozen=True)
class Survey:
    """Stations by rising measured ``depth``. Their angles are in degrees, and are empty for a table of TVD alone.

    ``unit`` is "" where the table gives none. ``elevation`` is the datum's height in m, where the table gives it.
    While it ``is_subsea``, ``tvd`` is below sea level, and waits for ``below_datum``.
    """

    unit: str
    depth: tuple[float, ...]
    tvd: tuple[float, ...]
    inclination: tuple[float, ...] = ()
    azimuth: tuple[float, ...] = ()
    elevation: float | None = None
    notices: tuple[Notice, ...] = field(default=(), repr=False)
    is_subsea: bool = False

    def below_datum(self, elevation: float, place: str) -> "Survey":
        """``elevation`` is in the survey's unit."""
        tvd = [round(subsea + elevation, 6) for subsea in self.tvd]
        if not 0 < tvd[0] <= self.depth[0] + 1:
            raise WellError(
                f"{place}: an elevation of {elevation:g} puts the station at {self.depth[0]:g} at a TVD of {tvd[0]:g}, "
                "which no hole could reach. Correct `elevation`, or the survey's unit."
            )
        return replace(self, depth=(0.0, *self.depth), tvd=(0.0, *tvd), is_subsea=False)

    def tvd_at(self, depth: Values) -> Values:
        """By minimum curvature, or on straight lines between TVDs. Below the last station the hole goes straight on."""
        if not self.inclination:
            slope = (self.tvd[-1] - self.tvd[-2]) / (self.depth[-1] - self.depth[-2])
            return np.interp(depth, self.depth, self.tvd) + np.clip(slope, -1, 1) * np.maximum(
                depth - self.depth[-1], 0
            )
        below = partial(minimum_curvature, self.depth, self.inclination, self.azimuth)
        tvd = below(depth)[..., 2] + np.interp(depth, self.depth, self.tvd - below(self.depth)[:, 2])
        # Of the hole above a tie-in, only the ends are known.
        return np.where(depth < self.depth[0], depth * (self.tvd[0] / self.depth[0] if self.depth[0] else 1), tvd)


@dataclass(frozen=True)
class Surveys:
    """A file's surveys by well; in place of one that is faulty, the error. A report of one well is under NO_WELL.

    ``titled`` are the names that such a report goes by. It is ``tied`` to a well by an entry under `wells`, and
    ``shared`` if it is offered to each of several wells. ``sha256`` is of a log that it is known to belong to.
    """

    place: str
    wells: dict[WellKey, Survey | str]
    titled: tuple[WellKey, ...] = ()
    tied: bool = False
    shared: bool = False
    sha256: str = ""
    notices: tuple[Notice, ...] = ()

    def for_well(self, well: Well) -> tuple[Survey | None, list[Notice]]:
        """The well's survey, if it has one. A notice says so if it has none, or one that may be another well's."""
        is_own = bool(self.sha256) and self.sha256 == well.sha256
        if NO_WELL in self.wells or (len(self.wells) == 1 and (self.tied or is_own)):
            keys, notices = self._only_survey(well, is_own)
        else:
            keys, notices = self._index.keys_of(well), []
            if not keys:
                hint = did_you_mean(well.name, [key.name or key.uwi for key in self.wells][:1000])
                message = f"{self.place} has no survey of the well {well.name}, so none is used.{hint}"
                notices.append(Notice(Kind.NO_SURVEY, message))
        if len(keys) > 1:
            raise WellError(f"{self.place}: `{keys[0]}` and `{keys[1]}` are both {well.name}. Name it one way.")
        survey = self.wells[keys[0]] if keys else None
        if isinstance(survey, str):
            raise WellError(survey)
        return survey, [*notices, *(survey.notices if survey else ())]

    def _only_survey(self, well: Well, is_own: bool) -> tuple[list[WellKey], list[Notice]]:
        keys = list(self.wells)
        names = [name for key in (*keys, *self.titled) for name in key if name]
        if is_own or matching_names(well, names) or not (names or self.shared):
            return keys, []
        fix = f"write `wells: {{{well.name}: {{survey: FILE}}}}`"
        whose = f"{self.place} seems to be the survey of {names[0]}" if names else f"{self.place} names no well"
        if self.shared:
            return [], [Notice(Kind.NO_SURVEY, f"{whose}, so it is not used for {well.name}. If it should be, {fix}.")]
        message = f"{whose}, and is used for {well.name}. Check that they are one well."
        return keys, [Notice(Kind.SURVEY_OF_ANOTHER_WELL, message)]

    @cached_property
    def _index(self) -> WellIndex:
        return WellIndex(self.wells, self.place)


def only_for(well: Well, survey: Survey) -> Surveys:
    """A survey as the record of a run holds it."""
    return Surveys("", {WellKey(well.name, ""): replace(survey, elevation=None, notices=())})


def record_entries(surveys: Surveys) -> list[dict[str, Any]]:
    """For JSON: the well and the unit, then the stations a few at a time, as a line of a LAS file should be short."""
    ((key, survey),) = surveys.wells.items()
    assert isinstance(survey, Survey)
    entries: list[dict[str, Any]] = [{"well": key.name, "unit": survey.unit}]
    for start in range(0, len(survey.depth), _STATIONS_PER_LINE):
        columns = {name: getattr(survey, name)[start : start + _STATIONS_PER_LINE] for name in _COLUMNS}
        entries.append({name: values for name, values in columns.items() if values})
    return entries


def from_record(entries: Sequence[Mapping[str, Any]], place: str, sha256: str) -> Surveys:
    """Raises ValueError, KeyError or TypeError if the entries are damaged."""
    head, *rest = entries
    depth, tvd, inclination, azimuth = (
        tuple(float(value) for entry in rest for value in entry.get(name, ())) for name in _COLUMNS
    )
    is_whole = len(depth) == len(tvd) > 1 and len(inclination) == len(azimuth) in (0, len(depth))
    if not is_whole or not np.all(np.diff(depth) > 0) or not np.isfinite([*depth, *tvd, *inclination, *azimuth]).all():
        raise ValueError("damaged survey")
    survey = Survey(head["unit"] and canonical(head["unit"], "length"), depth, tvd, inclination, azimuth)
    return Surveys(place, {WellKey(str(head["well"]), ""): survey}, sha256=sha256)
