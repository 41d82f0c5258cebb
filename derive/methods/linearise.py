"""The linear equations that small deviations from a motion obey."""

from collections.abc import Iterable, Mapping, Sequence

import sympy as sp

from orbitproof.derive.errors import DerivationError
from orbitproof.derive.steps import Derivation, Step, equation


def linearise(
    rates: Mapping[sp.Symbol, sp.Expr],
    about: Mapping[sp.Symbol, sp.Expr] | None = None,
    *,
    time: sp.Symbol | None = None,
) -> Derivation:
    """Linearise the first-order system `{state: rate}`.

    `about` gives a rest point, or a motion as formulas in `time`; a state that it leaves out
    follows any solution. The results are `jacobian`; `deviations`, one new symbol per state;
    `forcing`, which is zero unless `about` fails to be a solution; and `rates`, the linear system
    `{deviation: rate}` with that forcing.
    """
    states, field = state_and_field(rates)
    point = {state: sp.S(value) for state, value in _checked(about or {}, states).items()}
    taken = field.free_symbols.union(states, *(value.free_symbols for value in point.values()))
    deviations = fresh_symbols((f"delta_{state.name}" for state in states), taken)

    jacobian = _at(field.jacobian(states), point, "have no derivative")
    forcing = _forcing(states, _at(field, point, "are undefined"), point, time)
    first_order = jacobian * sp.Matrix(deviations)
    linear = dict(zip(deviations, first_order + forcing, strict=True))

    steps = []
    if point:
        why = (
            "Take as the reference this solution of the equations."
            if forcing.is_zero_matrix
            else "Take this as the reference. It is not seen to solve the equations, and what it "
            "leaves over forces the deviations."
        )
        steps.append(Step(why, tuple(equation(*pair) for pair in point.items())))
    steps += [
        Step(
            "Differentiate each rate with respect to each state, along the reference.",
            (equation("A", sp.ImmutableMatrix(jacobian)),),
        ),
        Step(
            "Displace the state a little, and keep the terms of first order in the displacement.",
            rate_equations(linear),
            sp.ImmutableMatrix(
                first_order - _at(change_along(field, states, deviations), point, "are undefined")
            ),
        ),
    ]
    results = {"jacobian": jacobian, "deviations": deviations, "forcing": forcing, "rates": linear}
    return Derivation("Linearisation", tuple(steps), results)


def state_and_field(rates: Mapping[sp.Symbol, sp.Expr]) -> tuple[list[sp.Symbol], sp.Matrix]:
    """The states of a system, and the column of their rates."""
    if not rates:
        raise DerivationError("the system is empty: give it as {state: rate}")
    for state, rate in rates.items():
        if not isinstance(state, sp.Symbol):
            raise DerivationError(f"a state must be a SymPy symbol, and {state!r} is not")
        if not isinstance(rate, sp.Expr | int | float):
            raise DerivationError(f"the rate of {state} must be a SymPy expression, not {rate!r}")
    return list(rates), sp.Matrix(list(rates.values()))


def change_along(
    field: sp.Matrix, variables: Sequence[sp.Symbol], direction: Iterable[sp.Expr]
) -> sp.Matrix:
    """The derivative of `field` in one direction, found without forming its Jacobian."""
    size = sp.Dummy("epsilon", real=True)
    moved = {name: name + size * step for name, step in zip(variables, direction, strict=True)}
    return field.xreplace(moved).diff(size).subs(size, 0)


def fresh_symbols(names: Iterable[str], taken: Iterable[sp.Symbol]) -> tuple[sp.Symbol, ...]:
    """Real symbols with these names, lengthened where a name is in use."""
    used = {symbol.name for symbol in taken}
    symbols = []
    for name in names:
        while name in used:
            name += "_1"
        used.add(name)
        symbols.append(sp.Symbol(name, real=True))
    return tuple(symbols)


def rate_equations(rates: Mapping[sp.Symbol, sp.Expr]) -> tuple[sp.Eq, ...]:
    """A system written out for showing, one equation per state."""
    t = sp.Symbol("t")
    return tuple(equation(sp.Derivative(state, t), rate) for state, rate in rates.items())


def _checked(
    about: Mapping[sp.Symbol, sp.Expr], states: Sequence[sp.Symbol]
) -> Mapping[sp.Symbol, sp.Expr]:
    for state, value in about.items():
        if state not in states:
            raise DerivationError(f"`about` gives {state}, which is not one of the states {states}")
        if not isinstance(value, sp.Expr | int | float):
            raise DerivationError(f"`about` must give {state} as a SymPy expression, not {value!r}")
        if sp.S(value).has(*about):
            raise DerivationError(f"`about` gives {state} in terms of a state that it also gives")
    return about


def _at(matrix: sp.Matrix, point: Mapping[sp.Symbol, sp.Expr], fault: str) -> sp.Matrix:
    value = matrix.subs(point, simultaneous=True)
    if value.has(sp.nan, sp.zoo, sp.oo, -sp.oo):
        raise DerivationError(f"the rates {fault} at {dict(point)}")
    return value


def _forcing(
    states: Sequence[sp.Symbol],
    field: sp.Matrix,
    point: Mapping[sp.Symbol, sp.Expr],
    time: sp.Symbol | None,
) -> sp.Matrix:
    """By how much the reference fails to solve the equations."""
    reference = sp.Matrix([point.get(state, state) for state in states])
    left_over = field - reference.jacobian(states) * field
    if time is not None:
        left_over -= reference.diff(time)
    return left_over.applyfunc(lambda entry: entry if entry == 0 else sp.simplify(entry))
