"""Solar pressure behind a cylindrical shadow: its mean, and the resonance that the mean omits."""

from functools import cache

import sympy as sp

from orbitproof.derive.methods.average import average
from orbitproof.derive.methods.squares import reduce_circle
from orbitproof.derive.steps import Derivation, Step, equation
from orbitproof.derive.studies.cable.equations import TOWARDS_SUN, circular
from orbitproof.derive.studies.cable.symbols import (
    R,
    Re,
    X,
    Y,
    alpha,
    b,
    dX,
    dY,
    epsilon,
    f,
    gamma,
    k,
    lam_a,
    nu,
    shown,
    theta,
)

SUNLIT = (alpha - sp.pi + theta, alpha + sp.pi - theta)


def sunlit_mean(force: sp.Matrix, limits: tuple[sp.Expr, sp.Expr]) -> sp.ImmutableMatrix:
    """The mean over an orbit of something that acts only between `limits` of ν."""
    means = [average(part, nu, limits=limits, period=2 * sp.pi)["mean"] for part in force]
    return sp.ImmutableMatrix(
        [sp.factor(reduce_circle(sp.expand_trig(mean), alpha)) for mean in means]
    )


def mean_residual(
    force: sp.Matrix, limits: tuple[sp.Expr, sp.Expr], mean: sp.Matrix
) -> sp.ImmutableMatrix:
    """By Leibniz's rule: the mean starts from zero, and grows by the force at the moving limits."""
    low, high = limits
    growth = force.subs(nu, high) * high.diff(theta) - force.subs(nu, low) * low.diff(theta)
    return sp.ImmutableMatrix(
        [*(mean.diff(theta) - growth / (2 * sp.pi)), *mean.subs(theta, sp.pi)]
    )


@cache
def shadow_average() -> Derivation:
    acceleration = circular()["acceleration"]
    off_axis_squared = R**2 * (1 - (sp.cos(epsilon) * TOWARDS_SUN[0]) ** 2)
    at_edge = (off_axis_squared - Re**2).subs(nu, SUNLIT[1])
    roots = sp.solve(at_edge, sp.cos(theta))
    cosine = next(root for root in roots if not root.could_extract_minus_sign())
    force = acceleration.diff(gamma)
    mean = sunlit_mean(force, SUNLIT)
    averaged = acceleration.xreplace({gamma: 0}) + mean
    steps = (
        Step(
            "The shadow is the half cylinder of the Earth's radius that points away from the Sun. "
            "It covers the angle θ₂ on each side of ν = α + π, and misses the orbit where this "
            "cosine exceeds 1.",
            (equation(sp.cos(theta), cosine),),
            at_edge.xreplace({sp.cos(theta): cosine}),
        ),
        Step(
            "Average the solar force over an orbit. The shadow moves with the Sun, so the mean "
            "does not depend on α. It is radial, since the light that is lost would push outwards.",
            tuple(
                equation(sp.Integral(part, (nu, *SUNLIT)) / (2 * sp.pi), value)
                for part, value in zip(force, mean, strict=True)
            ),
            mean_residual(force, SUNLIT, mean),
        ),
        Step("The averaged equations no longer contain ν.", shown(averaged)),
    )
    results = {"cosine": cosine, "force": force, "mean": mean, "acceleration": averaged}
    return Derivation("The average over the shadow", steps, results)


@cache
def resonance() -> Derivation:
    free = circular()["acceleration"].xreplace({lam_a: 0, b: 0, f: 0})
    along_rate = sp.integrate(free[1].diff(dX), X)
    frequency_squared = sp.factor(-free[0].xreplace({dY: along_rate}).diff(X))

    force = shadow_average()["force"].subs(alpha, 0)
    waves = sp.Matrix([sp.cos(nu), sp.sin(nu)])
    limits = (SUNLIT[0].subs(alpha, 0), SUNLIT[1].subs(alpha, 0))
    amplitudes = 2 * sunlit_mean(force.multiply_elementwise(waves), limits)
    harmonic = amplitudes.multiply_elementwise(waves)
    drive = harmonic[0] + free[0].diff(dY) * sp.integrate(harmonic[1], nu)
    growth = sp.Symbol("g", real=True)
    trial = growth * nu * sp.sin(nu)
    (rate,) = sp.solve(trial.diff(nu, 2) + frequency_squared.subs(k, 0) * trial - drive, growth)

    radial = trial.subs(growth, rate)
    along = along_rate.subs(X, radial) + sp.integrate(harmonic[1], nu)
    motion = {k: 0, X: radial, Y: 0, dX: radial.diff(nu), dY: along}
    steps = (
        Step(
            "On a loose cable the along-track equation can be integrated once. X then oscillates, "
            "at a frequency that only oblateness moves away from once an orbit.",
            (equation(sp.Symbol("omega") ** 2, frequency_squared),),
        ),
        Step(
            "Averaging drops the first harmonic of the solar force, which has that very frequency. "
            "Here ν is counted from the Sun.",
            (equation("F_X^{(1)}", harmonic[0]), equation("F_Y^{(1)}", harmonic[1])),
        ),
        Step(
            "So X grows in proportion to ν, until the cable tightens or the two frequencies fall "
            "out of step. The averaged equations know nothing of this.",
            (equation(X, trial), equation(growth, rate)),
            free.xreplace(motion) + harmonic - sp.Matrix([radial.diff(nu, 2), along.diff(nu)]),
        ),
    )
    results = {"frequency_squared": frequency_squared, "growth": rate}
    return Derivation("Where averaging fails", steps, results)
