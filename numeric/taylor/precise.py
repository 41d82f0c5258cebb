"""The same Taylor recurrences, step rule and events in arbitrary precision."""

import math
from bisect import bisect_right
from collections.abc import Callable, Hashable, Sequence
from operator import mul
from typing import Any, NamedTuple

import mpmath
import numpy as np
from mpmath.libmp import from_man_exp, round_nearest

from orbitproof.numeric.errors import NumericError
from orbitproof.numeric.field import Event, Problem, VectorField, trace_problem
from orbitproof.numeric.namespaces import MPMATH
from orbitproof.numeric.polynomial import follow_signs
from orbitproof.numeric.real import evaluate_real
from orbitproof.numeric.taylor.control import GROSS_DEFECT, GROWTH, TERM_RATIO
from orbitproof.numeric.taylor.recurrences import History, Recurrences, recurrences
from orbitproof.numeric.trajectory import Outcome, Trajectory

_GUARD_DIGITS = 8
# Terms of a sum that are this many bits below the working precision cannot matter.
_GUARD_BITS = 64


class _Piece(NamedTuple):
    """One step: each state's polynomial in s = (t - start) / unit."""

    start: Any
    unit: Any
    polynomials: list[list[Any]]

    def at(self, time: Any) -> list[Any]:
        s = (time - self.start) / self.unit
        return [mpmath.polyval(polynomial[::-1], s) for polynomial in self.polynomials]


def _sum(mantissas: list[int], exponents: list[int], bits: int) -> tuple[int, int]:
    """Of mantissa * 2^exponent, cut to about `bits`."""
    sizes = [e + m.bit_length() for m, e in zip(mantissas, exponents, strict=True) if m]
    if not sizes:
        return 0, 0
    low = max(sizes) - bits
    return sum(
        m >> low - e if e < low else m << e - low
        for m, e in zip(mantissas, exponents, strict=True)
        if m
    ), low


def _split(value: Any) -> tuple[int, int]:
    sign, mantissa, exponent, _ = value._mpf_
    return -int(mantissa) if sign else int(mantissa), exponent


class _Expansion:
    """A series as whole numbers times one power of two, so that a history sum is one integer dot
    product: twenty times faster than on mpmath's objects. No bit is ever dropped to align them."""

    __slots__ = ("exponent", "mantissas")

    def __init__(self) -> None:
        self.mantissas: list[int] = []  # from order 1
        self.exponent: int | None = None

    def append(self, mantissa: int, exponent: int) -> None:
        if mantissa and (self.exponent is None or exponent < self.exponent):
            lower = exponent - _GUARD_BITS
            if self.exponent is not None:
                self.mantissas = [m << self.exponent - lower for m in self.mantissas]
            self.exponent = lower
        self.mantissas.append(mantissa and mantissa << exponent - (self.exponent or 0))


def _coefficients(
    rules: Recurrences, point: list[Any], state: list[Any], unit: Any, order: int
) -> list[list[Any]]:
    """The polynomials of the states and then of the events."""
    precision = mpmath.mp.prec
    bits = precision + _GUARD_BITS
    weights, (unit_mantissa, unit_exponent) = [_split(value) for value in point], _split(unit)
    histories = rules.histories
    kept = {series: _Expansion() for history in histories for series in history}
    rates = weights[: rules.states]
    rows = [[value] for value in (*state, *point[rules.states : len(rules.outputs)])]
    now: dict[Hashable, tuple[int, int]] = {}
    for k in range(1, order + 1):
        for i, (mantissa, exponent) in enumerate(rates):
            exponent += unit_exponent - bits
            now[i] = _sum([(mantissa * unit_mantissa << bits) // k], [exponent], bits)
        now[rules.states] = (unit_mantissa, unit_exponent) if k == 1 else (0, 0)
        for history in histories:
            now[history] = _history_sum(history, kept)
        for name, (terms, k_power) in rules.series.items():
            mantissa, exponent = _sum(
                [weights[weight][0] * now[source][0] for weight, source in terms],
                [weights[weight][1] + now[source][1] for weight, source in terms],
                bits,
            )
            now[name] = (mantissa // k if k_power < 0 else mantissa * k**k_power, exponent)
        for name, expansion in kept.items():
            expansion.append(*now[name])
        rates = [now[name] for name in rules.outputs[: rules.states]]
        for row, name in zip(
            rows, (*range(rules.states), *rules.outputs[len(rates) :]), strict=True
        ):
            row.append(mpmath.mp.make_mpf(from_man_exp(*now[name], precision, round_nearest)))
    return rows


def _history_sum(history: History, kept: dict[Hashable, _Expansion]) -> tuple[int, int]:
    left, right = kept[history.left], kept[history.right]
    exponent = (left.exponent or 0) + (right.exponent or 0)
    if left is not right:
        return sum(map(mul, left.mantissas, reversed(right.mantissas))), exponent
    half, odd = divmod(len(left.mantissas), 2)
    pairs = sum(map(mul, left.mantissas[:half], reversed(left.mantissas)))
    return 2 * pairs + (left.mantissas[half] ** 2 if odd else 0), exponent - 1


class _Run:
    """A run in progress."""

    def __init__(
        self, problem: Problem, t0: Any, state: list[Any], parameters: list[Any], digits: int
    ) -> None:
        self.problem, self.rules = problem, recurrences(problem)
        self.tol = mpmath.mpf(10) ** -digits
        self.order = max(8, math.ceil(1.4 * digits))
        self.t0, self.time, self.state, self.parameters = t0, t0, state, parameters
        self.point = self._point(t0, state)
        self.sides = [float(mpmath.sign(value)) for value in self._conditions(self.point)]
        self.crossings: list[list[tuple[Any, list[Any]]]] = [[] for _ in self.sides]
        self.steps = 0
        self.stopped_by: int | None = None

    def step(self, unit: Any, goal: Any) -> tuple[_Piece | None, Any]:
        """Try a step. Gives its piece, or None if it was rejected, and the next unit of time."""
        size, order = self.problem.states, self.order
        rows = _coefficients(self.rules, self.point, self.state, unit, order)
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
        fits = fits and max(misses[:size]) <= max(total, 1) * max(GROSS_DEFECT**2, limit)
        if not self.steps:
            fits = fits and all(m <= limit * scale for m, scale in zip(misses, scales, strict=True))
        if not fits:
            return None, unit * s / GROWTH**2
        piece = _Piece(self.time, unit, rows[:size])
        self.time, self.state, self.point = later, state, point
        self.steps += 1
        self._find_events(piece, rows[size:], s)
        return piece, unit * s

    def _find_events(self, piece: _Piece, polynomials: list[list[Any]], end: Any) -> None:
        found = []
        for event, (polynomial, value) in enumerate(
            zip(polynomials, self._conditions(self.point), strict=True)
        ):
            roots, side = polynomial.copy(), self.sides[event]
            count, self.sides[event] = follow_signs(
                polynomial, end, value, side, +mpmath.eps, polynomial.copy(), roots
            )
            for i, s in enumerate(roots[:count]):
                rising = self.sides[event] * (-1) ** (count - 1 - i)
                time = self.time if s == end else piece.start + s * piece.unit
                if self.problem.direction[event] * rising >= 0 and time != self.t0:
                    found.append((s, event, time))
        for _, event, time in sorted(found):
            if self.stopped_by is not None and time != self.time:
                break
            self.crossings[event].append((time, piece.at(time)))
            if self.problem.terminal[event] and self.stopped_by is None:
                self.stopped_by, self.time, self.state = event, time, piece.at(time)

    def _point(self, time: Any, state: list[Any]) -> list[Any]:
        return evaluate_real(self.rules.at_point, [*state, time, *self.parameters])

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
    working = digits + _GUARD_DIGITS
    with mpmath.workdps(working):
        t0, t1 = _numbers(span, 2, "the time span")
        first = _numbers(start, field.states, "the initial state")
        values = _numbers(parameters, field.parameters, "parameters")
        run = _Run(trace_problem(field, tuple(events)), t0, first, values, digits)
        pieces = [_Piece(t0, 1, [[value] for value in first])]
        unit, forward = t1 - t0, mpmath.sign(t1 - t0)
        outcome = Outcome.FINISHED if all(map(mpmath.isfinite, run.point)) else Outcome.UNDEFINED
        while outcome is Outcome.FINISHED and run.time != t1:
            if max_steps is not None and run.steps >= max_steps:
                outcome = Outcome.STEP_LIMIT
                break
            piece, unit = run.step(unit, t1)
            pieces += [piece] if piece else []
            if run.stopped_by is not None:
                outcome = Outcome.EVENT
            elif run.time != t1 and abs(unit) <= run.tol * max(
                abs(run.time - t0), run.tol**4 * abs(t1 - t0)
            ):
                outcome = Outcome.SINGULARITY
            if progress:
                progress(float((run.time - t0) / (t1 - t0)))
        starts = [forward * piece.start for piece in pieces]
        times = [t0, run.time] if t_eval is None else _numbers(t_eval, len(t_eval), "t_eval")
        times = [time for time in times if forward * time <= forward * run.time]

    def sol(t: Any) -> Any:
        with mpmath.workdps(working):
            if np.ndim(t):
                return table([sol(time) for time in t]).T
            time = MPMATH.number(t)
            piece = pieces[max(bisect_right(starts, forward * time) - 1, 0)]
            return np.array(piece.at(time), dtype=object)

    def table(states: Sequence[Any]) -> Any:
        return np.array(states, dtype=object).reshape(-1, field.states)

    return Trajectory(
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
