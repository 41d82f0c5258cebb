"""How cost grows at ten times the span, the bodies, the series order and the output points."""

from functools import partial

import numpy as np
from formations import J2, PAIR, THRUST, compile_seconds
from timing import print_table, race

from orbitproof.numeric.taylor.integrate import integrate
from orbitproof.numeric.taylor.precise import integrate_precisely
from orbitproof.studies.tandem.fields import Thrust, formation_field
from orbitproof.studies.tandem.formation import Formation

FIELD = formation_field(Thrust(2), oblate=True)
run_pair = partial(integrate, FIELD, start=PAIR, parameters=[THRUST, THRUST, J2])


def best(run):
    return race({"only": run}, rounds=3)["only"]


def over_span(until):
    return best(lambda: run_pair((0, until)))


def over_outputs(points):
    times = np.linspace(0, 100, points)
    return best(lambda: run_pair((0, 100), t_eval=times))


def step_of_bodies(count):
    field, start = (
        formation_field(Thrust(count), oblate=True),
        Formation(satellites=count).start().ravel(),
    )
    parameters = [THRUST] * count + [J2]
    return (
        best(lambda: integrate(field, (0, 1e9), start, parameters=parameters, max_steps=500)) / 500
    )


def compile_of_bodies(count):
    return compile_seconds(Formation(satellites=count).start().ravel())


def step_of_order(digits):
    """The arbitrary-precision integrator's order is 1.4 times the digits."""
    parameters = [THRUST, THRUST, J2]
    run = partial(integrate_precisely, FIELD, (0, 9), PAIR, parameters=parameters, max_steps=5)
    return best(lambda: run(digits=digits)) / 5


def main():
    cases = [
        ("Span, 1e4 time units", over_span, 10_000, "10"),
        ("Output points, 1e5", over_outputs, 100_000, "10"),
        ("Bodies, 3: one step", step_of_bodies, 3, "145, as the pairs"),
        ("Bodies, 3: compiling", compile_of_bodies, 3, "145, as the pairs"),
        ("Series order, 14: one step in mpmath", step_of_order, 10, "100, and longer numbers"),
    ]
    rows = []
    for name, seconds, size, needed in cases:
        small, large = seconds(size), seconds(10 * size)
        rows.append((name, small, large, large / small, needed))
    print("Cost at ten times the size\n")
    print_table(("What grows, from", "Seconds", "At ten times", "Ratio", "The job needs"), rows)


if __name__ == "__main__":
    main()
