"""Trigonometric polynomials as sums of harmonics, which is the form that averaging needs."""

from collections import defaultdict
from collections.abc import Iterable
from functools import reduce

import sympy as sp

from orbitproof.derive.errors import DerivationError

MAX_POWER = 64
MAX_HARMONICS = 1000

# {(p, n): (a, b)} stands for the sum of angle**p * (a cos(n angle) + b sin(n angle)), with n ≥ 0.
Harmonics = dict[tuple[int, sp.Expr], tuple[sp.Expr, sp.Expr]]

CONSTANT = (0, sp.S.Zero)


def harmonics(expression: sp.Expr, angle: sp.Symbol) -> Harmonics | None:
    """The harmonics of a polynomial in the angle and its sines and cosines; else None."""
    if not expression.has(angle):
        return _collect([(0, sp.S.Zero, expression, sp.S.Zero)])
    if expression == angle:
        return {(1, sp.S.Zero): (sp.S.One, sp.S.Zero)}
    if isinstance(expression, sp.sin | sp.cos):
        return _wave(expression, angle)
    if expression.is_Pow and expression.exp.is_Integer and expression.exp > 0:
        if expression.exp > MAX_POWER:
            raise DerivationError(f"cannot expand {expression}: the power is above {MAX_POWER}")
        base = harmonics(expression.base, angle)
        return None if base is None else reduce(multiply, [base] * int(expression.exp))
    if not (expression.is_Add or expression.is_Mul):
        return None
    parts = []
    for argument in expression.args:
        part = harmonics(argument, angle)
        if part is None:
            return None
        parts.append(part)
    if expression.is_Mul:
        return reduce(multiply, parts)
    return _collect((p, n, a, b) for part in parts for (p, n), (a, b) in part.items())


def multiply(left: Harmonics, right: Harmonics) -> Harmonics:
    """The product, by the product-to-sum identities."""
    terms = []
    for (p, m), (a, b) in left.items():
        for (q, n), (c, d) in right.items():
            terms.append((p + q, m + n, (a * c - b * d) / 2, (a * d + b * c) / 2))
            terms.append((p + q, m - n, (a * c + b * d) / 2, (b * c - a * d) / 2))
    return _collect(terms)


def as_expression(series: Harmonics, angle: sp.Symbol) -> sp.Expr:
    return sp.Add(
        *(
            angle**p * (a * sp.cos(n * angle) + b * sp.sin(n * angle))
            for (p, n), (a, b) in series.items()
        )
    )


def antiderivative(series: Harmonics) -> Harmonics:
    """Term by term, integrating by parts until the power of the angle is used up."""
    terms = []
    for (p, n), (a, b) in series.items():
        if n == 0:
            terms.append((p + 1, n, a / (p + 1), b))
            continue
        for power in range(p, -1, -1):
            a, b = -b / n, a / n
            terms.append((power, n, a, b))
            a, b = -power * a, -power * b
    return _collect(terms)


def is_periodic(series: Harmonics) -> bool:
    """Whether the sum repeats after a full turn."""
    return all(p == 0 and n.is_Integer for p, n in series)


def _wave(wave: sp.Expr, angle: sp.Symbol) -> Harmonics | None:
    phase, moving = sp.expand_mul(wave.args[0]).as_independent(angle, as_Add=True)
    frequency = sp.expand_mul(moving / angle)
    # A symbolic frequency could be zero or match another one, and the mean would then differ.
    if not (frequency.is_Rational or frequency.is_Float):
        return None
    frequency = sp.Rational(frequency)
    if isinstance(wave, sp.cos):
        return _collect([(0, frequency, sp.cos(phase), -sp.sin(phase))])
    return _collect([(0, frequency, sp.sin(phase), sp.cos(phase))])


def _collect(terms: Iterable[tuple[int, sp.Expr, sp.Expr, sp.Expr]]) -> Harmonics:
    gathered = defaultdict(list)
    for p, n, a, b in terms:
        gathered[p, abs(n)].append((a, sp.sign(n) * b))
    if len(gathered) > MAX_HARMONICS:
        raise DerivationError(f"the expansion has more than {MAX_HARMONICS} harmonics")
    series = {}
    for key, pairs in gathered.items():
        a, b = (sp.expand_mul(sp.Add(*column), deep=False) for column in zip(*pairs, strict=True))
        if a != 0 or b != 0:
            series[key] = (a, b)
    return series
