"""Running SymPy expressions over an array namespace, with no source text in between."""

import operator
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache
from typing import Any

import mpmath
import sympy as sp

from orbitproof.derive.codegen.constants import FOLDED_DIGITS, folded_spelling
from orbitproof.derive.codegen.lowering import Node, in_order, lower

_OPERATORS: dict[str, Callable[..., Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "**": operator.pow,
    "neg": operator.neg,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "&": operator.and_,
    "|": operator.or_,
}


def evaluate(expressions: Iterable[Any], values: Mapping[Any, Any], xp: Any) -> tuple[Any, ...]:
    """The expressions' values over the namespace `xp`, given a value for each symbol."""
    return _remembered(tuple(expressions), tuple(values))(*values.values(), xp=xp)


def as_function(
    expressions: Iterable[Any], arguments: Sequence[sp.Basic]
) -> Callable[..., tuple[Any, ...]]:
    """What the Python printer would write, as a function `f(*arguments, xp)` in memory."""
    roots = lower(expressions, arguments)
    order = list(in_order(roots, branches=False))

    def function(*values: Any, xp: Any) -> tuple[Any, ...]:
        inputs: Sequence[Any] = xp.inputs(*values) if values else ()
        known = _run(order, inputs, xp, {})
        results = tuple(known[root] for root in roots)
        return tuple(xp.outputs(results, inputs[0])) if values else results

    return function


_remembered = lru_cache(maxsize=256)(as_function)


def _run(
    order: Iterable[Node], inputs: Sequence[Any], xp: Any, known: dict[Node, Any]
) -> dict[Node, Any]:
    def branch(root: Node) -> Callable[[], Any]:
        return lambda: _run(in_order([root], branches=False), inputs, xp, dict(known))[root]

    for node in order:
        if node in known:
            continue
        op, args = node.op, node.args
        if op in _OPERATORS:
            value = _OPERATORS[op](*[known[arg] for arg in args])
        elif op == "input":
            value = inputs[node.value]
        elif op == "literal":
            value = node.value
        elif op == "number":
            value = xp.number(node.value)
        elif op == "pi":
            value = xp.pi
        elif op == "folded":
            value = xp.number(_folded(node.value, FOLDED_DIGITS + mpmath.mp.dps))
        elif op == "where":
            value = xp.where(known[args[0]], branch(args[1]), branch(args[2]))
        else:
            value = getattr(xp, op)(*[known[arg] for arg in args])
        known[node] = value
    return known


_folded = lru_cache(maxsize=256)(folded_spelling)
