"""The zeros of a function of one variable, to many digits."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Any

import mpmath

# Gives an mpmath number: exactly 0 where its sign is unknown, and None where it has no value.
Function = Callable[[Any], Any]


def grid(low: Any, high: Any, count: int) -> list[Any]:
    """Points from `low` to `high`, uneven so that no period hides, and crowded at the ends."""
    near_ends = [mpmath.mpf(10) ** -power for power in (3, 6, 12)]
    inside = [(k + mpmath.mpf(k * 0.618 % 1) / 2) / count for k in range(1, count)]
    fractions = sorted([*near_ends, *inside, *(1 - near for near in near_ends)])
    return [low, *(low + (high - low) * fraction for fraction in fractions), high]


def zeros(function: Function, points: Sequence[Any], most: int) -> list[Any]:
    """Zeros between neighbouring `points`, at the working precision; at most `most`, spread out."""
    values = [(x, y) for x in points if (y := function(x))]
    brackets = [(a, b) for a, b in pairwise(values) if (a[1] < 0) != (b[1] < 0)]
    if len(brackets) > most:
        brackets = [brackets[round(k * (len(brackets) - 1) / (most - 1))] for k in range(most)]
    return [_narrowed(function, *a, *b) for a, b in brackets]


def _narrowed(function: Function, a: Any, fa: Any, b: Any, fb: Any) -> Any:
    """False position in the Illinois form, bisecting when that stalls, as it does at a jump."""
    enough = 16 * mpmath.mp.eps * max(abs(a), abs(b))
    before = abs(b - a)
    for step in range(1, 3 * mpmath.mp.prec):
        stalled = step % 3 == 0 and abs(b - a) > before / 8
        x = (a + b) / 2 if stalled else (a * fb - b * fa) / (fb - fa)
        if step % 3 == 0:
            before = abs(b - a)
        if not (fx := function(x)) or abs(b - a) <= enough:
            break
        a, fa = (b, fb) if (fx < 0) != (fb < 0) else (a, fa / 2)
        b, fb = x, fx
    return x
