"""One long trajectory: the J2 tandem pair and a six-satellite cluster, against heyoka and SciPy."""

import os
import tempfile
import time
from functools import partial
from itertools import combinations
from unittest import mock

import heyoka
import numpy as np
import sympy
from accuracy import race_at, rows
from scipy.integrate import solve_ivp
from timing import print_table, race

from orbitproof.numeric.earth.constants import RADIUS
from orbitproof.numeric.taylor.integrate import integrate
from orbitproof.numeric.taylor.stepper import compile_stepper
from orbitproof.studies.tandem.fields import Thrust, formation_field
from orbitproof.studies.tandem.formation import KILOMETRE, Formation

J2, THRUST = 0.00108262668, 1e-6
PAIR = Formation(satellites=2).start().ravel()
CLUSTER = Formation(satellites=6, delta_a=-KILOMETRE).start().ravel()
HEYOKA_MODES = {
    "heyoka, compact, fast_math": {"compact_mode": True, "fast_math": True},
    "heyoka, fast_math": {"fast_math": True},
}


def peer_rates(state, total):
    """The same equations written independently, in the form that heyoka runs fastest."""

    def unit(vector):
        inverse = total([part**2 for part in vector]) ** -0.5
        return [part * inverse for part in vector]

    positions = [state[i : i + 3] for i in range(0, len(state), 6)]
    away = [[] for _ in positions]
    for i, j in combinations(range(len(positions)), 2):
        direction = unit([a - b for a, b in zip(positions[i], positions[j], strict=True)])
        away[i].append(direction)
        away[j].append([-part for part in direction])
    rates = []
    for i, (x, y, z) in enumerate(positions):
        aim = away[i][0]
        if len(positions) > 2:
            aim = unit([total(list(parts)) for parts in zip(*away[i], strict=True)])
        r2 = total([x**2, y**2, z**2])
        bulge = 1.5 * J2 * r2**-2.5
        pull = 5 * z**2 / r2 * bulge - bulge - r2**-1.5
        gravity = (x * pull, y * pull, z * (pull - 2 * bulge))
        rates += state[6 * i + 3 : 6 * i + 6]
        rates += [g + THRUST * part for g, part in zip(gravity, aim, strict=True)]
    return rates


def with_orbitproof(start, until, tol):
    count = len(start) // 6
    field = formation_field(Thrust(count), oblate=True)
    return lambda: (
        integrate(field, (0, until), start, parameters=[THRUST] * count + [J2], tol=tol).y_end
    )


def with_heyoka(start, until, tol, fp_type=float, **options):
    state = list(heyoka.make_vars(*(f"y{i}" for i in range(len(start)))))
    system = list(zip(state, peer_rates(state, heyoka.sum), strict=True))
    integrator = heyoka.taylor_adaptive(
        system, start.astype(fp_type), tol=fp_type(tol), fp_type=fp_type, **options
    )

    def run():
        integrator.time, integrator.state[:] = fp_type(0), start
        integrator.propagate_until(fp_type(until))
        return integrator.state.astype(float)

    return run


def with_scipy(start, until, tol):
    state = list(sympy.symbols(f"y:{len(start)}"))
    rates = sympy.lambdify([state], peer_rates(state, sum), cse=True)
    options = {"method": "DOP853", "rtol": tol, "atol": tol, "t_eval": [until]}
    return lambda: solve_ivp(lambda _, y: rates(y), (0, until), start, **options).y[:, -1]


def error_measure(start, until):
    """The worst error of position relative to the first satellite, in metres."""
    truth = with_heyoka(start, until, 1e-19, np.longdouble, compact_mode=len(start) > 12)()

    def error_of(end):
        errors = (end - truth).reshape(-1, 6)[:, :3]
        return float(np.linalg.norm(errors - errors[0], axis=1).max() * RADIUS)

    return error_of


def compile_seconds(start):
    compile_stepper.cache_clear()
    with (
        tempfile.TemporaryDirectory() as empty,
        mock.patch.dict(os.environ, ORBITPROOF_CACHE=empty),
    ):
        before = time.process_time()
        with_orbitproof(start, 1, 1e-15)()
        return time.process_time() - before


def against_heyoka(title, start, until, goal, error_of):
    ours, peer = partial(with_orbitproof, start, until), partial(with_heyoka, start, until)
    entries = race_at(goal, error_of, ours, peer, HEYOKA_MODES)
    print(
        f"{title}, {until:g} time units, to {goal} m; compiled in {compile_seconds(start):.2f} s\n"
    )
    print_table(("Tool", "tol", "Error, m", "Seconds", "Time over ours"), rows(entries))
    return entries["orbitproof"].tol


def main():
    error_of = error_measure(PAIR, 1e5)
    tol = against_heyoka("J2 tandem pair", PAIR, 1e5, 0.02, error_of)
    against_heyoka("Six-satellite cluster", CLUSTER, 1e3, 1e-4, error_measure(CLUSTER, 1e3))

    print("J2 tandem pair, with DOP853 at the tightest tolerance that SciPy takes\n")
    ends = []
    scipy_run = with_scipy(PAIR, 1e5, 2.3e-14)
    runs = {"ours": with_orbitproof(PAIR, 1e5, tol), "SciPy": lambda: ends.append(scipy_run())}
    seconds = race(runs, rounds=1)
    row = ("SciPy", error_of(ends[0]), seconds["SciPy"], seconds["SciPy"] / seconds["ours"])
    print_table(("Tool", "Error, m", "Seconds", "Time over ours"), [row])


if __name__ == "__main__":
    main()
