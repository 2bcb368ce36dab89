"""Make the tutorial's well as a contractor might deliver it: python sample_data/make_delivery.py FOLDER

It is the rock of make_synthetic.py with a coal added, in a deviated hole. Two runs were logged, with other tools,
names and units. The core is at driller's depth.
"""

import sys
from pathlib import Path

import make_synthetic as synthetic
import numpy as np
from make_synthetic import DEPTH, NULL, STEP, between

WELL = "SYNTHETIC-2"
ELEVATION = 32.0
KICK_OFF, BUILD_RATE, INCLINATION, AZIMUTH = 1200, 0.1, 30, 135  # m, degrees per m, degrees, degrees
COAL = (2098, 2101)
COAL_READINGS = {"GR": 45, "RT": 60, "RXO": 40, "RHOB": 1.45, "NPHI": 0.55, "DT": 128}
CORE_SHIFTS = {1: 1.5, 2: 0.75}  # Log depth less driller's depth.

# Each file's depths, and its curves: the log, its mnemonic here, its unit, and the factor to that unit.
RUN_1 = np.arange(2000, 2205 + STEP, STEP)
RUN_2 = np.arange(2400, 2192 - STEP, -STEP)
FILES = {
    "run1.las": (RUN_1, [(name, name, unit, 1) for name, (unit, _, _) in synthetic.CURVES.items()]),
    "run2_resistivity.las": (
        RUN_2,
        [("GR", "GR", "GAPI", 1), ("SP", "SP", "MV", 1), ("RT", "LLD", "OHMM", 1), ("RXO", "MSFL", "OHMM", 1)],
    ),
    "run2_porosity.las": (
        np.arange(2192.1216, 2400, 0.1524),
        [
            ("CALI", "CAL", "MM", 25.4),
            ("RHOB", "DEN", "K/M3", 1000),
            ("NPHI", "CNC", "%", 100),
            ("DT", "AC", "US/M", 1 / 0.3048),
        ],
    ),
}


def inclination(md):
    return np.clip((md - KICK_OFF) * BUILD_RATE, 0, INCLINATION)


def vertical_depth(md):
    """Straight down, an arc of a circle, then a straight slant."""
    angle, radius = np.radians(inclination(md)), 1 / np.radians(BUILD_RATE)
    slant = np.maximum(md - KICK_OFF - INCLINATION / BUILD_RATE, 0)
    return np.minimum(md, KICK_OFF) + radius * np.sin(angle) + slant * np.cos(angle)


def make_logs(random, rock):
    logs = synthetic.make_logs(random, rock, vertical_depth(DEPTH))
    logs = {name: np.where(values == NULL, np.nan, values) for name, values in logs.items()}
    coal = synthetic.smooth(between(*COAL).astype(float), 0.15)
    for name, reading in COAL_READINGS.items():
        logs[name] += coal * (reading * (1 + synthetic.wobble(random, 0.02, STEP)) - logs[name])
    return logs


def las_lines(logs, depth, curves):
    yield f"""~Version
VERS. 2.0 : CWLS log ASCII standard
WRAP. NO : One line per depth
~Well
STRT.M {depth[0]:.4f} : First depth
STOP.M {depth[-1]:.4f} : Last depth
STEP.M {depth[1] - depth[0]:.4f} : Step
NULL. {NULL} : Null value
WELL. {WELL} : Well
~Parameter
EKB .M {ELEVATION} : Kelly bushing above sea level
RMF .OHMM {synthetic.RMF} : Mud filtrate resistivity
MFST.DEGC {synthetic.MEASURED_AT} : Mud filtrate sample temperature
BHT .DEGC {synthetic.BHT} : Bottom hole temperature
TDL .M {synthetic.TOTAL_DEPTH} : Total depth, logger
MATR. SANDSTONE : Neutron matrix
~Other
Synthetic data, not a real well. Made by make_delivery.py.
~Curve
DEPT.M : Depth"""
    yield from (f"{mnemonic}.{unit} : {synthetic.CURVES[log][2]}" for log, mnemonic, unit, _ in curves)
    yield "~ASCII"
    columns = [np.nan_to_num(np.interp(depth, DEPTH, logs[log]) * factor, nan=NULL) for log, _, _, factor in curves]
    yield from (" ".join(f"{value:10.4f}" for value in row) for row in zip(depth, *columns, strict=True))


def survey_lines():
    yield "MD (m),Inclination (deg),Azimuth (deg)"
    yield from (f"{md},{inclination(md):.1f},{AZIMUTH}" for md in range(0, 2401, 30))


def tops_lines():
    yield "Formation,Top MD (m)"
    yield from (f"{zone},{top}" for zone, (top, _) in synthetic.TOPS.items())


def core_lines(random, rock):
    header, *plugs = synthetic.core_lines(random, rock)
    yield header
    for plug in plugs:
        _, core, depth, measurements = plug.split(",", 3)
        yield f"{WELL},{core},{float(depth) - CORE_SHIFTS[int(core)]:.2f},{measurements}"


def main(folder):
    random = np.random.RandomState(synthetic.SEED)
    rock = synthetic.make_rock(random)
    logs = make_logs(random, rock)
    files = {f"logs/{name}": las_lines(logs, *content) for name, content in FILES.items()}
    files |= {"survey.csv": survey_lines(), "tops.csv": tops_lines(), "core.csv": core_lines(random, rock)}
    (folder / "logs").mkdir(parents=True, exist_ok=True)
    for name, lines in files.items():
        (folder / name).write_text("\n".join(lines) + "\n", encoding="ascii", newline="\n")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
