"""Porosity from density and neutron logs that see hydrocarbon in the flushed zone."""

from collections.abc import Callable

import numpy as np

from shalysat_cli.equations.arrays import Values, elementwise, null_unless
from shalysat_cli.equations.saturation import indonesia

# Anything denser holds about as much hydrogen as water, and leaves no crossover to measure it by.
DENSEST_GAS = 0.5
_LEAST_POROSITY = 1e-6


@elementwise
def hydrocarbon_density_term(rho_hydrocarbon: Values, rho_fluid: Values = 1.0, salinity: Values = 0.0) -> Values:
    """Hamada's Ah [g/cm3]: the density lost per unit of hydrocarbon volume. ``salinity`` is the filtrate's [ppm]."""
    return 1.07 * ((1.11 - 0.15e-6 * salinity) * rho_fluid - 1.24 * rho_hydrocarbon)


@elementwise
def hydrogen_index(rho_hydrocarbon: Values, rho_fluid: Values = 1.0, salinity: Values = 0.0) -> Values:
    """The hydrocarbon's hydrogen index, relative to that of the filtrate (Gaymard and Poupon 1968)."""
    hydrogen = np.where(rho_hydrocarbon < 0.25, 2.2 * rho_hydrocarbon, rho_hydrocarbon + 0.3)
    return hydrogen / (rho_fluid * (1 - 1e-6 * salinity))


def _log_errors(rho_matrix: Values, rho_fluid: Values, rho_hydrocarbon: Values, salinity: Values) -> Values:
    """The porosity that the density log gains, and the neutron log loses, per unit of hydrocarbon volume."""
    fluids = (rho_hydrocarbon, rho_fluid, salinity)
    return hydrocarbon_density_term(*fluids) / (rho_matrix - rho_fluid), 1 - hydrogen_index(*fluids)


def _excavation(phi: Values, unseen: Values, rho_matrix: Values) -> Values:
    """Segesman and Liu (1971). ``unseen`` is the pore volume in which the neutron log finds no hydrogen."""
    return np.maximum(0, (rho_matrix / 2.65) ** 2 * (2 * (phi - unseen) + 0.04) * unseen)


def _settled(improved: Callable[[Values], Values], phi: Values) -> Values:
    phi = np.maximum(_LEAST_POROSITY, phi)
    for _ in range(100):
        previous, phi = phi, np.maximum(_LEAST_POROSITY, improved(phi))
        moving = np.abs(phi - previous) >= 1e-10
        if not moving.any():
            break
    return null_unless(~moving, phi)


@elementwise
def hydrocarbon_corrected_porosity(
    density: Values,
    neutron: Values,
    *,
    rxo: Values,
    rmf: Values,
    vsh: Values,
    rsh: Values,
    a: Values = 1.0,
    m: Values = 2.0,
    n: Values = 2.0,
    rho_matrix: Values = 2.65,
    rho_fluid: Values = 1.0,
    rho_hydrocarbon: Values = 0.8,
    filtrate_salinity: Values = 0.0,
) -> Values:
    """Effective porosity freed of the flushed zone's hydrocarbon, iterated with Indonesia's Sxo.

    Returns
    -------
    array_like
        Effective porosity [v/v].

    Notes
    -----
    For oil. It has no excavation term, so in light gas it is hardly more than the mean of the two logs.

    References
    ----------
    Hamada, "An integrated approach to determine shale volume and hydrocarbon potential in shaly sand".
    """
    gained, lost = _log_errors(rho_matrix, rho_fluid, rho_hydrocarbon, filtrate_salinity)

    def improved(phi: Values) -> Values:
        sxo = np.minimum(1, indonesia(rt=rxo, rw=rmf, phie=phi, vsh=vsh, rsh=rsh, a=a, m=m, n=n))
        return (density + neutron + phi * (1 - sxo) * (lost - gained)) / 2

    return _settled(improved, (density + neutron) / 2)


@elementwise
def gas_corrected_porosity(
    density: Values,
    neutron: Values,
    rho_matrix: Values = 2.65,
    rho_fluid: Values = 1.0,
    rho_hydrocarbon: Values = 0.2,
    filtrate_salinity: Values = 0.0,
    sxo_at: Callable[[Values], Values] | None = None,
) -> Values:
    """Effective porosity freed of gas, and of its excavation effect on the neutron log.

    Returns
    -------
    array_like
        Effective porosity [v/v].

    Notes
    -----
    For gas of up to 0.5 g/cm3, with the neutron log on the rock's own scale. The gas volume is that which explains
    the crossover; without crossover the result is the mean. With ``sxo_at`` it is iterated on Sxo, but is never more
    than the crossover allows, so that an oil leg is not corrected as gas.

    References
    ----------
    Gaymard and Poupon (1968); Segesman and Liu (1971).

    Examples
    --------
    >>> round(float(gas_corrected_porosity(0.38385, 0.17635)), 4)
    0.3
    """
    gained, lost = _log_errors(rho_matrix, rho_fluid, rho_hydrocarbon, filtrate_salinity)
    mean = (density + neutron) / 2 + 0 * (gained + lost)
    gas = _gas_of_crossover(density, neutron, gained, lost, rho_matrix)
    by_crossover = np.where(gas > 0, density - gained * gas, mean)[()]
    if sxo_at is None:
        return by_crossover
    most = np.where(rho_hydrocarbon <= DENSEST_GAS, gas, np.inf)

    def improved(phi: Values) -> Values:
        volume = np.minimum(phi * (1 - np.clip(sxo_at(phi), 0, 1)), most)
        return mean + ((lost - gained) * volume + _excavation(phi, lost * volume, rho_matrix)) / 2

    by_sxo = _settled(improved, mean)
    return np.where(np.isnan(by_sxo) | (most == 0), by_crossover, by_sxo)[()]


def crossover_sxo(density: Values, neutron: Values, rho_matrix: Values, *fluids: Values) -> Values:
    """The Sxo at which both logs would read as they do. ``fluids`` are those of ``gas_corrected_porosity``."""
    gained, lost = _log_errors(rho_matrix, *fluids)
    gas = _gas_of_crossover(density, neutron, gained, lost, rho_matrix)
    return 1 - gas / (density - gained * gas)


def _gas_of_crossover(density: Values, neutron: Values, gained: Values, lost: Values, rho_matrix: Values) -> Values:
    """The lesser root of the two logs' equations, a quadratic; at most the whole pore volume."""
    excavated = (rho_matrix / 2.65) ** 2 * np.maximum(lost, 0)
    crossover, slope = density - neutron, gained + lost + excavated * (2 * density + 0.04)
    gas = 2 * crossover / (slope + np.sqrt(slope**2 - 8 * excavated * (gained + lost) * crossover))
    return np.where(crossover > 0, np.fmin(null_unless(gas > 0, gas), np.maximum(density, 0) / (1 + gained)), 0.0)
