import numpy as np
import pytest
from scipy.optimize import brentq

from orbitproof.derive.codegen.evaluate import evaluate
from orbitproof.derive.codegen.numpy_namespace import NUMPY
from orbitproof.derive.studies.hover import arc
from orbitproof.derive.studies.hover.loop import C2, pogo, theta
from orbitproof.generated import hover
from orbitproof.studies.hover import runs
from orbitproof.studies.hover.pogo import (
    crossing_orbits,
    exact_arc,
    nearest_singular_orbits,
    peak_orbits,
    unit_pogo,
)
from orbitproof.studies.hover.printed import printed_delta_v

# Computed separately with mpmath and heyoka, at 8, 4, 3 and 2 pulses an orbit.
ORBITS = 1 / np.array([8, 4, 3, 2])
LINEAR = [2.03854503321, 2.86675580065, 2.87402043728, 2.35619449019]
PRINTED = [2.040132451, 2.872355348, 2.881479102, 2.363854603]
BELOW = [2.054176214, 2.880035276, 2.884966989, 2.364796462]
ABOVE = [2.023212939, 2.853667417, 2.863243230, 2.347732322]
PRINTED_CORRECTION = [0.066883, 0.189586, 0.255513, 0.321903]
EXACT_CORRECTION = [0.759386, 0.459864, 0.377908, 0.362087]
COST = [0.865, 0.608, 0.457, 0.25]


def test_linear_delta_v_and_cost():
    assert [unit_pogo(k).delta_v for k in ORBITS] == pytest.approx(LINEAR, abs=1e-11)
    assert [unit_pogo(k).cost for k in ORBITS] == pytest.approx(COST, abs=5e-4)


def test_printed_formula():
    assert printed_delta_v(ORBITS, 0.01) / 0.01 == pytest.approx(PRINTED, abs=1e-9)


@pytest.mark.parametrize(("delta", "expected"), [(0.01, BELOW), (-0.01, ABOVE)])
def test_exact_arc_and_shooting(delta, expected):
    assert exact_arc(np.pi * ORBITS, delta).pulse / delta == pytest.approx(expected, abs=1e-9)
    shots = [runs.shot(unit_pogo(k, delta))[0] / 0.01 for k in ORBITS]
    assert shots == pytest.approx(expected, abs=1e-9)


def test_corrections():
    assert hover.corrections(np.pi * ORBITS)[0] == pytest.approx(EXACT_CORRECTION, abs=1e-6)
    correction = arc.hybrid()["correction"].subs(C2, pogo()["C2"])
    (found,) = evaluate((correction,), {theta: np.pi * ORBITS}, NUMPY)
    assert found == pytest.approx(PRINTED_CORRECTION, abs=1e-6)


def test_special_intervals():
    assert crossing_orbits() == pytest.approx(0.40606732, abs=1e-8)
    assert nearest_singular_orbits(0.1) == pytest.approx(1.40672961, abs=1e-8)
    assert nearest_singular_orbits(1.99) == nearest_singular_orbits(2.5) > 2.4
    # A flat peak is placed only to the root of the rounding error.
    assert 1 / peak_orbits() == pytest.approx(3.43125093, abs=3e-7)
    assert unit_pogo(peak_orbits()).delta_v == pytest.approx(2.90780658, abs=1e-8)


def test_four_becomes_the_best_whole_number_at_a_finite_offset():
    def advantage(formula, delta):
        return formula(1 / 4, delta) - formula(1 / 3, delta)

    def exact(orbits, delta):
        return exact_arc(np.pi * orbits, delta).pulse

    assert brentq(lambda d: advantage(exact, d), 1e-3, 0.1) == pytest.approx(0.031, abs=2e-3)
    # By the printed formula three stay ahead.
    assert all(advantage(printed_delta_v, np.linspace(1e-3, 0.1, 50)) < 0)


@pytest.mark.parametrize("orbits", [0.01, 0.25, 0.41, 0.9, 1, 1.2, 1.7, 2.2, 3.6, 9.7])
@pytest.mark.parametrize("side", [1, -1])
def test_box_and_ranges_are_those_of_the_sampled_loop(orbits, side):
    loop = unit_pogo(orbits, side)
    path = loop.positions(loop.interval * np.linspace(-0.5, 0.5, 100_001))
    ranges = np.linalg.norm(path, axis=1)
    assert np.ptp(path, axis=0) == pytest.approx([loop.height, loop.width], rel=1e-7)
    assert (loop.least_range, loop.greatest_range) == pytest.approx(
        (ranges.min(), ranges.max()), rel=1e-5
    )


def test_a_loop_of_one_orbit_is_the_free_ellipse():
    loop = unit_pogo(1, 0.01)
    assert (loop.delta_v, loop.exact_pulse) == pytest.approx((0, 0), abs=1e-16)
    assert (loop.height, loop.width, loop.variance) == pytest.approx((0.02, 0.04, 2.5e-4))


def test_the_trends_that_the_interval_search_relies_on():
    loops = [unit_pogo(k) for k in np.linspace(0.005, 1, 200)]
    for name, sense in (("height", 1), ("width", 1), ("cost", -1)):
        assert all(sense * np.diff([getattr(loop, name) for loop in loops]) > 0)
    for name in ("delta_v", "least_range"):
        slopes = np.sign(np.diff([getattr(loop, name) for loop in loops]))
        assert np.count_nonzero(np.diff(slopes)) == 1
