"""Flying a pogo plan, and true hover, beside a reference satellite in the Earth's force model."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from orbitproof.generated import hover
from orbitproof.numeric.earth.constants import GM
from orbitproof.numeric.earth.fleet import Fleet
from orbitproof.numeric.earth.forces import ForceModel
from orbitproof.numeric.earth.propagate import propagate
from orbitproof.numeric.elements import Classical
from orbitproof.numeric.frames import inertial_to_rsw, rsw_axes, rsw_to_inertial
from orbitproof.numeric.kepler import propagate_kepler
from orbitproof.numeric.states import length
from orbitproof.numeric.trajectory import Array, Outcome, Trajectory
from orbitproof.studies.hill.transition import aim
from orbitproof.studies.hover.pogo import Pogo
from orbitproof.studies.hover.spacecraft import Spacecraft

SAMPLES = 128  # per loop, or per orbit of a longer loop
# Guidance leaves alone a direction in which a correction would cost ten times the usual Δv, such
# as the normal one at two pulses an orbit.
WEAKEST_LEVERAGE = 0.1
AIM_TOLERANCE = 1e-6  # of the offset
# True hover's feedback is critically damped, at this many times the orbital rate.
HOVER_BANDWIDTH = 10

# The state is the reference's, the follower's, and the Δv spent.
_REFERENCE, _FOLLOWER, _SPENT = slice(0, 6), slice(6, 12), 12


@dataclass(frozen=True)
class Flight:
    """The follower's RSW `positions` at evenly spaced `times`, and the Δv that it spent."""

    delta_v: float
    outcome: Outcome
    times: Array = field(repr=False)
    positions: Array = field(repr=False)

    @property
    def box(self) -> Array:
        """The radial, along-track and normal extents."""
        return np.asarray(np.ptp(self.positions, axis=0))

    @property
    def variance(self) -> float:
        """The time mean of the squared distance from the mean position."""
        # The last sample is at the same phase as the first, so it is not counted again.
        return float(self.positions[: max(len(self.times) - 1, 1)].var(axis=0).sum())

    @property
    def least_range(self) -> float:
        return float(length(self.positions).min())


def pair_under(forces: ForceModel) -> Fleet:
    """A coasting reference and a follower with an engine. It compiles once, so keep it."""
    return Fleet(forces, satellites=2, thrust=_thrust, extra_states=1, parameters=6)


@dataclass(frozen=True)
class Mission:
    """So many loops, flown from the far end of the first to the far end of the last."""

    pair: Fleet
    loop: Pogo
    pulses: int
    inclination: float
    craft: Spacecraft | None = None  # without one, the pulses are instantaneous
    tolerance: float = 1e-11

    def pogo(self, *, retarget: bool, report: Callable[[float], None] | None = None) -> Flight:
        """Fire the planned pulse every time, or aim each one anew at the burn point.

        The aim knows the true state at the pulse, and takes the coast ahead to be Keplerian.
        """
        loop, chief = self.loop, self._chief()
        earlier = propagate_kepler(chief, -loop.interval / 2, GM)
        leaving = rsw_to_inertial(earlier, loop.exact_departure())
        log = _Log(self, chief, propagate_kepler(leaving, loop.interval / 2, GM))
        planned = np.array([loop.exact_pulse, 0, 0])
        for k in range(self.pulses):
            middle = (k + 0.5) * loop.interval
            pulse = self._aimed(log.preview(middle), planned) if retarget else planned
            self._fire(log, middle, pulse)
            if log.outcome is not Outcome.FINISHED:
                break
            if report:
                report((k + 1) / self.pulses)
        log.advance(self.pulses * loop.interval)
        return log.flight()

    def true_hover(self) -> Flight:
        """Hold the burn point with an ideal engine that throttles and steers without limit."""
        loop, chief = self.loop, self._chief()
        log = _Log(self, chief, rsw_to_inertial(chief, [-loop.depth, 0, 0, 0, 0, 0]))
        (steady,) = hover.exact_true_hover(loop.mean_motion, loop.depth, loop.radius)
        engine = _engine([steady, 0, 0], HOVER_BANDWIDTH * loop.mean_motion, -loop.depth)
        log.advance(self.pulses * loop.interval, engine)
        return log.flight()

    def _chief(self) -> Array:
        return Classical(self.loop.radius, 0, self.inclination).state(GM)

    def _aimed(self, state: Array, planned: Array) -> Array:
        chief, follower, interval = state[_REFERENCE], state[_FOLLOWER], self.loop.interval
        axes = rsw_axes(chief)
        burn_point = [-self.loop.depth, 0, 0, 0, 0, 0]
        target = rsw_to_inertial(propagate_kepler(chief, interval, GM), burn_point)[:3]
        guess = follower + np.concatenate([np.zeros(3), planned @ axes])
        near = AIM_TOLERANCE * abs(self.loop.depth)
        found = aim(guess, target, interval, GM, weakest=WEAKEST_LEVERAGE, near=near)
        return planned if found is None else axes @ (found - follower)[3:]

    def _fire(self, log: "_Log", middle: float, pulse: Array) -> None:
        """A burn at full thrust, centred on `middle`, in a direction fixed in the RSW axes."""
        craft, size = self.craft, float(length(pulse))
        if craft is None:
            log.advance(middle)
            log.state[_FOLLOWER][3:] += pulse @ rsw_axes(log.state[_REFERENCE])
            log.state[_SPENT] += size
        elif craft.impulse_for(size, log.state[_SPENT]) > craft.smallest_impulse:
            half = min(craft.burn_time(size, log.state[_SPENT]), self.loop.interval) / 2
            push = craft.thrust / craft.mass * pulse / size
            log.advance(middle - half)
            log.advance(middle + half, _engine(push, exhaust_speed=craft.exhaust_speed))


def _engine(
    push: Any = (0, 0, 0), bandwidth: float = 0, hold: float = 0, exhaust_speed: float = math.inf
) -> Sequence[float]:
    """The parameters of `_thrust`. `push` is the RSW acceleration at the starting mass."""
    return (*push, bandwidth, hold, 1 / exhaust_speed)


def _thrust(t: Any, y: Sequence[Any], p: Sequence[Any], xp: Any) -> list[Any]:
    """A steady thrust, plus feedback towards the radial offset `hold`; and the rate of Δv."""
    *push, bandwidth, hold, slowness = p
    r, v, r_follower, v_follower = (np.array(y[k : k + 3], dtype=object) for k in range(0, 12, 3))
    momentum = np.cross(r, v)
    radial, normal = (np.array([x / xp.sqrt(w @ w) for x in w]) for w in (r, momentum))
    axes = np.array([radial, np.cross(normal, radial), normal])
    offset, spin = r_follower - r, np.array([x / (r @ r) for x in momentum])
    errors = axes @ offset - np.array([hold, 0, 0])
    drifts = axes @ (v_follower - v - np.cross(spin, offset))
    lightening = xp.exp(y[_SPENT] * slowness)
    thrust = np.array(
        [
            steady * lightening - bandwidth * (bandwidth * error + 2 * drift)
            for steady, error, drift in zip(push, errors, drifts, strict=True)
        ]
    )
    return [0, 0, 0, *(thrust @ axes), xp.sqrt(thrust @ thrust)]


class _Log:
    """A flight so far: its state, and its samples. After a re-entry it stands still."""

    def __init__(self, mission: Mission, chief: Array, follower: Array) -> None:
        self.mission = mission
        loop = mission.loop
        count = mission.pulses * SAMPLES * math.ceil(loop.orbits)
        self.times = np.linspace(0, mission.pulses * loop.interval, count + 1)
        self.time, self.state = 0.0, np.concatenate([chief, follower, [0.0]])
        self.samples = [self.state[None].copy()]
        self.outcome = Outcome.FINISHED

    def advance(self, until: float, engine: Sequence[float] = _engine()) -> None:
        if self.outcome is not Outcome.FINISHED or until <= self.time:
            return
        wanted = self.times[slice(*np.searchsorted(self.times, [self.time, until], side="right"))]
        run = self._run(until, engine, wanted)
        self.samples.append(run.y.T)
        self.time, self.state, self.outcome = run.t_end, run.y_end.copy(), run.outcome

    def preview(self, time: float) -> Array:
        """The state that coasting would reach."""
        return self._run(time, _engine(), None).y_end

    def flight(self) -> Flight:
        states = np.concatenate(self.samples)
        positions = inertial_to_rsw(states[:, _REFERENCE], states[:, _FOLLOWER])[:, :3]
        return Flight(float(self.state[_SPENT]), self.outcome, self.times[: len(states)], positions)

    def _run(self, until: float, engine: Sequence[float], times: Array | None) -> Trajectory:
        pair, tol = self.mission.pair, self.mission.tolerance
        return propagate(
            pair, (self.time, until), self.state, parameters=engine, tol=tol, t_eval=times
        )
