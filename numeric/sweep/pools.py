"""Where tiles are run: the interface, and the threads of this machine."""

import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any, Protocol

import numpy as np

from orbitproof.numeric.cores import usable_cores
from orbitproof.numeric.errors import NumericError
from orbitproof.numeric.taylor.ensemble import Ends, Ensemble
from orbitproof.numeric.trajectory import Array

Span = tuple[float, float]
Timed = tuple[Ends, float]

MOST_THREADS = 4096


class Task(Protocol):
    """What the futures of the standard library and of Dask have in common."""

    def add_done_callback(self, fn: Callable[[Any], object], /) -> None: ...
    def result(self) -> Timed: ...


class Pool(Protocol):
    def workers(self) -> int:
        """How many tiles can run at once, just now."""

    def submit(self, span: Span, states: Array, parameters: Array) -> Task: ...

    def collect(self, task: Task) -> Timed:
        """The result of a task that is done."""

    def close(self) -> None:
        """Give up the tiles that are still running."""


def compile_now(ensemble: Ensemble) -> None:
    """Run no members, so that the threads to come neither all compile nor time the compiler."""
    problem = ensemble.problem
    ensemble.run((0, 1), np.empty((0, problem.states)), np.empty((0, problem.parameters)))


def run_timed(
    ensemble: Ensemble,
    span: Span,
    states: Array,
    parameters: Array,
    stop: threading.Event | None = None,
) -> Timed:
    start = time.perf_counter()
    ends = ensemble.run(span, states, parameters, stop=stop)
    return ends, time.perf_counter() - start


class Threads:
    """The compiled code releases the GIL, so threads use all cores and share one compilation."""

    def __init__(self, ensemble: Ensemble, workers: int | None) -> None:
        if workers is not None and workers not in range(1, MOST_THREADS + 1):
            raise NumericError(f"workers must be from 1 to {MOST_THREADS}, not {workers!r}")
        compile_now(ensemble)
        self._ensemble = ensemble
        self._workers = int(workers or usable_cores())
        self._stop = threading.Event()
        self._executor = ThreadPoolExecutor(self._workers, thread_name_prefix="sweep")

    def workers(self) -> int:
        return self._workers

    def submit(self, span: Span, states: Array, parameters: Array) -> Task:
        return self._executor.submit(
            run_timed, self._ensemble, span, states, parameters, self._stop
        )

    def collect(self, task: Task) -> Timed:
        return task.result()

    def close(self) -> None:
        self._stop.set()
        self._executor.shutdown(cancel_futures=True)
