"""The compiled loops around a step: starting a lane, finding events, output, and lane refill.

Each loop returns after a budget of steps, so that Python can show progress and see Ctrl-C.
"""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from orbitproof.numeric.compiler.calling import call_in_place
from orbitproof.numeric.field import Problem
from orbitproof.numeric.jit import inner, jit
from orbitproof.numeric.roots import follow_signs
from orbitproof.numeric.states import EPSILON
from orbitproof.numeric.taylor.layout import (
    ARRIVED,
    EXHAUSTED,
    FRACTION,
    GOAL,
    LENIENCE,
    NOT_FINITE,
    PAST_CARRY,
    PAST_TIME,
    PAST_UNIT,
    STALLED,
    START,
    STATUS,
    STEPS,
    SUSPECT,
    TIME,
    TIME_CARRY,
    UNIT,
    Layout,
)
from orbitproof.numeric.trajectory import Array, Outcome

Integers = NDArray[np.int64]

OUTCOMES = list(Outcome)
RUNNING = -1
_FINISHED, _EVENT, _SINGULARITY, _UNDEFINED, _STEP_LIMIT = (
    OUTCOMES.index(Outcome[name])
    for name in ("FINISHED", "EVENT", "SINGULARITY", "UNDEFINED", "STEP_LIMIT")
)
# Rows of the table of rules, which has a column for each event.
_TERMINAL, _DIRECTION, _GIVEN_SIDE = range(3)
# Rows of the scratch space, and its columns' count.
_POLYNOMIAL, _SHIFTED, _ROOTS, _FOUND_AT, _FOUND_EVENT, _SCRATCH_ROWS = range(6)
# Entries of a single run's counters.
STARTED, OUTPUTS, CROSSINGS, PIECES, STOPPED_BY, COUNTERS = range(6)


def new_rules(problem: Problem, sides: Sequence[float]) -> Integers:
    return np.array([problem.terminal, problem.direction, sides], dtype=np.int64)


def new_scratch(layout: Layout) -> Array:
    return np.empty((_SCRATCH_ROWS, most_crossings(layout)))


def most_crossings(layout: Layout) -> int:
    """In one step."""
    return layout.order * max(1, layout.events)


@inner
def _place(work: Array, layout: Layout, lane: int, state: Array, parameters: Array) -> None:
    """Start a lane. The caller then runs `point`, and after that `_take_sides`."""
    lanes = layout.lanes
    start, goal = work[START * lanes + lane], work[GOAL * lanes + lane]
    work[TIME * lanes + lane] = start
    work[TIME_CARRY * lanes + lane] = work[STEPS * lanes + lane] = 0.0
    work[LENIENCE * lanes + lane] = 1.0
    span = goal - start
    work[UNIT * lanes + lane] = span if math.isfinite(span) else math.copysign(1.0, span)
    for i in range(layout.states):
        work[layout.value + i * lanes + lane] = state[i]
        work[layout.carry + i * lanes + lane] = 0.0
    for i in range(len(parameters)):
        work[layout.parameters + i * lanes + lane] = parameters[i]


@inner
def _take_sides(work: Array, layout: Layout, lane: int, rules: Integers) -> None:
    for event in range(layout.events):
        place = (layout.first_event + event) * layout.lanes + lane
        value, given = work[layout.value + place], rules[_GIVEN_SIDE, event]
        work[layout.side + place] = given if given else (value > 0) - (value < 0)


@inner
def _state_at(work: Array, layout: Layout, lane: int, s: float, state: Array) -> None:
    for i in range(layout.states):
        value, first = 0.0, layout.records + i * layout.lanes + lane
        for k in range(layout.order, -1, -1):
            value = value * s + work[first + k * layout.stride]
        state[i] = value


@inner
def _time_at(work: Array, lanes: int, lane: int, s: float) -> float:
    if s == work[FRACTION * lanes + lane]:
        return float(work[TIME * lanes + lane])
    since = work[PAST_CARRY * lanes + lane] + s * work[PAST_UNIT * lanes + lane]
    return float(work[PAST_TIME * lanes + lane] + since)


@inner
def _attend(
    work: Array, layout: Layout, lane: int, rules: Integers, scratch: Array
) -> tuple[int, int, int]:
    """Look into the step just taken: its outcome, its terminal event and its count of crossings.

    The crossings go into the scratch space in the order met, up to the first terminal one.
    """
    lanes = layout.lanes
    status = int(work[STATUS * lanes + lane])
    at, which = scratch[_FOUND_AT], scratch[_FOUND_EVENT]
    found = 0
    polynomial = scratch[_POLYNOMIAL][: layout.order]
    roots = scratch[_ROOTS][: layout.order]
    start = work[START * lanes + lane]
    for event in range(layout.events if status & SUSPECT else 0):
        place = (layout.first_event + event) * lanes + lane
        if not work[layout.rate + place]:
            continue
        for k in range(layout.order):
            polynomial[k] = work[layout.records + k * layout.stride + place]
        side, end_value = work[layout.side + place], work[layout.value + place]
        count, work[layout.side + place] = follow_signs(
            polynomial,
            work[FRACTION * lanes + lane],
            end_value,
            side,
            EPSILON,
            scratch[_SHIFTED],
            roots,
        )
        # Signs alternate, so the last one tells the direction of every crossing.
        rising = work[layout.side + place] * (1 if count % 2 else -1)
        for i in range(count):
            # Within round-off of the start is the start, so a run can resume from its last event.
            elapsed = _time_at(work, lanes, lane, roots[i]) - start
            counts = rules[_GIVEN_SIDE, event] != 0 or abs(elapsed) > 4 * EPSILON * abs(start)
            if counts and rules[_DIRECTION, event] * rising >= 0:
                slot = found
                while slot > 0 and at[slot - 1] > roots[i]:
                    at[slot], which[slot] = at[slot - 1], which[slot - 1]
                    slot -= 1
                at[slot], which[slot] = roots[i], event
                found += 1
            rising = -rising
    for i in range(found):
        if rules[_TERMINAL, int(which[i])]:
            count = i + 1
            while count < found and at[count] == at[i]:
                count += 1
            for unreached in range(count, found):
                work[
                    layout.side + (layout.first_event + int(which[unreached])) * lanes + lane
                ] *= -1
            return _EVENT, int(which[i]), count
    outcome = RUNNING
    if status & ARRIVED:
        outcome = _FINISHED
    elif status & STALLED:
        outcome = _UNDEFINED if status & NOT_FINITE else _SINGULARITY
    elif status & EXHAUSTED:
        outcome = _STEP_LIMIT
    return outcome, -1, found


@inner
def _read_end(
    work: Array, layout: Layout, lane: int, stopped: bool, s: float, state: Array
) -> float:
    """A lane's last state and time: at s if an event stopped it."""
    if stopped:
        _state_at(work, layout, lane, s, state)
        return _time_at(work, layout.lanes, lane, s)
    for i in range(layout.states):
        state[i] = work[layout.value + i * layout.lanes + lane]
    return float(work[TIME * layout.lanes + lane])


@jit(_nrt=False)
def advance_one(
    step: int,
    point: int,
    work: Array,
    layout: Layout,
    rules: Integers,
    scratch: Array,
    counters: Integers,
    budget: int,
    state: Array,
    parameters: Array,
    times: Array,
    outputs: Array,
    crossings: Array,
    pieces: Array,
) -> tuple[int, float]:
    """Go on with a single run, until it ends, the budget is spent or a table is full.

    Gives the outcome and the time reached, and leaves the state there in `state`. A row of
    `crossings` is an event, a time and a state. A row of `pieces`, if there are any, is a step's
    time, carry, unit and coefficients.
    """
    lane = layout.lanes - 1  # a literal 0 would make Numba compile each helper twice
    if not counters[STARTED]:
        counters[STARTED] = 1
        _place(work, layout, lane, state, parameters)
        call_in_place(point, work)
        _take_sides(work, layout, lane, rules)
    outcome, s = RUNNING, 0.0
    for _ in range(budget):
        if len(crossings) - counters[CROSSINGS] < scratch.shape[1]:
            break
        if len(pieces) and counters[PIECES] == len(pieces):
            break
        attention = call_in_place(step, work)
        reached = work[TIME]
        if attention:
            outcome, counters[STOPPED_BY], found = _attend(work, layout, lane, rules, scratch)
            for i in range(found):
                s, row = scratch[_FOUND_AT, i], crossings[counters[CROSSINGS]]
                row[0], row[1] = scratch[_FOUND_EVENT, i], _time_at(work, layout.lanes, lane, s)
                _state_at(work, layout, lane, s, row[2:])
                counters[CROSSINGS] += 1
                if outcome == _EVENT:
                    reached = row[1]
        if work[FRACTION] > 0:
            unit = work[PAST_UNIT]
            while counters[OUTPUTS] < len(times):
                time = times[counters[OUTPUTS]]
                if time > reached if unit > 0 else time < reached:
                    break
                at = ((time - work[PAST_TIME]) - work[PAST_CARRY]) / unit
                _state_at(work, layout, lane, at, outputs[counters[OUTPUTS]])
                counters[OUTPUTS] += 1
            if len(pieces):
                row = pieces[counters[PIECES]]
                row[0], row[1], row[2] = work[PAST_TIME], work[PAST_CARRY], unit
                for k in range(layout.order + 1):
                    for i in range(layout.states):
                        row[3 + k * layout.states + i] = work[
                            layout.records + k * layout.stride + i
                        ]
                counters[PIECES] += 1
        if outcome != RUNNING:
            break
    return outcome, _read_end(work, layout, lane, outcome == _EVENT, s, state)


@jit(_nrt=False)
def advance_many(
    step: int,
    point: int,
    work: Array,
    layout: Layout,
    rules: Integers,
    scratch: Array,
    members: Integers,
    budget: int,
    states: Array,
    parameters: Array,
    outcomes: NDArray[np.int8],
    stopped_by: Integers,
    times: Array,
    ends: Array,
) -> bool:
    """Go on with an ensemble, and say whether it is done. A lane that ends takes the next member.

    `members` holds each lane's member, or -1, and last the first member not yet started.
    """
    lanes = layout.lanes
    while budget > 0:
        busy = placed = 0
        for lane in range(lanes):
            if members[lane] < 0 and members[lanes] < len(states):
                members[lane] = member = members[lanes]
                members[lanes] += 1
                _place(work, layout, lane, states[member], parameters[member])
                placed |= 1 << lane
            if members[lane] >= 0:
                busy |= 1 << lane
        if not busy:
            return True
        if placed:
            call_in_place(point, work)
            for lane in range(lanes):
                if placed >> lane & 1:
                    _take_sides(work, layout, lane, rules)
        attention = 0
        while budget > 0 and not attention:
            attention = call_in_place(step, work) & busy
            budget -= 1
        for lane in range(lanes):
            if attention >> lane & 1:
                outcome, event, found = _attend(work, layout, lane, rules, scratch)
                if outcome != RUNNING:
                    member, s = members[lane], scratch[_FOUND_AT, max(found - 1, 0)]
                    times[member] = _read_end(work, layout, lane, event >= 0, s, ends[member])
                    outcomes[member], stopped_by[member] = outcome, event
                    members[lane] = -1
    return False
