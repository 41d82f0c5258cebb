"""A rest point. Relaxed, the claim is that a true rest point lies that near."""

from dataclasses import replace
from typing import Any

import mpmath
import sympy as sp

from orbitproof.claims.claim import Claim, Relaxation
from orbitproof.claims.kinds.equality import Pair, Pairs, first_of, judge_pairs, sample
from orbitproof.claims.kinds.stability import judge_stability
from orbitproof.claims.measured import all_of
from orbitproof.claims.precise import intervals
from orbitproof.claims.precise.calculus import rate_of
from orbitproof.claims.precise.intervals import Interval, Lack
from orbitproof.claims.precise.tape import Point
from orbitproof.claims.readings import (
    Inconclusive,
    Mismatch,
    NoReading,
    Probe,
    Reading,
    against,
    located,
)
from orbitproof.claims.verdicts import Judgement, Verdict
from orbitproof.derive.steps import Step, equation
from orbitproof.formulas.formula import Formula

_TIME_SPAN = (sp.S.Zero, sp.Integer(100))  # over which a rate that holds the time must stay zero


def _rates_at_rest(claim: Claim) -> Pairs:
    """The rates at the claimed point, against zero."""
    model, time = claim.model, sp.Dummy(claim.model.time.name, real=True)
    given = claim.by_variable
    at = {state: given[state].expression if state in given else sp.S.Zero for state in model.rates}
    parts = tuple(part for formula in given.values() for part in formula.everything)
    pairs = [
        Pair(
            Formula(rate.xreplace(at | {model.time: time}), parts),
            Formula(sp.S.Zero),
            {"variable": f"{state}'"},
        )
        for state, rate in model.rates.items()
    ]
    return Pairs(
        replace(model, ranges={**model.ranges, time: _TIME_SPAN}), pairs, ("rate", "claimed")
    )


def _without_false_jumps(slope: sp.Expr) -> sp.Expr:
    """With u sign(u), as in the slope of quadratic drag, written as the continuous abs(u)."""
    for jump in slope.atoms(sp.sign):
        slope = slope.subs(jump.args[0] * jump, sp.Abs(jump.args[0]))
    return slope


class RestPoint(Probe):
    """The claimed point, against the true rest point that Newton's method reaches from it."""

    sides = ("rest point", "claimed")
    costly = True
    first_digits = 30

    def __init__(self, claim: Claim) -> None:
        self.claim, self.model = claim, claim.model
        present = {state: sp.Dummy(state.name, real=True) for state in claim.model.rates}
        self.present = list(present.values())
        self.rates = [rate.xreplace(present) for rate in claim.model.rates.values()]
        self.jacobian = [
            _without_false_jumps(rate_of(rate, {x: sp.S.One}))
            for rate in self.rates
            for x in self.present
        ]
        self.formulas = [claim.by_variable.get(state, Formula(sp.S.Zero)) for state in present]
        at = {x: formula.expression for x, formula in zip(self.present, self.formulas, strict=True)}
        self.expressions = [
            *(part for formula in self.formulas for part in formula.everything),
            *(each.xreplace(at) for each in (*self.rates, *self.jacobian)),
        ]
        self.guides = [formula.expression for formula in self.formulas]

    def claimed(self, point: Point, digits: int) -> tuple[list[Interval], int]:
        """The claimed point, and how far down the smallest term in it begins."""
        runs = [self.tape(each.everything, point).settle(point, digits) for each in self.formulas]
        values = [first_of(run.outputs) for run in runs]
        if isinstance(lack := first_of(values), Lack):
            raise NoReading(lack, "claimed value")
        return values, max(run.detail for run in runs)

    def on(self, expressions: list[sp.Expr], point: Point, state: list[Any], digits: int) -> Any:
        return self.tape(expressions, point).run(
            {**point, **dict(zip(self.present, state, strict=True))}, digits
        )

    def true_point(self, point: Point, digits: int) -> tuple[list[Any], Any] | None:
        """The rest point nearest to the claimed one, and its error."""
        size = len(self.present)
        state = mpmath.matrix([intervals.middle(x) for x in self.claimed(point, 2 * digits)[0]])
        last, stretch = None, 1
        with mpmath.workdps(4 * digits + 40):
            for _ in range(100):
                values = self.on(
                    self.rates + self.jacobian, point, list(state), mpmath.mp.dps
                ).outputs
                if not any(isinstance(x, Lack) or intervals.sign_of(x) for x in values[:size]):
                    return list(state), mpmath.mpf(10) ** -digits * mpmath.norm(state)
                if isinstance(first_of(values), Lack):
                    return None
                numbers = [intervals.middle(value) for value in values]
                rates = mpmath.matrix(numbers[:size])
                slopes = mpmath.matrix(
                    [numbers[size * (i + 1) : size * (i + 2)] for i in range(size)]
                )
                # Damped least squares, so that a whole family of rest points does no harm.
                normal = slopes.T * slopes
                damping = mpmath.mnorm(normal, 1) * mpmath.mpf(10) ** (-3 * digits - 20)
                if not damping:
                    return None
                step = mpmath.lu_solve(normal + damping * mpmath.eye(size), slopes.T * rates)
                if mpmath.norm(slopes * step - rates) > mpmath.norm(rates) * 0.999:
                    # No step helps: either there is no root, or this is a multiple one already.
                    blur = mpmath.mpf(10) ** -digits
                    is_root = mpmath.norm(rates) < blur**3 * mpmath.mnorm(slopes, 1)
                    return (list(state), blur) if is_root else None
                length = mpmath.norm(step)
                if length < mpmath.mpf(10) ** -digits * min(
                    mpmath.norm(state) or 1, 1
                ) or length < mpmath.mpf(10) ** (-2 * digits):
                    is_root = mpmath.norm(rates) <= 100 * length * mpmath.mnorm(slopes, 1)
                    return (list(state - step), 10 * length) if is_root else None
                # At an m-fold root the steps shrink by 1 - 1/m; m of them at once mend that.
                ratio = length / last if last and stretch == 1 else 0
                stretch = (
                    round(1 / (1 - ratio))
                    if 0.45 < ratio < 0.9 and abs((m := 1 / (1 - ratio)) - round(m)) < 0.01
                    else 1
                )
                state, last = state - stretch * step, length
        return None

    def read(self, point: Point, digits: int) -> list[Reading]:
        claimed, detail = self.claimed(point, digits + 10)
        if (found := self.true_point(point, digits)) is None:
            self._rule_out(point, claimed, digits)
            raise Inconclusive(
                f"No true rest point was found near it {located(point)}; give it more digits."
            )
        return [
            against((value, found[1]), stated, detail, variable=symbol.name)
            for symbol, value, stated in zip(self.present, found[0], claimed, strict=True)
        ]

    def _rule_out(self, point: Point, claimed: list[Interval], digits: int) -> None:
        """Raise `Mismatch` if some rate is nowhere zero within the tolerance."""
        relaxation = self.claim.relaxation
        atol, rtol = (mpmath.mpf(x.p) / x.q for x in (relaxation.atol, relaxation.rtol))
        centres = map(intervals.middle, claimed)
        box = [intervals.around(x, 1.001 * (atol + rtol * abs(x))) for x in centres]
        rates = self.on(self.rates, point, box, digits).outputs if relaxation.has_tolerance else []
        for symbol, rate in zip(self.present, rates, strict=False):
            if not isinstance(rate, Lack) and intervals.sign_of(rate):
                summary = "No rest point lies within the tolerance: one rate is nowhere zero there."
                raise Mismatch(summary, variable=f"{symbol.name}'", rate=intervals.middle(rate))


def probe(claim: Claim) -> Probe:
    return _rates_at_rest(claim) if claim.relaxation.is_exact else RestPoint(claim)


def judge(claim: Claim) -> Judgement:
    rates = _rates_at_rest(claim)
    is_autonomous = not any(rate.has(claim.model.time) for rate in claim.model.rates.values())
    at_rest = None
    if claim.relaxation.small is None:
        shown = tuple(
            equation(pair.where["variable"], pair.left.expression) for pair in rates.pairs
        )
        opening = Step("Put the point into the equations: every rate must be zero.", shown)
        at_rest = judge_pairs(rates, Relaxation(), [opening])
    is_exact = at_rest is not None and at_rest.verdict.holds
    if at_rest is None or not (is_exact or claim.relaxation.is_exact):
        if not is_autonomous:
            raise Inconclusive(
                "The equations hold the time, so a rest point cannot be relaxed; state it exactly."
            )
        at_rest = sample(RestPoint(claim), claim.relaxation)
    elif at_rest.verdict is Verdict.PROVED:
        at_rest = replace(at_rest, summary="Every rate reduces to 0 symbolically.")
    elif not is_exact:
        at_rest = replace(at_rest, summary=f"A rate is not 0 there. {at_rest.summary}")
    if claim.stable is None or not at_rest.verdict.holds:
        return at_rest
    return all_of(at_rest, judge_stability(RestPoint(claim), claim.stable, is_exact))
