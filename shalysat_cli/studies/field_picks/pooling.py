"""From every well's evidence to what the field offers each well. No log is read here."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from shalysat_cli.equations.water import arps
from shalysat_cli.pipeline.picking.samples import Array
from shalysat_cli.pipeline.picking.wet_rock import FRESH_WATER_DEPTH
from shalysat_cli.studies.field_picks.borrowing import FIELD_TEMPERATURE, ROUGHLY_THE_SAME, Basis, Offers, depth_reach
from shalysat_cli.studies.field_picks.evidence import COLUMN, RESISTIVITIES, WellEvidence
from shalysat_cli.wells.position import Position

_NEAR, _UNKNOWN_DISTANCE, _ANOTHER_FIELD = 5e3, 5e3, 50e3  # m
_EARTH_RADIUS = 6_371_000.0
_MOST_CANDIDATES, _MOST_LENDERS = 24, 12
_ZONE_REACH, _WITHIN_A_ZONE = 1000, 500  # m
# A deviated hole's measured depth is seldom over twice its vertical depth.
_MOST_DEVIATION = 2
_LIKE_SHALES, _UNLIKE_SHALES = 1.4, 3  # ratios of resistivity


def pool(wells: Mapping[int, WellEvidence], names: Sequence[str]) -> Iterator[tuple[int, Offers]]:
    """Of the water, or of the rock, by each well's key. No offer depends on the keys or their order."""
    keys = sorted(wells, key=lambda key: (wells[key].sha256, wells[key].name, wells[key].stem))
    if keys:
        field = _Field([wells[key] for key in keys], names)
        yield from zip(keys, map(field.offers, range(len(keys))), strict=True)


class _Likeness(NamedTuple):
    """Of one well's intervals (rows) to the intervals ``cells`` of the ``wells``, which begin at ``starts``."""

    wells: Array
    cells: Array
    starts: Array
    nearness: Array
    by_zone: Array
    by_depth: Array
    by_shale: Array


class _Field:
    """The intervals of all the wells, end to end."""

    def __init__(self, wells: list[WellEvidence], names: Sequence[str]) -> None:
        self.wells, self.names = wells, names
        named = Counter(well.name for well in wells)
        # Many a header has the operator for a name.
        self.labels = [well.name if named[well.name] == 1 else well.stem or well.name for well in wells]
        self.counts = np.array([len(well.zones) for well in wells])
        self.starts = np.cumsum(self.counts) - self.counts
        codes = {"": 0}
        self.zone = np.array([codes.setdefault(zone, len(codes)) for well in wells for zone in well.zones])
        self.depth, self.temperature, self.values, self.strength = (
            np.concatenate([getattr(well, name) for well in wells])
            for name in ("depth", "temperature", "values", "strength")
        )
        begins = np.append(True, self.zone[1:] != self.zone[:-1])
        begins[self.starts] = True
        self.below_top = self.depth - self.depth[begins][np.cumsum(begins) - 1]
        self.elevation = np.repeat([well.elevation for well in wells], self.counts)
        self.has_tvd = np.repeat([well.has_tvd for well in wells], self.counts)
        self.shale = np.where(self.strength[:, COLUMN["rsh"]] > 0, np.log(self.values[:, COLUMN["rsh"]]), np.nan)
        self.deepest = np.maximum.reduceat(self.depth, self.starts)
        strongest = self.strength[:, [COLUMN[name] for name in names]].max(axis=1)
        self.has_evidence = np.maximum.reduceat(strongest, self.starts) > 0
        north, east, self.x, self.y = np.array([well.position or Position() for well in wells]).T
        north, east = np.radians(north), np.radians(east)
        self.globe = np.array([np.cos(north) * np.cos(east), np.cos(north) * np.sin(east), np.sin(north)])

    def offers(self, index: int) -> Offers:
        well, distance = self.wells[index], self._distances(index)
        # Among wells that are equally near, as all are without positions, those that end at a like depth come first.
        ranked = np.argsort(distance + abs(self.deepest - self.deepest[index]), kind="stable")
        ranked = ranked[(distance[ranked] <= _ANOTHER_FIELD) & (ranked != index)]
        others = {*ranked[:_MOST_CANDIDATES].tolist(), *ranked[self.has_evidence[ranked]][:_MOST_CANDIDATES].tolist()}
        like = self._likeness(index, np.array(sorted({index, *others})), distance)
        values, basis = np.full_like(well.values, np.nan), np.zeros(well.values.shape, np.int8)
        lenders, bits = np.zeros(basis.shape, np.uint64), np.uint64(1) << np.arange(len(like.wells), dtype=np.uint64)
        unwanted = np.isnan(np.fmax.reduce(well.values)) & (not well.lacks_a_pick)
        for name in self.names:
            if unwanted[column := COLUMN[name]]:
                continue
            values[:, column], basis[:, column], lending = self._pooled(index, name, like)
            lenders[:, column] = lending @ bits
        names = tuple(self.labels[each] for each in like.wells)
        return Offers(well, values, basis, lenders, {"rw" in self.names: names})

    def _distances(self, index: int) -> Array:
        """``position.distance`` to every well at once; a chord serves for an arc this short."""
        chord = _EARTH_RADIUS * np.linalg.norm(self.globe - self.globe[:, [index]], axis=0)
        distance = np.where(np.isnan(chord), np.hypot(self.x - self.x[index], self.y - self.y[index]), chord)
        return np.nan_to_num(distance, nan=_UNKNOWN_DISTANCE)

    def _likeness(self, index: int, wells: Array, distance: Array) -> _Likeness:
        """Rock is alike if it is of one zone or at a like depth, and its shales are about as resistive."""
        own = self.starts[index] + np.arange(self.counts[index])[:, None]
        starts = np.cumsum(self.counts[wells]) - self.counts[wells]
        cells = np.repeat(self.starts[wells] - starts, self.counts[wells]) + np.arange(self.counts[wells].sum())
        here, there = self.depth[own], self.depth[cells]
        apart = abs(here - there - np.nan_to_num(self.elevation[own] - self.elevation[cells]))
        reach = depth_reach(np.minimum(here, there))
        unlike = abs(self.shale[own] - self.shale[cells])
        may_lend = ~(unlike > np.log(_UNLIKE_SHALES))
        weight = may_lend * np.exp(-((np.nan_to_num(unlike) / np.log(_LIKE_SHALES)) ** 2)) / (1 + (apart / reach) ** 2)
        # Shale compacts with burial, so it tells a like depth where measured depth does not.
        buried = (np.minimum(here, there) > FRESH_WATER_DEPTH) & (self.zone[own] == 0) & ~np.isnan(unlike)
        deeper_is_true = np.where(here > there, self.has_tvd[own], self.has_tvd[cells])
        within = (apart <= _ZONE_REACH) | (~deeper_is_true & (apart <= (_MOST_DEVIATION - 1) * np.minimum(here, there)))
        within &= self.below_top[cells] - self.below_top[own] <= _WITHIN_A_ZONE  # a thick zone has several waters
        same_zone = (self.zone[own] == self.zone[cells]) & (self.zone[own] > 0) & within
        nearness = 1 / (1 + (distance[wells] / _NEAR) ** 2)
        by_depth, by_shale = (apart <= reach) * weight, ((apart <= reach) | buried) * weight
        # In one zone, the rock is the same whatever the depth at which a well happens to meet it.
        return _Likeness(wells, cells, starts, nearness, same_zone * may_lend * 1.0, by_depth, by_shale)

    def _pooled(self, index: int, name: str, like: _Likeness) -> tuple[Array, Array, Array]:
        """For each interval: the value, its basis, and which of the wells it is from."""
        count, is_other = self.counts[index], like.wells != index
        value, basis = np.full(count, np.nan), np.full(count, Basis.NONE)
        lenders = np.zeros((count, len(like.wells)), bool)
        levels = self._levels(index, name, like.cells)
        for kind, weights in self._weights(name, like):
            totals = np.add.reduceat(weights, like.starts, axis=1)
            found = (basis == Basis.NONE) & (totals[:, is_other] > 0).any(axis=1)
            if not found.any():
                continue
            by_well = np.add.reduceat(weights * np.nan_to_num(levels), like.starts, axis=1) / (totals + (totals == 0))
            votes = np.minimum(totals, 1) * like.nearness
            outweighs = votes[:, ~is_other].sum(axis=1) > 2 * votes[:, is_other].sum(axis=1)
            # A well counts for no more than its best neighbour, or it would never be seen to disagree.
            votes[:, ~is_other] = np.minimum(votes[:, ~is_other], votes[:, is_other].max(axis=1, keepdims=True))
            np.put_along_axis(votes, np.argsort(-votes, axis=1, kind="stable")[:, _MOST_LENDERS:], 0, axis=1)
            value[found], basis[found] = _weighted_median(by_well[found], votes[found]), kind
            if name == "rw":
                if kind is Basis.DEPTH:
                    is_near = np.logical_or.reduceat(weights * like.by_depth > 0, like.starts, axis=1)
                    basis[found & ~is_near[:, is_other].any(axis=1)] = Basis.SHALE
                # Far or poor legs that roughly agree do not better the well's own.
                agrees = abs(value - by_well[:, ~is_other][:, 0]) <= np.log(ROUGHLY_THE_SAME)
                basis[found & outweighs & agrees] = Basis.ESTIMATES
            lenders[found] = (votes[found] > 0) & is_other
        return np.exp(value) if name in RESISTIVITIES else value, basis, lenders

    def _weights(self, name: str, like: _Likeness) -> Iterator[tuple[Basis, Array]]:
        strength = self.strength[like.cells, COLUMN[name]]
        if name == "neutron_scale":  # a habit of the logging, whatever the rock
            yield Basis.DEPTH, np.broadcast_to(strength, like.by_depth.shape)
        elif strength.any():
            # Squared, since poor legs all err one way, and many of them must not outvote a good one.
            if like.by_zone.any():
                yield Basis.ZONE, like.by_zone * strength**2
            yield Basis.DEPTH, (like.by_shale if name == "rw" else like.by_depth) * strength**2
        if name == "rw":
            yield Basis.ESTIMATES, np.maximum(like.by_zone, like.by_depth) * (self.values[like.cells, COLUMN[name]] > 0)

    def _levels(self, index: int, name: str, cells: Array) -> Array:
        """Rw goes to one temperature, where it stands for salinity. A well of no known temperature is taken as like."""
        values, here = self.values[cells, COLUMN[name]].astype(float), self.wells[index].temperature[:, None]
        if name == "rw" and not np.isnan(here).any():
            there = self.temperature[cells]
            values = arps(values, np.where(np.isnan(there), here, there), FIELD_TEMPERATURE)
        return np.log(values) if name in RESISTIVITIES else values


def _weighted_median(values: Array, weights: Array) -> Array:
    """Of each row. It is always one well's value, never a blend of two waters."""
    order = np.argsort(values, axis=1, kind="stable")
    passed = np.cumsum(np.take_along_axis(weights, order, axis=1), axis=1)
    rows = np.arange(len(values))
    return values[rows, order[rows, (passed >= passed[:, -1:] / 2).argmax(axis=1)]]
