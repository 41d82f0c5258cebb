"""Fitting and reading polynomials through the Gauss-Lobatto nodes of a step from 0 to 1."""

import math

import mpmath
import numpy as np
from numpy.polynomial import legendre
from numpy.typing import NDArray

from orbitproof.numeric.compiler.calling import call
from orbitproof.numeric.jit import inner, jit
from orbitproof.numeric.trajectory import Array

COUNT = 16
# How far, relative to its size, rounding may have moved a state.
_ROUNDING = 1e-15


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

    rough = [-1.0, *legendre.legroots(legendre.legder([0] * top + [1])).real, 1.0]
    nodes = np.array([polish(context.mpf(x)) for x in rough])
    values = np.array([polynomials(x) for x in nodes])
    weights = 1 / (top * COUNT * values[:, top] ** 2)
    norms = np.array([2 * k + 1 for k in range(top)] + [top])
    analysis = values[:, :COUNT].T * weights * norms[:, None]
    once = legendre.legint(analysis, lbnd=-1) / 2
    twice = legendre.legint(once, lbnd=-1) / 2
    integrals = np.array([values[:, :-1] @ once, values @ twice])
    integrals[:, 0] = 0
    tables = (nodes + 1) / 2, 1 / values[:, top], analysis, *integrals
    return tuple(np.ascontiguousarray(table, dtype=float) for table in tables)


# From values at the nodes: TO_LEGENDRE gives the Legendre series, and ONCE and TWICE give the
# first and second integrals from 0 to each node.
NODES, _BARYCENTRIC, TO_LEGENDRE, ONCE, TWICE = _tables()
# From the Legendre series: the values on an even grid, and the slope in powers of the fraction.
TO_GRID = legendre.legvander(np.linspace(-1, 1, 257), COUNT - 1).copy()
TO_SLOPE = np.array(
    [
        [(-1) ** (k + j) * j * math.comb(k, j) * math.comb(k + j, j) for k in range(COUNT)]
        for j in range(1, COUNT)
    ],
    dtype=float,
)


@inner
def expand(values: Array, column: int, series: Array) -> tuple[float, float, bool]:
    """Fit a Legendre series to a column of `values`.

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
    return bound, tail, 2 * abs(series[0]) <= bound + 10 * tail


@inner
def is_resolved(
    kernel: int, row: Array, values: Array, probe: Array, series: Array, first: int, within: float
) -> bool:
    """Whether polynomials follow those of a kernel's outputs, from `first` on, that may vanish.

    `values` are the outputs at the nodes, and `row` has the last node's inputs.
    """
    for column in range(first, len(probe)):
        bound, tail, may_vanish = expand(values, column, series)
        if may_vanish and tail > within * bound:
            # No shorter step helps an output that is lost in rounding.
            noise = 0.0
            for i in range(len(row)):
                kept = row[i]
                row[i] = kept * (1 + _ROUNDING)
                call(kernel, row, probe)
                row[i] = kept
                noise += abs(probe[column] - values[COUNT - 1, column])
            if tail > 10 * noise:
                return False
    return True


@inner
def interpolate(nodes: Array, fraction: float, out: Array) -> None:
    """Fill the start of `out` with the state at a fraction of a step, from those at its nodes."""
    nearest = 0
    for node in range(COUNT):
        if abs(fraction - NODES[node]) < abs(fraction - NODES[nearest]):
            nearest = node
    # Summing differences from the nearest node is exact on a node and rounds least between them.
    for i in range(nodes.shape[1]):
        out[i] = 0.0
    total = _BARYCENTRIC[nearest]
    for node in range(COUNT if fraction != NODES[nearest] else 0):
        if node != nearest:
            weight = _BARYCENTRIC[node] * (fraction - NODES[nearest]) / (fraction - NODES[node])
            total += weight
            for i in range(nodes.shape[1]):
                out[i] += weight * (nodes[node, i] - nodes[nearest, i])
    for i in range(nodes.shape[1]):
        out[i] = nodes[nearest, i] + out[i] / total


@jit(_nrt=False)
def sample(ends: Array, states: Array, steps: NDArray[np.intp], times: Array, out: Array) -> None:
    """Fill each row of `out` with the state at a time in the step from `ends[step]` to the next."""
    for i in range(len(times)):
        step = steps[i]
        interpolate(states[step], (times[i] - ends[step]) / (ends[step + 1] - ends[step]), out[i])
