"""Synthetic wells of thick beds, whose true endpoints, shale point and Rw are the constants here."""

import numpy as np

from shalysat_cli import load_config, read_well
from shalysat_cli.pipeline.evaluation import Evaluation
from tests.builders import write_las

RW = 0.06
SHALE = {"GR": 120, "RT": 2.5, "RHOB": 2.42, "NPHI": 0.36, "SP": 0, "CALI": 8.5}
_NOISE = {"GR": 1.5, "RHOB": 0.005, "NPHI": 0.004, "SP": 0.5, "CALI": 0.05}


def sand(sw=1.0, porosity=0.25, rw=RW):
    rt = rw / porosity**2 / sw**2
    return {"GR": 20, "RT": rt, "RHOB": 2.65 - 1.65 * porosity, "NPHI": porosity, "SP": -60, "CALI": 8.5}


def logs(*beds, seed=0):
    """Each bed is a count of samples and its readings."""
    random = np.random.default_rng(seed)
    curves = {name: np.concatenate([np.full(count, float(bed[name])) for count, bed in beds]) for name in SHALE}
    rows = len(curves["GR"])
    curves["RT"] *= np.exp(random.normal(0, 0.05, rows))
    return {name: values + random.normal(0, _NOISE.get(name, 0), rows) for name, values in curves.items()}


def ordinary(seed=0, rw=RW):
    return logs((150, SHALE), (80, sand(0.25, rw=rw)), (80, sand(rw=rw)), (90, SHALE), seed=seed)


def buried():
    """Two kilometres of wet beds, whose water grows five times as salty as the shale compacts. Also depth and Rw."""
    beds = []
    for step in range(20):
        rw, density = 0.2 * 0.92**step, 2.1 + 0.02 * step
        shale = SHALE | {"GR": 80 + 3 * step, "RHOB": density, "NPHI": 0.52 - 0.01 * step}
        beds += [(140, shale | {"RT": rw / ((2.7 - density) / 1.7) ** 2}), (60, sand(rw=rw))]
    return logs(*beds), 500 + 0.5 * np.arange(4000), np.repeat(0.2 * 0.92 ** np.arange(20), 200)


class Picks:
    def __init__(self, folder, curves, config=None, **las):
        well = read_well(write_las(folder / "well.las", curves, **las))
        self.evaluation = Evaluation(well, load_config(config))
        self.graph = self.evaluation.segments[0].graph

    def __getitem__(self, name):
        return float(np.median(self.graph[name]))

    def values(self, name):
        return self.evaluation.values(name)

    def warnings(self, name):
        self.graph[name]
        return " ".join(self.evaluation.picker.picks["", name].warnings)
