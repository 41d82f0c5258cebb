"""How a map's cost changes with the number of cores and of cells. Needs a quiet machine."""

import os
import tempfile
import time
import tracemalloc
from functools import partial
from pathlib import Path

from timing import print_table, race

import orbitproof as op

CASES = {"κ = 10": (1e-8, 1e-3, 7.0), "κ = 1000": (1e-9, 1e-4, 45.0)}
SMALL, LARGE = 316, 1000


def make_map(case: tuple[float, float, float], grid: int, workers: int) -> op.StabilityMap:
    """As the command does it: with a checkpoint, and written to a file."""
    mu, radius, speed_max = case
    with tempfile.TemporaryDirectory() as folder:
        out = Path(folder) / "map.npz"
        return op.stability_map(
            mu, radius, grid=grid, speed_max=speed_max, workers=workers, out=out
        )


def on_cores(count: int, case: tuple[float, float, float], grid: int) -> None:
    """Pinned, since a lone worker would otherwise leave the saving of tiles to a second core."""
    allowed = os.sched_getaffinity(0)
    os.sched_setaffinity(0, sorted(allowed)[:count])
    make_map(case, grid, workers=count)
    os.sched_setaffinity(0, allowed)


def cores() -> None:
    rows = []
    for name, grid in (("κ = 10", SMALL), ("κ = 10", LARGE), ("κ = 1000", SMALL)):
        runs = {f"{count}": partial(on_cores, count, CASES[name], grid) for count in (1, 2)}
        one, two = race(runs, rounds=5, clock=time.perf_counter).values()
        rows.append((f"{name}, {grid}²", one, two, one / two))
    print_table(("Map", "One core, s", "Two cores, s", "Speed-up"), rows)


def cost(case: tuple[float, float, float], grid: int) -> tuple[float, float, float]:
    """CPU seconds, and the megabytes allocated at the peak and for the results.

    A small map is repeated and averaged, so that both sizes meet as much of the machine's noise.
    """
    repeats = round((LARGE / grid) ** 2)
    start = time.process_time()
    tracemalloc.start()
    for _ in range(repeats):
        result = make_map(case, grid, workers=2)
        kept = result.fate.nbytes + result.time.nbytes + result.mean_distance.nbytes
        del result
    seconds, peak = time.process_time() - start, tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return seconds / repeats, peak / 1e6, kept / 1e6


def cells() -> None:
    rows = []
    for name, case in CASES.items():
        small, large = cost(case, SMALL), cost(case, LARGE)
        rows.append((f"{name}, {SMALL}²", *small))
        rows.append((f"{name}, {LARGE}²", *large))
        ratios = (big / little for big, little in zip(large, small, strict=True))
        rows.append((f"ratio, for {(LARGE / SMALL) ** 2:.2f} times the cells", *ratios))
    print_table(("Map", "CPU time, s", "Peak allocated, MB", "Results, MB"), rows)


def main() -> None:
    make_map(CASES["κ = 10"], 4, workers=1)  # compiles
    cores()
    cells()


if __name__ == "__main__":
    main()
