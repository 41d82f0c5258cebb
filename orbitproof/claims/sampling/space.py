"""The values that a claim's symbols can take, and seeded samples of them."""

import itertools
import math
import random
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import Any

import mpmath
import sympy as sp

from orbitproof.claims.model import Model
from orbitproof.claims.precise import intervals
from orbitproof.claims.precise.intervals import Interval, Lack
from orbitproof.claims.precise.tape import Point, Tape, enclose
from orbitproof.claims.readings import Inconclusive
from orbitproof.formulas.building import substitute

SEED = 1609
DIGITS = 80  # of positions within a range
_WIDE = 100  # a range whose ends differ by this factor is sampled by its logarithm too


class Space:
    """The ranges behind `expressions`. A point gives each an exact value, and repeats `fixed`."""

    def __init__(
        self, model: Model, expressions: Iterable[sp.Expr], fixed: Point | None = None
    ) -> None:
        self.fixed = dict(fixed or {})
        self.model = replace(
            model,
            values={s: value for s, value in model.values.items() if s not in self.fixed},
            ranges={s: ends for s, ends in model.ranges.items() if s not in self.fixed},
        )
        self.bindings = self.model.values
        self.symbols = [s for s in self.model.behind(expressions) if s in self.model.ranges]

    def ends(self, symbol: sp.Symbol, point: Point) -> tuple[sp.Expr, sp.Expr]:
        """A range's exact ends, which may depend on the symbols before it."""
        low, high = self.model.ranges[symbol]
        if low.is_Rational and high.is_Rational:
            return low, high
        values = {**self.bindings, **self.fixed, **point}
        return substitute(low, values), substitute(high, values)

    def place(self, wanted: Point, fractions: Mapping[sp.Symbol, sp.Rational]) -> Point:
        """The point with the `wanted` values, or else at `fractions` of each range, kept inside."""
        point = dict(self.fixed)
        for symbol in self.symbols:
            low, high = self.ends(symbol, point)
            if symbol in wanted:
                value = wanted[symbol]
                below, above = sorted((low, high), key=number)
                value = below if number(value) < number(below) else value
                value = above if number(value) > number(above) else value
            else:
                value = low + (high - low) * fractions[symbol]
            point[symbol] = sp.floor(value) if symbol.is_integer else value
        return point

    def inside(self, count: int) -> list[Point]:
        """Seeded points, stratified in every range. The first two are easy to read and retype."""
        chance = random.Random(SEED)
        strata = {symbol: chance.sample(range(count), count) for symbol in self.symbols}
        points = []
        for index in range(count):
            point: Point = dict(self.fixed)
            for symbol in self.symbols:
                fraction = (strata[symbol][index] + chance.random()) / count
                fraction = chance.uniform(0.2, 0.9) if index == 0 else fraction
                with mpmath.workdps(DIGITS):
                    ends = self.ends(symbol, point)
                    value = _between(number(ends[0]), number(ends[1]), fraction, index % 2 == 1)
                    spread = abs(number(ends[1] - ends[0]))
                    scale = min(spread, abs(value)) or 1
                    value = (
                        decimal(value, scale / (300 if index < 2 else 10**14))
                        if spread
                        else ends[0]
                    )
                point = {**point, symbol: sp.floor(value) if symbol.is_integer else value}
            points.append(point)
        return distinct(points)

    def corners(self, count: int) -> list[Point]:
        """The ends of the ranges: all lows, all highs, then other mixtures."""
        size = len(self.symbols)
        chance = random.Random(SEED)
        if 2**size <= count:
            mixtures = list(itertools.product((0, 1), repeat=size))
        else:
            mixtures = [tuple(chance.choices((0, 1), k=size)) for _ in range(count - 2)]
        return distinct(
            self.place({}, dict(zip(self.symbols, map(sp.Integer, mixture), strict=True)))
            for mixture in ((0,) * size, (1,) * size, *mixtures)
        )

    def edges(self) -> list[Point]:
        """One symbol at a time at and near each end, and at and near zero."""
        (base,) = self.inside(1)
        points = []
        for symbol in self.symbols:
            low, high = self.ends(symbol, base)
            offsets = [(high - low) * near for near in (0, sp.Rational(1, 1000), sp.S.One / 10**9)]
            values = [low + offset for offset in offsets] + [high - offset for offset in offsets]
            values += [*offsets, -offsets[-1]] if number(low) * number(high) < 0 else []
            points += [self.place({**base, symbol: value}, {}) for value in values]
        return distinct(points)

    def nudged(self, point: Point) -> Point:
        """A point very near `point`, in a direction that is in no way special."""
        target = self.inside(3)[-1]
        return self.place({s: point[s] + (target[s] - point[s]) / 10**12 for s in self.symbols}, {})

    @cached_property
    def box(self) -> Point:
        """An interval round each whole range."""
        box: dict[sp.Symbol, Any] = dict(self.fixed)
        for symbol in self.symbols:
            ends = Tape(self.model.ranges[symbol], self.bindings)(box, 30)
            box[symbol] = max(lacks) if (lacks := _lacks(ends)) else _hull(ends)
        return box

    def enclosure(self, expression: sp.Expr) -> Interval | None:
        """An interval that holds `expression` all over the ranges, if one is known."""
        tape = Tape([expression], self.bindings)
        if not tape.symbols <= self.box.keys():
            return None
        (value,) = tape(self.box, 30)
        return None if isinstance(value, Lack) else value

    def sign(self, expression: sp.Expr) -> tuple[int, bool] | None:
        """The sign that `expression` keeps all over the ranges, and whether it is never zero."""
        if (value := self.enclosure(expression)) is None:
            return None
        low, high = map(mpmath.libmp.mpf_sign, value)
        return (1, low > 0) if low >= 0 else (-1, high < 0) if high <= 0 else None


@lru_cache(maxsize=1024)
def number(value: Any) -> Any:
    """An exact value as an mpmath number of ample precision."""
    if isinstance(enclosed := enclose(value, DIGITS), Lack):
        raise Inconclusive(f"{value}, an end of a range, has no real value; narrow the ranges.")
    return intervals.middle(enclosed)


def decimal(value: Any, resolution: Any) -> sp.Rational:
    """The decimal nearest to `value` with just enough places for `resolution`."""
    step = Fraction(10) ** math.floor(mpmath.mag(resolution) * math.log10(2) - 0.3)
    nearest = round(Fraction(*mpmath.libmp.to_rational(value._mpf_)) / step) * step
    return sp.Rational(nearest.numerator, nearest.denominator)


def distinct(points: Iterable[Point]) -> list[Point]:
    return list({frozenset(point.items()): point for point in points}.values())


def _between(low: Any, high: Any, fraction: float, logarithmic: bool) -> Any:
    if logarithmic and low * high > 0 and not 1 / _WIDE < high / low < _WIDE:
        return low * (high / low) ** fraction
    return low + (high - low) * fraction


def _lacks(values: Sequence[Any]) -> list[Lack]:
    return [value for value in values if isinstance(value, Lack)]


def _hull(values: Sequence[Any]) -> Interval:
    ends = sorted((end for value in values for end in value), key=mpmath.mp.make_mpf)
    return ends[0], ends[-1]
