"""The compiled stepping loop: Gauss-Lobatto collocation of order 30, solved by iteration.

A step fits the accelerations at 16 nodes with one polynomial and integrates it twice, again and
again until nothing changes. That suits an expensive field. The harmonics are summed for all nodes
at once, in vector lanes, and being small they are needed in only two or three of the sweeps. And
since both ends of a step are nodes, no jump in a force can hide from the error estimate.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from orbitproof.numeric.compiler.calling import call
from orbitproof.numeric.earth.constants import ROTATION_RATE
from orbitproof.numeric.earth.fleet import COS, SIN, SKY, TIME
from orbitproof.numeric.earth.harmonics import gradient
from orbitproof.numeric.earth.lanes import WIDTH, load, spread, store
from orbitproof.numeric.earth.lobatto import COUNT, NODES, ONCE, TO_LEGENDRE, TWICE, expand
from orbitproof.numeric.earth.sky import SEGMENT, TERMS
from orbitproof.numeric.jit import jit
from orbitproof.numeric.roots import sign_changes
from orbitproof.numeric.trajectory import Array

RUNNING, SINGULAR, UNDEFINED = range(3)

_EPSILON = float(np.finfo(float).eps)
_MAX_SWEEPS = 25
# What the iteration leaves has the same sign at every step, so it must be far below the tolerance.
_ITERATION_SHARE = 1e-3
# A shadow's edge this close to an end of the step, in seconds, counts as being on it.
_EDGE_MARGIN = 0.01
# A jump in a rate is crossed in a few steps of the least size; more of them mean a singularity.
_MAX_LEAST_STEPS = 50


class Model(NamedTuple):
    """What the loop needs of a fleet. Without fine gravity, `degree` is -1."""

    kernel: int
    satellites: int
    driven: int
    edges: int
    start_angle: float
    gm: float
    radius: float
    degree: int
    order: int


class Work(NamedTuple):
    """Arrays that the loop writes. Those of two dimensions have a row for each node."""

    state: Array  # in the kernel's layout
    lost: Array  # what rounding has dropped from the state
    change: Array  # over the step
    scale: Array  # the size against which errors in each state are measured
    rows: Array  # the kernel's inputs
    out: Array  # and its outputs
    rates: Array  # of the driven states
    fine: Array  # the part of them that is due to the fine gravity
    xyz: Array
    series: Array
    powers: Array
    roots: Array


@jit
def advance(
    model: Model,
    work: Work,
    table: Array,
    sky: Array,
    first_segment: int,
    slots: NDArray[np.int64],
    stop: float,
    size: float,
    tol: float,
    ends: Array,
    states: Array,
) -> tuple[int, float, int]:
    """Step from `ends[0]` towards `stop` until `states[step, node, variable]` is full.

    Gives the number of steps taken, the size to try next, and whether the run can go on.
    """
    state, lost, change, scale, rows, out, rates, fine, xyz, series, powers, roots = work
    padded, width = rates.shape[1], rows.shape[1]
    axes, rest = 3 * model.satellites, 2 * padded
    target = max(_ITERATION_SHARE * tol, _EPSILON / 2)
    t, taken, rejections, least_steps = ends[0], 0, 0, 0
    limit = math.inf

    while taken < len(states) and t != stop:
        least = 16 * _EPSILON * max(abs(t), 1.0)
        wanted = max(min(size, limit), least)
        end = stop if abs(stop - t) <= wanted else t + math.copysign(wanted, stop - t)
        h = end - t

        # The surroundings at each node.
        for node in range(COUNT):
            time = end if node == COUNT - 1 else t + h * NODES[node]
            if len(sky):
                segment = min(max(math.floor(time / SEGMENT) - first_segment, 0), len(sky) - 1)
                x = 2 * (time / SEGMENT - (first_segment + segment)) - 1
                bodies = spread(0.0)
                for power in range(TERMS - 1, -1, -1):
                    bodies = bodies * x + load(sky, (segment * TERMS + power) * WIDTH)
                store(rows, node * width + rest + SKY, bodies)
            angle = model.start_angle + ROTATION_RATE * time
            rows[node, rest + COS] = math.cos(angle)
            rows[node, rest + SIN] = math.sin(angle)
            rows[node, rest + TIME] = time

        # The first guess is that each satellite's gravity turns as on a circular orbit.
        for node in range(COUNT):
            for i in range(padded):
                rates[node, i] = fine[node, i] = 0.0
        for i in range(axes, model.driven):
            scale[padded + i] = max(abs(state[padded + i]), 1.0)
        for first in range(0, axes, 3):
            square = speed_square = 0.0
            for i in range(first, first + 3):
                square += state[i] * state[i]
                speed_square += state[padded + i] * state[padded + i]
            distance = math.sqrt(square)
            n = math.sqrt(model.gm / (distance * square))
            for i in range(first, first + 3):
                scale[i] = distance
                scale[padded + i] = max(math.sqrt(speed_square), n * distance)
            for node in range(COUNT):
                turn = n * h * NODES[node]
                cos, sin = math.cos(turn), math.sin(turn)
                for i in range(first, first + 3):
                    rates[node, i] = -n * (n * cos * state[i] + sin * state[padded + i])

        # Sweep. `stale` bounds the error that comes of the fine gravity being out of date.
        moved = drift = stale = sensitivity = 0.0
        converged = False
        for sweep in range(_MAX_SWEEPS):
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
                    if node == COUNT - 1:
                        store(change, rest + first, displacement)
                        store(change, rest + padded + first, h * once)
            moved = shifted = 0.0
            for i in slots:
                step = abs(change[rest + i] - change[i]) / scale[i]
                change[i] = change[rest + i]
                if not step <= moved and moved == moved:
                    moved = step
                if i < axes:
                    shifted = max(shifted, step)
            if sweep and not moved < 1e3:
                break
            drift += shifted
            stale = sensitivity * drift
            if sweep > 1 and moved <= target and stale <= target:
                converged = True
                break

            if model.degree >= 0 and (sweep == 1 or (stale > target and shifted < 0.03 * drift)):
                for k in range(model.satellites):
                    for node in range(COUNT):
                        cos, sin = rows[node, rest + COS], rows[node, rest + SIN]
                        x, y = rows[node, 3 * k], rows[node, 3 * k + 1]
                        xyz[0, k * COUNT + node] = cos * x + sin * y
                        xyz[1, k * COUNT + node] = cos * y - sin * x
                        xyz[2, k * COUNT + node] = rows[node, 3 * k + 2]
                gradient(table, model.degree, model.order, model.gm, model.radius, xyz)
                drift = sensitivity = 0.0
                for k in range(model.satellites):
                    for node in range(COUNT):
                        cos, sin = rows[node, rest + COS], rows[node, rest + SIN]
                        x, y = xyz[0, k * COUNT + node], xyz[1, k * COUNT + node]
                        z = xyz[2, k * COUNT + node]
                        fine[node, 3 * k] = cos * x - sin * y
                        fine[node, 3 * k + 1] = cos * y + sin * x
                        fine[node, 3 * k + 2] = z
                        # A field whose power lies in its low degrees changes, over a distance d,
                        # by a few times its own size times d/r.
                        pull = abs(h) * (abs(x) + abs(y) + abs(z)) / scale[padded + 3 * k]
                        sensitivity = max(sensitivity, pull)

            for node in range(COUNT):
                call(model.kernel, rows[node], out[node])
                for i in range(model.driven):
                    rates[node, i] = out[node, i] + fine[node, i]

        # The first terms that the polynomial through the nodes leaves out of each driven state.
        error = 0.0 if converged else math.inf
        for i in range(model.driven if converged else 0):
            last = before = 0.0
            for node in range(COUNT):
                last += TO_LEGENDRE[COUNT - 1, node] * rates[node, i]
                before += TO_LEGENDRE[COUNT - 2, node] * rates[node, i]
            tail = (abs(last) + abs(before)) * abs(h) / (4 * COUNT)
            error = max(error, tail / (tol * scale[padded + i]))

        # A step ends at a shadow's edge, so that not even a grazing eclipse slips between nodes.
        edge = abs(h) - _EDGE_MARGIN
        for column in range(model.driven, model.driven + (model.edges if converged else 0)):
            if expand(out, column, series, powers)[2]:
                for root in range(
                    sign_changes(powers, out[COUNT - 1, column], powers[0], roots)[0]
                ):
                    if roots[root] * abs(h) > max(_EDGE_MARGIN, least):
                        edge = min(edge, roots[root] * abs(h))
        if edge < abs(h) - _EDGE_MARGIN:
            limit = edge
            continue

        factor = 0.85 * max(error, 1e-12) ** (-1 / COUNT)
        if wanted <= least:
            least_steps += 1
            if not converged or least_steps > _MAX_LEAST_STEPS:
                return taken, size, SINGULAR if moved == moved else UNDEFINED
        elif error > 1:
            rejections += 1
            size = abs(h) * max(0.3, factor if rejections == 1 else 0.0)
            continue
        elif wanted > 1e3 * least:
            least_steps = 0

        for i in slots:
            addend = change[i] + lost[i]
            total = state[i] + addend
            lost[i] = addend - (total - state[i])
            rows[0, i] = state[i]
            rows[COUNT - 1, i] = state[i] = total
        for node in range(COUNT):
            for variable in range(len(slots)):
                states[taken, node, variable] = rows[node, slots[variable]]
        # A step that was cut short says nothing against the size that was wanted.
        cut_short = abs(h) < 0.9 * size
        size = max(abs(h) * min(factor, 1.0 if rejections > 1 else 4.0), size * cut_short)
        t, taken, rejections, limit = end, taken + 1, 0, math.inf
        ends[taken] = t
    return taken, size, RUNNING
