"""Where a well is, and how far it is from another."""

import math
import re
from typing import NamedTuple

from shalysat_cli.text.cells import to_number
from shalysat_cli.units import recognised, to_standard
from shalysat_cli.wells.header import HeaderIndex
from shalysat_cli.wells.well import HeaderLine, Well

_EARTH_RADIUS = 6_371_000.0
_SEXAGESIMAL = re.compile(r"([NSEW])?\s*(-?)((?:\d+(?:[.,]\d+)?[^\dNSEW]*){1,3})([NSEW])?")
# The Dominion Land Survey of western Canada: subdivision, section, township, range and meridian.
_LAND_SURVEY = re.compile(r"(?:1?\w\w\W?)??(\d\d)\W?(\d\d)\W?(\d{3})\W?(\d\d)\W?W([1-6])(?:\W?\d\d?)?", re.IGNORECASE)
_MERIDIANS = (-97.458, -102.0, -106.0, -110.005, -114.0, -118.0)
_TOWNSHIP_NORTH, _TOWNSHIP_WEST = 9716.0, 9777.0  # six miles and the road allowances, in m
_DEGREE = 111_290.0  # of latitude, in m, at these latitudes


class Position(NamedTuple):
    """Degrees north and east, and map coordinates in m. Either pair may be NaN."""

    latitude: float = math.nan
    longitude: float = math.nan
    x: float = math.nan
    y: float = math.nan

    @property
    def is_geographic(self) -> bool:
        return not math.isnan(self.latitude + self.longitude)

    @property
    def is_projected(self) -> bool:
        return not math.isnan(self.x + self.y)


def position_from(latitude: str, longitude: str, x: float | None, y: float | None) -> Position | None:
    """A pair counts only if both are there. Zero stands for unknown."""
    north, east = degrees(latitude), degrees(longitude)
    geographic = (north, east) if north and east and abs(north) <= 90 and abs(east) <= 360 else (math.nan, math.nan)
    position = Position(*geographic, *((x, y) if x and y else ()))
    return position if position.is_geographic or position.is_projected else None


def degrees(text: str) -> float | None:
    """From ``-1.5``, ``1.5 W`` or ``1 30' 00" W``."""
    if (number := to_number(text)) is not None:
        return number
    text = re.sub(r"DEG\w*|MIN\w*|SEC\w*", " ", text.upper()[:60].replace("\u2212", "-"))
    found = _SEXAGESIMAL.fullmatch(re.sub(r"(?<=[NSEW])(ORTH|OUTH|AST|EST)", "", text).strip(" +"))
    if not found or found[3].endswith("-"):
        return None
    parts = [float(part.replace(",", ".")) for part in re.findall(r"\d+(?:[.,]\d+)?", found[3])]
    if any(part >= 60 for part in parts[1:]):
        return None
    sign = -1 if found[2] or (found[1] or found[4] or "N") in "SW" else 1
    return sign * sum(part / 60**place for place, part in enumerate(parts))


def header_position(well: Well) -> Position | None:
    """From the header's coordinates; else, to within a kilometre or so, from a Canadian township in its UWI."""
    header = HeaderIndex(well)

    def line(names: str) -> HeaderLine:
        return next((found for _, found in header.lines(names)), HeaderLine(""))

    def metres(found: HeaderLine) -> float | None:
        number = to_number(found.value)
        return number and to_standard(number, recognised(found.unit, "length") or "m", "length")

    x, y = (
        metres(line(f"{axis} {axis}coord {axis}well {axis}loc {word}"))
        for axis, word in (("x", "easting"), ("y", "northing"))
    )
    stated = position_from(line("lat lati latitude slat").value, line("lon long longitude slon").value, x, y)
    if stated and stated.is_geographic:
        return stated
    surveyed = next(filter(None, map(township_position, well.identifiers("UWI", "LOC", "WELL"))), None)
    return (
        stated._replace(latitude=surveyed.latitude, longitude=surveyed.longitude)
        if stated and surveyed
        else stated or surveyed
    )


def township_position(uwi: str) -> Position | None:
    """The middle of the legal subdivision in a UWI such as ``00/01-05-085-15W4/0``, on an ideal grid."""
    found = _LAND_SURVEY.fullmatch(uwi.strip())
    if not found:
        return None
    subdivision, section, township, range_, meridian = map(int, found.groups())
    if not (1 <= subdivision <= 16 and 1 <= section <= 36 and 1 <= township <= 130 and 1 <= range_ <= 34):
        return None
    (row, column), (inner_row, inner_column) = _from_south_east(section, 6), _from_south_east(subdivision, 4)
    latitude = 49 + (township - 1 + (row + (inner_row + 0.5) / 4) / 6) * _TOWNSHIP_NORTH / _DEGREE
    west = (range_ - 1 + (column + (inner_column + 0.5) / 4) / 6) * _TOWNSHIP_WEST
    # Ranges are laid out on a base line, which serves two townships on each side.
    base_line = 49 + (township + 1) // 4 * 4 * _TOWNSHIP_NORTH / _DEGREE
    return Position(latitude, _MERIDIANS[meridian - 1] - west / (111_570 * math.cos(math.radians(base_line))))


def _from_south_east(number: int, width: int) -> tuple[int, int]:
    """The row and column of a square in a grid that is numbered to and fro from its south-east corner."""
    row, along = divmod(number - 1, width)
    return row, width - 1 - along if row % 2 else along


def distance(first: Position, second: Position) -> float:
    """In m; NaN if the two share no kind of coordinates. Map coordinates may be of two zones, so they come second."""
    if not (first.is_geographic and second.is_geographic):
        return math.hypot(first.x - second.x, first.y - second.y)
    north, other_north, east = map(math.radians, (first.latitude, second.latitude, first.longitude - second.longitude))
    haversine = (
        math.sin((north - other_north) / 2) ** 2 + math.cos(north) * math.cos(other_north) * math.sin(east / 2) ** 2
    )
    return 2 * _EARTH_RADIUS * math.asin(min(math.sqrt(haversine), 1))
