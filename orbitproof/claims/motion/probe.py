"""What the probes of all claims about motions share."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cached_property
from typing import Any

import mpmath
import sympy as sp

from orbitproof.claims.claim import Claim
from orbitproof.claims.comparison import allowance
from orbitproof.claims.motion.flow import DOUBLE_DIGITS, flow_of
from orbitproof.claims.motion.twin import FINER, Motion
from orbitproof.claims.orders import given_sizes
from orbitproof.claims.precise import intervals
from orbitproof.claims.precise.calculus import rate_of
from orbitproof.claims.precise.intervals import Lack
from orbitproof.claims.precise.tape import Point, Run
from orbitproof.claims.readings import Hopeless, NoReading, Probe, Reading, located
from orbitproof.claims.sampling.space import Space, decimal, number
from orbitproof.numeric.trajectory import Outcome

_COMPILED_DIGITS = 13
_PILOT_STEPS = 700  # of all samples together, past which compiling pays
_PEAKS = 3
_MOST_OBSTACLES = 2
_TIME_SCALES = 12  # about two turns of the fastest motion


class MotionProbe(Probe):
    """A state's own symbol is its initial value; `running` has one for its present value."""

    costly = True
    most_digits = 450
    first_digits = 20
    # Whether the size of the worst gap matters, and not only how each gap shrinks.
    seeks_worst = False

    def __init__(self, claim: Claim, span: sp.Expr | None, watched: Sequence[sp.Expr] = ()) -> None:
        self.claim, self.model, self.span = claim, claim.model, span
        self.flow = flow_of(tuple(claim.model.rates.items()), claim.model.time, tuple(watched))
        self.running = {
            s: sp.Dummy(s.name, real=True) for s in (*self.model.rates, self.model.time)
        }
        self.time = self.running[self.model.time]
        self.rates = [self.along(rate) for rate in self.model.rates.values()]
        self._inputs = [*self.model.rates, *self.flow.parameters, *([] if span is None else [span])]
        self.expressions = [*self._inputs, *self.rates]
        self.chosen_spans: list[sp.Expr] = []
        self._details: dict[Any, int] = {}
        self._motions: dict[Any, Motion] = {}

    def along(self, expression: sp.Expr) -> sp.Expr:
        """`expression` in the present state and time."""
        return expression.xreplace(self.running)

    def cost_key(self, point: Point) -> Any:
        used = self.tape(self._inputs, point).symbols
        return frozenset((symbol, point[symbol]) for symbol in used)

    def prepare(self) -> None:
        """Under a tolerance, start in double precision if a trial shows the motion to be long."""
        if not self.claim.relaxation.has_tolerance:
            return
        self.first_digits = DOUBLE_DIGITS + 1
        space = Space(self.model, self._inputs)
        most = _PILOT_STEPS // (15 if space.symbols else 1)
        with mpmath.workdps(30), suppress(NoReading):
            inputs = self._numbers(space.inside(1)[0], self.first_digits)
            if self.flow.run(*inputs, self.first_digits, most).outcome is Outcome.STEP_LIMIT:
                self.first_digits = _COMPILED_DIGITS

    def finer(self, digits: int) -> int:
        return digits + 2 if digits == _COMPILED_DIGITS else max(digits, DOUBLE_DIGITS) + FINER

    def motion(self, point: Point, digits: int, must_finish: bool = True) -> Motion:
        digits = digits if digits < DOUBLE_DIGITS else max(digits, DOUBLE_DIGITS + 1)
        if (key := (self.cost_key(point), digits)) not in self._motions:
            motion = Motion(self.flow, *self._numbers(point, digits), digits)
            if motion.path.outcome is Outcome.UNDEFINED and not motion.path.end:
                raise NoReading(Lack.COMPLEX)  # a start beside it would be as hopeless
            if len(self._motions) > 8:
                del self._motions[next(iter(self._motions))]
            self._motions[key] = motion
        if not (motion := self._motions[key]).is_whole:
            start = {symbol: point[symbol] for symbol in point if symbol not in self.unshown}
            remark = f"The motion that starts {located(start)} {motion.obstacle}"
            if must_finish or not motion.reach or motion.path.outcome is Outcome.STEP_LIMIT:
                self.obstacles.append(f"{remark}; shorten the span, or move the start.")
                if len(set(self.obstacles)) > _MOST_OBSTACLES:
                    raise Hopeless(self.obstacles[0])
            elif not self.remarks:
                self.remarks.append(f"{remark}, and was followed that far.")
        return motion

    def _numbers(self, point: Point, digits: int) -> tuple[list[Any], list[Any], Any]:
        """The start, the parameters and the end time."""
        values = self.tape(self._inputs, point).settle(point, 2 * digits + 20).outputs
        if lacks := [value for value in values if isinstance(value, Lack)]:
            raise NoReading(max(lacks))
        numbers = [
            intervals.middle(v) if intervals.sign_of(v) else mpmath.mp.zero  # type: ignore[arg-type]
            for v in values
        ]
        size = len(self.model.rates)
        start, parameters = numbers[:size], numbers[size : size + len(self.flow.parameters)]
        if self.span is not None and not (self.is_sketch and self.may_shorten):
            return start, parameters, numbers[-1]
        natural = self._natural_span(point)
        self.chosen_spans.append(natural)
        end = number(natural)
        return start, parameters, end if self.span is None else min(numbers[-1], end, key=abs)

    @property
    def may_shorten(self) -> bool:
        """Whether a sketch says as much over a shorter span."""
        return self.claim.relaxation.is_exact and self.claim.kind in ("solution", "conserved")

    def _natural_span(self, point: Point) -> sp.Rational:
        """A few times the quickest time scale at the start, to two digits."""
        if (small := self.claim.relaxation.small) is not None:
            point = {**point, small: given_sizes(self.model, small)[0]}
        size = len(self.rates)
        values = [
            0 if isinstance(value, Lack) else intervals.middle(value)
            for value in self.at_start(
                [*self._jacobian, *self.rates, *self.model.rates], point, 30
            ).outputs
        ]
        with mpmath.workdps(30):
            jacobian = mpmath.matrix([values[i * size : (i + 1) * size] for i in range(size)])
            # The norm of a high power tends to the spectral radius, whatever the units.
            pace = mpmath.root(mpmath.mnorm(jacobian**256, 1), 256)
            speed, extent = (
                max(map(abs, part)) for part in (values[-2 * size : -size], values[-size:])
            )
            span = _TIME_SCALES / (pace or (speed / extent if extent else 0) or mpmath.mp.one)
            return decimal(span, span / 10)

    @cached_property
    def _jacobian(self) -> list[sp.Expr]:
        states = [self.running[state] for state in self.model.rates]
        return [rate_of(rate, {state: sp.S.One}) for rate in self.rates for state in states]

    def at_start(self, expressions: Sequence[sp.Expr], point: Point, digits: int) -> Run:
        start = self.tape(list(self.model.rates), point)(point, digits)
        return self._run(expressions, point, [*start, sp.S.Zero], digits)

    def at(
        self, expressions: Sequence[sp.Expr], point: Point, motion: Motion, time: Any, digits: int
    ) -> Run:
        """`expressions` on the motion at `time`, with its error carried through."""
        return self._run(expressions, point, [*motion.box(time), time], digits)

    def _run(
        self, expressions: Sequence[sp.Expr], point: Point, present: list[Any], digits: int
    ) -> Run:
        both = {**point, **dict(zip(self.running.values(), present, strict=True))}
        return self.tape(expressions, point).run(both, digits + 5)

    def detail(self, point: Point) -> int:
        """How far down the smallest term of the equations and their start begins."""
        if (key := self.cost_key(point)) not in self._details:
            self._details[key] = self.at_start([*self._inputs, *self.rates], point, 40).detail
        return self._details[key]

    def over_time(
        self, motion: Motion, read_at: Callable[[Any], list[Reading]], more: Sequence[Any] = ()
    ) -> list[Reading]:
        """Readings all along the motion; under a tolerance, at the peaks of their gaps too."""
        if self.is_sketch:
            return [r for time in motion.times(3)[1:] for r in read_at(time)]
        tolerant = self.claim.relaxation.has_tolerance
        times = motion.times(30, 3) if tolerant else motion.times(12, 1, most=20)
        if self.seeks_worst:
            times = motion.times(30, 3, most=300)
        times = sorted({*times, *more}, key=abs)
        readings = {time: read_at(time) for time in times}

        def share(time: Any) -> Any:
            if time not in readings:
                readings[time] = read_at(time)
            relaxation = self.claim.relaxation
            limits = ((r, allowance(relaxation, r) if tolerant else 1) for r in readings[time])
            return max((abs(r.gap) / limit for r, limit in limits if limit), default=0)

        if tolerant or self.seeks_worst:
            shares = [0, *map(share, times), 0]
            peaks = [k for k in range(len(times)) if shares[k] <= shares[k + 1] >= shares[k + 2]]
            for k in sorted(peaks, key=lambda k: -shares[k + 1])[:_PEAKS]:
                if self.seeks_worst or 0.3 < shares[k + 1] < 2:
                    _golden_search(share, times[max(k - 1, 0)], times[min(k + 1, len(times) - 1)])
        return [reading for each in readings.values() for reading in each]


def _golden_search(score: Callable[[Any], Any], a: Any, b: Any) -> None:
    ratio = (mpmath.sqrt(5) - 1) / 2
    c, d = b - ratio * (b - a), a + ratio * (b - a)
    for _ in range(16):
        if score(c) > score(d):
            b, d, c = d, c, d - ratio * (d - a)
        else:
            a, c, d = c, d, c + ratio * (b - c)
