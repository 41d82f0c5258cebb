"""The real motion: loose flights, jerks and taut swings, in and out of the shadow.

Each stretch is integrated up to the event that ends it. One rule, `_Flight.touch`, then decides
from the state alone what comes next, so events that coincide need no special case.
"""

import math
import sys
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum
from itertools import count
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from orbitproof.errors import InputError
from orbitproof.generated import cable
from orbitproof.numeric.errors import NumericError
from orbitproof.numeric.field import Event, VectorField
from orbitproof.numeric.taylor.integrate import integrate
from orbitproof.numeric.trajectory import Array, Outcome
from orbitproof.studies.cable.model import TURN, Model

# Inelastic bounces never end, but crowd into a finite time. Those that would reach less deep than
# this, in cable lengths, are ended by one last jerk: on a kilometre it is a tenth of a millimetre.
SHALLOWEST_BOUNCE = 1e-7
MOST_JERKS = 200_000
# Between jerks the engine is handed only so many sample times, since it may reach none of them.
_SAMPLES_AT_ONCE = 512
# An integrated gap drifts as the square of the time, so it is reset wherever that is safe.
_LONGEST_FLIGHT, _WELL_INSIDE = 1.0, 1e-6
_ROUNDING = 64 * sys.float_info.epsilon


class Change(StrEnum):
    JERK = "jerk"
    TAUT = "taut"
    SLACK = "slack"
    SHADOW = "shadow entry"
    SUNLIGHT = "shadow exit"


@dataclass(frozen=True, slots=True)
class Switch:
    """An event. A jerk has an `impulse`, in m n L, and lowers the Jacobi integral by `loss`."""

    kind: Change
    time: float
    position: tuple[float, float]
    impulse: float = 0.0
    loss: float = 0.0


@dataclass(frozen=True)
class Motion:
    """A run at the requested `times`. `states` has the rows X, Y, X', Y'."""

    model: Model
    times: Array
    states: Array
    tension: Array
    taut: NDArray[np.bool_]
    lit: NDArray[np.bool_]
    switches: tuple[Switch, ...]

    def events(self, kind: Change) -> list[Switch]:
        return [switch for switch in self.switches if switch.kind is kind]

    @property
    def jacobi(self) -> Array:
        """The Jacobi integral of the averaged model, along this run."""
        return np.asarray(cable.jacobi_integral(*self.states, *self.model.averaged().steady)[0])

    def distance_from(self, other: "Motion") -> Array:
        return np.asarray(np.hypot(*(self.states[:2] - other.states[:2])))


def on_cable(angle: float, rate: float = 0.0) -> tuple[float, ...]:
    """The state at full length, at `angle` from the outward vertical."""
    return tuple(map(float, cable.on_circle(angle, rate)))


def simulate(
    model: Model,
    start: Sequence[float],
    times: ArrayLike,
    restitution: float,
    *,
    tol: float = 1e-16,
    shallowest: float = SHALLOWEST_BOUNCE,
    progress: Callable[[float], None] | None = None,
) -> Motion:
    """Follow the motion from `start` = (X, Y, X', Y') at time 0 through the increasing `times`."""
    samples = np.asarray(times, dtype=float)
    if samples.ndim != 1 or not samples.size or not np.all(np.isfinite(samples)):
        raise InputError("times must be a list of finite numbers")
    if samples[0] < 0 or np.any(np.diff(samples) <= 0):
        raise InputError("times must increase, from 0 or later")
    if not 0 <= restitution <= 1:
        raise InputError(f"restitution must be from 0 to 1, not {restitution}")

    flight = _Flight(model, start, restitution, tol, shallowest)
    edges = _shadow_edges(model)
    edge, flight.lit = next(edges)
    rows = np.empty((7, samples.size))
    done = 0
    found: Array | None
    while done < samples.size:
        while edge <= flight.time:
            edge, lit = next(edges)
            flight.cross_edge(lit)
        flight.touch()
        ahead = samples[done : done + _SAMPLES_AT_ONCE]
        if flight.time >= ahead[0]:
            found = flight.describe(np.zeros(1), np.array(flight.state)[:, None])
        else:
            found = flight.advance(min(edge, ahead[-1]), ahead)
        if found is not None:
            rows[:, done : done + found.shape[1]] = found
            done += found.shape[1]
            if progress:
                progress(done / samples.size)
    taut, lit_rows = rows[5] > 0, rows[6] > 0
    return Motion(model, samples, rows[:4], rows[4], taut, lit_rows, tuple(flight.switches))


def _shadow_edges(model: Model) -> Iterator[tuple[float, bool]]:
    """Each coming edge, and whether the pair is lit until then. A circle's are known beforehand."""
    if model.shadow == 0:
        yield math.inf, True
        return
    midnight = (model.sun + math.pi) % TURN
    for turn in count(-1):
        for side in (-1, 1):
            edge = midnight + turn * TURN + side * model.shadow
            if edge > 0:
                yield edge, side < 0


# The parameters are the four steady coefficients, the solar force, the Sun's longitude counted
# from the start of the stretch, and the rounding error of the tension.
def _coefficients(t: Any, p: Sequence[Any], xp: Any) -> tuple[Any, ...]:
    push = cable.solar_force(t, p[5], p[4], xp=xp)
    return p[0], p[1], p[2] + push[0], p[3] + push[1]


def _loose_rates(t: Any, y: Sequence[Any], p: Sequence[Any], xp: Any) -> tuple[Any, ...]:
    ax, ay, closing = cable.loose_acceleration(*y[:4], *_coefficients(t, p, xp), xp=xp)
    return y[2], y[3], ax, ay, y[5], closing


def _swing(t: Any, y: Sequence[Any], p: Sequence[Any], xp: Any) -> tuple[Any, ...]:
    return cable.taut_swing(*y, *_coefficients(t, p, xp), xp=xp)


# A cable that goes slack leaves the circle as the cube of the time, and round-off in X² + Y² - 1
# would cross it again at once. So the gap and its rate are states, which start at exactly zero.
_LOOSE = VectorField(_loose_rates, states=6, parameters=7)
_TAUT = VectorField(lambda t, y, p, xp: (y[1], _swing(t, y, p, xp)[0]), states=2, parameters=7)
_CONTACT = Event(lambda t, y, p, xp: y[4], terminal=True, direction=1)
# The cable lets go a rounding error below zero tension and catches at half of that, so a grazing
# contact cannot flicker between the two.
_SLACK = Event(lambda t, y, p, xp: _swing(t, y, p, xp)[1] + p[6], terminal=True, direction=-1)


class _Flight:
    """The state between stretches: (ψ, ψ') if taut, else (X, Y, X', Y', gap, its rate)."""

    def __init__(
        self,
        model: Model,
        start: Sequence[float],
        restitution: float,
        tol: float,
        shallowest: float,
    ) -> None:
        self.model, self.restitution, self.tol, self.shallowest = (
            model,
            restitution,
            tol,
            shallowest,
        )
        self.time, self.lit, self.taut, self.jerks = 0.0, True, False, 0
        self.switches: list[Switch] = []
        if len(start) != 4 or not all(map(math.isfinite, start)):
            raise InputError("the start must be four finite numbers: X, Y, X', Y'")
        gap, opening = cable.gap(*start)
        if gap > _ROUNDING:
            distance = math.hypot(*start[:2])
            raise InputError(f"the start is {distance:.15g} cable lengths away; the most is 1")
        speed = math.hypot(*start[2:])
        self.noise = _ROUNDING * (speed**2 + abs(model.solar) + sum(map(abs, model.steady)))
        gap = 0.0 if gap > -_ROUNDING else gap
        opening = 0.0 if abs(opening) <= _ROUNDING * speed else opening
        self.state: Sequence[float] = (*start, gap, opening)

    def cross_edge(self, lit: bool) -> None:
        self.lit = lit
        self._record(Change.SUNLIGHT if lit else Change.SHADOW)

    def touch(self) -> None:
        """If the cable is at full length, let it jerk, catch or let go."""
        if self.taut:
            if self._tension(*self.state) < -self.noise / 2:
                self._let_go()
            return
        x, y, vx, vy, gap, opening = self.state
        if gap < 0:
            return
        distance = math.hypot(x, y)
        x, y = x / distance, y / distance
        swing = math.atan2(y, x), x * vy - y * vx
        tension = self._tension(*swing)
        rebound = -self.restitution * opening if opening > 0 else opening
        caught = tension >= -self.noise / 2 and (
            rebound**2 <= 2 * self.shallowest * max(tension, self.noise)
        )
        if opening > 0 or (caught and opening != 0):
            restitution = 0.0 if caught else self.restitution
            vx, vy, impulse, loss = map(float, cable.jerk(x, y, vx, vy, restitution))
            self._record(Change.JERK, abs(impulse), loss)
            self._count_jerk()
        self.taut, self.state = (True, swing) if caught else (False, (x, y, vx, vy, 0.0, rebound))
        if caught and (self.time > 0 or opening != 0):
            self._record(Change.TAUT)

    def advance(self, until: float, samples: Array) -> Array | None:
        """Fly to `until` or to the next event, and describe the samples that were passed."""
        field, event = (_TAUT, _SLACK) if self.taut else (_LOOSE, _CONTACT)
        if not self.taut:
            until = min(until, self.time + _LONGEST_FLIGHT)
            if self.state[4] < -_WELL_INSIDE:
                self.state = (*self.state[:4], *cable.gap(*self.state[:4]))
        wanted = samples[: np.searchsorted(samples, until, side="right")] - self.time
        run = integrate(
            field,
            (0.0, until - self.time),
            self.state,
            parameters=self._parameters(),
            tol=self.tol,
            t_eval=wanted if wanted.size else None,
            events=[event],
        )
        if not run.success:
            raise NumericError(f"the cable's motion ended at ν = {self.time:.6g}: {run.outcome}")
        found = self.describe(run.t, run.y) if wanted.size and run.t.size else None
        self.state = run.y_end.tolist()
        if run.outcome is not Outcome.EVENT:
            self.time = until
            return found
        self.time = min(until, self.time + run.t_end)
        if self.taut:
            self._let_go()
        else:
            self.state = (*self.state[:4], 0.0, max(self.state[5], 0.0))
        return found

    def describe(self, t: Array, y: Array) -> Array:
        """The rows X, Y, X', Y', tension, taut and lit, at times counted from now."""
        rows = np.zeros((7, t.size))
        rows[5], rows[6] = self.taut, self.lit
        if self.taut:
            rows[:4] = cable.on_circle(*y)
            rows[4] = np.maximum(_swing(t, list(y), self._parameters(), cable.NUMPY)[1], 0)
        else:
            rows[:4] = y[:4]
        return rows

    def _parameters(self) -> tuple[float, ...]:
        solar = self.model.solar if self.lit else 0.0
        return (*self.model.steady, solar, self.model.sun - self.time, self.noise)

    def _tension(self, angle: float, rate: float) -> float:
        return float(_swing(0.0, (angle, rate), self._parameters(), cable.NUMPY)[1])

    def _let_go(self) -> None:
        self.taut, self.state = False, (*on_cable(*self.state), 0.0, 0.0)
        self._record(Change.SLACK)

    def _record(self, kind: Change, impulse: float = 0.0, loss: float = 0.0) -> None:
        x, y = (on_cable(*self.state) if self.taut else self.state)[:2]
        self.switches.append(Switch(kind, self.time, (x, y), impulse, loss))

    def _count_jerk(self) -> None:
        self.jerks += 1
        if self.jerks > MOST_JERKS:
            raise NumericError(
                f"the cable jerked {MOST_JERKS} times in {self.time / TURN:.3g} orbits; "
                "ask for fewer orbits or a lower restitution"
            )
