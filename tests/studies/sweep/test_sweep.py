"""`sweep` against other programs' values, Widarsono's example and the edge rules."""

import math

import pytest

from tests.builders import write_config
from tests.studies.uncertainty.rocks import SYNTHETIC, archie, table


def test_values_of_other_programs(shalysat):
    """quick_pp 0.3.2, and stoneforge 0.2.2 for modified Simandoux."""
    shalysat("sweep", "--rt", 10, "--vsh", "25%", "--porosity", 0.2, "--set", "rw=0.05", "--set", "rsh=2")
    (row,) = table("sweep.csv")
    expected = {"SW_ARCH": 0.353553, "SW_SIM": 0.283957, "SW_INDO": 0.286269, "SW_MSIM": 0.253148, "SW": 0.286269}
    assert {name: row[name] for name in expected} == pytest.approx(expected, abs=6e-6)


def test_widarsonos_nine_cases(shalysat):
    cases = ("--rt", "1,10,30,70", "--vsh", "0.1,0.2,0.3", "--porosity", "0.1:0.3:3")
    result = shalysat("sweep", *cases, "--set", "rw=0.1", "--set", "a=0.81", "--set", "rsh=1")
    rows = {(row["rt"], row["vsh"], row["porosity"]): row for row in table("sweep.csv")}
    assert len(rows) == 36
    assert rows[10, 0.3, 0.1]["SW_ARCH"] == 0.9
    assert result.stdout.count(", porosity 0.") == 9


def test_the_effect_on_hydrocarbon_in_place(shalysat):
    # Archie gives 0.25 and Simandoux 0.2.
    shalysat("sweep", "--rt", 20, "--vsh", 0.18, "--models", "simandoux,archie")
    (row,) = table("sweep.csv")
    assert (row["SW"], row["in_place_low"], row["in_place_high"]) == (0.2, 0.75 / 0.8 - 1, 0)


def test_the_edge_rules_of_a_run_hold(shalysat):
    shalysat("sweep", "--rt", "0.1,10", "--vsh", "0,0.5,1")
    rows = {(row["rt"], row["vsh"]): row for row in table("sweep.csv")}
    assert rows[0.1, 0]["SW_ARCH"] == 1
    assert math.isnan(rows[10, 0.5]["SW_POUP"])
    assert rows[10, 1]["SW_INDO"] == 1
    clean = [value for name, value in rows[10, 0].items() if name.startswith("SW_") and name != "SW_KM"]
    assert clean == pytest.approx([archie(rt=10)] * 11, abs=1e-5)


def test_the_sonic_models_get_logs_made_from_the_rock(shalysat):
    shale = ("--set", "dt_shale=100", "--set", "rho_shale=2.65")
    shalysat("sweep", "--rt", 5, "--vsh", 0.3, "--porosity", 0.2, *shale)
    (row,) = table("sweep.csv")
    phis, q = 0.3, 1 / 3
    assert row["SW_DEWIT"] == pytest.approx(((0.01 / phis**2 + q * q / 4) ** 0.5 - q / 2) / (1 - q), abs=1e-5)
    assert row["SW_KM"] == pytest.approx(archie(rt=5, phie=1 - (55.5 / (55.5 + 133.5 * phis)) ** (1 / 1.6)), abs=1e-5)


def test_a_zones_parameters_and_formulas_apply(shalysat):
    zone = {"name": "Sand", "top": 1, "base": 2, "parameters": {"m": "=1.5 + PHIE"}}
    write_config("c.yaml", parameters={"rw": 0.03, "phie": "=PHIF"}, zones=[zone], curves={"rt": "LLD"})
    result = shalysat("sweep", "-c", "c.yaml", "--zone", "sand", "--porosity", "0.1,0.3")
    expected = [archie(0.03, m=1.5 + phie, rt=10, phie=phie) for phie in (0.1, 0.3)]
    assert [row["SW_ARCH"] for row in table("sweep.csv")] == pytest.approx(expected, abs=1e-5)
    assert "lacks rsh" in result.stderr, "there are no logs to pick it from"
    assert "stand in for `phie`" in result.stderr


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (("--porosity", "20"), "Did you mean `20 %`?"),
        (("--rt", "0:10"), "outside its range"),
        (("--rt", "1:10:0.5"), "POINTS is a count"),
        (("--rt", "1:9:1000", "--vsh", "0:1:1000", "--porosity", "0:1:9"), "9,000,000 points"),
        (("--models", "ipek_bassiouni"), "no SP log"),
        (("--set", "rw=auto"), "lacks rw"),
        (("--set", "rw_temperature=20degC", "--set", "temperature_gradient=30degC/km"), "no depth"),
        (("-c", SYNTHETIC[2]), "no header or depth to take it from"),
        (("--top", "100"), "No such option"),
        (("--zone", "Hugin"), "no zone"),
    ],
)
def test_mistakes(shalysat, flags, words):
    result = shalysat("sweep", *flags)
    assert result.exit_code == 2
    assert words in result.stderr
