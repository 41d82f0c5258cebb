import numpy as np
import pytest
from scipy.integrate import solve_ivp

from orbitproof.numeric.elements import Classical
from orbitproof.numeric.errors import NumericError
from orbitproof.numeric.kepler import mean_to_true, propagate_kepler, true_to_mean


def gravity(t, y):
    return [*y[3:], *(-y[:3] / np.linalg.norm(y[:3]) ** 3)]


@pytest.mark.parametrize("speed", [0.5, 1, 1.3, np.sqrt(2) - 1e-9, np.sqrt(2), 1.5, 30])
@pytest.mark.parametrize("end", [-7, 9])
def test_every_conic_agrees_with_integration(speed, end):
    start = [1, 0, 0, *(speed * np.array([2, 10, 11]) / 15)]
    times = np.linspace(0, end, 12)
    run = solve_ivp(gravity, (0, end), start, "DOP853", times, rtol=1e-13, atol=1e-14)
    np.testing.assert_allclose(propagate_kepler(start, times, 1), run.y.T, rtol=1e-9, atol=1e-9)


@pytest.mark.parametrize("e", [0, 1e-9, 0.3, 0.9])
def test_propagation_advances_the_mean_anomaly(e):
    elements, times = Classical(1.0, e, 1, 2, 3, 0.4), np.linspace(-20, 20, 401)
    later = elements._replace(true_anomaly=mean_to_true(elements.mean_anomaly + times, e))
    # The period is known to a few eps / (1 - e), and periapsis accelerates by 1 / (1 - e)^2.
    bound = 20 * 8 * np.finfo(float).eps / (1 - e) ** 3
    found = propagate_kepler(elements.state(1), times, 1)
    np.testing.assert_allclose(found, later.state(1), rtol=0, atol=bound)


def test_a_hyperbola_is_followed_far_out():
    end = propagate_kepler([1, 0, 0, 0, 2, 0], 1e12, 1)
    assert np.linalg.norm(end[:3]) == pytest.approx(np.sqrt(2) * 1e12, rel=1e-10)


@pytest.mark.parametrize("e", [0, 0.5, 0.99, 0.999999])
def test_anomalies_round_trip_and_keep_whole_turns(e):
    mean = np.concatenate([np.linspace(-30, 30, 1001), [1e-12, 2 * np.pi]])
    true = mean_to_true(mean, e)
    assert np.all(np.abs(true - mean) < np.pi)
    np.testing.assert_allclose(true_to_mean(true, e), mean, rtol=0, atol=1e-13 / np.sqrt(1 - e))


def test_mean_anomaly_needs_an_ellipse():
    with pytest.raises(NumericError, match="needs an ellipse"):
        mean_to_true(1, 1.2)
