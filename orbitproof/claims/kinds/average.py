"""The mean over a turn of an angle, or in time over a Kepler orbit."""

from contextlib import suppress
from dataclasses import replace
from typing import Any

import mpmath
import sympy as sp

from orbitproof.claims.claim import ORBIT, ORBIT_NAMES, Claim
from orbitproof.claims.kinds.equality import Pair, Pairs, first_of, judge_pairs, sample
from orbitproof.claims.limits import attempt
from orbitproof.claims.precise import intervals, quadrature
from orbitproof.claims.precise.calculus import Hazard, cancelled_limits, hazards, subexpressions
from orbitproof.claims.precise.intervals import Lack
from orbitproof.claims.precise.tape import Point, Tape
from orbitproof.claims.proofs import SYMPY_FAILURES
from orbitproof.claims.readings import Inconclusive, NoReading, Probe, Reading, against, located
from orbitproof.claims.sampling.space import Space
from orbitproof.claims.sampling.special import turning_points
from orbitproof.claims.verdicts import Judgement, Verdict
from orbitproof.derive.methods.average import average, average_over_orbit
from orbitproof.derive.steps import Derivation
from orbitproof.derive.typeset import latex
from orbitproof.formulas.building import substitute
from orbitproof.formulas.formula import Formula
from orbitproof.formulas.meaning import as_text

_CLOSED_FORM_SECONDS = 1.5
_COMPARISON_SECONDS = 5.0
_GRID = 256  # on which kinks are looked for
_MOST_BREAKS = 200
_CIRCULAR = (sp.sin, sp.cos, sp.tan, sp.cot, sp.sec, sp.csc)


def _bound(claim: Claim) -> list[sp.Symbol]:
    names = ORBIT_NAMES if claim.over == ORBIT else [str(claim.over)]
    return [sp.Symbol(name, real=True) for name in names]


def _elements(claim: Claim) -> list[sp.Expr]:
    return [claim.model.shorthands.get(symbol, symbol) for symbol in sp.symbols("a e", real=True)]


class _Average(Probe):
    """Integrates from 0 to 2π; over an orbit, in the eccentric anomaly."""

    costly = True
    most_digits = 450
    first_digits = 20
    sides = ("mean", "claimed")

    def __init__(self, claim: Claim) -> None:
        self.model, self.claimed = claim.model, claim.formulas["equals"].everything
        self.angle = x = sp.Dummy("E" if claim.over == ORBIT else str(claim.over), real=True)
        meanings, weight, limits = [x], sp.S.One, []
        if claim.over == ORBIT:
            a, e = _elements(claim)
            weight, beta = 1 - e * sp.cos(x), e / (1 + sp.sqrt(1 - e**2))
            true_anomaly = x + 2 * sp.atan(beta * sp.sin(x) / (1 - beta * sp.cos(x)))
            meanings, limits = [a * weight, true_anomaly, x, x - e * sp.sin(x)], [a, 1 / (1 - e)]
        swap = dict(zip(_bound(claim), meanings, strict=True))
        first, *parts = (part.xreplace(swap) for part in claim.formulas["average"].everything)
        self.integrand = [first * weight, *parts, *limits]
        self.expressions = [*self.integrand, *self.claimed]
        self.guides = self.claimed[:1]
        self._hazards = [(h, u) for h, u in hazards(self.integrand) if u.has(x)]
        self._is_periodic = _is_periodic(claim)
        self._means: dict[Any, tuple[Any, Any, int] | Lack] = {}

    def cost_key(self, point: Point) -> Any:
        used = self.tape(self.integrand, point).symbols - {self.angle}
        return frozenset((symbol, point[symbol]) for symbol in used)

    def read(self, point: Point, digits: int) -> list[Reading]:
        run = self.tape(self.claimed, point).settle(point, digits + 5)
        claimed = first_of(run.outputs)
        if claimed is Lack.BLURRED or claimed is Lack.POLE:
            raise NoReading(claimed, "claimed value")
        if (key := (self.cost_key(point), digits)) not in self._means:
            try:
                self._means[key] = self._mean(point, digits)
            except NoReading as failure:
                self._means[key] = failure.lack
        if isinstance(mean := self._means[key], Lack):
            raise NoReading(mean, None if isinstance(claimed, Lack) else "integrand")
        return [against(mean[:2], claimed, max(mean[2], run.detail))]

    def _mean(self, point: Point, digits: int) -> tuple[Any, Any, int]:
        tape = self.tape(self.integrand, point)
        known = dict(
            zip(
                tape.symbols,
                Tape(tape.symbols)({**point, self.angle: sp.S.Zero}, 2 * digits + 20),
                strict=True,
            )
        )
        runs = [tape.run(known | {self.angle: mpmath.mpf(x)}, digits) for x in (0.9, 2.3, 4.1, 5.6)]
        if all(isinstance(first_of(run.outputs), Lack) for run in runs):
            raise NoReading(first_of(runs[0].outputs))
        detail = min(run.detail for run in runs)
        enough = mpmath.mpf(10) ** -digits

        def function(x: Any) -> Any:
            for places in (digits + 14, 2 * digits + 20, 4 * digits + 60):
                value = first_of(tape(known | {self.angle: x}, places))
                if value is Lack.COMPLEX:
                    raise NoReading(value)
                if not isinstance(value, Lack):
                    middle, width = intervals.middle(value), intervals.width(value)
                    if width <= enough * max(abs(middle), scale) / 10:
                        return middle
            if not isinstance(value, Lack):
                widths.append(width)
                return middle
            return None

        widths: list[Any] = []
        values = (first_of(run.outputs) for run in runs)
        scale = max(abs(intervals.middle(v)) for v in values if not isinstance(v, Lack)) / 1000
        found = None
        if self._is_periodic and self._is_gentle(point, known):
            found = quadrature.periodic_mean(function, enough, most=25 * digits)
        if found is None:
            with mpmath.workdps(2 * digits + 10):  # to get near enough to a weak pole
                total, error = quadrature.integral(function, self._breaks(point), enough)
            found = total / (2 * mpmath.pi), error
            if error > (abs(total) + scale) / 1000 and not widths:
                raise Inconclusive(
                    f"The mean does not converge {located(point)}: the formula may have a pole "
                    "within the turn."
                )
        return found[0], found[1] + enough * scale + max(widths, default=0), detail

    def _is_gentle(self, point: Point, known: Point) -> bool:
        """Whether no kink or narrow peak can lie between the points of the trapezoid rule."""
        quantities = self.tape([u for _, u in self._hazards], point)
        for k in range(32 if self._hazards else 0):
            arc = intervals.around(mpmath.pi * (2 * k + 1) / 32, mpmath.pi / 31)
            for (hazard, _), value in zip(
                self._hazards, quantities({**known, self.angle: arc}, 20), strict=True
            ):
                if isinstance(value, Lack):
                    return False
                if (
                    intervals.width(value) > 10
                    if hazard is Hazard.STEEP
                    else not intervals.sign_of(value)
                ):
                    return False
        return True

    def _breaks(self, point: Point) -> list[Any]:
        """The ends and the middle of the turn, and its kinks, peaks and poles."""
        turn = 2 * mpmath.pi
        breaks = [turn / 2]
        values = {s: v for s, v in self.model.values.items() if s not in point} | dict(point)
        for quantity in dict.fromkeys(u for _, u in self._hazards):
            fixed = substitute(quantity, values)
            breaks += turning_points(
                fixed, self.angle, {}, mpmath.mp.zero, turn, _GRID, _MOST_BREAKS
            )
        kept = [mpmath.mp.zero]
        for x in sorted(breaks):
            if kept[-1] + 1000 * mpmath.eps < x < turn - 1000 * mpmath.eps:
                kept.append(x)
        return [*kept, turn]


def _is_periodic(claim: Claim) -> bool:
    """Whether the angles occur only as whole multiples inside circular functions."""
    angles = set(_bound(claim)[1:] if claim.over == ORBIT else _bound(claim))
    bare: set[sp.Basic] = set(angles)
    for node in subexpressions([expression := claim.formulas["average"].expression]):
        is_whole = node.func in _CIRCULAR and all(node.args[0].diff(x).is_Integer for x in angles)
        if not is_whole and bare.intersection(node.args):
            bare.add(node)
    return expression not in bare


def probe(claim: Claim) -> Probe:
    return _Average(claim)


def judge(claim: Claim) -> Judgement:
    """By the general method's closed form if quadrature bears that out, and else by quadrature."""
    derivation = attempt(_CLOSED_FORM_SECONDS, _closed_form, claim)
    if derivation is None or not _borne_out(claim, mean := derivation["mean"]):
        return sample(probe(claim), claim.relaxation)
    claimed = claim.formulas["equals"]
    pairs = Pairs(claim.model, [Pair(Formula(mean), claimed)], ("mean", "claimed"))
    judgement = None
    with suppress(Inconclusive):
        judgement = attempt(
            _COMPARISON_SECONDS, judge_pairs, pairs, claim.relaxation, derivation.steps
        )
    # Where the closed form has no value, the mean may still have one.
    if judgement is None or (judgement.counterexample or {}).get("mean") in (
        "complex",
        "undefined",
    ):
        judgement = sample(probe(claim), claim.relaxation)
    if judgement.verdict is Verdict.PROVED:
        return replace(judgement, summary=f"The mean has a closed form. {judgement.summary}")
    return judgement if judgement.verdict.holds else _beside_closed_form(judgement, claimed, mean)


def _borne_out(claim: Claim, mean: sp.Expr) -> bool:
    formula = claim.formulas["average"]
    if cancelled_limits(formula.expression, formula.parts):
        return False
    check = _Average(replace(claim, formulas={"average": formula, "equals": Formula(mean)}))
    with suppress(NoReading, Inconclusive), mpmath.workdps(30):
        points = Space(claim.model, check.expressions).inside(2)
        return all(abs(r.gap) <= r.error for point in points for r in check.read(point, 20))
    return False


def _beside_closed_form(judgement: Judgement, claimed: Formula, mean: sp.Expr) -> Judgement:
    note = f"In closed form the mean is {as_text(mean)}."
    evidence = {**judgement.evidence, "notes": [*judgement.evidence.get("notes", ()), note]}
    return replace(
        judgement, evidence=evidence, printed=latex(claimed.expression), derived=latex(mean)
    )


def _closed_form(claim: Claim) -> Derivation | None:
    """The general method's mean, if the conditions that it needs hold over the ranges."""
    expression, bound = claim.formulas["average"].expression, _bound(claim)
    if claim.model.declared & set(bound):
        fresh = [sp.Dummy(symbol.name, real=True) for symbol in bound]
        expression, bound = expression.xreplace(dict(zip(bound, fresh, strict=True))), fresh

    def derived(assume: Any) -> Derivation:
        if claim.over != ORBIT:
            return average(expression, bound[0], assume=assume)
        names = dict(zip(ORBIT_NAMES, bound, strict=True))
        return average_over_orbit(expression, *_elements(claim), **names, assume=assume)

    with suppress(*SYMPY_FAILURES):
        conditions = (derivation := derived(()))["conditions"]
        small = claim.relaxation.small
        space = Space(claim.model, conditions, {} if small is None else {small: Lack.BLURRED})
        if all(space.sign(condition.gts - condition.lts) == (1, True) for condition in conditions):
            derivation = derived(conditions) if conditions else derivation
            return None if derivation["conditions"] else derivation
    return None
