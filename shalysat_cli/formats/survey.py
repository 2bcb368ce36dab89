"""Deviation surveys: measured depth with inclination and azimuth, or with TVD alone; of one well or of many."""

import re
from collections.abc import Sequence
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.equations.trajectory import direction, dogleg, minimum_curvature
from shalysat_cli.errors import WellError
from shalysat_cli.formats.assembly import USUAL_NULLS
from shalysat_cli.formats.by_well import Block, TableKind, is_well_title, notices_of, read_blocks
from shalysat_cli.formats.depth_titles import depth_title
from shalysat_cli.formats.headerless import survey_titles
from shalysat_cli.formats.tops import is_zone_title
from shalysat_cli.notices import Kind, Notice, counted
from shalysat_cli.text.cells import means_no_value, to_number
from shalysat_cli.units import to_standard
from shalysat_cli.wells.mnemonics import words_of
from shalysat_cli.wells.names import NO_WELL, WellKey
from shalysat_cli.wells.survey import Survey, Surveys

_ANGLE_WORDS = (
    r"(deg|degs|degrees?|dega|rad|radians?|angle|hole|true|grid|mag|magnetic|north|tn|gn|mn|corr|corrected|град)*"
)
# Best first. Which north an azimuth starts from has no bearing on depth.
_INCLINATIONS = [
    re.compile(f"{_ANGLE_WORDS}({names}){_ANGLE_WORDS}")
    for names in (
        "inclination|inclina(ci[oó]n|ção|ison)|inclin|incl|inc|neigung|зенит(ныйугол)?|угол|井斜角?",
        "deviation|devi|dev|drift|zenith|angle",
        "dip",
    )
]
_AZIMUTHS = [
    re.compile(f"{_ANGLE_WORDS}({names}){_ANGLE_WORDS}")
    for names in ("h?azimuth?|h?azim|h?azi|azm|az|azig|azit|azimute|азимут|方位角?", "direction|dir|bearing")
]
_QUADRANT = re.compile(r"(?i)([NS]) ?([\d.,]+) ?°? ?([EW])")
_DATUM = re.compile(
    r"(?i)\b(?:(?:r?kb|kelly bushing|rt|rotary table|df|drill floor|datum|reference) (?:elevation|elev|height)"
    r"|well datum \([^()]*\))\W{0,3}?(?:[(\[](m|ft)[)\]])?[\s:=,;]*(-?\d+(?:[.,]\d{1,2}\b|\.\d+)?) ?\(?(m|ft)?\b"
)
_NOT_A_NAME = re.compile(r"(?i)deviation|directional|definitive|surveys?|trajectory|well ?path|data|final|dev|path")
_SHARPEST_TURN = np.radians(170)
_GAP_LEGS = 3  # times the usual spacing of the stations
_ROUNDING = 1.0  # of depths in a table, in its own unit
_TVD_DRIFT = 0.002  # of measured depth: older methods of calculation differ from minimum curvature by less


def read_survey(path: str | PathLike[str]) -> Surveys:
    """Raises WellError. But in a table of many wells, one well's fault is raised only when that well is looked up."""
    kind = TableKind(_is_measured_depth, _is_title, "a column of measured depths called MD or depth", survey_titles)
    blocks, notices = read_blocks(Path(path), kind, _holds_stations)
    wells: dict[WellKey, Survey | str] = {}
    for block in [block for block in blocks if _holds_stations(block)] or blocks:
        stations = _Stations(block)
        rows_of: dict[WellKey, list[int]] = {}
        for well, row in zip(block.wells(stations.rows), stations.rows, strict=True):
            rows_of.setdefault(well, []).append(row)
        for well, rows in rows_of.items():
            try:
                if well in wells:
                    raise WellError(f"{block.at(rows[0])}: a second survey of the well starts here. Keep one.")
                wells[well] = stations.survey(rows)
            except WellError as error:
                wells[well] = str(error)
    first = next(iter(wells.values()))
    if all(isinstance(survey, str) for survey in wells.values()):
        raise WellError(str(first))
    if NO_WELL in wells and len(wells) > 1:
        raise WellError(f"{blocks[0].at(0)}: no well is named for this survey, as one is for others. Name it.")
    surveys = Surveys(str(path), wells, notices=(*notices, *notices_of(blocks)))
    if len(wells) > 1 or (blocks[0].heading == NO_WELL and NO_WELL not in wells):
        return surveys
    # One well's report. Its title, or else the file's name, may say whose it is.
    in_file_name = _NOT_A_NAME.sub("", Path(path).stem).strip(" _-.")
    named = [*wells, *[WellKey(in_file_name, "")] * bool(re.search(r"\d", in_file_name))]
    return replace(surveys, wells={NO_WELL: first}, titled=tuple(filter(any, named)))


def _matches(patterns: Sequence[re.Pattern[str]], title: str) -> int | None:
    bare = "".join(words_of(title[:60]))
    return next((rank for rank, pattern in enumerate(patterns) if pattern.fullmatch(bare)), None)


def _is_measured_depth(title: str) -> bool:
    found = depth_title(title)
    return bool(found and found.may_be_measured and not found.end)


def _is_title(title: str) -> bool:
    return bool(depth_title(title)) or is_well_title(title) or _matches([*_INCLINATIONS, *_AZIMUTHS], title) is not None


def _angle_column(block: Block, patterns: Sequence[re.Pattern[str]]) -> int | None:
    if any(map(is_zone_title, block.titles)) and _depth_column(block, "vertical", "subsea") is not None:
        patterns = patterns[:1]  # in a table of tops, dip is the beds'
    ranks = {
        column: rank for column, title in enumerate(block.titles) if (rank := _matches(patterns, title)) is not None
    }
    return min(ranks, key=ranks.__getitem__, default=None)


def _depth_column(block: Block, *kinds: str) -> int | None:
    titles = {column: title for column in range(len(block.titles)) if (title := block.depth_title(column))}
    columns = (column for kind in kinds for column, title in titles.items() if title.kind == kind and not title.end)
    return next(filter(block.holds_numbers, columns), None)


def _holds_stations(block: Block) -> bool:
    others = _angle_column(block, _INCLINATIONS), _depth_column(block, "vertical", "subsea")
    return _depth_column(block, "measured", "") is not None and others != (None, None)


class _Stations:
    """A table's columns as numbers, with all lengths in the unit of its measured depths. ``rows`` are complete."""

    def __init__(self, block: Block) -> None:
        self._block = block
        measured, inclination = _depth_column(block, "measured", ""), _angle_column(block, _INCLINATIONS)
        if not _holds_stations(block):
            raise WellError(
                f"{block.table.place}: a survey needs a column of measured depths (MD), and of inclination (INC) or "
                f"of TVD or TVDSS. Its columns: {', '.join(filter(None, block.titles[:30]))}."
            )
        self._unit = ""
        self._depth = self._lengths(measured)
        self._tvd = self._lengths(_depth_column(block, "vertical"))
        self._subsea = self._lengths(_depth_column(block, "subsea"))
        self._has_angles = inclination is not None
        self._is_subsea = not self._has_angles and _depth_column(block, "vertical") is None
        self._inclination = self._angles(inclination, self._last_row(inclination))
        azimuth = _angle_column(block, _AZIMUTHS) if self._has_angles else None
        vertical = self._subsea if self._is_subsea else self._tvd
        complete = np.isfinite(self._depth + (self._inclination if self._has_angles else vertical))
        self.rows: list[int] = np.flatnonzero(complete).tolist()
        if not self.rows:
            raise WellError(f"{block.table.place} has no row with both a measured depth and an inclination or TVD.")
        self._azimuth = self._angles(azimuth, self.rows[-1])
        # What follows the last station is a report's footer.
        partial = ~complete & (np.isfinite(self._depth) | np.isfinite(self._inclination))
        if lost := np.flatnonzero(partial[: self.rows[-1]]).tolist():
            message = f"line {block.table.lines[lost[0]]} is incomplete; {counted(len(lost), 'such station')} left out."
            block.table.notices.append(Notice(Kind.STATION_LEFT_OUT, message))

    def survey(self, rows: list[int]) -> Survey:
        if not self._has_angles and any(map(is_zone_title, self._block.titles)):  # tops, some of which coincide
            rows = [rows[index] for index in np.unique(self._depth[rows], return_index=True)[1]]
        depth = self._depth[rows]
        self._refuse(rows, depth < 0, "the measured depth is negative. It starts from 0 at the datum")
        if len(falls := np.flatnonzero(np.diff(depth) <= 0)):
            above, at = rows[falls[0]], rows[falls[0] + 1]
            raise WellError(
                f"{self._block.at(at)}: the measured depth does not rise: {self._depth[at]:.10g} follows "
                f"{self._depth[above]:.10g} (line {self._block.table.lines[above]}). Correct or delete one of them; "
                "if another well starts here, add a column called well."
            )
        if depth[-1] == 0:
            raise WellError(f"{self._block.at(rows[0])}: the survey has no station below the datum. Add some.")
        if self._is_subsea:
            return self._from_subsea(rows)
        survey = self._from_angles(rows) if self._has_angles else self._from_tvd(rows)
        return replace(survey, elevation=self._elevation(rows))

    def _from_tvd(self, rows: list[int]) -> Survey:
        depth, tvd = self._depth[rows], self._tvd[rows]
        tvd = -tvd if tvd.max() <= 0 else tvd
        self._check_pace(rows, np.diff(tvd, prepend=0))
        start = [0.0] * bool(depth[0])
        return Survey(self._unit, (*start, *depth.tolist()), (*start, *tvd.tolist()))

    def _from_subsea(self, rows: list[int]) -> Survey:
        depth, subsea = self._depth[rows], self._subsea[rows]
        # Elevations fall as the hole goes down. In a level hole, only their sign shows it.
        drop = subsea[-1] - subsea[0]
        subsea = subsea * np.sign(drop if abs(drop) > np.ptp(depth) / 5 else subsea[-1])
        self._check_pace(rows, np.diff(subsea, prepend=subsea[0]))
        if depth[0] == 0:
            survey = Survey(self._unit, tuple(depth.tolist()), tuple((subsea - subsea[0]).round(6).tolist()))
            elevation = float(to_standard(-subsea[0], self._unit, "length")) if self._unit else None
            return replace(survey, elevation=elevation or None)
        stations = tuple(depth.tolist()), tuple(subsea.tolist())
        return Survey(self._unit, *stations, elevation=self._elevation(rows), is_subsea=True)

    def _check_pace(self, rows: list[int], drops: NDArray[Any]) -> None:
        too_fast = np.abs(drops) > np.diff(self._depth[rows], prepend=0) * (1 + _TVD_DRIFT) + _ROUNDING
        self._refuse(rows, too_fast, "TVD changes by more than the measured depth. Give both one datum and one unit")

    def _from_angles(self, rows: list[int]) -> Survey:
        depth, inclination, azimuth = self._depth[rows], self._inclination[rows], self._azimuth[rows]
        tvd, notices = np.abs(self._tvd[rows]), []
        known = np.isfinite(azimuth)  # a vertical hole has none
        azimuth = azimuth[known][np.maximum(np.cumsum(known) - 1, 0)] if known.any() else np.zeros(len(rows))
        advice = "Give it in degrees from the vertical"
        self._refuse(rows, (inclination < 0) | (inclination > 180), f"the inclination is not 0 to 180. {advice}")
        self._refuse(rows[:1], (depth[:1] == 0) & (inclination[:1] > 80), f"the hole starts level. {advice}")
        heading = direction(inclination, azimuth)
        turns = dogleg(np.vstack([[0, 0, 1], heading[:-1]]), heading) > _SHARPEST_TURN
        self._refuse(rows, turns, "the hole turns back on itself. Check the inclination and azimuth")
        # A sidetrack's survey starts at its tie-in, whose TVD stands for all the hole above.
        is_tied = len(rows) > 1 and 0 < tvd[0] <= depth[0] + _ROUNDING
        start = [0.0] * bool(depth[0] and not is_tied)
        if start and depth[0] * (1 - np.cos(np.radians(inclination[0]))) > 3 * _ROUNDING:
            message = (
                f"{self._block.at(rows[0])}: the survey starts at {depth[0]:g}, already {inclination[0]:g} degrees off "
                "the vertical, so TVD rests on a guess at the hole above. Add the stations above, or a TVD column."
            )
            notices.append(Notice(Kind.SURVEY_DOUBTFUL, message))
        stations, tilts, bearings = ((*start, *column.tolist()) for column in (depth, inclination, azimuth))
        computed = _station_tvds(np.array(stations), tilts, bearings, np.append(start, tvd), tvd[0] if is_tied else 0)
        misfit = np.nan_to_num(np.abs(computed[len(start) :] - tvd))
        if np.any(misfit > _ROUNDING + _TVD_DRIFT * depth):
            message = (
                f"{self._block.at(rows[misfit.argmax()])}: the table's TVD differs by {misfit.max():.1f} from what its "
                "angles give, which is used. Check its datum and units; to use its TVD, delete the inclination."
            )
            notices.append(Notice(Kind.SURVEY_DOUBTFUL, message))
        return Survey(self._unit, stations, tuple(computed.round(6).tolist()), tilts, bearings, notices=tuple(notices))

    def _elevation(self, rows: list[int]) -> float | None:
        """In metres: from TVD and a depth below or above sea level, or else from the lines above the table."""
        tvd, subsea = np.abs(self._tvd[rows]), self._subsea[rows]
        for heights in (tvd - subsea, tvd + subsea):
            heights = heights[np.isfinite(heights)]
            if self._unit and len(heights) > 1 and np.ptp(heights) < _ROUNDING < np.ptp(tvd[np.isfinite(tvd)]):
                return float(to_standard(np.median(heights), self._unit, "length")) or None
        for found in filter(None, map(_DATUM.search, self._block.above)):
            if unit := found[1] or found[3] or self._unit:
                return float(to_standard(to_number(found[2]), unit, "length")) or None
        return None

    def _refuse(self, rows: list[int], wrong: NDArray[Any], problem: str) -> None:
        if wrong.any():
            raise WellError(f"{self._block.at(rows[wrong.argmax()])}: {problem}.")

    def _lengths(self, column: int | None) -> NDArray[Any]:
        if column is None:
            return np.full(len(self._block.table.lines), np.nan)
        lengths = self._block.lengths(column)
        self._unit = self._unit or next((length[1] for length in lengths if length and length[1]), "")
        units = {length[1] for length in lengths if length} - {"", self._unit}
        factors = {unit: to_standard(1.0, unit, "length") / to_standard(1.0, self._unit, "length") for unit in units}
        return np.array([length[0] * factors.get(length[1], 1) if length else np.nan for length in lengths])

    def _last_row(self, column: int | None) -> int:
        cells = [] if column is None else self._block.table.cells(column)
        return max(
            (row for row, cell in enumerate(cells) if np.isfinite(self._depth[row]) and re.match(r"-?[.\d]", cell)),
            default=0,
        )

    def _angles(self, column: int | None, last: int) -> NDArray[Any]:
        """In degrees, down to the row ``last``."""
        table = self._block.table
        angles = np.full(len(table.lines), np.nan)
        if column is None:
            return angles
        table.require_calculated(column)
        cells = [re.sub(r"(?i) ?(°|º|deg\w*)$", "", cell) for cell in table.cells(column)[: last + 1]]
        # No angle reaches a thousand, so a comma is always decimal.
        for row, cell in enumerate(cells):
            angle = to_number(cell)
            if angle is None and (angle := _from_quadrant(cell)) is None:
                if np.isfinite(self._depth[row]) and not means_no_value(cell):
                    raise WellError(f"{self._block.at(row)}: `{cell[:40]}` is not an angle. Type a number of degrees.")
            elif angle not in USUAL_NULLS:
                angles[row] = angle
        words = words_of(f"{self._block.titles[column]} {table.units[column]}")
        return np.degrees(angles) if {"rad", "radian", "radians"} & set(words) else angles


def _station_tvds(
    depth: NDArray[Any], inclination: Sequence[float], azimuth: Sequence[float], listed: NDArray[Any], first: float
) -> NDArray[Any]:
    """By minimum curvature. But no arc describes a gap in the stations, so across one the ``listed`` TVD counts."""
    drops, lengths = np.diff(minimum_curvature(depth, inclination, azimuth, depth)[:, 2]), np.diff(depth)
    listed_drops = np.diff(listed)
    is_gap = (lengths > _GAP_LEGS * np.median(lengths)) & (np.abs(listed_drops) <= lengths)
    agrees_elsewhere = np.all(np.abs(listed_drops - drops)[~is_gap] < _ROUNDING)
    return first + np.append(0, np.cumsum(np.where(is_gap & agrees_elsewhere, listed_drops, drops)))


def _from_quadrant(cell: str) -> float | None:
    """``S 30 W`` is 210 degrees."""
    found = _QUADRANT.fullmatch(cell)
    angle = to_number(found[2]) if found else None
    if not found or angle is None:
        return None
    return {"NE": angle, "SE": 180 - angle, "SW": 180 + angle, "NW": 360 - angle}[(found[1] + found[3]).upper()]
