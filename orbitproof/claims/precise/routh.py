"""Whether a matrix has an eigenvalue to the right of a line, decided without finding any.

Round-off moves a k-fold eigenvalue by its k-th root, and so cannot tell neutral from unstable.
Routh's table on the characteristic polynomial, in intervals, is either right or says that it needs
more digits.
"""

from collections.abc import Sequence
from typing import Any

import mpmath

from orbitproof.claims.precise.intervals import ZERO, Interval, sign_of


def any_beyond(matrix: Sequence[Sequence[Interval]], line: Any, digits: int) -> bool | None:
    """Whether any eigenvalue's real part exceeds `line`; None if `digits` cannot tell."""
    context = mpmath.ctx_iv.MPIntervalContext()
    context.dps = digits
    shifted = [
        [context.make_mpf(entry) - (line if i == j else 0) for j, entry in enumerate(row)]
        for i, row in enumerate(matrix)
    ]
    coefficients = _characteristic(shifted, context.one)
    if any(sign_of(each._mpi_) < 0 for each in coefficients):
        return True
    upper, lower = coefficients[::2], coefficients[1::2]
    while lower:
        if (sign := sign_of(lower[0]._mpi_)) <= 0:
            return True if sign else None
        pairs = zip(upper[1:], [*lower[1:], 0], strict=False)
        upper, lower = lower, [a - upper[0] * b / lower[0] for a, b in pairs]
    return False


def _characteristic(matrix: list[list[Any]], one: Any) -> list[Any]:
    """Coefficients from the highest power down, by the recurrence of Faddeev and LeVerrier."""
    size = range(len(matrix))
    rows = [[(k, entry) for k, entry in enumerate(row) if entry._mpi_ != ZERO] for row in matrix]
    coefficients = [one]
    product = [[0 * one for _ in size] for _ in size]
    for step in size:
        for i in size:
            product[i][i] += coefficients[-1]
        product = [
            [sum((x * product[k][j] for k, x in row), 0 * one) for j in size] for row in rows
        ]
        coefficients.append(-sum(product[i][i] for i in size) / (step + 1))
    return coefficients
