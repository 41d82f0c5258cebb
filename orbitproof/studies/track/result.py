"""What the track tool finds, as figures, a table and a picture."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from orbitproof.numeric.earth.constants import ROTATION_RATE
from orbitproof.numeric.earth.forces import ForceModel
from orbitproof.numeric.earth.sky import rotation_angle
from orbitproof.numeric.elements import Classical
from orbitproof.numeric.frames import rsw_axes
from orbitproof.numeric.trajectory import Array, Outcome
from orbitproof.studies.track.pair import lengths, turned
from orbitproof.tools.output import Column, Entry, Summary, ToolResult

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# Parts of the greatest distance beyond which the result carries a warning.
POOR_SERIES = 1e-3
LOST_TRACK = 1e-3
CLOSE_PASS = 0.1
_SHOWN_ORBITS = 3
_AXES = "radial", "along_track", "cross_track"


@dataclass(frozen=True, eq=False)
class TrackDesign(ToolResult):
    """A pair on one track, in SI units, with a row of each array for each of the times `t`.

    `first` and `second` are the inertial states of the pair as flown. `series` is the inertial
    relative position by the Lie series, from the first's state alone, and `series_error` is its
    error as a place on the first's track. `track_miss` is how far the second is from that place.
    """

    forces: ForceModel
    tau: float
    t: Array = field(repr=False)
    first: Array = field(repr=False)
    second: Array = field(repr=False)
    series: Array = field(repr=False)
    estimated_error: float
    series_error: Array = field(repr=False)
    track_miss: Array = field(repr=False)
    least_distance: float
    greatest_distance: float
    duration: float
    outcome: Outcome

    @property
    def flown(self) -> Array:
        """The inertial relative position of the pair as flown."""
        return self.second[:, :3] - self.first[:, :3]

    def in_rsw(self, relative: Array) -> Array:
        """Inertial relative positions in the first's radial, along-track and cross-track axes."""
        turned_: Array = np.einsum("tij,tj->ti", rsw_axes(self.first), relative)
        return turned_

    def ground_track(self, states: Array) -> tuple[Array, Array]:
        """Longitude and geocentric latitude under `first` or `second`."""
        angle = rotation_angle(self.forces.date) + ROTATION_RATE * self.t
        x, y, z = turned(states.T, -angle)[:3]
        return np.arctan2(y, x), np.arctan2(z, np.hypot(x, y))

    def summary(self) -> Summary:
        second = self.second[0]
        elements = Classical.from_state(second, self.forces.gravity.gm)
        n = np.sqrt(self.forces.gravity.gm / abs(elements.a) ** 3)
        run, state, series, pair = (
            "Run",
            "Second satellite at t = 0, inertial",
            "Lie series",
            "Pair as flown",
        )
        angles = {
            "inclination": ("Inclination", elements.inclination),
            "node": ("Node", elements.node),
            "perigee": ("Argument of perigee", elements.periapsis),
            "true_anomaly": ("True anomaly", elements.true_anomaly),
        }
        entries = [
            Entry("forces", "Forces", self.forces.label, group=run),
            Entry("tau", "Lead τ", self.tau, "s", group=run),
            Entry("n_tau", "n τ", n * self.tau, group=run, digits=3),
            Entry("n0_tau", "n0 τ", ROTATION_RATE * self.tau, group=run, digits=3),
            Entry("duration", "Duration", self.duration, "s", "h", run),
            Entry("outcome", "Outcome", self.outcome, group=run),
            Entry("position", "Position", second[:3], "m", "km", state, 10),
            Entry("velocity", "Velocity", second[3:], "m/s", "km/s", state, 10),
            Entry("semi_major_axis", "Semi-major axis", elements.a, "m", "km", state, 10),
            Entry("eccentricity", "Eccentricity", elements.e, group=state),
            *(Entry(key, *angle, "rad", "deg", state, 8) for key, angle in angles.items()),
            Entry(
                "relative_position",
                "Start: radial, along, across",
                self.in_rsw(self.series)[0],
                "m",
                "km",
                series,
            ),
            Entry("estimated_error", "Estimated error", self.estimated_error, "m", "", series, 2),
            Entry(
                "series_error",
                "Largest error measured",
                self.series_error.max(),
                "m",
                "",
                series,
                2,
            ),
            Entry("least_distance", "Least distance", self.least_distance, "m", "km", pair),
            Entry(
                "greatest_distance", "Greatest distance", self.greatest_distance, "m", "km", pair
            ),
            Entry(
                "track_miss", "Largest miss of the track", self.track_miss.max(), "m", "", pair, 2
            ),
        ]
        return Summary(
            "track", "A pair on one ground track", entries, self._warnings(), self._table()
        )

    def plot(self) -> "Figure":
        from orbitproof.plots import BLUE, COLOURS, VERMILION, new_figure

        figure, (ground, motion, distance, errors) = new_figure(2, 2)
        hours, shown = self.t / 3600, self._first_orbits()
        dots = slice(0, shown.stop, max(1, shown.stop // 90))
        longitude, latitude = np.degrees(self.ground_track(self.first))[:, shown]
        wraps = np.flatnonzero(np.abs(np.diff(longitude)) > 180) + 1
        path = (np.insert(angle, wraps, np.nan) for angle in (longitude, latitude))
        ground.plot(*path, color=BLUE, label="first")
        points = np.degrees(self.ground_track(self.second))[:, dots]
        ground.plot(*points, "o", ms=2.5, color=VERMILION, label="second")
        ground.set(title="Ground tracks", xlabel="longitude [deg]", ylabel="latitude [deg]")

        summed, flown = (self.in_rsw(relative) / 1e3 for relative in (self.series, self.flown))
        for axis, (name, colour) in enumerate(zip(_AXES, COLOURS, strict=False)):
            mean = flown[:, axis].mean()
            label = f"{name.replace('_', '-')}\nmean {mean:.3g} km"
            motion.plot(hours[shown], summed[shown, axis] - mean, color=colour, label=label)
            motion.plot(hours[dots], flown[dots, axis] - mean, "o", ms=2.5, color=colour)
        motion.set(
            title="Series (lines) and flight (dots)", ylabel="relative position less mean [km]"
        )

        distance.plot(hours, lengths(self.flown.T) / 1e3, lw=1)
        distance.ticklabel_format(useOffset=False)
        distance.set(title="Distance", ylabel="distance [km]")

        errors.semilogy(hours, self.series_error, lw=1, label="series")
        errors.semilogy(hours[1:], self.track_miss[1:], lw=1, label="miss of the track")
        errors.axhline(self.estimated_error, color=BLUE, ls=":", label="series, estimated")
        errors.set(title="Errors", ylabel="error [m]")
        for axes in (motion, distance, errors):
            axes.set_xlabel("time [h]")
        for axes in (ground, motion, errors):
            axes.legend(
                loc="upper center",
                bbox_to_anchor=(0.5, -0.2),
                ncols=3,
                fontsize="small",
                columnspacing=0.8,
            )
        return figure

    def _first_orbits(self) -> slice:
        period = 2 * np.pi * np.sqrt(lengths(self.first.T).mean() ** 3 / self.forces.gravity.gm)
        return slice(0, int(np.searchsorted(self.t, _SHOWN_ORBITS * period, "right")))

    def _warnings(self) -> list[str]:
        size = self.greatest_distance
        conditions = {
            f"The run ended after {self.duration / 3600:.4g} h: {self.outcome}.": (
                self.outcome is not Outcome.FINISHED
            ),
            "τ is too long for the series on this orbit. The second satellite's state and the "
            "pair as flown come from integration, and still hold.": (
                not max(self.estimated_error, self.series_error.max()) <= POOR_SERIES * size
            ),
            f"The second satellite strays {self.track_miss.max():.3g} m from the first's track.": (
                self.track_miss.max() > LOST_TRACK * size
            ),
            f"The satellites pass within {self.least_distance:.3g} m of each other.": (
                self.least_distance < CLOSE_PASS * size
            ),
        }
        return [warning for warning, applies in conditions.items() if applies]

    def _table(self) -> list[Column]:
        columns = [Column("t", self.t, "s"), Column("distance", lengths(self.flown.T), "m")]
        for source, relative in (("series", self.series), ("flown", self.flown)):
            parts = zip(_AXES, self.in_rsw(relative).T, strict=True)
            columns += [Column(f"{source}_{axis}", values, "m") for axis, values in parts]
        columns += [Column("series_error", self.series_error, "m")]
        columns += [Column("track_miss", self.track_miss, "m")]
        for name, states in (("first", self.first), ("second", self.second)):
            angles = zip(("longitude", "latitude"), self.ground_track(states), strict=True)
            columns += [Column(f"{name}_{angle}", values, "rad") for angle, values in angles]
        return columns
