import numpy as np
import pytest

from orbitproof.numeric import frames
from orbitproof.numeric.elements import Classical
from orbitproof.numeric.errors import NumericError


def test_outside_values():
    relative = frames.inertial_to_rsw([1, 0, 0, 0, 1, 0], [1.001, 0, 0, 0, 1, 0])
    assert relative == pytest.approx([0.001, 0, 0, 0, -0.001, 0], abs=1e-15)
    assert frames.rsw_axes([1, 0, 0, 0.1, 1, 0])[1].tolist() == [0, 1, 0]
    assert frames.rsw_to_lvlh([1, 2, 3]).tolist() == [2, -3, -1]
    assert frames.lvlh_to_rsw([2, -3, -1, 5, -6, -4]).tolist() == [1, 2, 3, 4, 5, 6]


@pytest.mark.parametrize("e", [0, 0.6])
@pytest.mark.parametrize("inclination", [0, 1, np.pi])
@pytest.mark.parametrize(
    ("there", "back"),
    [
        (frames.inertial_to_rsw, frames.rsw_to_inertial),
        (frames.inertial_to_lvlh, frames.lvlh_to_inertial),
    ],
)
def test_round_trip_over_leading_axes(e, inclination, there, back):
    rng = np.random.default_rng(2)
    chief = Classical(1, e, inclination, *rng.uniform(0, 6, (3, 50))).state(1)
    deputy = chief + rng.normal(0, 0.01, (4, 50, 6))
    for acceleration in (None, rng.normal(size=3)):
        found = back(chief, there(chief, deputy, acceleration), acceleration)
        np.testing.assert_allclose(found, deputy, rtol=0, atol=4 * np.finfo(float).eps)


def test_velocity_is_the_rate_of_the_relative_position_under_any_force():
    push, step = np.array([-0.9, 0.2, 0.4]), 1e-5
    times = np.array([[-step], [0], [step]])
    speed, drift = np.array([0.1, 1, 0.3]), np.array([0, 1.1, 0.2])
    chief = np.hstack([[1, 0, 0] + speed * times + push * times**2 / 2, speed + push * times])
    deputy = np.hstack([[1.1, 0.2, 0.3] + drift * times, drift + 0 * times])
    before, now, after = frames.inertial_to_rsw(chief, deputy, push)
    rate = (after - before)[:3] / (2 * step)
    assert now[3:] == pytest.approx(rate, abs=10 * step**2)
    assert frames.inertial_to_rsw(chief[1], deputy[1])[3:] != pytest.approx(rate, abs=0.01)


def test_a_falling_chief_has_no_axes():
    with pytest.raises(NumericError, match="chief has no orbit plane"):
        frames.rsw_axes([1, 0, 0, -1, 0, 0])
