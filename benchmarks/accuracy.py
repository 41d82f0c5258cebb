"""Bringing contenders to equal accuracy before they are timed."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

from timing import race

TOLERANCES = [10 ** -(halves / 2) for halves in range(10, 35)]
# Takes a tolerance, compiles, and gives a function that does the whole job.
Contender = Callable[[float], Callable[[], Any]]


@dataclass(frozen=True)
class Entry:
    tol: float
    error: float
    seconds: float


def loosest(contender: Contender, error_of: Callable[[Any], float], goal: float) -> float:
    """The loosest tolerance that meets the goal, provided that the next tighter one does too.

    The second condition keeps a lucky cancellation of errors from winning.
    """
    met = None
    for tol in TOLERANCES:
        if error_of(contender(tol)()) > goal:
            met = None
        elif met is None:
            met = tol
        else:
            return met
    return met or TOLERANCES[-1]


def race_at(
    goal: float,
    error_of: Callable[[Any], float],
    ours: Contender,
    peer: Callable[..., Callable[[], Any]],
    settings: Mapping[str, Mapping[str, Any]],
    **timing: Any,
) -> dict[str, Entry]:
    """Time orbitproof and each of a peer's settings, at the tolerance that each tool needs."""
    variants = {name: partial(peer, **options) for name, options in settings.items()}
    tols = dict.fromkeys(variants, loosest(next(iter(variants.values())), error_of, goal))
    tols = {"orbitproof": loosest(ours, error_of, goal), **tols}
    runs = {name: {"orbitproof": ours, **variants}[name](tol) for name, tol in tols.items()}
    errors = {name: error_of(run()) for name, run in runs.items()}
    seconds = race(runs, **timing)
    return {name: Entry(tols[name], errors[name], seconds[name]) for name in runs}


def rows(entries: Mapping[str, Entry]) -> list[tuple[Any, ...]]:
    """Name, tolerance, error, time, and time over ours."""
    ours = entries["orbitproof"].seconds
    return [(name, e.tol, e.error, e.seconds, e.seconds / ours) for name, e in entries.items()]
