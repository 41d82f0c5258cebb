"""What the tandem tool returns: its figures in SI units, and its warnings."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from orbitproof.numeric.earth.constants import DAY, YEAR
from orbitproof.numeric.trajectory import Outcome
from orbitproof.studies.tandem import measures, theory
from orbitproof.studies.tandem.flight import Flight, distances
from orbitproof.studies.tandem.formation import ACCELERATION, LENGTH, SPEED, TIME
from orbitproof.tools.output import Column, Entry, Summary, ToolResult

if TYPE_CHECKING:
    from matplotlib.figure import Figure

SAFE_DISTANCE = 1000.0  # m, where no clearance is asked for
LOW_ECCENTRICITY = 0.1
SLOW_SWING = 10  # orbits
NARROW_SWING = 0.5  # of the semi-major axis


@dataclass(frozen=True, repr=False)
class Tandem(ToolResult):
    """A formation, predicted and flown. The properties are in SI; `summary()` has every figure."""

    _flight: Flight
    model: str
    _mean_delta_a: float
    _swing: theory.Swing | None
    _clearance: float | None
    _predicted_factor: float | None
    _flown_factor: float | None

    @property
    def outcome(self) -> Outcome:
        return self._flight.outcome

    @property
    def thrust(self) -> float:
        """The sum of the laws' accelerations at the distance a Δe."""
        formation = self._flight.formation
        return sum(law.thrust(formation.size) for law in formation.laws) * ACCELERATION

    @property
    def harmonic_period(self) -> float | None:
        """The period of a small swing of a pair."""
        formation = self._flight.formation
        return _si(theory.harmonic_period(formation), TIME) if self._is_pair else None

    @property
    def predicted_period(self) -> float | None:
        """The period at this amplitude, from the unexpanded average."""
        return self._swing.period * TIME if self._swing else None

    @cached_property
    def simulated_period(self) -> float | None:
        """The period of the highest peak in θ's spectrum, if the flight holds enough swings."""
        return _si(measures.period(self._flight), TIME) if self._has_theta else None

    @property
    def closest(self) -> float:
        return self._flight.nearest * LENGTH

    @property
    def farthest(self) -> float:
        return self._flight.farthest * LENGTH

    @property
    def delta_v_per_year(self) -> float:
        """For the satellite that spends most."""
        return float(self._flight.mean_thrust().max()) * ACCELERATION * YEAR

    @property
    def least_thrust(self) -> float | None:
        """The least thrust with which a simulated flight keeps the clearance, to 1 %."""
        return _si(self._flown_factor, self.thrust)

    @property
    def safe(self) -> bool:
        crossing = self._swing is not None and self._swing.nearest == 0
        kept = self.closest >= self._safe_distance
        return kept and not crossing and self.outcome is Outcome.FINISHED

    @property
    def _is_pair(self) -> bool:
        return self._flight.formation.satellites == 2

    @cached_property
    def _has_theta(self) -> bool:
        return self._is_pair and measures.is_bound(self._flight)

    @property
    def _safe_distance(self) -> float:
        return SAFE_DISTANCE if self._clearance is None else self._clearance * LENGTH

    def summary(self) -> Summary:
        count = self._flight.formation.satellites
        title = "Tandem flight of a pair" if self._is_pair else f"A cluster of {count} satellites"
        return Summary("tandem", title, self._entries(), self._warnings(), self._table())

    def plot(self) -> "Figure":
        from orbitproof.studies.tandem.drawing import flight_figure

        return flight_figure(self._flight, self._swing, with_theta=self._has_theta)

    def _entries(self) -> list[Entry]:
        flight, formation, swing = self._flight, self._flight.formation, self._swing
        predicted, simulated, sized = "Predicted", "Simulated", "For the clearance"

        def km(key: str, label: str, value: float | None, group: str = "") -> Entry:
            return Entry(key, label, _si(value, LENGTH), "m", "km", group, 5)

        def days(key: str, label: str, seconds: float | None, group: str) -> Entry:
            return Entry(key, label, seconds, "s", "days", group, 5)

        def thrust(key: str, label: str, value: float | None, group: str = "") -> Entry:
            return Entry(key, label, value, "m/s^2", "um/s^2", group, 4)

        entries = [
            Entry("model", "Force model", self.model),
            km("semi_major_axis", "Semi-major axis", formation.a),
            km("ellipse", "Relative ellipse, a Δe", formation.size),
            thrust("thrust", "Thrust at a Δe", self.thrust),
            Entry("thrusters", "Thrusters", formation.thrusting),
        ]
        if self._is_pair:
            entries += [
                km("mean_delta_a", "Δa in mean elements", self._mean_delta_a, predicted),
                days("harmonic_period", "Period of a small swing", self.harmonic_period, predicted),
                days("predicted_period", "Period", self.predicted_period, predicted),
                km(
                    "predicted_closest",
                    "Least distance",
                    swing.nearest if swing else None,
                    predicted,
                ),
                km(
                    "predicted_farthest",
                    "Greatest distance",
                    swing.farthest if swing else None,
                    predicted,
                ),
                days("simulated_period", "Period", self.simulated_period, simulated),
            ]
        else:
            radius = measures.radius(flight).max()
            entries.append(km("radius", "Farthest from the centre", radius, simulated))
        entries += [
            km("closest", "Closest approach", flight.nearest, simulated),
            days("closest_time", "Time of that approach", flight.nearest_time * TIME, simulated),
            km("farthest", "Greatest distance", flight.farthest, simulated),
            Entry(
                "delta_v_per_year", "Δv per year", self.delta_v_per_year, "m/s", "", simulated, 4
            ),
            days("duration", "Flown for", flight.end * TIME, simulated),
            Entry("outcome", "Outcome", self.outcome, group=simulated),
            Entry("safe", "Safe", self.safe, group=simulated),
        ]
        if self._clearance is not None:
            entries.append(km("clearance", "Clearance", self._clearance, sized))
        if self._clearance is not None and self._is_pair:
            least = _si(self._predicted_factor, self.thrust)
            entries += [
                thrust("predicted_least_thrust", "Least thrust, predicted", least, sized),
                thrust("least_thrust", "Least thrust, simulated", self.least_thrust, sized),
            ]
        return entries

    def _warnings(self) -> list[str]:
        flight, formation, swing = self._flight, self._flight.formation, self._swing
        thrusts = self.thrust > 0 and formation.thrusting > 0
        asked = self._clearance is not None
        finished = self.outcome is Outcome.FINISHED
        cases = [
            (
                not finished,
                f"The flight ended after {flight.end * TIME / DAY:.4g} days: {self.outcome}.",
            ),
            (
                self.closest < self._safe_distance,
                f"Unsafe: two satellites pass within {self.closest / 1000:.4g} km, closer than "
                f"{self._safe_distance / 1000:.6g} km.",
            ),
            (
                swing is not None and swing.nearest == 0,
                "Unsafe: the swing carries the relative ellipse through the other satellite, so "
                "a longer flight may collide. Raise the thrust or the eccentricity, or lower Δa.",
            ),
            (not thrusts, "There is no thrust, so nothing holds the satellites together."),
            (
                self._is_pair and thrusts and swing is None,
                "The theory finds no turning point: this thrust may not hold the pair.",
            ),
            (
                swing is not None and finished and self.simulated_period is None,
                "The flight shows under three swings, too few to measure their period.",
            ),
            (
                self._is_pair and formation.e > LOW_ECCENTRICITY,
                f"The theory is first order in e, and rough above e = {LOW_ECCENTRICITY}.",
            ),
            (
                swing is not None and swing.period < SLOW_SWING * formation.orbital_period,
                f"The swing takes under {SLOW_SWING} orbits, too fast for the averaged theory.",
            ),
            (
                swing is not None and swing.farthest > NARROW_SWING * formation.a,
                "The swing is too wide for the theory, which takes the track as straight: this "
                "thrust may not hold the pair.",
            ),
            (asked and not self._is_pair, "The least thrust is worked out for a pair only."),
            (
                asked and self._is_pair and self._predicted_factor == 0,
                "With equal mean semi-major axes the theory asks for no thrust: give the Δa "
                "that you can guarantee.",
            ),
            (
                asked and self._is_pair and self._predicted_factor != 0 and not self._flown_factor,
                "No thrust of this form was found that keeps the clearance: ask for less, raise "
                "the eccentricity, or lower Δa.",
            ),
        ]
        return [text for applies, text in cases if applies]

    def _table(self) -> list[Column]:
        flight = self._flight
        apart = distances(flight.states) * LENGTH
        table = [Column("t", flight.t * TIME, "s"), Column("distance", apart.min(axis=1), "m")]
        if self._has_theta:
            table.append(Column("theta", measures.theta(flight), "rad"))
        for i, states in enumerate(flight.states.transpose(1, 2, 0), 1):
            for axis, position in zip("xyz", states[:3], strict=True):
                table.append(Column(f"{axis}{i}", position * LENGTH, "m"))
            for axis, velocity in zip("xyz", states[3:], strict=True):
                table.append(Column(f"v{axis}{i}", velocity * SPEED, "m/s"))
        return table


def _si(value: float | None, unit: float) -> float | None:
    return float(value * unit) if value is not None and math.isfinite(value) else None
