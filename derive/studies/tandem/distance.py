"""The distance between the pair: its mean, the means of its powers, and its extremes."""

from functools import cache

import sympy as sp

from orbitproof.derive.methods.average import average
from orbitproof.derive.routine import Routine
from orbitproof.derive.steps import Derivation, Step, equation
from orbitproof.derive.studies.tandem.symbols import (
    a,
    delta_e,
    described,
    distance,
    e,
    k,
    psi,
    s,
    theta,
)

MEAN = sp.Function("F")  # the mean over ψ of (Δ / a Δe)^k, as a function of s
CURVATURE = sp.Function("c")
amplitude = sp.Symbol("A", nonnegative=True)
gap = sp.Symbol("d", positive=True)


@cache
def relative_ellipse() -> Derivation:
    longitude, periapsis, anomaly = sp.symbols("lambda varpi M", real=True)
    ex, ey = sp.symbols("e_x e_y", real=True)

    def first_order(value: sp.Expr) -> sp.Expr:
        return sp.trigsimp(value.subs(e, 0)) + e * sp.trigsimp(value.diff(e).subs(e, 0))

    # One pass through Kepler's equation, E = M + e sin E, is right to first order.
    eccentric = anomaly + e * sp.sin(anomaly)
    in_plane = sp.Matrix([sp.cos(eccentric) - e, sp.sqrt(1 - e**2) * sp.sin(eccentric)])
    radial, along = (a * sp.rot_ccw_axis3(-anomaly)[:2, :2] * in_plane).applyfunc(first_order)

    def with_vector(value: sp.Expr) -> sp.Expr:
        spread = sp.expand(sp.expand_trig(value.subs(anomaly, longitude - periapsis)))
        return spread.subs({sp.cos(periapsis): ex / e, sp.sin(periapsis): ey / e})

    offsets = [with_vector(radial - a), with_vector(along)]
    difference = {ex: delta_e * sp.cos(longitude - psi), ey: delta_e * sp.sin(longitude - psi)}
    x, y = (sp.trigsimp(offset.subs(difference)) for offset in offsets)
    y += a * theta
    square = sum(sp.expand(part.subs(theta, s * delta_e) / (a * delta_e)) ** 2 for part in (x, y))
    steps = (
        Step(
            "Solve Kepler's equation to first order in e, in axes that turn with the mean motion: "
            "x radial, y along-track.",
            (equation("x", radial), equation("y", along)),
            (first_order(radial**2 + along**2) - first_order((a - a * e * sp.cos(eccentric)) ** 2)),
        ),
        Step(
            "With the mean longitude λ, these offsets from a circle are linear in the eccentricity "
            "vector.",
            (equation(sp.Symbol("x") - a, offsets[0]), equation("y", offsets[1])),
        ),
        Step(
            "So two coplanar satellites differ as one with the difference of their eccentricity "
            "vectors would, of length Δe. ψ is the longitude counted from that vector, and θ is "
            "the difference of mean longitudes.",
            (equation("Delta_x", x), equation("Delta_y", y)),
        ),
        Step(
            "With s = θ/Δe, the distance is that from a point to a 2:1 ellipse.",
            (equation(distance, a * delta_e * sp.sqrt(square)),),
            sp.expand((a * delta_e) ** 2 * square - (x**2 + y**2).subs(theta, s * delta_e)),
        ),
    )
    return Derivation("The relative ellipse", steps, {"square": square})


@cache
def mean_distance() -> Derivation:
    ellipse = relative_ellipse()
    shape = sp.sqrt(ellipse["square"])
    integrands = [shape.diff(s, order).subs(s, 0) for order in range(6)]
    averages = [average(integrand, psi) for integrand in integrands]
    derivatives = [each["mean"] for each in averages]
    series = sum(value * s**order / sp.factorial(order) for order, value in enumerate(derivatives))
    steps = (
        *ellipse.steps,
        Step(
            "ψ turns once an orbit, while s takes a hundred orbits to swing, so average over ψ at "
            "fixed s. For a constant repulsion the secular perturbing function is ε a Δe F(s).",
            (equation(MEAN(s), sp.Integral(shape, (psi, 0, 2 * sp.pi)) / (2 * sp.pi)),),
        ),
        *averages[0].steps[:-1],
        Step(
            "Each derivative at s = 0 reduces to the same two integrals, of parameter m = 3/4. "
            "The odd ones vanish.",
            tuple(equation(f"F_{order}", derivatives[order]) for order in (0, 2, 4)),
            sp.Matrix(derivatives[1::2]),
        ),
        Step(
            "So the mean distance, with an error of order 6 in s, is least where θ = 0.",
            (equation(MEAN(s), series), equation(MEAN(s), sp.N(series, 8))),
        ),
    )
    results = {"shape": shape, "series": series, "derivatives": tuple(derivatives)}
    return Derivation("The secular perturbing function", steps, results)


@cache
def any_power() -> Derivation:
    square = relative_ellipse()["square"]
    base, w = sp.symbols("D w", positive=True)
    centred = sp.expand(square.subs(s, 0).subs(sp.cos(psi) ** 2, 1 - sp.sin(psi) ** 2))
    second = (square ** (k / 2)).diff(s, 2).subs(s, 0).subs(square.subs(s, 0), base)

    # Try the second derivative as a total derivative, which averages to zero, plus a square.
    alpha, beta = sp.symbols("alpha beta")
    periodic = sp.sin(psi) * sp.cos(psi) * base ** (k / 2 - 1)
    positive = sp.sin(psi) ** 2 * base ** (k / 2 - 1)
    total = periodic.diff(psi) + periodic.diff(base) * centred.diff(psi)

    def in_w(value: sp.Expr) -> sp.Expr:
        polynomial = sp.expand(sp.expand(value / base ** (k / 2 - 2)).subs(base, centred))
        return sp.expand(polynomial.subs(sp.cos(psi) ** 2, 1 - w).subs(sp.sin(psi) ** 2, w))

    mismatch = in_w(second - alpha * total - beta * positive)
    found = sp.solve(sp.Poly(mismatch, w).coeffs(), [alpha, beta], dict=True)[0]
    integrand = (found[beta] * positive).subs(base, centred)
    primitive = (found[alpha] * periodic).subs(base, centred)
    by_parts = (square ** (k / 2)).diff(s, 2).subs(s, 0) - primitive.diff(psi) - integrand
    by_parts = by_parts.subs(square.subs(s, 0), centred)
    closed = average(integrand, psi)["mean"]

    def mean(value: sp.Expr) -> sp.Expr:
        return sp.Integral(value, (psi, 0, 2 * sp.pi)) / (2 * sp.pi)

    identity = in_w(by_parts.subs(centred, base))
    signs = sp.Matrix([sp.Abs(integrand) - integrand, sp.sign(integrand.subs(psi, sp.pi / 2)) - 1])
    steps = (
        Step(
            "For the perturbing function ε Δ^k, the pair is held together if the mean of Δ^k "
            "curves upward at s = 0. Differentiate twice under the integral, at a Δe = 1.",
            (equation(CURVATURE(k), mean(sp.factor_terms(second))), equation(base, centred)),
        ),
        Step(
            "That integrand changes sign. Write it as the derivative of a periodic function G, "
            "plus a multiple of sin²ψ D^(k/2 - 1); matching powers of sin²ψ fixes both factors.",
            (equation("G", alpha * periodic), *(equation(*pair) for pair in found.items())),
            identity,
        ),
        Step(
            "G's derivative averages to zero. What is left is continuous, never negative, and "
            "positive at ψ = π/2, so c(k) > 0 for every k but 0.",
            (equation(CURVATURE(k), mean(integrand)),),
            signs,
        ),
        Step(
            "The mean is Euler's integral for the hypergeometric function. At k = 1 it is the "
            "second derivative of the mean distance.",
            (equation(CURVATURE(k), closed),),
            average(integrand.subs(k, 1), psi)["mean"] - mean_distance()["derivatives"][2],
        ),
    )
    results = {
        "curvature": closed,
        "integrand": integrand,
        "residuals": sp.Matrix(
            [identity, primitive.subs(psi, psi + 2 * sp.pi) - primitive, *signs]
        ),
    }
    return Derivation("Every power law holds the pair together", steps, results)


@cache
def clearance() -> Derivation:
    u = sp.Symbol("u", real=True)
    square = sp.expand(
        relative_ellipse()["square"].subs(sp.cos(psi) ** 2, 1 - u**2).subs(sp.sin(psi), u)
    )
    (vertex,) = sp.solve(square.diff(u), u)
    (switch,) = sp.solve(vertex + 1, s)
    at_vertex, at_near, at_far = (sp.factor(square.subs(u, where)) for where in (vertex, -1, 1))
    (contact,) = sp.solve(at_near, s)
    reach = {s: amplitude}
    nearest = sp.Piecewise(
        (sp.sqrt(sp.expand(at_vertex)).subs(reach), amplitude < switch),
        (sp.refine(sp.sqrt(at_near), sp.Q.negative(s - contact)).subs(reach), amplitude < contact),
        (0, True),
    )
    farthest = sp.sqrt(at_far.subs(reach))

    def least_root(value: sp.Expr) -> sp.Expr:
        roots = [root for root in sp.solve(value - gap**2, s) if root.subs(gap, sp.S.Half) > 0]
        return min(roots, key=lambda root: root.subs(gap, sp.S.Half))

    allowed = sp.Piecewise(
        (least_root(at_near), gap < nearest.subs(amplitude, switch)),
        (least_root(at_vertex), gap < 1),
        (0, True),
    )
    steps = (
        Step(
            "In units of a Δe, the squared distance is a parabola in u = sin ψ, with its vertex "
            f"inside -1 < u < 1 while |s| < {switch}.",
            (equation(distance**2, square), equation(u, vertex)),
            square.diff(u).subs(u, vertex),
        ),
        Step(
            "Both extremes of the distance come at the end of a swing, where s is its amplitude "
            f"A. At s = {contact} the ellipse passes through the other satellite.",
            (equation("Delta_min", nearest), equation("Delta_max", farthest)),
        ),
        Step(
            "Inverted, that gives the largest amplitude that keeps a clearance d. The potential is "
            "proportional to ε, so the energy integral then gives the least thrust.",
            (equation(amplitude, allowed),),
            sp.Matrix([sp.expand(x.subs(s, least_root(x)) - gap**2) for x in (at_near, at_vertex)]),
        ),
    )
    results = {"nearest": nearest, "farthest": farthest, "allowed": allowed}
    return Derivation("The range of distance", steps, results)


def routines() -> tuple[Routine, ...]:
    extremes = clearance()
    return (
        Routine(
            "ellipse_distance",
            "Distance between the pair, in units of a Δe.",
            described(psi, s),
            {"distance": mean_distance()["shape"]},
        ),
        Routine(
            "mean_distance",
            "Mean distance over an orbit, in units of a Δe, with an error of order 6 in s.",
            described(s),
            {"mean": mean_distance()["series"]},
        ),
        Routine(
            "curvature_integrand",
            "The function whose mean over psi is c(k).",
            described(psi, k),
            {"integrand": any_power()["integrand"]},
        ),
        Routine(
            "distance_range",
            "Least and greatest distance during a swing, in units of a Δe.",
            {amplitude: "amplitude of s"},
            {"nearest": extremes["nearest"], "farthest": extremes["farthest"]},
        ),
        Routine(
            "allowed_amplitude",
            "Largest amplitude of s that keeps a clearance; 0 if none does.",
            {gap: "clearance, in units of a Δe"},
            {"amplitude": extremes["allowed"]},
        ),
    )
