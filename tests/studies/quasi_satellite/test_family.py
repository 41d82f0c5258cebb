import numpy as np
import pytest
from scipy.optimize import brentq

from orbitproof.numeric.taylor.integrate import integrate
from orbitproof.studies.quasi_satellite.family import family, periodic_orbit
from orbitproof.studies.quasi_satellite.model import Secondary, starts


@pytest.mark.parametrize(
    ("gamma", "distance", "period", "index"),
    [(0, 0.659658383, 2.52523443, -0.508087), (-5, 2.23577753, 5.92171593, 0.533652)],
)
def test_hills_family_f(gamma, distance, period, index):
    hill = Secondary.in_hill_limit(1.0)
    found = brentq(lambda x: periodic_orbit(hill, x).gamma - gamma, 0.3, 4, xtol=1e-13)
    orbit = periodic_orbit(hill, found)
    # To one unit in the last digit given.
    assert (orbit.distance, orbit.period) == pytest.approx((distance, period), abs=1e-8)
    assert orbit.stability_index == pytest.approx(index, abs=1e-6)


def test_a_distant_retrograde_orbit_of_jpls_earth_moon_catalogue():
    moon = Secondary.of(0.01215058560962404, 1737.4 / 384400)
    orbit = periodic_orbit(moon, (1 - moon.mu - 0.9365533473672659) / moon.radius)
    rotating_speed = (orbit.speed + orbit.distance) * moon.radius
    expected = (0.543422052357867, 0.6101931543722168, 3.13809213281909)
    assert (rotating_speed, orbit.period, orbit.jacobi) == pytest.approx(expected, abs=1e-12)


def test_an_oblate_member_closes_and_has_the_index_of_its_neighbours():
    body = Secondary.of(1e-3, 0.02, j2=0.1)
    orbit = periodic_orbit(body, 3.0)
    start = starts(orbit.distance, orbit.speed)

    def after_a_period(state):
        return integrate(body.field, (0, orbit.period), state, parameters=body.parameters).y_end[:4]

    assert after_a_period(start) == pytest.approx(start[:4], abs=1e-12)
    step = 1e-5  # central differences are then good to about its square
    trace = sum(
        (after_a_period(start + step * unit) - after_a_period(start - step * unit))[i] / (2 * step)
        for i, unit in enumerate(np.eye(5)[:4])
    )
    assert orbit.stability_index == pytest.approx((trace - 2) / 2, abs=1e-7)


@pytest.mark.parametrize("kappa", [1e-4, 1, 1e4, 1e8])
def test_the_family_is_found_and_stable_across_the_map(kappa):
    orbits = family(Secondary.in_hill_limit(kappa), np.linspace(1, 10, 10))
    assert [orbit.stable for orbit in orbits] == [True] * 10
