"""Orbits by name or by altitude, as the design tools take them."""

import math

from orbitproof.errors import InputError
from orbitproof.numeric.earth.constants import GM, RADIUS, REENTRY_HEIGHT, ROTATION_RATE
from orbitproof.tools.units import Quantity, to_si

ALTITUDES = {"LEO": 500e3, "MEO": 20200e3, "GEO": (GM / ROTATION_RATE**2) ** (1 / 3) - RADIUS}
HIGHEST = 1e9  # about where the Sun takes a satellite from the Earth


def orbit_name(orbit: Quantity) -> str | None:
    """LEO, MEO or GEO, if that is how the orbit is given."""
    name = orbit.strip().upper() if isinstance(orbit, str) else ""
    if name.isalpha() and name not in ALTITUDES:
        raise InputError(
            f"orbit must be LEO, MEO, GEO or an altitude such as '700 km', not {orbit!r}"
        )
    return name if name in ALTITUDES else None


def orbit_radius(orbit: Quantity) -> float:
    """The radius of an orbit given by name or by altitude."""
    name = orbit_name(orbit)
    altitude = ALTITUDES[name] if name else orbit
    return RADIUS + to_si(altitude, "m", "orbit's altitude", above=REENTRY_HEIGHT, at_most=HIGHEST)


def mean_motion_of(semi_major_axis: float) -> float:
    return math.sqrt(GM / semi_major_axis**3)
