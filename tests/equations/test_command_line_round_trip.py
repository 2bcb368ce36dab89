"""Logs made forward from a planted Sw and Sxo give them back through `shalysat run`, for every model."""

from types import SimpleNamespace

import numpy as np
import pytest
from numpy.testing import assert_allclose

from shalysat_cli.equations.registry import MODELS
from tests.builders import read_rows, write_config, write_las
from tests.equations.model_table import ROWS, on_total_porosity, random_rock

SAMPLES = 120
DEPTH = 2000 + 5.0 * np.arange(SAMPLES)
TEMPERATURE = 10 + 0.035 * DEPTH
SP_BASELINE = 14
CONSTANTS = {
    **{"a": 0.81, "m": 1.85, "n": 2.27, "rsh": 2.5, "phit_shale": 0.12, "b": 9, "qv": 0.15, "rwb": 0.09},
    **{"fertl_alpha": 0.3, "clay_resistivity_ratio": 0.5, "mf": 1.92, "mc": 2.05, "membrane_efficiency": 0.93},
}
PARAMETERS = CONSTANTS | {
    **{"gr_clean": 20, "gr_shale": 130, "sp_shale": SP_BASELINE, "rho_shale": 2.485, "nphi_shale": 0.35},
    **{"dt_shale": 100, "rw": 0.15, "rw_temperature": "20 degC"},
    **{"surface_temperature": "10 degC", "temperature_gradient": "35 degC/km", "laminar_share": "=0.6 * VSH"},
}
MUD = ("RMF.OHMM 1.4 : Mud filtrate", "MFST.DEGF 86 : Its temperature")


def planted_well(name):
    """The logs of a rock that obeys this model, the rock, and its Sxo."""
    waters = {"rw": 0.15 * (20 + 21.5) / (TEMPERATURE + 21.5), "rmf": 1.4 * (30 + 21.5) / (TEMPERATURE + 21.5)}
    rock = random_rock(SAMPLES, temperature=TEMPERATURE, **waters, **CONSTANTS)
    quartz = 1 - rock.vsh - rock.phie
    logs = {
        "GR": 20 + 110 * rock.vsh,
        "SP": SP_BASELINE + rock.sp,
        "RHOB": 2.65 * quartz + 2.485 * rock.vsh + rock.phie,
        "NPHI": rock.phie + 0.35 * rock.vsh,
        "DT": 55.5 * quartz + 100 * rock.vsh + 189 * rock.phie,
    }
    rock.phid, rock.phis = (2.65 - logs["RHOB"]) / 1.65, (logs["DT"] - 55.5) / 133.5
    rock.phi_raiga = 1 - (55.5 / logs["DT"]) ** (1 / 1.6)
    sxo = np.random.default_rng(1971).uniform(rock.sw, 1)
    flushed = SimpleNamespace(**vars(rock) | {"rw": rock.rmf})
    native = (lambda sw: on_total_porosity(rock, sw)) if MODELS[name].on_total_porosity else (lambda sw: sw)
    logs["RT"] = 1 / ROWS[name].conductivity(rock, native(rock.sw))
    logs["RXO"] = 1 / ROWS["waxman_smits" if name == "ipek_bassiouni" else name].conductivity(flushed, native(sxo))
    return logs, rock, sxo


@pytest.fixture
def run(shalysat):
    def on(name, logs, **changes):
        write_las("well.las", logs, depth=DEPTH, parameters=MUD)
        parameters = {key: value for key, value in (PARAMETERS | changes).items() if value is not None}
        result = shalysat("run", "well.las", "-c", write_config("well.yaml", models=[name], parameters=parameters))
        assert result.exit_code == 0, result.output
        rows = read_rows("shalysat_out/well_cpi.csv")
        return lambda curve: np.array([float(row[curve] or "nan") for row in rows])

    return on


@pytest.mark.parametrize("name", MODELS)
def test_planted_saturations_and_volumes_come_back(run, name):
    logs, rock, sxo = planted_well(name)
    model, curve = MODELS[name], run(name, logs)
    pores = {"de_witte": np.minimum(rock.phis, rock.phid), "kamel_mabrouk": rock.phi_raiga}.get(name, rock.phie)
    expected = {
        **{model.curve: rock.sw, "SW": rock.sw, "SXO": sxo, "MHI": rock.sw / sxo},
        **{"VMOV": pores * (sxo - rock.sw), "VRES": pores * (1 - sxo)},
        **{"BVW": pores * rock.sw, "BVH": pores * (1 - rock.sw)},
    }
    if model.on_total_porosity:
        expected[model.total_curve] = rock.swt
    if name == "ipek_bassiouni":
        expected["QV_IB"] = rock.qv
    for mnemonic, planted in expected.items():
        assert_allclose(curve(mnemonic), planted, rtol=0, atol=2e-5, err_msg=mnemonic)


@pytest.mark.parametrize("name", MODELS)
def test_a_gap_in_a_log_is_a_gap_in_the_answer(run, name):
    logs, rock, _ = planted_well(name)
    logs["RT"][3] = logs["RXO"][9] = np.nan
    for porosity_log in ("RHOB", "NPHI", "DT"):
        logs[porosity_log][6] = np.nan
    curve = run(name, logs)
    assert np.flatnonzero(np.isnan(curve(MODELS[name].curve))).tolist() == [3, 6]
    assert np.flatnonzero(np.isnan(curve("VMOV"))).tolist() == [3, 6, 9]
    assert curve("SW")[9] == pytest.approx(rock.sw[9], abs=2e-5)


def test_b_follows_the_temperature_and_the_water_of_each_zone(run):
    logs, rock, sxo = planted_well("waxman_smits")
    t = TEMPERATURE
    for log, water, sw in (("RT", rock.rw, rock.sw), ("RXO", rock.rmf, sxo)):
        b = (-1.28 + 0.225 * t - 0.0004059 * t * t) / (1 + water**1.23 * (0.045 * t - 0.27))
        zone = SimpleNamespace(**vars(rock) | {"rw": water, "b": b})
        logs[log] = 1 / ROWS["waxman_smits"].conductivity(zone, on_total_porosity(rock, sw))
    curve = run("waxman_smits", logs, b=None)
    assert_allclose([curve("SW"), curve("SXO")], [rock.sw, sxo], rtol=0, atol=2e-5)
