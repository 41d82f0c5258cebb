"""Written by `orbitproof generate` from orbitproof.derive.studies.cable. Do not edit."""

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


def orbit_rate(mu: Any, R: Any, K_2: Any, *, xp: Any = NUMPY) -> tuple[Any, ...]:
    """Angular rate of a circular equatorial orbit.

    Args:
        mu: gravitational parameter
        R: the orbit's radius
        K_2: J2 times half the square of the Earth's radius

    Returns:
        The tuple of n.

    Operations: 8
    """
    mu, R, K_2 = xp.inputs(mu, R, K_2)
    n = xp.sqrt(mu / R**3 + 3 * K_2 * mu / R**5)
    results = (n,)
    return tuple(xp.outputs(results, mu))


def reduced_mass(m_1: Any, m_2: Any, *, xp: Any = NUMPY) -> tuple[Any, ...]:
    """The pair's reduced mass.

    Args:
        m_1: first mass
        m_2: second mass

    Returns:
        The tuple of m.

    Operations: 3
    """
    m_1, m_2 = xp.inputs(m_1, m_2)
    m = m_1 * m_2 / (m_1 + m_2)
    results = (m,)
    return tuple(xp.outputs(results, m_1))


def scaled_forces(
    B: Any,
    rho_a: Any,
    V: Any,
    c_1: Any,
    c_2: Any,
    n: Any,
    L: Any,
    *,
    xp: Any = NUMPY,
) -> tuple[Any, ...]:
    """Solar pressure and drag on a circular orbit, in m n^2 L.

    Args:
        B: difference of the solar accelerations, in the orbit's plane
        rho_a: air density
        V: speed through the air
        c_1: first mass's drag coefficient times area over twice its mass
        c_2: the same for the second mass
        n: the orbit's angular rate
        L: the cable's length

    Returns:
        The tuple of b, f.

    Operations: 8
    """
    B, rho_a, V, c_1, c_2, n, L = xp.inputs(B, rho_a, V, c_1, c_2, n, L)
    w0 = L * n**2
    b = B / w0
    f = rho_a * V**2 * (c_1 - c_2) / w0
    results = (b, f)
    return tuple(xp.outputs(results, B))


def shadow_half_angle(R: Any, R_e: Any, epsilon: Any, *, xp: Any = NUMPY) -> tuple[Any, ...]:
    """Half the angle that the shadow covers; zero if it misses the orbit.

    Args:
        R: the orbit's radius
        R_e: the Earth's radius
        epsilon: the Sun's angle above the orbit's plane

    Returns:
        The tuple of theta_2.

    Operations: 9
    """
    R, R_e, epsilon = xp.inputs(R, R_e, epsilon)
    theta_2 = xp.acos(xp.minimum(xp.number(1), xp.sqrt(R**2 - R_e**2) / (R * xp.cos(epsilon))))
    results = (theta_2,)
    return tuple(xp.outputs(results, R))


def solar_force(nu: Any, alpha: Any, b: Any, *, xp: Any = NUMPY) -> tuple[Any, ...]:
    """The solar force outside the shadow.

    Args:
        nu: true anomaly
        alpha: the Sun's longitude
        b: solar force, in m n^2 L

    Returns:
        The tuple of F_X, F_Y.

    Operations: 6
    """
    nu, alpha, b = xp.inputs(nu, alpha, b)
    w0 = -b
    w1 = alpha - nu
    F_X = w0 * xp.cos(w1)
    F_Y = w0 * xp.sin(w1)
    results = (F_X, F_Y)
    return tuple(xp.outputs(results, nu))


def averaged_coefficients(
    k: Any,
    b: Any,
    theta_2: Any,
    f: Any,
    *,
    xp: Any = NUMPY,
) -> tuple[Any, ...]:
    """Stiffness and force of the derived equations, averaged over the shadow.

    Args:
        k: K2 over the square of the orbit's radius
        b: solar force, in m n^2 L
        theta_2: half the angle that the shadow covers
        f: drag, in m n^2 L

    Returns:
        The tuple of S_X, S_Y, F_X, F_Y.

    Operations: 11
    """
    k, b, theta_2, f = xp.inputs(k, b, theta_2, f)
    S_X = 3 * (1 + 5 * k) / (1 + 3 * k)
    F_X = -b * xp.sin(theta_2) / xp.pi
    F_Y = -f
    S_Y = xp.number(0)
    results = (S_X, S_Y, F_X, F_Y)
    return tuple(xp.outputs(results, k))


def printed_coefficients(
    k: Any,
    b: Any,
    theta_2: Any,
    f: Any,
    alpha: Any,
    *,
    xp: Any = NUMPY,
) -> tuple[Any, ...]:
    """Stiffness and force of the printed equations, averaged over the paper's limits.

    Args:
        k: K2 over the square of the orbit's radius
        b: solar force, in m n^2 L
        theta_2: half the angle that the shadow covers
        f: drag, in m n^2 L
        alpha: the Sun's longitude

    Returns:
        The tuple of S_X, S_Y, F_X, F_Y.

    Operations: 12
    """
    k, b, theta_2, f, alpha = xp.inputs(k, b, theta_2, f, alpha)
    S_X = 3 + 12 * k
    S_Y = -3 * k
    w0 = b * xp.sin(theta_2)
    F_X = w0 * xp.cos(alpha) / xp.pi
    F_Y = w0 * xp.sin(alpha) / xp.pi - f
    results = (S_X, S_Y, F_X, F_Y)
    return tuple(xp.outputs(results, k))


def resonant_growth(b: Any, theta_2: Any, *, xp: Any = NUMPY) -> tuple[Any, ...]:
    """Growth of the radial amplitude per radian of orbit, on a loose cable.

    Args:
        b: solar force, in m n^2 L
        theta_2: half the angle that the shadow covers

    Returns:
        The tuple of g.

    Operations: 10
    """
    b, theta_2 = xp.inputs(b, theta_2)
    g = 0.5 * b * (3 * theta_2 - 3 * xp.pi - 0.5 * xp.sin(2 * theta_2)) / xp.pi
    results = (g,)
    return tuple(xp.outputs(results, b))


def loose_acceleration(
    X: Any,
    Y: Any,
    X_dot: Any,
    Y_dot: Any,
    S_X: Any,
    S_Y: Any,
    F_X: Any,
    F_Y: Any,
    *,
    xp: Any = NUMPY,
) -> tuple[Any, ...]:
    """Acceleration on a loose cable, and that of the gap (X^2 + Y^2 - 1)/2.

    Args:
        X: radial offset of the first mass from the second, in cable lengths
        Y: along-track offset, in cable lengths
        X_dot: rate of X per radian of orbit
        Y_dot: rate of Y per radian of orbit
        S_X: radial stiffness
        S_Y: along-track stiffness
        F_X: radial force, in m n^2 L
        F_Y: along-track force, in m n^2 L

    Returns:
        The tuple of a_X, a_Y, a_gap.

    Operations: 15
    """
    X, Y, X_dot, Y_dot, S_X, S_Y, F_X, F_Y = xp.inputs(X, Y, X_dot, Y_dot, S_X, S_Y, F_X, F_Y)
    a_X = F_X + 2 * Y_dot + S_X * X
    a_Y = F_Y - 2 * X_dot + S_Y * Y
    a_gap = X_dot**2 + Y_dot**2 + X * a_X + Y * a_Y
    results = (a_X, a_Y, a_gap)
    return tuple(xp.outputs(results, X))


def gap(X: Any, Y: Any, X_dot: Any, Y_dot: Any, *, xp: Any = NUMPY) -> tuple[Any, ...]:
    """The gap (X^2 + Y^2 - 1)/2 and its rate.

    Args:
        X: radial offset of the first mass from the second, in cable lengths
        Y: along-track offset, in cable lengths
        X_dot: rate of X per radian of orbit
        Y_dot: rate of Y per radian of orbit

    Returns:
        The tuple of gap, rate.

    Operations: 9
    """
    X, Y, X_dot, Y_dot = xp.inputs(X, Y, X_dot, Y_dot)
    gap = 0.5 * X**2 - 0.5 + 0.5 * Y**2
    rate = X * X_dot + Y * Y_dot
    results = (gap, rate)
    return tuple(xp.outputs(results, X))


def taut_swing(
    psi: Any,
    psi_dot: Any,
    S_X: Any,
    S_Y: Any,
    F_X: Any,
    F_Y: Any,
    *,
    xp: Any = NUMPY,
) -> tuple[Any, ...]:
    """Angular acceleration and tension of a taut cable.

    Args:
        psi: angle of the cable from the outward vertical, towards the flight direction
        psi_dot: rate of that angle per radian of orbit
        S_X: radial stiffness
        S_Y: along-track stiffness
        F_X: radial force, in m n^2 L
        F_Y: along-track force, in m n^2 L

    Returns:
        The tuple of a_psi, tau.

    Operations: 23
    """
    psi, psi_dot, S_X, S_Y, F_X, F_Y = xp.inputs(psi, psi_dot, S_X, S_Y, F_X, F_Y)
    w0 = xp.cos(psi)
    w1 = xp.sin(psi)
    w2 = w0 * w1
    a_psi = F_Y * w0 - F_X * w1 + w2 * S_Y - w2 * S_X
    w3 = w0**2
    tau = S_Y + psi_dot**2 + 2 * psi_dot + F_X * w0 + F_Y * w1 + S_X * w3 - S_Y * w3
    results = (a_psi, tau)
    return tuple(xp.outputs(results, psi))


def on_circle(psi: Any, psi_dot: Any, *, xp: Any = NUMPY) -> tuple[Any, ...]:
    """The state of a taut cable.

    Args:
        psi: angle of the cable from the outward vertical, towards the flight direction
        psi_dot: rate of that angle per radian of orbit

    Returns:
        The tuple of x, y, v_x, v_y.

    Operations: 5
    """
    psi, psi_dot = xp.inputs(psi, psi_dot)
    x = xp.cos(psi)
    y = xp.sin(psi)
    v_x = -psi_dot * y
    v_y = psi_dot * x
    results = (x, y, v_x, v_y)
    return tuple(xp.outputs(results, psi))


def jerk(X: Any, Y: Any, X_dot: Any, Y_dot: Any, c_r: Any, *, xp: Any = NUMPY) -> tuple[Any, ...]:
    """Velocity after the cable tightens, the impulse in m n L, and the fall of J.

    Args:
        X: radial offset of the first mass from the second, in cable lengths
        Y: along-track offset, in cable lengths
        X_dot: rate of X per radian of orbit
        Y_dot: rate of Y per radian of orbit
        c_r: coefficient of restitution

    Returns:
        The tuple of v_X, v_Y, impulse, loss.

    Operations: 14
    """
    X, Y, X_dot, Y_dot, c_r = xp.inputs(X, Y, X_dot, Y_dot, c_r)
    w0 = 1 + c_r
    w1 = X * X_dot + Y * Y_dot
    impulse = w0 * w1
    v_X = X_dot - impulse * X
    v_Y = Y_dot - impulse * Y
    loss = -0.5 * w1**2 * w0 * (c_r - 1)
    results = (v_X, v_Y, impulse, loss)
    return tuple(xp.outputs(results, X))


def jacobi_integral(
    X: Any,
    Y: Any,
    X_dot: Any,
    Y_dot: Any,
    S_X: Any,
    S_Y: Any,
    F_X: Any,
    F_Y: Any,
    *,
    xp: Any = NUMPY,
) -> tuple[Any, ...]:
    """The Jacobi integral under a steady force.

    Args:
        X: radial offset of the first mass from the second, in cable lengths
        Y: along-track offset, in cable lengths
        X_dot: rate of X per radian of orbit
        Y_dot: rate of Y per radian of orbit
        S_X: radial stiffness
        S_Y: along-track stiffness
        F_X: radial force, in m n^2 L
        F_Y: along-track force, in m n^2 L

    Returns:
        The tuple of J.

    Operations: 17
    """
    X, Y, X_dot, Y_dot, S_X, S_Y, F_X, F_Y = xp.inputs(X, Y, X_dot, Y_dot, S_X, S_Y, F_X, F_Y)
    w0 = 0.5 * X_dot**2 + 0.5 * Y_dot**2 - F_X * X - F_Y * Y - 0.5 * S_X * X**2
    J = w0 - 0.5 * S_Y * Y**2
    results = (J,)
    return tuple(xp.outputs(results, X))


def least_tension(S_X: Any, A: Any, *, xp: Any = NUMPY) -> tuple[Any, ...]:
    """The least tension of a free swing wide enough to reach the rate 1/2.

    Args:
        S_X: radial stiffness
        A: amplitude of the swing

    Returns:
        The tuple of tau.

    Operations: 4
    """
    S_X, A = xp.inputs(S_X, A)
    tau = S_X * xp.cos(A) ** 2 - 0.5
    results = (tau,)
    return tuple(xp.outputs(results, S_X))


def slack_amplitude(S_X: Any, *, xp: Any = NUMPY) -> tuple[Any, ...]:
    """The amplitude at which a free swing first goes slack.

    Args:
        S_X: radial stiffness

    Returns:
        The tuple of A.

    Operations: 4
    """
    (S_X,) = xp.inputs(S_X)
    A = xp.asin(xp.sqrt(1 - 0.5 / S_X))
    results = (A,)
    return tuple(xp.outputs(results, S_X))


def loose_line(S_X: Any, F_X: Any, *, xp: Any = NUMPY) -> tuple[Any, ...]:
    """Where a loose pair without drag can rest.

    Args:
        S_X: radial stiffness
        F_X: radial force, in m n^2 L

    Returns:
        The tuple of X_0.

    Operations: 2
    """
    S_X, F_X = xp.inputs(S_X, F_X)
    X_0 = -F_X / S_X
    results = (X_0,)
    return tuple(xp.outputs(results, S_X))


def rest_quartic(S_X: Any, S_Y: Any, F_X: Any, F_Y: Any, *, xp: Any = NUMPY) -> tuple[Any, ...]:
    """The polynomial in tan(psi/2) that vanishes where a taut cable feels no torque.

    Args:
        S_X: radial stiffness
        S_Y: along-track stiffness
        F_X: radial force, in m n^2 L
        F_Y: along-track force, in m n^2 L

    Returns:
        The tuple of q4, q3, q2, q1, q0.

    Operations: 8
    """
    S_X, S_Y, F_X, F_Y = xp.inputs(S_X, S_Y, F_X, F_Y)
    q4 = -F_Y
    w0 = 2 * S_X
    w1 = 2 * F_X
    w2 = 2 * S_Y
    q3 = w0 - w1 - w2
    q1 = w2 - w1 - w0
    q2 = xp.number(0)
    q0 = F_Y
    results = (q4, q3, q2, q1, q0)
    return tuple(xp.outputs(results, S_X))


def swing_frequency_squared(
    psi: Any,
    S_X: Any,
    S_Y: Any,
    F_X: Any,
    F_Y: Any,
    *,
    xp: Any = NUMPY,
) -> tuple[Any, ...]:
    """The squared frequency of small swings about a rest point; negative if it is
    unstable.

    Args:
        psi: angle of the cable from the outward vertical, towards the flight direction
        S_X: radial stiffness
        S_Y: along-track stiffness
        F_X: radial force, in m n^2 L
        F_Y: along-track force, in m n^2 L

    Returns:
        The tuple of omega_squared.

    Operations: 15
    """
    psi, S_X, S_Y, F_X, F_Y = xp.inputs(psi, S_X, S_Y, F_X, F_Y)
    w0 = xp.cos(psi)
    w1 = xp.sin(psi)
    w2 = w0**2
    w3 = w1**2
    omega_squared = F_X * w0 + F_Y * w1 + S_X * w2 + S_Y * w3 - S_X * w3 - S_Y * w2
    results = (omega_squared,)
    return tuple(xp.outputs(results, psi))


def elliptic_acceleration(
    nu: Any,
    X: Any,
    Y: Any,
    X_dot: Any,
    Y_dot: Any,
    mu: Any,
    p: Any,
    e: Any,
    L: Any,
    K_2: Any,
    B: Any,
    alpha: Any,
    rho_a: Any,
    c_1: Any,
    c_2: Any,
    *,
    xp: Any = NUMPY,
) -> tuple[Any, ...]:
    """Acceleration in Nechvile's coordinates, on a loose cable in sunlight and still air.

    Args:
        nu: true anomaly
        X: radial offset of the first mass from the second, in cable lengths
        Y: along-track offset, in cable lengths
        X_dot: rate of X per radian of orbit
        Y_dot: rate of Y per radian of orbit
        mu: gravitational parameter
        p: semi-latus rectum
        e: eccentricity
        L: the cable's length
        K_2: J2 times half the square of the Earth's radius
        B: difference of the solar accelerations, in the orbit's plane
        alpha: the Sun's longitude
        rho_a: air density
        c_1: first mass's drag coefficient times area over twice its mass
        c_2: the same for the second mass

    Returns:
        The tuple of a_X, a_Y.

    Operations: 57
    """
    given = xp.inputs(nu, X, Y, X_dot, Y_dot, mu, p, e, L, K_2, B, alpha, rho_a, c_1, c_2)
    nu, X, Y, X_dot, Y_dot, mu, p, e, L, K_2, B, alpha, rho_a, c_1, c_2 = given
    w0 = 1 + e * xp.cos(nu)
    w1 = p**2
    w2 = B * p**3
    w3 = alpha - nu
    w4 = L * mu * w0**3
    w5 = xp.sin(nu)
    w6 = xp.sqrt(1 / w0**2 + e**2 * w5**2 / w0**4)
    w7 = c_1 - c_2
    w8 = 2 * Y_dot + 3 * X / w0 + 12 * X * K_2 * w0 / w1 - w2 * xp.cos(w3) / w4
    a_X = w8 - e * rho_a * w1 * w6 * w7 * w5 / (L * w0)
    a_Y = -2 * X_dot - 3 * Y * K_2 * w0 / w1 - rho_a * w1 * w6 * w7 / L - w2 * xp.sin(w3) / w4
    results = (a_X, a_Y)
    return tuple(xp.outputs(results, nu))
