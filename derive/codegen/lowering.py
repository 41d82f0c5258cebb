"""SymPy expressions as a graph of plain operations, which every printer and `evaluate` share.

Equal operations become one node. Sums keep their shape, so that a sum of squares under a power
reaches the compiler as such; products share the factors that they have in common.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import reduce
from typing import Any

import sympy as sp
from sympy.core.function import AppliedUndef

from orbitproof.derive.codegen.constants import as_literal, as_ratio, spelling
from orbitproof.derive.errors import DerivationError

FUNCTIONS: dict[Any, str] = {
    **{
        getattr(sp, name): name
        for name in (
            *("sin", "cos", "tan", "asin", "acos", "atan", "atan2"),
            *("sinh", "cosh", "tanh", "asinh", "acosh", "atanh"),
            *("exp", "log", "sign", "floor"),
        )
    },
    sp.Abs: "abs",
    sp.Mod: "mod",
}
_ELLIPTIC = {sp.elliptic_k: "ellipk", sp.elliptic_e: "ellipe"}
_PAIRWISE = {sp.Min: "minimum", sp.Max: "maximum", sp.And: "&", sp.Or: "|"}
_REWRITES: dict[Any, Callable[..., sp.Expr]] = {
    sp.cot: lambda x: sp.cos(x) / sp.sin(x),
    sp.sec: lambda x: 1 / sp.cos(x),
    sp.csc: lambda x: 1 / sp.sin(x),
    sp.coth: lambda x: 1 / sp.tanh(x),
    sp.sech: lambda x: 1 / sp.cosh(x),
    sp.csch: lambda x: 1 / sp.sinh(x),
    sp.acot: lambda x: sp.Piecewise((sp.pi / 2, sp.Eq(x, 0)), (sp.atan(1 / x), True)),
    sp.asec: lambda x: sp.acos(1 / x),
    sp.acsc: lambda x: sp.asin(1 / x),
    sp.acoth: lambda x: sp.atanh(1 / x),
    sp.asech: lambda x: sp.acosh(1 / x),
    sp.acsch: lambda x: sp.asinh(1 / x),
    sp.ceiling: lambda x: -sp.floor(-x),
    sp.frac: lambda x: x - sp.floor(x),
    sp.sinc: lambda x: sp.Piecewise((1, sp.Eq(x, 0)), (sp.sin(x) / x, True)),
    sp.Heaviside: lambda x, at_zero: sp.Piecewise((0, x < 0), (1, x > 0), (at_zero, True)),
    sp.UnevaluatedExpr: lambda x: x,
}


@dataclass(frozen=True, eq=False)
class Node:
    """An operator such as `+` or `<`, `neg`, `where`, a namespace's function, or a leaf.

    The leaves are `input` (its position), `literal` (an int or float that is exact as it stands,
    only ever beside an operand that is not one), `number` (an int or decimal string for
    `xp.number`), `pi`, and `folded` (a SymPy constant that no namespace has a function for).
    """

    op: str
    args: tuple["Node", ...] = ()
    value: Any = None


def lower(expressions: Iterable[Any], arguments: Sequence[sp.Basic]) -> tuple[Node, ...]:
    """The node of each expression, as a function of the arguments."""
    formulas = [_as_formula(expression) for expression in expressions]
    lowering = _Lowering(formulas, arguments)
    return tuple(lowering.node(formula) for formula in formulas)


def in_order(roots: Sequence[Node], *, branches: bool) -> Iterator[Node]:
    """Each node once, after its operands; without `branches`, only those that are always run."""
    seen: set[Node] = set()
    stack = [(root, False) for root in reversed(roots)]
    while stack:
        node, ready = stack.pop()
        if ready:
            yield node
        elif node not in seen:
            seen.add(node)
            stack.append((node, True))
            operands = node.args[:1] if node.op == "where" and not branches else node.args
            stack.extend((operand, False) for operand in reversed(operands))


def _as_formula(expression: Any) -> sp.Basic:
    try:
        return sp.sympify(expression, strict=True)  # strict: numbers pass, text is never parsed
    except sp.SympifyError:
        raise DerivationError(f"{expression!r} is not a SymPy expression or a number") from None


def _split(product: sp.Expr) -> tuple[sp.Expr, list[sp.Expr], list[sp.Expr]]:
    """A product's numeric coefficient, its other factors, and its divisors."""
    coefficient, above, below = sp.S.One, [], []
    for factor in sp.Mul.make_args(product):
        if factor.is_Rational and coefficient.is_Rational:
            coefficient *= factor
        elif factor.is_Float and coefficient is sp.S.One:
            coefficient = factor
        elif factor.is_Pow and factor.exp.is_Integer and factor.exp < 0:
            base, exponent = factor.args
            below.append(base if exponent == -1 else sp.Pow(base, -exponent, evaluate=False))
        else:
            above.append(factor)
    return coefficient, above, below


def _factor_lists(formulas: Sequence[sp.Basic]) -> Iterator[list[sp.Expr]]:
    seen, stack = set(), list(reversed(formulas))
    while stack:
        formula = stack.pop()
        if formula not in seen:
            seen.add(formula)
            stack.extend(reversed(formula.args))
            if formula.is_Mul:
                yield from _split(formula)[1:]


class _Lowering:
    def __init__(self, formulas: Sequence[sp.Basic], arguments: Sequence[sp.Basic]) -> None:
        self.interned: dict[tuple[Any, ...], Node] = {}
        self.nodes = {name: self.make("input", value=i) for i, name in enumerate(arguments)}
        products = list(_factor_lists(formulas))
        frequency = Counter(factor for factors in products for factor in factors)
        self.rank = {factor: i for i, (factor, _) in enumerate(frequency.most_common())}
        self.prefixes = Counter(
            ranked[:length]
            for ranked in map(self.commonest_first, products)
            for length in range(2, len(ranked) + 1)
        )

    def commonest_first(self, factors: Sequence[sp.Expr]) -> tuple[sp.Expr, ...]:
        return tuple(sorted(factors, key=lambda factor: self.rank.get(factor, len(self.rank))))

    def make(self, op: str, *args: Node, value: Any = None) -> Node:
        return self.interned.setdefault((op, args, type(value), value), Node(op, args, value))

    def chain(self, op: str, operands: Iterable[Node]) -> Node:
        return reduce(lambda left, right: self.binary(op, left, right), operands)

    def binary(self, op: str, left: Node, right: Node) -> Node:
        both_bare = left.op == right.op == "literal"
        return self.make(op, self.wrapped(left) if both_bare else left, right)

    def wrapped(self, node: Node) -> Node:
        return self.make("number", value=spelling(node.value)) if node.op == "literal" else node

    def node(self, formula: sp.Basic) -> Node:
        """A value of the namespace's own type."""
        return self.wrapped(self.operand(formula))

    def operand(self, formula: sp.Basic) -> Node:
        """The same, or a bare literal."""
        if formula not in self.nodes:
            self.nodes[formula] = self.translate(formula)
        return self.nodes[formula]

    def translate(self, formula: sp.Basic) -> Node:
        kind, args = formula.func, formula.args
        if formula.is_Number:
            return self.number(formula)
        if formula is sp.pi:
            return self.make("pi")
        if formula is sp.E:
            return self.make("exp", self.node(sp.S.One))
        if formula.is_Add:
            return self.sum(args)
        if formula.is_Mul:
            return self.product(*_split(formula))
        if formula.is_Pow:
            return self.power(formula)
        if kind is sp.log and len(args) == 2:
            return self.chain("/", (self.make("log", self.node(arg)) for arg in args))
        if kind in FUNCTIONS:
            return self.make(FUNCTIONS[kind], *map(self.node, args))
        if kind in _ELLIPTIC and len(args) == 1:
            return self.make(_ELLIPTIC[kind], self.node(args[0]))
        if kind in _PAIRWISE:
            return self.chain(_PAIRWISE[kind], map(self.node, args))
        if kind in _REWRITES:
            # Through stand-ins, or SymPy would simplify the result and round its floats.
            stand_ins = {sp.Dummy(): self.node(arg) for arg in args}
            self.nodes.update(stand_ins)
            return self.operand(_REWRITES[kind](*stand_ins))
        if kind in (sp.re, sp.im, sp.conjugate) and args[0].is_Symbol:  # inputs are real
            return self.operand(sp.S.Zero if kind is sp.im else args[0])
        if kind is sp.Piecewise:
            return self.piecewise(args)
        if formula.is_Relational:
            return self.comparison(formula.rel_op, self.node(args[0]), self.operand(args[1]))
        if kind in (sp.Not, sp.ITE, sp.Xor, sp.Implies) and formula.to_nnf() != formula:
            return self.operand(formula.to_nnf())
        return self.folded(formula)

    def number(self, number: sp.Number) -> Node:
        if (literal := as_literal(number)) is not None:
            return self.make("literal", value=literal)
        if ratio := as_ratio(number):
            return self.chain("/", map(self.operand, ratio))
        return self.make("number", value=spelling(number))

    def folded(self, formula: sp.Basic) -> Node:
        if formula.is_Symbol:
            raise DerivationError(f"the symbol {formula} has no value: add it to the arguments")
        if formula.free_symbols or formula.has(AppliedUndef) or not isinstance(formula, sp.Expr):
            raise DerivationError(
                f"cannot generate code for {formula.func.__name__}, in {formula}: "
                "write it with elementary functions"
            )
        if not formula.evalf(20).is_Number:
            raise DerivationError(f"cannot generate code for {formula}: it is not a real number")
        return self.make("folded", value=formula)

    def sum(self, terms: Sequence[sp.Expr]) -> Node:
        def is_negative(term: sp.Expr) -> bool:
            return bool(_split(term)[0].is_negative)

        first = next((term for term in terms if not is_negative(term)), terms[0])
        rest = list(terms)
        rest.remove(first)
        total = self.operand(first)
        for term in rest:
            if is_negative(term):
                coefficient, above, below = _split(term)
                total = self.binary("-", total, self.product(-coefficient, above, below))
            else:
                total = self.binary("+", total, self.operand(term))
        return total

    def product(self, coefficient: sp.Expr, above: list[sp.Expr], below: list[sp.Expr]) -> Node:
        if not above and not below:
            return self.operand(coefficient)
        top, bottom = self.grouped(above), self.grouped(below)
        ratio = as_ratio(coefficient)
        if ratio and max(map(abs, ratio)) < 10**6:  # larger parts could overflow on the way
            coefficient = ratio[0]
            bottom.insert(0, self.operand(ratio[1]))
        if coefficient is sp.S.NegativeOne and top:
            top[0] = self.make("neg", self.wrapped(top[0]))
        elif coefficient is not sp.S.One or not top:
            top.insert(0, self.operand(coefficient))
        numerator = self.chain("*", top)
        return self.binary("/", numerator, self.chain("*", bottom)) if bottom else numerator

    def grouped(self, factors: Sequence[sp.Expr]) -> list[Node]:
        """The factors' nodes, with those that another product also has multiplied first."""
        shared = self.commonest_first(factors)
        while shared and self.prefixes[shared] < 2:
            shared = shared[:-1]
        rest = list(factors)
        for factor in shared:
            rest.remove(factor)
        group = [self.chain("*", map(self.operand, shared))] if shared else []
        return [*group, *map(self.operand, rest)]

    def power(self, power: sp.Pow) -> Node:
        base, exponent = power.args
        if exponent.is_Integer and exponent < 0:
            return self.product(*_split(power))
        if exponent is sp.S.Half:
            return self.make("sqrt", self.node(base))
        return self.make("**", self.node(base), self.operand(exponent))

    def comparison(self, op: str, left: Node, right: Node) -> Node:
        # `==` is left to mean identity, so that a namespace's values can stay hashable.
        if op == "==":
            return self.make("&", self.make("<=", left, right), self.make(">=", left, right))
        if op == "!=":
            return self.make("|", self.make("<", left, right), self.make(">", left, right))
        return self.make(op, left, right)

    def piecewise(self, pieces: Sequence[Any]) -> Node:
        result = self.node(sp.nan)
        for value, condition in reversed(pieces):
            if condition is sp.true:
                result = self.node(value)
            elif condition is not sp.false:
                result = self.make("where", self.node(condition), self.node(value), result)
        return result
