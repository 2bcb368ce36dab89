"""How the shale is distributed: in laminae, in the pores, or as grains."""

from typing import NamedTuple

import numpy as np

from shalysat_cli.equations.arrays import Values, elementwise, null_unless

_ROUNDING = 1e-9


class ShaleDistribution(NamedTuple):
    """Fractions of the bulk rock, and the total porosity of the sand between the laminae."""

    laminated: Values
    dispersed: Values
    structural: Values
    sand_porosity: Values


@elementwise
def thomas_stieber(phit: Values, vsh: Values, phit_sand: Values, phit_shale: Values) -> ShaleDistribution:
    """Thomas and Stieber (1975): split Vsh by how far porosity lies from the sand-to-shale line.

    Below the line, shale fills pores; above it, shale replaces grains. Two inputs resolve two kinds
    only, so one of those is always 0. A sample outside the model is null.
    """
    below = phit <= (1 - vsh) * phit_sand + vsh * phit_shale
    laminated = np.where(
        below,
        (phit - phit_sand + vsh * (1 - phit_shale)) / (1 - phit_sand),
        (phit_sand + vsh * phit_shale - phit) / phit_sand,
    )
    room = np.where(below, phit_sand, 1 - phit_sand) * (1 - laminated)
    inside = (laminated >= -_ROUNDING) & (vsh - laminated <= room + _ROUNDING)
    laminated = null_unless(inside, np.clip(laminated, 0, vsh))
    rest = vsh - laminated
    sand_porosity = null_unless(laminated < 1 - _ROUNDING, (phit - laminated * phit_shale) / (1 - laminated))
    return ShaleDistribution(laminated, rest * below, rest * ~below, sand_porosity)
