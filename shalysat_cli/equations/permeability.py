"""Permeability [mD] from porosity and irreducible water saturation."""

import numpy as np

from shalysat_cli.equations.arrays import Values, elementwise, null_unless

WYLLIE_ROSE_CONSTANTS = {"oil": 250.0, "gas": 79.0}
# Rock that holds more than this many times the Buckles number has water that can move.
MOBILE_WATER = 1.5


def _of_rock(phie: Values, swi: Values, permeability: Values) -> Values:
    return null_unless((phie >= 0) & (swi > 0) & (swi <= 1), permeability)


@elementwise
def timur(phie: Values, swi: Values) -> Values:
    """Timur's permeability: 8581 PHIE^4.4 / Swi^2.

    Returns
    -------
    array_like
        Permeability [mD].

    Notes
    -----
    For sandstone at irreducible saturation. Uncalibrated, it is an estimate to within about a decade.

    References
    ----------
    Timur (1968).

    Examples
    --------
    >>> round(float(timur(0.2, 0.25)), 1)
    115.4
    """
    return _of_rock(phie, swi, 8581 * phie**4.4 / swi**2)


@elementwise
def coates(phie: Values, swi: Values) -> Values:
    """Coates's permeability: (100 PHIE^2 (1 - Swi) / Swi)^2.

    Returns
    -------
    array_like
        Permeability [mD].

    Notes
    -----
    For sandstone at irreducible saturation. It is 0 where no water can move.

    References
    ----------
    Coates and Denoo (1981).
    """
    return _of_rock(phie, swi, (100 * phie**2 * (1 - swi) / swi) ** 2)


@elementwise
def wyllie_rose(phie: Values, swi: Values, constant: Values = WYLLIE_ROSE_CONSTANTS["oil"]) -> Values:
    """Wyllie and Rose's permeability: (C PHIE^3 / Swi)^2.

    Returns
    -------
    array_like
        Permeability [mD].

    Notes
    -----
    For intergranular rock at irreducible saturation.

    References
    ----------
    Wyllie and Rose (1950), with the constants of Morris and Biggs (1967).
    """
    return _of_rock(phie, swi, (constant * phie**3 / swi) ** 2)


@elementwise
def irreducible_saturation(sw: Values, phie: Values, buckles: Values) -> Values:
    """Sw itself where the rock is dry, and Buckles's number over PHIE where it holds mobile water."""
    return null_unless(~np.isnan(phie + buckles), np.where(phie * sw > MOBILE_WATER * buckles, buckles / phie, sw))
