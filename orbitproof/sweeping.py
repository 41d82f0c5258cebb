"""One system run from many starts and parameters, on all cores or on a cluster."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from orbitproof.dynamics import System
from orbitproof.errors import InputError
from orbitproof.numeric.arguments import real_array, time_span
from orbitproof.numeric.field import Event
from orbitproof.numeric.sweep.checkpoint import Columns
from orbitproof.numeric.sweep.run import Sweep, allocate, take
from orbitproof.numeric.taylor.control import DEFAULT_TOLERANCE
from orbitproof.numeric.taylor.ensemble import Ends, Ensemble
from orbitproof.numeric.trajectory import Array, Outcome
from orbitproof.progress import progress


@dataclass(frozen=True, eq=False, repr=False)
class SweepResult:
    """How each member ended, in arrays of the members' shape; `y_end` adds the state's axis.

    `stopped_by` is the index of the event that ended a member, or -1.
    """

    t_end: Array
    y_end: Array
    stopped_by: NDArray[np.int32]
    _codes: NDArray[np.int8]

    @cached_property
    def outcome(self) -> NDArray[np.object_]:
        """Each member's `Outcome`; compare it as in `result.outcome == Outcome.EVENT`."""
        return np.asarray(np.array(list(Outcome), dtype=object)[self._codes], dtype=object)

    @property
    def success(self) -> NDArray[np.bool_]:
        """Which members reached the end of the span or an event."""
        good = np.array([kind in (Outcome.FINISHED, Outcome.EVENT) for kind in Outcome])
        return good[self._codes]

    def __repr__(self) -> str:
        counts = {kind: np.count_nonzero(self._codes == i) for i, kind in enumerate(Outcome)}
        listed = "".join(f", {kind}: {count}" for kind, count in counts.items() if count)
        return f"<SweepResult of shape {self.t_end.shape}{listed}>"


def sweep(
    system: System,
    span: Sequence[float],
    starts: Any,
    *,
    parameters: Any = (),
    events: Any = (),
    tol: float = DEFAULT_TOLERANCE,
    max_steps: int | None = None,
    workers: int | None = None,
    scheduler: Any = None,
    checkpoint: str | PathLike[str] | None = None,
) -> SweepResult:
    """Integrate every member over `span = (t0, t1)`, or until its first event.

    The last axis of `starts` is the state, and that of `parameters` the system's parameters, which
    may also be `{symbol: values}`. The other axes broadcast, and number the members. A member that
    fails is marked in the result's `outcome`, and the others go on.

    `workers` threads do the work, by default one for each core; or a Dask `scheduler` does, given
    as an address or a `Client`. Finished tiles are saved in the folder `checkpoint`, and the same
    call takes them from there.
    """
    if not isinstance(system, System):
        raise InputError(f"sweep takes a System, not {type(system).__name__}")
    if max_steps is not None and not (isinstance(max_steps, int | np.integer) and max_steps > 0):
        raise InputError(f"max_steps must be a positive whole number, not {max_steps!r}")
    states = _columns(starts, len(system.states), "starts")
    if isinstance(parameters, Mapping):
        values = [_numbers(value, "parameters") for value in system.parameter_values(parameters)]
    else:
        values = _columns(parameters, len(system.parameters), "parameters")
    try:
        columns = np.broadcast_arrays(*states, *values)
    except ValueError:
        shapes = " and ".join(map(str, dict.fromkeys(c.shape for c in (*states, *values))))
        raise InputError(
            f"starts and parameters must broadcast, but their members have the shapes {shapes}"
        ) from None
    shape, dimension = columns[0].shape, len(states)
    size = math.prod(shape)

    def members(tile: range) -> tuple[Array, Array]:
        rows = np.column_stack([take(column, tile) for column in columns])
        return rows[:, :dimension], rows[:, dimension:]

    results = {
        "t": allocate((size,), np.float64),
        "y": allocate((size, dimension), np.float64),
        "stopped_by": allocate((size,), np.int32),
        "outcome": allocate((size,), np.int8),
    }
    steps = None if max_steps is None else int(max_steps)
    ensemble = Ensemble(system.field, _terminal_events(system, events), tol, steps)
    job = Sweep(ensemble, time_span(span), size, members, _everything, results)
    saved = None if checkpoint is None else job.checkpoint(Path(checkpoint).expanduser())
    with progress("Sweeping") as report:
        job.run(workers=workers, scheduler=scheduler, checkpoint=saved, progress=report)
    return SweepResult(*(rows.reshape(shape + rows.shape[1:]) for rows in results.values()))


def _everything(ends: Ends) -> Columns:
    return ends._asdict()


def _numbers(value: Any, name: str) -> NDArray[Any]:
    """An array of real numbers stays as it is: converting it could expand a broadcast view."""
    is_real = isinstance(value, np.ndarray) and value.dtype.kind in "biuf"
    return np.asarray(value) if is_real else real_array(value, name)


def _columns(value: Any, count: int, name: str) -> list[NDArray[Any]]:
    array = np.atleast_1d(_numbers(value, name))
    if array.shape[-1] != count:
        advice = "; for one value a member, write values[:, None]" if count == 1 else ""
        raise InputError(
            f"the last axis of {name} must have length {count}, "
            f"but the shape is {array.shape}{advice}"
        )
    return [array[..., i] for i in range(count)]


def _terminal_events(system: System, events: Any) -> list[Event]:
    listed = events if isinstance(events, list | tuple) else [] if events is None else [events]
    if any(isinstance(event, Event) and not event.terminal for event in listed):
        raise InputError("a sweep keeps only each member's end, so its events need terminal=True")
    return [replace(system.event(event), terminal=True) for event in listed]
