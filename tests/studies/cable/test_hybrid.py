import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from orbitproof.errors import InputError
from orbitproof.numeric.earth.constants import RADIUS
from orbitproof.numeric.errors import NumericError
from orbitproof.studies.cable import hybrid, runs
from orbitproof.studies.cable.hybrid import Change, on_cable, simulate
from orbitproof.studies.cable.inertial import fly_masses
from orbitproof.studies.cable.model import TURN, Model, Pair
from orbitproof.studies.cable.runs import FORCED, orbits

FREE = Model.derived()
SLACK = math.asin(math.sqrt(5 / 6))


def kinds(motion):
    return [switch.kind for switch in motion.switches]


def assert_physical(motion):
    distance = np.hypot(*motion.states[:2])
    assert np.all(distance <= 1 + 1e-12)
    assert np.all(np.abs(distance[motion.taut] - 1) < 1e-15)
    assert np.all(motion.tension[~motion.taut] == 0)
    times = [switch.time for switch in motion.switches]
    assert times == sorted(times)


def test_a_small_swing_has_the_frequency_root_three_and_the_tension_three():
    times = orbits(2)
    motion = simulate(FREE, on_cable(1e-8), times, 0)
    assert motion.states[1] == pytest.approx(1e-8 * np.cos(math.sqrt(3) * times), abs=1e-20)
    assert motion.tension == pytest.approx(3, abs=1e-7)
    assert not motion.switches


def test_simulation_finds_the_slack_amplitude():
    assert math.degrees(runs.slack_amplitude()[0]) == pytest.approx(65.905157, abs=5e-7)


@pytest.mark.parametrize("degrees", [66, 70, 75, 80, 88])
@pytest.mark.parametrize("model", [FREE, FORCED.averaged()], ids=["free", "forced"])
def test_the_jacobi_integral_lasts_ten_orbits_of_elastic_jerks(model, degrees):
    motion = simulate(model, on_cable(math.radians(degrees)), orbits(10), restitution=1)
    assert len(motion.events(Change.JERK)) > 10
    assert np.ptp(motion.jacobi) < 1e-12
    assert_physical(motion)


def test_that_run_starts_taut_and_goes_slack():
    motion = runs.elastic_run(False, 10)
    assert motion.taut[0]
    assert kinds(motion)[:2] == [Change.SLACK, Change.JERK]


@pytest.mark.parametrize("restitution", [0, 0.5, 0.999, 1])
def test_the_integral_falls_by_just_what_the_jerks_take(restitution):
    motion = simulate(FORCED.averaged(), on_cable(runs.WIDE_SWING), orbits(10), restitution)
    lost = sum(switch.loss for switch in motion.switches)
    assert motion.jacobi[0] - motion.jacobi[-1] == pytest.approx(lost, abs=1e-12)
    assert (lost > 0) == (restitution < 1)


@pytest.mark.parametrize(("restitution", "speed"), [(0.5, 0.01), (0.9, 0.01), (0.999, 0.001)])
def test_endless_bounces_end_when_a_bouncing_balls_would(restitution, speed):
    motion = simulate(FREE, (1, 0, -speed, 0), [TURN], restitution)
    last_speed = math.sqrt(2 * 3 * hybrid.SHALLOWEST_BOUNCE)
    bounces = math.ceil(math.log(last_speed / speed) / math.log(restitution))
    settles = 2 * speed / 3 * (1 - restitution**bounces) / (1 - restitution)
    assert kinds(motion) == [Change.JERK] * bounces + [Change.TAUT]
    assert motion.switches[-1].time == pytest.approx(settles, rel=1e-3)


def test_the_bounces_that_are_left_out_do_not_matter():
    usual, finer = (
        simulate(FORCED, on_cable(runs.WIDE_SWING), orbits(2), 0.5, shallowest=depth)
        for depth in (hybrid.SHALLOWEST_BOUNCE, 1e-16)
    )
    assert len(finer.switches) > len(usual.switches)
    assert usual.distance_from(finer).max() < hybrid.SHALLOWEST_BOUNCE


def test_an_elastic_rattle_too_fine_to_follow_is_ended_and_accounted_for():
    motion = simulate(FREE, (1, 0, -1e-6, 0), orbits(10), restitution=1)
    assert kinds(motion) == [Change.JERK, Change.TAUT]
    assert motion.switches[0].loss == pytest.approx(1e-12 / 2)


def test_too_many_jerks_are_refused(monkeypatch):
    monkeypatch.setattr(hybrid, "MOST_JERKS", 20)
    with pytest.raises(NumericError, match=r"jerked 20 times.*fewer orbits"):
        simulate(FREE, (1, 0, -0.01, 0), [TURN], restitution=1)


@pytest.mark.parametrize("restitution", [0, 0.5, 1])
@pytest.mark.parametrize("excess", [-1e-9, -1e-15, 0, 1e-15, 1e-14, 1e-13, 1e-9, 1e-6])
def test_a_tension_that_grazes_zero_leaves_the_swing_alone(excess, restitution):
    motion = simulate(FREE, on_cable(SLACK + excess), orbits(2), restitution)
    neighbour = simulate(FREE, on_cable(SLACK - 1e-9), orbits(2), restitution)
    assert motion.distance_from(neighbour).max() < 100 * (abs(excess) + 1e-9)
    if abs(excess) >= 1e-9:
        assert bool(motion.events(Change.SLACK)) == (excess > 0)
    assert_physical(motion)


@pytest.mark.parametrize("excess", [-1e-9, -1e-15, 0, 1e-15, 1e-9])
def test_a_loose_loop_that_grazes_the_circle_flies_on(excess):
    # The closed loop X = a cos ν, Y = -2a sin ν touches the circle when a is 1/2. A graze turns
    # an overlap into a kick of its square root, so the run ends before the next one.
    a, times = 0.5 * (1 + excess), orbits(0.7)
    motion = simulate(FREE, (a, 0, 0, -2 * a), times, restitution=0.5)
    miss = np.hypot(motion.states[0] - a * np.cos(times), motion.states[1] + 2 * a * np.sin(times))
    assert miss.max() < 100 * math.sqrt(max(excess, 0) + 1e-15)
    if abs(excess) >= 1e-9:
        assert bool(motion.events(Change.JERK)) == (excess > 0)
    assert_physical(motion)


@pytest.mark.parametrize(
    ("start", "taut", "at_once"),
    [
        ((1, 0, 0, 0), True, []),
        ((-1, 0, 0, 0), True, []),
        ((0.6, 0.8, 0, 0), True, []),
        ((1, 0, -0.5, 0), False, []),
        ((1, 0, 0.5, 0), False, [Change.JERK]),
        ((0, 1, 1, 0), False, []),
        ((1 + 2e-16, 0, 0, 0), True, []),
    ],
)
def test_starts_on_the_circle(start, taut, at_once):
    motion = simulate(FREE, start, orbits(1), restitution=0.5)
    assert motion.taut[0] == taut
    assert [switch.kind for switch in motion.switches if switch.time == 0] == at_once
    assert_physical(motion)


@pytest.mark.parametrize("kind", [Change.JERK, Change.SLACK])
@pytest.mark.parametrize("restitution", [0, 0.5, 1])
def test_a_shadow_edge_on_another_event_loses_neither(kind, restitution):
    sunny = replace(FORCED, sun=-1.0, shadow=0.0)
    start, times = on_cable(runs.WIDE_SWING), orbits(0.6)
    moment = simulate(sunny, start, times, restitution).events(kind)[0].time
    found = [
        simulate(
            replace(sunny, shadow=sunny.sun + math.pi - moment + shift), start, times, restitution
        )
        for shift in (0, -1e-12, -4e-16, -2e-16, 2e-16, 4e-16, 1e-12)
    ]
    for motion in found:
        assert motion.events(Change.SHADOW)[0].time == pytest.approx(moment, abs=2e-12)
        assert motion.events(kind)[0].time == pytest.approx(moment, abs=1e-9)
        assert motion.distance_from(found[0]).max() < 1e-8
        assert_physical(motion)


def test_losing_the_sunlight_that_held_the_cable_taut_lets_it_go():
    # Drag pushes the mass inwards from the leading side, and the Sun behind holds it out.
    model = Model.derived(drag=0.1, solar=1.0, sun=-math.pi / 2, shadow=math.pi / 2 - 0.01)
    motion = simulate(model, (0, 1, 0, 0), [0.1], 0)
    assert kinds(motion) == [Change.SHADOW, Change.SLACK]
    assert motion.switches[0].time == motion.switches[1].time


@pytest.mark.parametrize("elevation", [0, 0.8, 1.18, 1.19, math.pi / 2])
@pytest.mark.parametrize("longitude", [0, 2.5, math.pi])
def test_the_shadow_is_the_earths_cylinder(longitude, elevation):
    pair = Pair(
        100, runs.RADIUS, (1, 2), (1, 1), 0, sun_longitude=longitude, sun_elevation=elevation
    )
    motion = simulate(pair.model, on_cable(0), orbits(2, 361), 0)
    sunward = pair.radius * math.cos(elevation) * np.cos(motion.times - longitude)
    dark = (sunward < 0) & (pair.radius**2 - sunward**2 < RADIUS**2)
    assert np.array_equal(motion.lit, ~dark)
    assert bool(motion.switches) == dark.any()


def test_without_a_shadow_sunlight_has_no_mean():
    assert replace(FORCED, shadow=0.0).averaged().force == FORCED.force


@pytest.mark.parametrize("restitution", [0, 0.5, 0.999, 1])
def test_two_point_masses_do_the_same(restitution):
    misses = []
    for length in (20.0, 2.0):
        pair = Pair(length, runs.RADIUS, (50, 500), (0.6 * length, 0), 2e-14, sun_longitude=0.7)
        start, times = on_cable(runs.WIDE_SWING), orbits(1)
        model = simulate(pair.model, start, times, restitution).states[:2]
        misses.append(np.abs(fly_masses(pair, start, times, restitution).offset - model).max())
    assert misses[0] < 1e-3
    assert misses[0] / misses[1] == pytest.approx(10, rel=0.1)


def test_the_answer_does_not_depend_on_the_samples():
    few, many = (simulate(FORCED, (0.3, 0, 0, 0.4), t, 0.5) for t in ([2 * TURN], orbits(2, 2000)))
    assert kinds(few) == kinds(many)
    assert few.states[:, -1] == pytest.approx(many.states[:, -1], abs=1e-11)


def some(low, high, *special):
    return st.one_of(st.sampled_from(special), st.floats(low, high))


@given(
    reach=some(0, 1, 1.0),
    angle=some(-4, 4, 0.0, math.pi / 2, math.pi, SLACK),
    velocity=st.tuples(some(-3, 3, 0.0), some(-3, 3, 0.0)),
    forces=st.tuples(some(-4, 4, 0.0), some(-4, 4, 0.0)),
    shadow=some(0, 1.5, 0.0, 1e-17),
    restitution=some(0, 0.9, 0.0),
)
def test_any_start_stays_within_the_cable(reach, angle, velocity, forces, shadow, restitution):
    model = Model.derived(4e-4, *forces, sun=2.0, shadow=shadow)
    start = (reach * math.cos(angle), reach * math.sin(angle), *velocity)
    assert_physical(simulate(model, start, orbits(1.5), restitution))
    averaged = simulate(model.averaged(), start, orbits(1.5), restitution)
    lost = sum(switch.loss for switch in averaged.switches if switch.time > 0)
    assert averaged.jacobi[0] - averaged.jacobi[-1] == pytest.approx(lost, abs=1e-11)


@pytest.mark.parametrize(
    ("start", "times", "restitution", "message"),
    [
        ((1.001, 0, 0, 0), [1], 0, "1.001 cable lengths away"),
        ((0, 0, math.nan, 0), [1], 0, "four finite numbers"),
        ((0, 0, 0, 0), [2, 1], 0, "times must increase"),
        ((0, 0, 0, 0), [], 0, "list of finite numbers"),
        ((0, 0, 0, 0), [1], 1.1, "restitution must be from 0 to 1"),
    ],
)
def test_bad_input_is_named(start, times, restitution, message):
    with pytest.raises(InputError, match=message):
        simulate(FREE, start, times, restitution)
