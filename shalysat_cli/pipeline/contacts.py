"""What fluid a pay interval holds, and whether the logs show it resting on water."""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.config.model import Source
from shalysat_cli.equations.arrays import Values
from shalysat_cli.pipeline.engine.segment import Segment
from shalysat_cli.pipeline.steps.rock_volume import LEAST_LEG, WET_SW
from shalysat_cli.pipeline.steps.saturation import chosen_rock

if TYPE_CHECKING:
    from shalysat_cli.pipeline.evaluation import Evaluation

_THINNEST_SEAL = 1.0  # m: a thinner break does not part a sand
_FURTHEST_WATER = 30.0  # m
# Light oil crosses the logs over by up to 0.05, and too large a shale correction adds to that.
_GAS_AS_LOGGED, _GAS_CORRECTED, _GAS_IN_ANY_SHALE = 0.05, 0.08, 0.14
_SCALE_DOUBT = 0.03  # what a limestone neutron scale adds in sandstone, at the least
_SHALE_HIDES_GAS = 0.35
_ALIKE_POROSITY, _ALIKE_VSH = 0.9, 0.05
# Rock that is this much poorer than the pay above it may hold only irreducible water at a high Sw.
_POORER_POROSITY, _POORER_VSH = 0.7, 0.2


class Fluids(NamedTuple):
    """Measured depths, NaN where there is none.

    ``fluid`` is gas, oil or gas on oil; empty where the logs cannot tell. ``contact_type`` is "contact" if the
    sand has a water leg, else "down to": hydrocarbon reaches the pay's base, and ``water_up_to`` is wet sand below it.
    """

    fluid: str
    contact: float
    contact_type: str
    water_up_to: float
    gas_oil_contact: float


class _Net(NamedTuple):
    """The well's net samples from the top down. ``thickness`` is vertical, in m."""

    top: NDArray[Any]
    base: NDArray[Any]
    thickness: NDArray[Any]
    pay: NDArray[Any]
    sw: NDArray[Any]
    porosity: NDArray[Any]
    vsh: NDArray[Any]
    crossover: NDArray[Any]
    corrected_crossover: NDArray[Any]
    scale_doubt: NDArray[Any]
    said_gas: NDArray[Any]
    vertical_depth: NDArray[Any]

    def mean(self, values: NDArray[Any], rows: slice) -> float:
        return float(values[rows] @ self.thickness[rows] / max(self.thickness[rows].sum(), 1e-12))

    def fluid(self, rows: slice) -> str:
        logged, corrected = self.mean(self.crossover, rows), self.mean(self.corrected_crossover, rows)
        beyond_doubt = logged - self.mean(self.scale_doubt, rows)
        if corrected > _GAS_IN_ANY_SHALE or (beyond_doubt > _GAS_AS_LOGGED and corrected > _GAS_CORRECTED):
            return "gas"
        would_show = self.thickness[rows].sum() >= LEAST_LEG and self.mean(self.vsh, rows) < _SHALE_HIDES_GAS
        return "oil" if would_show and logged < _GAS_AS_LOGGED and corrected < _GAS_CORRECTED else ""

    def is_gas_on_oil(self, above: slice, below: slice) -> bool:
        """Crossover also fades where the rock is tighter or shalier, so the rock below must be as good."""
        return (
            (self.fluid(above), self.fluid(below)) == ("gas", "oil")
            and self.mean(self.porosity, below) >= _ALIKE_POROSITY * self.mean(self.porosity, above)
            and self.mean(self.vsh, below) <= self.mean(self.vsh, above) + _ALIKE_VSH
        )


class Contacts:
    def __init__(self, evaluation: "Evaluation", segments: Sequence[Segment]) -> None:
        self._inputs = evaluation.inputs
        self._segments = [segment for segment in segments if segment.can("PAY")]
        self._metres = self._inputs.in_metres(1.0) if self._inputs.depth_unit else 1.0

    def at(self, top: float, base: float) -> Fluids:
        """Of the pay interval between these measured depths."""
        net = self._net
        first, stop = int(np.searchsorted(net.base, top, "right")), int(np.searchsorted(net.top, base))
        fluid, gas_oil = self._fluid(slice(first, stop))
        split = next((split for start, split in self._columns if start < stop and first < split), None)
        if split is not None:
            return Fluids(fluid, float(net.top[split]), "contact", math.nan, gas_oil)
        return Fluids(fluid, math.nan, "down to", self._water_below(first, stop, base), gas_oil)

    @cached_property
    def _net(self) -> _Net:
        net = _Net(*np.concatenate([self._net_of(segment) for segment in self._segments], axis=1))
        order = np.argsort(net.top, kind="stable")
        return _Net(*(values[order] for values in net))

    def _net_of(self, segment: Segment) -> NDArray[Any]:
        graph, wellbore, model = segment.graph, self._inputs.wellbore, segment.graph["sw_model"]
        kept = np.flatnonzero(segment.own & (graph["NET"] == 1) & ~np.isnan(graph["SW"]))
        rows = segment.rows[kept]
        steps = ("PAY", f"limited.{model}", f"net_porosity.{model}", f"net_vsh.{model}")
        rock = (*(graph[name] for name in steps), *_crossovers(segment), graph["fluid"] == "gas")
        return np.array(
            [
                wellbore.tops[rows],
                wellbore.bases[rows],
                segment.thickness[kept] * self._metres,
                *(np.broadcast_to(values, segment.rows.shape)[kept] for values in rock),
                wellbore.vertical_depth(self._inputs.depth[rows]),
            ]
        )

    @cached_property
    def _breaks(self) -> NDArray[Any]:
        """The rock that is not net above each sample, in m."""
        return np.append(0, self._net.top[1:] - self._net.base[:-1]) * self._metres

    @cached_property
    def _columns(self) -> list[tuple[int, int]]:
        """Where each hydrocarbon column that rests on water starts, and where its water starts."""
        net = self._net
        edges = np.concatenate([[0], np.flatnonzero(self._breaks >= _THINNEST_SEAL), [len(net.top)]])
        pay_before = np.append(0, np.cumsum(net.pay == 1))[edges]
        found = []
        for sand in np.flatnonzero(np.diff(pay_before)):
            for rows in self._pay_over_water(slice(edges[sand], edges[sand + 1])):
                split = _two_levels(net.sw, net.thickness, rows)
                if split is not None and self._is_contact(rows, split):
                    found.append((rows.start, split))
        return found

    def _pay_over_water(self, sand: slice) -> Iterator[slice]:
        """Each run of a sand from the top of some pay to the base of the water leg under it."""
        net = self._net
        pay = np.append(np.flatnonzero(net.pay[sand] == 1), sand.stop - sand.start)
        wet = np.append(0, np.cumsum((net.thickness * (net.sw > WET_SW))[sand]))[pay]
        ends = np.flatnonzero(np.diff(wet) >= LEAST_LEG) + 1
        for start, end in zip((0, *ends), ends, strict=False):
            yield slice(sand.start + int(pay[start]), sand.start + int(pay[end]))

    def _is_contact(self, rows: slice, split: int) -> bool:
        net = self._net
        above, below = slice(rows.start, split), slice(split, rows.stop)
        return (
            net.mean(net.pay, above) >= 0.5
            and net.mean(net.sw, below) > WET_SW
            and net.thickness[below][self._wet_sand(above, below)].sum() >= LEAST_LEG
            and net.mean(net.vertical_depth, below) > net.mean(net.vertical_depth, above)
        )

    def _wet_sand(self, pay: slice, rows: slice) -> NDArray[Any]:
        """Which of ``rows`` are wet, in rock good enough to have held this pay's hydrocarbon."""
        net = self._net
        porous = net.porosity[rows] >= _POORER_POROSITY * net.mean(net.porosity, pay)
        return (net.sw[rows] > WET_SW) & porous & (net.vsh[rows] <= net.mean(net.vsh, pay) + _POORER_VSH)

    def _water_below(self, first: int, stop: int, base: float) -> float:
        """The top of the nearest water leg under the pay, unless there is more pay first."""
        net = self._net
        end = int(np.searchsorted(net.top, base + _FURTHEST_WATER / self._metres))
        wet = self._wet_sand(slice(first, stop), slice(stop, end)) & (np.cumsum(net.pay[stop:end]) == 0)
        return float(net.top[stop + wet.argmax()]) if net.thickness[stop:end][wet].sum() >= LEAST_LEG else math.nan

    def _fluid(self, pay: slice) -> tuple[str, float]:
        if self._net.said_gas[pay].any():
            return "gas", math.nan
        logged = pay.start + np.flatnonzero(~np.isnan(self._net.crossover[pay]))
        if 2 * len(logged) <= pay.stop - pay.start:
            return "", math.nan
        net = _Net(*(values[logged] for values in self._net))
        split = _two_levels(net.crossover, net.thickness, slice(0, len(logged)))
        if split is not None and net.is_gas_on_oil(slice(split), slice(split, None)):
            return "gas on oil", float(net.top[split])
        return net.fluid(slice(None)), math.nan


def _crossovers(segment: Segment) -> tuple[Values, Values, float]:
    """As logged; less the shale; and the part that could be owed to a neutron scale that nothing states."""
    graph = segment.graph
    if not (segment.can("PHID") and segment.can("PHIN")):
        return np.nan, np.nan, 0.0
    logged = graph["PHID"] - graph["PHIN"]
    # A shale point that no curve needed is not picked for this.
    corrected = graph["d"] - graph["e"] if segment.given("nphi_shale") and all(map(segment.can, "de")) else logged
    if chosen_rock(segment) == "sand":
        corrected = corrected / np.maximum(1 - graph["laminar_share"], 0.2)
    is_stated = segment.source("neutron_scale") in (Source.GIVEN, Source.HEADER)
    return logged, corrected, 0.0 if is_stated or "neutron_sonde" in graph.step("PHIN").needs else _SCALE_DOUBT


def _two_levels(values: NDArray[Any], thickness: NDArray[Any], rows: slice) -> int | None:
    """Where the lower of two constant levels starts, by least squares; None if either would be too thin."""
    above, sums = np.cumsum(thickness[rows]), np.cumsum(values[rows] * thickness[rows])
    if len(above) < 2 or above[-1] < 2 * LEAST_LEG:
        return None
    below = above[-1] - above
    explained = sums**2 / np.maximum(above, 1e-9) + (sums[-1] - sums) ** 2 / np.maximum(below, 1e-9)
    best = int(explained[:-1].argmax())
    return rows.start + best + 1 if min(above[best], below[best]) >= LEAST_LEG - 1e-9 else None
