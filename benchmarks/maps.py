"""Stability maps on one core, against heyoka's scalar and batch integrators with events.

Only the time inside heyoka's own calls is counted, so that the Python which restarts its lanes
costs it nothing.
"""

import time
from functools import partial
from itertools import product

import heyoka
import numpy as np
from accuracy import race_at, rows
from timing import print_table

from orbitproof.numeric.taylor.ensemble import Ensemble
from orbitproof.studies.quasi_satellite.model import EVENTS, UNTIL, Secondary, grid_axes, starts

CASES = {"κ = 10": (Secondary.of(1e-8, 1e-3), 7.0), "κ = 1000": (Secondary.of(1e-9, 1e-4), 45.0)}
HEYOKA_MODES = {
    "heyoka scalar, fast_math": {"fast_math": True},
    "heyoka scalar": {},
    "heyoka batch of 4, fast_math": {"lanes": 4, "fast_math": True},
    "heyoka batch of 8, fast_math": {"lanes": 8, "fast_math": True},
}


class Stopwatch:
    seconds = 0.0

    def timed(self, function, *args):
        before = time.perf_counter()
        result = function(*args)
        self.seconds += time.perf_counter() - before
        return result


WATCH = Stopwatch()


def cells(speed_max, grid=40):
    distance, speed = grid_axes(grid, speed_max)
    return starts(distance, speed[:, None]).reshape(-1, 5)


def with_orbitproof(body, states, tol):
    ensemble = Ensemble(body.field, EVENTS, tol)
    parameters = np.tile(body.parameters, (len(states), 1))

    def run():
        ends = WATCH.timed(ensemble.run, (0, UNTIL), states, parameters)
        return np.column_stack([ends.stopped_by + 1, ends.t, ends.y[:, 4] / ends.t])

    return run


def peer_system(body):
    """The same equations written independently, in their cheapest form, with the two surfaces."""
    x, y, u, v, path = heyoka.make_vars("x", "y", "u", "v", "path")
    r2 = heyoka.sum([x**2, y**2])
    primary = (1 + 2 * body.radius * x + body.radius**2 * r2) ** -1.5
    pull = 1 - (1 - body.mu) * primary - body.kappa * r2**-1.5
    tide = (1 - body.mu) / body.radius * (1 - primary)
    rates = (u, v, 2 * v + x * pull + tide, y * pull - 2 * u, heyoka.sqrt(r2))
    return list(zip((x, y, u, v, path), rates, strict=True)), (r2 - 1, r2 - 100)


def _result(outcome, t, state):
    """A terminal event i ends a heyoka run with the outcome -i - 1."""
    return -int(outcome) if int(outcome) in (-1, -2) else 0, t, state[4] / t


def with_heyoka(body, states, tol, lanes=1, fp_type=float, **options):
    system, surfaces = peer_system(body)
    if lanes > 1:
        events = [heyoka.t_event_batch(surface) for surface in surfaces]
        first = states[:lanes].T.copy()
        batch = heyoka.taylor_adaptive_batch(system, first, tol=tol, t_events=events, **options)
        return partial(_refilled, batch, states, lanes)
    events = [heyoka.t_event(surface, fp_type=fp_type) for surface in surfaces]
    scalar = heyoka.taylor_adaptive(
        system,
        states[0].astype(fp_type),
        tol=fp_type(tol),
        t_events=events,
        fp_type=fp_type,
        **options,
    )

    def run():
        results = []
        for state in states:
            scalar.time, scalar.state[:] = fp_type(0), state
            scalar.reset_cooldowns()
            outcome = WATCH.timed(scalar.propagate_until, fp_type(UNTIL))[0]
            results.append(_result(outcome, scalar.time, scalar.state))
        return np.array(results, dtype=float)

    return run


def _refilled(batch, states, lanes):
    results = np.zeros((len(states), 3))
    waiting = iter(range(len(states)))
    members, times = [None] * lanes, np.zeros(lanes)
    while True:
        for lane in range(lanes):
            if members[lane] is None:
                members[lane], times[lane] = next(waiting, None), UNTIL
                if members[lane] is not None:
                    batch.state[:, lane], times[lane] = states[members[lane]], 0
                    batch.reset_cooldowns(lane)
        if members == [None] * lanes:
            return results
        batch.set_time(times)
        WATCH.timed(batch.propagate_until, UNTIL)
        times = batch.time.copy()
        for lane, (outcome, *_) in enumerate(batch.propagate_res):
            if members[lane] is not None and (int(outcome) in (-1, -2) or times[lane] == UNTIL):
                results[members[lane]] = _result(outcome, times[lane], batch.state[:, lane])
                members[lane] = None


def cells_astray(truth, accuracy, results):
    """Cells of another fate, or off by more than `accuracy` in time or in mean distance."""
    return int((np.abs(results - truth).max(axis=1) > accuracy).sum())


def main():
    for (title, (body, speed_max)), accuracy in product(CASES.items(), (1e-6, 1e-9)):
        states = cells(speed_max)
        truth = with_heyoka(body, states, 1e-19, fp_type=np.longdouble)()
        entries = race_at(
            2,
            partial(cells_astray, truth, accuracy),
            partial(with_orbitproof, body, states),
            partial(with_heyoka, body, states),
            HEYOKA_MODES,
            rounds=15,
            clock=lambda: WATCH.seconds,
        )
        print(f"Map at {title}, 40 × 40, to {accuracy:g} in all but two cells\n")
        print_table(("Tool", "tol", "Cells astray", "Seconds", "Time over ours"), rows(entries))


if __name__ == "__main__":
    main()
