"""Classical and equinoctial orbital elements, to and from inertial states.

A state is (x, y, z, vx, vy, vz) along the last axis of an array. Each element is a number, or an
array over the leading axes. Angles are in radians; lengths and times are in the units of `mu`.
"""

from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike

from orbitproof.numeric.errors import NumericError
from orbitproof.numeric.kepler import mean_to_true, true_to_mean
from orbitproof.numeric.states import (
    EPSILON,
    angular_momentum,
    cross,
    dot,
    finite,
    join,
    length,
    positive,
    split,
)
from orbitproof.numeric.trajectory import Array

# An eccentricity or a tilt below this is the rounding error of a state, and has no direction.
_NOISE = 8 * EPSILON
_RETROGRADE_FROM = np.radians(175)


class Classical(NamedTuple):
    """Keplerian elements of an ellipse, or of a hyperbola, which has a < 0.

    `node` is the longitude of the ascending node and `periapsis` the argument of periapsis. Where
    one is undefined, `from_state` makes it 0 and the next angle counts from there.
    """

    a: Any
    e: Any = 0.0
    inclination: Any = 0.0
    node: Any = 0.0
    periapsis: Any = 0.0
    true_anomaly: Any = 0.0

    @classmethod
    def from_state(cls, state: ArrayLike, mu: ArrayLike) -> Self:
        """The osculating elements, with the inclination in [0, π] and other angles in [0, 2π)."""
        position, normal, semi_latus, e, anomaly = _conic(state, mu)
        if (np.abs(e - 1) <= _NOISE).any():
            raise NumericError("state is on a parabola, which has no semi-major axis")
        tilt = np.hypot(normal[..., 0], normal[..., 1])
        inclination = np.arctan2(np.where(tilt > _NOISE, tilt, 0.0), normal[..., 2])
        node = np.where(tilt > _NOISE, np.arctan2(normal[..., 0], -normal[..., 1]), 0.0)
        latitude = _angle_in(_nodal_axes(inclination, node), position)
        anomaly = np.where(e > 0, anomaly, latitude)
        angles = (_one_turn(angle) for angle in (node, latitude - anomaly, anomaly))
        return cls(*_plain(semi_latus / ((1 - e) * (1 + e)), e, inclination, *angles))

    @property
    def mean_anomaly(self) -> Array:
        return true_to_mean(self.true_anomaly, self.e)

    def state(self, mu: ArrayLike) -> Array:
        """The inertial state."""
        a, e, inclination, node, periapsis, anomaly = map(finite, self, self._fields)
        axes = _nodal_axes(inclination, node)
        return _state(axes, a, e, anomaly, periapsis + anomaly, mu)


class Equinoctial(NamedTuple):
    """Elements of an ellipse that stay smooth at zero eccentricity and inclination.

    With ϖ = ω + Ω: (ex, ey) = e (cos ϖ, sin ϖ), (hx, hy) = tan(i/2) (cos Ω, sin Ω), and the mean
    longitude is M + ϖ. The `retrograde` set, smooth at i = 180°, has ϖ = ω - Ω and cot(i/2).
    """

    a: Any
    ex: Any = 0.0
    ey: Any = 0.0
    hx: Any = 0.0
    hy: Any = 0.0
    mean_longitude: Any = 0.0
    retrograde: Any = False

    @classmethod
    def from_state(cls, state: ArrayLike, mu: ArrayLike, retrograde: bool | None = None) -> Self:
        """The osculating elements; unless told, of the retrograde set where i is over 175°."""
        position, normal, semi_latus, e, anomaly = _conic(state, mu)
        if (e >= 1).any():
            raise NumericError("equinoctial elements need an ellipse, and state has e >= 1")
        x, y, z = np.moveaxis(normal, -1, 0)
        backward = z < np.cos(_RETROGRADE_FROM) if retrograde is None else np.asarray(retrograde)
        z = np.where(backward, -z, z)
        if ((z < 0) & (np.hypot(x, y) <= _NOISE)).any():
            raise NumericError(f"retrograde={retrograde} is singular for this equatorial orbit")
        # 1 + z, in a form that does not cancel near the singular pole.
        scale = np.where(z < 0, (x * x + y * y) / (1 + np.abs(z)), 1 + z)
        hx, hy = -y / scale, x / scale
        periapsis = _angle_in(_equinoctial_axes(hx, hy, backward), position) - anomaly
        a, ex, ey = semi_latus / ((1 - e) * (1 + e)), e * np.cos(periapsis), e * np.sin(periapsis)
        longitude = _one_turn(periapsis + true_to_mean(anomaly, e))
        return cls(*_plain(a, ex, ey, hx, hy, longitude, backward))

    def state(self, mu: ArrayLike) -> Array:
        """The inertial state."""
        a, ex, ey, hx, hy, longitude, backward = map(finite, self, self._fields)
        e, periapsis = np.hypot(ex, ey), np.arctan2(ey, ex)
        anomaly = mean_to_true(longitude - periapsis, e)
        axes = _equinoctial_axes(hx, hy, backward != 0)
        return _state(axes, a, e, anomaly, periapsis + anomaly, mu)


def eccentricity_vector(state: ArrayLike, mu: ArrayLike) -> Array:
    """The inertial vector of length e that points to periapsis."""
    position, velocity = split(state, "state")
    momentum = angular_momentum(position, velocity, "state")
    towards = cross(velocity, momentum) / positive(mu, "mu")[..., None]
    return towards - position / length(position)[..., None]


def _conic(state: ArrayLike, mu: ArrayLike) -> tuple[Array, Array, Array, Array, Array]:
    """The position, unit normal, semi-latus rectum, eccentricity and true anomaly."""
    position, velocity = split(state, "state")
    mu = positive(mu, "mu")
    momentum = angular_momentum(position, velocity, "state")
    h, r = length(momentum), length(position)
    semi_latus = h * h / mu
    e_cos, e_sin = semi_latus / r - 1, h * dot(position, velocity) / (mu * r)
    e = np.hypot(e_cos, e_sin)
    normal = momentum / h[..., None]
    return position, normal, semi_latus, np.where(e > _NOISE, e, 0.0), np.arctan2(e_sin, e_cos)


def _state(
    axes: tuple[Array, Array], a: Array, e: Array, anomaly: Array, angle: Array, mu: ArrayLike
) -> Array:
    """The state on a conic, at `angle` from the first of two axes in its plane."""
    semi_latus = a * (1 - e) * (1 + e)
    if ((e < 0) | (semi_latus <= 0)).any():
        raise NumericError("an ellipse needs a > 0 and 0 <= e < 1, a hyperbola a < 0 and e > 1")
    nearness = 1 + e * np.cos(anomaly)
    if (nearness <= 0).any():
        raise NumericError("true_anomaly is beyond the asymptote of the hyperbola")
    cos, sin = np.cos(angle)[..., None], np.sin(angle)[..., None]
    radial, along = cos * axes[0] + sin * axes[1], cos * axes[1] - sin * axes[0]
    speed = np.sqrt(positive(mu, "mu") / semi_latus)
    return join(
        (semi_latus / nearness)[..., None] * radial,
        (speed * e * np.sin(anomaly))[..., None] * radial + (speed * nearness)[..., None] * along,
    )


def _nodal_axes(inclination: Array, node: Array) -> tuple[Array, Array]:
    cos, sin, lean = np.cos(node), np.sin(node), np.cos(inclination)
    return _vector(cos, sin, 0.0), _vector(-sin * lean, cos * lean, np.sin(inclination))


def _equinoctial_axes(hx: Array, hy: Array, retrograde: ArrayLike) -> tuple[Array, Array]:
    sense = np.where(retrograde, -1.0, 1.0)
    scale = np.asarray(1 + hx * hx + hy * hy)[..., None]
    return (
        _vector(1 + hx * hx - hy * hy, 2 * hx * hy, -2 * sense * hy) / scale,
        _vector(2 * sense * hx * hy, sense * (1 - hx * hx + hy * hy), 2 * hx) / scale,
    )


def _vector(*components: ArrayLike) -> Array:
    return np.stack(np.broadcast_arrays(*components), axis=-1)


def _angle_in(axes: tuple[Array, Array], position: Array) -> Array:
    return np.arctan2(dot(position, axes[1]), dot(position, axes[0]))


def _one_turn(angle: Array) -> Array:
    # A tiny negative angle rounds up to 2π itself, which the second remainder takes to 0.
    return angle % (2 * np.pi) % (2 * np.pi)


def _plain(*elements: ArrayLike) -> list[Any]:
    """Arrays of one shape, or Python numbers for a single orbit."""
    return [part.copy() if part.ndim else part.item() for part in np.broadcast_arrays(*elements)]
