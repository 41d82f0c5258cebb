"""Building SymPy expressions without letting SymPy work out a number of absurd size."""

from collections.abc import Mapping
from typing import Any

import sympy as sp

MAX_EXPONENT = 10_000
MAX_DIGITS = 30_000
_MAX_RADICAND_DIGITS = 1_500  # SymPy looks for the factors of a number under a root


class TooLarge(ArithmeticError):
    """An exact number would be past the limits."""


def build(function: Any, *arguments: sp.Expr) -> sp.Expr:
    """`function(*arguments)`, left unevaluated where SymPy balks at the arguments."""
    if function is sp.Mod:  # SymPy's own rules for Mod change the value of some products
        dividend, divisor = arguments
        return dividend - divisor * build(sp.floor, dividend / divisor)
    if function is sp.Pow:
        _check_power(*arguments)
    elif function is sp.exp:
        for term in sp.Add.make_args(arguments[0]):
            for logarithm in term.atoms(sp.log):  # exp(n log(b)) turns into b^n
                _check_power(logarithm.args[0], term.as_coeff_Mul()[0])
    try:
        result = function(*arguments)
    except (ValueError, TypeError, ArithmeticError):
        return sp.Expr.__new__(function, *arguments) if function is not sp.Piecewise else sp.nan
    coefficient = result.as_coeff_Mul()[0] if isinstance(result, sp.Expr) else sp.S.One
    if coefficient.is_Rational and digits_of(coefficient) > MAX_DIGITS:
        raise TooLarge(f"this number has more than {MAX_DIGITS} digits")
    return result


def substitute(expression: sp.Expr, values: Mapping[sp.Symbol, sp.Expr]) -> sp.Expr:
    """`expression` with `values` put in, and put into each other. May raise `TooLarge`."""
    done: dict[sp.Basic, sp.Basic] = {}

    def visit(node: sp.Basic) -> sp.Basic:
        if node not in done:
            if node in values:
                done[node] = visit(values[node])
            elif getattr(node, "bound_symbols", None):
                done[node] = node.subs({s: visit(s) for s in node.free_symbols}, simultaneous=True)
            else:
                arguments = tuple(map(visit, node.args))
                done[node] = node if arguments == node.args else build(node.func, *arguments)
        return done[node]

    return visit(expression)


def digits_of(number: sp.Rational) -> float:
    """About how many digits the longer of its numerator and denominator has."""
    return float(max(abs(number.p), number.q).bit_length() - 1) * 0.30103


def _check_power(base: sp.Expr, exponent: sp.Expr) -> None:
    exponent = exponent.as_coeff_Add()[0]
    if not exponent.is_Rational:
        return
    if abs(exponent) > MAX_EXPONENT:
        raise TooLarge(f"this exponent is larger than the limit of {MAX_EXPONENT}")
    constant = base.as_coeff_Mul()[0]
    digits = digits_of(constant) if constant.is_Rational else 0
    if digits * abs(exponent) > MAX_DIGITS:
        raise TooLarge(f"this power would have more than {MAX_DIGITS} digits")
    if not exponent.is_Integer and digits > _MAX_RADICAND_DIGITS:
        raise TooLarge(f"this is the root of a number of more than {_MAX_RADICAND_DIGITS} digits")
