"""The paper's comparison: three orbits and three classes of spacecraft in the real force model."""

from dataclasses import dataclass, replace
from functools import cache

from orbitproof.numeric.earth.constants import DAY
from orbitproof.numeric.earth.fleet import Fleet
from orbitproof.studies.hover.flight import Flight, Mission, pair_under
from orbitproof.studies.hover.forces import INCLINATIONS, force_model
from orbitproof.studies.hover.intervals import USUAL_ORBITS
from orbitproof.studies.hover.pogo import Pogo
from orbitproof.studies.hover.result import FLIGHT_NAMES
from orbitproof.studies.hover.spacecraft import CLASSES
from orbitproof.tools.orbits import orbit_radius

OFFSET = 100.0
PULSES, FULL_PULSES = 12, 120


@dataclass(frozen=True)
class Case:
    orbit: str
    spacecraft: str
    mission: Mission
    open_loop: Flight
    retargeted: Flight
    true_hover: Flight

    @property
    def theory_delta_v(self) -> float:
        return self.mission.pulses * self.mission.loop.delta_v

    def figures(self) -> dict[str, tuple[float, ...]]:
        """The mission Δv, box height, box width and position variance, by theory and by flight."""
        loop = self.mission.loop
        flights = {name: getattr(self, name) for name in FLIGHT_NAMES}
        return {"theory": (self.theory_delta_v, loop.height, loop.width, loop.variance)} | {
            name: (flight.delta_v, *flight.box[:2], flight.variance)
            for name, flight in flights.items()
        }

    def describe(self) -> str:
        """What the spacecraft's engine and tanks make of the plan."""
        loop, craft = self.mission.loop, CLASSES[self.spacecraft]
        return (
            f"{self.orbit}, {self.spacecraft} ({craft.mass:g} kg, {craft.thrust:g} N): "
            f"{loop.delta_v:.3g} m/s every {loop.interval / 60:.4g} min, in burns of "
            f"{craft.burn_time(loop.delta_v):.3g} s; {craft.propellant:g} kg of propellant lasts "
            f"{craft.pulses(loop) * loop.interval / DAY:,.1f} days."
        )

    def roughly(self) -> "Case":
        """The same at a hundred times the tolerance: the difference bounds the numerical error."""
        mission = replace(self.mission, tolerance=100 * self.mission.tolerance)
        return replace(
            self, retargeted=mission.pogo(retarget=True), true_hover=mission.true_hover()
        )


@cache
def cases(full: bool) -> tuple[Case, ...]:
    found = []
    for orbit, inclination in INCLINATIONS.items():
        loop = Pogo.at(orbit_radius(orbit), OFFSET, USUAL_ORBITS)
        bare = Mission(_pair(), loop, FULL_PULSES if full else PULSES, inclination)
        true_hover = bare.true_hover()
        for name, craft in CLASSES.items():
            mission = replace(bare, craft=craft)
            flights = mission.pogo(retarget=False), mission.pogo(retarget=True)
            found.append(Case(orbit, name, mission, *flights, true_hover))
    return tuple(found)


@cache
def _pair() -> Fleet:
    return pair_under(force_model())
