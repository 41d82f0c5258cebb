"""Pogo loops in integrated two-body motion, in units of r0 and n, and the formulas' errors."""

from collections.abc import Callable
from functools import cache

import numpy as np

from orbitproof.generated import hover
from orbitproof.numeric.frames import inertial_to_rsw, rsw_to_inertial
from orbitproof.numeric.states import length
from orbitproof.numeric.trajectory import Array
from orbitproof.studies.convergence import Convergence
from orbitproof.studies.hill.runs import CIRCULAR_CHIEF, coast, relative_motion
from orbitproof.studies.hill.transition import circular_transition
from orbitproof.studies.hover.pogo import Pogo, unit_pogo
from orbitproof.studies.hover.printed import printed_delta_v

PULSES_PER_ORBIT = (8, 4, 3, 2)
SIZES = 0.016 / 2.0 ** np.arange(7)
_BOX_SAMPLES = 4001

Measure = Callable[[Pogo], tuple[float, float]]


def flown(loop: Pogo, start: Array, samples: int = 2) -> tuple[Array, float]:
    """The RSW states through one interval, and their numerical error."""
    return relative_motion(CIRCULAR_CHIEF, start, np.linspace(0, loop.interval, samples))


@cache
def shot(loop: Pogo) -> tuple[float, float]:
    """The pulse that closes the loop in integrated motion, found by shooting, and its error.

    This uses neither the exact arc nor the loop's symmetry. The transition matrix only steers the
    search, so that a fault in it could slow the search but not move the answer.
    """
    times = np.array([0, loop.interval])
    chiefs, chief_error = coast(CIRCULAR_CHIEF, times)
    steering = np.linalg.inv(circular_transition(1, loop.interval)[:2, 3:5])
    start = np.array([-loop.depth, 0, 0, 0, 0, 0])
    for _ in range(60):
        followers, error = coast(rsw_to_inertial(CIRCULAR_CHIEF, start), times)
        change = inertial_to_rsw(chiefs[-1], followers[-1]) - start
        miss, noise = float(length(change[:2])), chief_error + error
        if miss <= noise:
            break
        start[3:5] -= steering @ change[:2]
    return float(length(change[3:])), 2 * (miss + noise) * float(1 + np.linalg.norm(steering))


def gap(loop: Pogo, start: Array, pulse: float) -> tuple[float, float]:
    """How far from its starting state a coast and an outward pulse leave the follower."""
    states, noise = flown(loop, start)
    return float(length(states[-1] + [0, 0, 0, pulse, 0, 0] - start)), noise


def linear_gap(loop: Pogo) -> tuple[float, float]:
    start = loop.departure()
    return gap(loop, start, np.copysign(loop.delta_v, start[3]))


def box_error(loop: Pogo) -> tuple[float, float]:
    states, noise = flown(loop, loop.exact_departure(), _BOX_SAMPLES)
    error = np.abs(np.ptp(states[:, :2], axis=0) - [loop.height, loop.width]).max()
    # Between samples an extreme is missed by an eighth of the second difference at most.
    return float(error), 2 * noise + float(np.abs(np.diff(states[:, :2], 2, axis=0)).max()) / 4


def linear_error(loop: Pogo) -> tuple[float, float]:
    return _against_shooting(loop, loop.delta_v)


def printed_error(loop: Pogo) -> tuple[float, float]:
    return _against_shooting(loop, float(printed_delta_v(loop.orbits, loop.depth)))


def corrected_error(loop: Pogo) -> tuple[float, float]:
    first, _ = hover.corrections(np.pi * loop.orbits)
    return _against_shooting(loop, loop.delta_v * (1 + first * loop.depth))


def series_error(loop: Pogo) -> tuple[float, float]:
    first, second = hover.corrections(np.pi * loop.orbits)
    return _against_shooting(loop, loop.delta_v * (1 + (first + second * loop.depth) * loop.depth))


@cache
def convergence(measure: Measure, pulses: int, side: int = 1) -> Convergence:
    """A measure at shrinking offsets, below the reference or, for `side` -1, above it."""
    errors, noises = zip(
        *(measure(unit_pogo(1 / pulses, side * size)) for size in SIZES), strict=True
    )
    return Convergence(SIZES, np.array(errors), max(noises))


def _against_shooting(loop: Pogo, delta_v: float) -> tuple[float, float]:
    truth, noise = shot(loop)
    return abs(delta_v - truth), noise
