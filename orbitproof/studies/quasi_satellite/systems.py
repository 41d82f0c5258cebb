"""The ways to say which secondary a map is of: by ratios, by κ, by masses and lengths, by name."""

import math
from dataclasses import dataclass

from orbitproof.errors import InputError
from orbitproof.studies.quasi_satellite.model import ESCAPE_DISTANCE, Secondary
from orbitproof.tools.units import Quantity, to_si

GRAVITATIONAL_CONSTANT = 6.67430e-11  # m³/(kg s²), CODATA 2018
LARGEST_KAPPA = 1e15

# The primary's mass, the secondary's mass, their distance, and the secondary's mean radius, in SI.
NAMED = {
    "phobos": (6.4171e23, 1.0659e16, 9376e3, 11.1e3),
    "deimos": (6.4171e23, 1.4762e15, 23463e3, 6.2e3),
}


@dataclass(frozen=True)
class Scales:
    """A map's units in a real system: the secondary's radius, and the time per radian of orbit."""

    metres: float
    seconds: float

    @property
    def metres_per_second(self) -> float:
        return self.metres / self.seconds


def describe(
    *,
    mu: Quantity | None,
    radius: Quantity | None,
    kappa: Quantity | None,
    system: str | None,
    primary_mass: Quantity | None,
    secondary_mass: Quantity | None,
    distance: Quantity | None,
    j2: Quantity,
) -> tuple[Secondary, Scales | None]:
    """The secondary that one of the four descriptions gives, and its scales if it is real."""
    zonal = to_si(j2, "", "j2", at_least=-1, at_most=1)
    others = (mu, radius, kappa, system, primary_mass, secondary_mass, distance)
    given = sum(value is not None for value in others)
    if mu is not None and radius is not None and given == 2:
        ratio = to_si(mu, "", "mu", at_least=0, at_most=0.5)
        size = to_si(radius, "", "radius (over the primaries' distance)", above=0)
        return _checked(ratio, size, zonal), None
    if kappa is not None and given == 1:
        strength = to_si(kappa, "", "kappa", at_least=0, at_most=LARGEST_KAPPA)
        return Secondary.in_hill_limit(strength, zonal), None
    if system is not None and given == 1:
        if system.strip().lower() not in NAMED:
            raise InputError(f"system must be {' or '.join(NAMED)}, not {system!r}")
        return _real(*NAMED[system.strip().lower()], zonal)
    if None in (primary_mass, secondary_mass, distance, radius) or given != 4:
        raise InputError(
            "describe the secondary in just one way: mu and radius; primary mass, secondary mass, "
            f"distance and radius; a system ({', '.join(NAMED)}); or kappa"
        )
    return _real(primary_mass or 0, secondary_mass or 0, distance or 0, radius or 0, zonal)


def _real(
    primary_mass: Quantity,
    secondary_mass: Quantity,
    distance: Quantity,
    radius: Quantity,
    j2: float,
) -> tuple[Secondary, Scales]:
    primary = to_si(primary_mass, "kg", "primary mass", at_least=1, at_most=1e45)
    secondary = to_si(secondary_mass, "kg", "secondary mass", at_least=0, at_most=primary)
    apart = to_si(distance, "m", "distance", at_least=1e-3, at_most=1e25)
    size = to_si(radius, "m", "radius", above=0)
    seconds = math.sqrt(apart**3 / (GRAVITATIONAL_CONSTANT * (primary + secondary)))
    return _checked(secondary / (primary + secondary), size / apart, j2), Scales(size, seconds)


def _checked(mu: float, radius: float, j2: float) -> Secondary:
    if radius * ESCAPE_DISTANCE >= 1:
        raise InputError(
            f"radius must be under {1 / ESCAPE_DISTANCE:g} of the primaries' distance, or the map "
            f"would reach the primary; it is {radius:g} of it"
        )
    if mu >= LARGEST_KAPPA * radius**3:
        raise InputError(
            f"radius is too small: mu / radius³ must be under {LARGEST_KAPPA:g}, or a single orbit "
            "would take billions of steps"
        )
    return Secondary.of(mu, radius, j2)
