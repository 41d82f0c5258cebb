"""Finding events in steps that have been taken."""

import numpy as np
from numpy.typing import NDArray

from orbitproof.numeric.compiler.calling import call
from orbitproof.numeric.earth.lobatto import COUNT, NODES, expand, interpolate
from orbitproof.numeric.jit import jit
from orbitproof.numeric.roots import sign_changes
from orbitproof.numeric.trajectory import Array

# A step is halved until a polynomial follows every condition this closely, or to this width.
_RESOLUTION = 1e-7
_NARROWEST = 2.0**-30
# How far, relative to its size, rounding may have moved a state.
_ROUNDING = 1e-15


@jit
def scan(
    kernel: int,
    ends: Array,
    states: Array,
    terminal: NDArray[np.int64],
    direction: NDArray[np.int64],
    signs: Array,
    row: Array,
    values: Array,
    scratch: Array,
    found: Array,
) -> int:
    """Count the crossings up to the first step with a terminal one; list those that fit `found`.

    A row of `found` is (event, time). `signs` carries each condition's sign from call to call, and
    is 0 until it has one. `row` has the kernel's inputs, with the parameters in place. Between the
    turning points of its polynomial a condition changes sign at most once, so those are the
    places where the condition itself is consulted.
    """
    size = states.shape[2]
    series, powers, turns, probe = scratch[0], scratch[1], scratch[2], values[COUNT]
    count = 0
    for step in range(len(states)):
        start, h = ends[step], ends[step + 1] - ends[step]
        low, width, stop = 0.0, 1.0, False
        while low < 1 and not stop:
            for node in range(COUNT):
                time = _time(ends, step, low + width * NODES[node])
                _conditions(kernel, ends, states, step, time, row, values[node])

            resolved = True
            for event in range(len(signs)):
                bound, tail, may_vanish = expand(values, event, series, powers)
                if resolved and may_vanish and tail > _RESOLUTION * bound:
                    # No halving helps a condition that is lost in rounding.
                    noise = 0.0
                    for i in range(size + 1):
                        kept = row[i]
                        row[i] = kept * (1 + _ROUNDING)
                        call(kernel, row, probe)
                        row[i] = kept
                        noise += abs(probe[event] - values[COUNT - 1, event])
                    resolved = tail <= 10 * noise
            if not resolved and width > _NARROWEST:
                width /= 2
                continue

            for event in range(len(signs)):
                turning_points = 0
                if expand(values, event, series, powers)[2]:
                    last_slope = 0.0
                    for k in range(1, COUNT):
                        powers[k - 1] = k * powers[k]
                        last_slope += powers[k - 1]
                    powers[COUNT - 1] = 0.0
                    turning_points = sign_changes(powers, last_slope, powers[0], turns)[0]
                before, value_before = _time(ends, step, low), values[0, event]
                for place in range(-1, turning_points + 1):
                    after, value = before, value_before
                    if place == turning_points:
                        after, value = _time(ends, step, low + width), values[COUNT - 1, event]
                    elif place >= 0:
                        after = start + h * (low + width * turns[place])
                        _conditions(kernel, ends, states, step, after, row, probe)
                        value = probe[event]
                    sign = signs[event]
                    if sign and sign * value <= 0 and direction[event] * sign <= 0:
                        # False position, with the Illinois rule and a halving now and then. The
                        # time is taken past the root, so that a restart does not meet it again.
                        a, b, at_a, at_b, side = before, after, value_before, value, 0
                        for attempt in range(400):
                            time = a + (b - a) * at_a / (at_a - at_b)
                            if attempt % 8 == 7 or not (time - a) * (b - time) > 0:
                                time = a + (b - a) / 2
                            if at_b == 0 or abs(b - a) <= 4e-16 * max(abs(a), abs(b), abs(h)):
                                break
                            _conditions(kernel, ends, states, step, time, row, probe)
                            if sign * probe[event] > 0:
                                a, at_a, at_b = time, probe[event], at_b / (2 if side < 0 else 1)
                                side = -1
                            else:
                                b, at_b, at_a = time, probe[event], at_a / (2 if side > 0 else 1)
                                side = 1
                        if count < len(found):
                            found[count, 0], found[count, 1] = event, b
                        count += 1
                        stop = stop or terminal[event] != 0
                    if value == value:
                        signs[event] = (value > 0) - (value < 0)
                    before, value_before = after, value
            low += width
            if low % (2 * width) == 0:
                width *= 2
        if stop:
            break
    return count


@jit
def _time(ends: Array, step: int, fraction: float) -> float:
    return float(
        ends[step + 1] if fraction == 1 else ends[step] + fraction * (ends[step + 1] - ends[step])
    )


@jit
def _conditions(
    kernel: int, ends: Array, states: Array, step: int, time: float, row: Array, out: Array
) -> None:
    interpolate(states, step, (time - ends[step]) / (ends[step + 1] - ends[step]), row)
    row[states.shape[2]] = time
    call(kernel, row, out)
