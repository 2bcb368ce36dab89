"""Every model runs on each public well that has its logs, and stays within what a saturation can be."""

import numpy as np
import pytest

from shalysat_cli.equations.registry import MODELS
from shalysat_cli.formats.reading import read_well
from shalysat_cli.pipeline.interpretation import interpret
from shalysat_cli.pipeline.loading import load_config

ASSUMED = {"qv_shale": 0.5, "surface_temperature": "15 degC", "temperature_gradient": "28 degC/km"}
NO_SONIC, NO_RMF = {"de_witte", "kamel_mabrouk"}, {"ipek_bassiouni"}
# For each well: an Rw that suits its sands, and the models whose inputs it lacks.
WELLS = {
    "alaska_walakpa_1.las": (0.4, NO_RMF),
    "alberta_AA-05-32-089-08W4-0.LAS": (1.1, NO_RMF),
    "force_31_2-7.las": (0.1, NO_RMF),
    "gulf_main_pass_144_BA-5.las": (0.04, NO_RMF | NO_SONIC),
    "kgs_jw_10-11.las": (0.05, NO_SONIC),
    "kgs_shelton_trust_1-13.las": (0.1, set()),
    "nlog_F03-02.las": (0.03, NO_RMF),
    "texas_university_6-17.las": (0.05, NO_RMF),
}


@pytest.mark.parametrize("name", WELLS)
def test_every_model_that_has_its_logs_gives_saturations(field_data, name):
    rw, cannot_run = WELLS[name]
    models = [model for model in MODELS if model not in cannot_run]
    config = load_config({"parameters": ASSUMED | {"rw": rw}}, models=models)
    curves = interpret(read_well(field_data(f"wells/{name}")), config).curves
    net = curves["NET"] == 1
    for model in models:
        sw = curves[MODELS[model].curve]
        assert ((sw > 0) & (sw < 1))[net].sum() > 50, model
        assert not ((sw < 0) | (sw > 1)).any(), model
    assert not (curves["SXO"] < curves["SW"]).any()
    assert not (curves["SW_SIM"] > curves["SW_ARCH"] + 1e-9).any()
    np.testing.assert_allclose(curves["SW_DW"][net], curves["SW_JUH"][net], atol=1e-8)
