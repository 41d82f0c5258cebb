"""SymPy expressions as a list of interval operations, to be run at many points and precisions."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import mpmath
import sympy as sp
from mpmath.libmp import libmpi as mpi

from orbitproof.claims.precise import intervals
from orbitproof.claims.precise.intervals import Interval, Lack, NoValue
from orbitproof.formulas.building import TooLarge, substitute

# A symbol's value is an exact SymPy number, an mpmath number or an interval.
Point = Mapping[sp.Symbol, Any]
Value = Interval | Lack

BITS_PER_DIGIT = math.log2(10)
_SATURATING = (sp.tanh, sp.coth)


@dataclass(frozen=True)
class Run:
    """The outputs of a tape at one point, with every intermediate value."""

    outputs: list[Value]
    _tape: "Tape"
    _values: list[Value]

    @property
    def detail(self) -> int:
        """How many decimal places down the smallest term that took part begins.

        A comparison that does not reach below it has not looked at the whole formula.
        """
        bits = self._tape.constant_bits
        for value in self._values:
            if not isinstance(value, Lack) and intervals.sign_of(value):
                bits = max(bits, -intervals.magnitude(value))
        for slot in self._tape.saturating:
            if not isinstance(value := self._values[slot], Lack):
                bits = max(bits, 3 * int(min(abs(intervals.middle(value)), 10**9)))
        return math.ceil(min(bits, 10**9) / BITS_PER_DIGIT)

    @property
    def extent(self) -> int:
        """How many digits the largest term has before its point."""
        sizes = (intervals.magnitude(v) for v in self._values if not isinstance(v, Lack))
        return math.ceil(min(max(sizes, default=0), 10**9) / BITS_PER_DIGIT)


class Tape:
    """`expressions`, in which a symbol with an entry in `bindings` stands for that expression."""

    def __init__(
        self, expressions: Iterable[sp.Expr], bindings: Mapping[sp.Symbol, sp.Expr] | None = None
    ) -> None:
        self.expressions = tuple(expressions)
        self.bindings = bindings or {}
        self.constant_bits = 0
        self.saturating: list[int] = []
        self.has_opaque = False
        self._slots: dict[sp.Basic, int] = {}
        self._inputs: list[tuple[int, sp.Symbol]] = []
        self._constants: list[tuple[int, sp.Expr]] = []
        self._steps: list[tuple[int, Callable[..., Interval] | sp.Expr, tuple[int, ...]]] = []
        self._size = 0
        self._blank: dict[int, list[Any]] = {}
        self._outputs = [self._record(expression) for expression in self.expressions]
        self.symbols = frozenset(symbol for _, symbol in self._inputs)

    def __call__(self, point: Point, digits: int) -> list[Value]:
        return self.run(point, digits).outputs

    def run(self, point: Point, digits: int) -> Run:
        bits = int(digits * BITS_PER_DIGIT) + 10
        if bits not in self._blank:
            self._blank[bits] = [None] * self._size
            for slot, constant in self._constants:
                self._blank[bits][slot] = _constant(constant, bits)
        values = self._blank[bits].copy()
        for slot, symbol in self._inputs:
            values[slot] = enclose(point[symbol], digits)
        lacking = any(isinstance(value, Lack) for value in values)
        for slot, function, operands in self._steps:
            arguments = [values[operand] for operand in operands]
            if lacking and (lacks := [each for each in arguments if isinstance(each, Lack)]):
                values[slot] = max(lacks)
                continue
            try:
                if isinstance(function, sp.Basic):
                    values[slot] = self._opaque(function, point, digits)
                else:
                    values[slot] = function(*arguments, bits)
            except NoValue as failure:
                values[slot], lacking = failure.lack, True
        return Run([values[slot] for slot in self._outputs], self, values)

    def settle(self, point: Point, digits: int) -> Run:
        """As `run` at an exact point, but where intervals cannot tell on which side of a jump or
        pole the point lies, exact arithmetic gets a try."""
        run = self.run(point, digits)
        for index, value in enumerate(run.outputs):
            if value is Lack.BLURRED and all(isinstance(v, sp.Basic) for v in point.values()):
                try:
                    exact = substitute(self.expressions[index], {**self.bindings, **point})
                except TooLarge:
                    continue
                run.outputs[index] = enclose(exact, digits)
        return run

    def _record(self, node: sp.Expr) -> int:
        if node not in self._slots:
            self._slots[node] = self._translate(node)
        return self._slots[node]

    def _translate(self, node: sp.Expr) -> int:
        if node in self.bindings:
            return self._record(self.bindings[node])
        if node.is_Symbol:
            self._inputs.append((self._new_slot(), node))
        elif node.is_Atom or isinstance(node, sp.AccumBounds):
            self._constants.append((self._new_slot(), node))
            if node.is_Rational:
                self.constant_bits = max(self.constant_bits, node.q.bit_length() - 1)
        elif node.func in intervals.FOLDED:
            total, *rest = map(self._record, node.args)
            for operand in rest:
                total = self._step(intervals.FOLDED[node.func], total, operand)
            return total
        elif node.func in (table := intervals.UNARY if len(node.args) == 1 else intervals.BINARY):
            operands = [self._record(argument) for argument in node.args]
            if node.func in _SATURATING:
                self.saturating.append(operands[0])
            return self._step(table[node.func], *operands)
        else:
            self.has_opaque = True
            return self._step(node, *map(self._record, sp.ordered(node.free_symbols)))
        return self._size - 1

    def _new_slot(self) -> int:
        self._size += 1
        return self._size - 1

    def _step(self, function: Callable[..., Interval] | sp.Expr, *operands: int) -> int:
        self._steps.append((self._new_slot(), function, operands))
        return self._size - 1

    def _opaque(self, node: sp.Expr, point: Point, digits: int) -> Interval:
        """A function that only SymPy knows; two precisions give its error."""
        exact = {symbol: _as_exact(point[symbol], digits) for symbol in self.symbols}
        try:
            number = substitute(node, {**self.bindings, **exact})
        except TooLarge:
            raise NoValue(Lack.BLURRED) from None
        if number.has(sp.zoo, sp.nan, sp.oo, -sp.oo):
            raise NoValue(Lack.POLE)
        coarse, fine = (number.evalf(places).as_real_imag() for places in (digits, digits + 15))
        if not all(part.is_Number and part.is_finite for part in (*coarse, *fine)):
            raise NoValue(Lack.BLURRED)
        with mpmath.workdps(digits + 20):
            rough, sharp = (mpmath.mpc(*map(mpmath.mpmathify, parts)) for parts in (coarse, fine))
            error = 10 * abs(rough - sharp) + abs(sharp) / 10**digits
            if abs(sharp.imag) > error:
                raise NoValue(Lack.COMPLEX)
            return intervals.around(sharp.real, error)


def enclose(value: Any, digits: int) -> Value:
    """An interval round a number of any of the kinds that a point may hold."""
    if isinstance(value, tuple | Lack):
        return value
    if not isinstance(value, sp.Basic):
        return (mpmath.mpmathify(value)._mpf_,) * 2
    if value.is_Rational:
        return intervals.rational(value.p, value.q, int(digits * BITS_PER_DIGIT) + 10)
    return _enclose_formula(value, digits)


@lru_cache(maxsize=4096)
def _enclose_formula(value: sp.Expr, digits: int) -> Value:
    return Tape([value])({}, digits)[0]


def _as_exact(value: Any, digits: int) -> sp.Expr:
    if isinstance(value, tuple):
        centre = intervals.middle(value)
        if intervals.width(value) > abs(centre) / 10 ** (digits - 5):
            raise NoValue(Lack.BLURRED)
        value = centre
    return exact_number(value) if isinstance(value, mpmath.mpf) else value


def exact_number(value: Any) -> sp.Rational:
    """An mpmath number as the fraction that it is."""
    return sp.Rational(*mpmath.libmp.to_rational(value._mpf_))


def _constant(atom: sp.Expr, bits: int) -> Value:
    if atom.is_Rational:
        return intervals.rational(atom.p, atom.q, bits)
    if atom is sp.pi:
        return tuple(mpi.mpi_pi(bits))
    if atom.is_NumberSymbol or atom.is_Float:
        centre = mpmath.mp.make_mpf(atom._as_mpf_val(bits + 10))
        return intervals.around(centre, mpmath.ldexp(abs(centre), -bits))
    return Lack.COMPLEX if atom is sp.I else Lack.POLE
