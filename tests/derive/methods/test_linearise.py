import pytest
import sympy as sp

from orbitproof.derive.errors import DerivationError
from orbitproof.derive.methods.linearise import linearise

q, p, k, t = sp.symbols("q p k t", real=True)
PENDULUM = {q: p, p: -k * sp.sin(q)}


def test_inverted_pendulum():
    found = linearise(PENDULUM, {q: sp.pi, p: 0})
    dq, dp = found["deviations"]
    assert found["rates"] == {dq: dp, dp: k * dq}
    assert found.steps[-1].residual.is_zero_matrix


def test_about_any_solution():
    found = linearise(PENDULUM)
    assert found["jacobian"] == sp.Matrix([[0, 1], [-k * sp.cos(q), 0]])
    assert found["forcing"].is_zero_matrix


def test_about_a_motion():
    found = linearise({q: 1 - q**2}, {q: sp.tanh(t)}, time=t)
    (dq,) = found["deviations"]
    assert found["rates"] == {dq: -2 * sp.tanh(t) * dq}


def test_a_reference_that_is_no_solution_forces_the_deviations():
    found = linearise(PENDULUM, {q: sp.pi / 2, p: 0})
    assert found["rates"][found["deviations"][1]] == -k
    assert "not seen to solve" in found.steps[0].why


def test_new_names_avoid_the_users():
    taken = sp.Symbol("delta_q")
    assert linearise({q: taken * q})["deviations"][0].name != taken.name


@pytest.mark.parametrize(
    ("rates", "about", "message"),
    [
        ({}, None, "empty"),
        ({"q": q}, None, "must be a SymPy symbol"),
        ({q: "q + 1"}, None, "must be a SymPy expression"),
        ({q: q}, {p: 0}, "not one of the states"),
        ({q: q}, {q: "0"}, "as a SymPy expression"),
        (PENDULUM, {q: p, p: 0}, "in terms of a state"),
        ({q: sp.sqrt(q)}, {q: 0}, "no derivative"),
    ],
)
def test_bad_input_is_named(rates, about, message):
    with pytest.raises(DerivationError, match=message):
        linearise(rates, about)
