"""Each model's bulk volume of water in a shaly pay, beside the NMR log's bound water. With -s it prints the table."""

import pandas as pd
import pytest

from shalysat_cli.equations.registry import MODELS
from tests.builders import ROOT

TERTIARY = ("--set", "vsh_method=larionov_tertiary", "--set", "rw=0.037")


@pytest.fixture
def run(shalysat, field_data):
    def with_settings(*settings):
        well = field_data("wells/gulf_main_pass_144_BA-5.las")
        result = shalysat("run", well, "-c", ROOT / "configs/gulf_ba5.yaml", *settings)
        assert result.exit_code == 0, result.output
        return pd.read_csv(f"shalysat_out/{well.stem}_cpi.csv", index_col=0)

    return with_settings


def in_pay(curves):
    return (curves.ZONE == "Reservoir") & (curves.PAY == 1) & curves.MBVI.notna()


def water_volumes(curves):
    return pd.DataFrame({name: curves.PHIE * curves[m.curve] for name, m in MODELS.items() if m.curve in curves})


@pytest.mark.parametrize("settings", [(), TERTIARY])
def test_rw_is_that_of_the_wet_sand(run, settings):
    wet = run(*settings).loc[5500:5515]
    assert wet.RWA.median() == pytest.approx(wet.RW_FM.median(), rel=0.02)  # the config gives two digits


def test_the_shaly_sand_models_are_nearer_than_archie_to_the_nmr_logs_bound_water(run):
    curves = run()
    pay = curves[in_pay(curves)]
    bound, water = pay.MBVI / 100, water_volumes(pay)
    errors = water.sub(bound, axis=0)
    table = pd.DataFrame(
        {
            "samples": water.count(),
            "BVW": water.mean(),
            "bias": errors.mean(),
            "mean absolute error": errors.abs().mean(),
            "r": water.corrwith(bound),
            "bias, Larionov": water_volumes(run(*TERTIARY).loc[pay.index]).sub(bound, axis=0).mean(),
        }
    )
    print(table.round(3).to_string(), pay[["VSH", "PHIE", "MPHI", "MBVI"]].mean().round(3).to_string(), sep="\n")
    print("mean absolute error of a constant:", round((bound - bound.mean()).abs().mean(), 3))
    errors = table["mean absolute error"]
    assert (errors.drop("archie") < errors["archie"]).all()
    # Pay holds at least its bound water, and some hydrocarbon. An NMR log repeats to about 0.01.
    assert table["bias"].min() > -0.01
    assert table["BVW"].max() < pay.MPHI.mean() / 100
