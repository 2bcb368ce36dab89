"""Water saturation from resistivities [ohm.m] and fractions [v/v].

Each model returns its raw root, which may exceed 1, and NaN where an input is null or there is no root.
Below, Ct = 1 / Rt and S = PHIE^m / (a Rw).
"""

import numpy as np

from shalysat_cli.equations.arrays import Values, elementwise, null_unless
from shalysat_cli.equations.solver import solve_conductivity


def conductivity(resistivity: Values) -> Values:
    """[S/m]; null for a resistivity that no rock has."""
    return null_unless((resistivity > 0) & (resistivity < np.inf), 1 / resistivity)


def _wet_sand(phie: Values, rw: Values, a: Values, m: Values) -> Values:
    return null_unless(phie >= 0, phie) ** m / a * conductivity(rw)


def _sand_fraction(vsh: Values) -> Values:
    return null_unless(vsh < 1, 1 - vsh)


def _root(ratio: Values, n: Values) -> Values:
    # A null n needs its own test, because 1 to the power NaN is 1.
    return null_unless((ratio > 0) & (ratio < np.inf) & (n > 0), ratio ** (1 / n))


@elementwise
def archie(*, rt: Values, rw: Values, phie: Values, a: Values = 1, m: Values = 2, n: Values = 2) -> Values:
    """Sw of clean rock, in which only the water conducts: Ct = S Sw^n.

    Ct = 1 / Rt, and S = PHIE^m / (a Rw).

    Returns
    -------
    array_like
        Sw of effective porosity [v/v], not limited to 1; NaN where there is no root.

    Notes
    -----
    For water-wet rock whose clay carries under about a tenth of the current.

    References
    ----------
    Archie (1942).

    Examples
    --------
    >>> round(float(archie(rt=5, rw=0.05, phie=0.2)), 6)
    0.5
    """
    return _root(conductivity(rt) / _wet_sand(phie, rw, a, m), n)


@elementwise
def poupon(
    *,
    rt: Values,
    rw: Values,
    phie: Values,
    vsh: Values,
    rsh: Values,
    a: Values = 1,
    m: Values = 2,
    n: Values = 2,
) -> Values:
    """Sand and shale laminae in parallel: Ct = S Sw^n / (1 - Vsh) + Vsh / Rsh.

    Ct = 1 / Rt, and S = PHIE^m / (a Rw).

    Returns
    -------
    array_like
        Sw of effective porosity [v/v], not limited to 1; NaN where there is no root.

    Notes
    -----
    For Rt below Rsh / Vsh. Beyond that the shale alone conducts more than the rock does.

    References
    ----------
    Poupon, Loy and Tixier (1954).
    """
    through_sand = conductivity(rt) - vsh * conductivity(rsh)
    return _root(through_sand * _sand_fraction(vsh) / _wet_sand(phie, rw, a, m), n)


@elementwise
def hossin(
    *,
    rt: Values,
    rw: Values,
    phie: Values,
    vsh: Values,
    rsh: Values,
    clay_resistivity_ratio: Values = 0.4,
    a: Values = 1,
    m: Values = 2,
    n: Values = 2,
) -> Values:
    """Dispersed clay as a second conductor: Ct = S Sw^n + Vsh^2 / (ratio Rsh).

    Ct = 1 / Rt, and S = PHIE^m / (a Rw).

    Returns
    -------
    array_like
        Sw of effective porosity [v/v], not limited to 1; NaN where there is no root.

    Notes
    -----
    For a low to moderate Vsh, and Rt below ratio Rsh / Vsh^2.

    References
    ----------
    Hossin (1960).
    """
    through_sand = conductivity(rt) - vsh**2 * conductivity(clay_resistivity_ratio * rsh)
    return _root(through_sand / _wet_sand(phie, rw, a, m), n)


@elementwise
def simandoux(
    *,
    rt: Values,
    rw: Values,
    phie: Values,
    vsh: Values,
    rsh: Values,
    a: Values = 1,
    m: Values = 2,
    n: Values = 2,
) -> Values:
    """A shale term that falls with saturation: Ct = S Sw^n + Vsh Sw / Rsh.

    Ct = 1 / Rt, and S = PHIE^m / (a Rw).

    Returns
    -------
    array_like
        Sw of effective porosity [v/v], not limited to 1; NaN where there is no root.

    Notes
    -----
    For shaly sand with salty water. It reads too low with fresh water.

    References
    ----------
    Simandoux (1963).

    Examples
    --------
    >>> round(float(simandoux(rt=5, rw=0.05, phie=0.2, vsh=0.25, rsh=2)), 6)
    0.427942
    """
    return solve_conductivity(conductivity(rt), _wet_sand(phie, rw, a, m), n, vsh * conductivity(rsh), 1)


@elementwise
def modified_simandoux(
    *,
    rt: Values,
    rw: Values,
    phie: Values,
    vsh: Values,
    rsh: Values,
    a: Values = 1,
    m: Values = 2,
    n: Values = 2,
) -> Values:
    """Simandoux with the porosity held in the sand alone: Ct = S Sw^n / (1 - Vsh) + Vsh Sw / Rsh.

    Ct = 1 / Rt, and S = PHIE^m / (a Rw).

    Returns
    -------
    array_like
        Sw of effective porosity [v/v], not limited to 1; NaN where there is no root.

    Notes
    -----
    For shaly sand with salty water, and Vsh below 1.

    References
    ----------
    Schlumberger (1972), after Simandoux (1963).
    """
    return simandoux(rt=rt, rw=rw, phie=phie, vsh=vsh, rsh=rsh, a=a * _sand_fraction(vsh), m=m, n=n)


@elementwise
def total_shale(*, rt: Values, rw: Values, phie: Values, vsh: Values, rsh: Values, a: Values = 1) -> Values:
    """``modified_simandoux`` at m = n = 2.

    Returns
    -------
    array_like
        Sw of effective porosity [v/v], not limited to 1; NaN where there is no root.

    Notes
    -----
    For a quick look where m and n are unknown, and Vsh below 1.

    References
    ----------
    Schlumberger (1972); at a = 0.8, Schlumberger (1975).
    """
    return modified_simandoux(rt=rt, rw=rw, phie=phie, vsh=vsh, rsh=rsh, a=a, m=2, n=2)


@elementwise
def indonesia(
    *,
    rt: Values,
    rw: Values,
    phie: Values,
    vsh: Values,
    rsh: Values,
    a: Values = 1,
    m: Values = 2,
    n: Values = 2,
) -> Values:
    """The Indonesia equation: sqrt(Ct) = (Vsh^(1 - Vsh/2) / sqrt(Rsh) + sqrt(S)) Sw^(n/2).

    Ct = 1 / Rt, and S = PHIE^m / (a Rw).

    Returns
    -------
    array_like
        Sw of effective porosity [v/v], not limited to 1; NaN where there is no root.

    Notes
    -----
    Empirical; made for fresh water and a high Vsh.

    References
    ----------
    Poupon and Leveaux (1971).
    """
    return indonesia_simple(rt=rt, rw=rw, phie=phie, vsh=vsh ** (1 - vsh / 2), rsh=rsh, a=a, m=m, n=n)


@elementwise
def indonesia_simple(
    *,
    rt: Values,
    rw: Values,
    phie: Values,
    vsh: Values,
    rsh: Values,
    a: Values = 1,
    m: Values = 2,
    n: Values = 2,
) -> Values:
    """Indonesia's shorter form: sqrt(Ct) = (Vsh / sqrt(Rsh) + sqrt(S)) Sw^(n/2).

    Ct = 1 / Rt, and S = PHIE^m / (a Rw).

    Returns
    -------
    array_like
        Sw of effective porosity [v/v], not limited to 1; NaN where there is no root.

    Notes
    -----
    For Vsh below about 0.5.

    References
    ----------
    Poupon and Leveaux (1971).
    """
    wet_rock = (vsh * np.sqrt(conductivity(rsh)) + np.sqrt(_wet_sand(phie, rw, a, m))) ** 2
    return _root(conductivity(rt) / wet_rock, n)


@elementwise
def fertl(*, rt: Values, rw: Values, phie: Values, vsh: Values, fertl_alpha: Values = 0.25, a: Values = 1) -> Values:
    """Sw with no Rsh: [sqrt(a Rw Ct + h^2) - h] / PHIE, h = alpha Vsh / 2.

    Ct = 1 / Rt.

    Returns
    -------
    array_like
        Sw of effective porosity [v/v], not limited to 1; NaN where there is no root.

    Notes
    -----
    For m = n = 2, with alpha from 0.15 to 0.36.

    References
    ----------
    Fertl (1975).
    """
    h = fertl_alpha * vsh / 2
    return null_unless(phie > 0, (np.sqrt(a * conductivity(rt) / conductivity(rw) + h**2) - h) / phie)


@elementwise
def de_witte(*, rt: Values, rw: Values, phis: Values, phid: Values, a: Values = 1) -> Values:
    """Dispersed clay from sonic and density: Sw = [sqrt(a Rw Ct / PHIS^2 + q^2/4) - q/2] / (1 - q).

    Ct = 1 / Rt. The sonic sees dispersed clay as fluid and the density does not, so q = (PHIS - PHID) / PHIS,
    floored at 0, is the share of the pore space that clay fills.

    Returns
    -------
    array_like
        Sw of the porosity PHIS (1 - q) [v/v], not limited to 1.

    Notes
    -----
    For m = n = 2, in compacted sand without gas.

    References
    ----------
    De Witte (1950).
    """
    q = np.maximum((phis - phid) / phis, 0)
    clay_and_water = np.sqrt(a * conductivity(rt) / conductivity(rw) / phis**2 + q**2 / 4)
    return null_unless((phis > 0) & (q < 1), (clay_and_water - q / 2) / (1 - q))


@elementwise
def kamel_mabrouk(*, rt: Values, rw: Values, phi_raiga: Values, a: Values = 1, m: Values = 2, n: Values = 2) -> Values:
    """Archie on the sonic porosity of ``raiga_porosity``.

    Returns
    -------
    array_like
        Sw of that porosity [v/v], not limited to 1.

    Notes
    -----
    For clean rock: it has no clay term.

    References
    ----------
    Kamel and Mabrouk (2002).
    """
    return archie(rt=rt, rw=rw, phie=phi_raiga, a=a, m=m, n=n)


@elementwise
def apparent_water_resistivity(rt: Values, porosity: Values, a: Values = 1, m: Values = 2) -> Values:
    """Rwa = Rt phi^m / a [ohm.m]: equal to Rw in clean wet rock, and above it in hydrocarbon."""
    return rt * porosity**m / a


@elementwise
def shale_conduction_share(
    sw: Values, rw: Values, phie: Values, vsh: Values, rsh: Values, a: Values = 1, m: Values = 2, n: Values = 2
) -> Values:
    """The share of the current that the shale carries at this Sw, in Simandoux's model (after Worthington 1985)."""
    through_shale = vsh * conductivity(rsh)
    return through_shale / (through_shale + _wet_sand(phie, rw, a, m) * sw ** (n - 1))


@elementwise
def estimated_sxo(sw: Values) -> Values:
    """The rule of thumb Sxo = Sw^(1/5), for a well with no flushed-zone log."""
    return sw**0.2
