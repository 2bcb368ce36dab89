"""`run` on the synthetic well, against the truth that its noisy logs were made from.

The noise is 0.006 in each log's porosity, 2.5 % in GR and Rt, and 4 % in Rxo. The limits below follow from that.
"""

import numpy as np
import pandas as pd
import pytest

from tests.builders import ROOT

TRUTH = pd.read_csv(ROOT / "sample_data/synthetic_truth.txt", sep=" ", index_col="DEPTH")


@pytest.fixture
def curves(shalysat):
    result = shalysat("run", ROOT / "sample_data/synthetic.las", "-c", ROOT / "configs/synthetic.yaml")
    assert result.exit_code == 0, result.output
    return pd.read_csv("shalysat_out/synthetic_cpi.csv", index_col=0)


def test_the_curves_follow_the_truth_in_every_sand(curves):
    reservoir = curves[(TRUTH.PHIE >= 0.1) & (curves.CALI < 9)]
    assert set(reservoir.ZONE) == {"Gas Sand", "Shaly Sand", "Oil Sand", "Water Sand"}
    for name, limit in {"VSH": 0.015, "PHIE": 0.01, "PHIT": 0.01, "SW": 0.02, "SXO": 0.03}.items():
        errors = (reservoir[name] - TRUTH[name]).abs().groupby(reservoir.ZONE).median()
        assert (errors < limit).all(), f"{name}\n{errors}"


@pytest.mark.parametrize(("zone", "cutoff"), [("Gas Sand", 0.5), ("Shaly Sand", 0.6), ("Oil Sand", 0.5)])
def test_the_summary_follows_the_truth(curves, zone, cutoff):
    seen = curves[["RT", "RHOB"]].notna().all(axis=1) & (curves.CALI <= 10) & (zone == curves.ZONE)
    pay = TRUTH[seen & (TRUTH.VSH <= 0.5) & (TRUTH.PHIE >= 0.1) & (cutoff >= TRUTH.SW)]
    row = pd.read_csv("shalysat_out/summary.csv", index_col=["zone", "model"]).loc[zone, "indonesia"]
    true = 0.125 * np.array([len(pay), (pay.PHIE * (1 - pay.SW)).sum(), (pay.PHIE * (pay.SXO - pay.SW)).sum()])
    assert [row.pay, row.hcpt, row.movable] == pytest.approx(true, rel=0.05)


def test_it_shows_what_it_was_made_to_show(curves):
    assert curves.PAY[curves.ZONE == "Water Sand"].sum() == 0
    shaly = (curves.ZONE == "Shaly Sand") & (curves.NET == 1)
    assert (curves.SW_ARCH - TRUTH.SW)[shaly].mean() > 0.1
    washout = curves.loc[2184:2188]
    assert (washout.FLAG.astype(int) & 4 == 4).all()
    assert washout.NET.sum() == 0
    for gap in (curves.loc[2152:2153.9], curves.loc[2228:2228.9]):
        assert gap[["SW", "SXO", "VMOV"]].isna().all(axis=None)
        assert (gap.FLAG.astype(int) & 1 == 1).all()
