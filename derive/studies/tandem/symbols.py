"""The symbols that the tandem derivations share."""

import sympy as sp

x, y, z, psi, s, theta = sp.symbols("x y z psi s theta", real=True)
a, r, distance = sp.symbols("a r Delta", positive=True)
e = sp.Symbol("e", nonnegative=True)
inclination = sp.Symbol("i", real=True)
delta_a = sp.Symbol("Delta_a", real=True)
delta_e = sp.Symbol("Delta_e", positive=True)
j2 = sp.Symbol("J_2", real=True)
strength = sp.Symbol("epsilon", positive=True)
k = sp.Symbol("k", real=True, nonzero=True)
thrusters = sp.Symbol("N", positive=True)

MEANINGS = {
    psi: "phase on the relative ellipse, in radians",
    s: "difference of mean longitudes over that of the eccentricity vectors",
    a: "semi-major axis, in Earth radii",
    r: "distance from the Earth's centre, in Earth radii",
    e: "eccentricity",
    inclination: "inclination, in radians",
    delta_a: "first satellite's mean semi-major axis minus the second's",
    delta_e: "length of the difference of the eccentricity vectors",
    j2: "the Earth's second zonal harmonic",
    strength: "factor of the mutual perturbing function",
    k: "power of the distance in the mutual perturbing function",
    thrusters: "number of satellites that thrust: 1 or 2",
}


def described(*symbols: sp.Symbol) -> dict[sp.Symbol, str]:
    return {symbol: MEANINGS[symbol] for symbol in symbols}
