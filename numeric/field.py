"""First-order differential equations and their events, as functions over a namespace."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from orbitproof.numeric.errors import NumericError
from orbitproof.numeric.graph import Graph, trace


@dataclass(frozen=True)
class VectorField:
    """`rates(t, state, parameters, xp)` gives the rate of each of `states` variables."""

    rates: Callable[[Any, Sequence[Any], Sequence[Any], Any], Sequence[Any]]
    states: int
    parameters: int = 0


@dataclass(frozen=True)
class Event:
    """A change of sign to look for, and whether it ends the run.

    `condition` is an expression in the system's symbols or, for a `VectorField`, a function with
    the arguments of its `rates`. `direction` is 1 for rising only, -1 for falling only and 0 for
    both, as met along the run: a backward run meets a rising function falling, as in SciPy.
    """

    condition: Any
    terminal: bool = False
    direction: int = 0

    def __post_init__(self) -> None:
        if self.direction not in (-1, 0, 1):
            raise NumericError(f"an event's direction is -1, 0 or 1, not {self.direction!r}")
        if self.terminal not in (False, True):
            raise NumericError(f"an event's terminal is True or False, not {self.terminal!r}")


@dataclass(frozen=True)
class Problem:
    """A traced field with its events.

    The graph takes the states, the time and the parameters, in that order, and gives the rates
    and then the events' conditions.
    """

    graph: Graph
    states: int
    terminal: tuple[bool, ...]
    direction: tuple[int, ...]

    @property
    def parameters(self) -> int:
        return self.graph.inputs - self.states - 1

    @property
    def events(self) -> int:
        return len(self.terminal)

    def __hash__(self) -> int:
        return hash(self.graph.digest)


@lru_cache(maxsize=256)
def trace_problem(field: VectorField, events: tuple[Event, ...]) -> Problem:
    """Record the graph of a field and its events."""

    def rates_and_conditions(*inputs: Any, xp: Any) -> list[Any]:
        at = (inputs[field.states], inputs[: field.states], inputs[field.states + 1 :], xp)
        rates = list(field.rates(*at))
        if len(rates) != field.states:
            raise NumericError(f"the field gives {len(rates)} rates for {field.states} states")
        return rates + [event.condition(*at) for event in events]

    return Problem(
        trace(rates_and_conditions, field.states + 1 + field.parameters),
        field.states,
        tuple(bool(event.terminal) for event in events),
        tuple(int(event.direction) for event in events),
    )
