"""A pair on one ground track in the Earth's forces. States are SI arrays of shape (6, times)."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from orbitproof.errors import InputError
from orbitproof.generated import track
from orbitproof.numeric.earth.constants import ROTATION_RATE
from orbitproof.numeric.earth.fleet import Fleet
from orbitproof.numeric.earth.forces import ForceModel
from orbitproof.numeric.earth.gravity import Gravity
from orbitproof.numeric.earth.propagate import DEFAULT_TOLERANCE, propagate
from orbitproof.numeric.trajectory import Array, Outcome
from orbitproof.studies.track import series

Progress = Callable[[float], object] | None


@dataclass(frozen=True)
class Flight:
    """The first satellite at the times `t`, and at `t + tau`."""

    tau: float
    t: Array
    first: Array
    later: Array
    outcome: Outcome

    @property
    def second(self) -> Array:
        """The states that keep the second satellite exactly on the first one's track."""
        return turned(self.later, -ROTATION_RATE * self.tau)

    @property
    def relative(self) -> Array:
        return self.second[:3] - self.first[:3]


@lru_cache(maxsize=32)
def fleet_of(forces: ForceModel, satellites: int = 1) -> Fleet:
    return Fleet(forces, satellites)


def fly(
    forces: ForceModel,
    state: Array,
    tau: float,
    times: Array,
    tol: float = DEFAULT_TOLERANCE,
    progress: Progress = None,
) -> Flight:
    """Follow the first satellite alone from t = 0, for as many of `times` as it lasts."""
    fleet = fleet_of(forces)
    wanted = np.union1d(times, times + tau)
    before, after = wanted[wanted < 0][::-1], wanted[wanted >= 0]
    back = propagate(fleet, (0, wanted[0]), state, t_eval=before, tol=tol)
    run = propagate(fleet, (0, wanted[-1]), state, t_eval=after, tol=tol, progress=progress)
    if not back.success or run.t_end < tau:
        raise InputError(
            f"the orbit ends in a {(run if back.success else back).outcome} within tau"
        )
    states = np.hstack([back.y[:, ::-1], run.y])
    reached = times[np.maximum(times, times + tau) <= run.t_end]
    first, later = (states[:, np.searchsorted(wanted, t)] for t in (reached, reached + tau))
    return Flight(tau, reached, first, later, run.outcome)


def series_relative(state: Array, tau: float, gravity: Gravity) -> tuple[Array, Array]:
    """The relative position from the first's state alone, and the size of the series' last term."""
    terms = series.oblate_terms(list(state), gravity.gm, gravity.radius, gravity.j2)
    shift = series.displacement(terms, tau)
    relative = track.relative_position(*(*state[:3], *shift, ROTATION_RATE, tau))
    weight = np.prod(abs(tau) / np.arange(1, len(terms) + 1))
    return np.array(relative), weight * lengths(np.array(terms[-1]))


def turned(states: Array, angle: float | Array) -> Array:
    """Positions and velocities turned about the pole."""
    return np.array([*track.turn(*(*states[:3], angle)), *track.turn(*(*states[3:], angle))])


def lengths(vectors: Array) -> Array:
    """Of the vectors along the first axis; of a state, its position's."""
    found: Array = np.linalg.norm(vectors[:3], axis=0)
    return found
