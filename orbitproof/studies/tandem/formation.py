"""A formation: where its satellites start and how they thrust, with GM and Earth's radius as 1."""

from dataclasses import dataclass
from math import radians, sqrt

import numpy as np

from orbitproof.generated import tandem as generated
from orbitproof.numeric.earth.constants import GM, RADIUS
from orbitproof.numeric.elements import Classical
from orbitproof.numeric.kepler import mean_to_true
from orbitproof.numeric.trajectory import Array

# Those units in SI.
LENGTH = RADIUS
TIME = sqrt(RADIUS**3 / GM)
SPEED = LENGTH / TIME
ACCELERATION = SPEED / TIME
KILOMETRE = 1000 / LENGTH


@dataclass(frozen=True)
class PowerLaw:
    """The perturbing function ε Δ^k: a repulsion for k > 0, and an attraction for k < 0."""

    strength: float
    power: float = 1

    def thrust(self, distance: float) -> float:
        """The size of the acceleration at a distance."""
        return abs(float(generated.push(distance, 0.0, 0.0, self.strength, self.power)[0]))


@dataclass(frozen=True)
class Formation:
    """Satellites in one plane at one mean longitude, with their perigees spread evenly round it.

    Their semi-major axes fall evenly by `delta_a` from the first to the last. The first
    `thrusters` of them thrust, or all if that is None. `noise` is the standard deviation of the
    error in each direction cosine, drawn afresh once an orbit. The defaults are the standard case.
    """

    a: float = 7000 * KILOMETRE
    e: float = 0.01
    inclination: float = radians(60)
    delta_a: float = KILOMETRE
    laws: tuple[PowerLaw, ...] = (PowerLaw(1e-6),)
    satellites: int = 2
    thrusters: int | None = None
    noise: float = 0.0
    seed: int = 0

    @property
    def thrusting(self) -> int:
        return self.satellites if self.thrusters is None else self.thrusters

    @property
    def delta_e(self) -> float:
        """The length of the difference of two neighbours' eccentricity vectors."""
        return float(2 * self.e * np.sin(np.pi / self.satellites))

    @property
    def size(self) -> float:
        """The semi-minor axis of two neighbours' relative ellipse, a Δe."""
        return self.a * self.delta_e

    @property
    def orbital_period(self) -> float:
        return float(2 * np.pi * self.a**1.5)

    @property
    def axes(self) -> Array:
        return self.a + self.delta_a * np.linspace(0.5, -0.5, self.satellites)

    def start(self) -> Array:
        """The states, [satellite, 6]. The satellites start at the ascending node, on average."""
        perigees = 2 * np.pi * np.arange(self.satellites) / self.satellites
        anomalies = mean_to_true(-perigees, self.e)
        return Classical(self.axes, self.e, self.inclination, 0.0, perigees, anomalies).state(1.0)

    def strengths(self) -> list[float]:
        """Each satellite's ε for each law."""
        thrusts = (i < self.thrusting for i in range(self.satellites))
        return [law.strength * on for on in thrusts for law in self.laws]
