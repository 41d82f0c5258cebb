"""A derivation as a value: ordered steps, each with its reason."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import sympy as sp


@dataclass(frozen=True)
class Step:
    """One move of a derivation.

    `why` is plain text. `equations` are shown, one a line. `residual` is an expression or matrix
    that vanishes if the step is right, found by another route than the step itself.
    """

    why: str
    equations: tuple[sp.Basic, ...]
    residual: sp.Basic | None = None

    def _repr_markdown_(self) -> str:
        from orbitproof.derive.render import step_as_markdown

        return step_as_markdown(self)


@dataclass(frozen=True, repr=False)
class Derivation:
    """Steps from a premise to named results; `derivation["name"]` gives a result."""

    title: str
    steps: tuple[Step, ...]
    results: Mapping[str, Any] = field(default_factory=dict)

    def __getitem__(self, name: str) -> Any:
        if name not in self.results:
            raise KeyError(f"no result is called {name!r}; there are {list(self.results)}")
        return self.results[name]

    def __repr__(self) -> str:
        return f"<Derivation {self.title!r}: {len(self.steps)} steps, giving {list(self.results)}>"

    def __str__(self) -> str:
        from orbitproof.derive.render import as_text

        return as_text([self])

    def _repr_markdown_(self) -> str:
        return Derivations([self])._repr_markdown_()


class Derivations(tuple[Derivation, ...]):
    """Derivations in reading order. A string picks the one whose title contains it."""

    def __getitem__(self, key: Any) -> Any:
        if not isinstance(key, str):
            found = super().__getitem__(key)
            return Derivations(found) if isinstance(key, slice) else found
        exact = [one for one in self if one.title == key]
        matches = exact or [one for one in self if key.lower() in one.title.lower()]
        if len(matches) != 1:
            titles = [one.title for one in self]
            raise KeyError(f"{len(matches)} titles contain {key!r}; they are {titles}")
        return matches[0]

    def __str__(self) -> str:
        return "\n".join(map(str, self))

    def _repr_markdown_(self) -> str:
        from orbitproof.derive.render import as_markdown

        return as_markdown(self, level=3)


def equation(left: Any, right: Any) -> sp.Eq:
    """An equation to show, which SymPy leaves as it is. A string on the left is a symbol's name."""
    return sp.Eq(sp.Symbol(left) if isinstance(left, str) else left, right, evaluate=False)
