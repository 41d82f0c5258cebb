import math
from datetime import datetime

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from orbitproof.generated import earth
from orbitproof.numeric.earth import constants, sky
from orbitproof.numeric.earth.constants import DAY, GM
from orbitproof.numeric.earth.fleet import REENTRY_RADIUS, Fleet
from orbitproof.numeric.earth.forces import ForceModel
from orbitproof.numeric.earth.gravity import Gravity
from orbitproof.numeric.earth.propagate import Schedule, propagate
from orbitproof.numeric.elements import Classical
from orbitproof.numeric.errors import NumericError
from orbitproof.numeric.field import Event
from orbitproof.numeric.kepler import propagate_kepler, true_to_mean
from orbitproof.numeric.trajectory import Outcome

POINT_MASS = ForceModel(Gravity.zonal(0))
KEPLER = Fleet(POINT_MASS)
LOW = Classical(7e6, 0.01, 1.05).state(GM)
PERIOD = math.tau * math.sqrt(7e6**3 / GM)
NODE = Event(lambda t, y, p, xp: y[2])
# Thrust along z, and a clock for the impulse.
PUSHED = Fleet(
    POINT_MASS, thrust=lambda t, y, p, xp: [0, 0, p[0], p[0]], extra_states=1, parameters=1
)


def gap(one, other):
    return np.abs(np.subtract(one, other)[:3]).max()


@pytest.mark.parametrize(
    "start", [LOW, Classical(2.6e7, 0.74, 1.1).state(GM), Classical(-2e7, 1.4, 1).state(GM)]
)
@pytest.mark.parametrize("end", [DAY, -DAY])
@pytest.mark.parametrize("tol", [1e-8, 1e-13])
def test_kepler_motion_stays_within_the_tolerance_of_its_steps(start, end, tol):
    times = np.linspace(0, end, 301)
    run = propagate(KEPLER, (0, end), start, t_eval=times, tol=tol)
    truth = propagate_kepler(start, times, GM).T
    assert run.outcome is Outcome.FINISHED
    assert gap(run.y, truth) < run.steps * tol * np.abs(truth[:3]).max()


def test_a_year_loses_only_rounding():
    run = propagate(KEPLER, (0, constants.YEAR), LOW)
    # The energy may drift by the weights' rounding at each step, and the phase follows it.
    bound = 0.75 * (np.finfo(float).eps / 2 * run.steps) * 7.5e3 * constants.YEAR
    assert gap(run.y_end, propagate_kepler(LOW, constants.YEAR, GM)) < bound


def test_all_forces_together_agree_with_scipy():
    rng = np.random.default_rng(2)
    c, s = np.tril(rng.normal(size=(2, 9, 9))) * 1e-6
    c[0, 0], c[2, 0] = 1, -4.8e-4
    forces = ForceModel(
        Gravity("rough", GM, constants.RADIUS, c, s), True, True, True, (0.02, 0.04), charge=1e-4
    )

    def attraction(t, y, p, xp):
        return [sign * p[0] * (y[6 + i] - y[i]) for sign in (1, -1) for i in range(3)]

    fleet = Fleet(forces, 2, attraction, parameters=1)
    start = [*LOW, *Classical(6.8e6, 0.02, 2.0).state(GM)]
    span = sky.SEGMENT - 1000, sky.SEGMENT + 1000
    truth = solve_ivp(fleet.rates, span, start, "DOP853", args=([1e-11],), rtol=3e-14, atol=1e-9)
    run = propagate(fleet, span, start, parameters=[1e-11])
    assert np.abs(run.y_end - truth.y[:, -1]).max() < len(truth.t) * 3e-14 * 7e6


def test_a_day_of_degree_36_agrees_with_brahe_to_a_centimetre():
    brahe = pytest.importorskip("brahe")
    brahe.set_global_eop_provider(brahe.StaticEOPProvider.from_zero())
    forces = brahe.ForceModelConfig(
        gravity=brahe.GravityConfiguration.spherical_harmonic(36, 36),
        frame_transform=brahe.FrameTransformationModel.EARTH_ROTATION_ONLY,
    )
    settings = brahe.NumericalPropagationConfig.with_method(brahe.IntegrationMethod.RKN1210)
    epoch = brahe.Epoch.from_date(2024, 1, 1, brahe.TimeSystem.UTC)
    start = Classical(6.8e6, 0.005, 1.7).state(GM)
    peer = brahe.NumericalOrbitPropagator(
        epoch, start, settings.with_rel_tol(1e-15).with_abs_tol(1e-12), forces
    )
    peer.propagate_to(epoch + DAY)
    for degree, agrees in ((36, True), (35, False)):
        fleet = Fleet(ForceModel(Gravity.egm2008(degree), epoch=datetime(2024, 1, 1)))
        assert (gap(propagate(fleet, (0, DAY), start).y_end, peer.current_state()) < 0.01) == agrees


def test_dense_output_serves_any_time_of_the_run():
    run = propagate(KEPLER, (500, -9000), LOW, dense_output=True)
    assert len(run.t) == run.steps + 1
    assert (run.y[:, 0] == LOW).all()
    assert (run.y[:, -1] == run.y_end).all()
    assert gap(run.sol(-4000.0), propagate_kepler(LOW, -4500.0, GM)) < run.steps * 1e-13 * 7e6
    assert run.sol(np.zeros((2, 3))).shape == (6, 2, 3)
    with pytest.raises(NumericError, match="outside the run"):
        run.sol(501)


def test_a_run_of_no_length_gives_its_start():
    run = propagate(KEPLER, (5, 5), LOW, t_eval=[5], events=[NODE], dense_output=True)
    assert run.success
    assert (run.y[:, 0] == LOW).all()
    assert (run.sol(5) == LOW).all()


@pytest.mark.parametrize("forward", [1, -1])
def test_events_come_in_order_by_direction_and_not_at_the_start(forward):
    rising = Event(NODE.condition, direction=1)
    run = propagate(KEPLER, (0, forward * 2.2 * PERIOD), LOW, events=[NODE, rising])
    np.testing.assert_allclose(
        run.t_events[0], forward * PERIOD * np.array([0.5, 1, 1.5, 2]), rtol=1e-12
    )
    np.testing.assert_array_equal(run.t_events[1], run.t_events[0][(forward > 0) :: 2])
    assert np.abs(run.y_events[0][:, 2]).max() < 1e-6


def test_a_terminal_event_ends_an_endless_run_and_a_restart_moves_on():
    events = [Event(lambda t, y, p, xp: t - 3000), Event(NODE.condition, terminal=True)]
    run = propagate(
        KEPLER, (0, math.inf), LOW, events=events, t_eval=[1000, 3000], dense_output=True
    )
    assert (run.outcome, run.stopped_by, list(run.t)) == (Outcome.EVENT, 1, [1000])
    assert len(run.t_events[0]) == 0
    again = propagate(KEPLER, (run.t_end, math.inf), run.y_end, events=events)
    assert again.t_end == pytest.approx(PERIOD, rel=1e-12)
    assert again.t_events[0] == pytest.approx([3000])


def test_two_crossings_a_moment_apart_are_both_found():
    anomaly = math.pi - 1e-4
    radius = 7e6 * (1 - 0.01**2) / (1 + 0.01 * math.cos(anomaly))
    graze = Event(lambda t, y, p, xp: xp.sqrt(y[0] ** 2 + y[1] ** 2 + y[2] ** 2) - radius)
    (times,) = propagate(KEPLER, (0, PERIOD), LOW, events=[graze], tol=1e-15).t_events
    first = true_to_mean(anomaly, 0.01) / math.tau * PERIOD
    np.testing.assert_allclose(times, [first, PERIOD - first], atol=1e-4)


def test_an_event_far_faster_than_the_orbit_misses_nothing():
    (times,) = propagate(
        KEPLER, (0, 1000), LOW, events=[Event(lambda t, y, p, xp: xp.cos(9 * t))]
    ).t_events
    np.testing.assert_allclose(times, np.arange(np.pi / 18, 1000, np.pi / 9), atol=1e-10)


def test_a_condition_that_is_only_rounding_does_not_stall_the_run():
    radial = Event(lambda t, y, p, xp: y[0] * y[3] + y[1] * y[4])
    run = propagate(KEPLER, (0, PERIOD), Classical(7e6).state(GM), events=[radial])
    assert len(run.t_events[0]) < 64 * run.steps


def burn_in_three_runs(on, off, end):
    state = [*LOW, 0]
    for span, thrust in (((0, on), 0), ((on, off), 0.1), ((off, end), 0)):
        state = propagate(PUSHED, span, state, parameters=[thrust]).y_end
    return state


def test_a_schedule_switches_exactly_and_runs_backward():
    plan = Schedule([-5, 1000, 1000.001, 9000], [[7], [0], [0.1], [0], [7]])
    run = propagate(PUSHED, (0, 5000), [*LOW, 0], parameters=plan)
    assert run.y_end[6] == pytest.approx(1e-4, rel=1e-10)
    assert gap(run.y_end, burn_in_three_runs(1000, 1000.001, 5000)) < 1e-6
    assert gap(propagate(PUSHED, (5000, 0), run.y_end, parameters=plan).y_end[:6], LOW) < 1e-6


@pytest.mark.parametrize("t0", [0, 1e8])
def test_a_jump_inside_a_thrust_law_costs_steps_and_not_accuracy(t0):
    def law(t, y, p, xp):
        thrust = xp.where((t > t0 + 1000) & (t < t0 + 1700), lambda: 0.1, lambda: 0)
        return [0, 0, thrust, thrust]

    run = propagate(Fleet(POINT_MASS, thrust=law, extra_states=1), (t0, t0 + 5000), [*LOW, 0])
    assert run.outcome is Outcome.FINISHED
    # Each jump may cost a few tolerances of speed, or the thrust over the clock's resolution.
    speed_error = 20 * 1e-13 * 7.5e3 + 16 * 0.1 * math.ulp(t0)
    assert gap(run.y_end, burn_in_three_runs(1000, 1700, 5000)) < 3 * 4000 * speed_error


@pytest.mark.parametrize(
    ("pulse", "seconds"),
    [
        (lambda t, xp: xp.where((t > 1000) & (t < 1000.01), lambda: 1, lambda: 0), 0.01),
        (lambda t, xp: xp.where(xp.abs(t - 1234) < 0.5, lambda: 1, lambda: 0), 1),
        (lambda t, xp: xp.where(xp.mod(t - 100, 700) < 2, lambda: 1, lambda: 0), 14),
        (lambda t, xp: xp.where(xp.mod(t - 7, 50) < 0.1, lambda: 1, lambda: 0), 10),
        (lambda t, xp: xp.maximum(0, 1 - (t - 2222) ** 2 / 400), 80 / 3),
    ],
)
def test_a_short_pulse_inside_a_law_is_not_stepped_over(pulse, seconds):
    fleet = Fleet(POINT_MASS, thrust=lambda t, y, p, xp: [0, 0, 0, pulse(t, xp)], extra_states=1)
    run = propagate(fleet, (0, 5000), [*LOW, 0])
    assert run.y_end[6] == pytest.approx(seconds, abs=run.steps * 16 * math.ulp(5000))


def test_a_kink_that_sits_in_rounding_noise_does_not_stall_the_run():
    def law(t, y, p, xp):
        return [0, 0, 1e-12 * xp.abs(y[0] * y[3] + y[1] * y[4]) * y[2]]

    start = Classical(7e6).state(GM)
    plain, kinked = (propagate(f, (0, DAY), start) for f in (KEPLER, Fleet(POINT_MASS, thrust=law)))
    assert kinked.steps < 10 * plain.steps


@pytest.mark.parametrize("depth", [0.3, 1e-4], ids=["deep", "grazing"])
def test_eclipses_are_integrated_to_the_tolerance(depth):
    # An orbit tilted so that the Sun sinks `depth` radians under the limb's outer edge.
    sun = sky.sun_and_moon(ForceModel().date, np.array(0.0))[:3]
    toward = sun / np.linalg.norm(sun)
    side = np.cross([0, 0, 1], toward) / np.hypot(*toward[:2])
    tilt = math.asin(constants.RADIUS / 7e6) + constants.SUN_RADIUS / np.linalg.norm(sun) - depth
    ahead = -math.cos(tilt) * toward + math.sin(tilt) * np.cross(toward, side)
    start = [*7e6 * side, *math.sqrt(GM / 7e6) * ahead]
    fleet = Fleet(ForceModel(POINT_MASS.gravity, radiation=100.0))
    times = np.arange(0, 3001.0)
    # The reference is forced into steps of a second, which no edge can upset.
    truth = propagate(
        fleet, (0, 3000), start, parameters=Schedule(times, np.empty((3002, 0))), t_eval=times
    )
    radii = constants.RADIUS, constants.SUN_RADIUS
    assert (
        earth.sun_elevation(
            *truth.y[:3], *sky.sun_and_moon(fleet.forces.date, times[::3000]).mean(0)[:3], *radii
        )[0].min()
        < 1
    )
    run = propagate(fleet, (0, 3000), start, tol=1e-12)
    assert gap(run.y_end, truth.y_end) < run.steps * 1e-12 * 7e6


def test_drag_ends_in_a_re_entry():
    run = propagate(Fleet(ForceModel(drag=0.02)), (0, math.inf), Classical(6.56e6, 0, 1).state(GM))
    assert (run.outcome, run.success, run.stopped_by) == (Outcome.REENTRY, False, None)
    assert np.linalg.norm(run.y_end[:3]) == pytest.approx(REENTRY_RADIUS, abs=1e-6)


@pytest.mark.parametrize("perigee", [REENTRY_RADIUS - 1, 0.1])
def test_a_dip_or_a_plunge_of_any_satellite_is_a_re_entry(perigee):
    falling = Classical((2e7 + perigee) / 2, (2e7 - perigee) / (2e7 + perigee), 0, 0, 0, math.pi)
    run = propagate(Fleet(POINT_MASS, 2), (0, 9000), [*LOW, *falling.state(GM)])
    assert run.outcome is Outcome.REENTRY


@pytest.mark.parametrize(
    ("rate", "outcome"),
    [
        (lambda t, y, xp: y[6] ** 2 / 100, Outcome.SINGULARITY),
        (lambda t, y, xp: xp.sqrt(100 - t), Outcome.UNDEFINED),
    ],
)
def test_a_breakdown_is_named_and_keeps_the_last_good_state(rate, outcome):
    fleet = Fleet(POINT_MASS, thrust=lambda t, y, p, xp: [0, 0, 0, rate(t, y, xp)], extra_states=1)
    run = propagate(fleet, (0, 200), [*LOW, 1])
    assert run.outcome is outcome
    assert run.t_end == pytest.approx(100, rel=1e-9)
    assert np.isfinite(run.y_end).all()


def test_a_step_limit_and_progress():
    seen = []
    run = propagate(KEPLER, (0, 10 * DAY), LOW, max_steps=100, progress=seen.append)
    assert (run.outcome, run.steps) == (Outcome.STEP_LIMIT, 100)
    assert 0 < seen[0] < seen[-1] == run.t_end / (10 * DAY)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"start": LOW / 1000}, "states are in m"),
        ({"start": LOW[:5]}, "needs 6 values"),
        ({"tol": 1e-20}, "tol must be"),
        ({"t_eval": [20]}, "outside the time span"),
        ({"parameters": [1]}, "needs 0 values"),
        ({"parameters": Schedule([2, 1], np.empty((3, 0)))}, "never fall"),
        ({"parameters": Schedule([1, 2], np.empty((2, 0)))}, r"of shape \(3, 0\)"),
        ({"events": [Event(lambda t, y, p, xp: xp.sin(1e7 * t))]}, "too fast"),
        ({"max_steps": 0}, "max_steps"),
        ({"events": [lambda t, y: 0]}, "must be an Event"),
    ],
)
def test_bad_input_is_named(options, message):
    with pytest.raises(NumericError, match=message):
        propagate(KEPLER, (0, 10), **{"start": LOW} | options)
