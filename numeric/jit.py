"""The one way that drivers are compiled with Numba."""

import contextlib
from collections.abc import Callable
from typing import Any, TypeVar, cast, overload

import numba

Function = TypeVar("Function", bound=Callable[..., Any])


@overload
def jit(function: Function) -> Function: ...
@overload
def jit(**options: Any) -> Callable[[Function], Function]: ...
def jit(function: Function | None = None, **options: Any) -> Any:
    """Compile without the GIL, with IEEE division, and cached where a folder is writable."""

    def compile_(target: Function) -> Function:
        compiled = numba.njit(nogil=True, error_model="numpy", **options)(target)
        with contextlib.suppress(RuntimeError):
            compiled.enable_caching()
        return cast(Function, compiled)

    return compile_ if function is None else compile_(function)
