"""The pogo loop, its Δv and its box in the Clohessy-Wiltshire equations, and true hover."""

from functools import cache

import sympy as sp

from orbitproof.derive.methods.squares import reduce_circle
from orbitproof.derive.routine import Routine
from orbitproof.derive.steps import Derivation, Step, equation
from orbitproof.derive.studies.hill import two_body
from orbitproof.derive.studies.hill.circular import clohessy_wiltshire, n, transition
from orbitproof.derive.studies.hill.two_body import RELATIVE, t

Tp, r0, theta = sp.symbols("T_p r_0 theta", positive=True)
R, D, phi, C2 = sp.symbols("R D phi C_2", real=True)

HALF_ANGLE = {theta: n * Tp / 2}
MEANINGS = {
    n: "mean motion of the reference",
    R: "depth of the burn point below the reference; negative above it",
    Tp: "time between pulses",
}


@cache
def pogo() -> Derivation:
    """Results, in θ and C₂: the RSW state `loop` at phase φ, its `depth`, the signed radial
    `pulse`, its size `delta_v`, and the value of `C2`."""

    def carry(state: sp.Matrix, angle: sp.Expr) -> sp.Matrix:
        return transition()["matrix"].subs(t, angle / n) * state

    w = sp.Symbol("w", real=True)
    far_end = sp.Matrix([-D, 0, 0, 0, w, 0])
    arrival = carry(far_end, theta)
    conditions = sp.Matrix([arrival[0] + R, arrival[1]])
    matrix, right = sp.linear_eq_to_matrix(conditions, [D, w])
    divisor = reduce_circle(2 * n * matrix.det(method="laplace"), theta)
    depth, speed = (2 * n * matrix.adjugate() * right / C2).applyfunc(sp.factor)

    def tidy(entry: sp.Expr) -> sp.Expr:
        return sp.factor(sp.expand(entry))

    loop = carry(far_end.subs({D: depth, w: speed}), phi).applyfunc(tidy)
    start, end = loop.subs(phi, -theta), loop.subs(phi, theta)
    pulse = (start - end)[3:, :].applyfunc(tidy)
    delta_v = _size(pulse[0].subs(HALF_ANGLE))
    written_out = {C2: divisor}
    steps = (
        Step(
            "The follower leaves a burn point R below the reference, coasts for the time Tp, and "
            "is back at that point. The equations keep their form when t and y both change sign, "
            "so look for a loop that is symmetric about its far end: at a depth D, with an "
            "along-track speed w. Half an interval later it must be at the burn point.",
            (
                equation(theta, HALF_ANGLE[theta]),
                equation(arrival[0], -R),
                equation(arrival[1], 0),
            ),
        ),
        Step(
            "Solve for D and w. The determinant is C₂ / 2n; where it vanishes there is no loop.",
            (equation(C2, divisor), equation(D, depth), equation(w, speed)),
            sp.ImmutableMatrix(conditions.subs({D: depth, w: speed}).subs(written_out)),
        ),
        Step(
            "The transition matrix gives the whole loop, at the phase φ = n t from its far end. "
            "Carried from the burn point through a whole interval, it closes.",
            (equation(RELATIVE[0], loop[0]), equation(RELATIVE[1], loop[1])),
            sp.ImmutableMatrix(
                (carry(start, 2 * theta)[:3, :] - sp.Matrix([-R, 0, 0])).subs(written_out)
            ),
        ),
        Step(
            "The pulse turns the velocity of arrival into that of departure. Their along-track "
            "parts are equal, so the pulse is radial.",
            (equation("Delta_v", delta_v),),
            sp.ImmutableMatrix(
                start[3:, :] - carry(start, 2 * theta)[3:, :] - sp.Matrix([pulse[0], 0, 0])
            ),
        ),
    )
    results = {"loop": loop, "depth": depth, "pulse": pulse[0], "delta_v": delta_v, "C2": divisor}
    return Derivation("The pogo loop and its Δv", steps, results)


@cache
def box() -> Derivation:
    """Results, in θ and C₂: the radial `height` and along-track `width` that the loop fills."""
    x, y = pogo()["loop"][:2]
    height = _size(sp.factor(x.subs(phi, 0) - x.subs(phi, sp.Min(theta, sp.pi))))
    (cosine,) = sp.solve(y.diff(phi), sp.cos(phi))
    turn = sp.Symbol("phi_1", real=True)
    repeats = [
        side * turn + 2 * sp.pi * sp.floor((theta - side * turn) / (2 * sp.pi)) for side in (1, -1)
    ]
    reaches = [sp.Abs(y.subs(phi, phase), evaluate=False) for phase in (turn, *repeats)]
    width = 2 * sp.Max(*reaches, evaluate=False)
    steps = (
        Step(
            "The radial offset follows cos φ. It runs from the far end to the burn point, or, in "
            "a loop longer than an orbit, to φ = π. That is the height of the box.",
            (equation("H", height),),
            x.diff(phi).subs(phi, 0) ** 2 + x.diff(phi).subs(phi, sp.pi) ** 2,
        ),
        Step(
            "The along-track offset is odd in φ, and turns back where its rate vanishes. The "
            "width of the box is twice its value there.",
            (equation(turn, sp.acos(cosine)), equation("W", 2 * _size(y.subs(phi, turn)))),
            pogo()["loop"][4].subs(phi, sp.acos(cosine)),
        ),
        Step(
            "A loop longer than two orbits turns back at ±φ₁ in every orbit, while it drifts "
            "steadily. The widest turn is then the first, or the last of either kind.",
            tuple(equation(f"phi_{j}", phase) for j, phase in enumerate(repeats, 2)),
        ),
    )
    with sp.evaluate(False):
        width = width.xreplace({turn: sp.acos(cosine)})
    return Derivation("The box that holds the loop", steps, {"height": height, "width": width})


@cache
def true_hover() -> Derivation:
    """Results: the outward thrust acceleration, `linear` and `exact`, and the pogo's `cost`."""
    at_rest = dict.fromkeys(RELATIVE, 0) | {RELATIVE[0]: -R}
    linear = -clohessy_wiltshire()["rates"][RELATIVE[3]].subs(at_rest)
    radius = sp.Symbol("r", positive=True)
    on_axis = dict(zip(two_body.POSITION, (radius, 0, 0), strict=True))
    gravity = two_body.TWO_BODY[two_body.VELOCITY[0]].subs(on_axis).subs(two_body.mu, mass())
    exact = sp.factor((-(n**2) * radius - gravity).subs(radius, r0 - R))
    cost = _size(pogo()["pulse"] / (linear * 2 * theta / n))
    steps = (
        Step(
            "True hover holds the follower at rest, so the thrust cancels the acceleration that "
            "the Clohessy-Wiltshire equations give there.",
            (equation("a_hover", linear),),
        ),
        Step(
            "Without linearising: gravity and thrust together supply the centripetal acceleration "
            "of a circle of radius r₀ - R, run at the reference's rate.",
            (equation("a_exact", exact),),
            exact.diff(R).subs(R, 0) * R - linear,
        ),
        Step(
            "Divide the pulse by what true hover spends in one interval. Ever shorter loops "
            "become true hover, and a loop of one whole orbit is free.",
            (equation("cost", cost),),
            sp.limit((pogo()["pulse"] * n / (2 * theta)).subs(C2, pogo()["C2"]), theta, 0) - linear,
        ),
    )
    results = {"linear": linear, "exact": exact, "cost": cost}
    return Derivation("The cost against true hover", steps, results)


def mass() -> sp.Expr:
    """The gravitational parameter that gives the radius r₀ the mean motion n."""
    return clohessy_wiltshire()["mu"].subs(two_body.r, r0)


def in_interval(expression: sp.Expr) -> sp.Expr:
    """With C₂ and θ written out in n and Tp."""
    return expression.xreplace({C2: pogo()["C2"]}).xreplace(HALF_ANGLE)


def routines() -> tuple[Routine, ...]:
    names = ("x", "y", "xdot", "ydot")
    in_plane = pogo()["loop"].extract([0, 1, 3, 4], [0]).subs(phi, n * t)
    return (
        Routine(
            "delta_v",
            "The size of the radial pulse that restarts the loop.",
            MEANINGS,
            {"delta_v": in_interval(pogo()["delta_v"])},
        ),
        Routine(
            "loop",
            "The RSW position and velocity on the loop, in the orbit plane.",
            MEANINGS | {t: "time since the far end, from -T_p/2 to T_p/2"},
            dict(zip(names, map(in_interval, in_plane), strict=True)),
        ),
        Routine(
            "box",
            "The loop's radial height, along-track width, and the depth of its far end.",
            MEANINGS,
            {
                "height": in_interval(box()["height"]),
                "width": in_interval(box()["width"]),
                "depth": in_interval(pogo()["depth"]),
            },
        ),
        Routine(
            "divisor",
            "The divisor of the pogo formulas: no loop exists where it vanishes.",
            {symbol: MEANINGS[symbol] for symbol in (n, Tp)},
            {"C_2": in_interval(C2)},
        ),
        Routine(
            "true_hover",
            "The outward thrust acceleration that holds a follower at rest, to first order in R.",
            {symbol: MEANINGS[symbol] for symbol in (n, R)},
            {"acceleration": true_hover()["linear"]},
        ),
        Routine(
            "exact_true_hover",
            "The outward thrust acceleration that holds a follower at rest in two-body motion.",
            {n: MEANINGS[n], R: MEANINGS[R], r0: "radius of the reference orbit"},
            {"acceleration": true_hover()["exact"]},
        ),
    )


def _size(product: sp.Expr) -> sp.Expr:
    """The absolute value of a product, with one pair of bars."""
    known, rest = product.as_independent(sp.sin, sp.cos, C2, R, as_Add=False)
    return abs(known) * sp.Abs(rest, evaluate=False)
