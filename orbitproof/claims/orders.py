"""Judging a claim to an order: is error / small^order bounded as `small` shrinks?

That ratio is read on a ladder of sizes. Where it is bounded its steps die away. A logarithm makes
them equal, and a term of lower order, however faint, makes them grow.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

import mpmath
import sympy as sp

from orbitproof.claims.claim import Relaxation
from orbitproof.claims.gauge import Gauge, Refutation, Taken, places
from orbitproof.claims.model import Model
from orbitproof.claims.precise.tape import Point, Tape
from orbitproof.claims.readings import Inconclusive, Probe, Reading, figure, located
from orbitproof.claims.sampling.space import Space, distinct, number
from orbitproof.claims.sampling.special import special_points, threats
from orbitproof.claims.verdicts import Judgement, Verdict
from orbitproof.formulas.building import substitute

_MOST_RUNGS = 6
_MOST_DECADES = 300
_LOGARITHMIC = 1e-3  # steps this nearly equal are those of a logarithm
_DYING, _STEADY = 0.6, 0.98  # the ratio of one step of the ladder to the one before


@dataclass(frozen=True)
class _Rung:
    """The worst reading at one size, and that error and its doubt over size^order."""

    size: Any
    taken: Taken
    worst: Reading
    ratio: Any
    doubt: Any

    @property
    def is_clear(self) -> bool:
        return bool(self.ratio > 100 * self.doubt)


def given_sizes(model: Model, small: sp.Symbol) -> list[sp.Expr]:
    """The values from which `small` shrinks: one for each sign that it takes."""
    space = Space(model, [small])
    points = space.corners(2) + space.inside(1)
    values = sorted((substitute(small, {**space.bindings, **p}) for p in points), key=number)
    return [v for v, sign in ((values[-1], 1), (values[0], -1)) if sign * number(v) > 0]


class Ladder:
    """Sizes of the small symbol, small enough for the faintest term in the formulas to show."""

    def __init__(self, probe: Probe, relaxation: Relaxation, given: sp.Expr) -> None:
        assert relaxation.small is not None
        self.probe, self.small, self.order = probe, relaxation.small, relaxation.order
        self.sign = 1 if number(given) > 0 else -1
        self.gauge = Gauge(probe, Space(probe.model, probe.expressions, {self.small: given}))
        tape = Tape(probe.expressions, self.gauge.space.bindings)
        filler = dict.fromkeys(tape.symbols, sp.Rational(7, 10))
        runs = [
            tape.run({**filler, **point, self.small: sp.Rational(9, 10)}, 60)
            for point in self.gauge.space.inside(1) + self.gauge.space.corners(2)
        ]
        detail = min(runs[0].detail, _MOST_DECADES)
        # Down to here, a huge or tiny scale may keep a sample from its limiting behaviour.
        self.safe = min(max(max(run.detail, run.extent) for run in runs), _MOST_DECADES) + 3
        self.start = start = max(0, math.ceil(-mpmath.log10(abs(number(given)))))
        if probe.costly:
            # The steps feel a term once it exceeds the product of the first and last sizes.
            self.first, self.stride = max(start + 1, 3, detail // 2 - 1), 2
        else:
            self.first = start + 20 + 2 * detail
            self.stride = self.first // 2
        self.depth = max(self.first, detail) + 5

    def decade(self, index: int) -> int:
        """The rung of that index is at size 10^-decade."""
        return self.first + index * self.stride

    def point(self, sample: Point, decade: int) -> Point:
        """`sample`, with the small symbol at that size."""
        size = sp.Rational(self.sign, 10**decade)
        self.gauge.space.fixed[self.small] = size
        return self.gauge.space.place(sample, {})

    def places(self, decade: int) -> int:
        """The decimal places that a reading at that size needs."""
        return math.ceil(float(self.order) * decade) + self.depth

    def rung(self, sample: Point, decade: int, extra: int = 0) -> _Rung | None:
        point, needed = self.point(sample, decade), self.places(decade) + extra

        def wanted(reading: Reading) -> int:
            return min(needed, places(abs(reading.gap)) + self.depth) - places(reading.error)

        taken = self.gauge.take(point, wanted, needed + 4)
        if taken is None or not taken.readings:
            return None
        if not extra and any(wanted(reading) > 0 for reading in taken.readings):
            raise Inconclusive(
                f"{self.probe.most_digits} digits cannot measure the error {located(point)}; "
                "claim a lower order, or a shorter span."
            )
        with mpmath.workdps(self.depth + 20):
            size = abs(number(point[self.small]))
            scale = mpmath.mpf(10) ** (mpmath.mpf(self.order.p * decade) / self.order.q)
            worst = max(taken.readings, key=lambda reading: abs(reading.gap))
            ratio = abs(worst.gap) * scale
            doubt = (
                max(r.error for r in taken.readings) * scale + ratio * mpmath.mpf(10) ** -self.depth
            )
        return _Rung(size, taken, worst, ratio, doubt)

    def samples(self) -> Iterator[Point]:
        space = self.gauge.space
        if self.probe.costly:
            yield from distinct(space.inside(2) + space.corners(2))
            most = 4
        else:
            yield from distinct(space.inside(12) + space.corners(8) + space.edges())
            most = 60
        limit = Space(self.probe.model, self.probe.expressions, {self.small: sp.S.Zero})
        special = special_points(limit, (q for _, q in threats(limit, self.probe.expressions)))
        yield from special[:most]

    def climb_down(self, sample: Point, is_first: bool, lower: int = 0) -> float | None:
        """The order at one sample, if the error shows at all. Raises if the claim fails."""
        rungs: list[_Rung] = []
        for index in range(_MOST_RUNGS):
            if (rung := self.rung(sample, self.decade(index) + lower)) is None:
                return None
            rungs.append(rung)
            with mpmath.workdps(self.depth + 20):
                if len(rungs) >= 3 and _settles(*rungs[-3:]):
                    return self._measured(sample, rungs, is_first)
                if len(rungs) >= (4 if self.probe.costly else 5) and _grows(rungs[-4:]):
                    # An error that is small beside the values is past any such scale.
                    is_small = abs(rung.worst.gap) < abs(rung.worst.found) / 1000
                    is_safe = self.decade(1) + lower >= self.safe or (
                        self.probe.costly and is_small
                    )
                    if not is_safe:
                        return self.climb_down(sample, is_first, self.safe - self.first)
                    raise self._refutation(sample, rungs)
        raise Inconclusive(
            f"The error over {self.small}^{self.order} neither settles nor grows steadily down to "
            f"{self.small} = {figure(rungs[-1].size, 1)}; it may oscillate. Try a tolerance."
        )

    def _measured(self, sample: Point, rungs: list[_Rung], insist: bool) -> float | None:
        clear = [rung for rung in rungs if rung.is_clear]
        if len(clear) < 2 and insist:  # the true order is higher than the claimed one
            extra = (self.first + self.stride) * (3 if self.probe.costly else 8)
            finer = (self.rung(sample, self.decade(index), extra) for index in (0, 1))
            clear = [rung for rung in finer if rung and rung.is_clear]
        return _slope(*clear[-2:]) if len(clear) >= 2 else None

    def _refutation(self, sample: Point, rungs: list[_Rung]) -> Refutation:
        a, b, c = (rung.ratio for rung in rungs[-3:])
        growth, order = (c - b) / (b - a), _slope(*rungs[-2:])
        if abs(growth - 1) < _LOGARITHMIC:
            found = f"like {self.small}^{self.order} log({self.small}), just short of order"
        else:
            # The steps give the order of a faint term even where a stronger one still covers it.
            order = round(float(self.order) - float(mpmath.log10(growth)) / self.stride, 3) + 0.0
            found = f"of order {order:g} in {self.small}, not"
        plain = () if self.probe.costly else (self.rung(sample, self.start + k) for k in (2, 6))
        shown = next(
            (
                r
                for r in (*plain, *rungs[:-1])
                if r and r.is_clear and abs(_slope(r, rungs[-1]) - order) < 0.05
            ),
            rungs[-1],
        )
        summary = f"The error is {found} {figure(self.order)}."
        return self.gauge.refutation(summary, shown.taken.point, shown.worst, order=order)


def _slope(larger: _Rung, smaller: _Rung) -> float:
    slope = mpmath.log(abs(larger.worst.gap / smaller.worst.gap)) / mpmath.log(
        larger.size / smaller.size
    )
    return round(float(slope), 3) + 0.0


def _settles(a: _Rung, b: _Rung, c: _Rung) -> bool:
    first, second = b.ratio - a.ratio, c.ratio - b.ratio
    share = 0.9 if first < 0 and second < 0 else _DYING
    return bool(abs(second) <= share * abs(first) + 2 * (b.doubt + c.doubt))


def _grows(rungs: list[_Rung]) -> bool:
    """Whether the steps keep their size or gain, in a way too regular to be an oscillation."""
    steps = [b.ratio - a.ratio for a, b in pairwise(rungs)]
    if not all(abs(step) > 100 * rung.doubt for step, rung in zip(steps, rungs[1:], strict=True)):
        return False
    earlier, later = steps[1] / steps[0], steps[2] / steps[1]
    if steps[0] < 0:  # a faint logarithm of the other sign
        return bool(max(abs(earlier - 1), abs(later - 1)) < _LOGARITHMIC)
    regular = abs(later / earlier - 1) < 0.25 or min(earlier, later) > 1e3
    return bool(regular and min(earlier, later) >= _STEADY)


def measure(probe: Probe, relaxation: Relaxation) -> Judgement:
    """Confirmed or refuted, with the measured order."""
    assert relaxation.small is not None
    ladders = [
        Ladder(probe, relaxation, size) for size in given_sizes(probe.model, relaxation.small)
    ]
    orders: list[float | None] = []
    unsettled: list[Inconclusive] = []
    for ladder in ladders:
        for index, sample in enumerate(ladder.samples()):
            try:
                orders.append(ladder.climb_down(sample, is_first=index == 0))
            except Refutation as refutation:
                return refutation.judgement
            except Inconclusive as reason:
                unsettled.append(reason)
        ladder.gauge.require_coverage()
    if unsettled:
        raise unsettled[0]
    claimed = figure(relaxation.order)
    judgement = Judgement(
        Verdict.CONFIRMED,
        f"No error shows at all, even far below {relaxation.small}^{claimed}.",
        {
            "samples": len(orders),
            "claimed_order": float(relaxation.order),
            **ladders[0].gauge.notes(),
        },
    )
    if measured := [order for order in orders if order is not None]:
        summary = (
            f"The error is of order {min(measured):g} in {relaxation.small} (claimed: {claimed})."
        )
        return replace(judgement, summary=summary, order=min(measured))
    return judgement
