import sys

import mpmath
import numpy as np
import pytest
import sympy as sp

from orbitproof.derive.studies import earth
from orbitproof.numeric.earth import constants, gravity
from orbitproof.numeric.earth.gravity import Gravity
from orbitproof.numeric.errors import NumericError

# From brahe's 40-digit test, and from heyoka 7.13.2.
EGM2008_VALUES = [
    (60, [6878136.3, 0, 0], [-8.4373561803435001, -2.3378351406397804e-5, 2.9872522103706019e-5]),
    (36, [0, 0, 7e6], [8.260260628601245e-5, -1.8454641039132336e-5, -8.112901407055435]),
]


def random_field(degree):
    c, s = np.tril(np.random.default_rng(degree).normal(size=(2, degree + 1, degree + 1)))
    s[:, 0] = 0
    return Gravity("random", 2.0, 0.9, c, s)


@pytest.mark.parametrize(("degree", "position", "expected"), EGM2008_VALUES)
def test_outside_values_from_the_file(shared, degree, position, expected):
    field = Gravity.read(shared / "gravity" / "EGM2008_70.gfc")
    np.testing.assert_allclose(field.acceleration(position, degree), expected, rtol=0, atol=1e-12)


@pytest.mark.parametrize(("degree", "position", "expected"), EGM2008_VALUES)
def test_outside_values_from_the_extra(degree, position, expected):
    pytest.importorskip("brahe")
    found = Gravity.egm2008().acceleration(position, degree=degree)
    np.testing.assert_allclose(found, expected, rtol=0, atol=1e-12)


def test_the_built_in_constants_are_those_of_egm2008():
    pytest.importorskip("brahe")
    whole, zonal = Gravity.egm2008(6), Gravity.zonal(6)
    np.testing.assert_allclose(zonal.c[:, 0], whole.c[:, 0], rtol=4e-16)
    assert (zonal.gm, zonal.radius) == (whole.gm, whole.radius)
    assert (whole.c[2, 2], whole.s[2, 2]) == (constants.C22, constants.S22)


@pytest.mark.parametrize("order", [0, 2, 4])
def test_the_recursion_matches_the_derived_gradient(order):
    field = random_field(4)
    potential = sum(
        field.c[n, m] * cosine + field.s[n, m] * sine
        for n in range(5)
        for m in range(min(n, order) + 1)
        for cosine, sine in [earth.solid_harmonic(n, m)]
    )
    pull = earth.gradient(potential.subs({earth.mu: field.gm, earth.R: field.radius}))
    derived = sp.lambdify([*earth.POSITION, earth.r], list(pull))
    points = [[0, 0, 1.1], [0, 0, -1], [1e-9, 0, 1], [1.2, 0, 0], [0.3, -0.8, 0.7]]
    expected = [derived(*point, np.linalg.norm(point)) for point in points]
    np.testing.assert_allclose(field.acceleration(points, order=order), expected, atol=1e-12)


@pytest.mark.parametrize("degree", [120, 1300])
def test_a_high_degree_sums_to_the_displaced_mass_that_it_describes(degree):
    # A unit mass on the equator at x = d has the coefficients d^n P_nm(0) / (2n + 1).
    d = 1e-19 ** (1 / degree)
    n, m = np.indices((degree + 1, degree + 1))
    central = np.cumprod([1, *(1 - 0.5 / np.arange(1, degree + 1))])  # C(2k, k) / 4^k
    size = np.sqrt(
        np.where(m, 2, 1) / (2 * n + 1) * central[abs(n - m) // 2] * central[(n + m) // 2]
    )
    c = np.tril(d**n * size * np.cos(np.pi / 2 * (n - m)).round())
    points = np.array([[0, 0, 1], [1e-7, 0, -1], [0.1, 0.1, 0.99], [0.6, 0, 0.8], [1, 0.01, 0]])
    apart = points - [d, 0, 0]
    expected = -apart / np.linalg.norm(apart, axis=1, keepdims=True) ** 3
    found = Gravity("displaced", 1.0, 1.0, c, 0 * c).acceleration(points)
    errors = np.linalg.norm(found - expected, axis=1) / np.linalg.norm(expected, axis=1)
    assert errors.max() < degree**2 * mpmath.eps


def test_positions_keep_their_shape():
    field = random_field(3)
    points = np.random.default_rng(1).uniform(1, 2, size=(3, 7, 3))
    together = field.acceleration(points)
    assert (together[2, 5] == field.acceleration(points[2, 5])).all()
    assert field.acceleration(np.empty((0, 3))).shape == (0, 3)
    assert (field.acceleration([2, 0, 0]) == field.acceleration([2.0, 0, 0])).all()


@pytest.mark.parametrize(
    ("action", "message"),
    [
        (lambda g: g.acceleration([7e6, 0, 0], degree=7), "degree 7 is beyond J2 to J6"),
        (lambda g: g.acceleration([7e6, 0, 0], degree=2, order=3), "order 3 is beyond"),
        (lambda g: g.acceleration([7e6, 0, 0], degree=2.5), "whole number"),
        (lambda g: g.acceleration([7e6, 0]), "3 numbers"),
        (lambda g: g.acceleration([7000, 0, 0]), "in metres"),
        (lambda g: g.acceleration([0, 0, 0]), "in metres"),
        (lambda g: g.acceleration([np.nan, 0, 0]), "finite"),
        (lambda g: g.acceleration("high"), "numbers"),
        (lambda g: Gravity.zonal(7), "ends at degree 6"),
        (lambda g: Gravity("x", -1, 1, g.c, g.s), "positive"),
        (lambda g: Gravity("x", 1, 1, g.c.T, g.s), "0 for m > n"),
    ],
)
def test_bad_input_is_named(action, message):
    with pytest.raises(NumericError, match=message):
        action(Gravity.zonal(6))


def test_without_the_extra_nothing_smaller_is_used_instead(monkeypatch):
    monkeypatch.setitem(sys.modules, "brahe", None)
    gravity._egm2008.cache_clear()
    assert Gravity.choose(None).label == "J2"
    assert Gravity.choose(0).label == "point mass"
    with pytest.raises(NumericError, match=r"orbitproof\[earth\]"):
        Gravity.choose(4)
