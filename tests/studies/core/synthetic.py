"""A synthetic well whose rock is known, with resistivity from each model's published equation."""

import numpy as np

from tests.builders import read_rows, write_config, write_las

DEPTH = 1000 + 0.125 * np.arange(961)
RW, RSH, PHIT_SHALE = 0.08, 1.5, 0.15
PARAMETERS = {"gr_clean": 20, "gr_shale": 120, "rw": RW, "rsh": RSH, "phie": "=POR", "phit_shale": PHIT_SHALE}


def beds(random, low, high):
    """Beds about a metre thick."""
    curve = np.convolve(random.normal(size=len(DEPTH) + 8), np.hanning(9), "valid")
    return low + (high - low) * (curve - curve.min()) / np.ptp(curve)


class Rock:
    def __init__(self, model="indonesia", seed=1):
        self.random = random = np.random.default_rng(seed)
        self.vsh, self.phie, self.sw = beds(random, 0.05, 0.5), beds(random, 0.08, 0.3), beds(random, 0.15, 0.9)
        self.phit = self.phie + self.vsh * PHIT_SHALE
        # The shale's pores are full of water.
        self.swt = (self.sw * self.phie + self.vsh * PHIT_SHALE) / self.phit
        self.qv = 0.6 * self.vsh
        sand = self.phie**2 / RW
        conductivity = {
            "archie": sand * self.sw**2,
            "simandoux": sand * self.sw**2 + self.vsh / RSH * self.sw,
            "indonesia": ((self.vsh ** (1 - self.vsh / 2) / RSH**0.5 + sand**0.5) * self.sw) ** 2,
            "poupon": sand * self.sw**2 / (1 - self.vsh) + self.vsh / RSH,
            "waxman_smits": self.phit**2 * (self.swt**2 / RW + 9 * self.qv * self.swt),
        }[model]
        self.curves = {"GR": 20 + 100 * self.vsh, "POR": self.phie, "RT": 1 / conductivity, "CQV": self.qv}

    def write(self, path="well.las", depth=DEPTH, **options):
        write_config("well.yaml", parameters=PARAMETERS | {"qv": "=CQV", "b": 9})
        return write_las(path, self.curves, depth=depth, **options)


def write_core(columns, path="core.csv"):
    rows = zip(*np.broadcast_arrays(*columns.values()), strict=True)
    with open(path, "w", encoding="utf-8") as stream:  # noqa: PTH123
        stream.writelines(",".join(map(str, row)) + "\n" for row in [columns, *rows])
    return path


def scores(folder="shalysat_out"):
    """compare.csv by model, with numbers as floats and None for an empty cell."""
    return {
        row["model"]: {key: float(text) if text else None for key, text in list(row.items())[2:]}
        for row in read_rows(f"{folder}/compare.csv")
    }


def shifts(folder="shalysat_out"):
    rows = read_rows(f"{folder}/compare_plugs.csv")
    return {row["core"]: float(row["log_depth"]) - float(row["core_depth"]) for row in rows}
