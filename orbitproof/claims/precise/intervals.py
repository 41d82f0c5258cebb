"""Real functions on intervals of any precision.

An interval is a pair of mpmath's raw floats that is certain to contain the true value. A function
that has no real value there raises `NoValue`.
"""

from collections.abc import Callable
from enum import IntEnum
from functools import lru_cache
from typing import Any

import mpmath
import sympy as sp
from mpmath import libmp
from mpmath.libmp import fnone, fone, fzero, mpf_cmp, mpf_sign
from mpmath.libmp import libmpi as mpi

Interval = tuple[Any, Any]

ZERO, ONE, MINUS_ONE = (fzero, fzero), (fone, fone), (fnone, fnone)
_LARGEST_ARGUMENT_BITS = 8000  # of exp and sin, whose cost grows with it
_remembered = lru_cache(maxsize=256)  # from one reading to the next, most arguments stay the same


class Lack(IntEnum):
    """Why there is no value, from the least certain reason to the most."""

    BLURRED = 1  # the precision cannot tell
    POLE = 2  # a division by exactly zero, or the like
    COMPLEX = 3  # outside the function's real domain


class NoValue(Exception):
    def __init__(self, lack: Lack) -> None:
        self.lack = lack


def rational(numerator: int, denominator: int, bits: int) -> Interval:
    return (
        libmp.from_rational(numerator, denominator, bits, libmp.round_floor),
        libmp.from_rational(numerator, denominator, bits, libmp.round_ceiling),
    )


def around(centre: Any, radius: Any) -> Interval:
    """The interval of two mpmath numbers, without rounding."""
    low, high = mpmath.fsub(centre, radius, exact=True), mpmath.fadd(centre, radius, exact=True)
    return low._mpf_, high._mpf_


def middle(x: Interval) -> Any:
    bits = max(x[0][3], x[1][3], 53) + 2
    return mpmath.mp.make_mpf(libmp.mpf_shift(libmp.mpf_add(x[0], x[1], bits), -1))


def width(x: Interval) -> Any:
    return mpmath.mp.make_mpf(libmp.mpf_sub(x[1], x[0], 30, libmp.round_ceiling))


def sign_of(x: Interval) -> int:
    """1 or -1 if the whole interval has that sign, else 0."""
    return 1 if mpf_sign(x[0]) > 0 else -1 if mpf_sign(x[1]) < 0 else 0


def magnitude(x: Interval) -> int:
    """The binary exponent of the larger end; 0 for zero."""
    return max((int(end[2] + end[3]) for end in x if end[1]), default=0)


def _padded(x: Interval, bits: int) -> Interval:
    """Widened, because mpmath does not promise to round its functions in the direction asked."""
    low, high = (libmp.mpf_shift(libmp.mpf_abs(end), 3 - bits) for end in x)
    return (
        libmp.mpf_sub(x[0], low, bits, libmp.round_floor),
        libmp.mpf_add(x[1], high, bits, libmp.round_ceiling),
    )


def _moderate(x: Interval) -> Interval:
    if magnitude(x) > _LARGEST_ARGUMENT_BITS:
        raise NoValue(Lack.BLURRED)
    return x


def _nonzero(x: Interval) -> Interval:
    if not sign_of(x):
        raise NoValue(Lack.POLE if x == ZERO else Lack.BLURRED)
    return x


def _nonnegative(x: Interval) -> Interval:
    if sign_of(x) < 0:
        raise NoValue(Lack.COMPLEX)
    return x if mpf_sign(x[0]) >= 0 else (fzero, x[1])


def divide(x: Interval, y: Interval, bits: int) -> Interval:
    return tuple(mpi.mpi_div(x, _nonzero(y), bits))


def sqrt(x: Interval, bits: int) -> Interval:
    return tuple(mpi.mpi_sqrt(_nonnegative(x), bits))


@_remembered
def exp(x: Interval, bits: int) -> Interval:
    return ONE if x == ZERO else _padded(mpi.mpi_exp(_moderate(x), bits), bits)


def log(x: Interval, bits: int) -> Interval:
    return _padded(mpi.mpi_log(_nonzero(_nonnegative(x)), bits), bits)


def power(base: Interval, exponent: Interval, bits: int) -> Interval:
    _, mantissa, shift, _ = exponent[0]
    if exponent[0] == exponent[1] and (not mantissa or -1 <= shift <= 64):
        if shift == -1:
            base, exponent = sqrt(base, bits), (libmp.mpf_shift(exponent[0], 1),) * 2
        whole = libmp.to_int(exponent[0])
        return tuple(mpi.mpi_pow_int(_nonzero(base) if whole < 0 else base, whole, bits))
    if sign_of(base) < 0:
        lowest_whole = libmp.mpf_ceil(_moderate(exponent)[0])
        raise NoValue(Lack.COMPLEX if mpf_cmp(lowest_whole, exponent[1]) > 0 else Lack.BLURRED)
    if not sign_of(base) and sign_of(exponent) > 0:
        return fzero, power((base[1], base[1]), exponent, bits)[1] if base[1] != fzero else fzero
    return exp(mpi.mpi_mul(log(base, bits), exponent, bits), bits)


@_remembered
def _sin(x: Interval, bits: int) -> Interval:
    return tuple(mpi.mpi_sin(_moderate(x), bits))


@_remembered
def _cos(x: Interval, bits: int) -> Interval:
    return tuple(mpi.mpi_cos(_moderate(x), bits))


def _monotonic(function: Callable[[Any], Any]) -> Callable[[Interval, int], Interval]:
    def enclosed(x: Interval, bits: int) -> Interval:
        with mpmath.workprec(bits + 20):
            ends = sorted(function(mpmath.mp.make_mpf(end)) for end in set(_moderate(x)))
        return _padded((ends[0]._mpf_, ends[-1]._mpf_), bits)

    return enclosed


_sinh, _tanh, _atan, _asinh = map(_monotonic, (mpmath.sinh, mpmath.tanh, mpmath.atan, mpmath.asinh))


def _cosh(x: Interval, bits: int) -> Interval:
    return _monotonic(mpmath.cosh)(mpi.mpi_abs(x), bits)


def _up_to_one(x: Interval) -> Interval:
    if mpf_cmp(x[0], fone) > 0:
        raise NoValue(Lack.COMPLEX)
    return x if mpf_cmp(x[1], fone) <= 0 else (x[0], fone)


def _within_one(x: Interval) -> Interval:
    return tuple(mpi.mpi_neg(_up_to_one(mpi.mpi_neg(_up_to_one(x)))))


def _acosh(x: Interval, bits: int) -> Interval:
    excess = _nonnegative(mpi.mpi_sub(x, ONE, bits))
    return log(
        mpi.mpi_add(x, sqrt(mpi.mpi_mul(excess, mpi.mpi_add(x, ONE, bits), bits), bits), bits), bits
    )


def _atanh(x: Interval, bits: int) -> Interval:
    _nonzero(mpi.mpi_sub(ONE, mpi.mpi_abs(_within_one(x)), bits))
    return _monotonic(mpmath.atanh)(x, bits)


def _elliptic_k(m: Interval, bits: int) -> Interval:
    _nonzero(mpi.mpi_sub(ONE, _up_to_one(m), bits))
    return _monotonic(mpmath.ellipk)(m, bits)


def _atan2(y: Interval, x: Interval, bits: int) -> Interval:
    if not sign_of(y) and not sign_of(x):
        raise NoValue(Lack.POLE if x == y == ZERO else Lack.BLURRED)
    if sign_of(x) < 0 and mpf_sign(y[0]) < 0 <= mpf_sign(y[1]):
        raise NoValue(Lack.BLURRED)
    return _padded(mpi.mpi_atan2(y, x, bits), bits)


def _sign(x: Interval, bits: int) -> Interval:
    if x != ZERO and not sign_of(x):
        raise NoValue(Lack.BLURRED)
    return (ZERO, ONE, MINUS_ONE)[sign_of(x)]


def _floor(x: Interval, bits: int) -> Interval:
    low, high = (libmp.mpf_floor(end) for end in _moderate(x))
    if low != high:
        raise NoValue(Lack.BLURRED)
    return low, high


def _larger(x: Interval, y: Interval, bits: int) -> Interval:
    low, high = (a if mpf_cmp(a, b) > 0 else b for a, b in zip(x, y, strict=True))
    return low, high


def _smaller(x: Interval, y: Interval, bits: int) -> Interval:
    low, high = (a if mpf_cmp(a, b) < 0 else b for a, b in zip(x, y, strict=True))
    return low, high


def _inverted(function: Callable[[Interval, int], Interval]) -> Callable[..., Interval]:
    return lambda x, bits: divide(ONE, function(x, bits), bits)


def _of_inverse(function: Callable[[Interval, int], Interval]) -> Callable[..., Interval]:
    return lambda x, bits: function(divide(ONE, x, bits), bits)


def _asin(x: Interval, bits: int) -> Interval:
    return _monotonic(mpmath.asin)(_within_one(x), bits)


def _acos(x: Interval, bits: int) -> Interval:
    return _monotonic(mpmath.acos)(_within_one(x), bits)


FOLDED: dict[Any, Callable[..., Interval]] = {
    sp.Add: mpi.mpi_add,
    sp.Mul: mpi.mpi_mul,
    sp.Max: _larger,
    sp.Min: _smaller,
}
BINARY: dict[Any, Callable[..., Interval]] = {sp.Pow: power, sp.atan2: _atan2}
UNARY: dict[Any, Callable[..., Interval]] = {
    sp.exp: exp,
    sp.log: log,
    sp.sin: _sin,
    sp.cos: _cos,
    sp.tan: lambda x, bits: divide(_sin(x, bits), _cos(x, bits), bits),
    sp.cot: lambda x, bits: divide(_cos(x, bits), _sin(x, bits), bits),
    sp.sec: _inverted(_cos),
    sp.csc: _inverted(_sin),
    sp.asin: _asin,
    sp.acos: _acos,
    sp.atan: _atan,
    sp.acot: _of_inverse(_atan),
    sp.asec: _of_inverse(_acos),
    sp.acsc: _of_inverse(_asin),
    sp.sinh: _sinh,
    sp.cosh: _cosh,
    sp.tanh: _tanh,
    sp.coth: _inverted(_tanh),
    sp.sech: _inverted(_cosh),
    sp.csch: _inverted(_sinh),
    sp.asinh: _asinh,
    sp.acosh: _acosh,
    sp.atanh: _atanh,
    sp.acoth: _of_inverse(_atanh),
    sp.asech: _of_inverse(_acosh),
    sp.acsch: _of_inverse(_asinh),
    sp.Abs: lambda x, bits: mpi.mpi_abs(x),
    sp.sign: _sign,
    sp.floor: _floor,
    sp.elliptic_k: _elliptic_k,
    sp.elliptic_e: lambda m, bits: _monotonic(mpmath.ellipe)(_up_to_one(m), bits),
}
