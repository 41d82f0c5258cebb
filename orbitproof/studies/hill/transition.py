"""The generated transition matrices as arrays, and aiming a coast with them."""

import numpy as np
from numpy.typing import ArrayLike

from orbitproof.generated import hill
from orbitproof.numeric.elements import Classical
from orbitproof.numeric.frames import rsw_axes
from orbitproof.numeric.kepler import propagate_kepler
from orbitproof.numeric.states import EPSILON, length
from orbitproof.numeric.trajectory import Array

_MOST_NEWTON_STEPS = 12


def circular_transition(n: float, time: ArrayLike) -> Array:
    """The matrices that carry an RSW state through `time`, near a circular chief."""
    return _matrices(hill.circular_transition(n, time))


def transition(chief: Array, time: ArrayLike, mu: float) -> Array:
    """The same near a chief of any eccentricity, which has this inertial state at the start."""
    return _transition_to(chief, propagate_kepler(chief, time, mu), time, mu)


def aim(
    state: Array, target: Array, time: float, mu: float, *, weakest: float = 0.0, near: float = 0.0
) -> Array | None:
    """The state, with its velocity changed so that its Kepler orbit is at `target` after `time`.

    This is Newton's method from the velocity given, with the transition matrix about the coast
    itself as its Jacobian; None if that fails. A direction whose leverage is under `weakest` is
    left alone, and so is the part of the miss that only it could mend. The search ends when the
    miss is under `near`, or is rounding.
    """
    state = state.copy()
    for _ in range(_MOST_NEWTON_STEPS):
        end = propagate_kepler(state, time, mu)
        if length(target - end[:3]) <= near:
            return state
        block = _transition_to(state, end, time, mu)[:3, 3:]
        miss = rsw_axes(end) @ (target - end[:3])
        change, _ = steer(block, miss, max(weakest, 1e-12) * leverage_unit(state, time))
        rounding = 16 * EPSILON * (length(target) + np.linalg.norm(block) * length(state[3:]))
        if length(block @ change) <= rounding:
            return state
        if length(change) > length(state[3:]) / 2:
            return None
        state[3:] += change @ rsw_axes(state)
    return None


def steer(block: Array, miss: Array, floor: float) -> tuple[Array, float]:
    """The least change of velocity that mends `miss`, and the block's least singular value.

    `block` takes velocity to position; its singular values under `floor` count as zero.
    """
    left, gains, right = np.linalg.svd(block)
    used = gains > floor
    return (miss @ left[:, used] / gains[used]) @ right[used], float(gains[-1])


def leverage_unit(state: Array, time: float) -> float:
    """How far a unit of velocity usually moves a coast's end: the time, up to a radian's worth.

    A singular value of the velocity-to-position block over this is that direction's leverage.
    """
    return min(time, float(length(state[:3]) / length(state[3:])))


def _transition_to(start: Array, end: Array, time: ArrayLike, mu: float) -> Array:
    orbit = Classical.from_state(start, mu)
    # The angle swept comes from the positions, since a circle has no periapsis to count from.
    radial, along, _ = np.moveaxis(end[..., :3] @ rsw_axes(start).T, -1, 0)
    anomaly = orbit.true_anomaly + np.arctan2(along, radial)
    k = np.sqrt(mu / (orbit.a * (1 - orbit.e) * (1 + orbit.e)) ** 3)
    return _matrices(hill.eccentric_transition(orbit.e, k, orbit.true_anomaly, anomaly, time))


def _matrices(entries: tuple[Array, ...]) -> Array:
    return np.stack(entries, axis=-1).reshape(*np.shape(entries[0]), 6, 6)
