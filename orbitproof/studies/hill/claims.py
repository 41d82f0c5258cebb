"""The claims of the hill study."""

import sympy as sp

from orbitproof.claims.measured import vanishes
from orbitproof.claims.verdicts import Judgement
from orbitproof.derive.studies.hill import circular, eccentric, two_body
from orbitproof.studies.convergence import order_of
from orbitproof.studies.hill import runs
from orbitproof.studies.study import StudyClaim


def variational(full: bool) -> Judgement:
    return order_of("The error against two integrated orbits", runs.variational_errors(), 2)


def equations(full: bool) -> Judgement:
    x, _, z, xdot, ydot, zdot = two_body.RELATIVE
    n, derivation = circular.n, circular.clohessy_wiltshire()
    rates = derivation["rates"]
    # The left sides as Clohessy and Wiltshire's equations are printed in the literature.
    printed = [
        rates[xdot] - 2 * n * ydot - 3 * n**2 * x,
        rates[ydot] + 2 * n * xdot,
        rates[zdot] + n**2 * z,
    ]
    what = "The difference between the derived and the stated equations"
    return vanishes(what, sp.Matrix(printed), proof=derivation)


def solution(full: bool) -> Judgement:
    what = "What the matrix leaves in the equations and in the starting values"
    return vanishes(what, circular.transition()["residual"], proof=circular.transition())


def against_kepler(full: bool) -> Judgement:
    return order_of("The error against integrated two-body motion", runs.circular_errors(), 2)


def element_derivatives(full: bool) -> Judgement:
    derivation = eccentric.element_derivatives()
    what = "What the six derivatives leave in the variational equations"
    return vanishes(what, derivation["residual"], ranges={eccentric.e: (0, 0.99)}, proof=derivation)


def eccentric_transition(full: bool) -> Judgement:
    return order_of("The error against integrated two-body motion", runs.eccentric_errors(), 2)


_ECCENTRIC_CASE = f"Measured over two orbits of a chief with e = {runs.ECCENTRICITY}."

CLAIMS = (
    StudyClaim(
        "hill/variational",
        "The variational equations give the difference of two Kepler orbits, with error of order 2",
        "paper",
        variational,
        _ECCENTRIC_CASE,
    ),
    StudyClaim(
        "hill/equations",
        "Near a circular orbit they become x″ − 2n y′ − 3n² x = 0, y″ + 2n x′ = 0, z″ + n² z = 0",
        "paper",
        equations,
        "Our copy of the paper has lost its formulas, so these are the equations that it cites.",
    ),
    StudyClaim("hill/solution", "The derived transition matrix solves them", "ours", solution),
    StudyClaim(
        "hill/against-kepler",
        "The transition matrix matches integrated two-body motion, with error of order 2",
        "ours",
        against_kepler,
        "Measured over two orbits.",
    ),
    StudyClaim(
        "hill/element-derivatives",
        "The derivatives of Kepler motion by its six elements solve the variational equations",
        "paper",
        element_derivatives,
    ),
    StudyClaim(
        "hill/eccentric-transition",
        "The matrix built from them matches motion near an eccentric orbit, with error of order 2",
        "ours",
        eccentric_transition,
        _ECCENTRIC_CASE,
    ),
)
