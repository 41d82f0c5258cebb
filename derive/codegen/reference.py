"""What generated code must give: an expression's true value, and how far round-off may move it.

This walks SymPy's own tree and asks SymPy for each function's value. It shares nothing with the
lowering or the printers, which it is there to check.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

import mpmath
import sympy as sp

DIGITS = 60
DOUBLE_ROUNDOFF = 2.0**-53
_FUNCTION_ROUNDINGS = 8  # math libraries promise 1 to 4 units in the last place
_SAFE_RANGE = 1e-100, 1e100  # no product of a few such values overflows or underflows
_SAFETY = 2  # for the terms of second order that the bound leaves out


class Reference(NamedTuple):
    """A value, and a bound on its error, in units of round-off, in any order of evaluation."""

    value: Any
    spread: Any

    def admits(self, found: Any, roundoff: float = DOUBLE_ROUNDOFF) -> bool:
        with mpmath.workdps(DIGITS):
            return bool(abs(mpmath.mpmathify(found) - self.value) <= self.tolerance(roundoff))

    def tolerance(self, roundoff: float = DOUBLE_ROUNDOFF) -> Any:
        return _SAFETY * self.spread * roundoff


class Undefined(ArithmeticError):
    """The expression has no real value here that doubles could be expected to reach."""


class Point:
    """Expressions at one point. `sides` records which way each kink and branch went."""

    def __init__(self, values: Mapping[sp.Basic, float]) -> None:
        self.sides: set[tuple[sp.Basic, int]] = set()
        self._known = {name: Reference(mpmath.mpf(x), 0) for name, x in values.items()}

    def reference(self, expression: Any) -> Reference:
        with mpmath.workdps(DIGITS):
            return self._at(sp.sympify(expression, strict=True))

    def _at(self, part: sp.Basic) -> Reference:
        if part not in self._known:
            found = self._compute(part)
            if found.value and not _SAFE_RANGE[0] < abs(found.value) < _SAFE_RANGE[1]:
                raise Undefined
            self._known[part] = found
        return self._known[part]

    def _compute(self, part: sp.Basic) -> Reference:
        if isinstance(part, sp.Piecewise):
            for index, (value, condition) in enumerate(part.args):
                if self._holds(condition):
                    self.sides.add((part, index))
                    return self._at(value)
            raise Undefined
        if isinstance(part, sp.UnevaluatedExpr):
            return self._at(part.args[0])
        if not part.args or not all(isinstance(arg, sp.Expr) for arg in part.args):
            value = _real(part)
            return Reference(value, 0 if part.is_Integer and abs(part) < 2**53 else 2 * abs(value))
        operands = [self._at(arg) for arg in part.args]
        if part.is_Add:
            size = sum(abs(value) for value, _ in operands)
            spread = sum(spread for _, spread in operands) + (len(operands) - 1) * size
            return Reference(sum(value for value, _ in operands), spread)
        if part.is_Mul:
            total, bound = operands[0]
            for value, spread in operands[1:]:
                bound = abs(total) * spread + (abs(value) + DOUBLE_ROUNDOFF * spread) * bound
                total *= value
                bound += abs(total)
            return Reference(total, bound)
        if part.is_Pow:
            # A whole power may be taken by repeated multiplication.
            (base, spread), exponent = operands
            return _through(_power, [Reference(base, spread + abs(base)), exponent])
        found = _through(
            lambda *values: _real(part.func(*(sp.Float(value, DIGITS) for value in values))),
            [Reference(value, spread + abs(value)) for value, spread in operands],
        )
        if isinstance(part, sp.Abs | sp.sign | sp.Heaviside):
            self.sides.add((part, int(operands[0].value > 0)))
        elif isinstance(part, sp.Min | sp.Max):
            gaps = [abs(value - found.value) for value, _ in operands]
            self.sides.add((part, gaps.index(min(gaps))))
        return found

    def _holds(self, condition: sp.Basic) -> bool:
        if not condition.is_Relational:
            return bool(condition.func(*map(self._holds, condition.args)))
        left, right = map(self._at, condition.args)
        if abs(left.value - right.value) < left.tolerance() + right.tolerance():
            raise Undefined
        return bool(condition.func(int(mpmath.sign(left.value - right.value)), 0))


def _real(number: sp.Basic) -> Any:
    value = number.evalf(DIGITS)
    if not (value.is_Number and value.is_finite):
        raise Undefined
    return mpmath.mpmathify(value)


def _power(base: Any, exponent: Any) -> Any:
    if (base == 0 and exponent < 0) or (base < 0 and not mpmath.isint(exponent)):
        raise Undefined
    return base**exponent


def _through(function: Callable[..., Any], operands: Sequence[Reference]) -> Reference:
    """A function's value. Each operand is moved by its own error to see what that does."""
    values = [value for value, _ in operands]
    value = function(*values)
    bound = _FUNCTION_ROUNDINGS * abs(value)
    for i, (operand, spread) in enumerate(operands):
        if spread:
            moved = (operand + side * spread * DOUBLE_ROUNDOFF for side in (-1, 1))
            changes = (function(*values[:i], x, *values[i + 1 :]) - value for x in moved)
            bound += max(map(abs, changes)) / DOUBLE_ROUNDOFF
    return Reference(value, bound)
