"""A spacecraft's engine and tanks, and what a pogo loop asks of them."""

import math
from dataclasses import dataclass, replace

from orbitproof.errors import InputError
from orbitproof.studies.hover.pogo import Pogo
from orbitproof.tools.units import Quantity, to_si

STANDARD_GRAVITY = 9.80665


@dataclass(frozen=True)
class Spacecraft:
    """In SI units. `mass` includes the `propellant`; a burn may take the share `duty` of a loop."""

    mass: float
    thrust: float
    isp: float
    smallest_impulse: float
    propellant: float
    duty: float = 0.2

    @property
    def exhaust_speed(self) -> float:
        return self.isp * STANDARD_GRAVITY

    @property
    def capacity(self) -> float:
        """The Δv in the tanks."""
        return -self.exhaust_speed * math.log1p(-self.propellant / self.mass)

    def mass_after(self, delta_v: float) -> float:
        return self.mass * math.exp(-delta_v / self.exhaust_speed)

    def propellant_for(self, delta_v: float, spent: float = 0.0) -> float:
        """What a burn uses, once the Δv `spent` has lightened the spacecraft."""
        return -self.mass_after(spent) * math.expm1(-delta_v / self.exhaust_speed)

    def impulse_for(self, delta_v: float, spent: float = 0.0) -> float:
        return self.exhaust_speed * self.propellant_for(delta_v, spent)

    def last_impulse(self, delta_v: float) -> float:
        """The impulse of a burn that empties the tanks, which is the smallest of the mission."""
        return self.impulse_for(delta_v, max(self.capacity - delta_v, 0))

    def burn_time(self, delta_v: float, spent: float = 0.0) -> float:
        return self.impulse_for(delta_v, spent) / self.thrust

    def pulses(self, loop: Pogo) -> float:
        """How many whole pulses the tanks hold."""
        return math.floor(self.capacity / loop.delta_v) if loop.cost > 1e-12 else math.inf


# Round figures for cold gas, hydrazine and bipropellant engines; no particular products.
CLASSES = {
    "cubesat": Spacecraft(mass=12, thrust=0.05, isp=65, smallest_impulse=0.001, propellant=1.5),
    "small": Spacecraft(mass=150, thrust=1, isp=220, smallest_impulse=0.02, propellant=20),
    "large": Spacecraft(mass=2000, thrust=22, isp=290, smallest_impulse=0.5, propellant=500),
}

_UNITS = {"mass": "kg", "thrust": "N", "isp": "s", "smallest_impulse": "N s", "propellant": "kg"}


def read_spacecraft(name: str | None, **options: Quantity | None) -> Spacecraft | None:
    """A class by name, with any of its figures replaced; or one from figures alone; or None."""
    given = {key: _read(key, value) for key, value in options.items() if value is not None}
    if name is not None:
        if (base := CLASSES.get(str(name).strip().lower())) is None:
            raise InputError(f"spacecraft must be one of {', '.join(CLASSES)}, not {name!r}")
        share = base.propellant / base.mass
        craft = replace(base, **{"propellant": share * given.get("mass", base.mass)} | given)
    elif not given:
        return None
    elif missing := [key for key in ("mass", "thrust", "isp") if key not in given]:
        raise InputError(
            f"a spacecraft needs {' and '.join(missing)} too, or a class to start from: "
            f"{', '.join(CLASSES)}"
        )
    else:
        craft = Spacecraft(**{"smallest_impulse": 0.0, "propellant": given["mass"] / 10} | given)
    if craft.propellant >= craft.mass:
        raise InputError(
            f"propellant ({craft.propellant:g} kg) must be less than mass ({craft.mass:g} kg), "
            "which includes it"
        )
    return craft


def _read(key: str, value: Quantity) -> float:
    if key == "duty":
        return to_si(value, "", key, above=0, at_most=1)
    least = 0 if key == "smallest_impulse" else 1e-9
    return to_si(value, _UNITS[key], key.replace("_", " "), at_least=least, at_most=1e9)
