"""Whether a rest point has an eigenvalue with a positive real part, all over the ranges."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import mpmath
import numpy as np
import sympy as sp

from orbitproof.claims.precise import intervals, routh
from orbitproof.claims.precise.intervals import Interval, Lack
from orbitproof.claims.precise.tape import Point
from orbitproof.claims.readings import Inconclusive, NoReading, coordinates, figure, located
from orbitproof.claims.sampling.climb import climb
from orbitproof.claims.sampling.space import Space, distinct
from orbitproof.claims.sampling.special import special_points, threats
from orbitproof.claims.verdicts import Judgement, Verdict

if TYPE_CHECKING:
    from orbitproof.claims.kinds.equilibrium import RestPoint

_MOST_DIGITS = 4000
_MOST_GUIDES = 6


def judge_stability(rest: "RestPoint", stable: bool, is_exact: bool) -> Judgement:
    """At the claimed point if that `is_exact`, else at the true rest point beside it."""
    if sp.Tuple(*rest.jacobian).has(rest.model.time):
        raise Inconclusive(
            "The linearised equations hold the time, so eigenvalues do not decide stability; "
            "leave `stable` out."
        )
    space = Space(rest.model, rest.expressions)
    spectrum = _Spectrum(rest, is_exact)
    points = distinct(space.inside(12) + space.corners(16) + space.edges())
    for batch in (points, _suspects(space, spectrum, points, stable)):
        for point in batch:
            if spectrum.is_unstable(point) is stable:
                return _refuted(spectrum, point, stable)
    if not spectrum.judged:
        raise Inconclusive(
            "The equations have no derivative at the point, so no eigenvalues; leave `stable` out."
        )
    where = f"at all {spectrum.judged} samples" if space.symbols else "at the given values"
    found = "No eigenvalue has" if stable else "An eigenvalue has"
    evidence: dict[str, Any] = {"samples": spectrum.judged}
    if spectrum.skipped:
        evidence["notes"] = [
            f"There are no eigenvalues {located(spectrum.skipped[0])}, which was left out."
        ]
    return Judgement(Verdict.CONFIRMED, f"{found} a positive real part {where}.", evidence)


def _suspects(space: Space, spectrum: "_Spectrum", points: list[Point], stable: bool) -> Any:
    """Where stability may change: at the zeros of entries, and where eigenvalues meet or turn."""
    expressions = spectrum.rest.expressions
    entries = [
        entry
        for entry in dict.fromkeys(expressions[-len(spectrum.rest.jacobian) :])
        if entry.free_symbols
    ]
    guides = [quantity for _, quantity in threats(space, expressions)] + entries
    special = special_points(space, guides[:_MOST_GUIDES])

    def growth(point: Point) -> Any:
        values = spectrum.eigenvalues(point)
        return None if values is None else values.real.max() * (1 if stable else -1)

    def crowding(point: Point) -> Any:
        # Neutral eigenvalues leave the imaginary axis only where two of them meet.
        if (values := spectrum.eigenvalues(point)) is None or len(values) < 2:
            return None
        gaps = np.abs(values[:, None] - values)[np.triu_indices(len(values), 1)]
        return -np.log(gaps / (np.abs(values).max() or 1) + 1e-7).sum()

    candidates = distinct(points + special + space.inside(60))
    for score in (growth, crowding) if stable else (growth,):
        scored = [(height, point) for point in candidates if (height := score(point)) is not None]
        scored.sort(key=lambda pair: -pair[0])
        yield from (point for _, point in scored[:4])
        yield from climb(space, scored, score, 300 if spectrum.is_exact else 40)
    # A search for a meeting ends at the edge of an unstable window, but has stepped inside it.
    yield from (point for _, point in sorted(spectrum.seen, key=lambda pair: -pair[0])[:3])
    yield from special[:40]


def _refuted(spectrum: "_Spectrum", point: Point, stable: bool) -> Judgement:
    with mpmath.workdps(digits := spectrum.last_digits):
        rows = spectrum.matrix(point, digits)[0]
        matrix = mpmath.matrix([[intervals.middle(entry) for entry in row] for row in rows])
        values = mpmath.eig(matrix, left=False, right=False) if matrix.rows > 1 else [matrix[0]]
        top = max(values, key=lambda value: value.real)
        real, imaginary = (
            mpmath.chop(part, spectrum.last_line / 2) for part in (top.real, abs(top.imag))
        )
    shown = figure(mpmath.mpf(real)) + (f" ± {figure(imaginary)}i" if imaginary else "")
    found = "unstable: an eigenvalue has" if stable else "stable: no eigenvalue has"
    example = coordinates(point) | {"rightmost eigenvalue": shown}
    return Judgement(
        Verdict.REFUTED, f"The rest point is {found} a positive real part.", counterexample=example
    )


@dataclass
class _Spectrum:
    rest: "RestPoint"
    is_exact: bool
    judged: int = 0
    skipped: list[Point] = field(default_factory=list)
    seen: list[tuple[float, Point]] = field(default_factory=list)
    last_digits: int = 0
    last_line: Any = 0

    def matrix(self, point: Point, digits: int) -> tuple[list[list[Interval]], int]:
        """The Jacobian, and how far down its smallest term begins."""
        with mpmath.workdps(digits + 10):
            state, detail = self.rest.claimed(point, digits)
            centre, radius = [intervals.middle(x) for x in state], max(map(intervals.width, state))
            if not self.is_exact:
                if (found := self.rest.true_point(point, digits)) is None:
                    raise NoReading(Lack.POLE)
                centre, radius = found
            # A box round the point, however small, shows up a kink at it.
            radius += mpmath.mpf(10) ** -digits
            box = [intervals.around(x, radius) for x in centre]
            run = self.rest.on(self.rest.jacobian, point, box, digits)
        if lacks := [entry for entry in run.outputs if isinstance(entry, Lack)]:
            raise NoReading(max(lacks))
        size = len(centre)
        return [run.outputs[i * size : (i + 1) * size] for i in range(size)], max(
            detail, run.detail
        )

    def eigenvalues(self, point: Point) -> Any:
        """In double precision, to guide the search; None where there are none."""
        try:
            rows, _ = self.matrix(point, 25)
        except NoReading:
            return None
        matrix = np.array([[float(intervals.middle(entry)) for entry in row] for row in rows])
        if not np.isfinite(matrix).all():
            return None
        values = np.linalg.eigvals(matrix)
        self.seen.append((values.real.max(), point))
        return values

    def is_unstable(self, point: Point) -> bool | None:
        try:
            detail = self.matrix(point, 60)[1]
            self.last_line = line = mpmath.ldexp(1, -int(3.33 * (30 + 2 * detail)))
            digits = 80 + 4 * detail
            while digits <= _MOST_DIGITS:
                if (
                    answer := routh.any_beyond(self.matrix(point, digits)[0], line, digits)
                ) is not None:
                    self.judged, self.last_digits = self.judged + 1, digits
                    return answer
                digits *= 2
        except NoReading:
            self.skipped.append(point)
            return None
        raise Inconclusive(
            f"No precision tells the sign of an eigenvalue's real part {located(point)}; the "
            "equations may have a kink there. Leave `stable` out."
        )
