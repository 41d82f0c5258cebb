"""Family f: the periodic retrograde orbits that the survivors gather round."""

import contextlib
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from orbitproof.generated import quasi_satellite as generated
from orbitproof.numeric.errors import NumericError
from orbitproof.numeric.field import Event, VectorField
from orbitproof.numeric.taylor.integrate import integrate
from orbitproof.numeric.trajectory import Trajectory
from orbitproof.studies.quasi_satellite.model import ESCAPE_DISTANCE, Secondary, starts

_MOST_CORRECTIONS = 25
# Newton's method doubles the digits, so after a correction this small only rounding is left.
_LAST_CORRECTION = 1e-9
_MIRROR = np.diag([1.0, -1.0, -1.0, 1.0])


def _with_transition(t: Any, y: Sequence[Any], p: Sequence[Any], xp: Any) -> Sequence[Any]:
    motion = generated.oblate_rates(*y[:4], *p, xp=xp)[:4]
    return motion + generated.transition_rates(*y[:2], *y[4:], *p, xp=xp)


_FIELD = VectorField(_with_transition, states=20, parameters=4)
_FAR_SIDE = Event(lambda t, y, p, xp: y[1], terminal=True, direction=-1)
_APSIS = Event(lambda t, y, p, xp: y[0] * y[2] + y[1] * y[3])


@dataclass(frozen=True)
class PeriodicOrbit:
    """A member of the family, which starts as a map's cell does.

    It is linearly stable in the plane where `stability_index`, the mean of the monodromy matrix's
    two eigenvalues other than 1, lies between -1 and 1. `jacobi` is C in the primaries' units, and
    `gamma` its local part in radii, which in Hill's limit is Hill's own integral.
    """

    distance: float
    speed: float
    period: float
    stability_index: float
    jacobi: float
    gamma: float
    nearest: float
    farthest: float

    @property
    def stable(self) -> bool:
        return abs(self.stability_index) < 1

    @property
    def clearance(self) -> float:
        """Its margin from the surface and from the limit of escape; negative if it crosses one."""
        return min(self.nearest - 1, ESCAPE_DISTANCE - self.farthest)


def periodic_orbit(body: Secondary, distance: float) -> PeriodicOrbit:
    """Correct the speed until the orbit meets the line of the primaries again at right angles.

    The equations are unchanged by a mirror in that line with time reversed, so it then closes.
    """
    parameters = [body.mu, body.radius, body.kappa, body.j2]
    # A first guess between a circular orbit, close in, and an epicycle without gravity, far out.
    speed = math.sqrt(body.kappa / distance + distance**2)
    for _ in range(_MOST_CORRECTIONS):
        end = _half_orbit(parameters, distance, speed).y_end
        transition = end[4:].reshape(4, 4)
        rates = generated.oblate_rates(*end[:4], *parameters)
        # A change of speed also moves the time of the crossing.
        slope = transition[2, 3] - rates[2] / rates[1] * transition[1, 3]
        correction = float(np.clip(-end[2] / slope, -speed / 5, speed / 5))
        speed += correction
        if abs(correction) < _LAST_CORRECTION * speed:
            return _described(parameters, distance, speed)
    raise NumericError(f"found no periodic orbit from a distance of {distance:g} radii")


def family(body: Secondary, distances: Iterable[float]) -> list[PeriodicOrbit]:
    """The members from those of the distances at which there is one."""
    members = []
    for distance in distances:
        with contextlib.suppress(NumericError):
            members.append(periodic_orbit(body, float(distance)))
    return members


def _half_orbit(parameters: Sequence[float], distance: float, speed: float) -> Trajectory:
    start = [*starts(distance, speed)[:4], *np.eye(4).flat]
    run = integrate(
        _FIELD, (0.0, 2 * math.pi), start, parameters=parameters, events=[_FAR_SIDE, _APSIS]
    )
    if run.stopped_by is None or run.y_end[0] <= 0:
        raise NumericError(f"the orbit from {distance:g} radii does not go round the secondary")
    return run


def _described(parameters: Sequence[float], distance: float, speed: float) -> PeriodicOrbit:
    run = _half_orbit(parameters, distance, speed)
    half = run.y_end[4:].reshape(4, 4)
    monodromy = _MIRROR @ np.linalg.solve(half, _MIRROR @ half)
    apsides = [distance, *(math.hypot(y[0], y[1]) for y in (run.y_end, *run.y_events[1]))]
    jacobi, gamma = generated.jacobi(*starts(distance, speed)[:4], *parameters)
    return PeriodicOrbit(
        distance,
        speed,
        period=2 * run.t_end,
        stability_index=float(np.trace(monodromy) - 2) / 2,
        jacobi=float(jacobi),
        gamma=float(gamma),
        nearest=min(apsides),
        farthest=max(apsides),
    )
