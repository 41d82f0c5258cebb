"""The same Taylor recurrences, step rule and events in arbitrary precision."""

import math
from bisect import bisect_right
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NamedTuple

import mpmath
import numpy as np

from orbitproof.numeric.errors import NumericError
from orbitproof.numeric.field import Event, VectorField, trace_problem
from orbitproof.numeric.namespaces import MPMATH
from orbitproof.numeric.polynomial import follow_signs
from orbitproof.numeric.real import evaluate_real
from orbitproof.numeric.taylor.control import BLIND_SHARE, GROWTH, TERM_RATIO
from orbitproof.numeric.taylor.legs import Leg, run_through_kinks
from orbitproof.numeric.taylor.precise_series import polynomials
from orbitproof.numeric.taylor.recurrences import recurrences
from orbitproof.numeric.trajectory import Outcome, Trajectory

_GUARD_DIGITS = 8


class _Piece(NamedTuple):
    """One step: each state's polynomial in s = (t - start) / unit."""

    start: Any
    unit: Any
    polynomials: list[list[Any]]

    def at(self, time: Any) -> list[Any]:
        s = (time - self.start) / self.unit
        return [mpmath.polyval(polynomial[::-1], s) for polynomial in self.polynomials]


class _Run:
    """A run in progress."""

    def __init__(self, leg: Leg, digits: int) -> None:
        self.leg, self.problem, self.rules = leg, leg.problem, recurrences(leg.problem)
        self.tol = mpmath.mpf(10) ** -digits
        self.order = max(8, math.ceil(1.4 * digits))
        self.time, self.state = leg.start, list(leg.state)
        self.point = self._point(self.time, self.state)
        self.sides = [
            given or float(mpmath.sign(value))
            for given, value in zip(leg.sides, self._conditions(self.point), strict=True)
        ]
        self.crossings: list[list[tuple[Any, list[Any]]]] = [[] for _ in self.sides]
        self.steps = 0
        self.stopped_by: int | None = None

    def step(self, unit: Any, goal: Any) -> tuple[_Piece | None, Any]:
        """Try a step. Gives its piece, or None if it was rejected, and the next unit of time."""
        size, order = self.problem.states, self.order
        rows = polynomials(self.rules, self.point, self.state, unit, order)
        sizes = [abs(row[0]) + abs(row[1]) + abs(row[2]) for row in rows]
        total = sum(sizes[:size])
        floor = (total or self.tol**4) * self.tol
        scales = [own + floor for own in sizes]
        tail = max(
            max(abs(row[-3]) * TERM_RATIO**2, abs(row[-2]) * TERM_RATIO, abs(row[-1])) / scale
            for row, scale in zip(rows, scales, strict=True)
        )
        s = min((self.tol / tail) ** (1 / order), GROWTH) if tail else GROWTH
        if s < 1 / GROWTH:
            return None, unit * s
        if not tail:
            s = min(s, BLIND_SHARE * (goal - self.leg.start) / unit)
        later = goal if (goal - self.time) / unit <= s else self.time + s * unit
        s = (later - self.time) / unit
        ends = [mpmath.polyval(row[::-1], s, derivative=True) for row in rows]
        state = [value for value, _ in ends[:size]]
        point = self._point(later, state)
        misses = [
            abs(point[i] * unit - slope) * s if i < size else abs(point[i] - value)
            for i, (value, slope) in enumerate(ends)
        ]
        limit = 64 * order * self.tol
        fits = all(map(mpmath.isfinite, point))
        fits = fits and max(misses[:size]) <= max(total, 1) * limit
        if not self.steps:
            fits = fits and all(m <= limit * scale for m, scale in zip(misses, scales, strict=True))
        if not fits:
            return None, unit * s / GROWTH**2
        piece = _Piece(self.time, unit, rows[:size])
        self.time, self.state, self.point = later, state, point
        self.steps += 1
        self._find_events(piece, rows[size:], s)
        return piece, unit * s

    def _find_events(self, piece: _Piece, rows: list[list[Any]], end: Any) -> None:
        found = []
        for event, (polynomial, value) in enumerate(
            zip(rows, self._conditions(self.point), strict=True)
        ):
            roots, side = polynomial.copy(), self.sides[event]
            count, self.sides[event] = follow_signs(
                polynomial, end, value, side, +mpmath.eps, polynomial.copy(), roots
            )
            for i, s in enumerate(roots[:count]):
                rising = self.sides[event] * (-1) ** (count - 1 - i)
                time = self.time if s == end else piece.start + s * piece.unit
                counts = self.leg.sides[event] or time != self.leg.start
                if counts and self.problem.direction[event] * rising >= 0:
                    found.append((s, event, time))
        for _, event, time in sorted(found):
            if self.stopped_by is not None and time != self.time:
                self.sides[event] *= -1
                continue
            self.crossings[event].append((time, piece.at(time)))
            if self.problem.terminal[event] and self.stopped_by is None:
                self.stopped_by, self.time, self.state = event, time, piece.at(time)

    def _point(self, time: Any, state: list[Any]) -> list[Any]:
        return evaluate_real(self.rules.at_point, [*state, time, *self.leg.parameters])

    def _conditions(self, point: list[Any]) -> list[Any]:
        return point[self.problem.states : len(self.rules.outputs)]


def _numbers(values: Sequence[Any], count: int, name: str) -> list[Any]:
    numbers = [+MPMATH.number(value) for value in values]
    if len(numbers) != count or not all(
        isinstance(number, mpmath.mpf) and mpmath.isfinite(number) for number in numbers
    ):
        raise NumericError(f"{name} needs {count} finite real values")
    return numbers


def integrate_precisely(
    field: VectorField,
    span: Sequence[Any],
    start: Sequence[Any],
    *,
    parameters: Sequence[Any] = (),
    digits: int = 30,
    t_eval: Sequence[Any] | None = None,
    events: Sequence[Event] = (),
    max_steps: int | None = None,
    progress: Callable[[float], object] | None = None,
) -> Trajectory:
    """As `integrate`, with a relative error of about 10^-digits a step, on arrays of `mpf`."""
    with mpmath.workdps(digits + _GUARD_DIGITS):
        t0, t1 = _numbers(span, 2, "the time span")
        problem = trace_problem(field, tuple(events))
        whole = Leg(
            *(problem, t0, t1),
            state=_numbers(start, field.states, "the initial state"),
            parameters=_numbers(parameters, field.parameters, "parameters"),
            sides=[0] * problem.events,
            t_eval=None if t_eval is None else _numbers(t_eval, len(t_eval), "t_eval"),
            max_steps=max_steps,
        )

        def report(time: Any) -> None:
            if progress:
                progress(float((time - t0) / (t1 - t0)))

        epsilon = mpmath.mpf(10) ** -digits
        return run_through_kinks(whole, partial(_run_leg, digits, report), epsilon)


def _run_leg(
    digits: int, report: Callable[[Any], None], leg: Leg
) -> tuple[Trajectory, list[float]]:
    run, t0, t1 = _Run(leg, digits), leg.start, leg.end
    pieces = [_Piece(t0, 1, [[value] for value in leg.state])]
    unit, forward, working = t1 - t0, mpmath.sign(t1 - t0), mpmath.mp.dps
    outcome = Outcome.FINISHED if all(map(mpmath.isfinite, run.point)) else Outcome.UNDEFINED
    while outcome is Outcome.FINISHED and run.time != t1:
        if leg.max_steps is not None and run.steps >= leg.max_steps:
            outcome = Outcome.STEP_LIMIT
            break
        piece, unit = run.step(unit, t1)
        pieces += [piece] if piece else []
        shortest = run.tol * max(abs(run.time - t0), run.tol**4 * abs(t1 - t0))
        if run.stopped_by is not None:
            outcome = Outcome.EVENT
        elif run.time != t1 and abs(unit) <= shortest:
            outcome = Outcome.SINGULARITY
        report(run.time)
    starts = [forward * piece.start for piece in pieces]
    times = [t0, run.time] if leg.t_eval is None else leg.t_eval
    times = [time for time in times if forward * time <= forward * run.time]

    def sol(t: Any) -> Any:
        with mpmath.workdps(working):
            if np.ndim(t):
                return table([sol(time) for time in t]).T
            time = MPMATH.number(t)
            piece = pieces[max(bisect_right(starts, forward * time) - 1, 0)]
            return np.array(piece.at(time), dtype=object)

    def table(states: Sequence[Any]) -> Any:
        return np.array(states, dtype=object).reshape(-1, leg.problem.states)

    trajectory = Trajectory(
        t=np.array(times, dtype=object),
        y=sol(times),
        t_events=[np.array([time for time, _ in found], dtype=object) for found in run.crossings],
        y_events=[table([state for _, state in found]) for found in run.crossings],
        t_end=run.time,
        y_end=np.array(run.state, dtype=object),
        outcome=outcome,
        steps=run.steps,
        stopped_by=run.stopped_by,
        sol=sol,
    )
    return trajectory, run.sides
