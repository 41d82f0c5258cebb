"""Checks and vector algebra for arrays of states, whose last axis is (x, y, z, vx, vy, vz)."""

import numpy as np
from numpy.typing import ArrayLike

from orbitproof.numeric.arguments import real_array
from orbitproof.numeric.errors import NumericError
from orbitproof.numeric.trajectory import Array

EPSILON = float(np.finfo(float).eps)
_NEXT, _LAST = np.array([1, 2, 0]), np.array([2, 0, 1])


def finite(values: ArrayLike, name: str) -> Array:
    """`values` as an array of finite floats."""
    array = real_array(values, name)
    if not np.isfinite(array).all():
        raise NumericError(f"{name} holds NaN or infinity")
    return array


def positive(values: ArrayLike, name: str) -> Array:
    """`values` as an array of finite floats above zero."""
    array = finite(values, name)
    if (array <= 0).any():
        raise NumericError(f"{name} must be positive")
    return array


def vectors(values: ArrayLike, name: str, *lengths: int) -> Array:
    """`values` as an array whose last axis has one of these lengths."""
    array = finite(values, name)
    if array.ndim == 0 or array.shape[-1] not in lengths:
        wanted = " or ".join(map(str, lengths))
        hint = "; transpose it" if array.ndim == 2 and array.shape[0] in lengths else ""
        raise NumericError(
            f"{name} needs {wanted} numbers along its last axis, but has shape {array.shape}{hint}"
        )
    return array


def split(state: ArrayLike, name: str) -> tuple[Array, Array]:
    """The position and the velocity."""
    array = vectors(state, name, 6)
    return array[..., :3], array[..., 3:]


def join(position: Array, velocity: Array) -> Array:
    """The state with this position and velocity."""
    return np.concatenate(np.broadcast_arrays(position, velocity), axis=-1)


def dot(a: Array, b: Array) -> Array:
    return np.asarray((a * b).sum(axis=-1))


def cross(a: Array, b: Array) -> Array:
    """As NumPy's, but much quicker for a single vector."""
    return a[..., _NEXT] * b[..., _LAST] - a[..., _LAST] * b[..., _NEXT]


def length(a: Array) -> Array:
    return np.sqrt(dot(a, a))


def angular_momentum(position: Array, velocity: Array, name: str) -> Array:
    """r × v, of a motion that has an orbit plane."""
    momentum = cross(position, velocity)
    if (length(momentum) <= 4 * EPSILON * length(position) * length(velocity)).any():
        raise NumericError(
            f"{name} has no orbit plane: its position and velocity are parallel, or one is zero"
        )
    return momentum
