"""What an integration returns, whichever integrator made it."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


class Outcome(StrEnum):
    """Why a run ended."""

    FINISHED = "finished"
    EVENT = "event"
    SINGULARITY = "singularity"  # the step shrank to nothing: a collision or a blow-up
    UNDEFINED = "undefined"  # the equations gave NaN or infinity
    STEP_LIMIT = "step limit"
    REENTRY = "re-entry"
    SLIDING = "sliding"  # both sides of a kink push the motion back onto it


@dataclass(frozen=True)
class Trajectory:
    """A run, shaped as SciPy's `solve_ivp` shapes it: `y[variable, time]`.

    `t` holds the requested times that were reached; without any, the start and the end, or every
    step under `dense_output`. `t_end` and `y_end` are the last good state, whatever the outcome.
    `stopped_by` is the index of the terminal event that ended the run.
    """

    t: Array
    y: Array
    t_events: list[Array]
    y_events: list[Array]
    t_end: float
    y_end: Array
    outcome: Outcome
    steps: int
    stopped_by: int | None = None
    sol: Callable[[Any], Array] | None = None

    @property
    def success(self) -> bool:
        return self.outcome in (Outcome.FINISHED, Outcome.EVENT)
