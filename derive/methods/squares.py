"""Normal forms of polynomials in quantities whose squares are known."""

from collections.abc import Mapping

import sympy as sp


def reduce_circle(polynomial: sp.Expr, *angles: sp.Expr) -> sp.Expr:
    """A polynomial in sines and cosines, expanded, with each sin² replaced by 1 - cos²."""
    return reduce_squares(polynomial, {sp.sin(angle): 1 - sp.cos(angle) ** 2 for angle in angles})


def reduce_squares(polynomial: sp.Expr, squares: Mapping[sp.Expr, sp.Expr]) -> sp.Expr:
    """A polynomial, expanded, and of first degree in each quantity whose square is given."""
    expanded = sp.expand(polynomial)
    lowered = {
        power: power.base ** (power.exp % 2) * squares[power.base] ** (power.exp // 2)
        for power in expanded.atoms(sp.Pow)
        if power.base in squares and power.exp > 1
    }
    return sp.expand(expanded.xreplace(lowered))
