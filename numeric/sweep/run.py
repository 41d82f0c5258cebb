"""A sweep: members are made, run, reduced and saved a tile at a time."""

import hashlib
import queue
from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass
from functools import cached_property, partial
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from orbitproof.numeric.errors import NumericError
from orbitproof.numeric.sweep.checkpoint import Checkpoint, Columns
from orbitproof.numeric.sweep.cluster import Cluster
from orbitproof.numeric.sweep.pools import Pool, Span, Task, Threads
from orbitproof.numeric.sweep.tiles import LARGEST, Tiler
from orbitproof.numeric.taylor.ensemble import Ends, Ensemble
from orbitproof.numeric.trajectory import Array


@dataclass(frozen=True)
class Sweep:
    """`size` runs of one ensemble over one span.

    `members` gives the states and parameters of a range of them, and `keep` turns their ends into
    rows of `results`. Nothing else is ever held for all members at once.
    """

    ensemble: Ensemble
    span: Span
    size: int
    members: Callable[[range], tuple[Array, Array]]
    keep: Callable[[Ends], Columns]
    results: Columns

    @cached_property
    def fingerprint(self) -> str:
        """A hash of all that decides the results, which leaves out workers and tiling."""
        layout = {name: (column.dtype.str, column.shape) for name, column in self.results.items()}
        span = [float(time) for time in self.span]
        digest = hashlib.sha256(repr((self.ensemble.digest, span, layout)).encode())
        for start in range(0, self.size, LARGEST):
            for values in self.members(range(start, min(start + LARGEST, self.size))):
                digest.update(np.ascontiguousarray(values, dtype="<f8").tobytes())
        return digest.hexdigest()

    def checkpoint(self, folder: Path) -> Checkpoint:
        return Checkpoint(folder, self.fingerprint)

    def run(
        self,
        *,
        workers: int | None = None,
        scheduler: Any = None,
        checkpoint: Checkpoint | None = None,
        progress: Callable[[float], None] | None = None,
        tile_size: int | None = None,
    ) -> int:
        """Fill `results`, and return how many members the checkpoint already held."""
        if workers is not None and scheduler is not None:
            raise NumericError("give workers or a scheduler, not both: a cluster has its own")
        tiler = Tiler(self.size, checkpoint.restore(self.results) if checkpoint else [], tile_size)
        resumed = done = self.size - tiler.left
        finished: queue.SimpleQueue[tuple[range, Task]] = queue.SimpleQueue()

        def note(tile: range, task: Task) -> None:
            finished.put((tile, task))

        pool: Pool = (
            Threads(self.ensemble, workers)
            if scheduler is None
            else Cluster(self.ensemble, scheduler)
        )
        with closing(pool):
            running = 0
            while done < self.size:
                # A second tile waits behind each running one, so that no worker waits for us.
                while tiler.left and running < 2 * pool.workers():
                    tile = tiler.take(pool.workers())
                    task = pool.submit(self.span, *self.members(tile))
                    task.add_done_callback(partial(note, tile))
                    running += 1
                if progress:
                    progress(done / self.size)
                try:
                    # An endless wait would be deaf to Ctrl-C on Windows.
                    tile, task = finished.get(timeout=0.2)
                except queue.Empty:
                    continue
                ends, seconds = pool.collect(task)
                tiler.learn(tile, seconds)
                self._store(tile, self.keep(ends), checkpoint)
                running, done = running - 1, done + len(tile)
        return resumed

    def _store(self, tile: range, columns: Columns, checkpoint: Checkpoint | None) -> None:
        rows = {name: column[tile.start : tile.stop] for name, column in self.results.items()}
        for name, values in rows.items():
            values[:] = columns[name]
        if checkpoint:
            checkpoint.save(tile, rows)


def allocate(shape: tuple[int, ...], dtype: type[np.generic]) -> Any:
    """A result array, or a clear refusal."""
    try:
        return np.empty(shape, dtype)
    except (MemoryError, ValueError):
        raise NumericError(f"the results of {shape[0]:,} members do not fit in memory") from None


def take(values: NDArray[Any], tile: range) -> Array:
    """A tile of the flattened values. The rest of a broadcast array is not expanded."""
    return np.asarray(values.flat[tile.start : tile.stop], dtype=np.float64)
