"""A test for zero by polynomial arithmetic, which is quick where `simplify` is not.

Circular and hyperbolic functions become exponentials, every exponential a power of a generator, and
every root a generator with one relation. Other functions are generators with none, so a zero is
always a true zero, though some true zeros are missed.
"""

import math
from collections import Counter
from functools import reduce
from typing import Any

import sympy as sp

# A numerator, and the factors of the denominator with their powers.
_Ratio = tuple[Any, Counter[Any]]

_LARGEST_POWER = 400
_BY_SINE_AND_COSINE = {
    sp.tan: lambda x: sp.sin(x) / sp.cos(x),
    sp.cot: lambda x: sp.cos(x) / sp.sin(x),
    sp.sec: lambda x: 1 / sp.cos(x),
    sp.csc: lambda x: 1 / sp.sin(x),
    sp.tanh: lambda x: sp.sinh(x) / sp.cosh(x),
    sp.coth: lambda x: sp.cosh(x) / sp.sinh(x),
    sp.sech: lambda x: 1 / sp.cosh(x),
    sp.csch: lambda x: 1 / sp.sinh(x),
}


def reduced(expression: sp.Expr) -> sp.Expr:
    """`expression` over one denominator, with its numerator expanded: 0 if that cancels."""
    generators = _Generators()
    body = generators.rewrite(expression)
    return generators.reduce(body)


class _Generators:
    """Rewrites an expression as a ratio of polynomials, inventing the generators that it needs."""

    def __init__(self) -> None:
        self._done: dict[sp.Expr, sp.Expr] = {}
        self._symbols: dict[Any, sp.Dummy] = {}
        # Each stands for a rational power of something; the root to take is known only at the end.
        self._powers: dict[sp.Dummy, tuple[Any, sp.Rational]] = {}
        self._radicands: dict[Any, sp.Expr] = {}  # rewritten, the innermost first
        self._i = self._root(sp.S.NegativeOne, sp.S.Half)

    def rewrite(self, node: sp.Expr) -> sp.Expr:
        if node not in self._done:
            self._done[node] = self._rewritten(node)
        return self._done[node]

    def _rewritten(self, node: sp.Expr) -> sp.Expr:
        if node.is_Rational:
            return node
        if node is sp.I:
            return self._i
        if node.is_Add or node.is_Mul:
            return node.func(*map(self.rewrite, node.args))
        if node.func in _BY_SINE_AND_COSINE:
            return self.rewrite(_BY_SINE_AND_COSINE[node.func](*node.args))
        if node.func in (sp.sin, sp.cos, sp.sinh, sp.cosh):
            unit = sp.I if node.func in (sp.sin, sp.cos) else 1
            up, down = (self._exponential(sign * unit * node.args[0]) for sign in (1, -1))
            if node.func in (sp.cos, sp.cosh):
                return (up + down) / 2
            return (up - down) / 2 * (-self._i if node.func is sp.sin else 1)
        if node.func is sp.exp or node is sp.E:
            return self._exponential(node.as_base_exp()[1])
        if node.is_Pow:
            constant, rest = sp.expand_mul(node.exp).as_coeff_Add()
            if constant.is_Rational and abs(constant) <= _LARGEST_POWER:
                whole = constant.p // constant.q
                result = self.rewrite(node.base) ** whole * self._root(node.base, constant - whole)
                return result * self._exponential(rest, node.base)
        if node.func is sp.Abs and node.args[0].is_real:
            return self._root(node.args[0] ** 2, sp.S.Half)
        return self._power(("other", node), sp.S.One)

    def _exponential(self, exponent: sp.Expr, base: sp.Expr = sp.E) -> sp.Expr:
        result = sp.S.One
        for term in sp.Add.make_args(sp.expand(exponent)):
            multiple, unit = term.as_coeff_Mul(rational=True)
            if base is sp.E and unit == sp.I * sp.pi and multiple.q in (1, 2, 3, 4, 6, 12):
                angle = multiple * sp.pi
                result *= self.rewrite(sp.cos(angle) + sp.I * sp.sin(angle))
            elif multiple:
                result *= self._power(("exponential", base, unit), multiple)
        return result

    def _root(self, radicand: sp.Expr, exponent: sp.Rational) -> sp.Expr:
        if not exponent:
            return sp.S.One
        if radicand.is_Integer and 1 < radicand < 10**12 and not sp.isprime(radicand):
            primes = sp.factorint(radicand).items()
            return sp.Mul(*(self._root(sp.Integer(p), exponent) ** n for p, n in primes))
        rewritten = self.rewrite(radicand)
        self._radicands.setdefault(("root", radicand), rewritten)
        return self._power(("root", radicand), exponent)

    def _power(self, of: Any, exponent: sp.Rational) -> sp.Dummy:
        if (of, exponent) not in self._symbols:
            self._symbols[of, exponent] = sp.Dummy()
            self._powers[self._symbols[of, exponent]] = of, exponent
        return self._symbols[of, exponent]

    def reduce(self, body: sp.Expr) -> sp.Expr:
        degrees: dict[Any, int] = {}
        for of, exponent in self._powers.values():
            degrees[of] = math.lcm(degrees.get(of, 1), exponent.q)
        ring, *variables = sp.ring([sp.Dummy() for _ in degrees], sp.QQ)
        generator = dict(zip(degrees, variables, strict=True))
        known: dict[sp.Expr, _Ratio] = {
            symbol: _raised((generator[of], Counter()), int(exponent * degrees[of]))
            for symbol, (of, exponent) in self._powers.items()
        }

        def ratio(node: sp.Expr) -> _Ratio:
            if node not in known:
                if node.is_Rational:
                    known[node] = ring(node), Counter()
                elif node.is_Pow:
                    known[node] = _raised(ratio(node.base), int(node.exp))
                elif node.is_Add or node.is_Mul:
                    known[node] = reduce(_sum if node.is_Add else _product, map(ratio, node.args))
                else:
                    raise ZeroDivisionError
            return known[node]

        top, bottom = ratio(body)
        for of, radicand in reversed(self._radicands.items()):
            top, extra = _without_powers(top, generator[of], degrees[of], ratio(radicand))
            bottom = bottom + extra
        if not top:
            return sp.S.Zero
        meanings = [_meaning(of, sp.Rational(1, degree)) for of, degree in degrees.items()]
        denominator = sp.Mul(*(factor.as_expr(*meanings) ** n for factor, n in bottom.items()))
        return sp.factor_terms(top.as_expr(*meanings)) / denominator


def _meaning(of: Any, exponent: sp.Rational) -> sp.Expr:
    return of[1] ** (of[2] * exponent if of[0] == "exponential" else exponent)


def _product(a: _Ratio, b: _Ratio) -> _Ratio:
    return a[0] * b[0], a[1] + b[1]


def _sum(a: _Ratio, b: _Ratio) -> _Ratio:
    common = a[1] | b[1]
    first, second = (_multiplied(top, common - bottom) for top, bottom in (a, b))
    return first + second, common


def _multiplied(polynomial: Any, factors: Counter[Any]) -> Any:
    return math.prod((factor**power for factor, power in factors.items()), start=polynomial)


def _raised(value: _Ratio, exponent: int) -> _Ratio:
    top, bottom = value
    if exponent < 0:
        if not top:
            raise ZeroDivisionError
        # Single generators are split off, so that equal factors are seen to be equal.
        ring, lowest = top.ring, top.tail_degrees()
        rest = top.quo_term((lowest, top.LC))
        factors = Counter(dict(zip(ring.gens, lowest, strict=True))) + Counter({rest: rest != 1})
        top, bottom = _multiplied(ring(1 / top.LC), bottom), factors
    n = abs(exponent)
    return top**n, Counter({factor: power * n for factor, power in bottom.items()})


def _without_powers(polynomial: Any, root: Any, degree: int, radicand: _Ratio) -> _Ratio:
    """`polynomial` with root^degree replaced by the radicand."""
    ring = polynomial.ring
    index = ring.gens.index(root)
    groups: dict[int, dict[tuple[int, ...], Any]] = {}
    for monomial, coefficient in polynomial.items():
        times, left = divmod(monomial[index], degree)
        groups.setdefault(times, {})[(*monomial[:index], left, *monomial[index + 1 :])] = (
            coefficient
        )
    total: _Ratio = ring.zero, Counter()
    for times, terms in groups.items():
        part: _Ratio = ring.from_dict(terms), Counter()
        total = _sum(total, _product(part, _raised(radicand, times)) if times else part)
    return total
