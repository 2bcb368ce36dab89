"""What the field's pictures need of one well: a few thousand samples, its zones, its pay and its place."""

import base64
import math
from collections import Counter
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.config.layers import zone_key
from shalysat_cli.figures import scales
from shalysat_cli.figures.scales import Scale
from shalysat_cli.figures.window import Window, datum_height, has_data
from shalysat_cli.formats.wellheads import position_of
from shalysat_cli.pipeline.interpretation import Interpretation
from shalysat_cli.units import UnknownUnit, to_standard
from shalysat_cli.wells.wellbore import Interval

MOST_SAMPLES, _FEWEST_SAMPLES, _SAMPLES_IN_ALL = 3000, 200, 400_000
_SURVEY_STATIONS = 60
_CONTEXT = 0.25  # of a zone's thickness, kept above and below it
_HIGHEST_RT = 1999  # ohm.m
_STORED = np.dtype("<f2")  # three significant digits


class ZoneDigest(NamedTuple):
    """``top`` is where the zone starts, and ``pieces`` are the parts of it that were logged."""

    name: str
    top: float
    pieces: list[Sequence[float]]
    hcpt: float
    rw: float


class Digest(NamedTuple):
    """Depths and thicknesses are in ``depth_unit``. The ``curves`` are sampled evenly from ``top`` to ``base``.

    They are gr, normalised_gr, rt, and the porosity of net rock, each if the well has it. ``tvd`` is evenly spaced
    too, and is empty if the well has no survey. ``position`` is east, north, and 1 if they are degrees.
    """

    well: str
    depth_unit: str
    top: float
    base: float
    curves: dict[str, NDArray[Any]]
    tvd: list[float]
    elevation: float
    position: Sequence[float]
    zones: list[ZoneDigest]
    pay: list[Sequence[float]]
    hcpt: float
    rw: float  # at formation temperature; like a, m and n, its median in net rock
    archie: Sequence[float]

    @property
    def depth(self) -> NDArray[Any]:
        return np.linspace(self.top, self.base, max(map(len, self.curves.values()), default=0))

    def zone(self, name: str) -> ZoneDigest | None:
        return next((zone for zone in self.zones if zone_key(zone.name) == zone_key(name)), None)

    def vertical(self, depth: Any) -> NDArray[Any]:
        """A well with no survey is taken as vertical."""
        if not self.tvd:
            return np.asarray(depth, float)
        return np.interp(depth, np.linspace(self.top, self.base, len(self.tvd)), self.tvd)

    def in_unit(self, unit: str) -> float:
        """What turns its lengths into ``unit``; 1 if either unit is not known."""
        factor = metres_in(self.depth_unit) / metres_in(unit)
        return 1.0 if math.isnan(factor) else factor

    def part(self, zone: str | None) -> "ZoneDigest | Digest":
        """What holds the ``hcpt`` and the ``rw`` of a zone, or with none of the well."""
        return (self.zone(zone) if zone else None) or self

    def thinned(self, wells: int) -> "Digest":
        """To its share of the samples that a picture of so many wells can hold."""
        count = len(self.depth)
        kept = np.linspace(0, count - 1, min(count, max(_SAMPLES_IN_ALL // wells, _FEWEST_SAMPLES))).round()
        return self._replace(curves={name: values[kept.astype(int)] for name, values in self.curves.items()})

    def as_plain_data(self) -> dict[str, Any]:
        curves = {name: base64.b64encode(values.tobytes()).decode() for name, values in self.curves.items()}
        return self._asdict() | {"curves": curves}

    @classmethod
    def from_plain_data(cls, data: dict[str, Any]) -> "Digest":
        curves = {name: np.frombuffer(base64.b64decode(text), _STORED) for name, text in data["curves"].items()}
        return cls(**data)._replace(curves=curves, zones=[ZoneDigest(*zone) for zone in data["zones"]])


def digest_of(result: Interpretation, zone: str | None = None) -> Digest:
    """Of all that the run interpreted, or of a zone and some rock on either side."""
    window = Window(result)
    if zone is not None:
        own = window.part(zone)
        margin = _CONTEXT * (own.base - own.top)
        window = window.part(None, Interval(own.top - margin, own.base + margin))
    net = window.computed("NET") == 1
    porosity = window.computed(window.archie_porosity)
    screened = np.where(window.computed("excluded") == 1, np.nan, 0)
    curves = {
        "gr": window.log("gr") + screened,
        "normalised_gr": window.take(result.curves.get("GR_FIELD", result.depth * np.nan)) + screened,
        "rt": window.log("rt"),
        "porosity": np.where(net, porosity, np.nan),
    }
    grid = np.linspace(window.top, window.base, min(len(window.depth), MOST_SAMPLES))
    nearest = np.searchsorted((window.depth[1:] + window.depth[:-1]) / 2, grid)
    rw = np.where(net, window.computed("RW_FM"), np.nan)

    def zone_digest(name: str, pieces: list[Interval]) -> ZoneDigest:
        own = np.concatenate([rw[start:stop] for start, stop in np.searchsorted(window.depth, pieces)])
        return ZoneDigest(name, result.tops[name], _short(pieces), result.total([name]).hcpt, _median(own))

    stations = np.linspace(window.top, window.base, _SURVEY_STATIONS)
    return Digest(
        result.name,
        result.depth_unit,
        window.top,
        window.base,
        {
            name: np.clip(values[nearest], -6e4, 6e4).astype(_STORED)
            for name, values in curves.items()
            if has_data(values)
        },
        _short(result.wellbore.vertical_depth(stations)) if result.wellbore.has_datum else [],
        datum_height(result),
        _position(result),
        [zone_digest(name, pieces) for name, pieces in window.pieces.items() if name and pieces],
        _short(window.intervals(window.computed("PAY") == 1)),
        result.total().hcpt,
        _median(rw),
        [_median(window.computed(name)[net]) for name in ("a", "m", "n")],
    )


def _position(result: Interpretation) -> Sequence[float]:
    place = position_of(result.well, result.config.wellheads)
    if place is None:
        return ()
    return (place.longitude, place.latitude, 1) if place.is_geographic else (place.x, place.y, 0)


def _median(values: NDArray[Any]) -> float:
    return float(np.nanmedian(values)) if has_data(values) else math.nan


def _short(depths: Any) -> list[Any]:
    return list(np.round(depths, 2).tolist())


def metres_in(unit: str) -> float:
    """NaN if the unit is not known."""
    try:
        return float(to_standard(1.0, unit, "length"))
    except UnknownUnit:
        return math.nan


def usual_unit(digests: Sequence[Digest]) -> str:
    """In a tie, metres."""
    counts = Counter(digest.depth_unit for digest in digests if digest.depth_unit)
    return max(sorted(counts, reverse=True), key=lambda unit: counts[unit], default="")


def zone_names(digests: Sequence[Digest]) -> dict[str, str]:
    """Each zone's name by its key, the shallowest on average first."""
    found: dict[str, list[tuple[str, float]]] = {}
    for digest in digests:
        for zone in digest.zones:
            found.setdefault(zone_key(zone.name), []).append((zone.name, zone.top * digest.in_unit("m")))
    return {key: found[key][0][0] for key in sorted(found, key=lambda key: np.mean([top for _, top in found[key]]))}


def log_scale(digests: Sequence[Digest], name: str) -> Scale:
    """One scale for a gamma ray, or for resistivity, in all the wells."""
    logs = [digest.curves[name] for digest in digests if name in digest.curves]
    values = np.concatenate([np.empty(0), *logs])
    values = values if has_data(values) else np.ones(1)
    if name == "rt":  # one well's spikes would flatten the others in their narrow tracks
        return scales.resistivity_scale(np.minimum(values, _HIGHEST_RT))
    return scales.holding(values, *scales.GAMMA_RAY)
