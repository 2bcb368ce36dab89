"""Rock that is no reservoir, or was not measured, leaves net and pay; real pay and hand-made logs keep theirs."""

import numpy as np
import pytest

from shalysat_cli.pipeline.pay import screened_thickness
from shalysat_cli.pipeline.steps.non_reservoir import screening_rule
from tests.pipeline.rocks import LOGS, rock, run, said

ODD = slice(100, 140)
PAY = LOGS | {"RT": 20, "DT": 90, "CALI": 8.5}


def well(rows=ODD, noisy=True, **odd):
    """An oil sand with 20 m of other readings; one that is in a list does not waver."""
    random = np.random.default_rng(0)
    curves = {}
    for name, usual in PAY.items():
        values = np.full(400, float(usual))
        values[rows] = np.ravel(odd.get(name, usual))[0]
        noise = 1 + noisy * random.uniform(-1, 1, 400) * (0.004 if name == "CALI" else 0.02)
        if isinstance(odd.get(name), list):
            noise[rows] = 1
        curves[name] = values * noise
    return rock(**curves)


@pytest.mark.parametrize(
    ("odd", "flag", "cause"),
    [
        ({"RHOB": 1.4, "NPHI": 0.55, "DT": 130, "RT": 200}, 64, "coal"),
        ({"RHOB": 2.04, "NPHI": 0.01, "DT": 67, "RT": 900, "GR": 10}, 128, "evaporite"),
        ({"RHOB": 2.96, "NPHI": -0.01, "DT": 50, "RT": 900, "GR": 10}, 128, "evaporite"),
        ({"CALI": 13}, 256, "washout"),
        ({"CALI": 13, "RHOB": 1.4, "NPHI": 0.55, "DT": 130}, 256, "washout"),
        ({"RHOB": 2.0, "NPHI": 0.08, "DT": 60}, 256, "washout"),
        ({"RT": [20]}, 256, "stuck or padded log"),
        ({"RHOB": [2.28]}, 256, "stuck or padded log"),
    ],
)
def test_each_cause_is_flagged_measured_and_left_out(odd, flag, cause):
    result = run(well(**odd))
    flags = result.curves["FLAG"].astype(int) & ~63
    assert (flags[ODD] == flag).all()
    assert not result.curves["NET"][ODD].any()
    assert result.curves["PAY"][np.r_[:95, 145:400]].all()
    assert screened_thickness(result.selection) == {cause: pytest.approx(20, abs=4)}


def test_casing_runs_from_the_top_to_the_shoe():
    result = run(well(slice(0, 100), DT=57))
    assert screened_thickness(result.selection) == {"casing": pytest.approx(50, abs=2)}


@pytest.mark.parametrize(
    "odd",
    [
        pytest.param({"RHOB": 2.0, "NPHI": 0.06, "DT": 110, "RT": 900, "GR": 15}, id="gas sand"),
        pytest.param({"RHOB": 2.07, "NPHI": 0.38, "DT": 115, "RT": 200, "GR": 25}, id="bitumen"),
        pytest.param({"RT": [2000]}, id="the tool's ceiling"),
        pytest.param({"noisy": False, "RT": 30}, id="made by hand"),
        pytest.param({"rows": slice(0, 280), "CALI": 12.25}, id="a change of bit"),
    ],
)
def test_pay_that_looks_odd_is_kept(odd):
    assert run(well(**odd)).curves["PAY"].all()


def test_screening_can_be_turned_off_and_changes_no_other_curve():
    coal = well(RHOB=1.4, NPHI=0.55, DT=130)
    screened, plain = run(coal).curves, run(coal, parameters={"screen": False}).curves
    assert plain["PAY"].all()
    changed = {name for name in plain if not np.array_equal(plain[name], screened[name], equal_nan=True)}
    assert {"NET", "PAY", "FLAG"} <= changed <= {"NET", "PAY", "FLAG", "VLAM", "VDISP", "VSTR", "PHI_SAND"}


def test_pay_in_quiet_clay_points_to_the_checked_gamma_ray():
    assert "`vsh_method: auto`" in said(run(rock(GR=25, NPHI=0.42, RT=20)))
    assert "`vsh_method: auto`" not in said(run(rock(RT=20)))


def test_a_washout_spoils_no_porosity_that_comes_from_the_sonic():
    assert run(well(CALI=13), parameters={"porosity_method": "sonic"}).curves["NET"].all()


def test_the_resistivity_of_a_tight_streak_is_not_pay_beside_it():
    noise = 1 + np.random.default_rng(0).uniform(-0.004, 0.004, 400)
    rt, density = 0.8 * noise, 2.24 * noise
    rt[200:206], density[204:210] = 20, 2.62
    result = run(rock(depth=1000 + 0.15 * np.arange(400), GR=20, RT=rt, RHOB=density, NPHI=(2.65 - density) / 1.65))
    assert not result.curves["PAY"].any()


def test_a_seam_too_thin_to_read_its_density_is_coal():
    flags = run(well(slice(100, 102), RHOB=2.05, NPHI=0.38, DT=105)).curves["FLAG"].astype(int)
    assert np.flatnonzero(flags & 64).tolist() == [100, 101]


def test_light_readings_amid_lost_pad_contact_are_not_coal():
    result = run(well(RHOB=1.5, NPHI=0.35, DT=110, RT=60))
    assert screened_thickness(result.selection).keys() == {"washout"}


@pytest.mark.parametrize("upward", [False, True])
def test_a_screened_sample_shows_its_rule_and_readings(upward):
    curves = {name: np.full(400, float(usual)) for name, usual in PAY.items()}
    curves["RHOB"][ODD], curves["NPHI"][ODD] = 2.96, 0.01
    depth = 1000 + 0.5 * np.arange(400)
    (segment,) = run(rock(depth=depth[::-1] if upward else depth, **curves)).selection.segments
    inside, outside = (int(np.argmax(segment.rows == row)) for row in (120, 20))
    assert screening_rule(segment, inside) == (
        "evaporite",
        "rhob > 2.87 and nphi < 0.04",
        "2.96 > 2.87 and 0.01 < 0.04",
        "1 (anhydrite)",
    )
    assert screening_rule(segment, outside) is None


def test_porosity_drawn_at_random_holds_no_thin_coal_or_tight_streak():
    random = np.random.default_rng(0)
    porosity, sw = random.uniform(0.05, 0.38, 400), random.uniform(0.2, 1, 400)
    result = run(rock(GR=20, RHOB=2.65 - 1.65 * porosity, NPHI=porosity, RT=0.05 / (porosity * sw) ** 2))
    assert screened_thickness(result.selection) == {}
