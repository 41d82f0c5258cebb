"""The hover study's claims about the formulas, the paper's and ours."""

from dataclasses import replace
from functools import cache

import numpy as np
import sympy as sp
from scipy.optimize import minimize_scalar

from orbitproof.claims.measured import all_of, at_least, at_most, has_order, vanishes
from orbitproof.claims.verdicts import Judgement
from orbitproof.derive.studies.hill.circular import n
from orbitproof.derive.studies.hover import arc
from orbitproof.derive.studies.hover.loop import R, Tp, in_interval, r0
from orbitproof.derive.typeset import latex
from orbitproof.numeric.states import EPSILON
from orbitproof.studies.hover import runs
from orbitproof.studies.hover.pogo import exact_arc, unit_pogo
from orbitproof.studies.hover.printed import PRINTED, PRINTED_CLAIMS, printed_delta_v
from orbitproof.studies.study import StudyClaim

# Thresholds and ranges, fixed before any run.
LARGEST_OFFSET = 0.1
PEAK_SHORTFALL = 2.0  # per cent

_RANGES = {n: (0.5, 2), r0: (0.5, 2), R: (0, 0.05), Tp: (0.1, 3)}


def _order(
    what: str,
    measure: runs.Measure,
    order: int,
    sides: tuple[int, ...] = (1,),
    exactly: bool = True,
) -> Judgement:
    """One order in R, at each number of pulses an orbit."""
    parts = []
    for side in sides:
        for pulses in runs.PULSES_PER_ORBIT:
            found = runs.convergence(measure, pulses, side)
            case = f"At {pulses} pulses an orbit{' above' if side < 0 else ''}, {what}"
            parts.append(
                has_order(
                    case, found.sizes, found.errors, order, noise=found.noise, exactly=exactly
                )
            )
    whole = all_of(*parts)
    if any(part.order is None or part.verdict is not whole.verdict for part in parts):
        return whole
    low, high = (f"{pick(part.order or 0 for part in parts):.2f}" for pick in (min, max))
    measured = low if low == high else f"{low} to {high}"
    ending = f" (claimed: {order})" if whole.verdict.holds else f", not {order}"
    where = "At 8, 4, 3 and 2 pulses an orbit" + (", below and above" if len(sides) > 1 else "")
    return replace(whole, summary=f"{where}, {what} is of order {measured} in R{ending}.")


def delta_v(full: bool) -> Judgement:
    return _order("the gap left after one coast and one pulse", runs.linear_gap, 2, (1, -1))


def box(full: bool) -> Judgement:
    return _order("the error of the box", runs.box_error, 2)


def exact_delta_v(full: bool) -> Judgement:
    loops = [unit_pogo(1 / k, delta) for k in runs.PULSES_PER_ORBIT for delta in (0.05, -0.05)]
    gaps, noises = zip(
        *(runs.gap(p, p.exact_departure(), p.exact_pulse) for p in loops), strict=True
    )
    what = "With R = ±0.05 r0, the largest gap left after one coast and one pulse"
    return at_most(what, max(gaps), 1e-12, error=max(noises), unit="r0")


def series(full: bool) -> Judgement:
    return _order("the error of the series", runs.series_error, 4)


def printed_leading_order(full: bool) -> Judgement:
    linear = PRINTED_CLAIMS["right to leading order"].judge()
    return all_of(
        _order(
            "the printed formula's error against shooting", runs.printed_error, 2, exactly=False
        ),
        replace(linear, summary=f"Against linear theory, at any interval: {linear.summary}"),
    )


@cache
def printed_origin(full: bool) -> Judgement:
    # Neither Δv is negative, so they are equal if their squares are.
    difference = PRINTED**2 - in_interval(arc.hybrid()["squared"])
    what = "The difference between the squares of the printed and the hybrid Δv"
    return vanishes(what, difference, ranges=_RANGES, proof=arc.hybrid())


def printed_finite_offset(full: bool) -> Judgement:
    found = _order(
        "the printed formula's error against shooting", runs.printed_error, 3, exactly=False
    )
    if found.verdict.holds:
        return found
    loop = unit_pogo(0.25, 0.01)
    example = {
        "pulses per orbit": "4",
        "R / r0": "0.01",
        "printed Δv / (n R)": f"{printed_delta_v(loop.orbits, loop.depth) / loop.depth:.9f}",
        "two-body Δv / (n R)": f"{runs.shot(loop)[0] / loop.depth:.9f}",
    }
    first = sp.expand(arc.series()["corrections"][0])
    mended = _order("the repair's error", runs.corrected_error, 3)
    is_hybrid = printed_origin(full).verdict.holds
    repair = "Use Δv = 6 n² R Tp |sin θ / C₂| (1 + k₁ R/r0), with θ = n Tp/2 and the derived k₁."
    return replace(
        found,
        counterexample=example,
        printed=f"k_1 = {latex(arc.hybrid()['correction'])}" if is_hybrid else latex(PRINTED),
        derived=f"k_1 = {latex(first)}",
        repair=f"{repair} {mended.summary}" if mended.verdict.holds else None,
    )


def grows_with_offset(full: bool) -> Judgement:
    orbits = np.linspace(0.02, 0.98, 49)[:, None]
    offsets = np.geomspace(1e-4, LARGEST_OFFSET, 61)
    exact = exact_arc(np.pi * orbits, offsets)
    spacing = float(np.log(offsets[1] / offsets[0]))
    formulas = {
        "printed": (printed_delta_v(orbits, offsets), 100 * EPSILON),
        "exact": (np.abs(exact.pulse), float(np.max(exact.error / np.abs(exact.pulse)))),
    }
    return all_of(
        *(
            at_least(
                f"The least slope of log Δv against log R, by the {name} formula,",
                np.diff(np.log(values)).min() / spacing,
                0,
                error=2 * rounding / spacing,
            )
            for name, (values, rounding) in formulas.items()
        )
    )


def peak_at_four(full: bool) -> Judgement:
    shortfalls, peaks = [], []
    for offset in np.linspace(1e-6, LARGEST_OFFSET, 11):
        peak = minimize_scalar(
            lambda orbits, offset=offset: -printed_delta_v(orbits, offset),
            bounds=(0.01, 0.99),
            options={"xatol": 1e-9},
        )
        shortfalls.append(100 * (1 + printed_delta_v(0.25, offset) / peak.fun))
        peaks.append(1 / peak.x)
    what = "The printed Δv's largest shortfall from its peak, at four pulses an orbit,"
    # The peak is flat, so its place to 1e-8 gives its height to rounding.
    found = at_most(what, max(shortfalls), PEAK_SHORTFALL, error=1e4 * EPSILON, unit="%")
    whole = np.arange(2, 9)
    best = [
        whole[pulses.argmax()]
        for pulses in (
            printed_delta_v(1 / whole, LARGEST_OFFSET),
            exact_arc(np.pi / whole, LARGEST_OFFSET).pulse,
        )
    ]
    where = (
        f" The peak itself moves from {peaks[0]:.3f} pulses an orbit at small R to "
        f"{peaks[-1]:.3f} at R = {LARGEST_OFFSET} r0. There the whole number with the largest Δv "
        f"is {best[0]} by the printed formula, and {best[1]} in two-body motion."
    )
    return replace(found, summary=found.summary + where)


_READING = (
    "The paper's figure is missing from our copy. We read R as the depth of the burn point below "
    "the reference; that the hybrid construction gives the printed formula confirms it."
)

CLAIMS = (
    StudyClaim(
        "hover/delta-v",
        "The derived Δv closes the loop in integrated two-body motion, with error of order 2 in R",
        "ours",
        delta_v,
    ),
    StudyClaim(
        "hover/box", "The derived box is the loop's, with error of order 2 in R", "ours", box
    ),
    StudyClaim(
        "hover/exact-arc",
        "The exact arc closes in integrated two-body motion",
        "ours",
        exact_delta_v,
    ),
    StudyClaim(
        "hover/series",
        "With two corrections in R/r0, the Δv has an error of order 4 in R",
        "ours",
        series,
    ),
    StudyClaim(
        "hover/printed-leading-order",
        "The printed formula is right to leading order in R",
        "paper",
        printed_leading_order,
        _READING,
    ),
    StudyClaim(
        "hover/printed-origin",
        "A Kepler ellipse through the linear loop's two ends gives the printed formula exactly",
        "ours",
        printed_origin,
    ),
    StudyClaim(
        "hover/printed-finite-offset",
        "The printed R/r0 terms are those of two-body motion",
        "paper",
        printed_finite_offset,
        "The paper does not claim this, but a reader may suppose it from the r0 in the formula. "
        "Shown is k₁, the relative correction per R/r0, in the printed formula and in two-body "
        "motion. " + _READING,
    ),
    StudyClaim(
        "hover/grows-with-offset",
        "Δv grows with R",
        "paper",
        grows_with_offset,
        f"Judged for intervals under one orbit and R up to {LARGEST_OFFSET} r0.",
    ),
    StudyClaim(
        "hover/peak-at-four",
        "Δv per pulse at four pulses an orbit is within 2 % of its peak",
        "paper",
        peak_at_four,
        "The paper puts the largest Δv at four pulses an orbit. The 2 % is our reading of that, "
        f"judged for intervals under one orbit and R up to {LARGEST_OFFSET} r0.",
    ),
)
