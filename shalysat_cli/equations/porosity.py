"""Porosity [v/v] from density [g/cm3], neutron [v/v] and sonic [us/ft] logs."""

from typing import NamedTuple

import numpy as np

from shalysat_cli.equations.arrays import Values, elementwise, null_unless


class Matrix(NamedTuple):
    rho_matrix: float
    dt_matrix: float
    sonic_exponent: float


LITHOLOGIES = {
    "sandstone": Matrix(2.65, 55.5, 1.6),
    "limestone": Matrix(2.71, 47.5, 1.76),
    "dolomite": Matrix(2.87, 43.5, 2.0),
}

# Sandstone porosity as p + q x + r x^2 of limestone porosity x, fitted to Schlumberger's chart Por-5.
NEUTRON_SONDES = {"nphi": (0.033, 1.122, -0.271), "tnph": (0.023, 1.251, -0.552)}


@elementwise
def density_porosity(rhob: Values, rho_matrix: Values = 2.65, rho_fluid: Values = 1.0) -> Values:
    """(rho_matrix - RHOB) / (rho_matrix - rho_fluid). Not limited: a heavy mineral reads negative.

    >>> round(float(density_porosity(2.32)), 6)
    0.2
    """
    return null_unless(rho_matrix > rho_fluid, (rho_matrix - rhob) / (rho_matrix - rho_fluid))


@elementwise
def bulk_density(phid: Values, rho_matrix: Values = 2.65, rho_fluid: Values = 1.0) -> Values:
    """The inverse of ``density_porosity``."""
    return rho_matrix - phid * (rho_matrix - rho_fluid)


@elementwise
def wyllie_porosity(dt: Values, dt_matrix: Values, dt_fluid: Values, compaction: Values = 1.0) -> Values:
    """Wyllie's (1956) time average. ``compaction`` is above 1 in unconsolidated sand."""
    return null_unless(dt_fluid > dt_matrix, (dt - dt_matrix) / (dt_fluid - dt_matrix) / compaction)


@elementwise
def raymer_porosity(dt: Values, dt_matrix: Values, dt_fluid: Values) -> Values:
    """Raymer, Hunt and Gardner (1980): the lesser root of 1/DT = (1 - phi)^2 / dt_matrix + phi / dt_fluid."""
    vertex = 1 - dt_matrix / (2 * dt_fluid)
    return vertex - np.sqrt(vertex**2 - 1 + dt_matrix / dt)


@elementwise
def raiga_porosity(dt: Values, dt_matrix: Values, sonic_exponent: Values = 1.6) -> Values:
    """Raiga-Clemenceau et al. (1988): 1 - (dt_matrix / DT)^(1 / x)."""
    return 1 - (dt_matrix / dt) ** (1 / sonic_exponent)


@elementwise
def neutron_to_sandstone(limestone: Values, sonde: str = "nphi") -> Values:
    """Neutron porosity from the limestone scale to the sandstone scale; fitted from 0 to 0.355."""
    p, q, r = NEUTRON_SONDES[sonde]
    return p + q * limestone + r * limestone**2


@elementwise
def neutron_to_limestone(sandstone: Values, sonde: str = "nphi") -> Values:
    """The inverse of ``neutron_to_sandstone``."""
    p, q, r = NEUTRON_SONDES[sonde]
    return 2 * (sandstone - p) / (q + np.sqrt(q**2 + 4 * r * (sandstone - p)))


@elementwise
def shale_corrected(porosity: Values, vsh: Values, shale_porosity: Values) -> Values:
    """A log's porosity less the part that its shale accounts for (Dewan 1983). Not limited."""
    return porosity - vsh * shale_porosity


@elementwise
def neutron_density_porosity(density: Values, neutron: Values) -> Values:
    """The mean of the two shale-corrected porosities, for liquid-filled rock."""
    return (density + neutron) / 2


@elementwise
def gas_porosity(density: Values, neutron: Values) -> Values:
    """The root mean square of the two, each floored at 0, where neutron reads lower; else their mean."""
    root_mean_square = np.sqrt((np.maximum(density, 0) ** 2 + np.maximum(neutron, 0) ** 2) / 2)
    return np.where(neutron < density, root_mean_square, neutron_density_porosity(density, neutron))[()]


@elementwise
def bateman_konen_porosity(rhob: Values, neutron_limestone: Values, rho_fluid: Values = 1.0) -> Values:
    """Total porosity off the neutron-density crossplot (Bateman and Konen 1977), for any matrix.

    The neutron log must be from a compensated sonde, on the limestone scale. Gas is not corrected for.
    """
    phin = neutron_limestone
    calcite = LITHOLOGIES["limestone"].rho_matrix
    phid = density_porosity(rhob, calcite, rho_fluid)
    heavy = phin >= phid
    density_end = np.where(heavy, density_porosity(4.0, calcite, rho_fluid), 1.0)
    neutron_end = np.where(heavy, 0.7 - 10 ** (-5 * phin - 0.16), -1.17 - 2.06 * phin + 10 ** (-16 * phin - 0.4))
    return (density_end * phin - phid * neutron_end) / (density_end - neutron_end)


@elementwise
def shale_total_porosity(rho_shale: Values, rho_dry_shale: Values = 2.7, rho_fluid: Values = 1.0) -> Values:
    """The water-filled share of a shale, from its wet and dry densities, kept within 0.02 to 0.45."""
    return np.clip(density_porosity(rho_shale, rho_dry_shale, rho_fluid), 0.02, 0.45)


@elementwise
def total_porosity(phie: Values, vsh: Values, phit_shale: Values) -> Values:
    """PHIE + Vsh phit_shale, at most 1."""
    return np.minimum(phie + vsh * phit_shale, 1)


@elementwise
def effective_porosity(phit: Values, vsh: Values, phit_shale: Values) -> Values:
    """PHIT - Vsh phit_shale, at least 0."""
    return np.maximum(phit - vsh * phit_shale, 0)
