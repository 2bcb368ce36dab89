"""Volve 15/9-19 A against its core. With -s, this prints the figures of docs/validation.md."""

import lasio
import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from shalysat_cli.formats.core.reader import read_core
from shalysat_cli.wells.plugs import Layout
from tests.builders import ROOT
from tests.studies.core.synthetic import scores, shifts

OPERATORS_MODEL = ("-c", ROOT / "configs/volve_19a.yaml")
HUGIN = (3821.5, 3919.59)


@pytest.fixture
def compare(shalysat, field_data):
    def run(table, *flags):
        result = shalysat("compare", field_data("volve/19-A_logs.las"), "--core", field_data(f"volve/{table}"), *flags)
        assert result.exit_code == 0, result.stderr
        return result

    return run


def test_the_laboratorys_sheet_and_its_csv_give_the_plugs_that_pandas_reads(field_data):
    lab = pd.read_csv(field_data("volve/19-A_core_lab.csv")).dropna(subset=["CPOR", "Sw"], how="all")
    for name, columns, depth in [
        ("19-A_core_lab.csv", {}, lab.DEPTH),
        ("19-A_core_lab.csv", {"depth": "OrigDepth"}, lab.OrigDepth),
        ("19-A_core_report.xls", {}, lab.OrigDepth),
    ]:
        plugs = read_core(field_data(f"volve/{name}"), Layout(columns)).plugs
        assert_allclose(plugs.depth, depth)
        assert_allclose(plugs.values["porosity"], lab.CPOR / 100)
        assert_allclose(plugs.values["sw"], lab.Sw / 100)
        assert list(plugs.cores) == list(lab.CORE_NO.astype(str))


@pytest.mark.parametrize("config", [OPERATORS_MODEL, ()], ids=["operator's model", "quick look"])
def test_the_search_finds_the_recorded_shifts(compare, field_data, config):
    result = compare("19-A_core_report.xls", *config, "--core-shift", "auto")
    lab = pd.read_csv(field_data("volve/19-A_core_lab.csv"))
    recorded = (lab.DEPTH - lab.OrigDepth).groupby(lab.CORE_NO.astype(str)).mean().round(2).to_dict()
    print("\nfound", {core: round(shift, 2) for core, shift in shifts().items()}, "recorded", recorded)
    assert recorded["1"] == 1.6
    assert shifts() == pytest.approx(recorded, abs=0.3)
    assert "Core 7 is not shifted" in result.stderr  # it lies below the logs


def report(label, interval, errors):
    """Print and return the median absolute error of each property."""
    medians = {}
    for name, error in errors.items():
        error = error.dropna().loc[slice(*interval)]
        medians[name] = error.abs().median()
        rmse = (error**2).mean() ** 0.5
        print(f"{label:24} {name:8} n {len(error)} median {medians[name]:.3f} bias {error.mean():+.3f} rmse {rmse:.3f}")
    return medians


def our_errors(model):
    pairs = pd.read_csv("shalysat_out/compare_plugs.csv", index_col="log_depth")
    error = pairs.log_value - pairs.core_value
    return {"porosity": error[pairs.model == "PHIT"], "sw": error[pairs.model == model]}


@pytest.mark.parametrize("interval", [HUGIN, (None, None)], ids=["Hugin", "all plugs"])
def test_errors_beside_the_operators(compare, field_data, interval):
    core = pd.read_csv(field_data("volve/19-A_core.csv"), index_col="DEPTH")
    theirs = lasio.read(field_data("volve/19-A_operator.las"))
    errors = {
        name: np.interp(core.index, theirs.index, theirs[curve]) - core[column]
        for name, curve, column in [("porosity", "PHIF", "PORC"), ("sw", "SW", "SWC")]
    }
    print("\ndepths", interval)
    operator = report("operator", interval, errors)
    compare("19-A_core.csv", *OPERATORS_MODEL, "--models", "archie")
    assert (scores()["PHIT"]["n"], scores()["archie"]["n"]) == (424, 58)
    ours = report("operator's model", interval, our_errors("archie"))
    compare("19-A_core.csv")
    for model in ("indonesia", "archie"):
        report(f"quick look, {model}", interval, our_errors(model))
    if interval == HUGIN:  # the config holds their model for this formation only
        assert ours == pytest.approx(operator, abs=0.005)
