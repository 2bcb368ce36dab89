"""The second pass: where a well takes the field's value, and where it keeps its own."""

import enum
import hashlib
import json
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np

from shalysat_cli.config.formula import parse_formula
from shalysat_cli.config.model import Config, Setting, Source
from shalysat_cli.equations.water import arps
from shalysat_cli.pipeline.engine.graph import Unavailable
from shalysat_cli.pipeline.picking.picker import pick_from
from shalysat_cli.pipeline.picking.samples import Array, Evidence, Pick, Samples, median, percentile
from shalysat_cli.pipeline.picking.trend import Knot, Trend, trend, values_at
from shalysat_cli.studies.field_picks.evidence import (
    COLUMN,
    GOOD_LEG,
    LOGS,
    RESISTIVITIES,
    SCALES,
    WellEvidence,
    apparent_water,
    leg_strength,
    own_values,
    reached,
    rows_of,
    rw_temperature,
)

if TYPE_CHECKING:
    from shalysat_cli.pipeline.interpretation import Interpretation

NORMALISED_GAMMA_RAY = "GR_FIELD"
FIELD_TEMPERATURE = 25.0  # degC
# Smaller differences are not followed down a well, nor told apart in a config. For a resistivity, a share of it.
TOLERANCE = {"rw": 0.04, "gr_clean": 3, "gr_shale": 3, "rsh": 0.08, "rho_shale": 0.015, "dt_shale": 3}
TOLERANCE |= {"dphi_shale": 0.01, "nphi_shale": 0.01, "neutron_scale": 0}
# Factors on Rw by which a good water leg, and a poor one, may differ from the field and be the same water.
_SAME_WATER, ROUGHLY_THE_SAME = 1.5, 2
# Depth alone may match one aquifer with another, so it moves a well's own reading by no more than this.
_SCATTER = 1.15
_LEAST_GR_RANGE = 20  # API


class Basis(enum.IntEnum):
    """What an offer rests on: sound evidence in the same zone or at a like depth, or the neighbours' own guesses."""

    NONE = 0
    ESTIMATES = 1
    DEPTH = 2
    ZONE = 3


def depth_reach(depth: Array) -> Array:
    """How many metres above or below a depth the rock may be taken for the same, without tops to say."""
    return np.clip(0.25 * depth, 100, 750)


@dataclass(frozen=True, kw_only=True)
class FieldPick(Pick):
    """Says of each of the well's intervals whether the value was ``borrowed``, or kept though it ``disagrees``."""

    borrowed: Array
    disagrees: Array


@dataclass(frozen=True, eq=False, repr=False, slots=True)
class Offers:
    """The field's ``values`` for one well, laid out as its evidence is. Rw is at 25 degC if it has a temperature.

    ``lenders`` has a bit for each of the ``wells`` that a value is from; those are by whether it is of the water.
    """

    own: WellEvidence
    values: Array
    basis: Array
    lenders: Array
    wells: dict[bool, tuple[str, ...]]

    def __repr__(self) -> str:
        lenders = [self.lenders_of(name, [row]) for name in COLUMN for row in range(len(self.values))]
        return hashlib.sha256(self.values.tobytes() + self.basis.tobytes() + ascii(lenders).encode()).hexdigest()

    def lenders_of(self, name: str, intervals: Any) -> list[str]:
        bits = int(np.bitwise_or.reduce(self.lenders[intervals, COLUMN[name]]))
        return sorted({well for place, well in enumerate(self.wells[name == "rw"]) if bits >> place & 1})

    @property
    def moves_its_water(self) -> bool:
        """Whether the well has a water leg that it read with an endpoint or a scale that it is about to borrow."""
        own = self.own
        guessed = (own.strength == 0) & (self.basis >= Basis.DEPTH) & (abs(self.values - own.values) > 0)
        legs = own.strength[:, COLUMN["rw"]] > 0
        return bool(np.delete(guessed[legs], COLUMN["rw"], axis=1).any())

    def lent_to(self, config: Config) -> Config:
        """The normalised gamma ray is one more formula, so it is written, recorded and repeated as any other is."""
        formulas, line = config.formulas, self.normalisation()
        if line and self.own.gamma_ray and NORMALISED_GAMMA_RAY not in map(str.upper, formulas):
            text = f"{line[0]:g} * curve({json.dumps(self.own.gamma_ray, ensure_ascii=False)}) {line[1]:+g}"
            formulas = formulas | {NORMALISED_GAMMA_RAY: Setting(parse_formula(text), text, Source.PICKED, "field")}
        return replace(config, neighbours=self, formulas=formulas)

    def rows(self, result: "Interpretation") -> list[list[Any]]:
        from shalysat_cli.studies.field_picks.table import field_rows

        return field_rows(self, result)

    def normalisation(self) -> tuple[float, float] | None:
        """The gain and shift that take the well's gamma ray to the field's, from the ends that are sound in both.

        Shale alone gives a gain, which is how a tool or a hole mostly errs. Sand alone reads too low to give one.
        """
        columns = [COLUMN["gr_clean"], COLUMN["gr_shale"]]
        basis = self.basis[:, columns] * (self.own.strength[:, columns] > 0)
        own, field, has = self.own.values[:, columns], self.values[:, columns], basis.any(axis=0)
        worst = basis[:, has].min(axis=1, initial=Basis.ZONE)
        if not (has.any() and worst.any()):
            return None
        key = worst == worst.max()
        if has.all():  # where the gamma ray best tells sand from shale
            key &= np.ptp(own, axis=1) >= median(np.ptp(own[key], axis=1))
        (low, high), (field_low, field_high) = (
            [median(each[key, end]) if has[end] else 0.0 for end in (0, 1)] for each in (own, field)
        )
        if has[1] and min(high - low, field_high - field_low) < _LEAST_GR_RANGE:
            return None
        gain = round((field_high - field_low) / (high - low), 3) if has[1] else 1.0
        return gain, round(field_low - gain * low, 1) + 0.0

    def with_water_of(self, other: "Offers") -> "Offers":
        water = np.arange(len(LOGS)) == COLUMN["rw"]
        values, basis, lenders = (
            np.where(water, getattr(other, name), getattr(self, name)) for name in ("values", "basis", "lenders")
        )
        return Offers(other.own, values, basis, lenders, self.wells | other.wells)

    def pick(self, name: str, samples: Samples) -> Pick:
        if name not in LOGS or not samples.can(LOGS[name]):
            return pick_from(samples, name)
        try:
            own = pick_from(samples, name)
        except Unavailable:
            if np.isnan(samples[LOGS[name]]).all() or not (lent := self._amended(name, samples, None)):
                raise
            return lent
        return self._amended(name, samples, own) or own

    def _amended(self, name: str, samples: Samples, own: Pick | None) -> Pick | None:
        """``own`` is None where the well's logs allow no pick at all."""
        offered = reached(samples, self.own.spans) & (
            self.basis[:, COLUMN[name]] > (Basis.ESTIMATES if own else Basis.NONE)
        )
        if not offered.any():
            return None
        if name == "rw":
            return self._water(samples, own, offered)
        if own and own.evidence is Evidence.SOUND:
            return None
        values = self.values[:, COLUMN[name]].astype(float)
        if name == "neutron_scale":
            scale = SCALES[int(np.sort(values[offered].round())[offered.sum() // 2])]
            return self._lent(name, scale, own, offered)
        if name in ("gr_clean", "gr_shale"):
            gain, shift = self.normalisation() or (1, 0)
            values = np.maximum((values - shift) / gain, 0)
            if name == "gr_shale":
                offered &= values >= np.nanmax(samples["gr_clean"]) + _LEAST_GR_RANGE
            elif own:
                offered &= values < own_values(own, self.own.spans)  # the cleanest rock is no cleaner than clean sand
        return (
            self._lent(name, self._joined(name, samples, values, own, offered), own, offered) if offered.any() else None
        )

    def _water(self, samples: Samples, own: Pick | None, offered: Array) -> Pick:
        spans, values = self.own.spans, self.values[:, COLUMN["rw"]].astype(float)
        stated, also = samples.number("rw_temperature"), {}
        has_temperature = not np.isnan(self.own.temperature).any()
        reference = FIELD_TEMPERATURE if stated is None else stated
        if has_temperature:
            values = arps(values, FIELD_TEMPERATURE, reference)
            if stated is None:
                also["rw_temperature"] = Pick(reference, "the temperature at which the field's water is pooled")
        elif stated is not None:
            also["rw_temperature"] = Pick(None, "with no T_FM, the `rw` picked is at formation temperature")
        if own is None:
            return replace(
                self._lent("rw", self._joined("rw", samples, values, None, offered), None, offered), also=also
            )
        picked_at = rw_temperature(samples, own)
        moved = own if picked_at is None else _scaled(own, float(arps(1.0, picked_at, reference)))
        mine, strength = own_values(moved, spans), leg_strength(samples, own, spans)
        may_take, disagrees = self._against_own_water(values / mine, strength)
        at_formation = arps(values, reference, self.own.temperature) if has_temperature else values
        # Hydrocarbon only raises a sand's apparent Rw, so no water can be far above that of the wettest sand.
        borrowed = offered & may_take & ~(at_formation > ROUGHLY_THE_SAME * _least_apparent(samples, spans))
        disagrees &= offered
        if borrowed.any():
            pick = replace(
                self._lent("rw", self._joined("rw", samples, values, moved, borrowed), own, borrowed), also=also
            )
        else:
            pick = FieldPick(
                own.value, own.how, own.warnings, own.evidence, own.also, borrowed=borrowed, disagrees=borrowed
            )
        if disagrees.any():
            worst = int(np.argmax(np.where(disagrees, strength, 0)))
            top, base = (f"{depth:.0f}" for depth in spans[worst])
            warning = (
                f"its water leg within {top} to {f'{base} {samples.inputs.depth_unit}'.strip()} reads "
                f"{mine[worst] / values[worst]:.2g} times the field's Rw, and is kept"
            )
            pick = replace(pick, warnings=(*pick.warnings, warning))
        return replace(pick, disagrees=disagrees)

    def _against_own_water(self, ratio: Array, strength: Array) -> tuple[Array, Array]:
        """Where the field's Rw, ``ratio`` times the well's, may be taken; and where a leg of the well's denies it.

        A leg speaks for its zone; where zones do not decide, for the rock near it, such as the pay above.
        """
        zones, depth, by_zone = np.array(self.own.zones), self.own.depth, self.basis[:, COLUMN["rw"]] == Basis.ZONE
        same_zone = (zones[:, None] == zones) & (zones != "")
        near = abs(depth[:, None] - depth) <= depth_reach(depth)
        support = ((same_zone | (near & ~by_zone[:, None])) * strength).max(axis=1)
        good, misfit = support >= GOOD_LEG, np.maximum(ratio, 1 / ratio)
        differs = misfit > np.where(good & by_zone, _SAME_WATER, ROUGHLY_THE_SAME)
        # A poor leg reads too high if anything, so a lower value betters it.
        no_better = ~by_zone & strength.any() & ~differs & (misfit > _SCATTER) & (good | (ratio > 1))
        return ~(differs & (support > 0)) & ~no_better, differs & (strength > 0)

    def _joined(self, name: str, samples: Samples, values: Array, own: Pick | None, borrowed: Array) -> float | Trend:
        """The field's ``values`` where they are ``borrowed``, else the well's own. It steps at a zone's top."""
        spans, zones = self.own.spans, np.array(self.own.zones)
        piece = np.append(0, np.cumsum(zones[1:] != zones[:-1]))
        knots = []
        for index in np.flatnonzero(reached(samples, spans)).tolist():
            (top, base), stretch = spans[index], spans[piece == piece[index]]
            if borrowed[index]:
                points = [((top + base) / 2, values[index])]
            elif own and isinstance(own.value, float | Trend):
                bends = own.value.depths if isinstance(own.value, Trend) else ()
                depths = np.array([top, *(depth for depth in bends if top < depth < base), base])
                points = list(zip(depths, values_at(own.value, depths), strict=True))
            else:
                continue
            knots += [Knot(*map(float, (*point, stretch.min(), stretch.max()))) for point in points]
        return trend(knots, TOLERANCE[name], relative=name in RESISTIVITIES)

    def _lent(self, name: str, value: float | str | Trend, own: Pick | None, borrowed: Array) -> FieldPick:
        spans, basis = self.own.spans, self.basis[borrowed, COLUMN[name]]
        how = f"the field's, from {', '.join(self.lenders_of(name, borrowed))}"
        evidence, warnings = Evidence.SOUND, tuple[str, ...]()
        if (basis == Basis.ESTIMATES).all():
            evidence, warnings = (
                Evidence.NONE,
                ("it is the estimate of nearby wells that show no water leg; give `rw`",),
            )
        if own and name != "neutron_scale" and (kept := ~borrowed & ~np.isnan(self.own.values[:, COLUMN[name]])).any():
            how += f", within {spans[borrowed].min():.0f} to {spans[borrowed].max():.0f}; elsewhere {own.how}"
            if kept.sum() > borrowed.sum():
                evidence, warnings = own.evidence, own.warnings
        return FieldPick(value, how, warnings, evidence, borrowed=borrowed, disagrees=np.zeros(len(spans), bool))


def _scaled(pick: Pick, factor: float) -> Pick:
    if isinstance(pick.value, Trend):
        return replace(pick, value=pick.value._replace(values=tuple(factor * each for each in pick.value.values)))
    assert isinstance(pick.value, float)
    return replace(pick, value=factor * pick.value)


def _least_apparent(samples: Samples, spans: Array) -> Array:
    """The low end of Rwa in each interval's clean sand; null where it has too little."""
    rwa = np.where(samples["VSH"] <= 0.2, samples.found(apparent_water), np.nan)
    sands = (rwa[rows][rwa[rows] > 0] for rows in rows_of(samples, spans))
    return np.array([percentile(sand, 25) if len(sand) >= samples.count_in(4) else np.nan for sand in sands])
