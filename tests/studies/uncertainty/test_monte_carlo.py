"""`uncertainty` against analytic distributions, and against `run`."""

import math
import shutil
import tracemalloc
from pathlib import Path
from statistics import NormalDist

import numpy as np
import pytest
import yaml

from shalysat_cli import interpret, load_config, read_well
from shalysat_cli.config.parameters import PARAMETERS
from shalysat_cli.studies.uncertainty.monte_carlo import monte_carlo
from tests.builders import ROOT, write_config, write_las
from tests.studies.uncertainty.rocks import (
    CLEAN,
    RW,
    SHALY,
    SYNTHETIC,
    archie,
    levels,
    shares,
    spread,
    table,
    uniform_rock,
)

LEVELS = (0.1, 0.5, 0.9)
Z = NormalDist().inv_cdf(0.9)


@pytest.mark.parametrize("seed", [0, 1, 2**40])
def test_uniform_rw_gives_the_analytic_quantiles_of_archie(shalysat, seed):
    rock = uniform_rock(uncertainty={"rw": {"uniform": [0.02, 0.1]}})
    assert shalysat("uncertainty", *rock, "--trials", 4000, "--seed", seed).exit_code == 0
    expected = pytest.approx([archie(rw=0.02 + 0.08 * level) for level in LEVELS], abs=2e-4)
    assert levels("sw") == expected
    assert spread("sw")["mean"] == pytest.approx(archie(rw=1) * (0.1**1.5 - 0.02**1.5) / (1.5 * 0.08), abs=1e-5)
    curves = table("rock_uncertainty.csv")
    assert len(curves) == 21
    assert all([row["SW_Q10"], row["SW_Q50"], row["SW_Q90"]] == expected for row in curves)


@pytest.mark.parametrize(
    ("distribution", "quantiles"),
    [
        ({"normal": [0.05, 0.005]}, [0.05 - 0.005 * Z, 0.05, 0.05 + 0.005 * Z]),
        ({"lognormal": [0.05, 0.3]}, [0.05 * math.exp(-0.3 * Z), 0.05, 0.05 * math.exp(0.3 * Z)]),
        ({"triangular": [0.02, 0.04, 0.1]}, [0.02 + 1.6e-4**0.5, 0.1 - 2.4e-3**0.5, 0.1 - 4.8e-4**0.5]),
        ({"triangular": [0.02, 0.02, 0.1]}, [0.1 - 0.08 * (1 - level) ** 0.5 for level in LEVELS]),
        ({"uniform": [0.5, 1.5], "relative": True}, [0.6 * RW, RW, 1.4 * RW]),
    ],
)
def test_each_distribution(shalysat, distribution, quantiles):
    shalysat("uncertainty", *uniform_rock(uncertainty={"rw": distribution}), "--trials", 4000)
    assert levels("sw") == pytest.approx([archie(rw) for rw in quantiles], abs=2e-4)


def test_p90_is_the_low_volume(shalysat):
    rock = uniform_rock(CLEAN | {"area": "1 km2", "bo": 1}, uncertainty={"area": {"uniform": ["0.5 km2", "1.5 km2"]}})
    result = shalysat("uncertainty", *rock, "--trials", 20000)
    assert levels("in_place") == pytest.approx([area * 1e6 * 10 * 0.2 * 0.75 for area in (0.6, 1, 1.4)], rel=2e-4)
    assert "P90 (low) 900," in result.stdout
    assert "P50 1,500,000, P10 (high) 2,100,000 Sm3" in result.stdout


def synthetic_config(**changes):
    config = yaml.safe_load(SYNTHETIC[2].read_text())
    return config | {"tops": str(ROOT / "sample_data/synthetic_tops.csv")} | changes


def test_with_no_spread_every_quantile_is_the_summary_of_run(shalysat):
    still = {"m": {"normal": [1.9, 0]}, "gr_shale": {"uniform": [125, 125]}, "sw_model": ["simandoux"]}
    still["rw"] = {"lognormal": [1, 0], "relative": True}
    arguments = (SYNTHETIC[0], "-c", write_config("c.yaml", **synthetic_config(uncertainty=still)), "--top", 2065.3)
    shalysat("run", *arguments)
    shalysat("uncertainty", *arguments, "--trials", 300)
    summary = {row["zone"]: row for row in table("summary.csv") if row["model"] == "simandoux"}
    rows = table("uncertainty.csv")
    assert len(rows) == 13 * len(summary)
    for row in rows:
        expected = pytest.approx([summary[row["zone"]][row["quantity"]]] * 4, rel=1e-8, nan_ok=True)
        assert [row[column] for column in ("q10", "q50", "q90", "mean")] == expected
    sw = {row["DEPT"]: row["SW_SIM"] for row in table("synthetic_cpi.csv") if row["DEPT"] >= 2065.3}
    assert {row["DEPT"]: row["SW_Q90"] for row in table("synthetic_uncertainty.csv")} == pytest.approx(sw, nan_ok=True)
    assert table("uncertainty_shares.csv") == []


_ROUTES = [
    ({}, "waxman_smits", "gr_clean gr_shale rho_shale nphi_shale rho_matrix rho_fluid rho_dry_shale qv_shale a m n rw"),
    ({}, "dual_water", "rsh rw_temperature rmf rmf_temperature bht surface_temperature cutoff_vsh cutoff_porosity"),
    ({}, "waxman_smits", "b qv temperature phit_shale dphi_shale salinity cutoff_sw vsh_max phi_min"),
    ({"vsh_method": ["sp", "clavier"], "porosity_method": "sonic"}, "de_witte", "sp_clean sp_shale dt_shale dt_matrix"),
    ({"porosity_method": "gas_corrected", "pay_basis": "total"}, "simandoux", "rho_hydrocarbon rsh m"),
    ({"phit_sand": 0.27}, "thin_bed", "phit_sand rsh gr_shale"),
    (
        {"permeability_method": "timur", "buckles": 0.05, "cutoff_permeability": 50},
        "archie",
        "buckles cutoff_permeability",
    ),
    ({"porosity_method": "hydrocarbon_corrected"}, "hossin", "rho_hydrocarbon clay_resistivity_ratio area bo"),
    ({"m": "=1.7 + PHIE"}, "ipek_bassiouni", "mf mc membrane_efficiency gr_shale"),
]
_TYPICAL = {"b": 8, "qv": 0.3, "temperature": 80, "phit_shale": 0.15, "dphi_shale": 0.12, "salinity": 50000}
_TYPICAL |= {"rho_hydrocarbon": 0.8, "clay_resistivity_ratio": 0.4, "mf": 2, "mc": 2, "membrane_efficiency": 0.9}


@pytest.mark.parametrize(("parameters", "model", "names"), _ROUTES)
def test_a_trial_is_the_run_with_its_draws_set(parameters, model, names):
    well, source = read_well(SYNTHETIC[0]), synthetic_config(uncertainty={}, models=[model])
    source["parameters"] |= parameters | {"sw_model": model}
    interval = {"top": 2150, "base": 2170}
    graph = interpret(well, load_config(source, **interval)).evaluation.segments[0].graph

    def typed(name, value):
        return f"{float(value)!r} {PARAMETERS[name].unit * PARAMETERS[name].needs_unit}"

    for name in names.split():
        middle = _TYPICAL.get(name) or graph[name]
        source["uncertainty"][name] = {"normal": [typed(name, middle), typed(name, abs(middle) * 0.01)]}
    result = monte_carlo(well, load_config(source, **interval), trials=3, seed=5)
    assert set(result.draws) == set(names.split())
    for trial in range(3):
        overrides = {name: typed(name, values[trial]) for name, values in result.draws.items()}
        row = interpret(well, load_config(source, overrides=overrides, **interval)).summary[-1]
        for quantity in ("sw", "pay", "hcpt", "in_place", "recoverable"):
            assert result.zones["ALL"][quantity].values[trial] == pytest.approx(getattr(row, quantity), rel=1e-8)


def test_the_same_seed_gives_the_same_bytes_with_any_jobs_and_order(shalysat):
    for index, name in enumerate("abc"):
        write_las(f"{name}.las", {"RT": np.linspace(3, 30 + index, 300 - 140 * index), "GR": 50.0}, well=name)
    write_config("c.yaml", parameters=SHALY)

    def outputs(*arguments):
        shutil.rmtree("shalysat_out", ignore_errors=True)
        assert shalysat("uncertainty", *arguments, "-c", "c.yaml", "--trials", 300).exit_code == 0
        return {path.name: path.read_bytes() for path in Path("shalysat_out").glob("*.csv")}

    first = outputs("a.las", "b.las", "c.las", "--jobs", 1)
    assert len(first) == 5
    assert outputs("c.las", "a.las", "b.las", "--jobs", 3) == first
    assert outputs("b.las")["b_uncertainty.csv"] == first["b_uncertainty.csv"]
    assert outputs("b.las", "--seed", 1)["b_uncertainty.csv"] != first["b_uncertainty.csv"]


def test_draws_do_not_shift_when_an_input_is_added(tmp_path):
    well = read_well(write_las(tmp_path / "w.las", {"RT": [20, 20]}))

    def draws(**block):
        return monte_carlo(well, load_config({"parameters": CLEAN, "uncertainty": block}), trials=500, seed=3).draws

    same = {"normal": [2, 0.1]}
    alone, together = draws(n=same), draws(m=same, n=same, sw_model=["archie", "fertl"])
    assert np.array_equal(alone["n"], together["n"])
    assert abs(np.corrcoef(together["m"], together["n"])[0, 1]) < 0.15


def test_shares_are_the_first_order_sobol_indices(shalysat):
    # For a product of independent factors of mean 1 and variances u and v, the variance is u + v + u v.
    block = {"area": {"uniform": [0.1, 1.9], "relative": True}, "gas_expansion": {"uniform": [80, 320]}}
    rock = uniform_rock(CLEAN | {"area": 1, "fluid": "gas", "gas_expansion": 200}, uncertainty=block)
    shalysat("uncertainty", *rock, "--trials", 10000)
    u, v = 1.8**2 / 12, 1.2**2 / 12
    expected = np.array([u, v, u * v]) / (u + v + u * v)
    assert shares("in_place") == pytest.approx(dict(zip([*block, "unexplained"], expected, strict=True)), abs=0.01)


def test_a_share_sees_an_effect_that_has_no_trend(shalysat):
    block = {"fertl_alpha": {"uniform": [0, 1]}, "cutoff_vsh": {"uniform": [0.4, 0.6]}}
    parameters = CLEAN | {"m": "=2 + (fertl_alpha - 0.5)**2"}
    shalysat("uncertainty", *uniform_rock(parameters, uncertainty=block))
    assert shares("sw") == pytest.approx({"fertl_alpha": 1, "cutoff_vsh": 0, "unexplained": 0}, abs=0.002)


def test_the_model_has_its_share(shalysat):
    # Archie gives 0.25 and Simandoux 0.2, so 1 - Sw is 0.775 plus or minus 0.025.
    block = {"sw_model": ["archie", "simandoux"], "area": {"uniform": [0.9, 1.1], "relative": True}}
    shalysat("uncertainty", *uniform_rock(CLEAN | {"vsh": 0.18, "rsh": 2, "area": 1, "bo": 1}, uncertainty=block))
    assert spread("sw")["mean"] == pytest.approx(0.225)
    assert [spread("sw")["q10"], spread("sw")["q90"]] == pytest.approx([0.2, 0.25])
    model, area = (0.025 / 0.775) ** 2, 0.2**2 / 12
    assert shares("in_place")["sw_model"] == pytest.approx(model / (model + area), abs=0.005)


def test_memory_does_not_hold_every_trial_at_every_depth(tmp_path):
    rows, trials = 1000, 20_000
    well = read_well(write_las(tmp_path / "w.las", {"RT": np.full(rows, 20.0)}))
    config = load_config({"parameters": CLEAN | {"mud": "oil"}, "uncertainty": {"rw": {"uniform": [0.02, 0.1]}}})
    tracemalloc.start()
    try:
        result = monte_carlo(well, config, trials=trials, seed=0)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < rows * trials * 8 / 2
    assert result.curves.curve("SW_Q50").values == pytest.approx(archie(rw=0.06), abs=1e-4)
