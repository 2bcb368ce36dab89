"""What the first pass keeps of a well: its picks in a few dozen intervals, and how well the logs support each."""

import itertools
import math
import pickle
import zlib
from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from shalysat_cli.config.layers import zone_key
from shalysat_cli.config.model import Config, Neighbours, Source
from shalysat_cli.equations.porosity import LITHOLOGIES
from shalysat_cli.equations.water import arps, salinity_from_rw
from shalysat_cli.formats.wellheads import position_of
from shalysat_cli.pipeline.engine.graph import Unavailable
from shalysat_cli.pipeline.evaluation import Evaluation
from shalysat_cli.pipeline.picking.picker import pick_from
from shalysat_cli.pipeline.picking.samples import Array, Evidence, Pick, Samples
from shalysat_cli.pipeline.picking.shale_point import SHALE_LOGS
from shalysat_cli.pipeline.picking.trend import values_at
from shalysat_cli.pipeline.steps.non_reservoir import metres_per_unit
from shalysat_cli.studies.field_picks.legs import Legs, judge_legs, rows_of
from shalysat_cli.wells.position import Position
from shalysat_cli.wells.well import Well

# Each pooled parameter, and the log that a well must have for it to mean anything there.
LOGS = {"rw": "log.rt", "gr_clean": "log.gr", "gr_shale": "log.gr", **SHALE_LOGS, "neutron_scale": "log.nphi"}
COLUMN = {name: index for index, name in enumerate(LOGS)}
ROCK = tuple(name for name in LOGS if name != "rw")
RESISTIVITIES = ("rw", "rsh")
SCALES = tuple(LITHOLOGIES)
GOOD_LEG = 0.5  # in strength
_THINNEST, _THICKEST, _SHARE_OF_DEPTH = 30, 200, 0.1  # of an interval, in m
_SATURATED_BRINE = 260_000  # ppm


class WellEvidence(NamedTuple):
    """Arrays have a row for each interval, and ``values`` and ``strength`` a column for each of ``LOGS``.

    ``spans`` are measured depths as the well shows them; ``depth`` (vertical, if known) and ``elevation`` are in m. Rw
    is at formation temperature. A strength runs from 0, for a guess, to 1. ``gamma_ray`` is that log's mnemonic.
    ``has_sand``, ``stands_up_to`` and ``wettest`` are as in ``Legs``.
    """

    name: str
    stem: str
    sha256: str
    position: Position | None
    elevation: float
    has_tvd: bool
    lacks_a_pick: bool
    doubtful: tuple[str, ...]  # of the rock's picks
    gamma_ray: str
    zones: tuple[str, ...]
    spans: Array
    depth: Array
    temperature: Array
    values: Array
    strength: Array
    has_sand: Array
    stands_up_to: Array
    wettest: Array
    picks: bytes

    def pick(self, name: str, samples: Samples) -> Pick | None:
        """As the first pass made it, which spares the second the search; None if it made none of this file."""
        if not self.picks or samples.inputs.well.sha256 != self.sha256:
            return None
        picks: dict[tuple[str, ...], Pick] = pickle.loads(zlib.decompress(self.picks))
        return picks.get(_key(name, samples))

    def after_borrowing(self, other: "WellEvidence") -> "WellEvidence":
        """``other`` is the well as read with borrowed endpoints. They are no evidence, but its water is.

        They are declined if the sand that the well took for wet would then be taken for pay.
        """
        was_wet = (self.stands_up_to > 0) & other.has_sand
        if other.sha256 != self.sha256 or (was_wet.any() and not other.stands_up_to.any()):
            return self
        water = np.arange(len(LOGS)) == COLUMN["rw"]
        return other._replace(
            values=np.where(water, other.values, self.values), strength=np.where(water, other.strength, self.strength)
        )


def _key(name: str, samples: Samples) -> tuple[str, ...]:
    return name, *(segment.name for segment in samples.segments)


class Recorder:
    """Stands in a config for its ``neighbours``, and keeps each pick with the samples behind it."""

    def __init__(self, neighbours: Neighbours | None = None) -> None:
        self._neighbours, self.was_refused = neighbours, False
        self.picks: list[tuple[str, Samples, Pick]] = []

    def pick(self, name: str, samples: Samples) -> Pick:
        try:
            pick: Pick = self._neighbours.pick(name, samples) if self._neighbours else pick_from(samples, name)
        except Unavailable:
            self.was_refused |= has_log_for(name, samples)
            raise
        self.picks.append((name, samples, pick))
        return pick


def is_doubtful(pick: Pick) -> bool:
    """Clay makes a limestone scale look like sandstone, but not the reverse: a faint sign of limestone stands."""
    return pick.evidence < (Evidence.WEAK if pick.value == "limestone" else Evidence.SOUND)


def has_log_for(name: str, samples: Samples) -> bool:
    return name in LOGS and not np.isnan(samples.or_null(LOGS[name])).all()


def gather(well: Well, config: Config) -> WellEvidence:
    """Only picks are evidence: a value that the user supplied holds where it was given, and is lent to no well."""
    recorder: Any = Recorder(config.neighbours)
    evaluation = Evaluation(well, replace(config, neighbours=recorder))
    for segment in evaluation.segments:
        for step in ("VSH", "PHIE") if config.models == () else ("VSH", "PHIE", "rsh", "RW_FM"):
            segment.can(step)
    inputs = evaluation.inputs
    zones, tops, bases = zip(*_intervals(evaluation), strict=True)
    spans = np.column_stack([tops, bases])
    middle, metre = spans.mean(axis=1), metres_per_unit(inputs)
    temperature = _temperature_at(evaluation, middle)
    values, strength = np.full((len(spans), len(LOGS)), np.nan), np.zeros((len(spans), len(LOGS)))
    legs = Legs.none(len(spans))
    for name, samples, pick in recorder.picks:
        if name not in LOGS:
            continue
        inside, found = reached(samples, spans), own_values(pick, spans)
        if name == "rw":
            if (reference := rw_temperature(samples, pick)) is not None:
                found = arps(found, reference, temperature)
            legs = Legs(*map(np.fmax, legs, judge_legs(samples, pick, spans)))
            with np.errstate(all="ignore"):
                # Tight rock and conductive minerals read as a brine that cannot be.
                support = legs.strength * ~(salinity_from_rw(found, temperature) > _SATURATED_BRINE)
        else:
            logged = [(~np.isnan(samples[LOGS[name]][rows])).any() for rows in rows_of(samples, spans)]
            support = np.array(logged) * (pick.evidence is Evidence.SOUND)
        values[inside, COLUMN[name]], strength[inside, COLUMN[name]] = found[inside], support[inside]
    picks = {_key(name, samples): replace(pick, water_legs=()) for name, samples, pick in recorder.picks}
    if (stated := evaluation.stated.get("neutron_scale")) and stated.source is Source.HEADER:
        values[:, COLUMN["neutron_scale"]], strength[:, COLUMN["neutron_scale"]] = SCALES.index(str(stated.value)), 1
    return WellEvidence(
        well.name,
        well.stem,
        well.sha256,
        position_of(well, config.wellheads),
        float(evaluation.values("elevation")[evaluation.segments[0].rows[0]]),
        inputs.wellbore.has_datum,
        recorder.was_refused,
        tuple(name for name, _, pick in recorder.picks if name in ROCK and is_doubtful(pick)),
        _gamma_ray_as_logged(evaluation),
        zones,
        spans,
        np.asarray(inputs.wellbore.vertical_depth(middle) * metre, np.float32),
        temperature.astype(np.float32),
        values.astype(np.float32),
        strength.astype(np.float32),
        legs.has_sand,
        legs.stands_up_to,
        legs.wettest,
        zlib.compress(pickle.dumps(picks), 1),
    )


def _intervals(evaluation: Evaluation) -> Iterator[tuple[str, float, float]]:
    """The zone, and first and last depth. They are thinner near the surface, where the water changes faster."""
    zone = np.full(len(evaluation.inputs.depth), -1)
    for index, segment in enumerate(evaluation.segments):
        zone[segment.own_rows] = index
    rows = np.flatnonzero(zone >= 0)
    # By the logs alone, so that they are the same intervals whatever the well borrows.
    for roles in (("rt",), ("rhob", "dphi", "nphi", "dt")):
        read = ~np.isnan([evaluation.values(f"log.{role}")[rows] for role in roles]).all(axis=0)
        rows = rows[read] if read.any() else rows
    rows = rows[np.argsort(evaluation.inputs.depth[rows], kind="stable")]
    metre = metres_per_unit(evaluation.inputs)
    for piece in np.split(rows, np.flatnonzero(np.diff(zone[rows])) + 1):
        depth, key = evaluation.inputs.depth[piece], zone_key(evaluation.segments[zone[piece[0]]].name)
        size = np.clip(_SHARE_OF_DEPTH * depth[len(depth) // 2] * metre, _THINNEST, _THICKEST) / metre
        edges = np.linspace(depth[0], depth[-1], min(int(np.ptp(depth) / size), 100) + 2)[:-1]
        for start, stop in itertools.pairwise([*np.searchsorted(depth, edges).tolist(), len(depth)]):
            if start < stop:
                yield key, float(depth[start]), float(depth[stop - 1])


def _temperature_at(evaluation: Evaluation, depth: Array) -> Array:
    temperature = evaluation.values("T_FM")
    rows = np.flatnonzero(~np.isnan(temperature))
    rows = rows[np.argsort(evaluation.inputs.depth[rows], kind="stable")]
    return np.interp(depth, evaluation.inputs.depth[rows], temperature[rows]) if len(rows) else depth * np.nan


def _gamma_ray_as_logged(evaluation: Evaluation) -> str:
    """Empty unless a formula that names the curve reads the very values that the picks did."""
    log = evaluation.inputs.logs.by_role.get("gr")
    curve = evaluation.inputs.curve(log.mnemonic) if log else None
    if not log or not curve or curve.is_text or not np.allclose(*np.nan_to_num([log.values, curve.values])):
        return ""
    return str(evaluation.inputs.output_names.get(log.mnemonic, log.mnemonic))


def own_values(pick: Pick, spans: Array) -> Array:
    """At the middle of each interval; a neutron scale as its place in ``SCALES``."""
    value = SCALES.index(pick.value) if isinstance(pick.value, str) else pick.value
    return values_at(math.nan if value is None else value, spans.mean(axis=1)).astype(float)


def rw_temperature(samples: Samples, pick: Pick) -> float | None:
    """The temperature at which a pick of Rw holds; None for formation temperature."""
    value = pick.also["rw_temperature"].value if "rw_temperature" in pick.also else samples.number("rw_temperature")
    return value if isinstance(value, float) else None


def reached(samples: Samples, spans: Array) -> Array:
    """The intervals that a pick from these samples is for: all of them, or those of one zone."""
    middle = spans.mean(axis=1)
    pieces = [piece for segment in samples.segments for piece in segment.intervals]
    return np.logical_or.reduce([(middle >= top) & (middle <= base) for top, base in pieces])
