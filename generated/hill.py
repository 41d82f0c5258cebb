"""Written by `orbitproof generate` from orbitproof.derive.studies.hill. Do not edit."""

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


def two_body(
    r_x: Any,
    r_y: Any,
    r_z: Any,
    v_x: Any,
    v_y: Any,
    v_z: Any,
    mu: Any,
    *,
    xp: Any = NUMPY,
) -> tuple[Any, ...]:
    """Rates of a state about a point mass.

    Args:
        r_x: inertial position, x
        r_y: inertial position, y
        r_z: inertial position, z
        v_x: inertial velocity, x
        v_y: inertial velocity, y
        v_z: inertial velocity, z
        mu: gravitational parameter

    Returns:
        The tuple of r_x_rate, r_y_rate, r_z_rate, v_x_rate, v_y_rate, v_z_rate.

    Operations: 11
    """
    r_x, r_y, r_z, v_x, v_y, v_z, mu = xp.inputs(r_x, r_y, r_z, v_x, v_y, v_z, mu)
    w0 = -(mu * (r_x**2 + r_y**2 + r_z**2) ** -1.5)
    v_x_rate = w0 * r_x
    v_y_rate = w0 * r_y
    v_z_rate = w0 * r_z
    r_x_rate = v_x
    r_y_rate = v_y
    r_z_rate = v_z
    results = (r_x_rate, r_y_rate, r_z_rate, v_x_rate, v_y_rate, v_z_rate)
    return tuple(xp.outputs(results, r_x))


def variational(
    r_x: Any,
    r_y: Any,
    r_z: Any,
    v_x: Any,
    v_y: Any,
    v_z: Any,
    delta_r_x: Any,
    delta_r_y: Any,
    delta_r_z: Any,
    delta_v_x: Any,
    delta_v_y: Any,
    delta_v_z: Any,
    mu: Any,
    *,
    xp: Any = NUMPY,
) -> tuple[Any, ...]:
    """Rates of a two-body state and of a small deviation from it.

    Args:
        r_x: inertial position, x
        r_y: inertial position, y
        r_z: inertial position, z
        v_x: inertial velocity, x
        v_y: inertial velocity, y
        v_z: inertial velocity, z
        delta_r_x: deviation of r_x
        delta_r_y: deviation of r_y
        delta_r_z: deviation of r_z
        delta_v_x: deviation of v_x
        delta_v_y: deviation of v_y
        delta_v_z: deviation of v_z
        mu: gravitational parameter

    Returns:
        The tuple of r_x_rate, r_y_rate, r_z_rate, v_x_rate, v_y_rate, v_z_rate,
        delta_r_x_rate, delta_r_y_rate, delta_r_z_rate, delta_v_x_rate, delta_v_y_rate,
        delta_v_z_rate.

    Operations: 48
    """
    given = xp.inputs(
        r_x,
        r_y,
        r_z,
        v_x,
        v_y,
        v_z,
        delta_r_x,
        delta_r_y,
        delta_r_z,
        delta_v_x,
        delta_v_y,
        delta_v_z,
        mu,
    )
    (
        r_x,
        r_y,
        r_z,
        v_x,
        v_y,
        v_z,
        delta_r_x,
        delta_r_y,
        delta_r_z,
        delta_v_x,
        delta_v_y,
        delta_v_z,
        mu,
    ) = given
    w0 = r_x**2
    w1 = r_y**2
    w2 = r_z**2
    w3 = w0 + w1 + w2
    w4 = w3**-1.5
    v_x_rate = -r_x * mu * w4
    v_y_rate = -r_y * mu * w4
    v_z_rate = -r_z * mu * w4
    w5 = mu * w3**-2.5
    w6 = 3 * w5
    w7 = mu * w4
    w8 = w5 * r_x
    w9 = 3 * (w8 * r_y)
    w10 = 3 * (w8 * r_z)
    delta_v_x_rate = delta_r_x * (w6 * w0 - w7) + w9 * delta_r_y + w10 * delta_r_z
    w11 = 3 * (w5 * r_y * r_z)
    delta_v_y_rate = delta_r_y * (w6 * w1 - w7) + w9 * delta_r_x + w11 * delta_r_z
    delta_v_z_rate = delta_r_z * (w6 * w2 - w7) + w10 * delta_r_x + w11 * delta_r_y
    r_x_rate = v_x
    r_y_rate = v_y
    r_z_rate = v_z
    delta_r_x_rate = delta_v_x
    delta_r_y_rate = delta_v_y
    delta_r_z_rate = delta_v_z
    results = (
        r_x_rate,
        r_y_rate,
        r_z_rate,
        v_x_rate,
        v_y_rate,
        v_z_rate,
        delta_r_x_rate,
        delta_r_y_rate,
        delta_r_z_rate,
        delta_v_x_rate,
        delta_v_y_rate,
        delta_v_z_rate,
    )
    return tuple(xp.outputs(results, r_x))


def clohessy_wiltshire(
    x: Any,
    y: Any,
    z: Any,
    xdot: Any,
    ydot: Any,
    zdot: Any,
    n: Any,
    *,
    xp: Any = NUMPY,
) -> tuple[Any, ...]:
    """Rates of the RSW state near a circular chief.

    Args:
        x: radial offset
        y: along-track offset
        z: normal offset
        xdot: radial velocity
        ydot: along-track velocity
        zdot: normal velocity
        n: mean motion of the chief

    Returns:
        The tuple of x_rate, y_rate, z_rate, xdot_rate, ydot_rate, zdot_rate.

    Operations: 10
    """
    x, y, z, xdot, ydot, zdot, n = xp.inputs(x, y, z, xdot, ydot, zdot, n)
    w0 = n**2
    xdot_rate = 2 * ydot * n + 3 * x * w0
    ydot_rate = -2 * xdot * n
    zdot_rate = -z * w0
    x_rate = xdot
    y_rate = ydot
    z_rate = zdot
    results = (x_rate, y_rate, z_rate, xdot_rate, ydot_rate, zdot_rate)
    return tuple(xp.outputs(results, x))


def circular_transition(n: Any, t: Any, *, xp: Any = NUMPY) -> tuple[Any, ...]:
    """The 6 by 6 transition matrix of the RSW state near a circular chief, row by row.

    Args:
        n: mean motion of the chief
        t: time elapsed

    Returns:
        The tuple of Phi_11, Phi_12, Phi_13, Phi_14, Phi_15, Phi_16, Phi_21, Phi_22, Phi_23,
        Phi_24, Phi_25, Phi_26, Phi_31, Phi_32, Phi_33, Phi_34, Phi_35, Phi_36, Phi_41,
        Phi_42, Phi_43, Phi_44, Phi_45, Phi_46, Phi_51, Phi_52, Phi_53, Phi_54, Phi_55,
        Phi_56, Phi_61, Phi_62, Phi_63, Phi_64, Phi_65, Phi_66.

    Operations: 28
    """
    n, t = xp.inputs(n, t)
    w0 = n * t
    Phi_33 = xp.cos(w0)
    Phi_11 = 4 - 3 * Phi_33
    w1 = xp.sin(w0)
    Phi_14 = w1 / n
    w2 = 2 / n
    w3 = 2 * Phi_33 / n
    Phi_15 = w2 - w3
    Phi_21 = 6 * w1 - 6 * w0
    Phi_24 = w3 - w2
    Phi_25 = 4 * w1 / n - 3 * t
    w4 = n * w1
    Phi_41 = 3 * w4
    Phi_45 = 2 * w1
    w5 = 6 * n
    Phi_51 = w5 * Phi_33 - w5
    Phi_54 = -2 * w1
    Phi_55 = 4 * Phi_33 - 3
    Phi_63 = -w4
    Phi_12 = xp.number(0)
    Phi_13 = xp.number(0)
    Phi_16 = xp.number(0)
    Phi_22 = xp.number(1)
    Phi_23 = xp.number(0)
    Phi_26 = xp.number(0)
    Phi_31 = xp.number(0)
    Phi_32 = xp.number(0)
    Phi_34 = xp.number(0)
    Phi_35 = xp.number(0)
    Phi_36 = Phi_14
    Phi_42 = xp.number(0)
    Phi_43 = xp.number(0)
    Phi_44 = Phi_33
    Phi_46 = xp.number(0)
    Phi_52 = xp.number(0)
    Phi_53 = xp.number(0)
    Phi_56 = xp.number(0)
    Phi_61 = xp.number(0)
    Phi_62 = xp.number(0)
    Phi_64 = xp.number(0)
    Phi_65 = xp.number(0)
    Phi_66 = Phi_33
    results = (
        Phi_11,
        Phi_12,
        Phi_13,
        Phi_14,
        Phi_15,
        Phi_16,
        Phi_21,
        Phi_22,
        Phi_23,
        Phi_24,
        Phi_25,
        Phi_26,
        Phi_31,
        Phi_32,
        Phi_33,
        Phi_34,
        Phi_35,
        Phi_36,
        Phi_41,
        Phi_42,
        Phi_43,
        Phi_44,
        Phi_45,
        Phi_46,
        Phi_51,
        Phi_52,
        Phi_53,
        Phi_54,
        Phi_55,
        Phi_56,
        Phi_61,
        Phi_62,
        Phi_63,
        Phi_64,
        Phi_65,
        Phi_66,
    )
    return tuple(xp.outputs(results, n))


def eccentric_transition(
    e: Any,
    k: Any,
    f_0: Any,
    f: Any,
    t: Any,
    *,
    xp: Any = NUMPY,
) -> tuple[Any, ...]:
    """The 6 by 6 transition matrix of the RSW state near an eccentric chief, row by row.

    Args:
        e: eccentricity of the chief, other than 1
        k: sqrt(mu / p^3), with p the semi-latus rectum
        f_0: true anomaly at the start
        f: true anomaly at the end
        t: time elapsed

    Returns:
        The tuple of Phi_11, Phi_12, Phi_13, Phi_14, Phi_15, Phi_16, Phi_21, Phi_22, Phi_23,
        Phi_24, Phi_25, Phi_26, Phi_31, Phi_32, Phi_33, Phi_34, Phi_35, Phi_36, Phi_41,
        Phi_42, Phi_43, Phi_44, Phi_45, Phi_46, Phi_51, Phi_52, Phi_53, Phi_54, Phi_55,
        Phi_56, Phi_61, Phi_62, Phi_63, Phi_64, Phi_65, Phi_66.

    Operations: 320
    """
    e, k, f_0, f, t = xp.inputs(e, k, f_0, f, t)
    w0 = xp.cos(f_0)
    w1 = e * w0
    w2 = 1 + w1
    w3 = 2 * e
    w4 = w0**2
    w5 = e * w4
    w6 = w3 + 3 * w0 + w5
    w7 = xp.cos(f)
    w8 = (1 + e) * (e - 1)
    w9 = xp.sin(f_0)
    w10 = xp.sin(f)
    w11 = w9 * w10
    w12 = e**2
    w13 = w12 * w4
    w14 = 3 + w12 + w13 + 4 * w1
    w15 = w2**2
    w16 = 2 + w1
    w17 = k * e
    w18 = w17 * w10
    w19 = w18 * t
    w20 = k * w10
    w21 = w20 * w7 * w12 * t
    w22 = 3 * w19 - 2 + 3 * w21
    w23 = e * w7
    w24 = 1 + w23
    w25 = w8 * w24
    Phi_11 = w2 * w6 * w7 / w8 + w11 * w14 / w8 + w15 * w16 * w22 / w25
    w26 = e * w10 * w16
    w27 = 1 + w0
    w28 = w0 - 1
    w29 = e * w9
    w30 = 2 * w0
    w31 = e + w30 + w5
    Phi_12 = w26 * w27 * w28 / w8 - w29 * w31 * w7 / w8 - w29 * w15 * w22 / w25
    w32 = w9 * w7
    w33 = w8 * k
    w34 = w5 - w3 + w0
    w35 = w10 * w34
    w36 = w33 * w2
    w37 = w33 * w24
    Phi_14 = w32 / w33 - w35 / w36 + w29 * w22 / w37
    w38 = -e
    w39 = w38 - w30 - w5
    w40 = w11 * w16
    Phi_15 = w2 * w22 / w37 - w39 * w7 / w36 + w40 / w36
    w41 = w16**2
    w42 = 2 + w23
    w43 = 3 * (k * w24 * w16)
    w44 = w29 * w41 / w25 + w32 * w42 * w14 / w25 - w2 * w42 * w6 * w10 / w25
    Phi_21 = w44 + w43 * t * w15 / w8
    w45 = e**3 * w0**3 - 1 - w12 - w1 + 2 * w13
    w46 = w17 * w9
    w47 = 3 * (w46 * w24)
    w48 = w45 / w25 + w29 * w42 * w31 * w10 / w25 - w47 * t * w15 / w8
    Phi_22 = w48 + w23 * w27 * w28 * w42 * w16 / w25
    w49 = 3 * (w29 * w24)
    w50 = w1 - 1
    w51 = w36 * w24
    Phi_24 = w49 * t / w8 - w50 * w16 / w51 - w11 * w42 / w37 - w42 * w34 * w7 / w51
    w52 = 3 * (w2 * w24)
    w53 = w32 * w16
    Phi_25 = w52 * t / w8 + w29 * w16 / w51 + w42 * w39 * w10 / w51 + w53 * w42 / w51
    w54 = w38 - w0
    Phi_33 = w11 / w24 - w54 * w7 / w24
    w55 = k * w2
    w56 = w55 * w24
    Phi_36 = w0 * w10 / w56 - w32 / w56
    w57 = 3 * t * k
    w58 = w7**3
    w59 = w7**2
    w60 = w57 * w7 + w57 * w12 * w58 + 6 * w17 * t * w59 + w10
    w61 = k * w9
    w62 = w24**2
    Phi_41 = w17 * w15 * w16 * w60 / w8 + w61 * w62 * w14 * w7 / w8 - w55 * w62 * w6 * w10 / w8
    w63 = w46 * w62 * w31 * w10 / w8 - w61 * w12 * w15 * w60 / w8
    Phi_42 = w63 + w17 * w62 * w27 * w28 * w16 * w7 / w8
    w64 = w8 * w2
    Phi_44 = w12 * w60 * w9 / w8 - w11 * w62 / w8 - w62 * w34 * w7 / w64
    Phi_45 = e * w2 * w60 / w8 + w62 * w39 * w10 / w64 + w53 * w62 / w64
    w65 = w61 * w10
    w66 = e + 2 * w7 + w12 * w58 + w3 * w59
    w67 = 2 + w12 * w59 + 2 * w23
    w68 = w19 - 1 + w21
    w69 = w65 * w12 * w41 / w8 - w55 * w6 * w66 / w8 - w65 * w67 * w14 / w8
    Phi_51 = w69 - w43 * w15 * w68 / w8
    w70 = w18 * w45 / w8 + w46 * w31 * w66 / w8 + w47 * w15 * w68 / w8
    Phi_52 = w70 - w18 * w27 * w28 * w16 * w67 / w8
    Phi_54 = w35 * w67 / w64 - w66 * w9 / w8 - w49 * w68 / w8 - w26 * w50 / w64
    Phi_55 = w39 * w66 / w64 - w52 * w68 / w8 + w40 * w12 / w64 - w40 * w67 / w64
    w71 = e + w7
    Phi_63 = w61 * w71 + w20 * w54
    Phi_66 = w71 * w0 / w2 + w11 / w2
    Phi_13 = xp.number(0)
    Phi_16 = xp.number(0)
    Phi_23 = xp.number(0)
    Phi_26 = xp.number(0)
    Phi_31 = xp.number(0)
    Phi_32 = xp.number(0)
    Phi_34 = xp.number(0)
    Phi_35 = xp.number(0)
    Phi_43 = xp.number(0)
    Phi_46 = xp.number(0)
    Phi_53 = xp.number(0)
    Phi_56 = xp.number(0)
    Phi_61 = xp.number(0)
    Phi_62 = xp.number(0)
    Phi_64 = xp.number(0)
    Phi_65 = xp.number(0)
    results = (
        Phi_11,
        Phi_12,
        Phi_13,
        Phi_14,
        Phi_15,
        Phi_16,
        Phi_21,
        Phi_22,
        Phi_23,
        Phi_24,
        Phi_25,
        Phi_26,
        Phi_31,
        Phi_32,
        Phi_33,
        Phi_34,
        Phi_35,
        Phi_36,
        Phi_41,
        Phi_42,
        Phi_43,
        Phi_44,
        Phi_45,
        Phi_46,
        Phi_51,
        Phi_52,
        Phi_53,
        Phi_54,
        Phi_55,
        Phi_56,
        Phi_61,
        Phi_62,
        Phi_63,
        Phi_64,
        Phi_65,
        Phi_66,
    )
    return tuple(xp.outputs(results, e))
