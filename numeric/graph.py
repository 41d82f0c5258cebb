"""Expression graphs, recorded by running a function on a namespace of tracing values."""

import hashlib
import math
import numbers
import operator
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, partial
from typing import Any, NamedTuple

from orbitproof.numeric.errors import NumericError
from orbitproof.numeric.namespaces import UNARY

ARITHMETIC = ("add", "sub", "mul", "truediv", "neg", "pow")
CONDITIONS = ("lt", "le", "eq", "ne", "and_", "or_")
FUNCTIONS = (*UNARY, "abs", "atan2", "minimum", "maximum", "mod", "held")
# Whole powers up to this are multiplied out, which also serves a base of zero.
_LARGEST_MULTIPLIED_POWER = 1024
_LARGEST_FOLDED_BITS = 8192


class Node(NamedTuple):
    """An operation on earlier nodes. `value` is a number's value, or an input's position."""

    op: str
    args: tuple[int, ...] = ()
    value: Any = None


@dataclass(frozen=True)
class Graph:
    """Straight-line code with every repeated subexpression shared. Nodes follow their arguments."""

    nodes: tuple[Node, ...]
    inputs: int
    outputs: tuple[int, ...]

    @cached_property
    def digest(self) -> str:
        return hashlib.sha256(repr((self.nodes, self.inputs, self.outputs)).encode()).hexdigest()

    def __call__(self, *inputs: Any, xp: Any) -> tuple[Any, ...]:
        """Run on any namespace, like the function that was traced."""
        values: list[Any] = []
        for node in self.nodes:
            values.append(apply(node, [values[arg] for arg in node.args], inputs, xp))
        return tuple(values[output] for output in self.outputs)


def apply(node: Node, args: Sequence[Any], inputs: Sequence[Any], xp: Any) -> Any:
    """The value of one node on a namespace, given the values of its arguments."""
    if node.op in ARITHMETIC or node.op in CONDITIONS:
        return getattr(operator, node.op)(*args)
    match node.op:
        case "input":
            return inputs[node.value]
        case "number":
            return xp.number(node.value)
        case "pi":
            return xp.pi
        case "held" if not isinstance(xp, Tracer):
            return args[0]
        case "where":
            return xp.where(args[0], lambda: args[1], lambda: args[2])
    return getattr(xp, node.op)(*args)


def reachable(nodes: Sequence[Node], roots: Iterable[int]) -> list[int]:
    """The nodes that `roots` depend on, themselves included, arguments first."""
    seen = set(roots)
    waiting = list(seen)
    while waiting:
        fresh = set(nodes[waiting.pop()].args) - seen
        seen |= fresh
        waiting.extend(fresh)
    return sorted(seen)


def _operator(op: str, swapped: bool = False) -> Callable[["Traced", Any], "Traced"]:
    def method(self: "Traced", other: Any) -> "Traced":
        if not isinstance(other, Traced | numbers.Real):
            return NotImplemented  # type: ignore[no-any-return]
        return self.tracer.record(op, *((other, self) if swapped else (self, other)))

    return method


class Traced:
    """A value that records what is done to it."""

    __slots__ = ("index", "tracer")

    def __init__(self, tracer: "Tracer", index: int) -> None:
        self.tracer = tracer
        self.index = index

    __add__, __radd__ = _operator("add"), _operator("add", swapped=True)
    __sub__, __rsub__ = _operator("sub"), _operator("sub", swapped=True)
    __mul__, __rmul__ = _operator("mul"), _operator("mul", swapped=True)
    __truediv__, __rtruediv__ = _operator("truediv"), _operator("truediv", swapped=True)
    __pow__, __rpow__ = _operator("pow"), _operator("pow", swapped=True)
    __lt__, __gt__ = _operator("lt"), _operator("lt", swapped=True)
    __le__, __ge__ = _operator("le"), _operator("le", swapped=True)
    __eq__, __ne__ = _operator("eq"), _operator("ne")  # type: ignore[assignment]
    __and__, __or__ = _operator("and_"), _operator("or_")

    def __neg__(self) -> "Traced":
        return self.tracer.record("neg", self)

    def __pos__(self) -> "Traced":
        return self

    def __abs__(self) -> "Traced":
        return self.tracer.record("abs", self)

    def __bool__(self) -> bool:
        raise NumericError("a compiled function cannot branch on its inputs with `if`: use where")

    @property
    def node(self) -> Node:
        return self.tracer.nodes[self.index]

    @property
    def rational(self) -> Fraction | None:
        """The value, if this is a plain finite number."""
        value = self.node.value
        return value if isinstance(value, Fraction) else None


class Tracer:
    """The namespace that records a graph. It simplifies only where no rounding changes.

    Beyond the other namespaces it has `held(x)`, which is x but counts as constant over a Taylor
    step: `cheap + held(careful - cheap)` takes its value from one form of a formula and its
    derivatives from another.
    """

    def __init__(self) -> None:
        self.nodes: list[Node] = []
        self._indices: dict[Node, int] = {}

    def __getattr__(self, name: str) -> Callable[..., Traced]:
        if name not in FUNCTIONS:
            raise AttributeError(name)
        return partial(self.record, name)

    @property
    def pi(self) -> Traced:
        return self._intern(Node("pi"))

    def input(self, position: int) -> Traced:
        return self._intern(Node("input", (), position))

    def number(self, value: Any) -> Traced:
        if isinstance(value, Traced):
            return value
        if isinstance(value, numbers.Integral):
            value = int(value)
        elif not isinstance(value, str | Fraction):
            value = float(value)
        try:
            return self._intern(Node("number", (), Fraction(value)))
        except (ValueError, OverflowError):
            special = float(value)
            return self._intern(Node("number", (), math.nan if math.isnan(special) else special))

    def inputs(self, *values: Any) -> tuple[Traced, ...]:
        return tuple(map(self.number, values))

    def outputs(self, values: Iterable[Any], like: Any = None) -> tuple[Traced, ...]:
        return self.inputs(*values)

    def where(
        self, condition: Any, if_true: Callable[[], Any], if_false: Callable[[], Any]
    ) -> Traced:
        if not isinstance(condition, Traced):
            return self.number(if_true() if condition else if_false())
        return self.record("where", condition, if_true(), if_false())

    def record(self, op: str, *operands: Any) -> Traced:
        args = self.inputs(*operands)
        if op in ARITHMETIC and (simpler := self._simplify(op, *args)) is not None:
            return simpler
        indices = [arg.index for arg in args]
        return self._intern(Node(op, tuple(sorted(indices) if op in ("add", "mul") else indices)))

    def graph(self, inputs: int, outputs: Iterable[Any]) -> Graph:
        """What has been recorded, less the nodes that no output needs."""
        roots = [self.number(output).index for output in outputs]
        position = {old: new for new, old in enumerate(reachable(self.nodes, roots))}
        nodes = (self.nodes[old] for old in position)
        return Graph(
            tuple(node._replace(args=tuple(position[arg] for arg in node.args)) for node in nodes),
            inputs,
            tuple(position[root] for root in roots),
        )

    def _intern(self, node: Node) -> Traced:
        index = self._indices.setdefault(node, len(self.nodes))
        if index == len(self.nodes):
            self.nodes.append(node)
        return Traced(self, index)

    def _simplify(self, op: str, first: Traced, second: Traced | None = None) -> Traced | None:
        left = first.rational
        if second is None:
            if first.node.op == "neg":
                return Traced(self, first.node.args[0])
            return None if left is None else self.number(-left)
        right = second.rational
        if op == "pow":
            return None if right is None else self._rational_power(first, right)
        if left is not None and right is not None and (op != "truediv" or right):
            folded = getattr(operator, op)(left, right)
            if (folded.numerator * folded.denominator).bit_length() < _LARGEST_FOLDED_BITS:
                return self.number(folded)
        match op, left, right:
            case ("add" | "sub", _, 0) | ("mul" | "truediv", _, 1) | ("mul", 0, _):
                return first
            case ("add", 0, _) | ("mul", 1, _) | ("mul", _, 0):
                return second
            case ("sub", 0, _) | ("mul", -1, _):
                return -second
            case ("mul" | "truediv", _, -1):
                return -first
        return None

    def _rational_power(self, base: Traced, exponent: Fraction) -> Traced | None:
        if exponent == Fraction(1, 2):
            return self.record("sqrt", base)
        if exponent == -1:
            return 1 / base
        if exponent.denominator != 1 or not 0 <= exponent <= _LARGEST_MULTIPLIED_POWER:
            return None
        result = self.number(1)
        for bit in bin(int(exponent))[2:]:
            result = result * result * (base if bit == "1" else 1)
        return result


def trace(function: Callable[..., Iterable[Any]], inputs: int) -> Graph:
    """The graph of `function(*inputs, xp=...)`, which returns a sequence of values."""
    tracer = Tracer()
    return tracer.graph(inputs, function(*map(tracer.input, range(inputs)), xp=tracer))
