"""Reducing a residual to zero symbolically, under what the ranges say about signs."""

from collections.abc import Sequence
from contextlib import suppress

import sympy as sp

from orbitproof.claims.limits import attempt
from orbitproof.claims.precise.algebra import reduced
from orbitproof.claims.precise.calculus import subexpressions
from orbitproof.claims.sampling.space import Space
from orbitproof.derive.steps import Step, equation
from orbitproof.formulas.building import TooLarge, build, substitute

ALGEBRA_SECONDS = 2.0
SIMPLIFY_SECONDS = 0.7
_SMALL = 150  # nodes; `simplify` and `factor` are not tried on more
# What SymPy raises on expressions that its algorithms do not cover.
SYMPY_FAILURES = (
    ArithmeticError,
    NotImplementedError,
    RecursionError,
    TypeError,
    ValueError,
    sp.BasePolynomialError,
)


def prove(residuals: Sequence[sp.Expr], space: Space, *, hard: bool = True) -> list[Step] | None:
    """The steps that take every residual to zero, or None. Only `hard` tries SymPy's `simplify`."""
    steps: dict[str, list[sp.Eq]] = {}
    for residual in residuals:
        with suppress(*SYMPY_FAILURES):
            if (moves := _to_zero(residual, space, hard)) is not None:
                for why, before, after in moves:
                    steps.setdefault(why, []).append(equation(before, after))
                continue
        return None
    return [Step(why, tuple(equations)) for why, equations in steps.items()]


def remainder(residual: sp.Expr, space: Space) -> sp.Expr | None:
    """The residual with all that algebra can cancel taken out, if that is real."""
    with suppress(*SYMPY_FAILURES):
        left = attempt(ALGEBRA_SECONDS, lambda: reduced(substitute(residual, space.bindings)))
        return None if left is None or left.has(sp.I) else left
    return None


def _to_zero(
    residual: sp.Expr, space: Space, hard: bool
) -> list[tuple[str, sp.Expr, sp.Expr]] | None:
    moves: list[tuple[str, sp.Expr, sp.Expr]] = []

    def move(why: str, after: sp.Expr | None) -> bool:
        nonlocal residual
        if after is not None and after != residual:
            moves.append((why, residual, after))
            residual = after
        return bool(residual == 0)

    def cancels() -> bool:
        return bool(attempt(ALGEBRA_SECONDS, reduced, residual) == 0) and move(
            "Write any circular and hyperbolic functions as exponentials, put everything over one "
            "denominator and expand: the numerator cancels.",
            sp.S.Zero,
        )

    def with_values() -> sp.Expr | None:
        with suppress(TooLarge):
            return substitute(residual, space.bindings)
        return None

    if move("Put in the symbols' values.", with_values()) or cancels():
        return moves
    why = "Take apart roots, logarithms and absolute values, using the signs kept over the ranges."
    count = len(moves)
    if move(why, attempt(ALGEBRA_SECONDS, _by_signs, residual, space)):
        return moves
    if len(moves) > count and cancels():
        return moves
    if hard and len(subexpressions([residual])) < _SMALL:
        signed = residual.xreplace(signed_symbols(residual.free_symbols, space))
        if attempt(SIMPLIFY_SECONDS, sp.simplify, signed) == 0:
            move("Simplify with SymPy's general rules.", sp.S.Zero)
            return moves
    return None


def signed_symbols(symbols: set[sp.Symbol], space: Space) -> dict[sp.Symbol, sp.Symbol]:
    """For each symbol that keeps its sign over the ranges, one that tells SymPy so."""
    facts = {
        (1, True): "positive",
        (1, False): "nonnegative",
        (-1, True): "negative",
        (-1, False): "nonpositive",
    }
    return {
        symbol: sp.Dummy(symbol.name, integer=symbol.is_integer, **{facts[sign]: True})
        for symbol in sp.ordered(symbols)
        if (sign := space.sign(symbol))
    }


def _by_signs(expression: sp.Expr, space: Space) -> sp.Expr:
    done: dict[sp.Basic, sp.Basic] = {}
    for node in subexpressions([expression]):
        arguments = tuple(done[argument] for argument in node.args)
        rebuilt = node if arguments == node.args else build(node.func, *arguments)
        done[node] = _taken_apart(rebuilt, space)
    return done[expression]


def _taken_apart(node: sp.Basic, space: Space) -> sp.Basic:
    if node.func is sp.Abs:
        return _absolute(node.args[0], space)
    if node.func is sp.sign and (sign := space.sign(node.args[0])) and sign[1]:
        return sp.Integer(sign[0])
    if node.func in (sp.Max, sp.Min) and len(node.args) == 2:
        a, b = node.args
        return (a + b + (1 if node.func is sp.Max else -1) * _absolute(a - b, space)) / 2
    if node.func is sp.log:
        factors, rest = _positive_factors(node.args[0], space)
        return sp.Add(*(power * sp.log(base) for base, power in factors), sp.log(rest))
    if node.is_Pow and not node.exp.is_Integer:
        factors, rest = _positive_factors(node.base, space)
        return sp.Mul(*(base ** (power * node.exp) for base, power in factors), rest**node.exp)
    return node


def _absolute(value: sp.Expr, space: Space) -> sp.Expr:
    return sign[0] * value if (sign := space.sign(value)) else sp.Abs(value)


def _positive_factors(
    value: sp.Expr, space: Space
) -> tuple[list[tuple[sp.Expr, sp.Expr]], sp.Expr]:
    """The (base, power) factors whose base is never negative, and the product of the others."""
    if len(subexpressions([value])) < _SMALL:
        if value.has(sp.sin, sp.cos, sp.tan, sp.sinh, sp.cosh) and value.is_Add:
            value = min(value, sp.trigsimp(value), key=sp.count_ops)
        value = sp.factor(value)
    factors, rest = [], sp.S.One
    for factor in sp.Mul.make_args(value):
        base, power = (factor, sp.S.One) if factor.is_Rational else factor.as_base_exp()
        sign = space.sign(base)
        if sign and (sign[0] > 0 or power.is_Integer):
            factors.append((sign[0] * base, power))
            rest *= sp.Integer(sign[0]) ** power
        elif power.is_even and base.is_real:
            factors.append((sp.Abs(base), power))
        else:
            rest *= factor
    return factors, rest
