"""Running tiles on a Dask cluster.

Every task carries the equations, as their small traced graph. So a worker may join or die at any
time, and each compiles for its own CPU.
"""

import functools
import logging
import pickle
import threading
import time
from collections.abc import Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager, suppress
from importlib.metadata import version
from typing import Any

from orbitproof.numeric.errors import NumericError
from orbitproof.numeric.sweep.pools import Span, Task, Timed, compile_now, run_timed
from orbitproof.numeric.taylor.ensemble import Ensemble
from orbitproof.numeric.trajectory import Array

_SECONDS_TO_CONNECT = 10
_SECONDS_BETWEEN_COUNTS = 2.0

_compiling = threading.Lock()


class Cluster:
    """`scheduler` is an address, or a `distributed.Client`, which is left open."""

    def __init__(self, ensemble: Ensemble, scheduler: Any) -> None:
        self._client = _connect(scheduler)
        self._own_client = self._client is not scheduler
        self._equations = (version("orbitproof"), pickle.dumps(ensemble))
        self._running: set[Any] = set()
        self._count()
        if not self._threads:
            logging.getLogger(__name__).warning("The cluster has no workers yet; waiting for some.")

    def workers(self) -> int:
        if time.monotonic() - self._counted > _SECONDS_BETWEEN_COUNTS:
            self._count()
        return max(self._threads, 1)

    def submit(self, span: Span, states: Array, parameters: Array) -> Task:
        with self._explained():
            task: Task = self._client.submit(
                _run_tile, *self._equations, span, states, parameters, pure=False
            )
        self._running.add(task)
        return task

    def collect(self, task: Task) -> Timed:
        self._running.discard(task)
        with self._explained():
            return task.result()

    def close(self) -> None:
        if self._own_client:
            self._client.close()
        elif self._running and self._client.status == "running":
            with suppress(OSError):
                self._client.cancel(list(self._running))

    def _count(self) -> None:
        with self._explained():
            self._threads: int = sum(self._client.nthreads().values())
        self._counted = time.monotonic()

    @contextmanager
    def _explained(self) -> Iterator[None]:
        from distributed import KilledWorker

        try:
            yield
        except KilledWorker:
            raise NumericError(
                "several workers died, one after another, on the same tile: see their logs"
            ) from None
        except Exception as error:
            # What a closed client raises differs between releases of Dask.
            if isinstance(error, CancelledError | OSError) or self._client.status != "running":
                raise NumericError(f"lost the Dask scheduler: {error}") from None
            raise


def _connect(scheduler: Any) -> Any:
    try:
        from distributed import Client
    except ImportError:
        raise NumericError(
            "a scheduler needs Dask: install it with pip install 'orbitproof[cluster]'"
        ) from None
    if isinstance(scheduler, Client):
        if scheduler.asynchronous or scheduler.status != "running":
            raise NumericError("scheduler must be a Client that is open and not asynchronous")
        return scheduler
    # Without an address, Client would start a cluster of its own.
    if not isinstance(scheduler, str) or not scheduler.strip():
        raise NumericError(f"scheduler must be an address or a Dask Client, not {scheduler!r}")
    try:
        return Client(scheduler.strip(), timeout=_SECONDS_TO_CONNECT, set_as_default=False)
    except (OSError, ValueError) as error:
        raise NumericError(
            f"found no Dask scheduler at {scheduler!r} ({error}); "
            "an address looks like tcp://HOST:8786"
        ) from None


def _run_tile(
    release: str, equations: bytes, span: Span, states: Array, parameters: Array
) -> Timed:
    with _compiling:
        ensemble = _ensemble(release, equations)
    return run_timed(ensemble, span, states, parameters)


@functools.lru_cache(maxsize=8)
def _ensemble(release: str, equations: bytes) -> Ensemble:
    if release != version("orbitproof"):
        raise NumericError(
            f"a worker has orbitproof {version('orbitproof')} and the client has {release}: "
            "install the same version on both"
        )
    ensemble: Ensemble = pickle.loads(equations)
    compile_now(ensemble)
    return ensemble
