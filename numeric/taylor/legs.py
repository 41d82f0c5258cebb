"""A run through kinks, as legs on smooth branches that events end."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from orbitproof.numeric.field import Problem
from orbitproof.numeric.taylor.branches import branch_at, kink_in
from orbitproof.numeric.trajectory import Outcome, Trajectory

# Times this many last places apart are one instant, and this many legs in one mean sliding.
_INSTANT = 64
_LEGS_IN_AN_INSTANT = 100


@dataclass(frozen=True)
class Leg:
    """A run to make. `sides` has each event's sign so far, or 0 to take it from the start."""

    problem: Problem
    start: Any
    end: Any
    state: Any
    parameters: Any
    sides: Sequence[float]
    t_eval: Any
    max_steps: int | None


# Runs a smooth leg, and gives its trajectory and the events' signs at its end.
Runner = Callable[[Leg], tuple[Trajectory, Sequence[float]]]


def run_through_kinks(whole: Leg, run: Runner, epsilon: Any) -> Trajectory:
    """Run `whole`, changing branch at each kink. `epsilon` is the precision of `run`."""
    problem = whole.problem
    if kink_in(problem) is None:
        return run(whole)[0]

    def at_once(first: Any, second: Any) -> bool:
        return bool(abs(second - first) <= _INSTANT * epsilon * (abs(first) + abs(whole.start)))

    legs: list[Trajectory] = []
    crossings: list[list[tuple[Any, Any, float]]] = [[] for _ in range(problem.events)]
    stopped_by = None

    def note(event: int, time: Any, state: Any, rising: float) -> None:
        nonlocal stopped_by
        found = crossings[event]
        # There and back in an instant is round-off on an edge, or a touch: no change of sign.
        if found and at_once(found[-1][0], time):
            found.pop()
        elif not at_once(whole.start, time):
            found.append((time, state, rising))
            if problem.terminal[event] and problem.direction[event] * rising >= 0:
                stopped_by = event if stopped_by is None else stopped_by

    leg, sides, idle = whole, list(whole.sides), 0
    fixed: dict[int, int] = {}
    while True:
        branch = branch_at(problem, [*leg.state, leg.start, *whole.parameters], fixed)
        for event, value in enumerate(branch.values[: problem.events]):
            if value * sides[event] < 0:
                sides[event] = -sides[event]
                note(event, leg.start, leg.state, sides[event])
        if stopped_by is not None:
            break
        guarded = [*sides, *[1.0] * len(branch.beyond)]
        last, after = run(
            replace(leg, problem=branch.problem, parameters=branch.parameters, sides=guarded)
        )
        legs.append(last)
        if last.t_end != whole.start:
            sides = list(after[: problem.events])
        for event in range(problem.events):
            count = len(last.t_events[event])
            for i, found in enumerate(zip(last.t_events[event], last.y_events[event], strict=True)):
                note(event, *found, after[event] * (-1) ** (count - 1 - i))
        idle = idle + 1 if at_once(leg.start, last.t_end) else 0
        if stopped_by is not None or last.outcome is not Outcome.EVENT or last.t_end == whole.end:
            break
        if idle > _LEGS_IN_AN_INSTANT:
            break
        crossed = zip(branch.beyond, last.t_events[problem.events :], strict=True)
        fixed = (fixed if idle else {}) | dict(edge for edge, times in crossed if len(times))
        leg = replace(
            leg,
            start=last.t_end,
            state=last.y_end,
            t_eval=None if leg.t_eval is None else leg.t_eval[len(last.t) :],
            max_steps=None if leg.max_steps is None else leg.max_steps - last.steps,
        )
        if whole.t_eval is None and last.sol is None:
            legs = [_joined(whole, legs)]

    outcome = legs[-1].outcome
    if stopped_by is not None:
        outcome = Outcome.EVENT
    elif outcome is Outcome.EVENT:
        outcome = Outcome.FINISHED if legs[-1].t_end == whole.end else Outcome.SLIDING
    wanted = [
        [(time, state) for time, state, rising in found if direction * rising >= 0]
        for found, direction in zip(crossings, problem.direction, strict=True)
    ]
    kind = legs[-1].y_end.dtype
    return replace(
        _joined(whole, legs),
        t_events=[np.array([time for time, _ in found], kind) for found in wanted],
        y_events=[
            np.array([state for _, state in found], kind).reshape(-1, problem.states)
            for found in wanted
        ],
        outcome=outcome,
        stopped_by=stopped_by,
    )


def _joined(whole: Leg, legs: list[Trajectory]) -> Trajectory:
    t, y = np.concatenate([leg.t for leg in legs]), np.hstack([leg.y for leg in legs])
    dense = [(leg.t_end, leg.sol) for leg in legs if leg.sol]
    if whole.t_eval is None:
        keep = [*np.flatnonzero(t[1:] != t[:-1]), -1] if dense else [0, -1]
        t, y = t[keep], y[:, keep]
    forward = 1 if whole.end > whole.start else -1
    ends = np.array([forward * end for end, _ in dense[:-1]])

    def sol(time: Any) -> Any:
        if np.ndim(time):
            return np.array([sol(each) for each in time]).T
        return dense[int(np.searchsorted(ends, forward * time))][1](time)

    steps = sum(leg.steps for leg in legs)
    return replace(legs[-1], t=t, y=y, steps=steps, sol=sol if dense else None)
