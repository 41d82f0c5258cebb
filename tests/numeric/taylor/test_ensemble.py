import dataclasses
import pickle
import platform
import threading

import numpy as np
import pytest
import sympy as sp

import orbitproof as op
from orbitproof.numeric.compiler.machine import Target, host, object_code
from orbitproof.numeric.errors import NumericError
from orbitproof.numeric.kernel import array_module
from orbitproof.numeric.taylor.ensemble import Ensemble, Stopped
from orbitproof.numeric.taylor.integrate import integrate
from orbitproof.numeric.taylor.step import step_module
from orbitproof.numeric.taylor.stepper import plan

x, y, u, v, k, t = sp.symbols("x y u v k t", real=True)
r2 = x**2 + y**2
pull = -k * r2 ** sp.Rational(-3, 2)
SYSTEM = op.System({x: u, y: v, u: pull * x + sp.sin(t) / 50, v: pull * y}, [k], t)
EVENTS = [SYSTEM.event(op.Event(r2 - size, terminal=True)) for size in (0.1, 9)]
ENSEMBLE = Ensemble(SYSTEM.field, EVENTS)
STARTS = np.array([[1, 0, 0, speed] for speed in np.linspace(0, 1.6, 37)])
MASSES = np.linspace(0.9, 1.1, 37)[:, None]
# Some hundred steps at 1e-15, on orbits that shear an error a hundredfold.
ROUND_OFF = 1e-11


def test_lanes_agree_with_single_runs():
    ends = ENSEMBLE.run((0, 20), STARTS, MASSES)
    assert set(ends.stopped_by) == {-1, 0, 1}
    for i, (start, mass) in enumerate(zip(STARTS, MASSES, strict=True)):
        run = integrate(SYSTEM.field, (0, 20), start, parameters=mass, events=EVENTS)
        assert list(op.Outcome)[ends.outcome[i]] is run.outcome
        np.testing.assert_allclose([ends.t[i], *ends.y[i]], [run.t_end, *run.y_end], atol=ROUND_OFF)


@pytest.mark.parametrize("lanes", [2, 4, 8])
def test_results_do_not_depend_on_neighbours_or_lane_width(lanes):
    order = np.random.default_rng(lanes).permutation(len(STARTS))[:29]
    starts = STARTS[order].copy()
    starts[3] = np.nan
    mixed = pickle.loads(pickle.dumps(ENSEMBLE)).run((0, 20), starts, MASSES[order], lanes=lanes)
    assert list(op.Outcome)[mixed.outcome[3]] is op.Outcome.UNDEFINED
    for plain, other in zip(ENSEMBLE.run((0, 20), STARTS, MASSES), mixed, strict=True):
        np.testing.assert_array_equal(np.delete(plain[order], 3, 0), np.delete(other, 3, 0))


@pytest.mark.skipif(platform.machine() not in ("x86_64", "AMD64"), reason="runs x86 code")
@pytest.mark.parametrize("lanes", [1, 2])
def test_a_processor_with_narrow_vectors_and_no_fma(lanes):
    old = dataclasses.replace(host(), cpu="x86-64", features="")
    narrow = ENSEMBLE.run((0, 20), STARTS, MASSES, target=old, lanes=lanes)
    np.testing.assert_allclose(narrow.y, ENSEMBLE.run((0, 20), STARTS, MASSES).y, atol=ROUND_OFF)


@pytest.mark.parametrize(
    ("target", "machine"),
    [
        (Target("aarch64-unknown-linux-gnu", "generic", "+neon"), 183),
        (Target("x86_64-unknown-linux-gnu", "skylake-avx512", "+avx512f"), 62),
    ],
)
def test_code_for_other_processors_compiles(target, machine):
    modules = [step_module(plan(ENSEMBLE.problem, 1e-15, n, target)) for n in (1, target.width)]
    for module in (*modules, array_module(ENSEMBLE.problem.graph, target.width)):
        elf = object_code(str(module), target)
        assert (elf[:4], elf[18]) == (b"\x7fELF", machine)


def test_stop():
    stop = threading.Event()
    threading.Timer(0.2, stop.set).start()
    with pytest.raises(Stopped):
        Ensemble(op.System({x: v, v: -x}).field).run((0, 1e15), [[1, 0]], stop=stop)


def test_a_kink_is_refused_by_name():
    with pytest.raises(NumericError, match="abs has a kink"):
        Ensemble(op.System({x: abs(x)}).field)
    ends = Ensemble(op.System({x: abs(k)}, [k]).field).run((0, 1), [[0]], [[-2]])
    assert ends.y[0, 0] == 2
