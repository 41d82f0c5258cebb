"""Tandem flight by a mutual force (Mikkola and Prioroc 2016), with GM = 1 and Earth's radius 1."""

from functools import cache

from orbitproof.derive.routine import Routine
from orbitproof.derive.steps import Derivation
from orbitproof.derive.studies.tandem import distance, motion, oblateness, swing


@cache
def derivations() -> tuple[Derivation, ...]:
    return (
        motion.equations_of_motion(),
        distance.mean_distance(),
        distance.any_power(),
        oblateness.secular_j2(),
        swing.frequency(),
        swing.any_amplitude(),
        distance.clearance(),
    )


@cache
def routines() -> tuple[Routine, ...]:
    return (*motion.routines(), *distance.routines(), *oblateness.routines(), *swing.routines())
