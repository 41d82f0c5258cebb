"""History sums in machine code: which share a vector, and the loop that adds them up."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache

from llvmlite import ir

from orbitproof.numeric.compiler.emitter import INTEGER, Emitter, Lanes
from orbitproof.numeric.taylor.recurrences import History

# The series that lie side by side in one vector.
Column = tuple[Hashable, ...]


@dataclass(frozen=True)
class Pack:
    """History sums that are formed together, lane by lane, from two columns."""

    sums: tuple[History, ...]
    left: Column
    right: Column


def pack(histories: Sequence[History], width: int) -> list[Pack]:
    """Deal the sums into vectors, sharing columns where the graph allows: loads are the limit."""

    def padded(column: Sequence[Hashable]) -> Column:
        return (*column, *[column[-1]] * (width - len(column)))

    squares = [history for history in histories if history.left == history.right]
    packs = []
    for first in range(0, len(squares), width):
        sums = tuple(squares[first : first + width])
        column = padded([history.left for history in sums])
        packs.append(Pack(sums, column, column))

    waiting = dict.fromkeys(history for history in histories if history.left != history.right)
    using: dict[Hashable, list[History]] = defaultdict(list)
    for history in waiting:
        for series in history:
            using[series].append(history)

    def sums_with(column: Column) -> tuple[History, ...]:
        found: list[History] = []
        for series in column:
            found += [h for h in using[series] if h in waiting and h not in found][:1]
        return tuple(found)

    def take(sums: tuple[History, ...], left: Sequence[Hashable]) -> None:
        right = [h.right if h.left == s else h.left for h, s in zip(sums, left, strict=True)]
        packs.append(Pack(sums, padded(left), padded(right)))
        for history in sums:
            del waiting[history]

    columns = [squared.left for squared in packs]
    while waiting:
        if columns:
            if len(sums := sums_with(columns[-1])) == width:
                take(sums, columns[-1])
                columns.append(packs[-1].right)
            else:
                columns.pop()
        else:
            sums = tuple(history for history, _ in zip(waiting, range(width), strict=False))
            take(sums, [history.left for history in sums])
            columns += [packs[-1].left, packs[-1].right]
    return packs


class Records:
    """The coefficients so far: record j, at `start + j * stride`, holds those of order j.

    A history sum takes its terms j and k - j together, from the middle outwards: a square then
    needs half the work, and the coefficients that were stored last are needed last.
    """

    def __init__(
        self,
        emitter: Emitter,
        start: ir.Value,
        stride: int,
        places: Mapping[Column, int],
        width: int,
    ) -> None:
        self.emitter, self.start, self.stride = emitter, start, stride
        self.places, self.width = places, width

    def record(self, order: int | ir.Value) -> ir.Value:
        if isinstance(order, int):
            return self.emitter.offset(self.start, order * self.stride)
        return self.emitter.offset(
            self.start, self.emitter.builder.mul(order, INTEGER(self.stride))
        )

    def sums(self, packs: Sequence[Pack], k: int | ir.Value) -> list[Lanes]:
        """The packs' sums for order k: unrolled if k is known now, else in one loop."""
        if not isinstance(k, int):
            return self._looped_sums(packs, self.emitter.local(k))
        totals = [self.emitter.constant(-0.0, self.width)] * len(packs)
        if k % 2 == 0:
            totals = self._middle_terms(packs, k // 2)
        for j in range((k - 1) // 2, 0, -1):
            totals = self._add_terms(packs, j, k - j, totals)
        return totals

    def _looped_sums(self, packs: Sequence[Pack], k: ir.Value) -> list[Lanes]:
        """An odd order has no middle term, and takes it from record -1, which is zero."""
        builder, one = self.emitter.builder, INTEGER(1)
        middle = builder.select(builder.trunc(k, ir.IntType(1)), INTEGER(-1), builder.lshr(k, one))
        return self.emitter.fold(
            *(builder.lshr(builder.sub(k, one), one), INTEGER(0), -1),
            self._middle_terms(packs, middle),
            lambda j, totals: self._add_terms(packs, j, builder.sub(k, j), totals),
        )

    def _loader(self, order: int | ir.Value) -> Callable[[Column], Lanes]:
        record = self.record(order)
        return cache(lambda column: self.emitter.load(record, self.places[column], self.width))

    def _middle_terms(self, packs: Sequence[Pack], j: int | ir.Value) -> list[Lanes]:
        at = self._loader(j)
        return [
            at(p.left) * (at(p.right) * 0.5 if p.left == p.right else at(p.right)) for p in packs
        ]

    def _add_terms(
        self, packs: Sequence[Pack], j: int | ir.Value, rest: int | ir.Value, totals: list[Lanes]
    ) -> list[Lanes]:
        low, high = self._loader(j), self._loader(rest)
        for i, p in enumerate(packs):
            if p.left != p.right:
                totals[i] = high(p.left).fma(low(p.right), totals[i])
            totals[i] = low(p.left).fma(high(p.right), totals[i])
        return totals
