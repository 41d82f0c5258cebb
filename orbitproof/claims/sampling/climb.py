"""A search for the point of the ranges where a score is highest."""

from collections.abc import Callable, Iterable
from typing import Any

import mpmath
import sympy as sp

from orbitproof.claims.precise.tape import Point
from orbitproof.claims.sampling.space import DIGITS, Space, decimal, number

_FINEST = 1e-8  # of the first step
_TRIALS_A_SYMBOL = (14, 90)


def climb(
    space: Space, scored: Iterable[tuple[Any, Point]], score: Callable[[Point], Any], budget: int
) -> list[Point]:
    """The summits of compass searches from the best `scored` points, `budget` trials a round.

    `score` gives None where it has no value.
    """
    if not space.symbols:
        return []

    def searched(scored: Iterable[tuple[Any, Point]], count: int) -> list[tuple[Any, Point]]:
        starts: list[tuple[Any, Point]] = []
        for height, point in sorted(scored, key=lambda pair: pair[0], reverse=True):
            if len(starts) < count and all(_apart(space, point, other) for _, other in starts):
                starts.append((height, point))
        return [_ascend(space, *start, score, budget // count) for start in starts]

    # Many short searches find the right hill among near equals; a few long ones find its top.
    short, long = (budget // (trials * len(space.symbols)) for trials in _TRIALS_A_SYMBOL)
    scored = searched(scored, short) if long > 2 else scored
    return [point for _, point in searched(scored, max(1, long))]


def _apart(space: Space, point: Point, other: Point) -> bool:
    def distance(symbol: sp.Symbol) -> Any:
        low, high = space.ends(symbol, point)
        return abs(number(point[symbol] - other[symbol])) / (abs(number(high - low)) or 1)

    return bool(max(map(distance, space.symbols)) > 0.005 * len(space.symbols) ** 2 / 4)


def _ascend(
    space: Space, height: Any, point: Point, score: Callable[[Point], Any], budget: int
) -> tuple[Any, Point]:
    steps = {}
    for symbol in space.symbols:
        low, high = space.ends(symbol, point)
        span = abs(number(high - low))
        # In a range of many decades, a step to suit the span would leap over the small ones.
        size = abs(number(point[symbol])) * 4 if number(low) * number(high) > 0 else span
        if span:
            steps[symbol] = min(span, size) / (8 if len(space.symbols) > 1 else 200)
    finest = {symbol: step * _FINEST for symbol, step in steps.items()}
    while budget > 0 and steps:
        for symbol, step in list(steps.items()):
            for sense in (1, -1):
                with mpmath.workdps(DIGITS):
                    value = decimal(number(point[symbol]) + sense * step, abs(step) / 10)
                trial = space.place({**point, symbol: value}, {})
                budget -= trial != point
                if trial != point and (found := score(trial)) is not None and found > height:
                    height, point, steps[symbol] = found, trial, 1.5 * sense * step
                    break
            else:
                steps[symbol] = step / 3
                if abs(step) < finest[symbol]:
                    del steps[symbol]
    return height, point
