"""The study's measurements in the Earth's forces. Each is made at two tolerances."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from orbitproof.numeric.earth import constants
from orbitproof.numeric.earth.forces import ForceModel
from orbitproof.numeric.earth.gravity import Gravity
from orbitproof.numeric.earth.propagate import propagate
from orbitproof.numeric.elements import Classical
from orbitproof.numeric.trajectory import Array
from orbitproof.studies.track.pair import fleet_of, fly, lengths, series_relative

# The paper's example. It gives no inclination, so that is our choice.
SEMI_MAJOR_AXIS, ECCENTRICITY, TAU = 7400e3, 0.01, 25.0
INCLINATION = math.radians(60)
MEAN_MOTION = math.sqrt(constants.GM / SEMI_MAJOR_AXIS**3)
GEOSTATIONARY = math.cbrt(constants.GM / constants.ROTATION_RATE**2)

TIMES = np.linspace(0, constants.DAY, 721)
TOLERANCES = 1e-15, 1e-13
DELAYS = TAU * 2.0 ** np.arange(2, -4, -1)
RADII = np.array([SEMI_MAJOR_AXIS, *GEOSTATIONARY * 2 ** np.arange(-2, 2.1, 0.25)])
INCLINATIONS = np.radians(np.arange(0, 181, 5))
# A wrong position of a few metres, and a wrong velocity of a few millimetres a second, at 7400 km.
STATE_ERROR = 1e-7 * np.array([2, -3, 1, 1, 2, -3])


@dataclass(frozen=True)
class Measured:
    """Values with their numerical errors."""

    value: Array
    error: Array

    @staticmethod
    def of(measure: Callable[[float], Array]) -> "Measured":
        fine, coarse = map(measure, TOLERANCES)
        return Measured(fine, np.abs(fine - coarse))


def start(radius: float = SEMI_MAJOR_AXIS) -> Array:
    return Classical(radius, ECCENTRICITY, INCLINATION, 0.4, 0.7, 0.9).state(constants.GM)


@cache
def geopotential(full: bool) -> Gravity:
    """EGM2008, or else the built-in terms, of which C22 and S22 turn with the Earth."""
    if full:
        return Gravity.egm2008(36)
    zonal = Gravity.zonal(6)
    c, s = zonal.c.copy(), zonal.s.copy()
    c[2, 2], s[2, 2] = constants.C22, constants.S22
    return replace(zonal, name="built-in", c=c, s=s)


@cache
def error_growth(full: bool, cause: str, radius: float, tau: float, tol: float) -> Array:
    """Over a day, the errors of the first's position and of the relative position, in two rows.

    The cause is a wrong "state" at the start, or a "force model" that has only J2.
    """
    forces, state = ForceModel(geopotential(full)), start(radius)
    truth = fly(forces, state, tau, TIMES, tol)
    if cause == "state":
        sizes = np.repeat([radius, math.sqrt(constants.GM / radius)], 3)
        wrong = fly(forces, state + STATE_ERROR * sizes, tau, TIMES, tol)
    else:
        wrong = fly(_oblate(), state, tau, TIMES, tol)
    return np.array([lengths(wrong.first - truth.first), lengths(wrong.relative - truth.relative)])


def error_ratios(full: bool, cause: str, radius: float) -> Measured:
    """The relative error over the absolute one, as root mean squares, at each of `DELAYS`."""

    def ratios(tol: float) -> Array:
        errors = np.array([error_growth(full, cause, radius, tau, tol) for tau in DELAYS])
        absolute, relative = np.linalg.norm(errors, axis=-1).T
        return np.asarray(relative / absolute)

    return Measured.of(ratios)


def leading_rate(radius: float) -> float:
    """The greater of the mean motion and the Earth's rate."""
    return max(math.sqrt(constants.GM / radius**3), constants.ROTATION_RATE)


@cache
def distance_range() -> Measured:
    """The least and greatest two-body distance at each of `INCLINATIONS`, for any perigee."""

    def extremes(points: int) -> Array:
        angles = np.arange(points) * math.tau / points
        grid = np.meshgrid(INCLINATIONS, angles[: points // 2], angles, indexing="ij")
        orbit = Classical(SEMI_MAJOR_AXIS, ECCENTRICITY, grid[0], 0, grid[1], grid[2])
        states = np.moveaxis(orbit.state(constants.GM), -1, 0)
        distance = lengths(series_relative(states, TAU, Gravity.zonal(0))[0])
        return np.array([distance.min(axis=(1, 2)), distance.max(axis=(1, 2))])

    fine = extremes(48)
    return Measured(fine, np.abs(fine - extremes(12)))


@cache
def single_forces(full: bool) -> tuple[dict[str, ForceModel], dict[str, ForceModel]]:
    """Forces that are fixed to the Earth, and forces that are not, for a small satellite."""
    bare = ForceModel(Gravity.zonal(0))
    drag, charge = 0.02, 1e-5
    fixed = {
        "geopotential": ForceModel(geopotential(full)),
        "drag": replace(bare, drag=drag),
        "relativity": replace(bare, relativity=True),
        "Lorentz force": replace(bare, charge=charge),
        "all four": ForceModel(geopotential(full), drag=drag, relativity=True, charge=charge),
    }
    moving = {
        "Sun and Moon": replace(bare, sun=True, moon=True),
        "solar pressure": replace(bare, radiation=0.015),
    }
    return fixed, moving


@cache
def track_miss(forces: ForceModel, radius: float = SEMI_MAJOR_AXIS) -> Measured:
    """How far the second satellite strays from the first's track in a day, over their distance."""

    def miss(tol: float) -> Array:
        flight = fly(forces, start(radius), TAU, TIMES, tol)
        second = propagate(
            fleet_of(forces), TIMES[[0, -1]], flight.second[:, 0], t_eval=TIMES, tol=tol
        )
        return np.asarray(lengths(second.y - flight.second).max() / lengths(flight.relative).mean())

    return Measured.of(miss)


@cache
def sun_and_moon_miss() -> Measured:
    """`track_miss` at each of `RADII`."""
    forces = replace(_oblate(), sun=True, moon=True)
    misses = [track_miss(forces, radius) for radius in RADII]
    return Measured(np.array([m.value for m in misses]), np.array([m.error for m in misses]))


@cache
def oblateness_effect() -> Measured:
    """What J2 changes in the relative position in a day, over the distance, at each of `RADII`."""
    models = _oblate(), ForceModel(Gravity.zonal(0))

    def effect(radius: float, tol: float) -> float:
        oblate, round_ = (fly(model, start(radius), TAU, TIMES, tol).relative for model in models)
        return float(lengths(oblate - round_).max() / lengths(oblate).mean())

    return Measured.of(lambda tol: np.array([effect(radius, tol) for radius in RADII]))


def break_even() -> tuple[float, float]:
    """The radius at which the Sun and Moon's miss overtakes J2's effect, and its uncertainty."""
    balance = np.log(sun_and_moon_miss().value / oblateness_effect().value)
    if not (np.diff(balance[::2]) > 0).all() or np.count_nonzero(np.diff(balance > 0)) != 1:
        return math.nan, math.nan
    fine, coarse = (math.exp(np.interp(0, balance[::k], np.log(RADII[::k]))) for k in (1, 2))
    return fine, abs(fine - coarse)


@cache
def _oblate() -> ForceModel:
    return ForceModel(Gravity.zonal(2))
