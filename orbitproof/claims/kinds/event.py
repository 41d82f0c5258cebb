"""All the sign changes of a formula along the motion."""

from itertools import pairwise
from typing import Any

import mpmath
import sympy as sp

from orbitproof.claims.claim import Claim
from orbitproof.claims.kinds.equality import first_of
from orbitproof.claims.motion.flow import DOUBLE_DIGITS
from orbitproof.claims.motion.probe import MotionProbe
from orbitproof.claims.motion.twin import Motion
from orbitproof.claims.motion.verdict import follow
from orbitproof.claims.precise import intervals, roots
from orbitproof.claims.precise.calculus import rate_of, switches
from orbitproof.claims.precise.intervals import Lack
from orbitproof.claims.precise.tape import Point
from orbitproof.claims.readings import Inconclusive, Mismatch, NoReading, Reading, against, figure
from orbitproof.claims.verdicts import Judgement

_LISTED = 8


def _turning(claim: Claim) -> list[sp.Expr]:
    """Quantities between whose zeros the event changes its sign at most once.

    They mark its extremes, poles and jumps. Where the event only touches zero, its slope has a
    simple root, which is far easier to find than the event's own double one.
    """
    expression = claim.formulas["event"].expression
    for function, ratio in (
        (sp.tan, lambda x: sp.sin(x) / sp.cos(x)),
        (sp.cot, lambda x: sp.cos(x) / sp.sin(x)),
        (sp.sec, lambda x: 1 / sp.cos(x)),
        (sp.csc, lambda x: 1 / sp.sin(x)),
    ):
        expression = expression.replace(function, ratio)
    model = claim.model
    top, bottom = expression.as_numer_denom()
    slope = rate_of(top, {**model.rates, model.time: sp.S.One})
    factors = (factor for part in (slope, bottom) for factor in sp.Mul.make_args(part))
    bases = [f.base if f.is_Pow and f.exp.is_Rational else f for f in factors]
    found = dict.fromkeys(bases + switches([expression]))
    return [each for each in found if each.free_symbols & {*model.rates, model.time}]


class _Event(MotionProbe):
    sides = ("integrated", "claimed")

    def __init__(self, claim: Claim) -> None:
        super().__init__(claim, claim.formulas["until"].expression, _turning(claim))
        self.parts = [self.along(part) for part in claim.formulas["event"].everything]
        claimed = [part for time in claim.times for part in time.everything]
        self.expressions = [*self.expressions, *self.parts, *claimed]
        self._found: dict[Any, tuple[list[tuple[Any, Any]], tuple[Any, Any] | None]] = {}

    def read(self, point: Point, digits: int) -> list[Reading]:
        detail = max(self.detail(point), self.at_start(self.parts, point, 40).detail)
        if digits > DOUBLE_DIGITS or detail > 8:
            # However loose the tolerance on the times, the shallowest dip must be seen.
            digits = min(max(digits, 20 + detail), self.most_digits)
        times = self.claim.times
        for places in (digits, self.finer(digits) if digits < DOUBLE_DIGITS else digits + 12):
            with mpmath.workdps(places + 10):
                motion = self.motion(point, places)
                found, at_end = self._crossings(point, motion, places)
            if not motion.is_whole and len(found) <= len(times):
                return []
            if at_end and len(found) + 1 == len(times):
                found = [*found, at_end]
            if len(found) == len(times):
                break
        else:
            listed = ", ".join(figure(time, 12) for time, _ in found[:_LISTED])
            raise Mismatch(
                f"It changes sign {len(found)} time{'s' * (len(found) != 1)}, not {len(times)}.",
                **{"times found": (listed or "none") + (", …" if found[_LISTED:] else "")},
            )
        readings = []
        for index, (crossing, claimed) in enumerate(zip(found, times, strict=True), 1):
            run = self.tape(claimed.everything, point).settle(point, digits + 5)
            readings.append(
                against(crossing, first_of(run.outputs), max(detail, run.detail), crossing=index)
            )
        return readings

    def _crossings(
        self, point: Point, motion: Motion, digits: int
    ) -> tuple[list[tuple[Any, Any]], tuple[Any, Any] | None]:
        """Each crossing's time and error, and the same for a zero at the very end, if there is one.

        What counts is a sign that is beyond doubt on either side, so round-off cannot split a touch
        into two crossings.
        """
        if (key := (self.cost_key(point), digits)) in self._found:
            return self._found[key]

        def value(time: Any) -> Any:
            found = first_of(self.at(self.parts, point, motion, time, digits).outputs)
            if found is Lack.COMPLEX:
                raise Inconclusive(
                    f"The event's formula is complex at t = {figure(time)}; shorten the span."
                )
            return found

        def sign(time: Any) -> int:
            return 0 if isinstance(found := value(time), Lack) else intervals.sign_of(found)

        signs = {time: sign(time) for time in motion.times(24, 1, most=200)}
        for a, b in motion.stretches():
            inside = [a + (b - a) * 0.37, a + (b - a) * 0.71]
            inset = (b - a) * mpmath.mpf(10) ** (6 - digits)
            signs |= {time: sign(time) for time in (a + inset, *inside, b - inset)}
            is_long = abs(b - a) > abs(motion.reach) * mpmath.mpf(10) ** (-digits / 8)
            if is_long and not any(signs[t] or value(t) == intervals.ZERO for t in inside):
                raise NoReading(Lack.BLURRED)

        def error(time: Any, sides: list[tuple[Any, int]]) -> Any:
            radius = abs(time) * mpmath.mpf(10) ** -digits or abs(motion.reach) * mpmath.eps
            while any(
                abs(time - end) > radius
                and sign(time + mpmath.sign(end - time) * radius) != expected
                for end, expected in sides
            ):
                radius *= 30
            return radius

        certain = sorted(((t, s) for t, s in signs.items() if s), key=lambda pair: abs(pair[0]))
        found = []
        for (a, before), (b, after) in pairwise(certain):
            if before != after:
                (time,) = roots.zeros(lambda t: sign(t) and intervals.middle(value(t)), [a, b], 2)
                found.append((time, error(time, [(a, before), (b, after)])))
        ends_on_zero = motion.is_whole and certain and not signs[motion.reach]
        at_end = (motion.reach, error(motion.reach, certain[-1:])) if ends_on_zero else None
        self._found[key] = found, at_end
        return found, at_end


def probe(claim: Claim) -> MotionProbe:
    return _Event(claim)


def judge(claim: Claim) -> Judgement:
    return follow(probe(claim))
