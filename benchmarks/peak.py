"""The share of one core's peak arithmetic rate that the map kernel reaches."""

import ctypes

import numpy as np
from llvmlite import ir
from timing import print_table, race

from orbitproof.numeric.compiler.emitter import INTEGER, POINTER, Emitter
from orbitproof.numeric.compiler.machine import MachineCode, host
from orbitproof.numeric.taylor.ensemble import Ensemble
from orbitproof.numeric.taylor.integrate import integrate
from orbitproof.numeric.taylor.stepper import plan
from orbitproof.studies.quasi_satellite.model import EVENTS, UNTIL, Secondary, grid_axes, starts

CHAINS, ROUNDS = 12, 10_000_000


def multiply_add_loop():
    """Independent fused multiply-adds in registers, and how many operations they come to."""
    width = host().width
    emitter = Emitter(ir.Module(), "spin", [POINTER], ir.VoidType())
    (memory,) = emitter.function.args
    factor, *chains = (emitter.load(memory, i * width, width) for i in range(CHAINS + 1))
    ends = emitter.fold(
        INTEGER(0), INTEGER(ROUNDS), 1, chains, lambda _, xs: [factor.fma(factor, x) for x in xs]
    )
    for i, end in enumerate(ends, 1):
        emitter.store(end, memory, i * width)
    emitter.builder.ret_void()
    code, numbers = MachineCode(str(emitter.module), host()), np.ones((CHAINS + 1) * width)
    call = ctypes.CFUNCTYPE(None, ctypes.c_void_p)
    return lambda: call(code.address("spin"))(numbers.ctypes.data), 2 * CHAINS * ROUNDS * width


def operations_per_step(coefficients):
    """Additions and multiplications in the recurrences and in the evaluation of the series."""
    rules, order = coefficients.recurrences, coefficients.layout.order
    products = sum(0.5 if left == right else 1 for left, right in rules.histories)
    terms = sum(len(series.terms) for series in rules.series.values())
    linear = 2 * terms - len(rules.series) + 4 * len(rules.outputs)
    return products * (order - 1) * (order - 2) + linear * (order - 1)


def main():
    body = Secondary.of(1e-9, 1e-4)
    distance, speed = grid_axes(60, 45.0)
    states = starts(distance, speed[:, None]).reshape(-1, 5)
    ensemble = Ensemble(body.field, EVENTS)
    steps = sum(
        integrate(body.field, (0, UNTIL), state, parameters=body.parameters, events=EVENTS).steps
        for state in states
    )
    coefficients = plan(ensemble.problem, ensemble.tol, host().width, host())
    parameters = np.tile(body.parameters, (len(states), 1))
    spin, peak_operations = multiply_add_loop()
    seconds = race({"map": lambda: ensemble.run((0, UNTIL), states, parameters), "peak": spin}, 9)
    rate = steps * operations_per_step(coefficients) / seconds["map"] / 1e9
    peak = peak_operations / seconds["peak"] / 1e9
    print("Map kernel at κ = 1000 and tol = 1e-15, on one core\n")
    print_table(
        ("Order", "ns a lane-step", "Gflop/s", "Peak Gflop/s", "Share"),
        [
            (
                coefficients.layout.order,
                seconds["map"] / steps * 1e9,
                rate,
                peak,
                f"{rate / peak:.0%}",
            )
        ],
    )


if __name__ == "__main__":
    main()
