"""Following many starts to their fates, as a sweep."""

from functools import cache

import numpy as np
from numpy.typing import ArrayLike, NDArray

from orbitproof.numeric.field import VectorField
from orbitproof.numeric.sweep.checkpoint import Columns
from orbitproof.numeric.sweep.run import Sweep, allocate, take
from orbitproof.numeric.taylor.control import DEFAULT_TOLERANCE
from orbitproof.numeric.taylor.ensemble import Ends, Ensemble
from orbitproof.numeric.trajectory import Array, Outcome
from orbitproof.studies.quasi_satellite.model import EVENTS, UNTIL, Fate, Secondary, starts


def fate_sweep(
    body: Secondary,
    distance: ArrayLike,
    speed: ArrayLike,
    until: float = UNTIL,
    tol: float = DEFAULT_TOLERANCE,
) -> Sweep:
    """A sweep over the broadcast starts, which keeps `fate`, `time` and `mean_distance`."""
    distances, speeds = np.broadcast_arrays(distance, speed)
    size = distances.size

    def members(tile: range) -> tuple[Array, Array]:
        states = starts(take(distances, tile), take(speeds, tile))
        return states, np.tile(body.parameters, (len(tile), 1))

    results = {
        "fate": allocate((size,), np.int8),
        "time": allocate((size,), np.float64),
        "mean_distance": allocate((size,), np.float64),
    }
    return Sweep(_ensemble(body.field, tol), (0.0, until), size, members, _keep, results)


def survives(body: Secondary, distance: ArrayLike, speed: ArrayLike) -> NDArray[np.bool_]:
    """Which of the broadcast starts survive."""
    sweep = fate_sweep(body, distance, speed)
    sweep.run()
    survived: NDArray[np.bool_] = sweep.results["fate"] == Fate.SURVIVES
    return survived.reshape(np.broadcast(distance, speed).shape)


@cache
def _ensemble(field: VectorField, tol: float) -> Ensemble:
    return Ensemble(field, EVENTS, tol)


def _keep(ends: Ends) -> Columns:
    finished = ends.outcome == list(Outcome).index(Outcome.FINISHED)
    fate = np.select(
        [finished, ends.stopped_by == 0, ends.stopped_by == 1],
        [Fate.SURVIVES, Fate.COLLIDES, Fate.ESCAPES],
        Fate.FAILS,
    )
    mean = np.divide(ends.y[:, 4], ends.t, out=np.full(len(fate), np.nan), where=ends.t > 0)
    return {"fate": fate, "time": ends.t, "mean_distance": mean}
