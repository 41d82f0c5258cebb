"""The study's figures."""

from functools import partial

import numpy as np
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from orbitproof.plots import BLACK, BLUE, GREY, SKY, VERMILION, new_figure
from orbitproof.studies.quasi_satellite import drawing, printed, runs
from orbitproof.studies.quasi_satellite.family import family
from orbitproof.studies.quasi_satellite.fates import survives
from orbitproof.studies.quasi_satellite.model import Secondary
from orbitproof.studies.quasi_satellite.runs import FIRST_CASE, case_map
from orbitproof.studies.study import Plot

# A case for each of the sketches in the paper's figure 5.
_REGIMES = {
    "(a) fills the range": Secondary.of(1e-12, 1e-6),
    "(b) retreats": Secondary.of(1e-9, 1e-4),
    "(c) grows an arm": Secondary.of(1e-10, 1e-4),
    "(d) slope reverses": FIRST_CASE,
    "(e) narrows to a line": Secondary.of(1e-10, 1e-3),
}


def cases(bodies: list[Secondary], full: bool) -> Figure:
    figure, panels = new_figure(len(bodies), 2, size=(10, 0.4 + 4.3 * len(bodies)))
    for body, left, right in zip(bodies, panels[::2], panels[1::2], strict=True):
        result = case_map(body, full, scale=2 if body.kappa < 200 else 1)
        for axes, draw in ((left, drawing.draw_time), (right, drawing.draw_mean_distance)):
            draw(axes, result)
            drawing.add_other_axes(axes, result)
            axes.set_title(drawing.name_of(body), fontsize="medium")
        drawing.draw_family(left, result.family())
    drawing.add_legend(figure)
    return figure


def regimes(full: bool) -> Figure:
    figure, panels = new_figure(2, 3, size=(10, 6.6))
    panels.pop().remove()
    results = [case_map(body, full) for body in _REGIMES.values()]
    for axes, name, result in zip(panels, _REGIMES, results, strict=True):
        drawing.draw_fate(axes, result)
        drawing.draw_family(axes, result.family())
        axes.set_title(f"{name}: κ = {result.body.kappa:g}", fontsize="medium")
    drawing.add_legend(figure, drawing.fate_handles(results))
    return figure


def family_f(full: bool) -> Figure:
    orbits = family(Secondary.in_hill_limit(1.0), np.geomspace(0.1, 8, 45))
    size = np.array([orbit.distance for orbit in orbits])
    figure, (left, right) = new_figure(1, 2, size=(10, 4))
    left.plot(size, [orbit.speed for orbit in orbits], "o", markersize=3.5, label="family f")
    left.plot(size, size**-0.5, label="circular orbit: √(κ/distance)")
    left.plot(size, size, "--", label="no gravity: distance")
    left.set(yscale="log", ylim=(0.7, 9), ylabel="speed [$κ^{1/3}$ radii per unit time]")
    left.set_yticks([1, 2, 4, 8], labels=["1", "2", "4", "8"])
    left.set_yticks([], minor=True)
    left.legend()
    right.axhspan(-1, 1, color=SKY, alpha=0.15, linewidth=0, label="stable")
    right.plot(size, [orbit.stability_index for orbit in orbits], label="family f")
    right.set(ylim=(-1.2, 1.2), ylabel="stability index (dimensionless)")
    right.legend(loc="lower right")
    for axes in (left, right):
        axes.set(xscale="log", xlabel="starting distance [$κ^{1/3}$ radii]")
    return figure


def scaling(full: bool) -> Figure:
    radii, gaps = np.array(runs.SCALING_RADII), runs.convergence(full).gaps
    figure, (axes,) = new_figure()
    axes.loglog(radii, gaps, "o", label="measured")
    axes.loglog(radii, gaps[-1] * radii / radii[-1], "--", color=GREY, label="first order")
    axes.set(xlabel="$a_b$ [primaries' distance]", ylabel="median gap in mean distance [radii]")
    axes.legend()
    return figure


def oblateness(full: bool) -> Figure:
    kinds = {"survives either way": SKY, "only without $J_2$": VERMILION, "only with $J_2$": BLACK}
    colours = ListedColormap([drawing.PALE, VERMILION, BLACK, SKY])
    figure, panels = new_figure(1, 3, size=(10, 3.8))
    for axes, body in zip(panels, runs.BY_KAPPA[3:6], strict=True):
        change = runs.change_by_oblateness(body, printed.OBLATENESS, full)
        code = change.plain.survivors + 2 * change.oblate.survivors
        drawing.draw_cells(axes, change.plain, code, cmap=colours, vmin=-0.5, vmax=3.5)
        axes.set_title(f"κ = {body.kappa:g}", fontsize="medium")
    drawing.add_legend(figure, [Patch(color=colour, label=name) for name, colour in kinds.items()])
    return figure


def narrowing(full: bool) -> Figure:
    cells = 150 if full else 60
    distance, excess = np.linspace(1.02, 5.5, cells), np.linspace(-0.15, 0.25, cells)
    colours = ListedColormap([drawing.PALE, BLUE])
    figure, panels = new_figure(1, 3, size=(10, 3.5), sharey=True)
    for axes, mu in zip(panels, (1e-10, 1e-12, 1e-14), strict=True):
        survived = survives(Secondary.of(mu, 1e-3), distance, distance + excess[:, None])
        axes.pcolormesh(distance, excess, survived, cmap=colours, rasterized=True)
        axes.set(xlabel="starting distance [radii]")
        axes.set_title(f"μ = {mu:g}", fontsize="medium")
    panels[0].set(ylabel="speed − distance [radii per unit time]")
    drawing.add_legend(figure, [Patch(color=BLUE, label="survives")])
    return figure


PLOTS = (
    Plot(
        "The paper's first case, with its own axes above and to the right. The survivors gather "
        "round the periodic orbits of family f.",
        partial(cases, [FIRST_CASE]),
    ),
    Plot("The paper's five regimes are one sequence, ordered by κ = μ/a_b³.", regimes),
    Plot(
        "Family f in Hill's limit, found by differential correction, between the two closed forms "
        "that it tends to, and its stability index.",
        family_f,
    ),
    Plot(f"Maps of κ = {runs.SCALING_KAPPA:g} tend to Hill's limit in proportion to a_b.", scaling),
    Plot("J2 = 0.1 changes cells at the edge of the surviving region.", oblateness),
    Plot(
        "Close to the line speed = distance, at a_b = 1e-3: as μ shrinks, the surviving band "
        "narrows to a width that no longer depends on it.",
        narrowing,
    ),
    *(
        Plot(
            f"The paper's cases at a_b = {radius:g}: survival time and mean distance.",
            partial(cases, [Secondary.of(mu, radius) for mu in ratios]),
            full_only=True,
        )
        for radius, ratios in printed.CASES.items()
    ),
)
