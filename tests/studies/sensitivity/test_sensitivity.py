"""`sensitivity` against Archie's derivatives, and against `run`."""

import math

import pytest

from tests.builders import ROOT
from tests.studies.uncertainty.rocks import CLEAN, PHIE, RW, SHALY, SYNTHETIC, archie, halves, table, uniform_rock


def moves(parameter, model="archie", zone="ALL"):
    wanted = (parameter, model, zone)
    return [row for row in table("sensitivity.csv") if (row["parameter"], row["model"], row["zone"]) == wanted]


def test_sensitivities_are_the_derivatives_of_archie(shalysat):
    a, m, n = 0.81, 1.9, 2.2
    shalysat("sensitivity", *uniform_rock(CLEAN | {"a": a, "m": m, "n": n}), "--step", "0.01%")
    sw = archie(a=a, m=m, n=n)
    slopes = {"a": sw / (n * a), "rw": sw / (n * RW), "m": -sw * math.log(PHIE) / n, "n": -sw * math.log(sw) / n}
    for name, slope in slopes.items():
        down, up = moves(name)
        step = up["value"] - down["value"]
        assert (up["sw_change"] - down["sw_change"]) / step == pytest.approx(slope, rel=1e-6)
        assert (up["hcpt_change"] - down["hcpt_change"]) / step == pytest.approx(-10 * PHIE * slope, rel=1e-6)


def test_the_largest_comes_first_and_the_step_is_stated(shalysat):
    result = shalysat("sensitivity", *uniform_rock(SHALY), "--models", "archie")
    order = list(dict.fromkeys(row["parameter"] for row in table("sensitivity.csv")))
    assert order == ["m", "n", "a", "rw", "gr_clean", "gr_shale"]
    assert [row["move"] for row in moves("m")] == ["down 10%", "up 10%"]
    assert f"-10% / +10%  {archie(m=1.8) - 0.25:+.3f} / {archie(m=2.2) - 0.25:+.3f}" in result.stdout


def test_given_values_are_runs_with_those_values_set(shalysat):
    shalysat("sensitivity", *SYNTHETIC, "--vary", "gr_shale=110,125,140")
    rows = {(row["zone"], row["model"]): row for row in table("sensitivity.csv") if row["value"] == 140}
    shalysat("run", *SYNTHETIC, "--set", "gr_shale=140")
    summary = table("summary.csv")
    assert len(rows) == len(summary)
    for expected in summary:
        for name in ("sw", "pay", "hcpt", "in_place"):
            assert rows[expected["zone"], expected["model"]][name] == pytest.approx(expected[name], nan_ok=True)


def test_a_step_moves_each_zones_own_value(shalysat):
    rock = uniform_rock(zones=halves({"m": 1.8}, {"m": "=2 + PHIE"}))
    shalysat("sensitivity", *rock, "--vary", "m=+-0.1")
    assert [row["sw"] for row in moves("m", zone="Upper")] == pytest.approx([archie(m=1.7), archie(m=1.9)])
    assert math.isnan(moves("m")[0]["value"])
    shalysat("sensitivity", *rock, "--vary", "m=±0.1", "--zone", "Lower")
    assert {row["zone"] for row in table("sensitivity.csv")} == {"Lower"}
    assert [row["sw"] for row in moves("m", zone="Lower")] == pytest.approx([archie(m=2.1), archie(m=2.3)])


def test_a_step_in_fahrenheit_is_a_difference(shalysat):
    rock = uniform_rock(CLEAN | {"rw_temperature": "20 degC", "temperature": "80 degC"})
    shalysat("sensitivity", *rock, "--vary", "temperature=+-18 degF")
    assert [row["sw"] for row in moves("temperature")] == pytest.approx([archie(RW * 41.5 / t) for t in (91.5, 111.5)])


def test_limits_and_idle_parameters_are_reported(shalysat):
    varied = ("--vary", "gr_clean=30,130", "--vary", "n=+-1.5", "--vary", "qv")
    result = shalysat("sensitivity", *uniform_rock(SHALY), *varied)
    assert [math.isnan(row["pay"]) for row in moves("gr_clean")] == [False, True]
    assert [row["value"] for row in moves("n")] == [1, 3.5]
    for words in ("`gr_clean` to 130 puts", "`n` stops at its range", "`qv` has no effect"):
        assert words in result.stderr


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (("--vary", "rww"), "Did you mean `rw`?"),
        (("--vary", "lithology"), "is not a number"),
        (("--vary", "m=1.8,20"), "outside its range"),
        (("--vary", "m=+0.1"), "takes a step as +-0.1"),
        (("--vary", "m", "--vary", "m=2"), "varied twice"),
        (("--vary", "area=3"), "needs a unit"),
        (("--vary", "qv"), "nothing to vary"),
        (("--step", "0.1"), "such as 10%"),
        (("--zone", "Hugin"), "no zone `Hugin`"),
    ],
)
def test_mistakes(shalysat, flags, words):
    result = shalysat("sensitivity", *uniform_rock(), *flags)
    assert result.exit_code == 2
    assert words in result.stderr


@pytest.mark.parametrize("model", ["poupon", "indonesia"])
def test_sw_rises_with_a_m_and_n_and_most_with_m_as_shedid_and_saad_found(shalysat, model):
    well, config = ROOT / "sample_data/south_texas.las", ROOT / "configs/south_texas.yaml"
    shalysat("sensitivity", well, "-c", config, "--vary", "a,m,n")
    rise = {name: moves(name, model)[1]["sw_change"] for name in "amn"}
    assert min(rise.values()) > 0
    assert max(rise, key=rise.get) == "m"
