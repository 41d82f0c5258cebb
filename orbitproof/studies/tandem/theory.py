"""What the averaged theory predicts for a pair, by quadrature of the generated integrands."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import brentq

from orbitproof.generated import tandem as generated
from orbitproof.numeric.elements import Classical
from orbitproof.numeric.trajectory import Array
from orbitproof.studies.tandem.formation import Formation


def _midpoints(count: int) -> Array:
    """The midpoint rule's nodes over a quarter turn."""
    return (np.arange(count) + 0.5) * np.pi / (2 * count)


# For a function of sin ψ half a turn gives the mean, and the rule converges geometrically.
_QUARTER = _midpoints(1024)
_PHASES = 2 * _QUARTER - np.pi / 2
_SWING = _midpoints(64)
# Below this amplitude the potential's rise drowns in rounding, and is a parabola to 1e-7.
_HARMONIC_BELOW = 2e-3
_CONTACT = 2.0
_WIDEST = 1e7


@dataclass(frozen=True)
class Swing:
    """The predicted swing. `amplitude` is that of s = θ/Δe."""

    period: float
    amplitude: float
    nearest: float
    farthest: float


def curvature(power: float) -> float:
    """c(k): the second derivative in s of the mean of Δ^k."""
    return float(np.mean(generated.curvature_integrand(_PHASES, power)[0]))


def harmonic_period(pair: Formation) -> float:
    """The period of a small swing; infinite without thrust."""
    square = sum(
        generated.frequency_squared(
            pair.a, pair.delta_e, law.strength, law.power, pair.thrusting, curvature(law.power)
        )[0]
        for law in pair.laws
    )
    return float(2 * np.pi / np.sqrt(square)) if square > 0 else np.inf


def mean_delta_a(pair: Formation, j2: float) -> float:
    """The difference of the mean semi-major axes; `delta_a` is that of the osculating ones."""
    return _coasting_delta_a(pair, j2) + _ripple(pair)


def _ripple(pair: Formation) -> float:
    integrand = sum(
        generated.ripple_integrand(
            _QUARTER, pair.a, pair.delta_e, law.strength, law.power, pair.thrusting
        )[0]
        for law in pair.laws
    )
    return float(np.mean(integrand) * np.pi / 2)


def _coasting_delta_a(pair: Formation, j2: float) -> float:
    start = pair.start()
    orbit, r = Classical.from_state(start, 1.0), np.linalg.norm(start[:, :3], axis=1)
    (mean,) = generated.mean_axis(pair.axes, orbit.e, orbit.inclination, r, start[:, 2], j2)
    shifts = mean - pair.axes
    return float(pair.delta_a + shifts[0] - shifts[-1])


def rise(pair: Formation, s: ArrayLike) -> Array:
    """The potential in which s swings, above its value at s = 0."""
    at = np.append(0.0, s)[:, None]
    potential = sum(
        generated.potential_integrand(
            _PHASES, at, pair.a, pair.delta_e, law.strength, law.power, pair.thrusting
        )[0].mean(axis=1)
        for law in pair.laws
    )
    heights = np.asarray(potential)
    return np.asarray(heights[1:] - heights[0])


def swing(pair: Formation, delta_a: float) -> Swing | None:
    """The swing for a mean Δa, from the unexpanded average; None if the pair is not held."""
    period, total = harmonic_period(pair), energy(pair, delta_a)
    if np.isinf(period):
        return None
    amplitude = float(generated.swing_speed(total)[0] * period / (2 * np.pi))
    if amplitude > _HARMONIC_BELOW:
        turning_point = _turning_point(pair, total)
        if turning_point is None:
            return None
        amplitude = turning_point
        # With s = A sin φ the integrand is finite at the turning point.
        heights = rise(pair, amplitude * np.append(1.0, np.sin(_SWING)))
        (speeds,) = generated.swing_speed(heights[0] - heights[1:])
        period = float(2 * np.pi * np.mean(amplitude * np.cos(_SWING) / speeds))
    nearest, farthest = generated.distance_range(amplitude)
    return Swing(period, amplitude, float(nearest * pair.size), float(farthest * pair.size))


def thrust_factor(pair: Formation, clearance: float, j2: float) -> float | None:
    """The least multiple of the pair's thrust that keeps a clearance; None if none does."""
    amplitude = float(generated.allowed_amplitude(clearance / pair.size)[0])
    # A multiple x allows a mean Δa of √(x room), and leads to one of coasting + x ripple.
    room = float(rise(pair, amplitude)[0]) / energy(pair, 1.0)
    coasting, ripple = _coasting_delta_a(pair, j2), _ripple(pair)
    discriminant = room - 4 * coasting * ripple
    if room <= 0 or discriminant < 0:
        return None
    return float((2 * coasting / (np.sqrt(room) + np.sqrt(discriminant))) ** 2)


def energy(pair: Formation, delta_a: float) -> float:
    """The energy of the swing for a mean Δa, above the floor of the potential."""
    return float(generated.swing_energy(pair.a, delta_a, pair.delta_e)[0])


def _turning_point(pair: Formation, total: float) -> float | None:
    reach = np.linspace(0, 0.995 * _CONTACT, 17)
    # An attraction weakens with distance and is singular at contact: past that nothing is sure.
    if all(law.power > 0 for law in pair.laws):
        reach = np.append(reach, np.geomspace(1.1 * _CONTACT, _WIDEST, 24))
    (beyond,) = np.nonzero(rise(pair, reach) > total)
    if not beyond.size:
        return None
    bracket = reach[beyond[0] - 1], reach[beyond[0]]
    return float(brentq(lambda s: rise(pair, s)[0] - total, *bracket))
