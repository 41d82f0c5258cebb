"""The cable study's figures."""

import math

import numpy as np
from matplotlib.figure import Figure

from orbitproof.generated import cable
from orbitproof.plots import BLACK, BLUE, VERMILION, new_figure
from orbitproof.studies.cable import runs
from orbitproof.studies.cable.drawing import draw_plane
from orbitproof.studies.cable.hybrid import on_cable, simulate
from orbitproof.studies.cable.model import TURN, Model
from orbitproof.studies.cable.rest import rest_points
from orbitproof.studies.convergence import draw_convergence


def hybrid_motion(full: bool) -> Figure:
    figure, (plane, drift) = new_figure(1, 2, size=(10.2, 5.2))
    run = runs.elastic_run(False, 10)
    shown = simulate(run.model, on_cable(runs.WIDE_SWING), runs.orbits(2, 360), restitution=1)
    draw_plane(plane, shown, rest_points(run.model), 1.0, "cable lengths")
    drift.plot(run.times / TURN, run.jacobi - run.jacobi[0], linewidth=0.8)
    drift.set(xlabel="time (orbits)", ylabel="change of the Jacobi integral (m n² L²)")
    return figure


def closed_forms(full: bool) -> Figure:
    figure, (slack, growth) = new_figure(1, 2)
    amplitudes = np.arange(45, 66, 2.0)
    swings = (
        simulate(Model.derived(), on_cable(math.radians(a)), runs.orbits(0.5, 720), 0)
        for a in amplitudes
    )
    smooth = np.radians(np.linspace(45, 70))
    slack.plot(np.degrees(smooth), cable.least_tension(3, smooth)[0], color=BLACK, label="derived")
    slack.plot(amplitudes, [swing.tension.min() for swing in swings], "o", label="simulated")
    slack.plot(
        math.degrees(runs.slack_amplitude()[0]), 0, "s", color=VERMILION, label="first slack"
    )
    slack.set(xlabel="amplitude of a free swing (degrees)", ylabel="least tension (m n² L)")
    slack.legend()

    real, averaged = runs.resonant_runs()
    turns = real.times / TURN
    envelope = cable.resonant_growth(real.model.solar, real.model.shadow)[0] * real.times
    growth.plot(turns, real.states[0], color=BLUE, linewidth=1, label="simulated")
    growth.plot(turns, averaged.states[0], color=VERMILION, label="averaged model")
    growth.plot(turns, envelope, ":", color=BLACK, label="derived growth")
    growth.plot(turns, -envelope, ":", color=BLACK)
    growth.set(xlabel="time (orbits)", ylabel="radial offset, loose (cable lengths)")
    growth.legend(loc="upper left")
    return figure


def errors(full: bool) -> Figure:
    figure, (linear, averaging) = new_figure(1, 2, size=(10.2, 4.6))
    curves = {
        "taut, slack and a jerk": runs.inertial_errors(),
        "loose, on an ellipse": runs.elliptic_errors(),
        "loose, J2 alone": runs.neighbour_errors(printed=False),
    }
    draw_convergence(linear, curves, 1)
    printed = runs.neighbour_errors(printed=True)
    linear.loglog(printed.sizes, printed.errors, "v-", ms=4, label="J2 alone, as printed")
    linear.legend(loc="lower right", fontsize="small")
    linear.set(
        xlabel="cable length (orbit radii)", ylabel="miss of two point masses (cable lengths)"
    )
    draw_convergence(averaging, {"mean angle and tension, taut": runs.forced_swing_errors()}, 2)
    averaging.set(xlabel="solar force (m n² L)", ylabel="error of averaging (dimensionless)")
    return figure
