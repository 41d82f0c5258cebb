import numpy as np
import pytest

from orbitproof.numeric.elements import Classical, Equinoctial, eccentricity_vector
from orbitproof.numeric.errors import NumericError

MU = 3.986004418e14
EPS = np.finfo(float).eps


def orbits(e, inclination):
    rng = np.random.default_rng(1)
    return Classical(rng.uniform(7e6, 4e7, 200), e, inclination, *rng.uniform(0, 6.28, (3, 200)))


def mismatch(state, other):
    """The worst error of position or velocity, relative to its length."""
    pairs = state.reshape(-1, 3)
    return np.max(
        np.linalg.norm(pairs - other.reshape(-1, 3), axis=1) / np.linalg.norm(pairs, axis=1)
    )


@pytest.mark.parametrize("kind", [Classical, Equinoctial])
@pytest.mark.parametrize("e", [0, 1e-15, 1e-9, 0.1, 0.7])
@pytest.mark.parametrize("inclination", [0, 1e-15, 1e-9, 1, np.pi / 2, 3, np.pi - 1e-9, np.pi])
def test_states_round_trip_to_machine_precision(kind, e, inclination):
    state = orbits(e, inclination).state(MU)
    # A few angles round by 4 eps each, and near periapsis the mean anomaly's error is magnified.
    bound = 24 * EPS * np.sqrt(1 + e) / (1 - e) ** 1.5
    assert mismatch(state, kind.from_state(state, MU).state(MU)) < bound


def test_elements_round_trip():
    elements = orbits(0.3, 1.0)
    for found, given in zip(Classical.from_state(elements.state(MU), MU), elements, strict=True):
        np.testing.assert_allclose(found, given, rtol=1e-14, atol=1e-14)


def test_vallado_example_2_5():
    state = [6524.834, 6862.875, 6448.296, 4.901327, 5.533756, -1.976341]
    a, e, *angles = Classical.from_state(state, 398600.4418)
    assert a == pytest.approx(36127.34, abs=0.01)
    assert e == pytest.approx(0.832853, abs=1e-6)
    assert np.degrees(angles) == pytest.approx([87.870, 227.898, 53.38, 92.335], abs=0.006)


def test_undefined_angles_are_zero():
    assert Classical.from_state([0, 1, 0, -1, 0, 0], 1) == (1, 0, 0, 0, 0, np.pi / 2)
    assert Classical.from_state([0, 1, 0, 1, 0, 0], 1) == (1, 0, np.pi, 0, 0, 1.5 * np.pi)


@pytest.mark.parametrize("sense", [1, -1])
def test_equinoctial_elements_follow_their_definition(sense):
    classical = Classical(2.0, 0.2, 1.1, 0.4, 0.9, 0.5)
    found = Equinoctial.from_state(classical.state(1), 1, retrograde=sense < 0)
    longitude, tilt = 0.9 + sense * 0.4, np.tan(0.55) ** sense
    assert found[:6] == pytest.approx(
        [
            2,
            0.2 * np.cos(longitude),
            0.2 * np.sin(longitude),
            tilt * np.cos(0.4),
            tilt * np.sin(0.4),
            longitude + classical.mean_anomaly,
        ],
        rel=1e-14,
    )


def test_eccentricity_vector_points_to_periapsis():
    elements = orbits(0.3, 1.0)
    periapsis = elements._replace(true_anomaly=0).state(MU)[:, :3]
    np.testing.assert_allclose(
        eccentricity_vector(elements.state(MU), MU),
        0.3 * periapsis / (0.7 * elements.a[:, None]),
        atol=16 * EPS,
    )


def test_hyperbola_round_trips():
    elements = Classical(-2.0, 1.5, 0.3, 1.0, 2.0, 0.7)
    assert Classical.from_state(elements.state(1), 1) == pytest.approx(elements, rel=1e-14)


def test_leading_axes_broadcast():
    state = Classical(np.ones((4, 1)), 0.1, true_anomaly=np.arange(3)).state(1)
    assert state.shape == (4, 3, 6)
    assert {np.shape(part) for part in Equinoctial.from_state(state, 1)} == {(4, 3)}


@pytest.mark.parametrize(
    ("action", "message"),
    [
        (lambda: Classical.from_state([1, 0, 0, 2, 0, 0], 1), "no orbit plane"),
        (lambda: Classical.from_state([2, 0, 0, 0, 1, 0], 1), "parabola"),
        (lambda: Classical.from_state(np.ones((6, 9)), 1), "transpose"),
        (lambda: Classical.from_state([1, 0, 0, 0, np.nan, 0], 1), "NaN"),
        (lambda: Classical(1).state(-1), "mu must be positive"),
        (lambda: Classical(1, 1.5).state(1), "a hyperbola a < 0"),
        (lambda: Classical(-1, 2, true_anomaly=3).state(1), "asymptote"),
        (lambda: Classical("7000 km").state(1), "a must hold real numbers"),
        (lambda: Equinoctial.from_state([1, 0, 0, 0, 2, 0], 1), "need an ellipse"),
        (lambda: Equinoctial.from_state([1, 0, 0, 0, -1, 0], 1, retrograde=False), "singular"),
    ],
)
def test_bad_input_is_named(action, message):
    with pytest.raises(NumericError, match=message):
        action()
