"""Driving the compiled loops: steps in batches, the states within them, and their events."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from orbitproof.numeric.arguments import real_array
from orbitproof.numeric.earth.collocation import crossings, driver, lobatto
from orbitproof.numeric.earth.fleet import PARAMETERS, REENTRY_RADIUS, Fleet, event_kernel
from orbitproof.numeric.earth.lanes import WIDTH
from orbitproof.numeric.earth.sky import SEGMENT, TERMS, sky_table
from orbitproof.numeric.errors import NumericError
from orbitproof.numeric.field import Event
from orbitproof.numeric.trajectory import Array, Outcome

_FAILURES = {driver.SINGULAR: Outcome.SINGULARITY, driver.UNDEFINED: Outcome.UNDEFINED}
# Between two nodes a satellite sinks by far less than this part of its distance.
_REENTRY_MARGIN = 0.02
_SKY_AHEAD = 8 * SEGMENT


@dataclass(frozen=True)
class Steps:
    """Consecutive steps: `states[step, node]` are the states at the nodes between two `ends`."""

    ends: Array
    states: Array

    def at(self, times: Array) -> Array:
        """The state at each of `times`, one a row."""
        forward = 1.0 if self.ends[-1] > self.ends[0] else -1.0
        steps = np.searchsorted(forward * self.ends[1:-1], forward * times)
        out = np.empty((len(times), self.states.shape[2]))
        lobatto.sample(self.ends, self.states, steps, np.array(times), out)
        return out


@dataclass(frozen=True)
class DenseOutput:
    """The state at any time of a run."""

    steps: Steps
    end: float

    def __call__(self, t: Any) -> Array:
        times = real_array(t, "the time")
        low, high = sorted((float(self.steps.ends[0]), self.end))
        slack = 4 * math.ulp(max(abs(low), abs(high)))
        if (outside := times[~((low - slack <= times) & (times <= high + slack))]).size:
            raise NumericError(f"the time {outside[0]} is outside the run, {low} to {high}")
        return self.steps.at(times.ravel()).T.reshape(self.steps.states.shape[2], *times.shape)


class Stepper:
    """A fleet on its way. `failure` is set once it can go no further."""

    def __init__(self, fleet: Fleet, t: float, state: Array, tol: float) -> None:
        self.t = t
        self.failure: Outcome | None = None
        self._fleet, self._tol = fleet, tol
        gravity, fine = fleet.forces.gravity, fleet.forces.fine_gravity
        self._table = fine.table if fine else np.empty((0, 0))
        self._model = driver.Model(
            kernel=fleet.kernel.address,
            axes=3 * int(fleet.satellites),
            driven=int(fleet.driven),
            start_angle=fleet.start_angle,
            gm=float(gravity.gm),
            radius=float(gravity.radius),
            degree=fine.degree if fine else -1,
            order=fine.order if fine else -1,
        )
        count, padded = lobatto.COUNT, fleet.padded
        self._work = driver.Work(
            state=np.zeros(2 * padded),
            lost=np.zeros(2 * padded),
            change=np.zeros(2 * padded),
            earlier=np.zeros(2 * padded),
            scale=np.zeros(2 * padded),
            rows=np.zeros((count, fleet.row_size)),
            out=np.zeros((count, fleet.driven + fleet.edges)),
            rates=np.zeros((count, padded)),
            fine=np.zeros((count, padded)),
            xyz=np.zeros((3, count * fleet.satellites)),
            series=np.zeros(count),
            probe=np.zeros(fleet.driven + fleet.edges),
        )
        self._work.state[fleet.slots] = state
        lowest = distances(state, fleet.satellites).min()
        self._size = math.sqrt(lowest**3 / gravity.gm) / (1 + gravity.degree / 20)

    def advance(self, stop: float, parameters: Array, most: int) -> Steps:
        """Take up to `most` steps towards `stop`."""
        fleet, first_segment, sky = self._fleet, 0, np.empty((0, TERMS, WIDTH))
        if fleet.forces.needs_sky:
            stop = min(max(stop, self.t - _SKY_AHEAD), self.t + _SKY_AHEAD)
            first_segment, sky = sky_table(fleet.forces.date, self.t, stop)
        self._work.rows[:, 2 * fleet.padded + PARAMETERS :] = parameters
        ends, states = np.empty(most + 1), np.empty((most, lobatto.COUNT, fleet.states))
        ends[0] = self.t
        taken, self._size, status = driver.advance(
            *(self._model, self._work, self._table, sky, first_segment, fleet.slots),
            *(stop, self._size, self._tol, ends, states),
        )
        self.t, self.failure = float(ends[taken]), _FAILURES.get(status)
        return Steps(ends[: taken + 1], states[:taken])


class Lookout:
    """Watches for a run's events, and after them in number, for each satellite's re-entry."""

    def __init__(self, fleet: Fleet, events: Sequence[Event]) -> None:
        self._fleet, self._events = fleet, tuple(events)
        rules = [(event.terminal, event.direction) for event in events]
        self._rules = np.array(rules + [(True, -1)] * fleet.satellites, dtype=np.int64)
        self._signs = np.zeros(len(self._rules))
        self._room = 64

    def search(self, steps: Steps, parameters: Array) -> tuple[Array, int | None]:
        """Rows of (event, time) in the order met, up to a terminal event, and which that is."""
        fleet = self._fleet
        if not self._events:
            lowest = distances(steps.states, fleet.satellites).min()
            if lowest > (1 + _REENTRY_MARGIN) * REENTRY_RADIUS:
                return np.empty((0, 2)), None
        kernel = event_kernel(fleet.satellites, fleet.states, fleet.parameters, self._events)
        row = np.concatenate([np.zeros(fleet.states + 1), parameters])
        values = np.empty((lobatto.COUNT + 1, len(self._signs)))
        fit = np.empty((crossings.FIT_ROWS, lobatto.COUNT))
        while True:
            signs, found = self._signs.copy(), np.empty((self._room, 2))
            count = crossings.scan(
                *(kernel.address, steps.ends, steps.states, self._rules),
                *(signs, row, values, fit, found),
            )
            if count == crossings.TOO_FAST:
                raise NumericError(
                    "an event's condition swings tens of thousands of times within one step of the "
                    "orbit, too fast to follow"
                )
            if count <= self._room:
                break
            self._room = 2 * count
        self._signs = signs
        progress = np.sign(steps.ends[-1] - steps.ends[0]) * found[:count, 1]
        found = found[np.argsort(progress, kind="stable")]
        stops = np.flatnonzero(self._rules[found[:, 0].astype(int), 0])
        if not stops.size:
            return found, None
        return found[: np.sum(progress <= np.sort(progress)[stops[0]])], int(found[stops[0], 0])


def distances(states: Array, satellites: int) -> Array:
    """Each satellite's distance from the Earth's centre, on the last axis."""
    positions = states[..., : 6 * satellites].reshape(*states.shape[:-1], satellites, 6)[..., :3]
    lengths: Array = np.sqrt(np.einsum("...i,...i", positions, positions))
    return lengths
