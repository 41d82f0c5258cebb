"""SymPy expressions as compiled kernels and as differential equations to integrate."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any

import sympy as sp

from orbitproof.derive.codegen.evaluate import as_function
from orbitproof.errors import InputError
from orbitproof.named_run import NamedRun
from orbitproof.numeric.field import Event, VectorField
from orbitproof.numeric.kernel import Kernel
from orbitproof.numeric.taylor.control import DEFAULT_TOLERANCE
from orbitproof.progress import progress


def _several(value: Any) -> list[Any]:
    """A list of the items of a list, tuple or matrix, or of the one thing given."""
    if isinstance(value, sp.MatrixBase) or (
        isinstance(value, Iterable) and not isinstance(value, str)
    ):
        return list(value)
    return [value]


def _variables(values: Iterable[Any], what: str) -> tuple[sp.Expr, ...]:
    variables = tuple(values)
    for i, variable in enumerate(variables):
        if not getattr(variable, "_diff_wrt", False):
            raise InputError(f"{what} must be SymPy symbols, and {variable!r} is not one")
        if variable in variables[:i]:
            raise InputError(f"{variable} appears twice among {what}")
    return variables


def _expression(value: Any, what: str) -> sp.Expr:
    expression = sp.Add(value) if isinstance(value, int | float) else value
    if not isinstance(expression, sp.Expr):
        raise InputError(f"{what} must be a SymPy expression or a number, not {value!r}")
    return expression


def kernel(arguments: Any, expressions: Any) -> Kernel:
    """Compile expressions, as `lambdify` does: the result broadcasts and gives a tuple."""
    symbols = _variables(_several(arguments), "a kernel's arguments")
    outputs = [_expression(value, "a kernel's output") for value in _several(expressions)]
    return Kernel.trace(as_function(outputs, symbols), len(symbols))


class System:
    """First-order equations `{state: rate}`. The state vector is in the mapping's order."""

    def __init__(
        self,
        rates: Mapping[sp.Expr, Any],
        parameters: Iterable[sp.Symbol] = (),
        time: sp.Symbol | None = None,
    ) -> None:
        if not isinstance(rates, Mapping) or not rates:
            raise InputError("a system needs a dict of at least one {state: rate}")
        self.states = tuple(rates)
        self.parameters = tuple(_several(parameters))
        self.time = time
        self._inputs = _variables(
            (*self.states, sp.Dummy("t") if time is None else time, *self.parameters),
            "a system's states, time and parameters",
        )
        self.rates = {
            state: self._checked(rate, f"the rate of {state}") for state, rate in rates.items()
        }
        function = as_function(list(self.rates.values()), self._inputs)
        self.field = VectorField(
            lambda t, y, p, xp: function(*y, t, *p, xp=xp), len(self.states), len(self.parameters)
        )

    def __repr__(self) -> str:
        return f"System({self.rates}, parameters={list(self.parameters)}, time={self.time})"

    def __reduce__(self) -> tuple[Any, ...]:
        return System, (self.rates, self.parameters, self.time)

    def _repr_latex_(self) -> str:
        from orbitproof.derive.typeset import latex

        rows = (
            rf"\frac{{d}}{{dt}} {latex(state)} &= {latex(rate)}"
            for state, rate in self.rates.items()
        )
        return r"$$\begin{aligned}" + r" \\ ".join(rows) + r"\end{aligned}$$"

    def event(self, event: Any) -> Event:
        """An expression, or an Event that holds one, as an event of `field`."""
        given = event if isinstance(event, Event) else Event(event)
        condition = given.condition
        if isinstance(condition, sp.Eq):
            condition = condition.lhs - condition.rhs
        function = _condition(self._checked(condition, "an event"), self._inputs)
        return replace(given, condition=function)

    def parameter_values(self, values: Any) -> Any:
        """Values in the order of `parameters`, from a sequence or a mapping by symbol."""
        if not isinstance(values, Mapping):
            return values
        if set(values) != set(self.parameters):
            raise InputError(
                f"values are needed for the parameters {list(self.parameters)}, "
                f"and were given for {list(values)}"
            )
        return [values[parameter] for parameter in self.parameters]

    def _checked(self, value: Any, what: str) -> sp.Expr:
        expression = _expression(value, what)
        bound = expression.xreplace(
            {variable: sp.Dummy() for variable in self._inputs if not variable.is_Symbol}
        )
        unknown = {symbol for symbol in bound.free_symbols if not symbol.is_Dummy}
        if unknown := unknown - set(self._inputs):
            names = ", ".join(sorted(map(str, unknown)))
            raise InputError(f"{what} uses {names}: declare it in parameters=[...] or as time=")
        return expression


@lru_cache(maxsize=256)
def _condition(expression: sp.Expr, inputs: tuple[sp.Expr, ...]) -> Callable[..., Any]:
    """Cached, so that a repeated event is the same event and is not traced again."""
    function = as_function([expression], inputs)
    return lambda t, y, p, xp: function(*y, t, *p, xp=xp)[0]


def integrate(
    system: System,
    span: Sequence[float],
    start: Sequence[float],
    *,
    parameters: Any = (),
    tol: float = DEFAULT_TOLERANCE,
    t_eval: Any = None,
    events: Any = (),
    dense_output: bool = False,
    max_steps: int | None = None,
) -> NamedRun:
    """Integrate from the state `start` over `span = (t0, t1)`, forward or backward.

    `events` are expressions whose sign changes are recorded, or `Event`s, which can also end the
    run or take one direction only. Look at the result's `outcome`: a collision or a blow-up ends
    the run early, at the last good state.
    """
    from orbitproof.numeric.taylor.integrate import integrate as run

    if not isinstance(system, System):
        raise InputError(f"integrate takes a System, not {type(system).__name__}")
    with progress("Integrating") as report:
        trajectory = run(
            system.field,
            span,
            start,
            parameters=system.parameter_values(parameters),
            tol=tol,
            t_eval=t_eval,
            events=[system.event(event) for event in _several(() if events is None else events)],
            dense_output=dense_output,
            max_steps=max_steps,
            progress=report,
        )
    return NamedRun(**vars(trajectory), names=tuple(map(str, system.states)))
