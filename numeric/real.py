"""Running a graph on mpmath's real numbers, where whatever is not real is NaN."""

from collections.abc import Sequence
from typing import Any

import mpmath

from orbitproof.numeric.graph import Graph, Node, apply
from orbitproof.numeric.namespaces import MPMATH

# Past this binary exponent a number counts as overflowed: a function of it could take for ever.
_LARGEST_EXPONENT = 1 << 16


def apply_real(node: Node, args: Sequence[Any], inputs: Sequence[Any] = ()) -> Any:
    """One node at the working precision."""
    try:
        value = apply(node, args, inputs, MPMATH)
    except ZeroDivisionError:
        return mpmath.nan
    if isinstance(value, bool):
        return value
    if isinstance(value, mpmath.mpc):
        return mpmath.nan
    value = +value
    return value * mpmath.inf if value.exp > _LARGEST_EXPONENT else value


def evaluate_real(graph: Graph, inputs: Sequence[Any]) -> list[Any]:
    """The outputs at the working precision. A branch that is not taken does no harm."""
    values: list[Any] = []
    for node in graph.nodes:
        values.append(apply_real(node, [values[arg] for arg in node.args], inputs))
    return [values[output] for output in graph.outputs]
