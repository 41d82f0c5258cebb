"""Relative motion at any eccentricity, found by differentiating Kepler motion."""

from functools import cache

import sympy as sp

from orbitproof.derive.methods.squares import reduce_circle, reduce_squares
from orbitproof.derive.routine import Routine
from orbitproof.derive.steps import Derivation, Step, equation
from orbitproof.derive.studies.hill import circular
from orbitproof.derive.studies.hill.two_body import (
    RELATIVE,
    matrix_outputs,
    mu,
    r,
    spin,
    spin_rate,
    t,
    turning_axes,
)

a, e, k = sp.symbols("a e k", positive=True)
f, f0, M0, i, Omega, omega = sp.symbols("f f_0 M_0 i Omega omega", real=True)
rho, eta = sp.symbols("rho eta", positive=True)

ELEMENTS = (a, e, M0, omega, i, Omega)
_RHO = 1 + e * sp.cos(f)
_ROOT = sp.sqrt(1 - e**2)
_P = a * (1 - e**2)


@cache
def element_derivatives() -> Derivation:
    """Results: RSW `solutions` by element, the `anomaly_rate`, and their `residual`."""
    # Kepler's equation, with the eccentric anomaly E written in terms of the true one.
    cos_E, sin_E = (e + sp.cos(f)) / _RHO, _ROOT * sp.sin(f) / _RHO
    mean_motion = sp.sqrt(mu / a**3)
    lag = sp.atan2(sin_E, cos_E) - e * sin_E - M0 - mean_motion * t
    mass = k**2 * _P**3

    slope = {q: _tidy(lag.diff(q).subs(mu, k**2 * (a * eta**2) ** 3)) for q in (f, t, a, e, M0)}
    anomaly = {q: _tidy(-slope[q] / slope[f]) for q in (t, a, e, M0)}

    def rate(value: sp.Matrix) -> sp.Matrix:
        return value.diff(t) + value.diff(f) * anomaly[t]

    radius = _P / _RHO
    u = sp.Symbol("u", real=True)
    axes = sp.rot_ccw_axis3(Omega) * sp.rot_ccw_axis1(i) * sp.rot_ccw_axis3(u)
    swing = {
        angle: (axes.T * axes[:, 0].diff(angle)).applyfunc(lambda x: reduce_circle(x, Omega, i, u))
        for angle in (u, i, Omega)
    }

    def derivative(q: sp.Symbol) -> sp.Matrix:
        slide = anomaly.get(q, 0)
        stretch = radius.diff(q) + radius.diff(f) * slide
        turn = swing[u] * (slide + omega.diff(q)) + swing.get(q, sp.zeros(3, 1))
        return (sp.Matrix([stretch, 0, 0]) + radius * turn).applyfunc(_tidy).subs(u, omega + f)

    solutions = {q: derivative(q) for q in ELEMENTS}
    chief = {r: radius, mu: mass, spin: anomaly[t], spin_rate: rate(anomaly[t])}
    system = sp.Matrix(list(turning_axes()["rates"].values())).jacobian(RELATIVE).subs(chief)
    places = sp.Matrix.hstack(*solutions.values())
    residual = sp.ImmutableMatrix(
        rate(rate(places)) - system[3:, :] * places.col_join(rate(places))
    )
    position = sp.Matrix([radius, 0, 0])
    velocity = sp.Matrix([rate(radius), radius * anomaly[t], 0])

    steps = (
        Step(
            "Premise: Kepler motion. The radius follows the true anomaly f, which Kepler's "
            "equation ties to the time. The radial axis is turned by Ω, i and u = ω + f.",
            (
                equation(r, radius),
                equation(M0 + mean_motion * t, sp.Symbol("E") - e * sp.sin(sp.Symbol("E"))),
                equation(sp.cos(sp.Symbol("E")), cos_E),
                equation(sp.sin(sp.Symbol("E")), sin_E),
            ),
        ),
        Step(
            "Differentiate Kepler's equation implicitly. The rate of f keeps the angular momentum "
            "constant, as it must.",
            (
                equation(k**2, mu / _P**3),
                equation(rho, _RHO),
                equation(eta, _ROOT),
                *(equation(_partial(f, q), _short(value)) for q, value in anomaly.items()),
            ),
            (radius**2 * anomaly[t]) ** 2 - mass * _P,
        ),
        Step(
            "Differentiate the position with respect to each element, and resolve along the "
            "radial, along-track and normal axes. Each is the difference of two true orbits in "
            "the limit, so each solves the variational equations.",
            tuple(equation(_partial("R", q), _short(value)) for q, value in solutions.items()),
            residual,
        ),
        Step(
            "Only the solution for a grows with time. With the position R and the velocity V it "
            "reads as follows: orbits of unequal size drift apart for ever.",
            (
                equation(
                    _partial("R", a), (sp.Symbol("R") - sp.Rational(3, 2) * t * sp.Symbol("V")) / a
                ),
            ),
            sp.ImmutableMatrix(solutions[a] - (position - sp.Rational(3, 2) * t * velocity) / a),
        ),
    )
    results = {"solutions": solutions, "anomaly_rate": anomaly[t], "residual": residual}
    return Derivation("Solutions from the derivatives of Kepler motion", steps, results)


@cache
def transition() -> Derivation:
    """Results: the transition `matrix`, and its factors `fundamental` and `inverse`."""
    found = element_derivatives()
    solutions = found["solutions"]
    polar = {i: sp.pi / 2, omega: 0}
    combined = (_ROOT**3 * solutions[M0] - solutions[omega]) / e
    places = sp.Matrix.hstack(
        solutions[a],
        solutions[e] / a,
        *(value.subs(polar) / _P for value in (combined, *(solutions[q] for q in ELEMENTS[3:]))),
    ).applyfunc(_tidy)
    speeds = (places.diff(t) + places.diff(f) * found["anomaly_rate"]).applyfunc(_tidy)
    fundamental = places.col_join(speeds)

    # Lagrange's brackets, taken with the inertial velocities, stay constant along the motion.
    start = fundamental.subs(t, 0)
    turning = sp.Matrix([0, 0, found["anomaly_rate"]]).hat()
    form = sp.Matrix(sp.BlockMatrix([[2 * turning, sp.eye(3)], [-sp.eye(3), sp.zeros(3)]]))
    periapsis = start.subs(f, 0)
    brackets = (periapsis.T * form.subs(f, 0) * periapsis).applyfunc(_tidy)
    inverse = (brackets.inv(method="DM") * start.T * form).applyfunc(_tidy)

    matrix = fundamental * inverse.subs(f, f0)
    n = circular.n
    Y, W = (sp.Function(name, commutative=False) for name in "YW")
    steps = (
        Step(
            "The equations hold neither i nor ω, so set them to 90° and 0. The solutions for M₀ "
            "and ω become one at e = 0, so replace the first by their difference over e. Scale "
            "each, and put its rate beneath it: a fundamental matrix for every eccentricity.",
            (equation("Y", _short(fundamental)),),
        ),
        Step(
            "The motion is Hamiltonian, so the Lagrange brackets L = Yᵀ J Y are constant, and can "
            "be worked out at periapsis.",
            (equation("J", _short(form)), equation("L", _short(brackets))),
        ),
        Step(
            "That gives the inverse of Y at t = 0 with no elimination, as W = L⁻¹ Yᵀ J.",
            (equation("W", _short(inverse)),),
            sp.ImmutableMatrix(inverse * start - sp.eye(6)),
        ),
        Step(
            "The transition matrix from the true anomaly f₀ to f, a time t later, is their "
            "product. At e = 0 it is that of Clohessy and Wiltshire.",
            (equation("Phi", Y(f, t) * W(f0)),),
            sp.ImmutableMatrix(
                matrix.subs({e: 0, k: n, f: f0 + n * t}) - circular.transition()["matrix"]
            ),
        ),
    )
    results = {"matrix": matrix, "fundamental": fundamental, "inverse": inverse}
    return Derivation("The transition matrix at any eccentricity", steps, results)


def routines() -> tuple[Routine, ...]:
    return (
        Routine(
            "eccentric_transition",
            "The 6 by 6 transition matrix of the RSW state near an eccentric chief, row by row.",
            {
                e: "eccentricity of the chief, other than 1",
                k: "sqrt(mu / p^3), with p the semi-latus rectum",
                f0: "true anomaly at the start",
                f: "true anomaly at the end",
                t: "time elapsed",
            },
            matrix_outputs(transition()["matrix"]),
        ),
    )


def _tidy(expression: sp.Expr) -> sp.Expr:
    """A ratio in its lowest terms, given that sin² f + cos² f = 1 and η² + e² = 1."""
    squares = {sp.sin(f): 1 - sp.cos(f) ** 2, eta: 1 - e**2}
    parts = sp.fraction(sp.together(expression.subs(_ROOT, eta)))
    top, bottom = (sp.factor(reduce_squares(part, squares)) for part in parts)
    return (top / bottom).subs(eta, _ROOT)


def _short(value: sp.Expr | sp.Matrix) -> sp.Basic:
    """For showing: with ρ and η wherever they shorten an entry."""
    if isinstance(value, sp.MatrixBase):
        return sp.ImmutableMatrix(value.applyfunc(_short))
    named = value.subs(_RHO, rho).subs(_ROOT, eta)
    through_rho = sp.factor(named.subs(sp.cos(f), (rho - 1) / e))
    if sp.denom(through_rho).subs(e, 0) != 0:
        named = min(named, through_rho, key=sp.count_ops)
    return named.xreplace({e - 1: -(eta**2) / (e + 1)})


def _partial(of: sp.Symbol | str, by: sp.Symbol) -> sp.Symbol:
    return sp.Symbol(rf"\partial {of} / \partial {sp.latex(by)}")
