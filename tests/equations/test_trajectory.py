import numpy as np
from numpy.testing import assert_allclose

from shalysat_cli.equations.trajectory import direction, dogleg, minimum_curvature


def test_a_quarter_circle_is_exact_between_its_two_stations_and_goes_straight_on():
    radius, depth = 2000 / np.pi, np.array([0, 123, 500, 1000])
    path = minimum_curvature([0, 1000], [0, 90], [90, 90], [*depth, 1100])
    assert_allclose(path[:-1, 2], radius * np.sin(depth / radius), atol=1e-9)
    assert_allclose(path[:-1, 1], radius * (1 - np.cos(depth / radius)), atol=1e-9)
    assert_allclose(path[-1], [0, radius + 100, radius], atol=1e-9)


def test_a_leg_that_builds_and_turns():
    assert_allclose(np.degrees(dogleg(direction(15, 20), direction(25, 45))), 12.9517, atol=5e-5)
    path = minimum_curvature([3500, 3600], [15, 25], [20, 45], [3600, 3540])
    assert_allclose(path, [[27.218, 19.451, 94.012], [10.214, 5.250, 38.302]], atol=5e-4)


def test_a_straight_hole_and_a_single_depth():
    assert_allclose(minimum_curvature([0, 50, 200], [60] * 3, [0] * 3, 120), [120 * 0.75**0.5, 0, 60], atol=1e-9)
