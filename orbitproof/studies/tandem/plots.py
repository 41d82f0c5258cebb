"""The figures of the tandem study."""

from dataclasses import replace

import numpy as np
from matplotlib.figure import Figure
from scipy.signal import find_peaks

from orbitproof.generated import tandem as generated
from orbitproof.numeric.earth.constants import J2
from orbitproof.plots import BLACK, BLUE, GREEN, GREY, ORANGE, VERMILION, new_figure
from orbitproof.studies.tandem import measures, runs, theory
from orbitproof.studies.tandem.drawing import days, draw_cluster, relative_km
from orbitproof.studies.tandem.flight import fly
from orbitproof.studies.tandem.formation import KILOMETRE
from orbitproof.studies.tandem.runs import ONE_THRUSTER, STANDARD, TWO_BODY, case

_MOST_CURVES = 60


def geometry(full: bool = False) -> Figure:
    figure, (ellipses, means) = new_figure(1, 2)
    pair = replace(STANDARD, delta_a=0.0, thrusters=0)
    centred = relative_km(fly(pair, TWO_BODY, pair.orbital_period)) * KILOMETRE / pair.size
    for shift in (0, 1, 2):
        ellipses.plot(centred[:, 1] + shift, centred[:, 0], label=f"s = {shift}")
    ellipses.plot(0, 0, "o", color=BLACK)
    ellipses.set(xlabel="along-track / (a Δe)", ylabel="radial / (a Δe)")
    ellipses.set_aspect("equal", adjustable="datalim")
    ellipses.legend(ncols=3, loc="upper center")

    s = np.linspace(-3, 3, 25)
    means.plot(s, [runs.kepler_mean(0.02, each) for each in s], "o", label="two Kepler orbits")
    s = np.linspace(-3, 3, 121)
    means.plot(s, generated.mean_distance(s)[0], label="series to s⁴")
    means.set(xlabel="s = θ/Δe", ylabel="mean distance / (a Δe)")
    means.legend()
    return figure


def errors(full: bool = False) -> Figure:
    figure, panels = new_figure(1, 2)
    for axes, (sizes, found), order, across, up in (
        (panels[0], runs.series_errors(), 6, "s = θ/Δe", "error of the series / (a Δe)"),
        (panels[1], runs.ellipse_errors(), 3, "Δe", "error of the ellipse's mean / a"),
    ):
        axes.loglog(sizes, found, "o", label="measured")
        axes.loglog(sizes, found[-1] * (sizes / sizes[-1]) ** order, label=f"order {order}")
        axes.set(xlabel=across, ylabel=up)
        axes.set_xticks(sizes, [f"{size:g}" for size in sizes])
        axes.set_xticks([], minor=True)
        axes.legend()
    return figure


def models(full: bool = False) -> Figure:
    figure, (early, late) = new_figure(2, 1, size=(9.0, 6.0))
    real = runs.real_case(full)
    window = 2.2 * theory.harmonic_period(STANDARD)
    for which, label, style in (
        (case(STANDARD, TWO_BODY, full), "two-body", {"color": GREEN}),
        (case(STANDARD, J2, full), "J2", {"color": BLUE, "linewidth": 3}),
        (real, real.model, {"color": ORANGE, "linewidth": 1.2}),
    ):
        flight = runs.flight(which)
        angle = np.degrees(measures.theta(flight))
        for axes, end in ((early, window), (late, real.duration)):
            shown = (end - window <= flight.t) & (flight.t <= end)
            axes.plot(days(flight.t[shown]), angle[shown], label=label, **style)
    t, period = np.linspace(0, window, 300), theory.harmonic_period(STANDARD)
    (speed,) = generated.swing_speed(theory.energy(STANDARD, STANDARD.delta_a))
    harmonic = -STANDARD.delta_e * speed * period / (2 * np.pi) * np.sin(2 * np.pi * t / period)
    early.plot(days(t), np.degrees(harmonic), "--", color=BLACK, label="harmonic theory")
    for axes in (early, late):
        axes.set(xlabel="time [days]", ylabel="θ [deg]")
    figure.legend(*early.get_legend_handles_labels(), loc="outside upper center", ncols=4)
    return figure


def periods(full: bool = False) -> Figure:
    figure, (axes,) = new_figure()
    pairs = [replace(STANDARD, delta_a=km * KILOMETRE) for km in np.linspace(0, 3.5, 29)]
    swings = [swing for pair in pairs if (swing := theory.swing(pair, pair.delta_a))]
    unexpanded = [(swing.amplitude, swing.period / swings[0].period) for swing in swings]
    axes.axhline(1, color=GREY, linestyle="--", label="harmonic")
    axes.plot(*np.transpose(unexpanded), label="unexpanded average")
    flown = [
        (
            measures.amplitude(runs.flight(each)),
            runs.period(each)[0] / theory.harmonic_period(each.formation),
        )
        for each in (*runs.amplitude_sweep(full), case(runs.CROSSING, TWO_BODY, full))
    ]
    axes.plot(*np.transpose(flown), "o", color=VERMILION, label="two-body flights")
    axes.axvline(2, color=BLACK, linestyle=":", label="contact")
    axes.set(xlabel="amplitude of s = θ/Δe", ylabel="period / harmonic period")
    axes.legend()
    return figure


def eccentricities(full: bool = False) -> Figure:
    figure, (axes,) = new_figure()
    flight = runs.flight(case(STANDARD, J2, full))
    each, relative = measures.eccentricities(flight)
    for values, label in ((each[:, 0], "e, first"), (each[:, 1], "e, second"), (relative, "Δe")):
        axes.plot(days(flight.t), values, ".", markersize=1.5, label=label, rasterized=True)
    axes.set(xlabel="time [days]", ylabel="osculating eccentricity", ylim=(0, 0.023))
    axes.legend(ncols=3, markerscale=6, loc="lower center")
    return figure


def curvatures(full: bool = False) -> Figure:
    figure, (axes,) = new_figure()
    powers = np.linspace(-6, 3, 361)
    axes.semilogy(powers, [theory.curvature(k) or np.nan for k in powers], label="c(k), as derived")
    whole, step = [k for k in range(-6, 4) if k], 1e-3
    turn = np.linspace(0, 2 * np.pi, 256, endpoint=False)
    (apart,) = generated.ellipse_distance(turn, np.array([[-step], [0], [step]]))
    differences = [np.diff((apart**k).mean(axis=1), 2)[0] / step**2 for k in whole]
    axes.plot(whole, differences, "o", label="second difference of the mean of Δᵏ")
    axes.set(xlabel="power k of the distance", ylabel="c(k) (dimensionless)", ylim=(1e-3, 20))
    axes.legend()
    return figure


def relative_curves(full: bool = False) -> Figure:
    figure, panels = new_figure(2, 3, size=(11.0, 5.4), sharex=True, sharey="row")
    real = runs.real_case(full)
    shown = {
        "J2, one thruster": case(ONE_THRUSTER, J2, full),
        "J2, two thrusters": case(STANDARD, J2, full),
        f"{real.model}, two thrusters": real,
    }
    for (title, which), plane, normal in zip(shown.items(), panels[:3], panels[3:], strict=True):
        flight = runs.flight(which)
        swing = np.abs(measures.theta(flight))
        apart = runs.period(which)[0] / 3 / (flight.t[1] - flight.t[0])
        turns, _ = find_peaks(swing, distance=apart, height=swing.max() / 2)
        # An odd stride keeps both ends of the swing.
        for turn in turns[:: len(turns) // _MOST_CURVES | 1]:
            orbit = fly(
                which.formation,
                which.earth,
                which.formation.orbital_period,
                start=flight.states[turn],
                start_time=flight.t[turn],
            )
            radial, along, across = relative_km(orbit).T
            plane.plot(along, radial, color=BLUE, linewidth=0.5)
            normal.plot(along, across, color=VERMILION, linewidth=0.5)
        plane.plot(0, 0, "o", color=BLACK)
        plane.set_title(f"{title}\n{which.span}", fontsize="medium")
        normal.set_xlabel("along-track [km]")
    panels[0].set_ylabel("radial [km]")
    panels[3].set_ylabel("out of plane [km]")
    return figure


def clusters(full: bool = False) -> Figure:
    figure, panels = new_figure(2, 2, size=(10.0, 7.2))
    for count, shape, size in zip((3, 6), panels[:2], panels[2:], strict=True):
        which = case(runs.cluster(count), J2, full)
        flight = runs.flight(which)
        draw_cluster(shape, flight)
        shape.set_title(f"{count} satellites, {which.span}", fontsize="medium")
        radius = measures.radius(flight) / KILOMETRE
        size.plot(days(flight.t), radius, ".", markersize=1.5, rasterized=True)
        size.set(xlabel="time [days]", ylabel="farthest from the centre [km]", ylim=(0, None))
    return figure
