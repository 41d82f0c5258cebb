"""The secular part of J2, and the semi-major axis that sets the mean motion under it."""

from functools import cache

import sympy as sp

from orbitproof.derive.methods.average import average_over_orbit
from orbitproof.derive.routine import Routine
from orbitproof.derive.steps import Derivation, Step, equation
from orbitproof.derive.studies.tandem.motion import OBLATENESS
from orbitproof.derive.studies.tandem.symbols import a, described, e, inclination, j2, r, z


@cache
def secular_j2() -> Derivation:
    f, periapsis = sp.symbols("f omega", real=True)
    height = r * sp.sin(inclination) * sp.sin(f + periapsis)
    on_orbit = sp.factor(OBLATENESS.subs(z, height))
    averaged = average_over_orbit(on_orbit, a, e, r=r, f=f)
    secular = averaged["mean"]
    hamiltonian = -1 / (2 * a) - secular

    # The energy has the same value in osculating elements as in mean ones.
    shift = sp.Symbol("delta")
    balance = -1 / (2 * a) - OBLATENESS - (-1 / (2 * (a + shift)) - secular)
    linear = balance.subs(shift, 0) + shift * balance.diff(shift).subs(shift, 0)
    mean_axis = a - balance.subs(shift, 0) / linear.coeff(shift)
    steps = (
        Step(
            "On a Kepler ellipse, the oblateness term depends on the distance and on the argument "
            "of latitude.",
            (equation(z, height), equation("U_2", on_orbit)),
        ),
        *averaged.steps,
        Step(
            "The secular Hamiltonian of one satellite is left with no angle in it.",
            (equation("H", hamiltonian),),
            hamiltonian.diff(periapsis),
        ),
        Step(
            "The energy is the same in osculating and in mean elements. To first order in J2 that "
            "gives the mean semi-major axis, which is the one that sets the drift.",
            (equation("a_mean", mean_axis),),
            balance.subs(shift, mean_axis - a).diff(j2).subs(j2, 0),
        ),
    )
    results = {"secular": secular, "hamiltonian": hamiltonian, "mean_axis": mean_axis}
    return Derivation("The secular J2 Hamiltonian", steps, results)


def routines() -> tuple[Routine, ...]:
    return (
        Routine(
            "mean_axis",
            "Mean semi-major axis from osculating elements, to first order in J2.",
            described(a, e, inclination, r) | {z: "height above the equator"} | described(j2),
            {"mean": secular_j2()["mean_axis"]},
        ),
    )
