"""Finding events in steps that have been taken."""

import math

import numpy as np
from numpy.typing import NDArray

from orbitproof.numeric.compiler.calling import call
from orbitproof.numeric.earth.collocation.lobatto import (
    COUNT,
    NODES,
    TO_SLOPE,
    expand,
    interpolate,
    is_resolved,
)
from orbitproof.numeric.jit import inner, jit
from orbitproof.numeric.roots import follow_signs
from orbitproof.numeric.states import EPSILON
from orbitproof.numeric.trajectory import Array

# A step is halved until a polynomial follows every condition this closely, or to this width.
_RESOLUTION = 1e-7
_NARROWEST = 2.0**-30
_MOST_PIECES = 100_000
TOO_FAST = -1
# The rows of the work space in which a polynomial is fitted and solved.
_SERIES, _SLOPE, _SCRATCH, _TURNS, FIT_ROWS = range(5)


@inner
def _conditions(
    kernel: int, nodes: Array, start: float, h: float, time: float, row: Array, out: Array
) -> None:
    interpolate(nodes, (time - start) / h, row)
    row[nodes.shape[1]] = time
    call(kernel, row, out)


@inner
def _slope(series: Array, slope: Array) -> float:
    """Fill `slope` with the derivative's powers, and give its value at the end."""
    at_end = 0.0
    for j in range(COUNT - 1):
        slope[j] = 0.0
        for k in range(j + 1, COUNT):
            slope[j] += TO_SLOPE[j, k] * series[k]
        at_end += slope[j]
    return at_end


@jit(_nrt=False)
def scan(
    kernel: int,
    ends: Array,
    states: Array,
    rules: NDArray[np.int64],
    signs: Array,
    row: Array,
    values: Array,
    fit: Array,
    found: Array,
) -> int:
    """Count the crossings up to the first step with a terminal one; list those that fit `found`.

    A row of `rules` is (terminal, direction), and one of `found` is (event, time). `signs` carries
    each condition's sign from call to call, and is 0 until it has one. `row` has the kernel's
    inputs, with the parameters in place. Between the turning points of its polynomial a condition
    changes sign at most once, so those are the places where the condition itself is consulted.
    """
    series, slope = fit[_SERIES], fit[_SLOPE, : COUNT - 1]
    probe, count, stop = values[COUNT], 0, False
    for step in range(len(states)):
        nodes, start, h = states[step], ends[step], ends[step + 1] - ends[step]
        low, width, pieces = 0.0, 1.0, 0
        while low < 1 and not stop:
            pieces += 1
            if pieces > _MOST_PIECES:
                return TOO_FAST
            first = start + h * low
            last = ends[step + 1] if low + width == 1 else start + h * (low + width)
            for node in range(COUNT):
                time = last if node == COUNT - 1 else first + (last - first) * NODES[node]
                _conditions(kernel, nodes, start, h, time, row, values[node])
            if width > _NARROWEST and not is_resolved(
                kernel, row, values, probe, series, 0, _RESOLUTION
            ):
                width /= 2
                continue

            for event in range(len(signs)):
                turns = 0
                if expand(values, event, series)[2]:
                    at_end, side = _slope(series, slope), math.copysign(1.0, slope[0])
                    turns, _ = follow_signs(
                        slope, 1.0, at_end, side, EPSILON, fit[_SCRATCH], fit[_TURNS]
                    )
                time, value = first, values[0, event]
                for place in range(-1, turns + 1):
                    a, at_a, sign = time, value, signs[event]
                    if place == turns:
                        time, value = last, values[COUNT - 1, event]
                    elif place >= 0:
                        time = first + (last - first) * fit[_TURNS, place]
                        _conditions(kernel, nodes, start, h, time, row, probe)
                        value = probe[event]
                    if value == value:
                        signs[event] = (value > 0) - (value < 0)
                    if not (sign and sign * value <= 0 and rules[event, 1] * sign <= 0):
                        continue
                    # False position with the Illinois rule, and a halving now and then. The time
                    # is taken past the root, so that a restart from there does not meet it again.
                    b, at_b, tries, kept_a, kept_b = time, value, 0, 1.0, 1.0
                    while at_b and abs(b - a) > 4e-16 * max(abs(b), abs(h)):
                        trial, tries = a + (b - a) * at_a / (at_a - at_b), tries + 1
                        if tries % 8 == 0 or not (trial - a) * (b - trial) > 0:
                            trial = a + (b - a) / 2
                        _conditions(kernel, nodes, start, h, trial, row, probe)
                        if sign * probe[event] > 0:
                            a, at_a, at_b, kept_a, kept_b = (
                                trial,
                                probe[event],
                                at_b * kept_b,
                                1.0,
                                0.5,
                            )
                        else:
                            b, at_b, at_a, kept_a, kept_b = (
                                trial,
                                probe[event],
                                at_a * kept_a,
                                0.5,
                                1.0,
                            )
                    if count < len(found):
                        found[count, 0], found[count, 1] = event, b
                    count += 1
                    stop |= rules[event, 0] != 0
            low += width
            if low % (2 * width) == 0:
                width *= 2
    return count
