"""A system joined to the equations of its own transition matrix."""

from collections.abc import Mapping, Sequence
from itertools import product

import sympy as sp

from orbitproof.derive.errors import DerivationError
from orbitproof.derive.methods.linearise import (
    change_along,
    fresh_symbols,
    rate_equations,
    state_and_field,
)
from orbitproof.derive.steps import Derivation, Step, equation


def variational_system(
    rates: Mapping[sp.Symbol, sp.Expr], parameters: Sequence[sp.Symbol] = ()
) -> Derivation:
    """Extend `{state: rate}` by the derivatives of the state with respect to its starting value.

    Each of `parameters` adds a column of derivatives with respect to it. The results are `matrix`,
    the new symbols; `rates`, the states followed by that matrix row by row; and `start`, the
    matrix's starting values in that order. So for n states, a run from `[*y0, *start]` ends with
    the transition matrix `run.y[n:, -1].reshape(n, -1)`.
    """
    states, field = state_and_field(rates)
    for parameter in parameters:
        if not isinstance(parameter, sp.Symbol) or parameter in states:
            raise DerivationError(f"a parameter must be a symbol and no state: {parameter!r}")
    if len(set(parameters)) < len(parameters):
        raise DerivationError(f"a parameter is named twice in {list(parameters)}")
    causes = [*states, *parameters]
    rows, columns = len(states), len(causes)
    names = (f"Phi_{i + 1}_{j + 1}" for i, j in product(range(rows), range(columns)))
    matrix = sp.Matrix(rows, columns, fresh_symbols(names, field.free_symbols.union(causes)))

    # A parameter is a state that stays still, so its own rows are those of the identity for ever.
    identity = sp.eye(columns)
    whole = matrix.col_join(identity[rows:, :])
    jacobian = field.jacobian(causes)
    slopes = jacobian * whole
    by_columns = sp.Matrix.hstack(
        *(change_along(field, causes, whole[:, j]) for j in range(columns))
    )

    added = dict(zip(matrix, slopes, strict=True))
    start = identity[:rows, :]
    steps = (
        Step(
            "Name the derivatives of the state with respect to its starting value"
            + (" and the parameters" if parameters else "")
            + ". At the start each state depends on itself alone.",
            (
                equation("Phi", sp.ImmutableMatrix(matrix)),
                equation("Phi_0", sp.ImmutableMatrix(start)),
            ),
        ),
        Step(
            "Differentiate the equations of motion in the same way. By the chain rule each "
            "column obeys the linearised equations.",
            rate_equations(added),
            sp.ImmutableMatrix(slopes - by_columns),
        ),
    )
    results = {
        "matrix": matrix,
        "rates": dict(zip(states, field, strict=True)) | added,
        "start": tuple(float(value) for value in start),
    }
    return Derivation("Variational system", steps, results)
