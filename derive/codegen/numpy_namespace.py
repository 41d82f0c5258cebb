"""The namespace that generated functions use unless given another.

Everything below this docstring is copied into each generated file, which therefore stands alone.
"""

from collections.abc import Callable
from types import SimpleNamespace
from typing import Any

import numpy as np


def _inputs(*values: Any) -> tuple[Any, ...]:
    if all(isinstance(value, (int, float)) for value in values):
        return tuple(map(np.float64, values))
    return np.broadcast_arrays(*(np.asarray(value, dtype=float) for value in values))


def _outputs(values: tuple[Any, ...], like: Any) -> tuple[Any, ...]:
    if like.ndim == 0:
        return tuple(map(np.float64, values))
    return tuple(np.full(like.shape, value) for value in values)


def _where(condition: Any, then: Callable[[], Any], otherwise: Callable[[], Any]) -> Any:
    with np.errstate(all="ignore"):  # each branch also runs where it is not taken
        return np.where(condition, then(), otherwise())


def _special(name: str) -> Callable[[Any], Any]:
    def function(value: Any) -> Any:
        from scipy import special

        return getattr(special, name)(value)

    return function


NUMPY = SimpleNamespace(
    **{name: getattr(np, name) for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh")},
    **{f"a{name}": getattr(np, f"arc{name}") for name in ("sin", "cos", "tan", "tan2")},
    **{f"a{name}": getattr(np, f"arc{name}") for name in ("sinh", "cosh", "tanh")},
    **{name: getattr(np, name) for name in ("exp", "log", "sqrt", "abs", "sign", "floor")},
    **{name: getattr(np, name) for name in ("minimum", "maximum", "mod")},
    **{name: _special(name) for name in ("ellipk", "ellipe")},
    pi=np.float64(np.pi),
    number=np.float64,
    inputs=_inputs,
    outputs=_outputs,
    where=_where,
)
