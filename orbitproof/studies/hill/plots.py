"""The figures of the hill study."""

from matplotlib.figure import Figure

from orbitproof.plots import BLACK, BLUE, VERMILION, new_figure
from orbitproof.studies.convergence import draw_convergence
from orbitproof.studies.hill import runs
from orbitproof.studies.hill.transition import circular_transition, transition

SHOWN_SIZE = 1e-4


def paths(full: bool = False) -> Figure:
    """The two transition matrices over integrated two-body motion."""
    figure, panels = new_figure(1, 2)
    cases = {
        "Circular chief": (runs.CIRCULAR_CHIEF, circular_transition(1, runs.TIMES)),
        f"Chief with e = {runs.ECCENTRICITY}": (
            runs.ECCENTRIC_CHIEF,
            transition(runs.ECCENTRIC_CHIEF, runs.TIMES, 1),
        ),
    }
    for axes, (title, (chief, matrices)) in zip(panels, cases.items(), strict=True):
        linear = matrices @ runs.DIRECTION
        truth = runs.relative_motion(chief, SHOWN_SIZE * runs.DIRECTION, runs.TIMES)[0] / SHOWN_SIZE
        axes.plot(linear[:, 1], linear[:, 0], color=BLUE, label="transition matrix")
        axes.plot(*truth[::4, 1::-1].T, "o", color=VERMILION, ms=3.5, label="two-body integration")
        axes.plot(0, 0, "+", color=BLACK, ms=11, label="chief")
        axes.set(title=title, xlabel="along-track y [a / 10⁴]", ylabel="radial x [a / 10⁴]")
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside lower center", ncols=3)
    return figure


def errors(full: bool = False) -> Figure:
    """The error of each linear theory against the separation."""
    figure, (axes,) = new_figure()
    curves = {
        "variational equations": runs.variational_errors(),
        "circular matrix": runs.circular_errors(),
        "eccentric matrix": runs.eccentric_errors(),
    }
    draw_convergence(axes, curves, slope=2)
    axes.set(xlabel="starting separation [a]", ylabel="worst error of the state [a, n a]")
    return figure
