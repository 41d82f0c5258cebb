"""Taking readings: with as many digits as they need, and round the points that have none."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import mpmath

from orbitproof.claims.precise.intervals import Lack
from orbitproof.claims.precise.tape import Point
from orbitproof.claims.readings import (
    Hopeless,
    Inconclusive,
    Mismatch,
    NoReading,
    Probe,
    Reading,
    coordinates,
    figure,
    located,
)
from orbitproof.claims.sampling.space import Space
from orbitproof.claims.verdicts import Judgement, Verdict

_EXACT_PLACES = 10**10
_ENOUGH_POINTS = 4


class Refutation(Exception):
    def __init__(self, judgement: Judgement, point: Point) -> None:
        self.judgement = judgement
        self.point = point


@dataclass(frozen=True)
class Taken:
    point: Point
    digits: int
    readings: list[Reading]


def places(error: Any) -> int:
    """The decimal places that an error leaves right."""
    return int(-mpmath.mag(error) * 30103 // 100000) if error else _EXACT_PLACES


class Gauge:
    """Reads a probe, and remembers what it had to step round or leave out."""

    def __init__(self, probe: Probe, space: Space) -> None:
        self.probe = probe
        self.space = space
        self.read_at: set[frozenset[Any]] = set()
        self._stepped_round: list[Point] = []
        self._left_out: list[Point] = []

    def take(self, point: Point, wanted: Callable[[Reading], int], digits: int) -> Taken | None:
        """Readings at or beside `point`, of which none has `wanted` more places if that can be had.

        None where both sides are undefined. Raises `Refutation` where just one side is.
        """
        try:
            return self._sharpened(point, wanted, digits)
        except NoReading as failure:
            if failure.lack is Lack.COMPLEX or not self.space.symbols:
                return self._without_reading(point, failure)
        try:
            taken = self._sharpened(self.space.nudged(point), wanted, digits)
        except NoReading as failure:
            return self._without_reading(self.space.nudged(point), failure)
        self._stepped_round.append(point)
        return taken

    def again(self, taken: Taken) -> Taken:
        """The same readings at a higher precision."""
        digits = self.probe.finer(taken.digits)
        try:
            return Taken(taken.point, digits, self._read(taken.point, digits))
        except NoReading:
            raise Inconclusive(
                f"Its value {located(taken.point)} comes and goes with the precision; "
                "keep the ranges clear of that point."
            ) from None

    def _read(self, point: Point, digits: int) -> list[Reading]:
        try:
            with mpmath.workdps(digits + 10):
                return self.probe.read(point, digits)
        except Mismatch as mismatch:
            example = self._coordinates(point, **mismatch.where)
            judgement = Judgement(Verdict.REFUTED, mismatch.summary, counterexample=example)
            raise Refutation(judgement, point) from None

    def _sharpened(
        self, point: Point, wanted: Callable[[Reading], int], digits: int
    ) -> Taken | None:
        most, rounds = self.probe.most_digits, 0
        digits = min(digits, most)
        while True:
            try:
                readings = self._read(point, digits)
            except NoReading as failure:
                if failure.lack is not Lack.BLURRED or digits >= most / 4:
                    raise
                digits *= 4
                continue
            except Hopeless:
                raise
            except Inconclusive as obstacle:  # another point may still refute the claim
                self.probe.obstacles.append(str(obstacle))
                return None
            with mpmath.workdps(digits + 10):
                wants = [wanted(reading) for reading in readings]
            rounds += 1
            # An error that swamps the values says little about the digits that it will take.
            if any(
                w > 0 and r.error > abs(r.claimed) + 1 for w, r in zip(wants, readings, strict=True)
            ):
                more = min(2 * digits, most - digits)
            else:
                more = max((w + 4 for w in wants if 0 < w <= most - digits), default=0)
            if more <= 0 or rounds > 6:
                self.read_at.add(frozenset(point.items()))
                return Taken(point, digits, readings)
            digits += more

    def _without_reading(self, point: Point, failure: NoReading) -> Taken | None:
        if failure.side:
            lack = "complex" if failure.lack is Lack.COMPLEX else "undefined"
            summary = f"The {failure.side} is {lack} where the other side is real."
            example = self._coordinates(point, **failure.where) | {failure.side: lack}
            raise Refutation(Judgement(Verdict.REFUTED, summary, counterexample=example), point)
        if failure.lack is Lack.BLURRED:
            self.probe.obstacles.append(
                f"No precision could find its value {located(point)}: it is too large there, or "
                "on a jump or pole. Keep the ranges clear of that point."
            )
        else:
            self._left_out.append(point)
        return None

    def _coordinates(self, point: Point, /, **where: Any) -> dict[str, str]:
        return coordinates({s: x for s, x in point.items() if s not in self.probe.unshown}, **where)

    def require_coverage(self) -> None:
        """Raise `Inconclusive` unless the readings taken can speak for the ranges."""
        if self.probe.obstacles:
            raise Inconclusive(self.probe.obstacles[0])
        if self._left_out and len(self.read_at) < min(_ENOUGH_POINTS, 1 + len(self._left_out)):
            raise Undefined(
                f"Neither side has a real value {located(self._left_out[0])}"
                f"{', nor at nearly any other sample' if self.space.symbols else ''}; "
                "check the formulas and the symbols' values."
            )

    def notes(self) -> dict[str, list[str]]:
        """The evidence that says which points were not read as they stood."""
        notes = list(self.probe.remarks)
        for points, what in (
            (self._stepped_round, "A formula is undefined {}, so a point beside it was used."),
            (self._left_out, "Neither side has a real value {}, which was left out."),
        ):
            if points:
                others = f" The same goes for {len(points) - 1} more." if points[1:] else ""
                notes.append(what.format(located(points[0])) + others)
        return {"notes": notes} if notes else {}

    def refutation(self, summary: str, point: Point, reading: Reading, **more: Any) -> Refutation:
        """With `reading` as the counterexample, in enough digits to show the difference."""
        size = max(abs(reading.found), abs(reading.claimed))
        digits = min(max(places(abs(reading.gap) / (size or 1)) + 4, 8), 45)
        found, claimed = (
            figure(value, digits) if abs(value) > reading.error else "0"
            for value in (reading.found, reading.claimed)
        )
        example = self._coordinates(point, **reading.where) | {
            self.probe.sides[0]: found,
            self.probe.sides[1]: claimed,
            "difference": figure(reading.gap, 4),
        }
        evidence = {"numerical_error": float(reading.error), **self.notes()}
        judgement = Judgement(Verdict.REFUTED, summary, evidence, counterexample=example, **more)
        return Refutation(judgement, point)


class Undefined(Inconclusive):
    """The claim says nothing about the ranges, so not even a proof should make it hold."""
