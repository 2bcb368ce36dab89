import statistics

import numpy as np
import pytest
from numpy.testing import assert_allclose

from shalysat_cli.studies.core.depth_match import Sampler, search_shift
from shalysat_cli.studies.core.statistics import agreement, clearly_worse
from tests.studies.core.synthetic import DEPTH, beds

NAN = np.nan


def test_hamadas_porosities():
    """Well 1 of Table 1 in Hamada's paper on shaly sands. The differences, in 0.0001, are worked by hand."""
    measured = [0.172, 0.135, 0.130, 0.132, 0.125, 0.0921, 0.0891]
    computed = [0.153, 0.133, 0.122, 0.133, 0.120, 0.104, 0.0933]
    differences = [-190, -20, -80, 10, -50, 119, 42]
    found = agreement(np.array([*computed, 0.1]), np.array([*measured, NAN]))
    assert found.n == 7
    assert (found.bias, found.mae, found.median_error) == pytest.approx((-0.0169 / 7, 0.0511 / 7, 0.005))
    assert found.rmse == pytest.approx(statistics.fmean(each**2 for each in differences) ** 0.5 / 10_000)
    assert found.r == pytest.approx(statistics.correlation(measured, computed))
    assert found.slope == pytest.approx(statistics.linear_regression(measured, computed).slope)


@pytest.mark.parametrize("core", [[0.1, 0.2], [0.2, 0.2, 0.2]])
def test_no_line_through_two_plugs_or_equal_ones(core):
    found = agreement(np.linspace(0.1, 0.3, len(core)), np.array(core))
    assert np.isnan([found.r, found.slope]).all()


@pytest.mark.parametrize("run", [1, 8])
def test_equally_good_models_are_seldom_told_apart(run):
    """Also when each error lasts for a run of plugs, which fools a test that takes plugs to be independent."""
    random = np.random.default_rng(3)
    trials = np.repeat(random.normal(0, 0.1, (400, 2, 64 // run)), run, axis=2)
    assert np.mean([clearly_worse(*pair) for pair in trials]) < 0.05


def test_one_very_large_error_does_not_hide_a_difference():
    errors = np.random.default_rng(3).normal(0, 0.02, 30)
    assert clearly_worse(np.append(2 * errors, 0.8), np.append(errors, 0))


def test_twice_the_error_is_told_apart_on_many_plugs_but_not_on_four():
    errors = np.random.default_rng(3).normal(0, 0.05, (2, 80))
    assert clearly_worse(2 * errors[0], errors[1])
    assert not clearly_worse(np.full(4, 0.3), np.zeros(4))


@pytest.mark.parametrize("order", [slice(None), slice(None, None, -1)])
def test_sampling_bridges_neither_nulls_nor_gaps(order):
    depth, curve = np.array([0, 0.5, 1, 1.5, 2, 3, 3.5]), np.array([1, 2, NAN, 4, 5, 6, 7])
    expected = {-0.1: NAN, 0: 1, 0.125: 1.25, 0.5: 2, 0.6: NAN, 1.4: NAN, 1.5: 4, 2.5: NAN, 3.5: 7, 3.6: NAN}
    assert_allclose(Sampler(depth[order], 2).at(curve[order], np.array(list(expected))), list(expected.values()))


@pytest.mark.parametrize("depth", [[10.0], [10.0, 20.0, 30.0]])
def test_sparse_samples_are_not_joined(depth):
    assert_allclose(Sampler(np.array(depth), 2).at(np.array(depth), np.array([10.0, 15.0])), [10, NAN])


@pytest.mark.parametrize("plugs", [10, 40])
def test_plugs_of_other_rock_seldom_get_a_shift(plugs):
    random = np.random.default_rng(5)
    rows = 100 + 3 * np.arange(plugs)
    matches = [
        search_shift(Sampler(DEPTH, 2), beds(random, 0, 1), DEPTH[rows], beds(random, 0, 1)[rows], 3) for _ in range(40)
    ]
    assert np.mean([not (match.is_weak or match.at_edge) for match in matches]) <= 0.1
