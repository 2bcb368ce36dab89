"""Volumes against hand calculations, made from the definitions of the units rather than from field constants."""

import math

import numpy as np
import pytest

from tests.builders import write_config, write_las
from tests.studies.uncertainty.rocks import CLEAN, PHIE, RT, archie, halves, table, uniform_rock

FOOT = 0.3048
SQUARE_METRES = {"acres": 43560 * FOOT**2, "km2": 1e6, "ha": 1e4}
CUBIC_METRES = {"stb": 42 * 231 * 0.0254**3, "scf": FOOT**3, "Sm3": 1}


@pytest.mark.parametrize("inclination", [None, 60])
@pytest.mark.parametrize(("depth_unit", "metres"), [("FT", FOOT), ("M", 1)])
@pytest.mark.parametrize(
    ("fluid", "area_unit", "volume_unit"),
    [("oil", "acres", "stb"), ("gas", "acres", "scf"), ("oil", "km2", "Sm3"), ("gas", "ha", "Sm3")],
)
def test_volumes_agree_with_a_hand_calculation(
    shalysat, fluid, area_unit, volume_unit, depth_unit, metres, inclination
):
    depth = np.arange(5000, 5100.1, 0.5)
    vertical = math.cos(math.radians(inclination or 0))
    curves = {"RT": RT} | ({"TVD": 4000 + (depth - 5000) * vertical} if inclination else {})
    write_las("well.las", curves, depth, depth_unit, units={"TVD": depth_unit})
    volumes = {"area": f"3 {area_unit}", "fluid": fluid, "bo": 1.25, "gas_expansion": 200, "recovery_factor": 0.4}
    write_config("c.yaml", parameters=CLEAN | volumes, zones=[{"name": "Sand", "top": 5020, "base": 5060}])
    result = shalysat("run", "well.las", "-c", "c.yaml", "--models", "archie")

    in_reservoir = 3 * SQUARE_METRES[area_unit] * 40 * vertical * metres * PHIE * (1 - archie())
    expected = in_reservoir * (200 if fluid == "gas" else 1 / 1.25) / CUBIC_METRES[volume_unit]
    sand, whole = table("summary.csv")
    assert sand["volume_unit"] == volume_unit
    assert [sand["in_place"], sand["recoverable"]] == pytest.approx([expected, 0.4 * expected], rel=1e-5)
    assert whole["in_place"] == pytest.approx(expected * 100 / 40, rel=1e-5)
    assert f" {volume_unit}" in result.stdout
    assert ("measured depth" in result.stdout) == ("measured depth" in result.stderr) == (not inclination)


def test_each_model_is_shown_with_its_difference_from_the_chosen_one(shalysat):
    # Simandoux is then 0.05 = 0.8 Sw^2 + 0.09 Sw, so Sw is 0.2 against Archie's 0.25.
    rock = uniform_rock(CLEAN | {"vsh": 0.18, "rsh": 2, "area": 100, "bo": 1})
    result = shalysat("run", *rock, "--models", "archie,simandoux", "--verbose")
    line = next(line for line in result.stdout.splitlines() if line.startswith("simandoux"))
    assert f"{0.8 / 0.75 - 1:+.1%}" in line


def test_oil_is_never_added_to_gas(shalysat):
    zones = halves({"fluid": "gas", "gas_expansion": 200}, {"bo": 1.2})
    shalysat("run", *uniform_rock(CLEAN | {"area": 100}, zones=zones), "--models", "archie")
    upper, lower, whole = table("summary.csv")
    assert (upper["volume_unit"], lower["volume_unit"]) == ("scf", "stb")
    assert math.isnan(whole["in_place"])
