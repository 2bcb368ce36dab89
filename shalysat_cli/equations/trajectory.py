"""A well's path by minimum curvature: between two survey stations the hole follows the arc of a circle."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

_STRAIGHT = 1e-6  # radians of dogleg


def direction(inclination: ArrayLike, azimuth: ArrayLike) -> NDArray[Any]:
    """Unit vectors of north, east and down, from degrees off the vertical and degrees east of north."""
    tilt, bearing = np.radians(inclination), np.radians(azimuth)
    return np.stack([np.sin(tilt) * np.cos(bearing), np.sin(tilt) * np.sin(bearing), np.cos(tilt)], axis=-1)


def dogleg(first: NDArray[Any], second: NDArray[Any]) -> NDArray[Any]:
    """The angle between two directions, in radians. Unlike an arc cosine, this form is exact at small angles."""
    return 2 * np.arcsin(np.minimum(np.linalg.norm(second - first, axis=-1) / 2, 1))


def minimum_curvature(
    stations: ArrayLike, inclination: ArrayLike, azimuth: ArrayLike, depth: ArrayLike
) -> NDArray[Any]:
    """North, east and down from the first station, along the last axis, at each measured ``depth``.

    ``stations`` are two or more rising measured depths, in the unit of ``depth`` and of the result. ``inclination``
    and ``azimuth`` are in degrees. Beyond the first and last stations the hole goes straight on.
    """
    stations, depth = np.asarray(stations, float), np.asarray(depth, float)
    heading, lengths = direction(inclination, azimuth), np.diff(stations)
    bends = dogleg(heading[:-1], heading[1:])
    positions = np.vstack([np.zeros(3), np.cumsum(_chord(lengths, heading[:-1], heading[1:], bends), axis=0)])

    within = np.clip(depth, stations[0], stations[-1])
    leg = np.clip(np.searchsorted(stations, within, "right") - 1, 0, len(lengths) - 1)
    along = within - stations[leg]
    share, bend = along / lengths[leg], np.maximum(bends[leg], _STRAIGHT)
    behind, ahead = (np.expand_dims(np.sin(part * bend) / np.sin(bend), -1) for part in (1 - share, share))
    reached = behind * heading[leg] + ahead * heading[leg + 1]
    beyond = np.expand_dims(depth - within, -1) * reached
    return positions[leg] + _chord(along, heading[leg], reached, share * bend) + beyond


def _chord(length: NDArray[Any], start: NDArray[Any], end: NDArray[Any], bend: NDArray[Any]) -> NDArray[Any]:
    half = np.maximum(bend, _STRAIGHT) / 2
    return np.expand_dims(length / 2 * np.tan(half) / half, -1) * (start + end)
