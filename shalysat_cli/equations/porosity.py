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
    """Porosity from bulk density: (rho_matrix - RHOB) / (rho_matrix - rho_fluid).

    Returns
    -------
    array_like
        Porosity [v/v], not limited: a heavy mineral reads negative.

    Notes
    -----
    For a matrix denser than the fluid. It reads too high in gas.

    References
    ----------
    Shedid and Saad (2017).

    Examples
    --------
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
    """The time average: (DT - dt_matrix) / (dt_fluid - dt_matrix) / compaction.

    Returns
    -------
    array_like
        Porosity [v/v], not limited.

    Notes
    -----
    For consolidated, liquid-filled rock; loose sand needs ``compaction``.

    References
    ----------
    Wyllie, Gregory and Gardner (1956).
    """
    return null_unless(dt_fluid > dt_matrix, (dt - dt_matrix) / (dt_fluid - dt_matrix) / compaction)


@elementwise
def raymer_porosity(dt: Values, dt_matrix: Values, dt_fluid: Values) -> Values:
    """The lesser root of 1/DT = (1 - phi)^2 / dt_matrix + phi / dt_fluid.

    Returns
    -------
    array_like
        Porosity [v/v], not limited.

    Notes
    -----
    For porosity up to 0.37.

    References
    ----------
    Raymer, Hunt and Gardner (1980).
    """
    vertex = 1 - dt_matrix / (2 * dt_fluid)
    return vertex - np.sqrt(vertex**2 - 1 + dt_matrix / dt)


@elementwise
def raiga_porosity(dt: Values, dt_matrix: Values, sonic_exponent: Values = 1.6) -> Values:
    """Sonic porosity with no fluid term: 1 - (dt_matrix / DT)^(1 / x).

    Returns
    -------
    array_like
        Porosity [v/v], not limited.

    Notes
    -----
    For clean, liquid-filled rock.

    References
    ----------
    Raiga-Clemenceau, Martin and Nicoletis (1988).
    """
    return 1 - (dt_matrix / dt) ** (1 / sonic_exponent)


@elementwise
def neutron_to_sandstone(limestone: Values, sonde: str = "nphi") -> Values:
    """Neutron porosity from the limestone scale to the sandstone scale.

    Returns
    -------
    array_like
        Porosity [v/v].

    Notes
    -----
    Fitted from 0 to 0.355. Other sondes differ by up to 0.03.

    References
    ----------
    Our fit to Schlumberger's chart Por-5.
    """
    p, q, r = NEUTRON_SONDES[sonde]
    return p + q * limestone + r * limestone**2


@elementwise
def neutron_to_limestone(sandstone: Values, sonde: str = "nphi") -> Values:
    """The inverse of ``neutron_to_sandstone``.

    Returns
    -------
    array_like
        Porosity [v/v].

    Notes
    -----
    Fitted for results from 0 to 0.355.

    References
    ----------
    Our fit to Schlumberger's chart Por-5.
    """
    p, q, r = NEUTRON_SONDES[sonde]
    return 2 * (sandstone - p) / (q + np.sqrt(q**2 + 4 * r * (sandstone - p)))


@elementwise
def shale_corrected(porosity: Values, vsh: Values, shale_porosity: Values) -> Values:
    """A log's porosity less the part that its shale accounts for.

    Returns
    -------
    array_like
        Porosity [v/v], not limited.

    Notes
    -----
    For sand whose clay is like the nearby shale's.

    References
    ----------
    Dewan (1983).
    """
    return porosity - vsh * shale_porosity


@elementwise
def neutron_density_porosity(density: Values, neutron: Values) -> Values:
    """The mean of the two shale-corrected porosities.

    Returns
    -------
    array_like
        Effective porosity [v/v], not limited.

    Notes
    -----
    For liquid-filled rock.

    References
    ----------
    Dewan (1983).
    """
    return (density + neutron) / 2


@elementwise
def gas_porosity(density: Values, neutron: Values) -> Values:
    """The root mean square of the two, each floored at 0, where neutron reads lower; else their mean.

    Returns
    -------
    array_like
        Effective porosity [v/v].

    Notes
    -----
    A rule of thumb for gas; ``gas_corrected_porosity`` takes account of its density.

    References
    ----------
    Dewan (1983).
    """
    root_mean_square = np.sqrt((np.maximum(density, 0) ** 2 + np.maximum(neutron, 0) ** 2) / 2)
    return np.where(neutron < density, root_mean_square, neutron_density_porosity(density, neutron))[()]


@elementwise
def bateman_konen_porosity(rhob: Values, neutron_limestone: Values, rho_fluid: Values = 1.0) -> Values:
    """Total porosity off the neutron-density crossplot, for any matrix.

    Returns
    -------
    array_like
        Total porosity [v/v], not limited.

    Notes
    -----
    For a compensated sonde, in liquid-filled rock.

    References
    ----------
    Bateman and Konen (1977).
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
