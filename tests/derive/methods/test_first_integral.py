import pytest
import sympy as sp

from orbitproof.derive.methods.first_integral import NoIntegralFound, first_integral
from orbitproof.derive.methods.potential import vanishes

x, y, z, u, v, w, t = sp.symbols("x y z u v w t", real=True)
n, mu, k, m1, m2 = sp.symbols("n mu k m1 m2", positive=True)
r, r3 = sp.sqrt(x**2 + y**2), sp.sqrt(x**2 + y**2 + z**2)
kinetic = (u**2 + v**2) / 2


def from_potential(potential, turning=0):
    forces = {u: 2 * turning * v - potential.diff(x), v: -2 * turning * u - potential.diff(y)}
    return {x: u, y: v, **forces}


def three_body_potential(mu):
    r1, r2 = sp.sqrt((x + mu) ** 2 + y**2), sp.sqrt((x - 1 + mu) ** 2 + y**2)
    return -(x**2 + y**2) / 2 - (1 - mu) / r1 - mu / r2


KNOWN = {
    "Hill": (
        {x: u, y: v, u: 2 * v + 3 * x - x / r**3, v: -2 * u - y / r**3},
        kinetic - 3 * x**2 / 2 - 1 / r,
    ),
    "Clohessy-Wiltshire": (
        {x: u, y: v, z: w, u: 2 * n * v + 3 * n**2 * x, v: -2 * n * u, w: -(n**2) * z},
        kinetic + w**2 / 2 + n**2 * (z**2 - 3 * x**2) / 2,
    ),
    "Kepler": (
        {x: u, y: v, z: w, u: -mu * x / r3**3, v: -mu * y / r3**3, w: -mu * z / r3**3},
        kinetic + w**2 / 2 - mu / r3,
    ),
    "Kepler in polar coordinates": (
        {x: u, y: v, u: x * v**2 - mu / x**2, v: -2 * u * v / x},
        (u**2 + x**2 * v**2) / 2 - mu / x,
    ),
    "pendulum": ({x: u, u: -k * sp.sin(x)}, u**2 / 2 - k * sp.cos(x)),
    "three bodies": (
        from_potential(three_body_potential(mu), turning=1),
        kinetic + three_body_potential(mu),
    ),
    "oblate planet": (
        from_potential(k * (3 * y**2 / r**5 - 1 / r**3) - 1 / r),
        kinetic + k * (3 * y**2 / r**5 - 1 / r**3) - 1 / r,
    ),
    "screened attraction": (from_potential(-sp.exp(-r) / r), kinetic - sp.exp(-r) / r),
    "charge in an uneven magnetic field": (from_potential(x * y, turning=x**2), kinetic + x * y),
    "two masses": (
        {x: u, y: v, u: k * (y - x) ** 3 / m1, v: k * (x - y) ** 3 / m2},
        (m1 * u**2 + m2 * v**2) / 2 + k * (x - y) ** 4 / 4,
    ),
    "canonical momenta": (
        {x: u + y, y: v - x, u: v - x / r**3, v: -u - y / r**3},
        kinetic + u * y - v * x - 1 / r,
    ),
}


@pytest.mark.parametrize("name", KNOWN)
def test_finds_the_known_integral(name):
    rates, expected = KNOWN[name]
    found = first_integral(rates)
    assert vanishes(found["integral"] - expected)
    assert all(vanishes(e) for step in found.steps for e in sp.Matrix([step.residual]))


def test_a_distance_written_in_two_ways_is_one_distance():
    rates = from_potential(three_body_potential(mu), turning=1)
    rates[v] = rates[v].xreplace({(x + mu) ** 2: sp.expand((x + mu) ** 2)})
    assert vanishes(first_integral(rates)["potential"] - three_body_potential(mu))


@pytest.mark.parametrize("ratio", [0.012277471, 0.01215058560962404, 3.0034896e-6])
def test_a_float_multiplied_into_a_bracket_leaves_no_curl(ratio):
    r1, r2 = sp.sqrt((x + ratio) ** 2 + y**2), sp.sqrt((x - 1 + ratio) ** 2 + y**2)
    rates = {
        x: u,
        y: v,
        u: 2 * v + x - (1 - ratio) * (x + ratio) / r1**3 - ratio * (x - 1 + ratio) / r2**3,
        v: -2 * u + y - (1 - ratio) * y / r1**3 - ratio * y / r2**3,
    }
    error = first_integral(rates)["potential"] - three_body_potential(ratio)
    assert abs(error.subs({x: 0.3, y: 0.4})) < 1e-14


@pytest.mark.parametrize(
    ("rates", "reason"),
    [
        ({x: u, u: -x - k * u}, "depend on velocity do work"),
        ({x: u, y: v, u: x * y, v: sp.sin(x) * y**3}, "curl in x and y"),
        ({x: u, u: -x + sp.cos(t)}, "contain the time t"),
        ({x: y - x, y: x * (28 - z) - y, z: x * y - z}, "neither positions"),
        ({x: u, u: sp.sin(sp.sin(x))}, "no closed form"),
    ],
)
def test_says_why_it_finds_none(rates, reason):
    with pytest.raises(NoIntegralFound, match=f"found no Jacobi-type integral: .*{reason}"):
        first_integral(rates, time=t)
