"""Uniform rocks whose answers can be worked out by hand, and readers of the studies' tables."""

import math

import numpy as np

from tests.builders import ROOT, read_rows, write_config, write_las

SYNTHETIC = (ROOT / "sample_data/synthetic.las", "-c", ROOT / "configs/synthetic.yaml")
RT, PHIE, RW = 20.0, 0.2, 0.05
CLEAN = {"rw": RW, "vsh": 0, "phie": PHIE, "phit_shale": 0, "sw_model": "archie"}
SHALY = {"rw": RW, "rsh": 2, "phie": PHIE, "phit_shale": 0.1, "gr_clean": 20, "gr_shale": 120, "sw_model": "archie"}
# The boundary lies halfway between two samples, so that neither zone holds a part of the other's.
HALVES = [{"name": "Upper", "top": 1000, "base": 1004.75}, {"name": "Lower", "top": 1004.75}]


def archie(rw=RW, a=1, m=2, n=2, rt=RT, phie=PHIE):
    return (a * rw / (phie**m * rt)) ** (1 / n)


def uniform_rock(parameters=CLEAN, **config):
    """Ten metres of one rock in the working folder, as the arguments of a command. Its GR is a Vsh of 0.3 in SHALY."""
    well = write_las("rock.las", {"RT": np.full(21, RT), "GR": 50.0})
    return well, "-c", write_config("rock.yaml", parameters=parameters, **config)


def halves(upper, lower):
    return [zone | {"parameters": own} for zone, own in zip(HALVES, (upper, lower), strict=True)]


def table(name):
    """A CSV of the output folder, with numbers as numbers and NaN for a blank."""

    def cell(text):
        try:
            return float(text or math.nan)
        except ValueError:
            return text

    return [{key: cell(text) for key, text in row.items()} for row in read_rows(f"shalysat_out/{name}")]


def spread(quantity, zone="ALL"):
    (row,) = (row for row in table("uncertainty.csv") if (row["zone"], row["quantity"]) == (zone, quantity))
    return row


def levels(quantity, zone="ALL"):
    row = spread(quantity, zone)
    return [row["q10"], row["q50"], row["q90"]]


def shares(quantity, zone="ALL"):
    rows = table("uncertainty_shares.csv")
    return {row["input"]: row["share"] for row in rows if (row["zone"], row["quantity"]) == (zone, quantity)}
