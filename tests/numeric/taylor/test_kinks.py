"""Kinks are crossed by events, the same in doubles and in arbitrary precision."""

import math
from functools import partial

import numpy as np
import pytest
import sympy as sp

import orbitproof as op
from orbitproof.numeric.taylor.integrate import integrate
from orbitproof.numeric.taylor.precise import integrate_precisely

x, v, t = sp.symbols("x v t", real=True)
SPRING = {x: v, v: -x}
ROUND_OFF = 1e-13


@pytest.fixture(params=["double", "precise"])
def run(request):
    method = {
        "double": partial(integrate, dense_output=True),
        "precise": partial(integrate_precisely, digits=18),
    }[request.param]

    def run(rates, end, start, events=(), **options):
        system = op.System(rates, time=t)
        return method(system.field, (0, end), start, events=[*map(system.event, events)], **options)

    return run


def close(actual, expected):
    np.testing.assert_allclose(np.array(actual, dtype=float), expected, rtol=0, atol=ROUND_OFF)


@pytest.mark.parametrize(
    ("rate", "end", "integral"),
    [
        (abs(sp.sin(t)), 3 * math.pi, 6),
        (abs(sp.sin(t)), -3 * math.pi, -6),
        (abs(abs(t - 2) - 1), 4, 2),
        (sp.sign(t - 1) + abs(2 * t - 2), 3, 6),
        (sp.Max(t, 1) + sp.Min(t, 1), 3, 7.5),
        (sp.Mod(t, 1) + sp.floor(t), 3.5, 6.125),
        (sp.Mod(t, -2), 3, -3.5),
        (sp.Piecewise((1 / t, t > 1), (1, True)), math.e, 2),
        (sp.atan2(sp.sin(t), sp.cos(t)), 2 * math.pi + 1, 0.5),
    ],
)
def test_integrals_of_kinks(run, rate, end, integral):
    result = run({x: rate}, end, [0])
    assert result.outcome is op.Outcome.FINISHED
    close(result.y[0, -1], integral)


def test_the_root_of_a_square_is_a_kink(run):
    plain = sp.Symbol("plain")
    close(
        run({plain: -1, x: sp.sqrt(plain**2) + sp.sqrt(plain**2) ** 3}, 2, [1, 0]).y_end, [-1, 1.5]
    )


def test_a_series_does_not_run_on_through_a_branch_point(run):
    """A throw straight up against quadratic drag: the speed has a kink that no function names."""
    across = sp.Symbol("across")
    speed = sp.sqrt(across**2 + v**2)
    result = run({across: -speed * across, v: -1 - speed * v}, 2, [0, 1])
    # The step over the kink may miss the equations by some tens of the usual 1e-12.
    assert float(result.y_end[1]) == pytest.approx(-math.tanh(2 - math.pi / 4), abs=1e-10)


def test_output_across_legs(run):
    times = [0, 1, 2, 3, 7]
    result = run({x: v, v: -sp.sign(x)}, 7, [0, 1], t_eval=times)
    close(result.t, times)
    close(result.y[0], [0, 0.5, 0, -0.5, -0.5])
    close(result.sol([0.5, 4.5])[0], [0.375, 0.375])


def test_a_sign_that_stays_zero_is_zero(run):
    close(run({x: sp.sign(v), v: -v}, 1, [3, 0]).y_end, [3, 0])


def test_an_event_on_the_kink_counts_once(run):
    result = run({x: v, v: -sp.sign(x)}, 7, [0, 1], [x, 3 * x, op.Event(x, direction=1), abs(x)])
    for found, times in zip(result.t_events, ([2, 4, 6], [2, 4, 6], [4], []), strict=True):
        assert len(found) == len(times)
        close(found, times)


def test_a_jump_through_zero_is_a_change_of_sign(run):
    close(run({x: 1}, 2.2, [0], [sp.Mod(x, 1) - 0.5]).t_events[0], [0.5, 1, 1.5, 2])
    angle = sp.atan2(-v, x) - 1
    close(run(SPRING, 8, [1, 0], [angle]).t_events[0], [1, math.pi, 2 * math.pi + 1])


def test_a_terminal_event_keeps_its_direction(run):
    result = run(SPRING, 9, [1, 0], [op.Event(abs(x) - 0.5, terminal=True, direction=1)])
    assert (result.outcome, result.stopped_by) == (op.Outcome.EVENT, 0)
    close(result.t_end, 2 * math.pi / 3)


def test_dry_friction_ends_in_sliding(run):
    result = run({x: v, v: -x - sp.sign(v) / 4}, 20, [1.1, 0])
    assert result.outcome is op.Outcome.SLIDING
    close([result.t_end, *result.y_end], [2 * math.pi, 0.1, 0])
