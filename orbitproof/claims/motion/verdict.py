"""From a probe of motions to a verdict."""

import sympy as sp

from orbitproof.claims.comparison import compare
from orbitproof.claims.gauge import Gauge, Refutation
from orbitproof.claims.measured import all_of, has_order
from orbitproof.claims.motion.probe import MotionProbe
from orbitproof.claims.orders import given_sizes, measure
from orbitproof.claims.readings import Inconclusive, Reading
from orbitproof.claims.sampling.space import Space, distinct, number
from orbitproof.claims.verdicts import Judgement, Verdict

_HALVINGS = 7


def follow(probe: MotionProbe) -> Judgement:
    """The verdict of integrated motions. May raise `Inconclusive`."""
    relaxation = probe.claim.relaxation
    if relaxation.small is None:
        return compare(probe, relaxation)
    if probe.span is not None and _lengthens(probe, probe.span, relaxation.small):
        return _by_halving(probe, relaxation.small)
    return measure(probe, relaxation)


def _lengthens(probe: MotionProbe, span: sp.Expr, small: sp.Symbol) -> bool:
    given = given_sizes(probe.model, small)[0]
    spaces = (Space(probe.model, [span], {small: size}) for size in (given, given / 10**6))
    now, later = (
        abs(number(probe.tape([span], point)(point, 30)[0]))
        for (point,) in (s.inside(1) for s in spaces)
    )
    return bool(later > 100 * now)


def _by_halving(probe: MotionProbe, small: sp.Symbol) -> Judgement:
    """Over a span such as 1/small, sizes far below the given one are out of reach."""
    given = given_sizes(probe.model, small)[0]
    probe.seeks_worst = True  # each size has its own span, so no two are read at the same times
    sizes = [given / 2**k for k in range(_HALVINGS)]
    gauge = Gauge(probe, Space(probe.model, probe.expressions, {small: given}))
    parts: list[Judgement] = []
    for sample in distinct(gauge.space.inside(2) + gauge.space.corners(2)):
        worst: list[tuple[sp.Expr, Reading]] = []
        for size in sizes:
            gauge.space.fixed[small] = size
            try:
                taken = gauge.take(point := gauge.space.place(sample, {}), lambda _: 0, 14)
            except Refutation as refutation:
                return refutation.judgement
            if taken and taken.readings:
                worst.append((size, max(taken.readings, key=lambda reading: abs(reading.gap))))
        if not worst:
            continue
        part = has_order(
            "The error",
            [size for size, _ in worst],
            [reading.gap for _, reading in worst],
            float(probe.claim.relaxation.order),
            noise=[float(reading.error) for _, reading in worst],
        )
        if part.verdict is Verdict.REFUTED:
            return gauge.refutation(part.summary, point, worst[-1][1], order=part.order).judgement
        if not parts or any(abs(r.gap) > 10 * r.error for _, r in worst):
            parts.append(part)
    gauge.require_coverage()
    if not parts:
        raise Inconclusive("No motion could be followed; check the starts.")
    return all_of(*parts, summary=parts[0].summary)
