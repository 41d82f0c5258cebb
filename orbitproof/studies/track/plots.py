"""The figures of the track study."""

import numpy as np
from matplotlib.figure import Figure

from orbitproof.numeric.earth.forces import ForceModel
from orbitproof.plots import BLACK, BLUE, COLOURS, GREY, VERMILION, new_figure
from orbitproof.studies.track import precise_runs, runs
from orbitproof.studies.track.claims import CAUSES, SAME_TRACK
from orbitproof.studies.track.pair import fly, lengths, series_relative


def relative_motion(full: bool = False) -> Figure:
    """The paper's example: the series over integration, and the distance at any inclination."""
    figure, (left, right) = new_figure(1, 2)
    forces = ForceModel(runs.geopotential(full))
    flight = fly(forces, runs.start(), runs.TAU, np.linspace(0, 2 * np.pi / runs.MEAN_MOTION, 241))
    minutes, summed = flight.t / 60, series_relative(flight.first, runs.TAU, forces.gravity)[0]
    left.plot(minutes, lengths(summed) / 1e3, color=BLUE, label="Lie series and equation (3)")
    left.plot(
        minutes[::8],
        lengths(flight.relative)[::8] / 1e3,
        "o",
        ms=3.5,
        color=VERMILION,
        label="integration",
    )
    left.set(xlabel="time [min]", ylabel="distance [km]", title="One orbit at i = 60°")
    left.margins(y=0.3)
    left.legend(loc="upper left")
    degrees = np.degrees(runs.INCLINATIONS)
    right.fill_between(
        degrees, *runs.distance_range().value / 1e3, color=BLUE, label="two-body range"
    )
    right.hlines([160, 200], 0, 180, color=BLACK, ls=":", label="the paper's bounds")
    right.set(xlabel="inclination [deg]", ylabel="distance [km]", title="Every inclination")
    right.legend(loc=(0.5, 0.12))
    return figure


def series_errors(full: bool = False) -> Figure:
    """The error of cutting the series, and the digits that rounding leaves."""
    figure, (left, right) = new_figure(1, 2)
    for n, errors in precise_runs.truncation_errors("J2").items():
        if n % 2:
            left.loglog(precise_runs.DELAYS, errors, "o-", ms=3.5, label=f"N = {n}")
    left.set(
        xlabel="n τ [rad]",
        ylabel="error of position [a]",
        title="The series under J2, cut after τ^N",
    )
    left.legend()
    seconds = precise_runs.SHRINKING_DELAYS / runs.MEAN_MOTION
    ways = zip(("Lie series", "subtraction"), "os", precise_runs.rounding_errors(), strict=True)
    for label, marker, errors in ways:
        right.semilogx(seconds, -np.log10(errors), marker=marker, ms=3.5, label=label)
    right.set(xlabel="τ [s]", ylabel="correct digits", title="The relative position in doubles")
    right.legend()
    return figure


def error_reduction(full: bool = False) -> Figure:
    """Absolute against relative error, in time and against τ."""
    figure, (left, right) = new_figure(1, 2)
    radius, small = runs.SEMI_MAJOR_AXIS, runs.MEAN_MOTION * runs.DELAYS
    for cause, colour, marker in zip(CAUSES, COLOURS, "os", strict=False):
        errors = runs.error_growth(full, cause, radius, runs.TAU, runs.TOLERANCES[0])
        for error, kind, style in zip(errors, ("absolute", "relative"), ("-", "--"), strict=True):
            left.semilogy(
                runs.TIMES[5:] / 3600, error[5:], style, color=colour, label=f"{cause}, {kind}"
            )
        ratios = runs.error_ratios(full, cause, radius).value
        right.loglog(small, ratios, marker, color=colour, mfc="none", label=f"wrong {cause}")
    left.set(xlabel="time [h]", ylabel="error of position [m]", title="τ = 25 s")
    left.set_ylim(bottom=left.get_ylim()[0] / 10)
    left.legend(ncols=2, loc="lower right", fontsize="small")
    right.loglog(small, small, ":", color=BLACK, label="n τ")
    right.set(xlabel="n τ [rad]", ylabel="relative error / absolute error", title="Over a day")
    right.legend()
    return figure


def shared_track(full: bool = False) -> Figure:
    """The miss of the shared track, by force and by height."""
    figure, (left, right) = new_figure(1, 2)
    for group, colour in zip(runs.single_forces(full), (BLUE, VERMILION), strict=True):
        misses = [float(runs.track_miss(forces).value) for forces in group.values()]
        left.barh(list(group), misses, color=colour, log=True)
    left.axvline(SAME_TRACK, color=BLACK, ls=":", label="threshold")
    left.invert_yaxis()
    left.set(xlabel="miss in a day / distance", title="At 7400 km")
    left.legend()
    radii = runs.RADII / runs.GEOSTATIONARY
    right.loglog(radii, runs.oblateness_effect().value, "o-", ms=3.5, label="effect of J2, shared")
    right.loglog(radii, runs.sun_and_moon_miss().value, "s-", ms=3.5, label="miss by Sun and Moon")
    right.set_xticks([0.25, 0.5, 1, 2, 4], ["1/4", "1/2", "1", "2", "4"])
    right.minorticks_off()
    right.axvline(1, color=GREY, lw=1)
    right.set(
        xlabel="orbit radius [geostationary radii]",
        ylabel="change in a day / distance",
        title="By height",
    )
    right.legend(loc="upper right")
    return figure
