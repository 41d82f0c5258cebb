"""The pogo loop in full two-body motion: the exact arc, its series, and the paper's hybrid."""

from functools import cache

import sympy as sp

from orbitproof.derive.methods.squares import reduce_circle, reduce_squares
from orbitproof.derive.routine import Routine
from orbitproof.derive.steps import Derivation, Step, equation
from orbitproof.derive.studies.hill.circular import n
from orbitproof.derive.studies.hover.loop import C2, D, R, mass, phi, pogo, r0, theta

e, delta = sp.symbols("e delta", real=True)
p, r = sp.symbols("p r", positive=True)
ORDER = 3

_CONIC = p / (1 - e * sp.cos(phi))


@cache
def exact() -> Derivation:
    """Results, in units of r₀ and n: the `semi_latus` rectum, the `lateness` whose root in e is
    the arc, the inertial `velocity` of departure, and in terms of p the `pace` and `pulse`."""
    (semi_latus,) = sp.solve(_CONIC.subs(phi, theta) - (1 - delta), p)
    momentum = sp.sqrt(p)
    pace = _CONIC**2 / momentum
    velocity = sp.Matrix([_CONIC.diff(phi), _CONIC]) / pace
    pulse = (velocity.subs(phi, -theta) - velocity.subs(phi, theta))[0]

    root = sp.sqrt(1 - e**2)
    eccentric = phi + 2 * sp.atan(e * sp.sin(phi) / (1 + root - e * sp.cos(phi)))
    time = (p / root**2) ** sp.Rational(3, 2) * (eccentric + e * root * sp.sin(phi) * _CONIC / p)
    eta = sp.Symbol("eta", positive=True)
    mistimed = (time.diff(phi) - pace).subs(root, eta)
    squares = {eta: root**2, sp.sin(phi): 1 - sp.cos(phi) ** 2}
    lateness = time.subs(phi, theta).subs(p, semi_latus) - theta
    steps = (
        Step(
            "Now let the coast be a true Kepler arc, in units where r₀ = n = 1, with δ = R/r₀. By "
            "symmetry its far end is an apsis, and φ is the angle from there; e is negative if "
            "that apsis is the lower one. The arc sweeps the same angle 2θ as the reference does, "
            "and its ends lie at the radius 1 - δ.",
            (equation(r, _CONIC), equation(p, sp.factor(semi_latus))),
        ),
        Step(
            "The angular momentum √p sets the pace. Kepler's equation is its integral.",
            (
                equation(sp.Derivative(sp.Symbol("t"), phi), pace),
                equation("E", eccentric),
                equation("t", time.subs(eccentric, sp.Symbol("E"))),
            ),
            reduce_squares(sp.numer(sp.together(mistimed)), squares),
        ),
        Step(
            "The follower must also take the same time as the reference. This one equation fixes "
            "e, and the pulse reverses the radial velocity at the end of the arc.",
            (equation(sp.Function("t")(theta), theta), equation("Delta_v", sp.Abs(pulse))),
            velocity.dot(velocity) - 2 / _CONIC + (1 - e**2) / p,
        ),
    )
    on_arc = {p: semi_latus}
    results = {
        "semi_latus": semi_latus,
        "pace": pace,
        "pulse": pulse,
        "lateness": lateness,
        "velocity": velocity.subs(phi, -theta).subs(on_arc),
    }
    return Derivation("The exact two-body arc", steps, results)


@cache
def series() -> Derivation:
    """Result, in θ and C₂: the `corrections` k₁, k₂ in Δv = Δv_CW (1 + k₁ δ + k₂ δ² + ...)."""
    arc = exact()
    # The factor (1 - δ)^(3/2) moves to the other side, which leaves a function of e alone.
    semi_latus = arc["semi_latus"].subs(delta, 0)
    integrand = _taylor(arc["pace"].subs(p, 1), e, ORDER)
    integral = sum(sp.integrate(term, (phi, 0, theta)) * e**j for j, term in enumerate(integrand))
    timing = _taylor(semi_latus ** sp.Rational(3, 2) * integral, e, ORDER)
    timing = [reduce_circle(term, theta) for term in timing]
    wanted = _taylor(theta * (1 - delta) ** sp.Rational(-3, 2), delta, ORDER)

    b = sp.symbols(f"b_1:{ORDER + 1}", real=True)
    unknown = sp.symbols(f"e_1:{ORDER + 1}", real=True)
    trial = sum(term * delta**j for j, term in enumerate(unknown, 1))
    reached = sp.Poly(sum(term * trial**j for j, term in enumerate(b, 1)), delta)
    solved: dict[sp.Symbol, sp.Expr] = {}
    for j, term in enumerate(unknown, 1):
        solved[term] = sp.factor(sp.solve(reached.nth(j).subs(solved) - wanted[j], term)[0])

    pulse = arc["pulse"].subs(p, arc["semi_latus"]).subs(e, trial)
    leading, *higher = _taylor(pulse, delta, ORDER)[1:]
    named = {b[0]: sp.cancel(timing[1] / pogo()["C2"]) * C2}
    corrections = [sp.expand((term / leading).subs(solved).subs(named)) for term in higher]
    values = dict(zip(b, timing[1:], strict=True)) | named

    written_out = {C2: pogo()["C2"]}
    k = sp.symbols(f"k_1:{ORDER}")
    factor = 1 + sum(term * delta**j for j, term in enumerate(k, 1))
    steps = (
        Step(
            "Expand the pace in e and integrate it term by term. The timing condition becomes a "
            "series in e, whose first coefficient is a multiple of C₂.",
            (
                equation(
                    theta + sum(term * e**j for j, term in enumerate(b, 1)),
                    theta * (1 - delta) ** sp.Rational(-3, 2),
                ),
                *(equation(*pair) for pair in values.items()),
            ),
            sp.ImmutableMatrix(
                [timing[0] - theta, timing[1] - arc["lateness"].subs(delta, 0).diff(e).subs(e, 0)]
            ),
        ),
        Step(
            "Invert the series, one power of δ at a time.",
            (equation(e, trial), *(equation(*pair) for pair in solved.items())),
            sp.ImmutableMatrix(
                [reached.nth(j).subs(solved) - wanted[j] for j in range(1, ORDER + 1)]
            ),
        ),
        Step(
            "Put that into the pulse. Its first term is the Clohessy-Wiltshire result, and the "
            "rest are its corrections in R/r₀.",
            (
                equation("Delta_v", sp.Symbol("Delta_v_CW") * factor),
                *(equation(*pair) for pair in zip(k, corrections, strict=True)),
            ),
            (leading.subs(solved).subs(values) * n * R - pogo()["pulse"]).subs(written_out),
        ),
    )
    results = {"corrections": tuple(term.subs(values) for term in corrections)}
    return Derivation("The series in R/r₀", steps, results)


@cache
def hybrid() -> Derivation:
    """Results, in θ and C₂: the square of the hybrid's pulse, `squared`, and its `correction`."""
    through = [_CONIC.subs(phi, 0) - (r0 - D), _CONIC.subs(phi, theta) - (r0 - R)]
    (shape,) = sp.solve([sp.numer(sp.together(miss)) for miss in through], [p, e], dict=True)
    written_out = {C2: pogo()["C2"]}
    depth = {D: pogo()["depth"]}

    def named(value: sp.Expr) -> sp.Expr:
        lowest = sp.factor(value.subs(depth).subs(written_out))
        (cosine,) = sp.solve(pogo()["C2"] - C2, sp.cos(theta))
        return sp.factor(lowest.subs(sp.cos(theta), cosine))

    shape = {symbol: named(value) for symbol, value in shape.items()}
    squared = sp.factor((mass() * exact()["pulse"] ** 2).subs(shape))
    ratio = sp.factor(squared / pogo()["pulse"] ** 2).subs(R, delta * r0)
    correction = sp.expand(ratio.diff(delta).subs(delta, 0) / 2)
    steps = (
        Step(
            "A short cut mixes the two theories: take the far end's depth D from the "
            "Clohessy-Wiltshire loop, and draw the Kepler ellipse that has its apsis there and "
            "passes through the burn point. The time of flight is left unchecked.",
            tuple(equation(symbol, shape[symbol]) for symbol in (e, p)),
            sp.ImmutableMatrix(through).subs(shape).subs(depth).subs(written_out),
        ),
        Step(
            "Reverse the radial velocity on that ellipse. This is the formula that the paper "
            "prints.",
            (equation(sp.Symbol("Delta_v") ** 2, squared),),
        ),
        Step(
            "Its first term is again the Clohessy-Wiltshire result, but its correction is not the "
            "k₁ of the exact arc.",
            (
                equation("k_hybrid", correction),
                equation("k_1", sp.expand(series()["corrections"][0])),
            ),
            ratio.subs(delta, 0) - 1,
        ),
    )
    results = {"squared": squared, "correction": correction}
    return Derivation("Where the printed formula comes from", steps, results)


def routines() -> tuple[Routine, ...]:
    arc = exact()
    shape = {theta: "half the angle swept between pulses, n T_p / 2", delta: "R / r_0"}
    written_out = {C2: pogo()["C2"]}
    corrections = enumerate(series()["corrections"], 1)
    return (
        Routine(
            "arc",
            "A Kepler arc between burn points, in units of r_0 and n: a loop where lateness is 0.",
            {e: "eccentricity; negative if the far end is the periapsis"} | shape,
            {
                "lateness": arc["lateness"],
                "slope": arc["lateness"].diff(e),
                "pulse": arc["pulse"].subs(p, arc["semi_latus"]),
                "radial_speed": arc["velocity"][0],
                "along_speed": arc["velocity"][1],
            },
        ),
        Routine(
            "corrections",
            "The exact pulse is delta_v times 1 + k_1 R/r_0 + k_2 (R/r_0)^2, and so on.",
            {theta: shape[theta]},
            {f"k_{j}": term.xreplace(written_out) for j, term in corrections},
        ),
    )


def _taylor(expression: sp.Expr, variable: sp.Symbol, order: int) -> list[sp.Expr]:
    """The coefficients of the Taylor series about zero."""
    terms = []
    for j in range(order + 1):
        terms.append(expression.subs(variable, 0) / sp.factorial(j))
        expression = expression.diff(variable) if j < order else expression
    return terms
