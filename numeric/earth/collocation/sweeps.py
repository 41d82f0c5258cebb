"""One step of Gauss-Lobatto collocation of order 30, solved by iteration.

A step fits the accelerations at 16 nodes with one polynomial and integrates it twice, again and
again until nothing changes. That suits an expensive field. The harmonics are summed for all nodes
at once, in vector lanes, and being small they are needed in only two or three of the sweeps. And
since both ends of a step are nodes, no jump in a force can hide from the error estimate.

States are in the layout of a row of the kernel's inputs, and two-dimensional arrays have a row for
each node.
"""

import math

from orbitproof.numeric.earth.collocation.lobatto import COUNT, NODES, ONCE, TO_LEGENDRE, TWICE
from orbitproof.numeric.earth.constants import ROTATION_RATE
from orbitproof.numeric.earth.fleet import COS, SIN, SKY, TIME
from orbitproof.numeric.earth.lanes import WIDTH, load, spread, store
from orbitproof.numeric.earth.sky import SEGMENT, TERMS
from orbitproof.numeric.jit import inner
from orbitproof.numeric.trajectory import Array


@inner
def set_surroundings(
    rows: Array, rest: int, t: float, h: float, start_angle: float, sky: Array, first_segment: int
) -> None:
    """Put the time, the Earth's angle, the Sun and the Moon in each row, from column `rest` on."""
    for node in range(COUNT):
        time = t + h * NODES[node]
        if len(sky):
            segment = min(max(math.floor(time / SEGMENT) - first_segment, 0), len(sky) - 1)
            x = 2 * (time / SEGMENT - (first_segment + segment)) - 1
            bodies = spread(0.0)
            for power in range(TERMS - 1, -1, -1):
                bodies = bodies * x + load(sky, (segment * TERMS + power) * WIDTH)
            store(rows, node * rows.shape[1] + rest + SKY, bodies)
        angle = start_angle + ROTATION_RATE * time
        rows[node, rest + COS] = math.cos(angle)
        rows[node, rest + SIN] = math.sin(angle)
        rows[node, rest + TIME] = time


@inner
def guess(state: Array, axes: int, gm: float, h: float, scale: Array, rates: Array) -> None:
    """Take each satellite's gravity to turn as on a circular orbit, and size up each state."""
    padded = rates.shape[1]
    for i in range(axes, padded):
        scale[padded + i] = max(abs(state[padded + i]), 1.0)
        for node in range(COUNT):
            rates[node, i] = 0.0
    for first in range(0, axes, 3):
        square = speed_square = 0.0
        for i in range(first, first + 3):
            square += state[i] * state[i]
            speed_square += state[padded + i] * state[padded + i]
        distance = math.sqrt(square)
        n = math.sqrt(gm / (distance * square))
        for i in range(first, first + 3):
            scale[i] = distance
            scale[padded + i] = max(math.sqrt(speed_square), n * distance)
        for node in range(COUNT):
            cos, sin = math.cos(n * h * NODES[node]), math.sin(n * h * NODES[node])
            for i in range(first, first + 3):
                rates[node, i] = -n * (n * cos * state[i] + sin * state[padded + i])


@inner
def integrate_rates(state: Array, rates: Array, h: float, rows: Array, change: Array) -> None:
    """Put the state at each node in `rows`, and its change over the whole step in `change`."""
    padded, width = rates.shape[1], rows.shape[1]
    for first in range(0, padded, WIDTH):
        position, velocity = load(state, first), load(state, padded + first)
        for node in range(COUNT):
            once = twice = spread(0.0)
            for other in range(COUNT):
                rate = load(rates, other * padded + first)
                once = once + ONCE[node, other] * rate
                twice = twice + TWICE[node, other] * rate
            displacement = h * (NODES[node] * velocity + h * twice)
            store(rows, node * width + first, position + displacement)
            store(rows, node * width + padded + first, velocity + h * once)
            store(change, first, displacement)
            store(change, padded + first, h * once)


@inner
def to_earth_fixed(rows: Array, rest: int, xyz: Array) -> None:
    """Every satellite's position at every node, as the columns of `xyz`."""
    for column in range(xyz.shape[1]):
        node, first = column % COUNT, 3 * (column // COUNT)
        cos, sin = rows[node, rest + COS], rows[node, rest + SIN]
        x, y = rows[node, first], rows[node, first + 1]
        xyz[0, column], xyz[1, column] = cos * x + sin * y, cos * y - sin * x
        xyz[2, column] = rows[node, first + 2]


@inner
def to_inertial(xyz: Array, rows: Array, scale: Array, fine: Array) -> float:
    """Turn the accelerations `xyz` back into `fine`. Gives the largest, over its speed."""
    padded, largest = fine.shape[1], 0.0
    for column in range(xyz.shape[1]):
        node, first = column % COUNT, 3 * (column // COUNT)
        cos, sin = rows[node, 2 * padded + COS], rows[node, 2 * padded + SIN]
        x, y, z = xyz[0, column], xyz[1, column], xyz[2, column]
        fine[node, first], fine[node, first + 1] = cos * x - sin * y, cos * y + sin * x
        fine[node, first + 2] = z
        largest = max(largest, (abs(x) + abs(y) + abs(z)) / scale[padded + first])
    return largest


@inner
def error_rate(rates: Array, scale: Array) -> float:
    """The relative error per second of step, from the last Legendre terms of the rates."""
    padded, largest = rates.shape[1], 0.0
    for i in range(padded):
        last = before = 0.0
        for node in range(COUNT):
            last += TO_LEGENDRE[COUNT - 1, node] * rates[node, i]
            before += TO_LEGENDRE[COUNT - 2, node] * rates[node, i]
        largest = max(largest, (abs(last) + abs(before)) / scale[padded + i])
    return largest / (4 * COUNT)
