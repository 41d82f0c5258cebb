"""The function behind `orbitproof map`."""

import math
import numbers
from os import PathLike
from pathlib import Path
from typing import Any

from orbitproof.errors import InputError
from orbitproof.numeric.taylor.control import DEFAULT_TOLERANCE
from orbitproof.progress import progress
from orbitproof.studies.quasi_satellite.fates import fate_sweep
from orbitproof.studies.quasi_satellite.model import UNTIL, Secondary, grid_axes
from orbitproof.studies.quasi_satellite.result import MAP_SUFFIXES, StabilityMap
from orbitproof.studies.quasi_satellite.systems import Scales, describe
from orbitproof.tools.output import checked_destination
from orbitproof.tools.units import Quantity, to_si, unit_of

LARGEST_GRID = 20_000


def stability_map(
    mu: Quantity | None = None,
    radius: Quantity | None = None,
    *,
    kappa: Quantity | None = None,
    system: str | None = None,
    primary_mass: Quantity | None = None,
    secondary_mass: Quantity | None = None,
    distance: Quantity | None = None,
    j2: Quantity = 0.0,
    grid: int = 100,
    speed_max: Quantity | None = None,
    until: Quantity = UNTIL,
    tol: float = DEFAULT_TOLERANCE,
    workers: int | None = None,
    scheduler: Any = None,
    out: str | PathLike[str] | None = None,
) -> StabilityMap:
    """Follow `grid` × `grid` retrograde starts near a secondary until they collide or escape.

    Give the secondary by its mass ratio `mu` and its `radius` over the primaries' distance; by
    both masses, their `distance` and its `radius`, in SI or with units; by name as a `system`; or
    by `kappa` alone, for Hill's limit. `speed_max` and `until` are in the map's own units, unless
    they are text with a unit.

    With `out` the map is written there. Until then finished tiles are kept in a folder beside it,
    so the same call resumes an interrupted one. `workers` and `scheduler` are those of `sweep`.
    """
    body, scales = describe(
        mu=mu,
        radius=radius,
        kappa=kappa,
        system=system,
        primary_mass=primary_mass,
        secondary_mass=secondary_mass,
        distance=distance,
        j2=j2,
    )
    if not isinstance(grid, numbers.Integral) or not 1 <= grid <= LARGEST_GRID:
        raise InputError(f"grid must be a whole number from 1 to {LARGEST_GRID}, not {grid}")
    fastest = body.speed_range if speed_max is None else _speed(speed_max, scales)
    end = _duration(until, scales)
    target = None if out is None else checked_destination(Path(out), MAP_SUFFIXES, "out")
    return map_of(
        body, grid, fastest, end, tol, scales, workers=workers, scheduler=scheduler, target=target
    )


def map_of(
    body: Secondary,
    grid: int,
    speed_max: float,
    until: float = UNTIL,
    tol: float = DEFAULT_TOLERANCE,
    scales: Scales | None = None,
    *,
    workers: int | None = None,
    scheduler: Any = None,
    target: Path | None = None,
) -> StabilityMap:
    """The same, from values that are already checked and in the map's units."""
    distance, speed = grid_axes(grid, speed_max)
    sweep = fate_sweep(body, distance, speed[:, None], until, tol)
    checkpoint = sweep.checkpoint(Path(f"{target}.checkpoint")) if target else None
    with progress(f"Map at κ = {body.kappa:.3g}") as report:
        resumed = sweep.run(
            workers=workers, scheduler=scheduler, checkpoint=checkpoint, progress=report
        )
    fate, time, mean = (column.reshape(grid, grid) for column in sweep.results.values())
    result = StabilityMap(
        body, until, speed_max, distance, speed, fate, time, mean, scales, resumed
    )
    if target and checkpoint:
        result.save(target)
        checkpoint.remove()
    return result


def _speed(value: Quantity, scales: Scales | None) -> float:
    if scales and unit_of(value, "speed_max"):
        return to_si(value, "m/s", "speed_max", above=0) / scales.metres_per_second
    return to_si(value, "", "speed_max", above=0)


def _duration(value: Quantity, scales: Scales | None) -> float:
    if scales and unit_of(value, "until"):
        orbit = {"orbit": 2 * math.pi * scales.seconds}
        return to_si(value, "s", "until", above=0, own_units=orbit) / scales.seconds
    return to_si(value, "", "until", above=0, own_units={"orbit": 2 * math.pi})
