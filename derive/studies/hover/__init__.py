"""The pogo manoeuvre: hovering below or above a satellite by one radial pulse per loop."""

from functools import cache

from orbitproof.derive.routine import Routine
from orbitproof.derive.steps import Derivation
from orbitproof.derive.studies.hover import arc, loop


@cache
def derivations() -> tuple[Derivation, ...]:
    return (loop.pogo(), loop.box(), loop.true_hover(), arc.exact(), arc.series(), arc.hybrid())


@cache
def routines() -> tuple[Routine, ...]:
    return (*loop.routines(), *arc.routines())
