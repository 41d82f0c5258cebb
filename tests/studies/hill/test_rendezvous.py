import csv
import json

import numpy as np
import pytest
from command_line import orbitproof
from scipy.integrate import solve_ivp

from orbitproof.errors import InputError
from orbitproof.numeric.earth.constants import GM
from orbitproof.numeric.frames import inertial_to_rsw, rsw_to_inertial, rsw_to_lvlh
from orbitproof.studies.hill.rendezvous import rendezvous

CURTIS = {"velocity": "-20, 20, -5 m/s", "mean_motion": 0.00115697}


def arrival(plan, first):
    """Where a first burn leads, by SciPy."""

    def end(state):
        def gravity(t, y):
            return [*y[3:], *(-GM * y[:3] / np.linalg.norm(y[:3]) ** 3)]

        return solve_ivp(gravity, (0, plan.time), state, "DOP853", rtol=1e-13, atol=1e-9).y[:, -1]

    chief = plan.transfer.chief
    return inertial_to_rsw(end(chief), end(rsw_to_inertial(chief, plan.transfer.departure(first))))


def test_curtiss_burns():
    plan = rendezvous("20, 20, 20 km", 28800, **CURTIS)
    sizes = np.linalg.norm([plan.linear.first, plan.linear.second], axis=1)
    assert sizes == pytest.approx([74.076671, 35.592778], abs=1e-6)
    assert plan.warnings == ()


@pytest.mark.parametrize("eccentricity", [0, 0.1, 0.7])
def test_the_linear_plan_misses_as_reported_and_the_corrected_one_arrives(eccentricity):
    goal = np.array([0, -100, 30, 0, 0.1, 0])
    plan = rendezvous(
        "-2, -30, 1 km",
        "1.3 orbits",
        target=goal[:3],
        target_velocity=goal[3:],
        eccentricity=eccentricity,
        true_anomaly="45 deg",
    )
    # SciPy's own error is some 1e-11 of the orbit's size.
    assert np.linalg.norm(plan.miss) > 100
    assert (arrival(plan, plan.linear.first) - goal)[:3] == pytest.approx(plan.miss, abs=1e-3)
    end = arrival(plan, plan.corrected.first)
    assert end[:3] == pytest.approx(goal[:3], abs=1e-3)
    assert end[3:] + plan.corrected.second == pytest.approx(goal[3:], abs=1e-6)


def test_the_miss_is_of_second_order():
    near, far = (rendezvous([-d, -10 * d, d], "0.4 orbit", eccentricity=0.3) for d in (10, 20))
    assert far.miss == pytest.approx(4 * near.miss, rel=1e-3)


def test_a_long_way_off_the_correction_still_arrives():
    plan = rendezvous("-100, -2000, 10 km", "1.2 orbits", eccentricity=0.7)
    assert arrival(plan, plan.corrected.first)[:3] == pytest.approx([0, 0, 0], abs=0.01)
    assert "linear theory fails" in plan.warnings[0]


def test_lvlh_is_the_same_transfer_in_other_axes():
    rsw = rendezvous([1e3, 2e3, 3e3], 2000, velocity=[1, 2, 3])
    lvlh = rendezvous([2e3, -3e3, -1e3], 2000, velocity=[2, -3, -1], frame="LVLH")
    assert lvlh.corrected.first.tolist() == rsw_to_lvlh(rsw.corrected.first).tolist()
    assert lvlh.path.tolist() == rsw_to_lvlh(rsw.path).tolist()


def test_without_a_time_it_takes_the_cheapest():
    plan = rendezvous("-1, -10, 1 km")
    others = [rendezvous("-1, -10, 1 km", f"{k} orbit").linear.total for k in (0.2, 0.4, 0.6, 0.9)]
    assert plan.linear.total < min(others)


@pytest.mark.parametrize(
    ("time", "options", "where"),
    [
        ("0.5 orbit", {}, "across the orbit plane"),
        ("1.40672961 orbits", {}, "in the orbit plane"),
        ("2 orbits", {"target": "0, 0, 1 km"}, "in the orbit plane"),
        ("0.5 orbit", {"eccentricity": 0.3}, "across the orbit plane"),
    ],
)
def test_singular_times_are_named(time, options, where):
    with pytest.raises(InputError, match=f"is singular.*{where}.*Choose another time"):
        rendezvous("1, -10, 1 km", time, **options)


def test_a_singular_time_is_allowed_where_the_target_can_be_reached():
    plan = rendezvous([-1000, -750 * np.pi, 0], "0.5 orbit", velocity=[0, 1.5 * 1.1067834, 0])
    # Hohmann's transfer between close orbits: two along-track burns of n Δa / 4.
    assert plan.linear.first == pytest.approx([0, 1.1067834 / 4, 0], abs=1e-6)
    assert plan.linear.second == pytest.approx([0, 1.1067834 / 4, 0], abs=1e-6)
    assert plan.corrected_miss < 1e-6
    assert "singular" in plan.warnings[0]


@pytest.mark.parametrize(
    ("position", "time", "warning"),
    [("1, -10, 1 km", "0.501 orbit", "nearly singular"), ("-450, 0, 0 km", "10 min", "re-enters")],
)
def test_warnings(position, time, warning):
    assert any(warning in text for text in rendezvous(position, time).warnings)


def test_staying_put_costs_nothing():
    plan = rendezvous([0, 0, 0], 600)
    assert (plan.corrected.total, plan.warnings) == (0, ())
    assert len(plan.plot().axes) == 3


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"time": "0 s"}, "time must be at least"),
        ({"time": "1 year"}, "at most 100 orbits"),
        ({"eccentricity": 1}, "eccentricity must be at most"),
        ({"frame": "ric"}, "rsw or lvlh"),
        ({"orbit": "HEO"}, "LEO, MEO, GEO or an altitude"),
        ({"orbit": "50 km"}, "altitude must be above"),
        ({"orbit": "GEO", "mean_motion": 1e-3}, "give only one"),
        ({"mean_motion": 0.1}, "mean motion must be below"),
        ({"target": "7000, 0, 0 km"}, "target is relative to the chief"),
        ({"velocity": "0, 7.6, 0 km/s"}, "velocity is relative to the chief"),
    ],
)
def test_bad_input_is_named(options, message):
    with pytest.raises(InputError, match=message):
        rendezvous("1, 0, 0 km", **options)


def test_command(tmp_path):
    files = ["--out", str(tmp_path / "path.csv"), "--plot", str(tmp_path / "path.svg")]
    done = orbitproof(
        "rendezvous", "--position", "-1,-10,0 km", "--time", "40 min", "--json", *files
    )
    values = json.loads(done.out)["values"]
    assert done.status == 0
    assert values["corrected_delta_v"] == rendezvous([-1e3, -1e4, 0], 2400).corrected.total
    *_, last = csv.DictReader((tmp_path / "path.csv").read_text().splitlines())
    assert (float(last["t [s]"]), float(last["y [m]"])) == pytest.approx((2400, 0), abs=1e-6)
    assert "<svg" in (tmp_path / "path.svg").read_text(encoding="utf-8")
