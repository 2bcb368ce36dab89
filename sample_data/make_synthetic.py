"""Make the synthetic well, its true curves, its tops and its core: python sample_data/make_synthetic.py [FOLDER]

The forward equations are written out here and nothing is imported from shalysat, so that the well can test it.
"""

import sys
from pathlib import Path

import numpy as np

SEED = 2017
WELL = "SYNTHETIC-1"
STEP = 0.125
DEPTH = np.arange(2000, 2400 + STEP, STEP)
NULL = -999.25

A, M, N = 1.0, 1.9, 2.0
RW, RMF, MEASURED_AT = 0.11, 0.6, 25.0
SURFACE_TEMPERATURE, BHT, TOTAL_DEPTH = 12.0, 88.0, 2400.0
GR_CLEAN, GR_SHALE, SP_SHALE = 25.0, 125.0, 10.0
RSH, RHO_SHALE, NPHI_SHALE, DT_SHALE = 1.5, 2.45, 0.36, 100.0
PHIT_SHALE = (2.70 - RHO_SHALE) / (2.70 - 1.0)
BIT_SIZE = 8.5
GAS_BASE, OIL_WATER_CONTACT = 2100.0, 2270.0

# Top, base, Vsh at each, and the porosity that the sand would have if clean, at each. All else is shale.
SANDS = (
    (2062, 2070, (0.10, 0.02), (0.25, 0.27)),
    (2122, 2140, (0.55, 0.18), (0.26, 0.28)),
    (2143, 2163, (0.45, 0.12), (0.26, 0.28)),
    (2166, 2185, (0.15, 0.50), (0.27, 0.25)),
    (2211, 2238, (0.06, -0.02), (0.23, 0.28)),
    (2240, 2283, (0.0, -0.02), (0.26, 0.27)),
    (2283, 2318, (-0.02, -0.02), (0.29, 0.09)),
    (2318, 2338, (-0.02, 0.0), (0.10, 0.24)),
    (2338, 2354, (0.0, 0.45), (0.24, 0.24)),
)
TOPS = {
    "Upper Shale": (2000, 2060),
    "Gas Sand": (2060, 2072),
    "Middle Shale": (2072, 2120),
    "Shaly Sand": (2120, 2187),
    "Lower Shale": (2187, 2210),
    "Oil Sand": (2210, 2270),
    "Water Sand": (2270, 2355),
    "Basal Shale": (2355, 2400),
}
WASHOUT_DEPTH, WASHOUT_HALF_HEIGHT = 2186.0, 3.0
GAPS = {"RXO": (2000, 2040), "RHOB": (2152, 2154), "RT": (2228, 2229), "DT": (2392, 2401)}
CORES = {1: (2124, 2151), 2: (2243, 2279)}
CURVES = {  # unit, decimals, description
    "GR": ("GAPI", 2, "Gamma ray"),
    "SP": ("MV", 2, "Spontaneous potential"),
    "CALI": ("IN", 2, "Caliper"),
    "RT": ("OHMM", 3, "Deep resistivity"),
    "RXO": ("OHMM", 3, "Flushed-zone resistivity"),
    "RHOB": ("G/C3", 3, "Bulk density"),
    "NPHI": ("V/V", 4, "Neutron porosity, sandstone scale"),
    "DT": ("US/F", 2, "Sonic slowness"),
}


def between(top, base):
    return (top <= DEPTH) & (base > DEPTH)


def smooth(values, metres):
    reach = round(3 * metres / STEP)
    kernel = np.exp(-0.5 * (np.arange(-reach, reach + 1) * STEP / metres) ** 2)
    return np.convolve(np.pad(values, reach, mode="edge"), kernel / kernel.sum(), mode="valid")


def wobble(random, size, metres):
    """Random variation with a standard deviation of ``size``, in beds about ``metres`` thick."""
    values = smooth(random.standard_normal(DEPTH.size), metres)
    return size * values / values.std()


def make_rock(random):
    vsh, clean_porosity = np.full(DEPTH.size, 0.99), np.full(DEPTH.size, 0.2)
    for top, base, shaliness, porosity in SANDS:
        bed = between(top, base)
        vsh[bed] = np.interp(DEPTH[bed], (top, base), shaliness)
        clean_porosity[bed] = np.interp(DEPTH[bed], (top, base), porosity)
    vsh = np.clip(smooth(vsh, 0.3), 0, 1)
    vsh = np.clip(vsh + wobble(random, 1, 0.4) * (0.012 + 0.25 * vsh * (1 - vsh)), 0, 1)
    # Shale takes more porosity than its own volume of sand held, because some of it lines the pores.
    phie = (smooth(clean_porosity, 0.3) + wobble(random, 0.012, 0.5)) * (1 - vsh) ** 1.25

    irreducible = np.minimum(1, (0.035 + 0.11 * vsh) / np.maximum(phie, 1e-6))
    height = np.maximum(OIL_WATER_CONTACT - DEPTH, 0)
    sw = irreducible + (1 - irreducible) / (1 + (height / 5) ** 1.5)
    sxo = 1 - np.where(DEPTH < GAS_BASE, 0.5, 0.3) * (1 - sw)
    return {"VSH": vsh, "PHIE": phie, "PHIT": phie + vsh * PHIT_SHALE, "SW": sw, "SXO": sxo}


def at_temperature(resistivity, temperature):
    return resistivity * (MEASURED_AT + 21.5) / (temperature + 21.5)


def indonesia_resistivity(rock, water, saturation):
    vsh = rock["VSH"]
    root_conductivity = vsh ** (1 - vsh / 2) / RSH**0.5 + (rock["PHIE"] ** M / (A * water)) ** 0.5
    return 1 / (root_conductivity**2 * saturation**N)


def static_sp(temperature):
    """Bateman and Konen's equivalent resistivities at 75 degF, for a fresh filtrate and a salty water."""
    rw, rmf = (at_temperature(resistivity, (75 - 32) / 1.8) for resistivity in (RW, RMF))
    return -(61 + 0.133 * (1.8 * temperature + 32)) * np.log10(0.85 * rmf * (337 * rw + 77) / (146 * rw - 5))


def make_logs(random, rock, tvd=DEPTH):
    vsh, phie = rock["VSH"], rock["PHIE"]
    quartz = 1 - vsh - phie
    temperature = np.interp(tvd, (0, tvd[-1]), (SURFACE_TEMPERATURE, BHT))
    # The porosity tools read the flushed zone, so they see only the hydrocarbon that the filtrate left.
    residual, gas = phie * (1 - rock["SXO"]), DEPTH < GAS_BASE
    washout = np.exp(-(((DEPTH - WASHOUT_DEPTH) / WASHOUT_HALF_HEIGHT) ** 4))

    def noise(size):
        return wobble(random, size, STEP)

    rxo = indonesia_resistivity(rock, at_temperature(RMF, temperature), rock["SXO"])
    rhob = 2.65 * quartz + RHO_SHALE * vsh + phie - residual * (1 - np.where(gas, 0.18, 0.8))
    logs = {
        "GR": (GR_CLEAN + vsh * (GR_SHALE - GR_CLEAN)) * (1 + noise(0.025)),
        "SP": SP_SHALE + smooth(static_sp(temperature) * (1 - vsh), 0.5) + noise(0.4),
        "CALI": BIT_SIZE - 0.1 + 0.5 * vsh + 5 * washout + noise(0.04),
        "RT": indonesia_resistivity(rock, at_temperature(RW, temperature), rock["SW"]) * np.exp(noise(0.025)),
        "RXO": rxo * np.exp(noise(0.04) - 1.2 * washout),
        "RHOB": rhob - 0.4 * washout + noise(0.01),
        "NPHI": phie + NPHI_SHALE * vsh - residual * np.where(gas, 0.75, 0) + 0.1 * washout + noise(0.006),
        "DT": 55.5 * quartz + DT_SHALE * vsh + 189 * phie + 6 * washout + noise(0.8),
    }
    for mnemonic, gap in GAPS.items():
        logs[mnemonic][between(*gap)] = NULL
    return logs


def las_lines(logs):
    yield f"""~Version
VERS.        2.0 : CWLS log ASCII standard
WRAP.         NO : One line per depth
~Well
STRT.M  {DEPTH[0]:.3f} : First depth
STOP.M  {DEPTH[-1]:.3f} : Last depth
STEP.M     {STEP} : Step
NULL.    {NULL} : Null value
COMP.            : Company
WELL. {WELL} : Well
FLD .  SYNTHETIC : Field
LOC .            : Location
CTRY.            : Country
SRVC.            : Service company
DATE.            : Date
UWI .            : Unique well identifier
~Parameter
RMF .OHMM   {RMF} : Mud filtrate resistivity
MFST.DEGC  {MEASURED_AT} : Mud filtrate sample temperature
BHT .DEGC  {BHT} : Bottom hole temperature
TDL .M   {TOTAL_DEPTH} : Total depth, logger
BS  .IN     {BIT_SIZE} : Bit size
MATR. SANDSTONE : Neutron matrix
~Other
Synthetic data, not a real well. Made by make_synthetic.py with seed {SEED}.
~Curve
DEPT.M    : Depth"""
    yield from (f"{mnemonic:4}.{unit:4} : {description}" for mnemonic, (unit, _, description) in CURVES.items())
    yield "~ASCII"
    for row, depth in enumerate(DEPTH):
        yield f"{depth:.3f}" + "".join(f" {logs[name][row]:9.{places}f}" for name, (_, places, _) in CURVES.items())


def truth_lines(rock):
    yield " ".join(["DEPTH", *rock])
    for depth, *values in zip(DEPTH, *rock.values(), strict=True):
        yield f"{depth:.3f} " + " ".join(f"{value:.4f}" for value in values)


def tops_lines():
    yield "well,zone,top,base"
    yield from (f"{WELL},{zone},{top},{base}" for zone, (top, base) in TOPS.items())


def core_lines(random, rock):
    """A plug every 0.5 m, at log depth, with Dean-Stark water on every second one."""
    swt = 1 - (1 - rock["SW"]) * rock["PHIE"] / rock["PHIT"]
    yield "Well,Core,Depth (m),Porosity (%),Sw (%)"
    for core, interval in CORES.items():
        for plug, row in enumerate(np.flatnonzero(between(*interval))[::4]):
            porosity = 100 * rock["PHIT"][row] + random.normal(0, 0.7)
            water = f"{min(100, 100 * swt[row] + random.normal(0, 2)):.1f}" if plug % 2 == 0 else ""
            yield f"{WELL},{core},{DEPTH[row]:.2f},{porosity:.1f},{water}"


def main(folder):
    random = np.random.RandomState(SEED)  # NumPy promises never to change this generator's stream.
    rock = make_rock(random)
    files = {
        "synthetic.las": las_lines(make_logs(random, rock)),
        "synthetic_truth.txt": truth_lines(rock),
        "synthetic_tops.csv": tops_lines(),
        "synthetic_core.csv": core_lines(random, rock),
    }
    for name, lines in files.items():
        (folder / name).write_text("\n".join(lines) + "\n", encoding="ascii", newline="\n")


if __name__ == "__main__":
    main(Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parent)
