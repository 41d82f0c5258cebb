"""The Taylor recurrences on mpmath's numbers, taken apart into mantissa and exponent for speed."""

from collections.abc import Hashable
from operator import mul
from typing import Any

import mpmath
from mpmath.libmp import from_man_exp, round_nearest

from orbitproof.numeric.taylor.recurrences import History, Recurrences

# Terms of a sum that are this many bits below the working precision cannot matter.
_GUARD_BITS = 64


def _sum(mantissas: list[int], exponents: list[int], bits: int) -> tuple[int, int]:
    """Of mantissa * 2^exponent, cut to about `bits`."""
    sizes = [e + m.bit_length() for m, e in zip(mantissas, exponents, strict=True) if m]
    if not sizes:
        return 0, 0
    low = max(sizes) - bits
    return sum(
        m >> low - e if e < low else m << e - low
        for m, e in zip(mantissas, exponents, strict=True)
        if m
    ), low


def _split(value: Any) -> tuple[int, int]:
    sign, mantissa, exponent, _ = value._mpf_
    return -int(mantissa) if sign else int(mantissa), exponent


class _Expansion:
    """A series as whole numbers times one power of two: a history sum is an exact dot product."""

    __slots__ = ("exponent", "mantissas")

    def __init__(self) -> None:
        self.mantissas: list[int] = []  # from order 1
        self.exponent: int | None = None

    def append(self, mantissa: int, exponent: int) -> None:
        if mantissa and (self.exponent is None or exponent < self.exponent):
            lower = exponent - _GUARD_BITS
            if self.exponent is not None:
                self.mantissas = [m << self.exponent - lower for m in self.mantissas]
            self.exponent = lower
        self.mantissas.append(mantissa and mantissa << exponent - (self.exponent or 0))


def polynomials(
    rules: Recurrences, point: list[Any], state: list[Any], unit: Any, order: int
) -> list[list[Any]]:
    """The polynomials of the states and then of the events."""
    precision = mpmath.mp.prec
    bits = precision + _GUARD_BITS
    weights, (unit_mantissa, unit_exponent) = [_split(value) for value in point], _split(unit)
    histories = rules.histories
    kept = {series: _Expansion() for history in histories for series in history}
    rates = weights[: rules.states]
    rows = [[value] for value in (*state, *point[rules.states : len(rules.outputs)])]
    now: dict[Hashable, tuple[int, int]] = {}
    for k in range(1, order + 1):
        for i, (mantissa, exponent) in enumerate(rates):
            exponent += unit_exponent - bits
            now[i] = _sum([(mantissa * unit_mantissa << bits) // k], [exponent], bits)
        now[rules.states] = (unit_mantissa, unit_exponent) if k == 1 else (0, 0)
        for history in histories:
            now[history] = _history_sum(history, kept)
        for name, (terms, k_power) in rules.series.items():
            mantissa, exponent = _sum(
                [weights[weight][0] * now[source][0] for weight, source in terms],
                [weights[weight][1] + now[source][1] for weight, source in terms],
                bits,
            )
            now[name] = (mantissa // k if k_power < 0 else mantissa * k**k_power, exponent)
        for name, expansion in kept.items():
            expansion.append(*now[name])
        rates = [now[name] for name in rules.outputs[: rules.states]]
        for row, name in zip(
            rows, (*range(rules.states), *rules.outputs[len(rates) :]), strict=True
        ):
            row.append(mpmath.mp.make_mpf(from_man_exp(*now[name], precision, round_nearest)))
    return rows


def _history_sum(history: History, kept: dict[Hashable, _Expansion]) -> tuple[int, int]:
    left, right = kept[history.left], kept[history.right]
    exponent = (left.exponent or 0) + (right.exponent or 0)
    if left is not right:
        return sum(map(mul, left.mantissas, reversed(right.mantissas))), exponent
    half, odd = divmod(len(left.mantissas), 2)
    pairs = sum(map(mul, left.mantissas[:half], reversed(left.mantissas)))
    return 2 * pairs + (left.mantissas[half] ** 2 if odd else 0), exponent - 1
