"""Derivatives of real formulas, kinks included, and the places where a formula can misbehave."""

from collections.abc import Iterable, Iterator, Mapping
from enum import Enum, auto
from itertools import combinations

import sympy as sp

_STEPS = (sp.sign, sp.floor, sp.ceiling, sp.Heaviside)
_BRANCHED = (sp.Abs, sp.Max, sp.Min, sp.atan2, sp.acot)
_HIGH_POWER = 50


class Hazard(Enum):
    JUMP = auto()  # the formula may jump where the watched quantity is zero
    KINK = auto()  # it changes its branch there, or ends
    POLE = auto()  # it is infinite there, and steep where the quantity is small
    STEEP = auto()  # it is exponential in the quantity, so can hide a narrow peak


def rate_of(expression: sp.Expr, rates: Mapping[sp.Symbol, sp.Expr]) -> sp.Expr:
    """The derivative when each symbol changes at its rate, away from jumps.

    SymPy's own would treat the argument of `abs` as complex, and leave that of `floor` undone.
    """
    done: dict[sp.Expr, sp.Expr] = dict(rates)

    def d(node: sp.Expr) -> sp.Expr:
        if node not in done:
            done[node] = sp.S.Zero if node.is_Atom or node.func in _STEPS else chain(node)
        return done[node]

    def chain(node: sp.Expr) -> sp.Expr:
        args = node.args
        if node.is_Add:
            return sp.Add(*map(d, args))
        if node.is_Mul:
            return sp.Add(*(sp.Mul(*args[:i], d(x), *args[i + 1 :]) for i, x in enumerate(args)))
        if node.is_Pow:
            by_exponent = node * sp.log(node.base) * d(node.exp) if d(node.exp) != 0 else 0
            by_base = node.exp * node.base ** (node.exp - 1) * d(node.base)
            return by_exponent + (by_base if d(node.base) != 0 else 0)
        if node.func is sp.Abs:
            return sp.sign(args[0]) * d(args[0])
        if node.func in (sp.Max, sp.Min):
            first, rest = args[0], node.func(*args[1:])
            side = sp.sign(first - rest) * (1 if node.func is sp.Max else -1)
            return ((1 + side) * d(first) + (1 - side) * d(rest)) / 2
        if isinstance(node, sp.Function) and all(isinstance(x, sp.Expr) for x in args):
            return sp.Add(*(node.fdiff(i + 1) * d(x) for i, x in enumerate(args) if d(x) != 0))
        return sp.Add(*(node.diff(symbol) * rate for symbol, rate in rates.items()))

    return d(expression)


def subexpressions(expressions: Iterable[sp.Basic]) -> list[sp.Basic]:
    """Every distinct node, each after its arguments."""
    seen: dict[sp.Basic, None] = {}

    def visit(node: sp.Basic) -> None:
        if node not in seen:
            for argument in node.args:
                visit(argument)
            seen[node] = None

    for expression in expressions:
        visit(expression)
    return list(seen)


def hazards(expressions: Iterable[sp.Expr]) -> list[tuple[Hazard, sp.Expr]]:
    """The quantities whose zeros and extremes deserve a look, innermost first."""
    found = (pair for node in subexpressions(expressions) for pair in _hazards_of(node))
    return [pair for pair in dict.fromkeys(found) if pair[1].free_symbols]


def cancelled_limits(expression: sp.Expr, parts: Iterable[sp.Expr]) -> list[sp.Expr]:
    """The quantities that limit where `parts` are real, but have dropped out of `expression`."""
    kept = hazards([expression])
    lost = (pair for pair in hazards(parts) if pair not in kept)
    return [u for hazard, u in lost if hazard is Hazard.KINK and not u.is_nonnegative]


def switches(expressions: Iterable[sp.Expr]) -> list[sp.Expr]:
    """The quantities at whose zeros a formula passes from one real branch to another."""
    nodes = subexpressions(expressions)
    kinked = (n for n in nodes if n.is_Relational or n.func in (*_STEPS, *_BRANCHED))
    return list(dict.fromkeys(u for node in kinked for _, u in _hazards_of(node) if u.free_symbols))


def _hazards_of(node: sp.Basic) -> Iterator[tuple[Hazard, sp.Expr]]:
    function, u = node.func, node.args[0] if node.args else sp.S.Zero
    if node.is_Relational:
        yield Hazard.JUMP, node.lhs - node.rhs
    elif function in (sp.sign, sp.Heaviside, sp.atan2, sp.acot):
        yield Hazard.JUMP, u
    elif function in (sp.floor, sp.ceiling):
        yield Hazard.JUMP, sp.sin(sp.pi * u)
    elif function in (sp.Abs, sp.log):
        yield Hazard.KINK, u
    elif function in (sp.Max, sp.Min):
        yield from ((Hazard.KINK, a - b) for a, b in combinations(node.args, 2))
    elif function in (sp.asin, sp.acos, sp.atanh, sp.acosh, sp.asec, sp.acsc, sp.acoth, sp.asech):
        yield Hazard.KINK, 1 - u**2
    elif function in (sp.elliptic_k, sp.elliptic_e):
        yield Hazard.KINK, 1 - u
    elif function in (sp.tan, sp.sec, sp.cot, sp.csc):
        yield Hazard.POLE, sp.cos(u) if function in (sp.tan, sp.sec) else sp.sin(u)
    elif function in (sp.coth, sp.csch, sp.acsch):
        yield Hazard.POLE, u
    elif function in (sp.exp, sp.sinh, sp.cosh, sp.tanh, sp.sech, sp.atan, sp.erf):
        yield Hazard.STEEP, u
    elif node.is_Pow:
        if not node.exp.is_Integer:
            yield Hazard.KINK, u
        if not node.exp.is_positive:
            yield Hazard.POLE, u
        if not node.exp.is_Rational or node.exp > _HIGH_POWER:
            yield Hazard.STEEP, node.exp * u
