"""`explain` can be checked with a calculator."""

import math
import re

import numpy as np
import pytest

from shalysat_cli import interpret, load_config, read_well
from shalysat_cli.config.model import Depth
from shalysat_cli.pipeline.explanation import explain
from tests.builders import ROOT, write_config, write_las
from tests.pipeline.rocks import LOGS, PARAMETERS

CALCULATOR = {"sqrt": math.sqrt, "clip": np.clip, "where": lambda test, a, b: a if test else b, "null": math.nan}


def calculate(text, **names):
    return eval(text.replace("^", "**"), CALCULATOR | names)


@pytest.mark.parametrize(
    "overrides",
    [
        {"n": 2.3, "a": 0.81},
        {"vsh_method": ["clavier", "sp", "resistivity", "neutron_density"], "neutron_scale": "limestone", "cec": 4},
        {"vsh_method": "larionov_tertiary", "salinity": 70000, "sonic_method": "raiga", "lithology": "limestone"},
        {"vsh_method": "larionov_older", "porosity_method": "neutron_density_gas", "cec_clay": 0.1, "clip": False},
        {"vsh_method": "stieber", "porosity_method": "sonic", "archie_porosity": "total", "m": "=1.7 + PHIT"},
    ],
)
def test_each_printed_equation_gives_its_printed_result(overrides):
    config = load_config(ROOT / "configs/synthetic.yaml", overrides=overrides)
    result = interpret(read_well(ROOT / "sample_data/synthetic.las"), config)
    lines = [
        line
        for line in explain(result.evaluation, result.selection, Depth(2150), every_curve=True).calculations
        if line.result != "null"
    ]
    assert len(lines) > 50
    for line in (line for line in lines if line.name != "vertical_depth"):
        if not line.name.startswith(("Sw_unlimited(", "Sxo_unlimited(")):
            assert calculate(line.numbers) == pytest.approx(float(line.result), rel=1e-4, abs=1e-5), line
            continue
        equation, *definitions = re.split(r", (?=\w+ = )", line.numbers)
        names = dict.fromkeys(("Sw", "Swt", "Sxo", "Sxot"), float(line.result))
        names |= {name: calculate(value) for name, value in (each.split(" = ") for each in definitions)}
        left, right = (calculate(side, **names) for side in equation.split(" = "))
        assert left == pytest.approx(right, rel=1e-4), line


def test_it_shows_inputs_origins_and_flags(shalysat):
    write_las("a.las", LOGS | {"RT": [5, 5, -1]})
    write_config("c.yaml", parameters=PARAMETERS, zones=[{"name": "Pay", "top": 1000.5, "parameters": {"m": 2.0}}])
    text = shalysat("explain", "a.las", "-c", "c.yaml", "--depth", "1000.6", "--set", "a=1").stdout
    for pattern in ("1000.5 m, zone Pay", r"m +2 +zone Pay \(c.yaml:\d+\)", "a +1 +--set", "n +2 +default", "0.404846"):
        assert re.search(pattern, text), pattern
    assert "FLAG = 2: input impossible" in shalysat("explain", "a.las", "-c", "c.yaml", "--depth", "1001").stdout


def test_a_depth_outside_the_logs_is_refused(shalysat):
    result = shalysat("explain", ROOT / "sample_data/synthetic.las", "--depth", "7000")
    assert (result.exit_code, "nearest is at 2400 m" in result.stderr) == (2, True)
