"""The record of one average: what it assumes, what it needs, and its steps."""

from collections.abc import Iterable
from dataclasses import dataclass, field

import sympy as sp

from orbitproof.derive.errors import DerivationError
from orbitproof.derive.steps import Derivation, Step, equation


@dataclass
class Working:
    """What one average has assumed, needed and said so far. A fact is (expression, strictly)."""

    facts: list[tuple[sp.Expr, bool]]
    steps: list[Step] = field(default_factory=list)
    conditions: list[sp.Basic] = field(default_factory=list)

    def say(self, why: str, *equations: sp.Basic, residual: sp.Expr | None = None) -> None:
        self.steps.append(Step(why, equations, residual))

    def sign(self, value: sp.Expr) -> int | None:
        """1 or -1 where the facts settle it, for the whole or for each of its factors."""
        if whole := self._plain_sign(value):
            return whole
        product = 1
        for factor in sp.Mul.make_args(sp.factor(value)):
            base, power = factor.as_base_exp()
            sign = self._plain_sign(base)
            if sign == -1 and power.is_Integer:
                product *= -1 if power.is_odd else 1
            elif sign != 1 or not power.is_real:
                return None
        return product

    def _plain_sign(self, value: sp.Expr) -> int | None:
        for sign in (1, -1):
            if (sign * value).is_positive:
                return sign
            for fact, strictly in self.facts:
                margin = sp.expand(sign * value - fact)
                if margin.is_positive or (strictly and margin.is_nonnegative):
                    return sign
        return None

    def require_positive(self, value: sp.Expr, refusal: str) -> None:
        sign = self.sign(value)
        if sign == -1 or value.is_positive is False:
            raise DerivationError(refusal)
        if sign is None and (value > 0) not in self.conditions:
            self.conditions.append(value > 0)

    def finish(self, title: str, left: sp.Expr, mean: sp.Expr) -> Derivation:
        if mean.has(sp.nan, sp.zoo, sp.oo):
            raise DerivationError(f"no rule gives a finite value for {left}")
        why = "Add up the parts."
        shown = (equation(left, mean), *self.conditions)
        if self.conditions:
            why = "Add up the parts. The result holds where the inequalities do."
            mean = sp.Piecewise((mean, sp.And(*self.conditions)))
        results = {"mean": mean, "conditions": tuple(self.conditions)}
        return Derivation(title, (*self.steps, Step(why, shown)), results)


def as_facts(assume: Iterable[sp.Basic]) -> list[tuple[sp.Expr, bool]]:
    facts = []
    for inequality in assume:
        if isinstance(inequality, sp.Gt | sp.Lt | sp.Ge | sp.Le):
            strictly = isinstance(inequality, sp.Gt | sp.Lt)
            facts.append((inequality.gts - inequality.lts, strictly))
        elif inequality is not sp.true and inequality is not True:
            raise DerivationError(f"assume takes inequalities such as e < 1, not {inequality}")
    return facts
