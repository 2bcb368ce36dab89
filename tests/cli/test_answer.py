"""`run` leads with the answer, in a screenful."""

import re

import numpy as np
import pytest

from tests.builders import write_config, write_las

GIVEN = {"rw": 0.05, "gr_clean": 20, "gr_shale": 120, "rsh": 2, "rho_shale": 2.45, "sw_model": "archie"}
DEPTH = 1000 + 0.5 * np.arange(401)
WET, OIL = 1.25, 20  # Sw 1 and 0.25 at a porosity of 0.2


def run(shalysat, rt, *flags, **logs):
    write_las("a.las", {"GR": 20.0, "RHOB": 2.32, "RT": rt} | logs, DEPTH)
    return shalysat("run", "a.las", "-c", write_config("a.yaml", parameters=GIVEN), *flags)


def test_it_says_where_the_pay_is(shalysat):
    shown = run(shalysat, np.where((DEPTH > 1050) & (DEPTH <= 1060), OIL, WET)).stdout
    assert re.search(r"1050.2 to 1060.2 .* 10.0 +0.20 +0.25 +1.50", shown)
    assert "Pay by archie 10.0 m (models: 10.0 to 10.0)" in shown


def test_it_says_that_there_is_none(shalysat):
    assert "No pay by archie" in run(shalysat, WET).stdout


def test_only_a_measured_sxo_gives_a_verdict_on_movability(shalysat):
    assert "Movability is not known" in run(shalysat, OIL).stdout
    assert "movable: Sw/Sxo 0.25" in run(shalysat, OIL, "--set", "rmf=0.5", RXO=12.5).stdout


def test_many_intervals_are_cut_to_the_richest(shalysat):
    result = run(shalysat, np.where((DEPTH % 10 < 2) | ((DEPTH >= 1100) & (DEPTH < 1106)), OIL, WET))
    assert len(result.output.splitlines()) <= 30
    assert "1099.8 to 1105.8" in result.stdout
    assert "15 lesser intervals" in result.stdout


@pytest.mark.parametrize("well", ["volve/F-12_logs.las", "wells/kgs_shelton_trust_1-13.las"])
def test_a_quick_look_fits_30_lines_and_verbose_has_the_detail(shalysat, field_data, well):
    assert len(shalysat("run", field_data(well), "--format", "csv").output.splitlines()) <= 30
    assert "simandoux" in shalysat("run", field_data(well), "--format", "csv", "--verbose").stdout


def test_a_batch_leads_with_its_richest_wells(shalysat):
    for number in range(4):
        oil = (DEPTH > 1050) & (1050 + 10 * number >= DEPTH)
        write_las(f"{number}.las", {"GR": 20.0, "RHOB": 2.32, "RT": np.where(oil, OIL, WET)}, DEPTH, well=f"W{number}")
    shown = shalysat("run", ".", "-c", write_config("a.yaml", parameters=GIVEN), "--jobs", 1).stdout
    assert re.findall(r"(W\d) .* (\S+) +(\S+)\n", shown) == [
        ("W3", "30.0", "4.50"),
        ("W2", "20.0", "3.00"),
        ("W1", "10.0", "1.50"),
    ]
