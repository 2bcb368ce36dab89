"""Shale volume [v/v] from gamma ray, SP, neutron-density and resistivity."""

import numpy as np

from shalysat_cli.equations.arrays import Values, elementwise, null_unless

GAS_CROSSOVER = 0.03


@elementwise
def shale_index(reading: Values, clean: Values, shale: Values) -> Values:
    """Where a GR or SP reading lies between its clean and shale values.

    Returns
    -------
    array_like
        The index [v/v], limited to 0 to 1.

    Notes
    -----
    For unequal endpoints. As a shale volume it is too high in radioactive sand.

    References
    ----------
    Shedid and Saad (2017).

    Examples
    --------
    >>> float(shale_index(75, 20, 130))
    0.5
    """
    return null_unless(shale != clean, np.clip((reading - clean) / (shale - clean), 0, 1))


@elementwise
def vsh_linear(index: Values) -> Values:
    """The gamma ray index itself: the upper bound of the transforms."""
    return np.clip(index, 0, 1)


@elementwise
def vsh_larionov_older(index: Values) -> Values:
    """Larionov's transform for older rocks: 0.33 (2^(2 I) - 1).

    Returns
    -------
    array_like
        Shale volume [v/v].

    Notes
    -----
    For consolidated rock. The index is limited to 0 to 1.

    References
    ----------
    Larionov (1969).
    """
    return 0.33 * (2 ** (2 * vsh_linear(index)) - 1)


@elementwise
def vsh_larionov_tertiary(index: Values) -> Values:
    """Larionov's transform for Tertiary rocks: 0.083 (2^(3.7 I) - 1).

    Returns
    -------
    array_like
        Shale volume [v/v].

    Notes
    -----
    For unconsolidated rock. The index is limited to 0 to 1.

    References
    ----------
    Larionov (1969).
    """
    return 0.083 * (2 ** (3.7 * vsh_linear(index)) - 1)


@elementwise
def vsh_stieber(index: Values) -> Values:
    """Stieber's transform: I / (3 - 2 I).

    Returns
    -------
    array_like
        Shale volume [v/v].

    Notes
    -----
    For young sand and shale. The index is limited to 0 to 1.

    References
    ----------
    Stieber (1970).
    """
    index = vsh_linear(index)
    return index / (3 - 2 * index)


@elementwise
def vsh_clavier(index: Values) -> Values:
    """Clavier's transform: 1.7 - sqrt(3.38 - (I + 0.7)^2).

    Returns
    -------
    array_like
        Shale volume [v/v].

    Notes
    -----
    Empirical. The index is limited to 0 to 1.

    References
    ----------
    Clavier, Hoyle and Meunier (1971).
    """
    return np.clip(1.7 - np.sqrt(3.38 - (vsh_linear(index) + 0.7) ** 2), 0, 1)


@elementwise
def vsh_neutron_density(phin: Values, phid: Values, nphi_shale: Values, dphi_shale: Values) -> Values:
    """The neutron-density separation as a share of the shale's.

    Returns
    -------
    array_like
        Shale volume [v/v].

    Notes
    -----
    For liquid-filled rock: it reads too low in gas.

    References
    ----------
    Hamada, "An integrated approach to determine shale volume and hydrocarbon potential in shaly sand".
    """
    return null_unless(nphi_shale > dphi_shale, shale_index(phin - phid, 0, nphi_shale - dphi_shale))


@elementwise
def vsh_resistivity(rt: Values, rsh: Values, rt_max: Values, exponent: Values = 1.4) -> Values:
    """Shale volume from resistivity: [Rsh (Rmax - Rt) / (Rt (Rmax - Rsh))]^(1/b).

    Returns
    -------
    array_like
        Shale volume [v/v].

    Notes
    -----
    For pay, with Rmax above Rsh: it reads far too high in wet sand.

    References
    ----------
    Hamada, "An integrated approach to determine shale volume and hydrocarbon potential in shaly sand".
    """
    bracket = np.clip(rsh * (rt_max - rt) / (rt * (rt_max - rsh)), 0, 1)
    return null_unless((rt > 0) & (rt_max > rsh), bracket ** (1 / exponent))


@elementwise
def combine_vsh(how: str, *estimates: Values) -> Values:
    """The "min", "mean" or "median" of several estimates, leaving out those that are null at a depth."""
    ordered = np.sort(np.stack(np.broadcast_arrays(*estimates)), axis=0)  # nulls sort last
    count = np.sum(~np.isnan(ordered), axis=0, keepdims=True)
    if how == "min":
        return ordered[0]
    if how == "mean":
        return np.nansum(ordered, axis=0) / count[0]
    if how == "median":
        below, above = (np.take_along_axis(ordered, middle, 0)[0] for middle in ((count - 1) // 2, count // 2))
        return (below + above) / 2
    raise ValueError(f"how must be min, mean or median, not {how!r}")
