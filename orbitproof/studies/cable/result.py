"""What the cable tool found, and how it says so."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from orbitproof.generated import cable
from orbitproof.numeric.earth.constants import RADIUS
from orbitproof.studies.cable.hybrid import Change, Motion, Switch
from orbitproof.studies.cable.model import TURN, Pair
from orbitproof.studies.cable.rest import RestPoint, Stability
from orbitproof.tools.output import Column, Entry, Summary, ToolResult

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# Two models count as having parted once they differ by this much of the cable's length.
PARTED = 0.1
NOTICEABLE = 0.01


@dataclass(frozen=True)
class CableDesign(ToolResult):
    """`pair` is in SI units; the rest is in cable lengths, radians of orbit and m n² L.

    `motion` is the real motion and `averaged` that of the averaged model, whose `equilibria` these
    are. `inertial_difference` is the largest gap, over the first orbit, between `motion` and two
    point masses flown in the inertial frame.
    """

    pair: Pair
    restitution: float
    equilibria: tuple[RestPoint, ...]
    slack_amplitude: float
    motion: Motion
    averaged: Motion
    inertial_difference: float

    @property
    def averaging_fails_after(self) -> float | None:
        """When the averaged model first is a tenth of the cable's length out, in seconds."""
        (late,) = np.nonzero(self.motion.distance_from(self.averaged) > PARTED)
        return float(self.motion.times[late[0]]) / self.pair.rate if late.size else None

    @property
    def resonant_growth(self) -> float:
        """How much sunlight adds to a loose pair's radial amplitude in an orbit, in metres."""
        (growth,) = cable.resonant_growth(self.pair.model.solar, self.pair.model.shadow)
        return abs(float(growth)) * TURN * self.pair.length

    @property
    def jacobi_drift(self) -> float:
        """The largest change of the averaged model's integral that its jerks do not account for."""
        jerks = self.averaged.events(Change.JERK)
        lost = np.cumsum([0.0, *(jerk.loss for jerk in jerks)])
        before = np.searchsorted([jerk.time for jerk in jerks], self.averaged.times, side="right")
        return float(np.ptp(self.averaged.jacobi + lost[before]))

    def summary(self) -> Summary:
        pair, motion = self.pair, self.motion
        height = (pair.radius - RADIUS) / 1e3
        speed = pair.rate * pair.length
        return Summary(
            "cable",
            f"{pair.masses[0]:g} kg and {pair.masses[1]:g} kg on {pair.length:g} m of cable, "
            f"{height:.0f} km up",
            [*self._setting(), *self._equilibria(), *self._motion(), *self._checks()],
            list(self._warnings()),
            [
                Column("t", motion.times / pair.rate, "s"),
                Column("radial", motion.states[0] * pair.length, "m"),
                Column("along_track", motion.states[1] * pair.length, "m"),
                Column("radial_velocity", motion.states[2] * speed, "m/s"),
                Column("along_track_velocity", motion.states[3] * speed, "m/s"),
                Column("tension", motion.tension * pair.force_unit, "N"),
                Column("taut", motion.taut),
                Column("sunlit", motion.lit),
                Column("averaged_radial", self.averaged.states[0] * pair.length, "m"),
                Column("averaged_along_track", self.averaged.states[1] * pair.length, "m"),
            ],
        )

    def plot(self) -> "Figure":
        from orbitproof.studies.cable.drawing import draw_design

        return draw_design(self)

    def _setting(self) -> Iterator[Entry]:
        pair, model = self.pair, self.pair.model
        rows = (
            ("period", "Orbital period", TURN / pair.rate, "s", "min"),
            ("shadow_time", "In shadow, each orbit", 2 * model.shadow / pair.rate, "s", "min"),
            (
                "solar_force",
                "Net solar force",
                abs(model.solar) * pair.force_unit,
                "N",
                "",
            ),
            (
                "drag_force",
                "Net drag, holding the first mass back",
                -model.force[1] * pair.force_unit,
                "N",
                "",
            ),
            (
                "slack_amplitude",
                "A free swing goes slack beyond",
                self.slack_amplitude,
                "rad",
                "deg",
            ),
        )
        for key, label, value, unit, shown_in in rows:
            yield Entry(key, label, value, unit, shown_in, digits=8 if unit == "rad" else 5)

    def _equilibria(self) -> Iterator[Entry]:
        pair = self.pair
        for number, point in enumerate(self.equilibria, 1):
            key = f"equilibrium_{number}"
            group = f"Equilibrium {number}: {'taut' if point.taut else 'loose, a line of them'}"
            yield Entry(f"{key}_stability", "Stability", point.stability, group=group)
            if point.taut:
                yield Entry(
                    f"{key}_angle", "Angle from the vertical", point.angle, "rad", "deg", group
                )
            else:
                offset = point.position[0] * pair.length
                yield Entry(f"{key}_radial", "Radial offset", offset, "m", group=group)
            yield Entry(
                f"{key}_tension", "Tension", point.tension * pair.force_unit, "N", group=group
            )
            if point.stability is Stability.STABLE:
                period = TURN / (point.rate * pair.rate)
                yield Entry(f"{key}_period", "Period of small swings", period, "s", "min", group)
            elif point.stability is Stability.UNSTABLE:
                time = 1 / (point.rate * pair.rate)
                yield Entry(
                    f"{key}_growth_time", "An offset grows e-fold in", time, "s", "min", group
                )

    def _motion(self) -> Iterator[Entry]:
        pair, motion = self.pair, self.motion
        jerks, slacks = motion.events(Change.JERK), motion.events(Change.SLACK)
        hardest = max((jerk.impulse * pair.impulse_unit for jerk in jerks), default=None)
        rows = (
            ("taut_fraction", "Share of the time taut", motion.taut.mean(), "", ""),
            ("least_tension", "Least tension", motion.tension.min() * pair.force_unit, "N", ""),
            (
                "greatest_tension",
                "Greatest tension, jerks aside",
                motion.tension.max() * pair.force_unit,
                "N",
                "",
            ),
            (
                "closest",
                "Closest approach",
                np.hypot(*motion.states[:2]).min() * pair.length,
                "m",
                "",
            ),
            (
                "first_slack",
                "First goes slack at",
                slacks[0].time / pair.rate if slacks else None,
                "s",
                "min",
            ),
            ("jerks", "Jerks", len(jerks), "", ""),
            ("hardest_jerk", "Hardest jerk", hardest, "N s", ""),
            ("energy_lost", "Energy lost in jerks", self._energy(jerks), "J", ""),
        )
        group = f"Motion over {motion.times[-1] / TURN:.4g} orbits"
        for key, label, value, unit, shown_in in rows:
            yield Entry(key, label, value, unit, shown_in, group, digits=4)

    def _checks(self) -> Iterator[Entry]:
        length = self.pair.length
        rows = (
            (
                "averaging_error",
                "Averaged model is out by",
                self.motion.distance_from(self.averaged).max() * length,
                "m",
                "",
            ),
            (
                "averaging_fails_after",
                "Averaging fails after",
                self.averaging_fails_after,
                "s",
                "min",
            ),
            (
                "resonant_growth",
                "Resonant growth per orbit, if loose",
                self.resonant_growth,
                "m",
                "",
            ),
            (
                "inertial_difference",
                "Two point masses differ, first orbit",
                self.inertial_difference * length,
                "m",
                "",
            ),
            ("jacobi_drift", "Drift of the Jacobi integral", self.jacobi_drift, "", ""),
        )
        for key, label, value, unit, shown_in in rows:
            yield Entry(key, label, value, unit, shown_in, "Checks", digits=3)

    def _energy(self, jerks: list[Switch]) -> float:
        return sum(jerk.loss for jerk in jerks) * self.pair.force_unit * self.pair.length

    def _warnings(self) -> Iterator[str]:
        pair, motion = self.pair, self.motion
        if (after := self.averaging_fails_after) is not None:
            yield (
                f"Averaging fails after {after * pair.rate / TURN:.3g} orbits, when it is out by "
                f"{PARTED:.0%} of the cable's length: {self._why_averaging_fails(after)}. The "
                "equilibria and zero-velocity curves are the averaged model's; the motion is not."
            )
        if self.inertial_difference > NOTICEABLE:
            cause = (
                "Jerks magnify small differences, so trust the motion's character, not its detail"
            )
            if not motion.events(Change.JERK):
                cause = "The cable is too long, or the orbit too disturbed, for the linear model"
            yield (
                f"Two point masses in the inertial frame differ by {self.inertial_difference:.0%} "
                f"of the cable's length within an orbit. {cause}."
            )
        # Across the plane the stiffness is about 1, so this is also the offset in cable lengths.
        tilt = abs(pair.solar_difference[1]) / (pair.rate**2 * pair.length)
        if tilt > NOTICEABLE:
            yield (
                f"Sunlight also pushes across the orbit's plane, with {tilt:.2g} times m n² L. "
                "The model is planar and leaves that out."
            )
        if self.restitution == 1 and any(jerk.loss > 0 for jerk in motion.switches):
            yield (
                "Elastic bounces became too shallow to follow, and were ended as if inelastic. "
                f"That took {self._energy(motion.events(Change.JERK)):.2g} J."
            )

    def _why_averaging_fails(self, after: float) -> str:
        before = self.motion.times <= after * self.pair.rate
        if self.motion.taut[before].all():
            return "the solar force that it leaves out is not small beside the tide"
        if any(jerk.time < after * self.pair.rate for jerk in self.motion.events(Change.JERK)):
            return "jerks magnify the solar force that it leaves out"
        return "sunlight forces a loose pair at its own frequency, once an orbit"
