"""Laying a graph out as assignments: what the Python and C printers have in common."""

import textwrap
from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from orbitproof.derive.codegen.lowering import Node, in_order, lower
from orbitproof.derive.codegen.names import Names
from orbitproof.derive.errors import DerivationError
from orbitproof.derive.routine import Routine

WIDTH = 100
NOTICE = "Written by `orbitproof generate` from {origin}. Do not edit."

LOGIC, COMPARISON, SUM, PRODUCT, SIGN, POWER, ATOM = range(7)
_BINDING = {
    **dict.fromkeys(("<", "<=", ">", ">="), COMPARISON),
    **dict.fromkeys("+-", SUM),
    **dict.fromkeys("*/", PRODUCT),
}


class Text(NamedTuple):
    """An expression's source, and how tightly its outermost operator binds."""

    source: str
    binding: int = ATOM

    def within(self, binding: int) -> str:
        return self.source if self.binding >= binding else f"({self.source})"


Scope = dict[Node, Text]


class Body(ABC):
    """One routine's statements. A value gets a name if it is used twice or its line is full."""

    def __init__(self, routine: Routine, reserved: Iterable[str]) -> None:
        try:
            self.roots = lower(routine.outputs.values(), list(routine.arguments))
        except DerivationError as error:
            raise DerivationError(f"{routine.name}: {error}") from None
        self.nodes = list(in_order(self.roots, branches=True))
        self.uses = Counter([*self.roots, *(arg for node in self.nodes for arg in node.args)])
        self.operations = sum(1 for node in self.nodes if node.args)
        self.names = Names(reserved)
        self.arguments = [self.names.claim(str(symbol)) for symbol in routine.arguments]
        self.outputs = [self.names.claim(name) for name in routine.outputs]

    @abstractmethod
    def assignment(self, name: str, value: str, node: Node) -> str: ...

    @abstractmethod
    def spell(self, node: Node, operands: Sequence[Text]) -> Text:
        """A constant, a call, a power or a logical operator."""

    @abstractmethod
    def choice(self, node: Node, scope: Scope, lines: list[str], depth: int) -> Text:
        """A `where`, whose branches run only if taken. It may add to `lines`."""

    def needs_name(self, node: Node, operand: Node) -> bool:
        return False

    def block(
        self, roots: Sequence[Node], scope: Scope, depth: int, wanted: Mapping[Node, str]
    ) -> tuple[list[str], Scope]:
        """The lines that must come before the roots' texts, which the new scope holds."""
        scope, lines = dict(scope), list[str]()
        room = WIDTH - 4 * depth - len(self.assignment("w1000", "", roots[0])) if roots else 0

        def name(node: Node) -> None:
            label = wanted.get(node) or self.names.temporary()
            lines.append(self.assignment(label, scope[node].source, node))
            scope[node] = Text(label)

        for node in in_order(roots, branches=False):
            if node in scope:
                continue
            if node.op == "where":
                scope[node] = self.choice(node, scope, lines, depth)
                if not scope[node].source.isidentifier():
                    name(node)
                continue
            for operand in node.args:
                if self.needs_name(node, operand) and not scope[operand].source.isidentifier():
                    name(operand)
            space = room - max(len(wanted.get(node, "")) - 5, 0)
            for operand in sorted(node.args, key=lambda arg: -len(scope[arg].source)):
                if len(self.text(node, scope).source) > space and len(scope[operand].source) > 12:
                    name(operand)
            scope[node] = self.text(node, scope)
            is_worth_sharing = node.args or len(scope[node].source) > 24
            if is_worth_sharing and (self.uses[node] > 1 or node in wanted):
                name(node)
        return lines, scope

    def text(self, node: Node, scope: Scope) -> Text:
        operands = [scope[arg] for arg in node.args]
        if node.op == "input":
            return Text(self.arguments[node.value])
        if node.op == "neg":
            return Text(f"-{operands[0].within(POWER)}", SIGN)
        if node.op in _BINDING:
            binding = _BINDING[node.op]
            left, right = operands[0].within(binding), operands[1].within(binding + 1)
            return Text(f"{left} {node.op} {right}", binding)
        return self.spell(node, operands)


def indented(lines: Iterable[str]) -> list[str]:
    return [f"    {line}" if line else "" for line in lines]


def prose(text: str, width: int, hanging: str = "", *, at_hyphens: bool = True) -> list[str]:
    """Someone's text as wrapped lines with no control characters."""
    printable = "".join(character if character.isprintable() else " " for character in text)
    words = " ".join(printable.split())
    return textwrap.wrap(words, width, subsequent_indent=hanging, break_on_hyphens=at_hyphens)
