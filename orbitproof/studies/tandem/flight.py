"""Flying a formation, about a point mass, an oblate Earth, or in any force model."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import combinations, pairwise
from operator import mul
from typing import Any

import numpy as np

from orbitproof.generated.tandem import NUMPY
from orbitproof.numeric.earth.constants import REENTRY_HEIGHT
from orbitproof.numeric.earth.fleet import Fleet
from orbitproof.numeric.earth.forces import ForceModel
from orbitproof.numeric.earth.propagate import propagate
from orbitproof.numeric.field import Event
from orbitproof.numeric.taylor.integrate import integrate
from orbitproof.numeric.trajectory import Array, Outcome, Trajectory
from orbitproof.studies.tandem.fields import Thrust, formation_field, offset
from orbitproof.studies.tandem.formation import ACCELERATION, LENGTH, SPEED, TIME, Formation

# A number is the J2 of an otherwise spherical Earth, for the Taylor engine; 0 is two-body motion.
Earth = float | ForceModel

# Samples about this many orbits apart, the golden section, spread evenly over the orbit's phases.
_SAMPLE_SPACING = (3 - 5**0.5) / 2
_FEWEST_SAMPLES = 200
# The events of one leg are held in memory together.
_ORBITS_PER_LEG = 250


@dataclass(frozen=True)
class Flight:
    """A flown formation, with GM and the Earth's radius as 1.

    `states` is [time, satellite, 6], at the evenly spaced times `t` that were reached. `nearest`
    and `farthest` are the extremes of distance between any two satellites, found as events.
    """

    formation: Formation
    t: Array
    states: Array
    end: float
    outcome: Outcome
    nearest: float
    nearest_time: float
    farthest: float

    def mean_thrust(self) -> Array:
        """The time mean of the size of each satellite's thrust."""
        y = list(self.states.reshape(len(self.t), -1).T)
        pushes = _thrust_of(self.formation).pushes(y, self.formation.strengths(), NUMPY)
        return np.array([np.mean(np.abs(push)) for push in pushes])


def fly(
    formation: Formation,
    earth: Earth,
    duration: float,
    *,
    start: Array | None = None,
    start_time: float = 0.0,
    tol: float | None = None,
    progress: Callable[[float], None] | None = None,
) -> Flight:
    """Integrate from the formation's own start, or from the states `start` at `start_time`."""
    thrust, orbit = _thrust_of(formation), formation.orbital_period
    intervals = max(round(duration / (orbit * _SAMPLE_SPACING)), _FEWEST_SAMPLES)
    times = start_time + np.linspace(0, duration, intervals + 1)
    leg = orbit if formation.noise else orbit * _ORBITS_PER_LEG
    legs = max(int(np.ceil(duration / leg - 1e-9)), 1)
    edges = start_time + np.append(leg * np.arange(legs), duration)
    advance = _in_force_model if isinstance(earth, ForceModel) else _about_oblate_earth
    options = {} if tol is None else {"tol": tol}

    y = np.ravel(formation.start() if start is None else start)
    samples, extremes = [y[None]], [_extremes(np.array([start_time]), y[None])]
    for span, parameters in zip(pairwise(edges), _parameters(formation, thrust), strict=False):
        first, last = np.searchsorted(times, span, "right")
        run = advance(thrust, earth, span, y, parameters, times[first:last], options)
        samples.append(run.y.T)
        y = run.y_end
        met = np.concatenate([*run.t_events, [run.t_end]])
        extremes.append(_extremes(met, np.vstack([*run.y_events, y])))
        if run.outcome is not Outcome.FINISHED:
            break
        if progress:
            progress((span[1] - start_time) / duration)
    states = np.concatenate(samples).reshape(-1, formation.satellites, 6)
    nearest, nearest_time, _ = min(extremes)
    return Flight(
        formation,
        times[: len(states)],
        states,
        run.t_end,
        Outcome.REENTRY if run.outcome is Outcome.EVENT else run.outcome,
        nearest,
        nearest_time,
        max(farthest for *_, farthest in extremes),
    )


def distances(states: Array) -> Array:
    """The distance of every pair, [time, pair], from states as [time, satellite, 6]."""
    first, second = np.triu_indices(states.shape[1], 1)
    return np.asarray(np.linalg.norm(states[:, first, :3] - states[:, second, :3], axis=-1))


def _thrust_of(formation: Formation) -> Thrust:
    powers = tuple(law.power for law in formation.laws)
    return Thrust(formation.satellites, powers, noisy=formation.noise > 0)


def _parameters(formation: Formation, thrust: Thrust) -> Iterator[list[float]]:
    random, strengths = np.random.default_rng(formation.seed), formation.strengths()
    while True:
        yield [*strengths, *random.normal(0, formation.noise, thrust.parameters - len(strengths))]


def _extremes(t: Array, y: Array) -> tuple[float, float, float]:
    apart = distances(y.reshape(len(t), -1, 6))
    return float(apart.min()), float(t[apart.min(axis=1).argmin()]), float(apart.max())


@cache
def _turning_points(satellites: int) -> tuple[Event, ...]:
    def range_rate(i: int, j: int) -> Event:
        return Event(lambda t, y, p, xp: sum(map(mul, offset(y, i, j), offset(y, i, j, 3))))

    return tuple(range_rate(i, j) for i, j in combinations(range(satellites), 2))


@cache
def _reentries(satellites: int) -> tuple[Event, ...]:
    floor = (1 + REENTRY_HEIGHT / LENGTH) ** 2

    def reentry(i: int) -> Event:
        return Event(
            lambda t, y, p, xp: y[i] ** 2 + y[i + 1] ** 2 + y[i + 2] ** 2 - floor, terminal=True
        )

    return tuple(reentry(6 * i) for i in range(satellites))


def _about_oblate_earth(
    thrust: Thrust,
    j2: Any,
    span: tuple[float, float],
    y: Array,
    parameters: list[float],
    times: Array,
    options: dict[str, Any],
) -> Trajectory:
    # Two-body runs share this field, with J2 = 0: compiling another would cost more than it saves.
    field = formation_field(thrust, oblate=True)
    events = _turning_points(thrust.satellites) + _reentries(thrust.satellites)
    parameters = [*parameters, j2]
    return integrate(field, span, y, parameters=parameters, t_eval=times, events=events, **options)


@lru_cache(maxsize=8)
def _fleet(thrust: Thrust, forces: ForceModel) -> Fleet:
    def law(_: Any, y: Sequence[Any], p: Sequence[Any], xp: Any) -> list[Any]:
        scaled = [part / LENGTH for part in y]  # the law reads positions only
        return [ACCELERATION * part for part in thrust.accelerations(scaled, p, xp)]

    return Fleet(forces, satellites=thrust.satellites, thrust=law, parameters=thrust.parameters)


def _in_force_model(
    thrust: Thrust,
    forces: Any,
    span: tuple[float, float],
    y: Array,
    parameters: list[float],
    times: Array,
    options: dict[str, Any],
) -> Trajectory:
    si = np.tile(np.repeat([LENGTH, SPEED], 3), thrust.satellites)
    run = propagate(
        _fleet(thrust, forces),
        (span[0] * TIME, span[1] * TIME),
        y * si,
        parameters=parameters,
        t_eval=times * TIME,
        events=_turning_points(thrust.satellites),
        **options,
    )
    return Trajectory(
        run.t / TIME,
        run.y / si[:, None],
        [t / TIME for t in run.t_events],
        [states / si for states in run.y_events],
        run.t_end / TIME,
        run.y_end / si,
        run.outcome,
        run.steps,
    )
