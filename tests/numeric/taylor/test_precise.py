import mpmath
import pytest
import sympy as sp

import orbitproof as op
from orbitproof.numeric.taylor.precise import integrate_precisely

x, v, t = sp.symbols("x v t", real=True)


@pytest.mark.parametrize("digits", [20, 60])
def test_the_pendulum_against_elliptic_functions(digits):
    pendulum = op.System({x: v, v: -sp.sin(x)})
    run = integrate_precisely(
        pendulum.field, (0, -4), [0, "1.2"], digits=digits, events=[pendulum.event(v)]
    )
    with mpmath.workdps(digits + 10):
        m, bound = mpmath.mpf("0.36"), 10 * run.steps * mpmath.mpf(10) ** -digits
        assert abs(run.t_events[0][0] + mpmath.ellipk(m)) < bound
        for time, state in ((-4, run.y[:, -1]), (-1, run.sol(-1))):
            assert abs(state[1] - 2 * mpmath.sqrt(m) * mpmath.ellipfun("cn", time, m)) < bound


def test_constants_are_not_cut_to_doubles():
    run = integrate_precisely(op.System({x: sp.pi * x / 3}).field, (0, 1), [1], digits=40)
    with mpmath.workdps(50):
        assert abs(run.y_end[0] - mpmath.exp(mpmath.pi / 3)) < 1e-38


def test_a_series_whose_last_terms_vanish_is_not_trusted():
    run = integrate_precisely(op.System({x: 51 * t**50}, time=t).field, (0, 1), [0], digits=20)
    assert abs(run.y_end[0] - 1) < 1e-18


@pytest.mark.parametrize(
    ("rate", "outcome"), [(x**2, op.Outcome.SINGULARITY), (sp.sqrt(-x), op.Outcome.UNDEFINED)]
)
def test_failures_are_named(rate, outcome):
    assert (
        integrate_precisely(op.System({x: rate}).field, (0, 2), [1], digits=12).outcome is outcome
    )
