"""The accelerations of satellites that orbit an oblate Earth and push on each other."""

from functools import cache

import sympy as sp

from orbitproof.derive.routine import Routine
from orbitproof.derive.steps import Derivation, Step, equation
from orbitproof.derive.studies.tandem.symbols import (
    described,
    distance,
    j2,
    k,
    r,
    strength,
    x,
    y,
    z,
)

POSITION = sp.Matrix([x, y, z])
SQUARE = x**2 + y**2 + z**2

# The premises: accelerations are the gradients of these force functions.
OBLATENESS = -j2 * sp.legendre(2, z / r) / r**3
MUTUAL = strength * distance**k


@cache
def equations_of_motion() -> Derivation:
    force_function = 1 / r + OBLATENESS
    # Kept as multiples of x, y and z, so that the three components share their work.
    central = sp.expand(force_function.diff(r) / r)
    polar = sp.expand(force_function.diff(z) / z)
    gravity = sp.Matrix([x * central, y * central, z * sp.Add(central, polar, evaluate=False)])
    in_coordinates = {r: sp.sqrt(SQUARE), distance: sp.sqrt(SQUARE)}

    def gradient(function: sp.Expr) -> sp.Matrix:
        return sp.Matrix([function.subs(in_coordinates)]).jacobian(POSITION).T

    push, direction = sp.powsimp(MUTUAL.diff(distance)), gradient(distance)
    steps = (
        Step(
            "Take GM and the Earth's radius as 1. Each satellite feels the force function of a "
            "point mass and of the Earth's oblateness, and one with a thruster feels a power of "
            "its distance from the other satellite too.",
            (equation("U", force_function), equation("R", MUTUAL)),
        ),
        Step(
            "Gravity is the gradient of U, which depends on position through r and z alone.",
            tuple(equation(f"g_{axis}", part) for axis, part in zip("xyz", gravity, strict=True)),
            gravity.subs(in_coordinates) - gradient(force_function),
        ),
        Step(
            "The thrust is the gradient of R: a push of this size, straight away from the other "
            "satellite. So k = 1 is a constant repulsion and k = -1 an inverse-square attraction.",
            (equation("g_thrust", push),),
            push.subs(in_coordinates) * direction - gradient(MUTUAL),
        ),
    )
    central, polar = central.subs(in_coordinates), polar.subs(in_coordinates)
    results = {
        "gravity": (x * central, y * central, z * sp.Add(central, polar, evaluate=False)),
        "push": push.subs(in_coordinates),
        "direction": tuple(direction),
    }
    return Derivation("The equations of motion", steps, results)


def routines() -> tuple[Routine, ...]:
    motion = equations_of_motion()
    position = {axis: f"inertial {axis}, in Earth radii" for axis in (x, y, z)}
    offset = {axis: f"{axis} of the offset from the other satellite" for axis in (x, y, z)}
    gravity = dict(zip(("ax", "ay", "az"), motion["gravity"], strict=True))
    return (
        Routine(
            "point_gravity",
            "Acceleration towards a point mass with GM = 1.",
            position,
            {name: part.subs(j2, 0) for name, part in gravity.items()},
        ),
        Routine(
            "oblate_gravity",
            "Acceleration of a point mass and J2, with GM = 1 and the pole along z.",
            position | described(j2),
            gravity,
        ),
        Routine(
            "direction",
            "Unit vector along an offset.",
            offset,
            dict(zip(("ux", "uy", "uz"), motion["direction"], strict=True)),
        ),
        Routine(
            "push",
            "Acceleration away from another satellite, for one power law; negative is towards it.",
            offset | described(strength, k),
            {"away": motion["push"]},
        ),
    )
