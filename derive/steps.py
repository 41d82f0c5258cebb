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


@dataclass(frozen=True)
class Derivation:
    """Steps from a premise to named results; `derivation["name"]` gives a result."""

    title: str
    steps: tuple[Step, ...]
    results: Mapping[str, Any] = field(default_factory=dict)

    def __getitem__(self, name: str) -> Any:
        return self.results[name]


def equation(left: Any, right: Any) -> sp.Eq:
    """An equation to show, which SymPy leaves as it is. A string on the left is a symbol's name."""
    return sp.Eq(sp.Symbol(left) if isinstance(left, str) else left, right, evaluate=False)
