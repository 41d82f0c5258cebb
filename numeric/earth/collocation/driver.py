"""The compiled stepping loop: it solves each step, judges it, and picks the next one's size."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from orbitproof.numeric.compiler.calling import call
from orbitproof.numeric.earth.collocation import sweeps
from orbitproof.numeric.earth.collocation.lobatto import COUNT, TO_GRID, expand, is_resolved
from orbitproof.numeric.earth.harmonics import gradient
from orbitproof.numeric.jit import inner, jit
from orbitproof.numeric.states import EPSILON
from orbitproof.numeric.trajectory import Array

RUNNING, SINGULAR, UNDEFINED = range(3)

_MAX_SWEEPS = 25
# What the iteration leaves has the same sign at every step, so it must be far below the tolerance.
_ITERATION_SHARE = 1e-3
# The fine gravity is summed anew once a sweep adds less than this to the drift since its last sum.
_SETTLED = 0.03
# A step is cut this many seconds past an edge, so that its last node sees what lies beyond.
_PAST_EDGE = 5e-5
# How closely a polynomial must follow an edge's values for its roots to count.
_EDGE_RESOLUTION = 1e-3
# A jump in a rate is crossed in a few steps of the least size; more of them mean a singularity.
_MAX_LEAST_STEPS = 50


class Model(NamedTuple):
    """What the loop needs of a fleet. Without fine gravity, `degree` is -1."""

    kernel: int
    axes: int
    driven: int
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
    earlier: Array  # the change that the sweep before gave
    scale: Array  # the size against which errors in each state are measured
    rows: Array  # the kernel's inputs
    out: Array  # and its outputs
    rates: Array  # of the driven states
    fine: Array  # the part of them that is due to the fine gravity
    xyz: Array
    series: Array
    probe: Array


@inner
def _solve(
    model: Model, work: Work, table: Array, slots: NDArray[np.int64], h: float, tol: float
) -> float:
    """Sweep until settled. Gives the error over `tol`: infinite if never, NaN if undefined."""
    state, _, change, earlier, scale, rows, out, rates, fine, xyz, _, _ = work
    target = max(_ITERATION_SHARE * tol, EPSILON / 2)
    sweeps.guess(state, model.axes, model.gm, h, scale, rates)
    drift = sensitivity = 0.0
    for sweep in range(_MAX_SWEEPS):
        sweeps.integrate_rates(state, rates, h, rows, change)
        moved = shifted = 0.0
        for i in slots:
            step = abs(change[i] - earlier[i]) / scale[i]
            earlier[i] = change[i]
            if sweep and not step < 1e3:
                return math.inf if step == step else math.nan
            moved = max(moved, step)
            if i < model.axes:
                shifted = max(shifted, step)
        # A field with its power in the low degrees changes by about its own size times the drift,
        # which is relative to the distance from the centre.
        drift += shifted if sweep > 1 else 0.0
        stale = sensitivity * drift > target
        if sweep > 1 and moved <= target and not stale:
            return abs(h) * sweeps.error_rate(rates, scale) / tol
        if model.degree >= 0 and (sweep == 1 or (stale and shifted < _SETTLED * drift)):
            sweeps.to_earth_fixed(rows, len(state), xyz)
            gradient(table, model.degree, model.order, model.gm, model.radius, xyz)
            drift, sensitivity = 0.0, abs(h) * sweeps.to_inertial(xyz, rows, scale, fine)
        for node in range(COUNT):
            call(model.kernel, rows[node], out[node])
            for i in range(model.driven):
                rates[node, i] = out[node, i] + (fine[node, i] if sweep else 0.0)
    return math.inf


@inner
def _first_edge(out: Array, driven: int, series: Array) -> float:
    """The fraction of the step at which the first edge lies, or else 1."""
    first = 1.0
    for column in range(driven, out.shape[1]):
        value = out[0, column]
        bound, tail, may_vanish = expand(out, column, series)
        for point in range(
            1, len(TO_GRID) if may_vanish and tail < _EDGE_RESOLUTION * bound else 0
        ):
            before, value = value, 0.0
            for k in range(COUNT):
                value += TO_GRID[point, k] * series[k]
            edge = (point - value / (value - before)) / (len(TO_GRID) - 1)
            if before * value < 0 and edge < first:
                first = edge
    return first


@inner
def _accept(work: Work, slots: NDArray[np.int64], record: Array) -> None:
    state, lost, change, rows = work.state, work.lost, work.change, work.rows
    for variable in range(len(slots)):
        i = slots[variable]
        addend = change[i] + lost[i]
        total = state[i] + addend
        lost[i] = addend - (total - state[i])
        rows[COUNT - 1, i] = state[i] = total
        for node in range(COUNT):
            record[node, variable] = rows[node, i]


@jit(_nrt=False)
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
    t, limit = ends[0], math.inf
    taken = rejections = least_steps = 0
    while taken < len(states) and t != stop:
        least = 16 * EPSILON * max(abs(t), 1.0)
        wanted = max(min(size, limit), least)
        end = stop if abs(stop - t) <= wanted else t + math.copysign(wanted, stop - t)
        h = end - t
        sweeps.set_surroundings(
            work.rows, len(work.state), t, h, model.start_angle, sky, first_segment
        )
        error = _solve(model, work, table, slots, h, tol)
        solved = error < math.inf

        # A step ends at an edge, so that no grazing eclipse or short pulse slips between nodes.
        if solved and wanted > least:
            edge = abs(h) * _first_edge(work.out, model.driven, work.series)
            row, spare = work.rows[COUNT - 1], (work.probe, work.series)
            if not is_resolved(model.kernel, row, work.out, *spare, model.driven, _EDGE_RESOLUTION):
                edge = min(edge, abs(h) / 3)
            beyond = max(_PAST_EDGE, least)
            if edge + 2 * beyond < abs(h):
                limit = edge + beyond
                continue

        factor = 0.85 * max(error, 1e-12) ** (-1 / COUNT) if solved else 0.0
        if wanted <= least:
            least_steps += 1
            if not solved or least_steps > _MAX_LEAST_STEPS:
                return taken, size, SINGULAR if error == error else UNDEFINED
        elif not error <= 1:
            # A second failure points to a jump, whose error falls only in proportion to the step.
            rejections += 1
            size = abs(h) * max(0.3, factor if rejections == 1 else 0.0)
            continue
        elif wanted > 1e3 * least:
            least_steps = 0

        _accept(work, slots, states[taken])
        # A step that was cut short says nothing against the size that was wanted.
        unchallenged = size if abs(h) < 0.9 * size else 0.0
        size = max(abs(h) * min(factor, 1.0 if rejections > 1 else 4.0), unchallenged)
        t, taken, rejections, limit = end, taken + 1, 0, math.inf
        ends[taken] = t
    return taken, size, RUNNING
