"""The Δv of a pulse as the paper prints it, from printed.toml. This is the thing under test."""

from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

from orbitproof.claims.files import read_claims
from orbitproof.derive.codegen.evaluate import evaluate
from orbitproof.derive.codegen.numpy_namespace import NUMPY
from orbitproof.derive.studies.hill.circular import n
from orbitproof.derive.studies.hover.loop import R, Tp, r0
from orbitproof.numeric.trajectory import Array

PRINTED_CLAIMS = read_claims(Path(__file__).with_name("printed.toml"))

_OURS = {"n": n, "r0": r0, "Tp": Tp, "R": R}
_FORMULA = {str(name): value for name, value in PRINTED_CLAIMS.model.shorthands.items()}["printed"]
PRINTED = _FORMULA.xreplace({symbol: _OURS[symbol.name] for symbol in _FORMULA.free_symbols})


def printed_delta_v(orbits: ArrayLike, delta: ArrayLike) -> Array:
    """In the paper's canonical units, for an interval in orbits and `delta` = R / r0."""
    values = {n: 1.0, r0: 1.0, R: delta, Tp: 2 * np.pi * np.asarray(orbits)}
    return np.asarray(evaluate((PRINTED,), values, NUMPY)[0])
