"""The Ipek-Bassiouni model: total water saturation and Qv from Rt and SP together.

The conductivity and SP equations are those of Bashiri, Kamari and Zargar. The relations that close
them (``brine``) are this project's substitute for an original that could not be found, and the
result is not validated against core.

SP depends on Sw and Qv only through u, the bound share of the formation water, and is monotone in
it. So one bracketed solve gives u from SP, and Rt then gives Sw.
"""

import enum
from typing import NamedTuple

import numpy as np

from shalysat_cli.equations import brine
from shalysat_cli.equations.arrays import Values, elementwise
from shalysat_cli.equations.solver import solve_increasing

LEAST_CONTRAST = 10.0
WEAK_CONTRAST = 40.0
_MILLIVOLTS_PER_KELVIN = 0.17234667  # 2 R / F
_QUADRATURE_NODES = 24
_ROWS_AT_ONCE = 2048


class InversionStatus(enum.IntEnum):
    SOLVED = 0
    OUT_OF_RANGE = 1
    LOW_CONTRAST = 2
    ALL_BOUND_WATER = 3
    CLEANER_THAN_CLEAN = 4


class Inversion(NamedTuple):
    """Raw Swt, Qv [meq/mL], an ``Outcome``, and the SP [mV] that separates clean sand from all-bound water."""

    swt: Values
    qv: Values
    outcome: Values
    contrast: Values


class _SalinityPath:
    """The SP integral from filtrate to formation water, with all that does not depend on u worked out once.

    The quadrature nodes lie along a last axis that is added to the inputs.
    """

    def __init__(self, *inputs: Values) -> None:
        water, filtrate, temperature, phit, self.mf, self.mc, self.efficiency = (
            np.asarray(value)[..., None] for value in inputs
        )
        nodes, weights = np.polynomial.legendre.leggauss(_QUADRATURE_NODES)
        half_span = np.log(water / filtrate) / 2
        m = np.sqrt(water * filtrate) * np.exp(half_span * nodes)
        millivolts = _MILLIVOLTS_PER_KELVIN * (temperature + brine.KELVIN)
        self.weights = millivolts * half_span * weights * brine.activity_slope(m, temperature)
        self.transport = brine.sodium_transport(m, temperature)
        self.free = brine.brine_conductivity(m, temperature)
        # The porosity factor is not in the printed SP equation, but the conductivity equation implies it.
        self.bound = brine.bound_water_conductivity(m, temperature) * phit ** (self.mc - self.mf)
        self.swelling = brine.bound_water_volume(m) / brine.bound_water_volume(water)

    def sp(self, u: Values) -> Values:
        share = np.minimum(1, np.asarray(u)[..., None] * self.swelling)
        bound, free = self.bound * share**self.mc, self.free * (1 - share) ** self.mf
        transport = (bound + free * self.transport) / (bound + free)
        return -np.sum(self.weights * (self.efficiency - transport), axis=-1)


def _wet_conductivity(u: Values, phit: Values, rw: Values, bound: Values, mf: Values, mc: Values) -> Values:
    return (phit * (1 - u)) ** mf / rw + bound * (phit * u) ** mc


@elementwise
def ipek_bassiouni_logs(
    *,
    swt: Values,
    qv: Values,
    phit: Values,
    rw: Values,
    rmf: Values,
    temperature: Values,
    mf: Values = 2,
    mc: Values = 2,
    n: Values = 2,
    membrane_efficiency: Values = 1,
) -> tuple[Values, Values]:
    """The forward model: Rt [ohm.m] and SP [mV from the shale baseline]."""
    water, filtrate = brine.molality(rw, temperature), brine.molality(rmf, temperature)
    u = np.minimum(1, brine.bound_water_volume(water) * qv / swt)
    wet = _wet_conductivity(u, phit, rw, brine.bound_water_conductivity(water, temperature), mf, mc)
    path = _SalinityPath(water, filtrate, temperature, phit, mf, mc, membrane_efficiency)
    return 1 / (wet * swt**n), path.sp(u)


@elementwise
def ipek_bassiouni(
    *,
    rt: Values,
    sp: Values,
    phit: Values,
    rw: Values,
    rmf: Values,
    temperature: Values,
    mf: Values = 2,
    mc: Values = 2,
    n: Values = 2,
    membrane_efficiency: Values = 1,
) -> Inversion:
    """Total water saturation and Qv from Rt and SP together. It often reads a higher Sw than Archie.

    Returns
    -------
    Inversion
        ``swt`` [v/v], not limited to 1; ``qv`` [meq/mL]; the ``outcome``; and the SP's ``contrast`` [mV].

    Notes
    -----
    For dispersed clay at 20 to 200 degC, brines of 0.001 to 6 mol/kg, and Rmf well apart from Rw. Its closing
    relations are a substitute, and it is not validated against core.

    References
    ----------
    Ipek (2002), as given by Bashiri, Kamari and Zargar.
    """
    water, filtrate = brine.molality(rw, temperature), brine.molality(rmf, temperature)
    inputs = np.broadcast_arrays(rt, sp, phit, rw, n, water, filtrate, temperature, mf, mc, membrane_efficiency)
    usable = np.isfinite(sum(inputs)) & (rt > 0) & (phit > 0) & (phit < 1)
    results = np.full((len(Inversion._fields), usable.size), np.nan)
    results[Inversion._fields.index("outcome")] = InversionStatus.OUT_OF_RANGE
    rows = np.flatnonzero(usable)
    for start in range(0, len(rows), _ROWS_AT_ONCE):
        block = rows[start : start + _ROWS_AT_ONCE]
        results[:, block] = _invert(*(values.flat[block] for values in inputs))
    return Inversion(*(values.reshape(np.shape(usable))[()] for values in results))


def _invert(*inputs: Values) -> Inversion:
    rt, sp, phit, rw, n, water, filtrate, temperature, mf, mc, efficiency = inputs
    path = _SalinityPath(water, filtrate, temperature, phit, mf, mc, efficiency)
    clean = path.sp(0.0)
    contrast = path.sp(1.0) - clean
    wanted = (sp - clean) / contrast
    outcome = np.select(
        [np.abs(contrast) < LEAST_CONTRAST, wanted >= 1, wanted < 0],
        [InversionStatus.LOW_CONTRAST, InversionStatus.ALL_BOUND_WATER, InversionStatus.CLEANER_THAN_CLEAN],
        InversionStatus.SOLVED,
    )
    root = solve_increasing(lambda u: ((path.sp(u) - clean) / contrast - wanted, np.nan), 0.0, 1.0)
    u = np.select(
        [outcome == InversionStatus.SOLVED, outcome == InversionStatus.CLEANER_THAN_CLEAN], [root, 0.0], np.nan
    )
    wet = _wet_conductivity(u, phit, rw, brine.bound_water_conductivity(water, temperature), mf, mc)
    swt = (rt * wet) ** (-1 / n)
    return Inversion(swt, u * np.minimum(swt, 1) / brine.bound_water_volume(water), outcome, contrast)


@elementwise
def membrane_efficiency_from_sp(
    sp_clean: Values, rw: Values, rmf: Values, temperature: Values
) -> tuple[Values, Values]:
    """The shale's Na+ transport number that gives ``sp_clean`` [mV from the baseline] in a clean wet sand.

    Also returns the brine's own mean transport number: a result at or below it is impossible. A result
    above 1 means that Rmf, Rw or the baseline is wrong.
    """
    water, filtrate = brine.molality(rw, temperature), brine.molality(rmf, temperature)
    path = _SalinityPath(water, filtrate, temperature, 1.0, 2.0, 2.0, 1.0)
    total = np.sum(path.weights, axis=-1)
    in_brine = np.sum(path.weights * path.transport, axis=-1) / total
    return in_brine - sp_clean / total, in_brine
