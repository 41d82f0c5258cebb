"""Pictures of one flight, for the tool and for the study."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from orbitproof.numeric.earth.constants import DAY
from orbitproof.numeric.frames import inertial_to_rsw
from orbitproof.numeric.trajectory import Array
from orbitproof.plots import BLACK, BLUE, COLOURS, VERMILION, new_figure
from orbitproof.studies.tandem import measures, theory
from orbitproof.studies.tandem.flight import Flight, distances
from orbitproof.studies.tandem.formation import KILOMETRE, TIME

_DOTS: dict[str, Any] = {"marker": ".", "markersize": 1.5, "linestyle": "", "rasterized": True}
_PREDICTED: dict[str, Any] = {"colors": VERMILION, "linestyles": "--", "label": "predicted range"}


def flight_figure(flight: Flight, swing: theory.Swing | None, *, with_theta: bool) -> Figure:
    """θ or the cluster's size, the distances, and the relative motion, with any prediction."""
    figure, (first, apart, shape) = new_figure(3, 1, size=(8.0, 9.0))
    t = days(flight.t)
    between = distances(flight.states) / KILOMETRE
    apart.plot(t, between.min(axis=1), color=BLUE, **_DOTS)
    if with_theta:
        first.plot(t, np.degrees(measures.theta(flight)), label="simulated")
        first.set_ylabel("θ [deg]")
        radial, along, _ = relative_km(flight).T
        shape.plot(along, radial, **_DOTS)
        shape.plot(0, 0, "o", color=BLACK)
        shape.set(xlabel="along-track [km]", ylabel="radial [km]")
    else:
        first.plot(t, measures.radius(flight) / KILOMETRE, **_DOTS)
        first.set_ylabel("farthest from the centre [km]")
        draw_cluster(shape, flight)
    if swing and with_theta:
        limit = np.degrees(swing.amplitude * flight.formation.delta_e)
        first.hlines([-limit, limit], 0, t[-1], **_PREDICTED)
        apart.hlines(
            [swing.nearest / KILOMETRE, swing.farthest / KILOMETRE], 0, t[-1], **_PREDICTED
        )
        figure.legend(*first.get_legend_handles_labels(), loc="outside upper center", ncols=2)
    between_whom = "distance" if flight.formation.satellites == 2 else "least distance"
    first.set_xlabel("time [days]")
    apart.set(xlabel="time [days]", ylabel=f"{between_whom} [km]", ylim=(0, None))
    return figure


def draw_cluster(axes: Axes, flight: Flight) -> None:
    """Where the satellites have been, with their first places small and their last ones large."""
    places = measures.from_centre(flight) / KILOMETRE
    thinned = places[:: len(places) // 1500 + 1].reshape(-1, 3)
    axes.plot(thinned[:, 1], 2 * thinned[:, 0], ".", color="#CCCCCC", markersize=1, rasterized=True)
    colours = [COLOURS[i % len(COLOURS)] for i in range(flight.formation.satellites)]
    for moment, area, label in ((0, 25, "start"), (-1, 130, "end")):
        radial, along, _ = places[moment].T
        axes.scatter(along, 2 * radial, area, colours, zorder=3, label=label, edgecolors="white")
    axes.set(xlabel="along-track [km]", ylabel="2 × radial [km]")
    axes.set_aspect("equal", adjustable="datalim")
    axes.margins(0.22)
    axes.legend(loc="upper center", ncols=2, borderaxespad=0)


def relative_km(flight: Flight) -> Array:
    """The second satellite in the first one's RSW axes, in km."""
    return inertial_to_rsw(flight.states[:, 0], flight.states[:, 1])[:, :3] / KILOMETRE


def days(t: Array) -> Array:
    return t * TIME / DAY
