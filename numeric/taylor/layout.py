"""Where a compiled step keeps its numbers. Drivers and machine code share one array of doubles."""

from typing import NamedTuple

import numpy as np

from orbitproof.numeric.trajectory import Array

# The array starts with these fields, each one double a lane.
(
    TIME,
    TIME_CARRY,  # what rounding has left out of TIME
    START,
    GOAL,
    UNIT,  # the next polynomial is in s = (t - TIME) / UNIT, so no time scale overflows it
    STEPS,
    STEP_LIMIT,
    LOG2_TOLERANCE,
    FIRST_DEFECT,  # the most that the first step may miss the equations by
    LENIENCE,  # how many times that a later step may, which grows if the rates are noisy
    STATUS,
    # The polynomial of the step just tried is in s = (t - PAST_TIME) / PAST_UNIT.
    PAST_TIME,
    PAST_CARRY,
    PAST_UNIT,
    FRACTION,  # the s at which that step ended: 0 if it was rejected
    FIELDS,
) = range(16)

# Bits of STATUS.
ARRIVED, SUSPECT, STALLED, EXHAUSTED, NOT_FINITE = 1, 2, 4, 8, 16

_CACHE_LINE = 8


class Layout(NamedTuple):
    """Offsets in doubles. Row i of a region, for one lane, is at `region + i * lanes + lane`.

    The rows of `value` and of each record are the states and, from `first_event` on, the events.
    """

    lanes: int
    order: int
    states: int
    events: int
    first_event: int
    parameters: int
    value: int
    carry: int  # what rounding has left out of each state
    rate: int  # for an event, 1 if it may have changed sign in the step
    side: int  # each event's sign so far; 0 until it has had one
    weights: int
    records: int  # record k holds the coefficients of order k
    stride: int
    size: int


def whole_lines(doubles: int) -> int:
    return -(-doubles // _CACHE_LINE) * _CACHE_LINE


def record_stride(doubles: int) -> int:
    """An odd number of cache lines, so that records do not compete for one cache set."""
    return whole_lines(doubles) | _CACHE_LINE


def new_work(layout: Layout) -> Array:
    """Zeroed memory that starts on a cache line."""
    memory = np.zeros(layout.size + _CACHE_LINE)
    first = -(memory.ctypes.data // memory.itemsize) % _CACHE_LINE
    return memory[first : first + layout.size]
