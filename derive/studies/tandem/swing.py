"""The slow swing of θ, the difference of mean longitudes."""

from functools import cache

import sympy as sp

from orbitproof.derive.methods.average import average
from orbitproof.derive.routine import Routine
from orbitproof.derive.steps import Derivation, Step, equation
from orbitproof.derive.studies.tandem.distance import (
    CURVATURE,
    MEAN,
    amplitude,
    mean_distance,
    relative_ellipse,
)
from orbitproof.derive.studies.tandem.motion import MUTUAL
from orbitproof.derive.studies.tandem.oblateness import secular_j2
from orbitproof.derive.studies.tandem.symbols import (
    a,
    delta_a,
    delta_e,
    described,
    distance,
    e,
    inclination,
    j2,
    k,
    psi,
    s,
    strength,
    theta,
    thrusters,
)

t = sp.Symbol("t", real=True)
curvature = sp.Symbol("c", positive=True)


def _rate(symbol: sp.Symbol | str, order: int = 1) -> sp.Expr:
    return sp.Derivative(sp.Function(str(symbol))(t), (t, order))


@cache
def frequency() -> Derivation:
    # Poincaré's actions, which go with the mean longitude and minus those of perigee and node.
    action, eccentric, tilted = sp.symbols("Lambda Gamma Z", positive=True)
    eta = sp.Symbol("eta", positive=True)
    momentum = action - eccentric
    in_actions = secular_j2()["hamiltonian"].subs(e, sp.sqrt(1 - eta**2))
    in_actions = in_actions.subs(sp.sin(inclination) ** 2, 1 - sp.cos(inclination) ** 2).subs(
        {a: action**2, eta: momentum / action, sp.cos(inclination): 1 - tilted / momentum}
    )
    in_elements = {
        action: sp.sqrt(a),
        eccentric: sp.sqrt(a) * (1 - eta),
        tilted: sp.sqrt(a) * eta * (1 - sp.cos(inclination)),
    }

    def by_powers_of_j2(value: sp.Expr) -> sp.Expr:
        parts = (value.subs(j2, 0), value.diff(j2))
        kepler, oblate = (sp.factor(part.subs(in_elements)) for part in parts)
        return kepler + j2 * oblate

    longitude_rate = by_powers_of_j2(in_actions.diff(action))
    response = by_powers_of_j2(in_actions.diff(action, 2))

    first, second = sp.symbols("lambda_1 lambda_2", real=True)
    scale = MUTUAL.subs(distance, a * delta_e)
    secular = scale * MEAN((first - second) / delta_e)
    slope = sp.Derivative(MEAN(s), s)
    torques = [
        (secular - secular_j2()["hamiltonian"]).diff(longitude).subs(first, second + s * delta_e)
        for longitude in (first, second)
    ]
    torques = [torque.doit().subs(MEAN(s).diff(s), slope) for torque in torques]
    # Each thruster adds the same to the difference of the actions.
    acceleration = thrusters * torques[0] * response / delta_e
    stiffness = sp.powsimp(sp.expand_power_base(-acceleration.subs(j2, 0) / slope))
    squared = stiffness * CURVATURE(k)
    constant_thrust = (stiffness * mean_distance()["derivatives"][2]).subs(k, 1)
    drift = longitude_rate.subs(j2, 0).diff(a) * delta_a / delta_e
    steps = (
        Step(
            "Lagrange's equations are Hamilton's, for the mean longitude λ and its action Λ = √a. "
            "With η = √(1 - e²), the secular Hamiltonian gives the rate of each longitude.",
            (equation(_rate("lambda"), longitude_rate),),
            longitude_rate.subs(j2, 0) ** 2 * a**3 - 1,
        ),
        Step(
            "The secular J2 term holds no λ, so only the mutual term R changes Λ. It holds the two "
            "longitudes as θ = λ1 - λ2, so it drives the two actions oppositely.",
            (
                equation("R", scale * MEAN(theta / delta_e)),
                equation(_rate("Lambda_1"), torques[0]),
                equation(_rate("Lambda_2"), torques[1]),
            ),
            torques[0] + torques[1],
        ),
        Step(
            "The rate of θ follows the difference of the actions, which each of N thrusters "
            "changes alike. J2 only alters the factor, by parts in a thousand.",
            (equation(_rate(s, 2), acceleration),),
        ),
        Step(
            "Leave that part out. Then s moves like a particle in the potential F, and starts at "
            "the rate that Kepler's third law gives for a difference of semi-major axes.",
            (equation(_rate(s, 2), -stiffness * slope), equation(_rate(s), drift)),
        ),
        Step(
            "Near s = 0 the potential is a parabola of curvature c(k), and θ swings harmonically. "
            "The second formula is for a constant repulsion, k = 1.",
            (
                equation(sp.Symbol("omega") ** 2, squared),
                equation(sp.Symbol("omega") ** 2, constant_thrust),
            ),
        ),
    )
    results = {
        "longitude_rate": longitude_rate,
        "stiffness": stiffness,
        "frequency_squared": squared,
        "drift": drift,
        "j2_torque": torques[0].diff(j2),
        "j2_factor": sp.expand(response / response.subs(j2, 0)),
    }
    return Derivation("The frequency of θ", steps, results)


@cache
def any_amplitude() -> Derivation:
    stiffness, speed = sp.symbols("kappa v", positive=True)
    force = -stiffness * MEAN(s).diff(s)
    energy = speed**2 / 2 - sp.integrate(force, s)
    depth = sp.Symbol("V", positive=True)
    (fall,) = sp.solve(energy.subs(MEAN(s), -depth / stiffness), speed)
    speed_at = fall.subs(depth, stiffness * (MEAN(amplitude) - MEAN(s)))
    period = 4 * sp.Integral(1 / speed_at, (s, 0, amplitude))

    phase = sp.Symbol("phi", real=True)
    series = mean_distance()["series"]
    restoring = series.diff(s).subs(s, amplitude * sp.cos(phase))
    balance = average(restoring * sp.cos(phase), phase)["mean"]
    derivatives = mean_distance()["derivatives"]
    ratio = (sp.cancel(2 * balance / (amplitude * derivatives[2]))) ** -sp.S.Half
    shortening = sp.factor(ratio.diff(amplitude, 2).subs(amplitude, 0) / 2)

    # Before averaging, R drives Λ = √a at its own slope in θ, while ψ turns at the mean motion.
    unaveraged = MUTUAL.subs(distance, a * delta_e) * relative_ellipse()["square"] ** (k / 2)
    torque = thrusters * unaveraged.diff(s).subs(s, 0) / delta_e
    mean_motion = frequency()["longitude_rate"].subs(j2, 0)
    ripple = sp.powsimp(torque / sp.sqrt(a).diff(a) / mean_motion)
    steps = (
        Step(
            "Keep F whole. With v the rate of s, multiplying its equation by v gives an energy.",
            (equation(stiffness, frequency()["stiffness"]), equation("W", energy)),
            energy.diff(s) * speed + energy.diff(speed) * force,
        ),
        Step(
            "The swing turns round at the amplitude A where the potential has taken all of W. F "
            "is even, so the period is four times the time from 0 to A. For a sum of power laws, "
            "their potentials add.",
            (equation(speed, speed_at), equation("T", period)),
            energy.subs(speed, speed_at) - energy.subs(speed, 0).subs(s, amplitude),
        ),
        Step(
            "The starting rate needs the mean Δa. Within each orbit the thrust ripples the "
            "osculating one, at a rate that is odd in sin ψ, so it passes its mean at ψ = π/2. "
            "The pair starts at ψ = 0.",
            (equation(r"\Delta a_{mean}", delta_a + sp.Integral(ripple, (psi, 0, sp.pi / 2))),),
            sp.Matrix([ripple + ripple.subs(psi, -psi), ripple - ripple.subs(psi, sp.pi - psi)]),
        ),
        Step(
            "For a constant repulsion and a small swing, put s = A cos φ and balance the first "
            "harmonic: the period shortens as the amplitude grows.",
            (
                equation(sp.Symbol("T") / sp.Symbol("T_0"), 1 + shortening * amplitude**2),
                equation(sp.Symbol("T") / sp.Symbol("T_0"), 1 + shortening.evalf(6) * amplitude**2),
            ),
        ),
    )
    results = {
        "kinetic": energy.subs(stiffness, 0).subs(speed, frequency()["drift"]),
        "speed": sp.Lambda(depth, fall),
        "shortening": shortening,
        "ripple": ripple,
    }
    return Derivation("The period at any amplitude", steps, results)


def routines() -> tuple[Routine, ...]:
    stiffness = frequency()["stiffness"]
    law = described(a, delta_e, strength, k, thrusters)
    (depth,) = any_amplitude()["speed"].variables
    return (
        Routine(
            "frequency_squared",
            "Square of the angular frequency of a small swing, for one power law.",
            law | {curvature: "c(k), the mean of curvature_integrand"},
            {"square": frequency()["frequency_squared"].subs(CURVATURE(k), curvature)},
        ),
        Routine(
            "potential_integrand",
            "The function whose mean over psi is the potential in which s swings.",
            described(psi, s) | law,
            {"integrand": stiffness * relative_ellipse()["square"] ** (k / 2)},
        ),
        Routine(
            "ripple_integrand",
            "Its integral over psi from 0 to pi/2 is what the thrust adds to the mean Δa.",
            described(psi) | law,
            {"integrand": any_amplitude()["ripple"]},
        ),
        Routine(
            "swing_energy",
            "Energy of the swing above the potential's floor, for a start at s = 0.",
            described(a, delta_a, delta_e),
            {"energy": any_amplitude()["kinetic"]},
        ),
        Routine(
            "swing_speed",
            "Rate of s.",
            {depth: "how far the potential is below its value at the turning point"},
            {"speed": any_amplitude()["speed"].expr},
        ),
    )
