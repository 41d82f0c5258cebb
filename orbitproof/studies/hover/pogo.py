"""One pogo loop: its Δv, box and ranges from the generated formulas, and its exact arc."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import brentq, minimize_scalar

from orbitproof.generated import hover
from orbitproof.numeric.earth.constants import DAY
from orbitproof.numeric.states import EPSILON
from orbitproof.numeric.trajectory import Array
from orbitproof.tools.orbits import mean_motion_of

_MOST_NEWTON_STEPS = 40
_MOST_ECCENTRIC = 0.99


class Arc(NamedTuple):
    """The exact two-body loop in units of r0 and n: its outward pulse, the inertial velocity
    that it leaves with, and the rounding error of those. All NaN where there is no loop."""

    pulse: Array
    radial_speed: Array
    along_speed: Array
    error: Array


def exact_arc(theta: ArrayLike, delta: ArrayLike) -> Arc:
    """The arc that sweeps 2 `theta` between burn points `delta` below the reference.

    Newton's method starts from the circle, and so finds the arc that continues the linear loop.
    """
    e = np.zeros(np.broadcast(theta, delta).shape)
    first_slope = hover.arc(e, theta, delta)[1]
    with np.errstate(all="ignore"):
        for _ in range(_MOST_NEWTON_STEPS):
            lateness, slope, *_ = hover.arc(e, theta, delta)
            step, rounding = lateness / slope, 16 * EPSILON * np.abs(theta / slope)
            e = np.clip(e - step, -_MOST_ECCENTRIC, _MOST_ECCENTRIC)
            if (settled := np.abs(step) <= rounding).all():
                break
        e = np.where(settled & (slope * first_slope > 0), e, np.nan)
        pulse, radial_speed, along_speed = hover.arc(e, theta, delta)[2:]
    return Arc(pulse, radial_speed, along_speed, 2 * rounding)


@dataclass(frozen=True)
class Pogo:
    """A loop from a burn point `depth` below a circular orbit (above it, if negative).

    Its figures are those of the Clohessy-Wiltshire equations, unless named exact.
    """

    radius: float
    mean_motion: float
    depth: float
    interval: float

    @classmethod
    def at(cls, radius: float, depth: float, orbits: float) -> Self:
        """A loop of so many orbits near a satellite of the Earth."""
        n = mean_motion_of(radius)
        return cls(radius, n, depth, orbits * 2 * math.pi / n)

    @property
    def period(self) -> float:
        return 2 * math.pi / self.mean_motion

    @property
    def orbits(self) -> float:
        """The interval, in orbits."""
        return self.interval / self.period

    @property
    def delta_v(self) -> float:
        return float(hover.delta_v(*self._arguments)[0])

    @property
    def delta_v_per_day(self) -> float:
        return self.delta_v * DAY / self.interval

    @property
    def height(self) -> float:
        return float(hover.box(*self._arguments)[0])

    @property
    def width(self) -> float:
        return float(hover.box(*self._arguments)[1])

    @property
    def far_depth(self) -> float:
        """How far below the reference the loop's far end lies."""
        return float(hover.box(*self._arguments)[2])

    @property
    def lowest_radius(self) -> float:
        return self.radius + self._least(lambda time: self.positions(time)[..., 0])

    @cached_property
    def least_range(self) -> float:
        return self._least(self._range)

    @cached_property
    def greatest_range(self) -> float:
        return -self._least(lambda time: -self._range(time))

    @property
    def variance(self) -> float:
        """The time mean of the squared distance from the mean position."""
        phases = (np.arange(count := 4096 * math.ceil(self.orbits)) + 0.5) / count - 0.5
        return float(self.positions(self.interval * phases).var(axis=0).sum())

    @property
    def hover_acceleration(self) -> float:
        """The size of the thrust acceleration that true hover at the burn point needs."""
        return abs(float(hover.true_hover(self.mean_motion, self.depth)[0]))

    @property
    def cost(self) -> float:
        """The Δv over that of true hover."""
        return self.delta_v / (self.hover_acceleration * self.interval)

    @cached_property
    def exact(self) -> Arc:
        return exact_arc(math.pi * self.orbits, self.depth / self.radius)

    @property
    def exact_pulse(self) -> float:
        """The outward pulse of the two-body loop; NaN if there is none."""
        return float(self.exact.pulse) * self.mean_motion * self.radius

    def positions(self, time: ArrayLike) -> Array:
        """The radial and along-track offsets, at times counted from the far end."""
        return np.stack(hover.loop(*self._arguments, time)[:2], axis=-1)

    def repeated(self, time: Array) -> Array:
        """The same over any number of loops."""
        return self.positions((time + self.interval / 2) % self.interval - self.interval / 2)

    def departure(self) -> Array:
        """The RSW state just after a pulse."""
        x, y, x_rate, y_rate = hover.loop(*self._arguments, -self.interval / 2)
        return np.array([x, y, 0, x_rate, y_rate, 0])

    def exact_departure(self) -> Array:
        """The same for the two-body loop."""
        n, speed = self.mean_motion, self.mean_motion * self.radius
        along = speed * self.exact.along_speed - n * (self.radius - self.depth)
        return np.array([-self.depth, 0, 0, speed * self.exact.radial_speed, along, 0])

    @property
    def _arguments(self) -> tuple[float, float, float]:
        return self.mean_motion, self.depth, self.interval

    def _range(self, time: ArrayLike) -> Array:
        return np.asarray(np.linalg.norm(self.positions(time), axis=-1))

    def _least(self, function: Callable[[ArrayLike], Array]) -> float:
        """The least value over the half loop, which the other half mirrors."""
        times = np.linspace(0, self.interval / 2, 400 * math.ceil(self.orbits))
        values = function(times)
        best = int(values.argmin())
        bounds = times[max(best - 1, 0)], times[min(best + 1, len(times) - 1)]
        options = {"xatol": 1e-9 * self.interval}
        return float(
            min(minimize_scalar(function, bounds=bounds, options=options).fun, values[best])
        )


def unit_pogo(orbits: float, delta: float = 1.0) -> Pogo:
    """A loop of so many orbits, in units of r0 and n."""
    return Pogo(1.0, 1.0, delta, 2 * math.pi * orbits)


def root(function: Callable[[float], float], low: float, high: float) -> float:
    """The root between two points, to rounding."""
    return float(brentq(function, low, high, xtol=EPSILON * high, rtol=4 * EPSILON))


@cache
def crossing_orbits() -> float:
    """The interval, in orbits, at which the loop's far end is the reference satellite itself."""
    return root(lambda orbits: unit_pogo(orbits).far_depth, 0.1, 1)


@cache
def peak_orbits() -> float:
    """The interval under one orbit whose pulse is the largest."""
    options = {"xatol": 1e-12}
    found = minimize_scalar(lambda x: -unit_pogo(x).delta_v, bounds=(0.01, 1), options=options)
    return float(found.x)


def nearest_singular_orbits(orbits: float) -> float:
    """The nearest interval at which no loop exists. Each orbit after the first has one."""

    def divisor(length: float) -> float:
        return float(hover.divisor(1, 2 * math.pi * length)[0])

    whole = {max(math.floor(orbits) + step, 1) for step in (0, 1)}
    return min((root(divisor, k, k + 1) for k in whole), key=lambda found: abs(found - orbits))
