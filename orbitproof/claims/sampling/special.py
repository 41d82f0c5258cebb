"""Points that random samples would miss: at and between a formula's kinks, poles and peaks."""

import itertools
import math
import random
from collections.abc import Iterable
from fractions import Fraction
from typing import Any

import mpmath
import sympy as sp

from orbitproof.claims.precise import intervals, roots
from orbitproof.claims.precise.calculus import Hazard, hazards, rate_of
from orbitproof.claims.precise.intervals import Lack
from orbitproof.claims.precise.tape import Point, Tape, exact_number
from orbitproof.claims.sampling.space import SEED, Space, decimal, distinct, number
from orbitproof.formulas.building import TooLarge, substitute

_DIGITS = 60
_GRID = 40
_MOST_ZEROS = 6  # of one quantity along one line
_MOST_LINES = 60
_MOST_MIXTURES = 150
_STEEP_RANGE = 30
_SHALLOW_POLE = 20


def threats(space: Space, expressions: Iterable[sp.Expr]) -> list[tuple[Hazard, sp.Expr]]:
    """The hazards that intervals cannot rule out over the ranges, jumps and kinks first."""
    found = [pair for pair in hazards(expressions) if not _harmless(space, *pair)]
    return sorted(found, key=lambda pair: pair[0].value)


def _harmless(space: Space, hazard: Hazard, quantity: sp.Expr) -> bool:
    if (value := space.enclosure(quantity)) is None:
        return False
    if hazard is Hazard.STEEP:
        return bool(intervals.width(value) < _STEEP_RANGE)
    least, most = sorted(abs(mpmath.mp.make_mpf(end)) for end in value)
    return bool(intervals.sign_of(value)) and (
        hazard is not Hazard.POLE or most < _SHALLOW_POLE * least
    )


def special_points(space: Space, quantities: Iterable[sp.Expr]) -> list[Point]:
    """Points at, near and between the zeros and extremes of each of `quantities`."""
    (base,) = space.inside(1)
    points: list[Point] = []
    marks: dict[sp.Symbol, list[sp.Expr]] = {}
    lines = 0
    with mpmath.workdps(_DIGITS):
        for quantity in dict.fromkeys(quantities):
            tape = Tape([quantity], space.bindings)
            moving = [symbol for symbol in space.symbols if symbol in tape.symbols]
            if lines > _MOST_LINES or not moving or not tape.symbols <= base.keys():
                continue
            if len(moving) == 1:
                marks.setdefault(moving[0], []).extend(_marks(space, tape, base, moving[0]))
                lines += 1
            else:
                points += _across(space, tape, base, moving)
                lines += 2 * len(moving)
        for symbol, values in marks.items():
            points += _along(space, base, symbol, values)
        if len(marks) > 1:
            points += _mixtures(space, base, marks)
    return distinct(points)


def _across(space: Space, tape: Tape, base: Point, moving: list[sp.Symbol]) -> list[Point]:
    """Walk a quantity of several symbols to its least and its greatest, one symbol at a time."""
    points = []
    for sense in (1, -1):
        point, best = base, None
        for _ in range(3):
            before = point
            for symbol in moving:
                values = _marks(space, tape, point, symbol)
                points += _along(space, point, symbol, values, closely=False)
                for value in (*values, *space.ends(symbol, point)):
                    trial = space.place({**point, symbol: value}, {})
                    height = _value(tape, trial)
                    if height is not None and (best is None or sense * height > best):
                        point, best = trial, sense * height
            if point == before or all(point[s] in space.ends(s, point) for s in moving):
                break
        points.append(point)
    return points


def _marks(space: Space, tape: Tape, point: Point, symbol: sp.Symbol) -> list[sp.Expr]:
    """Where the tape's quantity or its slope is zero, as `symbol` alone moves."""
    low, high = sorted(map(number, space.ends(symbol, point)))
    try:
        others = {s: value for s, value in point.items() if s != symbol}
        quantity = substitute(tape.expressions[0], {**space.bindings, **others})
    except TooLarge:
        return []
    slope = rate_of(quantity, {symbol: sp.S.One})
    if slope.is_Rational and slope and quantity.is_polynomial(symbol):
        root = -substitute(quantity, {symbol: sp.S.Zero}) / slope
        return [root] if root.is_real and low <= number(root) <= high else []
    found = turning_points(quantity, symbol, {}, low, high, _GRID, _MOST_ZEROS)
    return [_recognised(x, high - low) for x in found]


def turning_points(
    quantity: sp.Expr, symbol: sp.Symbol, point: Point, low: Any, high: Any, count: int, most: int
) -> list[Any]:
    """The zeros of `quantity` and of its slope in `symbol`, searched on a grid of `count`."""

    def zeros(expression: sp.Expr, points: list[Any]) -> list[Any]:
        tape = Tape([expression])
        return roots.zeros(lambda x: _value(tape, {**point, symbol: x}), points, most)

    points = roots.grid(low, high, count)
    extremes = zeros(rate_of(quantity, {symbol: sp.S.One}), points)
    # Two zeros closer than the grid have an extreme between them.
    return extremes + zeros(quantity, sorted(points + extremes))


def _value(tape: Tape, point: Point) -> Any:
    (value,) = tape(point, mpmath.mp.dps)
    if isinstance(value, Lack):
        return None
    return intervals.middle(value) if intervals.sign_of(value) else mpmath.mp.zero


def _recognised(x: Any, span: Any) -> sp.Expr:
    """A root as the simple fraction, or fraction of π, that it is; else as a long decimal."""
    blur = span / 10 ** (_DIGITS - 12)
    if abs(x) < blur:
        return sp.S.Zero
    for unit in (sp.S.One, sp.pi):
        ratio = exact_number(x / number(unit))
        guess = unit * sp.Rational(Fraction(ratio.p, ratio.q).limit_denominator(10**18))
        if abs(number(guess) - x) < blur:
            return guess
    return decimal(x, blur)


def _along(
    space: Space, point: Point, symbol: sp.Symbol, values: list[sp.Expr], closely: bool = True
) -> list[Point]:
    if not values:
        return []
    low, high = space.ends(symbol, point)
    powers = (3, 6, 9, 15, 30) if closely else (9,)
    offsets = [sign * (high - low) / 10**power for power in powers for sign in (1, -1)]
    near = [value + offset for value in dict.fromkeys(values) for offset in offsets]
    wanted = [*_with_middles([low, *values, high]), *near]
    return [space.place({**point, symbol: value}, {}) for value in wanted]


def _with_middles(values: list[sp.Expr]) -> list[sp.Expr]:
    ordered = sorted(dict.fromkeys(values), key=number)
    return [*((a + b) / 2 for a, b in itertools.pairwise(ordered)), *ordered[1:-1]]


def _mixtures(space: Space, base: Point, marks: dict[sp.Symbol, list[sp.Expr]]) -> list[Point]:
    """Several symbols at their special values at once."""
    choices = {
        symbol: _with_middles([*values, *space.ends(symbol, base)]) or [base[symbol]]
        for symbol, values in marks.items()
    }
    chance = random.Random(SEED)
    mixtures: Iterable[Iterable[sp.Expr]] = itertools.product(*choices.values())
    if math.prod(map(len, choices.values())) > _MOST_MIXTURES:
        mixtures = (map(chance.choice, choices.values()) for _ in range(_MOST_MIXTURES))
    return [space.place({**base, **dict(zip(choices, each, strict=True))}, {}) for each in mixtures]
