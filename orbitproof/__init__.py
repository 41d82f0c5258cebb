"""Derive orbital-mechanics formulas, compile them, and check them against numerical truth."""

from importlib import import_module
from typing import Any

# The public names by their homes, imported on first use so that the command line starts at once.
_EXPORTS = {
    "auditing.run": ("audit",),
    "claims.check": ("check",),
    "claims.statements": ("Claims",),
    "claims.verdicts": ("Verdict",),
    "derive.methods.average": ("average", "average_over_orbit"),
    "derive.methods.equilibria": ("equilibria",),
    "derive.methods.first_integral": ("first_integral",),
    "derive.methods.lie": ("lie_series",),
    "derive.methods.linearise": ("linearise",),
    "derive.methods.variational": ("variational_system",),
    "deriving": ("derivations",),
    "dynamics": ("System", "integrate", "kernel"),
    "errors": ("InputError",),
    "numeric.earth.fleet": ("Fleet",),
    "numeric.earth.forces": ("ForceModel",),
    "numeric.earth.gravity": ("Gravity",),
    "numeric.earth.propagate": ("Schedule", "propagate"),
    "numeric.elements": ("Classical", "Equinoctial"),
    "numeric.field": ("Event",),
    "numeric.frames": (
        *("inertial_to_rsw", "rsw_to_inertial", "rsw_to_lvlh", "lvlh_to_rsw"),
        *("inertial_to_lvlh", "lvlh_to_inertial"),
    ),
    "numeric.kepler": ("propagate_kepler",),
    "numeric.trajectory": ("Outcome",),
    "own_equations": ("generate",),
    "studies.cable.tool": ("cable",),
    "studies.hill.rendezvous": ("rendezvous",),
    "studies.hover.design": ("hover",),
    "studies.quasi_satellite.result": ("StabilityMap",),
    "studies.quasi_satellite.tool": ("stability_map",),
    "studies.tandem.design": ("tandem",),
    "studies.track.tool": ("track",),
    "sweeping": ("sweep",),
}
_HOMES = {name: home for home, names in _EXPORTS.items() for name in names}

__all__ = list(_HOMES)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return sorted(__all__)
