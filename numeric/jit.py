"""The one way that drivers are compiled with Numba."""

import contextlib
import hashlib
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast, overload

import numba
from numba.core.caching import FunctionCache

from orbitproof.numeric.files import cache_folder

Function = TypeVar("Function", bound=Callable[..., Any])


class _ForgivingCache(FunctionCache):  # type: ignore[misc]
    """Numba's cache, but one that is damaged or cannot be written costs only time."""

    def load_overload(self, signature: Any, context: Any) -> Any:
        try:
            return super().load_overload(signature, context)
        except Exception:  # noqa: BLE001  A damaged pickle can raise anything.
            with contextlib.suppress(OSError):
                self.flush()
            return None

    def save_overload(self, signature: Any, data: Any) -> None:
        with contextlib.suppress(Exception):
            super().save_overload(signature, data)


@cache
def _folder() -> str:
    """Named for all this layer's sources: Numba does not watch the files that a driver calls."""
    sources = sorted(Path(__file__).parent.rglob("*.py"))
    digest = hashlib.sha256(b"".join(source.read_bytes() for source in sources))
    return str(cache_folder() / f"numba-{digest.hexdigest()[:16]}")


@overload
def jit(function: Function) -> Function: ...
@overload
def jit(**options: Any) -> Callable[[Function], Function]: ...
def jit(function: Function | None = None, **options: Any) -> Any:
    """Compile without the GIL, with IEEE division, and cached in the user's cache folder."""

    def compile_(target: Function) -> Function:
        compiled = numba.njit(nogil=True, error_model="numpy", no_cfunc_wrapper=True, **options)(
            target
        )
        usual = numba.config.CACHE_DIR
        numba.config.CACHE_DIR = _folder()
        with contextlib.suppress(RuntimeError):  # no folder is writable
            compiled._cache = _ForgivingCache(target)
        numba.config.CACHE_DIR = usual
        return cast(Function, compiled)

    return compile_ if function is None else compile_(function)


def inner(function: Function, **options: Any) -> Function:
    """For a function that only compiled code calls and that allocates nothing.

    It compiles in half the time, and counts no references.
    """
    options |= {"no_cpython_wrapper": True, "no_cfunc_wrapper": True, "_nrt": False}
    return cast(Function, numba.njit(error_model="numpy", **options)(function))
