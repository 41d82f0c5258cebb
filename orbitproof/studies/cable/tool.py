"""`cable`: where a pair on a cable can rest, and how it really moves."""

import math

import numpy as np

from orbitproof.errors import InputError
from orbitproof.generated import cable as generated
from orbitproof.generated import earth
from orbitproof.numeric.earth import constants
from orbitproof.numeric.earth.forces import ForceModel
from orbitproof.progress import progress
from orbitproof.studies.cable.hybrid import Motion, on_cable, simulate
from orbitproof.studies.cable.inertial import fly_masses
from orbitproof.studies.cable.model import TURN, Pair, Two
from orbitproof.studies.cable.rest import rest_points
from orbitproof.studies.cable.result import CableDesign
from orbitproof.tools.orbits import orbit_radius
from orbitproof.tools.units import Quantity, Vector, to_si, vector_to_si

SAMPLES_PER_ORBIT = 360
MOST_ORBITS = 1000
# Beyond this many turns of the cable in an orbit, the samples could not show the motion.
FASTEST = 100
# Far above its fit, the atmosphere's tail would only hide the loose equilibria.
TOP_OF_THE_AIR = 2000e3


def cable(
    length: Quantity,
    orbit: Quantity = "LEO",
    *,
    masses: Vector = (50.0, 500.0),
    areas: Vector = (1.0, 4.0),
    sun_longitude: Quantity = 0.0,
    sun_elevation: Quantity = 0.0,
    angle: Quantity = "30 deg",
    swing_rate: Quantity = 0.0,
    distance: Quantity | None = None,
    radial_speed: Quantity = 0.0,
    restitution: Quantity = 0.5,
    duration: Quantity = "10 orbits",
    drag_coefficient: Quantity = 2.2,
    reflectivity: Quantity = 1.3,
    j2: bool = True,
) -> CableDesign:
    """Find the equilibria of two satellites on a cable, and simulate their motion.

    Numbers are in SI units, and text says its unit. The orbit is circular and equatorial: LEO, MEO,
    GEO or an altitude. The first mass starts `distance` from the second (the cable's length unless
    given), at `angle` from the outward vertical towards the flight direction. `swing_rate` is that
    angle's rate and `radial_speed` the distance's. `restitution` is the part of the radial speed
    that a jerk gives back. The Sun's longitude counts from the starting point, and its elevation
    from the orbit's plane.
    """
    radius = orbit_radius(orbit)
    size = to_si(length, "m", "length", at_least=0.1)
    if size >= radius - constants.RADIUS - constants.REENTRY_HEIGHT:
        raise InputError(f"a cable of {size / 1e3:g} km would hang into the air from this orbit")
    pair = Pair(
        size,
        radius,
        _two(masses, "kg", "masses", above=0),
        _two(areas, "m^2", "areas"),
        _density(radius),
        to_si(drag_coefficient, "", "drag coefficient", at_least=0),
        to_si(reflectivity, "", "reflectivity", at_least=0),
        math.remainder(to_si(sun_longitude, "rad", "Sun's longitude"), TURN),
        to_si(sun_elevation, "rad", "Sun's elevation", at_least=-TURN / 4, at_most=TURN / 4),
        constants.J2 if j2 else 0.0,
    )
    if abs(pair.model.solar) + abs(pair.model.force[1]) > FASTEST**2:
        raise InputError(
            f"sunlight and drag are over {FASTEST**2} times the tide on this cable, and would "
            "swing it too fast to follow; use a longer cable or more nearly equal areas per mass"
        )
    bounce = to_si(restitution, "", "restitution", at_least=0, at_most=1)
    period = TURN / pair.rate
    orbits = to_si(duration, "s", "duration", above=0, own_units={"orbit": period}) / period
    if orbits > MOST_ORBITS:
        raise InputError(f"duration must be at most {MOST_ORBITS} orbits, not {orbits:.6g}")
    start = _start(pair, angle, swing_rate, distance, radial_speed)

    times = np.linspace(0, TURN * orbits, max(round(SAMPLES_PER_ORBIT * orbits), 100) + 1)
    with progress("Simulating") as report:
        motion = simulate(pair.model, start, times, bounce, progress=report)
    with progress("Simulating the averaged model") as report:
        averaged = simulate(pair.model.averaged(), start, times, bounce, progress=report)
    return CableDesign(
        pair,
        bounce,
        rest_points(pair.model),
        float(generated.slack_amplitude(pair.model.stiffness[0])[0]),
        motion,
        averaged,
        _inertial_difference(pair, start, motion, bounce),
    )


def _density(radius: float) -> float:
    if radius - constants.RADIUS > TOP_OF_THE_AIR:
        return 0.0
    return float(ForceModel().density((radius, 0.0, 0.0), earth.NUMPY))


def _two(value: Vector, unit: str, name: str, above: float | None = None) -> Two:
    parts = vector_to_si(value, unit, name, size=2)
    first, second = (to_si(part, unit, name, above=above, at_least=0) for part in parts)
    return first, second


def _start(
    pair: Pair,
    angle: Quantity,
    swing_rate: Quantity,
    distance: Quantity | None,
    radial_speed: Quantity,
) -> tuple[float, ...]:
    reach = 1.0
    if distance is not None:
        reach = to_si(distance, "m", "distance", at_least=0, at_most=pair.length) / pair.length
    fastest = FASTEST * pair.rate
    rate = to_si(swing_rate, "rad/s", "swing rate", at_least=-fastest, at_most=fastest)
    fastest *= pair.length
    speed = to_si(radial_speed, "m/s", "radial speed", at_least=-fastest, at_most=fastest)
    x, y, vx, vy = on_cable(to_si(angle, "rad", "angle"), rate / pair.rate)
    outward = speed / (pair.rate * pair.length)
    return reach * x, reach * y, reach * vx + outward * x, reach * vy + outward * y


def _inertial_difference(
    pair: Pair, start: tuple[float, ...], motion: Motion, restitution: float
) -> float:
    """The linear model's largest error over the first orbit, in cable lengths."""
    first = slice(np.searchsorted(motion.times, TURN, side="right"))
    offset = fly_masses(pair, start, motion.times[first], restitution).offset
    return float(np.hypot(*(offset - motion.states[:2, first])).max())
