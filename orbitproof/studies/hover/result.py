"""What the hover tool returns, and how it is shown."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from orbitproof.numeric.earth.constants import DAY, RADIUS
from orbitproof.studies.hover.intervals import Allowed, Limit
from orbitproof.studies.hover.pogo import Pogo
from orbitproof.studies.hover.spacecraft import Spacecraft
from orbitproof.tools.output import Column, Entry, Summary, ToolResult

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from orbitproof.studies.hover.flight import Flight, Mission

FLIGHT_NAMES = {"open_loop": "open loop", "retargeted": "re-targeted", "true_hover": "true hover"}


@dataclass(frozen=True)
class Hover(ToolResult):
    """A hover plan, in SI units.

    `loop` has the Δv, box and ranges. With a spacecraft, `allowed` has the intervals that its
    engine can fly, and `limit` what rules this plan out, if anything does. `flights` holds
    "open_loop", "retargeted" and "true_hover", if the plan was flown.
    """

    loop: Pogo
    clearance: float
    craft: Spacecraft | None
    allowed: Allowed | None
    limit: Limit | None
    warnings: tuple[str, ...]
    mission: "Mission | None" = field(default=None, repr=False)
    flights: "Mapping[str, Flight]" = field(default_factory=dict)

    @property
    def feasible(self) -> bool:
        return self.limit is None

    def summary(self) -> Summary:
        loop = self.loop
        side = "below" if loop.depth > 0 else "above"
        title = (
            f"Hover {abs(loop.depth):.6g} m {side} a satellite at an altitude of "
            f"{(loop.radius - RADIUS) / 1e3:.6g} km"
        )
        entries = self._loop_entries()
        if self.craft:
            entries += self._craft_entries(self.craft)
        if self.mission:
            entries += self._flight_entries(self.mission)
        return Summary("hover", title, entries, self.warnings, self._table())

    def plot(self) -> "Figure":
        from orbitproof.studies.hover.result_plot import draw

        return draw(self)

    def _loop_entries(self) -> list[Entry]:
        loop = self.loop
        return [
            Entry("interval", "Pulse interval", loop.interval, "s", "min"),
            Entry("pulses_per_orbit", "Pulses per orbit", 1 / loop.orbits),
            Entry("delta_v", "Δv per pulse", loop.delta_v, "m/s"),
            Entry("exact_delta_v", "  on the exact two-body arc", abs(loop.exact_pulse), "m/s"),
            Entry("delta_v_per_day", "Δv per day", loop.delta_v_per_day, "m/s"),
            Entry("true_hover_per_day", "  for true hover", loop.hover_acceleration * DAY, "m/s"),
            Entry("cost", "Cost over true hover", loop.cost, digits=4),
            Entry("box_height", "Box height (radial)", loop.height, "m"),
            Entry("box_width", "Box width (along-track)", loop.width, "m"),
            Entry("least_range", "Least range", loop.least_range, "m"),
            Entry("greatest_range", "Greatest range", loop.greatest_range, "m"),
            Entry(
                "passes_through", "Passes through the reference", loop.least_range < self.clearance
            ),
        ]

    def _craft_entries(self, craft: Spacecraft) -> list[Entry]:
        loop, allowed = self.loop, self.allowed
        pulses, pulse = craft.pulses(loop), loop.delta_v
        before_last = max(pulses - 1, 0) * pulse if np.isfinite(pulses) else 0.0
        rows = [
            ("feasible", "Feasible", self.feasible, "", ""),
            ("limit", "Limit that binds", self.limit and self.limit.name, "", ""),
            ("first_burn", "First burn", craft.burn_time(pulse), "s", ""),
            ("last_burn", "Last burn", craft.burn_time(pulse, before_last), "s", ""),
            (
                "propellant_per_pulse",
                "Propellant, first pulse",
                craft.propellant_for(pulse),
                "kg",
                "",
            ),
            (
                "propellant_per_day",
                "Propellant, first day",
                craft.propellant_for(loop.delta_v_per_day),
                "kg",
                "",
            ),
            ("propellant", "Propellant on board", craft.propellant, "kg", ""),
            ("endurance", "Endurance", pulses * loop.interval, "s", "day"),
            (
                "true_hover_endurance",
                "  in true hover",
                craft.capacity / loop.hover_acceleration,
                "s",
                "day",
            ),
            (
                "shortest_interval",
                "Shortest interval allowed",
                allowed and allowed.shortest,
                "s",
                "min",
            ),
            ("shortest_by", "  set by", allowed and allowed.shortest_by, "", ""),
            (
                "longest_interval",
                "Longest interval allowed",
                allowed and allowed.longest,
                "s",
                "min",
            ),
            ("longest_by", "  set by", allowed and allowed.longest_by, "", ""),
        ]
        group = f"Spacecraft: {craft.mass:g} kg, {craft.thrust:g} N, Isp {craft.isp:g} s"
        return [Entry(*row, group=group, digits=4) for row in rows]

    def _flight_entries(self, mission: "Mission") -> list[Entry]:
        loop, group = self.loop, "Flight"
        entries = [
            Entry("forces", "Forces", mission.pair.forces.label, group=group),
            Entry("inclination", "Inclination", mission.inclination, "rad", "deg", group),
            Entry("burns", "Burns", "finite" if self.craft else "instantaneous", group=group),
            Entry("pulses", "Pulses", mission.pulses, group=group),
            Entry("duration", "Duration", mission.pulses * loop.interval, "s", "day", group, 4),
        ]
        theory = mission.pulses * loop.delta_v, (loop.height, loop.width, 0.0), loop.variance
        figures = {"theory": theory} | {
            name: (flight.delta_v, flight.box, flight.variance)
            for name, flight in self.flights.items()
        }
        headings = [
            ("delta_v", "m/s", "Mission Δv", 6),
            ("box", "m", "Box (radial, along-track, normal)", 4),
            ("variance", "m^2", "Position variance", 4),
        ]
        for j, (key, unit, heading, digits) in enumerate(headings):
            entries += [
                Entry(
                    f"{name}_{key}", FLIGHT_NAMES.get(name, name), row[j], unit, "", heading, digits
                )
                for name, row in figures.items()
            ]
        return entries

    def _table(self) -> list[Column]:
        """The planned loop and each flight, from the loop's far end. A lost flight ends in NaN."""
        grids = [flight.times for flight in self.flights.values()]
        times = max(grids, key=len) if grids else np.linspace(0, self.loop.interval, 201)
        paths = {"theory": self.loop.repeated(times)}
        for name, flight in self.flights.items():
            missing = len(times) - len(flight.times)
            paths[name] = np.pad(flight.positions, ((0, missing), (0, 0)), constant_values=np.nan)
        return [Column("t", times, "s")] + [
            Column(f"{name}_{axis}", values, "m")
            for name, path in paths.items()
            for axis, values in zip("xyz", path.T, strict=False)
        ]
