"""Zones that share a graph give what they would with a graph each."""

import numpy as np
import pytest

from tests.pipeline.rocks import rock, run

ROWS = 240
TOPS = (1010.25, 1031.25, 1055.75, 1080.25)  # between samples, so that none adds to two zones


def varied_rock(upward=False):
    random = np.random.default_rng(1)
    depth = 1000 + 0.5 * np.arange(ROWS)
    logs = {"GR": np.linspace(20, 90, ROWS), "RT": random.uniform(2, 40, ROWS), "RHOB": random.uniform(2.15, 2.4, ROWS)}
    step = -1 if upward else 1
    return rock(depth=depth[::step], **{name: values[::step] for name, values in logs.items()})


def zones(**parameters):
    return [
        {"name": f"Z{number}", "top": top, "base": top + 18 + number, "parameters": parameters}
        for number, top in enumerate(TOPS)
    ]


@pytest.mark.parametrize("upward", [False, True])
@pytest.mark.parametrize(
    "parameters",
    [
        {},
        {"sw_model": "recommended"},
        {"permeability_method": "timur"},
        {"gross_rock_volume": "1e7 m3", "bo": 1.3},
        {"sw_model": "thin_bed", "phit_sand": 0.3},
    ],
    ids=str,
)
def test_sharing_changes_no_result(parameters, upward):
    # A parameter of its own, even at the default, gives a zone its own graph.
    shared, apart = (run(varied_rock(upward), parameters=parameters, zones=each) for each in (zones(), zones(a=1)))
    assert shared.evaluation.zones[0].shared and not apart.evaluation.zones[0].shared
    assert shared.total().pay > 10
    assert list(shared.curves) == list(apart.curves)
    for name, values in apart.curves.items():
        np.testing.assert_allclose(shared.curves[name], values, rtol=1e-9, err_msg=name)
    for ours, theirs in zip((*shared.summary, *shared.pay), (*apart.summary, *apart.pay), strict=True):
        assert tuple(ours) == pytest.approx(tuple(theirs), nan_ok=True)
    assert [each[:6] for each in shared.advice] == [each[:6] for each in apart.advice]


def test_a_curve_is_computed_once_for_all_zones():
    first, second, *_ = run(varied_rock(), zones=zones()).evaluation.zones
    assert first.graph["SW"].base is second.graph["SW"].base is first.shared.graph["SW"]
