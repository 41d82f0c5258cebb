"""The maps and scans that the claims and the plots share."""

from dataclasses import dataclass, replace
from functools import cache

import numpy as np
from numpy.typing import NDArray

from orbitproof.numeric.trajectory import Array
from orbitproof.studies.quasi_satellite.fates import survives
from orbitproof.studies.quasi_satellite.model import ESCAPE_DISTANCE, Secondary
from orbitproof.studies.quasi_satellite.result import StabilityMap
from orbitproof.studies.quasi_satellite.tool import map_of

# Speeds are changed by this share, far above the integrator's error, to see what it could change.
NUDGE = 1e-11

FIRST_CASE = Secondary.of(1e-8, 1e-3)

# One of the paper's cases for each power of ten in κ up to 1e4.
BY_KAPPA = (
    *(Secondary.of(mu, 1e-3) for mu in (1e-11, 1e-10, 1e-9, 1e-8)),
    *(Secondary.of(mu, 1e-4) for mu in (1e-10, 1e-9, 1e-8)),
)

SCALING_KAPPA = 100.0
SCALING_RADII = (1e-3, 1e-4, 1e-5, 1e-6, 1e-7)


def cells_for(body: Secondary, full: bool) -> int:
    """A survivor makes about √κ revolutions, so the strongest gravity gets the fewest cells."""
    if body.kappa < 2e4:
        return 90 if full else 54
    if body.kappa < 2e6:
        return 90 if full else 18
    return 54 if body.kappa < 2e7 else 36


def cell_width(result: StabilityMap) -> float:
    return (ESCAPE_DISTANCE - 1) / len(result.distance)


@cache
def _map(body: Secondary, cells: int, speed_max: float) -> StabilityMap:
    return map_of(body, cells, speed_max)


def case_map(
    body: Secondary, full: bool, *, scale: float = 1, nudged: bool = False
) -> StabilityMap:
    return _map(body, round(scale * cells_for(body, full)), body.speed_range * (1 + NUDGE * nudged))


@dataclass(frozen=True)
class Change:
    """The cells that oblateness moves into or out of survival; `firm` ones outlast a nudge."""

    plain: StabilityMap
    oblate: StabilityMap
    moved: NDArray[np.bool_]
    firm: NDArray[np.bool_]


@cache
def change_by_oblateness(body: Secondary, j2: float, full: bool) -> Change:
    plain, oblate = case_map(body, full), case_map(replace(body, j2=j2), full)
    moved = plain.survivors != oblate.survivors
    rows, columns = np.nonzero(moved)
    nudged = plain.distance[columns], plain.speed[rows] * (1 + NUDGE)
    firm = moved.copy()
    firm[moved] = survives(plain.body, *nudged) != survives(oblate.body, *nudged)
    return Change(plain, oblate, moved, firm)


@dataclass(frozen=True)
class Convergence:
    """By radius: how far a map of one κ is from Hill's limit, and the noise in that.

    `gaps` is the median difference in mean distance, and `other_fates` a share of the cells.
    """

    gaps: Array
    other_fates: Array
    gap_noise: float
    fate_noise: float


@cache
def convergence(full: bool) -> Convergence:
    hill = Secondary.in_hill_limit(SCALING_KAPPA)
    limit = case_map(hill, full)
    maps = [case_map(Secondary(hill.kappa * a**3, a, hill.kappa), full) for a in SCALING_RADII]
    maps.append(case_map(hill, full, nudged=True))
    gaps = np.array([np.median(abs(each.mean_distance - limit.mean_distance)) for each in maps])
    fates = np.array([np.mean(each.fate != limit.fate) for each in maps])
    return Convergence(gaps[:-1], fates[:-1], gaps[-1], fates[-1])
