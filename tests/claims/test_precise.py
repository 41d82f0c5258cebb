import mpmath
import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st

from orbitproof.claims.precise import intervals, routh
from orbitproof.claims.precise.algebra import reduced
from orbitproof.claims.precise.intervals import Lack
from orbitproof.claims.precise.tape import Tape, enclose

x, y = sp.symbols("x y", real=True)


@pytest.mark.parametrize("function", intervals.UNARY, ids=str)
def test_an_enclosure_holds_the_value_or_says_it_is_complex(function):
    for value in map(sp.Rational, ("-7/3", "-1/3", "1e-20", "9/10", "13/7")):
        (found,) = Tape([function(x)])({x: value}, 30)
        true = function(value).evalf(80)
        if not true.is_real:
            assert found is Lack.COMPLEX
            continue
        with mpmath.workdps(80):
            low, high = map(mpmath.mp.make_mpf, found)
            assert low <= mpmath.mpmathify(true) <= high
            assert high - low <= 1e-27 * abs(high)


expressions = st.recursive(
    st.sampled_from([x, y, sp.S(2), sp.S.Half, sp.sin(x), sp.cos(2 * x - y), sp.tanh(y), abs(x)]),
    lambda inner: (
        st.builds(sp.Add, inner, inner)
        | st.builds(sp.Mul, inner, inner)
        | inner.map(lambda u: sp.sqrt(1 + u**2) ** -3)
    ),
    max_leaves=4,
)


@given(expressions)
def test_the_algebra_keeps_the_value(expression):
    at = {x: sp.Rational(-3, 7), y: sp.Rational(5, 11)}
    before, after = (
        complex(each.xreplace(at).evalf(30)) for each in (expression, reduced(expression))
    )
    assert after == pytest.approx(before, rel=1e-12)


@pytest.mark.parametrize(("corner", "unstable"), [("0", False), ("1e-60", True)])
def test_a_defective_eigenvalue_is_told_from_a_faintly_unstable_one(corner, unstable):
    rows = [[0, 1, 0], [0, 0, 1], [corner, 0, 0]]  # the eigenvalues are the corner's cube roots
    matrix = [[enclose(sp.Rational(entry), 200) for entry in row] for row in rows]
    assert routh.any_beyond(matrix, mpmath.mpf(10) ** -30, 200) is unstable
