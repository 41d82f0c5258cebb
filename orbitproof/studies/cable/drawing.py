"""The picture of a cable pair: zero-velocity curves, equilibria and a trajectory."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from orbitproof.generated import cable
from orbitproof.plots import BLACK, BLUE, GREEN, GREY, ORANGE, PURPLE, VERMILION, new_figure
from orbitproof.studies.cable.hybrid import Change, Motion
from orbitproof.studies.cable.model import TURN
from orbitproof.studies.cable.rest import RestPoint, Stability

if TYPE_CHECKING:
    from orbitproof.studies.cable.result import CableDesign

_MARKS = {
    Stability.STABLE: ("o", GREEN),
    Stability.UNSTABLE: ("X", PURPLE),
    Stability.MARGINAL: ("D", ORANGE),
}


def draw_design(design: "CableDesign") -> Figure:
    pair, motion = design.pair, design.motion
    figure, panels = new_figure(2, 2, size=(11, 6))
    spec = panels[0].get_gridspec()
    assert spec is not None
    panels[0].set_subplotspec(spec[:, 0])
    panels[2].remove()
    plane, tension, error = panels[0], panels[1], panels[3]
    draw_plane(plane, motion, design.equilibria, pair.length, "m")

    orbits = motion.times / TURN
    tension.plot(orbits, motion.tension * pair.force_unit, color=BLUE, linewidth=1, label="tension")
    if not motion.lit.all():
        across = tension.get_xaxis_transform()
        shade: dict[str, Any] = {"color": GREY, "alpha": 0.2, "linewidth": 0, "label": "shadow"}
        tension.fill_between(orbits, 0, 1, where=list(~motion.lit), transform=across, **shade)
    if jerks := [jerk.time / TURN for jerk in motion.events(Change.JERK)]:
        marks: dict[str, Any] = {"color": BLACK, "markersize": 4, "clip_on": False, "label": "jerk"}
        tension.plot(jerks, np.zeros(len(jerks)), ".", **marks)
    tension.legend(loc="lower right", bbox_to_anchor=(1, 1), ncols=3, frameon=False)
    tension.set(xlabel="time (orbits)", ylabel="tension (N)", ylim=(0, None))
    error.plot(orbits, motion.distance_from(design.averaged) * pair.length, linewidth=1)
    error.set(xlabel="time (orbits)", ylabel="error of averaging (m)", ylim=(0, None))
    figure.suptitle(design.summary().title)
    return figure


def draw_plane(
    axes: Axes, motion: Motion, equilibria: Sequence[RestPoint], length: float, unit: str
) -> None:
    """The first mass as the second sees it, with the Earth below and the flight to the right."""
    reach, angle = np.meshgrid(np.linspace(0, 1, 60), np.linspace(0, TURN, 241))
    x, y = reach * np.cos(angle), reach * np.sin(angle)
    (potential,) = cable.jacobi_integral(x, y, 0, 0, *motion.model.averaged().steady)
    grid, level = (y * length, x * length, potential), motion.jacobi[0]
    axes.contour(*grid, levels=10, colors=GREY, linewidths=0.5, linestyles="solid")
    axes.plot([], [], color=GREY, linewidth=0.5, label="zero-velocity curves")
    if potential.min() < level < potential.max():
        axes.contourf(*grid, levels=[level, potential.max() + 1], colors=[GREY], alpha=0.25)
        axes.fill([], [], color=GREY, alpha=0.25, label="out of reach, on average")
    axes.plot(grid[0][:, -1], grid[1][:, -1], color=BLACK, linewidth=0.8)

    radial, along = motion.states[:2] * length
    # Each stretch is drawn up to the first sample of the next, so that the path has no holes.
    for mask, colour, width, label in (
        (~motion.taut, VERMILION, 0.8, "loose"),
        (motion.taut, BLUE, 3, "taut"),
    ):
        if mask.any():
            shown = np.where(mask | np.append(False, mask[:-1]), radial, np.nan)
            axes.plot(along, shown, color=colour, linewidth=width, label=label)
    if jerks := motion.events(Change.JERK):
        at = np.array([jerk.position for jerk in jerks]) * length
        axes.plot(at[:, 1], at[:, 0], ".", color=BLACK, markersize=4, label="jerk")
    axes.plot(along[0], radial[0], "s", color="white", markeredgecolor=BLACK, label="start")
    _draw_equilibria(axes, equilibria, length)

    edge = (-1.08 * length, 1.08 * length)
    axes.set(xlabel=f"along-track ({unit})", ylabel=f"radial ({unit})", xlim=edge, ylim=edge)
    axes.set_aspect("equal")
    axes.grid(False)
    axes.locator_params(nbins=5)
    axes.legend(
        loc="upper center", bbox_to_anchor=(0.5, -0.12), ncols=3, frameon=False, fontsize="small"
    )


def _draw_equilibria(axes: Axes, equilibria: Sequence[RestPoint], length: float) -> None:
    for stability, (marker, colour) in _MARKS.items():
        if found := [point.position for point in equilibria if point.stability is stability]:
            x, y = np.array(found).T * length
            label = f"{stability} equilibrium"
            axes.plot(
                y, x, marker, color=colour, markersize=9, markeredgecolor="white", label=label
            )
    for point in equilibria:
        if point.end:
            x, y = np.array([point.position, point.end]).T * length
            axes.plot(y, x, "--", color=PURPLE, label="loose equilibria")
