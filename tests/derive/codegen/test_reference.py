import math

import mpmath
import pytest
import sympy as sp

from orbitproof.derive.codegen.reference import Point, Undefined

x, y = sp.symbols("x y")


def test_the_value_is_sympys_own():
    expression = sp.sin(x) ** y / sp.elliptic_k(x) - sp.Rational(1, 3) * sp.atan2(y, -x)
    exact = expression.subs({x: sp.Rational(1, 4), y: sp.Rational(3, 2)}).evalf(60)
    with mpmath.workdps(60):
        assert abs(Point({x: 0.25, y: 1.5}).reference(expression).value - exact) < 1e-55


def test_the_tolerance_is_a_few_roundings_where_nothing_cancels():
    reference = Point({x: 0.3}).reference(sp.exp(x) + x)
    assert reference.admits(math.exp(0.3) + 0.3)
    assert not reference.admits((math.exp(0.3) + 0.3) * (1 + 1e-14))
    assert not reference.admits(math.nan)


def test_the_tolerance_grows_with_cancellation():
    reference = Point({x: 1e-6}).reference((1 - sp.cos(x)) / x**2)
    in_doubles = (1 - math.cos(1e-6)) / 1e-12
    assert abs(in_doubles - 0.5) > 1e-5
    assert reference.admits(in_doubles)
    assert not reference.admits(in_doubles, roundoff=1e-30)


@pytest.mark.parametrize("expression", [sp.sqrt(-x), 1 / (x - 2), sp.asin(x), sp.exp(400 * x)])
def test_points_without_a_usable_value(expression):
    with pytest.raises(Undefined):
        Point({x: 2.0}).reference(expression)
