"""A formula as it was written: a tree whose nodes know their place in the text."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from orbitproof.errors import InputError

Kind = Literal["number", "name", "call", "power", "product", "divisor", "sum", "term"]
_SHOWN_AROUND = 36


@dataclass(frozen=True)
class Node:
    """`text[start:end]` of a formula.

    Every formula and bracket is a "sum" of "term"s. A term's `label` is its sign as written ("",
    "+" or "-") and its one child a "product", whose factors may be wrapped as "divisor". The label
    of a number, name or call is its text in plain characters.
    """

    kind: Kind
    start: int
    end: int
    label: str = ""
    children: tuple["Node", ...] = ()

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in self.children:
            yield from child.walk()


class FormulaError(InputError):
    """A mistake at one spot of a formula, which the message points at."""

    def __init__(self, problem: str, text: str, start: int, end: int | None = None) -> None:
        super().__init__(problem, text, start, end)

    def __str__(self) -> str:
        problem, text, start, end = self.args
        first, last = max(0, start - _SHOWN_AROUND), start + _SHOWN_AROUND
        before = ("…" if first else "") + text[first:start]
        line = before + text[start:last] + ("…" if last < len(text) else "")
        line = "".join(letter if letter.isprintable() else " " for letter in line)
        marks = "^" * max(1, min(end or 0, last) - start)
        return f"column {start + 1}: {problem}\n    {line}\n    {' ' * len(before)}{marks}"
