"""A real sweep, with members of very unequal length, for the tests of the sweep's machinery."""

from orbitproof.studies.quasi_satellite.fates import fate_sweep
from orbitproof.studies.quasi_satellite.model import Secondary, grid_axes

BODY = Secondary.of(1e-9, 1e-4)


def small_sweep(body=BODY, cells=20, speed_max=45.0, until=50.0, tol=1e-15):
    distance, speed = grid_axes(cells, speed_max)
    return fate_sweep(body, distance, speed[:, None], until, tol)


def content(sweep):
    return {name: column.tobytes() for name, column in sweep.results.items()}
