"""The smooth branch of a system with kinks that holds at one point, with guards on its edges."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import Any

import mpmath

from orbitproof.numeric.field import Problem
from orbitproof.numeric.graph import Node, Traced, Tracer, apply
from orbitproof.numeric.real import apply_real

_SIGNS = {"lt": (-1,), "le": (-1, 0), "eq": (0,), "ne": (-1, 1)}
_KINKS = (*_SIGNS, "where", "abs", "sign", "minimum", "maximum", "floor", "mod", "atan2")


def _root_of_square(nodes: Sequence[Node], index: int) -> tuple[int, Fraction] | None:
    """For (x²)^p with p not whole, which hides a kink: the node x, and the power of |x|."""
    op, args, _ = nodes[index]
    power = Fraction(1, 2) if op == "sqrt" else nodes[args[1]].value if op == "pow" else None
    if isinstance(power, Fraction) and power.denominator != 1:
        inner, factors, _ = nodes[args[0]]
        if inner == "mul" and factors[0] == factors[1]:
            return factors[0], 2 * power
    return None


@lru_cache(maxsize=256)
def kink_in(problem: Problem) -> str | None:
    """The name of a function that has a kink or a jump and depends on the state or the time."""
    varying: set[int] = set()
    for index, (op, args, position) in enumerate(problem.graph.nodes):
        if (op == "input" and position <= problem.states) or varying.intersection(args):
            if op in _KINKS:
                return "Piecewise" if op in (*_SIGNS, "where") else op
            if _root_of_square(problem.graph.nodes, index):
                return "the root of a square"
            varying.add(index)
    return None


@dataclass(frozen=True)
class Branch:
    """`problem` has the original's events and then the guards, which are positive on the branch.

    `beyond` gives, for each guard, the node that it guards and that node's choice past it.
    `values` are those of all the events at the point.
    """

    problem: Problem
    parameters: list[Any]
    beyond: list[tuple[int, int]]
    values: list[Any]


class _Chooser:
    """Copies a graph lazily, so that only the branches taken are evaluated and guarded."""

    def __init__(self, problem: Problem, inputs: Sequence[Any], fixed: Mapping[int, int]) -> None:
        self.nodes, self.fixed = problem.graph.nodes, fixed
        self.inputs = list(inputs)
        self.xp = Tracer()
        self.copies: dict[int, Any] = {}  # a Traced, or a bool for a condition
        self.guards: list[tuple[Traced, int, int]] = []
        self._numbers: list[Any] = []

    def copy(self, root: int) -> Traced:
        waiting = [root]
        while waiting:
            op, args, _ = self.nodes[waiting[-1]]
            if op == "where":
                args = (
                    (args[1 if self.copies[args[0]] else 2],)
                    if args[0] in self.copies
                    else args[:1]
                )
            if missing := [arg for arg in args if arg not in self.copies]:
                waiting += missing
            elif (index := waiting.pop()) not in self.copies:
                self.copies[index] = self._copy(index, [self.copies[arg] for arg in args])
        return self.xp.number(self.copies[root])

    def number(self, value: Traced) -> Any:
        for node in self.xp.nodes[len(self._numbers) :]:
            args = [self._numbers[arg] for arg in node.args]
            self._numbers.append(apply_real(node, args, self.inputs))
        return self._numbers[value.index]

    def _copy(self, index: int, args: list[Any]) -> Any:
        node: Node = self.nodes[index]
        if root := _root_of_square(self.nodes, index):
            base = self.copies[root[0]]
            return (base * (self._sign(index, base) or 1)) ** root[1]
        match node.op:
            case "input":
                return self.xp.input(node.value)
            case "where":
                return args[0]
            case "lt" | "le" | "eq" | "ne":
                return self._sign(index, args[0] - args[1]) in _SIGNS[node.op]
            case "sign":
                return self.xp.number(self._sign(index, args[0]))
            case "abs":
                return args[0] * (self._sign(index, args[0]) or 1)
            case "minimum" | "maximum":
                first_greater = self._sign(index, args[0] - args[1]) > 0
                return args[first_greater == (node.op == "minimum")]
            case "floor":
                return self._floor(index, args[0])
            case "mod":
                return args[0] - args[1] * self._floor(index, args[0] / args[1])
            case "atan2":
                return self._angle(index, *args)
        return apply(node, args, (), self.xp)

    def _sign(self, index: int, value: Traced) -> int:
        number = self.number(value)
        sign = self.fixed.get(index, int(number > 0) - int(number < 0))
        # Exactly zero is a branch of its own, which ends as soon as the value stirs.
        for beyond in (-sign,) if sign else (-1, 1):
            self.guards.append((-beyond * value, index, beyond))
        return sign

    def _floor(self, index: int, value: Traced) -> Traced:
        number = self.number(value)
        whole = self.fixed.get(index, int(mpmath.floor(number)) if mpmath.isfinite(number) else 0)
        # A parameter, so that one compiled branch serves every whole number.
        self.inputs.append(mpmath.mpf(whole))
        floor = self.xp.input(len(self.inputs) - 1)
        self.guards += [(value - floor, index, whole - 1), (floor + 1 - value, index, whole + 1)]
        return floor

    def _angle(self, index: int, y: Traced, x: Traced) -> Traced:
        """atan2, continued a quarter turn past its cut. The guard's poles keep steps shorter."""
        xp = self.xp
        sign = self._sign(index, y / (2 * xp.sqrt(x**2 + y**2) + x))
        angle = xp.atan2(y, x)
        wrap = xp.where(sign * angle < -xp.pi / 2, lambda: 2 * sign * xp.pi, lambda: 0)
        return angle + xp.held(wrap)


def branch_at(problem: Problem, inputs: Sequence[Any], fixed: Mapping[int, int]) -> Branch:
    """The branch at the graph's `inputs`. `fixed` settles the nodes that sit on an edge."""
    chooser = _Chooser(problem, [mpmath.mpmathify(value) for value in inputs], fixed)
    outputs = [chooser.copy(output) for output in problem.graph.outputs]
    outputs += [guard for guard, _, _ in chooser.guards]
    guards = len(chooser.guards)
    smooth = Problem(
        chooser.xp.graph(len(chooser.inputs), outputs),
        problem.states,
        problem.terminal + (True,) * guards,
        (0,) * (problem.events + guards),
    )
    return Branch(
        smooth,
        chooser.inputs[problem.states + 1 :],
        [(node, choice) for _, node, choice in chooser.guards],
        [chooser.number(output) for output in outputs[problem.states :]],
    )
