"""A choice of forces, and the sum of those that have a closed form."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from functools import cached_property
from numbers import Real
from typing import Any, NamedTuple

from orbitproof.generated import earth
from orbitproof.numeric.earth import constants
from orbitproof.numeric.earth.epochs import J2000, Epoch, as_datetime
from orbitproof.numeric.earth.gravity import Gravity
from orbitproof.numeric.errors import NumericError

# Each layer's density at the base, in kg/m^3, and its scale height, in m. Their sum is a fit, good
# to 4 % from 100 to 1000 km, to the exponential model in Vallado's table 8-4 (from CIRA-72).
ATMOSPHERE_BASE = 100e3
ATMOSPHERE = (
    (4.638e-7, 5.237e3),
    (5.797e-8, 12.157e3),
    (4.656e-9, 30.14e3),
    (4.904e-10, 60.65e3),
    (1.588e-13, 223.3e3),
)

PerSatellite = float | Sequence[float]


class Sky(NamedTuple):
    """The surroundings at one time: Sun, Moon, and the cosine and sine of the Earth's angle."""

    sun: Sequence[Any]
    moon: Sequence[Any]
    cos: Any
    sin: Any


@dataclass(frozen=True)
class ForceModel:
    """The forces on an Earth satellite, in SI units.

    `drag` is C_D A/m, `radiation` is C_R A/m and `charge` is q/m: each one number for all, or one
    for each satellite. `atmosphere` lists exponential layers as (density at 100 km, scale height).
    Time counts from `epoch`.
    """

    gravity: Gravity = field(default_factory=Gravity.zonal)
    sun: bool = False
    moon: bool = False
    relativity: bool = False
    drag: PerSatellite = 0.0
    radiation: PerSatellite = 0.0
    charge: PerSatellite = 0.0
    epoch: Epoch = J2000
    atmosphere: Sequence[tuple[float, float]] = ATMOSPHERE

    def __post_init__(self) -> None:
        if not isinstance(self.gravity, Gravity):
            raise NumericError(f"gravity must be a Gravity, not {self.gravity!r}")
        as_datetime(self.epoch)
        for name in ("drag", "radiation", "charge"):
            for value in self._values(name):
                if not isinstance(value, Real) or not math.isfinite(value):
                    raise NumericError(f"{name} must be finite numbers, in SI, not {value!r}")
                if value < 0 and name != "charge":
                    raise NumericError(f"{name} cannot be negative")
        if not all(
            0 <= rho < math.inf and 0 < height < math.inf for rho, height in self.atmosphere
        ):
            raise NumericError("atmosphere must list positive densities and scale heights")

    @property
    def date(self) -> datetime:
        return as_datetime(self.epoch)

    @property
    def needs_sky(self) -> bool:
        return self.sun or self.moon or any(self._values("radiation"))

    @property
    def label(self) -> str:
        """The forces in words, such as "EGM2008 36×36, Sun, Moon"."""
        present = {
            self.gravity.label: True,
            "Sun": self.sun,
            "Moon": self.moon,
            "drag": any(self._values("drag")),
            "solar pressure": any(self._values("radiation")),
            "relativity": self.relativity,
            "Lorentz force": any(self._values("charge")),
        }
        return ", ".join(name for name, on in present.items() if on)

    @cached_property
    def fine_gravity(self) -> Gravity | None:
        """The harmonics that `closed_form` leaves out, if there are any."""
        c = self.gravity.c.copy()
        c[0, 0] -= 1
        c[2:3, 0] = 0
        return replace(self.gravity, c=c) if c.any() or self.gravity.s.any() else None

    def check_satellites(self, satellites: int) -> None:
        for name in ("drag", "radiation", "charge"):
            if (given := len(self._values(name))) not in (1, satellites):
                raise NumericError(f"{name} has {given} values for {satellites} satellites")

    def closed_form(
        self, satellite: int, state: Sequence[Any], sky: Sky, xp: Any
    ) -> tuple[list[Any], list[Any]]:
        """One satellite's acceleration, and values that change sign where it is not smooth."""
        position, gravity, spin = state[:3], self.gravity, constants.ROTATION_RATE
        parts = [earth.oblate_gravity(*(*position, gravity.gm, gravity.radius, gravity.j2), xp=xp)]
        edges = []
        if self.sun:
            parts.append(earth.third_body(*(*position, *sky.sun, constants.GM_SUN), xp=xp))
        if self.moon:
            parts.append(earth.third_body(*(*position, *sky.moon, constants.GM_MOON), xp=xp))
        if self.relativity:
            parts.append(earth.relativity(*(*state, gravity.gm, constants.SPEED_OF_LIGHT), xp=xp))
        if drag := self._value("drag", satellite):
            parts.append(earth.drag(*(*state, spin, self.density(position, xp), drag), xp=xp))
        if charge := self._value("charge", satellite):
            x, y, z = constants.DIPOLE
            dipole = x * sky.cos - y * sky.sin, x * sky.sin + y * sky.cos, z
            parts.append(
                earth.lorentz(*(*state, spin, *dipole, constants.DIPOLE_RADIUS, charge), xp=xp)
            )
        if area := self._value("radiation", satellite):
            radii = constants.RADIUS, constants.SUN_RADIUS
            (elevation,) = earth.sun_elevation(*(*position, *sky.sun, *radii), xp=xp)
            (lit,) = earth.sunlit_fraction(elevation, xp=xp)
            light = constants.SOLAR_PRESSURE, constants.ASTRONOMICAL_UNIT
            parts.append(earth.solar_pressure(*(*position, *sky.sun, lit, *light, area), xp=xp))
            edges = [elevation - 1, elevation + 1]
        # The small forces are summed first, so that they are rounded into the large one once.
        return [sum(reversed(axis)) for axis in zip(*parts, strict=True)], edges

    def density(self, position: Sequence[Any], xp: Any) -> Any:
        (height,) = earth.height(*(*position, constants.RADIUS, constants.FLATTENING), xp=xp)
        above = height - ATMOSPHERE_BASE
        return sum(earth.gas_density(above, *layer, xp=xp)[0] for layer in self.atmosphere)

    def _values(self, name: str) -> list[Any]:
        value = getattr(self, name)
        return list(value) if hasattr(value, "__len__") and not isinstance(value, str) else [value]

    def _value(self, name: str, satellite: int) -> float:
        values = self._values(name)
        return float(values[satellite % len(values)])
