import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from orbitproof.studies.cable.hybrid import on_cable, simulate
from orbitproof.studies.cable.model import Model
from orbitproof.studies.cable.rest import Stability, rest_points
from orbitproof.studies.cable.runs import FORCED, orbits


def pushed(radial, along):
    return Model((3.0, 0.0), (radial, along))


def test_a_free_pair_hangs_up_or_down_or_rests_on_the_track():
    *vertical, line = rest_points(Model.derived())
    assert sorted(point.position[0] for point in vertical) == [-1, 1]
    for point in vertical:
        assert (point.tension, point.stability) == (3, Stability.STABLE)
        assert point.rate == pytest.approx(math.sqrt(3))
    assert (line.position, line.end, line.taut) == ((0, -1), (0, 1), False)
    assert line.stability is Stability.DRIFTING


@pytest.mark.parametrize("drag", [1e-12, 1e-6, 0.5])
def test_any_drag_trades_the_loose_line_for_a_trailing_point(drag):
    *_, trailing = points = rest_points(pushed(0, -drag))
    assert [point.taut for point in points] == [True] * 3
    assert trailing.position == pytest.approx((0, -1))
    assert trailing.tension == pytest.approx(drag, rel=1e-3)
    assert trailing.stability is Stability.UNSTABLE


@pytest.mark.parametrize(("drag", "stability"), [(3, Stability.MARGINAL), (4, Stability.STABLE)])
def test_strong_drag_leaves_only_the_trailing_point(drag, stability):
    (point,) = rest_points(pushed(0, -drag))
    assert point.position == pytest.approx((0, -1), abs=1e-4)
    assert point.stability is stability


def test_a_radial_push_above_the_tide_leaves_one_point():
    (point,) = rest_points(pushed(-4, 0))
    assert (point.position[0], point.tension) == (-1, 7)


@given(st.floats(-5, 5), st.floats(0.01, 5), st.sampled_from([-1, 1]))
def test_none_is_missed_by_a_search_round_the_circle(radial, along, side):
    angle = np.linspace(-math.pi, math.pi, 100_001) + 1e-3
    x, y = np.cos(angle), np.sin(angle)
    fx, fy = 3 * x + radial, side * along
    torque, outward = x * fy - y * fx, x * fx + y * fy
    crossing = (torque[:-1] * torque[1:] < 0) & (outward[1:] > 0)
    found = [point.position for point in rest_points(pushed(radial, fy))]
    expected = sorted(zip(x[1:][crossing], y[1:][crossing], strict=True))
    assert np.array(sorted(found)) == pytest.approx(np.array(expected), abs=1e-4)


def test_each_point_behaves_as_its_label_says():
    model, nudge = FORCED.averaged(), 1e-9
    for point in rest_points(model):
        motion = simulate(model, on_cable(point.angle + nudge), orbits(0.5), 0)
        wave = np.cos if point.stability is Stability.STABLE else np.cosh
        away = np.hypot(*(motion.states[:2].T - point.position).T)
        assert away == pytest.approx(nudge * np.abs(wave(point.rate * motion.times)), abs=1e-12)
        assert motion.tension[0] == pytest.approx(point.tension)


def test_a_neighbour_of_the_loose_line_drifts_along_it():
    motion = simulate(Model.derived(), (1e-4, 0, 0, 0), orbits(10), 0)
    assert motion.states[1, -1] == pytest.approx(-6e-4 * motion.times[-1])
