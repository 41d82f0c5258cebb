"""Integrations of the generated equations, in units where μ and the chief's a are 1."""

from collections.abc import Callable
from functools import cache

import numpy as np

from orbitproof.generated import hill
from orbitproof.numeric.elements import Classical
from orbitproof.numeric.field import VectorField
from orbitproof.numeric.frames import inertial_to_rsw, rsw_to_inertial
from orbitproof.numeric.kepler import propagate_kepler
from orbitproof.numeric.states import EPSILON, length
from orbitproof.numeric.taylor.integrate import integrate
from orbitproof.numeric.trajectory import Array
from orbitproof.studies.convergence import Convergence
from orbitproof.studies.hill.transition import circular_transition, transition

TWO_BODY = VectorField(lambda t, y, p, xp: hill.two_body(*y, *p, xp=xp), states=6, parameters=1)
VARIATIONAL = VectorField(
    lambda t, y, p, xp: hill.variational(*y, *p, xp=xp), states=12, parameters=1
)

TIMES = np.linspace(0, 4 * np.pi, 201)
SIZES = 1e-3 / 3.0 ** np.arange(7)
# Every component is at work, and the two orbits differ in size, so that they drift.
DIRECTION = np.array([0.6, -0.5, 0.4, 0.3, -0.8, 0.7])
ECCENTRICITY = 0.5
CIRCULAR_CHIEF = Classical(1, 0, 0.9, 0.4, 0, 1.1).state(1)
ECCENTRIC_CHIEF = Classical(1, ECCENTRICITY, 0.9, 0.4, 2.3, 1.9).state(1)


def coast(state: Array, times: Array) -> tuple[Array, float]:
    """Integrated two-body states from time 0, and their error against Kepler's equation."""
    states = integrate(TWO_BODY, (0, times[-1]), state, parameters=[1], t_eval=times).y.T
    return states, max(float(np.abs(states - propagate_kepler(state, times, 1)).max()), EPSILON)


def relative_motion(chief: Array, start: Array, times: Array) -> tuple[Array, float]:
    """The RSW states of a deputy, from two separate integrations, and their numerical error."""
    chiefs, chief_error = coast(chief, times)
    deputies, deputy_error = coast(rsw_to_inertial(chief, start), times)
    return inertial_to_rsw(chiefs, deputies), chief_error + deputy_error


def deviation(chief: Array, start: Array, times: Array) -> Array:
    """The inertial solution of the variational equations, by integration."""
    run = integrate(VARIATIONAL, (0, times[-1]), [*chief, *start], parameters=[1], t_eval=times)
    return run.y[6:].T


@cache
def variational_errors() -> Convergence:
    chiefs, noise = coast(ECCENTRIC_CHIEF, TIMES)

    def difference(start: Array) -> tuple[Array, float]:
        deputies, error = coast(ECCENTRIC_CHIEF + start, TIMES)
        return deputies - chiefs, noise + error

    return _convergence(deviation(ECCENTRIC_CHIEF, DIRECTION, TIMES), difference)


@cache
def circular_errors() -> Convergence:
    linear = circular_transition(1, TIMES) @ DIRECTION
    return _convergence(linear, lambda start: relative_motion(CIRCULAR_CHIEF, start, TIMES))


@cache
def eccentric_errors() -> Convergence:
    linear = transition(ECCENTRIC_CHIEF, TIMES, 1) @ DIRECTION
    return _convergence(linear, lambda start: relative_motion(ECCENTRIC_CHIEF, start, TIMES))


def _convergence(linear: Array, truth: Callable[[Array], tuple[Array, float]]) -> Convergence:
    runs = [truth(size * DIRECTION) for size in SIZES]
    errors = [length(run - size * linear).max() for size, (run, _) in zip(SIZES, runs, strict=True)]
    return Convergence(SIZES, np.array(errors), max(noise for _, noise in runs))
