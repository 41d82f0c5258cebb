"""The Clohessy-Wiltshire equations, and their transition matrix."""

from functools import cache

import sympy as sp
from sympy.polys.matrices import DomainMatrix

from orbitproof.derive.methods.squares import reduce_circle
from orbitproof.derive.routine import Routine
from orbitproof.derive.steps import Derivation, Step, equation
from orbitproof.derive.studies.hill.two_body import (
    POSITION,
    RELATIVE,
    TWO_BODY,
    VELOCITY,
    matrix_outputs,
    mu,
    r,
    rate_outputs,
    second_order_equations,
    spin,
    spin_rate,
    t,
    turning_axes,
)

n = sp.Symbol("n", positive=True)
MEAN_MOTION = {n: "mean motion of the chief"}


@cache
def clohessy_wiltshire() -> Derivation:
    """Results: the `rates` of the RSW state, their `matrix`, and the chief's `mu`."""
    circle = r * sp.Matrix([sp.cos(n * t), sp.sin(n * t), 0])
    gravity = sp.Matrix([TWO_BODY[v] for v in VELOCITY]).subs(zip(POSITION, circle, strict=True))
    imbalance = circle.diff(t, 2) - gravity
    (mass,) = sp.solve(imbalance[0].subs(t, 0), mu)
    steady = {mu: mass, spin: n, spin_rate: 0}
    rates = {state: rate.subs(steady) for state, rate in turning_axes()["rates"].items()}
    steps = (
        Step(
            "A circular chief turns at a steady rate n, at which gravity supplies just the "
            "centripetal acceleration.",
            tuple(equation(*pair) for pair in steady.items()),
            sp.ImmutableMatrix(imbalance.subs(steady)),
        ),
        Step(
            "The coefficients become constant: these are the Clohessy-Wiltshire equations.",
            second_order_equations(rates),
        ),
    )
    matrix = sp.Matrix(list(rates.values())).jacobian(RELATIVE)
    results = {"rates": rates, "matrix": matrix, "mu": mass}
    return Derivation("The Clohessy-Wiltshire equations", steps, results)


@cache
def transition() -> Derivation:
    """Results: the transition `matrix`, and the `residual` that it leaves in the equations."""
    s = sp.Symbol("s")
    system = clohessy_wiltshire()["matrix"]
    shifted = s * sp.eye(6) - system
    resolvent = DomainMatrix.from_Matrix(shifted).to_field().inv().to_Matrix().applyfunc(sp.factor)

    @cache
    def original(image: sp.Expr) -> sp.Expr:
        return sp.inverse_laplace_transform(image, s, t).subs(sp.Heaviside(t), 1)

    def invert(entry: sp.Expr) -> sp.Expr:
        terms = (
            term.as_independent(s, as_Add=False) for term in sp.Add.make_args(sp.apart(entry, s))
        )
        return sp.Add(*(factor * original(image) for factor, image in terms))

    matrix = resolvent.applyfunc(invert)
    residual = sp.ImmutableMatrix.hstack(
        sp.ImmutableMatrix(matrix.diff(t) - system * matrix), matrix.subs(t, 0) - sp.eye(6)
    )
    in_plane = sp.factor(reduce_circle(matrix[:2, 3:5].det(method="laplace"), n * t))
    steps = (
        Step(
            "Write the equations as X' = A X for the state X = (x, y, z, x', y', z'). The double "
            "root of A at zero foretells a drift, and the others an oscillation once an orbit.",
            (
                equation("A", sp.ImmutableMatrix(system)),
                equation(sp.factor(system.charpoly(s).as_expr()), 0),
            ),
        ),
        Step(
            "The Laplace transform of the transition matrix is the inverse of s I - A.",
            (equation("F", sp.ImmutableMatrix(resolvent)),),
            sp.ImmutableMatrix(shifted * resolvent - sp.eye(6)),
        ),
        Step(
            "Split each entry into partial fractions and transform back. The state at time t is "
            "this matrix times the state at time 0.",
            (equation("Phi", sp.ImmutableMatrix(matrix)),),
            residual,
        ),
        Step(
            "To aim at a position, invert the block that takes velocity to position. No aim is "
            "possible where its determinant vanishes, in the plane or across it.",
            (equation("D_in", in_plane), equation("D_across", matrix[2, 5])),
            in_plane * matrix[2, 5] - matrix[:3, 3:].det(method="laplace"),
        ),
    )
    results = {"matrix": matrix, "residual": residual}
    return Derivation("The Clohessy-Wiltshire transition matrix", steps, results)


def routines() -> tuple[Routine, ...]:
    axes = ("radial", "along-track", "normal")
    meanings = [f"{axis} {what}" for what in ("offset", "velocity") for axis in axes]
    return (
        Routine(
            "clohessy_wiltshire",
            "Rates of the RSW state near a circular chief.",
            dict(zip(RELATIVE, meanings, strict=True)) | MEAN_MOTION,
            rate_outputs(clohessy_wiltshire()["rates"]),
        ),
        Routine(
            "circular_transition",
            "The 6 by 6 transition matrix of the RSW state near a circular chief, row by row.",
            MEAN_MOTION | {t: "time elapsed"},
            matrix_outputs(transition()["matrix"]),
        ),
    )
