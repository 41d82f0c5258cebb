"""A pair on a cable in physical units, and the dimensionless model of its relative motion."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

from orbitproof.generated import cable
from orbitproof.numeric.earth import constants

TURN = 2 * math.pi
Two = tuple[float, float]


@dataclass(frozen=True)
class Model:
    """Motion about a circular orbit: lengths in cable lengths, time in radians, forces in m n² L.

    `force` is steady. Sunlight adds one of size `solar`, away from the longitude `sun`, except
    within the angle `shadow` of the opposite longitude.
    """

    stiffness: Two
    force: Two = (0.0, 0.0)
    solar: float = 0.0
    sun: float = 0.0
    shadow: float = 0.0

    @classmethod
    def derived(
        cls,
        oblateness: float = 0.0,
        drag: float = 0.0,
        solar: float = 0.0,
        sun: float = 0.0,
        shadow: float = 0.0,
    ) -> "Model":
        """The derived equations; `oblateness` is K2/R²."""
        sx, sy, fx, fy = map(float, cable.averaged_coefficients(oblateness, 0, 0, drag))
        return cls((sx, sy), (fx, fy), solar, sun, shadow)

    def averaged(self) -> "Model":
        """The same with sunlight replaced by its mean over an orbit."""
        *_, fx, fy = map(float, cable.averaged_coefficients(0, self.solar, self.shadow, 0))
        return replace(self, force=(self.force[0] + fx, self.force[1] + fy), solar=0.0, shadow=0.0)

    @property
    def steady(self) -> tuple[float, ...]:
        """The four coefficients that the generated functions take."""
        return (*self.stiffness, *self.force)


@dataclass(frozen=True)
class Pair:
    """Two satellites on a circular equatorial orbit, in SI units. Offsets are the first's.

    The Sun's longitude counts from where the pair starts, and its elevation from the orbit's plane.
    """

    length: float
    radius: float
    masses: Two
    areas: Two
    density: float
    drag_coefficient: float = 2.2
    reflectivity: float = 1.3
    sun_longitude: float = 0.0
    sun_elevation: float = 0.0
    j2: float = constants.J2
    air_rotation: float = constants.ROTATION_RATE

    @property
    def k2(self) -> float:
        return self.j2 * constants.GRAVITY_RADIUS**2 / 2

    @cached_property
    def rate(self) -> float:
        return float(cable.orbit_rate(constants.GM, self.radius, self.k2)[0])

    @property
    def impulse_unit(self) -> float:
        return float(cable.reduced_mass(*self.masses)[0]) * self.rate * self.length

    @property
    def force_unit(self) -> float:
        return self.impulse_unit * self.rate

    @property
    def solar_accelerations(self) -> Two:
        return self._per_mass(constants.SOLAR_PRESSURE * self.reflectivity)

    @property
    def ballistic_coefficients(self) -> Two:
        return self._per_mass(self.drag_coefficient / 2)

    @property
    def solar_difference(self) -> Two:
        """The difference of the solar accelerations: in the orbit's plane, and across it."""
        first, second = self.solar_accelerations
        size = first - second
        return size * math.cos(self.sun_elevation), size * math.sin(self.sun_elevation)

    @cached_property
    def model(self) -> Model:
        airspeed = (self.rate - self.air_rotation) * self.radius
        air = self.density, airspeed, *self.ballistic_coefficients
        solar, drag = cable.scaled_forces(self.solar_difference[0], *air, self.rate, self.length)
        (shadow,) = cable.shadow_half_angle(self.radius, constants.RADIUS, self.sun_elevation)
        oblateness = self.k2 / self.radius**2
        return Model.derived(oblateness, drag, float(solar), self.sun_longitude, float(shadow))

    def _per_mass(self, per_area: float) -> Two:
        (a1, a2), (m1, m2) = self.areas, self.masses
        return per_area * a1 / m1, per_area * a2 / m2
