"""Judgements from measurements and residuals, for statements that fit no kind of claim.

In each, `what` is a noun phrase that opens the summary, such as "The period's relative error".
"""

import math
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from orbitproof.claims.verdicts import Judgement, Verdict

if TYPE_CHECKING:
    from orbitproof.derive.steps import Derivation

ORDER_SLACK = 0.1  # a slope this near an order counts as that order
CLEAR_OF_NOISE = 10  # an error counts once it is this many times its noise
_WORST_FIRST = (Verdict.REFUTED, Verdict.UNDECIDED, Verdict.CONFIRMED, Verdict.PROVED)


def vanishes(
    what: str,
    residual: Any,
    *,
    ranges: Mapping[Any, Any] | None = None,
    proof: "Derivation | None" = None,
) -> Judgement:
    """Whether an expression, or every entry of a matrix or list, is zero.

    `ranges` gives symbols a value or `(low, high)`; the others are sampled where their assumptions
    allow. `proof` is the derivation that led to the residual, shown if the claim holds.
    """
    from orbitproof.claims.kinds.residual import judge_residual

    judgement = judge_residual(what, residual, ranges or {})
    return replace(judgement, proof=proof) if proof and judgement.verdict.holds else judgement


def at_most(what: str, value: float, bound: float, *, error: float, unit: str = "") -> Judgement:
    """Whether `value`, known to within `error`, is no more than `bound`."""
    return within(what, value, -math.inf, bound, error=error, unit=unit)


def at_least(what: str, value: float, bound: float, *, error: float, unit: str = "") -> Judgement:
    """Whether `value`, known to within `error`, is no less than `bound`."""
    return within(what, value, bound, math.inf, error=error, unit=unit)


def within(
    what: str, value: float, low: float, high: float, *, error: float, unit: str = ""
) -> Judgement:
    """Whether `value`, known to within `error`, lies from `low` to `high`."""
    value, low, high, error = float(value), float(low), float(high), abs(float(error))
    if not low <= high:
        raise ValueError(f"{what}: the bounds {low} and {high} are reversed")
    unit = f" {unit}" if unit else ""
    if low == -math.inf:
        wanted = f"at most {high:.6g}{unit}"
    elif high == math.inf:
        wanted = f"at least {low:.6g}{unit}"
    else:
        wanted = f"from {low:.6g} to {high:.6g}{unit}"
    figures = {"value": value, "numerical_error": error, "low": low, "high": high}
    evidence = {name: figure for name, figure in figures.items() if math.isfinite(figure)}
    if not (math.isfinite(value) and math.isfinite(error)):
        summary = f"{what} could not be measured: it came out as {value} ± {error}."
        return Judgement(Verdict.UNDECIDED, summary, evidence)

    measured = f"{what} is {value:.6g}{f' ± {error:.2g}' if error else ''}{unit}"
    if low <= value - error and value + error <= high:
        return Judgement(Verdict.CONFIRMED, f"{measured} (claimed: {wanted}).", evidence)
    if value + error < low or high < value - error:
        return Judgement(Verdict.REFUTED, f"{measured}, not {wanted}.", evidence)
    summary = f"{measured}, too rough to tell whether it is {wanted}; measure it more precisely."
    return Judgement(Verdict.UNDECIDED, summary, evidence)


def has_order(
    what: str,
    sizes: Iterable[float],
    errors: Iterable[float],
    order: float,
    *,
    noise: float | Iterable[float],
    exactly: bool = False,
) -> Judgement:
    """Whether `errors` are O(size^order) as `sizes` shrink; with `exactly`, and no smaller.

    `noise` is the numerical error of the errors, one figure or one for each size. The slope is
    read at the smallest sizes that stand clear of it, and extrapolated to size zero.
    """
    sizes, errors = [abs(float(size)) for size in sizes], [abs(float(each)) for each in errors]
    floors = [float(f) for f in noise] if isinstance(noise, Iterable) else [noise] * len(sizes)
    if len(set(sizes)) < len(sizes) or 0 in sizes:
        raise ValueError(f"{what}: the sizes must differ from each other and from zero")
    if not all(math.isfinite(figure) for figure in (*errors, *floors)):
        return Judgement(Verdict.UNDECIDED, f"{what} is not finite at every size.")
    evidence: dict[str, Any] = {"sizes": sizes, "errors": errors, "claimed_order": order}
    points = sorted(zip(sizes, errors, floors, strict=True), reverse=True)
    clear = [point for point in points if point[1] > CLEAR_OF_NOISE * point[2]]
    if len(clear) < 3:
        summary = f"{what} stands clear of the noise at under three sizes; use larger ones."
        return Judgement(Verdict.UNDECIDED, summary, evidence)

    slope, doubt = _limiting_slope(clear)
    evidence["order_uncertainty"] = doubt
    shortfall = abs(order - slope) if exactly else order - slope
    measured = f"{what} is of order {slope:.2f}"
    if shortfall + doubt < 0 or (shortfall <= ORDER_SLACK and doubt <= 2 * ORDER_SLACK):
        verdict, summary = Verdict.CONFIRMED, f"{measured} (claimed: {order:g})."
    elif shortfall - 2 * doubt > ORDER_SLACK:
        verdict, summary = Verdict.REFUTED, f"{measured}, not {order:g}."
    else:
        verdict = Verdict.UNDECIDED
        summary = f"{measured} ± {doubt:.2f}, which has not settled; use smaller sizes."
    return Judgement(verdict, summary, evidence, order=round(slope, 3))


def _limiting_slope(points: list[tuple[float, float, float]]) -> tuple[float, float]:
    """The log-log slope at size zero and its uncertainty, from (size, error, noise) rows."""
    estimates = []
    for triple in zip(points, points[1:], points[2:], strict=False):
        (s0, e0, _), (s1, e1, _), (s2, e2, _) = triple
        coarse = math.log(e0 / e1) / math.log(s0 / s1)
        fine = math.log(e1 / e2) / math.log(s1 / s2)
        # The next term of the error bends the slope in proportion to the size.
        bend = (fine - coarse) / (math.sqrt(s0 / s2) - 1)
        blur = 2 * sum(floor / error for _, error, floor in triple) / math.log(s1 / s2)
        estimates.append((fine + bend, abs(bend) + blur, blur))
    sharp = [estimate for estimate in estimates if estimate[2] < ORDER_SLACK / 2]
    slope, doubt, _ = sharp[-1] if sharp else estimates[0]
    # Noisier sizes cannot sharpen the slope, but can show that it goes on to change.
    last, _, last_blur = estimates[-1]
    return slope, max(doubt, abs(last - slope) - last_blur)


def all_of(*judgements: Judgement, summary: str | None = None) -> Judgement:
    """The worst of several judgements. `summary` stands for theirs if all of them hold."""
    verdict = min((part.verdict for part in judgements), key=_WORST_FIRST.index)
    deciding = [part for part in judgements if verdict.holds or part.verdict is verdict]

    def first(name: str, parts: Iterable[Judgement]) -> Any:
        return next((v for part in parts if (v := getattr(part, name)) is not None), None)

    evidence: dict[str, Any] = {
        "parts": [
            {"verdict": str(j.verdict), "summary": j.summary, **j.evidence} for j in judgements
        ]
    }
    if notes := [note for part in judgements for note in part.evidence.get("notes", ())]:
        evidence["notes"] = list(dict.fromkeys(notes))
    return Judgement(
        verdict,
        summary if summary and verdict.holds else " ".join(part.summary for part in deciding),
        evidence,
        **{name: first(name, deciding) for name in ("order", "counterexample", "repair")},
        **{name: first(name, (*deciding, *judgements)) for name in ("proof", "printed", "derived")},
    )
