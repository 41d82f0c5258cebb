import _thread
import math
import threading
import tracemalloc

import mpmath
import numpy as np
import pytest
import sympy as sp
from scipy.integrate import solve_ivp

import orbitproof as op
from orbitproof.numeric.errors import NumericError

x, y, u, v, k, t = sp.symbols("x y u v k t", real=True)
SPRING = op.System({x: v, v: -k * x}, parameters=[k], time=t)
r3 = (x**2 + y**2) ** sp.Rational(3, 2)
KEPLER = op.System({x: u, y: v, u: -x / r3, v: -y / r3})
# A step errs by about 1e-15, and these runs take some tens of steps.
ROUND_OFF = 1e-13

SMOOTH = {
    "trigonometric": sp.sin(x) * sp.cos(t) + sp.tan(x / 2),
    "inverse trigonometric": sp.asin(x / 3) - sp.acos(t / 3) * sp.atan(x * t),
    "hyperbolic": sp.sinh(x) / sp.cosh(t + x) - sp.tanh(x * t),
    "inverse hyperbolic": sp.asinh(x) - sp.acosh(2 + t * x**2) * sp.atanh(t / 2),
    "exponential": sp.exp(-x * t) - sp.log(1 + x**2 + t) + 2**t,
    "powers": x ** sp.Rational(2, 3) - (1 + t) ** x / 4 + sp.sqrt(x + t) / (x + 1) ** 5 + x**k,
    "elliptic": sp.elliptic_k(x / 5) - sp.elliptic_e(t * x / 3 - 1) + sp.pi / 7,
    "angle": sp.atan2(1 + t, x - 1),
}


@pytest.mark.parametrize("name", SMOOTH)
def test_every_smooth_function_against_mpmath(name):
    run = op.integrate(op.System({x: SMOOTH[name]}, [k], t), (0, 0.5), [0.5], parameters=[1.5])
    rate = sp.lambdify((t, x), SMOOTH[name].subs(k, 1.5), "mpmath")
    with mpmath.workdps(17):
        truth = mpmath.odefun(rate, 0, 0.5, degree=12)(0.5)
    assert run.y[0, -1] == pytest.approx(float(truth), rel=ROUND_OFF)


def test_shapes_and_values_are_those_of_solve_ivp():
    times = np.linspace(0, 10, 7)
    ours = op.integrate(SPRING, (0, 10), [1, 0], parameters=[4], t_eval=times, events=[x, x - 2])
    theirs = solve_ivp(
        lambda _, s: [s[1], -4 * s[0]],
        *((0, 10), [1, 0], "DOP853", times),
        events=[lambda _, s: s[0], lambda _, s: s[0] - 2],
        rtol=1e-12,
        atol=1e-12,
    )
    np.testing.assert_array_equal(ours.t, theirs.t)
    for mine, reference in zip(
        (ours.y, *ours.t_events, ours.y_events[0]),
        (theirs.y, *theirs.t_events, theirs.y_events[0]),
        strict=True,
    ):
        np.testing.assert_allclose(mine, reference, atol=1e-9, strict=True)


def test_a_backward_run_mirrors_the_forward_one():
    forward = op.integrate(KEPLER, (0, 20), [1, 0, 0, 1.2], t_eval=[3, 20], events=y)
    backward = op.integrate(KEPLER, (0, -20), [1, 0, 0, 1.2], t_eval=[-3, -20], events=y)
    np.testing.assert_array_equal(backward.y, forward.y * np.array([[1], [-1], [-1], [1]]))
    np.testing.assert_array_equal(backward.t_events[0], -forward.t_events[0])


@pytest.mark.parametrize("end", [700, -700])
def test_dense_output(end):
    run = op.integrate(SPRING, (0, end), [1, 0], parameters={k: 1}, dense_output=True)
    times = np.linspace(0, end, 999)
    np.testing.assert_allclose(run.sol(times)[0], np.cos(times), atol=10 * ROUND_OFF)
    assert run.sol(end / 2).shape == (2,)
    assert len(run.t) == run.steps + 1
    with pytest.raises(NumericError, match="outside the run"):
        run.sol(2 * end)


@pytest.mark.parametrize("tol", [1e-5, 1e-8, 1e-11, 1e-14])
def test_the_error_follows_the_tolerance(tol):
    period = 2 * math.pi * (2 - 1.2**2) ** -1.5
    run = op.integrate(KEPLER, (0, period), [1, 0, 0, 1.2], tol=tol)
    # An error in energy moves the satellite along its orbit by about 1.5 periods' worth.
    assert np.abs(run.y_end - [1, 0, 0, 1.2]).max() < 1.5 * period * run.steps * tol


@pytest.mark.parametrize("rate", [1e-40, 1e-9, 1, 1e9, 1e40])
@pytest.mark.parametrize("size", [1e-60, 1, 1e60])
def test_no_scale_is_special(rate, size):
    run = op.integrate(SPRING, (0, 20 / rate), [size, 0], parameters=[rate**2], events=[x])
    assert run.y[0, -1] / size == pytest.approx(math.cos(20), abs=ROUND_OFF)
    np.testing.assert_allclose(run.t_events[0] * rate, (np.arange(6) + 0.5) * np.pi, ROUND_OFF)


def test_a_small_fast_variable_beside_a_large_slow_one():
    run = op.integrate(op.System({x: v, v: -900 * x, y: 1}), (0, 1), [1e-6, 0, 1e6])
    assert run.y[0, -1] == pytest.approx(1e-6 * math.cos(30), rel=10 * ROUND_OFF, abs=0)


@pytest.mark.parametrize(
    ("rate", "start", "end"),
    [
        (t**40, 0, 1 / 41),
        (5 * t**4 * x, 1, math.e),
        (sp.sin(t**30) * t**29, 0, (1 - math.cos(1)) / 30),
    ],
)
def test_a_series_whose_last_terms_vanish_is_not_trusted(rate, start, end):
    run = op.integrate(op.System({x: rate}, time=t), (0, 1), [start])
    assert run.y[0, -1] == pytest.approx(end, rel=ROUND_OFF)


def test_a_pulse_that_underflows_at_the_start_is_not_stepped_over():
    run = op.integrate(op.System({x: sp.exp(-((t - 50) ** 2))}, time=t), (0, 100), [0])
    assert run.y[0, -1] == pytest.approx(math.sqrt(math.pi), rel=ROUND_OFF)


def test_noisy_rates_do_not_stall_the_run():
    run = op.integrate(op.System({x: sp.cos(t)}, time=t), (1e9, 1e9 + 100), [0])
    assert run.steps < 200
    # The time itself is known to 1e-7 there.
    assert run.y[0, -1] == pytest.approx(math.sin(1e9 + 100) - math.sin(1e9), abs=1e-5)


class TestEvents:
    CLOCK = op.System({x: 1}, time=t)

    def test_several_crossings_in_one_step(self):
        run = op.integrate(op.System({x: 3 * t**2 - 12 * t + 11}, time=t), (0, 500), [-6], events=x)
        np.testing.assert_allclose(run.t_events[0], [1, 2, 3], atol=ROUND_OFF)

    def test_a_graze_is_two_crossings(self):
        run = op.integrate(SPRING, (0, 4), [1, 0], parameters=[1], events=x + 1 - 5e-13)
        np.testing.assert_allclose(run.t_events[0] - math.pi, [-1e-6, 1e-6], rtol=1e-2)

    def test_a_fast_event_on_a_slow_system(self):
        run = op.integrate(self.CLOCK, (0, 1), [0], events=sp.sin(3000 * t))
        np.testing.assert_allclose(run.t_events[0], np.arange(1, 955) * np.pi / 3000, ROUND_OFF)

    def test_an_event_that_is_flat_at_the_start(self):
        run = op.integrate(self.CLOCK, (0, 3), [0], events=sp.sin(t) ** 30 - 0.5)
        first = math.asin(0.5 ** (1 / 30))
        np.testing.assert_allclose(run.t_events[0], [first, math.pi - first], ROUND_OFF)

    def test_a_tiny_time_in_a_long_step(self):
        run = op.integrate(self.CLOCK, (0, 1e6), [0], events=x - 1e-200)
        np.testing.assert_allclose(run.t_events[0], [1e-200], ROUND_OFF)

    def test_the_start_is_no_crossing_and_the_end_is_one(self):
        run = op.integrate(self.CLOCK, (0, 2), [0], events=[x, x**3, x - 2, sp.Integer(0)])
        assert [list(times) for times in run.t_events] == [[], [], [2], []]

    @pytest.mark.parametrize("sense", [1, -1])
    def test_direction_is_as_met(self, sense):
        events = [op.Event(x, direction=1), op.Event(x, direction=-1)]
        run = op.integrate(SPRING, (0, 6 * sense), [1, 0], parameters=[1], events=events)
        np.testing.assert_allclose(np.ravel(run.t_events), np.array([1.5, 0.5]) * np.pi * sense)

    def test_the_first_terminal_event_ends_the_run(self):
        events = [op.Event(x - 3, terminal=True), op.Event(sp.Eq(x, 2), True), x - 1, x - 2.5]
        run = op.integrate(self.CLOCK, (0, math.inf), [0], events=events, t_eval=[0, 1.5, 2.2])
        assert (run.outcome, run.stopped_by, run.t_end) == (op.Outcome.EVENT, 1, pytest.approx(2))
        assert [len(times) for times in run.t_events] == [0, 1, 1, 0]
        assert list(run.t) == [0, 1.5]

    def test_a_run_resumes_from_its_event(self):
        time, state = 0, [1, 0]
        for turn in range(30):
            stop = op.Event(x - 0.5, terminal=True)
            run = op.integrate(SPRING, (time, 999), state, parameters=[1], events=stop)
            time, state = run.t_end, run.y_end
            assert time == pytest.approx((turn + 1) // 2 * 2 * math.pi + (-1) ** turn * math.pi / 3)


@pytest.mark.parametrize(
    ("system", "start", "outcome", "end"),
    [
        (op.System({x: x**2}), [1], op.Outcome.SINGULARITY, 1),
        (KEPLER, [1, 0, 0, 0], op.Outcome.SINGULARITY, math.pi / 8**0.5),
        (KEPLER, [0.6, 0.8, 0, 0], op.Outcome.SINGULARITY, math.pi / 8**0.5),
        (op.System({x: sp.sqrt(1 - t)}, time=t), [0], None, 1),
        (op.System({x: sp.log(x)}), [-1], op.Outcome.UNDEFINED, 0),
        (KEPLER, [0, 0, 0, 1], op.Outcome.UNDEFINED, 0),
        (op.System({x: 1000 * x}), [1], None, 0.7),
    ],
)
def test_a_failure_is_named_and_keeps_the_last_good_state(system, start, outcome, end):
    run = op.integrate(system, (0, 2), start)
    assert not run.success
    assert outcome in (None, run.outcome)
    assert run.t[-1] == pytest.approx(end, abs=0.01 if outcome is None else ROUND_OFF)
    assert np.isfinite(run.y).all()


def test_step_limit_and_empty_span():
    run = op.integrate(KEPLER, (0, 99), [1, 0, 0, 1], max_steps=5)
    assert (run.outcome, run.steps) == (op.Outcome.STEP_LIMIT, 5)
    still = op.integrate(KEPLER, (3, 3), [1, 0, 0, 1], dense_output=True)
    assert list(still.sol(3)) == list(still.y[:, -1]) == [1, 0, 0, 1]


def test_memory_does_not_grow_with_the_steps():
    peaks = []
    for end in (1, 1e3, 1e5):
        tracemalloc.start()
        op.integrate(KEPLER, (0, end), [1, 0, 0, 1.1])
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[2] < 2 * peaks[1]


def test_ctrl_c_stops_compiled_code():
    op.integrate(KEPLER, (0, 1), [1, 0, 0, 1])
    threading.Timer(0.3, _thread.interrupt_main).start()
    with pytest.raises(KeyboardInterrupt):
        op.integrate(KEPLER, (0, 1e15), [1, 0, 0, 1])


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"start": [1]}, "initial state needs 2 values, not 1"),
        ({"start": [1, math.nan]}, r"state\[1\] is nan"),
        ({"start": [1, 1j]}, "real numbers only"),
        ({"start": ["1", "0"]}, "real numbers only"),
        ({"parameters": []}, "parameters needs 1 value"),
        ({"parameters": {u: 1}}, r"parameters \[k\]"),
        ({"span": 5}, "time span"),
        ({"t_eval": [2]}, "outside the time span"),
        ({"t_eval": [0.5, 0.2]}, "sorted"),
        ({"tol": 0}, "tol must be"),
        ({"events": [x - y]}, "an event uses y"),
        ({"events": ["x"]}, "SymPy expression"),
    ],
)
def test_bad_input_is_named(change, message):
    with pytest.raises(ValueError, match=message):
        op.integrate(SPRING, **{"span": (0, 1), "start": [1, 0], "parameters": [1]} | change)


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: op.System({x: k * t}), "rate of x uses k, t"),
        (lambda: op.System({x: 1}, parameters=[x]), "x appears twice"),
        (lambda: op.System({"x": 1}), "must be SymPy symbols"),
        (lambda: op.System({}), "at least one"),
        (lambda: op.integrate(op.System({x: sp.gamma(x)}), (0, 1), [1]), "gamma"),
    ],
)
def test_a_bad_system_is_named(build, message):
    with pytest.raises(ValueError, match=message):
        build()


def test_states_may_be_functions_of_time():
    q = sp.Function("q")(t)
    run = op.integrate(op.System({q: q.diff(t), q.diff(t): -q}, time=t), (0, 1), [1, 0])
    assert run.y[0, -1] == pytest.approx(math.cos(1), abs=ROUND_OFF)


def test_a_system_too_large_for_one_function():
    qs = sp.symbols("q:120")
    rates = {q: sp.sin(qs[i - 1] - q) + t / (2 + qs[i - 60] ** 2) for i, q in enumerate(qs)}
    start = np.linspace(0, 3, len(qs))

    def reference(time, q):
        return np.sin(np.roll(q, 1) - q) + time / (2 + np.roll(q, 60) ** 2)

    truth = solve_ivp(reference, (0, 1), start, "DOP853", rtol=1e-13, atol=1e-13).y[:, -1]
    run = op.integrate(op.System(rates, time=t), (0, 1), start)
    np.testing.assert_allclose(run.y_end, truth, atol=1e-11)
    values = op.kernel([t, *qs], rates.values())([0.5] * 9, *start)
    np.testing.assert_allclose(np.array(values)[:, -1], reference(0.5, start), atol=1e-15)
