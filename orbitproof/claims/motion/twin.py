"""A motion run twice, once more coarsely than the other, to know its error."""

from bisect import bisect_left
from itertools import pairwise
from typing import Any

import mpmath

from orbitproof.claims.motion.flow import DOUBLE_DIGITS, Flow
from orbitproof.claims.precise import intervals
from orbitproof.claims.precise.intervals import Interval
from orbitproof.claims.readings import figure
from orbitproof.numeric.trajectory import Outcome

FINER = 4  # digits
_CHECKS = 12
_SAFETY = 10
_EPSILON = 2.0**-53
_SHORT_OF_THE_END = 0.999
_LOST = 0.01  # runs this far apart, for the size of the state, say nothing more of each other
_GOLDEN = (5**0.5 - 1) / 2


class Motion:
    """The motion to `end`, or to `reach` if it stops short, to about `digits` digits."""

    def __init__(
        self, flow: Flow, start: list[Any], parameters: list[Any], end: Any, digits: int
    ) -> None:
        compiled = digits < DOUBLE_DIGITS
        self.rounding = mpmath.mpf(10) ** -digits
        self._coarse = flow.run(start, parameters, end, digits)
        end = (
            end
            if self._coarse.outcome is Outcome.FINISHED
            else self._coarse.end * _SHORT_OF_THE_END
        )
        self.path = flow.run(start, parameters, end, DOUBLE_DIGITS if compiled else digits + FINER)
        self.is_whole = self.path.outcome is self._coarse.outcome is Outcome.FINISHED
        self.reach = (
            end if self.path.outcome is Outcome.FINISHED else self.path.end * _SHORT_OF_THE_END
        )
        self._known: dict[Any, list[tuple[Any, Any]]] = {}

        self._checks = [self.reach * k / _CHECKS for k in range(_CHECKS + 1)]
        self._gaps, size, lost = [], 0, False
        for time in self._checks:
            state = self.path.at(time)
            gaps = [abs(a - b) for a, b in zip(state, self._coarse.at(time), strict=True)]
            size = max(size, *map(abs, state))
            lost = lost or max(gaps) > _LOST * size
            # Doubles round the constants alike in both runs, so that drift does not show as a gap.
            floor = (
                size if lost else size * len(self.path.knots) * _EPSILON if compiled and time else 0
            )
            self._gaps.append([floor + gap for gap in gaps])

    @property
    def obstacle(self) -> str:
        """Why the motion stops short."""
        path = self._coarse if self.path.outcome is Outcome.FINISHED else self.path
        if path.outcome is Outcome.STEP_LIMIT:
            return f"takes too many steps past t = {figure(path.end)}"
        if path.outcome is Outcome.SLIDING:
            return f"sticks on a jump of the equations at t = {figure(path.end)}"
        cause = "a collision, a blow-up or a point where the equations fail"
        return f"ends near t = {figure(path.end, 4)}, in {cause}"

    def at(self, time: Any) -> list[tuple[Any, Any]]:
        """Each variable's value and error."""
        if time not in self._known:
            after = min(max(bisect_left(self._checks, abs(time), key=abs), 1), _CHECKS)
            near = self._gaps[after - 1 : after + 1] if time else self._gaps[:1]
            self._known[time] = [
                (x, _SAFETY * max(gaps) + self.rounding * abs(x))
                for x, *gaps in zip(self.path.at(time), *near, strict=True)
            ]
        return self._known[time]

    def box(self, time: Any) -> list[Interval]:
        return [intervals.around(value, error) for value, error in self.at(time)]

    def times(self, even: int, a_step: int = 0, most: int = 3000) -> list[Any]:
        """Both ends, `even` times spread between them, and `a_step` more in each step."""
        times = [self.reach * (k + (k + 1) * _GOLDEN % 1) / even for k in range(even)]
        knots = [
            mpmath.mp.zero,
            *(knot for knot in self.path.knots if abs(knot) <= abs(self.reach)),
        ]
        stride = 1 + a_step * len(knots) // most
        for k in range(1, len(knots), stride):
            width = knots[k] - knots[k - 1]
            times += [knots[k - 1] + width * (j + k * _GOLDEN % 1) / a_step for j in range(a_step)]
        return sorted({mpmath.mp.zero, *times, self.reach}, key=abs)

    def stretches(self) -> list[tuple[Any, Any]]:
        """The spans of time from each mark to the next."""
        marks = [mark for mark in self.path.marks if abs(mark) < abs(self.reach)]
        ends = sorted({mpmath.mp.zero, *marks, self.reach}, key=abs)
        return list(pairwise(ends))
