import pytest
import sympy as sp

from orbitproof.derive.errors import DerivationError
from orbitproof.derive.methods.equilibria import equilibria

x, y, z, u, v, t = sp.symbols("x y z u v t", real=True)
n, mu, k = sp.symbols("n mu k", positive=True)
r = sp.sqrt(x**2 + y**2)


def three_bodies(mu):
    r1, r2 = sp.sqrt((x + mu) ** 2 + y**2), sp.sqrt((x - 1 + mu) ** 2 + y**2)
    return {
        x: u,
        y: v,
        u: 2 * v + x - (1 - mu) * (x + mu) / r1**3 - mu * (x - 1 + mu) / r2**3,
        v: -2 * u + y - (1 - mu) * y / r1**3 - mu * y / r2**3,
    }


def test_a_pendulum_hangs_or_balances():
    down, up = equilibria({x: u, u: -k * sp.sin(x)})["points"]
    assert (down.state[x], down.stable, up.state[x], up.stable) == (0, True, sp.pi, False)
    assert set(up.eigenvalues) == {sp.sqrt(k), -sp.sqrt(k)}


def test_hills_problem_has_two_saddles_at_the_hill_radius():
    found = equilibria({x: u, y: v, u: 2 * v + 3 * x - mu * x / r**3, v: -2 * u - mu * y / r**3})
    assert {point.state[x] ** 3 for point in found["points"]} == {mu / 3, -mu / 3}
    assert not found["unsolved"]
    for point in found["points"]:
        assert point.stable is False
        assert sp.sqrt(1 + 2 * sp.sqrt(7)) in point.eigenvalues


def test_a_family_names_its_free_state():
    (line,) = equilibria({x: u, y: v, u: 2 * n * v + 3 * n**2 * x, v: -2 * n * u})["points"]
    assert (line.free, line.state[x], line.stable) == ((y,), 0, True)


def test_the_five_lagrange_points_of_the_earth_and_moon():
    points = equilibria(three_bodies(0.01215058560962404))["points"]
    expected = [-1.00506264581, 0.48784941439, 0.48784941439, 0.83691512577, 1.15568216544]
    assert [float(point.state[x]) for point in points] == pytest.approx(expected, abs=1e-10)
    assert [point.stable for point in points] == [False, True, True, False, False]


def test_what_has_no_closed_form_is_reported_not_dropped():
    found = equilibria(three_bodies(mu))
    assert {point.state[y] for point in found["points"]} == {sp.sqrt(3) / 2, -sp.sqrt(3) / 2}
    assert len(found["unsolved"]) == 3
    assert equilibria({x: sp.cos(x) - x})["unsolved"]


def test_lorenz_points_are_all_unstable():
    rates = {x: 10 * (y - x), y: x * (28 - z) - y, z: x * y - 8 * z / 3}
    points = equilibria(rates)["points"]
    assert [point.state[x] for point in points] == [-6 * sp.sqrt(2), 0, 6 * sp.sqrt(2)]
    assert not any(point.stable for point in points)


def test_a_point_that_may_be_complex_carries_its_condition():
    a = sp.Symbol("a", real=True)
    points = equilibria({x: a - x**2})["points"]
    assert [point.conditions for point in points] == [(a >= 0,)] * 2


@pytest.mark.parametrize("rates", [{x: u, y: v, u: -x / r**3, v: -y / r**3}, {x: 1 + x**2}, {x: 1}])
def test_singular_and_complex_solutions_are_not_rest_points(rates):
    found = equilibria(rates)
    assert found["points"] == found["unsolved"] == ()
    assert "there is none" in found.steps[0].why


def test_a_tiny_constant_is_not_zero():
    assert equilibria({x: sp.Rational(1, 10**40)})["points"] == ()
    (point,) = equilibria({x: 1e-40 * x - 1})["points"]
    assert (point.state[x], point.stable) == (10**40, False)


@pytest.mark.parametrize("force", [sp.Piecewise((x, x > 0), (-x, True)), abs(x), sp.Max(x, -x)])
def test_no_stability_is_claimed_on_a_kink(force):
    assert all(point.stable is None for point in equilibria({x: u, u: force})["points"])


def test_explicit_time_is_refused():
    with pytest.raises(DerivationError, match="contain the time t"):
        equilibria({x: sp.sin(t) - x}, time=t)
