"""Where clean rocks lie on a neutron-density chart, on any rock's neutron scale."""

from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shalysat_cli.equations import porosity

_LIMESTONE_READINGS = np.linspace(-0.1, 0.8, 181)


def lithology_line(
    phi: NDArray[Any], rock: str, scale: str, sonde: str, rho_fluid: float
) -> tuple[NDArray[Any], NDArray[Any]]:
    """Neutron porosity on ``scale``, and bulk density, of ``rock`` with the porosities ``phi``."""
    density = porosity.bulk_density(phi, porosity.LITHOLOGIES[rock].rho_matrix, rho_fluid)
    return on_scale(phi, rock, scale, sonde), np.asarray(density)


def on_scale(readings: NDArray[Any], recorded: str, wanted: str, sonde: str) -> NDArray[Any]:
    """Neutron porosities moved from one rock's scale to another's."""
    return np.interp(readings, _same_readings(recorded, sonde), _same_readings(wanted, sonde))


@cache
def _same_readings(rock: str, sonde: str) -> NDArray[Any]:
    if rock == "sandstone":
        return np.asarray(porosity.neutron_to_sandstone(_LIMESTONE_READINGS, sonde))
    if rock == "limestone":
        return _LIMESTONE_READINGS
    # Dolomite's porosity is the one at which Bateman and Konen's crossplot agrees with its density.
    # It has no answer for a negative reading, which is passed on as it is.
    readings, phi = np.maximum(_LIMESTONE_READINGS, 0), np.zeros_like(_LIMESTONE_READINGS)
    for _ in range(40):
        density = porosity.bulk_density(phi, porosity.LITHOLOGIES[rock].rho_matrix)
        phi = np.asarray(porosity.bateman_konen_porosity(density, readings))
    return phi + np.minimum(_LIMESTONE_READINGS, 0)
