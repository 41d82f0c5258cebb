"""Drawing one map: its fates, survival times and mean distances, with family f over them."""

import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap, LogNorm
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator, ScalarFormatter

from orbitproof.plots import BLACK, BLUE, VERMILION, new_figure
from orbitproof.studies.quasi_satellite.family import PeriodicOrbit
from orbitproof.studies.quasi_satellite.model import ESCAPE_DISTANCE, Fate, Secondary
from orbitproof.studies.quasi_satellite.result import StabilityMap

PALE, _SAND = "#ECECEC", "#F0C878"
_FATE_COLOURS = {Fate.SURVIVES: BLUE, Fate.COLLIDES: _SAND, Fate.ESCAPES: PALE, Fate.FAILS: BLACK}
_FAMILY_LINES = {
    "family f, stable": "-",
    "family f, unstable": "--",
    "family f, collides or escapes": ":",
}
_MOST_PIXELS = 1000


def map_figure(result: StabilityMap) -> Figure:
    """The picture that `orbitproof map --plot` saves."""
    figure, panels = new_figure(1, 3, size=(13, 5))
    for axes, draw in zip(panels, (draw_fate, draw_time, draw_mean_distance), strict=True):
        draw(axes, result)
        add_other_axes(axes, result)
    members = result.family()
    for axes in panels[:2]:  # in the third, the line would hide a narrow band
        draw_family(axes, members)
    add_legend(figure, fate_handles([result]))
    figure.suptitle(name_of(result.body))
    return figure


def name_of(body: Secondary) -> str:
    size = f"μ = {body.mu:.4g}, $a_b$ = {body.radius:.4g}" if body.radius else "Hill's limit"
    return f"{size}, κ = {body.kappa:.4g}" + (f", $J_2$ = {body.j2:g}" if body.j2 else "")


def draw_cells(axes: Axes, result: StabilityMap, values: Any, **style: Any) -> Any:
    """A grid of values on the map's axes."""
    stride = math.ceil(len(values) / _MOST_PIXELS)
    extent = (1, ESCAPE_DISTANCE, 0, result.speed_max)
    image = axes.imshow(
        values[::stride, ::stride],
        origin="lower",
        extent=extent,
        aspect="auto",
        interpolation="nearest",
        **style,
    )
    axes.grid(False)
    axes.set(xlim=extent[:2], ylim=extent[2:])
    axes.set(xlabel="starting distance [radii]", ylabel="speed [radii per unit time]")
    return image


def draw_fate(axes: Axes, result: StabilityMap) -> None:
    colours = ListedColormap(list(_FATE_COLOURS.values()))
    draw_cells(axes, result, result.fate, cmap=colours, vmin=-0.5, vmax=len(Fate) - 0.5)


def draw_time(axes: Axes, result: StabilityMap) -> None:
    shortest = np.min(result.time, where=result.time > 0, initial=result.until / 10)
    image = draw_cells(
        axes, result, result.time, cmap="cividis", norm=LogNorm(shortest, result.until)
    )
    _colour_bar(axes, image, "survival time [radians of the secondary's orbit]")


def draw_mean_distance(axes: Axes, result: StabilityMap) -> None:
    axes.set_facecolor(PALE)
    of_survivors = np.ma.masked_where(~result.survivors, result.mean_distance, copy=False)
    image = draw_cells(axes, result, of_survivors, cmap="viridis", vmin=1, vmax=ESCAPE_DISTANCE)
    _colour_bar(axes, image, "survivors' mean distance [radii]")


def draw_family(axes: Axes, members: Sequence[PeriodicOrbit]) -> None:
    kinds = np.array([2 if orbit.clearance <= 0 else 0 if orbit.stable else 1 for orbit in members])
    for kind, (label, style) in enumerate(_FAMILY_LINES.items()):
        shown = kinds == kind
        if shown.any():
            if kind:  # out to the neighbours, so that the stretches join
                shown = np.convolve(shown, [1, 1, 1])[1:-1] > 0
            speeds = np.where(shown, [orbit.speed for orbit in members], np.nan)
            distances = [orbit.distance for orbit in members]
            axes.plot(distances, speeds, style, color=VERMILION, linewidth=1.1, label=label)


def add_other_axes(axes: Axes, result: StabilityMap) -> None:
    """Physical units above and to the right for a real system, and otherwise the paper's."""
    body, scales = result.body, result.scales
    if scales:
        top = _linear(lambda distance: distance * scales.metres / 1000), "starting distance [km]"
        right = _linear(lambda speed: speed * scales.metres_per_second), "speed [m/s]"
    elif body.radius > 1e-9:  # below that, the paper's axes run out of digits
        top = _linear(body.x0), "$x_0$ [primaries' distance]"
        right = _linear(body.vy0), "$v_{y0}$ [primaries' speed]"
    else:
        return
    for axis, label, ticks in (
        (axes.secondary_xaxis("top", functions=top[0]).xaxis, top[1], 5),
        (axes.secondary_yaxis("right", functions=right[0]).yaxis, right[1], 5),
    ):
        axis.set_label_text(label)
        axis.set_major_formatter(ScalarFormatter(useOffset=False))
        axis.set_major_locator(MaxNLocator(ticks, steps=[1, 2, 5, 10]))


def fate_handles(results: Sequence[StabilityMap]) -> list[Patch]:
    return [
        Patch(facecolor=colour, edgecolor="#999999", label=fate.name.lower())
        for fate, colour in _FATE_COLOURS.items()
        if any((result.fate == fate).any() for result in results)
    ]


def add_legend(figure: Figure, patches: Sequence[Patch] = ()) -> None:
    """One legend below all panels, with each kind of line once."""
    lines: dict[object, Line2D] = {
        line.get_label(): line for axes in figure.axes for line in axes.get_lines()
    }
    if handles := [*patches, *lines.values()]:
        figure.legend(
            handles=handles, loc="outside lower center", ncols=len(handles), frameon=False
        )


def _colour_bar(axes: Axes, image: Any, label: str) -> None:
    axes.figure.colorbar(image, ax=axes, label=label, location="bottom", aspect=30, pad=0.03)


def _linear(forward: Callable[[Any], Any]) -> tuple[Callable[[Any], Any], Callable[[Any], Any]]:
    """A linear function with its inverse."""
    return forward, lambda value: (value - forward(0)) / (forward(1) - forward(0))
