"""The series and equation (3) beside integration in 34 digits, in units where GM = 1."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

import mpmath
import numpy as np

from orbitproof.generated import earth, track
from orbitproof.numeric.earth import constants
from orbitproof.numeric.elements import Classical
from orbitproof.numeric.field import VectorField
from orbitproof.numeric.namespaces import MPMATH
from orbitproof.numeric.taylor.precise import integrate_precisely
from orbitproof.numeric.trajectory import Array
from orbitproof.studies.track import series
from orbitproof.studies.track.runs import MEAN_MOTION, SEMI_MAJOR_AXIS

DIGITS = 34
NOISE = 10.0 ** (3 - DIGITS)
# An orbit with no symmetry, on which no term of a series vanishes by accident.
STATE = Classical(1.0, 0.2, 1.0, 0.4, 0.7, 0.9).state(1.0).tolist()
RADIUS = constants.RADIUS / SEMI_MAJOR_AXIS
SPIN = constants.ROTATION_RATE / MEAN_MOTION
DELAYS = 0.25 / 2.0 ** np.arange(7)
SHRINKING_DELAYS = MEAN_MOTION * np.logspace(2, -9, 23)

INERTIAL = VectorField(
    lambda t, y, p, xp: (*y[3:], *earth.oblate_gravity(*(*y[:3], 1, *p), xp=xp)), 6, parameters=2
)
EARTH_FIXED = VectorField(lambda t, y, p, xp: track.earth_fixed_rates(*(*y, 1, *p), xp=xp), 6, 1)


@dataclass(frozen=True)
class Expansion:
    """A generated series, with the equations whose solution it claims to be."""

    terms: Callable[..., list[series.Vector]]
    field: VectorField
    parameters: Sequence[float]


EXPANSIONS = {
    "Kepler": Expansion(lambda y, mu, *_, xp: series.kepler_terms(y, mu, xp), INERTIAL, (0, 0)),
    "J2": Expansion(series.oblate_terms, INERTIAL, (RADIUS, constants.J2)),
    "Earth-fixed": Expansion(series.earth_fixed_terms, EARTH_FIXED, (SPIN,)),
}


@cache
def truncation_errors(name: str) -> dict[int, Array]:
    """For each N, the error in position at `DELAYS` of the series cut after τ^N."""
    expansion = EXPANSIONS[name]
    with mpmath.workdps(DIGITS):
        truth = _positions(expansion.field, STATE, expansion.parameters, DELAYS) - STATE[:3]
        terms = expansion.terms(STATE, 1, *expansion.parameters, xp=MPMATH)
        return {
            n: _lengths(truth - [series.displacement(terms[:n], mpmath.mpf(tau)) for tau in DELAYS])
            for n in range(1, len(terms) + 1)
        }


@cache
def equation_three_error() -> float:
    """Equation (3)'s worst relative error against a delayed motion in Earth-fixed axes."""
    times, delays = (0.0, 0.5), (0.03125, 0.75)
    instants = sorted({t + tau for t in times for tau in (0, *delays)})
    with mpmath.workdps(DIGITS):
        x, y, z, vx, vy, vz = map(mpmath.mpf, STATE)
        over_ground = x, y, z, vx + SPIN * y, vy - SPIN * x, vz
        inertial, fixed = (
            dict(
                zip(instants, _positions(field, start, parameters, np.array(instants)), strict=True)
            )
            for field, start, parameters in (
                (INERTIAL, STATE, (0, 0)),
                (EARTH_FIXED, over_ground, (SPIN,)),
            )
        )
        errors = []
        for t in times:
            for tau in delays:
                shift = inertial[t + tau] - inertial[t]
                ours = track.relative_position(*(*inertial[t], *shift, SPIN, tau), xp=MPMATH)
                truth = track.turn(*(*(fixed[t + tau] - fixed[t]), mpmath.mpf(SPIN) * t), xp=MPMATH)
                errors.append(_lengths([np.subtract(ours, truth)]) / _lengths([truth]))
    return float(np.max(errors))


@cache
def rounding_errors() -> tuple[Array, Array]:
    """Relative errors at `SHRINKING_DELAYS`, in doubles, of the series and of subtraction.

    Subtraction is given every advantage: both positions are exact before they are rounded.
    """
    oblate = EXPANSIONS["J2"].parameters
    shift = series.displacement(series.oblate_terms(STATE, 1, *oblate), SHRINKING_DELAYS)
    summed = np.array(track.relative_position(*(*STATE[:3], *shift, SPIN, SHRINKING_DELAYS))).T
    with mpmath.workdps(DIGITS):
        later = _positions(INERTIAL, STATE, oblate, SHRINKING_DELAYS)
        second = np.array(
            [
                track.turn(*(*position, -mpmath.mpf(SPIN) * tau), xp=MPMATH)
                for position, tau in zip(later, SHRINKING_DELAYS, strict=True)
            ]
        )
        truth = second - STATE[:3]
        subtracted = second.astype(float) - STATE[:3]
        size = _lengths(truth)
        return _lengths(truth - summed) / size, _lengths(truth - subtracted) / size


def _positions(field: VectorField, start: Any, parameters: Any, times: Array) -> Any:
    """One row for each time."""
    order = np.argsort(times)
    run = integrate_precisely(
        field,
        (0, times.max()),
        start,
        parameters=parameters,
        digits=DIGITS,
        t_eval=list(times[order]),
    )
    return run.y[:3].T[np.argsort(order)]


def _lengths(rows: Any) -> Array:
    return np.array([float(mpmath.norm(list(row))) for row in rows])
