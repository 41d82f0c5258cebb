import numpy as np
import pytest

from orbitproof.generated import hill
from orbitproof.numeric.elements import Classical
from orbitproof.numeric.frames import inertial_to_rsw, rsw_axes
from orbitproof.numeric.kepler import propagate_kepler
from orbitproof.studies.hill import runs
from orbitproof.studies.hill.transition import aim, circular_transition, transition


def test_vallados_example():
    end = circular_transition(0.0010854102839342136, 300) @ [0, 0, 0, -0.1, -0.04, -0.02]
    assert end[:3] == pytest.approx([-33.345724432188, -1.473560307487, -5.894530311608], abs=1e-12)


def test_yamanaka_and_ankersens_scenario():
    mu = 3.9860093683947e14
    chief = Classical(6878136.3 / 0.9, 0.1, true_anomaly=np.pi / 4).state(mu)
    end = transition(chief, 13260, mu) @ [-10, 100, -10, -0.1, 0.1, -0.1]
    assert end[:3] == pytest.approx([-195.536435122, -2908.182250516, -6.202752619], abs=1e-9)


@pytest.mark.parametrize("e", [0, 1e-15, 1e-13])
def test_a_circular_chief_needs_no_special_case(e):
    times = np.linspace(-7, 7, 15)
    found = transition(Classical(1, e, 1, 2, 3, 4).state(1), times, 1)
    np.testing.assert_allclose(found, circular_transition(1, times), atol=1e-13 + 1e3 * e)


@pytest.mark.parametrize(("a", "e"), [(1, 0.3), (1, 0.9), (-1, 1.5)])
def test_the_matrix_is_that_of_the_integrated_variational_equations(a, e):
    chief, times = Classical(a, e, 1, 2, 3, 0.5).state(1), np.array([0, 8.0])
    ends = np.array([runs.deviation(chief, column, times)[-1] for column in np.eye(6)])
    later = propagate_kepler(chief, 8, 1)
    # The change of frame is linear in the deviation, so it takes whole columns.
    before = inertial_to_rsw(chief, chief + np.eye(6)).T
    after = inertial_to_rsw(later, later + ends).T
    np.testing.assert_allclose(
        transition(chief, 8, 1) @ before, after, atol=1e-12 * abs(after).max()
    )


def test_the_generated_equations_are_those_that_the_matrix_solves():
    step, n = 1e-5, 1.3
    before, now, after = circular_transition(n, 2 + step * np.array([-1, 0, 1])) @ runs.DIRECTION
    assert hill.clohessy_wiltshire(*now, n) == pytest.approx(
        (after - before) / (2 * step), abs=1e-9
    )


def test_aim_leaves_a_direction_without_leverage_alone():
    state = Classical(1).state(1)
    target = propagate_kepler(state, np.pi, 1)[:3] + np.array([1e-4, 2e-4, 3e-4])
    found = aim(state, target, np.pi, 1, weakest=0.1)
    miss = rsw_axes(state) @ (propagate_kepler(found, np.pi, 1)[:3] - target)
    assert miss == pytest.approx([0, 0, -3e-4], abs=1e-13)
