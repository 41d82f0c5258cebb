"""The force models that a hover plan can be flown in."""

import math
from os import PathLike

from orbitproof.errors import InputError
from orbitproof.numeric.earth.forces import ForceModel
from orbitproof.numeric.earth.gravity import Gravity

DRAG_COEFFICIENT = 2.2
REFLECTION_COEFFICIENT = 1.3
AREA_TO_MASS = 0.01
INCLINATIONS = {"LEO": math.radians(51.6), "MEO": math.radians(55), "GEO": 0.0}


def force_model(
    name: str = "full",
    areas: tuple[float, float] = (AREA_TO_MASS, AREA_TO_MASS),
    degree: int | None = None,
    gravity: str | PathLike[str] | None = None,
) -> ForceModel:
    """The model "full", "j2" or "two-body". `areas` are the reference's and the follower's A/m."""
    name, chosen = str(name).strip().lower(), degree is not None or gravity is not None
    if name == "full":
        return ForceModel(
            gravity=Gravity.choose(degree, gravity) if chosen else Gravity.zonal(6),
            sun=True,
            moon=True,
            drag=tuple(DRAG_COEFFICIENT * area for area in areas),
            radiation=tuple(REFLECTION_COEFFICIENT * area for area in areas),
        )
    if name not in ("j2", "two-body"):
        raise InputError(f"forces must be full, j2 or two-body, not {name!r}")
    if chosen:
        raise InputError(f"degree and gravity belong to the full forces, not to {name}")
    return ForceModel(Gravity.zonal(2 if name == "j2" else 0))
