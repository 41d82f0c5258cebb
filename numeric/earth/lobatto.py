"""Polynomials through the Gauss-Lobatto nodes of a step, which runs from 0 to 1."""

import math

import mpmath
import numpy as np
from numpy.polynomial import legendre

from orbitproof.numeric.jit import jit
from orbitproof.numeric.trajectory import Array

COUNT = 16


def _tables() -> tuple[Array, ...]:
    # Worked out beyond double precision: an error here would repeat at every step and add up.
    context = mpmath.mp.clone()
    context.dps = 30
    top = COUNT - 1

    def polynomials(x: mpmath.mpf) -> list[mpmath.mpf]:
        values = [context.one, x]
        for k in range(1, COUNT + 1):
            values.append(((2 * k + 1) * x * values[k] - k * values[k - 1]) / (k + 1))
        return values

    def polish(x: mpmath.mpf) -> mpmath.mpf:
        for _ in range(2):
            values = polynomials(x)
            x -= (x * values[top] - values[top - 1]) / (COUNT * values[top])
        return x

    rough = [-1.0, *legendre.legroots(legendre.legder([0] * top + [1])), 1.0]
    nodes = np.array([polish(context.mpf(x)) for x in rough])
    values = np.array([polynomials(x) for x in nodes])
    weights = 1 / (top * COUNT * values[:, top] ** 2)
    norms = np.array([2 * k + 1 for k in range(top)] + [top])
    analysis = values[:, :COUNT].T * weights * norms[:, None]
    once = legendre.legint(analysis, lbnd=-1) / 2
    twice = legendre.legint(once, lbnd=-1) / 2
    tables = (nodes + 1) / 2, 1 / values[:, top], analysis, values[:, :-1] @ once, values @ twice
    return tuple(np.ascontiguousarray(table, dtype=float) for table in tables)


# From values at the nodes: TO_LEGENDRE gives the Legendre series, and ONCE and TWICE give the
# first and second integrals from 0 to each node.
NODES, _BARYCENTRIC, TO_LEGENDRE, ONCE, TWICE = _tables()
_TO_POWERS = np.array(
    [
        [(-1) ** (k + j) * math.comb(k, j) * math.comb(k + j, j) for k in range(COUNT)]
        for j in range(COUNT)
    ],
    dtype=float,
)


@jit
def expand(values: Array, column: int, series: Array, powers: Array) -> tuple[float, float, bool]:
    """Fit a column of `values`, as a Legendre series and, if it may vanish, in powers of the step.

    Gives a bound on the polynomial, the size of its last two terms, and whether it may vanish.
    """
    bound = 0.0
    for k in range(COUNT):
        total = 0.0
        for node in range(COUNT):
            total += TO_LEGENDRE[k, node] * values[node, column]
        series[k] = total
        bound += abs(total)
    tail = abs(series[COUNT - 2]) + abs(series[COUNT - 1])
    may_vanish = 2 * abs(series[0]) <= bound + 10 * tail
    if may_vanish:
        for j in range(COUNT):
            total = 0.0
            for k in range(j, COUNT):
                total += _TO_POWERS[j, k] * series[k]
            powers[j] = total
    return bound, tail, may_vanish


@jit
def interpolate(states: Array, step: int, fraction: float, out: Array) -> None:
    """Fill the start of `out` with the state at a fraction of a step, from `states[step, node]`."""
    size = states.shape[2]
    nearest = 0
    for node in range(COUNT):
        if abs(fraction - NODES[node]) < abs(fraction - NODES[nearest]):
            nearest = node
    # Summing differences from the nearest node is exact on a node and rounds least between them.
    total = _BARYCENTRIC[nearest]
    for i in range(size):
        out[i] = 0.0
    for node in range(COUNT):
        if node != nearest:
            weight = _BARYCENTRIC[node] * (fraction - NODES[nearest]) / (fraction - NODES[node])
            total += weight
            for i in range(size):
                out[i] += weight * (states[step, node, i] - states[step, nearest, i])
    for i in range(size):
        out[i] = states[step, nearest, i] + out[i] / total


@jit
def sample(ends: Array, states: Array, steps: Array, times: Array, out: Array) -> None:
    """Fill each row of `out` with the state at a time in the step from `ends[step]` to the next."""
    for i in range(len(times)):
        step = steps[i]
        fraction = (times[i] - ends[step]) / (ends[step + 1] - ends[step])
        interpolate(states, step, fraction, out[i])
