"""A quantity is constant along the motions."""

from contextlib import suppress
from dataclasses import replace
from typing import Any

import sympy as sp

from orbitproof.claims.claim import Claim, Relaxation
from orbitproof.claims.comparison import compare
from orbitproof.claims.kinds.equality import Pair, Pairs, first_of, proved
from orbitproof.claims.motion.probe import MotionProbe
from orbitproof.claims.motion.verdict import follow
from orbitproof.claims.precise import intervals
from orbitproof.claims.precise.calculus import (
    Hazard,
    cancelled_limits,
    hazards,
    rate_of,
    subexpressions,
    switches,
)
from orbitproof.claims.precise.intervals import Lack
from orbitproof.claims.precise.tape import Point
from orbitproof.claims.proofs import prove
from orbitproof.claims.readings import Inconclusive, Mismatch, NoReading, Reading, against, figure
from orbitproof.claims.sampling.space import Space
from orbitproof.claims.verdicts import Judgement, Verdict
from orbitproof.derive.steps import Step, equation
from orbitproof.formulas.building import substitute
from orbitproof.formulas.formula import Formula


class _Conserved(MotionProbe):
    sides = ("value", "value at the start")

    def __init__(self, claim: Claim) -> None:
        quantity, until = claim.formulas["conserved"], claim.formulas.get("until")
        moving = {*claim.model.rates, claim.model.time}
        kinks = [each for each in switches([quantity.expression]) if each.free_symbols & moving]
        super().__init__(claim, until and until.expression, kinks)
        self.parts = [self.along(part) for part in quantity.everything]
        at_start = [substitute(part, {claim.model.time: sp.S.Zero}) for part in quantity.everything]
        self.expressions = [*self.expressions, *self.parts, *at_start]

    def read(self, point: Point, digits: int) -> list[Reading]:
        start = self.at_start(self.parts, point, digits + 5)
        if isinstance(first := first_of(start.outputs), Lack):
            raise NoReading(first)
        motion = self.motion(point, digits, must_finish=False)
        detail = max(self.detail(point), start.detail)
        blurred = []

        def read_at(time: Any) -> list[Reading]:
            value = first_of(self.at(self.parts, point, motion, time, digits).outputs)
            where = {self.time.name: time}
            if value is Lack.COMPLEX:
                raise Mismatch("The quantity is real at the start, but complex later.", **where)
            if isinstance(value, Lack):
                blurred.append(time)
                return []
            return [
                against((intervals.middle(value), intervals.width(value)), first, detail, **where)
            ]

        readings = self.over_time(
            motion, read_at, [a + (b - a) * 0.4 for a, b in motion.stretches()]
        )
        if len(blurred) > len(readings) / 4 + len(motion.path.marks):
            raise NoReading(Lack.BLURRED)
        return readings


def probe(claim: Claim) -> MotionProbe:
    return _Conserved(claim)


def judge(claim: Claim) -> Judgement:
    model, quantity = claim.model, claim.formulas["conserved"]
    rate = rate_of(quantity.expression, {**model.rates, model.time: sp.S.One})
    at_start = _at_start(claim, rate)
    if at_start and at_start.verdict.holds and not _may_jump(claim, quantity):
        # Later states may lie outside the ranges of the starts, so nothing is assumed about them.
        present = {s: sp.Dummy(s.name, real=True) for s in (*model.rates, model.time)}
        small = claim.relaxation.small
        space = Space(model, [rate], {} if small is None else {small: Lack.BLURRED})
        if (steps := prove([rate.xreplace(present)], space)) is not None:
            why = "Differentiate along the motion, with the rates that the equations give."
            opening = Step(why, (equation("Q", quantity.expression), equation(r"\dot{Q}", rate)))
            return proved(
                at_start, [opening, *steps], "Its rate of change reduces to 0 symbolically."
            )
    if at_start and claim.relaxation.is_exact and at_start.verdict is Verdict.REFUTED:
        return replace(
            at_start, summary=f"Its rate of change is not 0 at the start. {at_start.summary}"
        )

    motions = probe(claim)
    judgement = follow(motions)
    if spans := motions.chosen_spans:
        lengths = " to ".join(dict.fromkeys(figure(span) for span in (min(spans), max(spans))))
        note = f"No `until` was given, so motions were followed for a time of {lengths}."
        notes = [*judgement.evidence.get("notes", ()), note]
        evidence = {**judgement.evidence, "until": float(max(spans)), "notes": notes}
        return replace(judgement, evidence=evidence)
    return judgement


def _at_start(claim: Claim, rate: sp.Expr) -> Judgement | None:
    """Whether the rate of change is zero at every start, kinks apart."""
    quantity, zero = claim.formulas["conserved"], {claim.model.time: sp.S.Zero}
    off_kinks = [1 / kink for kink in switches([quantity.expression, rate])]
    first, *parts = (substitute(x, zero) for x in (rate, *quantity.everything, *off_kinks))
    pair = Pair(Formula(first, tuple(parts)), Formula(sp.S.Zero, (first, *parts)))
    with suppress(Inconclusive):
        return compare(Pairs(claim.model, [pair], ("rate of change", "claimed")), Relaxation())
    return None


def _may_jump(claim: Claim, quantity: Formula) -> bool:
    """Whether a derivative of zero could leave it free to jump, or to turn complex."""
    moving = {*claim.model.rates, claim.model.time}

    def risks(kind: Hazard, *expressions: sp.Expr) -> set[sp.Expr]:
        return {
            u for hazard, u in hazards(expressions) if hazard is kind and u.free_symbols & moving
        }

    expression = quantity.expression
    cancelled = cancelled_limits(expression, quantity.parts)
    if risks(Hazard.JUMP, expression) or any(u.free_symbols & moving for u in cancelled):
        return True
    # A bounded function, or a kink, can turn a pole into a jump: atan(y/x) and abs(x)/x.
    nodes = subexpressions([expression])
    saturating = [n for n in nodes if n.func in (sp.atan, sp.tanh, sp.Min, sp.Max)]
    has_abs = any(node.func is sp.Abs and node.free_symbols & moving for node in nodes)
    poles = risks(Hazard.POLE, *([expression] if has_abs else saturating))
    return any(not u.is_positive for u in poles)
