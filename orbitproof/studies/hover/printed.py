"""The Δv of a pulse as the paper prints it. This is the thing under test."""

import numpy as np
import sympy as sp
from numpy.typing import ArrayLike

from orbitproof.derive.codegen.evaluate import evaluate
from orbitproof.derive.codegen.numpy_namespace import NUMPY
from orbitproof.derive.studies.hill.circular import n
from orbitproof.derive.studies.hover.loop import C2, R, Tp, r0
from orbitproof.numeric.trajectory import Array

_SINE = sp.sin(n * Tp / 2)

PRINTED_C2 = 3 * n * Tp * sp.cos(n * Tp / 2) - 8 * _SINE
PRINTED_IN_C2 = (6 * n**2 * R * r0 ** sp.Rational(3, 2) * Tp * sp.Abs(_SINE)) / sp.sqrt(
    (R - r0) * (-3 * n * R * Tp + r0 * C2 + 8 * R * _SINE) * (3 * n * R * Tp + (R - r0) * C2)
)
PRINTED = PRINTED_IN_C2.subs(C2, PRINTED_C2)


def printed_delta_v(orbits: ArrayLike, delta: ArrayLike) -> Array:
    """In the paper's canonical units, for an interval in orbits and `delta` = R / r0."""
    values = {n: 1.0, r0: 1.0, R: delta, Tp: 2 * np.pi * np.asarray(orbits)}
    return np.asarray(evaluate((PRINTED,), values, NUMPY)[0])
