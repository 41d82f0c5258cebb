"""History sums in machine code: which share a vector, and the loop that adds them up."""

from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass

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


def emit_sums(
    emitter: Emitter,
    packs: Sequence[Pack],
    places: Mapping[Column, int],
    *,
    records: ir.Value,
    stride: int,
    k: ir.Value,
    width: int,
) -> list[Lanes]:
    """The packs' sums for order k, in one loop.

    Record j, at `records + j * stride`, holds the coefficients of order j; record -1 is zero. The
    terms j and k - j are taken together, from the middle outwards: a square then needs half the
    work, and the coefficients that were stored last are needed last.
    """
    builder = emitter.builder

    def record(order: ir.Value) -> dict[Column, Lanes]:
        start = emitter.offset(records, builder.mul(order, INTEGER(stride)))
        columns = dict.fromkeys(column for p in packs for column in (p.left, p.right))
        return {column: emitter.load(start, places[column], width) for column in columns}

    def add_terms(j: ir.Value, totals: list[Lanes]) -> list[Lanes]:
        low, high = record(j), record(builder.sub(k, j))
        for i, p in enumerate(packs):
            if p.left != p.right:
                totals[i] = high[p.left].fma(low[p.right], totals[i])
            totals[i] = low[p.left].fma(high[p.right], totals[i])
        return totals

    odd = builder.trunc(k, ir.IntType(1))
    middle = record(builder.select(odd, INTEGER(-1), builder.lshr(k, INTEGER(1))))
    totals = [
        middle[p.left] * (middle[p.right] * 0.5 if p.left == p.right else middle[p.right])
        for p in packs
    ]
    below_middle = builder.lshr(builder.sub(k, INTEGER(1)), INTEGER(1))
    return emitter.fold(below_middle, INTEGER(0), -1, totals, add_terms)
