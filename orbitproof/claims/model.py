"""What claims are about: symbols with their values or ranges, shorthands and equations."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

import sympy as sp

from orbitproof.formulas.formula import Formula

Ranges = Mapping[sp.Symbol, tuple[sp.Expr, sp.Expr]]
Bindings = Mapping[sp.Symbol, sp.Expr]


@dataclass(frozen=True)
class Model:
    """A state's entry in `values` or `ranges` is its value at time 0.

    `rates` is a first-order system, and `parameters` are the symbols that are not states.
    Shorthands are already substituted everywhere; `written` keeps each one as it was typed, by
    name, and `shared` names those that the symbols or the equations use.
    """

    values: Bindings = field(default_factory=dict)
    ranges: Ranges = field(default_factory=dict)
    rates: Mapping[sp.Symbol, sp.Expr] = field(default_factory=dict)
    time: sp.Symbol = field(default_factory=lambda: sp.Symbol("t", real=True))
    parameters: tuple[sp.Symbol, ...] = ()
    written: Mapping[str, Formula] = field(default_factory=dict)
    shared: frozenset[str] = frozenset()
    units: Mapping[sp.Symbol, str] = field(default_factory=dict)

    @property
    def shorthands(self) -> dict[sp.Symbol, sp.Expr]:
        return {sp.Symbol(name, real=True): f.expression for name, f in self.written.items()}

    @property
    def declared(self) -> set[sp.Symbol]:
        """The symbols that have a value or a range."""
        return {*self.values, *self.ranges}

    def given_by(self, symbol: sp.Symbol) -> tuple[sp.Expr, ...]:
        """The value, or the two ends, that a symbol was given."""
        return (self.values[symbol],) if symbol in self.values else self.ranges.get(symbol, ())

    def behind(self, expressions: Iterable[sp.Expr]) -> list[sp.Symbol]:
        """Every symbol that `expressions` depend on, each after those that it depends on."""
        found: dict[sp.Symbol, None] = {}

        def visit(among: Iterable[sp.Expr]) -> None:
            for symbol in sp.ordered({s for each in among for s in each.free_symbols}):
                if symbol not in found:
                    visit(self.given_by(symbol))
                    found[symbol] = None

        visit(expressions)
        return list(found)
