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
from shalysat_cli.pipeline.picking.samples import FROM_THE_FIELD, Array, Evidence, Pick, Samples, median
from shalysat_cli.pipeline.picking.trend import Knot, Trend, trend, values_at
from shalysat_cli.studies.field_picks.evidence import (
    COLUMN,
    GOOD_LEG,
    LOGS,
    RESISTIVITIES,
    SCALES,
    WellEvidence,
    has_log_for,
    is_doubtful,
    own_values,
    reached,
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
_LEAST_GR_RANGE, _SHALY_GR = 20, 10  # API
USUAL_GAIN = (0.7, 1.4)


class Basis(enum.IntEnum):
    """What an offer rests on: evidence in the same zone, at a like depth or only among like shales; or guesses."""

    NONE = 0
    ESTIMATES = 1
    SHALE = 2
    DEPTH = 3
    ZONE = 4


def depth_reach(depth: Array) -> Array:
    """How many metres above or below a depth the rock may be taken for the same, without tops to say."""
    return np.clip(0.25 * depth, 100, 750)


@dataclass(frozen=True, kw_only=True)
class FieldPick(Pick):
    """Says of each of the well's intervals whether the value was ``borrowed``, or kept though it ``disagrees``."""

    borrowed: Array
    disagrees: Array | bool = False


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
    def borrows_rock(self) -> bool:
        """Whether an endpoint or the scale may be borrowed, so that the water has to be read again."""
        guesses = {name: self.own.values[:, COLUMN[name]] for name in self.own.doubtful}
        return self.own.lacks_a_pick or any(self._rock(*guess)[1].any() for guess in guesses.items())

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
        own, field = self.own.values[:, columns], self.values[:, columns]
        has: Array = basis.max(axis=0) > 0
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
        # A tool that reads high does so in sand too. A shale that is hot by itself is another rock.
        if has.all() and gain < USUAL_GAIN[0] and low * np.sqrt(gain) < field_low:
            gain = 1.0
        return gain, round(field_low - gain * low, 1) + 0.0

    def with_water_of(self, other: "Offers") -> "Offers":
        water = np.arange(len(LOGS)) == COLUMN["rw"]
        values, basis, lenders = (
            np.where(water, getattr(other, name), getattr(self, name)) for name in ("values", "basis", "lenders")
        )
        return Offers(other.own, values, basis, lenders, self.wells | other.wells)

    def pick(self, name: str, samples: Samples) -> Pick:
        """The first pass settles the rock, so its picks of that are final."""
        own = self.own.pick(name, samples)
        if own and name != "rw":
            return own
        try:
            own = own or pick_from(samples, name)
        except Unavailable:
            if not has_log_for(name, samples) or not (lent := self._amended(name, samples, None)):
                raise
            return lent
        return (self._amended(name, samples, own) if name in LOGS else None) or own

    def _amended(self, name: str, samples: Samples, own: Pick | None) -> Pick | None:
        """``own`` is None where the well's logs allow no pick at all."""
        spans = self.own.spans
        if name == "rw":
            least = Basis.DEPTH if np.isinf(self.own.stands_up_to).any() else Basis.SHALE
            offered: Array = self.basis[:, COLUMN[name]] >= (least if own else Basis.ESTIMATES)
            offered &= reached(samples, spans)
            return self._water(samples, own, offered) if offered.any() else None
        if own and not is_doubtful(own):
            return None
        values, offered = self._rock(name, own_values(own, spans) if own else np.full(len(spans), np.nan))
        offered &= reached(samples, spans)
        if name == "gr_shale":
            offered &= values >= np.nanmax(samples["gr_clean"]) + _LEAST_GR_RANGE
        if not offered.any():
            return None
        if name == "neutron_scale":
            return self._lent(name, SCALES[round(values[offered][0])], own, offered)
        return self._lent(name, self._joined(name, samples, values, own, offered), own, offered)

    def _rock(self, name: str, mine: Array) -> tuple[Array, Array]:
        """The field's values, a gamma ray's on the well's own scale; and where they would better ``mine``."""
        values, offered = self.values[:, COLUMN[name]].astype(float), self.basis[:, COLUMN[name]] > Basis.NONE
        if name in ("gr_clean", "gr_shale"):
            gain, shift = self.normalisation() or (1, 0)
            values = np.maximum((values - shift) / gain, 0)
        # The well's cleanest rock stands for clean sand unless it is plainly shalier.
        if name == "gr_clean":
            return values, offered & ~(values > mine) & (offered & ~(mine - values <= _SHALY_GR)).any()
        return values, offered & (offered & (values != mine)).any()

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
        mine = own_values(moved, spans)
        may_take, differs = self._against_own_water(mine, values)
        at_formation = arps(values, reference, self.own.temperature) if has_temperature else values
        # Hydrocarbon only raises a sand's apparent Rw, so no water can be far above that of the wettest sand.
        borrowed = offered & may_take & ~(at_formation > ROUGHLY_THE_SAME * self.own.wettest)
        disagrees, overruled = differs & offered & ~borrowed, differs & borrowed
        pick = FieldPick(own.value, own.how, own.warnings, own.evidence, own.also, borrowed=borrowed)
        if borrowed.any():
            lent = self._lent("rw", self._joined("rw", samples, values, moved, borrowed), own, borrowed)
            pick = replace(lent, also=also)
        warnings = list(pick.warnings)
        for intervals, rock, fate in ((disagrees, "water leg", "kept"), (overruled, "wettest sand", "taken for pay")):
            if intervals.any():
                worst = int(np.argmax(intervals * (1 + self.own.strength[:, COLUMN["rw"]])))
                where = f"{spans[worst, 0]:.0f} to {spans[worst, 1]:.0f} {samples.inputs.depth_unit}".strip()
                times = mine[worst] / values[worst]
                warnings.append(f"its {rock} within {where} reads {times:.2g} times the field's Rw, and is {fate}")
        return replace(pick, warnings=tuple(warnings), disagrees=disagrees)

    def _against_own_water(self, mine: Array, field: Array) -> tuple[Array, Array]:
        """Where the field's Rw may be taken; and where a leg of the well's own differs from it.

        A leg speaks for its zone; where zones do not decide, for the rock near it, such as the pay above.
        """
        own, by_zone = self.own, self.basis[:, COLUMN["rw"]] == Basis.ZONE
        zones, strength = np.array(own.zones), own.strength[:, COLUMN["rw"]]
        near = abs(own.depth[:, None] - own.depth) <= depth_reach(own.depth)
        speaks_for = ((zones[:, None] == zones) & (zones != "")) | (near & ~by_zone[:, None])
        stands = (speaks_for & (own.stands_up_to > (mine / field)[:, None])).any(axis=1)
        is_its_reading = abs(np.log(mine[:, None] / mine)) <= np.log(_SCATTER)
        good = (speaks_for & (strength >= GOOD_LEG) & (is_its_reading | by_zone[:, None])).any(axis=1)
        misfit = np.maximum(field / mine, mine / field)
        differs = misfit > np.where(good & by_zone, _SAME_WATER, ROUGHLY_THE_SAME)
        # A poor leg reads too high if anything, so a lower value betters it.
        no_better = ~by_zone & strength.any() & ~differs & (misfit > _SCATTER) & (good | (field > mine))
        return ~(differs & stands) & ~no_better, differs & (own.stands_up_to > 0)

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
        """The well's own doubts stand if its own value still holds in most of it, or in any sand."""
        lenders, spans = ", ".join(self.lenders_of(name, borrowed)), self.own.spans
        if (self.basis[borrowed, COLUMN[name]] == Basis.ESTIMATES).all():
            doubt = "it is the estimate of nearby wells, which show no sound water leg; give `rw`"
            return FieldPick(value, f"an estimate, from {lenders}", (doubt,), Evidence.NONE, borrowed=borrowed)
        how, kept = f"{FROM_THE_FIELD}, from {lenders}", ~borrowed & ~np.isnan(self.own.values[:, COLUMN[name]])
        if not (own and kept.any()):
            return FieldPick(value, how, borrowed=borrowed)
        where = f"within {spans[borrowed].min():.0f} to {spans[borrowed].max():.0f}"
        if kept.sum() > borrowed.sum() or (name == "rw" and self.own.has_sand[kept].any()):
            return FieldPick(
                value, f"{own.how}; but {where}, in part {how}", own.warnings, own.evidence, borrowed=borrowed
            )
        return FieldPick(value, f"{how}, {where}; elsewhere {own.how}", borrowed=borrowed)


def _scaled(pick: Pick, factor: float) -> Pick:
    if isinstance(pick.value, Trend):
        return replace(pick, value=pick.value._replace(values=tuple(factor * each for each in pick.value.values)))
    assert isinstance(pick.value, float)
    return replace(pick, value=factor * pick.value)
