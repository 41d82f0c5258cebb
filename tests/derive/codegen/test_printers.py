"""Python, C, machine code and `evaluate`, each held to the same expectations."""

import itertools
import math
import random

import mpmath
import numpy as np
import pytest
import sympy as sp
from compiled_c import build, call

import orbitproof as op
from orbitproof.derive.codegen.c import c_module
from orbitproof.derive.codegen.evaluate import as_function, evaluate
from orbitproof.derive.codegen.numpy_namespace import NUMPY
from orbitproof.derive.codegen.python import function_names, python_module
from orbitproof.derive.codegen.samples import samples
from orbitproof.derive.errors import DerivationError
from orbitproof.derive.routine import Routine
from orbitproof.errors import USER_ERRORS
from orbitproof.numeric.namespaces import MPMATH

x, y, z = sp.symbols("x y z")
R = sp.Rational


def routine(arguments, *outputs, name="f"):
    named = {f"out{i}": sp.S(output) for i, output in enumerate(outputs)}
    return Routine(name, "A test.", dict.fromkeys(arguments, "an argument"), named)


def in_python(one):
    namespace = {}
    exec(python_module([one], "a test"), namespace)
    return namespace[function_names([one])[0]]


def in_memory(one):
    function = as_function(one.outputs.values(), list(one.arguments))
    return lambda *values, xp=NUMPY: function(*values, xp=xp)


def in_machine_code(one):
    return op.kernel(list(one.arguments), list(one.outputs.values()))


@pytest.fixture(params=["python", "memory", "c", "machine"])
def make(request, tmp_path):
    """Turns a routine into a function of floats, in each of the four ways."""
    numbers = itertools.count()

    def in_c(one):
        name = f"case{next(numbers)}"
        for suffix, text in zip("ch", c_module(name, [one], "a test"), strict=True):
            (tmp_path / f"{name}.{suffix}").write_text(text, "utf-8")
        function = getattr(build(tmp_path / f"{name}.c", tmp_path), f"{name}_f")
        return lambda *values: call(function, values, len(one.outputs))

    makers = {"python": in_python, "memory": in_memory, "c": in_c, "machine": in_machine_code}
    return makers[request.param]


over_namespaces = pytest.mark.parametrize("make", [in_python, in_memory])
over_arrays = pytest.mark.parametrize("make", [in_python, in_memory, in_machine_code])


def test_a_symbol_e_is_not_eulers_number(make):
    e, big_e, pi = sp.symbols("e E pi")
    found = make(routine([e, big_e, pi], e + sp.E, big_e * sp.E, pi * sp.pi))(0.5, 2, 3)
    assert found == pytest.approx((0.5 + math.e, 2 * math.e, 3 * math.pi), rel=1e-15)


def test_symbols_may_have_any_name(make):
    names = [
        *("x0", "w0", "w1", "lambda", "lambda_", "λ", "None", "int", "double", "class", "sin"),
        *("pow", "mod", "xp", "np", "NUMPY", "tuple", "out", "out0", "results", "given", "NAN"),
        *("M_PI", "y0", "x'", "x_dot", "2", "", "a b", r"\Delta v", "中", "_", "a" * 90),
    ]
    symbols = [*map(sp.Symbol, names), sp.Dummy("x0"), sp.Symbol("x0", positive=True)]
    shared = sp.sin(sum((i + 1) * symbol for i, symbol in enumerate(symbols)))
    values = [1 / (i + 2) for i in range(len(symbols))]
    s = math.sin(sum((i + 1) * value for i, value in enumerate(values)))
    found = make(routine(symbols, shared**5 + shared, sp.Mod(shared, 2), *symbols))(*values)
    assert found[:2] == pytest.approx((s**5 + s, s % 2), abs=1e-12)
    assert list(found[2:]) == values


def test_a_float_keeps_its_seventeenth_digit(make):
    constants = (0.1 + 0.2, 1 / 3, -math.pi * 1e-200, 1.7976931348623157e308, 5e-324)
    outputs = [*map(sp.Float, constants), *(constant * x for constant in constants)]
    assert tuple(make(routine([x], *outputs))(1.0)) == constants * 2


@over_namespaces
def test_constants_keep_their_digits_under_mpmath(make):
    constants = [
        *(sp.pi.evalf(45), R(1, 3), R(1, 10), R(10**30 + 1, 7), R(3**200, 7**113), sp.Float(0.1)),
        *(sp.S(2**70 + 1), R(123456789, 10**20), sp.sqrt(2), 2 ** R(1, 3), sp.E, sp.pi),
        *(sp.EulerGamma, sp.gamma(R(1, 3)), sp.elliptic_e(R(3, 4))),
    ]
    one = routine([x], *constants, *(constant * x for constant in constants))
    with mpmath.workdps(45):
        for found, constant in zip(make(one)(1, xp=MPMATH), constants * 2, strict=True):
            assert abs(found / mpmath.mpmathify(constant.evalf(60)) - 1) < 1e-43, constant


def test_huge_parts_of_a_fraction_do_not_overflow(make):
    fraction = R(3**900, 7**508)
    assert make(routine([x], fraction * x))(2)[0] == pytest.approx(2 * float(fraction), rel=1e-15)


def test_mod_has_the_divisors_sign(make):
    function = make(routine([x], -2 * sp.Mod(x, 3), sp.Mod(x, -3), 1 / sp.Mod(x, 3)))
    assert tuple(function(1)) == (-2, -2, 1)
    assert tuple(function(-1)) == (-4, -1, 0.5)


@over_arrays
def test_every_output_takes_the_inputs_shape(make):
    column = np.array([[1.0], [2.0]])
    found = make(routine([x, y], 7, sp.pi, x, x * y))(column, [1, 2, 3])
    assert [value.shape for value in found] == [(2, 3)] * 4
    assert (found[0] == 7).all()
    assert not np.shares_memory(found[2], column)


@over_arrays
def test_integer_inputs_are_taken_as_floats(make):
    function = make(routine([x, y], x**y, x**40, x / 2))
    for base, exponent in [(10, -2), (np.array([10]), np.array([-2]))]:
        assert np.ravel(function(base, exponent)) == pytest.approx([0.01, 1e40, 5], rel=1e-14)


GUARDED = sp.Piecewise((1, sp.Eq(x, 0)), (sp.sin(1 / x) + sp.cos(1 / x) + sp.log(x**2), True))


@pytest.mark.filterwarnings("error")
def test_an_untaken_branch_may_divide_by_zero(make):
    function = make(routine([x], GUARDED, sp.Piecewise((1 / x, x > 0), (2, True))))
    assert tuple(function(0)) == (1, 2)
    assert function(1) == pytest.approx((math.sin(1) + math.cos(1), 1))


@over_namespaces
@pytest.mark.filterwarnings("error")
def test_an_untaken_branch_is_harmless_in_arrays_and_in_mpmath(make):
    function = make(routine([x], GUARDED, 2 * GUARDED))
    assert function(0, xp=MPMATH) == (1, 2)
    assert function([0, 1])[0] == pytest.approx([1, math.sin(1) + math.cos(1)])


def test_no_branch_taken_gives_nan(make):
    assert math.isnan(make(routine([x], sp.Piecewise((x, x > 0))))(-1)[0])


@pytest.mark.filterwarnings("ignore:invalid value")
def test_nan_is_never_hidden(make):
    root = sp.sqrt(x)
    outputs = sp.Min(root, y), sp.Max(root, y), sp.sign(root), x ** R(1, 3), sp.elliptic_k(1 - x)
    assert np.isnan(make(routine([x, y], *outputs))(-1, 2)).all()


@pytest.mark.parametrize("m", [-1e6, -3, 0, 1e-9, 0.75, 1 - 1e-12, 1])
def test_elliptic_integrals(make, m):
    found = make(routine([x], sp.elliptic_k(x), sp.elliptic_e(x)))(m)
    assert found == pytest.approx((float(mpmath.ellipk(m)), float(mpmath.ellipe(m))), rel=1e-14)


def test_a_missing_function_of_constants_is_folded(make):
    found = make(routine([x], x * sp.besselj(0, 1) + sp.hyper((1, 1), (2,), -3)))(2)
    assert found[0] == pytest.approx(2 * 0.7651976865579666 + math.log(4) / 3, rel=1e-15)


@pytest.mark.parametrize(
    ("expression", "named"),
    [
        (sp.besselj(0, x), "besselj"),
        (sp.Function("drag")(x), "drag"),
        (sp.elliptic_e(x, x), "elliptic_e"),
        (sp.I * x, "not a real number"),
        (x + y, "the symbol y"),
    ],
)
def test_what_cannot_be_computed_is_refused_by_name(make, expression, named):
    with pytest.raises(USER_ERRORS, match=named):
        make(routine([x], expression))


def test_text_is_not_taken_as_a_formula():
    with pytest.raises(DerivationError, match="not a SymPy expression"):
        evaluate(["x + 1"], {x: 1}, NUMPY)


def test_unevaluated_expressions_keep_their_meaning(make):
    with sp.evaluate(False):
        outputs = [
            x - (y - x),
            sp.Mul(-1, -x),
            sp.S(2) * 3 * x / 4,
            sp.S(1) + 2,
            (-x) ** 2,
            1 / (x / y),
        ]
        outputs += [sp.Pow(2, -1), (x**2) ** R(1, 2), sp.Pow(-2, y), sp.log(y, 3), x * -y * -2]
    found = make(routine([x, y], *outputs))(-2, 3)
    assert found == pytest.approx((-7, -2, -3, 3, 4, -1.5, 0.5, 2, -8, 1, -12))


def test_a_long_sum(make):
    found = make(routine([x], sp.Add(*(sp.sin(k * x) / k for k in range(1, 301)))))(1)
    assert found[0] == pytest.approx(sum(math.sin(k) / k for k in range(1, 301)), rel=1e-12)


UNARY = [
    *(sp.sin, sp.cos, sp.tan, sp.asin, sp.acos, sp.atan, sp.sinh, sp.cosh, sp.tanh, sp.asinh),
    *(sp.acosh, sp.atanh, sp.exp, sp.log, sp.sqrt, sp.Abs, sp.sign, sp.floor, sp.ceiling),
    *(sp.cot, sp.sec, sp.csc, sp.coth, sp.sech, sp.csch, sp.acot, sp.asec, sp.acsc, sp.acoth),
    *(sp.asech, sp.acsch, sp.frac, sp.sinc, sp.Heaviside, sp.elliptic_k, sp.elliptic_e),
]
BINARY = [
    *[sp.Add, sp.Mul, lambda a, b: a - b, lambda a, b: a / b] * 4,
    lambda a, b: sp.Pow(a, b),
    lambda a, b: sp.atan2(a, b, evaluate=False),
    lambda a, b: sp.Min(a, b, evaluate=False),
    lambda a, b: sp.Max(a, b, evaluate=False),
    lambda a, b: sp.Mod(a, b, evaluate=False),
    lambda a, b: sp.Piecewise((a, (x < y) & (z > 0.2)), (b, (x > 1) | (y <= z)), (a * b, True)),
]
CONSTANTS = [-1, 2, -3, R(1, 2), R(-2, 3), R(7, 1000), 0.3, -1.5e-3, sp.pi, sp.E]


def random_expression(generator, depth):
    if depth == 0:
        return generator.choice([x, y, z]) + generator.choice([0, 0, *CONSTANTS])
    first, kind = random_expression(generator, depth - 1), generator.random()
    if kind < 0.2:
        return generator.choice(UNARY)(first, evaluate=False)
    if kind < 0.35:
        return first ** generator.choice([2, 3, -1, -2, 7, R(-3, 2), R(-1, 2), R(2, 3)])
    if kind < 0.5:
        return generator.choice(CONSTANTS) * first
    return generator.choice(BINARY)(first, random_expression(generator, depth - 1))


@pytest.fixture(scope="module")
def random_cases():
    """Every function once, then random expressions, each with its seeded reference values."""
    generator = random.Random(2)
    expressions = [function(x * y) for function in UNARY]
    expressions += [random_expression(generator, 4) for _ in range(70)]
    expressions = [one for one in expressions if not one.has(sp.I, sp.zoo, sp.nan, sp.arg)]
    cases = [(one, list(samples(routine([x, y, z], one), draws=24))) for one in expressions]
    assert all(points for _, points in cases[: len(UNARY)])
    cases = [case for case in cases if case[1]]
    assert len(cases) > 90
    return cases


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
def test_random_expressions_agree_with_mpmath(make, random_cases):
    # All in one routine, so that they share subexpressions. Each is read where it is defined.
    function = make(routine([x, y, z], *(expression for expression, _ in random_cases)))
    for index, (expression, points) in enumerate(random_cases):
        for point, (reference,) in points:
            assert reference.admits(function(*point)[index]), (expression, point)


@over_namespaces
def test_random_expressions_in_high_precision(make, random_cases):
    for expression, points in random_cases:
        function = make(routine([x, y, z], expression))
        for point, (reference,) in points:
            with mpmath.workprec(130):
                assert reference.admits(function(*point, xp=MPMATH)[0], 2.0**-130), expression
