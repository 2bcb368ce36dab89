"""Water saturation from height above the free water level."""

import numpy as np

from shalysat_cli.equations.arrays import Values, elementwise, null_unless


@elementwise
def saturation_from_height(height: Values, phie: Values, height_bvw: Values, height_exponent: Values) -> Values:
    """Sw where the bulk volume of water falls as a power of height: BVW = c h^b.

    Returns
    -------
    array_like
        Sw of effective porosity [v/v], at most 1; 1 at and below the free water level.

    Notes
    -----
    For one hydrocarbon column in capillary equilibrium, before production has moved its contact.

    References
    ----------
    Cuddy, Allinson and Steele (1993).

    Examples
    --------
    >>> round(float(saturation_from_height(20, 0.2, 0.15, -0.4)), 4)
    0.2263
    """
    sw = np.where(height > 0, np.minimum(1, height_bvw * height**height_exponent / phie), 1.0)
    return null_unless((phie >= 0) & ~np.isnan(height + height_bvw + height_exponent), sw)
