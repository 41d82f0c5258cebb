"""The state at one time."""

from typing import Any

import mpmath
import sympy as sp

from orbitproof.claims.claim import Claim
from orbitproof.claims.kinds.equality import first_of
from orbitproof.claims.motion.probe import MotionProbe
from orbitproof.claims.motion.twin import Motion
from orbitproof.claims.motion.verdict import follow
from orbitproof.claims.precise import intervals
from orbitproof.claims.precise.calculus import rate_of
from orbitproof.claims.precise.intervals import Lack
from orbitproof.claims.precise.tape import Point
from orbitproof.claims.readings import Reading, against
from orbitproof.claims.verdicts import Judgement
from orbitproof.formulas.building import substitute


class _State(MotionProbe):
    sides = ("integrated", "claimed")

    def __init__(self, claim: Claim) -> None:
        super().__init__(claim, at := claim.formulas["at"].expression)
        self.claimed = {
            state: [substitute(part, {claim.model.time: at}) for part in formula.everything]
            for state, formula in claim.by_variable.items()
        }
        self.expressions = [*self.expressions, *(x for each in self.claimed.values() for x in each)]
        self.guides = [parts[0] for parts in self.claimed.values()]
        pairs = zip(self.running.values(), self.rates, strict=False)
        self._divergence = sp.Add(*(rate_of(rate, {state: sp.S.One}) for state, rate in pairs))

    def read(self, point: Point, digits: int) -> list[Reading]:
        motion = self.motion(point, digits)
        if not motion.is_whole:
            return []
        found = dict(zip(self.model.rates, motion.at(motion.reach), strict=True))
        detail = self.detail(point) + self._decay(point, motion)
        readings = []
        for state, parts in self.claimed.items():
            run = self.tape(parts, point).settle(point, digits + 5)
            where: dict[str, Any] = {self.time.name: motion.reach, "variable": state.name}
            readings.append(
                against(found[state], first_of(run.outputs), max(detail, run.detail), **where)
            )
        return readings

    def _decay(self, point: Point, motion: Motion) -> int:
        """By how many decimal places a damped motion may have closed on its limit."""
        if self._divergence == 0 or not self.claim.relaxation.is_exact:
            return 0
        values = [
            self.at([self._divergence], point, motion, t, 15).outputs[0] for t in motion.times(8)
        ]
        mean = sum(intervals.middle(v) for v in values if not isinstance(v, Lack)) / len(values)
        return int(min(max(-mean * motion.reach / mpmath.ln10, 0), 10**6))


def probe(claim: Claim) -> MotionProbe:
    return _State(claim)


def judge(claim: Claim) -> Judgement:
    return follow(probe(claim))
