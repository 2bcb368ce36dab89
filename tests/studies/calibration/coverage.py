"""How often the 95 % intervals hold the truth. Run as a module, it prints the table in the docs."""

import numpy as np

from shalysat_cli.studies.regression import fit_line
from tests.studies.calibration.wet_sand import correlated


def coverage(length, seeds, rows=400):
    """For Rw and m, with porosity and 8 % noise both correlated over ``length`` samples, and oil streaks."""
    held = []
    for seed in range(seeds):
        random = np.random.default_rng(seed)
        x = -np.log(0.18) + 0.3 * correlated(random, rows, length)
        y = np.log(0.063) + 1.83 * x + 0.08 * correlated(random, rows, length)
        y[::12] += random.uniform(0.7, 3, len(y[::12]))
        line = fit_line(x, y)
        held.append(
            [abs(line.intercept - np.log(0.063)) < line.intercept_margin, abs(line.slope - 1.83) < line.slope_margin]
        )
    return np.mean(held, axis=0)


if __name__ == "__main__":
    for samples in (0.01, 5, 20, 50):
        print(f"correlated over {samples:.0f} samples: Rw and m", coverage(samples, 1000))
