"""A formula: its SymPy expression, with what SymPy forgets."""

import numbers
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

import sympy as sp

from orbitproof.errors import InputError
from orbitproof.formulas.building import build
from orbitproof.formulas.syntax import Node


@dataclass(frozen=True)
class Formula:
    """`parts` must all be real for the formula to be: SymPy turns `sqrt(x)^2` into plain `x`.

    `text` and `tree` are the formula as written, if it was, and `names` what its names mean.
    """

    expression: sp.Expr
    parts: tuple[sp.Expr, ...] = ()
    text: str = ""
    tree: Node | None = None
    names: Mapping[str, "Formula"] = field(default_factory=dict, compare=False, repr=False)

    @property
    def everything(self) -> tuple[sp.Expr, ...]:
        return (self.expression, *self.parts)


def shorthands_in(formulas: Iterable[Formula], shorthands: Mapping[str, Formula]) -> list[str]:
    """The names of the shorthands that `formulas` use, directly or not."""
    names: dict[str, None] = {}
    queue = list(formulas)
    for formula in queue:
        for name in formula.names:
            if name in shorthands and name not in names:
                names[name] = None
                queue.append(shorthands[name])
    return list(names)


def exact(value: Any, what: str) -> sp.Expr:
    """A number or SymPy expression, with each float read as the decimal that it prints as."""
    if isinstance(value, sp.Expr) and not value.is_Matrix:
        value = value.xreplace({x: exact(_decimal(x), what) for x in value.atoms(sp.Float)})
        return value.replace(sp.Mod, lambda *arguments: build(sp.Mod, *arguments))
    if isinstance(value, numbers.Rational) and not isinstance(value, bool):
        return sp.Rational(int(value.numerator), int(value.denominator))
    if isinstance(value, numbers.Real | Decimal) and not isinstance(value, bool):
        if not (decimal := Decimal(str(value))).is_finite():
            raise InputError(f"{what} must be finite, not {value}")
        return sp.Rational(*decimal.as_integer_ratio())
    raise InputError(f"{what} must be a number or a SymPy expression, not {value!r}")


def _decimal(number: sp.Float) -> Decimal:
    is_double = number._prec == 53 and 1e-300 < abs(number) < 1e300
    return Decimal(repr(float(number)) if is_double else str(number))
