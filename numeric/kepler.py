"""Two-body motion in closed form, from Kepler's equation.

It shares nothing with the integrators or the derivations, so it serves as their independent
reference. The universal variable follows Bate, Mueller and White (1971), chapter 4.
"""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from orbitproof.numeric.errors import NumericError
from orbitproof.numeric.states import (
    EPSILON,
    angular_momentum,
    dot,
    finite,
    join,
    length,
    positive,
    split,
)
from orbitproof.numeric.trajectory import Array

_MOST_ITERATIONS = 200
_STUMPFF_SERIES = [
    [(-1) ** k / math.factorial(2 * k + first) for k in reversed(range(12))] for first in (2, 3)
]


def propagate_kepler(state: ArrayLike, time: ArrayLike, mu: ArrayLike) -> Array:
    """The inertial state after `time`, of either sign, on any conic.

    The leading axes of `state` broadcast with `time` and `mu`, so one state and n times give an
    array of shape (n, 6).
    """
    position, velocity = split(state, "state")
    root_mu = np.sqrt(positive(mu, "mu"))
    semi_latus = (length(angular_momentum(position, velocity, "state")) / root_mu) ** 2
    start = length(position)
    climb = dot(position, velocity) / root_mu
    inverse_a = 2 / start - dot(velocity, velocity) / root_mu**2

    # Whole turns of an ellipse change nothing, and would only cost the solver digits.
    scaled_time = root_mu * finite(time, "time")
    bound = inverse_a > 0
    period = 2 * np.pi / np.where(bound, inverse_a, 1.0) ** 1.5
    scaled_time = scaled_time - bound * period * np.round(scaled_time / period)

    def universal(chi: Array) -> tuple[Array, Array, Array]:
        c2, c3 = _stumpff(inverse_a * chi**2)
        return chi - inverse_a * chi**3 * c3, chi**2 * c2, chi**3 * c3

    def lateness(chi: Array) -> tuple[Array, Array]:
        u1, u2, u3 = universal(chi)
        radius = start + climb * u1 + (1 - inverse_a * start) * u2
        return start * u1 + climb * u2 + u3 - scaled_time, radius

    # The time grows at the rate r, which is more than half the semi-latus rectum for an ellipse
    # and never less than the periapsis radius.
    e = np.sqrt(np.maximum(1 - semi_latus * inverse_a, 0))
    reach = 2 * scaled_time * (1 + e) / semi_latus
    guess = scaled_time * np.where(bound, inverse_a, 1 / start)
    chi = _rising_root(lateness, np.minimum(reach, 0), np.maximum(reach, 0), guess)

    u1, u2, _ = universal(chi)
    radius = lateness(chi)[1]
    f, g = 1 - u2 / start, (start * u1 + climb * u2) / root_mu
    f_rate, g_rate = -root_mu * u1 / (radius * start), 1 - u2 / radius
    return join(
        f[..., None] * position + g[..., None] * velocity,
        f_rate[..., None] * position + g_rate[..., None] * velocity,
    )


def mean_to_true(mean_anomaly: ArrayLike, e: ArrayLike) -> Array:
    """The true anomaly on an ellipse. Whole turns are kept."""
    mean, e = finite(mean_anomaly, "mean_anomaly"), _elliptic(e)
    eccentric = _rising_root(
        lambda angle: (angle - e * np.sin(angle) - mean, 1 - e * np.cos(angle)),
        mean - e,
        mean + e,
        mean + e * np.sin(mean),
    )
    return _slide(eccentric, e)


def true_to_mean(true_anomaly: ArrayLike, e: ArrayLike) -> Array:
    """The mean anomaly on an ellipse. Whole turns are kept."""
    e = _elliptic(e)
    eccentric = _slide(finite(true_anomaly, "true_anomaly"), -e)
    return eccentric - e * np.sin(eccentric)


def _elliptic(e: ArrayLike) -> Array:
    e = finite(e, "e")
    if ((e < 0) | (e >= 1)).any():
        raise NumericError("the mean anomaly needs an ellipse: e must be at least 0 and under 1")
    return e


def _slide(angle: Array, e: Array) -> Array:
    """From eccentric to true anomaly, or back with -e, without a jump at any turn."""
    beta = e / (1 + np.sqrt((1 - e) * (1 + e)))
    lead: Array = 2 * np.arctan2(beta * np.sin(angle), 1 - beta * np.cos(angle))
    return angle + lead


def _stumpff(z: Array) -> tuple[Array, Array]:
    """Stumpff's c2 and c3; by their series where the closed forms would cancel."""
    small = np.abs(z) < 4
    far = np.where(small, 4.0, z)
    angle = np.sqrt(np.abs(far))
    half_sine = np.where(far > 0, np.sin(angle / 2), np.sinh(angle / 2))
    sine = np.where(far > 0, np.sin(angle), np.sinh(angle))
    c2, c3 = (np.polyval(series, np.where(small, z, 0.0)) for series in _STUMPFF_SERIES)
    return (
        np.where(small, c2, 2 * (half_sine / angle) ** 2),
        np.where(small, c3, (angle - sine) / (far * angle)),
    )


def _rising_root(
    function: Callable[[Array], tuple[Array, Array]], low: Array, high: Array, guess: Array
) -> Array:
    """Newton's method on a rising function, which gives (value, slope), kept inside a bracket."""
    x = np.clip(guess, low, high)
    last_step = 2 * (high - low)
    settled = np.zeros(np.shape(x), dtype=bool)
    for _ in range(_MOST_ITERATIONS):
        # Far out on a hyperbola the function overflows, which still tells the side of the root.
        with np.errstate(over="ignore", invalid="ignore"):
            value, slope = function(x)
            newton = x - value / slope
        beyond = np.where(np.isfinite(value), value, x) > 0
        low, high = np.where(beyond, low, x), np.where(beyond, x, high)
        stride = np.abs(newton - x)
        trusted = (low <= newton) & (newton <= high) & np.isfinite(slope)
        trusted &= (stride <= last_step / 2) | (stride <= 1e-9 * np.abs(x))
        following = np.where(settled, x, np.where(trusted, newton, (low + high) / 2))
        last_step, x = np.abs(following - x), following
        # Newton's method squares the error, so the step after one of 1e-9 would be below rounding.
        settled = settled | (last_step <= np.where(trusted, 1e-9, EPSILON) * np.abs(x))
        if settled.all():
            return x
    raise NumericError("Kepler's equation did not converge: the time is too long for this orbit")
