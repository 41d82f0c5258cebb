"""Symbols, shorthands and equations, read into a `Model`."""

import graphlib
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

import sympy as sp

from orbitproof.claims.model import Model
from orbitproof.claims.precise.intervals import Lack, sign_of
from orbitproof.claims.precise.tape import Tape
from orbitproof.claims.reading.toml_text import Numeral
from orbitproof.claims.readings import Inconclusive, located
from orbitproof.claims.sampling.space import Space
from orbitproof.errors import InputError
from orbitproof.formulas.building import TooLarge, substitute
from orbitproof.formulas.formula import Formula, exact, shorthands_in
from orbitproof.formulas.grammar import parse
from orbitproof.formulas.meaning import adopt, doubts, read_formula
from orbitproof.formulas.suggestions import suggestion
from orbitproof.formulas.syntax import FormulaError
from orbitproof.formulas.tokens import is_name, plain_name

MAX_NAMES = 1000
MAX_CHAIN = 100  # of symbols given by one another
_MAX_DERIVATIVE = 12


@contextmanager
def place(where: str) -> Iterator[None]:
    """Put `where` in front of the message of any mistake found inside."""
    try:
        yield
    except (InputError, TooLarge) as error:
        raise InputError(f"{where}: {error}") from None


def name_of(key: Any) -> str:
    if isinstance(key, sp.Symbol):
        return str(key.name)
    if not isinstance(key, str) or not is_name(key.strip()):
        raise InputError(
            f"{str(key)[:60]!r} is not a name: use letters, digits and _, a letter first"
        )
    return plain_name(key)


class Declarations:
    """The names that claims may use. `angles` are those that some claim averages over."""

    def __init__(
        self,
        symbols: Mapping[Any, Any],
        define: Mapping[Any, Any],
        equations: Mapping[Any, Any],
        time: Any,
        units: Mapping[Any, Any],
        angles: Iterable[str],
    ) -> None:
        if len(symbols) + len(define) + len(equations) > MAX_NAMES:
            raise InputError(f"there are more names than the limit of {MAX_NAMES}")
        self.warnings: list[str] = []
        self.scope: dict[str, Formula] = {}
        # What was written for each symbol and equation, for the check of dimensions.
        self.given: list[tuple[str, str, Formula]] = []
        self.derivatives: dict[str, Formula] = {}
        self._states: set[str] = set()

        entries = _by_name("[symbols]", symbols)
        shorthands = _by_name("[define]", define)
        for key in symbols:
            self._declare(name_of(key), integer=getattr(key, "is_integer", None))
        highest = self._declare_states(equations)
        self.time = self._declare(name_of(time)) if highest else sp.Symbol("t", real=True)
        self._check_clashes(entries, shorthands, highest)
        for angle in angles:
            if angle not in shorthands:
                self._declare(angle)

        written = self._define(shorthands)
        rates = self._rates(highest)
        values, ranges = self._values(entries, starts_at_zero=bool(rates))
        parameters = tuple(
            s for s in map(self.symbol, entries) if s not in rates and (not rates or s != self.time)
        )
        self.model = Model(
            values, ranges, rates, self.time, parameters, written, self._shared(written)
        )
        self._check_values({name_of(key): key for key in symbols})
        self.model = replace(self.model, units=self._units(units))

    def symbol(self, name: str) -> sp.Symbol:
        return self.scope[name].expression

    def formula(self, value: Any, where: str, more: Mapping[str, Formula] = {}) -> Formula:
        """Text, a number or a SymPy expression as a formula; `more` are further names."""
        scope = {**self.scope, **more} if more else self.scope
        with place(where):
            if isinstance(value, Numeral):
                if value.lstrip("+-") in ("inf", "nan"):
                    raise InputError(f"expected a finite number, not {value}")
                return read_formula(str(value), {})
            if not isinstance(value, str):
                return adopt(exact(value, "it"), scope)
            formula = read_formula(value, scope)
            self._check_not_called(formula)
        self.warnings += [f"{where}: {doubt}" for doubt in doubts(formula, scope)]
        return formula

    def _check_not_called(self, formula: Formula) -> None:
        assert formula.tree is not None
        for product in (node for node in formula.tree.walk() if node.kind == "product"):
            for name, after in zip(product.children, product.children[1:], strict=False):
                argument = formula.text[name.end : after.end]
                if name.label in self._states and argument.startswith(("(t)", "(0)")):
                    problem = f"this would be a product; write plain {name.label} for the variable"
                    raise FormulaError(problem, formula.text, name.start, name.end + 3)

    def _declare(self, name: str, integer: bool | None = None) -> sp.Symbol:
        facts = {"integer": True} if integer is True else {"real": True}
        return self.scope.setdefault(name, Formula(sp.Symbol(name, **facts))).expression

    def _declare_states(self, equations: Mapping[Any, Any]) -> dict[str, Any]:
        """Gives each equation's right side, by the name of its highest derivative."""
        highest: dict[str, Any] = {}
        for key, value in equations.items():
            with place("[equations]"):
                name = f"{key.name}'" if isinstance(key, sp.Symbol) else name_of(key)
                base = key.name if isinstance(key, sp.Symbol) else name.rstrip("'")
                if not 0 < len(name) - len(base) <= _MAX_DERIVATIVE:
                    raise InputError(
                        f'{name} must be a derivative, such as "{base}\'" or "{base}\'\'"'
                    )
                if base in self._states:
                    raise InputError(f"{base} has more than one equation")
            for order in range(len(name) - len(base)):
                self._states.add(self._declare(base + "'" * order).name)
            highest[name] = base, value
        return highest

    def _check_clashes(
        self, entries: Mapping[str, Any], shorthands: Mapping[str, Any], highest: Mapping[str, Any]
    ) -> None:
        time = self.time.name
        if highest and time in self._states:
            raise InputError(f"[equations]: {time} is the time, so has no equation")
        if highest and time in entries and not isinstance(entries[time], list | tuple):
            raise InputError(f"[symbols] {time}: this is the time, and motions start at {time} = 0")
        for name in shorthands:
            if name in self.scope or name in highest:
                raise InputError(
                    f"[define] {name}: that name is already a symbol, a variable or the time"
                )
        for name in entries:
            if name in highest and name not in self._states:
                raise InputError(
                    f"[symbols] {name}: its equation gives it, so it takes no initial value"
                )

    def _define(self, shorthands: Mapping[str, Any]) -> dict[str, Formula]:
        known = dict.fromkeys([*self.scope, *shorthands])
        uses = {}
        for name, value in shorthands.items():
            with place(f"[define] {name}"):
                if isinstance(value, str) and not isinstance(value, Numeral):
                    used = [
                        node.label for node in parse(value, known).walk() if node.kind == "name"
                    ]
                else:
                    used = sorted(symbol.name for symbol in getattr(value, "free_symbols", ()))
            uses[name] = [other for other in used if other in shorthands]
        for name in _in_order(uses, "[define]"):
            self.scope[name] = self.formula(shorthands[name], f"[define] {name}")
        return {name: self.scope[name] for name in shorthands}

    def _shared(self, written: Mapping[str, Formula]) -> frozenset[str]:
        return frozenset(shorthands_in([formula for *_, formula in self.given], written))

    def _rates(self, highest: Mapping[str, Any]) -> dict[sp.Symbol, sp.Expr]:
        rates: dict[sp.Symbol, sp.Expr] = {}
        unsolved = {name: Formula(sp.Symbol(name)) for name in highest if name not in self.scope}
        for name, (base, value) in highest.items():
            formula = self.formula(value, where := f"[equations] {name}", unsolved)
            for other, derivative in unsolved.items():
                if formula.expression.has(derivative.expression):
                    raise InputError(
                        f"{where}: {other} is on the right; put its own equation in its place"
                    )
            if formula.expression.has(sp.zoo, sp.nan, sp.oo, -sp.oo, sp.I):
                raise InputError(f"{where}: it has no real value: look for a division by zero")
            chain = [self.symbol(base + "'" * order) for order in range(len(name) - len(base))]
            rates.update(zip(chain, [*chain[1:], formula.expression], strict=True))
            self.given.append((where, name, formula))
            if name in unsolved:
                self.derivatives[name] = formula
        return rates

    def _values(
        self, entries: Mapping[str, Any], starts_at_zero: bool
    ) -> tuple[dict[Any, Any], dict[Any, Any]]:
        values, ranges = {}, {}
        for name, entry in entries.items():
            where = f"[symbols] {name}"
            is_range = isinstance(entry, list | tuple)
            if is_range and len(entry) != 2:
                raise InputError(f"{where}: a range is [low, high], and decimals take a point")
            formulas = [self.formula(each, where) for each in (entry if is_range else [entry])]
            self.given += [(where, name, formula) for formula in formulas]
            with place(where):
                at_start = {self.time: sp.S.Zero} if starts_at_zero else {}
                ends = tuple(substitute(formula.expression, at_start) for formula in formulas)
            if is_range and ends[0] != ends[1]:
                ranges[self.symbol(name)] = ends
            else:
                values[self.symbol(name)] = ends[0]
        return values, ranges

    def _check_values(self, keys: Mapping[str, Any]) -> None:
        model = self.model
        uses = {
            name: sorted(
                {s.name for end in model.given_by(self.symbol(name)) for s in end.free_symbols}
            )
            for name in keys
        }
        for name, used in uses.items():
            if missing := [other for other in used if other not in uses]:
                raise InputError(
                    f"[symbols] {name}: it uses {missing[0]}, which has no value in [symbols]"
                )
        chain: dict[str, int] = {}
        for name in _in_order(uses, "[symbols]"):
            chain[name] = 1 + max((chain[other] for other in uses[name]), default=0)
            with place(f"[symbols] {name}"):
                if chain[name] > MAX_CHAIN:
                    raise InputError(f"it ends a chain of more than {MAX_CHAIN} symbols")
                self._check_real(self.symbol(name), keys[name])

    def _check_real(self, symbol: sp.Symbol, key: Any) -> None:
        """A value or range must be real, in order, and allowed by a SymPy symbol's assumptions."""
        ends = self.model.given_by(symbol)
        space = Space(self.model, ends)
        tape = Tape([*ends, ends[-1] - ends[0]], space.bindings)
        try:
            points = space.inside(1) + (space.corners(8) if len(ends) == 2 else [])
        except Inconclusive as reason:
            raise InputError(str(reason)) from None
        for point in points:
            *found, span = tape.settle(point, 60).outputs
            at = f" {located(point)}" if point else ""
            if any(isinstance(end, Lack) for end in found):
                if len(ends) == 2 or not point:
                    raise InputError(f"it has no real, finite value{at}")
                continue
            if not isinstance(span, Lack) and sign_of(span) < 0:
                raise InputError(f"the range is reversed{at}: write [low, high]")
            signs = {sign_of(end) for end in found if not isinstance(end, Lack)}
            for sign, fact in ((1, "nonpositive"), (-1, "nonnegative")):
                if sign in signs and getattr(key, f"is_{fact}", False):
                    raise InputError(f"the symbol is assumed {fact}, but is given other values")

    def _units(self, units: Mapping[Any, Any]) -> dict[sp.Symbol, str]:
        known = [*self.scope, *self.derivatives, self.time.name]
        found = {}
        for name, unit in _by_name("[units]", units).items():
            if name not in known:
                raise InputError(f"[units]: unknown name {name!r}{suggestion(name, known)}")
            if not isinstance(unit, str) and (unit != 1 or unit is True):
                raise InputError(f'[units] {name}: expected a unit in quotes, such as "km/s"')
            found[sp.Symbol(name, real=True)] = str(unit)
        return found


def _by_name(table: str, entries: Mapping[Any, Any]) -> dict[str, Any]:
    named = {}
    with place(table):
        for key, value in entries.items():
            if (name := name_of(key)) in named:
                raise InputError(f"{name} is given twice")
            named[name] = value
    return named


def _in_order(uses: Mapping[str, list[str]], table: str) -> list[str]:
    try:
        return list(graphlib.TopologicalSorter(uses).static_order())
    except graphlib.CycleError as error:
        circle = error.args[1][::-1]
        raise InputError(
            f"{table} {circle[0]}: circular definition: {' → '.join(circle)}"
        ) from None
