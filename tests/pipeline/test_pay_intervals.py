"""Pay as intervals: their depths, their sums, and the confidence that the evidence earns."""

import pytest
from pytest import approx

from shalysat_cli import interpret, load_config, read_well
from shalysat_cli.pipeline.pay import pay_intervals
from tests.builders import write_las
from tests.pipeline.picking.layered import SHALE, logs, sand


def intervals(folder, *beds, config=None):
    result = interpret(read_well(write_las(folder / "well.las", logs(*beds))), load_config(config))
    return pay_intervals(result.evaluation, result.selection), result


def test_streaks_close_together_are_one_interval(tmp_path):
    beds = (100, SHALE), (20, sand(0.25)), (2, SHALE), (20, sand(0.25)), (60, SHALE), (2, sand(0.25)), (20, SHALE)
    (thick, thin), result = intervals(tmp_path, *beds, (100, sand()))
    assert (thick.top, thick.base, thick.pay) == approx((1049.75, 1070.75, 20))
    assert (thick.porosity, thick.sw) == approx((0.25, 0.25), abs=0.01)
    assert thick.hcpt + thin.hcpt == approx(result.total().hcpt)
    assert (thick.confidence, thin.confidence) == ("high", "low")
    assert "too thin" in thin.evidence


def test_an_interval_ends_at_its_zone(tmp_path):
    config = {"parameters": {"rw": 0.06}, "zones": [{"name": "A", "top": 1000}, {"name": "B", "top": 1060.1}]}
    found, _ = intervals(tmp_path, (100, SHALE), (40, sand(0.25)), (100, sand()), config=config)
    assert [(each.zone, each.top, each.base, each.pay) for each in found] == [
        ("A", 1049.75, 1060.1, approx(10.35)),
        ("B", 1060.1, 1069.75, approx(9.65)),
    ]


def test_a_thin_zone_does_not_make_thick_pay_thin(tmp_path):
    zones = [{"name": "A", "top": 1000}, {"name": "B", "top": 1060}, {"name": "C", "top": 1061}]
    config = {"parameters": {"rw": 0.06}, "zones": zones}
    found, _ = intervals(tmp_path, (100, SHALE), (40, sand(0.25)), (100, sand()), config=config)
    assert [each.confidence for each in found] == ["high"] * 3


@pytest.mark.parametrize(
    ("beds", "confidence", "words"),
    [
        ([(40, sand(0.2) | {"NPHI": 0.12}), (100, sand())], "high", "gas crossover"),
        ([(100, sand(0.2))], "low", "no water leg"),
        ([(5, sand(0.3)), (100, sand())], "medium", "times the nearby wet rock"),
    ],
)
def test_confidence_follows_the_evidence(tmp_path, beds, confidence, words):
    (found,), _ = intervals(tmp_path, (100, SHALE), *beds)
    assert (found.confidence, words in found.evidence) == (confidence, True)


def test_a_wet_well_has_none(tmp_path):
    assert intervals(tmp_path, (100, SHALE), (100, sand()))[0] == []
