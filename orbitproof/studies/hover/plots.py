"""The figures of the hover study."""

import numpy as np
from matplotlib.figure import Figure

from orbitproof.generated import hover
from orbitproof.plots import BLACK, COLOURS, GREY, new_figure
from orbitproof.studies.convergence import draw_convergence
from orbitproof.studies.hover import comparison, runs
from orbitproof.studies.hover.pogo import exact_arc, unit_pogo
from orbitproof.studies.hover.printed import printed_delta_v
from orbitproof.studies.hover.result import FLIGHT_NAMES
from orbitproof.studies.hover.result_plot import FLIGHT_COLOURS

SHOWN_OFFSET = 1e-3


def loops(full: bool = False) -> Figure:
    """The closed-form loops over integrated two-body motion."""
    figure, (axes,) = new_figure()
    for pulses, colour in zip(runs.PULSES_PER_ORBIT, COLOURS, strict=False):
        loop = unit_pogo(1 / pulses, SHOWN_OFFSET)
        x, y = loop.positions(loop.interval * np.linspace(-0.5, 0.5, 201)).T / SHOWN_OFFSET
        truth = runs.flown(loop, loop.exact_departure(), 25)[0] / SHOWN_OFFSET
        axes.plot(y, x, color=colour, label=f"{pulses} pulses an orbit")
        axes.plot(truth[:, 1], truth[:, 0], "o", color=colour, ms=3)
    axes.plot(0, 0, "*", color=BLACK, ms=11, label="reference")
    axes.plot(0, -1, "s", color=BLACK, label="burn point")
    axes.set(xlabel="along-track y [R]", ylabel="radial x [R]", aspect="equal")
    axes.legend(loc="center left", bbox_to_anchor=(1, 0.5))
    return figure


def errors(full: bool = False) -> Figure:
    """The error of each formula for the pulse, at four pulses an orbit."""
    figure, (axes,) = new_figure()
    measures = {
        "Clohessy-Wiltshire": runs.linear_error,
        "printed": runs.printed_error,
        "one correction": runs.corrected_error,
        "two corrections": runs.series_error,
    }
    draw_convergence(axes, {name: runs.convergence(m, 4) for name, m in measures.items()}, slope=2)
    axes.set(xlabel="offset R [r₀]", ylabel="error of Δv [n r₀]")
    return figure


def trends(full: bool = False) -> Figure:
    """The paper's trends of Δv with the interval and the offset, and the cost against hover."""
    figure, (pulse, cost) = new_figure(1, 2)
    orbits = np.linspace(0.005, 1, 200)
    for offset, colour in zip((0.1, 0.05, 0.02), COLOURS, strict=False):
        pulse.plot(orbits, printed_delta_v(orbits, offset), color=colour, label=f"R = {offset} r₀")
        pulse.plot(orbits, np.abs(exact_arc(np.pi * orbits, offset).pulse), "--", color=colour)
        pulse.plot(orbits, hover.delta_v(1, offset, 2 * np.pi * orbits)[0], ":", color=colour)
    for style, name in (("-", "printed"), ("--", "exact"), (":", "Clohessy-Wiltshire")):
        pulse.plot([], [], style, color=BLACK, label=name)
    pulse.axvline(0.25, color=GREY, linewidth=0.8)
    pulse.set(xlabel="pulse interval [orbits]", ylabel="Δv per pulse [n r₀]")
    pulse.legend(fontsize="small")

    shapes = [unit_pogo(length) for length in orbits]
    cost.plot(orbits, [loop.cost for loop in shapes], label="Δv over that of true hover")
    cost.plot(orbits, [loop.height for loop in shapes], "--", label="box height [R]")
    cost.plot(orbits, [loop.width for loop in shapes], "-.", label="box width [R]")
    cost.plot(orbits, [loop.least_range for loop in shapes], ":", label="least range [R]")
    cost.set(xlabel="pulse interval [orbits]", ylabel="ratio")
    cost.legend(fontsize="small")
    return figure


def flights(full: bool = False) -> Figure:
    """Mission Δv, box and position variance of the nine flown cases."""
    cases = comparison.cases(full)
    figure, panels = new_figure(4, 1, size=(8.5, 9.5), sharex=True)
    labels = "mission Δv [m/s]", "box height [m]", "box width [m]", "position variance [m²]"
    places = np.arange(len(cases))
    colours = {"theory": GREY} | FLIGHT_COLOURS
    for shift, (name, colour) in enumerate(colours.items()):
        values = np.array([case.figures()[name] for case in cases])
        for axes, column in zip(panels, values.T, strict=True):
            bars = axes.bar(places + 0.22 * (shift - 1.5), column, 0.2, color=colour)
            axes.bar_label(bars, fmt="{:.3g}", rotation=90, fontsize=7, padding=2)
        bars.set_label(FLIGHT_NAMES.get(name, name))
    for axes, label in zip(panels, labels, strict=True):
        axes.set_ylabel(label)
        axes.margins(y=0.25)
    panels[-1].set_xticks(places, [f"{case.orbit}\n{case.spacecraft}" for case in cases])
    figure.legend(loc="outside upper center", ncols=4)
    return figure
