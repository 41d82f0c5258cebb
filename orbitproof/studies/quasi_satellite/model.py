"""The problem that a map poses: its equations, its two ends and its starts.

Lengths are in radii of the secondary, from its centre; the primaries turn at unit rate.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from orbitproof.generated import quasi_satellite as generated
from orbitproof.numeric.field import Event, VectorField
from orbitproof.numeric.trajectory import Array

ESCAPE_DISTANCE = 10.0
UNTIL = 50.0

# The plain accelerations divide by the radius. At this one, the rates are Hill's to the last digit.
_LEAST_RADIUS = 1e-30


def _rates(t: Any, y: Sequence[Any], p: Sequence[Any], xp: Any) -> Sequence[Any]:
    """The state is X, Y, their rates, and the time integral of the distance, for its mean.

    Only the value of the plain accelerations loses digits, not their derivatives. So each step
    takes the value from the careful form, and the rest of the series from the cheaper, plain one.
    """
    careful, j2 = (generated.oblate_rates, p[3]) if len(p) == 4 else (generated.rates, 0)
    u, v, *exact, distance = careful(*y[:4], *p, xp=xp)
    plain = generated.plain_accelerations(*[*y[:4], *p[:3], j2], xp=xp)
    mended = (rough + xp.held(value - rough) for rough, value in zip(plain, exact, strict=True))
    return u, v, *mended, distance


_ROUND = VectorField(_rates, states=5, parameters=3)
_OBLATE = VectorField(_rates, states=5, parameters=4)


def _distance_squared(y: Any) -> Any:
    return y[0] ** 2 + y[1] ** 2


COLLISION = Event(lambda t, y, p, xp: _distance_squared(y) - 1, terminal=True, direction=-1)
ESCAPE = Event(
    lambda t, y, p, xp: _distance_squared(y) - ESCAPE_DISTANCE**2, terminal=True, direction=1
)
EVENTS = (COLLISION, ESCAPE)


class Fate(IntEnum):
    """How an orbit ends. These numbers are stored in map files."""

    SURVIVES = 0
    COLLIDES = 1
    ESCAPES = 2
    FAILS = 3  # the integration did, so the orbit's fate is unknown


@dataclass(frozen=True)
class Secondary:
    """The small body: mass ratio, radius over the primaries' distance, mu / radius³, and J2."""

    mu: float
    radius: float
    kappa: float
    j2: float = 0.0

    @classmethod
    def of(cls, mu: float, radius: float, j2: float = 0.0) -> "Secondary":
        return cls(mu, radius, mu / radius**3, j2)

    @classmethod
    def in_hill_limit(cls, kappa: float, j2: float = 0.0) -> "Secondary":
        return cls(0.0, 0.0, kappa, j2)

    @property
    def field(self) -> VectorField:
        return _OBLATE if self.j2 else _ROUND

    @property
    def parameters(self) -> tuple[float, ...]:
        """What `field` takes."""
        radius = max(self.radius, _LEAST_RADIUS)
        return (self.mu, radius, self.kappa, self.j2)[: 4 if self.j2 else 3]

    @property
    def speed_range(self) -> float:
        """A speed above every survivor's: just past that of escape from the surface, √(2κ).

        With little gravity the survivors follow speed = distance instead, out to five radii.
        """
        return max(7.0, 1.45 * math.sqrt(self.kappa))

    def x0(self, distance: Any) -> Any:
        """The paper's starting position: from the barycentre, in the primaries' units."""
        return 1 - self.mu - distance * self.radius

    def vy0(self, speed: Any) -> Any:
        """The paper's starting velocity: inertial, in the primaries' units."""
        return 1 - self.mu + speed * self.radius


def starts(distance: ArrayLike, speed: ArrayLike) -> Array:
    """States on the primary's side of the secondary, inertially faster than it by `speed`."""
    distance, speed = np.broadcast_arrays(distance, speed)
    states = np.zeros((*distance.shape, 5))
    states[..., 0] = -distance
    states[..., 3] = speed + distance
    return states


def grid_axes(cells: int, speed_max: float) -> tuple[Array, Array]:
    """The distances and the speeds at the centres of a square grid's cells."""
    centres = (np.arange(cells) + 0.5) / cells
    return 1 + (ESCAPE_DISTANCE - 1) * centres, speed_max * centres
