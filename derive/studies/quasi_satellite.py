"""Motion near a small, oblate secondary in the planar circular restricted three-body problem.

The primaries are one unit apart and turn at unit rate. Everything is centred on the secondary and
scaled by its radius a_b, and arranged so that no digits are lost however small mu and a_b are.
"""

from functools import cache

import sympy as sp

from orbitproof.derive.methods.variational import variational_system
from orbitproof.derive.routine import Routine
from orbitproof.derive.steps import Derivation, Step, equation

X, Y, U, V = STATE = sp.symbols("X Y U V", real=True)
t, J2 = sp.symbols("t J_2", real=True)
mu, a, kappa = sp.symbols("mu a_b kappa", positive=True)
r, rho1, rho2 = sp.symbols("r rho_1 rho_2", positive=True)
dx, dy, dz = OFFSET = sp.symbols("xi eta zeta", real=True)
q, g, N, c = sp.symbols("q g N c", real=True)

DISTANCE = sp.sqrt(X**2 + Y**2)
TO_PRIMARY = sp.sqrt((1 + a * X) ** 2 + (a * Y) ** 2)


@cache
def oblateness() -> Derivation:
    """The secondary's potential to its second zonal harmonic, and the pull of that harmonic."""
    zonal = -mu * J2 * a**2 * sp.legendre(2, dz / rho2) / rho2**3
    pull = sp.Matrix([sp.factor(zonal.diff(s) + zonal.diff(rho2) * s / rho2) for s in OFFSET])
    length = {rho2: sp.sqrt(dx**2 + dy**2 + dz**2)}
    potential = mu / rho2 + zonal
    planar = pull[:2, 0].subs(dz, 0)
    steps = (
        Step(
            "At an offset (ξ, η, ζ) from the secondary, its potential is that of a point mass plus "
            "the second zonal harmonic. Outside the body it satisfies Laplace's equation.",
            (equation("W_2", potential),),
            sum(potential.subs(length).diff(s, 2) for s in OFFSET),
        ),
        Step(
            "The harmonic's acceleration is its gradient.",
            (equation("A_J", sp.ImmutableMatrix(pull)),),
            pull.subs(length) - sp.Matrix([zonal.subs(length).diff(s) for s in OFFSET]),
        ),
        Step(
            "In the equatorial plane it points inward: a bulge adds to the pull.",
            (equation("A_J", sp.ImmutableMatrix(planar)),),
        ),
    )
    results = {"potential": potential, "acceleration": pull, "planar acceleration": planar}
    return Derivation("The pull of an oblate secondary", steps, results)


def _partial(expression: sp.Expr, coordinate: sp.Symbol) -> sp.Expr:
    """A derivative in which the two distances follow the coordinates."""
    squares = {r: DISTANCE**2, rho1: TO_PRIMARY**2}
    through = (expression.diff(d) * s.diff(coordinate) / (2 * d) for d, s in squares.items())
    return expression.diff(coordinate) + sum(through)


def _along(expression: sp.Expr, rates: dict[sp.Symbol, sp.Expr]) -> sp.Expr:
    return sum(_partial(expression, state) * rate for state, rate in rates.items())


def _dotted(rates: dict[sp.Symbol, sp.Expr]) -> tuple[sp.Eq, ...]:
    return tuple(equation(sp.Derivative(s, t), rates[s]) for s in (U, V))


@cache
def motion() -> Derivation:
    """The equations of motion, from the Lagrangian."""
    turn = sp.rot_ccw_axis3(t)[:2, :2]
    position = turn * sp.Matrix([1 - mu + a * X, a * Y])
    velocity = position.diff(t) + position.jacobian([X, Y]) * sp.Matrix([U, V])
    kinetic = sp.expand(velocity.dot(velocity) / 2).subs(sp.sin(t) ** 2, 1 - sp.cos(t) ** 2)
    secondary = oblateness()["potential"].subs({dz: 0, rho2: a * r})
    secondary = sp.expand(secondary / a**2).subs(mu, kappa * a**3)
    lagrangian = sp.expand(kinetic / a**2) + (1 - mu) / (a**2 * rho1) + secondary

    unknown = dict(zip(STATE, (U, V, sp.Dummy(), sp.Dummy()), strict=True))
    euler = [
        _along(lagrangian.diff(v), unknown) - _partial(lagrangian, x) for x, v in [(X, U), (Y, V)]
    ]
    solved = sp.solve([sp.expand(line) for line in euler], [unknown[U], unknown[V]])
    plain = {state: sp.expand(rate.subs(solved)) for state, rate in unknown.items()}

    # Newton's law in the inertial frame, as a check that owes nothing to the Lagrangian.
    inertial = velocity.applyfunc(lambda v: v.diff(t) + _along(v, plain))
    offset = {dx: a * X, dy: a * Y, rho2: a * r}
    gravity = (
        -(1 - mu) * sp.Matrix([1 + a * X, a * Y]) / rho1**3
        - mu * sp.Matrix([a * X, a * Y]) / (a * r) ** 3
        + oblateness()["planar acceleration"].subs(offset)
    )

    tidal = {s: sp.expand(rate.subs(rho1**-3, 1 - a * g)) for s, rate in plain.items()}
    central = tidal[V].coeff(Y)
    tidy_central = central.subs(g, 0) + sp.factor(central.coeff(g)) * g
    grouped = {
        **tidal,
        U: c * X + sp.collect(sp.expand(tidal[U] - central * X), g, sp.factor),
        V: c * Y + sp.expand(tidal[V] - central * Y),
    }

    excess = sp.expand((TO_PRIMARY**2 - 1) / a).subs(Y**2, r**2 - X**2).expand()
    sixth = sp.expand(((1 + a * q) ** 3 - 1) / a)
    tide = N / (sp.sqrt(1 + a * N) + 1 + a * N)
    # Grouped so that the whole takes one square and one product of the varying q.
    higher, linear = sp.div(sixth, q**2, q)
    lean_sixth = linear + q**2 * higher

    def written_out(difference: sp.Expr) -> dict[sp.Symbol, sp.Expr]:
        # g stays in one piece, so that both equations share it.
        shorthands = {c: tidy_central, g: sp.UnevaluatedExpr(difference), N: lean_sixth, q: excess}
        rates = grouped
        for symbol, value in {**shorthands, r: DISTANCE}.items():
            rates = {state: rate.xreplace({symbol: value}) for state, rate in rates.items()}
        return rates

    lean = written_out(tide)
    definition = (1 - rho1**-3) / a

    steps = (
        Step(
            "The secondary, of mass μ and radius a_b, circles at 1 − μ from the barycentre. Let "
            "(X, Y) be the offset from it in the turning frame, in radii, (U, V) its rate and r "
            "its length. The inertial position is then as follows.",
            (equation("R", sp.ImmutableMatrix(position)), equation(kappa, mu / a**3)),
        ),
        Step(
            "The Lagrangian is the kinetic energy plus both potentials, divided by a_b². Here ρ₁ "
            "is the distance from the primary.",
            (equation("L", lagrangian), equation(rho1, TO_PRIMARY)),
        ),
        Step(
            "Lagrange's equations give the accelerations, which are those of Newton's law in the "
            "inertial frame.",
            _dotted(plain),
            (inertial - turn * gravity).subs(kappa, mu / a**3).applyfunc(sp.expand),
        ),
        Step(
            "The primary's pull and the centrifugal force are each of size 1/a_b and all but "
            "cancel. Name their difference g, and the large terms drop out exactly.",
            (equation(g, definition), equation(c, tidy_central), *_dotted(grouped)),
            sp.Matrix([grouped[s].subs(c, tidy_central) - plain[s] for s in (U, V)]).subs(
                g, definition
            ),
        ),
        Step(
            "To find g itself without subtracting, write ρ₁² = 1 + a_b q and ρ₁⁶ = 1 + a_b N.",
            (equation(q, excess), equation(N, lean_sixth)),
            (1 + a * lean_sixth).subs(q, excess).subs(r, DISTANCE) - TO_PRIMARY**6,
        ),
        Step(
            "Multiplying above and below by 1 + ρ₁³ leaves only sums of like sign.",
            (equation(g, tide),),
            tide.subs(N, (rho1**6 - 1) / a) - definition,
        ),
    )
    results = {
        "lagrangian": lagrangian,
        "plain rates": plain,
        "rates": {state: rate.doit() for state, rate in lean.items()},
        "lean rates": lean,
        "cancelling rates": written_out(definition.subs(rho1, sp.sqrt(1 + a * q))),
        "q": excess,
    }
    return Derivation("Equations of motion, centred on the secondary", steps, results)


@cache
def jacobi() -> Derivation:
    """The Jacobi integral, and the part of it that varies from orbit to orbit."""
    lagrangian, plain, excess = (motion()[name] for name in ("lagrangian", "plain rates", "q"))
    energy = sp.expand(U * lagrangian.diff(U) + V * lagrangian.diff(V) - lagrangian)
    constant = sp.expand(-2 * a**2 * energy)
    base = constant.subs({X: 0, Y: 0, U: 0, V: 0, rho1: 1, kappa: 0})
    local = sp.expand((constant - base) / a**2).subs(Y**2, r**2 - X**2).expand()

    through_rho1 = {X: sp.solve(1 + a * excess - rho1**2, X)[0]}
    small, large = local.subs(through_rho1).expand().as_independent(a, as_Add=True)
    tidal = sp.factor(large).xreplace({rho1 - 1: a * q / (rho1 + 1)})
    gamma = small + tidal
    distances = {r: DISTANCE, rho1: TO_PRIMARY}
    written_out = gamma.subs(q, excess).subs(distances)
    steps = (
        Step(
            "The Lagrangian does not contain the time, so its energy is conserved. Jacobi's "
            "constant C is −2 times that energy, in the primaries' units.",
            (equation("C", constant),),
            sp.expand(_along(constant, plain)),
        ),
        Step(
            "C differs from a fixed value only by a_b² times a part Γ. In Γ, write X by way of ρ₁. "
            "The large terms then have the factor (ρ₁ − 1)², and ρ₁ − 1 = a_b q/(ρ₁ + 1).",
            (
                equation("C", sp.factor(base) + a**2 * sp.Symbol("Gamma")),
                equation("Gamma", gamma),
            ),
            (base + a**2 * gamma.subs(q, excess) - constant)
            .subs(Y**2, r**2 - X**2)
            .subs(through_rho1),
        ),
    )
    results = {
        "plain constant": constant,
        "constant": base + a**2 * written_out,
        "local": written_out,
    }
    return Derivation("The Jacobi integral", steps, results)


@cache
def hill_limit() -> Derivation:
    """What is left when the secondary shrinks at fixed kappa."""

    def limit(expression: sp.Expr) -> sp.Expr:
        return sp.expand(expression.subs(mu, kappa * a**3).subs(a, 0).subs(DISTANCE, r))

    rates = {state: limit(rate) for state, rate in motion()["rates"].items()}
    integral = limit(jacobi()["local"])

    # By another route: the plain equations, with the primary's distance to first order in a_b.
    falloff = {rho1**-3: sp.series(TO_PRIMARY**-3, a, 0, 2).removeO()}
    plain = [sp.expand(motion()["plain rates"][s].subs(falloff)) for s in (U, V)]

    scale = kappa ** sp.Rational(1, 3)
    stretch = {s: scale * s for s in (*STATE, r)}
    standard = {
        s: sp.expand(rate.subs(J2, 0).xreplace(stretch) / scale) for s, rate in rates.items()
    }
    steps = (
        Step(
            "Let a_b shrink with κ = μ/a_b³ fixed. The equations tend to Hill's, in which μ and "
            "a_b appear only through κ. The start, the surface r = 1 and the limit r = 10 contain "
            "neither, so maps of equal κ tend to one map.",
            _dotted(rates),
            sp.Matrix([rates[U] - limit(plain[0]), rates[V] - limit(plain[1])]),
        ),
        Step(
            "Γ tends to the integral of those equations.",
            (equation("Gamma", integral),),
            sp.expand(_along(integral, rates)),
        ),
        Step(
            "For a round secondary, measuring lengths in κ^(1/3) radii removes κ too. So κ says "
            "only how large the body is beside its Hill sphere, whose radius is (κ/3)^(1/3).",
            _dotted(standard),
            sp.Matrix([standard[s] - rates[s].subs({kappa: 1, J2: 0}) for s in (U, V)]),
        ),
    )
    return Derivation("Hill's limit", steps, {"rates": rates, "integral": integral})


@cache
def variations() -> Derivation:
    """The equations of the transition matrix, for correcting periodic orbits."""
    plain = motion()["plain rates"]
    names = {(U, X): "Omega_XX", (U, Y): "Omega_XY", (V, X): "Omega_XY", (V, Y): "Omega_YY"}
    slope = {pair: sp.Symbol(name, real=True) for pair, name in names.items()}
    hessian = {
        slope[s, x]: sp.collect(sp.expand(_partial(plain[s], x)), [rho1, r], sp.factor)
        for s, x in slope
    }
    distances = {r: DISTANCE, rho1: TO_PRIMARY}
    written_out = {name: value.xreplace(distances) for name, value in hessian.items()}
    system = variational_system(
        {s: sum(slope.get((s, x), rate.diff(x)) * x for x in STATE) for s, rate in plain.items()}
    )
    steps = (
        Step(
            "Apart from the Coriolis terms the acceleration is the gradient of a potential Ω. Its "
            "second derivatives, taken along the orbit, have no large terms that cancel.",
            tuple(equation(name, value) for name, value in hessian.items()),
            sp.Matrix(
                [written_out[slope[s, x]] - plain[s].xreplace(distances).diff(x) for s, x in slope]
            ),
        ),
        *system.steps,
    )
    rates = {entry: system["rates"][entry].xreplace(written_out) for entry in system["matrix"]}
    return Derivation("Variational equations", steps, {"rates": rates})


@cache
def derivations() -> tuple[Derivation, ...]:
    return oblateness(), motion(), jacobi(), hill_limit(), variations()


_STATE = {
    X: "offset from the secondary, away from the primary, in radii",
    Y: "offset along the secondary's motion, in radii",
    U: "rate of X",
    V: "rate of Y",
}
_SYSTEM = {mu: "mass ratio", a: "the secondary's radius", kappa: "mu / a_b^3"}
_OBLATE = {**_STATE, **_SYSTEM, J2: "the secondary's second zonal harmonic"}


@cache
def routines() -> tuple[Routine, ...]:
    rates = {f"{state}_rate": rate for state, rate in motion()["lean rates"].items()}
    rates["distance"] = DISTANCE
    cancelling = {f"{state}_rate": motion()["cancelling rates"][state] for state in (U, V)}
    return (
        Routine(
            "rates",
            "Rates about a round secondary, and the distance. mu = a_b = 0 is Hill's limit.",
            {**_STATE, **_SYSTEM},
            {name: rate.xreplace({J2: 0}) for name, rate in rates.items()},
        ),
        Routine("oblate_rates", "The same about an oblate secondary.", _OBLATE, rates),
        Routine(
            "plain_accelerations",
            "U_rate and V_rate in fewer operations, but with a rounding error that grows as 1/a_b.",
            _OBLATE,
            cancelling,
        ),
        Routine(
            "jacobi",
            "Jacobi's constant C, and its local part Gamma, which keeps its digits as a_b shrinks.",
            _OBLATE,
            {"C": jacobi()["constant"], "Gamma": jacobi()["local"]},
        ),
        Routine(
            "transition_rates",
            "Rates of the transition matrix of (X, Y, U, V), row by row.",
            {
                **{state: _STATE[state] for state in (X, Y)},
                **dict.fromkeys(variations()["rates"], "entry of the transition matrix"),
                **{name: meaning for name, meaning in _OBLATE.items() if name not in _STATE},
            },
            {f"{entry}_rate": rate for entry, rate in variations()["rates"].items()},
        ),
    )
