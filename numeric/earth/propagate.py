"""Propagation in the Earth's real forces."""

import math
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from orbitproof.numeric.arguments import (
    checked_tolerance,
    finite_vector,
    output_times,
    real_array,
    time_span,
)
from orbitproof.numeric.earth import constants
from orbitproof.numeric.earth.collocation import lobatto
from orbitproof.numeric.earth.collocation.stepping import (
    DenseOutput,
    Lookout,
    Stepper,
    Steps,
    distances,
)
from orbitproof.numeric.earth.fleet import REENTRY_RADIUS, Fleet
from orbitproof.numeric.errors import NumericError
from orbitproof.numeric.field import Event
from orbitproof.numeric.trajectory import Array, Outcome, Trajectory

DEFAULT_TOLERANCE = 1e-13
TOLERANCES = 1e-16, 1e-6
# Batches start small, since an event may end the run at once, and grow while they take less than
# this many seconds, which is how long Ctrl-C may have to wait.
_BATCH_SECONDS = 0.05
_FIRST_BATCH, _LARGEST_BATCH = 16, 1024


@dataclass(frozen=True, eq=False)
class Schedule:
    """Parameters that jump: row i of `values` holds before `times[i]`, the last after."""

    times: ArrayLike
    values: ArrayLike


def propagate(
    fleet: Fleet,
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
) -> Trajectory:
    """Follow `fleet` from the state `start` over `span`, in seconds from its forces' epoch.

    The arguments and the result are those of `integrate`, and `parameters` may be a `Schedule`.
    `tol` bounds the relative error of the states within a step; at its ends they are much better.
    """
    t0, t1 = time_span(span)
    first = _checked_start(fleet, start)
    times = np.empty(0) if t_eval is None else output_times(t_eval, t0, t1)
    tol = checked_tolerance(tol, TOLERANCES)
    for event in events:
        if not (isinstance(event, Event) and callable(event.condition)):
            raise NumericError("each event must be an Event of a function of (t, y, p, xp)")
    legs = _legs(parameters, fleet.parameters, t0, t1)
    stepper, lookout = Stepper(fleet, t0, first, tol), Lookout(fleet, events)

    forward = math.copysign(1, t1 - t0)
    ordered_times = forward * times
    done = int(np.count_nonzero(times == t0))
    outputs = np.empty((len(times), fleet.states))
    outputs[:done] = first
    crossings, kept = [np.empty((0, 2 + fleet.states))], []
    reached, state, count, stopped_by = t0, first, 0, None
    for steps, values in _batches(stepper, legs, max_steps):
        found, stopped_by = lookout.search(steps, values)
        reached, state = stepper.t, steps.states[-1, -1].copy()
        if len(found):
            crossings.append(np.hstack([found, steps.at(found[:, 1])]))
        if stopped_by is not None:
            reached, state = float(found[-1, 1]), crossings[-1][-1, 2:].copy()
            used = max(1, int(np.count_nonzero(forward * steps.ends < forward * reached)))
            steps = Steps(steps.ends[: used + 1], steps.states[:used])
        if (due := int(np.searchsorted(ordered_times, forward * reached, "right"))) > done:
            outputs[done:due], done = steps.at(times[done:due]), due
        count += len(steps.states)
        if dense_output:
            kept.append(Steps(steps.ends.copy(), steps.states.copy()))
        if progress:
            progress((reached - t0) / (t1 - t0))
        if stopped_by is not None:
            break

    sol = DenseOutput(_joined(kept, t0, first), reached) if dense_output else None
    if t_eval is not None:
        t, y = times[:done], outputs[:done].T
    elif sol:
        t = np.append(sol.steps.ends[:-1], reached)
        y = sol(t)
    else:
        t, y = np.array([t0, reached]), np.column_stack([first, state])
    if stopped_by is None:
        outcome = stepper.failure or (Outcome.FINISHED if reached == t1 else Outcome.STEP_LIMIT)
    else:
        outcome = Outcome.EVENT if stopped_by < len(events) else Outcome.REENTRY
    table = np.concatenate(crossings)
    by_event = [table[table[:, 0] == event] for event in range(len(events))]
    return Trajectory(
        t=t,
        y=y,
        t_events=[rows[:, 1] for rows in by_event],
        y_events=[rows[:, 2:] for rows in by_event],
        t_end=reached,
        y_end=state,
        outcome=outcome,
        steps=count,
        stopped_by=stopped_by if outcome is Outcome.EVENT else None,
        sol=sol,
    )


def _checked_start(fleet: Fleet, start: Any) -> Array:
    state = np.array(finite_vector(start, fleet.states, "the initial state"))
    radii = distances(state, fleet.satellites)
    if radii.min() <= REENTRY_RADIUS:
        height = (radii.min() - constants.RADIUS) / 1e3
        raise NumericError(
            f"satellite {radii.argmin() + 1} starts at a height of {height:.1f} km, under the "
            f"{constants.REENTRY_HEIGHT / 1e3:.0f} km of re-entry; states are in m and m/s"
        )
    return state


def _legs(parameters: Any, count: int, t0: float, t1: float) -> list[tuple[float, Array]]:
    """The end of each stretch of constant parameters, with their values, in the order met."""
    if not isinstance(parameters, Schedule):
        return [(t1, finite_vector(parameters, count, "parameters"))]
    switches = real_array(parameters.times, "a schedule's times")
    values = real_array(parameters.values, "a schedule's values")
    if switches.ndim != 1 or not (np.isfinite(switches).all() and (np.diff(switches) >= 0).all()):
        raise NumericError("a schedule's times must be a list of finite numbers that never fall")
    if values.shape != (shape := (len(switches) + 1, count)) or not np.isfinite(values).all():
        raise NumericError(
            f"a schedule's values must be finite, of shape {shape}: not {values.shape}"
        )
    if t1 < t0:
        return list(zip([*np.clip(switches[::-1], t1, t0).tolist(), t1], values[::-1], strict=True))
    return list(zip([*np.clip(switches, t0, t1).tolist(), t1], values, strict=True))


def _batches(
    stepper: Stepper, legs: list[tuple[float, Array]], max_steps: int | None
) -> Iterator[tuple[Steps, Array]]:
    """Steps, a batch at a time, with the parameters that held during them."""
    if max_steps is not None and not (isinstance(max_steps, int) and max_steps > 0):
        raise NumericError(f"max_steps must be a positive whole number, not {max_steps!r}")
    size, left = _FIRST_BATCH, max_steps or math.inf
    for stop, values in legs:
        while stepper.t != stop and left and not stepper.failure:
            began = time.perf_counter()
            steps = stepper.advance(stop, values, int(min(size, left)))
            if len(steps.states):
                yield steps, values
            left -= len(steps.states)
            if time.perf_counter() - began > _BATCH_SECONDS:
                size = max(size // 2, 1)
            elif len(steps.states) == size:
                size = min(4 * size, _LARGEST_BATCH)


def _joined(batches: list[Steps], t0: float, first: Array) -> Steps:
    if not batches:
        return Steps(
            np.array([t0, math.nextafter(t0, math.inf)]), np.tile(first, (1, lobatto.COUNT, 1))
        )
    ends = np.concatenate([[t0], *(batch.ends[1:] for batch in batches)])
    return Steps(ends, np.concatenate([batch.states for batch in batches]))
