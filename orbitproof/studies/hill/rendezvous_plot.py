"""The picture of a two-impulse transfer."""

import numpy as np
from matplotlib.figure import Figure

from orbitproof.numeric.trajectory import Array
from orbitproof.plots import BLACK, BLUE, GREY, VERMILION, new_figure
from orbitproof.studies.hill.transfer import Transfer


def draw(
    transfer: Transfer, times: Array, period: float, linear: Array, corrected: Array | None = None
) -> Figure:
    """The paths after the linear and the corrected first burn, and the cost of other times."""
    figure, (plane, across, cost) = new_figure(1, 3, size=(11, 4), width_ratios=(3, 2, 2))
    paths = [
        ("linear plan, as predicted", transfer.predict(linear, times), GREY, ":"),
        ("linear plan, in two-body motion", transfer.fly(linear, times), VERMILION, "--"),
    ]
    if corrected is not None:
        paths.insert(0, ("corrected plan", transfer.fly(corrected, times), BLUE, "-"))
    unit, size = ("km", 1e3) if np.abs(paths[0][1][:, :3]).max() > 3e3 else ("m", 1.0)
    for label, path, colour, style in paths:
        x, y, z = path[:, :3].T / size
        plane.plot(y, x, style, color=colour, label=label)
        across.plot(times / period, z, style, color=colour)
    plane.plot(*transfer.start[1::-1] / size, "o", color=BLACK, label="start")
    plane.plot(*transfer.target[1::-1] / size, "x", color=BLACK, ms=9, label="target")
    plane.set(xlabel=f"along-track [{unit}]", ylabel=f"radial [{unit}]", title="In the orbit plane")
    across.set(xlabel="time [orbits]", ylabel=f"normal [{unit}]", title="Across it")

    orbits = times[-1] / period
    others = np.append(np.linspace(max(orbits - 1, 0.02), orbits + 1, 600), orbits)
    plans = transfer.linear_plans(others * period)
    totals = np.array([plan.burns.total if transfer.reaches(plan) else np.nan for plan in plans])
    cost.plot(others[:-1], totals[:-1], color=GREY)
    cost.plot(orbits, totals[-1], "D", color=BLUE, label="chosen time")
    cost.set(xlabel="transfer time [orbits]", ylabel="linear Δv [m/s]", title="Other times")
    if np.nanmin(totals) > 0:
        cost.set_yscale("log")
    figure.legend(loc="outside lower center", ncols=6)
    return figure
