import math

import pytest
import sympy as sp

from orbitproof.derive.methods.potential import vanishes
from orbitproof.derive.studies import cable
from orbitproof.derive.studies.cable.symbols import (
    K2,
    SX,
    B,
    L,
    R,
    X,
    Y,
    b,
    dX,
    dY,
    f,
    gamma,
    k,
    lam_a,
    mu,
    p,
    rho,
    theta,
)


def test_every_step_checks_out():
    residuals = [s.residual for d in cable.derivations() for s in d.steps if s.residual is not None]
    assert len(residuals) > 20
    assert all(vanishes(entry) for residual in residuals for entry in sp.Matrix([residual]))


def test_oblateness_stiffens_only_the_vertical():
    assert cable.circular()["first_order"] == 3 + 6 * k
    assert cable.circular()["stiffness"][1] == 0


def test_the_mean_solar_force_is_radial_for_every_sun():
    assert list(cable.shadow_average()["mean"]) == [-b * sp.sin(theta) / sp.pi, 0]


def test_the_two_sets_of_equations_have_different_integrals():
    derived = cable.jacobi_integral()["integral"]
    expected = (dX**2 + dY**2 - 3 * X**2) / 2 + b * sp.sin(theta) * X / sp.pi + f * Y
    assert vanishes(derived.subs(k, 0) - expected)
    assert derived.diff(Y, 2) == 0
    assert cable.printed_equations()["integral"].diff(Y, 2) == 3 * k


def test_the_elliptic_terms_carry_nechviles_factors():
    radial = cable.elliptic()["acceleration"][0]
    assert sp.cancel(radial.diff(K2).subs(p, R / rho)) == 12 * rho * X / R**2
    assert sp.cancel(radial.diff(gamma).diff(B) / (p**3 * rho**3 / (mu * L))).has(rho) is False
    assert radial.diff(lam_a) == X


def test_a_free_swing_goes_slack_at_65_905157_degrees():
    amplitude = cable.free_swing()["slack"].subs(SX, 3)
    assert sp.sin(amplitude) ** 2 == sp.Rational(5, 6)
    assert math.degrees(amplitude) == pytest.approx(65.905157, abs=5e-7)


def test_drag_leaves_no_loose_equilibrium():
    found = cable.rest_points()["with_drag"]
    assert found["points"] == found["unsolved"] == ()
