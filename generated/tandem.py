"""Written by `orbitproof generate` from orbitproof.derive.studies.tandem. Do not edit."""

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


def point_gravity(x: Any, y: Any, z: Any, *, xp: Any = NUMPY) -> tuple[Any, ...]:
    """Acceleration towards a point mass with GM = 1.

    Args:
        x: inertial x, in Earth radii
        y: inertial y, in Earth radii
        z: inertial z, in Earth radii

    Returns:
        The tuple of ax, ay, az.

    Operations: 12
    """
    x, y, z = xp.inputs(x, y, z)
    w0 = (x**2 + y**2 + z**2) ** -1.5
    ax = -x * w0
    ay = -y * w0
    az = -z * w0
    results = (ax, ay, az)
    return tuple(xp.outputs(results, x))


def oblate_gravity(x: Any, y: Any, z: Any, J_2: Any, *, xp: Any = NUMPY) -> tuple[Any, ...]:
    """Acceleration of a point mass and J2, with GM = 1 and the pole along z.

    Args:
        x: inertial x, in Earth radii
        y: inertial y, in Earth radii
        z: inertial z, in Earth radii
        J_2: the Earth's second zonal harmonic

    Returns:
        The tuple of ax, ay, az.

    Operations: 20
    """
    x, y, z, J_2 = xp.inputs(x, y, z, J_2)
    w0 = z**2
    w1 = x**2 + y**2 + w0
    w2 = J_2 * w1**-2.5
    w3 = 7.5 * J_2 * w0 * w1**-3.5 - w1**-1.5 - 1.5 * w2
    ax = x * w3
    ay = y * w3
    az = z * (w3 - 3 * w2)
    results = (ax, ay, az)
    return tuple(xp.outputs(results, x))


def direction(x: Any, y: Any, z: Any, *, xp: Any = NUMPY) -> tuple[Any, ...]:
    """Unit vector along an offset.

    Args:
        x: x of the offset from the other satellite
        y: y of the offset from the other satellite
        z: z of the offset from the other satellite

    Returns:
        The tuple of ux, uy, uz.

    Operations: 9
    """
    x, y, z = xp.inputs(x, y, z)
    w0 = (x**2 + y**2 + z**2) ** -0.5
    ux = x * w0
    uy = y * w0
    uz = z * w0
    results = (ux, uy, uz)
    return tuple(xp.outputs(results, x))


def push(x: Any, y: Any, z: Any, epsilon: Any, k: Any, *, xp: Any = NUMPY) -> tuple[Any, ...]:
    """Acceleration away from another satellite, for one power law; negative is towards it.

    Args:
        x: x of the offset from the other satellite
        y: y of the offset from the other satellite
        z: z of the offset from the other satellite
        epsilon: factor of the mutual perturbing function
        k: power of the distance in the mutual perturbing function

    Returns:
        The tuple of away.

    Operations: 10
    """
    x, y, z, epsilon, k = xp.inputs(x, y, z, epsilon, k)
    away = k * epsilon * (x**2 + y**2 + z**2) ** (0.5 * k - 0.5)
    results = (away,)
    return tuple(xp.outputs(results, x))


def ellipse_distance(psi: Any, s: Any, *, xp: Any = NUMPY) -> tuple[Any, ...]:
    """Distance between the pair, in units of a Δe.

    Args:
        psi: phase on the relative ellipse, in radians
        s: difference of mean longitudes over that of the eccentricity vectors

    Returns:
        The tuple of distance.

    Operations: 8
    """
    psi, s = xp.inputs(psi, s)
    distance = xp.sqrt((s + 2 * xp.sin(psi)) ** 2 + xp.cos(psi) ** 2)
    results = (distance,)
    return tuple(xp.outputs(results, psi))


def mean_distance(s: Any, *, xp: Any = NUMPY) -> tuple[Any, ...]:
    """Mean distance over an orbit, in units of a Δe, with an error of order 6 in s.

    Args:
        s: difference of mean longitudes over that of the eccentricity vectors

    Returns:
        The tuple of mean.

    Operations: 18
    """
    (s,) = xp.inputs(s)
    w0 = xp.ellipe(xp.number("0.75"))
    w1 = 4 * w0
    w2 = xp.ellipk(xp.number("0.75"))
    mean = w1 / xp.pi + s**2 * (w1 - w2) / (6 * xp.pi) + s**4 * (5 * w0 - 2 * w2) / (216 * xp.pi)
    results = (mean,)
    return tuple(xp.outputs(results, s))


def curvature_integrand(psi: Any, k: Any, *, xp: Any = NUMPY) -> tuple[Any, ...]:
    """The function whose mean over psi is c(k).

    Args:
        psi: phase on the relative ellipse, in radians
        k: power of the distance in the mutual perturbing function

    Returns:
        The tuple of integrand.

    Operations: 10
    """
    psi, k = xp.inputs(psi, k)
    w0 = xp.sin(psi) ** 2
    integrand = k**2 * (1 + 3 * w0) ** (0.5 * k - 1) * w0
    results = (integrand,)
    return tuple(xp.outputs(results, psi))


def distance_range(A: Any, *, xp: Any = NUMPY) -> tuple[Any, ...]:
    """Least and greatest distance during a swing, in units of a Δe.

    Args:
        A: amplitude of s

    Returns:
        The tuple of nearest, farthest.

    Operations: 10
    """
    (A,) = xp.inputs(A)

    def w0() -> Any:
        return xp.sqrt(1 - A**2 / 3)

    def w2() -> Any:
        return xp.where(A < 2, lambda: 2 - A, lambda: xp.number(0))

    nearest = xp.where(A < 1.5, w0, w2)
    farthest = 2 + A
    results = (nearest, farthest)
    return tuple(xp.outputs(results, A))


def allowed_amplitude(d: Any, *, xp: Any = NUMPY) -> tuple[Any, ...]:
    """Largest amplitude of s that keeps a clearance; 0 if none does.

    Args:
        d: clearance, in units of a Δe

    Returns:
        The tuple of amplitude.

    Operations: 9
    """
    (d,) = xp.inputs(d)

    def w2() -> Any:

        def w0() -> Any:
            return xp.sqrt(3 - 3 * d**2)

        return xp.where(d < 1, w0, lambda: xp.number(0))

    amplitude = xp.where(d < 0.5, lambda: 2 - d, w2)
    results = (amplitude,)
    return tuple(xp.outputs(results, d))


def mean_axis(
    a: Any,
    e: Any,
    i: Any,
    r: Any,
    z: Any,
    J_2: Any,
    *,
    xp: Any = NUMPY,
) -> tuple[Any, ...]:
    """Mean semi-major axis from osculating elements, to first order in J2.

    Args:
        a: semi-major axis, in Earth radii
        e: eccentricity
        i: inclination, in radians
        r: distance from the Earth's centre, in Earth radii
        z: height above the equator
        J_2: the Earth's second zonal harmonic

    Returns:
        The tuple of mean.

    Operations: 25
    """
    a, e, i, r, z, J_2 = xp.inputs(a, e, i, r, z, J_2)
    w0 = 0.25 * J_2 * (1 - e**2) ** -1.5 * (3 * xp.sin(i) ** 2 - 2) / a**3
    mean = a + 2 * a**2 * (J_2 * (1.5 * z**2 / r**2 - 0.5) / r**3 - w0)
    results = (mean,)
    return tuple(xp.outputs(results, a))


def frequency_squared(
    a: Any,
    Delta_e: Any,
    epsilon: Any,
    k: Any,
    N: Any,
    c: Any,
    *,
    xp: Any = NUMPY,
) -> tuple[Any, ...]:
    """Square of the angular frequency of a small swing, for one power law.

    Args:
        a: semi-major axis, in Earth radii
        Delta_e: length of the difference of the eccentricity vectors
        epsilon: factor of the mutual perturbing function
        k: power of the distance in the mutual perturbing function
        N: number of satellites that thrust: 1 or 2
        c: c(k), the mean of curvature_integrand

    Returns:
        The tuple of square.

    Operations: 7
    """
    a, Delta_e, epsilon, k, N, c = xp.inputs(a, Delta_e, epsilon, k, N, c)
    square = 3 * N * c * epsilon * (Delta_e * a) ** (k - 2)
    results = (square,)
    return tuple(xp.outputs(results, a))


def potential_integrand(
    psi: Any,
    s: Any,
    a: Any,
    Delta_e: Any,
    epsilon: Any,
    k: Any,
    N: Any,
    *,
    xp: Any = NUMPY,
) -> tuple[Any, ...]:
    """The function whose mean over psi is the potential in which s swings.

    Args:
        psi: phase on the relative ellipse, in radians
        s: difference of mean longitudes over that of the eccentricity vectors
        a: semi-major axis, in Earth radii
        Delta_e: length of the difference of the eccentricity vectors
        epsilon: factor of the mutual perturbing function
        k: power of the distance in the mutual perturbing function
        N: number of satellites that thrust: 1 or 2

    Returns:
        The tuple of integrand.

    Operations: 16
    """
    psi, s, a, Delta_e, epsilon, k, N = xp.inputs(psi, s, a, Delta_e, epsilon, k, N)
    w0 = ((s + 2 * xp.sin(psi)) ** 2 + xp.cos(psi) ** 2) ** (0.5 * k)
    integrand = 3 * N * epsilon * (Delta_e * a) ** (k - 2) * w0
    results = (integrand,)
    return tuple(xp.outputs(results, psi))


def ripple_integrand(
    psi: Any,
    a: Any,
    Delta_e: Any,
    epsilon: Any,
    k: Any,
    N: Any,
    *,
    xp: Any = NUMPY,
) -> tuple[Any, ...]:
    """Its integral over psi from 0 to pi/2 is what the thrust adds to the mean Δa.

    Args:
        psi: phase on the relative ellipse, in radians
        a: semi-major axis, in Earth radii
        Delta_e: length of the difference of the eccentricity vectors
        epsilon: factor of the mutual perturbing function
        k: power of the distance in the mutual perturbing function
        N: number of satellites that thrust: 1 or 2

    Returns:
        The tuple of integrand.

    Operations: 20
    """
    psi, a, Delta_e, epsilon, k, N = xp.inputs(psi, a, Delta_e, epsilon, k, N)
    w0 = xp.sin(psi)
    w1 = 4 * k * N * epsilon * a**2 * (Delta_e * a) ** k
    integrand = w1 * (xp.cos(psi) ** 2 + 4 * w0**2) ** (0.5 * k - 1) * w0 / Delta_e
    results = (integrand,)
    return tuple(xp.outputs(results, psi))


def swing_energy(a: Any, Delta_a: Any, Delta_e: Any, *, xp: Any = NUMPY) -> tuple[Any, ...]:
    """Energy of the swing above the potential's floor, for a start at s = 0.

    Args:
        a: semi-major axis, in Earth radii
        Delta_a: first satellite's mean semi-major axis minus the second's
        Delta_e: length of the difference of the eccentricity vectors

    Returns:
        The tuple of energy.

    Operations: 6
    """
    a, Delta_a, Delta_e = xp.inputs(a, Delta_a, Delta_e)
    energy = 1.125 * Delta_a**2 / (Delta_e**2 * a**5)
    results = (energy,)
    return tuple(xp.outputs(results, a))


def swing_speed(V: Any, *, xp: Any = NUMPY) -> tuple[Any, ...]:
    """Rate of s.

    Args:
        V: how far the potential is below its value at the turning point

    Returns:
        The tuple of speed.

    Operations: 3
    """
    (V,) = xp.inputs(V)
    speed = xp.sqrt(xp.number(2)) * xp.sqrt(V)
    results = (speed,)
    return tuple(xp.outputs(results, V))
