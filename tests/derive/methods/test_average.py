import mpmath
import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st
from sympy import Rational, cos, pi, sin, sqrt

from orbitproof.derive.errors import DerivationError
from orbitproof.derive.methods.average import average, average_over_orbit

x, a, e, k, b, r, f, E, M = sp.symbols("x a e k b r f E M")
VALUES = {a: Rational(7, 4), e: Rational(2, 5), k: Rational(-7, 10), b: Rational(1, 3)}
HALF = Rational(1, 2)


def quadrature(expression, low=0, high=2 * pi):
    integrand = sp.lambdify(x, expression.subs(VALUES), "mpmath")
    edges = mpmath.linspace(float(low), float(high), 5)
    return complex(mpmath.quad(integrand, edges)) / float(high - low)


def value(derivation):
    return complex(derivation["mean"].subs(VALUES).evalf(30))


@pytest.mark.parametrize(
    "expression",
    [
        a,
        sin(x) ** 6 * cos(x) ** 2,
        (a + cos(2 * x + b)) ** 3 * sin(b - 2 * x),
        sin(x / 2) ** 2,
        1 / (1 + e * cos(x)),
        cos(3 * x) / (1 + e * cos(x)) ** 4,
        sin(x) / (a + sin(x)) ** 2,
        sin(2 * x) / (3 + cos(x) - 2 * sin(x)),
        cos(x) / (a + e * cos(x - b)) ** 2,
        cos(x) / (cos(x) - 3) ** 3,
        sqrt(a + sin(x) ** 2),
        cos(x) ** 4 * (5 - 4 * sin(x) ** 2) ** Rational(-5, 2),
        cos(2 * x) * (1 - 2 * e * cos(x) + e**2) ** Rational(-3, 2),
        sin(3 * x) * sqrt(2 + sin(3 * x)) + cos(x) * sqrt(2 + sin(3 * x)),
        cos(x) ** 2 * (a + b * sin(x) ** 2) ** k,
        (3 + cos(x)) ** Rational(1, 3),
        (3 + cos(x)) ** 0.5,
        abs(sin(x)) ** 3 * cos(2 * x),
        abs(cos(x)) * sin(x) ** 2,
        sqrt(1 - cos(x)),
        (sin(x + b) ** 2) ** (13 * HALF) * cos(2 * x),
        sqrt((1 + e * cos(x)) / (1 - e * cos(x))),
        sqrt(2 + cos(x)) / (4 + 2 * cos(x)),
        (1 + 1 / (2 + cos(x))) ** 2,
        sqrt(a * sin(x) ** 2 + a * cos(x) ** 2),
    ],
    ids=str,
)
def test_a_mean_over_a_turn_agrees_with_quadrature(expression):
    assert value(average(expression, x)) == pytest.approx(quadrature(expression), abs=1e-11)


@given(
    middle=st.integers(6, 9),
    waves=st.tuples(st.integers(-3, 3), st.integers(-3, 3)),
    frequency=st.integers(1, 3),
    powers=st.tuples(st.integers(0, 3), st.integers(0, 3)),
    power=st.sampled_from([-3, -1, -HALF, -3 * HALF, 5 * HALF, Rational(2, 3)]),
)
def test_any_polynomial_times_a_power_of_one_harmonic(middle, waves, frequency, powers, power):
    base = middle + waves[0] * cos(frequency * x) + waves[1] * sin(frequency * x)
    expression = sin(x) ** powers[0] * cos(x) ** powers[1] * base**power
    # The trapezoidal rule converges geometrically on a periodic analytic function.
    integrand = sp.lambdify(x, expression, "math")
    expected = sum(integrand(2 * float(pi) * i / 360) for i in range(360)) / 360
    assert value(average(expression, x)) == pytest.approx(expected, abs=1e-11)


def test_half_integer_powers_come_out_as_elliptic_integrals():
    mean = average(sqrt(cos(x) ** 2 + 4 * sin(x) ** 2), x)["mean"]
    assert mean == 4 * sp.elliptic_e(Rational(3, 4)) / pi


def test_a_mean_is_undefined_outside_its_conditions():
    result = average(1 / (1 + e * cos(x)), x)
    assert len(result["conditions"]) == 2
    assert result["mean"].subs(e, 2) is sp.nan
    for assume in (result["conditions"], [e >= 0, e < 1]):
        settled = average(1 / (1 + e * cos(x)), x, assume=assume)
        assert settled["conditions"] == ()
        assert settled["mean"].subs(e, Rational(3, 5)) == Rational(5, 4)


def test_a_weak_inequality_does_not_rule_out_a_pole():
    assert average(1 / (1 + e * cos(x)), x, assume=[e >= 0, e <= 1])["conditions"]


@pytest.mark.parametrize(
    ("expression", "reason"),
    [
        (sp.tan(x), "no rule"),
        (sp.exp(cos(x)), "no rule"),
        (cos(k * x), "no rule"),
        (x**2, "needs limits"),
        (sin(x / 2), "needs limits"),
        (1 / (1 + 2 * cos(x)), "not positive"),
        (sin(x) / cos(x), "not positive"),
        (sqrt(cos(x) - 2), "not positive"),
        (1 / (1 - cos(x)), "diverges"),
        (sqrt(3 + cos(x) + cos(2 * x)), "one harmonic"),
        (sqrt(2 + cos(x)) / (3 + sin(x)), "unlike powers"),
        (cos(x) ** 1000, "above 64"),
        ("cos(x)", "SymPy expression"),
    ],
    ids=str,
)
def test_what_no_rule_covers_is_refused(expression, reason):
    with pytest.raises(DerivationError, match=reason):
        average(expression, x)


@pytest.mark.parametrize("expression", [cos(x - b) ** 3, x**2 * sin(3 * x / 2) + x, a], ids=str)
def test_a_mean_between_limits_agrees_with_quadrature(expression):
    result = average(expression, x, limits=(b, a))
    assert value(result) == pytest.approx(quadrature(expression, VALUES[b], VALUES[a]), abs=1e-12)
    assert sp.simplify(result.steps[0].residual) == 0


def test_something_that_acts_for_part_of_each_turn():
    mean = average(cos(x), x, limits=(b, 2 * pi - b), period=2 * pi)["mean"]
    assert mean == -sin(b) / pi


def test_limits_do_not_step_over_a_pole():
    with pytest.raises(DerivationError, match="between limits"):
        average(1 / cos(x) ** 2, x, limits=(0, pi))


@pytest.mark.parametrize(
    "expression",
    [
        r**3,
        (a / r) ** 6 * cos(2 * f + b),
        r**2 * cos(2 * f),
        cos(f),
        cos(3 * f) / r,
        sin(f) * sin(E),
        cos(E) / r**3,
        cos(f - E),
        cos(M) ** 2 + 1 / r,
        (a / r) ** (3 * HALF),
        r**k,
        1 / (1 + e * cos(f)),
        (r - a) ** 2,
        sqrt(2 / r - 1 / a),
    ],
    ids=str,
)
def test_a_mean_over_an_orbit_agrees_with_the_mean_in_time(expression):
    size, eccentricity = float(VALUES[a]), float(VALUES[e])
    integrand = sp.lambdify((r, f, E, M), expression.subs(VALUES), "mpmath")
    total = 0
    for i in range(120):
        time = 2 * mpmath.pi * i / 120
        u = mpmath.findroot(lambda u, time=time: u - eccentricity * mpmath.sin(u) - time, time)
        along = mpmath.cos(u) - eccentricity
        across = mpmath.sqrt(1 - eccentricity**2) * mpmath.sin(u)
        total += integrand(size * mpmath.hypot(along, across), mpmath.atan2(across, along), u, time)
    result = average_over_orbit(expression, a, e, r=r, f=f, E=E, M=M)
    assert result["conditions"] == ()
    assert value(result) == pytest.approx(float(total / 120), abs=1e-11)


def test_orbit_means_come_out_in_their_textbook_form():
    assert average_over_orbit((a / r) ** 3, a, e, r=r)["mean"] == (1 - e**2) ** (-3 * HALF)
    assert average_over_orbit(cos(f), a, e, f=f)["mean"] == -e
    assert average_over_orbit(r, 2, HALF, r=r)["mean"] == Rational(9, 4)
    assert average_over_orbit(cos(2 * f), 1, 0, f=f)["mean"] == 0


@pytest.mark.parametrize("expression", [r * cos(M), f, f - M, sp.log(r)], ids=str)
def test_orbit_means_without_a_rule_are_refused(expression):
    with pytest.raises(DerivationError):
        average_over_orbit(expression, a, e, r=r, f=f, E=E, M=M)


def test_an_orbit_must_be_an_ellipse():
    with pytest.raises(DerivationError, match="ellipse"):
        average_over_orbit(r, a, 1, r=r)
