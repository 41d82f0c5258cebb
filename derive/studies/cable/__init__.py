"""Two satellites on a cable: the derived equations, the printed ones, and the code for both."""

from functools import cache

import sympy as sp

from orbitproof.derive.routine import Routine
from orbitproof.derive.steps import Derivation
from orbitproof.derive.studies.cable import symbols as s
from orbitproof.derive.studies.cable.equations import circular, elliptic, relative_motion
from orbitproof.derive.studies.cable.motion import (
    ON_CIRCLE,
    amplitude,
    coefficients_of,
    free_swing,
    hybrid_motion,
    jacobi_integral,
    rest_points,
    restitution,
)
from orbitproof.derive.studies.cable.printed import printed_equations
from orbitproof.derive.studies.cable.shadow import resonance, shadow_average

_MEANINGS = {
    s.X: "radial offset of the first mass from the second, in cable lengths",
    s.Y: "along-track offset, in cable lengths",
    s.dX: "rate of X per radian of orbit",
    s.dY: "rate of Y per radian of orbit",
    s.psi: "angle of the cable from the outward vertical, towards the flight direction",
    s.dpsi: "rate of that angle per radian of orbit",
    s.SX: "radial stiffness",
    s.SY: "along-track stiffness",
    s.FX: "radial force, in m n^2 L",
    s.FY: "along-track force, in m n^2 L",
    s.nu: "true anomaly",
    s.alpha: "the Sun's longitude",
    s.epsilon: "the Sun's angle above the orbit's plane",
    s.theta: "half the angle that the shadow covers",
    s.mu: "gravitational parameter",
    s.R: "the orbit's radius",
    s.Re: "the Earth's radius",
    s.p: "semi-latus rectum",
    s.e: "eccentricity",
    s.n: "the orbit's angular rate",
    s.L: "the cable's length",
    s.K2: "J2 times half the square of the Earth's radius",
    s.k: "K2 over the square of the orbit's radius",
    s.B: "difference of the solar accelerations, in the orbit's plane",
    s.b: "solar force, in m n^2 L",
    s.f: "drag, in m n^2 L",
    s.rho_a: "air density",
    s.V: "speed through the air",
    s.c1: "first mass's drag coefficient times area over twice its mass",
    s.c2: "the same for the second mass",
    s.m1: "first mass",
    s.m2: "second mass",
    amplitude: "amplitude of the swing",
    restitution: "coefficient of restitution",
}


@cache
def derivations() -> tuple[Derivation, ...]:
    return (
        relative_motion(),
        elliptic(),
        circular(),
        shadow_average(),
        jacobi_integral(),
        printed_equations(),
        hybrid_motion(),
        free_swing(),
        rest_points(),
        resonance(),
    )


@cache
def routines() -> tuple[Routine, ...]:
    return (*_coefficient_routines(), *_motion_routines(), *_rest_routines(), _elliptic_routine())


def _routine(
    name: str, summary: str, arguments: tuple[sp.Symbol, ...], **outputs: sp.Expr
) -> Routine:
    return Routine(name, summary, {symbol: _MEANINGS[symbol] for symbol in arguments}, outputs)


def _coefficient_routines() -> list[Routine]:
    circle, shadow = circular(), shadow_average()
    derived = coefficients_of(shadow["acceleration"])
    printed = coefficients_of(printed_equations()["acceleration"])
    return [
        _routine(
            "orbit_rate",
            "Angular rate of a circular equatorial orbit.",
            (s.mu, s.R, s.K2),
            n=sp.sqrt(circle["rate_squared"]),
        ),
        _routine(
            "reduced_mass",
            "The pair's reduced mass.",
            (s.m1, s.m2),
            m=relative_motion()["reduced_mass"],
        ),
        _routine(
            "scaled_forces",
            "Solar pressure and drag on a circular orbit, in m n^2 L.",
            (s.B, s.rho_a, s.V, s.c1, s.c2, s.n, s.L),
            b=circle["solar"],
            f=circle["drag"],
        ),
        _routine(
            "shadow_half_angle",
            "Half the angle that the shadow covers; zero if it misses the orbit.",
            (s.R, s.Re, s.epsilon),
            theta_2=sp.acos(sp.Min(1, shadow["cosine"])),
        ),
        _routine(
            "solar_force",
            "The solar force outside the shadow.",
            (s.nu, s.alpha, s.b),
            F_X=shadow["force"][0],
            F_Y=shadow["force"][1],
        ),
        _routine(
            "averaged_coefficients",
            "Stiffness and force of the derived equations, averaged over the shadow.",
            (s.k, s.b, s.theta, s.f),
            **{symbol.name: value for symbol, value in derived.items()},
        ),
        _routine(
            "printed_coefficients",
            "Stiffness and force of the printed equations, averaged over the paper's limits.",
            (s.k, s.b, s.theta, s.f, s.alpha),
            **{symbol.name: value.xreplace({s.B: s.b}) for symbol, value in printed.items()},
        ),
        _routine(
            "resonant_growth",
            "Growth of the radial amplitude per radian of orbit, on a loose cable.",
            (s.b, s.theta),
            g=resonance()["growth"],
        ),
    ]


def _motion_routines() -> list[Routine]:
    motion = hybrid_motion()
    state, swing, model = (s.X, s.Y, s.dX, s.dY), (s.psi, s.dpsi), (s.SX, s.SY, s.FX, s.FY)
    gap, opening, closing = motion["gap"]
    return [
        _routine(
            "loose_acceleration",
            "Acceleration on a loose cable, and that of the gap (X^2 + Y^2 - 1)/2.",
            state + model,
            a_X=motion["loose"][0],
            a_Y=motion["loose"][1],
            a_gap=closing,
        ),
        _routine("gap", "The gap (X^2 + Y^2 - 1)/2 and its rate.", state, gap=gap, rate=opening),
        _routine(
            "taut_swing",
            "Angular acceleration and tension of a taut cable.",
            swing + model,
            a_psi=motion["swing"],
            tau=motion["tension"],
        ),
        _routine(
            "on_circle",
            "The state of a taut cable.",
            swing,
            **dict(zip(("x", "y", "v_x", "v_y"), ON_CIRCLE.values(), strict=True)),
        ),
        _routine(
            "jerk",
            "Velocity after the cable tightens, the impulse in m n L, and the fall of J.",
            (*state, restitution),
            v_X=motion["after"][0],
            v_Y=motion["after"][1],
            impulse=motion["impulse"],
            loss=motion["loss"],
        ),
        _routine(
            "jacobi_integral",
            "The Jacobi integral under a steady force.",
            state + model,
            J=motion["integral"],
        ),
    ]


def _rest_routines() -> list[Routine]:
    rest, model = rest_points(), (s.SX, s.SY, s.FX, s.FY)
    return [
        _routine(
            "least_tension",
            "The least tension of a free swing wide enough to reach the rate 1/2.",
            (s.SX, amplitude),
            tau=free_swing()["least"],
        ),
        _routine(
            "slack_amplitude",
            "The amplitude at which a free swing first goes slack.",
            (s.SX,),
            A=free_swing()["slack"],
        ),
        _routine(
            "loose_line",
            "Where a loose pair without drag can rest.",
            (s.SX, s.FX),
            X_0=rest["line"],
        ),
        _routine(
            "rest_quartic",
            "The polynomial in tan(psi/2) that vanishes where a taut cable feels no torque.",
            model,
            **{f"q{4 - i}": value for i, value in enumerate(rest["quartic"])},
        ),
        _routine(
            "swing_frequency_squared",
            "The squared frequency of small swings about a rest point; negative if it is unstable.",
            (s.psi, *model),
            omega_squared=rest["frequency_squared"],
        ),
    ]


def _elliptic_routine() -> Routine:
    found = elliptic()
    loose = found["acceleration"].xreplace({s.lam_a: 0, s.gamma: 1, s.f: found["drag"]})
    radius, slope = (found["explicit"][name] for name in (s.rho, s.drho))
    speed = sp.sqrt(s.mu / s.p) * sp.sqrt(slope**2 + radius**2) / radius**2
    acceleration = loose.xreplace({s.V: speed}).xreplace(found["explicit"])
    arguments = (
        s.nu,
        s.X,
        s.Y,
        s.dX,
        s.dY,
        s.mu,
        s.p,
        s.e,
        s.L,
        s.K2,
        s.B,
        s.alpha,
        s.rho_a,
        s.c1,
        s.c2,
    )
    return _routine(
        "elliptic_acceleration",
        "Acceleration in Nechvile's coordinates, on a loose cable in sunlight and still air.",
        arguments,
        a_X=acceleration[0],
        a_Y=acceleration[1],
    )
