"""One claim, of any of the seven kinds."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import sympy as sp

from orbitproof.claims.limits import CLAIM_SECONDS
from orbitproof.claims.model import Model
from orbitproof.claims.verdicts import Judgement
from orbitproof.formulas.formula import Formula

ORBIT = "orbit"
ORBIT_NAMES = ("r", "f", "E", "M")


@dataclass(frozen=True)
class Relaxation:
    """How far from exact a claim may be: within tolerances, or to an order in a small symbol."""

    atol: sp.Expr = sp.S.Zero
    rtol: sp.Expr = sp.S.Zero
    small: sp.Symbol | None = None
    order: sp.Expr = sp.S.Zero

    @property
    def has_tolerance(self) -> bool:
        return bool(self.atol or self.rtol)

    @property
    def is_exact(self) -> bool:
        return not self.has_tolerance and self.small is None


@dataclass(frozen=True)
class Claim:
    """`formulas` go by their keys in a claim file, such as "left", "solution.x" and "times[1]".

    `variables` are the states that a solution, state or equilibrium names.
    """

    kind: str
    name: str
    model: Model = field(repr=False)
    formulas: Mapping[str, Formula] = field(repr=False)
    relaxation: Relaxation = field(default=Relaxation(), repr=False)
    variables: tuple[sp.Symbol, ...] = field(default=(), repr=False)
    over: sp.Symbol | str | None = field(default=None, repr=False)
    stable: bool | None = field(default=None, repr=False)
    dimension_fault: Judgement | None = field(default=None, repr=False)

    @property
    def by_variable(self) -> dict[sp.Symbol, Formula]:
        return {state: self.formulas[f"{self.kind}.{state.name}"] for state in self.variables}

    @property
    def times(self) -> list[Formula]:
        return [formula for key, formula in self.formulas.items() if key.startswith("times[")]

    def judge(self, seconds: float = CLAIM_SECONDS) -> Judgement:
        """The verdict with its evidence, found in this process within `seconds` of its time."""
        from orbitproof.claims.judging import judge

        return judge(self, seconds)
