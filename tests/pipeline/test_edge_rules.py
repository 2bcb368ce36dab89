"""Nulls, limits and flags; and what is said when a model cannot run."""

import numpy as np
import pytest

from shalysat_cli import WellError
from tests.pipeline.rocks import LOGS, rock, run, said

NULL = np.nan


@pytest.mark.parametrize(
    ("logs", "parameters", "sw", "flag"),
    [
        ({}, {}, 0.5, 0),
        *(({name: NULL}, {}, NULL, 1) for name in LOGS),
        ({"GR": 500, "RT": NULL}, {}, NULL, 1),
        ({"RT": 0}, {}, NULL, 2),
        ({"RT": -3}, {}, NULL, 2),
        ({"RHOB": 0.6}, {}, NULL, 2),
        ({"RHOB": 3.6}, {}, NULL, 2),
        ({"RT": 0.5}, {"m": "=where(RT < 1, -1, 2)"}, NULL, 2),
        ({"CALI": 14}, {"caliper_max": 12}, 0.5, 4),
        ({"RT": 0.3125}, {}, 1, 8),
        ({"RT": 0.3125}, {"clip": False}, 2, 8),
        ({"RT": 20}, {"sw_model": "poupon"}, NULL, 16),
        ({"GR": 119}, {}, 1, 32),
        ({"RHOB": 2.7, "NPHI": 0.02}, {}, 1, 32),
        ({"GR": 119, "CALI": 14}, {"caliper_max": 12}, 1, 36),
    ],
)
def test_sw_and_flag_at_one_odd_sample(logs, parameters, sw, flag):
    usual = LOGS | {"CALI": 8.5}
    well = rock(**{name: [value] * 9 + [logs.get(name, value)] for name, value in usual.items()})
    curves = run(well, parameters={"sw_model": "archie"} | parameters).curves
    assert curves["SW"][-1] == pytest.approx(sw, nan_ok=True)
    assert curves["FLAG"].tolist() == [0] * 9 + [flag]
    assert all(np.isnan(curves[name][-1]) == np.isnan(sw) for name in ("SXO", "BVW", "BVH", "VMOV", "MHI", "PAY"))


def test_a_null_rxo_gives_no_sxo_rather_than_an_estimate():
    result = run(rock(RXO=[8, 8, NULL]), parameters={"rmf": 0.2})
    assert np.isnan(result.curves["SXO"]).tolist() == [False, False, True]
    assert "1 pay sample" in said(result)


def test_volumes_use_the_limited_sw_when_clip_is_off():
    assert run(rock(RT=0.3125), parameters={"clip": False}).curves["BVH"] == pytest.approx(0)


def test_a_porosity_formula_in_percent_gives_null_and_says_so():
    result = run(rock(POR=[0.2, 20, 20]), parameters={"phie": "=POR"})
    assert np.isnan(result.curves["SW"]).tolist() == [False, True, True]
    assert "`phie` is outside 0 to 1" in said(result)


def test_an_unnamed_model_is_left_out_with_what_it_lacks():
    result = run()
    assert "SW_WS" not in result.curves
    assert "SW_IB" not in result.curves
    assert "waxman_smits" in said(result)
    assert "qv" in said(result)


@pytest.mark.parametrize("config", [{"models": ["archie", "de_witte"]}, {"parameters": {"sw_model": "de_witte"}}])
def test_a_named_model_that_cannot_run_is_an_error(config):
    with pytest.raises(WellError, match=r"(?s)de_witte.*lacks dt"):
        run(**config)


def test_all_that_a_well_lacks_is_named_at_once():
    with pytest.raises(WellError, match=r"gr \(.*rt \("):
        run(rock(GR=None, RT=None))


def test_rw_at_a_stated_temperature_needs_the_formation_temperature():
    with pytest.raises(WellError, match="lacks temperature"):
        run(parameters={"rw_temperature": "20 degC"})


def test_sw_follows_the_first_model_when_indonesia_is_not_among_them():
    result = run(models=["simandoux", "archie"])
    assert result.curves["SW"] == pytest.approx(0.427942, abs=1e-6)
    assert [name for name in result.curves if name.startswith("SW_")] == ["SW_ARCH", "SW_SIM"]


def test_a_model_that_breaks_down_is_marked():
    result = run(rock(RT=[5, 20, 2000]), parameters={"b": 4, "qv": 1})
    assert {row.model for row in result.summary if row.misleading} >= {"poupon", "hossin", "waxman_smits"}
    assert not any(row.misleading for row in result.summary if row.model == "indonesia")
    assert "mean Sw: poupon at 2" in said(result)
    assert "limited to 0: waxman_smits" in said(result)


def test_pay_too_porous_to_be_rock_is_named_when_it_is_not_screened():
    well = rock(RHOB=[1.4] * 4 + [2.28], NPHI=[0.6] * 4 + [0.275])
    assert "washout or coal, at 4 samples from 1000 to 1001.5 m" in said(run(well, parameters={"screen": False}))
    assert "washout or coal" not in said(run(well))


def test_a_flag_that_changes_nothing_is_reported():
    assert "`fertl_alpha`" in said(run(models=["archie"], flags={"overrides": ["fertl_alpha=0.3"]}))
    assert "`fertl_alpha`" not in said(run(flags={"overrides": ["fertl_alpha=0.3"]}))
