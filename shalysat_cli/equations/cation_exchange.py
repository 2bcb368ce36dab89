"""Clay conduction by exchangeable cations: Qv [meq/mL], B [(S/m)/(meq/mL)] and the models on total porosity.

The models return Swt, the raw root as a fraction of total porosity.
"""

import numpy as np

from shalysat_cli.equations.arrays import Values, elementwise, null_unless
from shalysat_cli.equations.saturation import conductivity
from shalysat_cli.equations.solver import solve_conductivity


@elementwise
def counterion_conductance(temperature: Values, rw: Values) -> Values:
    """Waxman-Smits's B from temperature and Rw.

    Returns
    -------
    array_like
        B [(S/m)/(meq/mL)].

    Notes
    -----
    For 20 to 200 degC.

    References
    ----------
    Juhasz (1981).

    Examples
    --------
    >>> round(float(counterion_conductance(80, 0.05)), 4)
    13.0328
    """
    t = temperature
    b = (-1.28 + 0.225 * t - 4.059e-4 * t**2) / (1 + rw**1.23 * (0.045 * t - 0.27))
    return null_unless((t > 6) & (b > 0), b)


def _per_pore_volume(amount: Values, phit: Values) -> Values:
    """Infinite rather than null with no pores: the rock is known, and known to be no reservoir."""
    return np.where((phit == 0) & (amount == 0), 0.0, amount / phit)[()]


@elementwise
def qv_from_cec(cec: Values, phit: Values, rho_grain: Values = 2.65) -> Values:
    """Qv from the exchange capacity of the dry rock: CEC / 100 rho_grain (1 - PHIT) / PHIT.

    Returns
    -------
    array_like
        Qv [meq/mL].

    Notes
    -----
    For PHIT above 0; with no pores it is infinite.

    References
    ----------
    Waxman and Smits (1968).
    """
    return _per_pore_volume(cec / 100 * rho_grain * (1 - phit), phit)


@elementwise
def qv_from_clay(
    phin: Values, phid: Values, phit: Values, clay_separation: Values, rho_clay: Values, cec_clay: Values
) -> Values:
    """Qv from the neutron-density separation and the dry clay's capacity.

    Returns
    -------
    array_like
        Qv [meq/mL].

    Notes
    -----
    Not for gas. The separation, density and capacity must all be of the same dry clay.

    References
    ----------
    Juhasz (1981).
    """
    dry_clay = null_unless(clay_separation > 0, np.clip((phin - phid) / clay_separation, 0, 1))
    return _per_pore_volume(dry_clay * rho_clay * cec_clay, phit)


@elementwise
def normalised_qv(vsh: Values, phit_shale: Values, phit: Values) -> Values:
    """Qv as a share of the shale's: Qvn = Vsh phit_shale / PHIT.

    Returns
    -------
    array_like
        Qvn [-], from 0 to 1.

    Notes
    -----
    For sand whose clay is like the nearby shale's.

    References
    ----------
    Juhasz (1981).
    """
    return np.clip(_per_pore_volume(vsh * phit_shale, phit), 0, 1)


@elementwise
def bound_water_resistivity(rsh: Values, phit_shale: Values, a: Values = 1, m: Values = 2) -> Values:
    """Rwb = Rsh phit_shale^m / a: the Rw at which Archie reads the shale as wet."""
    return rsh * phit_shale**m / a


def _swt(rt: Values, rw: Values, phit: Values, excess: Values, a: Values, m: Values, n: Values) -> Values:
    """Solve Ct = PHIT^m / a (Swt^n / Rw + excess Swt^(n-1))."""
    pores = null_unless(phit > 0, phit) ** m / a
    return solve_conductivity(conductivity(rt), pores * conductivity(rw), n, pores * excess, n - 1)


def _excess(bound_share: Values, rwb: Values, rw: Values) -> Values:
    # With no bound water its resistivity does not matter, and a shale without pores has none to give.
    return np.where((bound_share == 0) & (rwb >= 0), 0.0, bound_share * (conductivity(rwb) - conductivity(rw)))


@elementwise
def waxman_smits(
    *,
    rt: Values,
    rw: Values,
    phit: Values,
    b: Values,
    qv: Values,
    a: Values = 1,
    m: Values = 2,
    n: Values = 2,
) -> Values:
    """Conduction by exchangeable cations: Ct = PHIT^m / a (Swt^n / Rw + B Qv Swt^(n-1)).

    Ct = 1 / Rt.

    Returns
    -------
    array_like
        Sw of total porosity [v/v], not limited to 1; NaN where there is no root.

    Notes
    -----
    For dispersed clay, with clay-corrected m and n.

    References
    ----------
    Waxman and Smits (1968).
    """
    return _swt(rt, rw, phit, b * qv, a, m, n)


@elementwise
def juhasz(
    *,
    rt: Values,
    rw: Values,
    phit: Values,
    vsh: Values,
    rsh: Values,
    phit_shale: Values,
    a: Values = 1,
    m: Values = 2,
    n: Values = 2,
) -> Values:
    """Waxman-Smits without core: B Qv = Qvn (a / (Rsh phit_shale^m) - 1 / Rw).

    Returns
    -------
    array_like
        Sw of total porosity [v/v], not limited to 1; NaN where there is no root.

    Notes
    -----
    For sand whose clay is like the nearby shale's.

    References
    ----------
    Juhasz (1981).
    """
    excess = _excess(normalised_qv(vsh, phit_shale, phit), bound_water_resistivity(rsh, phit_shale, a, m), rw)
    return _swt(rt, rw, phit, excess, a, m, n)


@elementwise
def dual_water(
    *,
    rt: Values,
    rw: Values,
    phit: Values,
    phie: Values,
    rwb: Values,
    a: Values = 1,
    m: Values = 2,
    n: Values = 2,
) -> Values:
    """Waxman-Smits with B Qv = Swb (1/Rwb - 1/Rw), Swb = 1 - PHIE / PHIT.

    Returns
    -------
    array_like
        Sw of total porosity [v/v], not limited to 1; NaN where there is no root.

    Notes
    -----
    For dispersed clay, with the bound water's resistivity known.

    References
    ----------
    Clavier, Coates and Dumanoir (1984).
    """
    return _swt(rt, rw, phit, _excess(1 - phie / phit, rwb, rw), a, m, n)


@elementwise
def effective_saturation(swt: Values, phit: Values, phie: Values) -> Values:
    """Swt as a fraction of effective porosity, for the same hydrocarbon volume: 1 - (1 - Swt) PHIT / PHIE.

    Returns
    -------
    array_like
        Sw [v/v], not limited.

    Notes
    -----
    For PHIE above 0. It is negative where Swt is below the bound water's share.

    References
    ----------
    Clavier, Coates and Dumanoir (1984).
    """
    return null_unless(phie > 0, 1 - (1 - swt) * phit / phie)


@elementwise
def total_saturation(sw: Values, phit: Values, phie: Values) -> Values:
    """The inverse of ``effective_saturation``."""
    return 1 - (1 - sw) * _per_pore_volume(phie, phit)


@elementwise
def clay_corrected_resistivity(rt: Values, rw: Values, b: Values, qv: Values, swt: Values) -> Values:
    """Rt (1 + Rw B Qv / Swt): what the rock would read if its clay did not conduct (after Adeoye et al. 2021).

    For display only: Archie applied to it just returns the Waxman-Smits Swt that went in.
    """
    return rt * (1 + rw * b * qv / swt)
