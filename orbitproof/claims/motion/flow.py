"""Integrating a model's equations, in arbitrary precision or compiled."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

import mpmath
import sympy as sp

from orbitproof.claims.readings import Inconclusive
from orbitproof.derive.codegen.evaluate import as_function
from orbitproof.derive.errors import DerivationError
from orbitproof.numeric.errors import NumericError
from orbitproof.numeric.field import Event, VectorField
from orbitproof.numeric.taylor.precise import integrate_precisely
from orbitproof.numeric.trajectory import Outcome, Trajectory

DOUBLE_DIGITS = 16  # up to this many, a run is compiled
_KEPT_PATHS = 12
_STALLED = 1e-13  # a step this short, for the time elapsed, ends a run
_MOST_COMPILED_STEPS = 500_000


class _Stalled(Exception):
    """The steps have shrunk to nothing at this time."""


@dataclass(frozen=True)
class Path:
    """A run from time 0. `knots` end its steps, and `marks` are the watched zeros."""

    start: list[Any]
    end: Any
    outcome: Outcome
    knots: list[Any]
    marks: list[Any]
    state_at: Callable[[Any], Any]

    def at(self, time: Any) -> list[Any]:
        return list(map(mpmath.mpmathify, self.state_at(time))) if time and self.end else self.start


class Flow:
    """The system `rates`, with the zeros of the `watched` quantities marked along a run."""

    def __init__(
        self, rates: Mapping[sp.Symbol, sp.Expr], time: sp.Symbol, watched: Sequence[sp.Expr]
    ) -> None:
        symbols = sp.Tuple(*rates.values(), *watched).free_symbols
        self.parameters = list(sp.ordered(symbols - {*rates, time}))
        self._paths: dict[Any, Path] = {}

        def traced(outputs: Sequence[sp.Expr]) -> Callable[..., Any]:
            function = as_function(outputs, [time, *rates, *self.parameters])
            return lambda t, y, p, xp: function(t, *y, *p, xp=xp)

        def event(condition: sp.Expr) -> Event:
            function = traced([condition])
            return Event(lambda *at: function(*at)[0])

        try:
            self._field = VectorField(traced([*rates.values()]), len(rates), len(self.parameters))
            self._events = [event(condition) for condition in watched]
        except DerivationError as error:
            raise Inconclusive(f"The equations cannot be integrated: {error}.") from None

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
            try:
                if not path or path.outcome is Outcome.FINISHED:
                    path = (
                        self._precisely(start, parameters, end, digits, most_steps)
                        if digits > DOUBLE_DIGITS
                        else self._compiled(start, parameters, end, digits)
                    )
            except (NumericError, DerivationError) as error:
                raise Inconclusive(f"The equations cannot be integrated: {error}.") from None
            if most_steps is None or path.outcome is not Outcome.STEP_LIMIT:
                self._paths[key] = path
            if len(self._paths) > _KEPT_PATHS:
                del self._paths[next(iter(self._paths))]
        return path

    def _precisely(
        self, start: list[Any], parameters: list[Any], end: Any, digits: int, most_steps: int | None
    ) -> Path:
        fractions = [0.0]

        def stepped(fraction: float) -> None:
            if 0 < fraction - fractions[-1] < _STALLED * fraction and fraction < 1:
                raise _Stalled(end * fraction)
            fractions.append(fraction)

        try:
            run = integrate_precisely(
                self._field,
                (0, end),
                start,
                parameters=parameters,
                digits=digits,
                events=self._events,
                max_steps=most_steps,
                progress=stepped,
            )
        except _Stalled as stalled:
            # Each further digit of the way to a singularity takes as many steps as the last.
            end = stalled.args[0] * (1 - 1e-5)
            short = self._precisely(start, parameters, end, digits, most_steps)
            return replace(short, outcome=Outcome.SINGULARITY)
        assert run.sol is not None
        knots = [end * fraction for fraction in fractions[1:]]
        return Path(start, run.t_end, run.outcome, knots, _marks(run), run.sol)

    def _compiled(self, start: list[Any], parameters: list[Any], end: Any, digits: int) -> Path:
        from orbitproof.numeric.taylor.integrate import integrate

        run = integrate(
            self._field,
            (0.0, float(end)),
            list(map(float, start)),
            parameters=list(map(float, parameters)),
            tol=10.0**-digits,
            events=self._events,
            dense_output=True,
            max_steps=_MOST_COMPILED_STEPS,
        )

        def state_at(time: Any) -> Any:
            assert run.sol is not None
            return run.sol(min(float(time), run.t_end, key=abs))

        end = end if run.outcome is Outcome.FINISHED else mpmath.mpf(run.t_end)
        return Path(start, end, run.outcome, [*map(mpmath.mpf, run.t[1:])], _marks(run), state_at)


def _marks(run: Trajectory) -> list[Any]:
    return [mpmath.mpmathify(time) for times in run.t_events for time in times]


@lru_cache(maxsize=2)
def flow_of(
    rates: tuple[tuple[sp.Symbol, sp.Expr], ...], time: sp.Symbol, watched: tuple[sp.Expr, ...]
) -> Flow:
    """A kept `Flow`, so that a claim's checks and its repair share their runs."""
    return Flow(dict(rates), time, watched)
