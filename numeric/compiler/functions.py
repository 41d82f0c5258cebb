"""The elementary functions in machine code, and whole graphs made of them."""

import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cache, partial, reduce
from operator import mul
from typing import Any

import mpmath

from orbitproof.numeric.compiler.emitter import Emitter, Lanes
from orbitproof.numeric.graph import Graph, apply
from orbitproof.numeric.real import apply_real

# Adding this to a double below 2^51 rounds it to a whole number, held in the low bits.
ROUNDER = 1.5 * 2.0**52
# A 33-bit piece of pi/2 times a count of quarter turns below 2^20 is exact.
_PIECE_BITS = 33
_LARGEST_REDUCED_ANGLE = 1e6
# Enough for the arithmetic-geometric mean of 1 and the root of any double.
_MEAN_ITERATIONS = 13
_LARGEST_MULTIPLIED_POWER = 16
_FOLDING_DIGITS = 60


@cache
def _quarter_turn_pieces() -> list[float]:
    with mpmath.workdps(_FOLDING_DIGITS):
        rest, pieces = mpmath.pi / 2, []
        for _ in range(3):
            fraction, exponent = mpmath.frexp(rest)
            pieces.append(math.ldexp(int(fraction * 2**_PIECE_BITS), exponent - _PIECE_BITS))
            rest -= pieces[-1]
        return [*pieces, float(rest)]


def _horner(x: Lanes, coefficients: Sequence[float]) -> Lanes:
    return reduce(lambda total, c: total.fma(x, c), coefficients[-2::-1], x.like(coefficients[-1]))


def _library(name: str, *args: Lanes) -> Lanes:
    emitter, lanes = args[0].emitter, range(args[0].width)
    return emitter.gather([emitter.call(name, *(arg.lane(i) for arg in args)) for i in lanes])


class _Functions:
    """A namespace over lanes. What it lacks comes from the C library, one lane at a time."""

    def __init__(self) -> None:
        self._quadrants: dict[int, tuple[Lanes, Lanes, Lanes]] = {}

    def __getattr__(self, name: str) -> Callable[..., Lanes]:
        return partial(_library, name)

    def where(
        self, condition: Lanes, if_true: Callable[[], Lanes], if_false: Callable[[], Lanes]
    ) -> Lanes:
        return condition.select(if_true(), if_false())

    def abs(self, x: Lanes) -> Lanes:
        return abs(x)

    def sqrt(self, x: Lanes) -> Lanes:
        return x.intrinsic("sqrt")

    def floor(self, x: Lanes) -> Lanes:
        return x.intrinsic("floor")

    def sign(self, x: Lanes) -> Lanes:
        return (x > 0).select(1, (x < 0).select(-1, x))

    def minimum(self, x: Lanes, y: Lanes) -> Lanes:
        return (y != y).select(y, x.at_most(y))

    def maximum(self, x: Lanes, y: Lanes) -> Lanes:
        return (y != y).select(y, x.at_least(y))

    def mod(self, x: Lanes, divisor: Lanes) -> Lanes:
        rest = _library("fmod", x, divisor)
        return ((rest != 0) & ((rest < 0) ^ (divisor < 0))).select(rest + divisor, rest)

    def power(self, x: Lanes, exponent: Any) -> Lanes:
        if isinstance(exponent, Lanes) or not 0 < abs(exponent) <= _LARGEST_MULTIPLIED_POWER:
            return _library("pow", x, x.like(exponent))
        whole, rest = divmod(abs(float(exponent)), 1)
        if rest not in (0, 0.5):
            return _library("pow", x, x.like(exponent))
        product = reduce(mul, [x] * int(whole) + [self.sqrt(x)] * bool(rest))
        return product if exponent > 0 else 1 / product

    def sin(self, x: Lanes) -> Lanes:
        return self._circular("sin", x)

    def cos(self, x: Lanes) -> Lanes:
        return self._circular("cos", x)

    def ellipk(self, m: Lanes) -> Lanes:
        return (m == 1).select(math.inf, self._elliptic(m)[0])

    def ellipe(self, m: Lanes) -> Lanes:
        return (m == 1).select(1, self._elliptic(m)[1])

    def _circular(self, name: str, x: Lanes) -> Lanes:
        """In all lanes at once, which the C library cannot do; good to about one last place."""
        if id(x) not in self._quadrants:
            self._quadrants[id(x)] = self._reduce(x)
        shifted, sine, cosine = self._quadrants[id(x)]
        quadrant = (shifted + 1 if name == "cos" else shifted).bits()
        odd = ((quadrant & 1) << 62).from_bits() > 0
        value = (odd.select(cosine, sine).bits() ^ ((quadrant & 2) << 62)).from_bits()
        return x.emitter.mend(value, abs(x) > _LARGEST_REDUCED_ANGLE, lambda: _library(name, x))

    def _reduce(self, x: Lanes) -> tuple[Lanes, Lanes, Lanes]:
        """Cody and Waite's reduction to within an eighth of a turn, and both series there."""
        shifted = x.fma(2 / math.pi, ROUNDER)
        turns = shifted - ROUNDER
        angle = reduce(lambda rest, piece: turns.fma(-piece, rest), _quarter_turn_pieces(), x)
        square = angle * angle
        series = [(-1) ** (n // 2) / math.factorial(n) for n in range(18)]
        sine = (angle * square).fma(_horner(square, series[3::2]), angle)
        return shifted, sine, _horner(square, series[0::2])

    def _elliptic(self, m: Lanes) -> tuple[Lanes, Lanes]:
        """K(m) and E(m) by the arithmetic-geometric mean."""
        a, b, gap_squared, deficit = m.like(1), self.sqrt(1 - m), m, m / 2
        for n in range(_MEAN_ITERATIONS):
            a, b = (a + b) / 2, self.sqrt(a * b)
            gap = gap_squared / (4 * a)
            gap_squared = gap * gap
            deficit = gap_squared.fma(2**n, deficit)
        first_kind = math.pi / 2 / a
        return first_kind, first_kind * (1 - deficit)


def constant_values(graph: Graph) -> dict[int, Any]:
    """The nodes that depend on no input, worked out well beyond double precision."""
    constants: dict[int, Any] = {}
    with mpmath.workdps(_FOLDING_DIGITS):
        for index, node in enumerate(graph.nodes):
            if node.op != "input" and all(arg in constants for arg in node.args):
                constants[index] = apply_real(node, [constants[arg] for arg in node.args])
    return constants


def emit_graph(
    emitter: Emitter,
    graph: Graph,
    read: Callable[[int], Lanes],
    write: Callable[[int, Lanes], None],
    width: int,
) -> None:
    """Evaluate a graph, each operation rounded as written. Inputs and outputs go by position."""
    xp = _Functions()
    constants = constant_values(graph)
    positions = defaultdict(list)
    for position, output in enumerate(graph.outputs):
        positions[output].append(position)
    values: list[Lanes] = []
    with emitter.divisible() as may_cut:
        for index, node in enumerate(graph.nodes):
            if index in constants:
                number = emitter.constant(float(constants[index]), width)
                values.append(number > 0 if isinstance(constants[index], bool) else number)
            elif node.op == "input":
                values.append(read(node.value))
            elif node.op == "pow":
                base, exponent = node.args
                values.append(xp.power(values[base], constants.get(exponent, values[exponent])))
            else:
                values.append(apply(node, [values[arg] for arg in node.args], (), xp))
            for position in positions[index]:
                write(position, values[index])
            may_cut()
