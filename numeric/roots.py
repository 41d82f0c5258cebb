"""Root isolation for compiled drivers."""

import sys

import numpy as np

from orbitproof.numeric import polynomial
from orbitproof.numeric.jit import inner, jit
from orbitproof.numeric.trajectory import Array

EPSILON = sys.float_info.epsilon

follow_signs = inner(polynomial.follow_signs)


@jit
def sign_changes(
    coefficients: Array, end_value: float, side: float, roots: Array
) -> tuple[int, float]:
    """`follow_signs` on [0, 1], in doubles."""
    scratch = np.empty(len(coefficients))
    return follow_signs(coefficients, 1.0, end_value, side, EPSILON, scratch, roots)
