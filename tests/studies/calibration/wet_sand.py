"""Synthetic water-bearing rock with known constants, and a way to calibrate on it."""

import json

import numpy as np

from tests.builders import write_config, write_las

ROCK = {"gr_clean": 20, "gr_shale": 120, "rsh": 2, "rho_shale": 2.65}


def correlated(random, rows, length):
    """Unit normal noise whose correlation falls to 1/e over ``length`` samples."""
    keep, values = np.exp(-1 / length), random.normal(size=rows)
    for index in range(1, rows):
        values[index] = keep * values[index - 1] + np.sqrt(1 - keep**2) * values[index]
    return values


def wet_sand(seed=0, rw=0.063, m=1.83, a=1, rows=240, porosities=(0.08, 0.3)):
    """4 % noise in Rt, and an oil streak at every twelfth sample."""
    random = np.random.default_rng(seed)
    porosity = random.uniform(*porosities, rows)
    rt = a * rw / porosity**m * random.normal(1, 0.04, rows)
    rt[::12] /= random.uniform(0.2, 0.7, len(rt[::12])) ** 2
    return {"GR": np.full(rows, 20.0), "RHOB": 2.65 - 1.65 * porosity, "RT": rt}


def calibrated(shalysat, curves, *flags, zones=(), depth=None, **parameters):
    write_las("well.las", curves, depth=depth)
    write_config("well.yaml", parameters=ROCK | parameters, zones=list(zones))
    result = shalysat("calibrate", "well.las", "-c", "well.yaml", "--top", 0, "--json", *flags)
    return json.loads(result.stdout) if result.exit_code == 0 else result


def said(document, words):
    return any(words in notice for notice in document["notices"])
