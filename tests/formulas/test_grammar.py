import pytest
import sympy as sp
from hypothesis import given, settings
from hypothesis import strategies as st

from orbitproof.formulas.formula import Formula
from orbitproof.formulas.meaning import as_text, read_formula
from orbitproof.formulas.syntax import FormulaError

SYMBOLS = a, b, c, e, mu, x0, speed, I, gamma = sp.symbols("a b c e μ x0 x' I gamma", real=True)
SCOPE = {symbol.name: Formula(symbol) for symbol in SYMBOLS}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("-a^2", -(a**2)),
        ("2^3^2", 512),
        ("2**-1", sp.S.Half),
        ("a^-b c", a**-b * c),
        ("a/b*c", a * c / b),
        ("a/b/c", a / (b * c)),
        ("a b/c", a * b / c),
        ("a - -b", a + b),
        ("3 a^2 (1 + e)", 3 * a**2 * (1 + e)),
        ("2e", 2 * e),
        ("2e-1", sp.Rational(1, 5)),
        ("2e - 1", 2 * e - 1),
        ("I^2 gamma(a)", I**2 * gamma * a),
        ("2πa", 2 * sp.pi * a),
        ("√(a³/µ)", sp.sqrt(a**3 / mu)),
        ("x₀ · x′² − a⁻¹\u00a0× ½", x0 * speed**2 - 1 / (2 * a)),
        ("sin²(a) [b + {c}]", sp.sin(a) ** 2 * (b + c)),
        ("-2*mod(1, 3) + mod(-1, 3) + mod(1, -3)", -2),
    ],
)
def test_meaning(text, expected):
    assert read_formula(text, SCOPE).expression == expected


@pytest.mark.parametrize(
    ("text", "column", "message"),
    [
        ("a/b c", 2, "ambiguous"),
        ("1/2 a", 2, "ambiguous"),
        ("1 000", 3, "two numbers"),
        ("1,5", 2, "decimals take a point"),
        ("a (b + c", 3, "never closed"),
        ("a + b)", 6, "closes nothing"),
        ("sin a", 1, "brackets"),
        ("sin^-1(a)", 5, "inverse"),
        ("√2a", 1, "how far"),
        ("ab", 1, "product 'a b'"),
        ("mu", 1, "did you mean 'μ'"),
        ("sqr(a)", 1, "did you mean 'sqrt'"),
        ("atan2(a)", 1, "two arguments"),
        ("a +", 4, "missing at the end"),
        ("__import__('os')", 12, "prime"),
        ("9^9^9^9", 3, "limit"),
        ("exp(1e9 log(2))", 1, "limit"),
        ("(" * 100 + "a" + ")" * 100, 41, "nest"),
    ],
)
def test_a_mistake_is_pointed_at(text, column, message):
    with pytest.raises(FormulaError, match=f"column {column}: .*{message}"):
        read_formula(text, SCOPE)


PIECES = [
    *"ab0129.e+-*/^(),' ²⁻√π−½",
    "**",
    "sin(",
    "log(",
    "max(",
    "mod(",
    "atan2(",
    "abs(",
    "1e999",
]


@settings(max_examples=500)
@given(st.lists(st.sampled_from(PIECES), max_size=12).map("".join) | st.text(max_size=8))
def test_any_text_gives_a_formula_or_a_clear_error(text):
    try:
        outcome = read_formula(text, SCOPE).expression
    except FormulaError as error:
        outcome = str(error)
    assert isinstance(outcome, sp.Expr) or outcome.startswith("column ")


@given(
    st.recursive(
        st.sampled_from([a, b, sp.S(3), sp.Rational(-2, 7), sp.pi, sp.E]),
        lambda inner: st.one_of(
            *(st.builds(operation, inner, inner) for operation in (sp.Add, sp.Mul)),
            st.builds(sp.Pow, inner, st.sampled_from([-1, 2, sp.Rational(-3, 2), c])),
            inner.map(sp.cos),
        ),
        max_leaves=6,
    )
)
def test_printed_expressions_read_back(expression):
    at = {a: 0.3, b: 1.7, c: 0.6}
    again = read_formula(as_text(expression), SCOPE).expression
    assert complex(again.xreplace(at)) == pytest.approx(complex(expression.xreplace(at)))
