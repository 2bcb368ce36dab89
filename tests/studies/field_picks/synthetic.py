"""Synthetic wells whose water, rock and pay are known."""

from pathlib import Path

import numpy as np

from tests.builders import write_las

RW, RSH, GR_CLEAN, GR_SHALE = 0.05, 2.0, 20.0, 120.0
# Thickness in m, Vsh and Sw.
SHALE, WATER, OIL = (20, 1.0, 1.0), (24, 0.0, 1.0), (16, 0.0, 0.3)
WITH_A_LEG, ALL_OIL, WET = (SHALE, OIL, WATER, SHALE), (SHALE, OIL, OIL, SHALE), (SHALE, WATER, WATER, SHALE)


def write_well(
    name, beds=WITH_A_LEG, rw=RW, top=2000, gain=1.0, shift=0.0, rsh=RSH, neutron=0.0, east=None, bht=None, hot=0
):
    """Writes field/<name>.las by the Indonesia equation. ``east`` is in km, and ``neutron`` is added to that log.

    ``hot`` is added to the shale's gamma ray. Oil is at irreducible water, so its bulk volume of water is constant.
    """
    random = np.random.default_rng(sum(name.encode()))
    vsh, sw = (np.concatenate([np.full(2 * bed[0], bed[column]) for bed in beds]) for column in (1, 2))
    depth = top + 0.5 * np.arange(len(vsh))
    sand = 0.25 + 0.03 * np.sin(depth / 2)
    porosity, sw = sand * (1 - vsh), np.where(sw < 1, sw * 0.25 / sand, 1)
    conductance = (vsh ** (1 - vsh / 2) / np.sqrt(rsh) + porosity / np.sqrt(rw)) * sw
    curves = {
        "GR": gain * (GR_CLEAN + (GR_SHALE + hot - GR_CLEAN) * vsh + random.normal(0, 1, len(vsh))) + shift,
        "RT": conductance**-2 * random.lognormal(0, 0.02, len(vsh)),
        "RHOB": 2.65 - 1.65 * porosity - 0.25 * vsh + random.normal(0, 0.003, len(vsh)),
        "NPHI": porosity + 0.35 * vsh + neutron + random.normal(0, 0.003, len(vsh)),
    }
    header = [] if east is None else [f"X.M {500_000 + 1000 * east} :", "Y.M 6000000 :"]
    header += [] if bht is None else [f"BHT.DEGC {bht} :"]
    Path("field").mkdir(exist_ok=True)
    curves = {mnemonic: values.round(4) for mnemonic, values in curves.items()}
    return write_las(f"field/{name}.las", curves, depth, well=name, parameters=header)


def three_lenders(**options):
    for name in ("A", "B", "C"):
        write_well(name, **options)
