"""Integration of one trajectory in double precision."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np

from orbitproof.numeric.arguments import (
    checked_tolerance,
    finite_vector,
    output_times,
    real_array,
    time_span,
)
from orbitproof.numeric.compiler.machine import Target, host
from orbitproof.numeric.errors import NumericError
from orbitproof.numeric.field import Event, VectorField, trace_problem
from orbitproof.numeric.states import EPSILON
from orbitproof.numeric.taylor import drivers
from orbitproof.numeric.taylor.control import DEFAULT_TOLERANCE, TOLERANCES
from orbitproof.numeric.taylor.layout import STEPS
from orbitproof.numeric.taylor.legs import Leg, run_through_kinks
from orbitproof.numeric.taylor.stepper import compile_stepper
from orbitproof.numeric.trajectory import Array, Outcome, Trajectory

_TABLE_ROWS = 256


class DenseOutput:
    """The state at any time of a run, from the polynomial of the step that holds it."""

    def __init__(self, pieces: Array, end: float, states: int) -> None:
        self.starts, self._carries, self._units = pieces[:, :3].T
        self._coefficients = pieces[:, 3:].reshape(len(pieces), -1, states)
        self._span = sorted((float(self.starts[0]), end))

    def __call__(self, t: Any) -> Array:
        times = real_array(t, "the time")
        low, high = self._span
        slack = 4 * math.ulp(max(abs(low), abs(high)))
        outside = times[~((low - slack <= times) & (times <= high + slack))]
        if outside.size:
            raise NumericError(f"the time {outside[0]} is outside the run, {low} to {high}")
        forward = math.copysign(1, self._units[0])
        piece = np.maximum(np.searchsorted(forward * self.starts, forward * times, "right") - 1, 0)
        s = ((times - self.starts[piece]) - self._carries[piece]) / self._units[piece]
        state = np.zeros((*times.shape, self._coefficients.shape[2]))
        for k in reversed(range(self._coefficients.shape[1])):
            state = state * np.expand_dims(s, -1) + self._coefficients[piece, k]
        return np.moveaxis(state, -1, 0)


def integrate(
    field: VectorField,
    span: Any,
    start: Any,
    *,
    parameters: Any = (),
    tol: float = DEFAULT_TOLERANCE,
    t_eval: Any = None,
    events: Sequence[Event] = (),
    dense_output: bool = False,
    max_steps: int | None = None,
    progress: Callable[[float], object] | None = None,
    target: Target | None = None,
) -> Trajectory:
    """Follow `field` from the state `start` over `span`, forward or backward."""
    t0, t1 = time_span(span)
    problem = trace_problem(field, tuple(events))
    whole = Leg(
        *(problem, t0, t1),
        state=finite_vector(start, field.states, "the initial state"),
        parameters=finite_vector(parameters, field.parameters, "parameters"),
        sides=[0] * problem.events,
        t_eval=None if t_eval is None else output_times(t_eval, t0, t1),
        max_steps=max_steps,
    )

    def report(time: float) -> None:
        if progress and t0 != t1:
            progress((time - t0) / (t1 - t0))

    run = partial(
        _run_leg, checked_tolerance(tol, TOLERANCES), target or host(), dense_output, report
    )
    return run_through_kinks(whole, run, EPSILON)


def _run_leg(
    tol: float, target: Target, dense_output: bool, report: Callable[[float], None], leg: Leg
) -> tuple[Trajectory, list[float]]:
    problem, t0, t1, first = leg.problem, leg.start, leg.end, leg.state
    stepper = compile_stepper(problem, tol, 1, target)
    layout, size = stepper.layout, problem.states
    values = np.array(leg.parameters, dtype=float)
    times = np.empty(0) if leg.t_eval is None else leg.t_eval

    work, scratch = stepper.work(t0, t1, leg.max_steps), drivers.new_scratch(layout)
    rules = drivers.new_rules(problem, leg.sides)
    state, counters = np.array(first), np.zeros(drivers.COUNTERS, dtype=np.int64)
    outputs = np.empty((len(times), size))
    counters[drivers.OUTPUTS] = at_start = np.count_nonzero(times == t0)
    outputs[:at_start] = first
    new_crossings = np.empty((drivers.most_crossings(layout) + _TABLE_ROWS, 2 + size))
    new_pieces = np.empty((_TABLE_ROWS if dense_output else 0, 3 + (layout.order + 1) * size))
    crossings, pieces = [new_crossings[:0]], [new_pieces[:0]]

    code = drivers.RUNNING if t0 != t1 else drivers.OUTCOMES.index(Outcome.FINISHED)
    reached = t0
    while code == drivers.RUNNING:
        report(reached)
        code, reached = drivers.advance_one(
            *(stepper.step, stepper.point, work, layout, rules, scratch, counters, stepper.budget),
            *(state, values, times, outputs, new_crossings, new_pieces),
        )
        for table, new, counter in (
            (crossings, new_crossings, drivers.CROSSINGS),
            (pieces, new_pieces, drivers.PIECES),
        ):
            if counters[counter]:
                table.append(new[: counters[counter]].copy())
                counters[counter] = 0

    sol = None
    if dense_output:
        still = np.array([[t0, 0, 1, *first]])
        sol = DenseOutput(np.concatenate(pieces) if len(pieces) > 1 else still, reached, size)
    if leg.t_eval is not None:
        t, y = times[: counters[drivers.OUTPUTS]], outputs[: counters[drivers.OUTPUTS]].T
        y[:, t == reached] = state[:, None]
    elif sol:
        t, y = np.append(sol.starts, reached), np.column_stack([sol(sol.starts), state])
    else:
        t, y = np.array([t0, reached]), np.column_stack([first, state])
    found = np.concatenate(crossings)
    by_event = [found[found[:, 0] == event] for event in range(problem.events)]
    outcome = drivers.OUTCOMES[code]
    trajectory = Trajectory(
        t=t,
        y=y,
        t_events=[rows[:, 1] for rows in by_event],
        y_events=[rows[:, 2:] for rows in by_event],
        t_end=reached,
        y_end=state,
        outcome=outcome,
        steps=int(work[STEPS]),
        stopped_by=int(counters[drivers.STOPPED_BY]) if outcome is Outcome.EVENT else None,
        sol=sol,
    )
    return trajectory, work[layout.side + layout.first_event :][: problem.events].tolist()
