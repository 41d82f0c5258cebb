"""The pogo Δv at a million points, against Numba and lambdify."""

import numba
import numpy as np
import sympy
from timing import print_table, race

import orbitproof as op
from orbitproof.derive.studies import hover

POINTS = 1_000_000


def main():
    (routine,) = (routine for routine in hover.routines() if routine.name == "delta_v")
    symbols, (formula,) = list(routine.arguments), routine.outputs.values()
    random = np.random.default_rng(0)
    n, offset = random.uniform(0.5, 2, POINTS), random.uniform(1e-4, 1e-2, POINTS)
    arguments = n, offset, random.uniform(0.1, 6, POINTS) / n

    scalar = sympy.lambdify(symbols, formula, "math", cse=True)
    signature = ["float64(float64, float64, float64)"]
    kernel = op.kernel(symbols, formula)
    functions = {
        "orbitproof": lambda *values: kernel(*values)[0],
        "Numba, fastmath": numba.vectorize(signature, fastmath=True)(scalar),
        "Numba": numba.vectorize(signature)(scalar),
        "lambdify, cse": sympy.lambdify(symbols, formula, "numpy", cse=True),
    }
    truth = functions["lambdify, cse"](*(values.astype(np.longdouble) for values in arguments))
    errors = {name: np.abs(f(*arguments) / truth - 1).max() for name, f in functions.items()}
    seconds = race({name: lambda f=f: f(*arguments) for name, f in functions.items()}, rounds=9)
    print("Pogo Δv at a million points\n")
    print_table(
        ("Tool", "Worst relative error", "Seconds", "Time over ours"),
        [(name, float(errors[name]), s, s / seconds["orbitproof"]) for name, s in seconds.items()],
    )


if __name__ == "__main__":
    main()
