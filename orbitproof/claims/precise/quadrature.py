"""The mean of a function over a turn, with its error, at mpmath's working precision."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import Any

import mpmath

# Gives an mpmath number, or None at a point where it has no value.
Integrand = Callable[[Any], Any]

_MOST_LEVELS = 7
_MOST_HALVINGS = 40


def periodic_mean(function: Integrand, enough: Any, most: int) -> tuple[Any, Any] | None:
    """By the trapezoid rule, which is quick for a smooth periodic function; None if it is not.

    Successive rules share no points and no common factor, so no harmonic can fool two of them.
    """
    count, before, gaps = 11, None, []
    while count <= most:
        shift = mpmath.frac(mpmath.sqrt(count + mpmath.pi))
        values = [function(2 * mpmath.pi * (k + shift) / count) for k in range(count)]
        if None in values:
            return None
        mean, size = mpmath.fsum(values) / count, mpmath.fsum(values, absolute=True) / count
        if before is not None:
            gaps.append(abs(mean - before))
            if gaps[-1] <= enough * size:
                return mean, 10 * gaps[-1] + enough * size
            if count > most / 5 and gaps[-1] > mpmath.root(enough, 9) * size:
                return None  # doubling the points squares the error, and that will not do
        count, before = 2 * count + 1, mean
    return None


def integral(function: Integrand, breaks: Sequence[Any], enough: Any) -> tuple[Any, Any]:
    """By the tanh-sinh rule between neighbouring `breaks`, which may be kinks, peaks or weak poles.

    `enough` is relative. The error is infinite if the integral does not seem to exist.
    """
    pieces = list(pairwise(breaks))
    size = sum(_tanh_sinh(function, a, b, 0, most=2)[2] for a, b in pieces)
    total, error, halvings = mpmath.mp.zero, mpmath.mp.zero, 0
    while pieces:
        a, b = pieces.pop()
        value, doubt, _, tail = _tanh_sinh(function, a, b, enough * size)
        if doubt > enough * size + 100 * tail and halvings < _MOST_HALVINGS:
            pieces += [(a, (a + b) / 2), ((a + b) / 2, b)]
            halvings += 1
        else:
            total, error = total + value, error + 10 * doubt + 1000 * tail
    return total, error + enough * size


def _tanh_sinh(
    function: Integrand, a: Any, b: Any, enough: Any, most: int | None = None
) -> tuple[Any, Any, Any, Any]:
    """The integral, its doubt, the integral of the magnitude, and what the ends may still hide."""
    half = (b - a) / 2
    total = size = mpmath.mp.zero
    before, doubt = None, mpmath.inf
    outermost: dict[int, tuple[Any, Any]] = {}
    for level in range(most or _MOST_LEVELS + max(0, mpmath.mp.dps.bit_length() - 6)):
        for gap, weight in _nodes(level, mpmath.mp.prec):
            for side, x in enumerate((a + half * gap, b - half * gap)):
                if a < x < b and (value := function(x)) is not None:
                    total, size = total + weight * value, size + weight * abs(value)
                    if side not in outermost or gap < outermost[side][0]:
                        outermost[side] = gap, abs(value)
        estimate = total * half / 2**level
        tail = half * sum(gap * height for gap, height in outermost.values())
        doubt, before = mpmath.inf if before is None else abs(estimate - before), estimate
        if level >= 2 and doubt <= enough + tail / 1000:
            break
    return estimate, doubt, size * half / 2**level, tail


@lru_cache(maxsize=64)
def _nodes(level: int, bits: int) -> list[tuple[Any, Any]]:
    """The nodes new at this level, as distances from an end of (-1, 1), with their weights."""
    nodes: list[tuple[Any, Any]] = []
    step, k = mpmath.ldexp(1, -level - 1), 1 if level else 0
    while True:
        u = mpmath.pi / 2 * mpmath.sinh(k * step)
        gap = 2 / (1 + mpmath.exp(2 * u))
        if gap < mpmath.ldexp(1, -bits):
            return nodes
        weight = mpmath.pi / 4 * mpmath.cosh(k * step) / mpmath.cosh(u) ** 2
        nodes.append((gap, weight if k else weight / 2))
        k += 2 if level else 1
