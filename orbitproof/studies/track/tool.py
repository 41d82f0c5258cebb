"""The track design tool: where to put the second satellite, and how the pair then moves."""

import math
from collections.abc import Sequence
from dataclasses import replace
from os import PathLike
from typing import Any

import numpy as np

from orbitproof.errors import InputError
from orbitproof.numeric.earth import constants
from orbitproof.numeric.earth.epochs import J2000, Epoch
from orbitproof.numeric.earth.forces import ForceModel
from orbitproof.numeric.earth.gravity import Gravity
from orbitproof.numeric.earth.propagate import DEFAULT_TOLERANCE, propagate
from orbitproof.numeric.elements import Classical
from orbitproof.numeric.field import Event
from orbitproof.numeric.trajectory import Array
from orbitproof.progress import progress
from orbitproof.studies.track.pair import Flight, fleet_of, fly, lengths, series_relative
from orbitproof.studies.track.result import TrackDesign
from orbitproof.tools.orbits import HIGHEST, orbit_radius
from orbitproof.tools.units import Quantity, to_si

LONGEST_RUN = 10 * constants.YEAR
SAMPLES_PER_ORBIT, FEWEST_SAMPLES, MOST_SAMPLES = 120, 241, 50_001
_FORCE_SAMPLES = 2000
_PEAK_ALLOWANCE = 1.25  # for a force's peaks between its samples


def track(
    tau: Quantity = "25 s",
    *,
    semi_major_axis: Quantity | None = None,
    orbit: Quantity | None = None,
    eccentricity: Quantity = 0.01,
    inclination: Quantity = "60 deg",
    node: Quantity = 0.0,
    perigee: Quantity = 0.0,
    true_anomaly: Quantity = 0.0,
    duration: Quantity = "1 day",
    degree: int | None = None,
    gravity: str | PathLike[str] | None = None,
    sun_moon: bool = False,
    drag: Quantity = 0.0,
    radiation: Quantity = 0.0,
    epoch: Epoch | None = None,
) -> TrackDesign:
    """Design a pair whose second satellite passes over the first's ground `tau` earlier.

    The elements are the first satellite's; `orbit` (LEO, MEO, GEO or an altitude) may
    stand for `semi_major_axis`, which is 7400 km by default. `drag` is C_D A/m and `radiation` is
    C_R A/m. Quantities are SI numbers, or text with a unit.
    """
    e = to_si(eccentricity, "", "eccentricity", at_least=0, below=1)
    a = _semi_major_axis(semi_major_axis, orbit, e)
    period = math.tau * math.sqrt(a**3 / constants.GM)
    orbits = {"orbit": period}
    delay = to_si(tau, "s", "tau", at_least=-LONGEST_RUN, at_most=LONGEST_RUN, own_units=orbits)
    if delay == 0:
        raise InputError("tau must not be 0, which puts both satellites in one place")
    span = to_si(duration, "s", "duration", above=0, at_most=LONGEST_RUN, own_units=orbits)
    elements = Classical(
        a,
        e,
        to_si(inclination, "rad", "inclination", at_least=0, at_most=math.pi),
        to_si(node, "rad", "node"),
        to_si(perigee, "rad", "perigee"),
        to_si(true_anomaly, "rad", "true anomaly"),
    )
    forces = ForceModel(
        Gravity.choose(degree, gravity, epoch),
        sun=sun_moon,
        moon=sun_moon,
        drag=to_si(drag, "m^2/kg", "drag", at_least=0),
        radiation=to_si(radiation, "m^2/kg", "radiation", at_least=0),
        epoch=J2000 if epoch is None else epoch,
    )
    samples = int(np.clip(SAMPLES_PER_ORBIT * span / period, FEWEST_SAMPLES, MOST_SAMPLES))
    return _design(forces, elements.state(forces.gravity.gm), delay, np.linspace(0, span, samples))


def _semi_major_axis(given: Quantity | None, orbit: Quantity | None, e: float) -> float:
    if given is not None and orbit is not None:
        raise InputError("give the semi-major axis or the orbit, not both")
    if orbit is None:
        a = to_si("7400 km" if given is None else given, "m", "semi-major axis", above=0)
    else:
        a = orbit_radius(orbit)
    if (height := a * (1 - e) - constants.RADIUS) <= constants.REENTRY_HEIGHT:
        where = "inside the Earth" if height < 0 else "in the atmosphere, under 100 km"
        raise InputError(
            f"the perigee's altitude is {height / 1e3:.0f} km, {where}: raise the semi-major axis, "
            "which counts from the Earth's centre, or lower the eccentricity"
        )
    if a * (1 + e) - constants.RADIUS > HIGHEST:
        raise InputError(f"the apogee is over {HIGHEST / 1e3:,.0f} km, where the Sun takes over")
    return a


def _range_rate(t: Any, y: Sequence[Any], p: Sequence[Any], xp: Any) -> Any:
    return sum((y[6 + i] - y[i]) * (y[9 + i] - y[3 + i]) for i in range(3))


_TURNING_POINT = Event(_range_rate)


def _design(forces: ForceModel, state: Array, tau: float, times: Array) -> TrackDesign:
    with progress("Flying the first satellite") as report:
        ideal = fly(forces, state, tau, times, progress=report)
    start = np.concatenate([state, ideal.second[:, 0]])
    with progress("Flying the pair") as report:
        pair = propagate(
            fleet_of(forces, 2),
            (0, times[-1]),
            start,
            t_eval=ideal.t,
            events=[_TURNING_POINT],
            progress=report,
        )
    kept = slice(len(pair.t))
    ideal = replace(ideal, t=ideal.t[kept], first=ideal.first[:, kept], later=ideal.later[:, kept])
    summed, last_term = series_relative(ideal.first, tau, forces.gravity)
    # The series is measured against an integration, so no error below that one's can be shown.
    floor = DEFAULT_TOLERANCE * lengths(ideal.first).max()
    extremes = np.column_stack([start, pair.y_events[0].T, pair.y_end])
    distances = lengths(extremes[6:] - extremes[:6])
    return TrackDesign(
        forces=forces,
        tau=tau,
        t=pair.t,
        first=pair.y[:6].T,
        second=pair.y[6:].T,
        series=summed.T,
        estimated_error=float(
            last_term.max() + _neglected_pull(forces, ideal) * tau**2 / 2 + floor
        ),
        series_error=lengths(summed - ideal.relative),
        track_miss=lengths(pair.y[6:] - ideal.second),
        least_distance=float(distances.min()),
        greatest_distance=float(distances.max()),
        duration=pair.t_end,
        outcome=pair.outcome,
    )


def _neglected_pull(forces: ForceModel, flight: Flight) -> float:
    """The largest acceleration, over samples of the flight, that the series leaves out."""
    gravity = forces.gravity
    c = np.zeros((3, 3))
    c[0, 0], c[2, 0] = 1, -gravity.j2 / math.sqrt(5)
    whole, oblate = fleet_of(forces), fleet_of(ForceModel(replace(gravity, c=c, s=0 * c)))
    # The pull is greatest low down, so the lowest point is always a sample.
    spread = np.linspace(0, len(flight.t) - 1, _FORCE_SAMPLES).astype(int)
    samples = np.union1d(spread, lengths(flight.first).argmin())
    at = flight.t[samples], flight.first[:, samples]
    return _PEAK_ALLOWANCE * float(lengths((whole.rates(*at) - oblate.rates(*at))[3:]).max())
