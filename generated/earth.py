"""Written by `orbitproof generate` from orbitproof.derive.studies.earth. Do not edit."""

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


def oblate_gravity(
    x: Any,
    y: Any,
    z: Any,
    mu: Any,
    R: Any,
    J_2: Any,
    *,
    xp: Any = NUMPY,
) -> tuple[Any, ...]:
    """Gravity of an oblate Earth: the acceleration.

    Args:
        x: inertial position, x
        y: inertial position, y
        z: inertial position, z
        mu: gravitational parameter
        R: the Earth's equatorial radius
        J_2: oblateness

    Returns:
        The tuple of a_x, a_y, a_z.

    Operations: 25
    """
    x, y, z, mu, R, J_2 = xp.inputs(x, y, z, mu, R, J_2)
    w0 = z**2
    w1 = x**2 + y**2 + w0
    w2 = mu * w1**-1.5
    w3 = 1.5 * (J_2 * R**2)
    w4 = 5 * w0 / w1
    w5 = w2 * (w3 * (w4 - 1) / w1 - 1)
    a_x = w5 * x
    a_y = w5 * y
    a_z = w2 * z * (w3 * (w4 - 3) / w1 - 1)
    results = (a_x, a_y, a_z)
    return tuple(xp.outputs(results, x))


def third_body(
    x: Any,
    y: Any,
    z: Any,
    s_x: Any,
    s_y: Any,
    s_z: Any,
    mu: Any,
    *,
    xp: Any = NUMPY,
) -> tuple[Any, ...]:
    """The Sun and the Moon: the acceleration.

    Args:
        x: inertial position, x
        y: inertial position, y
        z: inertial position, z
        s_x: the body's position, x
        s_y: the body's position, y
        s_z: the body's position, z
        mu: the body's GM

    Returns:
        The tuple of a_x, a_y, a_z.

    Operations: 30
    """
    x, y, z, s_x, s_y, s_z, mu = xp.inputs(x, y, z, s_x, s_y, s_z, mu)
    w0 = -(mu * (s_x**2 + s_y**2 + s_z**2) ** -1.5)
    w1 = mu * ((s_x - x) ** 2 + (s_y - y) ** 2 + (s_z - z) ** 2) ** -1.5
    a_x = w0 * s_x - w1 * (x - s_x)
    a_y = w0 * s_y - w1 * (y - s_y)
    a_z = w0 * s_z - w1 * (z - s_z)
    results = (a_x, a_y, a_z)
    return tuple(xp.outputs(results, x))


def height(x: Any, y: Any, z: Any, R: Any, f: Any, *, xp: Any = NUMPY) -> tuple[Any, ...]:
    """Height above the ellipsoid.

    Args:
        x: inertial position, x
        y: inertial position, y
        z: inertial position, z
        R: the Earth's equatorial radius
        f: the Earth's flattening

    Returns:
        The tuple of height.

    Operations: 11
    """
    x, y, z, R, f = xp.inputs(x, y, z, R, f)
    w0 = z**2
    w1 = x**2 + y**2 + w0
    height = xp.sqrt(w1) - R * (1 - f * w0 / w1)
    results = (height,)
    return tuple(xp.outputs(results, x))


def gas_density(h: Any, rho_0: Any, H: Any, *, xp: Any = NUMPY) -> tuple[Any, ...]:
    """Density of one gas in hydrostatic balance.

    Args:
        h: height above the base
        rho_0: density at the base
        H: scale height

    Returns:
        The tuple of density.

    Operations: 4
    """
    h, rho_0, H = xp.inputs(h, rho_0, H)
    density = rho_0 * xp.exp(-h / H)
    results = (density,)
    return tuple(xp.outputs(results, h))


def drag(
    x: Any,
    y: Any,
    z: Any,
    v_x: Any,
    v_y: Any,
    v_z: Any,
    n_0: Any,
    rho: Any,
    B: Any,
    *,
    xp: Any = NUMPY,
) -> tuple[Any, ...]:
    """Drag in a co-rotating atmosphere: the acceleration.

    Args:
        x: inertial position, x
        y: inertial position, y
        z: inertial position, z
        v_x: inertial velocity, x
        v_y: inertial velocity, y
        v_z: inertial velocity, z
        n_0: the Earth's rate of rotation about z
        rho: air density
        B: C_D times area over mass

    Returns:
        The tuple of a_x, a_y, a_z.

    Operations: 16
    """
    x, y, z, v_x, v_y, v_z, n_0, rho, B = xp.inputs(x, y, z, v_x, v_y, v_z, n_0, rho, B)
    w0 = v_x + n_0 * y
    w1 = v_y - n_0 * x
    w2 = -0.5 * (B * rho * xp.sqrt(v_z**2 + w0**2 + w1**2))
    a_x = w2 * w0
    a_y = w2 * w1
    a_z = w2 * v_z
    results = (a_x, a_y, a_z)
    return tuple(xp.outputs(results, x))


def sun_elevation(
    x: Any,
    y: Any,
    z: Any,
    s_x: Any,
    s_y: Any,
    s_z: Any,
    R: Any,
    R_s: Any,
    *,
    xp: Any = NUMPY,
) -> tuple[Any, ...]:
    """Height of the Sun's centre above the Earth's limb, in solar radii.

    Args:
        x: inertial position, x
        y: inertial position, y
        z: inertial position, z
        s_x: the body's position, x
        s_y: the body's position, y
        s_z: the body's position, z
        R: the Earth's equatorial radius
        R_s: the Sun's radius

    Returns:
        The tuple of elevation.

    Operations: 32
    """
    x, y, z, s_x, s_y, s_z, R, R_s = xp.inputs(x, y, z, s_x, s_y, s_z, R, R_s)
    w0 = (x**2 + y**2 + z**2) ** -0.5
    w1 = s_x - x
    w2 = s_y - y
    w3 = s_z - z
    w4 = (w1**2 + w2**2 + w3**2) ** -0.5
    w5 = xp.minimum(xp.number(1), w0 * w4 * (-x * w1 - y * w2 - z * w3))
    elevation = (xp.acos(xp.maximum(xp.number(-1), w5)) - xp.asin(R * w0)) / xp.asin(R_s * w4)
    results = (elevation,)
    return tuple(xp.outputs(results, x))


def sunlit_fraction(xi: Any, *, xp: Any = NUMPY) -> tuple[Any, ...]:
    """The part of the Sun's disc that is in view.

    Args:
        xi: the Sun's elevation, in solar radii

    Returns:
        The tuple of fraction.

    Operations: 13
    """
    (xi,) = xp.inputs(xi)
    w0 = xp.maximum(xp.number(-1), xp.minimum(xp.number(1), xi))
    fraction = 0.5 + 2 * (0.5 * xp.asin(w0) + 0.5 * xp.sqrt(1 - w0**2) * w0) / xp.pi
    results = (fraction,)
    return tuple(xp.outputs(results, xi))


def solar_pressure(
    x: Any,
    y: Any,
    z: Any,
    s_x: Any,
    s_y: Any,
    s_z: Any,
    nu: Any,
    P: Any,
    a_u: Any,
    A: Any,
    *,
    xp: Any = NUMPY,
) -> tuple[Any, ...]:
    """Solar pressure and the Earth's shadow: the acceleration.

    Args:
        x: inertial position, x
        y: inertial position, y
        z: inertial position, z
        s_x: the body's position, x
        s_y: the body's position, y
        s_z: the body's position, z
        nu: sunlit fraction
        P: pressure of sunlight at one astronomical unit
        a_u: the astronomical unit
        A: C_R times area over mass

    Returns:
        The tuple of a_x, a_y, a_z.

    Operations: 20
    """
    x, y, z, s_x, s_y, s_z, nu, P, a_u, A = xp.inputs(x, y, z, s_x, s_y, s_z, nu, P, a_u, A)
    w0 = A * P * nu * a_u**2 * ((s_x - x) ** 2 + (s_y - y) ** 2 + (s_z - z) ** 2) ** -1.5
    a_x = w0 * (x - s_x)
    a_y = w0 * (y - s_y)
    a_z = w0 * (z - s_z)
    results = (a_x, a_y, a_z)
    return tuple(xp.outputs(results, x))


def relativity(
    x: Any,
    y: Any,
    z: Any,
    v_x: Any,
    v_y: Any,
    v_z: Any,
    mu: Any,
    c: Any,
    *,
    xp: Any = NUMPY,
) -> tuple[Any, ...]:
    """The relativistic correction: the acceleration.

    Args:
        x: inertial position, x
        y: inertial position, y
        z: inertial position, z
        v_x: inertial velocity, x
        v_y: inertial velocity, y
        v_z: inertial velocity, z
        mu: gravitational parameter
        c: speed of light

    Returns:
        The tuple of a_x, a_y, a_z.

    Operations: 48
    """
    x, y, z, v_x, v_y, v_z, mu, c = xp.inputs(x, y, z, v_x, v_y, v_z, mu, c)
    w0 = -mu
    w1 = x**2 + y**2 + z**2
    w2 = xp.sqrt(w1)
    w3 = v_x**2 + v_y**2 + v_z**2
    w4 = 4 * (w2 * (v_x * x + v_y * y + v_z * z))
    w5 = c**2 * w1**2
    a_x = w0 * (x * w2 * w3 - 4 * x * mu - w4 * v_x) / w5
    w6 = w2 * w3
    a_y = w0 * (w6 * y - 4 * y * mu - w4 * v_y) / w5
    a_z = w0 * (w6 * z - 4 * z * mu - w4 * v_z) / w5
    results = (a_x, a_y, a_z)
    return tuple(xp.outputs(results, x))


def lorentz(
    x: Any,
    y: Any,
    z: Any,
    v_x: Any,
    v_y: Any,
    v_z: Any,
    n_0: Any,
    g_x: Any,
    g_y: Any,
    g_z: Any,
    R: Any,
    q: Any,
    *,
    xp: Any = NUMPY,
) -> tuple[Any, ...]:
    """The Lorentz force of a co-rotating dipole: the acceleration.

    Args:
        x: inertial position, x
        y: inertial position, y
        z: inertial position, z
        v_x: inertial velocity, x
        v_y: inertial velocity, y
        v_z: inertial velocity, z
        n_0: the Earth's rate of rotation about z
        g_x: the dipole's Gauss coefficient along x
        g_y: the dipole's Gauss coefficient along y
        g_z: the dipole's Gauss coefficient along z
        R: the dipole's reference radius
        q: charge over mass

    Returns:
        The tuple of a_x, a_y, a_z.

    Operations: 45
    """
    given = xp.inputs(x, y, z, v_x, v_y, v_z, n_0, g_x, g_y, g_z, R, q)
    x, y, z, v_x, v_y, v_z, n_0, g_x, g_y, g_z, R, q = given
    w0 = v_y - n_0 * x
    w1 = R**3
    w2 = x**2 + y**2 + z**2
    w3 = w2**-2.5
    w4 = g_x * x + g_y * y + g_z * z
    w5 = 3 * (w1 * w3 * w4)
    w6 = w1 * w2**-1.5
    w7 = w5 * z - w6 * g_z
    w8 = w5 * y - w6 * g_y
    a_x = q * (w0 * w7 - v_z * w8)
    w9 = 3 * x * w1 * w3 * w4 - w6 * g_x
    w10 = v_x + n_0 * y
    a_y = q * (v_z * w9 - w10 * w7)
    a_z = q * (w10 * w8 - w0 * w9)
    results = (a_x, a_y, a_z)
    return tuple(xp.outputs(results, x))
