"""Equation (2.1) as Kumar and Kumar (2016) print it, and what follows from it.

It is a premise here, right or wrong. The study's claims compare it with the derived equations.
"""

from functools import cache

import sympy as sp

from orbitproof.derive.methods.equilibria import equilibria
from orbitproof.derive.methods.first_integral import first_integral
from orbitproof.derive.steps import Derivation, Step, equation
from orbitproof.derive.studies.cable.shadow import mean_residual, sunlit_mean
from orbitproof.derive.studies.cable.symbols import (
    K2,
    B,
    R,
    X,
    Y,
    alpha,
    as_rates,
    drho,
    dX,
    dY,
    f,
    gamma,
    k,
    lam_a,
    mu,
    nu,
    rho,
    shown,
    theta,
)

ELLIPTIC = sp.ImmutableMatrix(
    [
        2 * dY
        + 3 * X * rho
        + lam_a * X
        - gamma * B * sp.cos(nu - alpha)
        + 12 * mu * K2 / R**5 * rho * X
        - f * rho * drho,
        -2 * dX
        + lam_a * Y
        + gamma * B * sp.sin(nu - alpha)
        - 3 * mu * K2 / R**5 * rho * Y
        - f * rho**2,
    ]
)
SUNLIT = (theta, 2 * sp.pi - theta)
# The paper's coefficient of oblateness is k in units where the orbit's rate is 1.
IN_K = {K2: k * R**5 / mu}


@cache
def printed_equations() -> Derivation:
    circle = ELLIPTIC.xreplace({rho: 1, drho: 0}).xreplace(IN_K)
    force = circle.diff(gamma)
    mean = sunlit_mean(force, SUNLIT)
    averaged = circle.xreplace({gamma: 0}) + mean
    rates = as_rates(averaged.xreplace({lam_a: 0}))
    integral, rest = first_integral(rates), equilibria(rates)
    (point,) = rest["points"]
    steps = (
        Step(
            "The paper starts from its equation (2.1). Its solar and oblateness terms differ from "
            "the derived ones.",
            shown(ELLIPTIC),
        ),
        Step(
            "On a circle that is its equation (2.5). Here k stands for the paper's coefficient.",
            (equation(k, mu * K2 / R**5), *shown(circle)),
        ),
        Step(
            "Average over the paper's limits, with sunlight from ν = θ₂ to 2π - θ₂.",
            shown(averaged),
            mean_residual(force, SUNLIT, mean),
        ),
        *integral.steps,
        *rest.steps[:2],
        Step(
            "The eigenvalues there are the roots of this polynomial. Its constant term is "
            "negative, so it has a positive root.",
            (equation(point.characteristic, 0),),
        ),
    )
    results = {
        "acceleration": averaged,
        "mean": mean,
        "integral": integral["integral"],
        "rest": point,
    }
    return Derivation("The printed equations: average, integral and rest point", steps, results)
