from dataclasses import replace

import numpy as np
import pytest

from orbitproof.numeric.earth.constants import GM
from orbitproof.studies.hover.flight import SAMPLES, Mission, pair_under
from orbitproof.studies.hover.forces import force_model
from orbitproof.studies.hover.pogo import Pogo
from orbitproof.studies.hover.spacecraft import Spacecraft

RADIUS = 7e6
# Its burns are long, and use much of its mass.
SLUGGISH = Spacecraft(mass=100, thrust=2, isp=10, smallest_impulse=0, propellant=50)


@pytest.fixture(scope="module")
def kepler():
    return Mission(pair_under(force_model("two-body")), Pogo.at(RADIUS, 1000, 0.25), 8, 0.9)


@pytest.fixture(scope="module")
def real(kepler):
    return replace(kepler, pair=pair_under(force_model()), pulses=24)


@pytest.mark.parametrize("depth", [1e3, -1e3, 2e5])
@pytest.mark.parametrize("retarget", [False, True])
def test_in_two_body_motion_every_pulse_is_at_the_burn_point(kepler, depth, retarget):
    loop = Pogo.at(RADIUS, depth, 0.25)
    flight = replace(kepler, loop=loop).pogo(retarget=retarget)
    assert np.abs(flight.positions[SAMPLES // 2 :: SAMPLES] - [-depth, 0, 0]).max() < 1e-3
    assert flight.delta_v == pytest.approx(8 * abs(loop.exact_pulse), rel=1e-6)


def test_box_and_variance_are_the_theorys(kepler):
    flight, loop = kepler.pogo(retarget=False), kepler.loop
    # The theory is off by R / r0, and the samples by 5 / N².
    assert flight.box == pytest.approx([loop.height, loop.width, 0], rel=1e-3, abs=1e-6)
    assert flight.variance == pytest.approx(loop.variance, rel=1e-3)


def test_true_hover_costs_gravity_less_the_centripetal_acceleration(kepler):
    flight, radius = kepler.true_hover(), RADIUS - 1000
    acceleration = GM / radius**2 - GM / RADIUS**3 * radius
    assert flight.delta_v == pytest.approx(acceleration * flight.times[-1], rel=1e-8)
    assert flight.box.max() < 1e-5


def test_finite_burns_deliver_their_delta_v_as_the_mass_falls(kepler):
    flight = replace(kepler, craft=SLUGGISH).pogo(retarget=False)
    assert flight.delta_v == pytest.approx(8 * kepler.loop.exact_pulse, rel=1e-10)


def test_a_finite_burn_cuts_the_corner(kepler):
    craft = replace(SLUGGISH, isp=1e4)
    flight = replace(kepler, craft=craft, pulses=1).pogo(retarget=False)
    pulse, burn = kepler.loop.exact_pulse, craft.burn_time(kepler.loop.exact_pulse)
    cut = flight.positions[SAMPLES // 2, 0] + 1000
    assert cut == pytest.approx(pulse * burn / 8, rel=(kepler.loop.mean_motion * burn) ** 2)


def test_a_pulse_under_the_smallest_impulse_is_not_fired(kepler):
    craft = replace(SLUGGISH, smallest_impulse=1e3)
    assert replace(kepler, craft=craft).pogo(retarget=False).delta_v == 0


@pytest.mark.parametrize("orbits", [0.1, 0.25, 0.5, 0.8])
def test_retargeting_holds_the_box_that_open_loop_leaves(real, orbits):
    mission = replace(real, loop=Pogo.at(RADIUS, 1000, orbits))
    steered, loop = mission.pogo(retarget=True), mission.loop
    held, loose = (
        np.abs(flight.positions[:, :2] - loop.repeated(flight.times)).max()
        for flight in (steered, mission.pogo(retarget=False))
    )
    # One coast's error is a few J2 R times the square of its angle; open loop adds them up.
    assert held < min(loose, 5e-3 * loop.depth * (2 * np.pi * orbits) ** 2)
    assert steered.delta_v == pytest.approx(24 * loop.delta_v, rel=0.05)


def test_re_entry_ends_the_flight(real):
    mission = replace(real, loop=Pogo.at(6378137 + 130e3, 100, 0.25))
    for flight in (mission.pogo(retarget=True), mission.true_hover()):
        assert flight.outcome == "re-entry"
        assert len(flight.times) == len(flight.positions) < 24 * SAMPLES
