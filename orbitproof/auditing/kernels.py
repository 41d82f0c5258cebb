"""Whether a generated function computes what its derivation says."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

import mpmath
import numpy as np

from orbitproof.derive.codegen.reference import DOUBLE_ROUNDOFF
from orbitproof.derive.codegen.samples import samples
from orbitproof.derive.routine import Routine
from orbitproof.numeric.errors import NumericError
from orbitproof.numeric.kernel import Kernel
from orbitproof.numeric.namespaces import MPMATH

# In this precision a wrong term shows even if doubles would lose it beside the others.
_PRECISE_BITS = 130


def kernel_fault(routine: Routine, function: Callable[..., Any]) -> str:
    """How the function differs from the routine, in NumPy, mpmath or machine code; or nothing."""
    points = list(samples(routine))
    if not points:
        return "it was not checked, since no point was found at which all its outputs are finite"
    for form, run, roundoff in _forms(function, len(routine.arguments)):
        for point, references in points:
            found = run(*point)
            if len(found) != len(references):
                return f"it gives {len(found)} values, and its derivation {len(references)}"
            for name, value, reference in zip(routine.outputs, found, references, strict=True):
                if not reference.admits(value, roundoff):
                    where = ", ".join(
                        f"{symbol} = {x:.6g}"
                        for symbol, x in zip(routine.arguments, point, strict=True)
                    )
                    return (
                        f"in {form} it gives {name} = {mpmath.nstr(mpmath.mpmathify(value), 17)}, "
                        f"and its derivation {mpmath.nstr(reference.value, 17)}, at {where}"
                    )
    return ""


def _forms(
    function: Callable[..., Any], inputs: int
) -> Iterator[tuple[str, Callable[..., Sequence[Any]], float]]:
    def in_numpy(*point: float) -> Any:
        with np.errstate(all="ignore"):
            return tuple(map(float, function(*point)))

    def in_mpmath(*point: float) -> Any:
        with mpmath.workprec(_PRECISE_BITS):
            return function(*point, xp=MPMATH)

    yield "NumPy", in_numpy, DOUBLE_ROUNDOFF
    yield "mpmath", in_mpmath, 2.0**-_PRECISE_BITS
    try:
        kernel = Kernel.trace(function, inputs=inputs)
    except NumericError:  # the compiler refuses it, so no study can run it compiled
        return
    yield "machine code", kernel, DOUBLE_ROUNDOFF
