import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st
from typeset_pdf import assert_compiles

from orbitproof.derive import tex
from orbitproof.derive.render import as_latex, as_markdown, as_text
from orbitproof.derive.steps import Derivation, Derivations, Step, equation
from orbitproof.derive.typeset import fitted, latex, pieces

x, y, z = sp.symbols("x y z")
LONG = sp.expand((x + 2 * y + 3 * z) ** 6)
SWING = Derivation(
    "A <b>swing</b>",
    (Step("Since θ² ≈ 0, costs $5 *each*.", (equation(r"\ddot{\theta}", -sp.sin(x) / y),)),),
)


def test_text_draws_the_formula_and_keeps_to_the_width():
    assert " 1. Since θ² ≈ 0" in str(SWING)
    assert "θ̈ = ───" in str(SWING)
    text = as_text([Derivation("Long", (Step("Words " * 30, (equation("w", LONG),)),))], width=60)
    assert max(map(len, text.splitlines())) <= 60


def test_markdown_escapes_the_words_and_typesets_the_formula():
    markdown = as_markdown([SWING])
    assert r"## A \<b\>swing\</b\>" in markdown
    assert r"costs \$5 \*each\*" in markdown
    assert "$$\n\\ddot{\\theta} = - \\frac{\\sin{\\left(x \\right)}}{y}\n$$" in markdown
    assert markdown in SWING._repr_markdown_()


def test_a_derivation_is_picked_by_its_title():
    both = Derivations([SWING, Derivation("A swing and a jerk", ())])
    assert both["jerk"] is both[1]
    with pytest.raises(KeyError, match="2 titles"):
        both["swing"]


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("omega_0", r"\omega_{0}"),
        ("J2", "J_{2}"),
        ("x_1'", "{x_{1}'}"),
        ("thetadot", r"\dot{\theta}"),
        ("local", r"\mathrm{local}"),
        ("Δv", r"\Delta v"),
        (r"\langle\Delta\rangle", r"\langle\Delta\rangle"),
        (r"\input{a}", r"\backslash \mathrm{input}\{a\}"),
    ],
)
def test_symbol_names(name, expected):
    assert latex(sp.Symbol(name)) == expected


def test_any_text_and_any_name_compile(tmp_path):
    steps = []

    @given(st.text(max_size=12) | st.text("\\{}$^_%&#~'′²₁ẋθ°ab1 ", max_size=8))
    def collect(words):
        steps.append(Step(words, (equation("w", sp.Symbol(words) ** 2),)))

    collect()
    for name in ("x²", "x′²", "a__b", "_", "x_1_2^3", "x²′y", "x₁_2", "a ", "x²³"):
        steps.append(Step(name, (equation("w", sp.Symbol(name) ** 2),)))
    assert_compiles(as_latex("100% \\ é", [SWING, Derivation("Any", tuple(steps))]), tmp_path)
    assert tex.text("θ² & é") == r"\(\theta\)\({}^{2}\) \& é"


def test_lines_break_only_between_outermost_terms():
    formula = r"a = - \left(b + c\right) - \frac{d - e}{2} + \left[0, 1\right)"
    expected = ["a", r"= - \left(b + c\right)", r"- \frac{d - e}{2}", r"+ \left[0, 1\right)"]
    assert pieces(formula) == expected


@pytest.mark.parametrize(
    "right",
    [
        sp.sqrt(LONG) / (1 + LONG) + sp.Symbol("w_1") * sp.sin(LONG),
        sp.ImmutableMatrix([[LONG, 0, x], [y, 1 / LONG, sp.cos(z) * (LONG + 1)]]),
    ],
)
def test_shorthands_make_it_fit_and_keep_its_meaning(right, tmp_path):
    lines = {line.lhs: line.rhs for line in fitted(equation("A", right))}
    restored = lines.pop(sp.Symbol("A"))
    assert lines
    assert restored.xreplace(lines).xreplace(lines) == right
    steps = (Step("Wide.", (equation("A", right),)),)
    assert_compiles(as_latex("Wide", [Derivation("Wide", steps)]), tmp_path)
