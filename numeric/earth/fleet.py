"""Satellites under one force model and one thrust law, compiled for the propagator."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from numbers import Integral
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from orbitproof.numeric.arguments import finite_vector, real_array
from orbitproof.numeric.earth import constants
from orbitproof.numeric.earth.forces import ForceModel, Sky
from orbitproof.numeric.earth.lanes import WIDTH
from orbitproof.numeric.earth.sky import rotation_angle, sun_and_moon
from orbitproof.numeric.errors import NumericError
from orbitproof.numeric.field import Event
from orbitproof.numeric.graph import Traced, Tracer
from orbitproof.numeric.kernel import Kernel
from orbitproof.numeric.trajectory import Array

ThrustLaw = Callable[[Any, Sequence[Any], Sequence[Any], Any], Sequence[Any]]

# A row of the kernel's inputs has the positions, then the velocities and extra states, each padded
# to whole lanes, and then these, counted from the end of the padding.
SKY, COS, SIN, TIME, PARAMETERS = 0, 6, 7, 8, 9
REENTRY_RADIUS = constants.RADIUS + constants.REENTRY_HEIGHT


@dataclass(frozen=True, eq=False)
class Fleet:
    """Satellites whose state is `[r1, v1, r2, v2, ..., extra states]`, inertial and in SI units.

    `thrust(t, y, p, xp)` gives three accelerations for each satellite and then the rates of the
    extra states. It is traced once, over the namespace `xp`, with `parameters` values in `p`.
    """

    forces: ForceModel
    satellites: int = 1
    thrust: ThrustLaw | None = None
    extra_states: int = 0
    parameters: int = 0

    def __post_init__(self) -> None:
        for name, least in (("satellites", 1), ("extra_states", 0), ("parameters", 0)):
            if not isinstance(count := getattr(self, name), Integral) or count < least:
                raise NumericError(f"{name} must be a whole number from {least} up, not {count!r}")
        self.forces.check_satellites(self.satellites)

    @property
    def states(self) -> int:
        return 6 * self.satellites + self.extra_states

    @property
    def driven(self) -> int:
        """How many states have their rates from the kernel: the velocities and the extra ones."""
        return 3 * self.satellites + self.extra_states

    @property
    def padded(self) -> int:
        return self.driven + -self.driven % WIDTH

    @property
    def row_size(self) -> int:
        return 2 * self.padded + PARAMETERS + self.parameters

    @property
    def edges(self) -> int:
        return len(self.kernel.graph.outputs) - self.driven

    @cached_property
    def slots(self) -> NDArray[np.int64]:
        """Where each state lies in a row of the kernel's inputs."""
        axes = np.arange(3 * self.satellites).reshape(-1, 3)
        extra = self.padded + np.arange(axes.size, self.driven)
        return np.concatenate(
            [np.hstack([axes, self.padded + axes]).ravel(), extra], dtype=np.int64
        )

    @cached_property
    def start_angle(self) -> float:
        """The Earth's rotation angle at t = 0."""
        return rotation_angle(self.forces.date)

    @cached_property
    def kernel(self) -> Kernel:
        """The rates of the driven states, less the fine gravity, and then the edges.

        An edge is a value that changes sign where the shadow or the thrust law is not smooth.
        """
        return Kernel.trace(self._rates_and_edges, inputs=self.row_size)

    def rates(self, t: ArrayLike, state: ArrayLike, parameters: ArrayLike = ()) -> Array:
        """The rate of every state, with every force. `state` may have a column for each `t`."""
        states, times = real_array(state, "state"), real_array(t, "t")
        if states.shape[:1] != (self.states,) or times.shape not in ((), states.shape[1:]):
            raise NumericError(f"state must have {self.states} rows, and a column for each time")
        angle = self.start_angle + constants.ROTATION_RATE * times
        row = np.zeros((self.row_size, *states.shape[1:]))
        row[self.slots] = states
        rest = row[2 * self.padded :]
        if self.forces.needs_sky:
            rest[SKY:COS].T[:] = sun_and_moon(self.forces.date, times.T)
        rest[COS], rest[SIN], rest[TIME] = np.cos(angle), np.sin(angle), times
        rest[PARAMETERS:].T[:] = finite_vector(parameters, self.parameters, "parameters")
        driven = np.array(self.kernel(*row)[: self.driven])
        if fine := self.forces.fine_gravity:
            turn = np.exp(1j * angle)
            for first in range(0, 3 * self.satellites, 3):
                x, y, z = row[first : first + 3]
                fixed = (x + 1j * y) / turn
                x, y, z = fine.acceleration(np.array([fixed.real, fixed.imag, z]).T).T
                inertial = (x + 1j * y) * turn
                driven[first : first + 3] += inertial.real, inertial.imag, z
        return np.concatenate([row[self.padded : 2 * self.padded], driven])[self.slots]

    def _rates_and_edges(self, *row: Any, xp: Any) -> list[Any]:
        y = [row[slot] for slot in self.slots]
        rest = row[2 * self.padded :]
        sky = Sky(rest[SKY : SKY + 3], rest[SKY + 3 : COS], rest[COS], rest[SIN])
        rates: list[Any] = [0] * self.driven
        edges = []
        if self.thrust is not None:
            rates = list(self.thrust(rest[TIME], y, rest[PARAMETERS:], xp))
            edges = _switches(xp)
            if len(rates) != self.driven:
                raise NumericError(
                    f"the thrust law gives {len(rates)} values, not {self.driven}: three for each "
                    "satellite and one for each extra state"
                )
        for k in range(self.satellites):
            acceleration, own_edges = self.forces.closed_form(k, y[6 * k : 6 * k + 6], sky, xp)
            edges += own_edges
            for axis, part in enumerate(acceleration, start=3 * k):
                rates[axis] += part
        return rates + edges


def _switches(xp: Tracer) -> list[Traced]:
    """For each jump or kink that has been traced, a value that changes sign there."""
    values = []
    for op, indices, _ in list(xp.nodes):
        args = [Traced(xp, index) for index in indices]
        if op in ("lt", "le", "minimum", "maximum"):
            values.append(args[0] - args[1])
        elif op in ("abs", "sign"):
            values.append(args[0])
        elif op in ("floor", "mod"):
            values.append(xp.sin(xp.pi * (args[0] / args[1] if op == "mod" else args[0])))
    return values


@lru_cache(maxsize=64)
def event_kernel(
    satellites: int, states: int, parameters: int, events: tuple[Event, ...]
) -> Kernel:
    """From the state, the time and the parameters: the events' conditions, then re-entry's."""

    def conditions(*row: Any, xp: Any) -> list[Any]:
        y, t, p = row[:states], row[states], row[states + 1 :]
        squares = (sum(x**2 for x in y[6 * k : 6 * k + 3]) for k in range(satellites))
        return [
            *(event.condition(t, y, p, xp) for event in events),
            *(square - REENTRY_RADIUS**2 for square in squares),
        ]

    return Kernel.trace(conditions, inputs=states + 1 + parameters)
