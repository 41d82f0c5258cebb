"""What a derivation hands to the printers."""

from collections.abc import Mapping
from dataclasses import dataclass

import sympy as sp


@dataclass(frozen=True)
class Routine:
    """A function to generate: documented scalar arguments in, a tuple of named scalars out."""

    name: str
    summary: str
    arguments: Mapping[sp.Symbol, str]
    outputs: Mapping[str, sp.Expr]
