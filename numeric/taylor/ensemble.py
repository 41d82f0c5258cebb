"""Many trajectories of one system on one thread, one in each vector lane."""

import hashlib
import threading
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from orbitproof.numeric.arguments import checked_tolerance, real_array, time_span
from orbitproof.numeric.compiler.machine import Target, host
from orbitproof.numeric.errors import NumericError
from orbitproof.numeric.field import Event, VectorField, trace_problem
from orbitproof.numeric.taylor import drivers
from orbitproof.numeric.taylor.branches import kink_in
from orbitproof.numeric.taylor.control import DEFAULT_TOLERANCE, TOLERANCES
from orbitproof.numeric.taylor.stepper import compile_stepper
from orbitproof.numeric.trajectory import Array, Outcome


class Ends(NamedTuple):
    """Per member: an index into `list(Outcome)`, the terminal event or -1, time and state."""

    outcome: NDArray[np.int8]
    stopped_by: NDArray[np.int64]
    t: Array
    y: Array


class Stopped(Exception):
    """An ensemble was told to stop before it was done."""


class Ensemble:
    """A traced system that can be sent to another machine, and compiles for the CPU it runs on."""

    def __init__(
        self,
        field: VectorField,
        events: Sequence[Event] = (),
        tol: float = DEFAULT_TOLERANCE,
        max_steps: int | None = None,
    ) -> None:
        self.problem = trace_problem(field, tuple(events))
        self.tol = checked_tolerance(tol, TOLERANCES)
        self.max_steps = max_steps
        if kink := kink_in(self.problem):
            raise NumericError(
                f"{kink} has a kink or a jump, which a sweep cannot cross: end the runs there "
                "with a terminal event, or integrate the members one at a time"
            )

    @property
    def digest(self) -> str:
        """The same in every process for the same equations, events and settings."""
        return hashlib.sha256(repr((self.problem, self.tol, self.max_steps)).encode()).hexdigest()

    def run(
        self,
        span: Any,
        states: Any,
        parameters: Any = None,
        stop: threading.Event | None = None,
        *,
        target: Target | None = None,
        lanes: int | None = None,
    ) -> Ends:
        """Run each row of `states` with its row of `parameters`. Raises Stopped on `stop`."""
        t0, t1 = time_span(span)
        problem, target = self.problem, target or host()
        starts = np.array(real_array(states, "states"), order="C", ndmin=2)
        count = len(starts)
        given = np.empty((count, 0)) if parameters is None else parameters
        values = np.array(real_array(given, "parameters"), order="C")
        if starts.shape != (count, problem.states) or values.shape != (count, problem.parameters):
            raise NumericError(
                f"each member needs {problem.states} states and {problem.parameters} parameters; "
                f"the arrays have the shapes {starts.shape} and {values.shape}"
            )
        finished = drivers.OUTCOMES.index(Outcome.FINISHED)
        ends = Ends(
            np.full(count, finished, dtype=np.int8),
            np.full(count, -1, dtype=np.int64),
            np.full(count, t0),
            starts.copy(),
        )
        stepper = compile_stepper(problem, self.tol, lanes or target.width, target)
        layout = stepper.layout
        work, scratch = stepper.work(t0, t1, self.max_steps), drivers.new_scratch(layout)
        rules = drivers.new_rules(problem, [0] * problem.events)
        members = np.array([-1] * layout.lanes + [0], dtype=np.int64)
        done = t0 == t1
        while not done:
            if stop is not None and stop.is_set():
                raise Stopped
            done = drivers.advance_many(
                *(stepper.step, stepper.point, work, layout, rules, scratch, members),
                *(stepper.budget, starts, values, *ends),
            )
        return ends
