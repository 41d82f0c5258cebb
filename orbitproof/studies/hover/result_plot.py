"""The picture of a hover plan."""

from dataclasses import replace

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from orbitproof.plots import BLACK, BLUE, GREEN, GREY, VERMILION, new_figure
from orbitproof.studies.hover.result import FLIGHT_NAMES, Hover

FLIGHT_COLOURS = {"open_loop": VERMILION, "retargeted": BLUE, "true_hover": GREEN}


def draw(plan: Hover) -> Figure:
    """The loop with its flights, the trade of Δv against box, and the flights' drift."""
    figure, panels = new_figure(1, 3 if plan.flights else 2)
    _draw_loop(panels[0], plan)
    _draw_trade(panels[1], plan)
    if plan.flights:
        _draw_drift(panels[2], plan)
    figure.legend(loc="outside lower center", ncols=5)
    return figure


def _draw_loop(axes: Axes, plan: Hover) -> None:
    loop = plan.loop
    for name, flight in plan.flights.items():
        radial, along, _ = flight.positions.T
        axes.plot(along, radial, color=FLIGHT_COLOURS[name], lw=0.7, label=FLIGHT_NAMES[name])
    x, y = loop.positions(loop.interval * np.linspace(-0.5, 0.5, 801)).T
    axes.plot(y, x, "--", color=BLACK, linewidth=1.2, label="theory")
    corner = -loop.width / 2, x.min()
    axes.add_patch(Rectangle(corner, loop.width, loop.height, fill=False, color=GREY, label="box"))
    axes.plot(0, -loop.depth, "o", color=BLACK, label="burn point")
    if loop.least_range < 2 * loop.height:
        axes.plot(0, 0, "*", color=BLACK, ms=11, label="reference")
    axes.set(xlabel="along-track [m]", ylabel="radial [m]", title="The loop")


def _draw_trade(axes: Axes, plan: Hover) -> None:
    loop = plan.loop
    others = [replace(loop, interval=k * loop.period) for k in np.linspace(0.005, 1, 200)]
    axes.plot([o.interval / 60 for o in others], [o.delta_v_per_day for o in others], color=GREY)
    axes.plot(loop.interval / 60, loop.delta_v_per_day, "D", color=BLACK, label="this plan")
    if plan.allowed:
        ends = plan.allowed.shortest / 60, plan.allowed.longest / 60
        axes.axvspan(*ends, color=GREY, alpha=0.15, label="the engine allows")
    axes.set(xlabel="pulse interval [min]", ylabel="Δv per day [m/s]", title="Other intervals")


def _draw_drift(axes: Axes, plan: Hover) -> None:
    loop = plan.loop
    for name, flight in plan.flights.items():
        wanted = np.zeros_like(flight.positions)
        wanted[:, :2] = (-loop.depth, 0) if name == "true_hover" else loop.repeated(flight.times)
        distance = np.linalg.norm(flight.positions - wanted, axis=1)
        axes.plot(flight.times[1:] / 3600, distance[1:], color=FLIGHT_COLOURS[name], linewidth=0.8)
    axes.set_yscale("symlog", linthresh=1e-4 * abs(loop.depth))
    axes.set(xlabel="time [h]", ylabel="distance from theory [m]", title="In flight")
    axes.set_ylim(bottom=0)
