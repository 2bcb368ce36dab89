"""Water resistivity [ohm.m] against temperature [degC] and salinity [ppm NaCl]."""

import numpy as np

from shalysat_cli.equations.arrays import Values, elementwise, null_unless

CHART_TEMPERATURE = (75 - 32) / 1.8
# Above this equivalent resistivity [ohm.m at 75 degF] the fit of ``rw_from_sp`` grows too fast to trust.
FRESHEST_EQUIVALENT_RW = 1.0


@elementwise
def arps(resistivity: Values, measured_at: Values, temperature: Values) -> Values:
    """A brine's resistivity at another temperature: R2 = R1 (T1 + 21.5) / (T2 + 21.5).

    Returns
    -------
    array_like
        Resistivity at ``temperature`` [ohm.m].

    Notes
    -----
    For NaCl brine; NaN at or below -21.5 degC.

    References
    ----------
    Arps (1953).

    Examples
    --------
    >>> round(float(arps(0.1, 20, 80)), 7)
    0.0408867
    """
    return null_unless(temperature > -21.5, resistivity * (measured_at + 21.5) / (temperature + 21.5))


@elementwise
def rw_from_salinity(salinity: Values, temperature: Values) -> Values:
    """Rw from salinity: 0.0123 + 3647.5 / ppm^0.955 at 75 degF.

    Returns
    -------
    array_like
        Rw at ``temperature`` [ohm.m].

    Notes
    -----
    For about 1,000 to 260,000 ppm.

    References
    ----------
    Bateman and Konen (1977).
    """
    return arps(0.0123 + 3647.5 / salinity**0.955, CHART_TEMPERATURE, temperature)


@elementwise
def salinity_from_rw(rw: Values, temperature: Values) -> Values:
    """The inverse of ``rw_from_salinity``.

    Returns
    -------
    array_like
        Salinity [ppm NaCl].

    Notes
    -----
    For about 1,000 to 260,000 ppm.

    References
    ----------
    Bateman and Konen (1977).
    """
    return (3647.5 / (arps(rw, temperature, CHART_TEMPERATURE) - 0.0123)) ** (1 / 0.955)


@elementwise
def equivalent_rw_from_sp(ssp: Values, rmf: Values, temperature: Values) -> Values:
    """Rwe at 75 degF, from the static SP [mV from the shale baseline] and Rmf at formation ``temperature``.

    Null for a filtrate saltier than the fit allows, 0.0343 ohm.m at 75 degF.
    """
    rmf = arps(rmf, temperature, CHART_TEMPERATURE)
    rmfe = np.where(rmf > 0.1, 0.85 * rmf, (146 * rmf - 5) / (337 * rmf + 77))
    millivolts_per_decade = 61 + 0.133 * (1.8 * temperature + 32)
    return null_unless((rmf > 0) & (rmfe > 0), rmfe * 10 ** (ssp / millivolts_per_decade))


@elementwise
def rw_from_sp(ssp: Values, rmf: Values, temperature: Values) -> Values:
    """Rw from the static SP.

    Returns
    -------
    array_like
        Rw at ``temperature`` [ohm.m].

    Notes
    -----
    For a thick, clean, wet sand and NaCl waters. The published fit has two branches, and drops by 14 % where they
    meet, at Rwe = 0.12.

    References
    ----------
    Bateman and Konen (1977).

    Examples
    --------
    >>> round(float(rw_from_sp(-80, 0.5, 80)), 4)
    0.0539
    """
    rwe = equivalent_rw_from_sp(ssp, rmf, temperature)
    rw = np.where(rwe <= 0.12, (77 * rwe + 5) / (146 - 337 * rwe), 10 ** (0.69 * rwe - 0.24) - 0.58)
    return arps(rw, CHART_TEMPERATURE, temperature)


@elementwise
def temperature_at(depth: Values, surface_temperature: Values, gradient: Values) -> Values:
    """A straight line down from the surface; ``gradient`` is per unit of ``depth``."""
    return surface_temperature + gradient * depth
