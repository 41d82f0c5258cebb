"""Integrating a model's equations, across the kinks and jumps that a Taylor series cannot cross.

Each `abs`, `sign`, `min`, `max` and `floor` is frozen on its present branch by a parameter. The run
stops where the branch changes, and starts again on the next one.
"""

from bisect import bisect_left
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any

import mpmath
import sympy as sp

from orbitproof.claims.precise.calculus import subexpressions
from orbitproof.claims.readings import Inconclusive
from orbitproof.derive.codegen.evaluate import as_function
from orbitproof.derive.errors import DerivationError
from orbitproof.numeric.errors import NumericError
from orbitproof.numeric.field import Event, VectorField
from orbitproof.numeric.namespaces import MPMATH
from orbitproof.numeric.taylor.precise import integrate_precisely
from orbitproof.numeric.trajectory import Outcome, Trajectory

DOUBLE_DIGITS = 16  # up to this many, a run is compiled
_KEPT_PATHS = 12
_STALLED = 1e-13  # a step this short, for the time elapsed, ends a run
_MOST_COMPILED_STEPS = 500_000


class _Stalled(Exception):
    """The steps have shrunk to nothing at this time."""


@dataclass
class Path:
    """A run from time 0. `knots` end its steps; `marks` are its switches and watched zeros."""

    start: list[Any]
    direction: int
    end: Any = mpmath.mp.zero
    outcome: Outcome = Outcome.FINISHED
    knots: list[Any] = field(default_factory=list)
    marks: list[Any] = field(default_factory=list)
    _legs: list[tuple[Any, Callable[[Any], Any]]] = field(default_factory=list)

    def add(self, run: Trajectory, to_time: Callable[[Any], Any]) -> None:
        self.end, sol = mpmath.mpmathify(run.t_end), run.sol
        assert sol is not None
        if run.steps:
            self._legs.append((self.direction * self.end, lambda time: sol(to_time(time))))
        self.marks += [mpmath.mpmathify(time) for times in run.t_events for time in times]

    def at(self, time: Any) -> list[Any]:
        if not time or not self._legs:
            return self.start
        index = bisect_left(self._legs, self.direction * time, key=lambda leg: leg[0])
        return [mpmath.mpmathify(x) for x in self._legs[min(index, len(self._legs) - 1)][1](time)]


@dataclass(frozen=True)
class _Switch:
    """`branch` is the sign of `quantity`, or else its floor."""

    branch: sp.Dummy
    quantity: sp.Expr
    is_floor: bool

    def margin(self, step: int) -> sp.Expr:
        """What is positive on the branch, and falls through zero on leaving it by `step`."""
        if self.is_floor:
            return step * (self.branch + int(step > 0) - self.quantity)
        return self.branch * self.quantity


class Flow:
    """The system `rates`, with the zeros of the `watched` quantities marked along a run."""

    def __init__(
        self, rates: Mapping[sp.Symbol, sp.Expr], time: sp.Symbol, watched: Sequence[sp.Expr]
    ) -> None:
        self._moving = {*rates, time}
        self._switches: list[_Switch] = []
        self._paths: dict[Any, Path] = {}
        expressions = [*rates.values(), *watched]
        self.parameters = list(sp.ordered(sp.Tuple(*expressions).free_symbols - self._moving))
        smooth = self._frozen(expressions)
        branches = [switch.branch for switch in self._switches]
        arguments = [time, *rates, *self.parameters, *branches]

        def traced(outputs: Sequence[sp.Expr]) -> Callable[..., Any]:
            function = as_function(outputs, arguments)
            return lambda t, y, p, xp: function(t, *y, *p, xp=xp)

        def event(condition: sp.Expr, **options: Any) -> Event:
            function = traced([condition])
            return Event(lambda *at: function(*at)[0], **options)

        self._exits = [
            (index, step)
            for index, switch in enumerate(self._switches)
            for step in ((1, -1) if switch.is_floor else (0,))
        ]
        margins = [self._switches[index].margin(step) for index, step in self._exits]
        slacks = [sp.Dummy(real=True) for _ in margins]
        arguments += slacks
        size = len(rates)
        try:
            self._field = VectorField(traced(smooth[:size]), size, len(arguments) - size - 1)
            self._quantities = traced([switch.quantity for switch in self._switches])
            self._margins = traced(margins)
            self._events = [
                event(margin + slack, terminal=True, direction=-1)
                for margin, slack in zip(margins, slacks, strict=True)
            ]
            self._events += [event(condition) for condition in smooth[size:]]
        except DerivationError as error:
            raise Inconclusive(f"The equations cannot be integrated: {error}.") from None

    def _frozen(self, expressions: list[sp.Expr]) -> list[sp.Expr]:
        def branch(quantity: sp.Expr, is_floor: bool = False) -> sp.Dummy:
            for known in self._switches:
                if (known.quantity, known.is_floor) == (quantity, is_floor):
                    return known.branch
            self._switches.append(_Switch(sp.Dummy(real=True), quantity, is_floor))
            return self._switches[-1].branch

        done: dict[sp.Basic, sp.Basic] = {}
        for node in subexpressions(expressions):
            args = [done[argument] for argument in node.args]
            kinked = node.func in (sp.Abs, sp.sign, sp.Heaviside, sp.floor, sp.Max, sp.Min)
            if not kinked or not node.free_symbols & self._moving:
                done[node] = node if tuple(args) == node.args else node.func(*args)
            elif node.func in (sp.Max, sp.Min):
                sense, total = (1 if node.func is sp.Max else -1), args[0]
                for other in args[1:]:
                    total = (total + other + sense * branch(total - other) * (total - other)) / 2
                done[node] = total
            elif node.func is sp.Heaviside:
                done[node] = (1 + branch(args[0])) / 2
            else:
                done[node] = branch(args[0], node.func is sp.floor) * (
                    args[0] if node.func is sp.Abs else 1
                )
        return [done[expression] for expression in expressions]

    def run(
        self,
        start: list[Any],
        parameters: list[Any],
        end: Any,
        digits: int,
        most_steps: int | None = None,
    ) -> Path:
        """The motion from time 0 towards `end`, with a relative error of 10^-digits a step.

        The start is nudged by as much, so that two runs differ wherever the motion is sensitive.
        """
        with mpmath.workdps(digits + 6):
            nudge = mpmath.mpf(10) ** -digits
            start = [+x * (1 + nudge * (-1) ** i / (i + 1)) for i, x in enumerate(start)]
            parameters, end = [+x for x in parameters], +end
            key = (*start, *parameters, end < 0, digits)
            if (path := self._paths.get(key)) and abs(path.end) >= abs(end):
                return replace(path, outcome=Outcome.FINISHED)  # a longer run holds this one
            if not path or path.outcome is Outcome.FINISHED:
                path = self._run(start, parameters, end, digits, most_steps)
            if most_steps is None or path.outcome is not Outcome.STEP_LIMIT:
                self._paths[key] = path
            if len(self._paths) > _KEPT_PATHS:
                del self._paths[next(iter(self._paths))]
        return path

    def _run(
        self, start: list[Any], parameters: list[Any], end: Any, digits: int, most_steps: int | None
    ) -> Path:
        path = Path(start, 1 if end >= 0 else -1)
        branches = self._first_branches(start, parameters)
        state, instant_switches = start, 0
        while path.end != end and path.outcome is Outcome.FINISHED:
            before, left = path.end, None if most_steps is None else most_steps - len(path.knots)
            try:
                known = [*parameters, *branches]
                slacks = self._slacks(path.end, state, known, digits)
                run = self._leg(path, state, [*known, *slacks], end, digits, left)
            except _Stalled as stalled:
                # Each further digit of the way to a singularity takes as many steps as the last.
                short = self._run(
                    start, parameters, stalled.args[0] * (1 - 1e-5), digits, most_steps
                )
                return replace(short, outcome=Outcome.SINGULARITY)
            except (NumericError, DerivationError, ZeroDivisionError) as error:
                raise Inconclusive(f"The equations cannot be integrated: {error}.") from None
            if run.outcome is not Outcome.EVENT:
                path.outcome = run.outcome
                break
            assert run.stopped_by is not None
            index, step = self._exits[run.stopped_by]
            branches[index] = branches[index] + step if step else -branches[index]
            state = list(run.y_end)
            is_instant = abs(path.end - before) < abs(end) * mpmath.mpf(10) ** (-digits // 2)
            instant_switches = instant_switches + 1 if is_instant else 0
            if instant_switches > 2 * len(self._exits) + 2:
                path.outcome = Outcome.SINGULARITY
        return path

    def _leg(
        self,
        path: Path,
        state: list[Any],
        parameters: list[Any],
        end: Any,
        digits: int,
        most_steps: int | None,
    ) -> Trajectory:
        begin = path.end
        if digits > DOUBLE_DIGITS:

            def stepped(fraction: float) -> None:
                knot, last = begin + (end - begin) * fraction, path.knots[-1] if path.knots else 0
                if 0 < abs(knot - last) < _STALLED * abs(knot - begin) and fraction < 1:
                    raise _Stalled(knot)
                path.knots.append(knot)

            run = integrate_precisely(
                self._field,
                (begin, end),
                state,
                parameters=parameters,
                digits=digits,
                events=self._events,
                max_steps=most_steps,
                progress=stepped,
            )
            path.add(run, lambda time: time)
            return run
        from orbitproof.numeric.taylor.integrate import integrate

        run = integrate(
            self._field,
            (float(begin), float(end)),
            list(map(float, state)),
            parameters=list(map(float, parameters)),
            tol=10.0**-digits,
            events=self._events,
            dense_output=True,
            max_steps=_MOST_COMPILED_STEPS,
        )
        low, high = sorted((float(begin), run.t_end))
        path.add(run, lambda time: min(max(float(time), low), high))
        path.knots += map(mpmath.mpf, run.t[1:])
        path.end = end if run.outcome is Outcome.FINISHED else path.end
        return run

    def _slacks(self, time: Any, state: list[Any], known: list[Any], digits: int) -> list[Any]:
        """What each margin needs for a leg to start strictly inside, so that no exit is missed."""
        if not self._exits:
            return []
        state = [mpmath.mpmathify(x) for x in state]
        blank = [*known, *[mpmath.mp.zero] * len(self._exits)]
        margins = self._margins(time, state, blank, MPMATH)
        # The margins' own scale is that of their change under a rounding of the state.
        nudge = 1 + mpmath.mpf(10) ** (1 - digits)
        moved = self._margins(time * nudge, [x * nudge for x in state], blank, MPMATH)
        least = mpmath.mpf(10) ** (-8 * digits)
        floors = [abs(a - b) + least for a, b in zip(margins, moved, strict=True)]
        return [
            max(floor - m.real, mpmath.mp.zero) for m, floor in zip(margins, floors, strict=True)
        ]

    def _first_branches(self, start: list[Any], parameters: list[Any]) -> list[Any]:
        branches = [mpmath.mp.one] * len(self._switches)
        unused = [mpmath.mp.zero] * len(self._exits)
        for index, switch in enumerate(self._switches):  # an outer one depends on the inner ones
            try:
                value = self._quantities(
                    mpmath.mp.zero, start, [*parameters, *branches, *unused], MPMATH
                )[index].real
            except ZeroDivisionError:
                continue
            branches[index] = (
                mpmath.floor(value) if switch.is_floor else mpmath.sign(value) or branches[index]
            )
        return branches


@lru_cache(maxsize=2)
def flow_of(
    rates: tuple[tuple[sp.Symbol, sp.Expr], ...], time: sp.Symbol, watched: tuple[sp.Expr, ...]
) -> Flow:
    """A kept `Flow`, so that a claim's checks and its repair share their runs."""
    return Flow(dict(rates), time, watched)
