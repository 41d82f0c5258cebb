"""Written by `orbitproof generate` from orbitproof.derive.studies.hover. Do not edit."""

from collections.abc import Callable
from types import SimpleNamespace
from typing import Any

import numpy as np


def _inputs(*values: Any) -> tuple[Any, ...]:
    if all(isinstance(value, (int, float)) for value in values):
        return tuple(map(np.float64, values))
    return np.broadcast_arrays(*(np.asarray(value, dtype=float) for value in values))


def _outputs(values: tuple[Any, ...], like: Any) -> tuple[Any, ...]:
    if like.ndim == 0:
        return tuple(map(np.float64, values))
    return tuple(np.full(like.shape, value) for value in values)


def _where(condition: Any, then: Callable[[], Any], otherwise: Callable[[], Any]) -> Any:
    with np.errstate(all="ignore"):  # each branch also runs where it is not taken
        return np.where(condition, then(), otherwise())


def _special(name: str) -> Callable[[Any], Any]:
    def function(value: Any) -> Any:
        from scipy import special

        return getattr(special, name)(value)

    return function


NUMPY = SimpleNamespace(
    **{name: getattr(np, name) for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh")},
    **{f"a{name}": getattr(np, f"arc{name}") for name in ("sin", "cos", "tan", "tan2")},
    **{f"a{name}": getattr(np, f"arc{name}") for name in ("sinh", "cosh", "tanh")},
    **{name: getattr(np, name) for name in ("exp", "log", "sqrt", "abs", "sign", "floor")},
    **{name: getattr(np, name) for name in ("minimum", "maximum", "mod")},
    **{name: _special(name) for name in ("ellipk", "ellipe")},
    pi=np.float64(np.pi),
    number=np.float64,
    inputs=_inputs,
    outputs=_outputs,
    where=_where,
)


def delta_v(n: Any, R: Any, T_p: Any, *, xp: Any = NUMPY) -> tuple[Any, ...]:
    """The size of the radial pulse that restarts the loop.

    Args:
        n: mean motion of the reference
        R: depth of the burn point below the reference; negative above it
        T_p: time between pulses

    Returns:
        The tuple of delta_v.

    Operations: 15
    """
    n, R, T_p = xp.inputs(n, R, T_p)
    w0 = T_p * n
    w1 = 0.5 * w0
    w2 = xp.sin(w1)
    delta_v = 6 * T_p * n**2 * xp.abs(R * w2 / (3 * w0 * xp.cos(w1) - 8 * w2))
    results = (delta_v,)
    return tuple(xp.outputs(results, n))


def loop(n: Any, R: Any, T_p: Any, t: Any, *, xp: Any = NUMPY) -> tuple[Any, ...]:
    """The RSW position and velocity on the loop, in the orbit plane.

    Args:
        n: mean motion of the reference
        R: depth of the burn point below the reference; negative above it
        T_p: time between pulses
        t: time since the far end, from -T_p/2 to T_p/2

    Returns:
        The tuple of x, y, xdot, ydot.

    Operations: 36
    """
    n, R, T_p, t = xp.inputs(n, R, T_p, t)
    w0 = n * T_p
    w1 = t * n
    w2 = w0 * xp.cos(w1)
    w3 = 0.5 * w0
    w4 = xp.sin(w3)
    w5 = 3 * w0 * xp.cos(w3) - 8 * w4
    x = -2 * R * (1.5 * w2 - 4 * w4) / w5
    w6 = xp.sin(w1)
    y = -12 * R * (w1 * w4 - w3 * w6) / w5
    xdot = 3 * R * T_p * n**2 * w6 / w5
    ydot = 12 * R * n * (0.5 * w2 - w4) / w5
    results = (x, y, xdot, ydot)
    return tuple(xp.outputs(results, n))


def box(n: Any, R: Any, T_p: Any, *, xp: Any = NUMPY) -> tuple[Any, ...]:
    """The loop's radial height, along-track width, and the depth of its far end.

    Args:
        n: mean motion of the reference
        R: depth of the burn point below the reference; negative above it
        T_p: time between pulses

    Returns:
        The tuple of height, width, depth.

    Operations: 67
    """
    n, R, T_p = xp.inputs(n, R, T_p)
    w0 = T_p * n
    w1 = 3 * w0
    w2 = 0.5 * w0
    w3 = xp.sin(w2)
    w4 = w1 * xp.cos(w2) - 8 * w3
    height = w1 * xp.abs(R * (xp.cos(xp.minimum(xp.pi, w2)) - 1) / w4)
    w5 = w2 * xp.sqrt(1 - 4 * w3**2 / (T_p**2 * n**2))
    w6 = xp.acos(2 * w3 / w0)
    w7 = 2 * xp.pi
    w8 = 12 * xp.abs(R * (w5 - (w6 - w7 * xp.floor(0.5 * (w2 + w6) / xp.pi)) * w3) / w4)
    w9 = 12 * xp.abs(R * (w5 - (w7 * xp.floor(0.5 * (w2 - w6) / xp.pi) + w6) * w3) / w4)
    width = 2 * xp.maximum(xp.maximum(12 * xp.abs(R * (w5 - w6 * w3) / w4), w8), w9)
    depth = -2 * R * (4 * w3 - 1.5 * w0) / w4
    results = (height, width, depth)
    return tuple(xp.outputs(results, n))


def divisor(n: Any, T_p: Any, *, xp: Any = NUMPY) -> tuple[Any, ...]:
    """The divisor of the pogo formulas: no loop exists where it vanishes.

    Args:
        n: mean motion of the reference
        T_p: time between pulses

    Returns:
        The tuple of C_2.

    Operations: 8
    """
    n, T_p = xp.inputs(n, T_p)
    w0 = T_p * n
    w1 = 0.5 * w0
    C_2 = 3 * w0 * xp.cos(w1) - 8 * xp.sin(w1)
    results = (C_2,)
    return tuple(xp.outputs(results, n))


def true_hover(n: Any, R: Any, *, xp: Any = NUMPY) -> tuple[Any, ...]:
    """The outward thrust acceleration that holds a follower at rest, to first order in R.

    Args:
        n: mean motion of the reference
        R: depth of the burn point below the reference; negative above it

    Returns:
        The tuple of acceleration.

    Operations: 3
    """
    n, R = xp.inputs(n, R)
    acceleration = 3 * R * n**2
    results = (acceleration,)
    return tuple(xp.outputs(results, n))


def exact_true_hover(n: Any, R: Any, r_0: Any, *, xp: Any = NUMPY) -> tuple[Any, ...]:
    """The outward thrust acceleration that holds a follower at rest in two-body motion.

    Args:
        n: mean motion of the reference
        R: depth of the burn point below the reference; negative above it
        r_0: radius of the reference orbit

    Returns:
        The tuple of acceleration.

    Operations: 13
    """
    n, R, r_0 = xp.inputs(n, R, r_0)
    acceleration = R * n**2 * (R**2 + 3 * r_0**2 - 3 * R * r_0) / (R - r_0) ** 2
    results = (acceleration,)
    return tuple(xp.outputs(results, n))


def arc(e: Any, theta: Any, delta: Any, *, xp: Any = NUMPY) -> tuple[Any, ...]:
    """A Kepler arc between burn points, in units of r_0 and n: a loop where lateness is 0.

    Args:
        e: eccentricity; negative if the far end is the periapsis
        theta: half the angle swept between pulses, n T_p / 2
        delta: R / r_0

    Returns:
        The tuple of lateness, slope, pulse, radial_speed, along_speed.

    Operations: 72
    """
    e, theta, delta = xp.inputs(e, theta, delta)
    w0 = e**2
    w1 = 1 - w0
    w2 = (1 / w1) ** 1.5
    w3 = xp.cos(theta)
    w4 = e * w3
    w5 = 1 - delta - w4 + w4 * delta
    w6 = w5**1.5
    w7 = w2 * w6
    w8 = xp.sin(theta)
    w9 = e * w8
    w10 = xp.sqrt(w1)
    w11 = 1 + w10 - w4
    w12 = w9 * w10
    w13 = 1 - w4
    w14 = theta + 2 * xp.atan(w9 / w11) + w12 / w13
    lateness = w7 * w14 - theta
    w15 = w1**-0.5
    w16 = w11**2
    w17 = 2 * (w8 / w11 + w9 * (e * w15 + w3) / w16) / (1 + w0 * w8**2 / w16) + w10 * w8 / w13
    w18 = w2 * xp.sqrt(w5) * (1.5 * delta * w3 - 1.5 * w3) * w14
    slope = w7 * (w17 - w0 * w15 * w8 / w13 + w12 * w3 / w13**2) + w18 + 3 * e * w2 * w6 * w14 / w1
    w19 = w5**-0.5
    radial_speed = w9 * w19
    pulse = 2 * radial_speed
    along_speed = w19 * w13
    results = (lateness, slope, pulse, radial_speed, along_speed)
    return tuple(xp.outputs(results, e))


def corrections(theta: Any, *, xp: Any = NUMPY) -> tuple[Any, ...]:
    """The exact pulse is delta_v times 1 + k_1 R/r_0 + k_2 (R/r_0)^2, and so on.

    Args:
        theta: half the angle swept between pulses, n T_p / 2

    Returns:
        The tuple of k_1, k_2.

    Operations: 59
    """
    (theta,) = xp.inputs(theta)
    w0 = xp.cos(theta)
    w1 = xp.sin(theta)
    w2 = w0**2
    w3 = 1.5 * theta - 1.5 * w0 * w1 + 0.375 * theta * w2
    w4 = theta * w3
    w5 = theta * w0
    w6 = 8 * w1
    w7 = 6 * w5 - w6
    w8 = w7**2
    k_1 = 1.75 - 24 * w4 / w8 - 3 * w5 / w7
    w9 = theta**2
    w10 = 144 * w9
    w11 = w7**3
    w12 = w10 * (w6 / 3 - 2.25 * w5 - w2 * w1 / 6 + 0.0625 * theta * w0**3) / w11
    w13 = xp.number(59) / 24 - 72 * w4 / w8 - 9 * w5 / w7 + w12 + 1152 * w9 * w3**2 / w7**4
    k_2 = w13 + 13.5 * w9 * w2 / w8 + w10 * w3 * w0 / w11
    results = (k_1, k_2)
    return tuple(xp.outputs(results, theta))
