"""Written by `orbitproof generate` from orbitproof.derive.studies.quasi_satellite. Do not
edit.
"""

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


def rates(
    X: Any,
    Y: Any,
    U: Any,
    V: Any,
    mu: Any,
    a_b: Any,
    kappa: Any,
    *,
    xp: Any = NUMPY,
) -> tuple[Any, ...]:
    """Rates about a round secondary, and the distance. mu = a_b = 0 is Hill's limit.

    Args:
        X: offset from the secondary, away from the primary, in radii
        Y: offset along the secondary's motion, in radii
        U: rate of X
        V: rate of Y
        mu: mass ratio
        a_b: the secondary's radius
        kappa: mu / a_b^3

    Returns:
        The tuple of X_rate, Y_rate, U_rate, V_rate, distance.

    Operations: 39
    """
    X, Y, U, V, mu, a_b, kappa = xp.inputs(X, Y, U, V, mu, a_b, kappa)
    w0 = X**2 + Y**2
    w1 = a_b * w0
    w2 = 2 * X + w1
    w3 = 6 * X + w2**2 * (3 * a_b + a_b**2 * w2) + 3 * w1
    w4 = a_b * w3
    w5 = w3 / (1 + xp.sqrt(1 + w4) + w4)
    w6 = mu - kappa * w0**-1.5 - a_b * (mu - 1) * w5
    U_rate = 2 * V + X * w6 + (1 - mu) * w5
    V_rate = Y * w6 - 2 * U
    distance = xp.sqrt(w0)
    X_rate = U
    Y_rate = V
    results = (X_rate, Y_rate, U_rate, V_rate, distance)
    return tuple(xp.outputs(results, X))


def oblate_rates(
    X: Any,
    Y: Any,
    U: Any,
    V: Any,
    mu: Any,
    a_b: Any,
    kappa: Any,
    J_2: Any,
    *,
    xp: Any = NUMPY,
) -> tuple[Any, ...]:
    """The same about an oblate secondary.

    Args:
        X: offset from the secondary, away from the primary, in radii
        Y: offset along the secondary's motion, in radii
        U: rate of X
        V: rate of Y
        mu: mass ratio
        a_b: the secondary's radius
        kappa: mu / a_b^3
        J_2: the secondary's second zonal harmonic

    Returns:
        The tuple of X_rate, Y_rate, U_rate, V_rate, distance.

    Operations: 44
    """
    X, Y, U, V, mu, a_b, kappa, J_2 = xp.inputs(X, Y, U, V, mu, a_b, kappa, J_2)
    w0 = X**2 + Y**2
    w1 = a_b * w0
    w2 = 2 * X + w1
    w3 = 6 * X + w2**2 * (3 * a_b + a_b**2 * w2) + 3 * w1
    w4 = a_b * w3
    w5 = w3 / (1 + xp.sqrt(1 + w4) + w4)
    w6 = mu - kappa * w0**-1.5 - a_b * (mu - 1) * w5 - 1.5 * J_2 * kappa * w0**-2.5
    U_rate = 2 * V + X * w6 + (1 - mu) * w5
    V_rate = Y * w6 - 2 * U
    distance = xp.sqrt(w0)
    X_rate = U
    Y_rate = V
    results = (X_rate, Y_rate, U_rate, V_rate, distance)
    return tuple(xp.outputs(results, X))


def plain_accelerations(
    X: Any,
    Y: Any,
    U: Any,
    V: Any,
    mu: Any,
    a_b: Any,
    kappa: Any,
    J_2: Any,
    *,
    xp: Any = NUMPY,
) -> tuple[Any, ...]:
    """U_rate and V_rate in fewer operations, but with a rounding error that grows as
    1/a_b.

    Args:
        X: offset from the secondary, away from the primary, in radii
        Y: offset along the secondary's motion, in radii
        U: rate of X
        V: rate of Y
        mu: mass ratio
        a_b: the secondary's radius
        kappa: mu / a_b^3
        J_2: the secondary's second zonal harmonic

    Returns:
        The tuple of U_rate, V_rate.

    Operations: 32
    """
    X, Y, U, V, mu, a_b, kappa, J_2 = xp.inputs(X, Y, U, V, mu, a_b, kappa, J_2)
    w0 = X**2 + Y**2
    w1 = (1 - (1 + a_b * (2 * X + a_b * w0)) ** -1.5) / a_b
    w2 = mu - kappa * w0**-1.5 - a_b * (mu - 1) * w1 - 1.5 * J_2 * kappa * w0**-2.5
    U_rate = 2 * V + X * w2 + (1 - mu) * w1
    V_rate = Y * w2 - 2 * U
    results = (U_rate, V_rate)
    return tuple(xp.outputs(results, X))


def jacobi(
    X: Any,
    Y: Any,
    U: Any,
    V: Any,
    mu: Any,
    a_b: Any,
    kappa: Any,
    J_2: Any,
    *,
    xp: Any = NUMPY,
) -> tuple[Any, ...]:
    """Jacobi's constant C, and its local part Gamma, which keeps its digits as a_b
    shrinks.

    Args:
        X: offset from the secondary, away from the primary, in radii
        Y: offset along the secondary's motion, in radii
        U: rate of X
        V: rate of Y
        mu: mass ratio
        a_b: the secondary's radius
        kappa: mu / a_b^3
        J_2: the secondary's second zonal harmonic

    Returns:
        The tuple of C, Gamma.

    Operations: 43
    """
    X, Y, U, V, mu, a_b, kappa, J_2 = xp.inputs(X, Y, U, V, mu, a_b, kappa, J_2)
    w0 = a_b**2
    w1 = Y**2
    w2 = X**2 + w1
    w3 = (1 + X * a_b) ** 2 + w1 * w0
    w4 = xp.sqrt(w3)
    w5 = w3**-0.5 * (2 * X + a_b * w2) ** 2 * (mu - 1) * (2 + w4) / (1 + w4) ** 2
    Gamma = mu * w2 - U**2 - V**2 + 2 * kappa * w2**-0.5 + J_2 * kappa * w2**-1.5 - w5
    C = 3 + mu**2 - 4 * mu + w0 * Gamma
    results = (C, Gamma)
    return tuple(xp.outputs(results, X))


def transition_rates(
    X: Any,
    Y: Any,
    Phi_1_1: Any,
    Phi_1_2: Any,
    Phi_1_3: Any,
    Phi_1_4: Any,
    Phi_2_1: Any,
    Phi_2_2: Any,
    Phi_2_3: Any,
    Phi_2_4: Any,
    Phi_3_1: Any,
    Phi_3_2: Any,
    Phi_3_3: Any,
    Phi_3_4: Any,
    Phi_4_1: Any,
    Phi_4_2: Any,
    Phi_4_3: Any,
    Phi_4_4: Any,
    mu: Any,
    a_b: Any,
    kappa: Any,
    J_2: Any,
    *,
    xp: Any = NUMPY,
) -> tuple[Any, ...]:
    """Rates of the transition matrix of (X, Y, U, V), row by row.

    Args:
        X: offset from the secondary, away from the primary, in radii
        Y: offset along the secondary's motion, in radii
        Phi_1_1: entry of the transition matrix
        Phi_1_2: entry of the transition matrix
        Phi_1_3: entry of the transition matrix
        Phi_1_4: entry of the transition matrix
        Phi_2_1: entry of the transition matrix
        Phi_2_2: entry of the transition matrix
        Phi_2_3: entry of the transition matrix
        Phi_2_4: entry of the transition matrix
        Phi_3_1: entry of the transition matrix
        Phi_3_2: entry of the transition matrix
        Phi_3_3: entry of the transition matrix
        Phi_3_4: entry of the transition matrix
        Phi_4_1: entry of the transition matrix
        Phi_4_2: entry of the transition matrix
        Phi_4_3: entry of the transition matrix
        Phi_4_4: entry of the transition matrix
        mu: mass ratio
        a_b: the secondary's radius
        kappa: mu / a_b^3
        J_2: the secondary's second zonal harmonic

    Returns:
        The tuple of Phi_1_1_rate, Phi_1_2_rate, Phi_1_3_rate, Phi_1_4_rate, Phi_2_1_rate,
        Phi_2_2_rate, Phi_2_3_rate, Phi_2_4_rate, Phi_3_1_rate, Phi_3_2_rate, Phi_3_3_rate,
        Phi_3_4_rate, Phi_4_1_rate, Phi_4_2_rate, Phi_4_3_rate, Phi_4_4_rate.

    Operations: 99
    """
    given = xp.inputs(
        X,
        Y,
        Phi_1_1,
        Phi_1_2,
        Phi_1_3,
        Phi_1_4,
        Phi_2_1,
        Phi_2_2,
        Phi_2_3,
        Phi_2_4,
        Phi_3_1,
        Phi_3_2,
        Phi_3_3,
        Phi_3_4,
        Phi_4_1,
        Phi_4_2,
        Phi_4_3,
        Phi_4_4,
        mu,
        a_b,
        kappa,
        J_2,
    )
    (
        X,
        Y,
        Phi_1_1,
        Phi_1_2,
        Phi_1_3,
        Phi_1_4,
        Phi_2_1,
        Phi_2_2,
        Phi_2_3,
        Phi_2_4,
        Phi_3_1,
        Phi_3_2,
        Phi_3_3,
        Phi_3_4,
        Phi_4_1,
        Phi_4_2,
        Phi_4_3,
        Phi_4_4,
        mu,
        a_b,
        kappa,
        J_2,
    ) = given
    w0 = 1 + X * a_b
    w1 = w0**2
    w2 = Y**2
    w3 = a_b**2
    w4 = w1 + w2 * w3
    w5 = mu - 1
    w6 = X**2
    w7 = w6 + w2
    w8 = 1 + w4**-1.5 * w5 - kappa * w7**-1.5
    w9 = w4**-2.5
    w10 = 3 * (w5 * w9)
    w11 = w7**-2.5
    w12 = 1.5 * (kappa * w11)
    w13 = 7.5 * J_2 * kappa
    w14 = w7**-3.5
    w15 = w8 - w10 * w1 - w12 * (J_2 - 2 * w6) + w13 * w6 * w14
    w16 = kappa * X
    w17 = 3 * w16 * Y * w11 - w10 * Y * a_b * w0 + 7.5 * w16 * J_2 * Y * w14
    Phi_3_1_rate = 2 * Phi_4_1 + Phi_1_1 * w15 + Phi_2_1 * w17
    Phi_3_2_rate = 2 * Phi_4_2 + Phi_1_2 * w15 + Phi_2_2 * w17
    Phi_3_3_rate = 2 * Phi_4_3 + Phi_1_3 * w15 + Phi_2_3 * w17
    Phi_3_4_rate = 2 * Phi_4_4 + Phi_1_4 * w15 + Phi_2_4 * w17
    w18 = w8 - w12 * (J_2 - 2 * w2) - 3 * w2 * w3 * w9 * w5 + w13 * w2 * w14
    Phi_4_1_rate = Phi_1_1 * w17 - 2 * Phi_3_1 + Phi_2_1 * w18
    Phi_4_2_rate = Phi_1_2 * w17 - 2 * Phi_3_2 + Phi_2_2 * w18
    Phi_4_3_rate = Phi_1_3 * w17 - 2 * Phi_3_3 + Phi_2_3 * w18
    Phi_4_4_rate = Phi_1_4 * w17 - 2 * Phi_3_4 + Phi_2_4 * w18
    Phi_1_1_rate = Phi_3_1
    Phi_1_2_rate = Phi_3_2
    Phi_1_3_rate = Phi_3_3
    Phi_1_4_rate = Phi_3_4
    Phi_2_1_rate = Phi_4_1
    Phi_2_2_rate = Phi_4_2
    Phi_2_3_rate = Phi_4_3
    Phi_2_4_rate = Phi_4_4
    results = (
        Phi_1_1_rate,
        Phi_1_2_rate,
        Phi_1_3_rate,
        Phi_1_4_rate,
        Phi_2_1_rate,
        Phi_2_2_rate,
        Phi_2_3_rate,
        Phi_2_4_rate,
        Phi_3_1_rate,
        Phi_3_2_rate,
        Phi_3_3_rate,
        Phi_3_4_rate,
        Phi_4_1_rate,
        Phi_4_2_rate,
        Phi_4_3_rate,
        Phi_4_4_rate,
    )
    return tuple(xp.outputs(results, X))
