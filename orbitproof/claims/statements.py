"""Stating claims: the seven kinds, with SymPy expressions or formulas as text."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, TypedDict, Unpack

import sympy as sp

from orbitproof.claims.claim import ORBIT, ORBIT_NAMES, Claim
from orbitproof.claims.reading.completeness import check_complete, relaxation
from orbitproof.claims.reading.declarations import Declarations, name_of, place
from orbitproof.errors import InputError
from orbitproof.formulas.formula import Formula
from orbitproof.formulas.suggestions import suggestion

_WITH_TABLES = ("solution", "state", "equilibrium")


class Options(TypedDict, total=False):
    """What every kind of claim takes: a name, and `atol` and `rtol`, or `small` and `order`."""

    name: str
    atol: Any
    rtol: Any
    small: Any
    order: Any


class Claims:
    """Symbols, optionally some dynamics, and claims about them: a claim file, made in Python.

    `symbols` gives each free symbol a value, a formula of others, or `(low, high)`; for a state
    variable, that is its value at time 0. `equations` is `{state: rate}`, or has keys such as
    `"x''"`. Symbols are matched by name, and text in the grammar of claim files may stand for any
    expression. Each method adds one claim and returns it; `orbitproof.check` judges them all.
    """

    def __init__(
        self,
        symbols: Mapping[Any, Any] | None = None,
        *,
        define: Mapping[Any, Any] | None = None,
        equations: Mapping[Any, Any] | None = None,
        time: Any = "t",
        units: Mapping[Any, str] | None = None,
        title: str = "",
        _angles: Iterable[str] = (),
    ) -> None:
        tables = {"symbols": symbols, "define": define, "equations": equations, "units": units}
        for name, table in tables.items():
            if not isinstance(table, Mapping | None):
                raise InputError(f"{name} must be a table of names, written under [{name}]")
        self.title = title
        self._declarations = Declarations(
            symbols or {}, define or {}, equations or {}, time or "t", units or {}, _angles
        )
        self.model = self._declarations.model
        self._claims: list[Claim] = []
        self._dimensions = None
        if self.model.units:
            from orbitproof.claims.reading.dimensions import Dimensions

            self._dimensions = Dimensions(self._declarations)

    @property
    def warnings(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(self._declarations.warnings))

    def warn(self, warnings: Iterable[str]) -> None:
        """Add warnings to show with the findings."""
        self._declarations.warnings += warnings

    def __len__(self) -> int:
        return len(self._claims)

    def __iter__(self) -> Iterator[Claim]:
        return iter(self._claims)

    def __getitem__(self, key: int | str) -> Claim:
        if not isinstance(key, str):
            return self._claims[key]
        named = {claim.name: claim for claim in reversed(self._claims)}
        if key not in named:
            raise KeyError(f"no claim is named {key!r}{suggestion(key, named)}")
        return named[key]

    def __repr__(self) -> str:
        return f"Claims({', '.join(repr(claim.name) for claim in self)})"

    def equality(self, left: Any, right: Any, **options: Unpack[Options]) -> Claim:
        """`left` and `right` agree over the symbols' ranges."""
        return self._add("equality", {"left": left, "right": right}, options)

    def average(self, average: Any, *, over: Any, equals: Any, **options: Unpack[Options]) -> Claim:
        """The mean over a full turn of the angle `over` is `equals`.

        With `over="orbit"` it is the time mean on a Kepler ellipse with the symbols `a` and `e`,
        where `r`, `f`, `E` and `M` are the distance and the true, eccentric and mean anomalies.
        """
        return self._add("average", {"average": average, "equals": equals}, options, over=over)

    def conserved(self, conserved: Any, *, until: Any = None, **options: Unpack[Options]) -> Claim:
        """The quantity is constant along every motion that starts in the ranges."""
        span = {} if until is None else {"until": until}
        return self._add("conserved", {"conserved": conserved, **span}, options)

    def solution(
        self, solution: Mapping[Any, Any], *, until: Any, **options: Unpack[Options]
    ) -> Claim:
        """These closed forms in the time follow the motion from 0 to `until`."""
        return self._add("solution", {"until": until}, options, table=solution)

    def state(self, state: Mapping[Any, Any], *, at: Any, **options: Unpack[Options]) -> Claim:
        """The variables have these values at the time `at`."""
        return self._add("state", {"at": at}, options, table=state)

    def event(
        self, event: Any, *, until: Any, times: Sequence[Any], **options: Unpack[Options]
    ) -> Claim:
        """`times` are all the sign changes of `event` from 0 to `until`, in the order met."""
        if isinstance(times, str | Mapping) or not isinstance(times, Iterable):
            with place(self._place(options)):
                raise InputError("times must be a list, such as [1, 2], or [] for none")
        listed = {f"times[{index}]": time for index, time in enumerate(times, 1)}
        return self._add("event", {"event": event, "until": until, **listed}, options)

    def equilibrium(
        self,
        equilibrium: Mapping[Any, Any],
        *,
        stable: bool | None = None,
        **options: Unpack[Options],
    ) -> Claim:
        """This is a rest point, with 0 for the variables left out.

        It is `stable` if no eigenvalue has a positive real part.
        """
        return self._add("equilibrium", {}, options, table=equilibrium, stable=stable)

    def _name(self, options: Options) -> str:
        return str(options.get("name") or f"claim {len(self) + 1}")

    def _place(self, options: Options) -> str:
        number = f"claim {len(self) + 1}"
        return f"{number} ({self._name(options)[:100]!r})" if options.get("name") else number

    def _add(
        self,
        kind: str,
        entries: dict[str, Any],
        options: Options,
        table: Any = None,
        over: Any = None,
        stable: Any = None,
    ) -> Claim:
        declarations = self._declarations
        known = len(declarations.warnings)
        with place(self._place(options)):
            for key in options.keys() - Options.__annotations__:
                raise InputError(f"unknown key {key!r}{suggestion(key, Options.__annotations__)}")
            if kind not in ("equality", "average") and not self.model.rates:
                raise InputError(f"a claim of the kind {kind} needs [equations]")
            if not isinstance(stable, bool | None):
                raise InputError("stable must be true or false, without quotes")
            variables = self._variables(kind, table) if kind in _WITH_TABLES else {}
            entries = {f"{kind}.{state.name}": v for state, v in variables.items()} | entries
            more = dict(declarations.derivatives)
            if kind == "average":
                with place("over"):
                    over = ORBIT if over == ORBIT else sp.Symbol(name_of(over), real=True)
                bound = ORBIT_NAMES if over == ORBIT else [over.name]
                more |= {name: Formula(sp.Symbol(name, real=True)) for name in bound}
            formulas = {
                key: declarations.formula(value, key, more) for key, value in entries.items()
            }
            relaxed = relaxation(declarations, options)
            claim = Claim(
                kind,
                self._name(options),
                self.model,
                formulas,
                relaxed,
                tuple(variables),
                over,
                stable,
            )
            check_complete(claim, declarations)
            if self._dimensions:
                claim = replace(claim, dimension_fault=self._dimensions.fault(claim))
        declarations.warnings[known:] = [
            f"{self._place(options)}: {warning}" for warning in declarations.warnings[known:]
        ]
        self._claims.append(claim)
        return claim

    def _variables(self, kind: str, table: Any) -> dict[sp.Symbol, Any]:
        states = {state.name: state for state in self.model.rates}
        if not isinstance(table, Mapping) or (not table and kind != "equilibrium"):
            raise InputError(
                f"{kind} must be a table of variables, such as {{ {next(iter(states))} = 1 }}"
            )
        variables = {}
        with place(kind):
            for key, value in table.items():
                if (name := name_of(key)) not in states:
                    advice = suggestion(name, states) or f"; they are {', '.join(states)}"
                    raise InputError(f"{name!r} is not a variable of the equations{advice}")
                if states[name] in variables:
                    raise InputError(f"{name} is given twice")
                variables[states[name]] = value
        return variables
