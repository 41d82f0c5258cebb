import pytest
import sympy as sp

from orbitproof.derive.errors import DerivationError
from orbitproof.derive.methods import lie
from orbitproof.derive.methods.lie import TAU, lie_derivative, lie_series

x, y, u, v, t = sp.symbols("x y u v t", real=True)
KEPLER = {
    x: u,
    y: v,
    u: -x / sp.sqrt(x**2 + y**2) ** 3,
    v: -y / sp.sqrt(x**2 + y**2) ** 3,
}


def taylor(expression, order):
    return sp.series(expression, TAU, 0, order + 1).removeO()


def test_logistic_growth_matches_its_solution():
    series = lie_series({x: x * (1 - x)}, 7)["series"][0].subs(x, sp.Rational(1, 3))
    assert sp.expand(series - taylor(1 / (1 + 2 * sp.exp(-TAU)), 7)) == 0


def test_a_circular_orbit_gives_sine_and_cosine():
    series = lie_series(KEPLER, 5)["series"].xreplace({x: 1, y: 0, u: 0, v: 1})
    assert list(series[:2]) == [taylor(sp.cos(TAU), 5), taylor(sp.sin(TAU), 5)]


def test_the_time_may_appear():
    (series,) = lie_series({x: sp.cos(t)}, 5, time=t)["series"].subs({x: 0, t: 0})
    assert series == taylor(sp.sin(TAU), 5)


def test_energy_has_no_lie_derivative():
    assert lie_derivative((u**2 + v**2) / 2 - 1 / sp.sqrt(x**2 + y**2), KEPLER) == 0


@pytest.mark.parametrize("rates", [KEPLER, {x: v, v: -sp.sin(x) - v**3}])
def test_the_steps_check_out(rates):
    residuals = [step.residual for step in lie_series(rates, 4).steps if step.residual is not None]
    assert len(residuals) == 2
    assert all(residual.expand().is_zero_matrix for residual in residuals)


def test_a_wrong_derivative_leaves_a_residual(monkeypatch):
    monkeypatch.setattr(lie, "lie_derivative", lambda f, rates: 2 * lie_derivative(f, rates))
    assert not lie_series({x: x**2}, 2).steps[1].residual.is_zero_matrix


@pytest.mark.parametrize(
    ("rates", "order", "message"),
    [
        ({x: x}, -1, "whole number"),
        ({x: x}, 2.5, "whole number"),
        ({}, 2, "empty"),
        ({"x": x}, 2, "must be a SymPy symbol"),
        ({x: "x**2"}, 2, "must be a SymPy expression"),
        ({x: x / sp.Symbol("tau")}, 2, "already uses tau"),
    ],
)
def test_bad_input_is_named(rates, order, message):
    with pytest.raises(DerivationError, match=message):
        lie_series(rates, order)
