"""What the pair does on a circular orbit: fly loose, jerk, swing taut, go slack, or rest."""

from functools import cache

import sympy as sp

from orbitproof.derive.methods.equilibria import equilibria
from orbitproof.derive.methods.first_integral import first_integral, rate_of
from orbitproof.derive.methods.squares import reduce_circle
from orbitproof.derive.steps import Derivation, Step, equation
from orbitproof.derive.studies.cable.equations import circular
from orbitproof.derive.studies.cable.shadow import shadow_average
from orbitproof.derive.studies.cable.symbols import (
    FX,
    FY,
    SX,
    SY,
    X,
    Y,
    as_rates,
    dpsi,
    dX,
    dY,
    lam_a,
    psi,
    shown,
)

restitution, amplitude = sp.symbols("c_r A", real=True)
POSITION, VELOCITY = sp.ImmutableMatrix([X, Y]), sp.ImmutableMatrix([dX, dY])
ON_CIRCLE = {X: sp.cos(psi), Y: sp.sin(psi)}
ON_CIRCLE |= {dX: rate_of(ON_CIRCLE[X], {psi: dpsi}), dY: rate_of(ON_CIRCLE[Y], {psi: dpsi})}


def coefficients_of(acceleration: sp.Matrix) -> dict[sp.Symbol, sp.Expr]:
    """The stiffnesses and forces of one set of circular equations."""
    loose = acceleration.xreplace({lam_a: 0})
    force = loose.xreplace({X: 0, Y: 0, dX: 0, dY: 0})
    return {SX: loose[0].diff(X), SY: loose[1].diff(Y), FX: force[0], FY: force[1]}


@cache
def jacobi_integral() -> Derivation:
    averaged = shadow_average()["acceleration"]
    found = first_integral(as_rates(averaged.xreplace({lam_a: 0})))
    work = sp.factor(rate_of(found["integral"], as_rates(averaged)))
    steps = (
        *found.steps,
        Step(
            "A taut cable pulls along the radius of the circle on which the mass moves, so it does "
            "no work. Rest is possible only where U equals J: those are the zero-velocity curves.",
            (equation("J'", work),),
            work.xreplace(ON_CIRCLE),
        ),
    )
    return Derivation("The Jacobi integral of the derived equations", steps, found.results)


@cache
def hybrid_motion() -> Derivation:
    derived = circular()["acceleration"]
    coriolis = derived.jacobian(VELOCITY) * VELOCITY
    general = coriolis + sp.Matrix([SX * X + FX, SY * Y + FY]) + lam_a * POSITION
    loose = general.xreplace({lam_a: 0})
    gap = (POSITION.dot(POSITION) - 1) / 2
    opening = rate_of(gap, as_rates(loose))

    swing = sp.Symbol("psi''", real=True)
    along_circle = VELOCITY.xreplace(ON_CIRCLE).applyfunc(
        lambda part: rate_of(part, {psi: dpsi, dpsi: swing})
    )
    balance = along_circle - general.xreplace(ON_CIRCLE)
    outward = POSITION.xreplace(ON_CIRCLE)
    (angular,) = sp.solve(reduce_circle(balance.dot(outward.diff(psi)), psi), swing, simplify=False)
    (multiplier,) = sp.solve(reduce_circle(balance.dot(outward), psi), lam_a, simplify=False)
    tension = sp.expand(-multiplier)

    impulse = sp.Symbol("P", real=True)
    after = VELOCITY - impulse * POSITION
    rebound = (POSITION.dot(after) + restitution * opening).expand().subs(Y**2, 1 - X**2).expand()
    size = sp.factor(sp.solve(rebound, impulse)[0])
    after = after.subs(impulse, size)
    loss = sp.factor((1 - restitution**2) * opening**2 / 2)
    steps = (
        Step(
            "The derived and the printed equations, averaged or not, all have this form.",
            shown(general),
            general.xreplace(coefficients_of(derived)) - derived,
        ),
        Step(
            "On a taut cable put X = cos ψ and Y = sin ψ. The part along the circle gives the "
            "swing, and the part across it the tension τ, in units of m n² L. A cable cannot "
            "push, so it goes slack when τ falls through zero.",
            (equation(swing, angular), equation("tau", -lam_a), equation("tau", tension)),
            tension - rate_of(opening, as_rates(loose)).xreplace(ON_CIRCLE),
        ),
        Step(
            "When a loose cable tightens, an impulse P along it reverses a fixed fraction of the "
            "radial speed. J falls by the kinetic energy lost, so an elastic jerk keeps it.",
            (
                equation(impulse, size),
                equation("X'_+", after[0]),
                equation("Y'_+", after[1]),
                equation(r"\Delta J", -loss),
            ),
            ((VELOCITY.dot(VELOCITY) - after.dot(after)) / 2 - loss).xreplace(
                {X: ON_CIRCLE[X], Y: ON_CIRCLE[Y]}
            ),
        ),
    )
    results = {
        "loose": loose,
        "gap": (gap, opening, rate_of(opening, as_rates(loose))),
        "swing": angular,
        "tension": tension,
        "after": after,
        "impulse": size,
        "loss": loss,
        "integral": first_integral(as_rates(loose))["integral"],
    }
    return Derivation("Loose flight, the jerk and the taut swing", steps, results)


@cache
def free_swing() -> Derivation:
    unforced = {SY: 0, FX: 0, FY: 0}
    rates = {psi: dpsi, dpsi: hybrid_motion()["swing"].xreplace(unforced)}
    tension = hybrid_motion()["tension"].xreplace(unforced)
    frequency_squared = -rates[dpsi].diff(psi).subs(psi, 0)
    hanging = tension.xreplace({psi: 0, dpsi: 0})

    energy = first_integral(rates)["integral"]
    level = reduce_circle(energy - energy.xreplace({psi: amplitude, dpsi: 0}), psi)
    (cosine_squared,) = sp.solve(level, sp.cos(psi) ** 2)
    in_swing = sp.expand(tension.subs(sp.cos(psi) ** 2, cosine_squared))
    (weakest,) = sp.solve(in_swing.diff(dpsi), dpsi)
    least = in_swing.subs(dpsi, weakest)
    (limit,) = sp.solve(least, sp.cos(amplitude) ** 2)
    slack = sp.asin(sp.sqrt(1 - limit))
    steps = (
        Step(
            "With neither sunlight nor drag the cable hangs along the vertical, and swings about "
            "it as a pendulum does.",
            (
                equation("psi''", rates[dpsi]),
                equation(sp.Symbol("omega") ** 2, frequency_squared),
                equation("tau_0", hanging),
            ),
        ),
        Step(
            "The energy of a swing of amplitude A removes ψ from the tension. That is least on the "
            "swing against the orbit's turning.",
            (equation("tau", in_swing), equation(dpsi, weakest), equation(r"\tau_{\min}", least)),
            rate_of(tension - in_swing, rates),
        ),
        Step(
            "So the cable first goes slack at this amplitude. A spherical Earth has stiffness 3.",
            (equation(amplitude, slack), equation("A_0", slack.subs(SX, 3))),
            least.subs(amplitude, slack),
        ),
    )
    results = {
        "frequency_squared": frequency_squared,
        "hanging": hanging,
        "least": least,
        "slack": slack,
    }
    return Derivation("The free swing, and when it goes slack", steps, results)


@cache
def rest_points() -> Derivation:
    averaged = shadow_average()["acceleration"].xreplace({lam_a: 0})
    with_drag = equilibria(as_rates(averaged))
    loose = hybrid_motion()["loose"].xreplace({SY: 0, FY: 0})
    (line,) = equilibria(as_rates(loose))["points"]
    offset = sp.Symbol("delta", real=True)
    beside = {X: line.state[X] + offset, dX: 0}
    (drift,) = sp.solve(loose[0].xreplace(beside), dY)

    torque = hybrid_motion()["swing"]
    t = sp.Symbol("t", real=True)
    half_angle = {sp.cos(psi): (1 - t**2) / (1 + t**2), sp.sin(psi): 2 * t / (1 + t**2)}
    quartic = sp.Poly(sp.cancel(torque.xreplace(half_angle) * (1 + t**2) ** 2), t)
    at_rest = {dX: 0, dY: 0}
    steps = (
        Step(
            "At rest on a loose cable nothing balances drag, so there is no such point unless f "
            "is zero.",
            (equation("Y''", averaged[1].xreplace(at_rest)),),
        ),
        Step(
            "Without drag a whole line is at rest, at any Y. No eigenvalue has a positive real "
            "part, yet a point beside the line drifts along it until the cable tightens.",
            (
                equation(X, line.state[X]),
                equation(line.characteristic, 0),
                equation(X, beside[X]),
                equation(dY, drift),
            ),
            loose.xreplace(beside | {dY: drift}),
        ),
        Step(
            "At rest on a taut cable the torque vanishes: a quartic in t = tan(ψ/2). A root counts "
            "if its tension is positive, and is stable if the torque turns the cable back.",
            (equation(quartic.as_expr(), 0), equation(sp.Symbol("omega") ** 2, -torque.diff(psi))),
            (quartic.as_expr() / (1 + t**2) ** 2).subs(t, sp.tan(psi / 2)) - torque,
        ),
    )
    results = {
        "with_drag": with_drag,
        "line": line.state[X],
        "quartic": quartic.all_coeffs(),
        "frequency_squared": -torque.diff(psi),
    }
    return Derivation("Every rest point of the derived equations", steps, results)
