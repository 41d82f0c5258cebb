"""Motion near a Kepler orbit: the variational and Clohessy-Wiltshire equations, and solutions."""

from functools import cache

from orbitproof.derive.routine import Routine
from orbitproof.derive.steps import Derivation
from orbitproof.derive.studies.hill import circular, eccentric, two_body


@cache
def derivations() -> tuple[Derivation, ...]:
    return (
        two_body.variational_equations(),
        two_body.turning_axes(),
        circular.clohessy_wiltshire(),
        circular.transition(),
        eccentric.element_derivatives(),
        eccentric.transition(),
    )


@cache
def routines() -> tuple[Routine, ...]:
    return (*two_body.routines(), *circular.routines(), *eccentric.routines())
