"""Writing LLVM IR with Python's operators, on doubles or on vectors of them."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from llvmlite import ir

from orbitproof.numeric.compiler.parts import Parts, new_function

DOUBLE = ir.DoubleType()
INTEGER = ir.IntType(64)
POINTER = ir.PointerType()
_LANE_INDEX = ir.IntType(32)


def vector_of(element: ir.Type, width: int) -> ir.Type:
    return element if width == 1 else ir.VectorType(element, width)


def _binary(instruction: str, swapped: bool = False) -> Callable[["Lanes", Any], "Lanes"]:
    def method(self: "Lanes", other: Any) -> "Lanes":
        operands = (self.value, self.like(other).value)
        build = getattr(self.emitter.builder, instruction)
        return Lanes(self.emitter, build(*(operands[::-1] if swapped else operands)))

    return method


def _comparison(relation: str) -> Callable[["Lanes", Any], "Lanes"]:
    def method(self: "Lanes", other: Any) -> "Lanes":
        builder = self.emitter.builder
        compare = builder.fcmp_unordered if relation == "!=" else builder.fcmp_ordered
        return Lanes(self.emitter, compare(relation, self.value, self.like(other).value))

    return method


class Lanes:
    """A double, integer or truth value in each lane. Operators round as IEEE 754 says."""

    __slots__ = ("_value", "emitter")

    def __init__(self, emitter: "Emitter", value: ir.Value) -> None:
        self.emitter = emitter
        self._value = value

    __add__, __radd__ = _binary("fadd"), _binary("fadd", swapped=True)
    __sub__, __rsub__ = _binary("fsub"), _binary("fsub", swapped=True)
    __mul__, __rmul__ = _binary("fmul"), _binary("fmul", swapped=True)
    __truediv__, __rtruediv__ = _binary("fdiv"), _binary("fdiv", swapped=True)
    __and__, __or__, __xor__ = _binary("and_"), _binary("or_"), _binary("xor")
    __rand__, __ror__ = __and__, __or__
    __lshift__, __rshift__ = _binary("shl"), _binary("lshr")
    __lt__, __le__ = _comparison("<"), _comparison("<=")
    __gt__, __ge__ = _comparison(">"), _comparison(">=")
    __eq__, __ne__ = _comparison("=="), _comparison("!=")  # type: ignore[assignment]

    def __neg__(self) -> "Lanes":
        return Lanes(self.emitter, self.emitter.builder.fneg(self.value))

    def __invert__(self) -> "Lanes":
        return self ^ True

    def __abs__(self) -> "Lanes":
        return self.intrinsic("fabs")

    @property
    def value(self) -> ir.Value:
        return self.emitter.local(self._value)

    @property
    def width(self) -> int:
        return int(getattr(self._value.type, "count", 1))

    def like(self, other: Any) -> "Lanes":
        """`other`, a number or a single lane, in each of this value's lanes."""
        if isinstance(other, Lanes):
            return other.spread(self.width)
        element = getattr(self._value.type, "element", self._value.type)
        number = float(other) if element == DOUBLE else int(other)
        return self.emitter.constant(number, self.width, element)

    def spread(self, width: int) -> "Lanes":
        return self if self.width == width else self.emitter.gather([self] * width)

    def lane(self, index: int) -> "Lanes":
        if self.width == 1:
            return self
        value = self.emitter.builder.extract_element(self.value, _LANE_INDEX(index))
        return Lanes(self.emitter, value)

    def bits(self) -> "Lanes":
        return self._cast(vector_of(INTEGER, self.width))

    def from_bits(self) -> "Lanes":
        return self._cast(vector_of(DOUBLE, self.width))

    def mask(self) -> ir.Value:
        """Truth values as the bits of one integer."""
        return self.emitter.builder.zext(self._cast(ir.IntType(self.width)).value, INTEGER)

    def select(self, if_true: Any, if_false: Any) -> "Lanes":
        first, second = (
            value if isinstance(value, Lanes) else self.emitter.constant(float(value), self.width)
            for value in (if_true, if_false)
        )
        chosen = self.emitter.builder.select(self.value, first.value, second.value)
        return Lanes(self.emitter, chosen)

    def at_most(self, bound: Any) -> "Lanes":
        """The lesser of the two; NaN here stays NaN."""
        return (self > self.like(bound)).select(bound, self)

    def at_least(self, bound: Any) -> "Lanes":
        """The greater of the two; NaN here stays NaN."""
        return (self < self.like(bound)).select(bound, self)

    def fma(self, factor: Any, addend: Any) -> "Lanes":
        """self * factor + addend, with one rounding where the processor can."""
        return self.intrinsic("fmuladd", factor, addend)

    def intrinsic(self, name: str, *others: Any) -> "Lanes":
        suffix = "f64" if self.width == 1 else f"v{self.width}f64"
        return self.emitter.call(f"llvm.{name}.{suffix}", self, *map(self.like, others))

    def _cast(self, kind: ir.Type) -> "Lanes":
        return Lanes(self.emitter, self.emitter.builder.bitcast(self.value, kind))


class Emitter:
    """One function being written. Memory is addressed in doubles."""

    def __init__(
        self, module: ir.Module, name: str, arguments: Sequence[ir.Type], result: ir.Type
    ) -> None:
        self.module = module
        self.builder = new_function(module, name, arguments, result)
        self.function = self.builder.function
        self._parts: Parts | None = None

    @contextmanager
    def divisible(self) -> Iterator[Callable[[], None]]:
        """Straight-line code that may be long. Call what this gives wherever it may be cut."""
        self._parts = parts = Parts(self.builder)

        def may_cut() -> None:
            self.builder = parts.builder_with_room()

        yield may_cut
        self.builder, self._parts = parts.close(), None

    def local(self, value: ir.Value) -> ir.Value:
        """`value`, usable in the part being written."""
        return self._parts.fetch(value) if self._parts else value

    def constant(self, number: float, width: int, element: ir.Type = DOUBLE) -> Lanes:
        kind = vector_of(element, width)
        return Lanes(self, ir.Constant(kind, number if width == 1 else [number] * width))

    def offset(self, pointer: ir.Value, doubles: Any) -> ir.Value:
        index = INTEGER(doubles) if isinstance(doubles, int) else doubles
        return self.builder.gep(
            self.local(pointer), [self.local(index)], inbounds=True, source_etype=DOUBLE
        )

    def load(self, pointer: ir.Value, doubles: Any, width: int) -> Lanes:
        place = self.offset(pointer, doubles)
        return Lanes(self, self.builder.load(place, typ=vector_of(DOUBLE, width), align=8))

    def store(self, value: Lanes, pointer: ir.Value, doubles: Any) -> None:
        self.builder.store(value.value, self.offset(pointer, doubles), align=8)

    def gather(self, lanes: Sequence[Lanes]) -> Lanes:
        """One vector from single lanes."""
        if len(lanes) == 1:
            return lanes[0]
        vector = ir.Constant(ir.VectorType(lanes[0].value.type, len(lanes)), ir.Undefined)
        for index, lane in enumerate(lanes):
            vector = self.builder.insert_element(vector, lane.value, _LANE_INDEX(index))
        return Lanes(self, vector)

    def call(self, name: str, *args: Lanes) -> Lanes:
        """Call an intrinsic or a C library function whose arguments and result are of one type."""
        kind = args[0].value.type
        callee = self.module.globals.get(name) or ir.Function(
            self.module, ir.FunctionType(kind, [kind] * len(args)), name
        )
        return Lanes(self, self.builder.call(callee, [arg.value for arg in args]))

    @contextmanager
    def if_any(self, condition: Lanes) -> Iterator[None]:
        """Code for a rare case, run when `condition` holds in some lane."""
        some = self.builder.icmp_unsigned("!=", condition.mask(), INTEGER(0))
        with self.builder.if_then(some, likely=False):
            yield

    def mend(self, usual: Lanes, rare: Lanes, careful: Callable[[], Lanes]) -> Lanes:
        """`usual`, but `careful()` in the lanes where `rare` holds; computed only if some do."""
        before = self.builder.block
        with self.if_any(rare):
            mended = rare.select(careful(), usual)
            inside = self.builder.block
        merged = self.builder.phi(usual.value.type)
        merged.add_incoming(usual.value, before)
        merged.add_incoming(mended.value, inside)
        return Lanes(self, merged)

    def fold(
        self,
        start: ir.Value,
        stop: ir.Value,
        step: int,
        carried: Sequence[Lanes],
        body: Callable[[ir.Value, list[Lanes]], Sequence[Lanes]],
    ) -> list[Lanes]:
        """`for index in range(start, stop, step): carried = body(index, carried)`."""
        builder = self.builder
        relation = "<" if step > 0 else ">"
        before = builder.block
        loop, after = builder.append_basic_block(), builder.append_basic_block()
        builder.cbranch(builder.icmp_signed(relation, start, stop), loop, after)
        builder.position_at_end(loop)
        first = [start, *(value.value for value in carried)]
        index, *inside = phis = [builder.phi(value.type) for value in first]
        updated = body(index, [Lanes(self, phi) for phi in inside])
        following = [builder.add(index, INTEGER(step)), *(value.value for value in updated)]
        last = builder.block
        builder.cbranch(builder.icmp_signed(relation, following[0], stop), loop, after)
        builder.position_at_end(after)
        results = [builder.phi(value.type) for value in first]
        for joined in (phis, results):
            for phi, entering, looping in zip(joined, first, following, strict=True):
                phi.add_incoming(entering, before)
                phi.add_incoming(looping, last)
        return [Lanes(self, phi) for phi in results[1:]]
