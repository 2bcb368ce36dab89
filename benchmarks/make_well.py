"""A well of any length, made by repeating another's rows. A process of its own, to keep the timer's memory small.

Usage: python make_well.py SOURCE ROWS TARGET
"""

import sys
from dataclasses import replace
from pathlib import Path

import numpy as np

from shalysat_cli.formats.las.writer import write_las
from shalysat_cli.formats.reading import read_well


def main(source, rows, target):
    well = read_well(Path(source))
    # Only rows that can be interpreted, so that a long well is not made cheap by its gaps.
    logged = np.all([np.isfinite(well.curve(name).values) for name in ("GR", "RHOB", "NPHI", "RT")], axis=0)
    picks = np.resize(np.flatnonzero(logged), int(rows))
    depth = replace(well.depth, values=np.round(1000 + 0.01 * np.arange(len(picks)), 2))
    curves = tuple(replace(curve, values=curve.values[picks]) for curve in well.curves)
    with Path(target).open("wb") as stream:
        write_las(replace(well, depth=depth, curves=curves), stream)


if __name__ == "__main__":
    main(*sys.argv[1:])
