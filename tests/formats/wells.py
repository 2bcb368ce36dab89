"""Wells built in memory, and their text."""

import io

import numpy as np

from shalysat_cli.wells.well import Curve, Well


def numbers(mnemonic, values, unit="", **layout):
    return Curve(mnemonic, unit, np.array(values, float), **layout)


def texts(mnemonic, values):
    return Curve(mnemonic, "", np.array(values, object))


def well_of(*curves, depth=None, **header):
    depth = 1000 + 0.5 * np.arange(len(curves[0].values)) if depth is None else depth
    return Well(numbers("DEPT", depth, "M"), curves, **header)


def written(write, well):
    stream = io.BytesIO()
    write(well, stream)
    return stream.getvalue()
