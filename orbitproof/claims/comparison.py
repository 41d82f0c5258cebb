"""Judging a claim that is exact or within tolerance, from its readings over the ranges."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any

import mpmath

from orbitproof.claims.claim import Relaxation
from orbitproof.claims.gauge import Gauge, Refutation, places
from orbitproof.claims.precise.calculus import Hazard
from orbitproof.claims.precise.tape import Point
from orbitproof.claims.readings import Inconclusive, Probe, Reading, figure, located
from orbitproof.claims.sampling.climb import climb
from orbitproof.claims.sampling.space import Space, distinct
from orbitproof.claims.sampling.special import special_points, threats
from orbitproof.claims.verdicts import Judgement, Verdict

# How many decimal places settle an equality, given where the smallest term begins. A term can
# enter squared, as in cos(1e-40 x), or to a higher power still, which the deep sample looks for.
Depth = Callable[[int], int]
_COSTLY_SPECIAL_STARTS = 12
_WORTH_A_SEARCH, _CLOSE_CALL = 0.01, 0.3  # of the tolerance


def _ordinary(detail: int) -> int:
    return 30 + 2 * detail


def _deep(detail: int) -> int:
    return min(600 + 4 * detail, 2500)


def _costly(detail: int) -> int:
    return 20 + detail


def _costly_ordinary(detail: int) -> int:
    return 15 + min(detail, 10)


def compare(probe: Probe, relaxation: Relaxation) -> Judgement:
    """Confirmed, refuted or undecided."""
    probe.prepare()
    comparison = _Comparison(Gauge(probe, Space(probe.model, probe.expressions)), relaxation)
    try:
        return comparison.run()
    except Refutation as refutation:
        return refutation.judgement


def allowance(relaxation: Relaxation, reading: Reading) -> Any:
    """The largest gap that the tolerances allow."""
    atol, rtol = (mpmath.mpf(x.p) / x.q for x in (relaxation.atol, relaxation.rtol))
    return atol + rtol * abs(reading.claimed)


@dataclass
class _Comparison:
    gauge: Gauge
    relaxation: Relaxation
    settled: list[tuple[Any, Point]] = field(default_factory=list)
    unsettled: list[tuple[Point, Reading]] = field(default_factory=list)
    worst: Any = 0
    worst_error: Any = 0

    def run(self) -> Judgement:
        probe, space = self.gauge.probe, self.gauge.space
        tolerant = self.relaxation.has_tolerance
        dangers = threats(space, probe.expressions)
        if probe.costly:
            thorough, ordinary = _costly, _costly_ordinary
            inside, border = space.inside(8 if tolerant else 4), space.corners(8 if tolerant else 4)
        else:
            thorough = ordinary = _ordinary
            inside = space.inside(200 if tolerant else 24)
            border = space.corners(64 if tolerant else 16) + space.edges()

        self.examine(inside[0], thorough)
        if not (probe.costly or tolerant):
            self.examine(inside[0], _deep, optional=True)
        for point in distinct(inside + border)[1:]:
            self.examine(point, ordinary)
        plainly_settled = bool(self.settled) and (
            not probe.costly or self.settled[0][1] is inside[0]
        )

        guides = [quantity for _, quantity in dangers]
        guides += probe.guides if self.relaxation.rtol else ()
        is_smooth = all(hazard in (Hazard.POLE, Hazard.STEEP) for hazard, _ in dangers)
        for point in self._affordable(special_points(space, guides)):
            self.examine(point, ordinary if is_smooth else thorough)
        nearest = max((share for share, _ in self.settled), default=0)
        if tolerant and (not probe.costly or nearest > _WORTH_A_SEARCH):
            budget = 24 if probe.costly else 840 if nearest > _CLOSE_CALL else 250
            climb(space, list(self.settled), lambda point: self.examine(point, ordinary), budget)

        # A smooth formula that is wrong anywhere is wrong nearly everywhere, so one full look at
        # it can stand for those whose smallest terms lay too deep.
        if self.unsettled and (tolerant or not (is_smooth and plainly_settled) or self._coarse()):
            point, reading = max(self.unsettled, key=lambda pair: pair[1].error)
            raise Inconclusive(
                f"The two sides agree to within {figure(reading.error, 2)} {located(point)}, but "
                f"{probe.most_digits} digits cannot settle the claim there; narrow the ranges"
                f"{'' if tolerant else ' or give a tolerance'}."
            )
        self.gauge.require_coverage()
        return self._confirmed()

    def _coarse(self) -> bool:
        return any(r.error * 1e15 > max(abs(r.found), 1) for _, r in self.unsettled)

    def _affordable(self, points: list[Point]) -> Iterable[Point]:
        probe = self.gauge.probe
        keys = list(dict.fromkeys(map(probe.cost_key, points)))[:_COSTLY_SPECIAL_STARTS]
        return [point for point in points if not probe.costly or probe.cost_key(point) in keys]

    def examine(self, point: Point, depth: Depth, optional: bool = False) -> Any:
        """The largest share of its allowance that a gap takes here. Raises if the claim fails."""

        def places_wanted(reading: Reading) -> int:
            beyond_doubt = abs(self._excess(reading)) > self._doubt(reading)
            return 0 if beyond_doubt else depth(reading.detail) - places(self._doubt(reading))

        taken = self.gauge.take(point, places_wanted, self.gauge.probe.first_digits)
        if taken is None:
            return None
        with mpmath.workdps(taken.digits + 10):
            if any(self._fails(reading) for reading in taken.readings):
                again = self.gauge.again(taken)
                with mpmath.workdps(again.digits + 10):
                    failing = [reading for reading in again.readings if self._fails(reading)]
                    if failing:
                        self._refute(again.point, max(failing, key=self._excess), again.digits)
                    taken = again
            doubtful = [reading for reading in taken.readings if places_wanted(reading) > 0]
            shares = [abs(r.gap) / (allowance(self.relaxation, r) or 1) for r in taken.readings]
        if optional:
            return None
        if doubtful:
            self.unsettled.append((taken.point, max(doubtful, key=lambda r: r.error)))
            return None
        self.worst = max([self.worst, *(abs(reading.gap) for reading in taken.readings)])
        self.worst_error = max([self.worst_error, *(reading.error for reading in taken.readings)])
        self.settled.append((max(shares, default=0), point))
        return self.settled[-1][0]

    def _excess(self, reading: Reading) -> Any:
        return abs(reading.gap) - allowance(self.relaxation, reading)

    def _doubt(self, reading: Reading) -> Any:
        rtol = mpmath.mpf(self.relaxation.rtol.p) / self.relaxation.rtol.q
        rounding = 100 * mpmath.mp.eps * allowance(self.relaxation, reading)
        return reading.error + (reading.error + reading.claimed_error) * rtol + rounding

    def _fails(self, reading: Reading) -> bool:
        return bool(self._excess(reading) > self._doubt(reading))

    def _refute(self, point: Point, reading: Reading, digits: int) -> None:
        summary = f"It is out by {figure(abs(reading.gap), 3)}"
        if self.relaxation.has_tolerance:
            allowed = allowance(self.relaxation, reading)
            shown = max(3, min(places(self._excess(reading) / abs(reading.gap)) + 2, 40))
            summary = (
                f"It is out by {figure(abs(reading.gap), shown)} where "
                f"{figure(allowed, shown)} is allowed"
            )
        raise self.gauge.refutation(f"{summary}, re-checked at {digits} digits.", point, reading)

    def _confirmed(self) -> Judgement:
        count = len(distinct(point for _, point in self.settled))
        where = f"at all {count} samples" if count > 1 else "at the given values"
        if self.relaxation.has_tolerance and self.worst > self.worst_error:
            summary = f"It holds {where}: the worst error is {figure(self.worst, 3)}."
        elif not self.worst_error:
            summary = f"It holds {where}."
        else:
            bound = figure(self.worst + self.worst_error, 2)
            summary = f"It holds {where}, to within a numerical error of {bound}."
        evidence = {
            "samples": count,
            "worst_error": float(self.worst),
            "numerical_error": float(self.worst_error),
        }
        return Judgement(Verdict.CONFIRMED, summary, evidence | self.gauge.notes())
