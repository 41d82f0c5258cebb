"""Two-body motion, its variational equations, and those equations in axes that turn with it."""

from collections.abc import Mapping
from functools import cache

import sympy as sp

from orbitproof.derive.methods.linearise import linearise, rate_equations
from orbitproof.derive.methods.squares import reduce_circle
from orbitproof.derive.routine import Routine
from orbitproof.derive.steps import Derivation, Step, equation

mu, r = sp.symbols("mu r", positive=True)
t = sp.Symbol("t", real=True)
spin, spin_rate = sp.symbols("thetadot thetaddot", real=True)

POSITION = sp.symbols("r_x r_y r_z", real=True)
VELOCITY = sp.symbols("v_x v_y v_z", real=True)
RELATIVE = x, y, z, xdot, ydot, zdot = sp.symbols("x y z xdot ydot zdot", real=True)

_R_SQUARED = sum(component**2 for component in POSITION)
_GRAVITY = -mu * sp.Matrix(POSITION) / sp.sqrt(_R_SQUARED) ** 3
TWO_BODY = dict(zip(POSITION + VELOCITY, [*VELOCITY, *_GRAVITY], strict=True))


@cache
def variational_equations() -> Derivation:
    """Results: `rates` of the six deviations, and the gravity `gradient` in terms of r."""
    linear = linearise(TWO_BODY)
    deviations = linear["deviations"]
    gradient = linear["jacobian"][3:, :3].subs(_R_SQUARED, r**2)
    shift, pull = sp.Matrix(deviations[:3]), sp.Matrix(list(linear["rates"].values())[3:])
    gathered = (gradient * shift).applyfunc(lambda row: sp.collect(sp.expand(row), r, sp.factor))
    compact = dict(zip(deviations, [*deviations[3:], *gathered], strict=True))
    steps = (
        Step(
            "Premise: a satellite falls towards a point mass, at the distance r.",
            rate_equations({v: TWO_BODY[v].subs(_R_SQUARED, r**2) for v in VELOCITY}),
        ),
        Step(
            "Differentiate the acceleration with respect to the position: the gravity gradient.",
            (equation("G", sp.ImmutableMatrix(gradient)),),
            linear.steps[-1].residual,
        ),
        Step(
            "To first order, the difference between two neighbouring orbits is accelerated by "
            "the gradient times that difference. These are the variational equations.",
            rate_equations(compact)[3:],
            sp.ImmutableMatrix(gathered.subs(r, sp.sqrt(_R_SQUARED)) - pull),
        ),
    )
    results = {"rates": linear["rates"], "gradient": gradient}
    return Derivation("The two-body variational equations", steps, results)


@cache
def turning_axes() -> Derivation:
    """Result: the `rates` of the RSW state, given the radius and the turning of the axes."""
    theta = sp.Symbol("theta", real=True)
    accelerations = sp.Matrix(sp.symbols("xddot yddot zddot", real=True))
    flow = dict(zip(RELATIVE, [xdot, ydot, zdot, *accelerations], strict=True))
    flow |= {theta: spin, spin: spin_rate}

    def rate(vector: sp.Matrix) -> sp.Matrix:
        return vector.jacobian(list(flow)) * sp.Matrix(list(flow.values()))

    def tidy(matrix: sp.Matrix) -> sp.Matrix:
        return matrix.applyfunc(lambda entry: reduce_circle(entry, theta))

    turn, offset = sp.rot_ccw_axis3(theta), sp.Matrix([x, y, z])
    chief = dict(zip(POSITION, turn * sp.Matrix([r, 0, 0]), strict=True))
    gradient = variational_equations()["gradient"].subs(chief)
    inertial = rate(rate(turn * offset))
    kinematic, tidal = tidy(turn.T * inertial), tidy(turn.T * gradient * turn)
    solved = (tidal * offset - (kinematic - accelerations)).expand()
    rates = dict(zip(RELATIVE, [xdot, ydot, zdot, *solved], strict=True))
    steps = (
        Step(
            "Take axes that turn with the chief through the angle θ: x radial, y along-track, z "
            "along the angular momentum. The inertial difference of position is then",
            (equation("delta_r", sp.ImmutableMatrix(turn * offset)),),
        ),
        Step(
            "Differentiate twice, and resolve along the turning axes. The Coriolis, Euler and "
            "centrifugal terms appear.",
            (equation("delta_a", sp.ImmutableMatrix(kinematic)),),
        ),
        Step(
            "In these axes the gravity gradient is diagonal: it stretches along the radius and "
            "squeezes across it. Its trace is zero, as Laplace's equation demands.",
            (equation("G", sp.ImmutableMatrix(tidal)),),
            tidal.trace(),
        ),
        Step(
            "Set the acceleration equal to the gradient times the difference.",
            second_order_equations(rates),
            sp.ImmutableMatrix(
                inertial.subs(zip(accelerations, solved, strict=True)) - gradient * turn * offset
            ),
        ),
    )
    return Derivation("The variational equations in turning axes", steps, {"rates": rates})


def second_order_equations(rates: Mapping[sp.Symbol, sp.Expr]) -> tuple[sp.Eq, ...]:
    """The three accelerations of an RSW system, written out for showing."""
    pairs = zip(RELATIVE[:3], RELATIVE[3:], strict=True)
    return tuple(equation(f"{place.name}ddot", rates[speed]) for place, speed in pairs)


def rate_outputs(rates: Mapping[sp.Symbol, sp.Expr]) -> dict[str, sp.Expr]:
    """A system's rates, named as the outputs of a routine."""
    return {f"{state.name}_rate": rate for state, rate in rates.items()}


def matrix_outputs(matrix: sp.Matrix) -> dict[str, sp.Expr]:
    """A transition matrix, row by row, named as the outputs of a routine."""
    return {
        f"Phi_{i + 1}{j + 1}": matrix[i, j] for i in range(matrix.rows) for j in range(matrix.cols)
    }


def routines() -> tuple[Routine, ...]:
    state = {symbol: f"inertial position, {symbol.name[-1]}" for symbol in POSITION}
    state |= {symbol: f"inertial velocity, {symbol.name[-1]}" for symbol in VELOCITY}
    linear = variational_equations()["rates"]
    deviations = {d: f"deviation of {s.name}" for d, s in zip(linear, TWO_BODY, strict=True)}
    mass = {mu: "gravitational parameter"}
    return (
        Routine(
            "two_body", "Rates of a state about a point mass.", state | mass, rate_outputs(TWO_BODY)
        ),
        Routine(
            "variational",
            "Rates of a two-body state and of a small deviation from it.",
            state | deviations | mass,
            rate_outputs(TWO_BODY | linear),
        ),
    )
