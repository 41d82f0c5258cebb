"""Two-impulse transfers: the linear plan, and its correction in full two-body motion."""

from dataclasses import dataclass

import numpy as np

from orbitproof.numeric.earth.constants import GM, RADIUS
from orbitproof.numeric.frames import inertial_to_rsw, rsw_to_inertial
from orbitproof.numeric.kepler import propagate_kepler
from orbitproof.numeric.states import join, length
from orbitproof.numeric.trajectory import Array
from orbitproof.studies.hill.transition import aim, leverage_unit, steer, transition

# A direction with less leverage than this counts as having none. It is about the precision to
# which people type a time.
SINGULAR = 1e-5


@dataclass(frozen=True)
class Burns:
    """The two changes of velocity, each in the chief's RSW axes at its own time."""

    first: Array
    second: Array

    @property
    def total(self) -> float:
        return float(length(self.first) + length(self.second))

    def is_near(self, other: "Burns") -> bool:
        """Whether the first burns differ by under a quarter of the other's Δv, or by rounding."""
        return bool(length(self.first - other.first) <= other.total / 4 + 1e-9)


@dataclass(frozen=True)
class LinearPlan:
    """`shortfall` is the part of the move that no first burn can make, at a singular time."""

    burns: Burns
    leverage: float
    shortfall: Array


@dataclass(frozen=True)
class Transfer:
    """From one RSW state to another, near a chief with this inertial state at the start."""

    chief: Array
    start: Array
    target: Array

    def linear_plans(self, times: Array) -> list[LinearPlan]:
        """The plan that the transition matrix gives, for each transfer time."""
        plans = []
        for time, matrix in zip(times, transition(self.chief, times, GM), strict=True):
            unit = leverage_unit(self.chief, time)
            unsteered = self.target[:3] - matrix[:3] @ self.start
            first, gain = steer(matrix[:3, 3:], unsteered, SINGULAR * unit)
            left = self.target - matrix @ self.departure(first)
            plans.append(LinearPlan(Burns(first, left[3:]), gain / unit, left[:3]))
        return plans

    def reaches(self, plan: LinearPlan) -> bool:
        """Whether the plan arrives, as nearly as a time that counts as singular allows."""
        states = np.abs([self.start, self.target])
        size = states[:, :3].max() + states[:, 3:].max() * leverage_unit(self.chief, np.inf)
        return bool(length(plan.shortfall) <= 10 * SINGULAR * size)

    def corrected(self, time: float, linear: Burns) -> Burns | None:
        """The burns that arrive in two-body motion, found from the linear ones; or None.

        Where Newton's method fails, or strays to what may be another of Lambert's solutions, the
        geometry is shrunk towards the chief, where the linear plan is right, and grown by stages.
        """
        found = []
        for stages in (1, 8, 64):
            if burns := self._grown(time, linear.first, stages):
                found.append(burns)
                if burns.is_near(linear):
                    break
        return min(found, key=lambda burns: burns.total, default=None)

    def departure(self, first: Array) -> Array:
        return join(self.start[:3], self.start[3:] + first)

    def predict(self, first: Array, times: Array) -> Array:
        """The RSW states after this first burn, by the transition matrix."""
        return transition(self.chief, times, GM) @ self.departure(first)

    def fly(self, first: Array, times: Array) -> Array:
        """The RSW states after this first burn, in two-body motion."""
        return inertial_to_rsw(propagate_kepler(self.chief, times, GM), self._coast(first, times))

    def lowest_altitude(self, first: Array, times: Array) -> float:
        return float(length(self._coast(first, times)[:, :3]).min() - RADIUS)

    def _grown(self, time: float, first: Array, stages: int) -> Burns | None:
        arrival, departure = propagate_kepler(self.chief, time, GM), self.departure(first)
        for scale in np.arange(1, stages + 1) / stages:
            goal = rsw_to_inertial(arrival, scale * self.target)[:3]
            state = aim(rsw_to_inertial(self.chief, scale * departure), goal, time, GM)
            if state is None:
                return None
            departure = inertial_to_rsw(self.chief, state) / scale
        first = (departure - self.start)[3:]
        return Burns(first, (self.target - self.fly(first, np.array(time)))[3:])

    def _coast(self, first: Array, times: Array) -> Array:
        return propagate_kepler(rsw_to_inertial(self.chief, self.departure(first)), times, GM)
