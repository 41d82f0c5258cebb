from datetime import datetime

import numpy as np
import pytest

from orbitproof.generated import earth
from orbitproof.numeric.earth import constants, sky
from orbitproof.numeric.earth.epochs import J2000
from orbitproof.numeric.earth.fleet import Fleet
from orbitproof.numeric.earth.forces import ForceModel
from orbitproof.numeric.earth.gravity import Gravity
from orbitproof.numeric.errors import NumericError

STATE = np.array([1.2e6, -5.9e6, 3.1e6, 6.1e3, 3.0e3, 3.2e3])
EPOCH = datetime(2024, 3, 1)
SPIN = np.array([0, 0, constants.ROTATION_RATE])
# A small force is read off as a difference from gravity, so it has gravity's rounding.
ROUNDING = 4e-15


def extra(t=0.0, state=STATE, **forces):
    bare, full = (Fleet(ForceModel(epoch=EPOCH, **chosen)) for chosen in ({}, forces))
    return (full.rates(t, state) - bare.rates(t, state))[3:]


@pytest.fixture
def brahe():
    return pytest.importorskip("brahe")


def test_relativity_agrees_with_brahe(brahe):
    np.testing.assert_allclose(extra(relativity=True), brahe.accel_relativity(STATE), atol=ROUNDING)


def test_drag_agrees_with_brahe(brahe):
    density = ForceModel().density(STATE[:3], earth.NUMPY)
    expected = brahe.accel_drag_for_body(STATE, density, 100.0, 1.0, 2.0, np.eye(3), SPIN)
    np.testing.assert_allclose(extra(drag=0.02), expected, atol=ROUNDING)


def test_solar_pressure_agrees_with_brahe(brahe):
    sun = sky.sun_and_moon(EPOCH, np.array(0.0))[:3]
    light = constants.SOLAR_PRESSURE
    expected = brahe.accel_solar_radiation_pressure(STATE[:3], sun, 100.0, 1.5, 1.0, light)
    np.testing.assert_allclose(extra(radiation=0.015), expected, atol=ROUNDING)


@pytest.mark.parametrize("body", ["sun", "moon"])
def test_sun_and_moon_agree_with_brahes_rougher_ephemeris(brahe, body):
    date = brahe.Epoch.from_date(2024, 3, 1, brahe.TimeSystem.TT)
    expected = getattr(brahe, f"accel_third_body_{body}")(date, STATE[:3])
    # Its frame is of J2000, 0.14 degrees away, and its Moon is good to a few arcminutes.
    assert np.linalg.norm(extra(**{body: True}) - expected) < 0.02 * np.linalg.norm(expected)


def test_the_shadow_agrees_with_the_overlap_of_two_discs(brahe):
    sun = np.array([constants.ASTRONOMICAL_UNIT, 0, 0])
    angles = np.pi - np.arcsin(constants.RADIUS / 7e6) + np.linspace(-0.007, 0.007, 29)
    points = 7e6 * np.array([np.cos(angles), np.sin(angles), 0 * angles])
    (elevation,) = earth.sun_elevation(*points, *sun, constants.RADIUS, constants.SUN_RADIUS)
    (lit,) = earth.sunlit_fraction(elevation)
    assert (lit[0], lit[-1]) == pytest.approx((1, 0), abs=1e-16)
    # The limb's curvature, which we leave out, is the ratio of the two discs: 0.4 %.
    expected = [brahe.eclipse_conical(point.copy(), sun) for point in points.T]
    np.testing.assert_allclose(lit, expected, atol=0.004)


def test_the_dipole_turns_with_the_earth():
    t = 20000.0
    angle = sky.rotation_angle(EPOCH) + constants.ROTATION_RATE * t
    horizontal = complex(*constants.DIPOLE[:2]) * np.exp(1j * angle)
    moment = np.array([horizontal.real, horizontal.imag, constants.DIPOLE[2]])
    r = np.linalg.norm(STATE[:3])
    up = STATE[:3] / r
    field = (constants.DIPOLE_RADIUS / r) ** 3 * (3 * (moment @ up) * up - moment)
    expected = -1e-4 * np.cross(STATE[3:] - np.cross(SPIN, STATE[:3]), field)
    np.testing.assert_allclose(extra(t, charge=-1e-4), expected, atol=ROUNDING)


@pytest.mark.parametrize(
    ("km", "density"), [(100, 5.297e-7), (200, 2.789e-10), (400, 3.725e-12), (1000, 3.019e-15)]
)
def test_the_atmosphere_follows_vallados_table_at_equator_and_pole(km, density):
    polar = constants.RADIUS * (1 - constants.FLATTENING)
    for point in ([constants.RADIUS + 1e3 * km, 0, 0], [0, 0, polar + 1e3 * km]):
        assert ForceModel().density(point, earth.NUMPY) == pytest.approx(density, rel=0.04, abs=0)


def test_the_sky_table_keeps_to_erfa():
    times = np.random.default_rng(0).uniform(-20, 20, 50) * constants.DAY
    first, table = sky.sky_table(EPOCH, times.max(), times.min())
    segments, fractions = np.divmod(times / sky.SEGMENT, 1)
    powers = (2 * fractions[:, None] - 1) ** np.arange(sky.TERMS)
    fitted = np.einsum("tk,tkc->tc", powers, table[segments.astype(int) - first])[:, :6]
    # A metre is far below ERFA's own errors, which are kilometres.
    assert np.abs(fitted - sky.sun_and_moon(EPOCH, times)).max() < 1


def test_sun_moon_and_earth_line_up_at_a_known_eclipse():
    # Greatest at 18:17:20 UT on 8 April 2024, with the Sun over 93.9 W, 7.6 N.
    moment = datetime(2024, 4, 8, 18, 17, 20)
    sun, moon = sky.sun_and_moon(moment, np.array(0.0)).reshape(2, 3)
    assert np.degrees(np.arccos(sun @ moon / np.linalg.norm(sun) / np.linalg.norm(moon))) < 0.4
    longitude = np.degrees(np.arctan2(sun[1], sun[0]) - sky.rotation_angle(moment))
    assert longitude % 360 - 360 == pytest.approx(-93.9, abs=0.1)
    assert np.degrees(np.arcsin(sun[2] / np.linalg.norm(sun))) == pytest.approx(7.6, abs=0.1)


def test_each_satellite_may_have_its_own_area():
    fleet = Fleet(ForceModel(drag=(0.0, 0.02), epoch=EPOCH), satellites=2)
    first, second = fleet.rates(0, [*STATE, *STATE]).reshape(2, 6)
    np.testing.assert_allclose((second - first)[3:], extra(drag=0.02), atol=ROUNDING)


@pytest.mark.parametrize(
    ("action", "message"),
    [
        (lambda: ForceModel(drag=-1), "drag cannot be negative"),
        (lambda: ForceModel(radiation="large"), "radiation must be finite numbers"),
        (lambda: ForceModel(36), "must be a Gravity"),
        (lambda: ForceModel(epoch="03/04/2025"), "epoch must be a date"),
        (lambda: ForceModel(atmosphere=[(1e-7, 0)]), "scale heights"),
        (lambda: Fleet(ForceModel(drag=(1, 2)), 3), "2 values for 3 satellites"),
        (lambda: Fleet(ForceModel(), 0), "satellites must be"),
        (lambda: Fleet(ForceModel(Gravity.zonal(0)), thrust=lambda *_: [0]).kernel, "not 3"),
        (lambda: sky.sun_and_moon(J2000, np.array(4e9)), "1900 to 2099"),
    ],
)
def test_bad_input_is_named(action, message):
    with pytest.raises(NumericError, match=message):
        action()
