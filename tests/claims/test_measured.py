import math

import pytest
import sympy as sp

from orbitproof.claims.measured import all_of, at_least, at_most, has_order, vanishes, within

x = sp.Symbol("x", real=True)
SIZES = [0.1 / 2**k for k in range(6)]


@pytest.mark.parametrize(
    ("residual", "verdict"),
    [
        (sp.sin(2 * x) - 2 * sp.sin(x) * sp.cos(x), "proved"),
        (sp.ImmutableMatrix.zeros(2, 3), "proved"),
        ([0, sp.Matrix([0, x / 10**30])], "refuted"),
        (sp.exp(sp.I * x) - sp.cos(x) - sp.I * sp.sin(x), "proved"),
        (sp.exp(sp.I * x) - sp.cos(x), "refuted"),
        (sp.sqrt(x**2) - x, "refuted"),
        (x * sp.Function("f")(x).diff(x), "refuted"),
    ],
)
def test_vanishes(residual, verdict):
    assert vanishes("It", residual).verdict == verdict


def test_a_range_lends_its_signs_to_the_proof():
    assert vanishes("It", sp.sqrt(x**2) - x, ranges={x: (0, 1)}).verdict == "proved"


@pytest.mark.parametrize(
    ("value", "verdict"),
    [(0.8, "confirmed"), (0.95, "undecided"), (1.05, "undecided"), (1.2, "refuted")],
)
def test_an_error_that_straddles_the_bound_decides_nothing(value, verdict):
    assert at_most("It", value, 1, error=0.1).verdict == verdict
    assert at_least("It", -value, -1, error=0.1).verdict == verdict
    assert within("It", value, 0, 1, error=0.1).verdict == verdict


def test_nan_is_undecided():
    assert at_most("It", math.nan, 1, error=0).verdict == "undecided"


@pytest.mark.parametrize(
    ("error", "order", "noise", "verdict"),
    [
        (lambda s: s**3 * (1 + 5 * s), 3, 1e-16, "confirmed"),
        (lambda s: s**3 * (1 + 5 * s), 4, 1e-16, "refuted"),
        (lambda s: s**7, 8, 1e-30, "refuted"),
        (lambda s: s**4 + 1e-13, 4, 1e-13, "confirmed"),
        (lambda s: 1e-16, 4, 1e-16, "undecided"),
    ],
)
def test_order(error, order, noise, verdict):
    assert has_order("It", SIZES, map(error, SIZES), order, noise=noise).verdict == verdict


def test_a_higher_order_holds_unless_it_must_be_exact():
    errors = [size**4 for size in SIZES]
    assert has_order("It", SIZES, errors, 3, noise=0).order == 4
    assert has_order("It", SIZES, errors, 3, noise=0, exactly=True).verdict == "refuted"


def test_the_worst_verdict_wins():
    good, open_, bad = (at_most("It", value, 1, error=0.1) for value in (0, 1, 2))
    assert all_of(vanishes("It", 0), good).verdict == "confirmed"
    assert all_of(good, open_).verdict == "undecided"
    assert all_of(good, open_, bad, summary="All is well.").summary == bad.summary
