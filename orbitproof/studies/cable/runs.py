"""The numerical experiments of the cable study, each run once."""

import math
from dataclasses import replace
from functools import cache

import numpy as np

from orbitproof.generated import cable
from orbitproof.numeric.earth import constants
from orbitproof.numeric.field import VectorField
from orbitproof.numeric.states import EPSILON
from orbitproof.numeric.taylor.integrate import integrate
from orbitproof.numeric.trajectory import Array
from orbitproof.studies.cable.hybrid import Change, Motion, on_cable, simulate
from orbitproof.studies.cable.inertial import PLAY, fly_masses
from orbitproof.studies.cable.model import TURN, Model, Pair
from orbitproof.studies.cable.rest import rest_points
from orbitproof.studies.convergence import Convergence

# Oblateness as in a low orbit; sunlight and drag strong enough to matter, as on a short cable.
OBLATENESS, DRAG, SOLAR, SUN, SHADOW = 4.6e-4, 0.02, 0.1, 0.7, 1.2
FORCED = Model.derived(OBLATENESS, DRAG, SOLAR, SUN, SHADOW)
WIDE_SWING = math.radians(75)
RADIUS = constants.RADIUS + 500e3
ECCENTRICITY = 0.3


def orbits(count: float, samples: int = 120) -> Array:
    return np.linspace(0, count * TURN, round(count * samples) + 1)


def printed_model(oblateness: float, drag: float, solar: float, sun: float, shadow: float) -> Model:
    """The paper's equations (2.8)."""
    sx, sy, fx, fy = map(float, cable.printed_coefficients(oblateness, solar, shadow, drag, sun))
    return Model((sx, sy), (fx, fy))


@cache
def elastic_run(printed: bool, count: int) -> Motion:
    """An averaged model, released taut from a swing so wide that the cable goes slack."""
    model = printed_model(OBLATENESS, DRAG, SOLAR, SUN, SHADOW) if printed else FORCED.averaged()
    return simulate(model, on_cable(WIDE_SWING), orbits(count), restitution=1)


def jacobi_drift(motion: Motion) -> tuple[float, float]:
    """How much the integral varies, and the round-off in working it out."""
    rounding = 4 * EPSILON * float(np.max(np.sum(motion.states**2, axis=0) + 3))
    return float(np.ptp(motion.jacobi)), rounding


@cache
def slack_amplitude() -> tuple[float, float]:
    """The least amplitude at which a free swing goes slack, by bisection, and its uncertainty."""
    low, high = 0.0, 1.5
    while high - low > 1e-11:
        middle = (low + high) / 2
        swing = simulate(Model.derived(), on_cable(middle), [TURN / 4], restitution=0)
        low, high = (low, middle) if swing.events(Change.SLACK) else (middle, high)
    return (low + high) / 2, high - low


@cache
def forced_swing_errors() -> Convergence:
    """How far the averaged equilibrium is from the mean of the swing that repeats each orbit."""
    sizes = 0.1 / 2.0 ** np.arange(6)
    errors = []
    for solar in sizes:
        model = replace(FORCED, solar=float(solar))
        upper = max(rest_points(model), key=lambda point: point.position[0])
        angle, tension = _orbit_means(model, _periodic_swing(model, upper.angle))
        errors.append(math.hypot(angle - upper.angle, tension - upper.tension))
    return Convergence(sizes, np.array(errors), 1e3 * EPSILON)


def _periodic_swing(model: Model, angle: float) -> Array:
    """The (ψ, ψ') that recurs after an orbit, by Newton's method with a fixed Jacobian."""

    def miss(swing: Array) -> Array:
        x, y, vx, vy = simulate(model, on_cable(*swing), [TURN], 0).states[:, 0]
        return np.array([math.atan2(y, x) - swing[0], x * vy - y * vx - swing[1]])

    swing, nudge = np.array([angle, 0.0]), 1e-6
    slopes = np.column_stack([miss(swing + nudge * axis) - miss(swing) for axis in np.eye(2)])
    for _ in range(50):
        step = np.linalg.solve(slopes / nudge, miss(swing))
        swing -= step
        if np.abs(step).max() < 100 * EPSILON:
            return swing
    raise ArithmeticError("no periodic swing was found")


def _orbit_means(model: Model, swing: Array) -> tuple[float, float]:
    """Mean angle and tension. Tension jumps at the shadow, so each arc has its own quadrature."""
    crossings = simulate(model, on_cable(*swing), [TURN], 0).switches
    edges = np.array([0, *(switch.time for switch in crossings), TURN])
    nodes, weights = np.polynomial.legendre.leggauss(24)
    halves = np.diff(edges)[:, None] / 2
    motion = simulate(model, on_cable(*swing), (edges[:-1, None] + halves * (1 + nodes)).ravel(), 0)
    shares = (halves * weights).ravel() / TURN
    angles = np.arctan2(motion.states[1], motion.states[0])
    return float(shares @ angles), float(shares @ motion.tension)


@cache
def resonant_runs() -> tuple[Motion, Motion]:
    """A loose pair on a spherical Earth, from rest, under weak sunlight: real, and averaged."""
    model = Model.derived(solar=1e-3, sun=SUN, shadow=SHADOW)
    start = (rest_points(model)[-1].position[0], 0.0, 0.0, 0.0)
    real, averaged = (simulate(m, start, orbits(10), 1) for m in (model, model.averaged()))
    return real, averaged


def resonant_growth() -> tuple[float, float]:
    """The growth per radian of the once-an-orbit part of X, and its scatter from orbit to orbit."""
    real, averaged = resonant_runs()
    wave = (real.states[0] - averaged.states[0]) * np.exp(-1j * real.times)
    amplitudes = 2 * wave[:-1].reshape(10, -1).mean(axis=1)
    growth = np.abs(np.diff(amplitudes)) / TURN
    return float(growth.mean()), float(np.ptp(growth))


def _pair(size: float) -> Pair:
    """A cable of `size` orbit radii, with areas in proportion so that its model is the same."""
    length = size * RADIUS
    areas = (0.6 * length, 0.5 * length)
    return Pair(length, RADIUS, (50.0, 500.0), areas, 2e-14, sun_longitude=SUN, sun_elevation=0.3)


@cache
def inertial_errors() -> Convergence:
    """The circular model against two point masses, through slack, a jerk and the shadow."""
    sizes, start, times = 1e-3 / 3.0 ** np.arange(5), on_cable(WIDE_SWING), orbits(1.5)
    model = simulate(_pair(sizes[0]).model, start, times, 0).states[:2]
    return _against(sizes, [fly_masses(_pair(s), start, times, 0).offset - model for s in sizes])


@cache
def neighbour_errors(printed: bool) -> Convergence:
    """A model against two point masses on a loose cable, one behind the other, under J2 alone."""
    sizes, start, times = 1e-3 / 4.0 ** np.arange(5), (0.0, 0.5, 0.0, 0.0), orbits(1)
    pairs = [replace(_pair(size), areas=(0.0, 0.0)) for size in sizes]
    model = printed_model(pairs[0].k2 / RADIUS**2, 0, 0, 0, 0) if printed else pairs[0].model
    offset = simulate(model, start, times, 0).states[:2]
    return _against(sizes, [fly_masses(pair, start, times, 0).offset - offset for pair in pairs])


_ELLIPTIC = VectorField(
    lambda t, y, p, xp: (y[2], y[3], *cable.elliptic_acceleration(t, *y, *p, xp=xp)),
    states=4,
    parameters=10,
)


@cache
def elliptic_errors() -> Convergence:
    """Nechvile's equations against two point masses, loose, in sunlight and still air."""
    sizes, start = 1e-3 / 3.0 ** np.arange(5), np.array([0.02, 0.1, 0.01, -0.03])
    differences = []
    for size in sizes:
        # A Sun this high leaves the whole of the orbit outside the shadow.
        pair = replace(_pair(size), radius=3 * RADIUS, sun_elevation=1.0, j2=0.0, air_rotation=0.0)
        pair = replace(pair, areas=(1e-3 * pair.length, 0.0), density=1e-14)
        flown = fly_masses(
            pair, start / (1 + ECCENTRICITY), orbits(1.7, 40), 0, eccentricity=ECCENTRICITY
        )
        orbit = constants.GM, pair.radius * (1 + ECCENTRICITY), ECCENTRICITY, pair.length, 0.0
        forces = pair.solar_difference[0], SUN, pair.density, *pair.ballistic_coefficients
        anomalies = flown.longitude
        run = integrate(
            _ELLIPTIC, (0, anomalies[-1]), start, parameters=[*orbit, *forces], t_eval=anomalies
        )
        differences.append(flown.offset - run.y[:2] * flown.radius / (1 + ECCENTRICITY))
    return _against(sizes, differences)


def _against(sizes: Array, differences: list[Array]) -> Convergence:
    errors = np.array([np.hypot(*difference).max() for difference in differences])
    # The reference takes the difference of two gravities, and its cable has some play.
    return Convergence(sizes, errors, 100 * (EPSILON / sizes[-1] + PLAY))
