"""Code for a user's equations: the right-hand side, its Jacobian, and the named shorthands."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import sympy as sp

from orbitproof.derive.codegen.names import Names
from orbitproof.derive.codegen.python import RESERVED, bracketed, described, docstring
from orbitproof.derive.codegen.statements import indented
from orbitproof.derive.routine import Routine


@dataclass(frozen=True)
class Equations:
    """A first-order system. `parameters` maps each to its usual value, or to None."""

    time: sp.Symbol
    rates: Mapping[sp.Symbol, sp.Expr]
    parameters: Mapping[sp.Symbol, sp.Expr | None]
    shorthands: Mapping[sp.Symbol, sp.Expr]
    start: Mapping[sp.Symbol, sp.Expr]

    def parameters_of(self, expressions: Iterable[sp.Expr]) -> list[sp.Symbol]:
        """The parameters that occur, those without a usual value first."""
        used = sp.Tuple(*expressions).free_symbols
        found = [name for name in self.parameters if name in used]
        return sorted(found, key=lambda name: self.parameters[name] is not None)


def system_routines(equations: Equations) -> list[Routine]:
    """`rates`, `jacobian_entries`, `shorthands` and `start`, as far as each has any outputs."""
    rates, states = equations.rates, list(equations.rates)
    variables = {equations.time: "the time", **dict.fromkeys(states, "a state variable")}

    def parameters(expressions: Iterable[sp.Expr]) -> dict[sp.Symbol, str]:
        return dict.fromkeys(equations.parameters_of(expressions), "a parameter")

    arguments = variables | parameters(rates.values())
    entries = {
        f"J_{i}_{j}": _slope(rate, state)
        for i, rate in enumerate(rates.values())
        for j, state in enumerate(states)
    }
    routines = [
        Routine(
            "rates",
            "The time derivative of each state variable.",
            arguments,
            {f"d{state.name}/dt": rate for state, rate in rates.items()},
        ),
        Routine(
            "jacobian_entries",
            "The Jacobian, row by row: J_i_j is the derivative of rate i by state variable j.",
            arguments,
            entries,
        ),
        Routine(
            "shorthands",
            "The value of each shorthand.",
            variables | parameters(equations.shorthands.values()),
            {name.name: value for name, value in equations.shorthands.items()},
        ),
        Routine(
            "start",
            "The state at time 0.",
            parameters(equations.start.values()),
            {f"{state.name}_0": value for state, value in equations.start.items()},
        ),
    ]
    return [routine for routine in routines if routine.outputs]


def scipy_functions(equations: Equations) -> list[str]:
    """Python functions shaped as `solve_ivp` wants them, which call those of `system_routines`."""
    if not equations.rates:
        return []
    size = len(equations.rates)
    state = [("t", "the time"), ("y", ", ".join(name.name for name in equations.rates))]
    used = equations.parameters_of(equations.rates.values())
    functions = [
        _wrapper("rhs", "The right-hand side, for solve_ivp.", "rates", state, used, equations),
        _wrapper(
            "jacobian",
            "The Jacobian matrix, for solve_ivp's `jac`.",
            "jacobian_entries",
            state,
            used,
            equations,
            f".reshape({size}, {size})",
        ),
    ]
    if equations.start:
        used = equations.parameters_of(equations.start.values())
        summary = "The state at time 0, for solve_ivp's `y0`."
        functions.append(_wrapper("initial_state", summary, "start", [], used, equations))
    return functions


def _wrapper(
    name: str,
    summary: str,
    routine: str,
    leading: Sequence[tuple[str, str]],
    parameters: Sequence[sp.Symbol],
    equations: Equations,
    shaping: str = "",
) -> str:
    names = Names((*RESERVED, "np", "t", "y", "values", "rates", "jacobian_entries", "start"))
    usual = {names.claim(symbol.name): equations.parameters[symbol] for symbol in parameters}
    signature = [f"{argument}: Any" for argument, _ in leading] + [
        f"{argument}: Any" + ("" if value is None else f" = {_default(value)}")
        for argument, value in usual.items()
    ]
    meanings = dict(leading) | dict.fromkeys(usual, "a parameter")
    about = ["", "Args:", *described(list(meanings), list(meanings.values()))] if meanings else []
    call = bracketed(f"values = {routine}(", [*(["t", "*y"] if leading else []), *usual], ")", 1)
    body = [*docstring([summary, *about]), *call, f"return np.array(values){shaping}"]
    return "\n".join([*bracketed(f"def {name}(", signature, ") -> Any:", 0), *indented(body)])


def _default(value: sp.Expr) -> str:
    return repr(float(value)).replace("e+", "e").replace("inf", "np.inf")


class _Kink(sp.Function):  # type: ignore[misc]
    """Stands in for `original` while differentiating, and ignores the jumps and corners."""

    original: Any

    def fdiff(self, argindex: int = 1) -> sp.Expr:
        x = self.args[0]
        if self.original is sp.Abs:
            return sp.sign(x)
        if self.original is sp.Mod:
            return sp.S.One if argindex == 1 else -sp.floor(x / self.args[1])
        return sp.S.Zero


_KINKS = {
    kind: type(f"_{kind.__name__}", (_Kink,), {"original": kind})
    for kind in (sp.Abs, sp.sign, sp.floor, sp.ceiling, sp.Mod)
}


def _slope(rate: sp.Expr, state: sp.Symbol) -> sp.Expr:
    """The derivative, wherever there is one. SymPy's own would hold delta functions."""
    if not rate.has(*_KINKS):
        return rate.diff(state)
    smooth = rate.replace(
        lambda part: part.func in _KINKS, lambda part: _KINKS[part.func](*part.args)
    )
    return smooth.diff(state).replace(
        lambda part: isinstance(part, _Kink), lambda part: part.original(*part.args)
    )
