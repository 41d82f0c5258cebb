"""Relative states in the RSW and CCSDS LVLH axes of a chief satellite.

A state is (x, y, z, vx, vy, vz) along the last axis of an array; the leading axes broadcast. RSW
has x radial outward, z along the angular momentum, and y completing them, along-track. CCSDS LVLH
has z towards the centre, y against the angular momentum, and x along-track. In both, velocity is
the rate of change seen from the turning axes. Any consistent units will do.
"""

import numpy as np
from numpy.typing import ArrayLike

from orbitproof.numeric.states import angular_momentum, cross, dot, join, length, split, vectors
from orbitproof.numeric.trajectory import Array

_LVLH_FROM_RSW = np.array([[0.0, 1.0, 0.0], [0.0, 0.0, -1.0], [-1.0, 0.0, 0.0]])


def rsw_axes(chief: ArrayLike) -> Array:
    """The matrix whose rows are the chief's radial, along-track and normal unit vectors."""
    position, velocity = split(chief, "chief")
    radial = position / length(position)[..., None]
    along = cross(angular_momentum(position, velocity, "chief"), radial)
    along /= length(along)[..., None]
    return np.stack([radial, along, cross(radial, along)], axis=-2)


def inertial_to_rsw(
    chief: ArrayLike, deputy: ArrayLike, chief_acceleration: ArrayLike | None = None
) -> Array:
    """The deputy's state relative to the chief, from the inertial states of both.

    A force out of the orbit plane rolls the axes about the radial one. Give the chief's inertial
    acceleration to count that in the velocity; without it the chief is taken to be Keplerian.
    """
    axes, spin = _turning_axes(chief, chief_acceleration)
    offset, drift = split(vectors(deputy, "deputy", 6) - vectors(chief, "chief", 6), "deputy")
    position = _apply(axes, offset)
    return join(position, _apply(axes, drift) - cross(spin, position))


def rsw_to_inertial(
    chief: ArrayLike, relative: ArrayLike, chief_acceleration: ArrayLike | None = None
) -> Array:
    """The deputy's inertial state: the inverse of `inertial_to_rsw`."""
    axes, spin = _turning_axes(chief, chief_acceleration)
    position, velocity = split(relative, "relative")
    back = np.swapaxes(axes, -1, -2)
    difference = join(_apply(back, position), _apply(back, velocity + cross(spin, position)))
    return vectors(chief, "chief", 6) + difference


def rsw_to_lvlh(relative: ArrayLike) -> Array:
    """An RSW vector or state in CCSDS LVLH axes."""
    return _relabel(_LVLH_FROM_RSW, relative)


def lvlh_to_rsw(relative: ArrayLike) -> Array:
    """A CCSDS LVLH vector or state in RSW axes."""
    return _relabel(_LVLH_FROM_RSW.T, relative)


def inertial_to_lvlh(
    chief: ArrayLike, deputy: ArrayLike, chief_acceleration: ArrayLike | None = None
) -> Array:
    """As `inertial_to_rsw`, in CCSDS LVLH axes."""
    return rsw_to_lvlh(inertial_to_rsw(chief, deputy, chief_acceleration))


def lvlh_to_inertial(
    chief: ArrayLike, relative: ArrayLike, chief_acceleration: ArrayLike | None = None
) -> Array:
    """As `rsw_to_inertial`, from CCSDS LVLH axes."""
    return rsw_to_inertial(chief, lvlh_to_rsw(relative), chief_acceleration)


def _turning_axes(chief: ArrayLike, acceleration: ArrayLike | None) -> tuple[Array, Array]:
    """The RSW axes, and their angular velocity in their own components."""
    axes = rsw_axes(chief)
    position, velocity = split(chief, "chief")
    along_speed = dot(velocity, axes[..., 1, :])
    roll = np.zeros(())
    if acceleration is not None:
        roll = dot(vectors(acceleration, "chief_acceleration", 3), axes[..., 2, :]) / along_speed
    return axes, np.stack(np.broadcast_arrays(roll, 0.0, along_speed / length(position)), axis=-1)


def _apply(matrix: Array, vector: Array) -> Array:
    return dot(matrix, vector[..., None, :])


def _relabel(matrix: Array, relative: ArrayLike) -> Array:
    array = vectors(relative, "relative", 3, 6)
    triples = array.reshape(*array.shape[:-1], array.shape[-1] // 3, 3)
    return _apply(matrix, triples).reshape(array.shape)
