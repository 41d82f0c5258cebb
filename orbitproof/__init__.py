"""Derive orbital-mechanics formulas, compile them, and check them against numerical truth."""

from importlib import import_module
from typing import Any

# Each public name with its home, imported on first use so that the command line starts at once.
_HOMES = {
    "InputError": "errors",
    "kernel": "dynamics",
    "System": "dynamics",
    "integrate": "dynamics",
    "Event": "numeric.field",
    "Outcome": "numeric.trajectory",
    "Trajectory": "numeric.trajectory",
}

__all__ = list(_HOMES)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return sorted(__all__)
