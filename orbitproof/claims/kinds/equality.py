"""Two formulas agree over the ranges."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import sympy as sp

from orbitproof.claims.claim import Claim, Relaxation
from orbitproof.claims.comparison import compare
from orbitproof.claims.gauge import Undefined
from orbitproof.claims.model import Model
from orbitproof.claims.orders import measure
from orbitproof.claims.precise import intervals
from orbitproof.claims.precise.intervals import Lack
from orbitproof.claims.precise.tape import Point, Tape
from orbitproof.claims.proofs import prove, remainder
from orbitproof.claims.readings import Inconclusive, NoReading, Probe, Reading
from orbitproof.claims.sampling.space import Space
from orbitproof.claims.verdicts import Judgement, Verdict
from orbitproof.derive.steps import Derivation, Step, equation
from orbitproof.formulas.formula import Formula

_OPAQUE_DIGITS = 150


@dataclass(frozen=True)
class Pair:
    """Two formulas that should agree; `where` tells it from the other pairs."""

    left: Formula
    right: Formula
    where: dict[str, Any] = field(default_factory=dict)

    @property
    def residual(self) -> sp.Expr:
        return self.left.expression - self.right.expression


class Pairs(Probe):
    """Reads formulas against formulas, in interval arithmetic."""

    def __init__(
        self,
        model: Model,
        pairs: Sequence[Pair],
        sides: tuple[str, str] = ("left", "right"),
        residuals: Sequence[sp.Expr] | None = None,
    ) -> None:
        self.model, self.pairs, self.sides = model, pairs, sides
        self.residuals = residuals or [pair.residual for pair in pairs]
        self.guides = [pair.right.expression for pair in pairs]
        self.expressions = [
            each
            for pair, residual in zip(pairs, self.residuals, strict=True)
            for each in (*pair.left.everything, *pair.right.everything, residual)
        ]
        if Tape(self.expressions, model.values).has_opaque:
            self.most_digits = _OPAQUE_DIGITS

    def read(self, point: Point, digits: int) -> list[Reading]:
        run = self.tape(self.expressions, point).settle(point, digits)
        values, detail = iter(run.outputs), run.detail
        readings = []
        for pair in self.pairs:
            left, right = (
                first_of([next(values) for _ in side.everything])
                for side in (pair.left, pair.right)
            )
            gap = next(values)
            if isinstance(left, Lack) and isinstance(right, Lack):
                raise NoReading(min(left, right), **pair.where)
            for value, side in zip((left, right), self.sides, strict=True):
                if isinstance(value, Lack):
                    raise NoReading(
                        value, f"{side} side" if side in ("left", "right") else side, **pair.where
                    )
            if isinstance(gap, Lack):
                raise NoReading(Lack.BLURRED)
            found, claimed, middle = map(intervals.middle, (left, right, gap))
            readings.append(
                Reading(
                    found,
                    claimed,
                    middle,
                    intervals.width(gap),
                    detail,
                    pair.where,
                    intervals.width(right),
                )
            )
        return readings


def first_of(values: Sequence[Any]) -> Any:
    """A formula's value, given those of `Formula.everything`: a lack if any part lacks one."""
    return max((value for value in values if isinstance(value, Lack)), default=values[0])


def probe(claim: Claim) -> Pairs:
    return Pairs(claim.model, [Pair(claim.formulas["left"], claim.formulas["right"])])


def judge(claim: Claim) -> Judgement:
    (pair,) = (pairs := probe(claim)).pairs
    opening = Step(
        "The claim holds if the left side less the right is zero.",
        (equation(pair.left.expression, pair.right.expression),),
    )
    return judge_pairs(pairs, claim.relaxation, [opening])


def sample(probe: Probe, relaxation: Relaxation) -> Judgement:
    """The verdict of the samples alone. May raise `Inconclusive`."""
    return (compare if relaxation.small is None else measure)(probe, relaxation)


def judge_pairs(pairs: Pairs, relaxation: Relaxation, opening: Sequence[Step]) -> Judgement:
    """Samples first, since they see where a side is undefined, and then a proof if there is one."""
    space = Space(pairs.model, pairs.expressions)
    try:
        judgement = sample(pairs, relaxation)
    except Undefined:
        raise
    except Inconclusive:
        if relaxation.small is not None:
            raise
        if (steps := prove(pairs.residuals, space)) is not None:
            return proved(Judgement(Verdict.UNDECIDED, ""), [*opening, *steps])
        # What is left after the algebra has no large terms to hide it.
        left_over = [remainder(residual, space) for residual in pairs.residuals]
        if None in left_over:
            raise
        return compare(Pairs(pairs.model, pairs.pairs, pairs.sides, left_over), relaxation)
    if judgement.verdict.holds and looks_exact(judgement):
        if relaxation.small is not None:
            space = Space(pairs.model, pairs.expressions, {relaxation.small: Lack.BLURRED})
        if (steps := prove(pairs.residuals, space)) is not None:
            return proved(judgement, [*opening, *steps])
    return judgement


def looks_exact(judgement: Judgement) -> bool:
    """Whether the samples saw no error at all, so that a proof is worth a try."""
    evidence = judgement.evidence
    return judgement.order is None and evidence.get("worst_error", 0) <= evidence.get(
        "numerical_error", 0
    )


def proved(
    judgement: Judgement,
    steps: Sequence[Step],
    summary: str = "The residual reduces to 0 symbolically.",
) -> Judgement:
    return replace(
        judgement, verdict=Verdict.PROVED, summary=summary, proof=Derivation("Proof", tuple(steps))
    )
