"""How a number is written so that it loses nothing, in doubles or in higher precision."""

from decimal import Decimal, localcontext

import sympy as sp
from mpmath import libmp

FOLDED_DIGITS = 50
_LARGEST_EXACT_INTEGER = 2**53
_LARGEST_PART = 10**50


def as_literal(number: sp.Number) -> int | float | None:
    """The Python number that equals `number` exactly and reads well, if there is one."""
    if number.is_Integer:
        return int(number) if abs(number.p) <= _LARGEST_EXACT_INTEGER else None
    if number.is_Rational:
        is_short_dyadic = 64 % number.q == 0 and abs(number.p) < 10**6
        return float(number) if is_short_dyadic else None
    if number.is_Float and libmp.from_float(float(number)) == number._mpf_:
        return float(number)
    return None


def as_ratio(number: sp.Number) -> tuple[sp.Integer, sp.Integer] | None:
    """Numerator and denominator, where a quotient is the best way to write the number."""
    if not number.is_Rational or number.is_Integer or as_literal(number) is not None:
        return None
    largest = max(abs(number.p), number.q)
    is_decimal = pow(10, number.q.bit_length(), number.q) == 0
    if largest > (10**4 if is_decimal else _LARGEST_PART):
        return None
    return sp.Integer(number.p), sp.Integer(number.q)


def spelling(number: int | float | sp.Number) -> int | str:
    """The argument of `xp.number` for this number."""
    if isinstance(number, int):
        return number
    if isinstance(number, float):
        return str(Decimal(number)).lower()
    if number.is_Rational:
        # Enough digits for any terminating decimal, and more than either part has for the rest.
        with localcontext(prec=number.p.bit_length() + number.q.bit_length() + FOLDED_DIGITS):
            return str((Decimal(number.p) / Decimal(number.q)).normalize()).lower()
    if number.is_Float:
        short: str = libmp.to_str(number._mpf_, libmp.prec_to_dps(number._prec))
        if libmp.from_str(short, number._prec, libmp.round_nearest) == number._mpf_:
            return short
        return str(libmp.to_str(number._mpf_, libmp.repr_dps(number._prec)))
    return str(float(number))  # inf, -inf or nan


def folded_spelling(constant: sp.Expr, digits: int = FOLDED_DIGITS) -> str:
    """The decimal digits of a constant such as gamma(1/3)."""
    value = constant.evalf(digits)
    return str(value if value.is_finite else float(value))
