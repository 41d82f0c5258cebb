"""Calling compiled code by its address from inside Numba, so that drivers compile only once."""

from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic


def _emit_call(context: Any, builder: Any, signature: Any, args: Any, result: ir.Type) -> Any:
    pointers = [
        context.make_array(kind)(context, builder, array).data
        for kind, array in zip(signature.args[1:], args[1:], strict=True)
    ]
    kind = ir.FunctionType(result, [pointer.type for pointer in pointers])
    return builder.call(builder.inttoptr(args[0], kind.as_pointer()), pointers)


def _call(typing_context: Any, address: Any, inputs: Any, outputs: Any) -> Any:
    """`call(address, inputs, outputs)` runs a `void f(double *, double *)` on contiguous arrays."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        _emit_call(context, builder, signature, args, ir.VoidType())
        return context.get_dummy_value()

    return types.void(types.int64, inputs, outputs), emit


def _call_in_place(typing_context: Any, address: Any, work: Any) -> Any:
    """`call_in_place(address, work)` runs an `int64 f(double *)` and gives its result."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return _emit_call(context, builder, signature, args, ir.IntType(64))

    return types.int64(types.int64, work), emit


call: Any = intrinsic(_call)
call_in_place: Any = intrinsic(_call_in_place)
