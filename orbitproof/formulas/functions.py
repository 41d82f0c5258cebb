"""The functions that a formula may call."""

from typing import Any

import sympy as sp

_CIRCULAR = ("sin", "cos", "tan", "cot", "sec", "csc")
_WITH_INVERSES = (*_CIRCULAR, *(f"{name}h" for name in _CIRCULAR))

PI = ("pi", "π")
FUNCTIONS: dict[str, Any] = {
    **{name: getattr(sp, name) for name in _WITH_INVERSES},
    **{f"{a}{name}": getattr(sp, f"a{name}") for name in _WITH_INVERSES for a in ("a", "arc")},
    **{name: getattr(sp, name) for name in ("atan2", "exp", "log", "sqrt", "sign", "floor")},
    **{name: getattr(sp, name.title()) for name in ("abs", "min", "max", "mod")},
    **{
        name: getattr(sp, name) for name in ("Abs", "Min", "Max", "Mod", "elliptic_k", "elliptic_e")
    },
    "arctan2": sp.atan2,
    "ln": sp.log,
    "sgn": sp.sign,
}
# Real and finite wherever their arguments are.
TOTAL = (
    *(sp.sin, sp.cos, sp.atan, sp.exp, sp.sinh, sp.cosh, sp.tanh, sp.sech, sp.asinh),
    *(sp.Abs, sp.sign, sp.floor, sp.Min, sp.Max),
)


def arguments_wanted(function: Any, count: int) -> str | None:
    """How many arguments `function` takes, in words, if that is not `count`."""
    if function in (sp.Min, sp.Max):
        return "two or more arguments" if count < 2 else None
    if function in (sp.atan2, sp.Mod):
        return "two arguments" if count != 2 else None
    return "one argument" if count != 1 else None
