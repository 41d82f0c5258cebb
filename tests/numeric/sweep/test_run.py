import threading
import tracemalloc

import numpy as np
import pytest
from map_sweeps import content, small_sweep

from orbitproof.numeric.errors import NumericError
from orbitproof.studies.quasi_satellite.fates import fate_sweep
from orbitproof.studies.quasi_satellite.model import Secondary, grid_axes


@pytest.fixture(scope="module")
def expected():
    sweep = small_sweep()
    sweep.run(workers=1)
    return content(sweep)


def interrupt_half_way(sweep, folder):
    def progress(fraction):
        if fraction >= 0.5:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        sweep.run(checkpoint=sweep.checkpoint(folder), progress=progress, tile_size=50)


@pytest.mark.parametrize(("workers", "tile_size"), [(1, 1), (2, 7), (5, 64), (3, None)])
def test_results_are_the_same_to_the_bit_for_any_tiling_and_workers(expected, workers, tile_size):
    sweep = small_sweep()
    sweep.run(workers=workers, tile_size=tile_size)
    assert content(sweep) == expected


def test_an_interrupted_sweep_resumes_with_another_tiling(expected, tmp_path):
    interrupt_half_way(small_sweep(), tmp_path)
    assert not [thread for thread in threading.enumerate() if thread.name.startswith("sweep")]
    sweep = small_sweep()
    assert sweep.run(workers=3, tile_size=13, checkpoint=sweep.checkpoint(tmp_path)) == 200
    assert content(sweep) == expected


@pytest.mark.parametrize(
    "other",
    [
        {"body": Secondary.of(1.0000001e-9, 1e-4)},
        {"body": Secondary.of(1e-9, 1e-4, j2=0.1)},
        {"speed_max": np.nextafter(45, 46)},
        {"until": 49},
        {"tol": 1e-14},
        {"cells": 21},
    ],
)
def test_tiles_of_other_settings_are_neither_used_nor_lost(tmp_path, other):
    interrupt_half_way(small_sweep(), tmp_path)
    before = set(tmp_path.iterdir())
    sweep = small_sweep(**other)
    checkpoint = sweep.checkpoint(tmp_path)
    assert checkpoint.restore(sweep.results) == []
    checkpoint.remove()
    assert set(tmp_path.iterdir()) == before


def test_damaged_tiles_are_redone(expected, tmp_path):
    interrupt_half_way(small_sweep(), tmp_path)
    cut, emptied, flipped, _whole = sorted(tmp_path.iterdir())
    cut.write_bytes(cut.read_bytes()[:-40])
    emptied.write_bytes(b"")
    with np.load(flipped) as saved:
        times = saved["time"]
    flipped.write_bytes(flipped.read_bytes().replace(times.tobytes(), (2 * times).tobytes()))
    sweep = small_sweep()
    assert sweep.run(checkpoint=sweep.checkpoint(tmp_path)) == 50
    assert content(sweep) == expected


def test_a_newer_checkpoint_is_refused(tmp_path):
    sweep = small_sweep()
    interrupt_half_way(sweep, tmp_path)
    np.savez(next(tmp_path.iterdir()), format=2)
    with pytest.raises(NumericError, match=r"format 2.*upgrade"):
        sweep.run(checkpoint=sweep.checkpoint(tmp_path))


def test_memory_beside_the_results_does_not_grow(tmp_path):
    def peak(cells):
        distance, speed = grid_axes(cells, 7)
        sweep = fate_sweep(Secondary.of(1e-8, 1e-3), distance, speed[:, None], until=1e-3)
        tracemalloc.start()
        sweep.run(workers=1, tile_size=4096, checkpoint=sweep.checkpoint(tmp_path))
        used = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return used

    peak(2)
    # Holding even one more number for each member would take twice this.
    assert peak(800) - peak(200) < 4 * (800**2 - 200**2)


@pytest.mark.parametrize(
    "options", [{"workers": 0}, {"workers": 1.5}, {"workers": 2, "scheduler": object()}]
)
def test_bad_workers(options):
    with pytest.raises(NumericError, match="workers"):
        small_sweep().run(**options)
