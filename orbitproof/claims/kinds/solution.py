"""Closed forms follow the motion."""

from contextlib import suppress
from dataclasses import replace
from typing import Any

import sympy as sp

from orbitproof.claims.claim import Claim, Relaxation
from orbitproof.claims.comparison import compare
from orbitproof.claims.kinds.equality import Pair, Pairs, first_of, looks_exact, proved
from orbitproof.claims.limits import attempt
from orbitproof.claims.model import Model
from orbitproof.claims.motion.probe import MotionProbe
from orbitproof.claims.motion.verdict import follow
from orbitproof.claims.precise import intervals
from orbitproof.claims.precise.calculus import Hazard, rate_of, switches
from orbitproof.claims.precise.intervals import Lack
from orbitproof.claims.precise.tape import Point, enclose
from orbitproof.claims.proofs import prove
from orbitproof.claims.readings import Inconclusive, NoReading, Reading, against
from orbitproof.claims.sampling.space import Space
from orbitproof.claims.sampling.special import threats
from orbitproof.claims.verdicts import Judgement, Verdict
from orbitproof.derive.steps import Step, equation
from orbitproof.formulas.building import substitute
from orbitproof.formulas.formula import Formula

_ILLUSTRATION_SECONDS = 1.5


def _timed(claim: Claim, time: sp.Symbol) -> tuple[Model, dict[sp.Symbol, Formula]]:
    """The model with `time` as one more range, and the closed forms in that time."""
    model, swap = claim.model, {claim.model.time: time}
    span = (sp.S.Zero, claim.formulas["until"].expression)
    forms = {
        state: Formula(
            formula.expression.xreplace(swap), tuple(p.xreplace(swap) for p in formula.parts)
        )
        for state, formula in claim.by_variable.items()
    }
    return replace(model, ranges={**model.ranges, time: span}), forms


class _Solution(MotionProbe):
    """The time is one of the ranges, so that the special times of the closed forms get sampled."""

    sides = ("integrated", "claimed")

    def __init__(self, claim: Claim) -> None:
        super().__init__(claim, claim.formulas["until"].expression)
        self.model, self.forms = _timed(claim, self.time)
        parts = [part for form in self.forms.values() for part in form.everything]
        self.expressions = [*self.expressions, *parts]
        self.guides = [form.expression for form in self.forms.values()]
        self.unshown = (self.time,)
        self._swept: dict[Any, list[Reading]] = {}

    def read(self, point: Point, digits: int) -> list[Reading]:
        motion, detail = self.motion(point, digits), self.detail(point)

        def read_at(time: Any) -> list[Reading]:
            found = dict(zip(self.model.rates, motion.at(time), strict=True))
            readings = []
            for state, form in self.forms.items():
                run = self.tape(form.everything, point).run({**point, self.time: time}, digits + 5)
                claimed = first_of(run.outputs)
                if claimed not in (Lack.BLURRED, Lack.POLE):
                    where = {self.time.name: time, "variable": state.name}
                    readings.append(
                        against(found[state], claimed, max(detail, run.detail), **where)
                    )
            return readings

        key = digits, frozenset(pair for pair in point.items() if pair[0] != self.time)
        if key not in self._swept:
            self._swept = {key: self.over_time(motion, read_at)}
            if motion.reach and not self._swept[key]:
                raise NoReading(Lack.POLE, "claimed value")
        time = +intervals.middle(enclose(point.get(self.time, sp.S.Zero), digits + 10))  # type: ignore[arg-type]
        is_reached = abs(time) <= abs(motion.reach) and not self.is_sketch
        return self._swept[key] + (read_at(time) if is_reached else [])


class _Substitution:
    """The closed forms put into the equations, where they name every variable that those need."""

    def __init__(self, claim: Claim) -> None:
        time = sp.Dummy(claim.model.time.name, real=True)
        self.model, self.forms = _timed(claim, time)
        rates = claim.model.rates
        slopes = {}
        for state, rate in (*rates.items(), *rates.items()):  # a velocity may precede its position
            if state in self.forms:
                slopes[state] = rate_of(self.forms[state].expression, {time: sp.S.One})
                if rate in rates:
                    self.forms.setdefault(rate, Formula(slopes[state]))
        needed = {symbol for state in slopes for symbol in rates[state].free_symbols & rates.keys()}
        self.is_possible = needed | self.forms.keys() <= slopes.keys()
        present = {state: form.expression for state, form in self.forms.items()}
        self.starts, self.equations = [], []
        for state in slopes if self.is_possible else ():
            form = self.forms[state]
            start = Formula(substitute(form.expression, {time: sp.S.Zero}))
            self.starts.append(Pair(start, Formula(state), {time.name: 0, "variable": state.name}))
            rate = Formula(rates[state].xreplace(present | {claim.model.time: time}))
            self.equations.append(
                Pair(Formula(slopes[state], form.everything), rate, {"variable": f"{state}'"})
            )
        self.pairs = Pairs(self.model, [*self.starts, *self.equations], ("closed form", "required"))
        self.space = Space(self.model, self.pairs.expressions)
        moving = [each for each in self.pairs.expressions if each.has(time)]
        self.is_possible &= not any(kink.has(time) for kink in switches(moving)) and not sp.Tuple(
            *self.pairs.residuals
        ).has(sp.nan, sp.zoo)
        # With no pole or branch point on the way, the solution is unique and lasts to the end.
        self.is_regular = self.is_possible and not any(
            hazard is not Hazard.STEEP and quantity.has(time)
            for hazard, quantity in threats(self.space, moving)
        )

    def sampled(self) -> Judgement | None:
        with suppress(Inconclusive):
            return compare(self.pairs, Relaxation())
        return None

    def proof(self, hard: bool) -> list[Step] | None:
        if (steps := prove(self.pairs.residuals, self.space, hard=hard)) is None:
            return None
        return [
            Step(
                why, tuple(equation(pair.left.expression, pair.right.expression) for pair in pairs)
            )
            for why, pairs in (
                ("At time 0 the closed forms must give the initial values.", self.starts),
                ("Their derivatives must be what the equations give.", self.equations),
            )
        ] + steps


def probe(claim: Claim) -> MotionProbe:
    return _Solution(claim)


def judge(claim: Claim) -> Judgement:
    substitution = _Substitution(claim)
    is_exact = claim.relaxation.is_exact
    summary = "The closed forms start right, and solve the equations identically."
    sampled = None
    if substitution.is_possible and claim.relaxation.small is None:
        sampled = substitution.sampled()
    if sampled and sampled.verdict.holds and substitution.is_regular:
        if steps := substitution.proof(hard=True):
            return proved(sampled, steps, summary)
        return replace(sampled, summary=f"The closed forms solve the equations. {sampled.summary}")
    if sampled and is_exact and "difference" in (sampled.counterexample or {}):
        # That settles it, but the distance from the true motion is the plainer evidence.
        shown = attempt(_ILLUSTRATION_SECONDS, _followed, claim)
        if shown and shown.verdict is Verdict.REFUTED:
            return shown
        return replace(
            sampled, summary=f"The closed forms miss the start or the equations. {sampled.summary}"
        )
    judgement = follow(probe(claim))
    both_hold = sampled and sampled.verdict.holds and judgement.verdict.holds
    if both_hold and looks_exact(judgement) and (steps := substitution.proof(hard=True)):
        return proved(judgement, steps, summary)
    return judgement


def _followed(claim: Claim) -> Judgement | None:
    with suppress(Inconclusive):
        return follow(probe(claim))
    return None
