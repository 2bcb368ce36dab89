"""How the shale is distributed, and the sand between shale laminae that are too thin for the logs to resolve."""

from typing import NamedTuple

import numpy as np

from shalysat_cli.equations.arrays import Values, elementwise, null_unless
from shalysat_cli.equations.saturation import conductivity, indonesia

_ROUNDING = 1e-9
LEAST_SAND = 0.1


class ShaleDistribution(NamedTuple):
    """Fractions of the bulk rock, and the total porosity of the sand between the laminae."""

    laminated: Values
    dispersed: Values
    structural: Values
    sand_porosity: Values


@elementwise
def thomas_stieber(phit: Values, vsh: Values, phit_sand: Values, phit_shale: Values) -> ShaleDistribution:
    """Split Vsh by how far porosity lies from the sand-to-shale line.

    Below the line, shale fills pores; above it, shale replaces grains. Two inputs resolve two kinds
    only, so one of those is always 0.

    Returns
    -------
    ShaleDistribution
        ``laminated``, ``dispersed`` and ``structural`` shale, and the sand's total porosity ``sand_porosity`` [v/v].

    Notes
    -----
    For a Vsh that is linear in its log and a porosity free of gas. A sample outside the model is NaN.

    References
    ----------
    Thomas and Stieber (1975).
    """
    inside = porosity_misfit(phit, vsh, phit_sand, phit_shale) <= _ROUNDING
    return ShaleDistribution(
        *(null_unless(inside, part) for part in nearest_distribution(phit, vsh, phit_sand, phit_shale))
    )


@elementwise
def nearest_distribution(phit: Values, vsh: Values, phit_sand: Values, phit_shale: Values) -> ShaleDistribution:
    """``thomas_stieber``, with a sample outside the model taken to its edge."""
    excess = phit - (1 - vsh) * phit_sand - vsh * phit_shale
    rest = np.minimum(np.where(excess <= 0, np.abs(excess) / (1 - phit_sand), excess / phit_sand), vsh)
    laminated = vsh - rest
    sand_porosity = null_unless(laminated < 1 - _ROUNDING, (phit - laminated * phit_shale) / (1 - laminated))
    return ShaleDistribution(laminated, rest * (excess <= 0), rest * (excess > 0), sand_porosity)


@elementwise
def porosity_misfit(phit: Values, vsh: Values, phit_sand: Values, phit_shale: Values) -> Values:
    """How far PHIT lies outside the porosities that Thomas and Stieber's model allows at this Vsh; negative within."""
    least = np.maximum(phit_sand - vsh, 0) + vsh * phit_shale
    most = np.minimum(phit_sand, 1 - vsh) + vsh * phit_shale
    return np.maximum(least - phit, phit - most)


def distribution_lines(phit_sand: float, nphi_shale: float, dphi_shale: float) -> dict[str, tuple[float, float]]:
    """Where each of Shedid and Saad's lines ends on (PHIN, PHID). All start at the clean sand's porosity on both."""
    grains = 1 - phit_sand
    return {
        "laminated": (nphi_shale, dphi_shale),
        "dispersed": (phit_sand * nphi_shale, phit_sand * dphi_shale),
        "structural": (phit_sand + grains * nphi_shale, phit_sand + grains * dphi_shale),
    }


@elementwise
def sand_resistivity(rt: Values, rsh: Values, laminar_share: Values) -> Values:
    """The resistivity of sand laminae that conduct in parallel with shale: (1 - Vl) / (1/Rt - Vl/Rsh).

    Returns
    -------
    array_like
        Resistivity [ohm.m]; NaN where the shale alone conducts as much as the rock does.

    Notes
    -----
    For a hole within about 30 degrees of the normal to the beds. It is ill-conditioned as Rt nears Rsh / Vl.

    References
    ----------
    Poupon, Loy and Tixier (1954).
    """
    through_sand = conductivity(rt) - laminar_share * conductivity(rsh)
    return null_unless((through_sand > 0) & (laminar_share < 1), (1 - laminar_share) / through_sand)


@elementwise
def sand_resistivity_across(rv: Values, rsh_vertical: Values, laminar_share: Values) -> Values:
    """The same from the vertical resistivity, to which the laminae add in series."""
    of_sand = rv - laminar_share * rsh_vertical
    return null_unless((of_sand > 0) & (laminar_share < 1), of_sand / (1 - laminar_share))


@elementwise
def laminar_share_from_anisotropy(rt: Values, rv: Values, rsh: Values, rsh_vertical: Values) -> Values:
    """The share of shale laminae at which one sand resistivity gives both the horizontal and the vertical log.

    Returns
    -------
    array_like
        Fraction of the bulk rock [v/v]; NaN where Rv is below Rt, or no share fits.

    Notes
    -----
    For isotropic sand. It is ill-conditioned where the sand's resistivity is near the shale's, as in wet rock.

    References
    ----------
    Hagiwara (1997).

    Examples
    --------
    >>> round(float(laminar_share_from_anisotropy(2.32558, 12.8, 1, 2)), 4)
    0.4
    """
    # (Rv - Vl Vs) (1/Rh - Vl/Hs) = (1 - Vl)^2, as a quadratic in Vl.
    along, shale = conductivity(rt), conductivity(rsh)
    a, b, c = rsh_vertical * shale - 1, 2 - rv * shale - rsh_vertical * along, rv * along - 1
    share = 2 * np.maximum(c, 0) / (np.sqrt(np.maximum(b * b - 4 * a * c, 0)) - b)
    fits = (c > -_ROUNDING) & (b * b >= 4 * a * c - _ROUNDING) & (share >= 0) & (share < 1)
    return null_unless(fits & (rv > share * rsh_vertical), share)


@elementwise
def of_sand(bulk: Values, laminar_share: Values, in_laminae: Values = 0) -> Values:
    """A fraction of the bulk rock as one of the sand, less what the laminae hold. Null where there is hardly any."""
    sand = null_unless(1 - laminar_share >= LEAST_SAND - _ROUNDING, 1 - laminar_share)
    return np.clip((bulk - laminar_share * in_laminae) / sand, 0, 1)


@elementwise
def thin_bed(
    *,
    rt: Values,
    rw: Values,
    phie: Values,
    vsh: Values,
    rsh: Values,
    laminar_share: Values,
    a: Values = 1,
    m: Values = 2,
    n: Values = 2,
) -> Values:
    """Indonesia on the sand laminae's own resistivity, porosity and shale; Archie if they are clean.

    Returns
    -------
    array_like
        Sw of the sand's effective porosity [v/v], not limited to 1; NaN where there is no root.

    Notes
    -----
    For rock with 10 % of sand or more, within the range of ``sand_resistivity``.

    References
    ----------
    Poupon, Loy and Tixier (1954); Poupon and Leveaux (1971).

    Examples
    --------
    >>> round(float(thin_bed(rt=2.32558, rw=0.05, phie=0.18, vsh=0.4, rsh=1, laminar_share=0.4)), 4)
    0.1667
    """
    sand = {"phie": of_sand(phie, laminar_share), "vsh": of_sand(vsh, laminar_share, 1)}
    return indonesia(rt=sand_resistivity(rt, rsh, laminar_share), rw=rw, rsh=rsh, a=a, m=m, n=n, **sand)
