"""The array namespace on which generated functions run in arbitrary precision."""

from collections.abc import Callable
from fractions import Fraction
from types import SimpleNamespace
from typing import Any

import mpmath

# Functions of one argument that every namespace has, under mpmath's names.
UNARY = (
    *("sin", "cos", "tan", "asin", "acos", "atan"),
    *("sinh", "cosh", "tanh", "asinh", "acosh", "atanh"),
    *("exp", "log", "sqrt", "sign", "floor", "ellipk", "ellipe"),
)


def _number(value: Any) -> Any:
    if isinstance(value, Fraction):
        return mpmath.mpf(value.numerator) / value.denominator
    return mpmath.mpmathify(value)


def _where(condition: bool, if_true: Callable[[], Any], if_false: Callable[[], Any]) -> Any:
    return _number(if_true() if condition else if_false())


# Works at mpmath's current precision: call under `mpmath.workdps`.
MPMATH = SimpleNamespace(
    **{name: getattr(mpmath, name) for name in UNARY},
    atan2=mpmath.atan2,
    abs=abs,
    minimum=min,
    maximum=max,
    mod=lambda value, divisor: _number(value) % divisor,
    pi=mpmath.pi,
    number=_number,
    inputs=lambda *values: tuple(map(_number, values)),
    outputs=lambda values, like=None: tuple(+_number(value) for value in values),
    where=_where,
)
