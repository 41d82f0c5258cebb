"""The equations of a pair on a cable, from its Lagrangian: on an ellipse, then on a circle."""

from functools import cache

import sympy as sp

from orbitproof.derive.methods.first_integral import rate_of
from orbitproof.derive.methods.linearise import linearise
from orbitproof.derive.steps import Derivation, Step, equation
from orbitproof.derive.studies import earth
from orbitproof.derive.studies.cable.symbols import (
    K2,
    B,
    L,
    R,
    Re,
    V,
    X,
    Y,
    alpha,
    b,
    c1,
    c2,
    drho,
    dX,
    dY,
    e,
    epsilon,
    f,
    gamma,
    k,
    lam,
    lam_a,
    m,
    m1,
    m2,
    mu,
    n,
    nu,
    p,
    rho,
    rho_a,
    shown,
)

x, y, vx, vy = sp.symbols(r"x y \dot{x} \dot{y}", real=True)
turning, turning_rate, Qx, Qy = sp.symbols(r"\dot{\nu} \ddot{\nu} Q_x Q_y", real=True)
B1, B2, wind_x, wind_y = sp.symbols("B_1 B_2 V_x V_y", real=True)

# In the orbit's plane, radially and along the track. The Sun stands at the longitude α.
TOWARDS_SUN = sp.ImmutableMatrix([sp.cos(nu - alpha), -sp.sin(nu - alpha)])


def equatorial_potential(distance: sp.Expr) -> sp.Expr:
    """The oblate Earth's force function in its equatorial plane."""
    names = {earth.mu: mu, earth.R: Re, earth.J2: 2 * K2 / Re**2, earth.z: 0}
    return sp.expand(earth.oblateness()["potential"].xreplace(names)).xreplace({earth.r: distance})


@cache
def relative_motion() -> Derivation:
    """Lagrange's equations for the cable's vector, whatever the centre of mass does."""

    def at(share: sp.Expr) -> sp.Expr:
        return equatorial_potential(sp.sqrt((R + share * x) ** 2 + (share * y) ** 2))

    share = sp.Dummy(real=True)
    curvature = sp.expand(at(share).diff(share, 2).subs(share, 0) / 2)
    shares = {m1: m2 / (m1 + m2), m2: -m1 / (m1 + m2)}
    reduced = sp.factor(sum(mass * part**2 for mass, part in shares.items()))
    speed_squared = (vx - turning * y) ** 2 + (vy + turning * x) ** 2
    constraint = lam * (x**2 + y**2 - L**2) / 2
    lagrangian = m * speed_squared / 2 + m * curvature + constraint

    ax, ay = sp.symbols("a_x a_y", real=True)
    rates = {x: vx, y: vy, vx: ax, vy: ay, turning: turning_rate}
    lagrange = [
        rate_of(lagrangian.diff(v), rates) - lagrangian.diff(q) - m * force
        for q, v, force in ((x, vx, Qx), (y, vy, Qy))
    ]
    solved = sp.solve(lagrange, [ax, ay], simplify=False)
    acceleration = sp.ImmutableMatrix([solved[ax], solved[ay]]).expand()

    gravity = {x: at(1).diff(x), y: at(1).diff(y)}
    tide = linearise(gravity, {x: 0, y: 0})["jacobian"] * sp.Matrix([x, y])
    unturned = {turning: 0, turning_rate: 0, lam: 0, Qx: 0, Qy: 0}
    push = -gamma * B * TOWARDS_SUN - rho_a * V * (c1 - c2) * sp.ImmutableMatrix([wind_x, wind_y])
    steps = (
        Step(
            "Two point masses move in the equatorial plane of an oblate Earth. (x, y) points from "
            "the second to the first, radially and along the track of their centre of mass, which "
            "is at the distance R and the longitude ν.",
            (equation("U", equatorial_potential(R)), equation(K2, earth.J2 * Re**2 / 2)),
        ),
        Step(
            "Expand the potential of each mass about the centre. The first-order terms cancel, and "
            "the second-order ones leave the reduced mass m. A multiplier λ, which is zero while "
            "the cable is loose, keeps the distance from exceeding its length L.",
            (equation(m, reduced), equation(r"\mathcal{L}", lagrangian)),
            sum(mass * part for mass, part in shares.items()),
        ),
        Step(
            "Lagrange's equations follow. Q is the difference of the other forces per unit mass.",
            (equation(r"\ddot{x}", acceleration[0]), equation(r"\ddot{y}", acceleration[1])),
            acceleration.xreplace(unturned) - tide,
        ),
        Step(
            "Sunlight pushes the masses with the forces B₁ and B₂, away from a Sun at the "
            "longitude α and the angle ε above the plane; γ is 0 in shadow and 1 outside. Air met "
            "at the speed V slows each by V² times its density and a ballistic coefficient c.",
            (
                equation(B, (B1 / m1 - B2 / m2) * sp.cos(epsilon)),
                equation(Qx, push[0]),
                equation(Qy, push[1]),
            ),
        ),
    )
    results = {
        "acceleration": acceleration.xreplace({Qx: push[0], Qy: push[1]}),
        "reduced_mass": reduced,
    }
    return Derivation("The pair's relative motion", steps, results)


@cache
def elliptic() -> Derivation:
    """The equations in Nechvile's coordinates, with the centre of mass on a Kepler ellipse."""
    conic = 1 / (1 + e * sp.cos(nu))
    in_rho = {sp.cos(nu): (1 / rho - 1) / e, sp.sin(nu): drho / (e * rho**2)}
    second = sp.expand(sp.expand_mul(conic.diff(nu, 2)).xreplace(in_rho))
    rate = sp.sqrt(mu * p) / (p * rho) ** 2
    scaled = _in_anomaly(rho, p * rho, rate, {rho: drho, drho: second}, None)

    multiplier = scaled[0].coeff(lam) * lam / X
    drag = -scaled[1].coeff(rho_a) * rho_a / rho**2
    acceleration = _named(scaled, {lam: (multiplier, lam_a), rho_a: (sp.factor(drag), f)})
    explicit = {rho: conic, drho: conic.diff(nu)}
    # Turning the whole orbit a little gives another one, so X = 0, Y = 1 must solve the equations.
    bare = {K2: 0, B: 0, f: 0, lam_a: 0}
    turned = acceleration.xreplace(bare).xreplace({X: 0, Y: 1, dX: 0, dY: 0})
    # So does the same orbit flown a little later, whose offset is the velocity over the radius.
    later = sp.Matrix([drho / rho**3, 1 / rho**2]).xreplace(explicit)
    state = dict(zip((X, Y, dX, dY), [*later, *later.diff(nu)], strict=True))
    delayed = acceleration.xreplace(bare).xreplace(explicit).xreplace(state) - later.diff(nu, 2)
    steps = (
        Step(
            "Let the centre of mass keep to a Kepler ellipse, as the paper does. Oblateness would "
            "in fact disturb it; the circular case below puts that right.",
            (
                equation(R, p * rho),
                equation(rho, conic),
                equation("rho''", second),
                equation(turning, rate),
            ),
            second.xreplace(explicit) - conic.diff(nu, 2),
        ),
        Step(
            "Nechvile's coordinates pulsate with the orbit, and take ν as their time. An "
            "acceleration is then multiplied by p³ρ³/(μL).",
            (
                equation(x, L * rho * X),
                equation(y, L * rho * Y),
                equation(lam_a, multiplier),
                equation(f, sp.factor(drag)),
                *shown(acceleration),
                sp.Le(X**2 + Y**2, 1 / rho**2),
            ),
            sp.ImmutableMatrix([*turned, *delayed]),
        ),
    )
    results = {"acceleration": acceleration, "multiplier": multiplier, "drag": sp.factor(drag)}
    return Derivation("An elliptic orbit", steps, results | {"explicit": explicit})


@cache
def circular() -> Derivation:
    """The equations on a circular equatorial orbit that the oblate Earth really allows."""
    rate_squared = sp.expand(-equatorial_potential(R).diff(R) / R)
    (gravity,) = sp.solve(rate_squared - n**2, mu)
    scaled = _in_anomaly(sp.S.One, R, n, {}, (0, V))
    scaled = scaled.xreplace({mu: gravity}).xreplace({K2: k * R**2})
    solar, drag = -scaled[0].coeff(gamma * TOWARDS_SUN[0]), -scaled[1].coeff(rho_a) * rho_a
    multiplier = scaled[0].coeff(lam) * lam / X
    names = {lam: (multiplier, lam_a), rho_a: (sp.factor(drag), f), B: (solar, b)}
    acceleration = _named(scaled, names)
    radial, along = (acceleration[i].diff(q) - lam_a for i, q in enumerate((X, Y)))
    first_order = radial.subs(k, 0) + k * radial.diff(k).subs(k, 0)
    # A neighbouring circular orbit slides past at the rate that its own radius gives it.
    shear = (R * rate_squared.diff(R) / (2 * rate_squared)).xreplace({K2: k * R**2})
    loose = acceleration.xreplace({lam_a: 0, b: 0, f: 0})
    steps = (
        Step(
            "On a circle the centre of mass must turn at the rate n that balances all of gravity, "
            "oblateness included.",
            (equation(n**2, rate_squared), equation(k, K2 / R**2)),
        ),
        Step(
            "Measure lengths in L and time in 1/n. The centrifugal force now cancels the "
            "along-track tide exactly, so there is no term in Y: a neighbour on the same circle "
            "stays where it is.",
            (
                equation(b, solar),
                equation(f, sp.factor(drag)),
                equation(lam_a, multiplier),
                *shown(acceleration),
            ),
            loose.xreplace({X: 1, dX: 0, dY: shear}),
        ),
        Step(
            "The radial stiffness, exactly and to first order in k.",
            (equation("S_X", radial), equation(r"S_X^{(1)}", first_order)),
        ),
    )
    results = {
        "acceleration": acceleration,
        "stiffness": (radial, along),
        "first_order": first_order,
        "rate_squared": rate_squared,
        "solar": solar,
        "drag": sp.factor(drag),
    }
    return Derivation("A circular orbit", steps, results)


def _in_anomaly(
    scale: sp.Expr,
    radius: sp.Expr,
    rate: sp.Expr,
    orbit: dict[sp.Symbol, sp.Expr],
    wind: tuple[sp.Expr, sp.Expr] | None,
) -> sp.ImmutableMatrix:
    """(X'', Y'') for (x, y) = L scale (X, Y), when ν changes at `rate`.

    `wind` is the velocity through the air; without it the air is still.
    """
    unknowns = sp.symbols("a_X a_Y", real=True)
    by_anomaly = {X: dX, Y: dY, dX: unknowns[0], dY: unknowns[1], **orbit}

    def in_time(quantity: sp.Expr) -> sp.Expr:
        return rate * rate_of(quantity, by_anomaly)

    position = L * scale * sp.Matrix([X, Y])
    velocity = position.applyfunc(in_time)
    values = dict(zip((x, y, vx, vy), [*position, *velocity], strict=True))
    values |= {R: radius, turning: rate, turning_rate: in_time(rate)}
    values |= zip((wind_x, wind_y), wind or (in_time(radius), radius * rate), strict=True)
    balance = velocity.applyfunc(in_time) - relative_motion()["acceleration"].xreplace(values)
    return sp.ImmutableMatrix(
        [
            sp.expand(-side.xreplace({unknown: 0}) / side.diff(unknown))
            for side, unknown in zip(balance, unknowns, strict=True)
        ]
    )


def _named(
    acceleration: sp.Matrix, names: dict[sp.Symbol, tuple[sp.Expr, sp.Symbol]]
) -> sp.ImmutableMatrix:
    """Give groups their names, by eliminating from each one symbol that it is proportional to."""
    values = {symbol: name * symbol / group for symbol, (group, name) in names.items()}

    def tidy(side: sp.Expr) -> sp.Expr:
        terms = sp.collect(sp.expand(side), [lam_a, f, K2, X, Y], evaluate=False)
        rest = terms.pop(sp.S.One, 0)
        return sp.Add(rest, *(sp.factor(factor) * term for term, factor in terms.items()))

    return sp.ImmutableMatrix(acceleration.xreplace(values).applyfunc(tidy))
