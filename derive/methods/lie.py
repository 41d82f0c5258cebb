"""The Lie series: the flow of an autonomous system as a power series in the time step."""

from collections.abc import Mapping
from functools import reduce
from itertools import product

import sympy as sp

from orbitproof.derive.errors import DerivationError
from orbitproof.derive.steps import Derivation, Step, equation

TAU = sp.Symbol("tau", real=True)
# Later coefficients come from the same rule, and are too long to read or to check a second way.
SHOWN_ORDERS = 3


def lie_derivative(quantity: sp.Expr, rates: Mapping[sp.Symbol, sp.Expr]) -> sp.Expr:
    """The rate of change of `quantity` along the motions of `{state: rate}`, as a sum of terms."""
    return sp.Add(
        *(term for state, rate in rates.items() for term in _terms(sp.diff(quantity, state) * rate))
    )


def lie_derivatives(
    quantity: sp.Expr, rates: Mapping[sp.Symbol, sp.Expr], order: int
) -> list[sp.Expr]:
    """`quantity` and its first `order` rates of change along the motions of `{state: rate}`."""
    found = [quantity]
    for _ in range(order):
        found.append(lie_derivative(found[-1], rates))
    return found


def lie_series(
    rates: Mapping[sp.Symbol, sp.Expr],
    order: int,
    *,
    step: sp.Symbol = TAU,
    time: sp.Symbol | None = None,
) -> Derivation:
    """The state a time `step` later, through `step**order`, for the system `{state: rate}`.

    Symbols other than the states and `time` are constants. The results are `"coefficients"`, the
    columns that multiply `step**k / k!` for k from 0 to `order`, and `"series"`, their sum.
    """
    if time is not None and time in rates:
        raise DerivationError(f"{time} cannot be both the time and a state")
    # With the time as one more state, any system is autonomous.
    field = _checked_field(rates if time is None else {**rates, time: sp.S.One}, order, step)
    state = sp.ImmutableMatrix(list(field))
    by_variable = [lie_derivatives(variable, field, order) for variable in field]
    coefficients = tuple(sp.ImmutableMatrix(column) for column in zip(*by_variable, strict=True))
    series = sum(
        (column * step**k / sp.factorial(k) for k, column in enumerate(coefficients)),
        sp.ImmutableMatrix.zeros(len(field), 1),
    )
    return Derivation(
        title="The Lie series",
        steps=(
            Step(
                "The rates depend on the state alone.",
                (equation(r"\mathbf{X}", state), equation(r"L\mathbf{X}", state.xreplace(field))),
            ),
            *(
                Step(
                    "Differentiate along the motion: the operator L is the sum, over the state, "
                    "of each rate times the partial derivative.",
                    (equation(rf"L^{{{k}}}\mathbf{{X}}", coefficients[k]),),
                    _defect(field, coefficients, k),
                )
                for k in range(2, min(order, SHOWN_ORDERS) + 1)
            ),
            taylor_step(order, step),
        ),
        results={
            "coefficients": tuple(column[: len(rates), :] for column in coefficients),
            "series": series[: len(rates), :],
        },
    )


def taylor_step(order: int | sp.Symbol, step: sp.Symbol = TAU) -> Step:
    """The step that sums the Lie derivatives into a series."""
    k = sp.Symbol("k", integer=True)
    term = step**k / sp.factorial(k) * sp.Symbol(r"L^{k}\mathbf{X}")
    return Step(
        "Every time derivative is a power of L, so Taylor's theorem gives the later state from the "
        "present one. The error is of the order of the first term left out.",
        (equation(rf"\mathbf{{X}}(t + {sp.latex(step)})", sp.Sum(term, (k, 0, order))),),
    )


def _checked_field(
    rates: Mapping[sp.Symbol, sp.Expr], order: int, step: sp.Symbol
) -> dict[sp.Symbol, sp.Expr]:
    if not isinstance(order, int | sp.Integer) or order < 0:
        raise DerivationError(f"order must be a whole number, 0 or more, not {order!r}")
    if not rates:
        raise DerivationError("the system is empty: give it as {state: rate}")
    field = {}
    for state, rate in rates.items():
        if not isinstance(state, sp.Symbol):
            raise DerivationError(f"the state {state!r} must be a SymPy symbol")
        if not isinstance(rate, sp.Expr | int | float):
            raise DerivationError(f"the rate of {state} must be a SymPy expression, not {rate!r}")
        field[state] = sp.S.One * rate
        if step.name in {symbol.name for symbol in (state, *field[state].free_symbols)}:
            raise DerivationError(f"the system already uses {step}: pass another symbol as step")
    return field


def _terms(expression: sp.Expr) -> list[sp.Expr]:
    """Multiply out, leaving powers whole: `expand` would unfold every power of a distance."""
    if expression.is_Add:
        return [term for part in expression.args for term in _terms(part)]
    if expression.is_Mul:
        return [sp.Mul(*factors) for factors in product(*map(_terms, expression.args))]
    return [expression]


def _defect(
    field: Mapping[sp.Symbol, sp.Expr], coefficients: tuple[sp.ImmutableMatrix, ...], k: int
) -> sp.ImmutableMatrix:
    """What is left at order k - 1 when the series is put into the equations themselves."""
    time = sp.Dummy(real=True)
    known: dict[sp.Symbol, sp.Expr] = {}
    path = {}
    for row, state in enumerate(field):
        names = [state, *(sp.Dummy(real=state.is_real) for _ in range(1, k))]
        known |= {name: coefficients[j][row] for j, name in enumerate(names)}
        path[state] = sum(name * time**j / sp.factorial(j) for j, name in enumerate(names))
    wanted = [
        reduce(sp.diff, [time] * (k - 1), rate.xreplace(path)).subs(time, 0).xreplace(known)
        for rate in field.values()
    ]
    return (coefficients[k] - sp.ImmutableMatrix(wanted)).applyfunc(lambda e: sp.Add(*_terms(e)))
