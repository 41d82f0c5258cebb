"""A graph compiled to a function of arrays."""

import ctypes
from collections.abc import Callable, Iterable
from functools import cached_property
from typing import Any

import numpy as np
from llvmlite import ir

from orbitproof.numeric.arguments import real_array
from orbitproof.numeric.compiler.emitter import INTEGER, POINTER, Emitter, Lanes
from orbitproof.numeric.compiler.functions import emit_graph
from orbitproof.numeric.compiler.machine import MachineCode, Target, host
from orbitproof.numeric.errors import NumericError
from orbitproof.numeric.graph import Graph, trace

# Points in one call of the machine code; Ctrl-C is seen between calls.
_BATCH = 1 << 16
# Two registers' worth of lanes hide the latency of a small graph; a large one needs its registers.
_SMALL_GRAPH = 200
_ARRAY_LOOP = ctypes.CFUNCTYPE(None, ctypes.c_int64, ctypes.c_int64, ctypes.c_void_p)


def point_module(graph: Graph) -> ir.Module:
    """`void point(double *inputs, double *outputs)`, for arrays that do not overlap."""
    emitter = Emitter(ir.Module(), "point", [POINTER, POINTER], ir.VoidType())
    inputs, outputs = emitter.function.args
    emit_graph(
        emitter,
        graph,
        lambda i: emitter.load(inputs, i, 1),
        lambda i, value: emitter.store(value, outputs, i),
        width=1,
    )
    emitter.builder.ret_void()
    return emitter.module


def array_module(graph: Graph, width: int) -> ir.Module:
    """`void array(start, stop, table)`, over whole vectors.

    The table has an address and an index mask for each input and then each output. A mask of zero
    reads one vector again and again, which is how a scalar is broadcast.
    """
    emitter = Emitter(ir.Module(), "array", [INTEGER, INTEGER, POINTER], ir.VoidType())
    start, stop, table = emitter.function.args

    def body(index: ir.Value, _: list[Lanes]) -> list[Lanes]:
        def place(row: int) -> tuple[ir.Value, ir.Value]:
            builder = emitter.builder
            address, mask = (
                builder.load(emitter.offset(table, 2 * row + i), typ=INTEGER) for i in (0, 1)
            )
            return builder.inttoptr(address, POINTER), builder.and_(emitter.local(index), mask)

        emit_graph(
            emitter,
            graph,
            lambda i: emitter.load(*place(i), width),
            lambda i, value: emitter.store(value, *place(graph.inputs + i)),
            width,
        )
        return []

    emitter.fold(start, stop, width, [], body)
    emitter.builder.ret_void()
    return emitter.module


class Kernel:
    """A compiled function: its arguments broadcast, and it gives a tuple of arrays."""

    def __init__(self, graph: Graph, target: Target | None = None) -> None:
        self.graph = graph
        self._target = target or host()
        self._width = self._target.width * (2 if len(graph.nodes) <= _SMALL_GRAPH else 1)

    def __reduce__(self) -> tuple[Any, ...]:
        return Kernel, (self.graph,)

    @classmethod
    def trace(cls, function: Callable[..., Iterable[Any]], inputs: int) -> "Kernel":
        """Compile `function(*inputs, xp=...)`."""
        return cls(trace(function, inputs))

    @cached_property
    def address(self) -> int:
        """Of `void f(double *inputs, double *outputs)`; valid while this kernel is kept."""
        return self._point_code.address("point")

    def __call__(self, *arguments: Any) -> tuple[Any, ...]:
        if len(arguments) != self.graph.inputs:
            raise NumericError(
                f"this kernel takes {self.graph.inputs} arguments, not {len(arguments)}"
            )
        arrays = [real_array(value, f"argument {i}") for i, value in enumerate(arguments, 1)]
        try:
            shape = np.broadcast_shapes(*(array.shape for array in arrays))
        except ValueError:
            shapes = ", ".join(str(array.shape) for array in arrays)
            raise NumericError(f"the arguments' shapes do not broadcast: {shapes}") from None
        size, width = int(np.prod(shape)), self._width
        columns = [
            np.full(width, array.item())
            if array.size == 1
            else np.broadcast_to(array, shape).ravel()
            for array in arrays
        ]
        masks = [0 if array.size == 1 else -1 for array in arrays]
        whole = size - size % width
        outputs = [np.empty(whole + width) for _ in self.graph.outputs]
        self._run(whole, columns, masks, outputs)
        if whole < size:
            tails = [
                np.resize(column[whole & mask :], width)
                for column, mask in zip(columns, masks, strict=True)
            ]
            self._run(width, tails, masks, [output[whole:] for output in outputs])
        return tuple(output[:size].reshape(shape)[()] for output in outputs)

    def _run(self, size: int, inputs: list[Any], masks: list[int], outputs: list[Any]) -> None:
        rows = zip(inputs + outputs, masks + [-1] * len(outputs), strict=True)
        table = np.array([(array.ctypes.data, mask) for array, mask in rows], dtype=np.int64)
        for start in range(0, size, _BATCH):
            self._loop(start, min(start + _BATCH, size), table.ctypes.data)

    @cached_property
    def _loop(self) -> Callable[[int, int, int], None]:
        return _ARRAY_LOOP(self._array_code.address("array"))

    @cached_property
    def _array_code(self) -> MachineCode:
        return MachineCode(str(array_module(self.graph, self._width)), self._target)

    @cached_property
    def _point_code(self) -> MachineCode:
        return MachineCode(str(point_module(self.graph)), self._target)
