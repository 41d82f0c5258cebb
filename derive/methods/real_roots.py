"""The real solutions of a system of equations, by splitting it into polynomial cases.

SymPy's `solve` does not return on the three-body problem's roots of sums of squares. Naming each
root, sine and cosine as an unknown makes such a system polynomial, and factoring splits it.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import lcm, prod

import sympy as sp

DIGITS = 60
NEGLIGIBLE = sp.Float(10) ** (-DIGITS // 2)
# Past this product of degrees, a Gröbner basis in SymPy may take minutes.
MOST_SOLUTIONS = 64

Values = dict[sp.Symbol, sp.Expr]


@dataclass(frozen=True)
class Solution:
    """Values of the unknowns. A free unknown is its own value.

    The solution is real where `conditions` hold. `unsolved` lists expressions that must still
    vanish, where no closed form was found.
    """

    values: Values
    conditions: tuple[sp.Basic, ...] = ()
    unsolved: tuple[sp.Expr, ...] = ()


def real_solutions(equations: Sequence[sp.Expr], unknowns: Sequence[sp.Symbol]) -> list[Solution]:
    """All real solutions for general values of the parameters; an angle's within one turn."""
    system = _Polynomials(equations, unknowns)
    found: list[Solution] = []
    for values, unsolved in _cases(system.equations, system.unknowns, {}):
        solution = system.interpret(values, unsolved)
        if solution and not any(_covers(known, solution) for known in found):
            found = [*(known for known in found if not _covers(solution, known)), solution]
    return sorted(found, key=lambda s: [_sort_key(value) for value in s.values.values()])


def quadratic_roots(a: sp.Expr, b: sp.Expr, c: sp.Expr) -> list[sp.Expr]:
    """The roots of a x² + b x + c, with the discriminant under one root sign."""
    root = sp.sqrt(sp.factor_terms(sp.expand(b**2 - 4 * a * c)))
    return [(-b + root) / (2 * a), (-b - root) / (2 * a)]


def _sort_key(value: sp.Expr) -> tuple[float, str]:
    return (float(sp.re(value)), "") if value.is_number else (0.0, str(value))


def _is_zero(value: sp.Expr) -> bool:
    if value.is_number:
        value = value if value.has(sp.Float) else sp.expand(value)
        size = abs(value.evalf(DIGITS))
        # An exact number is zero only if its terms cancel; a float has no terms left to compare.
        terms = [sp.S.One] if value.has(sp.Float) else sp.Add.make_args(value)
        return bool(size.is_finite and size <= NEGLIGIBLE * sum(abs(t.evalf()) for t in terms))
    return bool(sp.cancel(sp.expand(value)) == 0)


def _covers(general: Solution, special: Solution) -> bool:
    if general.unsolved:
        return general == special
    return all(
        _is_zero(value.xreplace(special.values) - special.values[unknown])
        for unknown, value in general.values.items()
    )


class _Polynomials:
    """Equations made polynomial, and the way back to the first unknowns."""

    def __init__(self, equations: Sequence[sp.Expr], unknowns: Sequence[sp.Symbol]) -> None:
        self.given, self.first_unknowns = list(equations), list(unknowns)
        self.unknowns = list(unknowns)
        self.meaning: Values = {}
        self.angles: dict[sp.Symbol, tuple[sp.Symbol, sp.Symbol]] = {}
        self.equations = list(equations)
        self._name_angles()
        self._name_roots()
        self.equations = [sp.numer(sp.together(e)) for e in self.equations]

    def _name_angles(self) -> None:
        for angle in self.first_unknowns:
            if not any(f.has(angle) for e in self.equations for f in e.atoms(sp.Function)):
                continue
            cos, sin = sp.Dummy("c", real=True), sp.Dummy("s", real=True)
            names = {sp.cos(angle): cos, sp.sin(angle): sin}
            names |= {sp.tan(angle): sin / cos, sp.cot(angle): cos / sin}
            named = [sp.expand_trig(e).xreplace(names) for e in self.equations]
            if not any(e.has(angle) for e in named):
                self.equations = [*named, cos**2 + sin**2 - 1]
                self.unknowns = [*(u for u in self.unknowns if u != angle), cos, sin]
                self.angles[angle] = cos, sin
                self.meaning |= {cos: sp.cos(angle), sin: sp.sin(angle)}

    def _name_roots(self) -> None:
        while powers := [
            power
            for e in self.equations
            for power in e.atoms(sp.Pow)
            if power.exp.is_Rational and not power.exp.is_Integer and power.has(*self.unknowns)
        ]:
            base = min((power.base for power in powers), key=sp.default_sort_key)
            powers = [power for power in powers if power.base == base]
            degree = lcm(*(power.exp.q for power in powers))
            divides = any(power.exp < 0 for power in powers)
            root = sp.Dummy("r", positive=True) if divides else sp.Dummy("r", nonnegative=True)
            names = {power: root ** (power.exp * degree) for power in powers}
            self.equations = [*(e.xreplace(names) for e in self.equations), root**degree - base]
            self.unknowns.append(root)
            self.meaning[root] = sp.root(base, degree).xreplace(self.meaning)

    def interpret(self, values: Values, unsolved: Sequence[sp.Expr]) -> Solution | None:
        """A case in terms of the first unknowns, or None if it is not a real solution of them."""
        # Where a named root is left to solve for, its name is shorter than its meaning.
        kept = [u for u in self.meaning if u.is_nonnegative and any(e.has(u) for e in unsolved)]
        meaning = {u: value for u, value in self.meaning.items() if u not in kept}
        state = {u: values.get(u, u).xreplace(meaning) for u in self.first_unknowns}
        for angle, (cos, sin) in self.angles.items():
            if cos in values and sin in values:
                state[angle] = sp.atan2(values[sin], values[cos]).xreplace(meaning)
        conditions = [sp.Ge(root, 0, evaluate=False) for root in kept]
        for unknown, value in values.items():
            value = value.xreplace(meaning)
            if value.has(sp.I) or value.is_real is False:
                return None
            if unknown.is_nonnegative:
                conditions.append(value > 0 if unknown.is_positive else value >= 0)
            conditions += [
                power.base >= 0
                for power in value.atoms(sp.Pow)
                if power.exp.is_Rational and power.exp.q % 2 == 0
            ]
        if sp.false in conditions or not all(self._is_defined(e, state) for e in self.given):
            return None
        left = [sp.collect(e, kept).xreplace(meaning) for e in unsolved]
        # An unknown that was solved in terms of a root of itself is still only constrained.
        for unknown, value in state.items():
            if value != unknown and value.has(unknown):
                left.append(value - unknown)
                state[unknown] = unknown
        open_conditions = sorted(set(conditions) - {sp.true}, key=sp.default_sort_key)
        return Solution(state, tuple(open_conditions), tuple(left))

    @staticmethod
    def _is_defined(equation: sp.Expr, state: Values) -> bool:
        divisors = [power.base for power in equation.atoms(sp.Pow) if power.exp.is_negative]
        if any(_is_zero(divisor.xreplace(state)) for divisor in divisors):
            return False
        return not equation.xreplace(state).has(sp.nan, sp.zoo, sp.oo, -sp.oo)


Case = tuple[Values, list[sp.Expr]]


def _cases(
    equations: Sequence[sp.Expr], unknowns: list[sp.Symbol], known: Values, reduced: bool = False
) -> Iterator[Case]:
    """Split on factors and eliminate unknowns, until each case is solved or cannot be."""
    choices = [_factors(e, unknowns) for e in equations if not _is_zero(e)]
    if not all(choices):
        return
    if not choices:
        yield known, []
        return
    simplest = [factors[0] for factors in choices if len(factors) == 1]
    simplest = sorted(set(simplest), key=lambda e: (sp.count_ops(e), sp.default_sort_key(e)))
    products = [factors for factors in choices if len(factors) > 1]
    equations = simplest + [sp.Mul(*factors) for factors in products]

    if step := _linear_step(simplest, unknowns):
        yield from _substitute(equations, unknowns, known, *step)
    elif products:
        rest = simplest + [sp.Mul(*factors) for factors in products[1:]]
        for factor in products[0]:
            yield from _cases([factor, *rest], unknowns, known)
    elif step := _univariate_step(equations, unknowns):
        yield from _substitute(equations, unknowns, known, *step)
    elif not reduced and (simpler := _simpler(equations, unknowns)):
        yield from _cases(simpler[0], unknowns, known, reduced=simpler[1])
    else:
        yield known, equations


def _factors(equation: sp.Expr, unknowns: list[sp.Symbol]) -> list[sp.Expr]:
    """The distinct factors that can vanish."""
    equation = sp.numer(sp.together(equation))
    if not equation.has(sp.Float):
        equation = sp.factor(equation)
    bases = (f.base if f.is_Pow else f for f in sp.Mul.make_args(equation))
    return [f for f in bases if f.has(*unknowns) and f.is_zero is not False]


Choice = tuple[sp.Expr, sp.Symbol, list[sp.Expr]]


def _linear_step(equations: Sequence[sp.Expr], unknowns: list[sp.Symbol]) -> Choice | None:
    for equation in equations:
        for unknown in unknowns:
            if not equation.has(unknown) or not equation.is_polynomial(unknown):
                continue
            slope = equation.diff(unknown)
            if not slope.has(*unknowns) and not _is_zero(slope):
                return equation, unknown, [-equation.xreplace({unknown: 0}) / slope]
    return None


def _univariate_step(equations: Sequence[sp.Expr], unknowns: list[sp.Symbol]) -> Choice | None:
    for equation in equations:
        present = [u for u in unknowns if equation.has(u)]
        if len(present) == 1 and (roots := _roots(equation, present[0])) is not None:
            return equation, present[0], roots
    return None


def _roots(equation: sp.Expr, unknown: sp.Symbol) -> list[sp.Expr] | None:
    """The real roots in one unknown, or None if they have no useful closed form."""
    if not equation.is_polynomial(unknown):
        real = sp.Dummy(real=True)
        found = sp.solveset(equation.xreplace({unknown: real}), real, sp.S.Reals)
        return list(found) if found.is_FiniteSet or found.is_empty else None
    polynomial = sp.Poly(equation, unknown)
    degree, (leading, *middle, last) = polynomial.degree(), polynomial.all_coeffs()
    if not any(middle):
        power = sp.factor(-last / leading)
        if degree % 2 == 0:
            return [] if power.is_negative else [sp.root(power, degree), -sp.root(power, degree)]
        if unknown.is_nonnegative:
            return [] if power.is_negative else [sp.root(power, degree)]
        return [sp.sign(power) * sp.root(abs(power), degree)]
    if degree == 2:
        return quadratic_roots(leading, middle[0], last)
    if equation.free_symbols != {unknown}:
        return None
    rounded = [
        sp.Rational(c.evalf(DIGITS)) if not c.is_Rational else c for c in polynomial.all_coeffs()
    ]
    width = sp.Rational(1, 10 ** (DIGITS + 20))
    intervals = sp.Poly(rounded, unknown).intervals(eps=width, fast=True)
    return [sp.Float(low, DIGITS) for (low, _), _ in intervals]


def _substitute(
    equations: Sequence[sp.Expr],
    unknowns: list[sp.Symbol],
    known: Values,
    solved: sp.Expr,
    unknown: sp.Symbol,
    roots: list[sp.Expr],
) -> Iterator[Case]:
    for root in roots:
        if unknown.is_nonnegative and root.is_negative:
            continue
        value = {unknown: root}
        values = {u: sp.factor_terms(v.xreplace(value)) for u, v in known.items()} | value
        rest = [e.xreplace(value) for e in equations if e != solved]
        yield from _cases(rest, [u for u in unknowns if u != unknown], values)


def _simpler(
    equations: list[sp.Expr], unknowns: list[sp.Symbol]
) -> tuple[list[sp.Expr], bool] | None:
    """An equivalent system that may split further, and whether it is a Gröbner basis."""
    present = [u for u in unknowns if any(e.has(u) for e in equations)]
    if len(equations) < 2 or not all(e.is_polynomial(*present) for e in equations):
        return None
    if any(e.has(sp.Float) for e in equations):
        return None
    degrees = [sp.Poly(e, *present).total_degree() for e in equations]
    for k, equation in enumerate(equations):
        for divisor in equations[:k] + equations[k + 1 :]:
            remainder = sp.reduced(equation, [divisor], *present, order="grevlex")[1]
            if sp.Poly(remainder, *present).total_degree() < degrees[k]:
                return [*equations[:k], remainder, *equations[k + 1 :]], False
    if prod(degrees) > MOST_SOLUTIONS:
        return None
    return list(sp.groebner(equations, *present, order="lex").exprs), True
